//! `cosetta p-quotient`.

use crate::context::Context;
use crate::report::Report;

/// Find the p-quotients, class by class
#[derive(clap::Args, Debug)]
pub struct Args {}

pub fn run(_args: &Args, _context: &Context) -> anyhow::Result<Report> {
    anyhow::bail!("this command is not built yet")
}
