//! Presenting groups at each effort, and checking the certificates.

use cosetta::notation::read_group;
use cosetta::present::{Effort, Method};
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

fn structure(criterion: &mut Criterion) {
    let control = Control::unlimited();
    let mut benches = criterion.benchmark_group("present/structure");
    benches.sample_size(10);
    for name in ["S60", "PSL(2,1009)", "PSL(2,4096)", "S6 wr S6", "PSL(6,2)"] {
        let group = read_group(name).unwrap();
        for program in [false, true] {
            let options =
                PresentOptions::default().with_method(Method::Structure).with_program(program);
            let label = format!("{name}/{}", if program { "program" } else { "plain" });
            benches.bench_function(label, |bencher| {
                bencher.iter(|| present(&group, &options, &control).unwrap())
            });
        }
    }
}

criterion_group!(benches, efforts, structure);
criterion_main!(benches);
