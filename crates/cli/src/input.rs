//! Finding and reading a command's input.

use cosetta::Group;
use cosetta::word::{Alphabet, Expr};

use crate::context::Context;

#[derive(clap::Args, Debug)]
pub struct InputArgs {
    /// A file, - for standard input, or the text itself
    input: String,
}

/// A group as it was read.
pub struct Input {
    pub group: Group,
    /// Generators of a subgroup that came with it, as in an ACE file.
    pub subgroup: Option<Vec<Expr>>,
}

impl InputArgs {
    pub fn read(&self, _context: &Context) -> anyhow::Result<Input> {
        anyhow::bail!("cannot read {} yet", self.input)
    }
}

/// Reads the value of an option such as `--relators`, which errors name.
pub fn read_words(flag: &str, _text: &str, _alphabet: &Alphabet) -> anyhow::Result<Vec<Expr>> {
    anyhow::bail!("cannot read {flag} yet")
}
