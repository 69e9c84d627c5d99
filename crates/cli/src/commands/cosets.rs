//! `cosetta cosets`.

use crate::context::Context;
use crate::report::Report;

/// Enumerate the cosets of a subgroup
#[derive(clap::Args, Debug)]
pub struct Args {}

pub fn run(_args: &Args, _context: &Context) -> anyhow::Result<Report> {
    anyhow::bail!("this command is not built yet")
}
