//! Counts from the literature and from GAP's `GQuotients`.

use cosetta_control::{Control, Limits, Stop};
use cosetta_l2_quotient::{Quotients, fields};
use cosetta_matrix::FiniteField;

use crate::support::{cavicchioli, counts, group};

/// P. Hall, "The Eulerian functions of a group".
#[test]
fn free_groups() {
    let expected =
        [(5, 19), (7, 57), (8, 142), (9, 53), (11, 254), (13, 495), (16, 939), (17, 1132)];
    assert_eq!(counts(&group("<a,b | >"), 17), expected);
    assert_eq!(counts(&group("<a,b,c | >"), 5), [(5, 1668)]);
    assert_eq!(counts(&group("<a | >"), 9), []);
    assert_eq!(counts(&group("< | >"), 9), []);
}

/// Macbeath's theorem on which PSL(2,q) are Hurwitz groups.
#[test]
fn the_hurwitz_group() {
    let number = |field: &FiniteField| match (field.characteristic() % 7, field.degree()) {
        (0, 1) | (2..=5, 3) => 1,
        (1 | 6, 1) => 3,
        _ => 0,
    };
    let expected =
        fields(1400).map(|field| (field.order(), number(&field))).filter(|&(_, count)| count > 0);
    assert_eq!(counts(&group("<a,b | a^2, b^3, (a*b)^7>"), 1400), Vec::from_iter(expected));
}

#[test]
fn the_groups_of_neubueser_and_sidki() {
    assert_eq!(counts(&cavicchioli(1), 32), [(5, 1)]);
    assert_eq!(counts(&cavicchioli(2), 50), [(11, 1), (23, 5), (32, 1), (43, 5)]);
    assert_eq!(counts(&cavicchioli(3), 50), [(16, 2), (17, 1)]);
    let heineken = group("<a,b,c | [a,[a,b]] = c, [b,[b,c]] = a, [c,[c,a]] = b>");
    assert_eq!(counts(&heineken, 17), [(5, 1)]);
}

#[test]
fn the_figure_eight_knot() {
    let found = counts(&group("<a,b | a^3*b*a^-1*b^-2*a^-1*b>"), 32);
    let (orders, numbers): (Vec<_>, Vec<_>) = found.into_iter().unzip();
    assert_eq!(orders, [7, 8, 9, 13, 16, 17, 19, 23, 25, 27, 29, 31, 32]);
    assert_eq!(numbers, [4, 2, 2, 6, 3, 6, 4, 8, 4, 4, 12, 16, 6]);
}

#[test]
fn huge_exponents_are_not_multiplied_out() {
    let huge = group("<a,b | a^2000000014, b^3, (a*b)^7000000049>");
    assert_eq!(counts(&huge, 30), counts(&group("<a,b | a^2, b^3, (a*b)^7>"), 30));
}

#[test]
fn too_many_quotients_meet_the_memory_limit() {
    let (free, control) = (group("<a,b | >"), Control::new(Limits::default().with_memory(1 << 20)));
    let found =
        Quotients::new(&free, &control).unwrap().onto(&FiniteField::new(101).unwrap(), &control);
    assert!(matches!(found, Err(Stop::Memory { .. })));
}
