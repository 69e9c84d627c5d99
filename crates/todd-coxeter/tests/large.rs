//! Tables large enough for surveys and for lifting, against plain Felsch, which uses neither.

use cosetta_control::Control;
use cosetta_todd_coxeter::{Strategy, index, validate};

use crate::support::{Problem, entries, options};

const GROUPS: [(&str, usize); 8] = [
    ("<a,b | a^31, b^31, [a,b,a], [a,b,b]>", 29_791),
    ("<a,b | a^7, b^4, [a,a^b], [a,a^(b^2)]>", 9604),
    ("<a,b | a^211, b^105, a^b = a^4>", 22_155),
    ("<a,b,c | a^30, b^24, c^36, [a,b], [a,c], [b,c]>", 25_920),
    ("<a,b | a^37, b^2, (a*b)^3, (a^4*b*a^19*b)^2>", 25_308),
    ("<a,b | a^2, b^3, (a*b)^7, [a,b]^8>", 10_752),
    // The stated exponents are not the orders, so nothing can be lifted.
    ("<a,b | a^600, b^600, a^150*b^50, a^50*b^150, [a,b]>", 10_000),
    ("<a,b | a^2, b^8, (a*b)^7, [a,b]^3, [a,b^2]^2, [a,b^3]^2, [a,b^4]^2>", 40_320),
];

#[test]
fn lifted_and_surveyed_tables_are_those_of_felsch() {
    for (text, order) in GROUPS {
        for subgroup in ["1", "a*b^-1"] {
            let problem = Problem::read(text, subgroup);
            let expected = problem.solve(&options(Strategy::Felsch)).table;
            assert!(subgroup != "1" || expected.index() == order, "{text}: {}", expected.index());
            for strategy in [Strategy::Auto, Strategy::Hlt, Strategy::Mixed] {
                let found = problem.solve(&options(strategy));
                assert!(entries(&found.table) == entries(&expected), "{text} under {strategy}");
                let statistics = found.statistics;
                assert_eq!(statistics.live_cosets, expected.index());
                assert!(statistics.max_cosets >= statistics.live_cosets);
                assert!(statistics.total_cosets >= statistics.max_cosets as u64);
            }
        }
    }
}

#[test]
fn lifting_saves_most_of_the_work() {
    let problem = Problem::read(GROUPS[0].0, "1");
    let work = |strategy| problem.solve(&options(strategy)).statistics.work;
    assert!(5 * work(Strategy::Auto) < work(Strategy::Mixed).min(work(Strategy::Hlt)));
}

#[test]
fn a_survey_may_be_stopped_anywhere() {
    let (mut rng, control) = (fastrand::Rng::with_seed(1), Control::unlimited());
    for (text, order) in GROUPS {
        let problem = Problem::read(text, "1");
        let (mut enumerator, mut cap) =
            (problem.start(&options(Strategy::Hlt).with_max_work(0)), 1);
        while enumerator.run(&control).unwrap().index().is_none() {
            cap += rng.usize(..=cap / 64 + 1);
            enumerator.set_max_cosets(cap);
            enumerator.set_max_work(enumerator.statistics().work + rng.u64(1..50_000));
        }
        let table = enumerator.finish(&control).unwrap().table;
        assert_eq!(table.index(), order, "{text}");
        validate(&table, &problem.relators, &[], &control).unwrap();
    }
}

#[test]
fn threads_that_share_a_survey_change_nothing() {
    let problem = Problem::read("<a,b | a^6, b^7, [a,a^b], [a,a^(b^2)], [a,a^(b^3)]>", "1");
    let on = |threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        let (options, control) = (options(Strategy::Hlt), Control::unlimited());
        pool.install(|| index(2, &problem.relators, &[], &options, &control).unwrap())
    };
    let alone = on(1);
    assert_eq!(alone.live_cosets, 6usize.pow(7) * 7);
    assert_eq!(alone, on(3));
}
