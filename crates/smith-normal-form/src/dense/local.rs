//! The parts of the invariant factors at given primes, by elimination modulo prime powers.
//!
//! Unit pivots are taken until none is left; the rest is then divisible by the prime, is divided
//! by it, and the next level begins (Lübeck, "On the computation of elementary divisors of
//! integer matrices"). Since the rank is known, reaching it proves that the power was high enough.
//!
//! Large numbers are not factored. They are treated as primes until an entry shows a factor.

use super::Dense;
use super::echelon::{Echelon, MODULUS_BITS, residues};
use crate::meter::Meter;
use cosetta_control::{Control, Stop};
use dashu_int::ops::{BitTest, ExtendedGcd, Gcd, RemEuclid};
use dashu_int::{IBig, UBig};

/// Primes below this have a square that is a word modulus.
const SMALL_PRIME_BOUND: u32 = 1 << (MODULUS_BITS / 2);

/// For each invariant factor, its part at the primes that divide `number`.
pub(super) fn parts_at(
    matrix: &Dense,
    rank: usize,
    mut number: UBig,
    control: &Control,
) -> Result<Vec<UBig>, Stop> {
    let mut parts = vec![UBig::ONE; rank];
    let mut record = |base: &UBig, exponents: Vec<usize>| {
        for (part, exponent) in parts.iter_mut().zip(exponents) {
            *part *= base.pow(exponent);
        }
    };
    let mut large = Vec::new();
    for prime in 2..SMALL_PRIME_BOUND {
        if number.is_one() {
            break;
        }
        if &number % prime == 0 {
            number = super::coprime_part(number, &prime.into());
            match word_exponents(matrix, rank, prime, control)? {
                Some(exponents) => record(&prime.into(), exponents),
                None => large.push((UBig::from(prime), 2 * MODULUS_BITS as usize)),
            }
        }
    }
    large.extend((!number.is_one()).then_some((number, 2)));
    while let Some((base, levels)) = large.pop() {
        match big_exponents(matrix, rank, &base, levels, control)? {
            Outcome::Exponents(exponents) => record(&base, exponents),
            Outcome::TooFewLevels => large.push((base, 2 * levels)),
            Outcome::Factor(factor) => {
                let coprime = coprime_factors(vec![base / &factor, factor]);
                large.extend(coprime.into_iter().map(|base| (base, levels)));
            }
        }
    }
    Ok(parts)
}

/// The exponent of `prime` in each invariant factor, if all of those powers are word moduli.
fn word_exponents(
    matrix: &Dense,
    rank: usize,
    prime: u32,
    control: &Control,
) -> Result<Option<Vec<usize>>, Stop> {
    let levels = ((1u32 << MODULUS_BITS) - 1).ilog(prime);
    let mut modulus = prime.pow(levels);
    let mut rows: Vec<_> = matrix.rows().map(|row| residues(row, modulus)).collect();
    let mut exponents = Vec::with_capacity(rank);
    for level in 0..levels as usize {
        let mut echelon = Echelon::new(matrix.width - exponents.len(), prime, modulus);
        let mut deferred = Vec::new();
        for (index, row) in rows.into_iter().enumerate() {
            control.check()?;
            if echelon.insert(index, &row) {
                exponents.push(level);
                if exponents.len() == rank {
                    return Ok(Some(exponents));
                }
            } else {
                deferred.push(row);
            }
        }
        for row in &mut deferred {
            control.check()?;
            *row = echelon.split(row).1.into_iter().map(|value| value / prime).collect();
        }
        rows = deferred;
        modulus /= prime;
    }
    Ok(None)
}

enum Outcome {
    Exponents(Vec<usize>),
    TooFewLevels,
    /// A proper factor of the base.
    Factor(UBig),
}

/// Eliminates modulo `base^levels`.
fn big_exponents(
    matrix: &Dense,
    rank: usize,
    base: &UBig,
    levels: usize,
    control: &Control,
) -> Result<Outcome, Stop> {
    let mut modulus = base.pow(levels);
    let mut meter = Meter::new(control);
    let entry_bytes = size_of::<UBig>() + 2 * modulus.bit_len() / u8::BITS as usize;
    meter.hold(matrix.entries.len().saturating_mul(entry_bytes))?;
    let reduce = |value: IBig, modulus: &UBig| value.rem_euclid(IBig::from(modulus.clone()));
    // Entries are reduced only when they are looked at; until then they are sums of products.
    let mut rows: Vec<Vec<UBig>> = matrix
        .rows()
        .map(|row| row.iter().map(|value| reduce(value.to_big(), &modulus)).collect())
        .collect();
    let mut exponents = Vec::with_capacity(rank);
    for level in 0..levels {
        let mut index = 0;
        while index < rows.len() {
            control.check()?;
            let Some(column) = rows[index].iter().position(|value| !(value % base).is_zero())
            else {
                index += 1;
                continue;
            };
            let mut pivot_row = rows.swap_remove(index);
            let pivot = pivot_row.swap_remove(column) % &modulus;
            let common = (&pivot).gcd(base);
            if !common.is_one() {
                return Ok(Outcome::Factor(common));
            }
            exponents.push(level);
            if exponents.len() == rank {
                return Ok(Outcome::Exponents(exponents));
            }
            let minus_inverse = reduce(-pivot.gcd_ext(&modulus).1, &modulus);
            for value in &mut pivot_row {
                *value = &*value * &minus_inverse % &modulus;
            }
            for row in &mut rows {
                control.check()?;
                let factor = row.swap_remove(column) % &modulus;
                for (value, source) in row.iter_mut().zip(&pivot_row) {
                    *value += source * &factor;
                }
            }
            meter.report("elimination with a large modulus: pivots", exponents.len(), rank);
        }
        for value in rows.iter_mut().flatten() {
            *value = &*value % &modulus / base;
        }
        modulus /= base;
    }
    Ok(Outcome::TooFewLevels)
}

/// Pairwise coprime numbers above 1 with the same prime divisors as `numbers`.
fn coprime_factors(mut numbers: Vec<UBig>) -> Vec<UBig> {
    let mut coprime: Vec<UBig> = Vec::new();
    while let Some(number) = numbers.pop() {
        if let Some(place) = coprime.iter().position(|other| !other.gcd(&number).is_one()) {
            let other = coprime.swap_remove(place);
            let common = (&other).gcd(&number);
            numbers.extend([other / &common, number / &common, common]);
        } else if !number.is_one() {
            coprime.push(number);
        }
    }
    coprime
}
