//! The entry points for reading, and the order of the passes behind them.

use cosetta_word::{Alphabet, Expr};

use crate::detect::detect;
use crate::error::{Notes, Parsed, Span};
use crate::forms::{ace, anupq, json, labelled, meataxe, presentation};
use crate::limits::check_size;
use crate::text::{Source, comments, decode, latex, title, transcript};
use crate::words::WordReader;
use crate::{Dialect, Error, Group, script};

/// The outputs of a session that are tried, from the last, when its commands give no group.
const OUTPUTS_TRIED: usize = 8;

/// A group as it was read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reading {
    /// The group.
    pub group: Group,
    /// The generators of a subgroup that came with it, as in an ACE file.
    pub subgroup: Option<Vec<Expr>>,
    /// The dialect that was detected or asked for.
    pub dialect: Dialect,
    /// What the reader assumed where the text allowed a doubt. Show these to the user.
    pub notes: Vec<String>,
}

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

/// Reads a group from the bytes of a file, in `dialect` or else in the one that is detected.
pub fn read(bytes: &[u8], dialect: Option<Dialect>) -> Result<Reading, Error> {
    let (text, note) = decode(bytes)?;
    let mut reading = read_str(&text, dialect)?;
    reading.notes.splice(..0, note);
    Ok(reading)
}

/// Reads a group in any dialect. Unlike [`read`], this drops the notes and any subgroup.
pub fn read_group(text: &str) -> Result<Group, Error> {
    read_str(text, None).map(|reading| reading.group)
}

pub(crate) fn read_str(text: &str, dialect: Option<Dialect>) -> Result<Reading, Error> {
    let text = text.trim_start_matches('\u{feff}');
    check_size(text.len())?;
    // JSON has its own escapes, and must not go through the passes.
    let json = json::find(text).or((dialect == Some(Dialect::Json)).then_some(0));
    if let (Some(start), None | Some(Dialect::Json)) = (json, dialect) {
        let Found { group, subgroup } = json::read(text, start)?;
        return Ok(Reading { group, subgroup, dialect: Dialect::Json, notes: Vec::new() });
    }
    let source = Source::new(text)?;
    let Some(session) = transcript::split(source.text()) else {
        return read_source(source, dialect, Notes::default());
    };
    let mut typed = source.clone();
    typed.apply(session.typed)?;
    let dialect_typed = dialect.or(session.dialect);
    read_source(typed, dialect_typed, Notes::default()).or_else(|error| {
        // The commands may only name a group that the system then printed.
        let from_output = session.printed.iter().rev().take(OUTPUTS_TRIED).find_map(|&output| {
            let mut printed = source.clone();
            printed.apply(transcript::only(source.text(), output)).ok()?;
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
    let mut bare = source.clone();
    bare.apply(comments::strip(source.text(), dialect))?;
    if bare.text().trim().is_empty() {
        let what = if source.text().trim().is_empty() {
            "is empty"
        } else {
            "has only comments, and no group"
        };
        return Err(Error::new(format!("the input {what}")).with_help(script::EXAMPLES));
    }
    let mut spelt = Vec::new();
    let dialect = match dialect {
        Some(dialect) => dialect,
        None => {
            bare.apply(title::strip(bare.text(), title::is_above_group, &mut Notes::default()))?;
            detect(bare.text())
        }
    };
    drop(bare);
    // A note points into the text as it was when the note was made.
    let mut pass = |source: &mut Source, notes: &mut Notes, edits| {
        spelt.extend(source.spell_notes(notes));
        source.apply(edits)
    };
    let edits = comments::strip(source.text(), Some(dialect));
    pass(&mut source, &mut notes, edits)?;
    let edits = title::strip(source.text(), title::is_above_group, &mut notes);
    pass(&mut source, &mut notes, edits)?;
    if dialect == Dialect::Latex {
        latex::rewrite(&mut source)?;
    }
    let found =
        read_cleaned(source.text(), dialect, &mut notes).map_err(|fault| source.locate(fault))?;
    spelt.extend(source.spell_notes(&mut notes));
    Ok(Reading { group: found.group, subgroup: found.subgroup, dialect, notes: spelt })
}

fn read_cleaned(text: &str, dialect: Dialect, notes: &mut Notes) -> Parsed<Found> {
    let presented = |presentation| Group::Presentation(presentation).into();
    match dialect {
        Dialect::Magma if labelled::is_magma_output(text) => {
            labelled::read_magma_output(text, notes).map(presented)
        }
        Dialect::Gap | Dialect::Magma | Dialect::Sage | Dialect::Sympy => {
            script::read(text, dialect, notes)
        }
        Dialect::Ace => ace::read(text, notes),
        Dialect::Snappy => labelled::read(text, notes).map(presented),
        Dialect::Anupq => anupq::read(text, notes).map(presented),
        Dialect::Meataxe => match meataxe::image_rows(text) {
            Some(group) => {
                let note = || "each line was read as the images of a permutation".to_owned();
                notes.add("rows", Span::default(), note);
                Ok(group.into())
            }
            None => meataxe::read(text).map(Found::from),
        },
        _ if dialect == Dialect::Nq || presentation::is_presentation(text) => {
            presentation::read(text, notes).map(presented)
        }
        _ => script::read(text, Dialect::Plain, notes),
    }
}

/// Reads a list of words or relations over `alphabet`, such as `a^2, a^-1*b, (ab)^3 = 1`.
///
/// Unlike [`read_words_noting`], this drops the notes.
pub fn read_words(text: &str, alphabet: &Alphabet) -> Result<Vec<Expr>, Error> {
    read_words_noting(text.as_bytes(), alphabet).map(|(words, _)| words)
}

/// Reads a list of words from the bytes of a file, with what was assumed in doing so.
pub fn read_words_noting(
    bytes: &[u8],
    alphabet: &Alphabet,
) -> Result<(Vec<Expr>, Vec<String>), Error> {
    let (text, encoding_note) = decode(bytes)?;
    let mut source = Source::new(&text)?;
    source.apply(comments::strip(source.text(), None))?;
    if source.text().contains('\\')
        || source.text().trim_start().starts_with('$') && !source.text().contains("$.")
    {
        latex::rewrite(&mut source)?;
    }
    let mut notes = Notes::default();
    let list = source.text().trim();
    // `<a, b>` is the subgroup that `a` and `b` generate, where `[a, b]` is their commutator.
    let list = list.strip_prefix('<').and_then(|it| it.strip_suffix('>')).unwrap_or(list);
    let words = WordReader::new(source.text(), alphabet, &mut notes)
        .list(Span::within(source.text(), list));
    let words = words.map_err(|fault| source.locate(fault))?;
    Ok((words, encoding_note.into_iter().chain(source.spell_notes(&mut notes)).collect()))
}
