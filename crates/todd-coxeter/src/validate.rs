//! Checking a complete table against a presentation. It shares no code with the enumerator.
//!
//! A relator `w^n` is traced once round each cycle of `w`, so it costs the index times `|w|`.

use cosetta_cayley_graph::CosetTable;
use cosetta_control::{Control, Stop};
use cosetta_word::{Letter, Word};

/// Why a table was not accepted. Positions and cosets count from 0, and from 1 in the messages.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Invalid {
    /// The table is not a transitive action by permutations.
    #[error("the table is not a transitive action")]
    NotAnAction,
    /// A word has a letter that the table lacks.
    #[error("a word uses a generator that the table lacks")]
    UnknownGenerator,
    /// A relator moves a coset.
    #[error("relator {} moves coset {}", position + 1, coset + 1)]
    Relator {
        /// Its position among the relators.
        position: usize,
        /// A coset that it moves.
        coset: u32,
    },
    /// A generator of the subgroup moves the base coset.
    #[error("subgroup generator {} moves the first coset", position + 1)]
    SubgroupGenerator {
        /// Its position among the subgroup's generators.
        position: usize,
    },
    /// A limit was reached before the check was done.
    #[error(transparent)]
    Stopped(#[from] Stop),
}

/// Checks that the table is a transitive action of the presented group in which `subgroup` fixes
/// coset 0. That proves that the subgroup's index is a multiple of the table's, or infinite.
pub fn validate(
    table: &CosetTable,
    relators: &[Word],
    subgroup: &[Word],
    control: &Control,
) -> Result<(), Invalid> {
    if relators.iter().chain(subgroup).any(|word| word.rank() > table.rank()) {
        return Err(Invalid::UnknownGenerator);
    }
    let _memory =
        control.reserve((table.index() * (size_of::<u32>() + size_of::<bool>())) as u64)?;
    check_action(table, control)?;
    if let Some(position) = subgroup.iter().position(|word| table.trace(0, word) != 0) {
        return Err(Invalid::SubgroupGenerator { position });
    }
    for (position, relator) in relators.iter().enumerate() {
        if let Some(coset) = moved_coset(table, relator, control)? {
            return Err(Invalid::Relator { position, coset });
        }
    }
    Ok(())
}

fn check_action(table: &CosetTable, control: &Control) -> Result<(), Invalid> {
    if table.index() == 0 {
        return Err(Invalid::NotAnAction);
    }
    let mut reached = vec![false; table.index()];
    reached[0] = true;
    let (mut pending, mut ticker) = (vec![0], control.ticker());
    while let Some(coset) = pending.pop() {
        ticker.tick(table.rank())?;
        for letter in Letter::all(table.rank()) {
            let image = table.image(coset, letter);
            if image as usize >= table.index() || table.image(image, letter.inverse()) != coset {
                return Err(Invalid::NotAnAction);
            }
            if !std::mem::replace(&mut reached[image as usize], true) {
                pending.push(image);
            }
        }
    }
    if reached.contains(&false) { Err(Invalid::NotAnAction) } else { Ok(()) }
}

/// A coset whose cycle under the relator's root has a length that does not divide the exponent.
fn moved_coset(table: &CosetTable, relator: &Word, control: &Control) -> Result<Option<u32>, Stop> {
    if relator.is_empty() {
        return Ok(None);
    }
    let (root, exponent) = relator.root();
    let (mut seen, mut ticker) = (vec![false; table.index()], control.ticker());
    for start in table.cosets() {
        let (mut coset, mut length) = (start, 0);
        while !std::mem::replace(&mut seen[coset as usize], true) {
            ticker.tick(root.len())?;
            coset = table.trace(coset, root);
            length += 1;
        }
        if length > 0 && !exponent.is_multiple_of(length) {
            return Ok(Some(start));
        }
    }
    Ok(None)
}
