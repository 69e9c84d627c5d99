//! `cosetta cosets`.

use cosetta::cayley_graph::CosetTable;
use cosetta::notation::{write_expr, write_word};
use cosetta::todd_coxeter::{Options, Statistics, Strategy};
use cosetta::word::{Alphabet, Expr};
use cosetta::{Control, Cosets, Group, Stop, SubgroupSpec};
use serde_json::json;

use crate::context::Context;
use crate::input::{InputArgs, read_words};
use crate::printing::TargetArgs;
use crate::report::{Report, counted};
use crate::subgroup_args::SubgroupArgs;

/// The memory that printing takes for each point of a permutation, and for each line besides
/// its text. Text is held up to three times: as a line, as a JSON value and as the output.
const BYTES_PER_POINT: u64 = 40;
const BYTES_PER_LINE: u64 = 128;
const COPIES_OF_TEXT: u64 = 3;

/// Enumerate the cosets of a subgroup
///
/// Completes the coset table, and prints the index. With no subgroup, that is the order of
/// the group. Cosets are numbered from 1 in the order of their shortest representatives.
#[derive(clap::Args, Debug)]
#[command(mut_arg("to", |to| to.requires("permutations")))]
#[command(
    after_help = "Example:\n  cosetta cosets '<a,b | a^2, b^3, (a*b)^5>' --subgroup 'a*b' --permutations"
)]
pub(crate) struct Args {
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    subgroup: SubgroupArgs,
    /// The order in which cosets are defined; the table is the same for all
    #[arg(long, value_enum, default_value_t = StrategyName::Auto)]
    strategy: StrategyName,
    /// Print the generators as permutations of the cosets, in a form that other commands read
    #[arg(long)]
    permutations: bool,
    /// Print the shortest word in each coset
    #[arg(long)]
    representatives: bool,
    /// Print the coset of each of these words; the subgroup is coset 1
    #[arg(long, value_name = "WORDS", allow_hyphen_values = true)]
    trace: Option<String>,
    #[command(flatten)]
    target: TargetArgs,
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum StrategyName {
    /// Race mixed against hlt
    Auto,
    /// Close every relator at each coset in turn, with lookahead
    Hlt,
    /// Draw every consequence of each definition, with preferred definitions
    Felsch,
    /// As felsch, with some definitions made as in hlt
    Mixed,
}

impl From<StrategyName> for Strategy {
    fn from(name: StrategyName) -> Self {
        match name {
            StrategyName::Auto => Self::Auto,
            StrategyName::Hlt => Self::Hlt,
            StrategyName::Felsch => Self::Felsch,
            StrategyName::Mixed => Self::Mixed,
        }
    }
}

pub(super) fn run(args: &Args, context: &Context) -> anyhow::Result<Report> {
    let (input, control) = (args.input.read(context)?, &context.control);
    let alphabet = input.group.alphabet();
    let subgroup = args.subgroup.spec(&input, context)?.unwrap_or_else(SubgroupSpec::trivial);
    let traced = args
        .trace
        .as_ref()
        .map(|text| read_words("--trace", text, alphabet, context))
        .transpose()?;
    let options = Options::default().with_strategy(args.strategy.into());
    if traced.is_none() && !args.representatives && !args.permutations {
        let found = cosetta::count_cosets(&input.group, &subgroup, &options, control)?;
        let (report, finished) = summarise(found, |&index| index, context);
        return Ok(report.lines(finished.map(|(_, summary)| summary)));
    }
    let found = cosetta::cosets(&input.group, &subgroup, &options, control)?;
    let (mut report, finished) = summarise(found, CosetTable::index, context);
    let Some((table, summary)) = finished else { return Ok(report) };
    let _table = control.reserve(table.bytes())?;
    let mut lines = vec![summary];
    if let Some(traced) = traced {
        let words =
            Expr::expand_all(&traced, control.available_memory()).map_err(cosetta::Error::from)?;
        let mut results = Vec::new();
        for (expr, word) in traced.iter().zip(words) {
            let (text, coset) = (write_expr(expr, alphabet), table.trace(0, &word) + 1);
            lines.push(format!("{text} is in coset {coset}"));
            results.push(json!({ "word": text, "coset": coset }));
        }
        report = report.field("traced", results);
    }
    if args.representatives {
        let words = representatives(&table, alphabet, control)?;
        lines.extend(words.iter().zip(1..).map(|(word, coset)| format!("coset {coset}: {word}")));
        report = report.field("representatives", words);
    }
    if !args.permutations {
        return Ok(report.lines(lines));
    }
    let _text = control.reserve((table.index() * table.rank()) as u64 * BYTES_PER_POINT)?;
    let action = Group::Permutations(alphabet.clone(), table.permutations());
    args.target.add_group(report, &lines, &action, context)
}

/// The report of an enumeration and, if it finished, its result and a line that says so.
fn summarise<T>(
    found: Cosets<T>,
    index_of: impl FnOnce(&T) -> usize,
    context: &Context,
) -> (Report, Option<(T, String)>) {
    let Statistics { total_cosets, max_cosets, strategy, .. } = *found.statistics();
    let defined = counted(total_cosets, "coset");
    let (report, finished) = match found.into_result() {
        Ok(result) => {
            let index = index_of(&result);
            let summary = format!("index {index}: {defined} defined, at most {max_cosets} at once");
            (Report::answered().field("index", index), Some((result, summary)))
        }
        Err(stop) => {
            (Report::undecided(&stop, context).reached(&format!("after defining {defined}")), None)
        }
    };
    let report = report.field("max_cosets", max_cosets).field("total_cosets", total_cosets);
    (report.field("strategy", strategy.to_string()), finished)
}

fn representatives(
    table: &CosetTable,
    alphabet: &Alphabet,
    control: &Control,
) -> Result<Vec<String>, Stop> {
    let mut memory = control.reserve(table.index() as u64 * BYTES_PER_LINE)?;
    let (tree, mut ticker) = (table.spanning_tree(), control.ticker());
    let write = |coset| {
        let word = tree.representative(coset);
        let text = write_word(&word, alphabet);
        ticker.tick(word.len())?;
        memory.resize(memory.bytes() + text.len() as u64 * COPIES_OF_TEXT)?;
        Ok(text)
    };
    table.cosets().map(write).collect()
}
