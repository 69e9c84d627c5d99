//! The subgroups of small index.

use std::ops::ControlFlow;

use cosetta_cayley_graph::CosetTable;
use cosetta_low_index::{End, Search};
use cosetta_word::Presentation;

use crate::{Control, Error};

/// The coset table of the class with this number, from 1, in an unrestricted listing.
pub(crate) fn class_by_number(
    presentation: &Presentation,
    number: usize,
    control: &Control,
) -> Result<CosetTable, Error> {
    if number == 0 {
        return Err(Error::Invalid("classes of subgroups are numbered from 1".into()));
    }
    let (mut seen, mut found) = (0, None);
    let summary = Search::new(presentation, Search::MAX_INDEX).visit(control, |class| {
        seen += 1;
        if seen < number {
            return ControlFlow::Continue(());
        }
        found = Some(class.table());
        ControlFlow::Break(())
    });
    found.ok_or_else(|| match summary.end() {
        End::Stopped(stop) => stop.clone().into(),
        _ => Error::Invalid(format!(
            "there is no class {number}: the listing up to index {} ends with class {seen}",
            Search::MAX_INDEX
        )),
    })
}
