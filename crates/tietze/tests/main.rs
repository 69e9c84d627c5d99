//! Simplified presentations are checked against coset enumeration and known shortest forms.

use cosetta_control::{Control, Limits, Stop};
use cosetta_tietze::{Effort, Goal, Options, Shortener, Simplified, simplify};
use cosetta_todd_coxeter::enumerate;
use cosetta_word::{Letter, Word};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const GOALS: [Goal; 3] = [Goal::Balanced, Goal::FewestGenerators, Goal::LeastLength];

/// Finite groups on two generators, where a capital is an inverse.
const FINITE: [&str; 6] = [
    "aa bbb ababababab",
    "aaaa aaBB abaB",
    "aa bb abababababab",
    "aaaaaaa bbb BabAA",
    "abAB aaaaaa bbbb",
    "abAAbaB aBaaaBAAA",
];

fn words(text: &str) -> Vec<Word> {
    let letter = |x: u8| {
        let generator = usize::from(x.to_ascii_lowercase() - b'a');
        Letter::from_code(2 * generator + usize::from(x.is_ascii_uppercase()))
    };
    text.split_whitespace().map(|word| word.bytes().map(letter).collect()).collect()
}

fn simplified(rank: usize, relators: &[Word], options: Options) -> Simplified {
    simplify(rank, relators, &options, &Control::unlimited()).unwrap()
}

/// The order of a finite group, and a test of whether a word is its identity.
fn word_problem(rank: usize, relators: &[Word]) -> (usize, impl Fn(&Word) -> bool + use<>) {
    let options = cosetta_todd_coxeter::Options::default();
    let table = enumerate(rank, relators, &[], &options, &Control::unlimited()).unwrap().table;
    (table.index(), move |word: &Word| table.trace(0, word) == 0)
}

fn any_word(longest: usize) -> impl Strategy<Value = Vec<usize>> {
    prop::collection::vec(0..64usize, 0..=longest)
}

fn word_on(rank: usize, codes: &[usize]) -> Word {
    codes.iter().map(|code| Letter::from_code(code % (2 * rank))).collect()
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 150, rng_seed: RngSeed::Fixed(5), failure_persistence: None, ..Default::default()
    })]

    #[test]
    fn the_two_maps_are_inverse_isomorphisms(
        group in 0..FINITE.len(),
        extra in prop::collection::vec(any_word(4), 0..5),
        products in prop::collection::vec((0..64usize, 0..64usize, any_word(2)), 0..4),
        goal in 0..GOALS.len(),
        kept in prop_oneof![3 => Just(0), 1 => 1..3usize],
    ) {
        let (mut rank, mut relators) = (2, words(FINITE[group]));
        for codes in &extra {
            relators.push(&word_on(rank, codes) * &Word::generator(rank).inverse());
            rank += 1;
        }
        for (target, other, by) in &products {
            let (target, other) = (target % relators.len(), other % relators.len());
            if target != other {
                relators[target] = &relators[target] * &relators[other].conjugate(&word_on(rank, by));
            }
        }
        let result = simplified(rank, &relators, Options::default().with_goal(GOALS[goal]).with_kept_generators(kept));
        let (definitions, images) = (result.definitions(), result.images(&Control::unlimited()).unwrap());
        let (old_order, holds_in_old) = word_problem(rank, &relators);
        let (new_order, holds_in_new) = word_problem(result.rank(), result.relators());
        prop_assert_eq!(old_order, new_order);
        prop_assert!(result.relators().iter().all(|word| holds_in_old(&word.substitute(definitions))));
        prop_assert!(relators.iter().all(|word| holds_in_new(&word.substitute(&images))));
        for (generator, image) in images.iter().enumerate() {
            let back = image.substitute(definitions);
            prop_assert!(holds_in_old(&(&back * &Word::generator(generator).inverse())));
        }
        prop_assert!((0..kept).all(|x| definitions[x] == Word::generator(x)));
    }

    #[test]
    fn shortening_keeps_the_element(group in 0..FINITE.len(), codes in any_word(80)) {
        let (relators, word) = (words(FINITE[group]), word_on(2, &codes));
        let short = Shortener::new(2, &relators, &Control::unlimited()).unwrap().shorten(&word).unwrap();
        prop_assert!(short.len() <= word.len());
        prop_assert!(word_problem(2, &relators).1(&(&short * &word.inverse())));
    }

    #[test]
    fn substitutions_undo_an_automorphism(moves in prop::collection::vec((0..4usize, 0..8usize), 0..14)) {
        let mut relator = words("abABcdCD").remove(0);
        for (generator, code) in moves.into_iter().filter(|(generator, code)| *generator != code / 2) {
            let mut images: Vec<Word> = (0..4).map(Word::generator).collect();
            images[generator].push(Letter::from_code(code));
            relator = relator.substitute(&images);
        }
        let result = simplified(4, &[relator], Options::default());
        prop_assert_eq!((result.rank(), result.length()), (4, 8));
    }
}

#[test]
fn the_goals_trade_generators_for_letters() {
    // Each generator is the square of the last, so one alone needs a relator of 2^10 letters.
    let squares = words("aaB bbC ccD ddE eeF ffG ggH hhI iiJ jj");
    let with = |goal| simplified(10, &squares, Options::default().with_goal(goal));
    assert_eq!(with(Goal::FewestGenerators).relators(), [Word::generator(0).pow(1024)]);
    assert!(with(Goal::LeastLength).length() <= 29);
}

#[test]
fn elimination_stops_before_it_blows_up() {
    let rank = 200;
    let square = |x| &Word::generator(x).pow(2) * &Word::generator((x + 1) % rank).inverse();
    let relators: Vec<Word> = (0..rank).map(square).collect();
    for goal in GOALS {
        let result = simplified(rank, &relators, Options::default().with_goal(goal));
        assert!(result.length() < 20_000, "{goal:?} gave {} letters", result.length());
    }
}

#[test]
fn powers_of_a_generator_leave_their_common_divisor() {
    let powers = [60_000, 84_000, 35_004].map(|exponent| Word::generator(0).pow(exponent));
    assert_eq!(simplified(1, &powers, Options::default()).relators(), [Word::generator(0).pow(12)]);
}

#[test]
fn a_power_with_a_generator_of_its_own_becomes_a_power_of_that() {
    let relators = words("aBaaBaaBa acacacacac");
    let result = simplified(3, &relators, Options::default().with_effort(Effort::Fast));
    assert_eq!(result.relators(), words("bbb ccccc"));
    assert_eq!(result.definitions(), words("a aBa ac"));
    assert_eq!(result.images(&Control::unlimited()).unwrap(), words("a aBa Ac"));
}

#[test]
fn free_and_trivial_groups_lose_their_relators() {
    for (rank, relators, free_rank) in [(0, "", 0), (3, "", 3), (2, "aa aaa ab", 0), (3, "abc", 2)]
    {
        let result = simplified(rank, &words(relators), Options::default());
        assert_eq!((result.rank(), result.length()), (free_rank, 0));
    }
}

#[test]
fn limits_are_obeyed() {
    let relators = [Word::from_signed(&[1, 2]).pow(100_000), Word::from_signed(&[1, 1, 2]).pow(9)];
    let options = Options::default().with_effort(Effort::Best);
    let small = Control::new(Limits::default().with_memory(1 << 20));
    assert!(matches!(simplify(2, &relators, &options, &small), Err(Stop::Memory { .. })));
    let cancelled = Control::unlimited();
    cancelled.cancel();
    assert_eq!(simplify(2, &relators, &options, &cancelled).err(), Some(Stop::Cancelled));
    let small_case = simplify(2, &words(FINITE[0]), &options, &cancelled).unwrap();
    assert_eq!(small_case.cut_short(), Some(&Stop::Cancelled));
    assert_eq!(word_problem(2, small_case.relators()).0, 60);
}
