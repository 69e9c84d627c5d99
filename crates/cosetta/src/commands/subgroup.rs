//! The question behind `cosetta subgroup`.

use cosetta_reidemeister::{ReducedSchreier, present_on_generators, present_subgroup};
use cosetta_word::{Alphabet, Expr, Presentation, Word};

use crate::subgroup_spec::Resolved;
use crate::{Control, Error, Group, Stop, SubgroupSpec, tietze};

/// The options of [`subgroup`].
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct SubgroupOptions {
    /// Which generators the presentation has.
    pub generators: SubgroupGenerators,
    /// The goal and effort of the simplification.
    pub simplification: tietze::Options,
}

/// The generators on which a subgroup is presented.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum SubgroupGenerators {
    /// Whichever make the presentation simplest.
    #[default]
    Simplified,
    /// Exactly the words that name the subgroup.
    Given,
    /// Those of the reduced Reidemeister–Schreier method, with no simplification.
    Schreier,
}

/// A subgroup with a presentation of its own.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PresentedSubgroup {
    /// The index in the group.
    pub index: usize,
    /// A presentation on `h1`, `h2`, ….
    pub presentation: Presentation,
    /// Those generators as words in the group's.
    pub definitions: Vec<Word>,
}

/// Presents a subgroup of finite index.
pub fn subgroup(
    group: &Group,
    spec: &SubgroupSpec,
    options: &SubgroupOptions,
    control: &Control,
) -> Result<PresentedSubgroup, Error> {
    let is_given = options.generators == SubgroupGenerators::Given;
    if is_given && !matches!(spec, SubgroupSpec::Words(_)) {
        return Err(Error::Invalid("only a subgroup named by words has given generators".into()));
    }
    let found = spec.resolve(group, control)?;
    let (relators, table) = (&found.relators, &found.table);
    let (definitions, relators) = match (options.generators, found.words.as_deref()) {
        (SubgroupGenerators::Schreier, _) => {
            let schreier = ReducedSchreier::new(relators, table, control)?;
            let definitions = (0..schreier.rank()).map(|number| schreier.generator(number));
            (definitions.collect(), schreier.relators(control)?)
        }
        (_, Some([])) => (Vec::new(), Vec::new()),
        (_, Some([generator])) => return cyclic(&found, generator, is_given, control),
        (SubgroupGenerators::Given, Some(words)) => {
            let effort = options.simplification.effort();
            let presented = present_on_generators(relators, table, words, effort, control)?;
            (words.to_vec(), presented.relators().to_vec())
        }
        _ => {
            let presented = present_subgroup(relators, table, &options.simplification, control)?;
            (presented.definitions().to_vec(), presented.relators().to_vec())
        }
    };
    let presentation = Presentation::from_words(names(definitions.len()), relators);
    Ok(PresentedSubgroup { index: table.index(), presentation, definitions })
}

pub(crate) fn names(rank: usize) -> Alphabet {
    Alphabet::numbered("h", rank)
}

/// A cyclic subgroup is its own abelianisation, so its one relator needs no words.
fn cyclic(
    found: &Resolved,
    generator: &Word,
    keep_generator: bool,
    control: &Control,
) -> Result<PresentedSubgroup, Error> {
    let (mut definitions, mut relators) = (vec![generator.clone()], Vec::new());
    if let Some(order) = found.abelianisation(control)?.order() {
        let too_large = |_| Stop::Size(format!("the relator h1^{order} has too large an exponent"));
        match i64::try_from(&order).map_err(too_large)? {
            1 if keep_generator => relators.push(Word::generator(0).into()),
            1 => definitions.clear(),
            order => relators.push(Expr::Power(Box::new(Word::generator(0).into()), order)),
        }
    }
    let presentation = Presentation::new(names(definitions.len()), relators);
    Ok(PresentedSubgroup { index: found.table.index(), presentation, definitions })
}
