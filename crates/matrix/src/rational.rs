//! Exact products of the generators of a group over Z or Q, which may be infinite.

use std::fmt;
use std::sync::OnceLock;

use dashu_ratio::RBig;

use crate::group::MatrixGroup;
use crate::linear::{LinearMap, unit_vector};
use crate::ring::{Entry, Ring};
use crate::scalars::Rationals;

/// An element of a group over Z or Q.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct RationalMatrix(Vec<Vec<RBig>>);

impl RationalMatrix {
    /// The rows, as [`MatrixGroup::new`] takes them.
    pub fn rows(&self) -> Vec<Vec<Entry>> {
        let entry = |x: &RBig| Entry::Fraction(x.numerator().clone(), x.denominator().clone());
        self.0.iter().map(|row| row.iter().map(entry).collect()).collect()
    }
}

/// Multiplies by the generators of one group and by their inverses.
pub struct RationalProducts {
    dimension: usize,
    /// Each generator, and its inverse once that is needed.
    maps: Vec<(LinearMap<Rationals>, OnceLock<LinearMap<Rationals>>)>,
}

impl fmt::Debug for RationalProducts {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("RationalProducts").field("dimension", &self.dimension).finish()
    }
}

impl RationalProducts {
    /// `None` unless the group is over Z or Q.
    pub fn new(group: &MatrixGroup) -> Option<Self> {
        matches!(group.ring(), Ring::Integers | Ring::Rationals).then(|| {
            let maps =
                group.maps(&Rationals).into_iter().map(|map| (map, OnceLock::new())).collect();
            Self { dimension: group.dimension(), maps }
        })
    }

    /// The empty product.
    pub fn identity(&self) -> RationalMatrix {
        RationalMatrix(
            (0..self.dimension).map(|i| unit_vector::<Rationals>(self.dimension, i)).collect(),
        )
    }

    /// `matrix` times the generator at this position, or its inverse.
    ///
    /// # Panics
    /// If there is no such generator.
    pub fn times(
        &self,
        matrix: &RationalMatrix,
        generator: usize,
        inverse: bool,
    ) -> RationalMatrix {
        let (forward, backward) = &self.maps[generator];
        let map =
            if inverse { backward.get_or_init(|| forward.inverse(&Rationals)) } else { forward };
        RationalMatrix(matrix.0.iter().map(|row| map.apply(&Rationals, row)).collect())
    }
}
