//! Permutations as lists of images. Every operation takes time linear in the degree.

use std::hash::{Hash, Hasher};
use std::ops::{Mul, MulAssign};

/// A permutation of the points `0..degree`, which fixes all later points.
///
/// Products run left to right. Degrees may differ within a product, and equality ignores them.
#[derive(Clone, Debug, Default)]
pub struct Perm(pub(crate) Vec<u32>);

/// A list of images, or of cycles, repeats a point or goes out of range.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the image {0} is repeated or out of range")]
pub struct NotAPermutation(pub(crate) u32);

impl NotAPermutation {
    /// The point at fault, counted from 0.
    pub fn point(&self) -> u32 {
        self.0
    }
}

impl Perm {
    /// The identity on `0..degree`.
    ///
    /// # Panics
    /// If `degree` does not fit in 32 bits.
    pub fn identity(degree: usize) -> Self {
        Self::default().padded(degree)
    }

    /// The permutation that sends `i` to `images[i]`.
    pub fn from_images(images: Vec<u32>) -> Result<Self, NotAPermutation> {
        let mut seen = vec![false; images.len()];
        for &image in &images {
            match seen.get_mut(image as usize) {
                Some(seen) if !*seen => *seen = true,
                _ => return Err(NotAPermutation(image)),
            }
        }
        Ok(Self(images))
    }

    /// The number of points whose images are stored.
    pub fn degree(&self) -> usize {
        self.0.len()
    }

    /// The images of the points `0..degree`, in order.
    pub fn images(&self) -> &[u32] {
        &self.0
    }

    /// The image of any point.
    #[inline]
    pub fn image(&self, point: u32) -> u32 {
        self.0.get(point as usize).copied().unwrap_or(point)
    }

    /// The same permutation, stored on at least `degree` points.
    ///
    /// # Panics
    /// If `degree` does not fit in 32 bits.
    #[must_use]
    pub fn padded(mut self, degree: usize) -> Self {
        let degree = u32::try_from(degree).expect("there are fewer than 2^32 points");
        self.0.extend(self.0.len() as u32..degree);
        self
    }

    /// The points that are not fixed, in increasing order.
    pub fn moved_points(&self) -> impl DoubleEndedIterator<Item = u32> {
        (0..self.0.len() as u32).filter(|&point| self.0[point as usize] != point)
    }

    /// Whether every point is fixed.
    pub fn is_identity(&self) -> bool {
        self.moved_points().next().is_none()
    }

    /// The inverse.
    #[must_use]
    pub fn inverse(&self) -> Self {
        let mut inverse = vec![0; self.0.len()];
        for (&image, point) in self.0.iter().zip(0..) {
            inverse[image as usize] = point;
        }
        Self(inverse)
    }

    /// `by^-1 * self * by`.
    #[must_use]
    pub fn conjugate(&self, by: &Self) -> Self {
        by.inverse() * self * by
    }

    /// `self^-1 * other^-1 * self * other`.
    #[must_use]
    pub fn commutator(&self, other: &Self) -> Self {
        (other * self).inverse() * self * other
    }

    /// The images up to the last moved point.
    fn trimmed(&self) -> &[u32] {
        &self.0[..self.moved_points().next_back().map_or(0, |last| last as usize + 1)]
    }
}

impl PartialEq for Perm {
    fn eq(&self, other: &Self) -> bool {
        self.trimmed() == other.trimmed()
    }
}

impl Eq for Perm {}

impl Hash for Perm {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.trimmed().hash(state);
    }
}

impl MulAssign<&Perm> for Perm {
    fn mul_assign(&mut self, factor: &Perm) {
        self.0.extend(self.0.len() as u32..factor.0.len() as u32);
        for image in &mut self.0 {
            *image = factor.image(*image);
        }
    }
}

impl Mul<&Perm> for Perm {
    type Output = Perm;

    fn mul(mut self, factor: &Perm) -> Perm {
        self *= factor;
        self
    }
}

impl Mul for &Perm {
    type Output = Perm;

    fn mul(self, factor: &Perm) -> Perm {
        self.clone() * factor
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;

    #[test]
    fn degrees_may_differ() {
        let swap = Perm::from_images(vec![1, 0]).unwrap();
        let cycle = Perm::from_images(vec![0, 2, 3, 1]).unwrap();
        assert_eq!((&swap * &cycle).images(), [2, 0, 3, 1]);
        assert_eq!((&cycle * &swap).images(), [1, 2, 3, 0]);
        assert_eq!(HashSet::from([swap.clone().padded(9), swap.clone()]).len(), 1);
        assert_eq!(swap.conjugate(&cycle).images(), [2, 1, 0, 3]);
        assert_eq!(swap.commutator(&cycle), swap.inverse() * &swap.conjugate(&cycle));
    }

    #[test]
    fn only_bijections_are_accepted() {
        assert_eq!(Perm::from_images(vec![1, 1]).unwrap_err().point(), 1);
        assert_eq!(Perm::from_images(vec![0, 2]).unwrap_err().point(), 2);
    }
}
