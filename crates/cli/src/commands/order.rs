//! `cosetta order`.

use crate::context::Context;
use crate::report::Report;

/// Find the order of a group
#[derive(clap::Args, Debug)]
pub struct Args {}

pub fn run(_args: &Args, _context: &Context) -> anyhow::Result<Report> {
    anyhow::bail!("this command is not built yet")
}
