//! The keyword form of the ANU p-quotient program: `generators {a,b} relations {a^4, [b,a,a]}`.

use cosetta_word::Presentation;

use super::presentation::generators;
use crate::budget::Budget;
use crate::error::{Fault, Notes, Parsed, Span};
use crate::syntax::{Mode, Parser, Symbol};
use crate::words::WordReader;

/// The braces after the first word that starts with `keyword`, which the program lets one shorten.
fn braces_after(text: &str, keyword: &str) -> Option<usize> {
    text.match_indices('{').map(|(at, _)| at).find(|&at| {
        let before = text[..at].trim_end();
        before[before.trim_end_matches(char::is_alphabetic).len()..].starts_with(keyword)
    })
}

pub(crate) fn is_anupq(text: &str) -> bool {
    braces_after(text, "gen").is_some() && !text.contains(['|', '\\'])
}

pub(crate) fn read(text: &str, notes: &mut Notes, budget: &Budget) -> Parsed<Presentation> {
    let inside =
        |open: usize| Parser::new(text, Span::new(open + 1, text.len()), Mode::Words, budget);
    let close = |parser: &Parser| match parser.is_at('}') {
        true => Ok(parser.span().end()),
        false => Err(parser.unexpected("`}`")),
    };
    let open = braces_after(text, "gen")
        .ok_or_else(|| Fault::new(Span::default(), "expected `generators {a, b}`"))?;
    let mut parser = inside(open);
    let alphabet = generators(&mut parser)?;
    let mut end = close(&parser)?;
    let mut relators = Vec::new();
    if let Some(open) = braces_after(text, "rel") {
        let mut parser = inside(open);
        (relators, _) = WordReader::new(text, &alphabet, notes, budget)
            .relators(&mut parser, Symbol::Char('}'))?;
        end = end.max(close(&parser)?);
    }
    if let Some(other) = text[end..].find('{') {
        return Err(Fault::new(
            Span::new(end + other, end + other + 1),
            "this list was not expected",
        )
        .help("give one `generators {...}` and one `relations {...}`"));
    }
    note_options(text, notes);
    Ok(Presentation::new(alphabet, relators))
}

/// The prime, class and exponent say which quotient is wanted, and are no part of the group.
fn note_options(text: &str, notes: &mut Notes) {
    let words = || text.split(|c: char| c.is_whitespace() || c == ';').filter(|it| !it.is_empty());
    let given = words().zip(words().skip(1)).filter(|&(word, value)| {
        ["prime", "class", "exponent"].contains(&word)
            && value.parse::<u64>().is_ok_and(|it| it > 0)
    });
    let given: Vec<_> = given.take(3).collect();
    if let Some((first, _)) = given.first() {
        let flags: Vec<_> = given.iter().map(|(word, value)| format!("--{word} {value}")).collect();
        let note = || {
            format!(
                "only the presentation is read; for its quotient, use `p-quotient {}`",
                flags.join(" ")
            )
        };
        notes.add("options", Span::within(text, first), note);
    }
}
