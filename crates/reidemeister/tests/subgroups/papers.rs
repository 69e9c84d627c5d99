//! The worked examples of Campbell's thesis and of Neubüser and Sidki, and known families.

use cosetta_control::{Control, Limits, Stop};
use cosetta_reidemeister::{
    Membership, SubgroupPresentation, cyclic_subgroup, present_on_generators, present_subgroup,
    rewrite,
};
use cosetta_tietze::{Effort, Options};
use cosetta_word::Word;
use dashu_int::UBig;

use crate::{abelianisation, order, table, words};

fn presented(rank: usize, relators: &str, subgroup: &str) -> (usize, SubgroupPresentation) {
    let relators = words(relators);
    let table = table(rank, &relators, &words(subgroup));
    let found = present_subgroup(&relators, &table, &Options::default(), &Control::unlimited());
    (table.index(), found.unwrap())
}

fn on_given(rank: usize, relators: &str, subgroup: &str) -> (usize, SubgroupPresentation) {
    let (relators, subgroup) = (words(relators), words(subgroup));
    let (table, control) = (table(rank, &relators, &subgroup), Control::unlimited());
    let found = present_on_generators(&relators, &table, &subgroup, Effort::Default, &control);
    assert_eq!(found.as_ref().unwrap().definitions(), subgroup);
    (table.index(), found.unwrap())
}

fn invariants(presentation: &SubgroupPresentation) -> String {
    abelianisation(presentation.rank(), presentation.relators()).to_string()
}

fn cyclic(rank: usize, relators: &[Word]) -> (usize, Option<UBig>) {
    let found =
        cyclic_subgroup(rank, relators, &Word::generator(0), 1 << 20, &Control::unlimited());
    let found = found.unwrap().unwrap();
    (found.index(), found.order().cloned())
}

#[test]
fn cavicchiolis_first_group_has_order_120() {
    assert_eq!(cyclic(2, &words("abAAbaB aBaaaBAAA")), (12, Some(10u8.into())));
    assert_eq!(on_given(2, "abAAbaB aBaaaBAAA", "a").1.relators(), words("a^10"));
}

#[test]
fn cavicchiolis_second_group_has_a_subgroup_with_infinite_abelianisation() {
    let (index, found) = presented(2, "abAAbaB aBaaaBAAABaaaBAAA", "A bbab babb BaaaB");
    assert_eq!((index, invariants(&found).as_str()), (12, "C2 x Z^2"));
    // The paper's presentation has 4 generators and 5 relators.
    assert!(found.rank() <= 4 && found.relators().len() <= 5);
}

#[test]
fn heinekens_kernel_does_not_blow_up() {
    let kernel = "acb ABC bac a^5 aacbA abacA abACB abcAC abCBc aCBAc AABCa AAcbAA Abaca AbAAbA \
                  AbcaB AcAAcA bbAbbA b^5";
    let (index, found) = presented(3, "ABAbaBabC BCBcbCbcA CACacAcaB", kernel);
    assert_eq!((index, invariants(&found).as_str()), (60, "C2^5"));
    assert!(found.length() < 8000, "{} letters", found.length());
}

#[test]
fn campbells_worked_example_has_index_five() {
    let (index, found) = on_given(2, "bbabAA", "b abbbbA Abbbba");
    assert_eq!((index, invariants(&found).as_str()), (5, "Z"));
}

#[test]
fn campbells_trivial_group_is_trivial_on_his_generators() {
    let (index, found) = on_given(3, "AcaCC BabAA CbcBB", "a bb");
    assert_eq!((index, order(2, found.relators())), (1, 1));
}

#[test]
fn the_baumslag_solitar_group_needs_two_relators_on_x_and_a4() {
    let (index, found) = on_given(2, "BaabAAA", "b aaaa");
    assert_eq!((index, found.relators().len(), invariants(&found).as_str()), (1, 2, "Z"));
    assert!(found.length() <= 40, "{} letters", found.length());
}

#[test]
fn psl_2_23_keeps_its_order_on_other_generators() {
    let (index, found) = on_given(2, "a^23 bb (ab)^3 (aabaaaaaaaaaaaab)^3", "ab baa");
    assert_eq!((index, order(2, found.relators())), (1, 6072));
}

#[test]
fn the_klein_quartic_is_a_surface_of_genus_three() {
    let (triangle, quotient) = (words("aa bbb (ab)^7"), words("aa bbb (ab)^7 (ABab)^4"));
    let kernel = table(2, &quotient, &[]);
    let found = present_subgroup(&triangle, &kernel, &Options::default(), &Control::unlimited());
    let found = found.unwrap();
    assert_eq!((found.rank(), found.relators().len(), found.length()), (6, 1, 12));
}

#[test]
fn cyclic_orders_are_exact_beyond_machine_integers() {
    // Conjugation by b cubes a, and b has order 100.
    let expected = UBig::from(3u8).pow(100) - 1u8;
    assert_eq!(cyclic(2, &words("BabAAA b^100")), (100, Some(expected)));
    assert_eq!(cyclic(2, &words("Baba bb")), (2, None));
    assert_eq!(cyclic(1, &[]), (1, None));
}

#[test]
fn subgroups_of_infinite_index_have_members_and_undecided_words() {
    let control = Control::unlimited();
    let ask = |relators: &str, subgroup: &str, word: &str| {
        rewrite(2, &words(relators), &words(subgroup), &words(word)[0], 20_000, &control).unwrap()
    };
    let spelt = |membership| match membership {
        Membership::Member(program) => program.expand(&[], 1000, &control).unwrap(),
        _ => None,
    };
    assert_eq!(spelt(ask("abAB", "aa", "bbabbaaaBBBB")), words("aa").pop());
    assert_eq!(ask("abAB", "aa", "b"), Membership::Unknown);
    assert_eq!(spelt(ask("", "ab bA", "abbAab")), words("aba").pop());
    assert_eq!(ask("", "ab bA", "a"), Membership::Outside);
}

#[test]
fn an_endless_enumeration_obeys_its_limits() {
    let (relators, generator) = (words("aa bbb (ab)^7"), Word::generator(0));
    assert_eq!(cyclic_subgroup(2, &relators, &generator, 5000, &Control::unlimited()), Ok(None));
    let small = Control::new(Limits::default().with_memory(1 << 20));
    let stopped = cyclic_subgroup(2, &relators, &generator, u64::MAX, &small);
    assert!(matches!(stopped, Err(Stop::Memory { .. })));
}

/// Its letter would otherwise be looked up in the next coset's row.
#[test]
#[should_panic(expected = "unknown generator")]
fn a_word_in_an_unknown_generator_is_not_answered() {
    let word = Word::generator(1);
    let _ = rewrite(1, &words("a^6"), &words("a^2"), &word, 100, &Control::unlimited());
}
