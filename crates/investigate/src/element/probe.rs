//! The tests that one word is put to, in each image of the group that the search finds.

use cosetta_cayley_graph::CosetTable;
use cosetta_control::{Control, Stop};
use cosetta_nilpotent_quotient::NilpotentQuotient;
use cosetta_perm::Perm;
use cosetta_reidemeister::Membership;
use cosetta_rewriting::normal_form;
use cosetta_word::{Expr, KnownOrders, Word};
use dashu_int::UBig;

use super::powers::{self, Powers};
use super::record::Record;
use crate::abelian::{self, Elimination, eliminate};
use crate::action::{Action, Evaluator, stabiliser_table};
use crate::certificate::Argument;
use crate::certificate::groups::{nilpotent_order, substitute};
use crate::completion::{Completions, Solution};
use crate::evidence::{Cycles, Definition, Image, Invariants, Origin, Subgroup, TrivialReason};
use crate::fact::Proof;
use crate::round::{Queue, Round, spend};
use crate::structure::faithful;
use crate::subject::Subject;
use crate::survey::Collected;
use crate::tuning::{LONGEST_SHORT_RELATOR, WORK_PER_TASK, WORK_TO_TRACE_LETTER};
use crate::weights::{Abelianised, Seen};

pub(super) struct Probe<'a> {
    subject: &'a Subject,
    /// With its long powers reduced.
    word: Expr,
    orders: KnownOrders,
    pub(super) record: &'a mut Record,
    /// Subgroups in whose abelianisations the word is still to be looked at.
    subgroups: Queue<(Action, Origin)>,
    /// `None` once there is no further class to find.
    nilpotent: Option<NilpotentQuotient>,
    /// The proof that the group is finite or infinite, once there is one.
    pub(super) size: Option<Proof>,
    /// The largest index of the derived subgroup of a subgroup that has been looked at. If that is
    /// the order of the group, the subgroup is abelian and has shown the word's true order.
    largest_seen: UBig,
}

impl<'a> Probe<'a> {
    pub(super) fn new(subject: &'a Subject, word: &Expr, record: &'a mut Record) -> Self {
        let orders = KnownOrders::of(&subject.given.presentation);
        Self {
            subject,
            word: orders.reduce(word),
            orders,
            record,
            subgroups: Queue::default(),
            nilpotent: Some(NilpotentQuotient::new(&subject.given.presentation)),
            size: None,
            largest_seen: UBig::ZERO,
        }
    }

    pub(super) fn note_size(&mut self, proof: Option<Proof>) {
        for action in proof.iter().flat_map(|proof| &proof.actions) {
            self.enqueue(action.clone(), Origin::Other);
        }
        self.size = self.size.take().or(proof);
    }

    fn enqueue(&mut self, action: Action, origin: Origin) {
        let index = crate::action::degree(&action);
        let tracing = WORK_TO_TRACE_LETTER * self.word.length().min(LONGEST_SHORT_RELATOR / 16);
        let cost = abelian::cost(&self.subject.given, index).saturating_add(tracing * index as u64);
        self.subgroups.push(cost, (action, origin));
    }

    /// The power by the divisor of the order, if the round can pay for multiplying it out.
    fn deciding_power(&self, round: Round<'_>) -> Option<Word> {
        let exponent = i64::try_from(self.record.divisor()).ok()?;
        let power = self.orders.reduce(&Expr::Power(Box::new(self.word.clone()), exponent));
        power.expand(round.effort.min(round.control.available_memory())).ok()
    }

    pub(super) fn by_stated_orders(&mut self, round: Round<'_>) {
        let multiple = self.orders.order_multiple(&self.word).map(UBig::from);
        if multiple.as_ref() == Some(self.record.divisor())
            || self.deciding_power(round).is_some_and(|power| power.is_empty())
        {
            self.record.note_trivial_power(TrivialReason::Cancellation);
        }
        if self.size.as_ref().and_then(|proof| proof.fact.order()) == Some(&self.largest_seen) {
            let reason = if self.is_abelian() {
                TrivialReason::Abelian
            } else {
                TrivialReason::FaithfulAction
            };
            self.record.note_trivial_power(reason);
        } else if self.is_abelian() && !self.record.is_complete() {
            self.record.note_trivial_power(TrivialReason::Abelian);
        }
    }

    fn is_abelian(&self) -> bool {
        crate::shape::generators_commute(self.subject.working())
    }

    pub(super) fn in_quotients(
        &mut self,
        (actions, tables): Collected,
        round: Round<'_>,
    ) -> Result<(), Stop> {
        for action in &actions {
            self.in_action(&self.subject.given_action(action), round.control)?;
        }
        for (table, origin) in tables {
            self.enqueue(self.subject.given_action(&table.permutations()), origin);
        }
        let (mut allowance, subject) = (round.effort, self.subject);
        while !self.record.is_complete()
            && let Some((action, origin)) = self.subgroups.pop(&mut allowance)
        {
            let step = |control: &Control| {
                self.in_abelianisation(&stabiliser_table(&action, &[0], control)?, origin, control)
            };
            let size = (&*subject.given, crate::action::degree(&action));
            if let Elimination::Late = eliminate(size, round, &mut allowance, step)? {
                self.subgroups.postpone((action, origin), round);
            }
        }
        let mut allowance = round.effort / 2;
        while let Some(mut quotient) = self.nilpotent.take_if(|quotient| {
            !self.record.is_complete() && spend(&mut allowance, class_cost(quotient, self.subject))
        }) {
            let grew =
                round.attempt(|control| self.in_next_class(&mut quotient, &control.silent()));
            self.nilpotent = (grew? == Some(true)).then_some(quotient);
        }
        self.by_stated_orders(round);
        Ok(())
    }

    fn in_action(&mut self, action: &[Perm], control: &Control) -> Result<(), Stop> {
        let value = Evaluator::new(action).value(&self.word, control)?;
        self.record.note_order(
            &value.order(),
            || Image::Permutations { permutations: Cycles::all(action), value: Cycles(value) },
            |claim| self.subject.certificate(claim, Argument::permutations(action)),
        );
        Ok(())
    }

    pub(super) fn in_abelianisation(
        &mut self,
        table: &CosetTable,
        origin: Origin,
        control: &Control,
    ) -> Result<(), Stop> {
        let (subject, action) = (self.subject, table.permutations());
        self.in_action(&action, control)?;
        let abelianised = Abelianised::new(&subject.given, table, control)?;
        let image = || Image::Abelianisation {
            subgroup: Subgroup::new(table.index(), origin)
                .defined_by(Definition::Stabiliser(Cycles::all(&action))),
            invariants: Invariants(abelianised.group().clone()),
        };
        let certificate = |claim, factor| subject.certificate(claim, abelianised.argument(factor));
        match abelianised.order_of(&self.word, control)? {
            Seen::Infinite(factor) => {
                self.record.note_infinite_order(image(), |it| certificate(it, factor))
            }
            Seen::Finite(order, Some(factor)) => {
                self.record.note_order(&order, image, |claim| certificate(claim, factor));
            }
            Seen::Finite(_, None) => {}
        }
        let seen = abelianised.group().order().unwrap_or_default() * table.index();
        self.largest_seen = seen.max(std::mem::take(&mut self.largest_seen));
        Ok(())
    }

    /// Says whether there was another class.
    fn in_next_class(
        &mut self,
        quotient: &mut NilpotentQuotient,
        control: &Control,
    ) -> Result<bool, Stop> {
        if quotient.next_class(control)?.is_none() {
            return Ok(false);
        }
        let class = quotient.factors().len();
        let certificate =
            |claim| self.subject.certificate(claim, Argument::NilpotentQuotient { class });
        match nilpotent_order(quotient, &self.word, control)? {
            Some(order) => {
                self.record.note_order(&order, || Image::NilpotentQuotient { class }, certificate)
            }
            None => {
                self.record.note_infinite_order(Image::NilpotentQuotient { class }, certificate)
            }
        }
        Ok(true)
    }

    /// Tries to show the deciding power trivial, by the rules so far and by following it in a
    /// coset table that need never close.
    pub(super) fn by_deduction(
        &mut self,
        completions: &Completions<'_>,
        round: Round<'_>,
    ) -> Result<(), Stop> {
        let Some(power) = self.deciding_power(round).filter(|_| !self.record.is_complete()) else {
            return Ok(());
        };
        let given = &self.subject.given;
        if completions.rewrites_to_identity(&power, round.effort / 4) {
            self.record.note_trivial_power(TrivialReason::Rewriting);
        } else if let cosets = round.effort / (WORK_TO_TRACE_LETTER * given.size())
            && cosets >= power.len() as u64
            && let Some(Membership::Member(_)) = round.attempt(|control| {
                let control = &control.silent();
                cosetta_reidemeister::rewrite(
                    given.rank(),
                    &given.short,
                    &[],
                    &power,
                    cosets,
                    control,
                )
            })?
        {
            self.record.note_trivial_power(TrivialReason::Enumeration);
        }
        Ok(())
    }

    pub(super) fn by_normal_forms(
        &mut self,
        solution: &Solution,
        round: Round<'_>,
    ) -> Result<(), Stop> {
        if self.record.is_complete() {
            return Ok(());
        }
        let subject = self.subject;
        if self.size.is_none() {
            self.size = Some(solution.order(subject).into());
        }
        let word = substitute(&self.word, &solution.images, &mut round.control.reserve(0)?)?;
        let form = normal_form(&word, |letters| solution.reduce(letters, round), round.control)?;
        if form.is_empty() {
            self.record.note_trivial_power(TrivialReason::Rewriting);
            return Ok(());
        }
        let image = |form: &Word| Image::NormalForms {
            normal_forms: solution.summary(),
            normal_form: subject.write(&form.substitute(&solution.definitions)),
        };
        if !self.record.is_non_trivial() {
            let certificate = |claim| solution.certificate(subject, claim, solution.argument());
            self.record.note_non_trivial(|| image(&form), certificate);
        }
        match powers::examine(solution, &form, round)? {
            Some(Powers::Finite(order)) => {
                self.record.note_divisor(&order.unsigned_abs().into());
                self.record.note_trivial_power(TrivialReason::Rewriting);
            }
            Some(Powers::Straight { power, conjugator, form }) => {
                self.record.note_infinite_order(image(&form), |claim| {
                    let argument =
                        solution.argument().with_straight_power(power, &conjugator, &form);
                    solution.certificate(subject, claim, argument)
                });
            }
            None => {}
        }
        Ok(())
    }

    /// Says whether the group is known to be finite, so that an action has been sought.
    pub(super) fn by_faithful_action(&mut self, round: Round<'_>) -> Result<bool, Stop> {
        let Some((proof, order)) = self.size.as_ref().and_then(|it| Some((it, it.fact.order()?)))
        else {
            return Ok(false);
        };
        let search =
            |control: &Control| faithful::search(self.subject, order, &proof.actions, control);
        if !self.record.is_complete()
            && let Some(action) = round.attempt(search)?
        {
            self.in_action(&action, round.control)?;
            self.record.note_trivial_power(TrivialReason::FaithfulAction);
        }
        Ok(true)
    }
}

/// An estimate of the work of the next class: relators and consistency checks, on vectors with an
/// entry for each pair of a polycyclic and a given generator.
fn class_cost(quotient: &NilpotentQuotient, subject: &Subject) -> u64 {
    let (count, given) = (quotient.group().generator_count() as u64, &subject.given);
    let collections = given.size().saturating_add(count.saturating_pow(3));
    let each = (count + 1) * (given.rank() + 16 * quotient.factors().len()) as u64;
    collections.saturating_mul(each).saturating_add(WORK_PER_TASK)
}
