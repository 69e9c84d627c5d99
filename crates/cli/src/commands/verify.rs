//! `cosetta verify`.

use crate::context::Context;
use crate::report::Report;

/// Check relators or a certificate against a group
#[derive(clap::Args, Debug)]
pub struct Args {}

pub fn run(_args: &Args, _context: &Context) -> anyhow::Result<Report> {
    anyhow::bail!("this command is not built yet")
}
