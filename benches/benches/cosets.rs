//! Coset enumeration: time and memory for each coset, each strategy, long powers and small runs.

use std::hint::black_box;

use cosetta::Control;
use cosetta::todd_coxeter::{Enumerator, Options, Strategy, enumerate};
use cosetta::word::Word;
use criterion::{
    BenchmarkId, Criterion, SamplingMode, Throughput, criterion_group, criterion_main,
};

const STRATEGIES: [Strategy; 4] =
    [Strategy::Auto, Strategy::Hlt, Strategy::Felsch, Strategy::Mixed];
/// The fewest that criterion takes; the large cases run for seconds.
const SAMPLES: usize = 10;

/// The Coxeter presentation of the symmetric group on `rank + 1` points.
fn symmetric(rank: usize) -> Vec<Word> {
    let pairs = (0..rank).flat_map(|second| (0..=second).map(move |first| (first, second)));
    let relator = |(first, second): (usize, usize)| {
        let exponent = [1, 3].get(second - first).unwrap_or(&2);
        (&Word::generator(first) * &Word::generator(second)).pow(*exponent)
    };
    pairs.map(relator).collect()
}

/// About 10^5, 10^6 and 10^7 cosets. Criterion gives cosets a second, and the bytes are printed.
fn sizes(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("cosets/size");
    group.sample_size(SAMPLES).sampling_mode(SamplingMode::Flat);
    for (rank, subgroup, index) in
        [(8, &[0, 2][..], 90_720), (9, &[0, 2], 907_200), (10, &[0, 2], 9_979_200)]
    {
        let relators = symmetric(rank);
        let subgroup: Vec<_> = subgroup.iter().map(|&index| Word::generator(index)).collect();
        group.throughput(Throughput::Elements(index));
        for strategy in [Strategy::Auto, Strategy::Hlt, Strategy::Felsch] {
            let (options, control) =
                (Options::default().with_strategy(strategy), Control::unlimited());
            group.bench_function(BenchmarkId::new(strategy.to_string(), index), |bencher| {
                bencher.iter(|| {
                    let found = enumerate(rank, &relators, &subgroup, &options, &control).unwrap();
                    assert_eq!(found.table.index() as u64, index);
                });
            });
            if control.peak_memory() > 0 {
                let bytes = control.peak_memory() as f64 / index as f64;
                println!("{strategy}, {rank} columns: at most {bytes:.1} bytes for each coset\n");
            }
        }
    }
}

/// A hard enumeration, in which most cosets are redundant.
fn strategies(criterion: &mut Criterion) {
    let (a, b) = (Word::generator(0), Word::generator(1));
    let relators = [a.pow(8), b.pow(7), (&a * &b).pow(2), (&a.inverse() * &b).pow(3)];
    for strategy in STRATEGIES {
        let options = Options::default().with_strategy(strategy);
        criterion.bench_function(&format!("cosets/8-7-2-3/{strategy}"), |bencher| {
            bencher.iter(|| enumerate(2, &relators, &[], &options, &Control::unlimited()).unwrap());
        });
    }
}

/// The time for each coset must not grow with the exponent.
fn long_powers(criterion: &mut Criterion) {
    let (a, b) = (Word::generator(0), Word::generator(1));
    let mut group = criterion.benchmark_group("cosets/dicyclic");
    for exponent in [5_000, 500_000] {
        let relators = [&a.pow(exponent) * &b.pow(-2), &a.conjugate(&b) * &a];
        group.throughput(Throughput::Elements(4 * exponent as u64)).sample_size(SAMPLES);
        group.bench_function(BenchmarkId::from_parameter(exponent), |bencher| {
            bencher.iter(|| {
                enumerate(2, &relators, &[], &Options::default(), &Control::unlimited()).unwrap()
            });
        });
    }
}

/// One small capped run in reused buffers, as pruning a presentation makes thousands.
fn small_runs(criterion: &mut Criterion) {
    let (a, b) = (Word::generator(0), Word::generator(1));
    let relators = [a.pow(2), b.pow(3), (&a * &b).pow(7), a.commutator(&b).pow(4)];
    let options = Options::default().with_strategy(Strategy::Felsch).with_max_cosets(100);
    let (subgroup, control) = ([&a * &b], Control::unlimited());
    let mut enumerator = Enumerator::default();
    criterion.bench_function("cosets/small-run", |bencher| {
        bencher.iter(|| {
            enumerator.reset(2, black_box(&relators), &subgroup, &options).unwrap();
            assert_eq!(enumerator.run(&control).unwrap().index(), Some(24));
        });
    });
}

criterion_group!(benches, sizes, strategies, long_powers, small_runs);
criterion_main!(benches);
