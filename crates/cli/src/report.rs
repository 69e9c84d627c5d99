//! A command's result, as text and as JSON, with its exit status.

use std::io::ErrorKind;

use cosetta::Stop;
use serde_json::{Map, Value};

use crate::context::Context;
use crate::output;
use crate::printing::with_recheck;

/// The version of the JSON results. Keys may be added under one version; none goes or changes.
const FORMAT_VERSION: u32 = 1;

/// The exit statuses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Status {
    Answered = 0,
    AnsweredNo = 1,
    BadInput = 2,
    Undecided = 3,
}

#[derive(Debug)]
#[must_use]
pub(crate) struct Report {
    status: Status,
    lines: Vec<String>,
    fields: Map<String, Value>,
    /// Why the question is undecided, and what to do about it.
    reason: Option<String>,
    already_printed: bool,
}

impl Report {
    fn new(status: Status) -> Self {
        let word = if status == Status::Undecided { "undecided" } else { "done" };
        let report = Self {
            status,
            lines: Vec::new(),
            fields: Map::new(),
            reason: None,
            already_printed: false,
        };
        report.field("version", FORMAT_VERSION).field("status", word)
    }

    pub(crate) fn answered() -> Self {
        Self::new(Status::Answered)
    }

    pub(crate) fn answered_no() -> Self {
        Self::new(Status::AnsweredNo)
    }

    /// A limit was reached. Lines and fields may still say what is known.
    pub(crate) fn undecided(stop: &Stop, context: &Context) -> Self {
        let (limit, reason) = describe(stop, context);
        let report =
            Self::new(Status::Undecided).field("limit", limit).field("reason", reason.as_str());
        Self { reason: Some(reason), ..report }
    }

    /// Turns a reached limit that a command passed up with `?` into its report.
    pub(crate) fn settle(result: anyhow::Result<Self>, context: &Context) -> anyhow::Result<Self> {
        result.or_else(|error| match (error.downcast_ref(), error.downcast_ref()) {
            (Some(cosetta::Error::Undecided(stop)), _) | (_, Some(stop)) => {
                Ok(Self::undecided(stop, context))
            }
            (Some(cosetta::Error::Infinite(witness)), _) => {
                anyhow::bail!(with_recheck(&error.to_string(), witness))
            }
            _ => Err(error),
        })
    }

    /// An answer, unless `stop` cut the work short.
    pub(crate) fn unless_stopped(stop: Option<&Stop>, context: &Context) -> Self {
        stop.map_or_else(Self::answered, |stop| Self::undecided(stop, context))
    }

    /// Adds lines to the text.
    pub(crate) fn lines(mut self, lines: impl IntoIterator<Item = String>) -> Self {
        self.lines.extend(lines);
        self
    }

    /// Adds a line to the text.
    pub(crate) fn line(mut self, line: impl Into<String>) -> Self {
        self.lines.push(line.into());
        self
    }

    /// Adds a key to the JSON.
    pub(crate) fn field(mut self, key: &str, value: impl Into<Value>) -> Self {
        self.fields.insert(key.to_owned(), value.into());
        self
    }

    /// Says how far an undecided run got, in its message on standard error.
    pub(crate) fn reached(mut self, progress: &str) -> Self {
        self.reason = self.reason.map(|reason| format!("{progress}, {reason}"));
        self
    }

    /// Marks that the command has streamed all its standard output itself.
    pub(crate) fn already_printed(self) -> Self {
        Self { already_printed: true, ..self }
    }

    pub(crate) fn status(&self) -> Status {
        self.status
    }

    pub(crate) fn into_json(self) -> Map<String, Value> {
        self.fields
    }

    pub(crate) fn print(self, json: bool) -> anyhow::Result<Status> {
        let printed = match (self.already_printed, json) {
            (true, _) => Ok(()),
            (false, true) => output::print_line(&Value::Object(self.fields).to_string()),
            (false, false) => self.lines.iter().try_for_each(|line| output::print_line(line)),
        };
        if let Some(reason) = self.reason {
            output::print_diagnostic(&format!("undecided: {reason}"));
        }
        match printed {
            Err(error) if error.kind() != ErrorKind::BrokenPipe => {
                anyhow::bail!("cannot write the result: {error}")
            }
            _ => Ok(self.status),
        }
    }
}

/// The name of a limit in JSON, and the message that names it and the option that raises it.
pub(crate) fn describe(stop: &Stop, context: &Context) -> (&'static str, String) {
    let dashes = if context.live { "--" } else { "--item-" };
    match stop {
        Stop::Time => ("time", format!("{stop}; raise it with {dashes}time-limit")),
        Stop::Memory { .. } => ("memory", format!("{stop}; raise it with {dashes}memory-limit")),
        Stop::Cancelled => ("interrupted", stop.to_string()),
        _ => ("size", format!("{stop}; no option raises this limit")),
    }
}

/// `1 relator`, `2 relators`.
pub(crate) fn counted(count: impl std::fmt::Display, noun: &str) -> String {
    let count = count.to_string();
    let ending = if count == "1" {
        ""
    } else if noun.ends_with('s') {
        "es"
    } else {
        "s"
    };
    format!("{count} {noun}{ending}")
}
