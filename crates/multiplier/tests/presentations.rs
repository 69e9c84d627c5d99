use cosetta_cayley_graph::CosetTable;
use cosetta_control::Control;
use cosetta_multiplier::{
    Error, Multiplier, cayley_graph_of, of_cayley_graph, of_permutations, of_polycyclic,
};
use cosetta_nilpotent_quotient::PcPresentation;
use cosetta_notation::{Group, read_group};
use cosetta_todd_coxeter::{Options, enumerate};
use cosetta_word::{Presentation, Word};

const SMALL_GROUPS: &str = include_str!("../../../fixtures/multiplier/small-groups.tsv");

fn presentation(text: &str) -> Presentation {
    match read_group(text).unwrap() {
        Group::Presentation(presentation) => presentation,
        _ => panic!("not a presentation: {text}"),
    }
}

fn table(text: &str, subgroup: &[Word]) -> CosetTable {
    let presentation = presentation(text);
    let relators = presentation.words(u64::MAX).unwrap();
    let found = enumerate(
        presentation.rank(),
        &relators,
        subgroup,
        &Options::default(),
        &Control::unlimited(),
    );
    found.unwrap().table
}

fn by_collection(text: &str) -> Multiplier {
    let control = Control::unlimited();
    let polycyclic = PcPresentation::recognise(&presentation(text), &control).unwrap().unwrap();
    of_polycyclic(&polycyclic, &control).unwrap()
}

fn by_listing(text: &str) -> Multiplier {
    of_cayley_graph(&elements(text).unwrap(), &Control::unlimited()).unwrap()
}

fn elements(text: &str) -> Result<CosetTable, Error> {
    let presentation = presentation(text);
    let relators = presentation.words(u64::MAX).unwrap();
    cayley_graph_of(presentation.rank(), &relators, &Options::default(), &Control::unlimited())
}

#[test]
fn a_cyclic_subgroup_of_finite_index_may_prove_the_group_infinite() {
    assert_eq!(elements("<a,b | a^b = a^-1, b^2 = a*b*a*b^-1>").err(), Some(Error::Infinite));
}

#[test]
fn the_groups_of_the_paper_agree_with_gap_by_every_route() {
    assert_eq!(SMALL_GROUPS.lines().count(), 934);
    for (index, line) in SMALL_GROUPS.lines().enumerate() {
        let [name, multiplier, bound, text] = line.split('\t').collect::<Vec<_>>()[..] else {
            panic!("not four fields: {line}")
        };
        let found = by_collection(text);
        assert_eq!(found.group().to_string(), multiplier, "{name}");
        assert_eq!(found.relator_bound().to_string(), bound, "{name}");
        assert!(found.generators_proved(), "{name}");
        if index % 3 == 0 {
            assert_eq!(by_listing(text), found, "{name}");
            let regular = table(text, &[]).permutations();
            assert_eq!(of_permutations(&regular, &Control::unlimited()).unwrap(), found, "{name}");
        }
    }
}

#[test]
fn a_group_of_order_two_to_the_31_needs_no_listing_in_either_order() {
    let text = include_str!("../../../fixtures/multiplier/sylow-2-of-S32.txt");
    let (names, relators) = text[1..].split_once(" | ").unwrap();
    let reversed = format!("<{} | {relators}", names.rsplit(',').collect::<Vec<_>>().join(","));
    for found in [by_collection(text), by_collection(&reversed)] {
        assert_eq!((found.group().to_string().as_str(), found.relator_bound()), ("C2^20", 25));
    }
}

#[test]
fn large_relative_orders_are_exact() {
    let found = by_collection("<a,b | a^6000000000, b^4000000000, [a,b]>");
    assert_eq!((found.group().to_string().as_str(), found.relator_bound()), ("C2000000000", 3));
}

#[test]
fn ordinary_presentations_have_their_published_multipliers() {
    for (text, multiplier, generators) in [
        ("<a | a>", "1", 0),
        ("<a,b | a^2, b^3, [a,b]>", "1", 1),
        ("<a,b | a^2, b^3, (a*b)^5>", "C2", 2),
        ("<a,b | a^3 = b^5 = (a*b)^2>", "1", 2),
        ("<a,b,c,d | a^2, b^3, (a*b)^5, c, d = a>", "C2", 2),
        ("<a,b | a^2, b^3, (a*b)^7, [a,b]^4>", "C2", 2),
        ("<a,b | a^2, b^2, (a*b)^1000>", "C2", 2),
        ("<a,b | a^2, b^2, (a*b)^1001>", "1", 2),
        ("<a,b | a^48, b^72, [a,b]>", "C24", 2),
        (
            "<a,b,c,d | a^2, b^2, c^2, d^2, (a*b)^3, (b*c)^4, (c*d)^3, [a,c], [a,d], [b,d]>",
            "C2^2",
            2,
        ),
    ] {
        assert_eq!(elements(text).unwrap().standardised(), table(text, &[]), "{text}");
        let found = by_listing(text);
        assert_eq!(found.group().to_string(), multiplier, "{text}");
        assert_eq!(
            (found.least_generators(), found.generators_proved()),
            (generators, true),
            "{text}"
        );
    }
}

/// This group needs three generators, but its abelianisation is cyclic.
#[test]
fn a_lower_bound_is_not_passed_off_as_the_least_number() {
    let text = "<t,a,b | t^2, a^3, b^3, a^t = a^2, b^t = b^2, [a,b]>";
    for found in [by_collection(text), by_listing(text)] {
        assert_eq!(found.group().to_string(), "C3");
        assert_eq!((found.least_generators(), found.generators_proved()), (2, false));
    }
}

#[test]
fn the_table_of_a_subgroup_that_is_not_normal_is_refused() {
    let cosets = table("<a,b | a^2, b^3, (a*b)^2>", &[Word::generator(0)]);
    assert_eq!(of_cayley_graph(&cosets, &Control::unlimited()), Err(Error::NotRegular));
}

#[test]
fn a_relator_beyond_the_rank_is_an_error_and_not_a_limit() {
    let found =
        cayley_graph_of(1, &[Word::generator(1)], &Options::default(), &Control::unlimited());
    assert_eq!(found.err(), Some(Error::UnknownGenerator));
}
