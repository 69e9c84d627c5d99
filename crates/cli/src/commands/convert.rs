//! `cosetta convert`.

use cosetta::Group;
use cosetta::notation::{write_expr, write_matrix};
use cosetta::word::Expr;

use crate::context::Context;
use crate::input::{Input, InputArgs};
use crate::output::TargetArgs;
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
    let text = args.target.write_with_subgroup("", &group, subgroup.as_deref())?;
    if !context.json {
        return Ok(Report::answered().line(text));
    }
    let alphabet = group.alphabet();
    let words = |list: &[Expr]| list.iter().map(|it| write_expr(it, alphabet)).collect::<Vec<_>>();
    let mut report = Report::answered().field("generators", alphabet.names().collect::<Vec<_>>());
    report = match &group {
        Group::Presentation(presentation) => report
            .field("relators", words(presentation.relators()))
            .field("length", presentation.length()),
        Group::Permutations(_, permutations) => report.field(
            "permutations",
            permutations.iter().map(ToString::to_string).collect::<Vec<_>>(),
        ),
        Group::Matrices(_, matrices) => {
            let texts = matrices.generators().iter().map(write_matrix);
            report
                .field("ring", matrices.ring().to_string())
                .field("matrices", texts.collect::<Vec<_>>())
        }
        _ => report,
    };
    if let Some(subgroup) = &subgroup {
        report = report.field("subgroup_words", words(subgroup));
    }
    Ok(report.field("text", text))
}
