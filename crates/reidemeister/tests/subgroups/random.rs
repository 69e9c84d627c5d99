//! Random subgroups of random finite groups, where the regular representation is the oracle.

use cosetta_cayley_graph::CosetTable;
use cosetta_control::Control;
use cosetta_reidemeister::{
    AbelianRelations, Membership, ReducedSchreier, SubgroupPresentation, cyclic_subgroup,
    present_on_generators, present_subgroup, rewrite,
};
use cosetta_tietze::{Effort, Options};
use cosetta_word::{Letter, Word};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::{abelian_group, abelianisation, order, table, words};

const FINITE: [(usize, &str); 9] = [
    (2, "aa bbb (ab)^7 (ABab)^4"),
    (2, "abAAbaB aBaaaBAAA"),
    (2, "a^16 bbbb BabAAA"),
    (2, "aaa bbb (ab)^3 (aB)^5"),
    (2, "aaaa bbbb (ab)^2 (aB)^6"),
    (2, "aa b^6 (ab)^5 (aBab)^3 (aBBabb)^2"),
    (3, "aa bb cc (ab)^5 (bc)^3 (ac)^2"),
    (3, "a^4 b^6 c^5 abAB acAC bcBc"),
    (3, "aaa bbb ccc (ab)^2 (bc)^2 (ca)^2"),
];

#[derive(Debug)]
struct Case {
    rank: usize,
    relators: Vec<Word>,
    generators: Vec<Word>,
    word: Word,
}

impl Case {
    fn tables(&self) -> (CosetTable, CosetTable) {
        (table(self.rank, &self.relators, &[]), table(self.rank, &self.relators, &self.generators))
    }

    fn assert_presented_by(&self, found: &SubgroupPresentation) {
        let (regular, cosets) = self.tables();
        let definitions = found.definitions();
        assert!(definitions.iter().all(|word| cosets.trace(0, word) == 0));
        assert_eq!(table(self.rank, &self.relators, definitions).index(), cosets.index());
        let holds = |relator: &Word| regular.trace(0, &relator.substitute(definitions)) == 0;
        assert!(found.relators().iter().all(holds));
        assert_eq!(order(found.rank(), found.relators()) * cosets.index(), regular.index());
    }
}

/// A group of the list or a quotient of it, on generators changed by Nielsen moves.
fn cases() -> impl Strategy<Value = Case> {
    let word = |longest| prop::collection::vec(0..12usize, 0..=longest);
    let moves = prop::collection::vec((0..6usize, 0..12usize), 0..3);
    let power = (word(4), 2..8i64);
    let parts = (0..FINITE.len(), prop::option::weighted(0.3, power), moves);
    (parts, prop::collection::vec(word(8), 0..4), word(30)).prop_map(|(parts, subgroup, word)| {
        let (group, power, moves) = parts;
        let (rank, mut relators) = (FINITE[group].0, words(FINITE[group].1));
        let spell = |codes: &Vec<usize>| -> Word {
            codes.iter().map(|code| Letter::from_code(code % (2 * rank))).collect()
        };
        relators.extend(power.map(|(base, exponent)| spell(&base).pow(exponent)));
        for (generator, code) in moves {
            let mut images: Vec<Word> = (0..rank).map(Word::generator).collect();
            if generator % rank != code / 2 % rank {
                images[generator % rank].append(&spell(&vec![code]));
            }
            relators = relators.iter().map(|relator| relator.substitute(&images)).collect();
        }
        Case {
            rank,
            relators,
            generators: subgroup.iter().map(spell).collect(),
            word: spell(&word),
        }
    })
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 120, rng_seed: RngSeed::Fixed(5), failure_persistence: None, ..Default::default()
    })]

    #[test]
    fn subgroup_presentations_have_the_right_order(case in cases()) {
        let (options, control) = (Options::default(), Control::unlimited());
        let found = present_subgroup(&case.relators, &case.tables().1, &options, &control).unwrap();
        case.assert_presented_by(&found);
    }

    #[test]
    fn presentations_on_given_generators_have_the_right_order(case in cases()) {
        let (cosets, control) = (case.tables().1, Control::unlimited());
        let found = present_on_generators(&case.relators, &cosets, &case.generators, Effort::Fast, &control);
        prop_assert_eq!(found.as_ref().unwrap().definitions(), &case.generators);
        case.assert_presented_by(&found.unwrap());
    }

    #[test]
    fn abelian_relations_agree_with_the_reduced_presentation(case in cases()) {
        let (cosets, control) = (case.tables().1, Control::unlimited());
        let matrix = AbelianRelations::new(&case.relators, &cosets, &control).unwrap();
        let rows = matrix.rows().map(|row| row.iter().map(|&(column, value)| (column as usize, value)));
        let reduced = ReducedSchreier::new(&case.relators, &cosets, &control).unwrap();
        let expected = abelianisation(reduced.rank(), &reduced.relators(&control).unwrap());
        prop_assert_eq!(abelian_group(matrix.columns(), rows), expected);
        for column in 0..matrix.columns() {
            prop_assert_eq!(matrix.rewrite(&matrix.generator(column)), Some(vec![(column as u32, 1)]));
        }
        let generated = table(case.rank, &case.relators, &reduced.primary_generators());
        prop_assert_eq!(generated.index(), cosets.index());
    }

    #[test]
    fn rewriting_gives_the_same_element(case in cases()) {
        let ((regular, cosets), control) = (case.tables(), Control::unlimited());
        let coset = cosets.trace(0, &case.word);
        let member = &case.word * &cosets.spanning_tree().representative(coset).inverse();
        let ask = |word| rewrite(case.rank, &case.relators, &case.generators, word, u64::MAX, &control).unwrap();
        prop_assert_eq!(ask(&case.word) == Membership::Outside, coset != 0);
        let Membership::Member(program) = ask(&member) else { panic!("a member was refused") };
        let spelt = program.expand(&[], usize::MAX, &control).unwrap().unwrap();
        prop_assert_eq!(regular.trace(0, &spelt.substitute(&case.generators)), regular.trace(0, &member));
    }

    #[test]
    fn a_cyclic_subgroup_gives_the_order_of_the_group(case in cases()) {
        let found = cyclic_subgroup(case.rank, &case.relators, &case.word, u64::MAX, &Control::unlimited());
        let found = found.unwrap().unwrap();
        prop_assert_eq!(found.index(), table(case.rank, &case.relators, &[case.word]).index());
        prop_assert_eq!(found.order().map(|order| order * found.index()), Some(order(case.rank, &case.relators).into()));
    }
}
