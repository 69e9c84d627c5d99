//! Joining shards into the listing of the whole search.
//!
//! Every file is first read to its end, so that nothing is printed unless all the shards are whole
//! and belong together. The sorted listings are then merged. A file is open only while a few of
//! its lines are read, so there may be more shards than file descriptors.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};
use std::fs::File;
use std::io::{BufRead, BufReader, Seek, SeekFrom};
use std::path::{Path, PathBuf};

use anyhow::{Context as _, bail, ensure};
use cosetta::low_index::Shard;
use cosetta::{Control, Stop};
use serde_json::Value;

use super::listing::{CLOSING, Listing, OPENING};
use super::record::{Record, SHARD_FORMAT, SHARD_VERSION, ShardHeader, Totals};
use crate::context::Context;
use crate::report::Report;

/// The classes read from one file at a time, and printed at a time.
const CHUNK: usize = 64;

/// A shard that has been checked, and how far it has been merged.
struct ShardFile<'a> {
    path: &'a Path,
    part: Shard,
    header: ShardHeader,
    totals: Totals,
    /// The place of the first class that is not yet read.
    offset: u64,
    unread: u64,
    ready: VecDeque<Record>,
}

pub(super) fn run(paths: &[PathBuf], context: &Context) -> anyhow::Result<Report> {
    let control = &context.control;
    let read = |path| {
        ShardFile::check(path, control).with_context(|| format!("in {}", Path::display(path)))
    };
    let mut files =
        paths.iter().map(|path| read(path.as_path())).collect::<anyhow::Result<Vec<_>>>()?;
    require_one_search(&files)?;
    let question = files[0].header.search.clone();
    let sum = |counts: fn(&Totals) -> &[u64]| {
        let at = |index| {
            files.iter().try_fold(0_u64, |sum, file| sum.checked_add(counts(&file.totals)[index]))
        };
        (0..question.max_index).map(at).collect::<Option<Vec<_>>>().context("the counts overflow")
    };
    let mut totals = Totals {
        classes_by_index: sum(|totals| &totals.classes_by_index)?,
        subgroups_by_index: sum(|totals| &totals.subgroups_by_index)?,
        division: None,
    };

    let mut listing = Listing::new(context, &question, None)?;
    let stopped = merge(&mut files, &mut listing, control)?;
    if let Some((_, index)) = stopped {
        totals.classes_by_index.truncate(index - 1);
        totals.subgroups_by_index.truncate(index - 1);
    }
    listing.finish(&totals, stopped.map(|(stop, _)| stop))
}

fn require_one_search(files: &[ShardFile<'_>]) -> anyhow::Result<()> {
    let first = files.first().context("there are no shards")?;
    let foreign = |file: &ShardFile<'_>, reason| {
        anyhow::anyhow!(
            "{} and {} are not shards of one search: {reason}",
            first.path.display(),
            file.path.display()
        )
    };
    if let Some(file) = files.iter().find(|file| file.header.group != first.header.group) {
        return Err(foreign(file, "the groups differ"));
    }
    if let Some(file) = files.iter().find(|file| file.header.search != first.header.search) {
        return Err(foreign(file, "the options differ"));
    }
    Shard::require_all(&files.iter().map(|file| file.part).collect::<Vec<_>>())?;
    match files.iter().find(|file| file.totals.division != first.totals.division) {
        Some(file) => Err(foreign(
            file,
            "the tree was divided differently; use one version of cosetta for all",
        )),
        None => Ok(()),
    }
}

/// Lists all the classes in order, or returns the limit that was reached and at which index.
fn merge(
    files: &mut [ShardFile<'_>],
    listing: &mut Listing<'_>,
    control: &Control,
) -> anyhow::Result<Option<(Stop, usize)>> {
    let mut heap = BinaryHeap::new();
    for (place, file) in files.iter_mut().enumerate() {
        heap.extend(file.next_key()?.map(|key| Reverse((key, place))));
    }
    while let Some(&Reverse(((index, _), _))) = heap.peek() {
        if let Err(stop) = control.check() {
            return Ok(Some((stop, index)));
        }
        let mut batch = Vec::new();
        while batch.len() < CHUNK
            && let Some(Reverse((_, place))) = heap.pop()
        {
            batch.extend(files[place].ready.pop_front());
            heap.extend(files[place].next_key()?.map(|key| Reverse((key, place))));
        }
        if listing.add(batch).is_break() {
            return Ok(Some((Stop::Cancelled, index)));
        }
    }
    Ok(None)
}

impl<'a> ShardFile<'a> {
    fn check(path: &'a Path, control: &Control) -> anyhow::Result<Self> {
        let mut reader = BufReader::new(File::open(path).context("cannot open the file")?);
        let header = parse_header(&next_line(&mut reader).unwrap_or_default())?;
        let offset = reader.stream_position().context("a shard must be a regular file")?;
        let (mut listed, mut last) = (Vec::new(), (0, None));
        let mut line = next_line(&mut reader)?;
        let mut unread = 0;
        while !line.starts_with(CLOSING) {
            control.check()?;
            unread += 1;
            let record =
                parse_record(&line).with_context(|| format!("line {} is damaged", unread + 1))?;
            let key = (record.index, record.table);
            let in_range = (1..=header.search.max_index).contains(&key.0);
            ensure!(
                in_range && key.1.is_some() && last < key,
                "line {} is repeated or out of order",
                unread + 1
            );
            listed.resize(key.0, 0);
            listed[key.0 - 1] += 1;
            (last, line) = (key, next_line(&mut reader)?);
        }
        ensure!(
            reader.fill_buf()?.is_empty(),
            "more follows the end of the shard; give each its own file"
        );
        let totals = parse_totals(&line, header.search.max_index)?;
        listed.resize(header.search.max_index, 0);
        ensure!(
            header.search.count || listed == totals.classes_by_index,
            "classes are missing from the listing"
        );
        Ok(Self {
            path,
            part: header.part.parse()?,
            header,
            totals,
            offset,
            unread,
            ready: VecDeque::new(),
        })
    }

    /// Takes the table from the next class, which stays at the front of `ready`.
    fn next_key(&mut self) -> anyhow::Result<Option<(usize, Option<Vec<u32>>)>> {
        if self.ready.is_empty() && self.unread > 0 {
            self.refill()
                .with_context(|| format!("{} changed during the merge", self.path.display()))?;
        }
        Ok(self.ready.front_mut().map(|record| (record.index, record.table.take())))
    }

    fn refill(&mut self) -> anyhow::Result<()> {
        let mut reader = BufReader::new(File::open(self.path)?);
        reader.seek(SeekFrom::Start(self.offset))?;
        while self.unread > 0 && self.ready.len() < CHUNK {
            self.ready.push_back(parse_record(&next_line(&mut reader)?)?);
            self.unread -= 1;
        }
        self.offset = reader.stream_position()?;
        Ok(())
    }
}

fn next_line(reader: &mut impl BufRead) -> anyhow::Result<String> {
    let mut line = String::new();
    reader.read_line(&mut line)?;
    ensure!(line.ends_with('\n'), "the shard is cut short; run it again");
    line.truncate(line.trim_end().len());
    Ok(line)
}

fn parse_header(line: &str) -> anyhow::Result<ShardHeader> {
    let object =
        line.ends_with(OPENING).then(|| serde_json::from_str::<Value>(&format!("{line}]}}")).ok());
    let Some(mut object) =
        object.flatten().filter(|object| object["shard"]["format"] == SHARD_FORMAT)
    else {
        bail!("this is not a shard as `cosetta low-index --shard` prints it");
    };
    let header = object["shard"].take();
    let version = &header["version"];
    ensure!(
        version == SHARD_VERSION,
        "this shard has version {version}, and only version {SHARD_VERSION} can be read"
    );
    serde_json::from_value(header).context("line 1 is damaged")
}

fn parse_record(line: &str) -> serde_json::Result<Record> {
    serde_json::from_str(line.trim_end_matches(','))
}

fn parse_totals(line: &str, max_index: usize) -> anyhow::Result<Totals> {
    const DAMAGED: &str = "the last line is damaged";
    let fields: Value =
        serde_json::from_str(&format!("{{{}", &line[CLOSING.len()..])).context(DAMAGED)?;
    ensure!(
        fields["status"] == "done",
        "the shard did not finish; run it again with higher limits"
    );
    let totals: Totals = serde_json::from_value(fields).context(DAMAGED)?;
    let lengths = [totals.classes_by_index.len(), totals.subgroups_by_index.len()];
    ensure!(lengths == [max_index; 2] && totals.division.is_some(), DAMAGED);
    Ok(totals)
}
