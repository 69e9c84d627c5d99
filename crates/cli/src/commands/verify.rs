//! `cosetta verify`.

use std::path::{Path, PathBuf};

use anyhow::Context as _;
use cosetta::notation::{write_expr, write_presentation, write_word};
use cosetta::present::Certificate;
use cosetta::word::Presentation;
use cosetta::{Group, Verdict};

use crate::context::Context;
use crate::input::{InputArgs, read_words};
use crate::report::Report;

/// A certificate takes this many times its file's size once it is read.
const BYTES_PER_FILE_BYTE: u64 = 8;

/// Check relators or a certificate against a group
#[derive(clap::Args, Debug)]
#[command(
    after_help = "Example:\n  cosetta verify '(1,2), (2,3,4)' --relators 'a^2, b^3, (a*b)^4'"
)]
#[command(group = clap::ArgGroup::new("claim").required(true))]
pub(crate) struct Args {
    #[command(flatten)]
    input: InputArgs,
    /// Relators that may define the group
    #[arg(long, value_name = "WORDS", group = "claim")]
    relators: Option<String>,
    /// A certificate that `cosetta present` wrote
    #[arg(long, value_name = "FILE", group = "claim")]
    certificate: Option<PathBuf>,
}

pub(super) fn run(args: &Args, context: &Context) -> anyhow::Result<Report> {
    let group = args.input.read(context)?.group;
    match &args.certificate {
        Some(path) => certificate(&group, path, context),
        None => guess(&group, args.relators.as_deref().unwrap_or_default(), context),
    }
}

fn guess(group: &Group, text: &str, context: &Context) -> anyhow::Result<Report> {
    let relators = read_words("--relators", text, group.alphabet())?;
    let written: Vec<String> =
        relators.iter().map(|relator| write_expr(relator, group.alphabet())).collect();
    let report = match cosetta::verify(group, &relators, &context.control)? {
        Verdict::Defines(order) => Report::answered()
            .field("verdict", "defines")
            .field("order", order.to_string())
            .line(format!("The relators define the group, of order {order}.")),
        Verdict::FalseRelator(position) => Report::answered_no()
            .field("verdict", "false-relator")
            .field("false_relator", written[position].as_str())
            .line(format!("The relator {} does not hold in the group.", written[position])),
        Verdict::Larger(reason) => Report::answered_no()
            .field("verdict", "larger")
            // No full stop, as the reason may end in a command to copy.
            .line(format!("The relators hold, but present a larger group: {reason}"))
            .line("`cosetta present` with the same --relators completes them.")
            .field("reason", reason),
        other => anyhow::bail!("this command cannot print the verdict {other:?}"),
    };
    Ok(report.field("relators", written))
}

fn certificate(group: &Group, path: &Path, context: &Context) -> anyhow::Result<Report> {
    let unreadable = || format!("cannot read {}", path.display());
    let size = std::fs::metadata(path).with_context(unreadable)?.len();
    let _memory = context.control.reserve(size.saturating_mul(BYTES_PER_FILE_BYTE))?;
    let certificate = Certificate::from_json(&std::fs::read(path).with_context(unreadable)?)
        .with_context(unreadable)?;
    let certified = match cosetta::verify_certificate(group, &certificate, &context.control)? {
        Ok(certified) => certified,
        Err(flaw) => {
            let report =
                Report::answered_no().line(format!("The certificate is rejected: {flaw}."));
            return Ok(report.field("verdict", "rejected").field("reason", flaw));
        }
    };
    let alphabet = certified.alphabet;
    let relators: Vec<String> =
        certified.relators.iter().map(|relator| write_word(relator, &alphabet)).collect();
    let mut report = Report::answered()
        .field("verdict", "defines")
        .field("order", certified.order.to_string())
        .field("generators", alphabet.names().collect::<Vec<_>>())
        .field("relators", relators)
        .line(format!(
            "The certificate proves that this defines the group, of order {}:",
            certified.order
        ))
        .line(write_presentation(&Presentation::from_words(alphabet.clone(), certified.relators)));
    if let Some(definitions) = certified.definitions {
        let words: Vec<String> =
            definitions.iter().map(|word| write_word(word, group.alphabet())).collect();
        let equations: Vec<String> = alphabet
            .names()
            .zip(&words)
            .map(|(name, word)| format!("where {name} = {word}"))
            .collect();
        report = equations.into_iter().fold(report, Report::line).field("definitions", words);
    }
    Ok(report)
}
