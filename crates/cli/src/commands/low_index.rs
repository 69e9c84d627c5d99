//! `cosetta low-index`.

mod listing;
mod merge;
mod record;

use std::path::PathBuf;

use cosetta::low_index::{End, Search, Shard};
use cosetta::notation::write_group;
use cosetta::{Error, LowIndexOptions, Stop};
use rayon::prelude::*;

use self::listing::Listing;
use self::record::{Question, Record, ShardHeader, Totals};
use crate::context::Context;
use crate::input::{InputArgs, read_words};
use crate::printing::expressions;
use crate::report::Report;

/// List the conjugacy classes of subgroups up to an index
#[derive(clap::Args, Debug)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    #[command(flatten)]
    input: Option<InputArgs>,
    /// The largest index
    #[arg(long, value_name = "N", required_unless_present = "merge")]
    #[arg(value_parser = clap::value_parser!(u32).range(1..=Search::MAX_INDEX as i64))]
    max_index: Option<u32>,
    /// Only count, which is much faster
    #[arg(long)]
    count: bool,
    /// Only normal subgroups
    #[arg(long)]
    normal: bool,
    /// Only subgroups that contain these words
    #[arg(long, value_name = "WORDS", allow_hyphen_values = true)]
    containing: Option<String>,
    /// Search the I-th of N parts, from 1, and print a shard for --merge
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
    /// Join the shards of one search, given in place of INPUT and the other options
    #[arg(long, value_name = "FILES", num_args = 1..)]
    #[arg(conflicts_with_all = ["input", "max_index", "count", "normal", "containing", "shard"])]
    merge: Vec<PathBuf>,
}

const EXAMPLES: &str = "\
A class keeps its number whatever --max-index and --threads are, and other commands take it as
--subgroup-number. With --normal or --containing classes are not numbered; pass the generators
to --subgroup.

Examples:
  cosetta low-index '<a,b | a^2, b^3, (a*b)^7>' --max-index 9
  cosetta low-index '<a,b | a^2, b^3>' --max-index 24 --count
  cosetta low-index group.txt --max-index 14 --shard 1/2 > 1.shard
  cosetta low-index --merge 1.shard 2.shard";

pub(super) fn run(args: &Args, context: &Context) -> anyhow::Result<Report> {
    let (Some(input), Some(max_index)) = (&args.input, args.max_index) else {
        return merge::run(&args.merge, context);
    };
    let (group, control) = (&input.read_group(context)?, &context.control);
    let (alphabet, max_index) = (group.alphabet(), max_index as usize);
    let containing = match &args.containing {
        Some(words) => read_words("--containing", words, alphabet, context)?,
        None => Vec::new(),
    };
    let question = Question {
        generators: alphabet.names().map(String::from).collect(),
        max_index,
        normal: args.normal,
        containing: expressions(&containing, alphabet),
        count: args.count,
    };
    let options = LowIndexOptions::new(max_index)
        .with_normal_only(args.normal)
        .with_contained_words(containing)
        .with_shard(args.shard);
    let header =
        args.shard.map(|shard| ShardHeader::new(shard, write_group(group), question.clone()));

    let mut listing = Listing::new(context, &question, header)?;
    let searched = if args.count {
        cosetta::count_low_index(group, &options, control)
    } else {
        cosetta::low_index(group, &options, control, |batch| {
            let record = |class| Record::new(class, alphabet, args.shard.is_some());
            listing.add(batch.par_iter().map(record).collect())
        })
    };
    let summary = match searched {
        // Even a shard that never started must say that it did not finish.
        Err(Error::Undecided(stop)) => return listing.finish(&Totals::default(), Some(stop)),
        other => other?,
    };
    let stop = match summary.end() {
        End::Finished => None,
        End::Stopped(stop) => Some(stop.clone()),
        // The listing knows why it stopped the search.
        _ => Some(Stop::Cancelled),
    };
    listing.finish(&Totals::from(&summary), stop)
}
