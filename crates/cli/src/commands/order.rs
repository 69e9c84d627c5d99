//! `cosetta order`.

use cosetta::Order;

use crate::context::Context;
use crate::input::InputArgs;
use crate::printing::{finding_json, finding_text};
use crate::report::Report;

/// Find the order of a group, or prove it infinite
#[derive(clap::Args, Debug)]
#[command(after_help = "\
Examples:
  cosetta order '(1,2), (1,2,3,4,5)'
  cosetta order '<a,b | a^2, b^3, (a*b)^7, [a,b]^8>'")]
pub(crate) struct Args {
    #[command(flatten)]
    input: InputArgs,
}

pub(super) fn run(args: &Args, context: &Context) -> anyhow::Result<Report> {
    let group = args.input.read_group(context)?;
    let answer = |order: &str| Report::answered().line(order).field("order", order);
    Ok(match cosetta::order(&group, &context.control)? {
        Order::Finite(order) => answer(&order.to_string()),
        Order::Infinite(witness) => {
            answer("infinite").line(finding_text(&witness)).field("witness", finding_json(&witness))
        }
        other => anyhow::bail!("cannot print {other:?}"),
    })
}
