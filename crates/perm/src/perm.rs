//! Permutations as lists of images.

/// A permutation of the points `0..degree`. Products run left to right.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Perm(Vec<u32>);

/// A list of images repeats a point or goes beyond its own length.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the image {0} is repeated or out of range")]
pub struct NotAPermutation(u32);

impl Perm {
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

    /// The number of points.
    pub fn degree(&self) -> usize {
        self.0.len()
    }

    /// The images of the points, in order.
    pub fn images(&self) -> &[u32] {
        &self.0
    }
}
