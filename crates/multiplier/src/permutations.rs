//! A permutation group: through a polycyclic presentation if it is soluble, and otherwise through
//! its Cayley graph on as few generators as a random search finds.

use crate::result::{GENERATION_TRIALS, Multiplier};
use crate::{cayley, cocycle, soluble};
use cosetta_cayley_graph::{cayley_graph, cayley_graph_bytes};
use cosetta_control::{Control, Stop};
use cosetta_perm::Perm;
use cosetta_schreier_sims::{StabiliserChain, order_lower_bound};
use fastrand::Rng;

/// The multiplier of the group that `generators` generate.
///
/// A soluble group may have any order. Any other takes time and memory in proportion to its order.
pub fn of_permutations(generators: &[Perm], control: &Control) -> Result<Multiplier, Stop> {
    if let Some(multiplier) = soluble::multiplier(generators, control)? {
        return Ok(multiplier);
    }
    let chain = StabiliserChain::new(generators, control)?;
    let order = u64::try_from(chain.order()).unwrap_or(u64::MAX);
    cocycle::require_size(2, order)?;
    let fewer = fewer_generators(&chain, generators.len(), control)?;
    let generators = fewer.as_deref().unwrap_or(generators);
    let rank = generators.len();
    cocycle::require_size(rank, order)?;
    drop(control.reserve(cayley_graph_bytes(rank, order).max(cocycle::bytes_needed(rank, order)))?);
    let table = cayley_graph(generators, chain.base(), Some(order), control)?;
    let tree = table.spanning_tree();
    let least = cayley::generators_needed(&table, &tree, control)?;
    cayley::on_these_generators(&table, &tree, least, control)
}

/// Fewer than `given` generators for a group that is not cyclic, if they are found.
fn fewer_generators(
    chain: &StabiliserChain,
    given: usize,
    control: &Control,
) -> Result<Option<Vec<Perm>>, Stop> {
    let mut random = Rng::with_seed(0);
    for count in 2..given {
        for _ in 0..GENERATION_TRIALS {
            let elements: Vec<_> =
                (0..count).map(|_| chain.choose_element(|n| random.u32(..n))).collect();
            if order_lower_bound(&elements, Some(chain.order()), control)? == *chain.order() {
                return Ok(Some(elements));
            }
        }
    }
    Ok(None)
}
