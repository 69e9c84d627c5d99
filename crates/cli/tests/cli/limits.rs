//! The options that every command shares.

use crate::support::{json, run};

const ENDLESS: &str = "<a,b | a^2, b^3, (a*b)^7>";

#[test]
fn a_reached_limit_is_undecided_and_names_its_flag() {
    for (flag, value, limit) in
        [("--time-limit", "0.05", "time"), ("--memory-limit", "4M", "memory")]
    {
        let result = json(&["cosets", ENDLESS, flag, value], 3);
        assert_eq!((&result["status"], &result["limit"]), (&"undecided".into(), &limit.into()));
        assert!(result["reason"].as_str().unwrap().contains(flag));
    }
}

#[test]
fn bad_limits_are_usage_errors() {
    for option in ["--time-limit=-1", "--memory-limit=lots", "--threads=0"] {
        assert_eq!(run(&["order", "(1,2)", option]).status, 2, "{option}");
    }
}

#[cfg(unix)]
#[test]
fn ctrl_c_ends_an_endless_search_as_undecided() {
    use std::io::{BufRead, BufReader};
    use std::process::{Command, Stdio};

    let mut command = crate::support::command(&["low-index", "<a,b,c | >", "--max-index", "30"]);
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    // Output shows that the handler is in place.
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines();
    lines.next();
    assert!(
        Command::new("sh")
            .args(["-c", &format!("kill -INT {}", child.id())])
            .status()
            .unwrap()
            .success()
    );
    lines.for_each(drop);
    let output = child.wait_with_output().unwrap();
    assert_eq!(output.status.code(), Some(3));
    assert!(String::from_utf8_lossy(&output.stderr).contains("interrupted"));
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_named_and_is_no_interruption() {
    let full = std::fs::OpenOptions::new().write(true).open("/dev/full").unwrap();
    let output = crate::support::command(&["low-index", "<a,b | >", "--max-index", "5"])
        .stdout(full)
        .output()
        .unwrap();
    let message = String::from_utf8_lossy(&output.stderr);
    assert_eq!(output.status.code(), Some(2));
    assert!(message.contains("cannot write") && !message.contains("interrupted"), "{message}");
}
