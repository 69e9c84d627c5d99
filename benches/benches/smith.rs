//! Smith forms of the kinds of matrix that each method is for.

use std::collections::HashMap;

use cosetta::notation::{read_group, read_words};
use cosetta::smith_normal_form::{Matrix, hermite_form, smith_form, smith_transforms};
use cosetta::{AbelianOptions, Control, SubgroupSpec};
use criterion::{Criterion, criterion_group, criterion_main};

fn random(rows: usize, columns: usize) -> Matrix {
    let mut random = fastrand::Rng::with_seed((rows * columns) as u64);
    let mut matrix = Matrix::new(columns);
    for _ in 0..rows {
        matrix.push_dense_row((0..columns).map(|_| random.i8(-10..=10)));
    }
    matrix
}

/// The boundary map from four to three non-attacking rooks on a 6 x 6 board: 5,400 x 2,400.
fn chessboard() -> Matrix {
    const SIDE: usize = 6;
    let extend = |placements: &[Vec<usize>]| {
        let mut larger = Vec::new();
        for rooks in placements {
            let is_free = |&square: &usize| {
                rooks.iter().all(|rook| rook / SIDE < square / SIDE && rook % SIDE != square % SIDE)
            };
            larger.extend(
                (0..SIDE * SIDE).filter(is_free).map(|square| [&rooks[..], &[square]].concat()),
            );
        }
        larger
    };
    let faces = extend(&extend(&extend(&[Vec::new()])));
    let columns: HashMap<_, _> = faces.iter().zip(0..).collect();
    let mut boundary = Matrix::new(faces.len());
    for rooks in extend(&faces) {
        let face = |gone: usize| [&rooks[..gone], &rooks[gone + 1..]].concat();
        boundary.push_row((0..rooks.len()).map(|gone| (columns[&face(gone)], [1, -1][gone % 2])));
    }
    boundary
}

fn cube_laplacian(dimension: usize) -> Matrix {
    let mut laplacian = Matrix::new(1 << dimension);
    for vertex in 0..1 << dimension {
        let neighbours = (0..dimension).map(|axis| (vertex ^ (1 << axis), -1));
        laplacian.push_row(neighbours.chain([(vertex, dimension as i64)]));
    }
    laplacian
}

fn forms(criterion: &mut Criterion) {
    let control = Control::unlimited();
    let mut group = criterion.benchmark_group("smith");
    group.sample_size(10);
    for (name, matrix) in [
        ("chessboard-6x6", chessboard()),
        ("sandpile-cube-8", cube_laplacian(8)),
        ("dense-250", random(250, 250)),
        ("tall-300x150", random(300, 150)),
        ("rank-90-of-120", random(120, 90).product(&random(90, 120)).unwrap()),
    ] {
        group.bench_function(name, |bench| bench.iter(|| smith_form(&matrix, &control).unwrap()));
    }
    let matrix = random(200, 200);
    group.bench_function("hermite-200", |bench| {
        bench.iter(|| hermite_form(&matrix, &control).unwrap())
    });
    let matrix = random(60, 60);
    group.bench_function("transforms-60", |bench| {
        bench.iter(|| smith_transforms(&matrix, &control).unwrap())
    });

    let presented = read_group("<a,b | a^4, a*b*a^-1*b^-1*a^-1*b^2>").unwrap();
    let subgroup = SubgroupSpec::Words(read_words("b", presented.alphabet()).unwrap());
    let options = AbelianOptions::default().with_subgroup(subgroup);
    group.bench_function("abelian-index-295245", |bench| {
        bench.iter(|| cosetta::abelian(&presented, &options, &control).unwrap());
    });
}

criterion_group!(benches, forms);
criterion_main!(benches);
