//! Subgroup presentations at index 10^3 to 10^5, from the words to the simplified relators.

use cosetta::notation::{read_group, read_words};
use cosetta::reidemeister::cyclic_subgroup;
use cosetta::word::Word;
use cosetta::{Control, Group, SubgroupGenerators, SubgroupOptions, SubgroupSpec, subgroup};
use criterion::{Criterion, criterion_group, criterion_main};
use serde_json::Value;

const CASES: &str = include_str!("../../fixtures/subgroup/indices.jsonl");

fn read(group: &str, words: &str) -> (Group, SubgroupSpec) {
    let group = read_group(group).unwrap();
    let words = read_words(words, group.alphabet()).unwrap();
    (group, SubgroupSpec::Words(words))
}

fn by_index(criterion: &mut Criterion) {
    let mut benchmarks = criterion.benchmark_group("subgroup");
    benchmarks.sample_size(10);
    let (options, control) = (SubgroupOptions::default(), Control::unlimited());
    for line in CASES.lines() {
        let case: Value = serde_json::from_str(line).unwrap();
        let text = |key: &str| case[key].as_str().unwrap();
        let (group, spec) = read(text("group"), text("subgroup"));
        benchmarks.bench_function(text("name"), |bencher| {
            bencher.iter(|| {
                let found = subgroup(&group, &spec, &options, &control).unwrap();
                assert_eq!(case["index"], found.index);
            });
        });
    }
}

fn modified_enumeration(criterion: &mut Criterion) {
    let mut benchmarks = criterion.benchmark_group("modified");
    benchmarks.sample_size(10);
    let control = Control::unlimited();

    let (group, spec) = read("<a,x | x^-1*a^2*x = a^3>", "x, a^16");
    let options = SubgroupOptions::default().with_generators(SubgroupGenerators::Given);
    benchmarks.bench_function("given-baumslag-solitar", |bencher| {
        bencher.iter(|| subgroup(&group, &spec, &options, &control).unwrap());
    });

    let relators = [Word::generator(0).pow(4), Word::from_signed(&[1, 2, -1, -2, -1, 2, 2])];
    benchmarks.bench_function("cyclic-295245", |bencher| {
        bencher.iter(|| {
            let found = cyclic_subgroup(2, &relators, &Word::generator(1), u64::MAX, &control);
            assert_eq!(found.unwrap().unwrap().index(), 295_245);
        });
    });
}

criterion_group!(benches, by_index, modified_enumeration);
criterion_main!(benches);
