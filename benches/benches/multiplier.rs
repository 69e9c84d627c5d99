//! Schur multipliers, including the whole computation of Sag and Wamsley's paper.

use cosetta::notation::read_group;
use cosetta::{Control, multiplier};
use criterion::{Criterion, criterion_group, criterion_main};

const SMALL_GROUPS: &str = include_str!("../../fixtures/multiplier/small-groups.tsv");
const SYLOW: &str = include_str!("../../fixtures/multiplier/sylow-2-of-S32.txt");
const M22: &str = include_str!("../../fixtures/multiplier/M22.txt");
const A9: &str = "(1,2,3,4,5,6,7,8,9)\n(1,2,3)";

fn multipliers(criterion: &mut Criterion) {
    let control = Control::unlimited();
    let mut benchmarks = criterion.benchmark_group("multiplier");
    benchmarks.sample_size(10);
    let texts = SMALL_GROUPS.lines().filter_map(|line| line.rsplit('\t').next());
    let groups: Vec<_> = texts.map(|text| read_group(text).unwrap()).collect();
    benchmarks.bench_function("934-groups", |bench| {
        let bound = |group| multiplier(group, &control).unwrap().relator_bound();
        bench.iter(|| groups.iter().map(bound).sum::<usize>());
    });
    for (name, text) in [("order-2^31", SYLOW), ("A9-permutations", A9), ("M22-presentation", M22)]
    {
        let group = read_group(text).unwrap();
        benchmarks
            .bench_function(name, |bench| bench.iter(|| multiplier(&group, &control).unwrap()));
    }
}

criterion_group!(benches, multipliers);
criterion_main!(benches);
