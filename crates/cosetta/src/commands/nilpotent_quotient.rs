//! The question behind `cosetta nilpotent-quotient`.

use cosetta_nilpotent_quotient::NilpotentQuotient;
use cosetta_word::Presentation;

use super::p_quotient::climb;
use crate::{Control, Error, FoundQuotient, Group, SubgroupSpec};

/// The options of [`nilpotent_quotient()`].
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct NilpotentQuotientOptions {
    /// The class at which to stop. With none, only the largest quotient or a limit ends the work.
    pub class: Option<usize>,
    /// A subgroup of finite index to take in place of the group.
    pub subgroup: Option<SubgroupSpec>,
}

/// Finds the quotients by the lower central series, and shows each to `on_class` as soon as it is
/// finished.
pub fn nilpotent_quotient(
    group: &Group,
    options: &NilpotentQuotientOptions,
    control: &Control,
    mut on_class: impl FnMut(&NilpotentQuotient),
) -> Result<FoundQuotient<NilpotentQuotient>, Error> {
    let start = |given: &Presentation| Ok(NilpotentQuotient::new(given));
    climb(group, options.subgroup.as_ref(), options.class, control, start, |quotient| {
        let grew = quotient.next_class(control)?.is_some();
        if grew {
            on_class(quotient);
        }
        Ok(grew)
    })
}
