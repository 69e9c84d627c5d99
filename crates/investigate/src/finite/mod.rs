//! The lane that proves a group finite: enumeration over a [`cyclic`] subgroup, over subsets of
//! the generators ([`subsets`]), over a [`centraliser`], and down a [`chain`] of subgroups.
//!
//! Every enumeration starts afresh in each round, so each can use all the memory. As the effort
//! grows fourfold, that adds a third to the work.

mod centraliser;
mod chain;
pub(crate) mod cyclic;
mod subsets;

use cosetta_control::Stop;
use cosetta_perm::Perm;
use cosetta_smith_normal_form::AbelianGroup;
use cosetta_word::Word;

use crate::action::{self, Action};
use crate::enumerate::Ending;
use crate::evidence::{
    Definition, FiniteReason, InfiniteReason, Invariants, Natural, Origin, SearchExtent, Subgroup,
};
use crate::fact::{Fact, Proof};
use crate::round::Round;
use crate::subject::Subject;
use crate::tuning::CYCLIC_SUBGROUPS;
use crate::weights;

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
        if let Some(proof) = centraliser::settle(subject, round)? {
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
            vec![(false, &*subject.given, cyclic::candidates(&subject.given, &as_given), round)];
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
                        return conclude(subject, *is_simplified, word, found, *round).map(Some);
                    }
                    Ending::Open(cosets) => {
                        self.most_cosets = self.most_cosets.max(cosets);
                        self.any_left = true;
                        tracing::debug!(
                            is_simplified,
                            position,
                            cosets,
                            "a cyclic subgroup is still open"
                        );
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

    pub(crate) fn ruled_out(&self) -> Option<SearchExtent> {
        (self.most_cosets > 0).then_some(SearchExtent::Enumerations { cosets: self.most_cosets })
    }
}

/// What the cosets of `<word>` show. The word is in the working generators if `is_simplified`.
fn conclude(
    subject: &Subject,
    is_simplified: bool,
    word: &Word,
    found: cyclic::Found,
    round: Round<'_>,
) -> Result<Proof, Stop> {
    let (index, action) = (found.table.index(), found.table.permutations());
    let (word, action) = match is_simplified {
        true => (subject.given_word(word), subject.given_action_within(&action, round.effort)),
        false => (word.clone(), Some(action)),
    };
    let generator = subject.write(&word);
    let fact = match found.order {
        Some(order) => Fact::finite(
            &order * index,
            FiniteReason::CyclicSubgroup { generator, index, subgroup_order: Natural(order) },
        ),
        None => {
            let definition = Definition::Subgroup(vec![generator]);
            let subgroup = Subgroup::new(index, Origin::Other).defined_by(definition);
            let invariants = Invariants(AbelianGroup::from_cyclic_orders([0u8], round.control)?);
            Fact::infinite(InfiniteReason::Abelianisation { subgroup, invariants })
                .certified_by(weights::certify_if_long(subject, &found.table, round)?)
        }
    };
    Ok(Proof { fact, actions: Vec::from_iter(action) })
}
