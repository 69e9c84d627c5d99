use crate::oracle::{planted, rows_of};
use cosetta_control::Control;
use cosetta_smith_normal_form::{AbelianGroup, AbelianQuotient, Matrix, UBig};
use fastrand::Rng;

fn of_orders(orders: impl IntoIterator<Item = u32>) -> String {
    AbelianGroup::from_cyclic_orders(orders, &Control::unlimited()).unwrap().to_string()
}

/// Checks that the images define a map onto the group, and that both routes give that group.
fn checked_group(relations: &Matrix) -> AbelianGroup {
    let control = Control::unlimited();
    let quotient = AbelianQuotient::of_generators(relations, &control).unwrap();
    let group = quotient.group();
    assert_eq!(group, &AbelianGroup::from_relations(relations, &control).unwrap());
    for row in rows_of(&relations.product(quotient.images()).unwrap()) {
        let (residues, free) = row.split_at(group.torsion().len());
        assert!(
            residues.iter().zip(group.torsion()).all(|(value, order)| (value % order).is_zero())
        );
        assert!(free.iter().all(|value| value.is_zero()));
    }
    let mut cokernel = quotient.images().clone();
    for (factor, order) in group.torsion().iter().enumerate() {
        cokernel.push_row([(factor, order.clone())]);
    }
    assert!(AbelianGroup::from_relations(&cokernel, &control).unwrap().is_trivial());
    group.clone()
}

#[test]
fn groups_print_by_invariant_factors() {
    assert_eq!(of_orders([0, 2, 0]), "C2 x Z^2");
    assert_eq!(of_orders([4, 6, 2, 1, 0]), "C2^2 x C12 x Z");
    assert_eq!(of_orders([1]), "1");
    assert_eq!(of_orders((0..6000).map(|index| 2 + index % 3)), "C2^2000 x C12^2000");
}

#[test]
fn images_give_an_isomorphism() {
    let mut random = Rng::with_seed(5);
    let factors = [1u8, 1, 1, 2, 6, 6, 60].map(UBig::from);
    for steps in [0, 5, 20, 100] {
        let relations = planted((12, 9), &factors, steps, &mut random);
        assert_eq!(checked_group(&relations).to_string(), "C2 x C6^2 x C60 x Z^2");
    }
}

/// The edges of a square grid modulo its faces and a spanning tree: the first homology.
fn grid_surface(side: usize, twisted: bool) -> Matrix {
    let across = |x: usize, y: usize| 2 * (y * side + x);
    let up = |x: usize, y: usize| across(x % side, y) + 1;
    let mut relations = Matrix::new(2 * side * side);
    for (x, y) in (0..side * side).map(|cell| (cell % side, cell / side)) {
        let top = match y + 1 == side && twisted {
            true => (across(side - 1 - x, 0), 1),
            false => (across(x, (y + 1) % side), -1),
        };
        relations.push_row([(across(x, y), 1), (up(x + 1, y), 1), top, (up(x, y), -1)]);
        if x + 1 < side {
            relations.push_row([(across(x, y), 1)]);
        } else if y + 1 < side {
            relations.push_row([(up(0, y), 1)]);
        }
    }
    relations
}

#[test]
fn surfaces_have_their_homology_at_any_size() {
    for side in [5, 50] {
        assert_eq!(checked_group(&grid_surface(side, false)).to_string(), "Z^2");
        assert_eq!(checked_group(&grid_surface(side, true)).to_string(), "C2 x Z");
    }
}

#[test]
fn long_chains_of_doubling_outgrow_machine_words() {
    const LENGTH: usize = 5000;
    let mut relations = Matrix::new(LENGTH);
    for index in 0..LENGTH {
        relations.push_row([(index, 2), ((index + 1) % LENGTH, -1)]);
    }
    let group = AbelianGroup::from_relations(&relations, &Control::unlimited()).unwrap();
    assert_eq!(group.order(), Some((UBig::ONE << LENGTH) - 1u8));
}

#[test]
fn images_are_left_out_only_of_large_dense_problems() {
    let (control, mut random) = (Control::unlimited(), Rng::with_seed(6));
    for (size, is_cheap) in [(20, true), (140, false)] {
        let mut relations = Matrix::new(size + 1);
        for _ in 0..size {
            relations.push_dense_row((0..size).map(|_| random.i16(..)));
        }
        let elements = Matrix::identity(size + 1);
        let (group, images) =
            AbelianGroup::with_images_if_cheap(&relations, &elements, &control).unwrap();
        assert_eq!(group, AbelianGroup::from_relations(&relations, &control).unwrap());
        assert_eq!(images.is_some(), is_cheap);
    }
}
