//! The question behind `cosetta p-quotient`.

use cosetta_nilpotent_quotient::{PQuotient, ParameterError};
use cosetta_word::{Alphabet, Presentation};

use crate::presented::presentation_of;
use crate::{
    Control, Error, Group, PresentedSubgroup, Stop, SubgroupOptions, SubgroupSpec, tietze,
};

/// The options of [`p_quotient`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PQuotientOptions {
    /// The prime.
    pub prime: u32,
    /// The class at which to stop. With none, only the largest quotient or a limit ends the work.
    pub class: Option<usize>,
    /// A number that the order of every element is to divide.
    pub exponent: Option<u64>,
    /// A subgroup of finite index to take in place of the group.
    pub subgroup: Option<SubgroupSpec>,
}

impl PQuotientOptions {
    /// Asks for the largest quotient of the whole group for this prime.
    pub fn new(prime: u32) -> Self {
        Self { prime, class: None, exponent: None, subgroup: None }
    }
}

/// A quotient that was built class by class.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct FoundQuotient<Q> {
    /// The last class that was finished.
    pub quotient: Q,
    /// The subgroup, if one was named. The images are then those of its generators.
    pub subgroup: Option<PresentedSubgroup>,
    /// The limit that stopped the work before the class asked for, if one did.
    pub cut_short: Option<Stop>,
}

impl From<ParameterError> for Error {
    fn from(error: ParameterError) -> Self {
        Self::Invalid(error.to_string())
    }
}

/// Finds the quotients by the lower exponent-p central series, and shows each to `on_class` as
/// soon as it is finished.
pub fn p_quotient(
    group: &Group,
    options: &PQuotientOptions,
    control: &Control,
    mut on_class: impl FnMut(&PQuotient),
) -> Result<FoundQuotient<PQuotient>, Error> {
    let start = |given: &Presentation| Ok(PQuotient::new(given, options.prime, options.exponent)?);
    // A bad prime is reported before any time goes into finding a presentation.
    start(&Presentation::new(Alphabet::standard(0), Vec::new()))?;
    climb(group, options.subgroup.as_ref(), options.class, control, start, |quotient| {
        let grew = quotient.next_class(control)?.is_some();
        if grew {
            on_class(quotient);
        }
        Ok(grew)
    })
}

/// Starts a quotient of the group or subgroup, and raises it until `next_class` finds no more.
pub(super) fn climb<Q>(
    group: &Group,
    spec: Option<&SubgroupSpec>,
    class: Option<usize>,
    control: &Control,
    start: impl FnOnce(&Presentation) -> Result<Q, Error>,
    mut next_class: impl FnMut(&mut Q) -> Result<bool, Stop>,
) -> Result<FoundQuotient<Q>, Error> {
    let simplification = tietze::Options::default().with_effort(tietze::Effort::Fast);
    let options = SubgroupOptions { simplification, ..SubgroupOptions::default() };
    let subgroup = spec.map(|spec| crate::subgroup(group, spec, &options, control)).transpose()?;
    let mut quotient = match &subgroup {
        Some(subgroup) => start(&subgroup.presentation)?,
        None => start(&*presentation_of(group, control)?)?,
    };
    let mut steps = (0..class.unwrap_or(usize::MAX)).map(|_| next_class(&mut quotient));
    let cut_short = steps.find(|step| *step != Ok(true)).and_then(Result::err);
    Ok(FoundQuotient { quotient, subgroup, cut_short })
}
