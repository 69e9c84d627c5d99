//! A whole investigation: the verdict on the order, then whatever else the budget allows.

use cosetta_control::Control;
use cosetta_perm::Perm;
use cosetta_schreier_sims::StabiliserChain;
use cosetta_word::{Alphabet, Presentation};

use crate::action::{self, Action};
use crate::decide::{Goal, Inquiry, Proof, Verdict};
use crate::finding::Finding;
use crate::structure::Description;

/// Everything that an investigation proved.
#[derive(Clone, Debug)]
pub struct Investigation {
    verdict: Verdict,
    findings: Vec<Finding>,
    permutations: Option<Action>,
    presentation: Option<Presentation>,
    actions: Vec<Action>,
}

impl Investigation {
    /// An investigation that ended with this verdict and found nothing else. For `cosetta`, on
    /// matrix groups.
    #[doc(hidden)]
    pub fn from_verdict(verdict: Verdict) -> Self {
        let findings = if let Verdict::Infinite(witness) = &verdict {
            vec![witness.clone()]
        } else {
            Vec::new()
        };
        Self { verdict, findings, permutations: None, presentation: None, actions: Vec::new() }
    }

    /// Whether the group is finite. It is never [`Verdict::Larger`].
    pub fn verdict(&self) -> &Verdict {
        &self.verdict
    }

    /// The findings, in the order that they were proved.
    pub fn findings(&self) -> &[Finding] {
        &self.findings
    }

    /// The given generators of a finite group in a faithful action, if one was found.
    pub fn permutations(&self) -> Option<&[Perm]> {
        self.permutations.as_deref()
    }

    /// A short presentation of a finite group on the given generators, if one was found.
    pub fn presentation(&self) -> Option<&Presentation> {
        self.presentation.as_ref()
    }

    /// For a group not proved finite, the given generators in some small transitive actions.
    /// For the pictures that `cosetta` draws.
    #[doc(hidden)]
    pub fn actions(&self) -> &[Vec<Perm>] {
        &self.actions
    }
}

/// Investigates a presented group until the budget ends or there is no more to say. `report` is
/// called with each finding as it is proved.
pub fn investigate(
    presentation: &Presentation,
    control: &Control,
    mut report: impl FnMut(&Finding),
) -> Investigation {
    let mut findings = Vec::new();
    let mut record = |finding: Finding| {
        report(&finding);
        findings.push(finding);
    };
    let mut inquiry = match Inquiry::new(presentation, control, &mut record) {
        Ok(inquiry) => inquiry,
        Err(stop) => return Investigation::from_verdict(Verdict::Undecided(stop)),
    };
    let verdict = inquiry.decide(Goal::Describe);
    let Inquiry { subject, abelianisation, actions, .. } = inquiry;
    let (Verdict::Finite(order), Some(abelianisation)) = (&verdict, abelianisation) else {
        return Investigation { findings, actions, ..Investigation::from_verdict(verdict) };
    };
    let mut description = Description::new(presentation.alphabet(), order, control, &mut record);
    let (permutations, presentation) =
        description.of_presented(&subject, &abelianisation, &actions);
    Investigation { verdict, findings, permutations, presentation, actions: Vec::new() }
}

/// As [`investigate`], for the group of permutations with these names.
///
/// # Panics
/// Unless there is one name for each generator.
pub fn investigate_permutations(
    names: &Alphabet,
    generators: &[Perm],
    control: &Control,
    mut report: impl FnMut(&Finding),
) -> Investigation {
    assert_eq!(names.len(), generators.len(), "there is one name for each generator");
    let order = match StabiliserChain::new(generators, control) {
        Ok(chain) => chain.order().clone(),
        Err(stop) => return Investigation::from_verdict(Verdict::Undecided(stop)),
    };
    let mut findings = Vec::new();
    let mut record = |finding: Finding| {
        report(&finding);
        findings.push(finding);
    };
    let points = crate::phrase::count(action::degree(generators), "point");
    let reason = format!("the Schreier-Sims algorithm finds it from a faithful action on {points}");
    record(Proof::finite(order.clone(), &reason).into_finding());
    let presentation = Description::new(names, &order, control, &mut record)
        .of_permutations(generators, None, false);
    let permutations = Some(generators.to_vec());
    Investigation {
        verdict: Verdict::Finite(order),
        findings,
        permutations,
        presentation,
        actions: Vec::new(),
    }
}
