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

use dashu_int::UBig;
use dashu_int::ops::Gcd;
use dashu_ratio::RBig;

use crate::error::ActionError;
use crate::field::FiniteField;
use crate::group::{MatrixGroup, OPERATIONS_PER_POLL};
use crate::linear::LinearMap;
use crate::ring::Ring;
use crate::scalars::{Rationals, Residues, Scalars};
use projective::ScalarClasses;
use search::Search;
use torsion::TorsionTest;

/// What [`MatrixGroup::faithful_action`] proves.
#[derive(Clone, Debug, PartialEq, Eq)]
#[allow(clippy::exhaustive_enums, reason = "a group is finite or it is not")]
pub enum Finiteness {
    /// The group is finite, and acts thus.
    Finite(FaithfulAction),
    /// The product of the generators at these positions has infinite order.
    Infinite(Vec<usize>),
}

/// A faithful permutation action, with what linear algebra knows to shorten the proof of its
/// stabiliser chain.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FaithfulAction {
    /// For each generator, the images of the points 0, 1, ...
    pub images: Vec<Vec<u32>>,
    /// Points that only the identity fixes all of, such as a basis of vectors.
    pub base: Vec<u32>,
    /// A number that the order cannot exceed, if one is known that it might reach.
    pub order_bound: Option<UBig>,
}

impl FaithfulAction {
    fn on_no_points(generators: usize) -> Self {
        Self { images: vec![Vec::new(); generators], base: Vec::new(), order_bound: None }
    }

    fn degree(&self) -> usize {
        self.images[0].len()
    }

    /// Extends the action by one on further points, of which `base` join the base.
    fn append(&mut self, images: &Images, base: &[u32]) {
        let offset = self.degree() as u32;
        self.base.extend(base.iter().map(|point| point + offset));
        for (list, more) in self.images.iter_mut().zip(images) {
            list.extend(more.iter().map(|image| image + offset));
        }
    }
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
    pub fn faithful_action(
        &self,
        max_points: usize,
        mut should_stop: impl FnMut(usize) -> bool,
    ) -> Result<Finiteness, ActionError> {
        let limits = Limits {
            max_points: max_points.min(u32::MAX as usize / 2),
            should_stop: RefCell::new(&mut should_stop),
            work: Cell::new(0),
            found: Cell::new(0),
        };
        if self.generators().is_empty() {
            return Ok(Finiteness::Finite(FaithfulAction::on_no_points(0)));
        }
        match self.ring() {
            Ring::FiniteField(field) => self.over_field(field, &limits).map(Finiteness::Finite),
            Ring::IntegersMod(modulus) => {
                self.over_residues(*modulus, &limits).map(Finiteness::Finite)
            }
            Ring::Integers | Ring::Rationals => self.over_rationals(&limits),
        }
    }

    /// An estimate of the memory that [`Self::faithful_action`] takes for each point.
    pub fn bytes_per_point(&self) -> usize {
        /// The vector's header and allocation, and its share of a growing hash table.
        const OVERHEAD: usize = 112;
        let entry = match self.ring() {
            Ring::FiniteField(_) | Ring::IntegersMod(_) => size_of::<u32>(),
            Ring::Integers | Ring::Rationals => size_of::<RBig>(),
        };
        OVERHEAD + self.dimension() * entry + self.generators().len() * 3 * size_of::<u32>()
    }

    fn over_field(
        &self,
        field: &FiniteField,
        limits: &Limits,
    ) -> Result<FaithfulAction, ActionError> {
        let maps = self.maps(field);
        let mut action = match ScalarClasses::new(field, self.dimension()) {
            Some(classes) => on_vectors_or_classes(field, &maps, &classes, limits)?,
            None => on_vectors(field, &maps, limits)?,
        };
        action.order_bound = linear_order_bound(field, &maps, action.degree(), limits)?;
        Ok(action)
    }

    fn over_residues(&self, modulus: u32, limits: &Limits) -> Result<FaithfulAction, ActionError> {
        let mut action = FaithfulAction::on_no_points(self.generators().len());
        for factor in Residues::factors_of(modulus) {
            let part = match FiniteField::new(factor.prime.into()) {
                Ok(field) if factor.prime == factor.modulus => self.over_field(&field, limits)?,
                _ => on_vectors(&factor, &self.maps(&factor), limits)?,
            };
            action.append(&part.images, &part.base);
            action.order_bound = part.order_bound.filter(|_| factor.modulus == modulus);
        }
        Ok(action)
    }

    fn over_rationals(&self, limits: &Limits) -> Result<Finiteness, ActionError> {
        let maps = self.maps(&Rationals);
        let mut search = Search::new(&Rationals, &maps, None, limits);
        let mut torsion = TorsionTest::new(&maps, limits);
        let mut bound = FIRST_BOUND;
        loop {
            if let Some(word) = torsion.advance(bound)? {
                return Ok(Finiteness::Infinite(word));
            }
            match search.advance(bound, 0)? {
                Some(action) => return Ok(Finiteness::Finite(action)),
                None => bound = limits.next_bound(bound)?,
            }
        }
    }
}

fn on_vectors<S: Scalars>(
    scalars: &S,
    maps: &[LinearMap<S>],
    limits: &Limits,
) -> Result<FaithfulAction, ActionError> {
    let mut search = Search::new(scalars, maps, None, limits);
    let mut bound = FIRST_BOUND;
    loop {
        match search.advance(bound, 0)? {
            Some(action) => return Ok(action),
            None => bound = limits.next_bound(bound)?,
        }
    }
}

/// The smaller action of those that the two races find first.
fn on_vectors_or_classes(
    field: &FiniteField,
    maps: &[LinearMap<FiniteField>],
    classes: &ScalarClasses,
    limits: &Limits,
) -> Result<FaithfulAction, ActionError> {
    let normalise = |vector: &mut [_]| classes.normalise(vector);
    let mut plain = Search::new(field, maps, None, limits);
    let mut projective = Search::new(field, maps, Some(&normalise), limits);
    let mut bound = FIRST_BOUND;
    loop {
        let mut modulo_scalars = projective.advance(bound, plain.points())?;
        if let Some(action) = &mut modulo_scalars {
            classes.append_determinant_action(&log_determinants(field, maps, limits)?, action);
        }
        let exact = plain.advance(bound, projective.points())?;
        match exact.into_iter().chain(modulo_scalars).min_by_key(FaithfulAction::degree) {
            Some(action) => return Ok(action),
            None => bound = limits.next_bound(bound)?,
        }
    }
}

fn log_determinants(
    field: &FiniteField,
    maps: &[LinearMap<FiniteField>],
    limits: &Limits,
) -> Result<Vec<u32>, ActionError> {
    let log = |map: &LinearMap<_>| {
        let determinant = map.unit_determinant(field, |length| limits.spend(length))?;
        Ok(determinant.and_then(|x| field.log(x)).expect("generators are invertible"))
    };
    maps.iter().map(log).collect()
}

/// The number of matrices with a determinant that the generators' determinants generate. `None` if
/// `degree` is too small for SL(d,q), whose orbits hold every line.
fn linear_order_bound(
    field: &FiniteField,
    maps: &[LinearMap<FiniteField>],
    degree: usize,
    limits: &Limits,
) -> Result<Option<UBig>, ActionError> {
    let (q, dimension) = (UBig::from(field.order()), maps[0].dimension());
    let (vectors, units) = (q.pow(dimension), field.order() - 1);
    if (&vectors - 1u8) / units > degree.into() {
        return Ok(None);
    }
    let general: UBig = (0..dimension).map(|i| &vectors - q.pow(i)).product();
    let index = log_determinants(field, maps, limits)?.into_iter().fold(units, Gcd::gcd);
    Ok(Some(general / index))
}

/// The caller's limits, shared by the searches that run side by side.
struct Limits<'a> {
    max_points: usize,
    should_stop: RefCell<&'a mut dyn FnMut(usize) -> bool>,
    work: Cell<usize>,
    found: Cell<usize>,
}

impl Limits<'_> {
    /// Accounts for one vector of this dimension.
    fn tick(&self, dimension: usize) -> Result<(), ActionError> {
        self.spend(dimension.saturating_mul(dimension))
    }

    /// Accounts for operations on entries, and now and then asks whether to stop.
    fn spend(&self, operations: usize) -> Result<(), ActionError> {
        let work = self.work.get().saturating_add(operations);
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
