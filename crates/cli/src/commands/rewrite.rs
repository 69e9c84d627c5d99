//! `cosetta rewrite`.

use crate::context::Context;
use crate::report::Report;

/// Write a word in a subgroup's generators
#[derive(clap::Args, Debug)]
pub struct Args {}

pub fn run(_args: &Args, _context: &Context) -> anyhow::Result<Report> {
    anyhow::bail!("this command is not built yet")
}
