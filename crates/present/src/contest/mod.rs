//! The contest of methods: which are tried for a group and an effort, and whose result is kept.
//!
//! No method is best on every group, and none can tell beforehand how well it will do. So a quick
//! chain goes first, to have an answer in hand. Then other chains run side by side, and last
//! come short relators and an enumeration, which give up once they cannot win. A result that is still long is challenged by
//! the group's structure, and then by chains from a wider search. The least
//! [weight](crate::tuning::weight) wins; under the best effort, the fewest relators.
//!
//! Each attempt and the winner are reported through `tracing`, always in the same order.

mod log;
#[cfg(test)]
mod tests;

use cosetta_control::{Control, Stop};
use cosetta_word::Word;
use dashu_int::ops::{BitTest, SquareRoot};
use hashbrown::HashSet;
use rayon::prelude::*;

use crate::chain::plan::{self, Link};
use crate::group::Generated;
use crate::improve::dehn::shorten;
use crate::improve::prune::prune_stage;
use crate::prove::Proof;
use crate::prove::cycle::OverCycle;
use crate::relators::short::{cyclic_words, shortest_independent};
use crate::relators::single;
use crate::structure::{Structure, Style, Whole, is_giant, is_over_extension_field, result};
use crate::tuning::Tuning;
use crate::tuning::chain::MOST_BITS_FOR_SHORT_WORDS;
use crate::tuning::contest::{
    BEST_STAGE_INDICES, CHALLENGED_WEIGHT, DEFAULT_STAGE_INDICES, ENUMERATED_STAGE_INDICES,
    ENUMERATED_WEIGHT_PERCENT, FIELD_SIZE_FOR_THEOREM, GIANT_DEGREE, HEAVY_STAGE_INDICES,
    HEAVY_WEIGHT, HOPELESS_FACTOR, LAST_INDEX_ON_REQUEST, MOST_LETTERS_UNCHALLENGED, SHORT_RELATOR,
    SPARSE_WORDS, STRUCTURE_SLACK, STRUCTURED_WEIGHT, WEIGHT_FOR_STRONG_WORDS, WHOLE_PIECE_PERCENT,
};
use crate::{Effort, Method, Options, chain};

/// How the subgroups of a chain are chosen.
#[derive(Clone, Copy)]
enum Chain {
    /// Any subgroups that very short words generate.
    ShortWords,
    /// Point stabilisers, each on its shortest loops in the one before.
    ShortLoops,
    /// Point stabilisers on one strong generating set.
    Stabilisers,
}

pub(crate) struct Contest<'a> {
    pub group: &'a Generated,
    pub options: &'a Options,
    /// Whether the group is a piece of another's structure, and has none of its own to use.
    pub is_piece: bool,
    pub control: &'a Control,
}

impl Contest<'_> {
    /// The best proof found. Once there is one, a limit only ends the search.
    pub(crate) fn run(&self) -> Result<Proof, Stop> {
        // Inside the pool, short parallel rounds need not wake a thread and put this one to sleep.
        let best = if self.options.effort == Effort::Fast {
            self.search()
        } else {
            rayon::scope(|_| self.search())
        }?;
        let is_best = self.options.effort == Effort::Best;
        let reason = if is_best { "fewest relators" } else { "least weight" };
        self.log(format_args!("{} wins, with the {reason}", self.describe(&best)));
        Ok(best)
    }

    fn search(&self) -> Result<Proof, Stop> {
        let Self { group, options: &Options { effort, method, .. }, control, .. } = *self;
        if method == Method::Single {
            return self.single();
        }
        if method == Method::Structure {
            return Ok(self.by_structure(Whole::IfNeeded, u64::MAX)?.expect("nothing bounds it"));
        }
        let usual = if self.options.enumerable { Tuning::ENUMERABLE } else { Tuning::DEFAULT };
        if self.uses_structure()
            && is_giant(group).is_some_and(|theorem| theorem.degree >= GIANT_DEGREE)
            && let Some(mut best) = self.by_structure(Whole::Never, u64::MAX)?
        {
            if self.has_sparse_word() {
                self.keep_best(&mut best, &[(Chain::Stabilisers, Tuning::FAST)]);
                // Beyond this size there is no other kind of chain.
                let has_rivals = group.order().bit_len() <= MOST_BITS_FOR_SHORT_WORDS;
                if effort != Effort::Fast && best.rule.is_none() && has_rivals {
                    self.improve(&mut best, usual, Tuning::DEFAULT_CHAIN, &DEFAULT_STAGE_INDICES);
                }
            }
            return Ok(best);
        }
        if self.uses_structure()
            && effort != Effort::Best
            && group.degree() > FIELD_SIZE_FOR_THEOREM
            && is_over_extension_field(group)
            && let Some(proof) = self.by_structure(Whole::Never, u64::MAX)?
        {
            return Ok(proof);
        }

        let is_quick = effort != Effort::Fast
            && (method == Method::TwoStage || self.is_free())
            && plan::is_small(group, usual.last_index, control)?;
        // A group that takes a while is first done quickly, to have an answer in hand.
        let first = if is_quick { usual } else { Tuning::FAST };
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
        // Few relators, or mostly commutators, are not bettered once they have been pruned.
        let is_plain = best.size().0 <= group.rank() + 1 || is_mostly_commutators(&best);
        if effort == Effort::Fast || (is_quick && best.lower.is_empty() && is_plain) {
            return Ok(best);
        }
        if !is_quick {
            self.improve(&mut best, usual, Tuning::DEFAULT_CHAIN, &DEFAULT_STAGE_INDICES);
        } else if self.is_free()
            && !self.options.enumerable
            && self.weight(&best) > CHALLENGED_WEIGHT
        {
            let rivals = [self.in_stages(usual), Tuning::FAST].map(|it| (Chain::ShortWords, it));
            self.keep_best(&mut best, &rivals);
        }
        if effort == Effort::Best && !self.is_minimal(&best) && !is_quick {
            self.improve(&mut best, Tuning::BEST, Tuning::BEST_CHAIN, &BEST_STAGE_INDICES);
        }
        if self.uses_structure() && self.weight(&best) >= STRUCTURED_WEIGHT {
            match self
                .by_structure(Whole::Never, self.weight(&best).saturating_mul(STRUCTURE_SLACK))
            {
                Ok(Some(proof)) if self.score(&proof) < self.score(&best) => best = proof,
                Ok(_) => {}
                Err(stop) => self.log(format_args!("structure gives up: {stop}")),
            }
        }
        let is_heavy = self.weight(&best) > HEAVY_WEIGHT && !is_mostly_commutators(&best);
        if effort == Effort::Default && method != Method::TwoStage && !is_quick && is_heavy {
            let wider =
                Tuning { direct_index: 0, subgroup_trials: Tuning::BEST.subgroup_trials, ..usual };
            let attempts = HEAVY_STAGE_INDICES
                .map(|stage_index| (Chain::ShortWords, Tuning { stage_index, ..wider }));
            self.keep_best(&mut best, &attempts);
        }
        Ok(best)
    }

    fn single(&self) -> Result<Proof, Stop> {
        let Self { group, options, control, .. } = *self;
        let mut stage = single::present(group, &options.relators, options.certificate, control)?;
        if options.effort != Effort::Fast {
            let tuning =
                if options.effort == Effort::Best { Tuning::BEST } else { Tuning::ENUMERABLE };
            let pruned =
                OverCycle::new(group, &tuning, control).and_then(|over| prune_stage(&over, &stage));
            let pruned =
                pruned.ok().flatten().filter(|pruned| pruned.relators.len() < stage.relators.len());
            stage = pruned.unwrap_or(stage);
            shorten(group.costs(), &mut stage, tuning.shorten_work, control);
        }
        Ok(Proof::of_one_stage(stage))
    }

    /// The proof by structure, unless there is none to use or its relators weigh too much.
    fn by_structure(&self, whole: Whole, most_weight: u64) -> Result<Option<Proof>, Stop> {
        let Self { group, options, control, .. } = *self;
        let effort = options.effort.min(Effort::Default);
        // A piece that is nearly the whole group would only repeat the contest.
        let most_whole_bits = match whole {
            Whole::Never => group.order().bit_len() * WHOLE_PIECE_PERCENT / 100,
            _ => usize::MAX,
        };
        let structure =
            Structure { style: Style::Plain, effort, depth: 0, most_whole_bits, control };
        let Some(piece) = structure.present(group, &[], whole)? else {
            self.log(format_args!("there is no structure to use"));
            return Ok(None);
        };
        let weight = piece.weight(group, Style::Plain);
        if weight > most_weight {
            self.log(format_args!("structure gives up: its relators would weigh {weight}"));
            return Ok(None);
        }
        let proof = result::multiplied_out(group, piece, &options.relators, control)?;
        self.log(format_args!("{}", self.describe(&proof)));
        Ok(Some(proof))
    }

    /// Whether a short word moves few points, so that a strong generating set has short words too.
    fn has_sparse_word(&self) -> bool {
        let group = self.group;
        let is_sparse = |word: &Word| 3 * group.value(word).moved_points().count() < group.degree();
        cyclic_words(group, SPARSE_WORDS).iter().any(is_sparse)
    }

    fn is_minimal(&self, proof: &Proof) -> bool {
        self.options.multiplier_rank.is_some_and(|rank| proof.size().0 <= self.group.rank() + rank)
    }

    fn is_free(&self) -> bool {
        self.options.method == Method::Auto && self.options.subgroup.is_none()
    }

    fn uses_structure(&self) -> bool {
        self.is_free() && !self.is_piece && !self.options.enumerable
    }

    fn is_direct(&self, tuning: &Tuning) -> Result<bool, Stop> {
        Ok(self.is_free() && plan::is_small(self.group, tuning.direct_index, self.control)?)
    }

    /// The numbers under which even a small group gets several stages.
    fn in_stages(&self, tuning: Tuning) -> Tuning {
        let root = u64::try_from(self.group.order().sqrt()).unwrap_or(u64::MAX);
        Tuning {
            direct_index: 0,
            stage_index: tuning.stage_index.min(root.max(LAST_INDEX_ON_REQUEST)),
            last_index: tuning.last_index.min((root / 8).max(LAST_INDEX_ON_REQUEST)),
            ..tuning
        }
    }

    /// Lets chains compete under `screening`, and then short relators under `tuning`.
    fn improve(&self, best: &mut Proof, tuning: Tuning, screening: Tuning, stage_indices: &[u64]) {
        let is_direct = self.is_direct(&tuning) == Ok(true);
        let is_two_stage = self.options.method == Method::TwoStage;
        if !is_two_stage {
            self.keep_best(best, &self.chains(best, screening, stage_indices, is_direct));
        }
        // The best effort counts relators first, so no weight is too great for it.
        let is_best = self.options.effort == Effort::Best;
        let weight = if is_best { u64::MAX } else { self.weight(best) };
        if is_direct && !is_best && !self.options.enumerable && !is_mostly_commutators(best) {
            let weight_to_beat = Some(weight.saturating_mul(ENUMERATED_WEIGHT_PERCENT) / 100);
            let over =
                |stage_index| Tuning { stage_index, weight_to_beat, ..Tuning::ENUMERATED_CHAIN };
            self.keep_best(best, &ENUMERATED_STAGE_INDICES.map(|it| (Chain::ShortWords, over(it))));
        } else if is_direct || is_two_stage {
            let direct = Tuning { weight_to_beat: Some(weight), ..tuning };
            self.keep_best(best, &[(Chain::ShortWords, direct)]);
        }
    }

    /// The chains that may beat `best`.
    fn chains(
        &self,
        best: &Proof,
        tuning: Tuning,
        stage_indices: &[u64],
        is_direct: bool,
    ) -> Vec<(Chain, Tuning)> {
        // A stage of the greatest index is costly. It loses to the direct method, and it cannot
        // better relators that are mostly commutators.
        let skips_greatest = is_direct || is_mostly_commutators(best);
        let mut attempts: Vec<_> = stage_indices[usize::from(skips_greatest)..]
            .iter()
            .map(|&stage_index| (Chain::ShortWords, Tuning { stage_index, ..tuning }))
            .collect();
        attempts.push((Chain::ShortLoops, tuning));
        // On two generators, strong generators are long words unless some word moves few points.
        if self.group.rank() > 2
            || self.options.effort == Effort::Best
            || self.weight(best) > WEIGHT_FOR_STRONG_WORDS
            || self.has_sparse_word()
        {
            attempts.push((Chain::Stabilisers, tuning));
        }
        attempts.extend(is_direct.then(|| (Chain::ShortWords, self.in_stages(tuning))));
        attempts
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
        let build = |(links, tuning): &(Vec<Link>, Tuning)| self.build(links, tuning);
        let results: Vec<_> = plans.par_iter().with_max_len(1).map(build).collect();
        for ((links, _), result) in plans.iter().zip(results) {
            self.report(links, &result);
            if let Ok(proof) = result
                && self.score(&proof) < self.score(best)
            {
                *best = proof;
            }
        }
    }

    fn weight(&self, proof: &Proof) -> u64 {
        self.group.weight(&proof.top.relators)
    }

    fn score(&self, proof: &Proof) -> (u64, u64) {
        let (relators, length) = proof.size();
        match self.options.effort {
            Effort::Best => (relators as u64, length as u64),
            _ => (self.weight(proof), relators as u64),
        }
    }

    /// The proof up one kind of chain, unless no such chain is found.
    fn attempt(&self, chain: Chain, tuning: &Tuning) -> Result<Option<Proof>, Stop> {
        let Some(links) = self.links(chain, tuning)? else { return Ok(None) };
        let result = self.build(&links, tuning);
        self.report(&links, &result);
        result.map(Some)
    }

    fn build(&self, links: &[Link], tuning: &Tuning) -> Result<Proof, Stop> {
        let Self { group, options, control, .. } = *self;
        let kept = std::slice::from_ref(&options.relators);
        let mut proof = chain::present(group, links, kept, tuning, control)?;
        // A chain's relators are long, and an enumeration from them alone can take minutes.
        if options.enumerable && !proof.lower.is_empty() {
            proof.top.relators.extend(shortest_independent(group, control)?);
            proof.top.drop_repeats();
            shorten(group.costs(), &mut proof.top, tuning.shorten_work, control);
        }
        Ok(proof)
    }

    fn links(&self, chain: Chain, tuning: &Tuning) -> Result<Option<Vec<Link>>, Stop> {
        if self.is_direct(tuning)? {
            return Ok(Some(Vec::new()));
        }
        let Self { group, options, control, .. } = *self;
        let given = |words: &Vec<Word>| Link::new(group, words.clone(), control);
        let mut links: Vec<Link> = options.subgroup.iter().map(given).collect::<Result<_, _>>()?;
        if options.method == Method::TwoStage {
            let root = u64::try_from(group.order().sqrt()).unwrap_or(u64::MAX);
            let tuning = Tuning { stage_index: root.saturating_mul(2), ..*tuning };
            if links.is_empty() {
                links.extend(plan::one_subgroup(group, &tuning, control)?);
            }
            return Ok(Some(links));
        }
        let tuning =
            if options.method == Method::MultiStage { self.in_stages(*tuning) } else { *tuning };
        let above = links.last().map_or(group, |link| &link.group);
        let rest = match chain {
            Chain::ShortWords => plan::short_chain(above, false, &tuning, control)?,
            Chain::ShortLoops => plan::short_chain(above, true, &tuning, control)?,
            Chain::Stabilisers => Some(plan::stabiliser_chain(above, &tuning, control)?),
        };
        Ok(rest.map(|rest| links.into_iter().chain(rest).collect()))
    }
}

fn is_mostly_commutators(proof: &Proof) -> bool {
    let (relators, length) = proof.size();
    length <= SHORT_RELATOR * relators
}
