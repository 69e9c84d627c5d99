use std::collections::HashMap;

use cosetta_control::Control;
use cosetta_todd_coxeter::{Enumerator, Strategy, validate};
use cosetta_word::{Letter, Word};

use crate::support::{Problem, STRATEGIES, entries, options, random_word, solvable_problems};

/// Lists a permutation group breadth first. Returns its standard table, and one relator for each
/// edge outside the tree.
fn list_elements(generators: &[Vec<usize>]) -> (Vec<u32>, Vec<Word>) {
    let apply = |point: usize, letter: Letter| match &generators[letter.index()] {
        images if letter.is_inverse() => images.iter().position(|&image| image == point).unwrap(),
        images => images[point],
    };
    let identity: Vec<_> = (0..generators[0].len()).collect();
    let mut elements = vec![(identity.clone(), Word::identity())];
    let mut numbers = HashMap::from([(identity, 0)]);
    let (mut table, mut relators, mut visited) = (Vec::new(), Vec::new(), 0);
    while let Some((element, word)) = elements.get(visited).cloned() {
        visited += 1;
        for letter in Letter::all(generators.len()) {
            let product: Vec<_> = element.iter().map(|&point| apply(point, letter)).collect();
            let path = &word * &Word::from(letter);
            let number = *numbers.entry(product.clone()).or_insert(elements.len());
            match elements.get(number) {
                Some((_, known)) => relators.push((&path * &known.inverse()).canonical_relator()),
                None => elements.push((product, path)),
            }
            table.push(number as u32);
        }
    }
    relators.sort();
    relators.dedup();
    (table, relators)
}

#[test]
fn a_presented_permutation_group_gives_back_its_cayley_graph() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..60 {
        let (rank, degree) = (rng.usize(1..=3), rng.usize(2..=5));
        let mut generators = vec![(0..degree).collect::<Vec<_>>(); rank];
        generators.iter_mut().for_each(|images| rng.shuffle(images));
        let (table, relators) = list_elements(&generators);
        let problem = Problem { rank, relators, subgroup: Vec::new() };
        for strategy in STRATEGIES {
            assert_eq!(entries(&problem.solve(&options(strategy)).table), table, "{generators:?}");
        }
    }
}

#[test]
fn the_strategies_agree_on_random_presentations() {
    for (problem, expected) in solvable_problems(2, 1500) {
        for strategy in STRATEGIES {
            let table = problem.solve(&options(strategy)).table;
            validate(&table, &problem.relators, &problem.subgroup, &Control::unlimited()).unwrap();
            assert_eq!(entries(&table), expected, "{problem:?} under {strategy}");
        }
    }
}

#[test]
fn words_added_to_a_stopped_run_count_as_if_given_at_the_start() {
    let (mut rng, control) = (fastrand::Rng::with_seed(3), Control::unlimited());
    for (problem, expected) in solvable_problems(4, 500) {
        for strategy in STRATEGIES {
            let bare = Problem { rank: problem.rank, relators: Vec::new(), subgroup: Vec::new() };
            let mut enumerator = bare.start(&options(strategy));
            let words = problem.relators.iter().chain(&problem.subgroup);
            for (position, word) in words.enumerate() {
                if position < problem.relators.len() {
                    enumerator.add_relator(word).unwrap();
                } else {
                    enumerator.add_subgroup_generator(word).unwrap();
                }
                enumerator.set_max_work(enumerator.statistics().work + rng.u64(..3000));
                enumerator.run(&control).unwrap();
            }
            enumerator.set_max_work(u64::MAX);
            let table = enumerator.finish(&control).unwrap().table;
            assert_eq!(entries(&table), expected, "{problem:?} under {strategy}");
        }
    }
}

#[test]
fn a_run_may_be_stopped_anywhere_and_only_members_close() {
    let (mut rng, control) = (fastrand::Rng::with_seed(5), Control::unlimited());
    for (problem, expected) in solvable_problems(6, 300) {
        let table = problem.solve(&options(Strategy::Felsch)).table;
        for strategy in STRATEGIES {
            let (mut enumerator, mut cap) = (problem.start(&options(strategy).with_max_work(0)), 1);
            while enumerator.run(&control).unwrap().index().is_none() {
                assert!(enumerator.statistics().max_cosets <= cap);
                let word = random_word(problem.rank, 8, &mut rng);
                assert!(!enumerator.closes(&word) || table.trace(0, &word) == 0);
                cap += rng.usize(..4);
                enumerator.set_max_cosets(cap);
                enumerator.set_max_work(enumerator.statistics().work + rng.u64(1..60));
            }
            let word = random_word(problem.rank, 8, &mut rng);
            assert_eq!(enumerator.closes(&word), table.trace(0, &word) == 0);
            assert_eq!(entries(&enumerator.finish(&control).unwrap().table), expected);
        }
    }
}

#[test]
fn a_reused_enumerator_behaves_as_a_new_one() {
    let (mut rng, control) = (fastrand::Rng::with_seed(7), Control::unlimited());
    let mut reused = Enumerator::default();
    for _ in 0..1000 {
        let problem = Problem::random(&mut rng);
        let options = options(STRATEGIES[rng.usize(..4)]).with_max_cosets(300).with_max_work(9000);
        reused.reset(problem.rank, &problem.relators, &problem.subgroup, &options).unwrap();
        let mut fresh = problem.start(&options);
        assert_eq!(reused.run(&control), fresh.run(&control));
        assert_eq!(reused.statistics(), fresh.statistics());
    }
}
