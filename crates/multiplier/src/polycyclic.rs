//! The multiplier from a power-conjugate presentation, without listing elements.
//!
//! This is Sag and Wamsley, "On computing the minimal number of defining relations for finite
//! groups". For `G = F/R` on `n` generators, the `n(n+1)/2` relators generate `R/[F,R]`, the
//! consistency conditions are its relations, and its torsion is the multiplier. `cosetta-nilpotent-quotient`
//! has the collector, and so does that part. This module adds the bound on generators.

use crate::result::{Error, GENERATION_TRIALS, Multiplier};
use cosetta_control::{Control, Stop};
use cosetta_nilpotent_quotient::{PcPresentation, Syllable};
use cosetta_smith_normal_form::{AbelianGroup, Matrix};
use dashu_int::ops::{Gcd, RemEuclid};
use dashu_int::{IBig, UBig};
use fastrand::Rng;

/// The multiplier of a finite polycyclic group.
pub fn of_polycyclic(
    presentation: &PcPresentation,
    control: &Control,
) -> Result<Multiplier, Error> {
    presentation.order().ok_or(Error::Infinite)?;
    Ok(finite_multiplier(presentation, presentation.generator_count(), control)?)
}

/// The multiplier of a finite group for which `enough` generators are known to suffice.
pub(crate) fn finite_multiplier(
    presentation: &PcPresentation,
    enough: usize,
    control: &Control,
) -> Result<Multiplier, Stop> {
    let generators = 0..presentation.generator_count();
    let orders: Vec<_> =
        generators.filter_map(|index| presentation.relative_order(index)).collect();
    let is_abelian = presentation.conjugates().next().is_none();
    let least =
        abelianisation(presentation, &orders, control)?.rank().max(if is_abelian { 0 } else { 2 });
    // A nilpotent group needs no more generators than its abelianisation (Burnside).
    let generators_proved = least >= enough.min(orders.len())
        || is_plainly_nilpotent(presentation, &orders)
        || Search { presentation, orders: &orders, control, products: 0 }
            .finds_generators(least)?;
    Ok(Multiplier {
        group: presentation.schur_multiplier(control)?,
        group_order: orders.iter().product(),
        least_generators: least,
        generators_proved,
    })
}

fn abelianisation(
    presentation: &PcPresentation,
    orders: &[UBig],
    control: &Control,
) -> Result<AbelianGroup, Stop> {
    let mut relations = Matrix::new(orders.len());
    for (generator, order) in orders.iter().enumerate() {
        let power = presentation.power(generator).iter().cloned();
        relations.push_row(power.chain([(generator, -IBig::from(order.clone()))]));
    }
    for (generator, _, conjugate) in presentation.conjugates() {
        relations.push_row(conjugate.iter().cloned().chain([(generator, IBig::NEG_ONE)]));
    }
    AbelianGroup::from_relations(&relations, control)
}

/// Whether the presentation shows the group to be nilpotent: by its shape, or by its order.
fn is_plainly_nilpotent(presentation: &PcPresentation, orders: &[UBig]) -> bool {
    let is_central =
        |(j, _, word): (usize, usize, &[Syllable])| word.first() == Some(&(j, IBig::ONE));
    let first = orders.first().and_then(|order| u32::try_from(order).ok());
    let prime = first.map(|order| (2..=order.isqrt()).find(|d| order % d == 0).unwrap_or(order));
    let is_power_of = |prime: u32| {
        let mut order: UBig = orders.iter().product();
        order.remove(&prime.into());
        order.is_one()
    };
    presentation.conjugates().all(is_central) || prime.is_some_and(is_power_of)
}

type Element = Vec<Syllable>;

/// A random search for generators, whose successes are proofs.
struct Search<'a> {
    presentation: &'a PcPresentation,
    orders: &'a [UBig],
    control: &'a Control,
    products: usize,
}

impl Search<'_> {
    /// The search ends after this many products.
    const MOST_PRODUCTS: usize = 100_000;
    /// A set is given up after this many random elements that add nothing.
    const PATIENCE: usize = 12;

    fn finds_generators(&mut self, count: usize) -> Result<bool, Stop> {
        let mut random = Rng::with_seed(0);
        for _ in 0..GENERATION_TRIALS {
            let mut pool = Vec::new();
            for _ in 0..count {
                let syllable =
                    |(index, order)| (index, IBig::from(UBig::from(random.u64(..)) % order));
                let word: Element = self.orders.iter().enumerate().map(syllable).collect();
                pool.push(self.product(&word, &[])?);
            }
            if self.generates(pool, &mut random)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Sifts random products of the pool. They generate the group if, for each generator, one of
    /// them begins with a power of it that is coprime to its relative order.
    fn generates(&mut self, mut pool: Vec<Element>, random: &mut Rng) -> Result<bool, Stop> {
        let mut leaders = vec![None; self.orders.len()];
        let (mut element, mut idle) = (Element::new(), 0);
        while idle < Self::PATIENCE && self.products < Self::MOST_PRODUCTS {
            for index in 0..pool.len() {
                let other = random.usize(..pool.len());
                if other != index {
                    pool[index] = self.product(&pool[index], &pool[other])?;
                }
                if random.bool() {
                    element = self.product(&element, &pool[index])?;
                }
            }
            idle = if self.sift(element.clone(), &mut leaders)? { 0 } else { idle + 1 };
            let covers = |(leader, order): (&Option<Element>, &UBig)| {
                leader.as_ref().is_some_and(|leader| self.lead(leader).gcd(order).is_one())
            };
            if leaders.iter().zip(self.orders).all(covers) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Runs Euclid's algorithm on leading exponents, and says whether a leader changed.
    fn sift(
        &mut self,
        mut element: Element,
        leaders: &mut [Option<Element>],
    ) -> Result<bool, Stop> {
        let mut changed = false;
        while let Some(&(depth, _)) = element.first() {
            let Some(leader) = &mut leaders[depth] else {
                leaders[depth] = Some(element);
                return Ok(true);
            };
            if self.lead(&element) < self.lead(leader) {
                std::mem::swap(&mut element, leader);
                changed = true;
            }
            let mut quotient = self.lead(&element) / self.lead(leader);
            let mut square: Element =
                leader.iter().rev().map(|(at, exponent)| (*at, -exponent)).collect();
            while !quotient.is_zero() {
                if &quotient % 2u8 == 1 {
                    element = self.product(&element, &square)?;
                }
                quotient >>= 1;
                if !quotient.is_zero() {
                    square = self.product(&square, &square)?;
                }
            }
        }
        Ok(changed)
    }

    /// The first exponent, as a positive residue.
    fn lead(&self, element: &[Syllable]) -> UBig {
        let (generator, exponent) = &element[0];
        exponent.clone().rem_euclid(IBig::from(self.orders[*generator].clone()))
    }

    fn product(&mut self, left: &[Syllable], right: &[Syllable]) -> Result<Element, Stop> {
        self.control.check()?;
        self.products += 1;
        self.presentation.normal_word(&[left, right].concat(), self.control)
    }
}
