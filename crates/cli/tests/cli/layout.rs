//! What the commands have in common: how they print a group, and what they say of their input.

use serde_json::json;

use crate::support::{json, run};

const S4: &str = "<a,b | a^2, b^3, (a*b)^4>";

#[test]
fn every_printed_group_reads_back_from_text_and_from_json() {
    let certificate = "fixtures/stored/certificate-v1.json";
    let cases: [(&[&str], &str); 8] = [
        (&["present", S4, "--fewer-generators"], "24"),
        (&["verify", "fixtures/groups/m11.txt", "--certificate", certificate], "7920"),
        (&["cosets", S4, "--subgroup", "b", "--permutations"], "24"),
        (&["subgroup", S4, "--derived"], "12"),
        (&["simplify", "<a,b,c | a^2, b^3, c^4, c = a*b>"], "24"),
        (&["p-quotient", S4, "--derived", "--prime", "3"], "3"),
        (&["nilpotent-quotient", S4], "2"),
        (&["convert", S4], "24"),
    ];
    for (command, order) in cases {
        let for_gap = [command, &["--to", "gap"]].concat();
        let as_json = json(&for_gap, 0);
        let in_json = as_json["text"].as_str().unwrap().to_owned();
        for printed in [run(command).stdout, run(&for_gap).stdout, as_json.to_string(), in_json] {
            assert_eq!(json(&["order", &printed], 0)["order"], order, "{printed}");
        }
    }
}

#[test]
fn a_subgroup_in_the_input_is_never_used_or_dropped_in_silence() {
    let ace = "Group: a,b; Relators: a2, b3, (ab)4; Generators: b;";
    let used = run(&["abelian", ace]);
    assert!(used.stdout.starts_with("C3\n") && used.stderr.contains("the input's own"));
    let dropped = run(&["order", ace]);
    assert!(dropped.stdout == "24\n" && dropped.stderr.contains("ignores the input's subgroup"));
}

#[test]
fn the_notes_and_limits_of_an_item_are_in_its_line() {
    let folder = tempfile::tempdir().unwrap();
    let items = folder.path().join("items.jsonl");
    let lines = [
        json!({ "input": S4, "args": ["--subgroup", "a = b = a*b"] }),
        json!({ "input": "<a,b | a^2, b^3, (a*b)^7>" }),
    ];
    std::fs::write(&items, format!("{}\n{}\n", lines[0], lines[1])).unwrap();
    let limit = ["--threads", "1", "--item-memory-limit", "4M"];
    let batch = run(&[&["batch", items.to_str().unwrap()], &limit[..], &["--", "cosets"]].concat());
    let results: Vec<_> = batch.stdout.lines().collect();
    assert!(results[0].contains(r#""notes":["--subgroup: "#), "{}", results[0]);
    assert!(results[1].contains("raise it with --item-memory-limit"), "{}", results[1]);
    assert!(!batch.stderr.contains("--subgroup"), "{}", batch.stderr);
}

#[test]
fn an_infinite_group_is_refused_with_a_command_that_rechecks_it() {
    for command in ["present", "multiplier"] {
        for group in ["<a,b | [a,b]>", "over Z\na = [[1,1],[0,1]]"] {
            let run = run(&[command, group]);
            assert!(run.status == 2 && run.stderr.contains("\n    cosetta "), "{}", run.stderr);
        }
    }
}
