//! `cosetta rewrite`.

use anyhow::bail;
use cosetta::notation::write_word;
use cosetta::reidemeister::StraightLineProgram;
use cosetta::word::Alphabet;
use cosetta::{Spelling, SubgroupSpec};

use crate::context::Context;
use crate::input::{InputArgs, read_words};
use crate::printing::{definition_lines, words};
use crate::report::Report;
use crate::subgroup_args::SubgroupArgs;

/// Decide whether a word is in a subgroup, and write it in the subgroup's generators
#[derive(clap::Args, Debug)]
#[command(after_help = "Example:
  cosetta rewrite '<a,x | x^-1*a^2*x = a^3>' --subgroup 'x, a^2' --word a")]
pub(crate) struct Args {
    #[command(flatten)]
    input: InputArgs,

    #[command(flatten)]
    subgroup: SubgroupArgs,

    /// The word, in the generators of the group
    #[arg(long, value_name = "WORD", allow_hyphen_values = true)]
    word: String,
}

pub(super) fn run(args: &Args, context: &Context) -> anyhow::Result<Report> {
    let input = args.input.read(context)?;
    let spec = args.subgroup.required(&input, context)?;
    let given = read_words("--word", &args.word, input.group.alphabet(), context)?;
    let [word] = &given[..] else { bail!("--word takes one word, not {}", given.len()) };
    let found = cosetta::rewrite(&input.group, &spec, word, &context.control)?;
    let Some(spelling) = &found.member else {
        return Ok(Report::answered_no().field("member", false).line("not a member"));
    };
    let mut report = Report::answered().field("member", true);
    report = match spelling {
        Spelling::Word(word) => {
            let word = write_word(word, &found.alphabet);
            report.line(format!("member: {word}")).field("word", word)
        }
        Spelling::Program(program) => {
            let lines = program_lines(program, &found.alphabet)?;
            let report =
                report.line(format!("member: w{}", lines.len())).field("program", lines.clone());
            report.lines(lines)
        }
        _ => report.line("member"),
    };
    let definitions = words(&found.definitions, input.group.alphabet());
    if !matches!(spec, SubgroupSpec::Words(_)) {
        report = report.lines(definition_lines(&found.alphabet, &definitions));
    }
    Ok(report.field("definitions", definitions))
}

/// The lines as `w1 = …`, `w2 = …`.
fn program_lines(
    program: &StraightLineProgram,
    generators: &Alphabet,
) -> anyhow::Result<Vec<String>> {
    let line_names = Alphabet::numbered("w", program.lines().len());
    let names = Alphabet::new(generators.names().chain(line_names.names()))?;
    Ok(definition_lines(&line_names, &words(program.lines(), &names)))
}
