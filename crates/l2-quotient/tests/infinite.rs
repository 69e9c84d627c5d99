//! Witnesses in characteristic 0: found where they exist, refused where they are false.

use cosetta_control::{Control, Stop};
use cosetta_l2_quotient::{Refusal, Witness, infinite_image};
use cosetta_word::Presentation;

use crate::support::{cavicchioli, group};

const HURWITZ: &str = "<a,b | a^2, b^3, (a*b)^7>";

/// The degree of a witness, after it has been written, read back and checked.
fn degree(presentation: &Presentation, max_degree: usize) -> Option<usize> {
    let control = Control::unlimited();
    let (witness, proof) = infinite_image(presentation, max_degree, &control).unwrap()?;
    let reread: Witness = witness.to_string().parse().unwrap();
    assert_eq!(reread, witness);
    assert_eq!(reread.check(presentation, &control), Ok(proof));
    Some(witness.degree())
}

fn verdict(text: &str, witness: &str) -> Result<(), Refusal> {
    witness.parse::<Witness>().unwrap().check(&group(text), &Control::unlimited()).map(drop)
}

/// In the paper's representation `a` has order 6q - 1, so the degree is half its totient.
#[test]
fn cavicchiolis_groups_are_infinite_from_the_second() {
    assert_eq!(degree(&cavicchioli(1), 8), None);
    for (q, expected) in [(2, 5), (3, 8), (4, 11), (5, 14)] {
        assert_eq!(degree(&cavicchioli(q), 16), Some(expected), "q = {q}");
    }
}

#[test]
fn surgeries_on_the_figure_eight_knot_are_infinite() {
    for n in 1..=3 {
        let knot = "a^-1*b*a*b^-1*a = b*a^-1*b*a*b^-1";
        let sphere = group(&format!("<a,b | {knot}, a*(b*a^-1*b^-1*a^2*b^-1*a^-1*b)^{n}>"));
        assert!(degree(&sphere, 16).is_some(), "1/{n}");
    }
}

#[test]
fn hyperbolic_triangle_groups_have_a_witness_and_spherical_ones_none() {
    for (l, m, n) in [(2, 2, 9), (2, 3, 3), (2, 3, 4), (2, 3, 5)] {
        assert_eq!(degree(&group(&format!("<a,b | a^{l}, b^{m}, (a*b)^{n}>")), 8), None);
    }
    for (l, m, n) in [(2, 3, 7), (2, 3, 8), (2, 4, 5), (3, 3, 4), (4, 5, 6), (5, 5, 5), (3, 5, 7)] {
        assert!(
            degree(&group(&format!("<a,b | a^{l}, b^{m}, (a*b)^{n}>")), 8).is_some(),
            "{l} {m} {n}"
        );
    }
}

#[test]
fn points_curves_surfaces_and_cyclic_images() {
    let infinite = [
        "<a,b | a*b*a*b*a*b^-1*a^2*b^-1, a*b*a*b*a^-1*b^2*a^-1*b>",
        "<a,b,c,d,e,f,g,h | a*b = c, b*c = d, c*d = e, d*e = f, e*f = g, f*g = h, g*h = a, h*a = b>",
        "<a,b | a^3*b*a^-1*b^-2*a^-1*b>",
        "<a,b | (a*b)^6, (a^5*b^7)^4>",
        "<a,b | a^2, b^3>",
        "<a,b | a^2, b^2>",
        "<a,b | [a,b]>",
        "<a,b | a^b = a^2>",
        "<a,b | >",
        "<a | >",
    ];
    for text in infinite {
        assert!(degree(&group(text), 16).is_some(), "{text}");
    }
}

#[test]
fn finite_groups_have_no_witness() {
    for text in
        ["< | >", "<a | a^5>", "<a,b | a^2, b^3, (a*b)^7, [a,b]^4>", "<a,b | a^2 = b^3 = (a*b)^5>"]
    {
        assert_eq!(degree(&group(text), 8), None, "{text}");
    }
}

#[test]
fn false_witnesses_are_refused() {
    let good = "v1; f=t^3+t^2-2*t-1; x=0; y=1; z=t; images=A,B";
    assert_eq!(verdict(HURWITZ, good), Ok(()));
    assert_eq!(verdict(HURWITZ, &good.replace("y=1", "y=t")), Err(Refusal::Relator(1)));
    assert_eq!(verdict(HURWITZ, &good.replace("-2*t", "-3*t")), Err(Refusal::Relator(2)));
    assert_eq!(verdict(HURWITZ, &good.replace("A,B", "1,1")), Err(Refusal::NoInfiniteOrder));
    assert_eq!(verdict(HURWITZ, &good.replace("A,B", "A")), Err(Refusal::WrongRank(1)));
    // The icosahedral group, also with a repeated root; A and B generate more than the image.
    for polynomial in ["t^2-t-1", "t^4-2*t^3-t^2+2*t+1"] {
        let finite = format!("v1; f={polynomial}; x=0; y=1; z=t; images=A,B");
        assert_eq!(verdict("<a,b | a^2, b^3>", &finite), Err(Refusal::NoInfiniteOrder));
    }
    assert_eq!(
        verdict("<a | a^2>", "v1; f=t; x=0; y=5; z=7; images=A"),
        Err(Refusal::NoInfiniteOrder)
    );
    // Numbers that outgrow their bound are dropped, which must not pass for a relator that holds.
    let huge = verdict("<a | a^1000000000000>", "v1; f=t; x=3; y=0; z=0; images=A");
    assert!(matches!(huge, Err(Refusal::Stopped(Stop::Size(_)))));
}

#[test]
fn malformed_witnesses_are_errors() {
    let good = "v1; f=t^2-2; x=(t-1)/3; y=-t/2; z=0; images=A^-2*B,1";
    assert_eq!(good.parse::<Witness>().unwrap().to_string(), good);
    let changes = [
        ("v1", "v2"),
        ("t^2-2", "2*t^2-1"),
        ("t^2-2", "1"),
        ("t^2-2", "t^99999999"),
        ("(t-1)/3", "t-1/3"),
        ("/2", "/0"),
        ("z=0", "z="),
        ("z=0", "z=1++1"),
        ("A^-2", "C"),
        ("A^-2", "A^2000000000"),
        (",1", ",A^9000000,B^9000000"),
        (",1", ",1; more"),
    ];
    for (old, new) in changes {
        assert!(good.replace(old, new).parse::<Witness>().is_err(), "{new}");
    }
}
