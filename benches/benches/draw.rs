//! Pictures, one for each kind of layout, from the group to the SVG.

use cosetta::Control;
use cosetta::known_group::KnownGroup;
use cosetta::questions::{DrawOptions, draw};
use criterion::{Criterion, criterion_group, criterion_main};

fn pictures(criterion: &mut Criterion) {
    let (options, control) = (&DrawOptions::default(), &Control::unlimited());
    let mut benchmarks = criterion.benchmark_group("draw");
    benchmarks.sample_size(10);
    for (name, text) in [
        ("rotation", "<a,b | a^5, b^2, (a*b)^3>"),
        ("surface", "<a,b | a^2, b^3, (a*b)^7, [a,b]^4>"),
        ("wallpaper", "<a,b | [a,b]>"),
        ("disc", "<a,b | a^2, b^3, (a*b)^7>"),
    ] {
        benchmarks.bench_function(name, |bencher| {
            bencher.iter(|| {
                let group: KnownGroup = text.parse().unwrap();
                draw(&group, options, control).unwrap().svg()
            });
        });
    }
}

criterion_group!(benches, pictures);
criterion_main!(benches);
