//! Newton's iteration for the trace equations over the p-adic integers.
//!
//! Each step doubles the precision. A coordinate that the Jacobian modulo p does not determine
//! keeps its small integer value, which cuts a curve or a surface of solutions down to a point.

use cosetta_control::{Control, Stop};
use cosetta_word::Expr;
use dashu_int::IBig;
use dashu_int::ops::{BitTest, ExtendedGcd};

use crate::algebra::{Algebra, Ring};

/// The integers modulo a number, as remainders of either sign.
struct Residues<'a>(&'a IBig);

impl Ring for Residues<'_> {
    type Element = IBig;

    fn integer(&self, value: i64) -> IBig {
        value.into()
    }

    fn plus(&self, left: IBig, right: &IBig) -> IBig {
        (left + right) % self.0
    }

    fn minus(&self, left: IBig, right: &IBig) -> IBig {
        (left - right) % self.0
    }

    fn times(&self, left: &IBig, right: &IBig) -> IBig {
        left * right % self.0
    }
}

/// Traces that satisfy the relators modulo a power of a prime.
#[derive(Clone)]
pub(super) struct Point {
    pub(super) prime: u32,
    pub(super) modulus: IBig,
    pub(super) traces: [IBig; 3],
    /// Whether the equations determine all three coordinates.
    pub(super) is_isolated: bool,
}

impl Point {
    /// A solution modulo `prime`.
    pub(super) fn new(prime: u32, residues: [u32; 3]) -> Self {
        let nearest_zero =
            |residue: u32| IBig::from(residue) - if residue > prime / 2 { prime } else { 0 };
        Self {
            prime,
            modulus: prime.into(),
            traces: residues.map(nearest_zero),
            is_isolated: false,
        }
    }

    /// Raises the precision to at least `bits`. Returns `false` if the solution does not lift.
    pub(super) fn refine(
        &mut self,
        relators: &[Expr],
        bits: usize,
        control: &Control,
    ) -> Result<bool, Stop> {
        while self.modulus.bit_len() <= bits {
            control.check()?;
            if !self.step(relators) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn step(&mut self, relators: &[Expr]) -> bool {
        let (modulus, square) = (&self.modulus, &self.modulus * &self.modulus);
        // The equations are divisible by the modulus here and at every point congruent to this.
        let quotients = |traces: [IBig; 3]| -> Vec<IBig> {
            let ring = Residues(&square);
            let mut algebra = Algebra::new(&ring, traces);
            relators
                .iter()
                .flat_map(|relator| algebra.obstructions(relator))
                .map(|value| value / modulus)
                .collect()
        };
        let values = quotients(self.traces.clone());
        // A finite difference over one modulus is the derivative, to the precision needed.
        let moved = [0, 1, 2].map(|coordinate| {
            let mut traces = self.traces.clone();
            traces[coordinate] += modulus;
            quotients(traces)
        });
        let row = |(i, value): (usize, &IBig)| {
            [&moved[0][i] - value, &moved[1][i] - value, &moved[2][i] - value, -value]
        };
        let Some(corrections) = self.solve(values.iter().enumerate().map(row).collect()) else {
            return false;
        };
        self.is_isolated = corrections.iter().all(Option::is_some);
        for (trace, correction) in self.traces.iter_mut().zip(corrections) {
            *trace += correction.unwrap_or_default() * modulus;
        }
        self.modulus = square;
        true
    }

    /// Solves rows `[a, b, c, d]`, meaning ax + by + cz = d, by Gauss–Jordan elimination. Unknowns
    /// without an invertible pivot are taken as zero and returned as `None`.
    fn solve(&self, mut rows: Vec<[IBig; 4]>) -> Option<[Option<IBig>; 3]> {
        let modulus = &self.modulus;
        let mut pivots = [None; 3];
        let mut rank = 0;
        for column in (0..3).rev() {
            let is_unit = |&row: &usize| &rows[row][column] % IBig::from(self.prime) != IBig::ZERO;
            let Some(found) = (rank..rows.len()).find(is_unit) else { continue };
            rows.swap(rank, found);
            let (_, inverse, _) = (&rows[rank][column]).gcd_ext(modulus);
            let pivot = rows[rank].each_ref().map(|entry| entry * &inverse % modulus);
            for row in &mut rows {
                *row = std::array::from_fn(|i| (&row[i] - &row[column] * &pivot[i]) % modulus);
            }
            rows[rank] = pivot;
            pivots[column] = Some(rank);
            rank += 1;
        }
        let consistent = rows[rank..].iter().all(|row| &row[3] % modulus == IBig::ZERO);
        consistent.then(|| pivots.map(|pivot| pivot.map(|row| rows[row][3].clone())))
    }
}
