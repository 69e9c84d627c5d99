//! `cosetta draw`.

use crate::context::Context;
use crate::report::Report;

/// Draw a Cayley or Schreier graph
#[derive(clap::Args, Debug)]
pub struct Args {}

pub fn run(_args: &Args, _context: &Context) -> anyhow::Result<Report> {
    anyhow::bail!("this command is not built yet")
}
