//! The p-quotients of normal subgroups, a class at a time.
//!
//! The terms of the lower exponent-p central series are characteristic, so each class gives a
//! quotient of the whole group. The Golod-Shafarevich inequality may prove the series endless.

use std::sync::Arc;

use cosetta_control::{Control, Stop};
use cosetta_nilpotent_quotient::PQuotient;
use cosetta_reidemeister::present_subgroup;
use cosetta_smith_normal_form::AbelianGroup;
use cosetta_tietze::{Effort, Options};
use cosetta_word::{Alphabet, Presentation};
use dashu_int::UBig;

use super::ledger::Ledger;
use super::subgroups::Subgroup;
use crate::abelian::{rank_at, small_primes};
use crate::finding::Topic;
use crate::phrase;
use crate::round::{Attempt, Queue, Round};
use crate::subject::Relators;

/// The work of presenting a subgroup, for each coset and each letter of the relators.
const WORK_PER_LETTER: u64 = 256;

struct Task {
    subgroup: Arc<Subgroup>,
    prime: u32,
    /// Once it is started, the quotient so far and the length of the subgroup's relators.
    progress: Option<(Box<PQuotient>, u64)>,
}

#[derive(Default)]
pub(super) struct PGroups {
    queue: Queue<Task>,
    started: usize,
    has_witness: bool,
    /// The index, prime and exponent of the last one remarked on.
    last_remark: Option<(usize, u32, usize)>,
}

impl PGroups {
    /// Adds the p-quotients that need not be cyclic of a normal subgroup with this abelianisation.
    pub(super) fn add(
        &mut self,
        ledger: &Ledger<'_>,
        subgroup: &Arc<Subgroup>,
        abelian: &AbelianGroup,
    ) {
        let (relators, index) = (ledger.subject.working(), subgroup.table.index() as u64);
        if index == 1 || relators.long.is_empty() {
            for prime in
                small_primes(abelian).into_iter().filter(|&prime| rank_at(abelian, prime) > 1)
            {
                let cost = (WORK_PER_LETTER * relators.size()).saturating_mul(index);
                self.queue.push(cost, Task { subgroup: subgroup.clone(), prime, progress: None });
            }
        }
    }

    pub(super) fn advance(
        &mut self,
        ledger: &mut Ledger<'_>,
        round: Round<'_>,
    ) -> Result<(), Stop> {
        let mut allowance = round.effort;
        while !self.has_witness
            && !ledger.is_done()
            && let Some(mut task) = self.queue.pop(&mut allowance)
        {
            self.started += usize::from(task.progress.is_none());
            match round
                .attempt(|control| task.next_class(ledger.subject.working(), &control.silent()))?
            {
                Attempt::Done(()) => self.record(task, ledger),
                Attempt::TooLarge => {}
                Attempt::Late => {
                    self.queue.postpone(task, round);
                    break;
                }
            }
        }
        Ok(())
    }

    fn record(&mut self, task: Task, ledger: &mut Ledger<'_>) {
        let Some((quotient, length)) = &task.progress else { return };
        let (subgroup, prime, ranks) = (&task.subgroup, task.prime, quotient.ranks());
        let (class, exponent, index) =
            (ranks.len(), ranks.iter().sum::<usize>(), subgroup.table.index());
        let group = &ledger.subject.working().presentation;
        let recheck = |class: usize| {
            subgroup
                .recheck("p-quotient", group, &subgroup.action())
                .with("--prime", prime)
                .with("--class", class)
        };
        let name = &subgroup.name;
        if quotient.proves_infinite() {
            self.has_witness = true;
            let reason = format!(
                "{name} has a {prime}-quotient with layers of rank {}, and so by the \
                 Golod-Shafarevich inequality in Newman's form it has arbitrarily large ones",
                phrase::list(ranks)
            );
            return ledger.witness(&reason, recheck(class));
        }
        let product = if index == 1 { String::new() } else { format!("{index} * ") };
        let is_largest_yet = ledger.quotient(UBig::from(prime).pow(exponent) * index, |_| {
            format!("{product}{prime}^{exponent}: {name} has a {prime}-quotient of class {class}")
        });
        if !quotient.is_largest() {
            let cost = class_cost(quotient, *length);
            self.queue.push(cost, task);
        } else if is_largest_yet && class > 1 && self.last_remark != Some((index, prime, exponent))
        {
            self.last_remark = Some((index, prime, exponent));
            let mut text = format!(
                "{} has a largest {prime}-quotient, of order {prime}^{exponent} and class {class}.",
                phrase::capitalised(name)
            );
            if index > 1 {
                text +=
                    &format!(" So the group has a quotient of order {product}{prime}^{exponent}.");
            }
            ledger.remark(Topic::Quotient, text, || Some(recheck(class + 1)));
        }
    }

    pub(super) fn ruled_out(&self) -> Option<String> {
        (self.started > 0).then(|| {
            let tried = phrase::count(self.started, "p-quotient");
            format!(
                "The Golod-Shafarevich inequality was tried in vain on {tried} of normal subgroups."
            )
        })
    }
}

impl Task {
    fn next_class(&mut self, relators: &Relators, control: &Control) -> Result<(), Stop> {
        let (quotient, _) = match &mut self.progress {
            Some(progress) => progress,
            None => {
                let (presentation, length) = match self.subgroup.table.index() {
                    1 => (relators.presentation.clone(), relators.size()),
                    _ => {
                        let options = Options::default().with_effort(Effort::Fast);
                        let found = present_subgroup(
                            &relators.short,
                            &self.subgroup.table,
                            &options,
                            control,
                        )?;
                        let alphabet = Alphabet::standard(found.rank());
                        (
                            Presentation::from_words(alphabet, found.relators().to_vec()),
                            found.length() as u64,
                        )
                    }
                };
                let quotient = PQuotient::new(&presentation, self.prime, None);
                let quotient = quotient.map_err(|error| Stop::Size(error.to_string()))?;
                self.progress.insert((Box::new(quotient), length))
            }
        };
        quotient.next_class(control).map(|_| ())
    }
}

/// An estimate of the work of the next class: relators and consistency checks, on vectors as long
/// as the bound on the next layer.
fn class_cost(quotient: &PQuotient, length: u64) -> u64 {
    const OVERHEAD: u64 = 1 << 14;
    let generators = quotient.ranks().iter().sum::<usize>() as u64;
    let collections = length.saturating_add(generators.saturating_pow(2));
    let each = (quotient.next_rank_bound() as u64)
        .saturating_add(generators * quotient.ranks().len() as u64);
    collections.saturating_mul(each).saturating_add(OVERHEAD)
}
