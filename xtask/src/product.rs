//! Building and running the `cosetta` command.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use anyhow::Context;
use serde_json::Value;

use crate::process::{Finished, cargo, measure, require, workspace_metadata};

const UNDECIDED: i32 = 3;
/// How long past its own time limit the command may run before it is stopped.
const GRACE: Duration = Duration::from_secs(10);
/// A short run is repeated, up to this many times within this many seconds, and the best counts.
const MOST_REPEATS: usize = 5;
const REPEAT_SECONDS: f64 = 0.5;

/// An answer and what it cost.
#[derive(Debug)]
pub(crate) struct Measured {
    pub answer: Value,
    pub seconds: f64,
    pub peak_bytes: Option<u64>,
}

#[derive(Debug)]
pub(crate) struct Product {
    pub binary: PathBuf,
}

impl Product {
    /// The given binary, or else a fresh release build.
    pub(crate) fn new(binary: Option<&Path>) -> anyhow::Result<Self> {
        if let Some(binary) = binary {
            return Ok(Self { binary: binary.to_owned() });
        }
        require(cargo().args(["build", "--release", "--package", "cosetta-cli"]))?;
        let metadata = workspace_metadata()?;
        let target =
            metadata["target_directory"].as_str().context("cargo names no target folder")?;
        Ok(Self { binary: Path::new(target).join("release/cosetta") })
    }

    /// The JSON result of a command, or none if it is undecided within the limit.
    pub(crate) fn ask(
        &self,
        command: &str,
        input: &str,
        options: &[&str],
        limit: Duration,
    ) -> anyhow::Result<Option<Measured>> {
        let mut cosetta = Command::new(&self.binary);
        cosetta.args([command, "-", "--json", "--time-limit", &limit.as_secs().to_string()]);
        let Finished { status, stdout, stderr, seconds, peak_bytes } =
            measure(cosetta.args(options), input, limit + GRACE)?;
        match status.with_context(|| format!("`{command}` ignored its time limit"))?.code() {
            Some(0) => {
                Ok(Some(Measured { answer: serde_json::from_str(&stdout)?, seconds, peak_bytes }))
            }
            Some(UNDECIDED) => Ok(None),
            _ => anyhow::bail!("`{command}` failed: {stderr}"),
        }
    }
}

/// The fastest of a few runs, or of one if it is slow. None if a run gives no answer.
pub(crate) fn best_of(
    mut run: impl FnMut() -> anyhow::Result<Option<Measured>>,
) -> anyhow::Result<Option<Measured>> {
    let (start, mut runs) = (std::time::Instant::now(), Vec::new());
    while runs.is_empty()
        || runs.len() < MOST_REPEATS && start.elapsed().as_secs_f64() < REPEAT_SECONDS
    {
        let Some(measured) = run()? else { return Ok(None) };
        runs.push(measured);
    }
    Ok(runs.into_iter().min_by(|a, b| a.seconds.total_cmp(&b.seconds)))
}
