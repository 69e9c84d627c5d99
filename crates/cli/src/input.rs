//! Finding and reading a command's input.

use std::fs::File;
use std::io::{self, ErrorKind, IsTerminal, Read};
use std::path::Path;

use anyhow::{Context as _, anyhow, bail};
use cosetta::Group;
use cosetta::notation::{Dialect, IntegerMatrix, ReadError, Reader, Reading, limits};
use cosetta::word::{Alphabet, Expr};

use crate::choices::one_of;
use crate::context::{Context, waiting_for_input};

#[derive(clap::Args, Debug)]
pub(crate) struct InputArgs {
    /// A file, - for standard input, or the text itself
    input: String,

    /// Read the input in this notation [default: detect it]
    #[arg(long, value_name = "NOTATION", ignore_case = true,
        value_parser = one_of(Dialect::ALL, Dialect::name))]
    from: Option<Dialect>,
}

/// A group as it was read.
pub(crate) struct Input {
    pub group: Group,
    /// Generators of a subgroup that came with it, as in an ACE file.
    pub subgroup: Option<Vec<Expr>>,
}

impl InputArgs {
    pub(crate) fn read(&self, context: &Context) -> anyhow::Result<Input> {
        let reading = parse(&self.input, context, |reader, bytes| {
            reader.with_dialect(self.from).group(bytes)
        })?;
        reading.notes.iter().for_each(|note| context.note(note));
        Ok(Input { group: reading.group, subgroup: reading.subgroup })
    }

    /// The group alone, for a command that takes no subgroup.
    pub(crate) fn read_group(&self, context: &Context) -> anyhow::Result<Group> {
        let Input { group, subgroup } = self.read(context)?;
        if subgroup.is_some_and(|words| !words.is_empty()) {
            context.note("this command takes the whole group, and ignores the input's subgroup");
        }
        Ok(group)
    }
}

/// Reads an integer matrix from a file, from standard input for `-`, or from `input` itself.
pub(crate) fn read_integer_matrix(input: &str, context: &Context) -> anyhow::Result<IntegerMatrix> {
    let matrix = parse(input, context, |reader, bytes| reader.integer_matrix(bytes))?;
    matrix.notes.iter().for_each(|note| context.note(note));
    Ok(matrix)
}

/// The value of an option, or for `@FILE` the contents of the file.
pub(crate) fn option_bytes(text: &str) -> anyhow::Result<Vec<u8>> {
    text.strip_prefix('@').map_or_else(|| Ok(text.into()), |path| read_file(Path::new(path)))
}

/// Reads the value of an option such as `--relators`, which errors and notes name.
pub(crate) fn read_words(
    flag: &'static str,
    text: &str,
    alphabet: &Alphabet,
    context: &Context,
) -> anyhow::Result<Vec<Expr>> {
    parse_words(flag, &option_bytes(text).context(flag)?, alphabet, context)
}

fn parse_words(
    flag: &'static str,
    bytes: &[u8],
    alphabet: &Alphabet,
    context: &Context,
) -> anyhow::Result<Vec<Expr>> {
    let list = Reader::new(&context.control).words(bytes, alphabet);
    let list = list.map_err(failure).context(flag)?;
    list.notes.iter().for_each(|note| context.note(&format!("{flag}: {note}")));
    Ok(list.words)
}

/// Reads `--relators`: words, or a whole presentation on the same generators.
pub(crate) fn read_relators(
    text: &str,
    alphabet: &Alphabet,
    context: &Context,
) -> anyhow::Result<Vec<Expr>> {
    const FLAG: &str = "--relators";
    // The file may be a pipe, which can be read only once.
    let bytes = option_bytes(text).context(FLAG)?;
    parse_words(FLAG, &bytes, alphabet, context).or_else(|error| {
        let Ok(Reading { group: Group::Presentation(presentation), notes, .. }) =
            Reader::new(&context.control).group(&bytes)
        else {
            return Err(error);
        };
        if presentation.alphabet() != alphabet {
            let names = alphabet.names().collect::<Vec<_>>().join(",");
            bail!("{FLAG}: a presentation must be on the generators {names}, in that order");
        }
        notes.iter().for_each(|note| context.note(&format!("{FLAG}: {note}")));
        Ok(presentation.relators().to_vec())
    })
}

/// Keeps a limit apart from bad input, so that it ends as undecided.
pub(crate) fn failure(error: ReadError) -> anyhow::Error {
    match error {
        ReadError::Stopped(stop) => stop.into(),
        other => anyhow!("{other}"),
    }
}

fn parse<T>(
    input: &str,
    context: &Context,
    read: impl FnOnce(Reader, &[u8]) -> Result<T, ReadError>,
) -> anyhow::Result<T> {
    let (bytes, origin) = load(input, context)?;
    let result = read(Reader::new(&context.control), &bytes).map_err(failure);
    match origin {
        Some(origin) => result.context(origin.to_owned()),
        None => result,
    }
}

/// The bytes that `input` stands for, and where they came from unless they are `input` itself.
fn load<'a>(input: &'a str, context: &Context) -> anyhow::Result<(Vec<u8>, Option<&'a str>)> {
    if input == "-" {
        if !context.live {
            bail!("an item of a batch cannot read standard input");
        }
        if io::stdin().is_terminal() {
            context.note("paste the input, then press Ctrl-D on a new line");
        }
        let bytes = waiting_for_input(|| read_bounded(io::stdin().lock()));
        let bytes = bytes.context("cannot read standard input")?;
        return Ok((bytes, Some("standard input")));
    }
    if Path::new(input).exists() || looks_like_path(input) {
        return Ok((read_file(Path::new(input))?, Some(input)));
    }
    Ok((input.into(), None))
}

/// Whether `input`, which names no file, was meant to.
fn looks_like_path(input: &str) -> bool {
    let has_extension = input.rsplit_once('.').is_some_and(|(_, extension)| {
        extension.starts_with(|c: char| c.is_ascii_alphabetic())
            && extension.chars().all(|c| c.is_ascii_alphanumeric())
    });
    let is_numbers =
        input.chars().all(|c| c.is_ascii_digit() || c.is_whitespace() || ",;+-".contains(c));
    let has_notation = input.contains(['<', '⟨', '|', '=', '\n', ';', '{']);
    let has_brackets = input.contains(['(', '[']) || input.contains(": ");
    !is_numbers && !has_notation && (has_extension || !has_brackets)
}

/// The contents of a file, of no more than the size that can be read.
fn read_file(path: &Path) -> anyhow::Result<Vec<u8>> {
    let name = path.display();
    let file = open_file(path)?;
    if file.metadata()?.len() > limits::INPUT_BYTES as u64 {
        bail!("{name} is larger than the limit of {} MiB", limits::INPUT_BYTES >> 20);
    }
    read_bounded(file).with_context(|| format!("cannot read {name}"))
}

pub(crate) fn open_file(path: &Path) -> anyhow::Result<File> {
    let name = path.display();
    match File::open(path) {
        Ok(_) if path.is_dir() => bail!("{name} is a folder, not a file"),
        Ok(file) => Ok(file),
        Err(error) if error.kind() == ErrorKind::NotFound => bail!("no such file: {name}"),
        Err(error) => bail!("cannot read {name}: {error}"),
    }
}

/// Stops one byte past the limit, which the reader then refuses, so an endless stream does no harm.
fn read_bounded(source: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    source.take(limits::INPUT_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}
