//! `cosetta completions`.

use crate::context::Context;
use crate::report::Report;

/// Print a completion script for a shell
#[derive(clap::Args, Debug)]
pub struct Args {}

pub fn run(_args: &Args, _context: &Context) -> anyhow::Result<Report> {
    anyhow::bail!("this command is not built yet")
}
