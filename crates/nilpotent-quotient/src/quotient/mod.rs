//! The class-by-class construction behind both kinds of quotient (Havas and Newman, 1980; Newman
//! and O'Brien, 1996; Nickel, 1996).
//!
//! A [`Tower`] holds a consistent presentation of the quotient of class `c`. Each generator has a
//! weight, the number of its layer, and a definition: it is the image of a given generator, or
//! exactly a commutator with a generator of weight 1, or exactly a p-th power.

mod consistency;
mod extension;
mod graded;
mod law;
mod schedule;
mod tails;

use std::ops::Range;

use cosetta_control::{Control, Stop};
use cosetta_smith_normal_form::{AbelianGroup, Matrix};
use cosetta_word::{Expr, Presentation};
use dashu_int::IBig;

use self::extension::Extension;
pub(crate) use self::law::ExponentLaw;
use self::schedule::Schedule;
use crate::PcPresentation;
use crate::collect::{Relation, Rules};
use crate::int::{Int, Residues, Step, Terms, or_big};
use crate::linear::{Binary, Integers, PrimeField, Scalars, SmallField};

/// An equation whose right side can take a tail.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Source {
    /// That which gives the image of a generator of the finitely presented group.
    Image(usize),
    Relation(Relation),
}

/// A generator of a new layer.
pub(crate) struct NewGenerator {
    definition: Source,
    /// The exponents, unless the relative order is infinite.
    exponents: Option<Residues<IBig>>,
    power: Terms<IBig>,
}

/// What the next class adds.
#[derive(Default)]
pub(crate) struct Layer {
    pub(crate) generators: Vec<NewGenerator>,
    /// Words in the new generators, to be appended to the right sides of old equations.
    suffixes: Vec<(Source, Terms<IBig>)>,
}

#[derive(Clone, Debug)]
pub(crate) struct Tower {
    pub(crate) relators: Vec<Expr>,
    /// `None` for the lower central series.
    prime: Option<u32>,
    pub(crate) law: Option<ExponentLaw>,
    pub(crate) group: PcPresentation,
    pub(crate) images: Vec<Terms<IBig>>,
    weights: Vec<usize>,
    definitions: Vec<Source>,
    /// Whether the next layer is known to be trivial.
    pub(crate) is_largest: bool,
}

impl Tower {
    /// The trivial quotient, of class 0.
    pub(crate) fn new(given: &Presentation, prime: Option<u32>, law: Option<ExponentLaw>) -> Self {
        Self {
            relators: given.relators().to_vec(),
            prime,
            law,
            group: PcPresentation { rules: Rules::new(0) },
            images: vec![Vec::new(); given.rank()],
            weights: Vec::new(),
            definitions: Vec::new(),
            is_largest: false,
        }
    }

    pub(crate) fn class(&self) -> usize {
        self.weights.last().copied().unwrap_or(0)
    }

    /// The generators of one weight.
    pub(crate) fn layer(&self, weight: usize) -> Range<usize> {
        let lighter = |bound: usize| self.weights.partition_point(|&w| w < bound);
        lighter(weight)..lighter(weight + 1)
    }

    /// How much a power relation is sure to add to the weight.
    fn power_weight(&self) -> usize {
        usize::from(self.prime.is_some())
    }

    /// An upper bound on the number of generators in the next layer.
    pub(crate) fn next_rank_bound(&self) -> usize {
        match self.class() {
            _ if self.is_largest => 0,
            0 => self.images.len(),
            class => self.layer(class).len() * (self.layer(1).len() + self.power_weight()),
        }
    }

    /// The next layer, which is empty if this quotient is the largest.
    pub(crate) fn next_layer(&self, control: &Control) -> Result<Layer, Stop> {
        if self.is_largest {
            return Ok(Layer::default());
        }
        control.check()?;
        // On a thread of the pool, each of the many small batches starts without a hand-over.
        rayon::scope(|_| or_big(self.small_layer(control), || self.big_layer(control)))
    }

    fn small_layer(&self, control: &Control) -> Step<Layer> {
        match self.prime {
            None => self.layer_over::<i64>(Integers, control),
            Some(2) => self.layer_over::<i64>(Binary, control),
            Some(p) if let Ok(p) = u8::try_from(p) => {
                self.layer_over::<i64>(SmallField::new(p), control)
            }
            Some(p) => self.layer_over::<i64>(PrimeField::new(p), control),
        }
    }

    /// Over a field this is rare, so one kind of row serves for all primes.
    fn big_layer(&self, control: &Control) -> Step<Layer> {
        match self.prime {
            None => self.layer_over::<IBig>(Integers, control),
            Some(p) => self.layer_over::<IBig>(PrimeField::new(p), control),
        }
    }

    fn layer_over<I: Int>(&self, scalars: impl Scalars<I>, control: &Control) -> Step<Layer> {
        Extension::new(&Schedule::new(self), scalars, control)?.solve()
    }

    /// The abelian group that the next layer is.
    pub(crate) fn invariants(
        &self,
        layer: &Layer,
        control: &Control,
    ) -> Result<AbelianGroup, Stop> {
        let first = self.weights.len();
        let mut relations = Matrix::new(layer.generators.len());
        for (column, generator) in layer.generators.iter().enumerate() {
            if let Some(exponents) = &generator.exponents {
                let power = generator.power.iter().map(|(g, exponent)| (g - first, -exponent));
                relations.push_row(power.chain([(column, exponents.modulus.clone())]));
            }
        }
        AbelianGroup::from_relations(&relations, control)
    }

    /// Moves up a class, or notes that there is none if the layer is empty.
    pub(crate) fn push(&mut self, layer: Layer) {
        if layer.generators.is_empty() {
            self.is_largest = true;
            return;
        }
        let class = self.class() + 1;
        let rules = &mut self.group.rules;
        for NewGenerator { definition, exponents, power } in layer.generators {
            rules.push_central(exponents, power);
            self.weights.push(class);
            self.definitions.push(definition);
        }
        for (source, suffix) in layer.suffixes {
            let word = match source {
                Source::Image(generator) => &mut self.images[generator],
                Source::Relation(relation) => &mut rules.rule_mut(relation).word,
            };
            word.reserve_exact(suffix.len() + 1);
            if let Source::Relation(Relation::Conjugate(j, _)) = source
                && word.is_empty()
            {
                word.push((j, IBig::ONE));
            }
            word.extend(suffix);
        }
        rules.index_moved();
        rules.set_weights(&self.weights, class);
    }
}
