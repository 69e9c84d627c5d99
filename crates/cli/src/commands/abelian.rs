//! `cosetta abelian`.

use cosetta::notation::{write_expr, write_word};
use cosetta::smith_normal_form::Matrix;
use cosetta::{AbelianImages, AbelianOptions, SubgroupSpec};

use crate::context::Context;
use crate::input::InputArgs;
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

    /// Find the images of the generators even where that is slow
    #[arg(long, conflicts_with = "no_images")]
    images: bool,

    /// Leave out the images of the generators
    #[arg(long)]
    no_images: bool,
}

pub(super) fn run(args: &Args, context: &Context) -> anyhow::Result<Report> {
    let input = args.input.read(context)?;
    let mut options = AbelianOptions::default();
    options.subgroup = args.subgroup.spec(&input, context)?;
    options.images = match (args.images, args.no_images) {
        (true, _) => AbelianImages::Always,
        (_, true) => AbelianImages::Never,
        _ => AbelianImages::IfCheap,
    };
    let found = cosetta::abelian(&input.group, &options, &context.control)?;

    let mut report = Report::answered()
        .line(found.group.to_string())
        .field("free_rank", found.group.free_rank())
        .field("torsion", decimal(found.group.torsion()));
    if let Some(index) = found.index {
        report = report.line(format!("index {index}")).field("index", index);
    }
    let Some(images) = &found.images else {
        if !args.no_images {
            context.note("the images of the generators would be slow here; --images finds them");
        }
        return Ok(report);
    };
    let alphabet = input.group.alphabet();
    let generators: Vec<String> = match &options.subgroup {
        Some(SubgroupSpec::Words(words)) => {
            words.iter().map(|word| write_expr(word, alphabet)).collect()
        }
        _ => found.generators.iter().map(|word| write_word(word, alphabet)).collect(),
    };
    let images: Vec<_> = (0..generators.len()).map(|row| image_word(images, row)).collect();
    if !found.group.is_trivial() {
        for (generator, image) in generators.iter().zip(&images) {
            report = report.line(format!("{generator} -> {image}"));
        }
    }
    Ok(report.field("generators", generators).field("images", images))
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

/// Numbers of any size, as JSON gives them.
pub(super) fn decimal(numbers: &[impl ToString]) -> Vec<String> {
    numbers.iter().map(ToString::to_string).collect()
}
