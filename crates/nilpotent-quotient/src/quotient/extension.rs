//! One more class: put tails on the relations, then cut them down by consistency, the relators and
//! the exponent law. What survives is the new layer.
//!
//! Collections are independent, so each batch runs on all threads; only adding the rows that they
//! yield to the echelon form is sequential.

use cosetta_control::{Control, Reservation, Stop};
use dashu_int::IBig;

use super::consistency::make_consistent;
use super::law::{ExponentLaw, TestWords};
use super::schedule::Schedule;
use super::tails::Tails;
use super::{Layer, NewGenerator, Source, Tower};
use crate::collect::{Collector, Collectors, Relation, Rules, Tailed};
use crate::int::{Int, Residues, Step, Terms, convert};
use crate::linear::{Row, Scalars};

/// The most tasks between two updates of the echelon form.
const BATCH: usize = 512;

pub(super) struct Extension<'a, I, S: Scalars<I>> {
    tower: &'a Tower,
    schedule: &'a Schedule<'a>,
    control: &'a Control,
    class: usize,
    /// The presentation of the last class, with tails.
    rules: Rules<I>,
    /// The equation of each tail, the unknown ones first.
    sources: Vec<Source>,
    unknowns: usize,
    tails: Tails<I, S>,
    collectors: Collectors<'a, I>,
    _room: Reservation,
}

impl<'a, I: Int, S: Scalars<I>> Extension<'a, I, S> {
    pub(super) fn new(schedule: &'a Schedule<'a>, scalars: S, control: &'a Control) -> Step<Self> {
        /// A tail's rule, source, value and pivot, and its share of the new layer.
        const BYTES_PER_TAIL: u64 = 400;
        let tower = schedule.tower;
        let class = tower.class() + 1;
        let bound = schedule.tail_bound();
        let room = control.reserve(bound * BYTES_PER_TAIL + 2 * tower.group.rules.bytes())?;
        if bound > u64::from(u32::MAX) {
            return Err(Stop::Size(format!("class {class} needs more than 2^32 relations")).into());
        }
        let mut sources = schedule.unknowns();
        let unknowns = sources.len();
        for earlier in 2..=class / 2 {
            let pairs = (earlier..=class - earlier)
                .flat_map(|later| schedule.pairs_to_derive(later, earlier));
            sources.extend(pairs.map(|(j, i)| Source::Relation(Relation::Conjugate(j, i))));
        }
        let mut rules = tower.group.rules.cast::<I>()?;
        for (tail, source) in (0..).zip(&sources) {
            if let Source::Relation(relation) = source {
                rules.rule_mut(*relation).tail = Some(tail);
            }
        }
        rules.index_moved();
        rules.set_weights(&tower.weights, class);
        rules.tail_count = sources.len();
        rules.tail_exponent =
            tower.prime.map(|p| Residues::balanced(I::of(p.into()))).transpose()?;
        let tails = Tails::new(scalars, unknowns, sources.len(), control)?;
        let collectors = Collectors::new(control);
        Ok(Self {
            tower,
            schedule,
            control,
            class,
            rules,
            sources,
            unknowns,
            tails,
            collectors,
            _room: room,
        })
    }

    pub(super) fn solve(mut self) -> Step<Layer> {
        make_consistent(
            self.schedule,
            &mut self.rules,
            &mut self.tails,
            &self.collectors,
            self.control,
        )?;
        self.impose_relators()?;
        if let Some(law) = &self.tower.law {
            self.impose_law(law)?;
        }
        self.into_layer()
    }

    /// Whether no tail is left, so that further relations can change nothing.
    fn has_collapsed(&self) -> bool {
        self.tails.relations.survivors() == 0
    }

    /// Makes trivial the product of tails that each task yields, and says whether any was not.
    fn impose<T: Sync>(
        &mut self,
        tasks: &[T],
        product: impl Fn(&mut Collector<'_, I>, &T) -> Step<Terms<I>> + Sync,
    ) -> Step<bool> {
        let products = self.collectors.map(&self.rules, tasks, product)?;
        let rows = self.tails.map(&products, |sum, product| self.tails.value(sum, product))?;
        self.tails.kill(&rows)
    }

    fn impose_relators(&mut self) -> Step {
        let tower = self.tower;
        if tower.relators.is_empty() {
            return Ok(());
        }
        let images =
            tower.images.iter().map(|word| Ok(Tailed { word: convert(word)?, tails: Vec::new() }));
        let mut images = images.collect::<Step<Vec<_>>>()?;
        for (tail, source) in self.sources[..self.unknowns].iter().enumerate() {
            if let Source::Image(generator) = source {
                images[*generator].tails.push((tail, I::of(1)));
            }
        }
        let letters = self
            .collectors
            .map(&self.rules, &[()], |collector, ()| collector.letter_images(images.clone()))?;
        let stage = format!("class {}: relators imposed", self.class);
        for (number, batch) in tower.relators.chunks(BATCH).enumerate() {
            if self.has_collapsed() {
                break;
            }
            let total = Some(tower.relators.len() as u64);
            self.control.progress(&stage, (number * BATCH) as u64, total);
            self.impose(batch, |collector, relator| {
                Ok(collector.evaluate(relator, &letters[0])?.into_tails())
            })?;
        }
        Ok(())
    }

    fn impose_law(&mut self, law: &ExponentLaw) -> Step {
        let mut words = TestWords::<I>::new(self.tower, law, self.control)?;
        let (total, mut done) = (words.count()?, 0);
        let stage = format!("class {}: words raised to the exponent", self.class);
        let mut stale = true;
        words.in_batches(total, BATCH, |batch| {
            self.control.progress(&stage, done, Some(total));
            done += batch.len() as u64;
            if stale {
                self.drop_dead_tails()?;
            }
            stale = self.impose(batch, |collector, word| law.apply(collector, word))?;
            Ok(!self.has_collapsed())
        })
    }

    /// Takes the tails that have become trivial off their relations. Most do, and then the
    /// collector passes over most pairs of generators without looking at them.
    fn drop_dead_tails(&mut self) -> Step {
        let mut sum = self.tails.relations.zero();
        for (tail, source) in self.sources.iter().enumerate() {
            if self.tails.refresh(&mut sum, tail)?.is_empty()
                && let Source::Relation(relation) = source
            {
                self.rules.drop_tail(*relation);
            }
        }
        Ok(())
    }

    fn into_layer(self) -> Step<Layer> {
        if self.has_collapsed() {
            return Ok(Layer::default());
        }
        let relations = &self.tails.relations;
        let survives = |column: &usize| !relations.lead(*column).is_some_and(|lead| lead.is(1));
        let mut survivors: Vec<_> = (0..self.unknowns).filter(survives).collect();
        // Over a field no power relation ties the order of the generators to that of the columns.
        let backwards = self.tower.prime.is_some();
        if backwards {
            survivors.reverse();
        }
        let mut generator_of = vec![0; self.unknowns];
        for (generator, &column) in (self.rules.len()..).zip(&survivors) {
            generator_of[column] = generator;
        }
        let word = |row: Row<I, S>| -> Step<Terms<IBig>> {
            let terms = relations.terms(&row)?.into_iter();
            let mut word: Vec<_> =
                terms.map(|(column, e)| (generator_of[column], e.to_big())).collect();
            if backwards {
                word.reverse();
            }
            Ok(word)
        };

        let mut layer = Layer::default();
        let mut sum = relations.zero();
        for &column in &survivors {
            let (order, power) = match relations.lead(column) {
                Some(lead) => {
                    let power = relations.reduce(&mut sum, &relations.unit(column), lead)?;
                    (Some(lead.to_big()), word(power)?)
                }
                None => (self.tower.prime.map(IBig::from), Vec::new()),
            };
            let exponents = order.map(Residues::balanced).transpose()?;
            layer.generators.push(NewGenerator {
                definition: self.sources[column],
                exponents,
                power,
            });
        }
        let mut room = self.control.reserve(0)?;
        let tails: Vec<_> = (0..self.sources.len()).collect();
        for batch in tails.chunks(BATCH) {
            let words = self
                .tails
                .map(batch, |sum, &tail| word(self.tails.value(sum, &[(tail, I::of(1))])?))?;
            let bytes: usize = words.iter().map(|word| size_of_val(word.as_slice())).sum();
            room.resize(room.bytes() + 2 * bytes as u64)?;
            let suffixes = batch.iter().map(|&tail| self.sources[tail]).zip(words);
            layer.suffixes.extend(suffixes.filter(|(_, word)| !word.is_empty()));
        }
        Ok(layer)
    }
}
