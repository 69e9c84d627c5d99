//! Deciding membership of a subgroup, and writing a member in the subgroup's generators.
//!
//! A word is a member as soon as it leads back to the first coset, so the enumeration need not
//! finish, and members are found in subgroups of infinite index too.

use cosetta_control::{Control, Stop};
use cosetta_word::{Letter, Word};

use crate::StraightLineProgram;
use crate::enumeration::Enumeration;
use crate::loops::require_rank;
use crate::words::Words;

/// Until this many cosets, the enumeration ignores the word, whose path would add coincidences.
const UNGUIDED_COSETS: u64 = 1 << 12;

/// Whether a word lies in a subgroup.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Membership {
    /// It is this word in the generators of the subgroup.
    Member(StraightLineProgram),
    /// It is proved to lie outside.
    Outside,
    /// The limit on cosets was reached.
    Unknown,
}

/// Writes `word` in `generators`, in the group with these relators on `rank` generators,
/// defining about `max_cosets` cosets at most.
///
/// # Panics
/// If a word uses a generator beyond `rank`.
pub fn rewrite(
    rank: usize,
    relators: &[Word],
    generators: &[Word],
    word: &Word,
    max_cosets: u64,
    control: &Control,
) -> Result<Membership, Stop> {
    require_rank(rank, word);
    Rewriter::new(rank, relators, generators, control)?.rewrite(word, max_cosets)
}

/// A modified enumeration that goes only as far as the questions put to it need.
pub(crate) struct Rewriter {
    enumeration: Enumeration<Words>,
    subgroup_rank: usize,
    group_is_free: bool,
    cosets_allowed: u64,
}

impl Rewriter {
    pub(crate) fn new(
        rank: usize,
        relators: &[Word],
        generators: &[Word],
        control: &Control,
    ) -> Result<Self, Stop> {
        let mut words = Words::new();
        let labelled = generators.iter().map(|word| Ok((word, words.add_generator()?)));
        let labelled: Vec<(&Word, Letter)> = labelled.collect::<Result<_, Stop>>()?;
        Ok(Self {
            enumeration: Enumeration::new(rank, relators, &labelled, words, control)?,
            subgroup_rank: generators.len(),
            group_is_free: relators.iter().all(|relator| relator.is_empty()),
            cosets_allowed: 0,
        })
    }

    pub(crate) fn rewrite(&mut self, word: &Word, max_cosets: u64) -> Result<Membership, Stop> {
        // With no relators, the loops of the generators have folded into Stallings's graph.
        let mut is_final = self.group_is_free;
        loop {
            match self.enumeration.trace(word) {
                Some((0, factors)) => {
                    let program = self.enumeration.labels.program(self.subgroup_rank, &factors);
                    return Ok(Membership::Member(program));
                }
                _ if is_final => return Ok(Membership::Outside),
                _ if self.cosets_allowed >= max_cosets => return Ok(Membership::Unknown),
                None if self.cosets_allowed >= UNGUIDED_COSETS => {
                    self.enumeration.define_path(word)?;
                }
                _ => {}
            }
            self.cosets_allowed =
                (self.cosets_allowed + self.cosets_allowed / 4 + 8).min(max_cosets);
            is_final = self.enumeration.run(self.cosets_allowed)?;
        }
    }
}
