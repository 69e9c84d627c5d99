use cosetta_matrix::{Entry, MatrixError, MatrixGroup, Ring};

use crate::{group, matrix};

#[test]
fn impossible_rings_are_refused() {
    for order in [0, 1, 6, 100] {
        assert!(Ring::finite_field(order).unwrap_err().to_string().contains("prime power"));
    }
    assert!(Ring::finite_field(65537).unwrap_err().to_string().contains("too large"));
    assert!(Ring::integers_mod(1).is_err() && Ring::integers_mod(1 << 32).is_err());
    assert!(group(Ring::IntegersMod(0), &[matrix([[1]])]).is_err());
}

#[test]
fn errors_name_the_matrix_and_the_cause() {
    let message = |ring, second| {
        let error = group(ring, &[matrix([[1, 0], [0, 1]]), second]).unwrap_err();
        assert_eq!(error.generator(), Some(1));
        error.to_string()
    };
    let gf3 = Ring::finite_field(3).unwrap();
    assert!(message(gf3, matrix([[1, 2], [2, 1]])).contains("singular"));
    assert!(message(Ring::IntegersMod(6), matrix([[3, 0], [0, 1]])).contains("modulo 3"));
    assert!(message(Ring::Integers, matrix([[0, 2], [1, 0]])).contains("determinant is -2"));
    assert!(message(Ring::Rationals, vec![vec![1, 1], vec![0]]).contains("row 2"));
    assert!(message(Ring::Rationals, matrix([[1]])).contains("1 by 1"));
    assert!(message(Ring::Rationals, vec![]).contains("no rows"));
    assert!(message(Ring::Rationals, matrix([[2, 4], [3, 6]])).contains("singular"));
    assert!(group(Ring::Rationals, &[matrix([[4_294_967_291, 0], [0, 1]])]).is_ok());
    // No entry is a unit, but the determinant is.
    assert!(group(Ring::IntegersMod(6), &[matrix([[2, 3], [3, 2]])]).is_ok());
}

#[test]
fn entries_take_their_standard_form() {
    let standard = |ring, entry| {
        let group = MatrixGroup::new(ring, vec![vec![vec![entry]]]).ok()?;
        Some(group.generators()[0].rows().next()?[0].to_string())
    };
    let fraction = |n: i32, d: u32| Entry::Fraction(n.into(), d.into());
    let field = |order| Ring::finite_field(order).unwrap();
    assert_eq!(standard(field(9), Entry::PowerOfZ(4)).unwrap(), "2");
    assert_eq!(standard(field(9), Entry::PowerOfZ(-1)).unwrap(), "z^7");
    assert_eq!(standard(field(7), fraction(-1, 2)).unwrap(), "3");
    assert_eq!(standard(Ring::Rationals, fraction(-14, 12)).unwrap(), "-7/6");
    assert_eq!(standard(Ring::Rationals, fraction(1, 0)), None);
    assert_eq!(standard(Ring::Integers, fraction(1, 2)), None);
    assert_eq!(standard(Ring::IntegersMod(4), fraction(1, 2)), None);
    assert_eq!(standard(Ring::IntegersMod(4), Entry::PowerOfZ(1)), None);
}

#[test]
fn the_test_for_inverses_can_be_stopped() {
    let row = |i: i64| (0..50).map(|j| Entry::from(1 + i.min(j))).collect();
    let new = |stop| {
        MatrixGroup::new_interruptible(Ring::Integers, vec![(0..50).map(row).collect()], || stop)
    };
    assert_eq!(new(true), Err(MatrixError::Stopped));
    assert!(new(false).is_ok());
}
