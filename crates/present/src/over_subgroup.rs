//! One stage of Cannon's two-stage method (section 6): a group's relators from its subgroup's.
//!
//! The Schreier graph is coloured with the subgroup's generators as loops at the base coset
//! alone, which makes a finished colouring a proof of the index. The loop of an uncoloured edge
//! is an element of the subgroup; a word for it there completes it to a new relator.

use cosetta_colouring::{Colouring, Edge};
use cosetta_control::{Control, Stop};
use cosetta_todd_coxeter::{Enumerator, Options, Strategy};
use cosetta_word::Word;
use hashbrown::HashMap;

use crate::cosets::Cosets;
use crate::factorise::{Factoriser, substitute};
use crate::generated::{Generated, WORKING_COPIES, power};
use crate::proof::{Closing, Stage, drop_repeats, tree_of};
use crate::prune::Pruner;
use crate::short_relators::{ShortRelators, short_roots};
use crate::single::stop_of;
use crate::tuning::Tuning;

/// At most this many relators from the ball, for each generator, are offered to a stage.
const OFFERS_PER_GENERATOR: usize = 4;
/// The table in which an offer is seen to follow from the earlier ones.
const SIEVE_COSETS: usize = 2000;
/// Long relators need room to close, however small the index.
const SPARE_COSETS_FACTOR: u64 = 8;
/// Beyond this many generators, a stage takes the first uncoloured edge and nothing else.
const MOST_GENERATORS_FOR_SEARCH: usize = 12;

pub(crate) struct OverSubgroup<'a> {
    pub group: &'a Generated,
    pub subgroup: &'a [Word],
    pub cosets: &'a Cosets<'a>,
    pub tuning: &'a Tuning,
    pub control: &'a Control,
}

impl OverSubgroup<'_> {
    /// Relators that begin with `kept`, given the subgroup's relators and words for its elements.
    pub fn present(
        &self,
        kept: &[Word],
        lower: &[Word],
        factoriser: &mut Factoriser<'_>,
    ) -> Result<Stage, Stop> {
        let mut relators: Vec<Word> =
            kept.iter().cloned().chain(self.group.involutions.squares()).collect();
        let mut memory = self.control.reserve(0)?;
        for relator in lower {
            let inherited = substitute(relator, self.subgroup, self.control)?.cyclically_reduced();
            memory.resize(memory.bytes() + WORKING_COPIES * size_of_val(&inherited[..]) as u64)?;
            relators.push(inherited);
        }
        drop_repeats(&mut relators, kept.len());
        let required = relators.len();

        let mut colouring = Colouring::new(&self.cosets.table, self.control)?;
        self.subgroup
            .iter()
            .try_for_each(|word| colouring.add_subgroup_loop(word))
            .map_err(stop_of)?;
        relators.iter().try_for_each(|relator| colouring.add_relator(relator)).map_err(stop_of)?;
        colouring.close(&self.control.silent())?;
        let mut history: Vec<_> = relators.iter().map(|relator| (relator.clone(), None)).collect();
        let mut offers =
            if colouring.uncoloured() > 0 && self.searches() { self.offers()? } else { Vec::new() };
        let (mut completions, edges) = (HashMap::new(), colouring.uncoloured() as u64);
        while let Some((edge, completion)) =
            self.best_completion(&colouring, &mut completions, factoriser)?
        {
            self.control.progress(
                "edges coloured",
                edges - colouring.uncoloured() as u64,
                Some(edges),
            );
            let is_cheaper =
                |offer: &mut Word| self.group.cost(offer) < self.group.cost(&completion);
            let relator = offers.pop_if(is_cheaper).unwrap_or_else(|| completion.clone());
            if relator == completion {
                colouring.add_subgroup_loop(&colouring.loop_word(edge)).map_err(stop_of)?;
            }
            memory.resize(memory.bytes() + WORKING_COPIES * size_of_val(&relator[..]) as u64)?;
            colouring.add_relator(&relator).map_err(stop_of)?;
            let coloured = colouring.close(&self.control.silent())?;
            history.push((relator.clone(), Some(coloured as u64)));
            relators.push(relator);
        }

        drop_repeats(&mut relators, kept.len());
        let (index, tree) = (self.cosets.table.index() as u64, tree_of(&self.cosets.tree));
        let mut closing = Closing { subgroup: self.subgroup.to_vec(), index, uses: relators, tree };
        if self.tuning.prunes() && self.searches() {
            let own = closing.uses[required..].to_vec();
            let Self { group, tuning, control, .. } = *self;
            let most_cosets =
                tuning.most_cosets(index) + (SPARE_COSETS_FACTOR * tuning.spare_cosets) as usize;
            Pruner { group, tuning, strategy: Strategy::Mixed, most_cosets, control }
                .prune(&mut closing, own);
        }
        Ok(Stage::new(closing, kept.len(), history))
    }

    fn searches(&self) -> bool {
        self.group.rank() <= MOST_GENERATORS_FOR_SEARCH
    }

    /// Short relators that owe nothing to the subgroup, cheapest last: loops of a ball and powers
    /// of short words, without those that plainly follow from cheaper ones.
    fn offers(&self) -> Result<Vec<Word>, Stop> {
        const ROOTS: usize = 40;
        const LONGEST_POWER: u64 = 1000;
        let most = OFFERS_PER_GENERATOR * self.group.rank();
        let mut loops = ShortRelators::new(self.group, self.tuning.stage_ball, self.control)?;
        let mut candidates = Vec::new();
        while candidates.len() < 8 * most
            && let Some(relator) = loops.next_relator()?
        {
            candidates.push(relator);
        }
        for (root, order) in short_roots(self.group, ROOTS, self.control)? {
            if order <= LONGEST_POWER.into() {
                candidates.push(self.group.involutions.reduce_cyclically(&power(
                    &root,
                    &order,
                    self.control,
                )?));
            }
        }
        candidates.sort_by_key(|relator| self.group.cost(relator));

        let squares: Vec<Word> = self.group.involutions.squares().collect();
        let cap = SIEVE_COSETS.min(self.tuning.stage_ball);
        let options = Options::default().with_strategy(Strategy::Felsch).with_max_cosets(cap);
        let mut sieve = Enumerator::new(self.group.rank(), &squares, &[], &options)?;
        let mut offers = Vec::new();
        for candidate in candidates {
            sieve.run(&self.control.silent())?;
            if offers.len() < most && !sieve.closes(&candidate) {
                sieve.add_relator(&candidate)?;
                offers.push(candidate);
            }
        }
        offers.reverse();
        Ok(offers)
    }

    /// The cheapest relator that one of the first uncoloured edges gives.
    fn best_completion(
        &self,
        colouring: &Colouring<'_>,
        known: &mut HashMap<Edge, Word>,
        factoriser: &mut Factoriser<'_>,
    ) -> Result<Option<(Edge, Word)>, Stop> {
        let choices = if self.searches() { self.tuning.edge_choices } else { 2 };
        let edges: Vec<Edge> = colouring.uncoloured_edges().take(choices).collect();
        for &edge in &edges {
            self.control.check()?;
            if !known.contains_key(&edge) {
                let mut relator = colouring.loop_word(edge);
                let inside = factoriser.word_for(self.group.value(&relator))?;
                relator.append_inverse(&substitute(&inside, self.subgroup, self.control)?);
                known.insert(edge, relator);
            }
        }
        let cost =
            |edge: &Edge| self.group.cost(&self.group.involutions.reduce_cyclically(&known[edge]));
        let Some(best) = edges.into_iter().min_by_key(cost) else { return Ok(None) };
        Ok(Some((best, known[&best].cyclically_reduced())))
    }
}
