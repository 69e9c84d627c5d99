use cosetta_control::{Control, Stop};
use cosetta_nilpotent_quotient::{PcPresentation, Syllable};
use dashu_int::{IBig, UBig};
use fastrand::Rng;

use crate::support::*;

const NONE: [u64; 0] = [];
const S4: &str =
    "<a,b,c,d | a^2, b^3, c^2, d^2, b^a = b^2, c^a = d, d^a = c, c^b = d, d^b = c*d, [d,c]>";

fn order(text: &str) -> Option<UBig> {
    recognise(&read(text))?.order()
}

fn multiplier(group: &PcPresentation) -> Vec<u64> {
    let found = group.schur_multiplier(&Control::unlimited()).unwrap();
    found.torsion().iter().map(|order| order.try_into().unwrap()).collect()
}

#[test]
fn relations_are_recognised_however_they_are_written() {
    for text in [
        S4,
        "<d,c,b,a | a^2, b^3, c^2, d^2, b^a = b^2, c^a = d, d^a = c, c^b = d, d^b = c*d, [d,c]>",
        "<a,b,c,d | a^-2, b^3, c^2, d^2, [a,b] = b^2, [c,a] = d*c, a*c = d*a, [b,c] = c*d, [d,b] = c, (c*d)^2>",
        "<y,x | x^4, y^5, x*y*x^-1 = y^2>",
        "<x,y,z | x^3 = z, y^7, z^2, x*y*x^-1 = y^2, [x,z], [y,z], x^6, (x^3*y)^14>",
        "<s,r | s^2, r^9, (s*r)^2>",
        "< | >",
    ] {
        assert_eq!(order(text), Some(order_by_enumeration(&read(text)).into()), "{text}");
    }
}

#[test]
fn other_presentations_are_not_taken_for_consistent_ones() {
    for text in [
        // Neubüser and Sidki's example, of order 4.
        "<a,b,c | a^2 = b, b^2 = c, c^2, [b,a] = c, [c,a], [c,b]>",
        "<a,b | a^2, b^5, b^a = b^2>",
        "<a,b | a^2, b^4, b^a = b^4>",
        "<a,b | a^2, b^3, (a*b)^5>",
        "<a,b | a^2, b^2>",
        "<a,b | a^2, [a,b], [b,a]>",
        "<a,b | a^4, b^4, [a,b], (a*b)^2>",
        "<a | a^4, a^6>",
    ] {
        assert_eq!(order(text), None, "{text}");
    }
}

#[test]
fn huge_relative_orders_cost_nothing() {
    assert_eq!(order("<a | a^1000000007000000063>"), Some(1_000_000_007_000_000_063_u64.into()));
    // The affine group of the field of 2^61 - 1 elements, in which 37 is a primitive root.
    let prime = (1_u128 << 61) - 1;
    let affine = |order: u128| format!("<a,b | a^{order}, b^{prime}, b^a = b^37>");
    assert_eq!(order(&affine(prime - 1)), Some((prime * (prime - 1)).into()));
    assert_eq!(order(&affine(prime - 2)), None);
    assert_eq!(multiplier(&recognise(&read(&affine(prime - 1))).unwrap()), NONE);
}

#[test]
fn random_relations_are_consistent_exactly_when_enumeration_says_so() {
    let mut rng = Rng::with_seed(6);
    let names = ["a", "b", "c", "d"];
    let mut consistent = 0;
    const TRIALS: usize = 600;
    for _ in 0..TRIALS {
        let orders = names.map(|_| [2, 2, 3, 3, 4, 7][rng.usize(..6)]);
        let mut word_after = |i: usize| {
            let mut word = String::new();
            for name in &names[i + 1..] {
                if rng.u8(..7) == 0 {
                    word += &format!("*{name}^{}", rng.i8(-3..=3));
                }
            }
            word
        };
        let mut relations = Vec::new();
        for (i, name) in names.iter().enumerate() {
            relations.push(format!("{name}^{} = 1{}", orders[i], word_after(i)));
            for later in &names[i + 1..] {
                relations.push(format!("{later}^{name} = {later}{}", word_after(i)));
            }
        }
        let text = format!("<a,b,c,d | {}>", relations.join(", "));
        let full: usize = orders.iter().product();
        let expected = (order_by_enumeration(&read(&text)) == full).then(|| full.into());
        consistent += usize::from(expected.is_some());
        assert_eq!(order(&text), expected, "{text}");
    }
    assert!((TRIALS / 10..TRIALS * 9 / 10).contains(&consistent));
}

#[test]
fn multipliers_have_their_published_values() {
    let of = |text| multiplier(&recognise(&read(text)).unwrap());
    assert_eq!(of(S4), [2]);
    assert_eq!(of("<a,b,c | a^2 = c, b^2 = c, c^2, [b,a] = c, [c,a], [c,b]>"), NONE);
    assert_eq!(of("<a,b,c | a^4, b^12, c^18, [a,b], [a,c], [b,c]>"), [2, 2, 12]);
    assert_eq!(of("<a,b,c | a^65521, b^65521, c^65521, [b,a] = c, [c,a], [c,b]>"), [65_521; 2]);
    // A dihedral group of order 2^21, and the Burnside group B(3,3).
    assert_eq!(multiplier(p_quotient("<a,b | a^2, b^2>", 2, 20, None).group()), [2]);
    assert_eq!(multiplier(p_quotient("<a,b,c | >", 3, 3, Some(3)).group()), [3; 10]);
}

/// The direct product with a cyclic group of order 101. That leaves the multiplier as it is, but a
/// last generator with no definition hides the weights.
fn disguised(group: &PcPresentation) -> PcPresentation {
    let count = group.generator_count();
    let orders = (0..count).map(|g| group.relative_order(g).unwrap().try_into().unwrap());
    let orders: Vec<u64> = orders.chain([101]).collect();
    let small = |word: &[Syllable]| word.iter().map(|(g, e)| (*g, e.try_into().unwrap())).collect();
    let power = |i| if i < count { small(group.power(i)) } else { Vec::new() };
    let conjugates: Vec<_> = group.conjugates().collect();
    let conjugate =
        |j, i| match conjugates.binary_search_by_key(&(i, j), |found| (found.1, found.0)) {
            Ok(at) => small(conjugates[at].2),
            Err(_) => vec![(j, 1)],
        };
    PcPresentation::from_relations(&orders, power, conjugate, &Control::unlimited())
        .unwrap()
        .unwrap()
}

#[test]
fn one_more_class_gives_the_multiplier_that_all_overlaps_give() {
    let mut rng = Rng::with_seed(7);
    for prime in [2, 3, 5].repeat(4) {
        let relators = random_relators(prime, &mut rng);
        let by_powers = p_quotient(&format!("<a,b,c | {relators}>"), prime, 3, None);
        let by_commutators =
            nilpotent_quotient(&format!("<a,b,c | a^4, b^6, c^30, {relators}>"), 4);
        for group in [by_powers.group(), by_commutators.group()] {
            assert_eq!(multiplier(group), multiplier(&disguised(group)), "{relators}");
        }
    }
    let burnside = p_quotient("<a,b | >", 2, 5, Some(4));
    assert_eq!(multiplier(burnside.group()), multiplier(&disguised(burnside.group())));
}

#[test]
fn relations_can_be_given_directly() {
    let control = Control::unlimited();
    let metacyclic = |root: i64, generator: usize| {
        let conjugate = |_, _| vec![(generator, root - 1), (1, 1)];
        PcPresentation::from_relations(&[3, 7], |_| Vec::new(), conjugate, &control).unwrap()
    };
    let group = metacyclic(2, 1).unwrap();
    assert_eq!(group.order(), Some(21_u8.into()));
    assert_eq!(normal(&group, &[(1, 1.into()), (0, 1.into())]), [(0, 1.into()), (1, 2.into())]);
    assert_eq!(normal(&group, &[(1, 1.into()), (0, 0.into())]), [(1, 1.into())]);
    assert!(metacyclic(3, 1).is_none() && metacyclic(2, 0).is_none() && metacyclic(2, 2).is_none());
    let written = group.to_presentation(&control).unwrap();
    assert_eq!(order_by_enumeration(&written), 21);
}

#[test]
fn an_absurd_exponent_stops_instead_of_overflowing_the_stack() {
    let quotient = nilpotent_quotient("<a,b | >", 3);
    let word = [(1, 1.into()), (0, IBig::ONE << 20_000)];
    let result = quotient.group().normal_word(&word, &Control::unlimited());
    assert!(matches!(result, Err(Stop::Size(_))));
}
