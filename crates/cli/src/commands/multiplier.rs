//! `cosetta multiplier`.

use crate::context::Context;
use crate::input::InputArgs;
use crate::printing::strings;
use crate::report::{Report, counted};

/// Find the Schur multiplier of a finite group, and how few relators it can have
#[derive(clap::Args, Debug)]
#[command(after_help = "Example:\n  cosetta multiplier '<a,b | a^2, b^3, (a*b)^5>'")]
pub(crate) struct Args {
    #[command(flatten)]
    input: InputArgs,
}

pub(super) fn run(args: &Args, context: &Context) -> anyhow::Result<Report> {
    let found = cosetta::multiplier(&args.input.read_group(context)?, &context.control)?;
    let generators = counted(found.least_generators(), "generator");
    let needs = if found.generators_proved() {
        format!("needs exactly {generators}")
    } else {
        format!("needs at least {generators}; that many are not proved to suffice")
    };
    Ok(Report::answered()
        .line(found.group().to_string())
        .line(format!("The group has order {} and {needs}.", found.group_order()))
        .line(format!(
            "Every presentation of it has at least {}.",
            counted(found.relator_bound(), "relator")
        ))
        .field("torsion", strings(found.group().torsion()))
        .field("relator_bound", found.relator_bound())
        .field("least_generators", found.least_generators())
        .field("generators_proved", found.generators_proved())
        .field("order", found.group_order().to_string()))
}
