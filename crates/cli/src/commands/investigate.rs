//! `cosetta investigate`.

use std::path::PathBuf;
use std::time::Duration;

use cosetta::investigate::{Finding, Verdict};
use cosetta::{Control, Limits};
use serde_json::Value;

use crate::context::Context;
use crate::input::InputArgs;
use crate::output;
use crate::printing::{expressions, finding_json, finding_text, strings};
use crate::report::Report;

/// The pictures of a report get this long, as the investigation may have used all its time.
const TIME_FOR_PICTURES: Duration = Duration::from_secs(3);

/// Find out what a group is like, and why
#[derive(clap::Args, Debug)]
#[command(after_help = "\
The time limit is 30 seconds unless --time-limit sets another.

Examples:
  cosetta investigate '<a,b | a^2, b^3, (a*b)^7, [a,b]^4>'
  cosetta investigate '<a,b | a^2, b^3, (a*b)^7, [a,b]^9>' --html report.html")]
pub(crate) struct Args {
    #[command(flatten)]
    input: InputArgs,
    /// Also write a report with pictures, as one offline page
    #[arg(long, value_name = "FILE")]
    html: Option<PathBuf>,
}

pub(super) fn run(args: &Args, context: &Context) -> anyhow::Result<Report> {
    let group = args.input.read_group(context)?;
    let show = |finding: &Finding| context.emit(&finding_text(finding));
    let found = cosetta::investigate(&group, &context.control, show)?;
    if let Some(path) = &args.html {
        let limits = Limits::default().with_memory(context.control.available_memory());
        let page = cosetta::investigation_page(
            &group,
            &found,
            &Control::new(limits.with_time(TIME_FOR_PICTURES)),
        );
        output::write_file(path, page.as_bytes())?;
    }
    let answer =
        |order: &str| Report::answered().line(format!("Order: {order}")).field("order", order);
    let mut report = match found.verdict() {
        Verdict::Finite(order) => answer(&order.to_string()),
        Verdict::Infinite(witness) => answer("infinite").field("witness", finding_json(witness)),
        Verdict::Undecided(stop) => Report::undecided(stop, context).line("Order: undecided"),
        other => anyhow::bail!("cannot print {other:?}"),
    };
    report = report.field("findings", found.findings().iter().map(finding_json).collect::<Value>());
    if let Some(generators) = found.permutations() {
        report = report
            .field("generators", group.alphabet().names().collect::<Value>())
            .field("permutations", strings(generators));
    }
    if let Some(short) = found.presentation() {
        report = report.field("relators", expressions(short.relators(), short.alphabet()));
        report = report.field("length", short.length());
    }
    Ok(report)
}
