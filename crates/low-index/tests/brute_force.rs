//! The listing against all pairs of permutations of a few points.

use std::collections::{BTreeMap, BTreeSet};

use cosetta_cayley_graph::CosetTable;
use cosetta_low_index::Search;
use cosetta_word::{Alphabet, Letter, Presentation};

use crate::support::{listing, random_group, random_word};

const MAX_INDEX: u32 = 4;

fn permutations(degree: u32) -> Vec<Vec<u32>> {
    let Some(last) = degree.checked_sub(1) else { return vec![Vec::new()] };
    let with_last = |shorter: Vec<u32>| {
        (0..=last as usize)
            .map(move |place| [&shorter[..place], &[last], &shorter[place..]].concat())
    };
    permutations(last).into_iter().flat_map(with_last).collect()
}

fn transitive_actions(degree: u32) -> Vec<CosetTable> {
    let all = permutations(degree);
    let preimage =
        |images: &[u32], point| images.iter().position(|&image| image == point).unwrap() as u32;
    let action = |a: &[u32], b: &[u32]| {
        let row = |point: u32| {
            [a[point as usize], preimage(a, point), b[point as usize], preimage(b, point)]
        };
        CosetTable::from_rows(2, (0..degree).flat_map(row).collect()).ok()
    };
    all.iter().flat_map(|a| all.iter().filter_map(|b| action(a, b))).collect()
}

/// The standard table of the stabiliser of `base`.
fn standard_rows(table: &CosetTable, base: u32) -> Vec<u32> {
    let (mut order, mut rows) = (vec![base], Vec::new());
    for row in 0..table.index() {
        for letter in Letter::all(table.rank()) {
            let image = table.image(order[row], letter);
            if !order.contains(&image) {
                order.push(image);
            }
            rows.push(order.iter().position(|&coset| coset == image).unwrap() as u32);
        }
    }
    rows
}

fn compare(group: &Presentation, actions: &[CosetTable]) {
    let relators = group.words(u64::MAX).unwrap();
    let mut expected = BTreeMap::new();
    for table in actions {
        if relators
            .iter()
            .all(|relator| table.cosets().all(|coset| table.trace(coset, relator) == coset))
        {
            let conjugates: BTreeSet<_> =
                table.cosets().map(|base| standard_rows(table, base)).collect();
            expected.insert((table.index(), conjugates.first().unwrap().clone()), conjugates.len());
        }
    }
    let found = listing(&Search::new(group, MAX_INDEX as usize));
    let found =
        found.iter().map(|class| ((class.index(), class.rows().to_vec()), class.conjugates()));
    assert_eq!(found.collect::<Vec<_>>(), Vec::from_iter(expected), "{group:?}");
}

#[test]
fn random_presentations() {
    let actions: Vec<_> = (1..=MAX_INDEX).flat_map(transitive_actions).collect();
    let mut random = fastrand::Rng::with_seed(2);
    for _ in 0..300 {
        compare(&random_group(&mut random), &actions);
    }
}

#[test]
fn relators_on_both_sides_of_the_length_that_is_scanned() {
    let actions: Vec<_> = (1..=MAX_INDEX).flat_map(transitive_actions).collect();
    let mut random = fastrand::Rng::with_seed(3);
    for _ in 0..100 {
        let relator = random_word(2, 1000, &mut random);
        compare(&Presentation::from_words(Alphabet::standard(2), [relator]), &actions);
    }
}
