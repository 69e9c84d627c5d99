//! The question behind `cosetta multiplier`.

use cosetta_multiplier::{
    Multiplier, cayley_graph_of, of_cayley_graph, of_permutations, of_polycyclic,
};
use cosetta_nilpotent_quotient::PcPresentation;
use cosetta_smith_normal_form::AbelianGroup;
use cosetta_todd_coxeter::Options;

use super::abelian::exponent_sums;
use crate::action::faithful_action;
use crate::{Control, Error, Group};

/// The Schur multiplier of a finite group, and the lower bound on its number of relators.
///
/// A power-conjugate presentation or a soluble permutation or matrix group may have any order.
/// The elements of any other group are listed.
pub fn multiplier(group: &Group, control: &Control) -> Result<Multiplier, Error> {
    let Group::Presentation(presentation) = group else {
        let generators = faithful_action(group, control)?.unwrap_or_default();
        return Ok(of_permutations(&generators, control)?);
    };
    if let Some(polycyclic) = PcPresentation::recognise(presentation, control)? {
        return Ok(of_polycyclic(&polycyclic, control)?);
    }
    let abelianisation = AbelianGroup::from_relations(&exponent_sums(presentation), control)?;
    if abelianisation.free_rank() > 0 {
        return Err(Error::Infinite(format!("its abelianisation is {abelianisation}")));
    }
    let relators = presentation.words(control.available_memory())?;
    let table = cayley_graph_of(presentation.rank(), &relators, &Options::default(), control)?;
    let _memory = control.reserve(table.bytes())?;
    Ok(of_cayley_graph(&table, control)?)
}

impl From<cosetta_multiplier::Error> for Error {
    fn from(error: cosetta_multiplier::Error) -> Self {
        match error {
            cosetta_multiplier::Error::Stopped(stop) => Self::Undecided(stop),
            cosetta_multiplier::Error::Infinite => {
                Self::Infinite("it has an infinite cyclic subgroup of finite index".into())
            }
            other => Self::Invalid(other.to_string()),
        }
    }
}
