//! A simplified presentation of a subgroup, on whatever generators make it short.

use cosetta_cayley_graph::CosetTable;
use cosetta_control::{Control, Stop};
use cosetta_tietze::{Options, Simplified, simplify};
use cosetta_word::Word;
use hashbrown::HashMap;

use crate::ReducedSchreier;

/// A presentation of a subgroup, with its generators as words of the group.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SubgroupPresentation {
    pub(crate) definitions: Vec<Word>,
    pub(crate) relators: Vec<Word>,
}

impl SubgroupPresentation {
    /// Takes the result of simplifying a presentation whose generator `i` is `generator(i)`.
    pub(crate) fn after(simplified: &Simplified, generator: impl Fn(usize) -> Word) -> Self {
        let mut spelt = HashMap::new();
        let mut spell = |definition: &Word| {
            let mut word = Word::identity();
            for letter in definition.iter() {
                let factor =
                    spelt.entry(letter.index()).or_insert_with(|| generator(letter.index()));
                if letter.is_inverse() { word.append_inverse(factor) } else { word.append(factor) }
            }
            word
        };
        let definitions = simplified.definitions().iter().map(&mut spell).collect();
        Self { definitions, relators: simplified.relators().to_vec() }
    }

    /// The number of generators.
    pub fn rank(&self) -> usize {
        self.definitions.len()
    }

    /// The generators as words of the group.
    pub fn definitions(&self) -> &[Word] {
        &self.definitions
    }

    /// The relators.
    pub fn relators(&self) -> &[Word] {
        &self.relators
    }

    /// The total number of letters in the relators.
    pub fn length(&self) -> usize {
        self.relators.iter().map(|relator| relator.len()).sum()
    }
}

/// Presents the subgroup that has this coset table in the group with these relators, by the
/// reduced Reidemeister–Schreier method and Tietze transformations. A limit that is reached
/// during the search for further gains is no error: the best presentation so far is returned.
///
/// # Panics
/// If a relator does not hold in the table.
pub fn present_subgroup(
    relators: &[Word],
    table: &CosetTable,
    options: &Options,
    control: &Control,
) -> Result<SubgroupPresentation, Stop> {
    let schreier = ReducedSchreier::new(relators, table, control)?;
    let simplified = simplify(schreier.rank(), &schreier.relators(control)?, options, control)?;
    Ok(SubgroupPresentation::after(&simplified, |generator| schreier.generator(generator)))
}
