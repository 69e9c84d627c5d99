//! The samples in `fixtures/stored/`, which every release must open whole. They are never
//! rewritten: a new version of a format gets a new sample beside the old.

use std::fs;
use std::path::Path;

use serde_json::{Value, json};

use crate::support::{Run, json, root, run};

/// The group of the low-index samples and of the witness.
const HURWITZ: &str = "<a,b | a^2, b^3, (a*b)^7>";

fn path(name: &str) -> String {
    format!("fixtures/stored/{name}")
}

fn sample(name: &str) -> String {
    fs::read_to_string(root().join(path(name))).unwrap()
}

fn objects(text: &str) -> Vec<Value> {
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

fn write(folder: &Path, text: &str) -> String {
    let file = folder.join("sample");
    fs::write(&file, text).unwrap();
    file.to_str().unwrap().to_owned()
}

/// Whether `new` has every key of `old`, at any depth, with a value of the same type. Lists may
/// differ in length and order.
fn has_shape(new: &Value, old: &Value) -> bool {
    match (new, old) {
        (Value::Object(new), Value::Object(old)) => {
            old.iter().all(|(key, old)| new.get(key).is_some_and(|new| has_shape(new, old)))
        }
        (Value::Array(new), Value::Array(old)) => {
            old.iter().all(|old| new.iter().any(|new| has_shape(new, old)))
        }
        _ => std::mem::discriminant(new) == std::mem::discriminant(old),
    }
}

#[track_caller]
fn assert_same_shape(old: &Value, new: &Value) {
    assert!(has_shape(new, old), "a key has gone or changed its type:\n{old}\n{new}");
}

/// Each case has the `arguments` of a command, its `exit` status and its `result`. One whose
/// result holds a group has that group's `order` too.
fn results() -> Vec<Value> {
    objects(&sample("results-v1.jsonl"))
}

#[test]
fn every_key_of_a_result_is_still_given_with_its_type() {
    for case in results() {
        let arguments = case["arguments"].as_array().unwrap().iter();
        let arguments: Vec<_> = arguments.map(|word| word.as_str().unwrap()).collect();
        let result = json(&arguments, case["exit"].as_i64().unwrap() as i32);
        assert_same_shape(&case["result"], &result);
    }
}

#[test]
fn results_that_hold_a_group_still_open() {
    let with_groups: Vec<_> = results().into_iter().filter(|it| !it["order"].is_null()).collect();
    assert!(with_groups.len() >= 8);
    for case in with_groups {
        assert_eq!(json(&["order", &case["result"].to_string()], 0)["order"], case["order"]);
    }
}

#[test]
fn plain_notation_still_opens() {
    for (name, order) in [
        ("presentation", "168"),
        ("permutations", "120"),
        ("matrices-gf9", "720"),
        ("matrices-z4", "48"),
        ("matrices-q", "6"),
    ] {
        let name = format!("plain-v1/{name}.txt");
        assert_eq!(json(&["order", &path(&name)], 0)["order"], order, "{name}");
        let (text, printed) = (sample(&name), run(&["convert", &path(&name)]).stdout);
        let without_comments = text.lines().filter(|line| !line.starts_with('#'));
        assert!(without_comments.eq(printed.lines()), "{name}: {printed}");
    }
    let matrix = json(&["snf", &path("plain-v1/integer-matrix.txt")], 0);
    assert_eq!(matrix["torsion"], json!(["2", "6", "12"]));
}

#[test]
fn certificates_are_still_accepted() {
    let arguments = ["verify", "fixtures/groups/m11.txt", "--certificate"];
    let result = json(&[&arguments[..], &[&path("certificate-v1.json")]].concat(), 0);
    assert_eq!((&result["verdict"], &result["order"]), (&json!("defines"), &json!("7920")));
}

#[test]
fn certificates_of_version_two_are_still_accepted() {
    let [group, proof] =
        ["group.txt", "certificate.json"].map(|name| path(&format!("certificate-v2/{name}")));
    let result = json(&["verify", &group, "--certificate", &proof], 0);
    // The group is (Alt(9) wr C2) x PSL(2,23).
    assert_eq!(result["order"], (181_440_u64.pow(2) * 2 * 6072).to_string());

    let proof = path("certificate-v2/bruhat.json");
    assert_eq!(json(&["verify", "PSL(2,25)", "--certificate", &proof], 0)["order"], "7800");
}

#[test]
fn a_witness_is_still_accepted() {
    let witness = format!("@{}", path("witness-v1.txt"));
    assert_eq!(json(&["l2-quotients", HURWITZ, "--check", &witness], 0)["verdict"], "infinite");
}

#[test]
fn low_index_shards_still_merge_into_their_listing() {
    let listing: Value = serde_json::from_str(&sample("low-index-v1/listing.json")).unwrap();
    let shards = ["1.shard", "2.shard"].map(|name| path(&format!("low-index-v1/{name}")));
    let merged = json(&["low-index", "--merge", &shards[0], &shards[1]], 0);
    for key in ["classes", "classes_by_index", "subgroups_by_index"] {
        assert_eq!(merged[key], listing[key], "{key}");
    }
}

#[test]
fn the_numbers_in_a_listing_still_name_the_same_subgroups() {
    let listing: Value = serde_json::from_str(&sample("low-index-v1/listing.json")).unwrap();
    let today = json(&["low-index", HURWITZ, "--max-index", "14"], 0);
    assert_same_shape(&listing, &today);
    let actions = |listing: &Value| -> Vec<Value> {
        let classes = listing["classes"].as_array().unwrap().iter();
        classes.map(|class| json!([class["number"], class["permutations"]])).collect()
    };
    assert_eq!(actions(&today), actions(&listing));
}

#[test]
fn batch_shards_still_merge() {
    let [items, first, second] =
        ["items.jsonl", "1.shard", "2.shard"].map(|name| path(&format!("batch-v1/{name}")));
    let merged = run(&["batch", &items, "--merge", &first, &second]);
    assert_eq!(merged.stdout, sample("batch-v1/results.jsonl"), "{}", merged.stderr);
}

#[test]
fn a_batch_still_goes_on_from_its_results() {
    let (folder, whole) = (tempfile::tempdir().unwrap(), sample("batch-v1/results.jsonl"));
    // Two lines and a torn one are left, as after a crash.
    let kept: usize = whole.split_inclusive('\n').take(2).map(str::len).sum();
    let output = write(folder.path(), &whole[..kept + 30]);
    let items = path("batch-v1/items.jsonl");
    let rerun = run(&["batch", &items, "--output", &output, "--json", "--", "cosets"]);
    let summary = json!({
        "version": 1, "status": "done",
        "items": 5, "done": 3, "undecided": 1, "errors": 1, "kept": 2, "left": 0,
    });
    assert_eq!(objects(&rerun.stdout), [summary], "{}", rerun.stderr);
    let today = fs::read_to_string(output).unwrap();
    assert_eq!(today[..kept], whole[..kept]);
    for (old, new) in objects(&whole).iter().zip(objects(&today)) {
        assert_same_shape(old, &new);
        assert_eq!((&old["batch"], &old["index"]), (&new["batch"], &new["index"]));
    }
}

#[test]
fn a_later_version_is_refused_by_its_number() {
    let folder = tempfile::tempdir().unwrap();
    let later =
        |text: String| write(folder.path(), &text.replacen(r#""version":1"#, r#""version":77"#, 1));
    let refused = |run: Run| {
        assert!(run.status == 2 && run.stderr.contains("77"), "{}", run.stderr);
        assert!(run.stderr.contains("version"), "{}", run.stderr);
    };
    let (items, m11) = (path("batch-v1/items.jsonl"), "fixtures/groups/m11.txt");
    refused(run(&["order", &later(results()[0]["result"].to_string())]));
    refused(run(&["verify", m11, "--certificate", &later(sample("certificate-v1.json"))]));
    refused(run(&["low-index", "--merge", &later(sample("low-index-v1/1.shard"))]));
    refused(run(&["batch", &items, "--merge", &later(sample("batch-v1/results.jsonl"))]));
    let witness = sample("witness-v1.txt").replacen("v1", "v77", 1);
    refused(run(&["l2-quotients", HURWITZ, "--check", &witness]));
}
