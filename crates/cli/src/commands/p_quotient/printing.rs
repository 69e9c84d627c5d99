//! The report of a quotient, which `p-quotient` and `nilpotent-quotient` share.
//!
//! In text, all but the presentation is a comment, so the output is input to any other command.

use std::io::IsTerminal;

use cosetta::nilpotent_quotient::{PcPresentation, Syllable};
use cosetta::notation::write_expr;
use cosetta::word::Alphabet;
use cosetta::{Control, FoundQuotient, Group, IBig, Limits};

use crate::commands::simplify::spell;
use crate::context::Context;
use crate::output::TargetArgs;
use crate::report::{Report, counted};

/// The relators grow with the square of the generators. These are the most generators for which
/// they are printed unasked to a terminal or in JSON, and after a limit has been reached.
const MOST_TO_READ: usize = 64;
const MOST_AFTER_A_LIMIT: usize = 512;

#[derive(clap::Args, Debug)]
pub struct PrintingArgs {
    /// When to print the presentation; auto leaves a large one out of JSON and off a terminal
    #[arg(long, value_enum, value_name = "WHEN", default_value_t)]
    presentation: When,

    #[command(flatten)]
    target: TargetArgs,
}

#[derive(clap::ValueEnum, Clone, Copy, Debug, Default, PartialEq, Eq)]
enum When {
    #[default]
    Auto,
    Always,
    Never,
}

/// What the two kinds of quotient have in common.
pub struct Outline<'a> {
    /// Such as `2-quotient`.
    pub kind: String,
    pub class: usize,
    pub is_largest: bool,
    /// Such as `order 2^5`.
    pub size: String,
    pub group: &'a PcPresentation,
    pub images: &'a [Vec<Syllable>],
}

impl PrintingArgs {
    /// Prints a remark now.
    pub fn emit(&self, remark: &str, context: &Context) {
        context.emit(&self.target.comment(remark));
    }

    pub fn report<Q>(
        &self,
        given: &Alphabet,
        found: &FoundQuotient<Q>,
        outline: &Outline<'_>,
        context: &Context,
    ) -> anyhow::Result<Report> {
        let Outline { kind, class, is_largest, size, group, images } = outline;
        let mut report = match &found.cut_short {
            Some(stop) => Report::undecided(stop).reached(&format!("in class {}", class + 1)),
            None => Report::answered(),
        };
        let summary = if *is_largest {
            format!("the largest {kind} has class {class} and {size}")
        } else {
            format!("the {kind} of class {class} has {size}")
        };
        let order = group.order().map_or("infinite".into(), |order| order.to_string());
        report = report.line(self.target.comment(&summary));
        report = report.field("class", *class).field("largest", *is_largest).field("order", order);

        let mut names: Vec<String> = given.names().map(String::from).collect();
        if let Some(subgroup) = &found.subgroup {
            let line = format!("in a subgroup of index {}", subgroup.index);
            report = report.line(self.target.comment(&line)).field("index", subgroup.index);
            names = spell(&subgroup.definitions, given);
        }
        if self.presentation == When::Never {
            return Ok(report);
        }
        let images: Vec<String> = images.iter().map(|image| word(image)).collect();
        if context.json {
            report =
                with_relations(report, group).field("preimages", names).field("images", images);
        } else if self.is_printed(found, group, context) {
            for (name, image) in names.iter().zip(images) {
                report = report.line(self.target.comment(&format!("{name} -> {image}")));
            }
        }
        if self.is_printed(found, group, context) {
            return self.with_presentation(report, group, found.cut_short.is_some(), context);
        }
        if !context.json {
            let generators = counted(group.generator_count(), "generator");
            context.note(&format!(
                "the presentation has {generators}; --presentation always prints it"
            ));
        }
        Ok(report)
    }

    fn is_printed<Q>(
        &self,
        found: &FoundQuotient<Q>,
        group: &PcPresentation,
        context: &Context,
    ) -> bool {
        let most = if context.json || std::io::stdout().is_terminal() {
            MOST_TO_READ
        } else if found.cut_short.is_some() {
            MOST_AFTER_A_LIMIT
        } else {
            usize::MAX
        };
        self.presentation == When::Always || group.generator_count() <= most
    }

    fn with_presentation(
        &self,
        report: Report,
        group: &PcPresentation,
        cut_short: bool,
        context: &Context,
    ) -> anyhow::Result<Report> {
        // The finished classes are still printed when the time is up.
        let memory_only =
            Control::new(Limits::default().with_memory(context.control.available_memory()));
        let presentation =
            match group.to_presentation(if cut_short { &memory_only } else { &context.control }) {
                Ok(presentation) => presentation,
                Err(stop) if cut_short => {
                    context.note(&format!("the presentation is left out: {stop}"));
                    return Ok(report);
                }
                Err(stop) => {
                    return Ok(Report::undecided(&stop).reached("in writing out the presentation"));
                }
            };
        if !context.json {
            return Ok(report.line(self.target.write("", &Group::Presentation(presentation))?));
        }
        let alphabet = presentation.alphabet();
        let relators = presentation.relators().iter().map(|relator| write_expr(relator, alphabet));
        let report = report.field("generators", alphabet.names().collect::<Vec<_>>());
        Ok(report.field("relators", relators.collect::<Vec<_>>()))
    }
}

/// Adds the presentation in its short form, in which whatever is not mentioned is trivial.
fn with_relations(report: Report, group: &PcPresentation) -> Report {
    let orders: Vec<_> = (0..group.generator_count()).map(|g| group.relative_order(g)).collect();
    let powers = orders.iter().enumerate().filter_map(|(g, order)| {
        let (order, power) = (order.as_ref()?, group.power(g));
        (!power.is_empty()).then(|| format!("g{}^{order} = {}", g + 1, word(power)))
    });
    let commutators = group
        .conjugates()
        .map(|(j, i, conjugate)| format!("[g{},g{}] = {}", j + 1, i + 1, word(&conjugate[1..])));
    let relations: Vec<_> = powers.chain(commutators).collect();
    let orders =
        orders.iter().map(|order| order.as_ref().map_or("infinite".into(), ToString::to_string));
    report
        .field("relative_orders", orders.collect::<Vec<String>>())
        .field("nontrivial_relations", relations)
}

fn word(syllables: &[Syllable]) -> String {
    use std::fmt::Write;
    let mut text = String::new();
    for (generator, exponent) in syllables {
        let separator = if text.is_empty() { "" } else { "*" };
        // Writing to a string cannot fail.
        let _ = write!(text, "{separator}g{}", generator + 1);
        if *exponent != IBig::ONE {
            let _ = write!(text, "^{exponent}");
        }
    }
    if text.is_empty() { "1".into() } else { text }
}
