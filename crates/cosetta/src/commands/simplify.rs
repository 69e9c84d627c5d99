//! The question behind `cosetta simplify`.

use cosetta_word::{Alphabet, Presentation, Word};

use crate::presented::presentation_of;
use crate::{Control, Error, Group, Stop, tietze};

/// A simpler presentation of a group, with the isomorphism in both directions.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SimplifiedGroup {
    /// The presentation. A generator that survives keeps its name; new ones are `t1`, `t2`, ….
    pub presentation: Presentation,
    /// The new generators as words in the old.
    pub definitions: Vec<Word>,
    /// The old generators as words in the new.
    pub images: Vec<Word>,
    /// The limit that ended the search for a better presentation early, if one did.
    pub cut_short: Option<Stop>,
}

/// Simplifies a presentation by Tietze transformations.
pub fn simplify(
    group: &Group,
    options: &tietze::Options,
    control: &Control,
) -> Result<SimplifiedGroup, Error> {
    let given = presentation_of(group, control)?;
    let relators = given.words(control.available_memory())?;
    let simplified = tietze::simplify(given.rank(), &relators, options, control)?;
    let definitions = simplified.definitions().to_vec();
    let alphabet = names_for(&definitions, given.alphabet());
    Ok(SimplifiedGroup {
        presentation: Presentation::from_words(alphabet, simplified.relators().to_vec()),
        definitions,
        images: simplified.images(control)?,
        cut_short: simplified.cut_short().cloned(),
    })
}

fn names_for(definitions: &[Word], old: &Alphabet) -> Alphabet {
    let mut fresh = (1..).map(|number| format!("t{number}")).filter(|x| old.index_of(x).is_none());
    let mut is_taken = vec![false; old.len()];
    let names = definitions.iter().filter_map(|definition| match definition[..] {
        [x] if !x.is_inverse() && !std::mem::replace(&mut is_taken[x.index()], true) => {
            Some(old.name(x.index()).to_owned())
        }
        _ => fresh.next(),
    });
    Alphabet::new(names).expect("no name is used twice")
}
