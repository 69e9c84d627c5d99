//! `cosetta completions`.

use std::process::Command;

use crate::support::run;

#[test]
fn each_shell_gets_the_commands_and_their_options() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        let script = run(&["completions", shell]).stdout;
        assert!(script.contains("low-index") && script.contains("time-limit"), "{shell}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn bash_completes_the_value_of_an_option() {
    let ask = "COMP_WORDS=(cosetta convert --to ma); COMP_CWORD=3; \
               _cosetta cosetta ma --to; echo \"${COMPREPLY[@]}\"";
    let script = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&script, run(&["completions", "bash"]).stdout + ask).unwrap();
    let output = Command::new("bash").arg(script.path()).output().unwrap();
    assert_eq!(String::from_utf8_lossy(&output.stdout).trim(), "magma");
}
