//! Graphs against a plain search over whole permutations.

use std::collections::HashMap;

use cosetta_cayley_graph::{CosetTable, cayley_graph, schreier_graph};
use cosetta_control::{Control, Limits, Stop};
use cosetta_perm::Perm;
use cosetta_word::Letter;

fn letters(generators: &[Perm]) -> Vec<Perm> {
    generators.iter().flat_map(|g| [g.clone(), g.inverse()]).collect()
}

fn plain_graph(generators: &[Perm]) -> CosetTable {
    let letters = letters(generators);
    let mut elements = vec![Perm::default()];
    let mut numbers = HashMap::from([(Perm::default(), 0)]);
    let mut entries = Vec::new();
    while let Some(element) = elements.get(entries.len() / letters.len()) {
        let product = element * &letters[entries.len() % letters.len()];
        entries.push(*numbers.entry(product.clone()).or_insert_with(|| {
            elements.push(product);
            elements.len() as u32 - 1
        }));
    }
    CosetTable::from_rows(generators.len(), entries).unwrap()
}

fn symmetric(degree: u32) -> Vec<Perm> {
    [vec![0, 1], (0..degree).collect()].map(|cycle| Perm::from_cycles(&[cycle]).unwrap()).into()
}

#[test]
fn cayley_graphs_are_standard_whatever_order_is_expected() {
    let generators = symmetric(7);
    let expected = plain_graph(&generators);
    assert!(expected.is_regular());
    for order in [None, Some(5040), Some(700), Some(9000)] {
        let base = [0, 1, 2, 3, 4, 5, 99];
        let graph = cayley_graph(&generators, &base, order, &Control::unlimited()).unwrap();
        assert_eq!(graph, expected);
    }
}

#[test]
fn a_base_longer_than_a_key_stays_within_the_memory_figure() {
    let swaps: Vec<_> =
        (0..12).map(|i| Perm::from_cycles(&[[40 * i, 40 * i + 1]]).unwrap()).collect();
    let base: Vec<u32> = (0..480).step_by(20).collect();
    let control = Control::unlimited();
    assert_eq!(cayley_graph(&swaps, &base, Some(4096), &control).unwrap(), plain_graph(&swaps));
    assert!(control.peak_memory() <= 4096 * (16 * 12 + 32));
}

#[test]
fn trivial_groups_have_one_node() {
    for generators in [vec![], vec![Perm::identity(3); 2]] {
        let graph = cayley_graph(&generators, &[], None, &Control::unlimited()).unwrap();
        assert_eq!((graph.rank(), graph.index()), (generators.len(), 1));
    }
}

#[test]
fn the_action_on_pairs() {
    let letters = letters(&symmetric(30));
    let act = |pair: &[u32], letter: Letter, image: &mut [u32]| {
        image.copy_from_slice(&[0, 1].map(|i| letters[letter.code()].image(pair[i])));
        image.sort_unstable();
    };
    let graph = schreier_graph(2, &[0, 1], None, act, &Control::unlimited()).unwrap();
    assert_eq!(graph.index(), 30 * 29 / 2);
    assert!(!graph.is_regular());
    assert_eq!(graph.permutations()[0].moved_points().count(), 2 * 28);
    let tree = graph.spanning_tree();
    for coset in graph.cosets() {
        assert_eq!(graph.trace(0, &tree.representative(coset)), coset);
        assert_eq!(tree.depth(coset), tree.representative(coset).len());
    }
    assert_eq!(graph.standardised(), graph);
}

#[test]
fn standardising_renumbers() {
    let rotation = |rows: [u32; 6]| CosetTable::from_rows(1, rows.into()).unwrap();
    assert_eq!(rotation([2, 1, 0, 2, 1, 0]).standardised(), rotation([1, 2, 2, 0, 0, 1]));
    assert!(CosetTable::from_rows(1, vec![0, 0, 1, 1]).is_err());
    assert!(CosetTable::from_rows(1, vec![1, 0, 0, 1]).is_err());
}

#[test]
fn a_graph_too_large_is_refused_with_its_size() {
    let control = Control::new(Limits::default().with_memory(1 << 20));
    let base: Vec<u32> = (0..11).collect();
    let refusal = cayley_graph(&symmetric(12), &base, Some(479_001_600), &control);
    assert_eq!(refusal.unwrap_err(), Stop::Memory { needed: 479_001_600 * 32 });
    let refusal = cayley_graph(&symmetric(12), &base, None, &control);
    assert!(matches!(refusal, Err(Stop::Memory { .. })));
}
