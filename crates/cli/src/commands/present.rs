//! `cosetta present`.

use std::path::PathBuf;

use clap::ValueEnum;
use cosetta::notation::write_word;
use cosetta::present::{Method, Presented, Step};
use cosetta::word::Alphabet;
use cosetta::{Group, PresentOptions};
use serde_json::{Value, json};

use crate::choices::Effort;
use crate::context::Context;
use crate::input::{InputArgs, read_relators};
use crate::output::write_file;
use crate::printing::{TargetArgs, best_so_far, counts, definition_lines, words};
use crate::report::{Report, counted};
use crate::subgroup_args::SubgroupArgs;

/// Find defining relators for a finite group
#[derive(clap::Args, Debug)]
#[command(after_help = "Example:\n  cosetta present '(1,2), (1,2,3,4,5)' --certificate s5.json")]
pub(crate) struct Args {
    #[command(flatten)]
    input: InputArgs,
    /// How hard to try for a short result
    #[arg(long, value_enum, default_value_t)]
    effort: Effort,
    /// How relators are found
    #[arg(long, value_enum, default_value_t = MethodArg::Auto)]
    method: MethodArg,
    /// Relators to keep in the result, or a whole presentation, or @FILE
    #[arg(
        long,
        value_name = "WORDS",
        allow_hyphen_values = true,
        conflicts_with = "fewer_generators"
    )]
    relators: Option<String>,
    /// Present the group on a small generating set, given as words
    #[arg(long)]
    fewer_generators: bool,
    /// Write a proof that `cosetta verify --certificate` checks
    #[arg(long, value_name = "FILE")]
    certificate: Option<PathBuf>,
    /// Show each relator in the order found, and the edges that it coloured
    #[arg(long)]
    explain: bool,
    #[command(flatten)]
    target: TargetArgs,
    #[command(flatten)]
    subgroup: SubgroupArgs,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum MethodArg {
    /// Choose by the size of the group
    Auto,
    /// Colour the whole Cayley graph
    Single,
    /// Present one subgroup, then colour its Schreier graph
    TwoStage,
    /// Work up a chain of subgroups
    MultiStage,
}

pub(super) fn run(args: &Args, context: &Context) -> anyhow::Result<Report> {
    let input = args.input.read(context)?;
    let given = input.group.alphabet();
    let method = match args.method {
        MethodArg::Auto => Method::Auto,
        MethodArg::Single => Method::Single,
        MethodArg::TwoStage => Method::TwoStage,
        MethodArg::MultiStage => Method::MultiStage,
    };
    let relators = match &args.relators {
        Some(text) => read_relators(text, given, context)?,
        None => Vec::new(),
    };
    let options = PresentOptions::default()
        .with_effort(args.effort.into())
        .with_method(method)
        .with_subgroup(args.subgroup.spec(&input, context)?)
        .with_relators(relators)
        .with_fewer_generators(args.fewer_generators)
        .with_certificate(args.certificate.is_some())
        .with_steps(args.explain);

    let found = cosetta::present(&input.group, &options, &context.control)?;
    let report = report(&found, given, args, context)?;
    if let (Some(path), Some(certificate)) = (&args.certificate, &found.certificate)
        && let Err(error) = write_file(path, certificate.to_json().as_bytes())
    {
        // The answer may have taken a long time, so it is not thrown away with the file.
        if context.live {
            context.clear_progress();
            report.print(context.json)?;
        }
        return Err(error);
    }
    Ok(report)
}

fn report(
    found: &Presented,
    given: &Alphabet,
    args: &Args,
    context: &Context,
) -> anyhow::Result<Report> {
    let (presentation, alphabet) = (&found.presentation, found.presentation.alphabet());
    let mut comment = explanation(&found.steps, alphabet);
    comment.push(format!("order {}: {}", found.order, counts(presentation)));
    let mut report =
        best_so_far(found.cut_short.as_ref(), context).field("order", found.order.to_string());
    if let Some(bound) = found.relator_bound {
        let (minimal, generators) =
            (presentation.relators().len() == bound, counted(alphabet.len(), "generator"));
        comment.push(if minimal {
            format!(
                "provably minimal: the Schur multiplier allows no fewer relators on {generators}"
            )
        } else {
            format!(
                "the Schur multiplier allows no fewer than {} on {generators}",
                counted(bound, "relator")
            )
        });
        report = report.field("relator_bound", bound).field("minimal", minimal);
    }
    if let Some(definitions) = &found.definitions {
        let definitions = words(definitions, given);
        comment.extend(definition_lines(alphabet, &definitions));
        report = report.field("definitions", definitions);
    }
    if args.explain {
        report = report.field(
            "steps",
            found.steps.iter().map(|step| step_json(step, alphabet)).collect::<Vec<_>>(),
        );
    }
    args.target.add_group(report, &comment, &Group::Presentation(presentation.clone()), context)
}

fn explanation(steps: &[Step], alphabet: &Alphabet) -> Vec<String> {
    let line = |step: &Step| match step {
        Step::Stage { generators, subgroup, index, .. } => {
            let group = words(generators, alphabet).join(", ");
            let (edges, tree) = (index * generators.len() as u64, index - 1);
            let graph = match &words(subgroup, alphabet)[..] {
                [] => format!("Cayley graph of <{group}>"),
                named => format!("Schreier graph of <{}> in <{group}>", named.join(", ")),
            };
            format!(
                "{graph}: {}, {}, {tree} in the spanning tree",
                counted(index, "node"),
                counted(edges, "edge")
            )
        }
        Step::Relator { word, coloured: Some(edges), .. } => {
            format!("  {} colours {}", write_word(word, alphabet), counted(edges, "edge"))
        }
        Step::Relator { word, .. } => format!("  {} is taken", write_word(word, alphabet)),
        _ => String::new(),
    };
    steps.iter().map(line).collect()
}

fn step_json(step: &Step, alphabet: &Alphabet) -> Value {
    match step {
        Step::Stage { generators, subgroup, index, .. } => {
            json!({ "group": words(generators, alphabet), "subgroup": words(subgroup, alphabet), "index": index })
        }
        Step::Relator { word, coloured, .. } => {
            json!({ "relator": write_word(word, alphabet), "coloured": coloured })
        }
        _ => Value::Null,
    }
}
