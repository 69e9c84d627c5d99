//! The one layout of groups, words and findings, in text and in JSON.
//!
//! A group comes last, under comments of its notation: a line of counts, then `new = word` for each
//! generator that is defined and `old -> word` for each that is mapped. So it reads back.

use cosetta::investigate::Finding;
use cosetta::notation::{Target, write_expr, write_group_for, write_matrix, write_word};
use cosetta::word::{Alphabet, Expr, Presentation, Word};
use cosetta::{Group, Stop};
use serde_json::{Value, json};

use crate::choices::one_of;
use crate::context::Context;
use crate::report::{Report, counted, describe};

/// The notation in which a group is printed.
#[derive(clap::Args, Debug)]
pub(crate) struct TargetArgs {
    /// Print the group in this notation; with --json, under `text` [default: plain]
    #[arg(long, value_name = "NOTATION", ignore_case = true,
        value_parser = one_of(Target::ALL, Target::name))]
    to: Option<Target>,
}

impl TargetArgs {
    /// Adds a group to `report`: as text under `remarks`, or as its JSON keys.
    pub(crate) fn add_group(
        &self,
        mut report: Report,
        remarks: &[String],
        group: &Group,
        context: &Context,
    ) -> anyhow::Result<Report> {
        if !context.json {
            let comments = remarks.iter().map(|remark| self.comment(remark));
            return Ok(report.lines(comments).line(self.write(group, None)?));
        }
        report = with_group_fields(report, group);
        Ok(match self.to {
            Some(_) => report.field("text", self.write(group, None)?),
            None => report,
        })
    }

    pub(crate) fn write(&self, group: &Group, subgroup: Option<&[Expr]>) -> anyhow::Result<String> {
        Ok(write_group_for(self.to.unwrap_or_default(), group, subgroup)?)
    }

    /// Each line of `text` as a comment of the chosen notation.
    pub(crate) fn comment(&self, text: &str) -> String {
        self.to.unwrap_or_default().comment(text)
    }
}

/// The keys by which a JSON result holds a group.
pub(crate) fn with_group_fields(report: Report, group: &Group) -> Report {
    let alphabet = group.alphabet();
    let report = report.field("generators", alphabet.names().collect::<Value>());
    match group {
        Group::Presentation(presentation) => report
            .field("relators", expressions(presentation.relators(), alphabet))
            .field("length", presentation.length()),
        Group::Permutations(_, permutations) => report.field("permutations", strings(permutations)),
        Group::Matrices(_, matrices) => report
            .field("ring", matrices.ring().to_string())
            .field("matrices", matrices.generators().iter().map(write_matrix).collect::<Value>()),
        _ => report,
    }
}

/// `2 generators, 3 relators, 13 letters`.
pub(crate) fn counts(presentation: &Presentation) -> String {
    let generators = counted(presentation.rank(), "generator");
    let relators = counted(presentation.relators().len(), "relator");
    format!("{generators}, {relators}, {}", counted(presentation.length(), "letter"))
}

/// `name = word` for each new generator that is not its own definition.
pub(crate) fn definition_lines(names: &Alphabet, words: &[String]) -> Vec<String> {
    changed(names, "=", words)
}

/// `name -> word` for each old generator that is not its own image.
pub(crate) fn image_lines(names: &Alphabet, words: &[String]) -> Vec<String> {
    changed(names, "->", words)
}

fn changed(names: &Alphabet, sign: &str, words: &[String]) -> Vec<String> {
    let changed = names.names().zip(words).filter(|(name, word)| name != word);
    changed.map(|(name, word)| format!("{name} {sign} {word}")).collect()
}

pub(crate) fn words(words: &[Word], alphabet: &Alphabet) -> Vec<String> {
    words.iter().map(|word| write_word(word, alphabet)).collect()
}

pub(crate) fn expressions(words: &[Expr], alphabet: &Alphabet) -> Vec<String> {
    words.iter().map(|word| write_expr(word, alphabet)).collect()
}

/// Permutations, or numbers of any size, as JSON gives them.
pub(crate) fn strings(values: &[impl ToString]) -> Vec<String> {
    values.iter().map(ToString::to_string).collect()
}

/// An answer that is right, but that a limit may have kept from being shorter.
pub(crate) fn best_so_far(cut_short: Option<&Stop>, context: &Context) -> Report {
    let Some(stop) = cut_short else { return Report::answered() };
    let (limit, reason) = describe(stop, context);
    context.note(&format!("this is the best result so far, as {reason}"));
    Report::answered().field("cut_short", limit)
}

/// The sentence, and under it any command that rechecks it.
pub(crate) fn finding_text(finding: &Finding) -> String {
    with_recheck(finding.text(), finding)
}

/// `text`, and under it any command that rechecks `finding`.
pub(crate) fn with_recheck(text: &str, finding: &Finding) -> String {
    finding.recheck().map_or_else(|| text.into(), |command| format!("{text}\n    {command}"))
}

pub(crate) fn finding_json(finding: &Finding) -> Value {
    let mut value = json!({ "topic": finding.topic().name(), "text": finding.text() });
    if let Some(command) = finding.recheck() {
        value["recheck"] = command.to_string().into();
        value["arguments"] = command.arguments().into();
    }
    value
}
