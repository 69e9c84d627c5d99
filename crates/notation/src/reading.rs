//! The order of the passes that lead from bytes to a group, or to a list of words.

use cosetta_word::{Alphabet, Expr};

use crate::budget::Budget;
use crate::detect::detect;
use crate::error::{Notes, Parsed, Span};
use crate::forms::{ace, anupq, json, labelled, meataxe, presentation};
use crate::limits::check_size;
use crate::text::{Source, comments, decode, latex, printed, title, transcript};
use crate::words::WordReader;
use crate::{Dialect, Error, Group, Reading, WordList, script};

/// The outputs of a session that are tried, from the last, when its commands give no group.
const OUTPUTS_TRIED: usize = 8;

/// What the reader of one dialect gives.
pub(crate) struct Found {
    pub(crate) group: Group,
    pub(crate) subgroup: Option<Vec<Expr>>,
}

impl From<Group> for Found {
    fn from(group: Group) -> Self {
        Self { group, subgroup: None }
    }
}

pub(crate) fn group(
    bytes: &[u8],
    dialect: Option<Dialect>,
    budget: &Budget,
) -> Result<Reading, Error> {
    let (text, note) = decode(bytes, budget)?;
    let mut reading = read_str(&text, dialect, budget)?;
    reading.notes.splice(..0, note);
    Ok(reading)
}

pub(crate) fn read_str(
    text: &str,
    dialect: Option<Dialect>,
    budget: &Budget,
) -> Result<Reading, Error> {
    let text = text.trim_start_matches('\u{feff}');
    check_size(text.len())?;
    // JSON has its own escapes, and must not go through the passes.
    let json = json::find(text).or((dialect == Some(Dialect::Json)).then_some(0));
    if let (Some(start), None | Some(Dialect::Json)) = (json, dialect) {
        return json::read(text, start, budget);
    }
    let source = Source::new(text, budget)?;
    let Some(mut session) = transcript::split(source.text(), budget)? else {
        return read_source(source, dialect, Notes::default());
    };
    let mut typed = source.clone();
    let warnings = typed.spell_notes(&mut session.notes);
    typed.apply(session.typed)?;
    let dialect_typed = dialect.or(session.dialect);
    let warned = |mut reading: Reading| {
        reading.notes.splice(..0, warnings);
        reading
    };
    read_source(typed, dialect_typed, Notes::default()).map(warned).or_else(|error| {
        // The commands may only name a group that the system then printed.
        let outputs = &session.printed;
        let from_output = (0..outputs.len()).rev().take(OUTPUTS_TRIED).find_map(|last| {
            let with_view = last.checked_sub(1).and_then(|view| {
                transcript::only_gap_group(source.text(), outputs[view], outputs[last])
            });
            let mut printed = source.clone();
            printed
                .apply(with_view.unwrap_or_else(|| transcript::only(source.text(), outputs[last])))
                .ok()?;
            let mut notes = Notes::default();
            notes.add("output", Span::default(), || {
                "the group was read from this output".to_owned()
            });
            transcript::shows_group(printed.text())
                .then(|| read_source(printed, None, notes).ok())?
        });
        from_output.ok_or(error)
    })
}

fn read_source(
    mut source: Source,
    dialect: Option<Dialect>,
    mut notes: Notes,
) -> Result<Reading, Error> {
    let budget = source.budget;
    let mut bare = source.clone();
    bare.apply(comments::strip(source.text(), dialect, budget)?)?;
    if bare.text().trim().is_empty() {
        let what = if source.text().trim().is_empty() {
            "is empty"
        } else {
            "has only comments, and no group"
        };
        return Err(Error::new(format!("the input {what}")).with_help(script::EXAMPLES));
    }
    let mut spelt = Vec::new();
    bare.apply(title::strip(bare.text(), title::is_above_group, &mut Notes::default()))?;
    let rewritten_in = printed::rewrite(bare.text()).map(|(_, dialect)| dialect);
    let dialect = rewritten_in.or(dialect).unwrap_or_else(|| detect(bare.text()));
    drop(bare);
    if dialect == Dialect::Meataxe {
        comments::refuse_failed_cells(&source)?;
    }
    // A note points into the text as it was when the note was made.
    let mut pass = |source: &mut Source, notes: &mut Notes, edits| {
        spelt.extend(source.spell_notes(notes));
        source.apply(edits)
    };
    let edits = comments::strip(source.text(), Some(dialect), budget)?;
    pass(&mut source, &mut notes, edits)?;
    let edits = title::strip(source.text(), title::is_above_group, &mut notes);
    pass(&mut source, &mut notes, edits)?;
    if let Some((edits, _)) = printed::rewrite(source.text()) {
        source.apply(edits)?;
    }
    if dialect == Dialect::Latex {
        latex::rewrite(&mut source)?;
    }
    let found = read_cleaned(source.text(), dialect, &mut notes, budget)
        .map_err(|fault| source.locate(fault))?;
    spelt.extend(source.spell_notes(&mut notes));
    Ok(Reading { group: found.group, subgroup: found.subgroup, dialect, notes: spelt })
}

fn read_cleaned(text: &str, dialect: Dialect, notes: &mut Notes, budget: &Budget) -> Parsed<Found> {
    let presented = |presentation| Group::Presentation(presentation).into();
    match dialect {
        Dialect::Magma if labelled::is_magma_output(text) => {
            labelled::read_magma_output(text, notes, budget).map(presented)
        }
        Dialect::Gap | Dialect::Magma | Dialect::Sage | Dialect::Sympy => {
            script::read(text, dialect, notes, budget)
        }
        Dialect::Ace => ace::read(text, notes, budget),
        Dialect::Snappy => labelled::read(text, notes, budget).map(presented),
        Dialect::Anupq => anupq::read(text, notes, budget).map(presented),
        Dialect::Meataxe => match meataxe::image_rows(text, budget) {
            Some(group) => {
                let note = || "each line was read as the images of a permutation".to_owned();
                notes.add("rows", Span::default(), note);
                Ok(group.into())
            }
            None => meataxe::read(text, budget).map(Found::from),
        },
        _ if dialect == Dialect::Nq || presentation::is_presentation(text) => {
            presentation::read(text, notes, budget).map(presented)
        }
        _ => script::read(text, Dialect::Plain, notes, budget),
    }
}

pub(crate) fn word_list(
    bytes: &[u8],
    alphabet: &Alphabet,
    budget: &Budget,
) -> Result<WordList, Error> {
    let (text, encoding_note) = decode(bytes, budget)?;
    let mut source = Source::new(&text, budget)?;
    source.apply(comments::strip(source.text(), None, budget)?)?;
    if source.text().contains('\\')
        || source.text().trim_start().starts_with('$') && !source.text().contains("$.")
    {
        latex::rewrite(&mut source)?;
    }
    let mut notes = Notes::default();
    let list = source.text().trim();
    // `<a, b>` is the subgroup that `a` and `b` generate, where `[a, b]` is their commutator.
    let list = list.strip_prefix('<').and_then(|it| it.strip_suffix('>')).unwrap_or(list);
    let span = Span::within(source.text(), list);
    let words = WordReader::new(source.text(), alphabet, &mut notes, budget).list(span);
    let words = words.map_err(|fault| source.locate(fault))?;
    if matches!(words[..], [Expr::Commutator(..)]) && list.starts_with('[') && list.ends_with(']') {
        let note = || "this was read as one commutator; a list of words has no brackets".to_owned();
        notes.add("commutator", span, note);
    }
    let notes = encoding_note.into_iter().chain(source.spell_notes(&mut notes)).collect();
    Ok(WordList { words, notes })
}
