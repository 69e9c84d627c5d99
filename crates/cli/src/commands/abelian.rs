//! `cosetta abelian`.

use cosetta::smith_normal_form::Matrix;
use cosetta::{AbelianImages, AbelianOptions, SubgroupSpec};

use crate::choices::When;
use crate::context::Context;
use crate::input::InputArgs;
use crate::printing::{expressions, strings, words};
use crate::report::Report;
use crate::subgroup_args::SubgroupArgs;

/// Find the abelian invariants of a group or subgroup
#[derive(clap::Args, Debug)]
#[command(after_help = "Example:\n  cosetta abelian '<a,b | a^2, b^3>' --subgroup 'b, a*b*a'")]
pub(crate) struct Args {
    #[command(flatten)]
    input: InputArgs,

    #[command(flatten)]
    subgroup: SubgroupArgs,

    /// When to give the images of the generators; auto leaves them out where they would be slow
    #[arg(long, value_enum, value_name = "WHEN", default_value_t)]
    images: When,
}

pub(super) fn run(args: &Args, context: &Context) -> anyhow::Result<Report> {
    let input = args.input.read(context)?;
    let subgroup = args.subgroup.spec(&input, context)?;
    let images = match args.images {
        When::Auto => AbelianImages::IfCheap,
        When::Always => AbelianImages::Always,
        When::Never => AbelianImages::Never,
    };
    let options = AbelianOptions::default().with_subgroup(subgroup.clone()).with_images(images);
    let found = cosetta::abelian(&input.group, &options, &context.control)?;

    let mut report = Report::answered()
        .line(found.group.to_string())
        .field("free_rank", found.group.free_rank())
        .field("torsion", strings(found.group.torsion()));
    if let Some(index) = found.index {
        report = report.line(format!("index {index}")).field("index", index);
    }
    let Some(images) = &found.images else {
        if args.images == When::Auto {
            context.note(
                "to find the images of the generators, which is slow here, add `--images always`",
            );
        }
        return Ok(report);
    };
    let alphabet = input.group.alphabet();
    let generators = match &subgroup {
        Some(SubgroupSpec::Words(given)) => expressions(given, alphabet),
        _ => words(&found.generators, alphabet),
    };
    let images: Vec<_> = (0..generators.len()).map(|row| image_word(images, row)).collect();
    if !found.group.is_trivial() {
        for (generator, image) in generators.iter().zip(&images) {
            report = report.line(format!("{generator} -> {image}"));
        }
    }
    Ok(report.field("preimages", generators).field("images", images))
}

/// A row as a word in `f1`, `f2`, ..., which generate the cyclic factors in order.
fn image_word(images: &Matrix, row: usize) -> String {
    let powers = images.row(row).map(|(factor, exponent)| match exponent.is_one() {
        true => format!("f{}", factor + 1),
        false => format!("f{}^{exponent}", factor + 1),
    });
    let word = powers.collect::<Vec<_>>().join("*");
    if word.is_empty() { "1".into() } else { word }
}
