//! `cosetta verify`.

use std::io::Read;
use std::path::{Path, PathBuf};

use anyhow::Context as _;
use cosetta::present::Certificate;
use cosetta::word::Presentation;
use cosetta::{Error, Group, Verdict};

use crate::context::Context;
use crate::input::{InputArgs, open_file, read_relators};
use crate::printing::{
    TargetArgs, counts, definition_lines, expressions, finding_json, finding_text, words,
};
use crate::report::Report;

/// A certificate takes this many times its file's size once it is read.
const BYTES_PER_FILE_BYTE: u64 = 8;

/// Check relators or a certificate against a group
#[derive(clap::Args, Debug)]
#[command(
    after_help = "Example:\n  cosetta verify '(1,2), (2,3,4)' --relators 'a^2, b^3, (a*b)^4'"
)]
#[command(group = clap::ArgGroup::new("claim").required(true))]
#[command(mut_arg("to", |to| to.conflicts_with("relators")))]
pub(crate) struct Args {
    #[command(flatten)]
    input: InputArgs,
    /// Relators that may define the group, or a whole presentation, or @FILE
    #[arg(long, value_name = "WORDS", allow_hyphen_values = true, group = "claim")]
    relators: Option<String>,
    /// A certificate that `cosetta present` wrote
    #[arg(long, value_name = "FILE", group = "claim")]
    certificate: Option<PathBuf>,
    #[command(flatten)]
    target: TargetArgs,
}

pub(super) fn run(args: &Args, context: &Context) -> anyhow::Result<Report> {
    let group = args.input.read_group(context)?;
    match &args.certificate {
        Some(path) => certificate(&group, path, &args.target, context),
        None => guess(&group, args.relators.as_deref().unwrap_or_default(), context),
    }
}

fn guess(group: &Group, text: &str, context: &Context) -> anyhow::Result<Report> {
    let relators = read_relators(text, group.alphabet(), context)?;
    let written = expressions(&relators, group.alphabet());
    let report = match cosetta::verify(group, &relators, &context.control)? {
        Verdict::Defines(order) => Report::answered()
            .field("verdict", "defines")
            .field("order", order.to_string())
            .line(format!("The relators define the group, of order {order}.")),
        Verdict::FalseRelator(position) => Report::answered_no()
            .field("verdict", "false-relator")
            .field("false_relator", written[position].as_str())
            .line(format!("The relator {} does not hold in the group.", written[position])),
        Verdict::Larger(finding) => Report::answered_no()
            .field("verdict", "larger")
            .line("The relators hold, but do not define the group.")
            .line(finding_text(&finding))
            .line("`cosetta present` with the same --relators completes them.")
            .field("witness", finding_json(&finding)),
        other => anyhow::bail!("this command cannot print the verdict {other:?}"),
    };
    Ok(report.field("relators", written))
}

fn certificate(
    group: &Group,
    path: &Path,
    target: &TargetArgs,
    context: &Context,
) -> anyhow::Result<Report> {
    let unreadable = || format!("cannot read {}", path.display());
    // A pipe has no size to ask for, so the reading stops where the memory would run out.
    let (mut bytes, room) = (Vec::new(), context.control.available_memory() / BYTES_PER_FILE_BYTE);
    open_file(path)?.take(room + 1).read_to_end(&mut bytes).with_context(unreadable)?;
    let _memory = context.control.reserve(bytes.len() as u64 * BYTES_PER_FILE_BYTE)?;
    let certificate = Certificate::from_json(&bytes).with_context(unreadable)?;
    let certified = match cosetta::verify_certificate(group, &certificate, &context.control) {
        Err(Error::Certificate(flaw)) => {
            return Ok(Report::answered_no()
                .line(format!("The certificate is rejected: {flaw}."))
                .field("verdict", "rejected")
                .field("reason", flaw.to_string()));
        }
        checked => checked?,
    };
    let order = certified.order.to_string();
    let proved = Presentation::from_words(certified.alphabet, certified.relators);
    let mut remarks = vec![
        "the certificate proves that this defines the group".to_owned(),
        format!("order {order}: {}", counts(&proved)),
    ];
    let mut report = Report::answered().field("verdict", "defines").field("order", order);
    if let Some(definitions) = certified.definitions {
        let definitions = words(&definitions, group.alphabet());
        remarks.extend(definition_lines(proved.alphabet(), &definitions));
        report = report.field("definitions", definitions);
    }
    target.add_group(report, &remarks, &Group::Presentation(proved), context)
}
