//! `cargo xtask families`: coset enumeration against each strategy of ACE, on seeded cases.
//!
//! Each seed gives other cases. The enumerator was tuned on seeds 1 and 2, so figures are reported from
//! the default, seed 3, which must not be used for tuning.

mod presentations;

use std::time::Duration;

use anyhow::Context;
use cosetta_notation::{Group, read_group, read_words};
use cosetta_word::Expr;
use serde_json::json;

use self::presentations::{Case, FAMILIES};
use crate::bench::{ace_index, ace_script};
use crate::page::{self, Section, rounded};
use crate::peers::Peers;
use crate::product::{Product, best_of};

const STRATEGIES: [&str; 4] = ["hlt", "hard", "default", "felsch:1"];
/// The time that any program gets for one case.
const LIMIT: Duration = Duration::from_secs(10);
/// Below this many seconds, the time is mostly that of starting a process.
const LEAST_SECONDS: f64 = 0.02;

#[derive(clap::Args, Debug)]
#[group(skip)]
pub(crate) struct Args {
    /// Which cases to make
    #[arg(long, default_value_t = 3)]
    seed: u64,
    /// How many cases to make of each family
    #[arg(long, value_name = "N", default_value_t = 20)]
    each: usize,
    /// Run nothing, but print the cases as items for `cosetta batch`
    #[arg(long)]
    list: bool,
    #[command(flatten)]
    page: page::Args,
}

fn cases(family: usize, seed: u64) -> impl Iterator<Item = Case> {
    let mut rng = fastrand::Rng::with_seed(seed << 8 | family as u64);
    std::iter::repeat_with(move || FAMILIES[family].1(&mut rng))
}

pub(crate) fn run(args: &Args) -> anyhow::Result<()> {
    let families = FAMILIES.iter().enumerate().filter(|(_, (name, _))| args.page.selects(name));
    let families = families.map(|(at, (name, _))| (name, cases(at, args.seed).take(args.each)));
    if args.list {
        for (name, cases) in families {
            for (case, number) in cases.zip(1..) {
                let (id, args) = (format!("{name}-{number}"), ["--subgroup", &case.subgroup]);
                let (input, index) = (case.presentation(), case.index);
                println!("{}", json!({ "id": id, "input": input, "args": args, "index": index }));
            }
        }
        return Ok(());
    }
    let (product, peers) = (Product::new(args.page.binary.as_deref())?, Peers::install()?);
    let (mut rows, mut all) = (Vec::new(), Vec::new());
    for (name, cases) in families {
        let mut ratios = Vec::new();
        for case in cases {
            let described = format!("{} over <{}>", case.presentation(), case.subgroup);
            let ratio = race(&case, &product, &peers).with_context(|| described.clone())?;
            eprintln!("{:>8} {described}", ratio.map_or("-".into(), rounded));
            ratios.extend(ratio);
        }
        rows.push(summary(name, &ratios));
        all.extend(ratios);
    }
    rows.push(summary("all", &all));
    let mut section = Section::default();
    section.paragraph(&format!(
        "The time of ACE's best strategy for each case, divided by ours, on seed {}. A case counts \
         if either takes {LEAST_SECONDS} s and either finishes. Giving up counts as {} s.",
        args.seed,
        LIMIT.as_secs()
    ));
    section.table(&["family", "cases", "lost", "least", "geometric mean"], 1, &rows);
    args.page.publish("families", &section)
}

/// The time of ACE's best strategy over ours, if the case counts. It fails if two indices differ.
fn race(case: &Case, product: &Product, peers: &Peers) -> anyhow::Result<Option<f64>> {
    let input = case.presentation();
    let ours = best_of(|| product.ask("cosets", &input, &["--subgroup", &case.subgroup], LIMIT))?;
    let mut indices = Vec::from_iter(case.index);
    indices.extend(ours.as_ref().and_then(|ours| ours.answer["index"].as_u64()));

    let Group::Presentation(presentation) = read_group(&input)? else {
        anyhow::bail!("no relators")
    };
    let subgroup =
        Expr::expand_all(&read_words(&case.subgroup, presentation.alphabet())?, u64::MAX)?;
    let mut theirs = LIMIT;
    for strategy in STRATEGIES {
        let script =
            ace_script(presentation.rank(), &presentation.words(u64::MAX)?, &subgroup, strategy);
        // A strategy that is already slower than the best need not finish.
        let finished = peers.ace(&script, theirs)?;
        if let Some(index) = ace_index(&finished.stdout) {
            indices.push(index);
            theirs = theirs.min(Duration::from_secs_f64(finished.seconds));
        }
    }
    anyhow::ensure!(
        indices.iter().all(|&index| index == indices[0]),
        "the indices {indices:?} differ"
    );
    let times =
        [theirs.as_secs_f64(), ours.as_ref().map_or(LIMIT.as_secs_f64(), |ours| ours.seconds)];
    let counts = times[0].max(times[1]) >= LEAST_SECONDS && (ours.is_some() || theirs < LIMIT);
    Ok(counts.then(|| times[0] / times[1]))
}

fn summary(name: &str, ratios: &[f64]) -> Vec<String> {
    let lost = ratios.iter().filter(|&&ratio| ratio < 1.0).count();
    let least = ratios.iter().copied().reduce(f64::min);
    let mean = (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp();
    let figures = [least, least.and(Some(mean))].map(|x| x.map(rounded).unwrap_or_default());
    [name.into(), ratios.len().to_string(), lost.to_string()].into_iter().chain(figures).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_case_can_be_read_and_depends_only_on_the_seed() {
        for family in 0..FAMILIES.len() {
            let texts = |seed| cases(family, seed).take(30).map(|case| case.presentation());
            assert!(texts(1).eq(texts(1)) && texts(1).ne(texts(2)));
            for case in cases(family, 1).take(30) {
                let group = read_group(&case.presentation()).unwrap();
                read_words(&case.subgroup, group.alphabet()).unwrap();
            }
        }
    }
}
