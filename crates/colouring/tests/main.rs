//! Colourings against each other, against a replay of their deductions, and against published
//! relator counts.

use std::collections::HashSet;

use cosetta_cayley_graph::{CosetTable, SpanningTree, cayley_graph};
use cosetta_colouring::{
    Cause, Colouring, Edge, Error, Options, Strategy, bytes_needed, defining_relators,
};
use cosetta_control::{Control, Limits, Stop};
use cosetta_perm::Perm;
use cosetta_word::{Letter, Word};
use fastrand::Rng;

const STRATEGIES: [Strategy; 4] =
    [Strategy::Frontier, Strategy::Passes, Strategy::Counters, Strategy::Worklist];

/// The graph of the pointwise stabiliser of the first `points` points.
fn graph(generators: &[Perm], points: u32) -> CosetTable {
    cayley_graph(generators, &Vec::from_iter(0..points), None, &Control::unlimited()).unwrap()
}

fn symmetric(degree: u32) -> Vec<Perm> {
    [vec![0, 1], (0..degree).collect()].map(|cycle| Perm::from_cycles(&[cycle]).unwrap()).into()
}

fn dihedral(degree: u32) -> Vec<Perm> {
    let images = |map: &dyn Fn(u32) -> u32| Perm::from_images((0..degree).map(map).collect());
    vec![images(&|x| (x + 1) % degree).unwrap(), images(&|x| degree - 1 - x).unwrap()]
}

fn random_generators(rng: &mut Rng) -> Vec<Perm> {
    let degree = rng.u32(2..7);
    let random = |_| {
        let mut images = Vec::from_iter(0..degree);
        rng.shuffle(&mut images);
        Perm::from_images(images).unwrap()
    };
    (0..2 + degree % 2).map(random).collect()
}

fn crossings(table: &CosetTable, mut coset: u32, word: &[Letter]) -> Vec<Edge> {
    let cross = |&letter: &Letter| {
        let next = table.image(coset, letter);
        let from = std::mem::replace(&mut coset, next);
        Edge::new(if letter.is_inverse() { next } else { from }, letter.index())
    };
    word.iter().map(cross).collect()
}

/// Checks that each deduction obeys the rule, and that the rule allows no more.
fn replay(table: &CosetTable, colouring: &Colouring<'_>, relators: &[Word], loops: &[Word]) {
    let path = |coset| crossings(table, 0, &colouring.tree().representative(coset));
    let mut coloured: HashSet<Edge> = table.cosets().flat_map(path).collect();
    let gaps = |coloured: &HashSet<Edge>, coset, word: &[Letter]| -> Vec<Edge> {
        crossings(table, coset, word).into_iter().filter(|e| !coloured.contains(e)).collect()
    };
    for deduction in colouring.deductions() {
        let found = match deduction.cause {
            Cause::Relator { number, coset } => {
                let word = &relators[number];
                let conjugator = &word[..(word.len() - word.cyclic_core().len()) / 2];
                gaps(&coloured, table.trace(coset, conjugator), word.cyclic_core())
            }
            Cause::SubgroupLoop { number } => gaps(&coloured, 0, &loops[number]),
            _ => unreachable!(),
        };
        assert_eq!(found, [deduction.edge]);
        coloured.insert(deduction.edge);
    }
    assert_eq!(coloured.len() + colouring.uncoloured(), table.index() * table.rank());
    assert!(colouring.uncoloured_edges().all(|edge| !coloured.contains(&edge)));
    assert_eq!(colouring.uncoloured_edges().count(), colouring.uncoloured());
    for word in relators {
        assert!(table.cosets().all(|c| gaps(&coloured, c, word.cyclic_core()).len() != 1));
    }
    assert!(loops.iter().all(|word| gaps(&coloured, 0, word).len() != 1));
}

#[test]
fn every_strategy_reaches_the_closure_of_cayley_and_schreier_graphs() {
    let (control, mut rng) = (Control::unlimited(), Rng::with_seed(1));
    let mut groups: Vec<_> = (0..60).map(|_| random_generators(&mut rng)).collect();
    groups.extend([30, 50, 60, 64].map(dihedral));
    for generators in groups {
        let (whole, table) = (graph(&generators, 6), graph(&generators, rng.u32(1..6)));
        let mut relators =
            defining_relators(&whole, &[], Options::default(), &control).unwrap().relators();
        rng.shuffle(&mut relators);
        relators[0] = relators[0].conjugate(&Word::from_signed(&[1, -2]));
        for strategy in STRATEGIES {
            let options = Options::default().with_strategy(strategy).with_deduction_log(true);
            let mut colouring = Colouring::with_options(&table, options, &control).unwrap();
            let mut loops = Vec::new();
            for count in 1..=relators.len() {
                colouring.add_relator(&relators[count - 1]).unwrap();
                if let Some(edge) = colouring.next_uncoloured().filter(|_| count % 3 == 0) {
                    loops.push(colouring.loop_word(edge).pow(2 - count as i64 % 2));
                    colouring.add_subgroup_loop(&loops[loops.len() - 1]).unwrap();
                }
                colouring.close(&control).unwrap();
                replay(&table, &colouring, &relators[..count], &loops);
            }
        }
    }
}

#[test]
fn strategies_give_the_relators_that_gap_counts() {
    let table = graph(&symmetric(7), 6);
    let run = |strategy| {
        defining_relators(
            &table,
            &[],
            Options::default().with_strategy(strategy),
            &Control::unlimited(),
        )
    };
    let found = STRATEGIES.map(|strategy| run(strategy).unwrap().steps().to_vec());
    assert!(found.iter().all(|steps| *steps == found[0]));
    assert_eq!(found[0].len(), 5);
    assert_eq!(found[0].iter().map(|step| step.relator.len()).sum::<usize>(), 45);
    assert_eq!(found[0].iter().map(|step| step.coloured).sum::<usize>(), 5041);
}

#[test]
fn an_edge_crossed_twice_is_not_coloured() {
    let (table, control) = (graph(&symmetric(2)[..1], 1), Control::unlimited());
    for strategy in STRATEGIES {
        let kept = [4, 100].map(|exponent| Word::generator(0).pow(exponent));
        let found =
            defining_relators(&table, &kept, Options::default().with_strategy(strategy), &control);
        let steps: Vec<_> =
            found.unwrap().steps().iter().map(|s| (s.relator.len(), s.coloured)).collect();
        assert_eq!(steps, [(4, 0), (100, 0), (2, 1)]);
    }
}

#[test]
fn threads_change_nothing_and_memory_is_as_estimated() {
    let table = graph(&symmetric(9), 8);
    let run = |threads, record| {
        let control = Control::unlimited();
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        let options = Options::default().with_deduction_log(record);
        let found = pool.install(|| defining_relators(&table, &[], options, &control)).unwrap();
        (found, control.peak_memory())
    };
    let (one, three) = (run(1, true).0, run(3, true).0);
    assert_eq!(one.steps(), three.steps());
    for (number, step) in one.steps().iter().enumerate() {
        assert_eq!(one.deductions(number).len(), step.coloured);
        assert!(one.deductions(number) == three.deductions(number));
    }
    assert_eq!(table.bytes() + run(1, false).1, bytes_needed(2, 362_880));
    assert!(bytes_needed(2, 362_880) <= 362_880 * (16 * 2 + 32));
    assert_eq!(bytes_needed(2, u64::MAX), u64::MAX);
}

#[test]
fn a_long_power_is_traced_once() {
    let table = graph(&dihedral(100_000), 2);
    let found = defining_relators(&table, &[], Options::default(), &Control::unlimited()).unwrap();
    assert_eq!(found.relators().iter().map(|r| r.len()).collect::<Vec<_>>(), [2, 4, 100_000]);
}

/// The cosets of the normal subgroup of a metacyclic group, at each of which `a` is a loop.
#[test]
fn a_long_run_at_fixed_points_passes_its_colour_on() {
    let table = graph(&[Perm::identity(1000), dihedral(1000).remove(0)], 1);
    let (a, b, control) = (Word::generator(0), Word::generator(1), Control::unlimited());
    let relator = &a.conjugate(&b) * &a.pow(-70);
    let options = Options::default().with_deduction_log(true);
    let mut colouring = Colouring::with_options(&table, options, &control).unwrap();
    colouring.add_relator(&relator).unwrap();
    colouring.add_subgroup_loop(&a).unwrap();
    colouring.close(&control).unwrap();
    replay(&table, &colouring, &[relator], &[a]);
    // Colour passes one way only, and stops at the edge of `b` that the tree lacks.
    assert!((1..=501).contains(&colouring.uncoloured()));
}

#[test]
fn an_assumed_edge_spreads_from_any_tree() {
    let (table, control) = (graph(&dihedral(9), 1), Control::unlimited());
    let rotation = Letter::generator(0);
    let path: Vec<_> =
        (0..9).map(|steps| (table.trace(0, &vec![rotation; steps]), rotation)).collect();
    assert!(SpanningTree::from_edges(&table, &path).is_none());
    assert!(SpanningTree::from_edges(&table, &path[..7]).is_none());
    let tree = SpanningTree::from_edges(&table, &path[..8]).unwrap();
    let mut colouring = Colouring::with_tree(&table, tree, &control).unwrap();
    for relator in [&[1; 9][..], &[2, 2], &[1, 2, 1, 2]] {
        colouring.add_relator(&Word::from_signed(relator)).unwrap();
    }
    assert_eq!(colouring.close(&control), Ok(1));
    let edge = colouring.next_uncoloured().unwrap();
    colouring.assume(edge);
    assert_eq!((colouring.close(&control), colouring.uncoloured()), (Ok(8), 0));
}

#[test]
fn interrupted_work_resumes() {
    let (table, control) = (graph(&symmetric(6), 5), Control::unlimited());
    let relators = defining_relators(&table, &[], Options::default(), &control).unwrap().relators();
    let cancelled = Control::unlimited();
    cancelled.cancel();
    let mut colouring = Colouring::new(&table, &control).unwrap();
    relators.iter().for_each(|relator| colouring.add_relator(relator).unwrap());
    assert_eq!(colouring.close(&cancelled), Err(Stop::Cancelled));
    assert_eq!(colouring.close(&control), Ok(721));
}

#[test]
fn bad_requests_are_named() {
    let run = |points, kept: &[Word], control: &Control| {
        defining_relators(&graph(&symmetric(4), points), kept, Options::default(), control)
            .unwrap_err()
    };
    let control = Control::unlimited();
    assert_eq!(run(3, &[Word::identity(), Word::generator(0)], &control), Error::FalseRelator(1));
    assert_eq!(run(3, &[Word::generator(2)], &control), Error::FalseRelator(0));
    assert_eq!(run(1, &[], &control), Error::NotRegular);
    let small = Control::new(Limits::default().with_memory(100));
    assert!(matches!(run(3, &[], &small), Error::Stopped(Stop::Memory { .. })));
}
