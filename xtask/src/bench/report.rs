//! The tables and plots of the benchmark.

use super::answers::size;
use super::{LIMIT, Race};
use crate::page::{Section, in_mebibytes, memory_cell, rounded};
use crate::plot;
use crate::product::Measured;

const HEADINGS: [&str; 8] = [
    "case",
    "peer",
    "peer, s",
    "1 thread, s",
    "2 threads, s",
    "speed-up",
    "peer, MiB",
    "ours, MiB",
];
const SIZE_HEADINGS: [&str; 2] = ["peer's size", "our size"];

/// One figure over another, if both were measured.
type Ratio = fn(&Race) -> Option<f64>;

const PLOTS: [(&str, &str, Ratio); 4] = [
    ("bench-time", "The fastest peer's time over ours", speed_up),
    ("bench-length", "The length of the peer's result over that of ours", shortening),
    ("bench-memory", "The fastest peer's peak memory over ours", memory_saving),
    ("bench-threads", "Our time on one thread over that on two", thread_gain),
];

pub(super) fn section(races: &[Race]) -> Section {
    let mut section = Section::default();
    let by_command = || races.chunk_by(|a, b| a.case.title() == b.case.title());
    section.paragraph("Geometric means, over the cases that both sides finished:");
    let headings =
        ["command", "cases", "speed-up", "least speed-up", "peer's length ÷ ours", "1 thread ÷ 2"];
    section.table(&headings, 1, &by_command().map(summary).collect::<Vec<_>>());
    for races in by_command() {
        section.paragraph(&format!("### `{}`", races[0].case.title()));
        let sized = races.iter().any(|race| shortening(race).is_some());
        let headings = [&HEADINGS[..], if sized { &SIZE_HEADINGS } else { &[] }].concat();
        let mut rows: Vec<_> = races.iter().flat_map(rows).collect();
        rows.iter_mut().for_each(|row| row.truncate(headings.len()));
        section.table(&headings, 2, &rows);
    }
    section.paragraph("### Plots");
    for (name, title, ratio) in PLOTS {
        let bar = |race: &Race| Some((race.case.full_name(), ratio(race)?));
        let bars: Vec<_> = races.iter().filter_map(bar).collect();
        if !bars.is_empty() {
            section.plot(name, title, plot::ratios(title, &bars));
        }
    }
    section
}

fn summary(races: &[Race]) -> Vec<String> {
    let mean = |ratio: Ratio| {
        let logarithms: Vec<_> = races.iter().filter_map(ratio).map(f64::ln).collect();
        let mean = logarithms.iter().sum::<f64>() / logarithms.len() as f64;
        if logarithms.is_empty() { String::new() } else { rounded(mean.exp()) }
    };
    let speed_ups = races.iter().filter_map(speed_up);
    vec![
        format!("`{}`", races[0].case.title()),
        speed_ups.clone().count().to_string(),
        mean(speed_up),
        speed_ups.reduce(f64::min).map(rounded).unwrap_or_default(),
        mean(shortening),
        mean(thread_gain),
    ]
}

fn rows(race: &Race) -> impl Iterator<Item = Vec<String>> {
    let (ours, limit) = (race.two_threads.as_ref(), LIMIT.as_secs_f64());
    let seconds =
        move |run: Option<&Measured>| run.map_or(format!("> {limit}"), |run| rounded(run.seconds));
    let memory = |run: Option<&Measured>| memory_cell(run.and_then(|run| run.peak_bytes));
    let size = |run| {
        size_of(run)
            .map(|size| Vec::from_iter(size.iter().map(u64::to_string)).join(" / "))
            .unwrap_or_default()
    };
    race.case.peers.iter().zip(&race.peers).map(move |(peer, theirs)| {
        let theirs = theirs.as_ref();
        let speed_up =
            theirs.zip(ours).map(|(theirs, ours)| rounded(theirs.seconds / ours.seconds));
        vec![
            race.case.name.clone(),
            peer.clone(),
            seconds(theirs),
            seconds(race.one_thread.as_ref()),
            seconds(ours),
            speed_up.unwrap_or_default(),
            memory(theirs),
            memory(ours),
            size(theirs),
            size(ours),
        ]
    })
}

fn size_of(run: Option<&Measured>) -> Option<Vec<u64>> {
    size(&run?.answer)
}

/// A figure of the fastest peer's run over that of ours on two threads.
fn against_fastest(race: &Race, figure: impl Fn(&Measured) -> Option<f64>) -> Option<f64> {
    let fastest = race.peers.iter().flatten().min_by(|a, b| a.seconds.total_cmp(&b.seconds))?;
    Some(figure(fastest)? / figure(race.two_threads.as_ref()?)?)
}

fn speed_up(race: &Race) -> Option<f64> {
    against_fastest(race, |run| Some(run.seconds))
}

fn shortening(race: &Race) -> Option<f64> {
    against_fastest(race, |run| Some(size(&run.answer)?.pop()?.max(1) as f64))
}

fn memory_saving(race: &Race) -> Option<f64> {
    against_fastest(race, |run| run.peak_bytes.map(in_mebibytes))
}

fn thread_gain(race: &Race) -> Option<f64> {
    Some(race.one_thread.as_ref()?.seconds / race.two_threads.as_ref()?.seconds)
}
