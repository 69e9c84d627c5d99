//! Groups as systems print them for people, rewritten in a notation that is read.

use super::{Edits, Rewritten};
use crate::Dialect;
use crate::error::Span;

/// If `text` is such a group, its rewriting and the dialect of that.
pub(crate) fn rewrite(text: &str) -> Option<(Rewritten, Dialect)> {
    let plain = magma_matrices(text).or_else(|| gap_relators(text));
    let plain = plain.map(|edits| (edits, Dialect::Plain));
    plain.or_else(|| Some((gap_function(text)?, Dialect::Gap)))
}

/// `MatrixGroup(2, GF(5)) of order ...` above `Generators:` becomes `over GF(5)`.
fn magma_matrices(text: &str) -> Option<Rewritten> {
    let (heading, rest) = text.trim_start().split_once('\n')?;
    let (_, ring) = heading.strip_prefix("MatrixGroup(")?.split_once(',')?;
    rest.trim_start().strip_prefix("Generators:")?;
    let ring = ring.split(" of order").next()?.trim().strip_suffix(')')?;
    let ring = match ring {
        "Integer Ring" => "Z".to_owned(),
        "Rational Field" => "Q".to_owned(),
        _ => ring.replace("IntegerRing", "Z/"),
    };
    let (mut edits, heading) = (Edits::new(text), Span::within(text, heading));
    edits.replace(heading.start(), heading.end(), &format!("over {ring}"));
    Some(edits.finish())
}

/// `<fp group on the generators [ a, b ]>` and then a list of relators become a presentation.
fn gap_relators(text: &str) -> Option<Rewritten> {
    let (_, rest) = text.trim_start().strip_prefix("<fp group")?.split_once('[')?;
    let (generators, rest) = rest.split_once("]>")?;
    let relators = rest.trim().strip_prefix('[')?.strip_suffix(']')?;
    let [generators, relators] = [generators, relators].map(|part| Span::within(text, part));
    let mut edits = Edits::new(text);
    edits.replace(0, generators.start(), "<");
    edits.replace(generators.end(), relators.start(), "|");
    edits.replace(relators.end(), text.len(), ">");
    Some(edits.finish())
}

/// The statements in `CallFuncList(function() ... end,[])`, as SnapPy and Regina write for GAP.
fn gap_function(text: &str) -> Option<Rewritten> {
    let call = text.trim().trim_end_matches(';').trim_matches('\'');
    let body = call.strip_prefix("CallFuncList(function()")?.strip_suffix("[])")?;
    let body = Span::within(text, body.trim_end().strip_suffix("end,")?);
    let mut edits = Edits::new(text);
    edits.replace(0, body.start(), "");
    edits.replace(body.end(), text.len(), "");
    Some(edits.finish())
}
