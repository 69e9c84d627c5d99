//! Printing classes as they are found, and the counts after them.
//!
//! JSON is streamed as one object: a line that opens it, a line for each class, and a line with the
//! status and the counts. A shard is the same object with a header, and merging relies on the lines.

use std::io::{self, ErrorKind, Write};
use std::ops::ControlFlow;

use cosetta::Stop;
use cosetta::control::Reservation;
use serde_json::{Value, json};

use super::record::{Question, Record, ShardHeader, Totals};
use crate::context::Context;
use crate::report::Report;

/// What ends the first line, and what starts the last.
pub(super) const OPENING: &str = "\"classes\":[";
pub(super) const CLOSING: &str = "],";

/// A JSON value in memory takes about this many times its text.
const VALUE_OVERHEAD: u64 = 8;

enum Sink {
    Text,
    /// What is yet to be written before the next class.
    Json {
        lead: String,
    },
    /// An item of a batch has no stream of its own.
    Memory {
        classes: Vec<Value>,
        memory: Reservation,
    },
}

enum Failure {
    Writing(io::Error),
    Limit(Stop),
}

pub(super) struct Listing<'a> {
    context: &'a Context,
    question: &'a Question,
    header: Option<ShardHeader>,
    sink: Sink,
    listed: u64,
    failure: Option<Failure>,
}

impl<'a> Listing<'a> {
    pub(super) fn new(
        context: &'a Context,
        question: &'a Question,
        header: Option<ShardHeader>,
    ) -> anyhow::Result<Self> {
        let sink = match &header {
            Some(_) if !context.live => {
                anyhow::bail!("--shard cannot be used in an item of a batch")
            }
            Some(header) => Sink::Json { lead: format!("{{\"shard\":{},{OPENING}", json!(header)) },
            None if context.json && (question.count || !context.live) => {
                Sink::Memory { classes: Vec::new(), memory: context.control.reserve(0)? }
            }
            None if context.json => Sink::Json { lead: format!("{{{OPENING}") },
            None => Sink::Text,
        };
        Ok(Self { context, question, header, sink, listed: 0, failure: None })
    }

    /// Prints the next classes. Breaks if that fails, and `finish` then says why.
    pub(super) fn add(&mut self, records: Vec<Record>) -> ControlFlow<()> {
        self.failure = self.try_add(records).err();
        if self.failure.is_some() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }

    fn try_add(&mut self, records: Vec<Record>) -> Result<(), Failure> {
        let numbered = self.header.is_none() && self.question.is_unrestricted();
        let mut text = String::new();
        for mut record in records {
            self.listed += 1;
            record.number = numbered.then_some(self.listed);
            let line = || serde_json::to_string(&record).expect("a record is plain data");
            match &mut self.sink {
                Sink::Text => text += &record.text(&self.question.generators),
                Sink::Json { lead } => {
                    text.extend([&std::mem::replace(lead, ",".into()), "\n", &line()])
                }
                Sink::Memory { classes, memory } => {
                    memory
                        .resize(memory.bytes() + VALUE_OVERHEAD * line().len() as u64)
                        .map_err(Failure::Limit)?;
                    classes.push(json!(record));
                }
            }
        }
        if text.is_empty() { Ok(()) } else { write(self.context, &text).map_err(Failure::Writing) }
    }

    /// Ends the listing; `stop` is the limit that cut it short.
    pub(super) fn finish(self, totals: &Totals, mut stop: Option<Stop>) -> anyhow::Result<Report> {
        let Self { context, question, sink, listed, failure, .. } = self;
        match failure {
            Some(Failure::Writing(error)) => return after_failed_write(&error),
            Some(Failure::Limit(limit)) => stop = Some(limit),
            None => {}
        }
        let report = || counts_report(totals, stop.as_ref(), context);
        match sink {
            Sink::Text => {
                let gap = (listed > 0).then(String::new);
                Ok(report().lines(gap).lines(totals.lines(question)))
            }
            Sink::Memory { .. } if question.count => Ok(report()),
            Sink::Memory { classes, .. } => Ok(report().field("classes", classes)),
            Sink::Json { lead } => {
                let fields = Value::Object(report().into_json()).to_string();
                let lead = if listed == 0 { &lead } else { "" };
                match write(context, &format!("{lead}\n{CLOSING}{}\n", &fields[1..])) {
                    Ok(()) => Ok(report().already_printed()),
                    Err(error) => after_failed_write(&error),
                }
            }
        }
    }
}

fn counts_report(totals: &Totals, stop: Option<&Stop>, context: &Context) -> Report {
    let complete_to = totals.classes_by_index.len();
    let report = Report::unless_stopped(stop, context)
        .reached(&format!("in index {}", complete_to + 1))
        .field("complete_to", complete_to)
        .field("classes_by_index", totals.classes_by_index.clone())
        .field("subgroups_by_index", totals.subgroups_by_index.clone());
    totals
        .division
        .iter()
        .fold(report, |report, division| report.field("division", division.as_str()))
}

fn write(context: &Context, text: &str) -> io::Result<()> {
    context.without_bar(|| {
        let mut output = io::stdout().lock();
        output.write_all(text.as_bytes()).and_then(|()| output.flush())
    })
}

/// A reader that has seen enough is not an error; a full disk is.
fn after_failed_write(error: &io::Error) -> anyhow::Result<Report> {
    anyhow::ensure!(error.kind() == ErrorKind::BrokenPipe, "cannot write the result: {error}");
    Ok(Report::answered().already_printed())
}
