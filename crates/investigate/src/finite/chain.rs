//! The order as a product of indices down a chain of subgroups, each presented from the last.
//!
//! A step goes to a point stabiliser in a known quotient, else to a normal subgroup with abelian
//! quotient, else to the first subgroup that a low-index search or a subset of the generators gives.
//! Reidemeister-Schreier and Tietze transformations present it, so the indices are exact. The
//! chain ends at a subgroup small enough to enumerate. Its cost grows with the sum of the indices
//! and with the lengths of the presentations, and not with the order.

use std::ops::ControlFlow;

use cosetta_cayley_graph::CosetTable;
use cosetta_control::{Control, Stop};
use cosetta_low_index::Search;
use cosetta_reidemeister::present_subgroup;
use cosetta_smith_normal_form::AbelianGroup;
use cosetta_tietze::{Effort, Options};
use cosetta_word::{Alphabet, Word};
use dashu_int::UBig;

use super::{Ending, cyclic, table_within};
use crate::abelian::{Cover, abelianisation, small_primes, whole_group};
use crate::action::{self, Action, Evaluator};
use crate::decide::Proof;
use crate::finding::Recheck;
use crate::round::{Round, spend};
use crate::subject::{Relators, Subject};

use crate::{phrase, shape};

/// Each search at a link gets this part of the effort.
const SEARCH_PARTS: u64 = 16;
/// The work of presenting a subgroup, for each coset and each letter of the relators.
const WORK_PER_LETTER: u64 = 128;
/// From this effort on, simplification also searches for substitutions.
const EFFORT_TO_SEARCH_TIETZE: u64 = 1 << 24;
/// A presentation is short if it is at most so many times the size of the first, or of this size.
const HANDY_GROWTH: u64 = 4;
const LEAST_SIZE: u64 = 100;
/// An abelian quotient up to this order is passed in one step, which keeps presentations shorter.
const LARGEST_ABELIAN_STEP: usize = 1000;
/// Longer generators would make a command that nobody could run.
const LONGEST_GENERATORS: usize = 20_000;

/// One subgroup of the chain.
struct Link {
    relators: Relators,
    /// Its generators in a quotient of the subgroup.
    quotient: Action,
    /// Its generators as words in the given ones, while those are short.
    generators: Option<Vec<Word>>,
}

/// `quotient` is an action of the working generators.
pub(super) fn descend(
    subject: &Subject,
    quotient: Action,
    round: Round<'_>,
) -> Result<Option<Proof>, Stop> {
    let working = subject.working();
    if !working.long.is_empty() {
        return Ok(None);
    }
    let relators = Relators::from_words(working.alphabet().clone(), &working.short);
    let first = Link { relators, quotient, generators: Some(subject.working_generators()) };
    let attempt = round.attempt(|control| follow(subject, first, Round { control, ..round }))?;
    Ok(attempt.done().flatten())
}

fn follow(subject: &Subject, mut link: Link, round: Round<'_>) -> Result<Option<Proof>, Stop> {
    let (mut allowance, control) = (round.effort, round.control);
    let search = round.share(SEARCH_PARTS);
    let handy_size = HANDY_GROWTH * link.relators.size().max(LEAST_SIZE);
    let mut indices: Vec<usize> = Vec::new();
    // The last subgroup with a short presentation, and its depth.
    let mut handy = None;
    loop {
        let abelian = abelianisation(&link.relators, &whole_group(link.relators.rank()), control)?;
        if !indices.is_empty() {
            if abelian.free_rank() > 0 {
                return Ok(Some(link.witness(subject, &product(&indices), &abelian)));
            }
            let order = match shape::generators_commute(&link.relators) {
                true => abelian.order(),
                false => link.enumerated_order(search.share(2))?,
            };
            if let Some(order) = order {
                return Ok(Some(conclude(&indices, &order)));
            }
        }
        let per_coset = WORK_PER_LETTER * link.relators.size();
        let table = link.next_table(&abelian, (allowance / per_coset) as usize, search)?;
        let cost = |table: &CosetTable| table.index() as u64 * per_coset + search.effort / 2;
        let Some(table) = table.filter(|table| spend(&mut allowance, cost(table))) else { break };
        let is_thorough =
            round.effort >= EFFORT_TO_SEARCH_TIETZE && spend(&mut allowance, cost(&table));
        let next = link.subgroup(
            &table,
            if is_thorough { Effort::Default } else { Effort::Fast },
            control,
        )?;
        let last = std::mem::replace(&mut link, next);
        if last.relators.size() <= handy_size {
            handy = Some((last, indices.len()));
        }
        indices.push(table.index());
    }
    if link.relators.size() <= handy_size {
        handy = Some((link, indices.len()));
    }
    let Some((link, depth @ 1..)) = handy else { return Ok(None) };
    Ok(link.enumerated_order(round.share(2))?.map(|order| conclude(&indices[..depth], &order)))
}

fn product(indices: &[usize]) -> UBig {
    indices.iter().copied().map(UBig::from).product()
}

fn conclude(indices: &[usize], last_order: &UBig) -> Proof {
    let reason = match indices {
        [index] => format!("it has a subgroup of index {index} and order {last_order}"),
        _ => format!(
            "a chain of subgroups with indices {} ends in a group of order {last_order}",
            phrase::list(indices)
        ),
    };
    Proof::finite(product(indices) * last_order, &reason)
}

impl Link {
    /// The order of this subgroup, if it is easily found and finite.
    fn enumerated_order(&self, round: Round<'_>) -> Result<Option<UBig>, Stop> {
        let word = &cyclic::candidates(&self.relators, &self.quotient)[0];
        Ok(match cyclic::enumerate_over(&self.relators, word, round)? {
            Ending::Closed(found) => found.order.map(|order| order * found.table.index()),
            _ => None,
        })
    }

    /// A proper subgroup of index at most `max_index`. If it is not from the quotient, it
    /// replaces the quotient.
    fn next_table(
        &mut self,
        abelian: &AbelianGroup,
        max_index: usize,
        round: Round<'_>,
    ) -> Result<Option<CosetTable>, Stop> {
        let (relators, control) = (&self.relators, round.control);
        let orbit =
            action::shortest_orbit(&self.quotient).filter(|&(_, length)| length <= max_index);
        let is_small_abelian = Cover::Whole
            .index(abelian)
            .is_some_and(|order| (2..=LARGEST_ABELIAN_STEP.min(max_index / 2)).contains(&order));
        let orbit = orbit.filter(|_| !is_small_abelian);
        let prime =
            small_primes(abelian).first().copied().filter(|&prime| prime as usize <= max_index);
        match (orbit, prime) {
            (Some((point, length)), _) if prime.is_none_or(|prime| length <= prime as usize) => {
                return action::stabiliser_table(&self.quotient, &[point], control).map(Some);
            }
            (_, Some(prime)) => {
                let fits = |cover: &Cover| {
                    cover
                        .index(abelian)
                        .is_some_and(|index| index <= LARGEST_ABELIAN_STEP.min(max_index / 2))
                };
                let cover = [Cover::Whole, Cover::Elementary(prime)]
                    .into_iter()
                    .find(fits)
                    .unwrap_or(Cover::Cyclic(prime));
                return cover.table(relators, &whole_group(relators.rank()), control).map(Some);
            }
            _ => {}
        }
        let table = self.search(max_index, round)?;
        if let Some(table) = &table {
            self.quotient = table.permutations();
        }
        Ok(table)
    }

    fn search(&self, max_index: usize, round: Round<'_>) -> Result<Option<CosetTable>, Stop> {
        let relators = &self.relators;
        let mut first = None;
        let search = Search::new(&relators.presentation, max_index.clamp(1, Search::MAX_INDEX));
        search.with_min_index(2).with_work_limit(relators.low_index_nodes(round.effort)).visit(
            &round.control.silent(),
            |class| {
                first = Some(class.table());
                ControlFlow::Break(())
            },
        );
        for dropped in (0..relators.rank()).rev() {
            if first.is_some() {
                break;
            }
            let others: Vec<_> =
                (0..relators.rank()).filter(|&g| g != dropped).map(Word::generator).collect();
            let table = table_within(
                relators.rank(),
                &relators.short,
                &others,
                round.share(relators.rank() as u64),
            )?;
            first = table.filter(|table| (2..=max_index).contains(&table.index()));
        }
        Ok(first)
    }

    fn subgroup(
        &self,
        table: &CosetTable,
        effort: Effort,
        control: &Control,
    ) -> Result<Self, Stop> {
        let options = Options::default().with_effort(effort);
        let found = present_subgroup(&self.relators.short, table, &options, &control.silent())?;
        let generators = self.generators.as_ref().and_then(|outer| {
            let letters = found.definitions().iter().flat_map(|word| word.iter());
            let length: usize = letters.map(|letter| outer[letter.index()].len()).sum();
            let substituted = found.definitions().iter().map(|word| word.substitute(outer));
            (length <= LONGEST_GENERATORS).then(|| substituted.collect())
        });
        Ok(Self {
            relators: Relators::from_words(Alphabet::standard(found.rank()), found.relators()),
            quotient: Evaluator::new(&self.quotient).action_of(found.definitions()),
            generators,
        })
    }

    fn witness(&self, subject: &Subject, index: &UBig, abelian: &AbelianGroup) -> Proof {
        let reason = format!("a subgroup of index {index} has abelianisation {abelian}");
        let recheck = match &self.generators {
            Some(words) => Recheck::on("abelian", &subject.given.presentation)
                .with("--subgroup", phrase::words(words, subject.given.alphabet())),
            None => Recheck::on("abelian", &self.relators.presentation),
        };
        Proof::infinite(&reason, recheck)
    }
}
