//! `cosetta subgroup`.

use cosetta::{Group, SubgroupGenerators, SubgroupOptions};

use super::simplify::SimplifyArgs;
use crate::context::Context;
use crate::input::InputArgs;
use crate::printing::{TargetArgs, best_so_far, counts, definition_lines, words};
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
    let generators = match (args.given, args.no_simplify) {
        (true, _) => SubgroupGenerators::Given,
        (_, true) => SubgroupGenerators::Schreier,
        _ => SubgroupGenerators::Simplified,
    };
    let options = SubgroupOptions::default()
        .with_generators(generators)
        .with_simplification(args.simplification.options());
    let found = cosetta::subgroup(&input.group, &spec, &options, &context.control)?;
    let definitions = words(&found.definitions, input.group.alphabet());
    let mut remarks = vec![format!("index {}: {}", found.index, counts(&found.presentation))];
    remarks.extend(definition_lines(found.presentation.alphabet(), &definitions));
    let report = best_so_far(found.cut_short.as_ref(), context).field("index", found.index);
    let subgroup = Group::Presentation(found.presentation);
    Ok(args
        .target
        .add_group(report, &remarks, &subgroup, context)?
        .field("definitions", definitions))
}
