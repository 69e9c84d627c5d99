//! `cosetta simplify`.

use cosetta::notation::{write_expr, write_word};
use cosetta::tietze::{Effort, Goal, Options};
use cosetta::word::{Alphabet, Presentation, Word};
use cosetta::{Group, Stop};

use crate::context::Context;
use crate::input::InputArgs;
use crate::output::TargetArgs;
use crate::report::{Report, counted};

/// Simplify a presentation by Tietze transformations
#[derive(clap::Args, Debug)]
#[command(after_help = "Example:\n  cosetta simplify '<a,b,c | a*b = c, b*c = a, c*a = b>'")]
pub(crate) struct Args {
    #[command(flatten)]
    input: InputArgs,

    #[command(flatten)]
    simplification: SimplifyArgs,

    #[command(flatten)]
    target: TargetArgs,
}

/// The options of a simplification, which `subgroup` shares.
#[derive(clap::Args, Debug)]
pub(super) struct SimplifyArgs {
    /// What to make small
    #[arg(long, value_enum, default_value_t, alias = "favor")]
    favour: Favour,

    /// How long to search for a simpler presentation
    #[arg(long, value_enum, default_value_t)]
    effort: EffortName,
}

#[derive(clap::ValueEnum, Clone, Copy, Debug, Default)]
enum Favour {
    /// Few generators, as long as the relators stay short
    #[default]
    Balance,
    /// The fewest generators before the relators blow up
    Generators,
    /// The fewest letters, even with new generators
    Length,
}

#[derive(clap::ValueEnum, Clone, Copy, Debug, Default)]
enum EffortName {
    Fast,
    #[default]
    Default,
    Best,
}

impl SimplifyArgs {
    pub(super) fn options(&self) -> Options {
        let goal = match self.favour {
            Favour::Balance => Goal::Balanced,
            Favour::Generators => Goal::FewestGenerators,
            Favour::Length => Goal::LeastLength,
        };
        let effort = match self.effort {
            EffortName::Fast => Effort::Fast,
            EffortName::Default => Effort::Default,
            EffortName::Best => Effort::Best,
        };
        Options::default().with_goal(goal).with_effort(effort)
    }
}

pub(super) fn run(args: &Args, context: &Context) -> anyhow::Result<Report> {
    let group = args.input.read(context)?.group;
    let found = cosetta::simplify(&group, &args.simplification.options(), &context.control)?;
    note_early_end(found.cut_short.as_ref(), context);
    let (old, new) = (group.alphabet(), found.presentation.alphabet().clone());
    let (definitions, images) = (spell(&found.definitions, old), spell(&found.images, &new));
    let mut maps = equations(&new, &definitions);
    maps.extend(equations(old, &images));
    let report = presentation_report("", found.presentation, &maps, &args.target, context)?;
    Ok(report.field("definitions", definitions).field("images", images))
}

pub(super) fn note_early_end(stop: Option<&Stop>, context: &Context) {
    if let Some(stop) = stop {
        context.note(&format!("the search for a simpler presentation ended early: {stop}"));
    }
}

pub(super) fn spell(words: &[Word], alphabet: &Alphabet) -> Vec<String> {
    words.iter().map(|word| write_word(word, alphabet)).collect()
}

/// `name = value` for each name that is not its own value.
pub(super) fn equations(names: &Alphabet, values: &[String]) -> Vec<String> {
    let changed = names.names().zip(values).filter(|(name, value)| name != value);
    changed.map(|(name, value)| format!("{name} = {value}")).collect()
}

/// A presentation under a line of counts that starts with `lead`, and above `remarks`.
pub(super) fn presentation_report(
    lead: &str,
    presentation: Presentation,
    remarks: &[String],
    target: &TargetArgs,
    context: &Context,
) -> anyhow::Result<Report> {
    let (alphabet, relators) = (presentation.alphabet(), presentation.relators());
    let length = presentation.length();
    if context.json {
        let relators: Vec<String> = relators.iter().map(|x| write_expr(x, alphabet)).collect();
        return Ok(Report::answered()
            .field("generators", alphabet.names().collect::<Vec<_>>())
            .field("relators", relators)
            .field("length", length));
    }
    let (generators, relators) =
        (counted(alphabet.len(), "generator"), counted(relators.len(), "relator"));
    let counts = format!("{lead}{generators}, {relators}, length {length}");
    let report =
        Report::answered().line(target.write(&counts, &Group::Presentation(presentation))?);
    Ok(remarks.iter().fold(report, |report, remark| report.line(target.comment(remark))))
}
