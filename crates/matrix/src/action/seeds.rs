//! Vectors that are likely to have short orbits.
//!
//! A common eigenvector of several elements has a large stabiliser (Murray and O'Brien,
//! "Selecting base points for the Schreier-Sims algorithm for matrix groups"). Each eigenspace of
//! a generator or random element is cut down by the others for as long as it stays non-zero.
//! The cost is O(d^3) in dimension d for each eigenspace.

use fastrand::Rng;

use super::Limits;
use crate::error::ActionError;
use crate::linear::{
    LinearMap, Vector, add_multiple, apply_word, kernel_within, minimal_polynomial, unit_vector,
};
use crate::ring::Entry;
use crate::scalars::Scalars;

const RANDOM_ELEMENTS: usize = 6;
const EIGENVALUES_PER_ELEMENT: usize = 3;
const MAX_SEEDS: usize = 16;
const RANDOM_SEED: u64 = 1;

/// The positions of `length` random generators.
pub(super) fn random_word(rng: &mut Rng, generators: usize, length: usize) -> Vec<usize> {
    (0..length).map(|_| rng.u32(..generators as u32) as usize).collect()
}

/// A vector of small integers, unlikely to lie in any given proper subspace.
pub(super) fn random_vector<S: Scalars>(rng: &mut Rng, scalars: &S, dimension: usize) -> Vector<S> {
    const RANGE: std::ops::RangeInclusive<i64> = -15..=15;
    (0..dimension).map(|_| scalars.value(&Entry::from(rng.i64(RANGE))).unwrap_or(S::ONE)).collect()
}

pub(super) fn common_eigenvectors<S: Scalars>(
    scalars: &S,
    maps: &[LinearMap<S>],
    limits: &Limits,
) -> Result<Vec<Vector<S>>, ActionError> {
    let dimension = maps[0].dimension();
    let whole_space: Vec<_> = (0..dimension).map(|i| unit_vector::<S>(dimension, i)).collect();
    let eigenspace = |within: &[Vector<S>], (word, eigenvalue): &(Vec<usize>, S::Value)| {
        kernel_within(scalars, within, |vector| {
            limits.tick(dimension)?;
            let mut image = apply_word(scalars, maps, word, vector);
            add_multiple(scalars, &mut image, &scalars.negative(eigenvalue), vector);
            Ok(image)
        })
    };
    let pairs = eigenvalues(scalars, maps, limits)?;
    let mut seeds = Vec::new();
    for start in 0..pairs.len().min(MAX_SEEDS) {
        let mut space = eigenspace(&whole_space, &pairs[start])?;
        for pair in pairs[start + 1..].iter().chain(&pairs[..start]) {
            if space.len() > 1 {
                let smaller = eigenspace(&space, pair)?;
                space = if smaller.is_empty() { space } else { smaller };
            }
        }
        seeds.extend(space.into_iter().next());
    }
    Ok(seeds)
}

/// Some elements, as words, each with an eigenvalue.
#[allow(clippy::type_complexity, reason = "a list of pairs")]
fn eigenvalues<S: Scalars>(
    scalars: &S,
    maps: &[LinearMap<S>],
    limits: &Limits,
) -> Result<Vec<(Vec<usize>, S::Value)>, ActionError> {
    let candidates = scalars.roots_of_unity();
    if candidates.is_empty() {
        return Ok(Vec::new());
    }
    let mut rng = Rng::with_seed(RANDOM_SEED);
    let mut words: Vec<_> = (0..maps.len()).map(|generator| vec![generator]).collect();
    words.extend((1..=RANDOM_ELEMENTS).map(|i| random_word(&mut rng, maps.len(), 2 * i)));
    let mut pairs = Vec::new();
    for word in words {
        let start = random_vector(&mut rng, scalars, maps[0].dimension());
        let polynomial = minimal_polynomial(scalars, start, |vector| {
            limits.tick(vector.len()).map(|()| apply_word(scalars, maps, &word, vector))
        })?;
        let is_root = |x: &&S::Value| {
            let horner = |value, coefficient| scalars.sum(&scalars.product(&value, x), coefficient);
            polynomial.iter().rev().fold(S::ZERO, horner) == S::ZERO
        };
        let roots = candidates.iter().filter(is_root).take(EIGENVALUES_PER_ELEMENT);
        pairs.extend(roots.map(|root| (word.clone(), root.clone())));
    }
    Ok(pairs)
}
