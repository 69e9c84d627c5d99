//! A presentation in angle brackets, as in print and as nq reads it.

use cosetta_word::{Alphabet, Presentation};

use crate::budget::Budget;
use crate::error::{Fault, Notes, Parsed, Span, excerpt};
use crate::names::{NAME_BYTES, declare};
use crate::syntax::{Mode, Parser, Symbol};
use crate::words::WordReader;

const SHAPE: &str = "a presentation looks like `<a,b | a^2, b^3, (a*b)^5>`";

/// Whether `text`, which is no script, is meant as a presentation.
pub(crate) fn is_presentation(text: &str) -> bool {
    let lists_names = |(_, inside): (_, &str)| !inside.trim_start().starts_with(['(', '[']);
    text.contains('|') || text.split_once('<').is_some_and(lists_names)
}

pub(crate) fn read(text: &str, notes: &mut Notes, budget: &Budget) -> Parsed<Presentation> {
    let bar = text.find('|').unwrap_or(text.len());
    let opening = text[..bar].rfind('<').or_else(|| text[..bar].rfind(['{', '(', '[']));
    let close = match opening.map(|at| text.as_bytes()[at]) {
        Some(b'<') => Symbol::Char('>'),
        Some(b'{') => Symbol::Char('}'),
        Some(b'(') => Symbol::Char(')'),
        Some(_) => Symbol::Char(']'),
        None => Symbol::End,
    };
    check_lead_in(&text[..opening.unwrap_or(0)], notes)?;
    let inside = Span::new(opening.map_or(0, |at| at + 1), text.len());
    let mut parser = Parser::new(text, inside, Mode::Words, budget);
    let alphabet = generators(&mut parser)?;

    if parser.is_at(';') && bar < text.len() && parser.peek_second() != Symbol::Char('|') {
        return Err(Fault::new(
            parser.span(),
            "nq's identical generators (laws) are not supported",
        )
        .help("separate ordinary generators with commas"));
    }
    let has_divider = [';', ':', '|'].map(|divider| parser.eat(divider)).contains(&true);
    if !has_divider && parser.peek() != close && parser.peek() != Symbol::End {
        return Err(parser.unexpected("a generator's name or `|`").help(SHAPE));
    }
    // A dash in place of the relators says that there are none.
    if parser.is_at('-') && parser.peek_second() == close {
        parser.advance();
    }
    let (relators, line_break) =
        WordReader::new(text, &alphabet, notes, budget).relators(&mut parser, close)?;
    if parser.peek() != close {
        let open = Span::new(inside.start() - 1, inside.start());
        return Err(Fault::new(open, format!("this bracket `{}` is never closed", open.of(text)))
            .help("the text may be cut short; if not, close the presentation"));
    }
    if let Some(span) = line_break {
        let note = || "there are no commas, so each line was read as a relator".to_owned();
        notes.add("lines", span, note);
    }
    parser.advance();
    while parser.eat('.')
        || parser.eat(',')
        || parser.eat(';')
        || parser.eat('"')
        || parser.eat('\'')
    {}
    if parser.peek() != Symbol::End {
        return Err(parser
            .unexpected("nothing after the presentation")
            .help("give one group; a remark must start with `#`"));
    }
    Ok(Presentation::new(alphabet, relators))
}

/// Names, with or without commas between them.
pub(crate) fn generators(parser: &mut Parser) -> Parsed<Alphabet> {
    let mut names = Vec::new();
    while parser.peek() == Symbol::Name {
        parser.budget.step(NAME_BYTES)?;
        names.push((parser.spelling(), parser.advance()));
        parser.eat(',');
    }
    if parser.peek() == Symbol::Dots {
        return Err(parser.unexpected("a generator's name"));
    }
    declare(names)
}

/// What stands before the opening bracket: `G =`, or some words.
fn check_lead_in(lead_in: &str, notes: &mut Notes) -> Parsed<()> {
    let words = lead_in.trim().trim_matches(['"', '\'']);
    let span = Span::within(lead_in, words);
    let names_group = words.ends_with(['=', ':', '≅']);
    let is_factor = [" x", " wr"].iter().any(|product| words.ends_with(product));
    if words.contains(['<', '>']) && !names_group
        || is_factor
        || words.ends_with(['*', '/', '⋊', '⋉', '≀'])
    {
        return Err(Fault::new(span, "only one presentation can be read, not a product of groups")
            .help(SHAPE));
    }
    let kind = words.lines().next_back().unwrap_or_default().to_lowercase();
    if kind.contains("monoid") || kind.contains("semigroup") {
        return Err(Fault::new(span, "only presentations of groups can be read"));
    }
    let is_label = words.is_empty() || kind.ends_with("group") || kind == "gp";
    if !is_label && !names_group || words.contains('\n') {
        notes.add("lead-in", span, || format!("skipped `{}` as a title", excerpt(words)));
    }
    Ok(())
}
