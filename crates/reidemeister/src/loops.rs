//! The loops that relators trace in a coset table. Each gives a relator of the subgroup.

use cosetta_cayley_graph::SpanningTree;
use cosetta_word::{Letter, Word};

/// Panics unless the word is in `rank` generators. Any other would be read from the wrong row.
pub(crate) fn require_rank(rank: usize, word: &[Letter]) {
    assert!(word.iter().all(|letter| letter.index() < rank), "a word uses an unknown generator");
}

/// The relators cyclically reduced, without trivial or repeated ones, shortest first.
pub(crate) fn essential(rank: usize, relators: &[Word]) -> Vec<Word> {
    relators.iter().for_each(|relator| require_rank(rank, relator));
    let mut words: Vec<Word> = relators.iter().map(Word::canonical_relator).collect();
    words.retain(|word| !word.is_empty());
    words.sort_unstable();
    words.dedup();
    words
}

/// The cosets from which a cyclically reduced relator must be traced. A power `w^n` gives
/// conjugate relators all round a cycle of `w`, so one coset of each cycle is enough.
pub(crate) fn loop_starts(
    index: usize,
    relator: &Word,
    image: impl Fn(u32, Letter) -> u32,
) -> impl Iterator<Item = u32> {
    let (root, exponent) = relator.root();
    let mut covered = vec![false; if exponent > 1 { index } else { 0 }];
    (0..index as u32).filter(move |&start| {
        if exponent == 1 {
            return true;
        }
        let is_new = !covered[start as usize];
        let mut coset = start;
        while !std::mem::replace(&mut covered[coset as usize], true) {
            coset = root.iter().fold(coset, |coset, &letter| image(coset, letter));
        }
        is_new
    })
}

/// The element of the subgroup that goes down the tree, along an edge and back up.
pub(crate) fn schreier_generator(tree: &SpanningTree, from: u32, letter: Letter, to: u32) -> Word {
    let mut word = tree.representative(from);
    word.push(letter);
    word.append_inverse(&tree.representative(to));
    word
}
