use std::collections::HashSet;
use std::hash::Hash;

use cosetta_matrix::{
    ActionError, Entry, FaithfulAction, Finiteness, MatrixGroup, RationalProducts, Ring,
};
use indexmap::IndexSet;

use crate::{IntegerMatrix, group, matrix};

fn action(group: &MatrixGroup) -> FaithfulAction {
    match group.faithful_action(1 << 22, |_| false).unwrap() {
        Finiteness::Finite(action) => action,
        Finiteness::Infinite(word) => panic!("{word:?} is said to have infinite order"),
    }
}

fn images(group: &MatrixGroup) -> Vec<Vec<u32>> {
    action(group).images
}

/// The number of products of `generators`, or `None` if there are too many to list.
fn count<T: Clone + Eq + Hash>(generators: &[T], multiply: impl Fn(&T, &T) -> T) -> Option<usize> {
    let mut seen: HashSet<T> = generators.iter().cloned().collect();
    let mut pending = generators.to_vec();
    while let Some(element) = pending.pop() {
        let products = generators.iter().map(|generator| multiply(&element, generator));
        pending.extend(products.filter(|product| seen.insert(product.clone())));
        if seen.len() > 2500 {
            return None;
        }
    }
    Some(seen.len())
}

fn compose(a: &[u32], b: &[u32]) -> Vec<u32> {
    a.iter().map(|&point| b[point as usize]).collect()
}

fn product(a: &IntegerMatrix, b: &IntegerMatrix, reduce: impl Fn(i64) -> i64) -> IntegerMatrix {
    let entry = |row: &[i64], j: usize| reduce(row.iter().zip(b).map(|(x, y)| x * y[j]).sum());
    a.iter().map(|row| (0..b.len()).map(|j| entry(row, j)).collect()).collect()
}

/// Reflections in the simple roots of a simply laced diagram.
fn reflections(rank: usize, edges: &[(usize, usize)]) -> Vec<IntegerMatrix> {
    let entry = |root: usize, i: usize, j: usize| {
        let joined = edges.contains(&(i, root)) || edges.contains(&(root, i));
        let pairing = if i == root { 2 } else { -i64::from(joined) };
        i64::from(i == j) - pairing * i64::from(j == root)
    };
    let reflection = |r| (0..rank).map(|i| (0..rank).map(|j| entry(r, i, j)).collect()).collect();
    (0..rank).map(reflection).collect()
}

/// The diagram E_n, which is finite up to n = 8.
fn type_e(rank: usize) -> Vec<IntegerMatrix> {
    let edges: Vec<_> = (2..rank).map(|i| (i - 1, i)).chain([(0, 3)]).collect();
    reflections(rank, &edges)
}

#[test]
fn random_groups_act_faithfully() {
    let mut rng = fastrand::Rng::with_seed(7);
    let mut compared = 0;
    while compared < 400 {
        let modulus = [2, 3, 4, 5, 6, 7, 9, 11, 12, 13, 31][rng.usize(..11)];
        let (size, shape) = (rng.usize(1..=4), rng.u8(..4));
        let mut random_matrix = || -> IntegerMatrix {
            let shift = rng.usize(..size);
            let mut entry = |i: usize, j: usize| {
                let allowed = [true, i <= j, i == j, (i + shift) % size == j][shape as usize];
                i64::from(allowed) * rng.i64(0..modulus)
            };
            (0..size).map(|i| (0..size).map(|j| entry(i, j)).collect()).collect()
        };
        let matrices: Vec<_> = (0..1 + compared % 2).map(|_| random_matrix()).collect();
        let Ok(group) = group(Ring::IntegersMod(modulus as u32), &matrices) else { continue };
        let multiply = |a: &IntegerMatrix, b: &IntegerMatrix| product(a, b, |x| x % modulus);
        let Some(order) = count(&matrices, multiply) else { continue };
        let FaithfulAction { images, base, order_bound, .. } = action(&group);
        // Only the identity fixes the base if the base has as many images as there are elements.
        let mut bases = IndexSet::from([base]);
        let mut next = 0;
        while let Some(base) = bases.get_index(next).cloned() {
            bases.extend(images.iter().map(|generator| compose(&base, generator)));
            next += 1;
        }
        assert_eq!(bases.len(), order, "{matrices:?} modulo {modulus}");
        assert!(order_bound.is_none_or(|bound| bound % order == 0), "{matrices:?} {modulus}");
        // The diagonal group has the order of both factors exactly when they are isomorphic.
        let pairs: Vec<_> = matrices.iter().cloned().zip(images.clone()).collect();
        let diagonal = count(&pairs, |a, b| (multiply(&a.0, &b.0), compose(&a.1, &b.1)));
        assert_eq!(diagonal, Some(order), "{matrices:?} modulo {modulus}");
        assert_eq!(count(&images, |a, b| compose(a, b)), Some(order), "{matrices:?} {modulus}");
        compared += 1;
    }
}

#[test]
fn scalars_are_factored_out_where_that_is_faithful() {
    let sl2 = |order| {
        let [zero, one] = [0, 1].map(Entry::from);
        let torus =
            vec![vec![Entry::PowerOfZ(1), zero.clone()], vec![zero.clone(), Entry::PowerOfZ(-1)]];
        let other = vec![vec![Entry::from(-1), one], vec![Entry::from(-1), zero]];
        images(&MatrixGroup::new(Ring::finite_field(order).unwrap(), vec![torus, other]).unwrap())
    };
    assert_eq!(count(&sl2(8), |a, b| compose(a, b)), Some(504));
    assert_eq!(count(&sl2(9), |a, b| compose(a, b)), Some(720));
    assert_eq!(sl2(4096)[0].len(), 4097);
    assert_eq!(sl2(1019)[0].len(), 2 * 1020);
}

#[test]
fn weyl_groups_act_on_their_roots_in_any_basis() {
    assert_eq!(images(&group(Ring::Integers, &type_e(8)).unwrap())[0].len(), 240);
    let triangular = |entry: fn(usize) -> i64| -> IntegerMatrix {
        (0..8).map(|i| (0..8usize).map(|j| j.checked_sub(i).map_or(0, entry)).collect()).collect()
    };
    let change = triangular(|k| [1, -3].get(k).copied().unwrap_or(0));
    let back = triangular(|k| 3i64.pow(k as u32));
    let conjugate = |m| product(&product(&back, m, |x| x), &change, |x| x);
    let disguised: Vec<_> = type_e(8).iter().map(conjugate).collect();
    assert_eq!(images(&group(Ring::Integers, &disguised).unwrap())[0].len(), 240);
}

#[test]
fn infinite_groups_are_found_without_large_orbits() {
    let cycle = |n: usize| reflections(n, &(0..n).map(|i| (i, (i + 1) % n)).collect::<Vec<_>>());
    let modular = vec![matrix([[0, 1], [-1, 0]]), matrix([[0, -1], [1, 1]])];
    for matrices in [type_e(9), type_e(10), cycle(3), cycle(20), modular, vec![matrix([[2]])]] {
        let action = group(Ring::Rationals, &matrices).unwrap().faithful_action(1000, |_| false);
        let Ok(Finiteness::Infinite(word)) = action else { panic!("{action:?}") };
        // By Minkowski's lemma an element of finite order has that order modulo any odd prime.
        let order_modulo = |p: i64| {
            let multiply = |a: &IntegerMatrix, b: &_| product(a, b, |x| x.rem_euclid(p));
            let element = word.iter().map(|&i| matrices[i].clone()).reduce(|a, b| multiply(&a, &b));
            let element = element.unwrap();
            count(&[multiply(&element, &element)], multiply)
        };
        assert_ne!(order_modulo(3), order_modulo(11));
    }
}

#[test]
fn every_finite_order_is_recognised() {
    for n in 1..=36 {
        let row =
            |i| (0..n).map(|j| i64::from(j == (i + 1) % n) * if i == 0 { -1 } else { 1 }).collect();
        let signed_cycle = group(Ring::Integers, &[(0..n).map(row).collect()]).unwrap();
        assert_eq!(count(&images(&signed_cycle), |a, b| compose(a, b)), Some(2 * n));
    }
}

#[test]
fn limits_end_the_search() {
    let e8 = group(Ring::Integers, &type_e(8)).unwrap();
    assert_eq!(e8.faithful_action(100, |_| false), Err(ActionError::TooManyPoints(100)));
    assert_eq!(e8.faithful_action(1000, |_| true), Err(ActionError::Stopped));
}

#[test]
fn rational_products_are_exact() {
    let generators = group(Ring::Rationals, &[matrix([[0, 2], [1, 3]]), matrix([[1, 1], [0, 1]])]);
    let products = RationalProducts::new(&generators.unwrap()).unwrap();
    let times =
        |matrix, &(generator, inverse): &(usize, bool)| products.times(&matrix, generator, inverse);
    let product = |word: &[(usize, bool)]| word.iter().fold(products.identity(), times);
    assert_eq!(product(&[(0, false), (1, true), (1, false), (0, true)]), products.identity());
    let rows = product(&[(0, false), (1, true)]).rows();
    assert_eq!(
        MatrixGroup::new(Ring::Rationals, vec![rows]),
        group(Ring::Rationals, &[matrix([[0, 2], [1, 2]])])
    );
}

#[test]
fn the_order_bound_is_that_of_the_linear_group_with_these_determinants() {
    for (determinant, order) in [(1, 336u32), (6, 672), (2, 1008), (3, 2016)] {
        let matrices = [[[1, 1], [0, 1]], [[0, 1], [-1, 0]], [[determinant, 0], [0, 1]]];
        let group = group(Ring::finite_field(7).unwrap(), &matrices.map(matrix)).unwrap();
        assert_eq!(action(&group).order_bound, Some(order.into()));
    }
}
