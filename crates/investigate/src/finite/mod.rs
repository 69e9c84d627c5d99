//! The lane that proves a group finite: enumeration over a [`cyclic`] subgroup, over subsets of
//! the generators ([`subsets`]), and down a [`chain`] of subgroups.
//!
//! Every enumeration starts afresh in each round, so each can use all the memory. As the effort
//! grows fourfold, that adds a third to the work.

mod chain;
pub(crate) mod cyclic;
mod subsets;

use cosetta_cayley_graph::CosetTable;
use cosetta_control::{Control, Stop};
use cosetta_perm::Perm;
use cosetta_todd_coxeter::{Error, Options, enumerate};
use cosetta_word::{Presentation, Word};

use crate::abelian::free_rank_witness;
use crate::action::{self, Action};
use crate::decide::Proof;
use crate::finding::{Finding, Recheck, Topic};
use crate::phrase;
use crate::round::Round;
use crate::subject::{Relators, Subject};

/// How many cyclic subgroups are tried, each with a third of the work of the one before.
const CYCLIC_SUBGROUPS: usize = 3;

/// What the enumerations that failed have shown.
#[derive(Default)]
pub(crate) struct Enumerations {
    most_cosets: u64,
    /// The subgroups that no more effort would help, by whether they are in the simplified group.
    too_large: Vec<(bool, Word)>,
    /// Why the last of those was given up, and whether any other was left in the last round.
    obstacle: Option<Stop>,
    any_left: bool,
}

impl Enumerations {
    /// One round. `quotients` are actions of the working generators.
    pub(crate) fn advance(
        &mut self,
        subject: &Subject,
        quotients: &[Action],
        round: Round<'_>,
    ) -> Result<Option<Proof>, Stop> {
        let quotient = action::sum(subject.working().rank(), quotients);
        if let Some(proof) = subsets::squeeze(&subject.given, round.share(2))? {
            return Ok(Some(proof));
        }
        if let Some(proof) = self.over_cyclic_subgroups(subject, &quotient, round)? {
            return Ok(Some(proof));
        }
        chain::descend(subject, quotient, round)
    }

    /// `quotient` is an action of the working generators, or empty.
    pub(crate) fn over_cyclic_subgroups(
        &mut self,
        subject: &Subject,
        quotient: &[Perm],
        round: Round<'_>,
    ) -> Result<Option<Proof>, Stop> {
        let as_given =
            if quotient.is_empty() { Vec::new() } else { subject.given_action(quotient) };
        let mut trials =
            vec![(false, &subject.given, cyclic::candidates(&subject.given, &as_given), round)];
        if subject.is_simplified() {
            let working = subject.working();
            trials.push((true, working, cyclic::candidates(working, quotient), round.share(2)));
        }
        self.any_left = false;
        for position in 0..CYCLIC_SUBGROUPS {
            for (is_simplified, relators, candidates, round) in &trials {
                let Some(word) = candidates.get(position) else { continue };
                if self.too_large.contains(&(*is_simplified, word.clone())) {
                    continue;
                }
                // The share of a subgroup that was given up goes to the next.
                let rank = position.saturating_sub(self.too_large.len()) as u32;
                match cyclic::enumerate_over(relators, word, round.share(3u64.pow(rank)))? {
                    Ending::Closed(found) => {
                        let action = found.table.permutations();
                        let proof = conclude(relators, word, &found, &action);
                        let action = match is_simplified {
                            true => subject.given_action_within(&action, round.effort),
                            false => Some(action),
                        };
                        return Ok(Some(proof.with_actions(Vec::from_iter(action))));
                    }
                    Ending::Open(cosets) => {
                        self.most_cosets = self.most_cosets.max(cosets);
                        self.any_left = true;
                    }
                    Ending::TooLarge(cosets, stop) => {
                        self.most_cosets = self.most_cosets.max(cosets);
                        self.too_large.push((*is_simplified, word.clone()));
                        self.obstacle = Some(stop);
                    }
                }
            }
        }
        Ok(None)
    }

    /// The limit that has ended every enumeration, if one has.
    pub(crate) fn exhausted(&self) -> Option<Stop> {
        self.obstacle.clone().filter(|_| !self.any_left)
    }

    pub(crate) fn ruled_out(&self) -> Option<Finding> {
        let text = format!(
            "No coset enumeration closed; the largest that ran its course defined {}.",
            phrase::count(self.most_cosets, "coset")
        );
        (self.most_cosets > 0).then(|| Finding::new(Topic::RuledOut, text))
    }
}

/// `action` is that on the cosets of `<word>`.
fn conclude(relators: &Relators, word: &Word, found: &cyclic::Found, action: &[Perm]) -> Proof {
    let word = phrase::words(std::slice::from_ref(word), relators.alphabet());
    let index = found.table.index();
    let recheck = |group: &Presentation| Recheck::on("abelian", group).with("--subgroup", &word);
    match &found.order {
        Some(order) => {
            let reason =
                format!("the subgroup generated by {word} has index {index} and order {order}");
            let proof = Proof::finite(order * index, &reason);
            match relators.words() {
                Some(_) => proof.checked_by(recheck(&relators.presentation)),
                None => proof,
            }
        }
        None => {
            let reason =
                format!("{word} generates a subgroup of index {index} with abelianisation Z");
            let (reason, recheck) = free_rank_witness(relators, action, reason, recheck);
            Proof::infinite(&reason, recheck)
        }
    }
}

/// How an enumeration ended while the whole budget still stood.
pub(crate) enum Ending<T> {
    Closed(T),
    /// Its work ran out after so many cosets.
    Open(u64),
    /// More work would not help.
    TooLarge(u64, Stop),
}

/// The table of a subgroup, with the cosets that it took to find, within `work`.
pub(crate) fn enumerate_within(
    rank: usize,
    relators: &[Word],
    subgroup: &[Word],
    work: u64,
    control: &Control,
) -> Result<Ending<(CosetTable, u64)>, Stop> {
    match enumerate(rank, relators, subgroup, &Options::default().with_max_work(work), control) {
        Ok(done) => Ok(Ending::Closed((done.table, done.statistics.total_cosets))),
        Err(Error::Stopped { statistics, .. }) if statistics.work >= work => {
            control.check().map(|()| Ending::Open(statistics.total_cosets))
        }
        Err(Error::Stopped { stop, statistics }) => {
            control.check().map(|()| Ending::TooLarge(statistics.total_cosets, stop))
        }
        Err(other) => Ok(Ending::TooLarge(0, other.into())),
    }
}

/// As [`enumerate_within`], for a caller that only wants the table.
pub(crate) fn table_within(
    rank: usize,
    relators: &[Word],
    subgroup: &[Word],
    round: Round<'_>,
) -> Result<Option<CosetTable>, Stop> {
    match enumerate_within(rank, relators, subgroup, round.effort, round.control)? {
        Ending::Closed((table, _)) => Ok(Some(table)),
        _ => Ok(None),
    }
}
