//! A complete chain for a soluble group, without Schreier generators (Sims, "Computing the order
//! of a solvable permutation group"; Seress, *Permutation Group Algorithms*, section 7.1).
//!
//! A normal subgroup with a complete chain grows by one abelian layer at a time. Each new
//! generator normalises what is there, so its powers are all that the chain can lack. The cost
//! is the degree times a power of the logarithm of the order.

use cosetta_control::{Control, Stop};
use cosetta_perm::Perm;

use crate::element::{Generator, identity, is_identity, multiply, power};
use crate::levels::{Levels, residue, sift};
use crate::membership::Membership;
use crate::support::Support;

enum Closure {
    /// The larger chain, and the conjugates that were added to it.
    Abelian(Levels, Vec<Vec<u32>>),
    /// A commutator of two conjugates, outside the normal subgroup.
    Commutator(Vec<u32>),
}

/// A complete chain, and the generators of a subnormal series from the bottom up.
pub(crate) struct SolubleChain {
    pub(crate) chain: Levels,
    series: Vec<Vec<u32>>,
}

/// Generators for a soluble group, each of which normalises the group that the earlier ones
/// generate and lies outside it. `None` if the group is not soluble.
pub fn subnormal_generators(
    generators: &[Perm],
    control: &Control,
) -> Result<Option<Vec<Perm>>, Stop> {
    let support = Support::new(generators, &[]);
    let local = generators.iter().filter_map(|generator| support.restrict(generator));
    let local: Vec<_> = local.map(|images| Generator::new(&images)).collect();
    let membership = Membership { degree: support.len(), known_base: None, control };
    let soluble = soluble_chain(Levels::new(support.len(), &[]), &local, membership)?;
    Ok(soluble.map(|found| found.series.iter().map(|element| support.extend(element)).collect()))
}

/// Extends the complete chain of a subgroup that `generators` normalise to one for the group that
/// they generate with it. `None` if the quotient is not soluble.
pub(crate) fn soluble_chain(
    mut normal: Levels,
    generators: &[Generator],
    membership: Membership,
) -> Result<Option<SolubleChain>, Stop> {
    // Dixon: a soluble group of degree n has derived length at most 2.5 log_3 n < 2 log_2 n.
    let longest_derived_series = 2 * (normal.degree.max(1).ilog2() + 1);
    let mut series = Vec::new();
    for generator in generators {
        while let Some(mut element) = residue(&normal.levels, generator.forward.to_vec()) {
            let mut derived_depth = 0;
            normal = loop {
                match normal_closure(&normal, element, generators, membership)? {
                    Closure::Abelian(larger, added) => {
                        series.extend(added);
                        break larger;
                    }
                    Closure::Commutator(deeper) => element = deeper,
                }
                derived_depth += 1;
                if derived_depth > longest_derived_series {
                    return Ok(None);
                }
            };
        }
    }
    Ok(Some(SolubleChain { chain: normal, series }))
}

/// The normal closure of `normal` and `element`, which lies outside it, provided that the
/// closure is abelian modulo `normal`.
fn normal_closure(
    normal: &Levels,
    element: Vec<u32>,
    generators: &[Generator],
    membership: Membership,
) -> Result<Closure, Stop> {
    let mut closure = normal.clone();
    let mut added: Vec<Generator> = Vec::new();
    // Each entry stands for a conjugate of an added element by a generator.
    let mut pending: Vec<(usize, &Generator)> = Vec::new();
    let mut next = Some(element);
    while let Some(conjugate) = next.take().map(|images| Generator::new(&images)) {
        for earlier in &added {
            let commutator = |images: &mut [u32]| {
                multiply(images, &earlier.inverse);
                conjugate.apply_conjugate(&earlier.forward, images);
            };
            if membership.residue(&normal.levels, commutator)?.is_some() {
                let mut deeper = identity(normal.degree);
                commutator(&mut deeper);
                return Ok(Closure::Commutator(deeper));
            }
        }
        add_normalising(&mut closure, conjugate.forward.to_vec(), membership.control)?;
        pending.extend(generators.iter().map(|generator| (added.len(), generator)));
        added.push(conjugate);
        while next.is_none()
            && let Some((position, generator)) = pending.pop()
        {
            let element = &added[position].forward;
            let conjugate = |images: &mut [u32]| generator.apply_conjugate(element, images);
            if membership.residue(&closure.levels, conjugate)?.is_some() {
                next = Some(generator.conjugate(element));
            }
        }
    }
    Ok(Closure::Abelian(closure, added.iter().map(|element| element.forward.to_vec()).collect()))
}

/// Extends a complete chain by an element that normalises its group, and leaves it complete.
fn add_normalising(
    chain: &mut Levels,
    mut element: Vec<u32>,
    control: &Control,
) -> Result<(), Stop> {
    let mut depth = 0;
    loop {
        depth += sift(&chain.levels[depth..], &mut element);
        if is_identity(&element) {
            return Ok(());
        }
        chain.ensure_level(depth, &element);
        // The old orbit is a block; the first power that returns to it extends the stabiliser.
        let level = &chain.levels[depth];
        let (mut image, mut exponent) = (element[level.point as usize], 1);
        while !level.tree.contains(image) {
            image = element[image as usize];
            exponent += 1;
        }
        let mut stabilising = power(&element, exponent);
        level.tree.divide(&mut stabilising, image);
        chain.insert(depth, &element, control)?;
        element = stabilising;
        depth += 1;
    }
}
