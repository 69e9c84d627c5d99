//! `cosetta man`, and the help that it is made from.

use crate::support::{json, run};

#[test]
fn every_command_has_a_page_and_help_with_an_example() {
    let folder = tempfile::tempdir().unwrap();
    let written = json(&["man", "--directory", folder.path().to_str().unwrap()], 0);
    let files = written["files"].as_array().unwrap();
    assert_eq!(files[0], "cosetta.1");
    assert!(files.contains(&"cosetta-low-index.1".into()));
    for file in files[1..].iter().map(|file| file.as_str().unwrap()) {
        let command = &file["cosetta-".len()..file.len() - ".1".len()];
        let help = run(&[command, "--help"]).stdout;
        let examples = help.split_once("Example").map_or("", |(_, examples)| examples);
        assert!(examples.contains(&format!("cosetta {command} ")), "{command} has no example");
        let page = std::fs::read_to_string(folder.path().join(file)).unwrap();
        assert!(page.contains(".SH EXAMPLES"), "{file}");
    }
}

#[test]
fn one_page_is_printed_by_name() {
    assert!(run(&["man", "convert"]).stdout.contains(".TH cosetta-convert 1"));
    let unknown = run(&["man", "nothing"]);
    assert_eq!(
        (unknown.status, unknown.stderr.trim()),
        (2, "error: there is no command `nothing`")
    );
}
