//! What a group of known finite order is like: a faithful action, the derived and lower central
//! series, a short presentation and the Schur multiplier.
//!
//! Each step gets a share of the time that is left, and a step that a limit stops says so.

mod faithful;
mod series;

use cosetta_control::{Control, Limits, Stop};
use cosetta_multiplier::Multiplier;
use cosetta_nilpotent_quotient::PcPresentation;
use cosetta_perm::Perm;
use cosetta_smith_normal_form::AbelianGroup;
use cosetta_word::{Alphabet, Presentation};
use dashu_int::UBig;

use crate::action::{self, Action};
use crate::decide::{Goal, Inquiry, Verdict};
use crate::finding::{Finding, Topic};
use crate::phrase;
use crate::subject::{Subject, summary};

/// Permutations of a larger degree are not written out in a sentence.
const LARGEST_DEGREE_TO_PRINT: usize = 64;

/// The generators of a presented group in a faithful action of small degree, or the verdict that
/// stood in the way: that the group is infinite, or that a limit was reached. Exported for
/// `cosetta`.
pub fn faithful_permutations(
    presentation: &Presentation,
    control: &Control,
) -> Result<Vec<Perm>, Verdict> {
    let mut ignore = |_| ();
    let mut inquiry =
        Inquiry::new(presentation, control, &mut ignore).map_err(Verdict::Undecided)?;
    match inquiry.decide(Goal::Decide { known: None }) {
        Verdict::Finite(order) => {
            faithful::search(&inquiry.subject, &order, &inquiry.actions, control)
                .map_err(Verdict::Undecided)
        }
        other => Err(other),
    }
}

pub(crate) struct Description<'a> {
    names: &'a Alphabet,
    order: &'a UBig,
    control: &'a Control,
    report: &'a mut dyn FnMut(Finding),
    /// Whether the derived series has been given.
    has_series: bool,
}

impl<'a> Description<'a> {
    pub(crate) fn new(
        names: &'a Alphabet,
        order: &'a UBig,
        control: &'a Control,
        report: &'a mut dyn FnMut(Finding),
    ) -> Self {
        Self { names, order, control, report, has_series: false }
    }

    fn say(&mut self, topic: Topic, text: String) {
        (self.report)(Finding::new(topic, text));
    }

    /// One of `parts` parts of the time left.
    fn share(&self, parts: u32) -> Control {
        let time = self.control.remaining_time();
        self.control
            .child(time.map_or(Limits::default(), |time| Limits::default().with_time(time / parts)))
    }

    /// Runs a step in one of `parts` parts of the time left. If it is stopped, says that `what`
    /// was not found.
    fn step<T>(
        &mut self,
        what: &str,
        parts: u32,
        step: impl FnOnce(&Control) -> Result<T, Stop>,
    ) -> Option<T> {
        let result = step(&self.share(parts));
        result
            .map_err(|stop| self.say(Topic::RuledOut, format!("{what} was not found: {stop}.")))
            .ok()
    }

    /// Returns the faithful action and the short presentation, as far as they are found.
    pub(crate) fn of_presented(
        &mut self,
        subject: &Subject,
        abelianisation: &AbelianGroup,
        actions: &[Action],
    ) -> (Option<Action>, Option<Presentation>) {
        let (order, given) = (self.order, &subject.given.presentation);
        if order.is_one() {
            return (Some(vec![Perm::identity(1); given.rank()]), None);
        }
        let is_abelian = abelianisation.order().as_ref() == Some(order);
        if is_abelian {
            self.abelian(abelianisation);
        } else if let Ok(Some(text)) =
            series::of_presentation(subject.working(), order, &self.share(4))
        {
            self.say(Topic::Structure, text);
            self.has_series = true;
        }
        let search = |control: &Control| faithful::search(subject, order, actions, control);
        if let Some(action) = self.step("A faithful action of moderate degree", 2, search) {
            let degree = action::degree(&action);
            let mut text = format!("It acts faithfully on {degree} points");
            if degree <= LARGEST_DEGREE_TO_PRINT {
                text += &format!(": {}", phrase::assignment(&action, self.names));
            }
            self.say(Topic::Permutations, text + ".");
            let presentation = self.of_permutations(&action, Some(given), is_abelian);
            return (Some(action), presentation);
        }
        if is_abelian {
            return (None, None);
        }
        if !self.has_series
            && let Some(class) = self.step("Whether it is nilpotent", 2, |control| {
                series::nilpotency_class(given, order, control)
            })
        {
            let text = match class {
                Some(class) => {
                    format!("It is nilpotent of class {class}, and so soluble; it is not abelian.")
                }
                None => "It is not nilpotent.".into(),
            };
            self.say(Topic::Structure, text);
        }
        if let Ok(Some(pc)) = PcPresentation::recognise(given, self.control) {
            self.multiplier(|control| {
                cosetta_multiplier::of_polycyclic(&pc, control).map_err(|error| match error {
                    cosetta_multiplier::Error::Stopped(stop) => stop,
                    other => Stop::Size(other.to_string()),
                })
            });
        }
        (None, None)
    }

    /// Returns a short presentation, which is `given` unless a shorter one is found. A group that
    /// is known to be abelian has been described already.
    pub(crate) fn of_permutations(
        &mut self,
        generators: &[Perm],
        given: Option<&Presentation>,
        is_known_abelian: bool,
    ) -> Option<Presentation> {
        let (names, order) = (self.names, self.order);
        if order.is_one() {
            return None;
        }
        if !is_known_abelian
            && !self.has_series
            && let Some(text) = self.step("The derived series", 3, |control| {
                series::of_permutations(generators, order, control)
            })
        {
            self.say(Topic::Structure, text);
        }
        let found = self.step("A short presentation", 3, |control| {
            let presented =
                cosetta_present::present(names, generators, &Default::default(), control);
            presented.map(|presented| presented.presentation).map_err(|error| match error {
                cosetta_present::Error::Undecided(stop) => stop,
                other => Stop::Size(other.to_string()),
            })
        });
        let presentation = match (found, given) {
            (Some(found), Some(given)) if given.length() <= found.length() => {
                self.say(
                    Topic::Presentation,
                    "No shorter presentation on these generators was found.".into(),
                );
                Some(given.clone())
            }
            (Some(found), _) => {
                self.say(
                    Topic::Presentation,
                    format!("A short presentation is {}.", summary(&found)),
                );
                Some(found)
            }
            (None, _) => None,
        };
        if !is_known_abelian {
            self.multiplier(|control| cosetta_multiplier::of_permutations(generators, control));
        }
        presentation
    }

    /// The multiplier of a product of cyclic groups has a factor of order gcd(m, n) for each pair.
    fn abelian(&mut self, group: &AbelianGroup) {
        self.say(
            Topic::Structure,
            format!("It is abelian, and so nilpotent and soluble: it is {group}."),
        );
        let factors = group.torsion();
        let pairs = factors
            .iter()
            .enumerate()
            .flat_map(|(i, order)| (i + 1..factors.len()).map(move |_| order.clone()));
        if let Some(multiplier) = self
            .step("The multiplier", 1, |control| AbelianGroup::from_cyclic_orders(pairs, control))
        {
            self.say(Topic::Multiplier, describe_multiplier(&multiplier));
        }
    }

    fn multiplier(&mut self, find: impl FnOnce(&Control) -> Result<Multiplier, Stop>) {
        if let Some(multiplier) = self.step("The multiplier", 1, find) {
            self.say(Topic::Multiplier, describe_multiplier(multiplier.group()));
        }
    }
}

fn describe_multiplier(group: &AbelianGroup) -> String {
    match group.rank() {
        0 => "The Schur multiplier is trivial.".into(),
        rank => format!(
            "The Schur multiplier is {group}, so every presentation has at least {rank} more {} than generators.",
            if rank == 1 { "relator" } else { "relators" }
        ),
    }
}
