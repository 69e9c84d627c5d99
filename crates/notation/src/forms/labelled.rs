//! Generators and relators under labels, as SnapPy, Regina and Magma print them.

use std::collections::HashSet;

use cosetta_word::{Alphabet, Presentation};

use super::presentation::generators;
use crate::budget::Budget;
use crate::error::{Fault, Notes, Parsed, Span};
use crate::limits::GENERATORS as MOST_GENERATORS;
use crate::names::{NAME_BYTES, declare};
use crate::syntax::{Mode, Parser, Symbol};
use crate::words::WordReader;

pub(crate) const MAGMA_HEADING: &str = "Finitely presented group";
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

pub(crate) fn read(text: &str, notes: &mut Notes, budget: &Budget) -> Parsed<Presentation> {
    let (first, second) = labels(text).ok_or_else(|| {
        Fault::new(Span::default(), "expected `Generators:` and then `Relators:`")
    })?;
    let mut parser = Parser::new(text, Span::new(first.end(), second.start()), Mode::Words, budget);
    let alphabet = generators(&mut parser)?;
    parser.eat(';');
    if parser.peek() != Symbol::End {
        return Err(parser.unexpected("the name of a generator"));
    }
    let mut reader = WordReader::new(text, &alphabet, notes, budget).terse(Mode::Words);
    let relators = reader.list(Span::new(second.end(), text.len()))?;
    Ok(Presentation::new(alphabet, relators))
}

/// The rank in Magma's `Finitely presented group G on 2 generators`, and what follows `Relations`.
fn magma_heading(text: &str) -> Option<(usize, &str)> {
    let (heading, rest) = text.trim_start().strip_prefix(MAGMA_HEADING)?.split_once('\n')?;
    let rank = heading.split_once(" on ")?.1.split(' ').next()?.parse().ok()?;
    Some((rank, rest.trim_start().strip_prefix("Relations")?)).filter(|_| rank <= MOST_GENERATORS)
}

pub(crate) fn is_magma_output(text: &str) -> bool {
    magma_heading(text).is_some()
}

/// Magma does not list the generators, so they are taken in the order in which they first occur.
pub(crate) fn read_magma_output(
    text: &str,
    notes: &mut Notes,
    budget: &Budget,
) -> Parsed<Presentation> {
    let (rank, relations) = magma_heading(text).expect("the caller has seen the heading");
    let relations = Span::within(text, relations);
    let mut parser = Parser::new(text, relations, Mode::Words, budget);
    let (mut names, mut seen) = (Vec::new(), HashSet::new());
    while parser.peek() != Symbol::End {
        budget.step(0)?;
        let name = parser.spelling();
        if name == "Id" {
            while !parser.eat(')') && parser.peek() != Symbol::End {
                parser.advance();
            }
            continue;
        }
        if parser.peek() == Symbol::Name && !name.contains('.') && seen.insert(name) {
            names.push((name, parser.span()));
        }
        parser.advance();
    }
    budget.step(rank * NAME_BYTES)?;
    let alphabet = match names.len() {
        0 => Alphabet::numbered("x", rank),
        count if count == rank => declare(names)?,
        count => {
            let message = format!("there are {rank} generators, but the relations name {count}");
            return Err(Fault::new(relations, message).help("write `<generators | relations>`"));
        }
    };
    let relators = WordReader::new(text, &alphabet, notes, budget).list(relations)?;
    Ok(Presentation::new(alphabet, relators))
}
