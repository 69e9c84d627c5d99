//! The question behind `cosetta multiplier`.

use cosetta_investigate::faithful_permutations;
use cosetta_multiplier::{
    Multiplier, cayley_graph_of, of_cayley_graph, of_permutations, of_polycyclic,
};
use cosetta_nilpotent_quotient::PcPresentation;
use cosetta_smith_normal_form::AbelianGroup;
use cosetta_todd_coxeter::Options;
use cosetta_word::Presentation;

use super::abelian::exponent_sums;
use super::order::obstacle;
use crate::action::faithful_action;
use crate::{Control, Error, Group, Limits, Stop};

/// A presented group that cannot be listed with this many cosets may be infinite, and one that
/// cannot in this much memory may be soluble and huge. Either is investigated first.
const DIRECT_COSETS: usize = 1 << 23;
const DIRECT_BYTES: u64 = 1 << 29;

/// The Schur multiplier of a finite group, and the lower bound on its number of relators.
///
/// A power-conjugate presentation, or a soluble group with a faithful action of moderate degree,
/// may have any order. The elements of any other group are listed.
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
    match by_listing(presentation, &control.child(Limits::default().with_memory(DIRECT_BYTES))) {
        Err(Error::Undecided(Stop::Size(_) | Stop::Memory { .. })) => {
            let generators = faithful_permutations(presentation, control).map_err(obstacle)?;
            Ok(of_permutations(&generators, control)?)
        }
        direct => direct,
    }
}

fn by_listing(presentation: &Presentation, control: &Control) -> Result<Multiplier, Error> {
    let relators = presentation.words(control.available_memory())?;
    let options = Options::default().with_max_cosets(DIRECT_COSETS);
    let table = cayley_graph_of(presentation.rank(), &relators, &options, control)?;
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
