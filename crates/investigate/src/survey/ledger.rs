//! What the methods of the survey have proved, and whether that is enough.

use std::collections::HashMap;

use cosetta_control::Stop;
use cosetta_schreier_sims::order_lower_bound;
use dashu_int::UBig;

use crate::action::{self, Action};
use crate::decide::{Goal, Proof};
use crate::finding::{Finding, Recheck, Topic};
use crate::phrase;
use crate::round::Round;
use crate::subject::Subject;

/// Remarks on one topic beyond so many are left out.
const MOST_REMARKS: usize = 8;
/// The points of all the actions that are kept.
const MOST_POINTS: usize = 400;

pub(super) struct Ledger<'a> {
    pub(super) subject: &'a Subject,
    goal: Goal<'a>,
    /// Those not yet handed on.
    pub(super) findings: Vec<Finding>,
    remarks: HashMap<Topic, Vec<String>>,
    pub(super) is_infinite: bool,
    pub(super) larger: Option<Proof>,
    pub(super) actions: Vec<Action>,
    /// How many of the actions have been joined into one quotient.
    joined: usize,
    /// A lower bound for the order of the largest quotient, and how to say so.
    largest: (UBig, String),
}

impl<'a> Ledger<'a> {
    pub(super) fn new(subject: &'a Subject, goal: Goal<'a>, is_infinite: bool) -> Self {
        Self {
            subject,
            goal,
            findings: Vec::new(),
            remarks: HashMap::new(),
            is_infinite,
            larger: None,
            actions: Vec::new(),
            joined: 1,
            largest: (UBig::ONE, String::new()),
        }
    }

    pub(super) fn is_conclusive(&self) -> bool {
        self.is_infinite || self.larger.is_some()
    }

    pub(super) fn is_done(&self) -> bool {
        self.is_conclusive() && !matches!(self.goal, Goal::Describe)
    }

    /// Notes a finding that decides nothing, if anyone will read it.
    pub(super) fn remark(
        &mut self,
        topic: Topic,
        text: String,
        recheck: impl FnOnce() -> Option<Recheck>,
    ) {
        let made = self.remarks.entry(topic).or_default();
        if matches!(self.goal, Goal::Describe) && made.len() < MOST_REMARKS && !made.contains(&text)
        {
            made.push(text.clone());
            let finding = Finding::new(topic, text);
            self.findings.push(recheck().into_iter().fold(finding, Finding::checked_by));
        }
    }

    pub(super) fn witness(&mut self, reason: &str, recheck: Recheck) {
        self.findings.push(if self.is_infinite {
            Finding::new(Topic::Infinite, format!("It is also infinite because {reason}."))
                .checked_by(recheck)
        } else {
            Proof::infinite(reason, recheck).into_finding()
        });
        self.is_infinite = true;
    }

    /// Takes note of a subgroup of this index.
    pub(super) fn index(&mut self, index: &UBig) {
        if let Goal::Decide { known: Some(known) } = self.goal
            && !(known % index).is_zero()
        {
            self.larger.get_or_insert_with(|| {
                Proof::larger(known, &format!("it has a subgroup of index {index}"))
            });
        }
    }

    /// Takes note of a quotient of exactly this order, and says whether it is the largest yet.
    /// `description` follows the words "has order".
    pub(super) fn quotient(
        &mut self,
        order: UBig,
        description: impl FnOnce(&UBig) -> String,
    ) -> bool {
        self.index(&order);
        let is_largest = order >= self.largest.0;
        if order > self.largest.0 {
            self.largest = (order.clone(), description(&order));
        }
        is_largest
    }

    /// Keeps a transitive action, if there is room.
    pub(super) fn action(&mut self, action: &Action) {
        let points: usize = self.actions.iter().chain([action]).map(|a| action::degree(a)).sum();
        if points <= MOST_POINTS {
            self.actions.push(action.clone());
        }
    }

    /// Bounds the order of the quotient that acts on as many of the actions as the round allows.
    pub(super) fn join_actions(&mut self, round: Round<'_>) -> Result<(), Stop> {
        if matches!(self.goal, Goal::Decide { known: None }) {
            return Ok(());
        }
        let mut points = 0;
        let affordable = self.actions.iter().take_while(|action| {
            points += action::degree(action) as u64;
            points.pow(3) <= round.effort.saturating_mul(4)
        });
        let count = affordable.count();
        if count <= self.joined {
            return Ok(());
        }
        self.joined = count;
        let joint = action::sum(self.subject.working().rank(), &self.actions[..count]);
        let bound =
            round.attempt(|control| order_lower_bound(&joint, None, &control.silent()))?.done();
        let Some(bound) = bound.filter(|bound| *bound > self.largest.0) else { return Ok(()) };
        let description = format!(
            "at least {}: it acts on the cosets of several subgroups of small index at once",
            phrase::rounded_down(&bound)
        );
        if let Goal::Decide { known: Some(known) } = self.goal
            && bound > *known
        {
            self.larger.get_or_insert_with(|| {
                Proof::larger(known, &format!("a quotient has order {description}"))
            });
        }
        self.largest = (bound, description);
        Ok(())
    }

    pub(super) fn largest_quotient(&self) -> Option<Finding> {
        let text = match &self.largest {
            (order, _) if order.is_one() && self.is_infinite => return None,
            (order, _) if order.is_one() => {
                "No finite quotient was found but the trivial one.".into()
            }
            (_, description) => {
                format!("The largest finite quotient found has order {description}.")
            }
        };
        Some(Finding::new(Topic::Quotient, text))
    }
}
