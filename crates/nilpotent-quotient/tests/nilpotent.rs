use cosetta_control::Control;
use cosetta_nilpotent_quotient::{NilpotentQuotient, PQuotient};
use dashu_int::UBig;
use fastrand::Rng;

use crate::support::*;

fn factors(quotient: &NilpotentQuotient) -> Vec<(usize, Vec<u128>)> {
    let torsion = |orders: &[UBig]| orders.iter().map(|order| order.try_into().unwrap()).collect();
    quotient
        .factors()
        .iter()
        .map(|factor| (factor.free_rank(), torsion(factor.torsion())))
        .collect()
}

fn free(ranks: &[usize]) -> Vec<(usize, Vec<u128>)> {
    ranks.iter().map(|&rank| (rank, Vec::new())).collect()
}

#[test]
fn torsion_free_factors_have_their_known_ranks() {
    assert_eq!(factors(&nilpotent_quotient("<a,b | >", 10)), free(&witt_ranks(2, 10)));
    assert_eq!(factors(&nilpotent_quotient("<a,b,c | >", 6)), free(&witt_ranks(3, 6)));
    let surface = nilpotent_quotient("<a,b,c,d | [a,b]*[c,d]>", 5);
    assert_eq!(factors(&surface), free(&[4, 5, 16, 45, 144]));
    assert_eq!(surface.group().order(), None);
    let heisenberg = nilpotent_quotient("<a,b | [a,b,a], [a,b,b]>", 5);
    assert_eq!(factors(&heisenberg), free(&[2, 1]));
    assert!(heisenberg.is_largest() && !surface.is_largest());
}

#[test]
fn torsion_agrees_with_nq() {
    let engel = factors(&nilpotent_quotient("<a,b | [a,b,b,b], a^6>", 7));
    assert_eq!(engel[..3], [(1, vec![6]), (0, vec![6]), (0, vec![6, 6])]);
    assert_eq!(engel[6], (0, vec![3, 3, 3, 3, 3, 6, 6]));
    let product = factors(&nilpotent_quotient("<a,b | a^4, b^6>", 9));
    assert_eq!((&product[0], &product[8]), (&(0, vec![2, 12]), &(0, vec![2; 8])));
}

#[test]
fn exponents_beyond_64_bits_are_exact() {
    // Every factor of the group with a^b = a^(n+1), after the first, is cyclic of order n.
    let n = 10_u128.pow(24);
    let quotient = nilpotent_quotient("<a,b | a^b = a*(a^1000000000000)^1000000000000>", 6);
    let mut expected = vec![(0, vec![n]); 6];
    expected[0].0 = 1;
    assert_eq!(factors(&quotient), expected);

    let written = quotient.group().to_presentation(&Control::unlimited()).unwrap();
    let mut again = NilpotentQuotient::new(&written);
    while again.next_class(&Control::unlimited()).unwrap().is_some() {}
    assert_eq!(factors(&again), expected);
}

#[test]
fn the_p_quotient_of_a_random_nilpotent_quotient_is_that_of_the_group() {
    const CLASS: usize = 4;
    let mut rng = Rng::with_seed(4);
    let control = Control::unlimited();
    for torsion in [2, 3, 4, 6, 12].repeat(6) {
        let text = format!("<a,b,c | {}>", random_relators(torsion, &mut rng));
        let quotient = nilpotent_quotient(&text, CLASS);
        assert_is_quotient(&text, quotient.group(), quotient.images());
        let written = quotient.group().to_presentation(&control).unwrap();
        for prime in [2, 3] {
            let mut indirect = PQuotient::new(&written, prime, None).unwrap();
            for _ in 0..CLASS {
                indirect.next_class(&control).unwrap();
            }
            assert_eq!(indirect.ranks(), p_quotient(&text, prime, CLASS, None).ranks(), "{text}");
        }
    }
}

#[test]
fn finite_quotients_have_the_order_that_enumeration_finds() {
    let mut rng = Rng::with_seed(5);
    for torsion in [2, 3].repeat(6) {
        let relators = random_relators(torsion, &mut rng);
        let text = format!("<a,b,c | a^4, b^6, c^3, {relators}>");
        let weight_four = (0..81).map(|n: usize| {
            let entries = [1, 3, 9, 27].map(|place| ["a", "b", "c"][n / place % 3]);
            format!("[{}]", entries.join(","))
        });
        let class_three =
            text.replace('>', &format!(", {}>", weight_four.collect::<Vec<_>>().join(", ")));
        let order = order_by_enumeration(&read(&class_three));
        assert_eq!(nilpotent_quotient(&text, 3).group().order(), Some(order.into()), "{text}");
    }
}
