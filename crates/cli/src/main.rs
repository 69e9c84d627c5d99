//! The `cosetta` command: arguments, files and the terminal around the `cosetta` library.

mod choices;
mod commands;
mod context;
mod input;
mod limits;
mod machine;
mod output;
mod printing;
mod progress;
mod report;
mod subgroup_args;

use std::process::ExitCode;

use clap::Parser;

use crate::commands::Command;
use crate::context::Context;
use crate::limits::LimitArgs;
use crate::report::{Report, Status};

/// Compute with group presentations
#[derive(Parser, Debug)]
#[command(name = "cosetta", version, after_help = AFTER_HELP)]
pub(crate) struct Cli {
    #[command(subcommand)]
    command: Command,
    /// Print the result as one JSON object
    #[arg(long, global = true, help_heading = "Common options")]
    json: bool,
    #[command(flatten)]
    limits: LimitArgs,
}

const AFTER_HELP: &str = "\
A command's INPUT is a file, - for standard input, or the text itself.

Examples:
  cosetta present '(1,2), (1,2,3,4,5)'
  cosetta investigate '<a,b | a^2, b^3, (a*b)^7>'
  cosetta present '(1,2), (2,3,4)' | cosetta low-index - --max-index 4

Exit status: 0 answered, 1 answered no, 2 bad input, 3 undecided (a limit was reached).";

fn main() -> ExitCode {
    let cli = Cli::parse();
    let status = run(&cli).unwrap_or_else(|error| {
        output::print_diagnostic(&format!("error: {error:#}"));
        Status::BadInput
    });
    ExitCode::from(status as u8)
}

fn run(cli: &Cli) -> anyhow::Result<Status> {
    let context = Context::for_process(cli)?;
    let report = Report::settle(cli.command.run(&context), &context);
    context.clear_progress();
    context.require_written()?;
    report?.print(cli.json)
}
