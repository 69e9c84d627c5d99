//! A faithful permutation action of a matrix group, or a proof that the group is infinite.
//!
//! The group acts faithfully on any union of orbits of vectors that spans the space. Short orbits
//! are looked for by racing several seeds under a doubling bound ([`search`]), among them common
//! eigenvectors ([`seeds`]). Over GF(q) a second race runs on vectors modulo scalars
//! ([`projective`]). Over Z and Q the orbits are exact, so their closing proves the group finite,
//! while between rounds elements are tested for infinite order ([`torsion`]). One of the two must
//! succeed, as a finitely generated linear torsion group is finite (Schur).
//!
//! The cost is O(d^2) per point and generator in dimension d. The result depends only on the
//! generators.

mod orbit;
mod projective;
mod search;
mod seeds;
mod torsion;

use std::cell::{Cell, RefCell};

use dashu_ratio::RBig;

use crate::error::ActionError;
use crate::field::FiniteField;
use crate::group::MatrixGroup;
use crate::linear::LinearMap;
use crate::ring::Ring;
use crate::scalars::{Rationals, Residues, Scalars};
use projective::ScalarClasses;
use search::Search;
use torsion::TorsionTest;

/// What [`MatrixGroup::action`] proves.
#[derive(Clone, Debug, PartialEq, Eq)]
#[allow(clippy::exhaustive_enums, reason = "a group is finite or it is not")]
pub enum Action {
    /// For each generator, the images of the points 0, 1, ... of a faithful action.
    Finite(Vec<Vec<u32>>),
    /// The product of the generators at these positions has infinite order.
    Infinite(Vec<usize>),
}

/// One list of images for each generator.
type Images = Vec<Vec<u32>>;

/// The bound on orbit lengths in the first round.
const FIRST_BOUND: usize = 16;

impl MatrixGroup {
    /// A faithful permutation action of small degree, or an element of infinite order.
    ///
    /// About `max_points` vectors at most are held at once. `should_stop` is called often with
    /// the number of points found so far, and ends the search by returning true.
    pub fn action(
        &self,
        max_points: usize,
        mut should_stop: impl FnMut(usize) -> bool,
    ) -> Result<Action, ActionError> {
        let limits = Limits {
            max_points: max_points.min(u32::MAX as usize / 2),
            should_stop: RefCell::new(&mut should_stop),
            work: Cell::new(0),
            found: Cell::new(0),
        };
        if self.generators().is_empty() {
            return Ok(Action::Finite(Vec::new()));
        }
        match self.ring() {
            Ring::FiniteField(field) => self.over_field(field, &limits).map(Action::Finite),
            Ring::IntegersMod(modulus) => self.over_residues(*modulus, &limits).map(Action::Finite),
            Ring::Integers | Ring::Rationals => self.over_rationals(&limits),
        }
    }

    /// An estimate of the memory that [`action`](Self::action) takes for each point.
    pub fn bytes_per_point(&self) -> usize {
        /// The vector's header and allocation, and its share of a growing hash table.
        const OVERHEAD: usize = 112;
        let entry = match self.ring() {
            Ring::FiniteField(_) | Ring::IntegersMod(_) => size_of::<u32>(),
            Ring::Integers | Ring::Rationals => size_of::<RBig>(),
        };
        OVERHEAD + self.dimension() * entry + self.generators().len() * 3 * size_of::<u32>()
    }

    fn over_field(&self, field: &FiniteField, limits: &Limits) -> Result<Images, ActionError> {
        let maps = self.maps(field);
        let Some(classes) = ScalarClasses::new(field, self.dimension()) else {
            return on_vectors(field, &maps, limits);
        };
        let normalise = |vector: &mut [_]| classes.normalise(vector);
        let mut plain = Search::new(field, &maps, None, limits);
        let mut projective = Search::new(field, &maps, Some(&normalise), limits);
        let mut bound = FIRST_BOUND;
        loop {
            let modulo_scalars = projective.advance(bound, plain.points())?.map(|mut images| {
                classes.append_determinant_action(&maps, &mut images);
                images
            });
            let exact = plain.advance(bound, projective.points())?;
            match exact.into_iter().chain(modulo_scalars).min_by_key(|images| images[0].len()) {
                Some(images) => return Ok(images),
                None => bound = limits.next_bound(bound)?,
            }
        }
    }

    fn over_residues(&self, modulus: u32, limits: &Limits) -> Result<Images, ActionError> {
        let mut images = vec![Vec::new(); self.generators().len()];
        for factor in Residues::factors_of(modulus) {
            let part = match FiniteField::new(factor.prime.into()) {
                Ok(field) if factor.prime == factor.modulus => self.over_field(&field, limits)?,
                _ => on_vectors(&factor, &self.maps(&factor), limits)?,
            };
            append_points(&mut images, &part);
        }
        Ok(images)
    }

    fn over_rationals(&self, limits: &Limits) -> Result<Action, ActionError> {
        let maps = self.maps(&Rationals);
        let mut search = Search::new(&Rationals, &maps, None, limits);
        let mut torsion = TorsionTest::new(&maps, limits);
        let mut bound = FIRST_BOUND;
        loop {
            if let Some(word) = torsion.advance(bound)? {
                return Ok(Action::Infinite(word));
            }
            match search.advance(bound, 0)? {
                Some(images) => return Ok(Action::Finite(images)),
                None => bound = limits.next_bound(bound)?,
            }
        }
    }
}

fn on_vectors<S: Scalars>(
    scalars: &S,
    maps: &[LinearMap<S>],
    limits: &Limits,
) -> Result<Images, ActionError> {
    let mut search = Search::new(scalars, maps, None, limits);
    let mut bound = FIRST_BOUND;
    loop {
        match search.advance(bound, 0)? {
            Some(images) => return Ok(images),
            None => bound = limits.next_bound(bound)?,
        }
    }
}

/// Extends an action by another on further points.
fn append_points(images: &mut Images, more: &Images) {
    for (list, more) in images.iter_mut().zip(more) {
        let offset = list.len() as u32;
        list.extend(more.iter().map(|image| image + offset));
    }
}

/// The caller's limits, shared by the searches that run side by side.
struct Limits<'a> {
    max_points: usize,
    should_stop: RefCell<&'a mut dyn FnMut(usize) -> bool>,
    work: Cell<usize>,
    found: Cell<usize>,
}

impl Limits<'_> {
    /// Accounts for one vector of this dimension, and now and then asks whether to stop.
    fn tick(&self, dimension: usize) -> Result<(), ActionError> {
        const OPERATIONS_PER_POLL: usize = 1 << 12;
        let work = self.work.get() + dimension * dimension;
        self.work.set(if work < OPERATIONS_PER_POLL { work } else { 0 });
        if work >= OPERATIONS_PER_POLL && self.should_stop.borrow_mut()(self.found.get()) {
            return Err(ActionError::Stopped);
        }
        Ok(())
    }

    fn next_bound(&self, bound: usize) -> Result<usize, ActionError> {
        if bound > self.max_points {
            return Err(ActionError::TooManyPoints(self.max_points));
        }
        Ok(2 * bound)
    }
}
