use serde_json::json;

use crate::support::{json, run};

#[test]
fn factors_have_ranks_and_torsion() {
    let result = json(&["nilpotent-quotient", "<a,b | a^b = a^-1>", "--class", "2"], 0);
    let expected = json!([{"free_rank": 1, "torsion": ["2"]}, {"free_rank": 0, "torsion": ["2"]}]);
    assert_eq!(result["factors"], expected);
    assert_eq!((&result["order"], &result["largest"]), (&json!("infinite"), &json!(false)));
}

#[test]
fn a_subgroup_of_a_permutation_group_is_presented_first() {
    let s4 = "a = (1,2,3,4)\nb = (1,2)";
    let result = json(&["nilpotent-quotient", s4, "--derived"], 0);
    assert_eq!((&result["order"], &result["index"]), (&json!("3"), &json!(2)));
    assert_eq!(result["largest"], true);
}

#[test]
fn the_output_is_input_to_order() {
    let output = run(&["nilpotent-quotient", "<a,b | a^4, b^6>", "--class", "4"]).stdout;
    assert_eq!(json(&["order", &output], 0)["order"], "768");
}
