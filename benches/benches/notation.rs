//! Reading and printing at 1 MB and 10 MB. Equal throughput at both sizes shows linear time.

use std::hint::black_box;

use cosetta::notation::{read_group, read_integer_matrix, write_word};
use cosetta::word::{Alphabet, Letter, Word};
use criterion::{BenchmarkId, Criterion, Throughput, criterion_group, criterion_main};
use fastrand::Rng;

const MEGABYTE: usize = 1_000_000;
const SIZES: [usize; 2] = [1, 10];

/// `opening`, then pieces up to about `bytes`, then `closing`.
fn filled(
    bytes: usize,
    [opening, closing]: [&str; 2],
    mut piece: impl FnMut(usize) -> String,
) -> String {
    let mut text = opening.to_owned();
    for number in 0.. {
        if text.len() >= bytes {
            break;
        }
        text += &piece(number);
    }
    text + closing
}

fn inputs(bytes: usize) -> [(&'static str, String); 6] {
    let mut rng = Rng::with_seed(1);
    let mut relator = |_| format!("(a*b^{})^{}*[a,c]*b^-1,\n", rng.u8(2..9), rng.u8(2..9));
    let relators = filled(bytes, ["<a,b,c | ", "a>"], &mut relator);
    let gap = ["F := FreeGroup(2);; G := F / [", "F.1];"];
    [
        ("relators", relators),
        (
            "one word",
            filled(bytes, ["<a,b,c | ", ">"], |_| rng.choice(["ab", "Ca", "cB"]).unwrap().into()),
        ),
        ("unicode", filled(bytes, ["⟨α,β ∣ ", "α⟩"], |_| "(α·β⁻¹)¹², ".into())),
        ("gap", filled(bytes, gap, |_| "(F.1*F.2^-1)^3*Comm(F.1,F.2),\n".into())),
        ("cycles", filled(bytes, ["a = ", ""], |n| format!("({},{})", 2 * n + 1, 2 * n + 2))),
        ("images", filled(bytes, ["[", "1]"], |n| format!("{},", n + 2))),
    ]
}

fn reading(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("notation/read");
    group.sample_size(10);
    for megabytes in SIZES {
        let bytes = megabytes * MEGABYTE;
        group.throughput(Throughput::Bytes(bytes as u64));
        for (name, text) in inputs(bytes) {
            group.bench_function(BenchmarkId::new(name, megabytes), |bencher| {
                bencher.iter(|| read_group(black_box(&text)).unwrap());
            });
        }
        let rows = filled(bytes, ["", ""], |_| "12 0 -3 0 0 4567 0 1\n".into());
        group.bench_function(BenchmarkId::new("integer rows", megabytes), |bencher| {
            bencher.iter(|| read_integer_matrix(black_box(&rows)).unwrap());
        });
    }
}

fn printing(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("notation/write");
    group.sample_size(10);
    let (alphabet, mut rng) = (Alphabet::standard(2), Rng::with_seed(2));
    for millions in SIZES {
        let letters = millions * MEGABYTE;
        let word: Word = (0..letters).map(|_| Letter::generator(rng.usize(..2))).collect();
        group.throughput(Throughput::Elements(letters as u64));
        group.bench_function(BenchmarkId::new("word", millions), |bencher| {
            bencher.iter(|| write_word(black_box(&word), &alphabet));
        });
    }
}

criterion_group!(benches, reading, printing);
criterion_main!(benches);
