//! The finite fields GF(q) for q up to 65,536.
//!
//! An element is a polynomial in z, the root of the Conway polynomial, stored as the number whose
//! base-p digits are its coefficients. Products use tables of logarithms, and sums in a proper
//! extension of odd characteristic use Zech logarithms. Building a field takes O(q) time and
//! memory; each operation then takes a few table reads.

use std::fmt;
use std::sync::Arc;

use crate::conway::conway_polynomial;
use crate::error::RingError;
use crate::primes::factorise;
use crate::ring::Entry;

/// An element of a [`FiniteField`]. It has a meaning only in the field that made it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct FieldElement(u16);

impl FieldElement {
    /// The zero of every field.
    pub const ZERO: Self = Self(0);
    /// The one of every field.
    pub const ONE: Self = Self(1);

    /// Its position in [`FiniteField::elements`]. In a prime field this is the residue.
    #[inline]
    pub fn index(self) -> usize {
        self.0.into()
    }
}

/// The field GF(q), with z the root of the Conway polynomial (GAP's `Z(q)`). Clones share tables.
#[derive(Clone)]
pub struct FiniteField {
    order: u32,
    characteristic: u32,
    polynomial: Arc<[u32]>,
    /// Zero has the logarithm 2(q-1), so a sum of logarithms reaches that iff a factor is zero.
    logarithms: Arc<[u32]>,
    /// Two periods of the powers of z, then zeros.
    powers: Arc<[FieldElement]>,
    /// Two periods of the logarithms of 1 + z^i; empty where addition does not need them.
    zech: Arc<[u32]>,
}

impl FiniteField {
    /// The largest order supported.
    pub const MAX_ORDER: u32 = 1 << 16;

    /// The field with `order` elements.
    pub fn new(order: u64) -> Result<Self, RingError> {
        if order > Self::MAX_ORDER.into() {
            return Err(RingError::FieldTooLarge(order));
        }
        let [(prime, degree)] = factorise(order as u32)[..] else {
            return Err(RingError::NotPrimePower(order));
        };
        let polynomial = conway_polynomial(prime, degree);
        let period = powers_of_root(prime, &polynomial);
        let units = period.len();
        let mut logarithms = vec![2 * units as u32; units + 1];
        for (exponent, power) in (0..).zip(&period) {
            logarithms[power.index()] = exponent;
        }
        let mut powers = period.repeat(2);
        let log_of_successor = |x: &FieldElement| {
            let constant = x.index() % prime as usize;
            logarithms[x.index() - constant + (constant + 1) % prime as usize]
        };
        let needs_zech = prime != 2 && degree != 1;
        let zech = powers.iter().filter(|_| needs_zech).map(log_of_successor).collect();
        powers.resize(4 * units + 1, FieldElement::ZERO);
        Ok(Self {
            order: order as u32,
            characteristic: prime,
            polynomial: polynomial.into(),
            logarithms: logarithms.into(),
            powers: powers.into(),
            zech,
        })
    }

    /// The number of elements, q = p^k.
    #[inline]
    pub fn order(&self) -> u32 {
        self.order
    }

    /// The prime p.
    #[inline]
    pub fn characteristic(&self) -> u32 {
        self.characteristic
    }

    /// The exponent k.
    pub fn degree(&self) -> u32 {
        self.polynomial.len() as u32 - 1
    }

    /// The coefficients of the Conway polynomial, from the constant to the leading 1.
    pub fn conway_polynomial(&self) -> &[u32] {
        &self.polynomial
    }

    /// Every element, starting with 0, 1, ..., p-1.
    pub fn elements(&self) -> impl ExactSizeIterator<Item = FieldElement> + Clone + use<> {
        (0..self.order).map(|index| FieldElement(index as u16))
    }

    /// The image of an integer.
    #[inline]
    pub fn integer(&self, value: i64) -> FieldElement {
        FieldElement(value.rem_euclid(self.characteristic.into()) as u16)
    }

    /// z to any power. GAP's `Z(r)`, for a subfield GF(r), is z^((q-1)/(r-1)).
    #[inline]
    pub fn power_of_z(&self, exponent: i64) -> FieldElement {
        self.powers[exponent.rem_euclid(i64::from(self.order) - 1) as usize]
    }

    /// The exponent below q-1 that gives `x` as a power of z; `None` for zero.
    #[inline]
    pub fn log(&self, x: FieldElement) -> Option<u32> {
        (x != FieldElement::ZERO).then(|| self.logarithms[x.index()])
    }

    /// a + b.
    #[inline]
    pub fn add(&self, a: FieldElement, b: FieldElement) -> FieldElement {
        if self.order == self.characteristic {
            let sum = u32::from(a.0) + u32::from(b.0);
            return FieldElement(sum.min(sum.wrapping_sub(self.order)) as u16);
        }
        if self.characteristic == 2 {
            return FieldElement(a.0 ^ b.0);
        }
        match (self.log(a), self.log(b)) {
            (None, _) => b,
            (_, None) => a,
            (Some(i), Some(j)) => {
                self.powers[(i + self.zech[(j + self.order - 1 - i) as usize]) as usize]
            }
        }
    }

    /// -a.
    #[inline]
    pub fn neg(&self, a: FieldElement) -> FieldElement {
        if self.order == self.characteristic {
            return FieldElement(if a.0 == 0 { 0 } else { self.order as u16 - a.0 });
        }
        self.mul(a, FieldElement(self.characteristic as u16 - 1))
    }

    /// a - b.
    #[inline]
    pub fn sub(&self, a: FieldElement, b: FieldElement) -> FieldElement {
        self.add(a, self.neg(b))
    }

    /// a * b.
    #[inline]
    pub fn mul(&self, a: FieldElement, b: FieldElement) -> FieldElement {
        self.powers[(self.logarithms[a.index()] + self.logarithms[b.index()]) as usize]
    }

    /// 1 / a; `None` for zero.
    #[inline]
    pub fn inverse(&self, a: FieldElement) -> Option<FieldElement> {
        self.log(a).map(|log| self.powers[(self.order - 1 - log) as usize])
    }

    /// a to the power `exponent`, with 0^0 = 1.
    pub fn pow(&self, a: FieldElement, exponent: u64) -> FieldElement {
        match self.log(a) {
            Some(log) => {
                self.power_of_z(i64::from(log) * (exponent % u64::from(self.order - 1)) as i64)
            }
            None if exponent == 0 => FieldElement::ONE,
            None => FieldElement::ZERO,
        }
    }

    /// A square root of `a`, if the field holds one.
    pub fn sqrt(&self, a: FieldElement) -> Option<FieldElement> {
        let Some(log) = self.log(a) else { return Some(a) };
        let even_log = [log, log + self.order - 1].into_iter().find(|l| l.is_multiple_of(2))?;
        Some(self.powers[even_log as usize / 2])
    }

    /// `x` as people write it: an integer in the prime field, otherwise a power of z.
    pub fn entry(&self, x: FieldElement) -> Entry {
        if u32::from(x.0) < self.characteristic {
            Entry::Integer(x.0.into())
        } else {
            Entry::PowerOfZ(self.logarithms[x.index()].into())
        }
    }
}

/// z^0, ..., z^(q-2), where z is a root of the primitive `polynomial`.
fn powers_of_root(prime: u32, polynomial: &[u32]) -> Vec<FieldElement> {
    let degree = polynomial.len() - 1;
    let mut digits = vec![0; degree];
    digits[0] = 1;
    let step = |_| {
        let power = digits.iter().rev().fold(0, |value, digit| value * prime + digit);
        let carry = prime - std::mem::take(&mut digits[degree - 1]);
        digits.rotate_right(1);
        for (digit, coefficient) in digits.iter_mut().zip(polynomial) {
            *digit = (*digit + carry * coefficient) % prime;
        }
        FieldElement(power as u16)
    };
    (1..prime.pow(degree as u32)).map(step).collect()
}

impl PartialEq for FiniteField {
    fn eq(&self, other: &Self) -> bool {
        self.order == other.order
    }
}

impl Eq for FiniteField {}

impl fmt::Debug for FiniteField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "GF({})", self.order)
    }
}
