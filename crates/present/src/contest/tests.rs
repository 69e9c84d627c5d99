//! The contest between the direct method and the chains.

use cosetta_word::Alphabet;

use super::*;
use crate::group::testing::fixture;
use crate::prove::certificate::Certificate;

fn contest<T>(name: &str, effort: Effort, ask: impl FnOnce(Contest<'_>) -> T) -> T {
    let options = Options::default().with_effort(effort);
    ask(Contest {
        group: &fixture(name),
        options: &options,
        is_piece: false,
        control: &Control::unlimited(),
    })
}

#[test]
fn the_direct_method_wins_on_a_small_group_and_a_chain_on_a_large_one() {
    let stages = |name| contest(name, Effort::Default, |it| it.run().unwrap().lower.len() + 1);
    assert_eq!(stages("m11"), 1);
    assert!(stages("m24") > 1);
}

#[test]
fn the_winner_weighs_no_more_than_any_chain_that_competed() {
    contest("m24", Effort::Default, |it| {
        let winner = it.weight(&it.run().unwrap());
        for chain in [Chain::ShortWords, Chain::Stabilisers] {
            for tuning in [Tuning::FAST, Tuning::DEFAULT_CHAIN] {
                assert!(winner <= it.weight(&it.attempt(chain, &tuning).unwrap().unwrap()));
            }
        }
    });
}

#[test]
fn the_direct_method_gives_up_only_when_it_cannot_win() {
    contest("m11", Effort::Default, |it| {
        let against = |weight| Tuning { weight_to_beat: Some(weight), ..Tuning::DEFAULT };
        assert!(it.build(&[], &against(60)).is_err());
        let mut best = it.build(&[], &Tuning::FAST).unwrap();
        let before = it.weight(&best);
        it.keep_best(&mut best, &[(Chain::ShortWords, against(60))]);
        assert_eq!(it.weight(&best), before);
        it.keep_best(&mut best, &[(Chain::ShortWords, against(before))]);
        assert!(it.weight(&best) < before);
    });
}

#[test]
fn a_chain_whose_top_stage_is_enumerated_is_certified() {
    for (name, order) in [("m12", 95_040u32), ("j2", 604_800)] {
        contest(name, Effort::Default, |it| {
            let tuning = Tuning { weight_to_beat: Some(u64::MAX), ..Tuning::ENUMERATED_CHAIN };
            let proof = it.attempt(Chain::ShortWords, &tuning).unwrap().unwrap();
            let was_coloured = proof.top.history.iter().any(|(_, edges)| edges.is_some());
            assert!(!proof.lower.is_empty() && !was_coloured);
            let names = Alphabet::standard(it.group.rank());
            let certificate = Certificate::new(&names, None, &order.into(), &proof);
            let certified = certificate.check(&names, &it.group.generators, it.control).unwrap();
            assert_eq!(certified.relators, proof.top.relators);
        });
    }
}
