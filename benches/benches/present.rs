//! Presenting groups at each effort, and checking the certificates.

use cosetta::notation::read_group;
use cosetta::present::Effort;
use cosetta::{Control, PresentOptions, present, verify_certificate};
use criterion::{Criterion, criterion_group, criterion_main};

fn efforts(criterion: &mut Criterion) {
    let control = Control::unlimited();
    for name in ["m11", "m12", "m24", "co3", "s20"] {
        let path = format!("{}/../fixtures/groups/{name}.txt", env!("CARGO_MANIFEST_DIR"));
        let group = read_group(&std::fs::read_to_string(path).unwrap()).unwrap();
        let mut benches = criterion.benchmark_group(format!("present/{name}"));
        benches.sample_size(10);
        for (label, effort) in [("fast", Effort::Fast), ("default", Effort::Default)] {
            let options = PresentOptions::default().with_effort(effort);
            benches.bench_function(label, |bencher| {
                bencher.iter(|| present(&group, &options, &control).unwrap())
            });
        }
        let options = PresentOptions::default().with_certificate(true);
        let certificate = present(&group, &options, &control).unwrap().certificate.unwrap();
        benches.bench_function("verify", |bencher| {
            bencher.iter(|| verify_certificate(&group, &certificate, &control).unwrap())
        });
    }
}

criterion_group!(benches, efforts);
criterion_main!(benches);
