//! The search for a witness: which primes, which points, and fields of which degree.
//!
//! A field of degree d has a place of degree 1 at about one prime in d, so the primes grow with
//! the degree. No finite subgroup of PSL(2,C) maps onto PSL(2,p) for p ≥ 7, so a point that
//! generates that group and lifts has an infinite image. All bounds are counts, not times.

use cosetta_control::{Control, Stop};
use cosetta_matrix::FiniteField;
use cosetta_word::{Expr, Presentation, Word};
use dashu_int::IBig;
use dashu_int::ops::Gcd;
use rayon::prelude::*;

use super::lattice::precision_bits;
use super::lift::Point;
use super::number_field::Number;
use super::recognise::recognise;
use super::witness::{Proof, Refusal, Witness};
use crate::kernel::kernel_name;
use crate::reduced::Reduced;
use crate::sl2::Sl2;
use crate::traces;

/// The largest degree of the field of traces that [`infinite_image`] looks for.
pub const MAX_DEGREE: usize = 64;

const FIRST_DEGREE: usize = 8;
const FIRST_PRIME: u32 = 7;
/// Primes go up to this many times the degree.
const PRIMES_PER_DEGREE: usize = 16;
/// The points tried for a degree number this divided by the degree.
const POINTS_TIMES_DEGREE: usize = 256;
const EXAMINED_PER_PRIME: usize = 64;
const KEPT_PER_PRIME: usize = 4;
/// A point that lifts this far is taken to lift for ever.
const TRIAL_BITS: usize = 40;
const LARGEST_EXPONENT: u32 = 1 << 10;

/// Looks for a representation with infinite image whose traces lie in a field of degree at most
/// `max_degree` (capped at [`MAX_DEGREE`]). Doubling the degree costs about ten times more.
///
/// The witness has been checked. `None` says nothing about the group; it is also the result when
/// simplifying leaves more than two generators.
pub fn infinite_image(
    presentation: &Presentation,
    max_degree: usize,
    control: &Control,
) -> Result<Option<(Witness, Proof)>, Stop> {
    let reduced = Reduced::new(presentation, control)?;
    if reduced.rank() > 2 || max_degree == 0 {
        return Ok(None);
    }
    let relators = reduced.relators();
    let checked = |witness: Witness| match witness.check(presentation, control) {
        Ok(proof) => Ok(Some((witness, proof))),
        Err(Refusal::Stopped(stop)) if !matches!(stop, Stop::Size(_)) => Err(stop),
        Err(_) => Ok(None),
    };
    let max_degree = max_degree.min(MAX_DEGREE);
    let mut degree = max_degree.min(FIRST_DEGREE);
    let (mut points, mut next_prime) = (Vec::new(), FIRST_PRIME);
    loop {
        let last_prime = (PRIMES_PER_DEGREE * degree.max(FIRST_DEGREE)) as u32;
        for place in 0..POINTS_TIMES_DEGREE / degree {
            while points.len() <= place && next_prime <= last_prime {
                control.progress("primes searched for a representation", next_prime.into(), None);
                points.extend(liftable_points(&reduced, &relators, next_prime, control)?);
                next_prime += 1;
            }
            let Some(point): Option<&mut Point> = points.get_mut(place) else { break };
            if point.refine(&relators, precision_bits(degree + 1), control)?
                && let Some((polynomial, traces)) = recognise(point, degree, control)?
                && let Some(found) =
                    checked(Witness { polynomial, traces, images: reduced.images.clone() })?
            {
                return Ok(Some(found));
            }
        }
        if degree <= FIRST_DEGREE
            && let Some(witness) = cyclic_image(&reduced, &relators)
            && let Some(found) = checked(witness)?
        {
            return Ok(Some(found));
        }
        if degree == max_degree {
            return Ok(None);
        }
        degree = max_degree.min(2 * degree);
    }
}

/// A few solutions modulo `prime` that lift and may have infinite image; none if it is not prime.
fn liftable_points(
    reduced: &Reduced,
    relators: &[Expr],
    prime: u32,
    control: &Control,
) -> Result<Vec<Point>, Stop> {
    let Some(field) = FiniteField::new(prime.into()).ok().filter(|field| field.degree() == 1)
    else {
        return Ok(Vec::new());
    };
    let group = Sl2::new(field);
    let [xs, ys] = [0, 1].map(|generator| traces::admissible_traces(&group, reduced, generator));
    let solve = |x| {
        let solutions =
            traces::solve(&group, reduced, x, &ys, control)?.into_iter().take(EXAMINED_PER_PRIME);
        Ok(solutions
            .map(|solution| (kernel_name(&group, &group.pair(solution)).is_some(), solution))
            .collect())
    };
    let mut solutions =
        xs.into_par_iter().map(solve).collect::<Result<Vec<Vec<_>>, Stop>>()?.concat();
    solutions.sort_by_key(|&(generates, _)| !generates);
    let mut points = Vec::new();
    for (generates, solution) in solutions.into_iter().take(EXAMINED_PER_PRIME) {
        let mut point = Point::new(prime, solution.map(|trace| trace.index() as u32));
        // A finite image can still deform, as a dihedral group does to the infinite one.
        if point.refine(relators, TRIAL_BITS, control)? && (generates || !point.is_isolated) {
            points.push(point);
        }
        if points.len() == KEPT_PER_PRIME {
            break;
        }
    }
    Ok(points)
}

/// A guess at a map onto the powers of a matrix of trace 3. It is right when the abelianisation is
/// infinite, which may be so when there is no irreducible representation.
fn cyclic_image(reduced: &Reduced, relators: &[Expr]) -> Option<Witness> {
    let sums = relators.iter().map(Expr::exponent_sums).find(|sums| !sums.is_empty());
    let mut row = [IBig::ZERO; 2];
    for (generator, sum) in sums.unwrap_or(vec![(1, IBig::ONE)]) {
        row[generator] = sum;
    }
    let [a, b] = row;
    let common = IBig::from((&a).gcd(&b));
    let power = |exponent: IBig| {
        let exponent = i32::try_from(exponent / &common)
            .ok()
            .filter(|exponent| exponent.unsigned_abs() <= LARGEST_EXPONENT)?;
        Some(Word::generator(0).pow(exponent.into()))
    };
    let powers = [power(b)?, power(-a)?];
    Some(Witness {
        polynomial: vec![IBig::ZERO, IBig::ONE],
        traces: [3, 0, 0].map(Number::integer),
        images: reduced.images.iter().map(|image| image.substitute(&powers)).collect(),
    })
}
