//! `cosetta cosets`.

use serde_json::json;

use crate::support::{json, run};

const A5: &str = "<a,b | a^2, b^3, (a*b)^5>";
const ENDLESS: &str = "<a,b | a^2, b^3, (a*b)^7>";

#[test]
fn every_strategy_prints_the_standard_table() {
    for strategy in ["auto", "hlt", "felsch", "mixed"] {
        let a4 = "<a,b | a^2, b^3, (a*b)^3>";
        let options = ["--subgroup", "b", "--permutations", "--strategy", strategy];
        let result = json(&[&["cosets", a4], &options[..]].concat(), 0);
        assert_eq!(result["index"], 4);
        assert_eq!(result["permutations"], json!(["(1,2)(3,4)", "(2,3,4)"]));
    }
}

#[test]
fn the_permutations_can_be_read_back() {
    let options = ["--subgroup", "a*b", "--permutations", "--representatives", "--trace", "a"];
    let printed = run(&[&["cosets", A5], &options[..]].concat()).stdout;
    assert_eq!(json(&["cosets", &printed, "--subgroup", "b"], 0)["index"], 20);
    let printed = json(&[&["cosets", A5], &options[..]].concat(), 0).to_string();
    assert_eq!(json(&["present", &printed], 0)["order"], "60");
}

#[test]
fn each_representative_traces_to_its_own_coset() {
    let result = json(&["cosets", A5, "--subgroup", "b", "--representatives"], 0);
    let words: Vec<String> = serde_json::from_value(result["representatives"].clone()).unwrap();
    let result = json(&["cosets", A5, "--subgroup", "b", "--trace", &words.join(", ")], 0);
    let expected = words.iter().zip(1..).map(|(word, coset)| json!({"word": word, "coset": coset}));
    assert_eq!((words.len(), &result["traced"]), (20, &expected.collect()));
}

#[test]
fn an_endless_run_names_the_cosets_defined_and_the_flag() {
    for [flag, value] in [["--memory-limit", "4M"], ["--time-limit", "0.1"]] {
        let text = run(&["cosets", ENDLESS, flag, value]);
        assert_eq!(text.status, 3);
        assert!(text.stderr.contains(flag) && text.stderr.contains("after defining"));
        let result = json(&["cosets", ENDLESS, flag, value], 3);
        assert!(result["total_cosets"].as_u64() >= Some(1) && result.get("index").is_none());
    }
}
