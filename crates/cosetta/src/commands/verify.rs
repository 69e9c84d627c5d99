//! Checking guessed relators, or a certificate, against a finite group.

use cosetta_perm::Perm;
use cosetta_present::{Certificate, Certified, Options, Rejection};
use cosetta_schreier_sims::StabiliserChain;
use cosetta_word::{Expr, Presentation};

use super::order::{PresentedOrder, presented_order};
use crate::presented::permutations_of;
use crate::subgroup_spec::Permutations;
use crate::{Control, Error, Group, UBig};

/// Below this order, plain enumeration settles a right guess as quickly as anything.
const LEAST_ORDER_FOR_STAGES: u32 = 1_000_000;

/// Whether relators define a group.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// They do. This is its order.
    Defines(UBig),
    /// The relator at this position, from 0, is not the identity in the group.
    FalseRelator(usize),
    /// They all hold, but present a larger group. The text says how that is known.
    Larger(String),
}

/// Decides whether `relators` define the group on its generators.
pub fn verify(group: &Group, relators: &[Expr], control: &Control) -> Result<Verdict, Error> {
    if relators.iter().any(|relator| relator.rank() > group.alphabet().len()) {
        return Err(Error::Invalid("a relator uses a generator that the group lacks".into()));
    }
    let generators = permutations_of(group, control)?;
    let mut permutations = Permutations(&generators);
    for (position, relator) in relators.iter().enumerate() {
        control.check()?;
        if !relator.evaluate(&mut permutations).is_identity() {
            return Ok(Verdict::FalseRelator(position));
        }
    }
    let order = StabiliserChain::new(&generators, control)?.order().clone();
    if order >= LEAST_ORDER_FOR_STAGES.into()
        && needs_no_more(group, &generators, relators, control)
    {
        return Ok(Verdict::Defines(order));
    }
    let guess = Presentation::new(group.alphabet().clone(), relators.to_vec());
    Ok(match presented_order(&guess, Some(&order), control)? {
        PresentedOrder::Finite(found) if found == order => Verdict::Defines(order),
        PresentedOrder::Finite(found) => {
            Verdict::Larger(format!("its order is {found}, not {order}"))
        }
        PresentedOrder::Infinite(witness) => Verdict::Larger(format!("it is infinite: {witness}")),
        PresentedOrder::Larger(witness) => Verdict::Larger(witness),
    })
}

/// Whether completing the relators adds nothing, which can prove them up a chain of subgroups.
fn needs_no_more(group: &Group, generators: &[Perm], relators: &[Expr], control: &Control) -> bool {
    let Ok(words) = Expr::expand_all(relators, control.available_memory()) else { return false };
    let options = Options::default().with_relators(words);
    let completed = cosetta_present::present(group.alphabet(), generators, &options, control);
    completed.is_ok_and(|found| found.presentation.relators().len() == relators.len())
}

/// Checks a certificate. The inner error says which step of it fails.
pub fn verify_certificate(
    group: &Group,
    certificate: &Certificate,
    control: &Control,
) -> Result<Result<Certified, String>, Error> {
    match certificate.check(group.alphabet(), &permutations_of(group, control)?, control) {
        Err(Rejection::Undecided(stop)) => Err(stop.into()),
        checked => Ok(checked.map_err(|flaw| flaw.to_string())),
    }
}
