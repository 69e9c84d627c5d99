//! Generators and relators under labels, as SnapPy and Regina print them.

use cosetta_word::Presentation;

use super::presentation::generators;
use crate::error::{Fault, Notes, Parsed, Span};
use crate::syntax::{Mode, Parser, Symbol};
use crate::words::WordReader;

const GENERATORS: [&str; 2] = ["generators", "gens"];

/// Where the first of `labels` and its colon are, in any case.
fn find_label(text: &str, labels: &[&str]) -> Option<Span> {
    text.match_indices(':').find_map(|(colon, _)| {
        let before = text[..colon].trim_end_matches(' ');
        let start = before.trim_end_matches(|c: char| c.is_ascii_alphabetic()).len();
        let is_label = labels.iter().any(|label| before[start..].eq_ignore_ascii_case(label));
        is_label.then(|| Span::new(start, colon + 1))
    })
}

fn labels(text: &str) -> Option<(Span, Span)> {
    let generators = find_label(text, &GENERATORS)?;
    let relators = find_label(text, &["relators", "relations", "rels"])?;
    (generators.end() <= relators.start()).then_some((generators, relators))
}

/// Whether `line` opens the list of generators.
pub(crate) fn is_label(line: &str) -> bool {
    find_label(line, &GENERATORS).is_some_and(|label| label.start() == 0)
}

pub(crate) fn is_labelled(text: &str) -> bool {
    labels(text).is_some()
}

pub(crate) fn read(text: &str, notes: &mut Notes) -> Parsed<Presentation> {
    let (first, second) = labels(text).ok_or_else(|| {
        Fault::new(Span::default(), "expected `Generators:` and then `Relators:`")
    })?;
    let mut parser = Parser::new(text, Span::new(first.end(), second.start()), Mode::Words);
    let alphabet = generators(&mut parser)?;
    parser.eat(';');
    if parser.peek() != Symbol::End {
        return Err(parser.unexpected("the name of a generator"));
    }
    let mut reader = WordReader::new(text, &alphabet, notes).terse(Mode::Words);
    let relators = reader.list(Span::new(second.end(), text.len()))?;
    Ok(Presentation::new(alphabet, relators))
}
