use cosetta_control::Control;
use cosetta_todd_coxeter::{Enumeration, Strategy, index, validate};
use cosetta_word::Word;
use serde_json::Value;

use crate::support::{Problem, STRATEGIES, entries, options};

fn check_cases(slow: bool) {
    let cases = include_str!("../../../fixtures/cosets/cases.jsonl").lines();
    let cases = cases.map(|line| serde_json::from_str::<Value>(line).unwrap());
    for case in cases.filter(|case| case["slow"] == slow) {
        let text = |key: &str| case[key].as_str().unwrap();
        let (name, problem) = (text("name"), Problem::read(text("presentation"), text("subgroup")));
        let Enumeration { table, statistics, .. } = problem.solve(&options(Strategy::Auto));
        let (rank, control) = (problem.rank, Control::unlimited());
        let alone =
            index(rank, &problem.relators, &problem.subgroup, &options(Strategy::Auto), &control);
        assert_eq!(alone, Ok(statistics), "{name}");
        assert_eq!(case["index"], table.index(), "{name}");
        validate(&table, &problem.relators, &problem.subgroup, &Control::unlimited()).unwrap();
        assert!(table.spanning_tree().order().is_sorted(), "{name} is not standardised");
        for &strategy in STRATEGIES.iter().filter(|&&strategy| strategy != Strategy::Auto) {
            let other = problem.solve(&options(strategy)).table;
            assert!(entries(&other) == entries(&table), "{name} differs under {strategy}");
        }
    }
}

#[test]
fn every_strategy_gives_the_published_index() {
    check_cases(false);
}

#[test]
#[ignore = "takes about a minute"]
fn every_strategy_gives_the_published_index_of_the_slow_cases() {
    check_cases(true);
}

#[test]
fn threads_change_neither_the_statistics_nor_the_log() {
    let fibonacci =
        "<a,b,c,d,e,f,g | a*b = c, b*c = d, c*d = e, d*e = f, e*f = g, f*g = a, g*a = b>";
    for text in [fibonacci, "<a,b | a^2, b^3, (a*b)^7, [a,b]^8>"] {
        let problem = Problem::read(text, "");
        let [alone, together] = [1, 3].map(|threads| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            pool.install(|| problem.solve(&options(Strategy::Auto).with_definition_log(true)))
        });
        assert_eq!(alone.statistics, together.statistics);
        assert!(alone.definitions == together.definitions);
    }
}

/// The group is J1.
#[test]
fn hlt_is_frugal_when_some_relators_are_much_longer() {
    let long = "(a*b*(a*b*a*b^-1)^3)^5, (a*b*(a*b*a*b^-1)^6*a*b*a*b*(a*b^-1)^2)^2";
    let problem = Problem::read(&format!("<a,b | a^2, b^3, (a*b)^7, {long}>"), "");
    let found = problem.solve(&options(Strategy::Hlt));
    assert_eq!(found.table.index(), 175_560);
    assert!(found.statistics.max_cosets < 3 * 175_560);
}

/// The group is M11. With only gaps of two preferred, it takes about 46,000 cosets.
#[test]
fn felsch_is_frugal_when_the_relators_are_long() {
    let long = "a*b*a*b*a*b^-1*a*b*a*b^2*a*b^-1*a*b*a*b^-1*a*b^-1";
    let problem = Problem::read(&format!("<a,b | a^2, b^4, (a*b)^11, (a*b^2)^6, {long}>"), "");
    let found = problem.solve(&options(Strategy::Felsch));
    assert_eq!(found.table.index(), 7920);
    assert!(found.statistics.total_cosets < 2 * 7920);
}

/// A row has no marks for some of these relators. The index is 11! / (4! 5!), by the subgroup's diagram.
#[test]
fn relators_beyond_the_marks_close_everywhere() {
    const RANK: usize = 10;
    let pairs = (0..RANK).flat_map(|second| (0..=second).map(move |first| (first, second)));
    let relator = |(first, second): (usize, usize)| {
        let exponent = [1, 3].get(second - first).unwrap_or(&2);
        (&Word::generator(first) * &Word::generator(second)).pow(*exponent)
    };
    let subgroup = [0, 1, 2, 4, 5, 6, 7].map(Word::generator).to_vec();
    let problem = Problem { rank: RANK, relators: pairs.map(relator).collect(), subgroup };
    for strategy in STRATEGIES {
        let table = problem.solve(&options(strategy)).table;
        assert_eq!(table.index(), 13_860, "{strategy}");
        validate(&table, &problem.relators, &problem.subgroup, &Control::unlimited()).unwrap();
    }
}

#[test]
fn degenerate_presentations_have_their_index() {
    for strategy in STRATEGIES {
        let nothing = Problem { rank: 0, relators: vec![Default::default()], subgroup: Vec::new() };
        assert_eq!(nothing.solve(&options(strategy)).table.index(), 1);
        for (text, subgroup, index) in [
            ("<a | a>", "", 1),
            ("<a | a^2>", "1", 2),
            ("<a | a^-2, a^2, a^6>", "", 2),
            ("<a | a^2, a^3>", "", 1),
            ("<a | >", "a^-7", 7),
            ("<a,b | b*a^2*b^-1, b>", "", 2),
        ] {
            let found = Problem::read(text, subgroup).solve(&options(strategy));
            assert_eq!(found.table.index(), index, "{text} under {strategy}");
        }
    }
}
