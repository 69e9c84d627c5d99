//! The question behind `cosetta cosets`.

use cosetta_cayley_graph::CosetTable;
use cosetta_todd_coxeter::{self as todd_coxeter, Options, Statistics};

use crate::presented::presentation_of;
use crate::{Control, Error, Group, Stop, SubgroupSpec};

/// A coset enumeration, finished or not.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Cosets {
    /// The complete, standardised table, or the limit that was reached first.
    pub table: Result<CosetTable, Stop>,
    /// The cost, or how far the enumeration got.
    pub statistics: Statistics,
}

/// Enumerates the cosets of a subgroup. A group of permutations or matrices is presented first.
pub fn cosets(
    group: &Group,
    subgroup: &SubgroupSpec,
    options: &Options,
    control: &Control,
) -> Result<Cosets, Error> {
    let generators = subgroup.generators(group, control)?;
    let presentation = presentation_of(group, control)?;
    let relators = presentation.words(control.available_memory())?;
    match todd_coxeter::enumerate(presentation.rank(), &relators, &generators, options, control) {
        Ok(found) => Ok(Cosets { table: Ok(found.table), statistics: found.statistics }),
        Err(todd_coxeter::Error::Stopped { stop, statistics }) => {
            Ok(Cosets { table: Err(stop), statistics })
        }
        Err(error) => Err(Error::Invalid(error.to_string())),
    }
}
