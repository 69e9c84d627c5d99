use std::time::Duration;

use cosetta_control::{Control, Limits, Stop};
use cosetta_nilpotent_quotient::{PQuotient, ParameterError};
use cosetta_word::{Expr, Presentation};
use dashu_int::UBig;
use fastrand::Rng;

use crate::support::*;

#[test]
fn free_groups_follow_witts_formula() {
    for (prime, class) in [(2, 9), (3, 8), (13, 7), (17, 7), (65_521, 6), (4_294_967_291, 5)] {
        let sums = witt_ranks(2, class).into_iter().scan(0, |sum, rank| {
            *sum += rank;
            Some(*sum)
        });
        let quotient = p_quotient("<a,b | >", prime, class, None);
        assert_eq!(quotient.ranks(), sums.collect::<Vec<_>>(), "p = {prime}");
        assert!(!quotient.is_largest());
    }
}

#[test]
fn burnside_groups_have_their_published_orders() {
    for (text, prime, exponent, class, length) in [
        ("<a,b,c | >", 2, 2, 1, 3),
        ("<a,b,c,d | >", 3, 3, 3, 14),
        ("<a,b | >", 2, 4, 5, 12),
        ("<a,b,c | >", 2, 4, 7, 69),
        ("<a,b | >", 5, 5, 12, 34),
        ("<a,b | >", 2, 12, 5, 12),
        ("<a,b | >", 2, 9, 0, 0),
    ] {
        let quotient = p_quotient(text, prime, 20, Some(exponent));
        assert!(quotient.is_largest());
        assert_eq!((quotient.ranks().len(), quotient.group().generator_count()), (class, length));
    }
}

#[test]
fn ranks_agree_with_anupq() {
    let ranks =
        |text, prime, class, exponent| p_quotient(text, prime, class, exponent).ranks().to_vec();
    assert_eq!(ranks("<a,b | >", 2, 10, Some(8)), [2, 3, 5, 5, 9, 11, 18, 30, 56, 99]);
    assert_eq!(ranks("<a,b | a^3, b^3>", 3, 12, None), [2, 1, 2, 2, 4, 4, 8, 9, 16, 20, 34, 45]);
    let finite = "<x,y,z | x^25, y^25, z^125, [x,y], z^y = z^6, z^x = y^5*z, x^5 = z^50>";
    assert_eq!(ranks(finite, 5, 10, None), [3, 2, 1]);
}

#[test]
fn trivial_cases_end_at_once() {
    for text in ["< | >", "<a | a>", "<a | a^3>", "<a,b | a^2, b^3, (a*b)^5>"] {
        let quotient = p_quotient(text, 2, 1, None);
        assert!(quotient.is_largest() && quotient.ranks().is_empty(), "{text}");
        assert_eq!(quotient.group().order(), Some(UBig::ONE));
    }
    assert_eq!(p_quotient("<a | a^4611686018427387904>", 2, 99, None).ranks(), [1; 62]);
}

#[test]
fn random_quotients_are_consistent_and_satisfy_the_relators() {
    let mut rng = Rng::with_seed(2);
    for prime in [2, 3, 5, 17].repeat(8) {
        let text = format!("<a,b,c | {}>", random_relators(prime, &mut rng));
        let quotient = p_quotient(&text, prime, 5, None);
        assert_is_quotient(&text, quotient.group(), quotient.images());
        // Reading it back runs every overlap, not only those that were thought necessary.
        let written = quotient.group().to_presentation(&Control::unlimited()).unwrap();
        assert_eq!(recognise(&written).expect(&text).order(), quotient.group().order());
    }
}

#[test]
fn a_large_prime_behaves_like_a_small_one() {
    let text = "<a,b,c | a^2*b^3*c^5*[a,b]^7>";
    let quotient = p_quotient(text, 65_521, 5, None);
    assert_eq!(quotient.ranks(), [2, 3, 5, 8, 14]);
    assert_is_quotient(text, quotient.group(), quotient.images());
}

#[test]
fn the_law_is_the_same_as_many_random_powers() {
    let mut rng = Rng::with_seed(3);
    for (prime, exponent, class) in
        [(2, 4, 6), (2, 8, 5), (3, 3, 4), (3, 9, 4), (5, 5, 5)].repeat(3)
    {
        let text = format!("<a,b,c | {}>", random_relators(prime, &mut rng));
        let given = read(&text);
        let powers = (0..200).map(|_| {
            let letters: Vec<_> =
                (0..rng.usize(1..24)).map(|_| [1, 2, 3, -1, -2, -3][rng.usize(..6)]).collect();
            Expr::Power(Box::new(cosetta_word::Word::from_signed(&letters).into()), exponent)
        });
        let relators = given.relators().iter().cloned().chain(powers).collect();
        let spelt_out = Presentation::new(given.alphabet().clone(), relators);
        let mut by_relators = PQuotient::new(&spelt_out, prime, None).unwrap();
        for _ in 0..class {
            by_relators.next_class(&Control::unlimited()).unwrap();
        }
        let by_law = p_quotient(&text, prime, class, Some(exponent as u64));
        assert_eq!(by_law.ranks(), by_relators.ranks(), "{text}, exponent {exponent}");
    }
}

#[test]
fn finite_p_groups_have_the_order_that_enumeration_finds() {
    for (text, prime) in [
        ("<a,b | a^8, b^2 = a^4, a^b = a^-1>", 2),
        ("<a,b | a^4, b^4, [a,b,a], [a,b,b]>", 2),
        ("<a,b | a^27, b^9, a^b = a^4>", 3),
    ] {
        let quotient = p_quotient(text, prime, 20, None);
        let order = order_by_enumeration(&read(text));
        assert_eq!(quotient.group().order(), Some(order.into()), "{text}");
    }
}

#[test]
fn golod_shafarevich_separates_infinite_from_finite() {
    let proves = |text, prime, class| p_quotient(text, prime, class, None).proves_infinite();
    assert!(proves("<a,b | a^2>", 2, 1));
    // Four quadratic relators on four generators: a double root.
    assert!(proves("<a,b,c,d | a^2, b^2, c^2, d^2>", 2, 1));
    // Only the second layer shows that these relators are not quadratic.
    let cubes = "<a,b,c | a^3, b^3, c^3, [a,b,c]>";
    assert!(!proves(cubes, 3, 1) && proves(cubes, 3, 2));
    for (finite, prime) in [
        ("<a | a^4>", 2),
        ("<a,b | a^2 = b^2 = (a*b)^2>", 2),
        ("<a,b | a^3, b^3, [a,b]>", 3),
        ("<a,b,c | a^b = a^3, b^c = b^3, c^a = c^3>", 2),
        ("<a,b,c | a^b = a^4, b^c = b^4, c^a = c^4>", 3),
    ] {
        assert!((0..4).all(|class| !proves(finite, prime, class)), "{finite}");
    }
    assert!(!p_quotient("<a,b | >", 2, 2, Some(4)).proves_infinite());
}

#[test]
fn a_limit_keeps_the_finished_classes() {
    let mut quotient = p_quotient("<a,b | >", 3, 4, None);
    let no_time = Control::new(Limits::default().with_time(Duration::ZERO));
    assert_eq!(quotient.next_class(&no_time), Err(Stop::Time));
    let no_room = Control::new(Limits::default().with_memory(1000));
    assert!(matches!(quotient.next_class(&no_room), Err(Stop::Memory { .. })));
    assert_eq!(quotient.ranks(), [2, 3, 5, 8]);
    assert!(!quotient.is_largest() && quotient.next_rank_bound() >= 14);
    assert_eq!(quotient.next_class(&Control::unlimited()), Ok(Some(14)));
}

#[test]
fn threads_do_not_change_the_presentation() {
    let [alone, together] = [1, 4].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        let quotient = pool.install(|| p_quotient("<a,b,c | [a,b]*c^3>", 3, 6, Some(9)));
        quotient.group().to_presentation(&Control::unlimited()).unwrap()
    });
    assert_eq!(alone, together);
}

#[test]
fn senseless_parameters_are_refused() {
    let free = read("<a | >");
    for number in [0, 1, 4, 49, u32::MAX] {
        let error = PQuotient::new(&free, number, None).unwrap_err();
        assert_eq!(error, ParameterError::NotPrime(number));
    }
    assert_eq!(PQuotient::new(&free, 2, Some(0)).unwrap_err(), ParameterError::ZeroExponent);
}
