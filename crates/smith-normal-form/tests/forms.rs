use crate::oracle::{above_one, determinant, factors_by_minors, planted, rows_of};
use cosetta_control::{Control, Limits, Stop};
use cosetta_smith_normal_form::{
    IBig, Matrix, SmithForm, UBig, hermite_form, hermite_transform, smith_form, smith_transforms,
};
use fastrand::Rng;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// The first primes that the modular methods use, so the unluckiest ones.
const FIRST_PRIMES: [u64; 2] = [268_435_399, 268_435_367];

fn smith(matrix: &Matrix) -> SmithForm {
    smith_form(matrix, &Control::unlimited()).unwrap()
}

/// Checks `U A V = D` with unimodular `U` and `V` and a divisibility chain, which proves the form.
fn certified_smith(matrix: &Matrix) -> SmithForm {
    let found = smith_transforms(matrix, &Control::unlimited()).unwrap();
    let product = found.left().product(matrix).unwrap().product(found.right()).unwrap();
    assert_eq!(product, found.form().to_matrix());
    assert!(determinant(rows_of(found.left())).is_one());
    assert!(determinant(rows_of(found.right())).is_one());
    assert!(found.form().torsion().windows(2).all(|pair| (&pair[1] % &pair[0]).is_zero()));
    found.form().clone()
}

fn check_hermite(matrix: &Matrix) {
    let found = hermite_transform(matrix, &Control::unlimited()).unwrap();
    assert_eq!(found.form(), &hermite_form(matrix, &Control::unlimited()).unwrap());
    assert_eq!(found.form(), &found.left().product(matrix).unwrap());
    assert!(determinant(rows_of(found.left())).is_one());
    assert_is_hermite(found.form());
}

fn assert_is_hermite(form: &Matrix) {
    let rows = rows_of(form);
    let leads: Vec<_> = rows.iter().map(|row| row.iter().position(|x| !x.is_zero())).collect();
    for (index, lead) in leads.iter().enumerate() {
        let Some(lead) = *lead else { continue };
        let allowed = IBig::ZERO..rows[index][lead].clone();
        assert!(!allowed.is_empty());
        assert!(leads[..index].iter().all(|above| above.is_some_and(|above| above < lead)));
        assert!(rows[..index].iter().all(|row| allowed.contains(&row[lead])));
    }
}

fn small_matrices() -> impl Strategy<Value = Matrix> {
    let entry = prop_oneof![4 => Just(0), 8 => -9i64..=9, 1 => any::<i64>(), 1 => Just(i64::MIN)];
    let row = move |width| prop::collection::vec(entry.clone(), width);
    (1usize..6)
        .prop_flat_map(move |width| prop::collection::vec(row(width), 1..6))
        .prop_map(|rows| Matrix::from_rows(&rows))
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn small_matrices_meet_the_definitions(matrix in small_matrices()) {
        let (form, factors) = (smith(&matrix), factors_by_minors(&rows_of(&matrix)));
        prop_assert_eq!((form.rank(), form.torsion()), (factors.len(), &above_one(&factors)[..]));
        prop_assert_eq!(form, certified_smith(&matrix));
        check_hermite(&matrix);
    }
}

fn random_matrix(shape: (usize, usize), size: i64, percent: u8, random: &mut Rng) -> Matrix {
    let mut matrix = Matrix::new(shape.1);
    for _ in 0..shape.0 {
        let entry = |_| if random.u8(..100) < percent { random.i64(-size..=size) } else { 0 };
        matrix.push_dense_row((0..shape.1).map(entry));
    }
    matrix
}

#[test]
fn modular_methods_agree_with_certified_transforms() {
    let mut random = Rng::with_seed(2);
    for round in 0..120 {
        let (height, width) = (random.usize(10..22), random.usize(10..22));
        let size = [1, 9, 1 << 22][round % 3];
        let percent = [15, 40, 100, 100][round % 4];
        let mut matrix = random_matrix((height, width), size, percent, &mut random);
        if round % 5 < 3 {
            // Dependent rows and columns, which keep the last invariant factor large.
            let left = random_matrix((height + 1, height), 2, 60, &mut random);
            let right = random_matrix((width, width + 1), 2, 60, &mut random);
            matrix = left.product(&matrix).unwrap().product(&right).unwrap();
        }
        assert_eq!(smith(&matrix), certified_smith(&matrix), "{matrix}");
        check_hermite(&matrix);
    }
}

/// These are large enough for the modular Hermite form.
#[test]
fn large_dense_matrices_have_certified_hermite_forms() {
    let (mut random, control) = (Rng::with_seed(5), Control::unlimited());
    let mut dense = |shape| random_matrix(shape, 9, 100, &mut random);
    let scaling = |factor: &dyn Fn(usize) -> u64| {
        Matrix::from_triples(48, 48, (0..48).map(|at| (at, at, factor(at))))
    };
    let many_factors = scaling(&|at| [1, 2, 6, 1][at % 4]).product(&dense((48, 48)));
    let unlucky = scaling(&|at| if at == 40 { FIRST_PRIMES[0] } else { 1 });
    let unlucky = dense((48, 48)).product(&unlucky);
    let singular = dense((48, 44)).product(&dense((44, 49)));
    let products = [many_factors, unlucky, singular].into_iter().flatten();
    for matrix in products.chain([dense((51, 48)), dense((48, 52))]) {
        let found = hermite_transform(&matrix, &control).unwrap();
        assert_is_hermite(found.form());
        assert_eq!(found.form(), &found.left().product(&matrix).unwrap());
        // A sublattice with the same invariants is the whole lattice.
        assert_eq!(smith(found.form()), smith(&matrix));
    }
    // Sparse elimination comes first here, so the ledgers are wider than the dense rest.
    let matrix = dense((56, 56));
    let found = smith_transforms(&matrix, &control).unwrap();
    let product = found.left().product(&matrix).unwrap().product(found.right()).unwrap();
    assert_eq!(product, smith(&matrix).to_matrix());
}

#[test]
fn planted_factors_are_found() {
    let steps: Vec<UBig> =
        [2, 3, 6, 1 << 30, 16_381, 16_411, 65_537 * 65_537, 65_537 * 1_000_003, u64::MAX]
            .into_iter()
            .chain(FIRST_PRIMES)
            .map(UBig::from)
            .collect();
    let mut random = Rng::with_seed(3);
    for _ in 0..150 {
        let shape = (random.usize(12..40), random.usize(12..40));
        let rank = shape.0.min(shape.1) - [0, 0, 1, 3][random.usize(..4)];
        let mut factors = vec![UBig::ONE; rank];
        for _ in 0..random.usize(..5) {
            let step = &steps[random.usize(..steps.len())];
            let count = [1, 2, 3, rank][random.usize(..4)];
            factors[rank - count..].iter_mut().for_each(|factor| *factor *= step);
        }
        let form = smith(&planted(shape, &factors, [40, 400][random.usize(..2)], &mut random));
        assert_eq!((form.rank(), form.torsion()), (rank, &above_one(&factors)[..]));
    }
}

/// Bai, "On the critical group of the n-cube": there are 2^(n-1) - 1 invariant factors.
#[test]
fn the_sandpile_group_of_a_cube_has_its_known_rank_and_order() {
    const DIMENSION: usize = 6;
    let mut laplacian = Matrix::new(1 << DIMENSION);
    let mut trees = UBig::ONE;
    for vertex in 0..1usize << DIMENSION {
        let neighbours = (0..DIMENSION).map(|axis| (vertex ^ 1 << axis, -1));
        laplacian.push_row(neighbours.chain([(vertex, DIMENSION as i64)]));
        trees *= (2 * vertex.count_ones()).max(1);
    }
    let form = smith(&laplacian);
    assert_eq!(form.torsion().len(), (1 << (DIMENSION - 1)) - 1);
    assert_eq!(form.torsion().iter().product::<UBig>(), trees >> DIMENSION);
}

#[test]
fn empty_and_zero_matrices_have_rank_zero() {
    for (rows, columns) in [(0, 0), (0, 3), (3, 0), (2, 3)] {
        let matrix = Matrix::from_triples::<i8>(rows, columns, []);
        assert_eq!((smith(&matrix).rank(), certified_smith(&matrix).rank()), (0, 0));
        check_hermite(&matrix);
    }
}

#[test]
fn repeated_entries_are_added_up() {
    let triples = [(1, 1, 2), (0, 0, 5), (1, 1, -2), (1, 1, 7), (1, 0, 3), (1, 0, -3)];
    let matrix = Matrix::from_triples(3, 2, triples);
    assert_eq!((matrix.to_string().as_str(), matrix.entry_count()), ("[[5,0],[0,7],[0,0]]", 2));
}

#[test]
fn budgets_are_obeyed() {
    let matrix = random_matrix((60, 60), 9, 100, &mut Rng::with_seed(4));
    let tight = Control::new(Limits::default().with_memory(10_000));
    assert!(matches!(smith_form(&matrix, &tight), Err(Stop::Memory { .. })));
    assert!(matches!(hermite_form(&matrix, &tight), Err(Stop::Memory { .. })));
    let cancelled = Control::unlimited();
    cancelled.cancel();
    assert_eq!(smith_form(&matrix, &cancelled), Err(Stop::Cancelled));
    assert_eq!(smith_transforms(&matrix, &cancelled), Err(Stop::Cancelled));
}
