//! Finite or infinite? The schedule that runs the methods side by side.
//!
//! First come the presentations that are settled by their shape, one small enumeration, and
//! simplification. Then two lanes run in [rounds](crate::round), in parallel if there are threads:
//! [`finite`](crate::finite) looks for an upper bound that is the order, and the
//! [`survey`](crate::survey) for subgroups, quotients and a witness to infinity. Each round the
//! first lane gets the quotients that the second has found.
//!
//! The findings do not depend on the threads. Those of a round are dropped if the order is found
//! in it, since the survey is then cut short; and the survey's witness outranks the other lane's.
//! Only a witness cuts the first lane short, since it alone shows that no order can be found.

use cosetta_control::{Control, Limits, Stop};
use cosetta_smith_normal_form::AbelianGroup;
use cosetta_word::Presentation;
use dashu_int::UBig;

use crate::abelian::{abelianisation, whole_group};
use crate::action::Action;
use crate::finding::{Finding, Recheck, Topic};
use crate::finite::Enumerations;
use crate::round::{GROWTH, Round};
use crate::shape;
use crate::subject::{Relators, Subject};
use crate::survey::Survey;

const FIRST_EFFORT: u64 = 1 << 18;
/// Smaller rounds end before a second thread would be of use.
const LEAST_EFFORT_IN_PARALLEL: u64 = 1 << 22;
/// A description of an infinite group surveys it up to this effort, a fraction of a second.
const EFFORT_TO_DESCRIBE: u64 = 1 << 26;
/// The survey gets at least this effort before a lack of memory ends a run with no time limit.
const LEAST_EFFORT_BEFORE_GIVING_UP: u64 = 1 << 28;

/// What is proved about the order of a group.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// It is this number.
    Finite(UBig),
    /// It is infinite, by this witness.
    Infinite(Finding),
    /// It is more than the order that the caller knew of, and may be finite or infinite.
    Larger(Finding),
    /// This limit was reached first.
    Undecided(Stop),
}

/// The order of the group.
///
/// If the group is `known` to have a quotient of some order, the search may end as soon as the
/// group is proved larger than that. Without a time limit it ends when the enumerations have all
/// run out of memory.
pub fn order(presentation: &Presentation, known: Option<&UBig>, control: &Control) -> Verdict {
    let mut ignore = |_| ();
    match Inquiry::new(presentation, control, &mut ignore) {
        Ok(mut inquiry) => inquiry.decide(Goal::Decide { known }),
        Err(stop) => Verdict::Undecided(stop),
    }
}

/// A verdict with the finding that states it.
pub(crate) struct Proof {
    verdict: Verdict,
    finding: Finding,
    /// Actions of the given generators that were met on the way.
    actions: Vec<Action>,
}

impl Proof {
    pub(crate) fn finite(order: UBig, reason: &str) -> Self {
        let finding = Finding::new(Topic::Order, format!("The group has order {order}: {reason}."));
        Self { verdict: Verdict::Finite(order), finding, actions: Vec::new() }
    }

    pub(crate) fn infinite(reason: &str, recheck: Recheck) -> Self {
        let text = format!("The group is infinite: {reason}.");
        let finding = Finding::new(Topic::Infinite, text).checked_by(recheck);
        Self { verdict: Verdict::Infinite(finding.clone()), finding, actions: Vec::new() }
    }

    pub(crate) fn larger(known: &UBig, reason: &str) -> Self {
        let text = format!("The group has more than {known} elements: {reason}.");
        let finding = Finding::new(Topic::Quotient, text);
        Self { verdict: Verdict::Larger(finding.clone()), finding, actions: Vec::new() }
    }

    pub(crate) fn checked_by(self, recheck: Recheck) -> Self {
        Self { finding: self.finding.checked_by(recheck), ..self }
    }

    pub(crate) fn with_actions(self, actions: Vec<Action>) -> Self {
        Self { actions, ..self }
    }

    pub(crate) fn into_finding(self) -> Finding {
        self.finding
    }

    fn is_finite(&self) -> bool {
        matches!(self.verdict, Verdict::Finite(_))
    }
}

#[derive(Clone, Copy)]
pub(crate) enum Goal<'a> {
    /// The verdict alone, as early as possible.
    Decide { known: Option<&'a UBig> },
    /// Also what else can be said of the group.
    Describe,
}

/// One run of the schedule.
pub(crate) struct Inquiry<'a> {
    pub(crate) subject: Subject,
    pub(crate) abelianisation: Option<AbelianGroup>,
    /// Transitive actions of the given generators: any that proved the order, or else a few small ones.
    pub(crate) actions: Vec<Action>,
    control: &'a Control,
    report: &'a mut dyn FnMut(Finding),
}

impl<'a> Inquiry<'a> {
    pub(crate) fn new(
        presentation: &Presentation,
        control: &'a Control,
        report: &'a mut dyn FnMut(Finding),
    ) -> Result<Self, Stop> {
        let subject = Subject::new(Relators::new(presentation.clone(), control)?);
        Ok(Self { subject, abelianisation: None, actions: Vec::new(), control, report })
    }

    pub(crate) fn decide(&mut self, goal: Goal<'_>) -> Verdict {
        let opening = match self.open(goal) {
            Ok(opening) => opening,
            Err(stop) => return Verdict::Undecided(stop),
        };
        match opening.map(|proof| self.accept(proof)) {
            Some(verdict @ Verdict::Infinite(_)) if matches!(goal, Goal::Describe) => {
                self.run_rounds(goal, Some(verdict))
            }
            Some(verdict) => verdict,
            None => self.run_rounds(goal, None),
        }
    }

    fn accept(&mut self, proof: Proof) -> Verdict {
        (self.report)(proof.finding);
        self.actions.extend(proof.actions);
        proof.verdict
    }

    /// The methods that take milliseconds on most presentations.
    fn open(&mut self, goal: Goal<'_>) -> Result<Option<Proof>, Stop> {
        let (given, control) = (&self.subject.given, self.control);
        let abelian = abelianisation(given, &whole_group(given.rank()), control)?;
        let abelian = &*self.abelianisation.insert(abelian);
        if abelian.free_rank() == 0 {
            (self.report)(Finding::new(Topic::Abelianisation, describe_abelianisation(abelian)));
        }
        let by_shape = |relators: &Relators| match shape::abelian(relators, abelian) {
            Some(proof) => Ok(Some(proof)),
            None => shape::coxeter(relators, control),
        };
        if let Some(proof) = by_shape(given)? {
            return Ok(Some(proof));
        }
        if let Some(proof) = shape::polycyclic(given, control)? {
            return Ok(Some(proof));
        }
        let round = Round { effort: FIRST_EFFORT, control };
        if let Some(proof) =
            Enumerations::default().over_cyclic_subgroups(&self.subject, &[], round)?
        {
            return Ok(Some(proof));
        }
        if let (Goal::Decide { known: Some(known) }, Some(order)) = (goal, abelian.order())
            && !(known % &order).is_zero()
        {
            return Ok(Some(Proof::larger(
                known,
                &format!("its abelianisation has order {order}"),
            )));
        }
        let round = Round { effort: LEAST_EFFORT_BEFORE_GIVING_UP, control };
        match round.attempt(|control| self.subject.simplify(control))?.done().flatten() {
            Some(finding) => (self.report)(finding),
            None => return Ok(None),
        }
        by_shape(self.subject.working())
    }

    /// Runs the two lanes until there is a verdict. With one already, only describes the group.
    fn run_rounds(&mut self, goal: Goal<'_>, mut verdict: Option<Verdict>) -> Verdict {
        let subject = &self.subject;
        let mut survey = Survey::new(subject, goal, verdict.is_some());
        let mut enumerations = Enumerations::default();
        let mut effort = FIRST_EFFORT;
        let verdict = loop {
            let lanes = self.control.child(Limits::default());
            let round = Round { effort, control: &lanes };
            let (quotients, is_open) = (survey.actions().to_vec(), verdict.is_none());
            let mut enumerate = || {
                let proof =
                    is_open.then(|| enumerations.advance(subject, &quotients, round).ok())??;
                proof.inspect(|proof| {
                    if proof.is_finite() {
                        lanes.cancel()
                    }
                })
            };
            let mut look_around = || {
                // Its error can only be the end of the budget, which is checked below.
                let _ = survey.advance(round);
                if survey.is_infinite() {
                    lanes.cancel();
                }
            };
            let proof = if effort < LEAST_EFFORT_IN_PARALLEL {
                (enumerate(), look_around()).0
            } else {
                rayon::join(enumerate, look_around).0
            };
            let proof = match proof {
                Some(proof) if proof.is_finite() => {
                    (self.report)(proof.finding);
                    self.actions = proof.actions;
                    return proof.verdict;
                }
                proof => proof.filter(|_| !survey.is_conclusive()),
            };
            for finding in survey.take_findings().into_iter().chain(proof.map(Proof::into_finding))
            {
                if finding.topic() == Topic::Infinite && verdict.is_none() {
                    verdict = Some(Verdict::Infinite(finding.clone()));
                    survey.note_infinite();
                }
                (self.report)(finding);
            }
            verdict = verdict.or_else(|| survey.take_larger().map(|proof| proof.verdict));
            let is_described = effort >= EFFORT_TO_DESCRIBE || !matches!(goal, Goal::Describe);
            let may_give_up =
                effort >= LEAST_EFFORT_BEFORE_GIVING_UP && self.control.remaining_time().is_none();
            let stop = self
                .control
                .check()
                .err()
                .or_else(|| enumerations.exhausted().filter(|_| may_give_up));
            match (verdict.take_if(|_| is_described || stop.is_some()), stop) {
                (Some(verdict), _) => break verdict,
                (None, Some(stop)) => break Verdict::Undecided(stop),
                (None, None) => effort = effort.saturating_mul(GROWTH),
            }
        };
        let mut closing = survey.quotients_found();
        if matches!(verdict, Verdict::Undecided(_)) {
            closing.extend(survey.ruled_out().into_iter().chain(enumerations.ruled_out()));
        }
        closing.into_iter().for_each(&mut *self.report);
        self.actions = survey.actions().iter().map(|action| subject.given_action(action)).collect();
        verdict
    }
}

fn describe_abelianisation(group: &AbelianGroup) -> String {
    if group.is_trivial() {
        "The abelianisation is trivial: the group is perfect.".into()
    } else {
        format!("The abelianisation is {group}.")
    }
}
