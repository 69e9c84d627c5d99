//! `cosetta simplify`.

use cosetta::Group;
use cosetta::tietze::{Goal, Options};

use crate::choices::Effort;
use crate::context::Context;
use crate::input::InputArgs;
use crate::printing::{TargetArgs, best_so_far, counts, definition_lines, image_lines, words};
use crate::report::Report;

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

    /// How hard to try for a short result
    #[arg(long, value_enum, default_value_t)]
    effort: Effort,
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

impl SimplifyArgs {
    pub(super) fn options(&self) -> Options {
        let goal = match self.favour {
            Favour::Balance => Goal::Balanced,
            Favour::Generators => Goal::FewestGenerators,
            Favour::Length => Goal::LeastLength,
        };
        Options::default().with_goal(goal).with_effort(self.effort.into())
    }
}

pub(super) fn run(args: &Args, context: &Context) -> anyhow::Result<Report> {
    let group = args.input.read_group(context)?;
    let found = cosetta::simplify(&group, &args.simplification.options(), &context.control)?;
    let (old, new) = (group.alphabet(), found.presentation.alphabet());
    let (definitions, images) = (words(&found.definitions, old), words(&found.images, new));
    let mut remarks = vec![counts(&found.presentation)];
    remarks.extend(definition_lines(new, &definitions));
    remarks.extend(image_lines(old, &images));
    let report = best_so_far(found.cut_short.as_ref(), context);
    let simplified = Group::Presentation(found.presentation);
    let report = args.target.add_group(report, &remarks, &simplified, context)?;
    Ok(report.field("definitions", definitions).field("images", images))
}
