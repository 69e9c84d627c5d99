//! The question behind `cosetta rewrite`.

use cosetta_reidemeister::{Membership, StraightLineProgram};
use cosetta_word::{Alphabet, Expr, Word};

use crate::commands::names;
use crate::presented::presentation_of;
use crate::{Control, Error, Group, SubgroupSpec, reidemeister};

/// A longer word is left as a straight-line program.
const LONGEST_WORD: usize = 1_000_000;

/// Whether a word is in a subgroup, and how.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Rewritten {
    /// The names `h1`, `h2`, … of the subgroup's generators.
    pub alphabet: Alphabet,
    /// Those generators as words in the group's.
    pub definitions: Vec<Word>,
    /// The word in those generators, or `None` if it is proved not to be a member.
    pub member: Option<Spelling>,
}

/// An element in the generators of a subgroup.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Spelling {
    /// Written out.
    Word(Word),
    /// Too long to write out.
    Program(StraightLineProgram),
}

/// Decides whether a word is in a subgroup, and writes it in the subgroup's generators.
pub fn rewrite(
    group: &Group,
    spec: &SubgroupSpec,
    word: &Expr,
    control: &Control,
) -> Result<Rewritten, Error> {
    let presentation = presentation_of(group, control)?;
    let relators = presentation.words(control.available_memory())?;
    let definitions = spec.generators(group, control)?;
    let word = word.expand(control.available_memory())?;
    let rank = presentation.rank();
    let member =
        match reidemeister::rewrite(rank, &relators, &definitions, &word, u64::MAX, control)? {
            Membership::Member(program) => {
                Some(match program.expand(&[], LONGEST_WORD, control)? {
                    Some(word) => Spelling::Word(word),
                    None => Spelling::Program(program),
                })
            }
            _ => None,
        };
    Ok(Rewritten { alphabet: names(definitions.len()), definitions, member })
}
