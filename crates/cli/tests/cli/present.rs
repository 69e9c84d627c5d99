//! `cosetta present`.

use serde_json::json;

use crate::support::{json, run};

#[test]
fn names_order_repeats_and_identities_are_kept() {
    let result = json(&["present", "rot = (1,2,3)\nsame = (1,2,3)\nnone = ()\nflip = (1,2)"], 0);
    assert_eq!(result["generators"], json!(["rot", "same", "none", "flip"]));
    assert_eq!(json(&["order", &result.to_string()], 0)["order"], "6");
}

#[test]
fn the_text_reads_back_as_the_same_group() {
    for (input, order) in [("fixtures/groups/m11.txt", "7920"), ("fixtures/groups/gl2-3.txt", "48")]
    {
        let text = run(&["present", input, "--explain"]).stdout;
        assert_eq!(json(&["order", &text], 0)["order"], order);
    }
}

#[test]
fn butlers_square_is_coloured_by_three_relators() {
    let args = [
        "present",
        "fixtures/groups/d8.txt",
        "--method",
        "single",
        "--effort",
        "fast",
        "--explain",
    ];
    let result = json(&args, 0);
    assert_eq!(result["relators"], json!(["b^2", "a^4", "(a*b)^2"]));
    let coloured =
        result["steps"].as_array().unwrap().iter().filter_map(|step| step["coloured"].as_u64());
    // There are 16 edges, of which 7 are in the spanning tree.
    assert_eq!(coloured.sum::<u64>(), 9);
}

#[test]
fn a_presentation_is_presented_afresh() {
    let result = json(&["present", "<a,b | a^8, b^7, (a*b)^2, (a^-1*b)^3>"], 0);
    assert_eq!((&result["order"], &result["generators"]), (&json!("10752"), &json!(["a", "b"])));
}

#[test]
fn infinite_groups_are_said_to_be() {
    for input in ["<a,b | a^2, b^3, (a*b)^7>", "over Z\na = [[1,1],[0,1]]"] {
        let run = run(&["present", input]);
        assert!(run.status == 2 && run.stderr.contains("infinite"), "{}", run.stderr);
    }
}

#[test]
fn a_false_relator_is_named() {
    let run = run(&["present", "fixtures/groups/s7.txt", "--relators", "a^2, (a*b)^5"]);
    assert!(run.status == 2 && run.stderr.contains("(a*b)^5 does not hold"), "{}", run.stderr);
}

#[test]
fn the_best_effort_stops_at_the_bound() {
    let quaternion = "i = (1,2,3,4)(5,6,7,8)\nj = (1,5,3,7)(2,8,4,6)";
    let result = json(&["present", quaternion, "--effort", "best"], 0);
    assert_eq!((&result["relator_bound"], &result["minimal"]), (&json!(2), &json!(true)));
}

#[test]
fn a_group_too_large_for_one_stage_says_what_it_needs() {
    let run = run(&["present", "fixtures/groups/co3.txt", "--method", "single"]);
    assert!(
        run.status == 3 && run.stderr.contains("TiB") && run.stderr.contains("--memory-limit"),
        "{}",
        run.stderr
    );
}

#[test]
fn the_answer_survives_an_unwritable_certificate() {
    let run = run(&["present", "fixtures/groups/s4.txt", "--certificate", "no/such/folder/proof"]);
    assert!(run.status == 2 && run.stdout.contains("(a*b)^4"), "{}", run.stdout);
}
