//! A presentation prepared for the search: columns, and relators sorted by how they are used.
//!
//! Short relators are scanned after every step. Longer ones would seldom close on an incomplete
//! table, so they are only traced through complete ones, and those too long to spell out are
//! evaluated on permutations. On at most `n` points `w^k = 1` holds just when `w^d = 1` does, for
//! `d = gcd(k, lcm(1..n))`, so exponents are cut down first.

use cosetta_control::{Control, Reservation, Stop};
use cosetta_word::{Expr, Letter, Presentation, Word};

use crate::loops::Loops;

/// Up to this index, only relators of at most [`SHORT_RELATOR`] letters are scanned.
pub(crate) const SMALL_INDEX: u32 = 15;
pub(crate) const SHORT_RELATOR: usize = u8::MAX as usize;
/// The longest power that is multiplied out.
const LONG_RELATOR: usize = 4096;
/// The longest word that is multiplied out, to be traced or to see whether it is a power.
const SPELT_OUT: u64 = 1 << 16;
/// A letter is held six times, and starts up to two rotations.
const BYTES_PER_LETTER: u64 = 80;

/// A word in columns, with its inverse.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Relator {
    pub(crate) forward: Vec<u32>,
    pub(crate) backward: Vec<u32>,
}

impl Relator {
    fn reduced(word: impl IntoIterator<Item = u32>, inverse: &[u32]) -> Self {
        let mut forward = Vec::new();
        for column in word {
            if forward.pop_if(|last| *last == inverse[column as usize]).is_none() {
                forward.push(column);
            }
        }
        let backward = forward.iter().rev().map(|&column| inverse[column as usize]).collect();
        Self { forward, backward }
    }

    pub(crate) fn cyclically_reduced(word: impl IntoIterator<Item = u32>, inverse: &[u32]) -> Self {
        let Self { forward, backward } = Self::reduced(word, inverse);
        let cancelled = (0..forward.len() / 2).take_while(|&i| forward[i] == backward[i]).count();
        let core = cancelled..forward.len() - cancelled;
        Self { forward: forward[core.clone()].to_vec(), backward: backward[core].to_vec() }
    }

    pub(crate) fn len(&self) -> usize {
        self.forward.len()
    }
}

/// Which subgroups are wanted, apart from their index.
#[derive(Clone, Debug, Default)]
pub(crate) struct Wanted {
    pub(crate) normal: bool,
    pub(crate) containing: Vec<Expr>,
}

pub(crate) struct Rules {
    /// The column of each letter. An involution shares one with its inverse.
    pub(crate) column_of: Vec<u32>,
    /// The inverse of each column.
    pub(crate) inverse: Vec<u32>,
    /// Shortest first.
    pub(crate) scanned: Vec<Relator>,
    pub(crate) loops: Loops,
    pub(crate) traced: Vec<Relator>,
    pub(crate) evaluated: Vec<Expr>,
    /// Words that must fix the first coset.
    pub(crate) contained: Vec<Relator>,
    pub(crate) normal: bool,
    /// Whether no exponent was cut, so that the rules serve for every index.
    pub(crate) exact: bool,
    /// The letters in `scanned` and `contained`, as a measure of the cost of one step.
    pub(crate) letters: usize,
    _memory: Reservation,
}

impl Rules {
    /// Rules for indices up to `bound`, or for every index.
    pub(crate) fn new(
        presentation: &Presentation,
        wanted: &Wanted,
        bound: Option<u32>,
        control: &Control,
    ) -> Result<Self, Stop> {
        // A normal subgroup contains a word just when the word acts trivially.
        let (relators, contained) = match &wanted.containing[..] {
            words if wanted.normal => (words, &[][..]),
            words => (&[][..], words),
        };
        let spelt = contained.iter().map(Expr::length).fold(0, u64::saturating_add);
        let mut memory = control.reserve(spelt.saturating_mul(BYTES_PER_LETTER))?;
        let contained = Expr::expand_all(contained, u64::MAX)
            .map_err(|error| Stop::Memory { needed: error.bytes() })?;

        let (mut words, mut evaluated, mut exact) = (Vec::new(), Vec::new(), true);
        for relator in presentation.relators().iter().chain(relators) {
            control.check()?;
            let Some((root, exponent)) = as_power(relator) else {
                evaluated.push(relator.clone());
                continue;
            };
            let needed = bound.map_or(exponent, |bound| needed_exponent(exponent, bound));
            exact &= needed == exponent || root.is_empty();
            if needed == 1 || needed.saturating_mul(root.len() as u64) <= LONG_RELATOR as u64 {
                let word = root.pow(needed as i64);
                memory.resize(memory.bytes() + word.len() as u64 * BYTES_PER_LETTER)?;
                words.push(word);
            } else {
                evaluated.push(relator.clone());
            }
        }

        let (column_of, inverse) = columns(presentation.rank(), &words);
        let in_columns =
            |word: &Word| word.iter().map(|letter| column_of[letter.code()]).collect::<Vec<_>>();
        let mut scanned: Vec<_> = words
            .iter()
            .map(|word| Relator::cyclically_reduced(in_columns(word), &inverse))
            .collect();
        scanned.retain(|relator| relator.len() > 0);
        scanned.sort_by(|left, right| left.len().cmp(&right.len()).then_with(|| left.cmp(right)));
        scanned.dedup();
        let longest = if bound.is_some_and(|bound| bound <= SMALL_INDEX) {
            SHORT_RELATOR
        } else {
            LONG_RELATOR
        };
        let traced = scanned.split_off(scanned.partition_point(|relator| relator.len() <= longest));
        let contained: Vec<_> =
            contained.iter().map(|word| Relator::reduced(in_columns(word), &inverse)).collect();
        Ok(Self {
            loops: Loops::new(inverse.len(), &scanned),
            letters: scanned.iter().chain(&contained).map(Relator::len).sum(),
            normal: wanted.normal,
            _memory: memory,
            column_of,
            inverse,
            scanned,
            traced,
            evaluated,
            contained,
            exact,
        })
    }

    pub(crate) fn width(&self) -> usize {
        self.inverse.len()
    }
}

/// A conjugate of `relator`, or of its inverse, as a power of a word that is not a proper power.
fn as_power(relator: &Expr) -> Option<(Word, u64)> {
    match relator {
        Expr::Power(_, 0) => Some((Word::identity(), 1)),
        Expr::Power(base, outer) => {
            let (root, inner) = as_power(base)?;
            Some((root, inner.checked_mul(outer.unsigned_abs())?))
        }
        Expr::Product(factors) if factors.len() == 1 => as_power(&factors[0]),
        _ if relator.length() > SPELT_OUT => None,
        _ => {
            let word = relator.expand(u64::MAX).ok()?.cyclically_reduced();
            let (root, exponent) = word.root();
            Some((root.iter().copied().collect(), exponent.max(1) as u64))
        }
    }
}

/// `gcd(exponent, lcm(1..=bound))`, for a positive exponent.
fn needed_exponent(mut exponent: u64, bound: u32) -> u64 {
    let (mut needed, bound) = (1, u64::from(bound));
    for prime in 2..=bound.min(exponent) {
        let mut power = 1;
        while exponent.is_multiple_of(prime) {
            exponent /= prime;
            if power * prime <= bound {
                power *= prime;
            }
        }
        needed *= power;
    }
    needed
}

/// The column of each letter, and the inverse of each column.
fn columns(rank: usize, relators: &[Word]) -> (Vec<u32>, Vec<u32>) {
    let mut is_involution = vec![false; rank];
    for relator in relators {
        if let [first, second] = relator[..] {
            is_involution[Letter::index(first)] |= first == second;
        }
    }
    let (mut column_of, mut inverse) = (Vec::new(), Vec::new());
    for involution in is_involution {
        let column = inverse.len() as u32;
        if involution {
            column_of.extend([column, column]);
            inverse.push(column);
        } else {
            column_of.extend([column, column + 1]);
            inverse.extend([column + 1, column]);
        }
    }
    (column_of, inverse)
}

#[cfg(test)]
mod tests {
    use super::needed_exponent;

    #[test]
    fn exponents_keep_the_prime_powers_that_fit() {
        assert_eq!(needed_exponent(120, 4), 12);
        assert_eq!(needed_exponent(120, 8), 120);
        assert_eq!(needed_exponent(1_000_000_007, 1000), 1);
        assert_eq!(needed_exponent(1 << 63, 100), 64);
    }
}
