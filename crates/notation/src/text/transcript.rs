//! Terminal sessions: what was typed after a prompt, apart from what the program printed.

use super::{Edits, Rewritten};
use crate::Dialect;
use crate::budget::{Budget, Spent};
use crate::error::{Notes, Span, excerpt};

/// The prompts that start a command, and the dialect that each gives away.
const PROMPTS: [(&str, Option<Dialect>); 6] = [
    ("gap>", Some(Dialect::Gap)),
    ("brk>", Some(Dialect::Gap)),
    ("sage:", Some(Dialect::Sage)),
    ("magma>", Some(Dialect::Magma)),
    ("Magma>", Some(Dialect::Magma)),
    (">>>", None),
];
const CONTINUATIONS: [&str; 4] = ["....:", "...:", "...", ">"];

/// A text with prompts in it.
pub(crate) struct Transcript {
    /// The text with only the commands left.
    pub(crate) typed: Rewritten,
    /// The runs of lines between the commands.
    pub(crate) printed: Vec<Span>,
    pub(crate) dialect: Option<Dialect>,
    /// They point into the whole session.
    pub(crate) notes: Notes,
}

/// Splits `text` if it is a terminal session.
pub(crate) fn split(text: &str, budget: &Budget) -> Result<Option<Transcript>, Spent> {
    let named = text.lines().find_map(after_prompt);
    // Magma's prompt is a bare `>`, which also closes a presentation that was opened above it.
    let is_bare = named.is_none()
        && text
            .lines()
            .find(|line| line.contains(['<', '>']) && !line.starts_with(['#', '/']))
            .is_some_and(|first| first.trim_start().starts_with('>'));
    if named.is_none() && !is_bare {
        return Ok(None);
    }
    let mut notes = Notes::default();
    let mut edits = Edits::new(text);
    let mut printed: Vec<Span> = Vec::new();
    let mut in_command = false;
    // A command that stops at a comma or an open bracket goes on, with or without a prompt.
    let mut continues = false;
    for line in text.lines() {
        edits.step(budget)?;
        let prompted = match after_prompt(line) {
            Some((command, _)) => Some(command),
            None if in_command || is_bare => {
                CONTINUATIONS.iter().find_map(|prompt| line.trim_start().strip_prefix(prompt))
            }
            None => None,
        };
        match prompted {
            Some(command) => edits.remove(&line[..line.len() - command.len()]),
            None if continues => {}
            None => {
                let span = Span::within(text, line);
                if line.trim_end().ends_with(';') && !line.trim_start().starts_with(['#', '/']) {
                    let note =
                        || format!("`{}` has no prompt, and was skipped as output", excerpt(line));
                    notes.add("prompt", span, note);
                }
                match printed.last_mut() {
                    Some(run) if !in_command => *run = run.to(span),
                    _ => printed.push(span),
                }
                edits.remove(line);
            }
        }
        in_command = prompted.is_some() || continues;
        continues = in_command && line.trim_end().ends_with([',', '*', '|', '[', '(', '\\']);
    }
    let dialect = named.and_then(|found| found.1);
    Ok(Some(Transcript { typed: edits.finish(), printed, dialect, notes }))
}

/// Leaves only `part` of the text, without the `Out[1]:` that IPython prints before it.
pub(crate) fn only(text: &str, part: Span) -> Rewritten {
    let kept = after_counter(part.of(text).trim_start(), "Out[").unwrap_or(part.of(text));
    let mut edits = Edits::new(text);
    edits.replace(0, part.end() - kept.len(), "");
    edits.replace(part.end(), text.len(), "");
    edits.finish()
}

/// Leaves only GAP's view of a presented group and its relators, if `view` answers `G := ...;` or
/// `G;` and `relators` answers the next command, `RelatorsOfFpGroup(G);`.
pub(crate) fn only_gap_group(text: &str, view: Span, relators: Span) -> Option<Rewritten> {
    let (asked, _) = after_prompt(text[view.end()..relators.start()].trim())?;
    let name = asked.trim().strip_prefix("RelatorsOfFpGroup(")?.strip_suffix(");")?.trim();
    let (shown, _) = text[..view.start()].lines().rev().find_map(after_prompt)?;
    let rest = shown.trim().strip_prefix(name)?.trim_start();
    if rest != ";" && !(rest.starts_with(":=") && rest.matches(';').count() == 1) {
        return None;
    }
    let mut edits = Edits::new(text);
    edits.replace(0, view.start(), "");
    edits.replace(view.end(), relators.start(), "\n");
    edits.replace(relators.end(), text.len(), "");
    Some(edits.finish())
}

/// Whether `output` starts as a system prints a group or its generators.
pub(crate) fn shows_group(output: &str) -> bool {
    const STARTS: [&str; 12] = [
        "Group(",
        "[ (",
        "[(",
        "((",
        "<fp group",
        "MatrixGroup(",
        "'CallFuncList(",
        "[ [ [",
        "Generators:",
        "Finitely presented group",
        "Permutation Group with",
        "Permutation group",
    ];
    STARTS.iter().any(|start| output.trim_start().starts_with(start))
}

fn after_prompt(line: &str) -> Option<(&str, Option<Dialect>)> {
    let line = line.trim_start();
    let named = |&(prompt, dialect)| Some((line.strip_prefix::<&str>(prompt)?, dialect));
    PROMPTS.iter().find_map(named).or_else(|| Some((after_counter(line, "In [")?, None)))
}

fn after_counter<'t>(text: &'t str, label: &str) -> Option<&'t str> {
    text.strip_prefix(label)?.trim_start_matches(|c: char| c.is_ascii_digit()).strip_prefix("]:")
}
