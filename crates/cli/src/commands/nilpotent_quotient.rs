//! `cosetta nilpotent-quotient`.

use cosetta::NilpotentQuotientOptions;
use cosetta::smith_normal_form::AbelianGroup;
use serde_json::{Value, json};

use super::p_quotient::printing::{Outline, PrintingArgs};
use crate::context::Context;
use crate::input::InputArgs;
use crate::printing::strings;
use crate::report::Report;
use crate::subgroup_args::SubgroupArgs;

/// Find the nilpotent quotients, class by class
///
/// These are the quotients by the lower central series. The result is the factors of that series
/// and a consistent polycyclic presentation.
#[derive(clap::Args, Debug)]
#[command(after_help = "Example:\n  cosetta nilpotent-quotient '<a,b | [a,b,b,b], a^6>' --class 4")]
pub(crate) struct Args {
    #[command(flatten)]
    input: InputArgs,

    /// Stop at this class [default: at the largest nilpotent quotient]
    #[arg(long, value_name = "C")]
    class: Option<usize>,

    #[command(flatten)]
    subgroup: SubgroupArgs,

    #[command(flatten)]
    printing: PrintingArgs,
}

pub(super) fn run(args: &Args, context: &Context) -> anyhow::Result<Report> {
    let input = args.input.read(context)?;
    let subgroup = args.subgroup.spec(&input, context)?;
    let options =
        NilpotentQuotientOptions::default().with_class(args.class).with_subgroup(subgroup);
    let found =
        cosetta::nilpotent_quotient(&input.group, &options, &context.control, |quotient| {
            if let Some(factor) = quotient.factors().last() {
                args.printing
                    .emit(&format!("class {}: {factor}", quotient.factors().len()), context);
            }
        })?;
    let quotient = &found.quotient;
    let hirsch_length: usize = quotient.factors().iter().map(AbelianGroup::free_rank).sum();
    let outline = Outline {
        kind: "nilpotent quotient".into(),
        class: quotient.factors().len(),
        is_largest: quotient.is_largest(),
        size: match quotient.group().order() {
            Some(order) => format!("order {order}"),
            None => format!("Hirsch length {hirsch_length}"),
        },
        group: quotient.group(),
        images: quotient.images(),
    };
    let factors: Vec<_> = quotient.factors().iter().map(invariants).collect();
    let report = args.printing.report(input.group.alphabet(), &found, &outline, context)?;
    Ok(report.field("factors", factors).field("hirsch_length", hirsch_length))
}

fn invariants(factor: &AbelianGroup) -> Value {
    json!({ "free_rank": factor.free_rank(), "torsion": strings(factor.torsion()) })
}
