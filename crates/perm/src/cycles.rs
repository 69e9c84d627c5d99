//! Cycle form, and what is read from it: powers, order, parity and printing.

use std::fmt;

use dashu_int::UBig;
use dashu_int::ops::Gcd;

use crate::{NotAPermutation, Perm};

impl Perm {
    /// The permutation with these disjoint cycles, whose points count from 0.
    pub fn from_cycles<C: AsRef<[u32]>>(cycles: &[C]) -> Result<Self, NotAPermutation> {
        let last = cycles.iter().flat_map(AsRef::as_ref).max();
        let degree =
            last.map_or(Ok(0), |&last| last.checked_add(1).ok_or(NotAPermutation(last)))?;
        let mut perm = Self::identity(degree as usize);
        let mut seen = vec![false; degree as usize];
        for cycle in cycles.iter().map(AsRef::as_ref) {
            for (&point, &image) in cycle.iter().zip(cycle.iter().cycle().skip(1)) {
                if std::mem::replace(&mut seen[point as usize], true) {
                    return Err(NotAPermutation(point));
                }
                perm.0[point as usize] = image;
            }
        }
        Ok(perm)
    }

    /// The cycles of more than one point, each from its least point, in the order of those.
    pub fn cycles(&self) -> Vec<Vec<u32>> {
        let mut cycles = Vec::new();
        self.for_each_cycle(|cycle| cycles.push(cycle.to_vec()));
        cycles
    }

    fn for_each_cycle(&self, mut visit: impl FnMut(&[u32])) {
        let mut seen = vec![false; self.degree()];
        let mut cycle = Vec::new();
        for mut point in self.moved_points() {
            while !std::mem::replace(&mut seen[point as usize], true) {
                cycle.push(point);
                point = self.0[point as usize];
            }
            if !cycle.is_empty() {
                visit(&cycle);
                cycle.clear();
            }
        }
    }

    /// Any power, in time linear in the degree.
    #[must_use]
    pub fn pow(&self, exponent: i64) -> Self {
        let mut power = Self::identity(self.degree());
        self.for_each_cycle(|cycle| {
            let (wrapped, ahead) = cycle.split_at(exponent.rem_euclid(cycle.len() as i64) as usize);
            for (&point, &image) in cycle.iter().zip(ahead.iter().chain(wrapped)) {
                power.0[point as usize] = image;
            }
        });
        power
    }

    /// The least positive exponent that gives the identity.
    pub fn order(&self) -> UBig {
        let mut order = UBig::ONE;
        self.for_each_cycle(|cycle| {
            let length = UBig::from(cycle.len());
            order *= &length / (&order).gcd(&length);
        });
        order
    }

    /// Whether this is a product of an even number of transpositions.
    pub fn is_even(&self) -> bool {
        let mut even = true;
        self.for_each_cycle(|cycle| even ^= cycle.len().is_multiple_of(2));
        even
    }
}

/// Cycle notation with points counted from 1, as in `(1,2)(3,4,5)`. The identity is `()`.
impl fmt::Display for Perm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_identity() {
            return f.write_str("()");
        }
        for cycle in self.cycles() {
            for (position, point) in cycle.iter().enumerate() {
                write!(f, "{}{}", if position == 0 { '(' } else { ',' }, point + 1)?;
            }
            f.write_str(")")?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn powers_agree_with_repeated_products() {
        let perm = Perm::from_cycles(&[vec![0, 5, 2, 7], vec![1, 3, 9, 4, 8, 6]]).unwrap();
        let mut product = Perm::default();
        for exponent in 0..30 {
            assert_eq!(perm.pow(exponent), product);
            assert_eq!(perm.pow(-exponent), product.inverse());
            assert_eq!(product.is_identity(), exponent % 12 == 0);
            product *= &perm;
        }
        assert_eq!(perm.order(), UBig::from(12u8));
        assert_eq!(perm.pow(i64::MIN), perm.pow(4));
    }

    #[test]
    fn cycles_print_from_one() {
        let perm = Perm::from_cycles(&[vec![4, 2, 3], vec![6], vec![1, 0]]).unwrap();
        assert_eq!(perm.to_string(), "(1,2)(3,4,5)");
        assert!(!perm.is_even() && perm.pow(2).is_even());
        assert_eq!(Perm::identity(3).to_string(), "()");
    }

    #[test]
    fn cycles_must_be_disjoint_and_in_range() {
        assert_eq!(Perm::from_cycles(&[[0, 1], [1, 2]]).unwrap_err().point(), 1);
        assert_eq!(Perm::from_cycles(&[[0, u32::MAX]]).unwrap_err().point(), u32::MAX);
    }
}
