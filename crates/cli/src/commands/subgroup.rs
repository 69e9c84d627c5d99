//! `cosetta subgroup`.

use cosetta::{SubgroupGenerators, SubgroupOptions};

use super::simplify::{SimplifyArgs, equations, note_early_end, presentation_report, spell};
use crate::context::Context;
use crate::input::InputArgs;
use crate::output::TargetArgs;
use crate::report::Report;
use crate::subgroup_args::SubgroupArgs;

/// Present a subgroup of finite index
#[derive(clap::Args, Debug)]
#[command(after_help = "Examples:
  cosetta subgroup '<a,b | a^2, b^3, (a*b)^4>' --derived
  cosetta subgroup '<a,x | x^-1*a^2*x = a^3>' --subgroup 'x, a^4' --given")]
pub(crate) struct Args {
    #[command(flatten)]
    input: InputArgs,

    #[command(flatten)]
    subgroup: SubgroupArgs,

    /// Present the subgroup on exactly the words of --subgroup
    #[arg(long, conflicts_with = "favour")]
    given: bool,

    /// Print the reduced Reidemeister-Schreier presentation as it is
    #[arg(long, conflicts_with_all = ["given", "favour", "effort"])]
    no_simplify: bool,

    #[command(flatten)]
    simplification: SimplifyArgs,

    #[command(flatten)]
    target: TargetArgs,
}

pub(super) fn run(args: &Args, context: &Context) -> anyhow::Result<Report> {
    let input = args.input.read(context)?;
    let spec = args.subgroup.required(&input, context)?;
    let mut options = SubgroupOptions::default();
    options.simplification = args.simplification.options();
    if args.given {
        options.generators = SubgroupGenerators::Given;
    } else if args.no_simplify {
        options.generators = SubgroupGenerators::Schreier;
    }
    let found = cosetta::subgroup(&input.group, &spec, &options, &context.control)?;
    note_early_end(found.cut_short.as_ref(), context);
    let definitions = spell(&found.definitions, input.group.alphabet());
    let remarks = equations(found.presentation.alphabet(), &definitions);
    let lead = format!("index {}, ", found.index);
    let report = presentation_report(&lead, found.presentation, &remarks, &args.target, context)?;
    Ok(report.field("index", found.index).field("definitions", definitions))
}
