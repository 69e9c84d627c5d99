//! `cosetta p-quotient`.

pub(super) mod printing;

use cosetta::PQuotientOptions;
use cosetta::nilpotent_quotient::PQuotient;

use self::printing::{Outline, PrintingArgs};
use crate::context::Context;
use crate::input::InputArgs;
use crate::report::Report;
use crate::subgroup_args::SubgroupArgs;

/// Find the p-quotients, class by class
///
/// These are the quotients by the lower exponent-p central series. The result is a consistent
/// power-commutator presentation, which `order` and `multiplier` read without enumerating.
#[derive(clap::Args, Debug)]
#[command(after_help = "Examples:
  cosetta p-quotient '<a,b | a^3, b^3>' --prime 3 --class 4
  cosetta p-quotient '<a,b | >' --prime 2 --exponent 4")]
pub(crate) struct Args {
    #[command(flatten)]
    input: InputArgs,

    /// The prime, below 2^32
    #[arg(long, value_name = "P")]
    prime: u32,

    /// Stop at this class [default: at the largest p-quotient]
    #[arg(long, value_name = "C")]
    class: Option<usize>,

    /// Impose the law x^E = 1
    #[arg(long, value_name = "E")]
    exponent: Option<u64>,

    #[command(flatten)]
    subgroup: SubgroupArgs,

    #[command(flatten)]
    printing: PrintingArgs,
}

pub(super) fn run(args: &Args, context: &Context) -> anyhow::Result<Report> {
    let input = args.input.read(context)?;
    let options = PQuotientOptions::new(args.prime)
        .with_class(args.class)
        .with_exponent(args.exponent)
        .with_subgroup(args.subgroup.spec(&input, context)?);
    let mut infinite = false;
    let found = cosetta::p_quotient(&input.group, &options, &context.control, |quotient| {
        let (class, rank) = (quotient.ranks().len(), quotient.ranks().last().unwrap_or(&0));
        args.printing.emit(&format!("class {class}: rank {rank}, {}", size(quotient)), context);
        if class <= 2 && !infinite && quotient.proves_infinite() {
            infinite = true;
            let reason = "by the Golod-Shafarevich inequality, every class has a larger quotient";
            args.printing.emit(&format!("the group is infinite: {reason}"), context);
        }
    })?;
    let quotient = &found.quotient;
    let law = args.exponent.map_or(String::new(), |exponent| format!(" with x^{exponent} = 1"));
    let outline = Outline {
        kind: format!("{}-quotient{law}", args.prime),
        class: quotient.ranks().len(),
        is_largest: quotient.is_largest(),
        size: size(quotient),
        group: quotient.group(),
        images: quotient.images(),
    };
    let report = args.printing.report(input.group.alphabet(), &found, &outline, context)?;
    Ok(report
        .field("prime", args.prime)
        .field("ranks", quotient.ranks())
        .field("proved_infinite", infinite))
}

fn size(quotient: &PQuotient) -> String {
    match quotient.group().generator_count() {
        0 => "order 1".into(),
        1 => format!("order {}", quotient.prime()),
        length => format!("order {}^{length}", quotient.prime()),
    }
}
