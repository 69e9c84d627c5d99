//! `cosetta low-index`.

use crate::context::Context;
use crate::report::Report;

/// List the subgroups up to an index
#[derive(clap::Args, Debug)]
pub struct Args {}

pub fn run(_args: &Args, _context: &Context) -> anyhow::Result<Report> {
    anyhow::bail!("this command is not built yet")
}
