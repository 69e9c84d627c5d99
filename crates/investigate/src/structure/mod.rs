//! What a group of known finite order is like: a faithful action, the derived and lower central
//! series, a short presentation and the Schur multiplier.
//!
//! Each step gets a share of the time that is left, and a step that a limit stops says so.

mod faithful;
mod series;

use cosetta_control::{Control, Limits, Stop};
use cosetta_multiplier::Multiplier;
use cosetta_nilpotent_quotient::{NilpotentQuotient, PcPresentation};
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
/// stood in the way: that the group is infinite, or that a limit was reached.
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
}

impl<'a> Description<'a> {
    pub(crate) fn new(
        names: &'a Alphabet,
        order: &'a UBig,
        control: &'a Control,
        report: &'a mut dyn FnMut(Finding),
    ) -> Self {
        Self { names, order, control, report }
    }

    fn say(&mut self, topic: Topic, text: String) {
        (self.report)(Finding::new(topic, text));
    }

    /// Runs a step in one of `parts` parts of the time left. If it is stopped, says that `what`
    /// was not found.
    fn step<T>(
        &mut self,
        what: &str,
        parts: u32,
        step: impl FnOnce(&Control) -> Result<T, Stop>,
    ) -> Option<T> {
        let time = self.control.remaining_time();
        let limits =
            time.map_or(Limits::default(), |time| Limits::default().with_time(time / parts));
        let result = step(&self.control.child(limits));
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
        let search = |control: &Control| faithful::search(subject, order, actions, control);
        if let Some(action) = self.step("A faithful action of moderate degree", 2, search) {
            let degree = action::degree(&action);
            let mut text = format!("It acts faithfully on {degree} points");
            if degree <= LARGEST_DEGREE_TO_PRINT {
                text += &format!(": {}", phrase::assignment(&action, self.names));
            }
            self.say(Topic::Permutations, text + ".");
            let presentation = self.of_permutations(&action, Some(given), Some(abelianisation));
            return (Some(action), presentation);
        }
        if abelianisation.order().as_ref() == Some(order) {
            self.abelian(abelianisation);
            return (None, None);
        }
        if let Some(class) = self
            .step("Whether it is nilpotent", 2, |control| nilpotency_class(given, order, control))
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

    /// Returns a short presentation, which is `given` unless a shorter one is found.
    pub(crate) fn of_permutations(
        &mut self,
        generators: &[Perm],
        given: Option<&Presentation>,
        abelianisation: Option<&AbelianGroup>,
    ) -> Option<Presentation> {
        let (names, order) = (self.names, self.order);
        if order.is_one() {
            return None;
        }
        let abelian = abelianisation.filter(|group| group.order().as_ref() == Some(order));
        if let Some(group) = abelian {
            self.abelian(group);
        } else if let Some(text) = self
            .step("The derived series", 3, |control| series::describe(generators, order, control))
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
        if abelian.is_none() {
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

/// The class of a group of this order, if it is nilpotent.
fn nilpotency_class(
    presentation: &Presentation,
    order: &UBig,
    control: &Control,
) -> Result<Option<usize>, Stop> {
    let mut quotient = NilpotentQuotient::new(presentation);
    while quotient.group().order().as_ref() != Some(order) {
        if quotient.next_class(control)?.is_none() {
            return Ok(None);
        }
    }
    Ok(Some(quotient.factors().len()))
}
