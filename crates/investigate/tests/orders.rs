use cosetta_control::{Control, Limits, Stop};
use cosetta_investigate::Verdict;
use cosetta_todd_coxeter::{Options, enumerate};
use cosetta_word::{Alphabet, Letter, Presentation, Word};
use fastrand::Rng;

use crate::{budget, fibonacci, order, presentation};

fn enumerated(rank: usize, relators: &[Word], max_cosets: usize) -> Option<usize> {
    let options = Options::default().with_max_cosets(max_cosets);
    enumerate(rank, relators, &[], &options, &Control::unlimited())
        .ok()
        .map(|done| done.table.index())
}

fn verdict(rank: usize, relators: &[Word]) -> Verdict {
    let group = Presentation::from_words(Alphabet::standard(rank), relators.to_vec());
    cosetta_investigate::order(&group, None, &budget())
}

/// The Coxeter relators of a diagram, whose other pairs commute.
fn coxeter(rank: usize, edges: &[(usize, usize, i64)]) -> Vec<Word> {
    let product = |(i, j): (usize, usize)| {
        let label = edges.iter().find(|edge| (edge.0, edge.1) == (i, j)).map_or(2, |edge| edge.2);
        (&Word::generator(i) * &Word::generator(j)).pow(if i == j { 1 } else { label })
    };
    (0..rank).flat_map(|j| (0..=j).map(move |i| (i, j))).map(product).collect()
}

#[test]
fn finite_groups_have_their_published_orders() {
    for (text, expected) in [
        ("< | >", "1"),
        ("<a | a^1000000007000000063>", "1000000007000000063"),
        ("<a,b | a^2 = b^3 = (a*b)^5>", "2280"),
        ("<a,b | a^2, b^3, (a*b)^7, [a,b]^8>", "10752"),
        ("<a,b | a^4, a*b*a^-1*b^-1*a^-1*b^2>", "2361960"),
        ("<a,b,c | a^3, a*b*c*a*c^-1*b*c^2, a*c*b^-1>", "84"),
        ("<a,b | a^3, b^2, (a*b^-1)^5>", "60"),
        ("<a,b | a^4, b^4, (a*b)^2, (a*b^-1)^2>", "16"),
        (&fibonacci(7), "29"),
    ] {
        assert_eq!(order(text), expected, "{text}");
    }
}

#[test]
fn the_atlas_presentation_of_hs_defines_hs() {
    let hs = "<a,b | a^2, b^5, (a*b)^11, (a*b^2)^10, [a,b]^5, [a,b*a*b]^3, [a,b^2]^6,
        (a*b)^2*a*b^2*a*b^-1*a*b^-2*a*b^-1*a*b^2*(a*b)^2*(a*b^-2)^4,
        a*b*(a*b^2*(a*b^-2)^2)^2*a*b^2*a*b*a*b^2*(a*b^-1*a*b^2)^2,
        (a*b)^2*(a*b^2)^2*a*b*(a*b^-1)^2*a*b*(a*b^2)^2*(a*b)^2*a*b^-2*a*b^-1*a*b^-2>";
    assert_eq!(order(hs), "44352000");
}

#[test]
fn huge_exponents_are_never_multiplied_out() {
    assert_eq!(order("<a,b | a^1000000000000, b^2, (a*b)^2>"), "2000000000000");
    assert_eq!(order("<a,b | a^1000000000000*b^-3, b^6, [a,b]>"), "6000000000000");
    // A dihedral group whose long relator is not a power.
    assert_eq!(order("<a,b | b^2, (a*b)^2, a^1000000000000*b*a^-6*b>"), "2000000000012");

    assert!(order("<a,b | a^1000000000000, b^2, [a^2,b]>").contains("infinite"));
}

#[test]
fn each_kind_of_witness_is_found() {
    for (text, reason) in [
        ("<a,b,c | a^2*b^3, c^7>", "more generators than relators"),
        ("<a,b | a^2, b^3, (a*b)^7, [a,b]^9>", "has abelianisation"),
        ("<a,b | a^101, b^103, (a*b)^107>", "triangle group"),
        ("<a,b,c | a^2, b^2, c^2, a*b*a = b*a*b, (b*c)^6, [a,c]>", "Coxeter presentation"),
        (&fibonacci(6), "has abelianisation"),
        (&fibonacci(8), "infinite"),
        (&fibonacci(9), "Golod-Shafarevich"),
        ("<a,b | a*b*a*b*a*b^-1*a^2*b^-1, a*b*a*b*a^-1*b^2*a^-1*b>", "infinite"),
    ] {
        let witness = order(text);
        assert!(witness.contains(reason), "{text}: {witness}");
    }
}

#[test]
fn coxeter_diagrams_agree_with_enumeration() {
    let mut rng = Rng::with_seed(1);
    let (mut finite, mut infinite) = (0, 0);
    for _ in 0..120 {
        let rank = rng.usize(1..=5);
        let mut label = || [2, 3, 3, 3, 3, 4, 5, 6][rng.usize(..8)];
        let labels: Vec<_> = (0..rank).map(|_| label()).collect();
        let mut edges: Vec<_> =
            (1..rank).map(|j| (rng.usize(j.saturating_sub(2)..j), j, labels[j])).collect();
        edges.extend((rng.u8(..6) == 0).then_some((0, rank - 1, 3)));
        let relators = coxeter(rank, &edges);
        // The largest finite Coxeter group of rank 5 or less is H4 x A1, of order 28,800.
        match (verdict(rank, &relators), enumerated(rank, &relators, 35_000)) {
            (Verdict::Finite(order), Some(index)) if order == index.into() => finite += 1,
            (Verdict::Infinite(_), None) => infinite += 1,
            other => panic!("{edges:?}: {other:?}"),
        }
    }
    assert!(finite > 30 && infinite > 20, "{finite} finite, {infinite} infinite");
}

#[test]
fn chains_of_subgroups_reach_large_orders() {
    let type_e = |rank| {
        coxeter(rank, &(2..rank).map(|i| (i - 1, i, 3)).chain([(0, 3, 3)]).collect::<Vec<_>>())
    };
    let coxeter_element = |rank| (0..rank).map(Letter::generator).collect::<Word>();
    for (rank, order, coxeter_number) in
        [(6, 51_840u64, 12), (7, 2_903_040, 18), (8, 696_729_600, 30)]
    {
        let mut relators = type_e(rank);
        assert_eq!(verdict(rank, &relators), Verdict::Finite(order.into()));
        // A redundant relator hides the Coxeter presentation.
        relators.push(coxeter_element(rank).pow(coxeter_number));
        assert_eq!(verdict(rank, &relators), Verdict::Finite(order.into()));
    }
    // Here the upper bound is not attained: the centre is factored out.
    let relators = [type_e(8), vec![coxeter_element(8).pow(15)]].concat();
    assert_eq!(verdict(8, &relators), Verdict::Finite(348_364_800u32.into()));
    // Moore's presentation of the symmetric group of degree 13.
    let commutators: Vec<_> = (2..=6).map(|j| format!("[a,b^{j}]^2")).collect();
    let text = format!("<a,b | a^2, b^13, (a*b)^12, [a,b]^3, {}>", commutators.join(", "));
    assert_eq!(order(&text), "6227020800");
}

#[test]
fn random_finite_groups_agree_with_enumeration() {
    let mut rng = Rng::with_seed(2);
    let mut compared = 0;
    while compared < 150 {
        let rank = rng.usize(2..=3);
        let mut relator = |_| {
            let word: Word =
                (0..rng.usize(1..7)).map(|_| Letter::from_code(rng.usize(..2 * rank))).collect();
            word.pow(rng.i64(1..=4))
        };
        let relators: Vec<_> = (0..=rank).map(&mut relator).collect();
        if let Some(index) = enumerated(rank, &relators, 2000) {
            assert_eq!(verdict(rank, &relators), Verdict::Finite(index.into()), "{relators:?}");
            compared += 1;
        }
    }
}

#[test]
fn a_known_order_lets_the_search_stop_at_larger() {
    let against = |text, known: u32| {
        cosetta_investigate::order(&presentation(text), Some(&known.into()), &budget())
    };
    let heineken = "<a,b,c | [a,[a,b]] = c, [b,[b,c]] = a, [c,[c,a]] = b>";
    assert!(matches!(against(heineken, 60), Verdict::Larger(_)));
    assert_eq!(
        against("<a,b | a^2, b^3, (a*b)^7, [a,b]^8>", 10752),
        Verdict::Finite(10752u32.into())
    );
}

#[test]
fn a_lack_of_memory_ends_a_run_without_a_time_limit() {
    let higman = presentation("<a,b,c,d | a^b = a^2, b^c = b^2, c^d = c^2, d^a = d^2>");
    let control = Control::new(Limits::default().with_memory(1 << 20));
    let verdict = cosetta_investigate::order(&higman, None, &control);
    assert!(matches!(verdict, Verdict::Undecided(Stop::Memory { .. })), "{verdict:?}");
}

#[test]
fn a_recheck_takes_the_given_group_and_is_not_the_command_that_printed_it() {
    for (text, command) in [
        ("<a,b | a^1000000000000, b^2, [a^2,b]>", "verify"),
        ("<a,b | a^1000000000000*b^2, b^4, [a^2,b]>", "verify"),
        ("<a,b | a^2, b^3, (a*b)^7>", "verify"),
        ("<a,b,c | a^5, b^7, c^11, a*b*c>", "verify"),
        ("<a,b,c | c^-1*a*b, c^6, (a^5*b^7)^4>", "abelian"),
    ] {
        let verdict = cosetta_investigate::order(&presentation(text), None, &budget());
        let Verdict::Infinite(witness) = verdict else { panic!("{text}: {verdict:?}") };
        assert_eq!(witness.recheck().unwrap().arguments()[..2], [command, text]);
    }
}

#[test]
fn powers_are_reduced_by_known_orders() {
    assert_eq!(order("<a,b | a^4, b^4, b^16777215*a>"), "4");
    assert_eq!(order("<a,b | a^2, b^3, (a*b)^5*b^3000000000000*a^-4000000000000>"), "60");
}

#[test]
fn repeated_and_degenerate_powers_do_not_pass_for_a_diagram() {
    for (text, expected) in [
        ("<a,b | a^4, a^6, b^3, (a*b)^35, (b*a)^-10>", "60"),
        ("<a,b | a^7, b^14, a*b>", "7"),
        ("<a,b | a^3, b^3, (a*b)^3, (a*b^-1)^3>", "27"),
        ("<a,b | a^2, b^3, (a*b)^7, (a*b)^11>", "1"),
        ("<a,b,c | a^2, b^2, c^2, a*b, (a*c)^2, (b*c)^3>", "2"),
        ("<a,b,c | a^2, b^2, c^2, (a*b)^6, (a*b)^9, (b*c)^3, (a*c)^2, (c*a)^0>", "24"),
        ("<a,b | a^2, b^2, (a*b*a)^3>", "2"),
    ] {
        assert_eq!(order(text), expected, "{text}");
    }
}
