//! One stage of Cannon's two-stage method (section 6): a group's relators from its subgroup's.
//!
//! The Schreier graph is coloured with the subgroup's generators as loops at the base coset
//! alone, which makes a finished colouring a proof of the index. The loop of an uncoloured edge
//! is an element of the subgroup; a word for it there completes it to a new relator.

use cosetta_cayley_graph::CosetTable;
use cosetta_colouring::Edge;
use cosetta_control::{Control, Stop};
use cosetta_word::Word;
use hashbrown::HashMap;
use rayon::prelude::*;

use crate::chain::factorise::{Factoriser, substitute};
use crate::chain::plan::Link;
use crate::chain::suborbits::{OrbitColouring, Suborbits};
use crate::group::{Generated, WORKING_COPIES, power};
use crate::prove::{Closing, Stabiliser, Stage, drop_repeats};
use crate::tuning::Tuning;
use crate::tuning::chain::{LONGEST_POWER, LOOK_UPS_PER_CHOICE};

pub(crate) struct OverSubgroup<'a> {
    group: &'a Generated,
    graph: Suborbits<'a>,
    tuning: &'a Tuning,
    control: &'a Control,
}

/// A relator in the graph's letters, and its cost once it is written out.
type Priced = (u64, Word);

impl<'a> OverSubgroup<'a> {
    pub(crate) fn new(
        group: &'a Generated,
        link: &'a Link,
        cosets: &CosetTable,
        tuning: &'a Tuning,
        control: &'a Control,
    ) -> Result<Self, Stop> {
        Ok(Self {
            group,
            graph: Suborbits::new(group, &link.words, &link.group, cosets, control)?,
            tuning,
            control,
        })
    }

    /// Relators that begin with `kept`, given the subgroup's relators and words for its elements.
    pub(crate) fn present(
        &self,
        kept: &[Word],
        lower: &[Word],
        factoriser: &mut Factoriser<'_>,
    ) -> Result<Stage, Stop> {
        let (graph, rank) = (&self.graph, self.group.rank());
        let definitions = (rank..graph.spellings.len())
            .map(|extra| &Word::generator(extra).inverse() * &graph.spellings[extra]);
        let mut loops: Vec<Word> =
            kept.iter().cloned().chain(self.group.involutions.squares()).collect();
        loops.extend(
            lower.iter().map(|relator| relator.substitute(&graph.inner)).chain(definitions),
        );
        drop_repeats(&mut loops, kept.len());
        let required = loops.len();

        let mut colouring = OrbitColouring::new(graph, self.searches(), self.control)?;
        colouring.add(&loops)?;
        let mut coloured = vec![None; required];
        let (mut offers, mut completions) = (self.offers(&loops)?, HashMap::new());
        let edges = colouring.colouring.uncoloured() as u64;
        while let Some((cost, completion)) =
            self.best_completion(&mut colouring, &mut completions, factoriser)?
        {
            self.control.progress(
                "edges coloured",
                edges - colouring.colouring.uncoloured() as u64,
                Some(edges),
            );
            let relator =
                offers.pop_if(|(offer, _)| *offer < cost).map_or(completion, |(_, offer)| offer);
            coloured.push(Some(colouring.add([&relator])? as u64));
            loops.push(relator);
            if loops.len() - required > self.tuning.most_relators {
                return Err(Stop::Size("the stage needs too many relators".into()));
            }
        }
        let mut stabilisers = colouring.stabilisers;
        let found = self.written_out(&loops, kept.len())?.into_iter().zip(coloured);
        let history = found.filter(|(relator, _)| !relator.is_empty()).collect();

        if self.searches() {
            stabilisers = self.drop_redundant(&mut loops, required)?.unwrap_or(stabilisers);
        }

        let mut relators = self.written_out(&loops, kept.len())?;
        drop_repeats(&mut relators, kept.len());
        let closing = Closing {
            extra: graph.spellings[rank..].to_vec(),
            stabilisers,
            ..Closing::by_enumeration(
                graph.inner.clone(),
                graph.table.index() as u64,
                loops,
                graph.tree(),
            )
        };
        Ok(Stage { relators, kept: kept.len(), closing, rewritings: Vec::new(), history })
    }

    /// Drops the loops after the first `required` that a fresh colouring does without, the costliest
    /// first. If any goes, returns the stabilisers of the last such colouring.
    fn drop_redundant(
        &self,
        loops: &mut Vec<Word>,
        required: usize,
    ) -> Result<Option<Vec<Stabiliser>>, Stop> {
        // The last is needed, or the colouring would have finished without it.
        let earlier = loops[required..].split_last().map_or(&[][..], |(_, earlier)| earlier);
        let mut candidates: Vec<Priced> =
            earlier.iter().map(|word| self.priced(word)).collect::<Result<_, _>>()?;
        candidates.retain(|(_, relator)| relator.root().0.len() > 1);
        candidates.sort();
        let (mut work_left, mut stabilisers) = (self.tuning.recolour_work, None);
        loop {
            let letters: usize = loops.iter().map(|word| word.len()).sum();
            let work = (letters * self.graph.table.index()) as u64;
            let affordable = usize::try_from(work_left / work.max(1)).unwrap_or(usize::MAX);
            let tried = candidates.split_off(candidates.len().saturating_sub(affordable.min(2)));
            if tried.is_empty() {
                return Ok(stabilisers);
            }
            let colour_without = |(_, candidate): &Priced| {
                let mut colouring = OrbitColouring::new(&self.graph, true, self.control)?;
                colouring.add(loops.iter().filter(|&word| word != candidate))?;
                Ok((colouring.colouring.uncoloured() == 0).then_some(colouring.stabilisers))
            };
            // Most attempts fail, so two are made side by side.
            let results: Vec<_> =
                tried.par_iter().map(colour_without).collect::<Result<_, Stop>>()?;
            work_left -= work * tried.len() as u64;
            let successes =
                tried.into_iter().zip(results).filter_map(|(it, found)| Some((it, found?)));
            let mut successes = Vec::from_iter(successes);
            if let Some(((_, dropped), found)) = successes.pop() {
                loops.retain(|word| *word != dropped);
                stabilisers = Some(found);
            }
            // Another success relied on the loop that has now gone.
            work_left += work * successes.len() as u64;
            candidates.extend(successes.into_iter().map(|(candidate, _)| candidate));
        }
    }

    fn searches(&self) -> bool {
        self.group.rank() <= self.tuning.most_generators_for_search
    }

    /// The loops in the group's own generators.
    fn written_out(&self, loops: &[Word], kept: usize) -> Result<Vec<Word>, Stop> {
        let (mut relators, mut memory) = (loops[..kept].to_vec(), self.control.reserve(0)?);
        for word in &loops[kept..] {
            let relator =
                substitute(word, &self.graph.spellings, self.control)?.cyclically_reduced();
            memory.resize(memory.bytes() + WORKING_COPIES * size_of_val(&relator[..]) as u64)?;
            relators.push(relator);
        }
        Ok(relators)
    }

    fn priced(&self, relator: &Word) -> Result<Priced, Stop> {
        let written = substitute(relator, &self.graph.spellings, self.control)?;
        Ok((self.group.cost(&self.group.involutions.reduce_cyclically(&written)), relator.clone()))
    }

    /// The powers of the generators, cheapest last. They colour little, but they are short, and
    /// they shorten the others.
    fn offers(&self, known: &[Word]) -> Result<Vec<Priced>, Stop> {
        let mut offers = Vec::new();
        for generator in (0..self.group.rank()).map(Word::generator) {
            let order = self.group.order_of(&generator);
            if order <= LONGEST_POWER.into() {
                offers.push(self.priced(&power(&generator, &order, self.control)?)?);
            }
        }
        offers.retain(|(_, offer)| !known.contains(offer));
        offers.sort_by(|x, y| y.cmp(x));
        Ok(offers)
    }

    /// The cheapest relator that one of the first uncoloured edges gives.
    fn best_completion(
        &self,
        colouring: &mut OrbitColouring<'_>,
        known: &mut HashMap<Edge, Priced>,
        factoriser: &mut Factoriser<'_>,
    ) -> Result<Option<Priced>, Stop> {
        let edges = colouring.choices(if self.searches() { self.tuning.edge_choices } else { 2 });
        let most_look_ups =
            factoriser.look_ups + LOOK_UPS_PER_CHOICE * self.tuning.edge_choices as u64;
        for &edge in &edges {
            self.control.check()?;
            if !known.contains_key(&edge) && factoriser.look_ups < most_look_ups {
                let mut relator = colouring.colouring.loop_word(edge);
                let element = self.graph.value(self.group, &relator, self.control)?;
                relator
                    .append_inverse(&factoriser.word_for(element)?.substitute(&self.graph.inner));
                known.insert(edge, self.priced(&relator.cyclically_reduced())?);
            }
        }
        Ok(edges.iter().filter_map(|edge| known.get(edge)).min().cloned())
    }
}
