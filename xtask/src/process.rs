//! Running a program within a time limit, and measuring its time and memory.

use std::fs::File;
use std::io::{Read, Seek, Write};
use std::process::{Child, Command, ExitStatus};
use std::time::{Duration, Instant};

use anyhow::Context;

/// The wait between two looks at a program is this share of its time so far, which bounds the
/// error of the measurement.
const POLL_SHARE: u32 = 200;

/// A program that has ended.
#[derive(Debug)]
pub(crate) struct Finished {
    /// How it ended, or none if it was stopped at the time limit.
    pub status: Option<ExitStatus>,
    pub stdout: String,
    pub stderr: String,
    pub seconds: f64,
    /// The most memory that was resident at once, where the system tells.
    pub peak_bytes: Option<u64>,
}

/// Runs a program on some standard input. The streams are files, so that no pipe can fill up.
pub(crate) fn measure(
    command: &mut Command,
    stdin: &str,
    limit: Duration,
) -> anyhow::Result<Finished> {
    let (mut input, stdout, stderr) =
        (tempfile::tempfile()?, tempfile::tempfile()?, tempfile::tempfile()?);
    input.write_all(stdin.as_bytes())?;
    input.rewind()?;
    command.stdin(input).stdout(stdout.try_clone()?).stderr(stderr.try_clone()?);
    let start = Instant::now();
    let mut child = command.spawn().with_context(|| format!("cannot start {command:?}"))?;
    let mut stopped = false;
    let (status, peak_bytes) = loop {
        if let Some(ended) = try_wait(&mut child)? {
            break ended;
        }
        if !stopped && start.elapsed() > limit {
            child.kill()?;
            stopped = true;
        }
        std::thread::sleep(start.elapsed() / POLL_SHARE);
    };
    let (seconds, status) = (start.elapsed().as_secs_f64(), (!stopped).then_some(status));
    Ok(Finished {
        status,
        stdout: read_back(stdout)?,
        stderr: read_back(stderr)?,
        seconds,
        peak_bytes,
    })
}

/// Runs a program on the terminal, and fails unless it succeeds.
pub(crate) fn require(command: &mut Command) -> anyhow::Result<()> {
    let status = command.status().with_context(|| format!("cannot start {command:?}"))?;
    anyhow::ensure!(status.success(), "{command:?} failed: {status}");
    Ok(())
}

/// The cargo that runs this program, in the root of the repository.
pub(crate) fn cargo() -> Command {
    let mut cargo = Command::new(std::env::var_os("CARGO").unwrap_or_else(|| "cargo".into()));
    cargo.current_dir(crate::root());
    cargo
}

/// Cargo's description of the workspace's own packages.
pub(crate) fn workspace_metadata() -> anyhow::Result<serde_json::Value> {
    let output = cargo().args(["metadata", "--no-deps", "--format-version", "1"]).output()?;
    anyhow::ensure!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    Ok(serde_json::from_slice(&output.stdout)?)
}

fn read_back(mut file: File) -> std::io::Result<String> {
    let mut bytes = Vec::new();
    file.rewind()?;
    file.read_to_end(&mut bytes)?;
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}

/// As [`Child::try_wait`], with the peak memory, which the standard library does not report.
#[cfg(unix)]
fn try_wait(child: &mut Child) -> std::io::Result<Option<(ExitStatus, Option<u64>)>> {
    use std::os::unix::process::ExitStatusExt;
    const UNIT: u64 = if cfg!(target_os = "macos") { 1 } else { 1024 };
    let mut status = 0;
    // SAFETY: `rusage` is plain integers, so zeros are valid, and both pointers outlive the call.
    let (ended, usage) = unsafe {
        let mut usage: libc::rusage = std::mem::zeroed();
        (libc::wait4(child.id() as libc::pid_t, &mut status, libc::WNOHANG, &mut usage), usage)
    };
    match ended {
        0 => Ok(None),
        -1 => Err(std::io::Error::last_os_error()),
        _ => Ok(Some((ExitStatus::from_raw(status), Some(usage.ru_maxrss as u64 * UNIT)))),
    }
}

#[cfg(not(unix))]
fn try_wait(child: &mut Child) -> std::io::Result<Option<(ExitStatus, Option<u64>)>> {
    Ok(child.try_wait()?.map(|status| (status, None)))
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    #[test]
    fn a_program_is_fed_and_measured() {
        let finished = measure(&mut Command::new("cat"), "text", Duration::from_secs(60)).unwrap();
        assert_eq!((finished.status.unwrap().code(), &*finished.stdout), (Some(0), "text"));
        assert!(finished.peak_bytes > Some(0));
    }

    #[test]
    fn a_slow_program_is_stopped() {
        let finished = measure(Command::new("sleep").arg("60"), "", Duration::ZERO).unwrap();
        assert_eq!(finished.status, None);
    }
}
