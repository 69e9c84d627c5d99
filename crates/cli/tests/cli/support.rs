//! Running the built command from the repository's root.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use serde_json::Value;

pub(crate) struct Run {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

pub(crate) fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

pub(crate) fn command(args: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_cosetta"));
    command.args(args).current_dir(root()).stdin(Stdio::null());
    command
}

pub(crate) fn run(args: &[&str]) -> Run {
    let output = command(args).output().expect("the command starts");
    Run {
        status: output.status.code().expect("the command is not killed"),
        stdout: String::from_utf8_lossy(&output.stdout).into_owned(),
        stderr: String::from_utf8_lossy(&output.stderr).into_owned(),
    }
}

/// The JSON result of a run that must end with this exit status.
pub(crate) fn json(args: &[&str], status: i32) -> Value {
    let run = run(&[args, &["--json"]].concat());
    assert_eq!(run.status, status, "{args:?}: {}", run.stderr);
    serde_json::from_str(&run.stdout).expect("the output is one JSON object")
}
