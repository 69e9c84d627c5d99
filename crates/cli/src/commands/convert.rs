//! `cosetta convert`.

use crate::context::Context;
use crate::input::{Input, InputArgs};
use crate::printing::{TargetArgs, expressions, with_group_fields};
use crate::report::Report;

/// Print a group in another system's notation
#[derive(clap::Args, Debug)]
#[command(after_help = "Example:\n  cosetta convert '<a,b | a^2 = b^3 = (ab)^5 = 1>' --to gap")]
pub(crate) struct Args {
    #[command(flatten)]
    input: InputArgs,

    #[command(flatten)]
    target: TargetArgs,
}

pub(super) fn run(args: &Args, context: &Context) -> anyhow::Result<Report> {
    let Input { group, subgroup } = args.input.read(context)?;
    let text = args.target.write(&group, subgroup.as_deref())?;
    if !context.json {
        return Ok(Report::answered().line(text));
    }
    let mut report = with_group_fields(Report::answered(), &group);
    if let Some(subgroup) = &subgroup {
        report = report.field("subgroup_words", expressions(subgroup, group.alphabet()));
    }
    Ok(report.field("text", text))
}
