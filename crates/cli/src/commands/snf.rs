//! `cosetta snf`.

use crate::context::Context;
use crate::report::Report;

/// Find the Smith normal form of an integer matrix
#[derive(clap::Args, Debug)]
pub struct Args {}

pub fn run(_args: &Args, _context: &Context) -> anyhow::Result<Report> {
    anyhow::bail!("this command is not built yet")
}
