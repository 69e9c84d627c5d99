//! Random pairs of short words, as generators for a census.

use cosetta_control::{Control, Stop};
use cosetta_perm::Perm;
use cosetta_schreier_sims::order_lower_bound;
use cosetta_word::Word;
use fastrand::Rng;
use hashbrown::HashSet;
use indexmap::IndexMap;

use super::generators::upright;
use crate::group::Generated;
use crate::group::ball::Ball;
use crate::tuning::minimise::CENSUS_ELEMENTS;

/// A pair is two positions among the elements.
pub(super) struct Pairs<'a> {
    pub group: &'a Generated,
    /// Short words and their powers, with their values.
    elements: Vec<(Word, Perm)>,
    /// Their positions, for each order that occurs.
    by_order: Vec<Vec<usize>>,
}

impl<'a> Pairs<'a> {
    pub(super) fn new(group: &'a Generated, control: &Control) -> Result<Self, Stop> {
        let mut ball = Ball::new(group, control)?;
        ball.grow_to(CENSUS_ELEMENTS)?;
        let (mut elements, mut by_order) = (Vec::new(), IndexMap::<u64, Vec<usize>>::new());
        let mut known = HashSet::new();
        for root in ball.words() {
            let order = u64::try_from(group.order_of(&root)).unwrap_or(1);
            // Elements of small order are rare, except as powers.
            for exponent in (1..=order / 2).filter(|&exponent| order.is_multiple_of(exponent)) {
                let word = upright(&root.pow(exponent as i64));
                if known.len() < 2 * CENSUS_ELEMENTS && known.insert(group.base_images(&word)) {
                    by_order.entry(order / exponent).or_default().push(elements.len());
                    elements.push((word.clone(), group.long_value(&word, control)?));
                }
            }
        }
        let by_order = by_order.into_values().collect();
        Ok(Self { group, elements, by_order })
    }

    /// Half of the elements are uniform, and half are of a uniformly chosen order.
    pub(super) fn sample(&self, rng: &mut Rng) -> [usize; 2] {
        [(); 2].map(|()| {
            let of_one_order = &self.by_order[rng.usize(..self.by_order.len())];
            let stratified = of_one_order[rng.usize(..of_one_order.len())];
            if rng.bool() { stratified } else { rng.usize(..self.elements.len()) }
        })
    }

    pub(super) fn values(&self, pair: [usize; 2]) -> Vec<Perm> {
        pair.map(|position| self.elements[position].1.clone()).into()
    }

    pub(super) fn words(&self, pair: [usize; 2]) -> Vec<Word> {
        pair.map(|position| self.elements[position].0.clone()).into()
    }

    pub(super) fn generate(&self, pair: [usize; 2], control: &Control) -> Result<bool, Stop> {
        let order = self.group.order();
        Ok(order_lower_bound(&self.values(pair), Some(order), control)? == *order)
    }
}
