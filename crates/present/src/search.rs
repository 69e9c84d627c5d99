//! Which chains are tried for a method and an effort, and which result is kept.

use std::ops::RangeInclusive;

use cosetta_control::{Control, Stop};
use cosetta_word::Word;
use dashu_int::ops::SquareRoot;
use hashbrown::HashSet;
use rayon::prelude::*;

use crate::direct::Direct;
use crate::generated::Generated;
use crate::plan::{self, Link};
use crate::proof::Proof;
use crate::short_relators::shortest_independent;
use crate::shorten::shorten;
use crate::tuning::Tuning;
use crate::{Effort, Method, Options, single, stages};

/// No one index for the stages is best for every group, so these are all tried.
const DEFAULT_STAGE_INDICES: [u64; 3] = [30_000, 3000, 300];
const BEST_STAGE_INDICES: [u64; 5] = [100_000, 10_000, 2000, 500, 100];
/// When stages are asked for, the chain goes on until a cyclic subgroup has this index.
const LAST_INDEX_ON_REQUEST: u64 = 6;
/// A chain's relators are long, and an enumeration from them alone can take minutes. People do
/// enumerate groups of these orders, so their shortest relators are added. Smaller ones are easy anyway.
const ORDERS_TO_ENUMERATE: RangeInclusive<u64> = 50_000..=1 << 20;
/// The mean length of the relators of a Coxeter group is about this.
const SHORT_RELATOR: usize = 5;
/// An attempt is given up once a stage has added this many times the relators of the best so far.
const HOPELESS_FACTOR: usize = 5;
/// Even the fast effort tries a second chain when the first gives more letters than this.
const MOST_LETTERS_UNCHALLENGED: usize = 5000;

#[derive(Clone, Copy)]
enum Chain {
    ShortWords,
    Stabilisers,
}

pub(crate) struct Search<'a> {
    pub group: &'a Generated,
    pub options: &'a Options,
    pub control: &'a Control,
}

impl Search<'_> {
    /// The best proof found. Once there is one, a limit only ends the search.
    pub(crate) fn run(&self) -> Result<Proof, Stop> {
        // Inside the pool, short parallel rounds need not wake a thread and put this one to sleep.
        if self.options.effort == Effort::Fast {
            self.search()
        } else {
            rayon::scope(|_| self.search())
        }
    }

    fn search(&self) -> Result<Proof, Stop> {
        let effort = self.options.effort;
        if self.options.method == Method::Single {
            return self.single();
        }
        let is_quick = effort != Effort::Fast
            && (self.options.method == Method::TwoStage || self.is_free())
            && plan::is_small(self.group, Tuning::DEFAULT.last_index, self.control)?;
        // A group that takes a while is first done quickly, to have an answer in hand.
        let first = if is_quick { Tuning::DEFAULT } else { Tuning::FAST };
        let mut best = match self.attempt(Chain::ShortWords, &first)? {
            Some(mut proof) => {
                if effort == Effort::Fast
                    && !proof.lower.is_empty()
                    && proof.size().1 > MOST_LETTERS_UNCHALLENGED
                {
                    self.keep_best(&mut proof, &[(Chain::Stabilisers, first)]);
                }
                proof
            }
            None => self
                .attempt(Chain::Stabilisers, &first)?
                .expect("there is always a stabiliser chain"),
        };
        if effort != Effort::Fast && !is_quick {
            self.improve(&mut best, Tuning::DEFAULT, &DEFAULT_STAGE_INDICES);
        }
        if effort == Effort::Best && !self.is_minimal(&best) && !is_quick {
            self.improve(&mut best, Tuning::BEST, &BEST_STAGE_INDICES);
        }
        Ok(best)
    }

    fn single(&self) -> Result<Proof, Stop> {
        let Self { group, options, control } = *self;
        let mut stage = single::present(group, &options.relators, options.certificate, control)?;
        if options.effort != Effort::Fast {
            let tuning =
                if options.effort == Effort::Best { Tuning::BEST } else { Tuning::DEFAULT };
            let pruned =
                Direct::new(group, &tuning, control).and_then(|direct| direct.prune(&stage));
            let pruned =
                pruned.ok().flatten().filter(|pruned| pruned.relators.len() < stage.relators.len());
            stage = pruned.unwrap_or(stage);
            shorten(group, &mut stage, tuning.shorten_work, control);
        }
        Ok(Proof::of_one_stage(stage))
    }

    fn is_minimal(&self, proof: &Proof) -> bool {
        self.options.multiplier_rank.is_some_and(|rank| proof.size().0 <= self.group.rank() + rank)
    }

    fn is_free(&self) -> bool {
        self.options.method == Method::Auto && self.options.subgroup.is_none()
    }

    fn is_direct(&self, tuning: &Tuning) -> Result<bool, Stop> {
        Ok(self.is_free() && plan::is_small(self.group, tuning.direct_index, self.control)?)
    }

    fn improve(&self, best: &mut Proof, tuning: Tuning, stage_indices: &[u64]) {
        let is_direct = self.is_direct(&tuning) == Ok(true);
        if self.options.method != Method::TwoStage {
            let chained = Tuning { direct_index: 0, ..tuning };
            // A stage of the greatest index is dear. It loses to the direct method, and it cannot
            // better relators that are mostly commutators.
            let (relators, length) = best.size();
            let skips_greatest = is_direct || length <= SHORT_RELATOR * relators;
            let mut attempts: Vec<_> = stage_indices[usize::from(skips_greatest)..]
                .iter()
                .map(|&stage_index| (Chain::ShortWords, Tuning { stage_index, ..chained }))
                .collect();
            attempts.push((Chain::Stabilisers, chained));
            self.keep_best(best, &attempts);
        }
        if self.options.method == Method::TwoStage || is_direct {
            // The best effort counts relators first, so no weight is too great for it.
            let is_best = self.options.effort == Effort::Best;
            let rival_weight = Some(if is_best { u64::MAX } else { best.weight() });
            self.keep_best(best, &[(Chain::ShortWords, Tuning { rival_weight, ..tuning })]);
        }
    }

    fn keep_best(&self, best: &mut Proof, attempts: &[(Chain, Tuning)]) {
        let most_relators = HOPELESS_FACTOR * best.size().0;
        let plan = |(chain, tuning): &(Chain, Tuning)| {
            Some((self.links(*chain, tuning).ok().flatten()?, Tuning { most_relators, ..*tuning }))
        };
        let mut plans: Vec<_> = attempts.par_iter().with_max_len(1).filter_map(plan).collect();
        // Different indices often lead to the same chain.
        let mut seen = HashSet::new();
        plans.retain(|(links, _)| {
            seen.insert(Vec::from_iter(links.iter().map(|link| link.words.clone())))
        });
        let build = |(links, tuning): (Vec<Link>, Tuning)| self.build(&links, &tuning).ok();
        for proof in plans.into_par_iter().with_max_len(1).filter_map(build).collect::<Vec<_>>() {
            if self.score(&proof) < self.score(best) {
                *best = proof;
            }
        }
    }

    fn score(&self, proof: &Proof) -> (u64, u64) {
        let (relators, length) = proof.size();
        match self.options.effort {
            Effort::Best => (relators as u64, length as u64),
            _ => (proof.weight(), relators as u64),
        }
    }

    /// The proof up one kind of chain, unless no such chain is found.
    fn attempt(&self, chain: Chain, tuning: &Tuning) -> Result<Option<Proof>, Stop> {
        self.links(chain, tuning)?.map(|links| self.build(&links, tuning)).transpose()
    }

    fn build(&self, links: &[Link], tuning: &Tuning) -> Result<Proof, Stop> {
        let Self { group, options, control } = *self;
        let mut proof = stages::present(group, links, &options.relators, tuning, control)?;
        let is_enumerable =
            u64::try_from(group.order()).is_ok_and(|order| ORDERS_TO_ENUMERATE.contains(&order));
        if self.is_free() && is_enumerable && !proof.lower.is_empty() {
            proof.top.relators.extend(shortest_independent(group, control)?);
            proof.top.drop_repeats();
            shorten(group, &mut proof.top, tuning.shorten_work, control);
        }
        Ok(proof)
    }

    fn links(&self, chain: Chain, tuning: &Tuning) -> Result<Option<Vec<Link>>, Stop> {
        if self.is_direct(tuning)? {
            return Ok(Some(Vec::new()));
        }
        let Self { group, options, control } = *self;
        let given = |words: &Vec<Word>| Link::new(group, words.clone(), control);
        let mut links: Vec<Link> = options.subgroup.iter().map(given).collect::<Result<_, _>>()?;
        let root = u64::try_from(group.order().sqrt()).unwrap_or(u64::MAX);
        let mut tuning = *tuning;
        if options.method == Method::TwoStage {
            tuning.stage_index = root.saturating_mul(2);
            if links.is_empty() {
                links.extend(plan::one_subgroup(group, &tuning, control)?);
            }
            return Ok(Some(links));
        }
        if options.method == Method::MultiStage {
            tuning.stage_index = tuning.stage_index.min(root.max(LAST_INDEX_ON_REQUEST));
            tuning.last_index = tuning.last_index.min((root / 8).max(LAST_INDEX_ON_REQUEST));
        }
        let above = links.last().map_or(group, |link| &link.group);
        let rest = match chain {
            Chain::ShortWords => plan::short_chain(above, &tuning, control)?,
            Chain::Stabilisers => Some(plan::stabiliser_chain(above, &tuning, control)?),
        };
        Ok(rest.map(|rest| links.into_iter().chain(rest).collect()))
    }
}
