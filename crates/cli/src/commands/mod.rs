//! One module per command: its arguments, a call to the library, and its report.

mod abelian;
mod batch;
mod completions;
mod convert;
mod cosets;
mod draw;
mod investigate;
mod l2_quotients;
mod low_index;
mod man;
mod multiplier;
mod nilpotent_quotient;
mod order;
mod p_quotient;
mod present;
mod rewrite;
mod simplify;
mod snf;
mod subgroup;
mod verify;

use crate::context::Context;
use crate::report::Report;

#[derive(clap::Subcommand, Debug)]
pub(crate) enum Command {
    Present(present::Args),
    Verify(verify::Args),
    Order(order::Args),
    Investigate(investigate::Args),
    Cosets(cosets::Args),
    LowIndex(low_index::Args),
    Subgroup(subgroup::Args),
    Rewrite(rewrite::Args),
    Simplify(simplify::Args),
    Abelian(abelian::Args),
    Snf(snf::Args),
    Multiplier(multiplier::Args),
    PQuotient(p_quotient::Args),
    NilpotentQuotient(nilpotent_quotient::Args),
    L2Quotients(l2_quotients::Args),
    Draw(draw::Args),
    Convert(convert::Args),
    Batch(batch::Args),
    Completions(completions::Args),
    Man(man::Args),
}

impl Command {
    pub(crate) fn run(&self, context: &Context) -> anyhow::Result<Report> {
        match self {
            Self::Present(args) => present::run(args, context),
            Self::Verify(args) => verify::run(args, context),
            Self::Order(args) => order::run(args, context),
            Self::Investigate(args) => investigate::run(args, context),
            Self::Cosets(args) => cosets::run(args, context),
            Self::LowIndex(args) => low_index::run(args, context),
            Self::Subgroup(args) => subgroup::run(args, context),
            Self::Rewrite(args) => rewrite::run(args, context),
            Self::Simplify(args) => simplify::run(args, context),
            Self::Abelian(args) => abelian::run(args, context),
            Self::Snf(args) => snf::run(args, context),
            Self::Multiplier(args) => multiplier::run(args, context),
            Self::PQuotient(args) => p_quotient::run(args, context),
            Self::NilpotentQuotient(args) => nilpotent_quotient::run(args, context),
            Self::L2Quotients(args) => l2_quotients::run(args, context),
            Self::Draw(args) => draw::run(args, context),
            Self::Convert(args) => convert::run(args, context),
            Self::Batch(args) => batch::run(args, context),
            Self::Completions(args) => completions::run(args, context),
            Self::Man(args) => man::run(args, context),
        }
    }
}
