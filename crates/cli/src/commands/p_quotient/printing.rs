//! The report of a quotient, which `p-quotient` and `nilpotent-quotient` share.
//!
//! In text, all but the presentation is a comment, so the output is input to any other command.

use std::io::IsTerminal;

use cosetta::nilpotent_quotient::{PcPresentation, Syllable};
use cosetta::word::{Alphabet, Presentation};
use cosetta::{Control, FoundQuotient, Group, Limits, Stop};

use crate::choices::When;
use crate::context::Context;
use crate::printing::{TargetArgs, words};
use crate::report::Report;

/// The relators grow with the square of the generators. These are the most generators for which
/// they are printed unasked to a terminal or in JSON, and after a limit has been reached.
const MOST_TO_READ: usize = 64;
const MOST_AFTER_A_LIMIT: usize = 512;

#[derive(clap::Args, Debug)]
pub(crate) struct PrintingArgs {
    /// When to print the presentation; auto leaves a large one out of JSON and off a terminal
    #[arg(long, value_enum, value_name = "WHEN", default_value_t)]
    presentation: When,

    #[command(flatten)]
    target: TargetArgs,
}

/// What the two kinds of quotient have in common.
pub(crate) struct Outline<'a> {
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
    pub(crate) fn emit(&self, remark: &str, context: &Context) {
        context.emit(&self.target.comment(remark));
    }

    pub(crate) fn report<Q>(
        &self,
        given: &Alphabet,
        found: &FoundQuotient<Q>,
        outline: &Outline<'_>,
        context: &Context,
    ) -> anyhow::Result<Report> {
        let Outline { kind, class, is_largest, size, group, images } = outline;
        let presentation = self.written_out(group, found.cut_short.is_some(), context);
        let mut report = match (&found.cut_short, &presentation) {
            (Some(stop), _) => {
                Report::undecided(stop, context).reached(&format!("in class {}", class + 1))
            }
            (None, Err(stop)) => {
                Report::undecided(stop, context).reached("in writing the presentation")
            }
            (None, Ok(_)) => Report::answered(),
        };
        let summary = if *is_largest {
            format!("the largest {kind} has class {class} and {size}")
        } else {
            format!("the {kind} of class {class} has {size}")
        };
        let order = group.order().map_or("infinite".into(), |order| order.to_string());
        report = report.line(self.target.comment(&summary));
        report = report.field("class", *class).field("largest", *is_largest).field("order", order);

        let mut preimages: Vec<String> = given.names().map(String::from).collect();
        if let Some(subgroup) = &found.subgroup {
            let line = format!("it is a quotient of the subgroup, of index {}", subgroup.index);
            report = report.line(self.target.comment(&line)).field("index", subgroup.index);
            preimages = words(&subgroup.definitions, given);
        }
        if self.presentation == When::Never {
            return Ok(report);
        }
        let names = Alphabet::numbered("g", group.generator_count());
        let images = images.iter().map(|image| word(image, &names));
        let mut remarks = Vec::new();
        if context.json {
            report = with_relations(report, group, &names).field("preimages", preimages);
            report = report.field("images", images.collect::<Vec<_>>());
        } else if let Ok(Some(_)) = presentation {
            let maps = preimages.iter().zip(images);
            remarks.extend(maps.map(|(preimage, image)| format!("{preimage} -> {image}")));
        } else if presentation.is_ok() {
            let count = names.len();
            context.note(&format!(
                "to print the presentation on {count} generators, add `--presentation always`"
            ));
        }
        if let Ok(Some(presentation)) = presentation {
            let group = Group::Presentation(presentation);
            report = self.target.add_group(report, &remarks, &group, context)?;
        }
        Ok(report)
    }

    /// The presentation with all its relators, if that is to be printed.
    fn written_out(
        &self,
        group: &PcPresentation,
        cut_short: bool,
        context: &Context,
    ) -> Result<Option<Presentation>, Stop> {
        let wanted = match self.presentation {
            When::Always => true,
            When::Never => false,
            When::Auto if context.json || std::io::stdout().is_terminal() => {
                group.generator_count() <= MOST_TO_READ
            }
            When::Auto => !cut_short || group.generator_count() <= MOST_AFTER_A_LIMIT,
        };
        // The finished classes are still printed when the time is up.
        let memory = Limits::default().with_memory(context.control.available_memory());
        let control = if cut_short { Control::new(memory) } else { context.control.clone() };
        wanted.then(|| group.to_presentation(&control)).transpose()
    }
}

/// Adds the presentation in its short form, in which whatever is not mentioned is trivial.
fn with_relations(report: Report, group: &PcPresentation, names: &Alphabet) -> Report {
    let orders: Vec<_> = (0..group.generator_count()).map(|g| group.relative_order(g)).collect();
    let powers = orders.iter().enumerate().filter_map(|(g, order)| {
        let (order, power) = (order.as_ref()?, group.power(g));
        (!power.is_empty()).then(|| format!("{}^{order} = {}", names.name(g), word(power, names)))
    });
    let commutators = group.conjugates().map(|(j, i, conjugate)| {
        format!("[{},{}] = {}", names.name(j), names.name(i), word(&conjugate[1..], names))
    });
    let relations: Vec<_> = powers.chain(commutators).collect();
    let orders =
        orders.iter().map(|order| order.as_ref().map_or("infinite".into(), ToString::to_string));
    report
        .field("relative_orders", orders.collect::<Vec<String>>())
        .field("nontrivial_relations", relations)
}

fn word(syllables: &[Syllable], names: &Alphabet) -> String {
    /// As in `g123^-1*`.
    const USUAL_WIDTH: usize = 8;
    let mut text = String::with_capacity(USUAL_WIDTH * syllables.len());
    for (generator, exponent) in syllables {
        text += if text.is_empty() { "" } else { "*" };
        text += names.name(*generator);
        // There can be millions of syllables, and big integers are slow to print.
        match i64::try_from(exponent) {
            Ok(1) => {}
            Ok(-1) => text += "^-1",
            Ok(small) => text += &format!("^{small}"),
            Err(_) => text += &format!("^{exponent}"),
        }
    }
    if text.is_empty() { "1".into() } else { text }
}
