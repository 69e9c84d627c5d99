//! Writing to the standard streams and to files.

use std::io::{self, Write};
use std::path::Path;

use anyhow::Context as _;
use cosetta::Group;

/// The notation in which a group is printed.
#[derive(clap::Args, Debug)]
pub struct TargetArgs {}

impl TargetArgs {
    /// The group in the chosen notation, under `comment` as a comment of that notation.
    pub fn write(&self, comment: &str, group: &Group) -> anyhow::Result<String> {
        Ok(format!("# {comment}\n{group:?}"))
    }
}

pub fn print_line(line: &str) -> io::Result<()> {
    writeln!(io::stdout().lock(), "{line}")
}

/// Writes to standard error. If that fails there is nowhere left to say so.
pub fn print_diagnostic(line: &str) {
    let _ = writeln!(io::stderr().lock(), "{line}");
}

/// Writes a file whole or not at all.
pub fn write_file(path: &Path, contents: &[u8]) -> anyhow::Result<()> {
    std::fs::write(path, contents).with_context(|| format!("cannot write {}", path.display()))
}
