//! The single-stage method: its strategies, its time and memory as the order grows, and the
//! stabiliser chains that it starts from.

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::{Duration, Instant};

use cosetta::Control;
use cosetta::cayley_graph::{CosetTable, cayley_graph};
use cosetta::colouring::{Definition, Options, Strategy, defining_relators};
use cosetta::perm::Perm;
use cosetta::schreier_sims::StabiliserChain;
use criterion::{Criterion, SamplingMode, criterion_group, criterion_main};

/// Counts the bytes really allocated, so that the memory figure does not rest on our own account.
struct Counting;

static LIVE: AtomicUsize = AtomicUsize::new(0);
static PEAK: AtomicUsize = AtomicUsize::new(0);

// SAFETY: every request goes unchanged to the system allocator.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        PEAK.fetch_max(LIVE.fetch_add(layout.size(), Relaxed) + layout.size(), Relaxed);
        // SAFETY: the caller's promises about `layout` are the ones that `System` needs.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        LIVE.fetch_sub(layout.size(), Relaxed);
        // SAFETY: `pointer` came from `alloc` above, so from `System`, with this layout.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

fn perm(degree: u64, image: impl Fn(u64) -> u64) -> Perm {
    Perm::from_images((0..degree).map(|point| image(point) as u32).collect()).unwrap()
}

/// PSL(2,p) on the projective line, by `x + 1` and `-1/x`. The point `p` is infinity.
fn psl2(p: u64) -> Vec<Perm> {
    let mut negated_inverse = vec![p, p - 1];
    for x in 2..p {
        negated_inverse.push(p - p / x * negated_inverse[(p % x) as usize] % p);
    }
    negated_inverse.push(0);
    vec![perm(p, |x| (x + 1) % p), perm(p + 1, |x| negated_inverse[x as usize])]
}

fn symmetric(degree: u64) -> Vec<Perm> {
    vec![perm(2, |x| 1 - x), perm(degree, |x| (x + 1) % degree)]
}

fn graph(generators: &[Perm]) -> CosetTable {
    let control = Control::unlimited();
    let chain = StabiliserChain::new(generators, &control).unwrap();
    cayley_graph(generators, chain.base(), chain.order().try_into().ok(), &control).unwrap()
}

fn colour(table: &CosetTable, strategy: Strategy) -> Definition {
    defining_relators(table, &[], Options::default().with_strategy(strategy), &Control::unlimited())
        .unwrap()
}

fn strategies(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("strategies");
    for (name, generators) in [("Sym(8)", symmetric(8)), ("PSL(2,43)", psl2(43))] {
        let table = graph(&generators);
        for strategy in
            [Strategy::Frontier, Strategy::Worklist, Strategy::Counters, Strategy::Passes]
        {
            group.bench_function(format!("{name}/{strategy:?}"), |bencher| {
                bencher.iter(|| colour(&table, strategy));
            });
        }
    }
    group.finish();
}

/// From permutations to relators, within 16 bytes per element per generator plus 32 per element.
fn scale(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("scale");
    group.sampling_mode(SamplingMode::Flat);
    for (name, prime) in [("10^5", 59), ("10^6", 127), ("10^7", 271)] {
        let generators = psl2(prime);
        let allowed = 16 * generators.len() + 32;
        let mut reported = false;
        group.bench_function(name, |bencher| {
            bencher.iter(|| {
                let (before, start) = (LIVE.load(Relaxed), Instant::now());
                PEAK.store(before, Relaxed);
                let table = graph(&generators);
                let relators = colour(&table, Strategy::default()).steps().len();
                let (order, peak) = (table.index(), PEAK.load(Relaxed) - before);
                assert!(peak <= allowed * order, "{peak} bytes for order {order}");
                if !std::mem::replace(&mut reported, true) {
                    let (each, time) = (peak as f64 / order as f64, start.elapsed());
                    println!("order {order}: {relators} relators, {time:.2?}, {each:.1} of {allowed} bytes per element");
                }
            });
        });
    }
    group.finish();
}

fn chains(criterion: &mut Criterion) {
    const DEGREE: u64 = 100_000;
    let reflection = |sum| perm(DEGREE, |x| (DEGREE + sum - x) % DEGREE);
    let mut group = criterion.benchmark_group("chains");
    for (name, generators) in [
        ("Sym(100)", symmetric(100)),
        ("cyclic 100000", vec![perm(DEGREE, |x| (x + 1) % DEGREE)]),
        ("dihedral 200000", vec![reflection(0), reflection(1)]),
        ("PSL(2,100003)", psl2(100_003)),
    ] {
        group.bench_function(name, |bencher| {
            bencher.iter(|| StabiliserChain::new(&generators, &Control::unlimited()).unwrap());
        });
    }
    group.finish();
}

criterion_group! {
    name = benches;
    config = Criterion::default().sample_size(10).warm_up_time(Duration::from_millis(200)).measurement_time(Duration::from_secs(1));
    targets = strategies, scale, chains
}
criterion_main!(benches);
