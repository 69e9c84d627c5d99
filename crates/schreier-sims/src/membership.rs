//! Tests elements of the group for membership of a subgroup whose chain is complete.
//!
//! An element is given as the products that make it, so that with a known base only the images of
//! a few points are ever formed. Otherwise a test costs the degree for each edge on its way.

use cosetta_control::{Control, Stop};

use crate::element::identity;
use crate::levels::{Level, residue, sift_images};

/// An element of the group that does not sift, if there is one.
pub(crate) type Missing = Result<Option<Vec<u32>>, Stop>;

#[derive(Clone, Copy)]
pub(crate) struct Membership<'a> {
    pub(crate) degree: usize,
    /// Only the identity of the whole group fixes all of these.
    pub(crate) known_base: Option<&'a [u32]>,
    pub(crate) control: &'a Control,
}

impl Membership<'_> {
    /// The base of `levels` and then the known base, if there is one.
    pub(crate) fn tracked(&self, levels: &[Level]) -> Option<Vec<u32>> {
        let known = self.known_base?.iter().copied();
        Some(levels.iter().map(|level| level.point).chain(known).collect())
    }

    /// What is left after sifting the element that `apply` applies to a list of points.
    pub(crate) fn residue(&self, levels: &[Level], apply: impl Fn(&mut [u32])) -> Missing {
        self.control.check()?;
        if let Some(tracked) = self.tracked(levels) {
            let mut images = tracked.clone();
            apply(&mut images);
            sift_images(levels, &mut images, |depth| depth);
            if images == tracked {
                return Ok(None);
            }
        }
        let mut element = identity(self.degree);
        apply(&mut element);
        Ok(residue(levels, element))
    }
}
