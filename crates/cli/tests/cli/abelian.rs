//! `cosetta abelian`.

use serde_json::json;

use crate::support::{json, run};

#[test]
fn the_group_comes_first_and_then_the_images() {
    let printed = run(&["abelian", "<a,b,c,d | a^2, d = b^2*c^-1>"]).stdout;
    assert_eq!(printed, "C2 x Z^2\na -> f1\nb -> f2\nc -> f3\nd -> f2^2*f3^-1\n");
}

#[test]
fn powers_are_not_multiplied_out() {
    let result = json(&["abelian", "<a,b | (a^1000000000000*[a,b])^1000000000000>"], 0);
    assert_eq!(result["torsion"], json!([format!("1{}", "0".repeat(24))]));
    assert_eq!(result["free_rank"], 1);
}

#[test]
fn a_subgroup_has_images_of_the_words_that_name_it() {
    let args = ["abelian", "<a,b | a^2, b^3>", "--subgroup", "b, a*b*a, b^2"];
    let result = json(&args, 0);
    assert_eq!((&result["index"], &result["torsion"]), (&json!(2), &json!(["3", "3"])));
    assert_eq!(result["images"].as_array().unwrap().len(), 3);
    assert_eq!(run(&[&args[..], &["--images", "never"]].concat()).stdout, "C3^2\nindex 2\n");
}

#[test]
fn a_subgroup_of_large_index_is_rewritten() {
    let group =
        "<a,b | a^2, b^4, (a*b)^11, (a*b^2)^6, a*b*a*b*a*b^-1*a*b*a*b^2*a*b^-1*a*b*a*b^-1*a*b^-1>";
    assert_eq!(run(&["abelian", group, "--subgroup", "a"]).stdout, "C2\nindex 3960\na -> f1\n");
}

#[test]
fn permutations_and_matrices_are_groups_too() {
    assert_eq!(json(&["abelian", "a = (1,2,3,4)\nb = (1,2)(5,6,7)"], 0)["torsion"], json!(["6"]));
    let sl23 = "over GF(3)\na = [[1,1],[0,1]]\nb = [[1,0],[1,1]]";
    assert_eq!(json(&["abelian", sl23], 0)["torsion"], json!(["3"]));
}

#[test]
fn infinite_index_is_undecided() {
    let result = json(
        &["abelian", "<a,b | a^2, b^3, (a*b)^7>", "--subgroup", "a", "--memory-limit", "4M"],
        3,
    );
    assert_eq!(result["limit"], "memory");
}

#[test]
fn a_subgroup_named_otherwise_is_given_generators() {
    let result = json(&["abelian", "<a,b | a^2, b^3>", "--derived"], 0);
    assert_eq!((&result["index"], &result["free_rank"]), (&json!(6), &json!(2)));
    assert_eq!(result["images"], json!(["f1", "f2"]));
}
