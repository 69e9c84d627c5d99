//! `cosetta l2-quotients`.

use crate::context::Context;
use crate::report::Report;

/// Find the quotients PSL(2,q)
#[derive(clap::Args, Debug)]
pub struct Args {}

pub fn run(_args: &Args, _context: &Context) -> anyhow::Result<Report> {
    anyhow::bail!("this command is not built yet")
}
