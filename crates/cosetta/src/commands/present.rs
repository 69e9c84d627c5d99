//! Defining relators for a finite group.

use std::time::Duration;

use cosetta_multiplier::{Multiplier, of_permutations};
use cosetta_notation::write_expr;
use cosetta_perm::Perm;
use cosetta_present::{Effort, Method, Options, Presented};
use cosetta_word::Expr;

use crate::presented::permutations_of;
use crate::{Control, Error, Group, Limits, SubgroupSpec};

/// How long the best effort may search when the caller sets no time limit.
const BEST_EFFORT_TIME: Duration = Duration::from_secs(60);

/// Enough for the multiplier of an insoluble group of order about five million.
const MULTIPLIER_MEMORY: u64 = 300 << 20;

/// How to present a group.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct PresentOptions {
    /// How hard to try for a short result.
    pub effort: Effort,
    /// How relators are found.
    pub method: Method,
    /// The subgroup for the top stage. It is chosen if it is not given.
    pub subgroup: Option<SubgroupSpec>,
    /// Relators that the result begins with.
    pub relators: Vec<Expr>,
    /// Whether to present the group on a small generating set of its own choosing.
    pub fewer_generators: bool,
    /// Whether to make a certificate.
    pub certificate: bool,
    /// Whether to list the steps.
    pub explain: bool,
}

/// Finds a short presentation of a finite group on its generators, and proves it.
pub fn present(
    group: &Group,
    options: &PresentOptions,
    control: &Control,
) -> Result<Presented, Error> {
    let generators = permutations_of(group, control)?;
    let mut chosen = Options::default()
        .with_effort(options.effort)
        .with_method(options.method)
        .with_relators(Expr::expand_all(&options.relators, control.available_memory())?)
        .with_fewer_generators(options.fewer_generators)
        .with_certificate(options.certificate)
        .with_steps(options.explain);
    if let Some(spec) = &options.subgroup {
        chosen = chosen.with_subgroup(spec.generators(group, control)?);
    }

    let mut control = control.clone();
    if options.effort == Effort::Best && control.remaining_time().is_none() {
        control = control.child(Limits::default().with_time(BEST_EFFORT_TIME));
    }
    if (options.effort == Effort::Best || options.fewer_generators)
        && let Some(multiplier) = multiplier_if_cheap(&generators, &control)
    {
        chosen = chosen.with_bounds(multiplier.rank(), multiplier.least_generators());
    }
    cosetta_present::present(group.alphabet(), &generators, &chosen, &control).map_err(|error| {
        match error {
            cosetta_present::Error::FalseRelator(position) => {
                let relator = write_expr(&options.relators[position], group.alphabet());
                Error::Invalid(format!("the relator {relator} does not hold in the group"))
            }
            other => other.into(),
        }
    })
}

/// The bounds only save searching, so they get a small share of the budget.
fn multiplier_if_cheap(generators: &[Perm], control: &Control) -> Option<Multiplier> {
    let time = control.remaining_time().unwrap_or(BEST_EFFORT_TIME) / 4;
    let share = Limits::default().with_memory(MULTIPLIER_MEMORY).with_time(time);
    of_permutations(generators, &control.child(share)).ok()
}
