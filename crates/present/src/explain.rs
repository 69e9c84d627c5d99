//! An account of how a presentation was found, in the user's generators.

use cosetta_word::Word;

use crate::involutions::Involutions;
use crate::proof::Proof;
use crate::spelling::spelling;

/// One step towards a presentation.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Step {
    /// Work begins on a group of the chain, the smallest first.
    #[non_exhaustive]
    Stage {
        /// The group's generators.
        generators: Vec<Word>,
        /// The generators of the subgroup whose cosets are the graph's nodes.
        subgroup: Vec<Word>,
        /// The number of those cosets.
        index: u64,
    },
    /// A relator is taken.
    #[non_exhaustive]
    Relator {
        /// The relator.
        word: Word,
        /// How many edges it coloured, if it came from a colouring.
        coloured: Option<u64>,
    },
}

pub(crate) fn steps(proof: &Proof, rank: usize) -> Vec<Step> {
    let involutions = Involutions::among(rank, &proof.top.relators);
    let mut generators: Vec<Word> = (0..rank).map(Word::generator).collect();
    let mut stages = Vec::new();
    for stage in std::iter::once(&proof.top).chain(proof.lower.iter().rev()) {
        let extra = stage.closing.extra.iter().map(|word| word.substitute(&generators));
        let letters: Vec<Word> = generators.iter().cloned().chain(extra).collect();
        let subgroup: Vec<Word> =
            stage.closing.subgroup.iter().map(|word| word.substitute(&letters)).collect();
        let relator = |(word, coloured): &(Word, Option<u64>)| Step::Relator {
            word: spelling(&word.substitute(&generators).cyclically_reduced(), &involutions),
            coloured: *coloured,
        };
        let opening = Step::Stage {
            generators: generators.clone(),
            subgroup: subgroup.clone(),
            index: stage.closing.index,
        };
        stages.push(
            std::iter::once(opening).chain(stage.history.iter().map(relator)).collect::<Vec<_>>(),
        );
        generators = subgroup;
    }
    stages.into_iter().rev().flatten().collect()
}
