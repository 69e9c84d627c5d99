use serde_json::json;

use crate::support::{json, run};

const FREE: &str = "<a,b | >";

#[test]
fn the_kernel_in_heinekens_group_has_a_largest_quotient_of_order_2_to_the_24() {
    let onto_a5 = "a = (1,2,3,4,5), b = (1,2,4,5,3), c = (1,4,5,2,3)";
    let file = "fixtures/quotients/heineken-2.txt";
    let result = json(&["p-quotient", file, "--kernel", onto_a5, "--prime", "2"], 0);
    assert_eq!(result["ranks"], json!([5, 5, 6, 4, 4]));
    assert_eq!((&result["order"], &result["index"]), (&json!("16777216"), &json!(60)));
    assert_eq!((&result["largest"], &result["proved_infinite"]), (&json!(true), &json!(false)));
}

#[test]
fn the_output_is_input_to_order_and_multiplier() {
    let burnside = ["p-quotient", "<a,b,c | >", "--prime", "3", "--exponent", "3"];
    for output in [run(&burnside).stdout, json(&burnside, 0).to_string()] {
        assert_eq!(json(&["order", &output], 0)["order"], "2187");
        assert_eq!(json(&["multiplier", &output], 0)["torsion"], json!(vec!["3"; 10]));
    }
    let large = run(&["p-quotient", FREE, "--prime", "5", "--exponent", "5"]).stdout;
    assert_eq!(json(&["order", &large], 0)["order"], 5_u128.pow(34).to_string());
}

#[test]
fn json_has_the_relations_and_the_images() {
    let result = json(&["p-quotient", "<a,b,c | a^2 = b^2 = c^2, c = a*b>", "--prime", "2"], 0);
    assert_eq!(result["nontrivial_relations"], json!(["g1^2 = g3", "g2^2 = g3", "[g2,g1] = g3"]));
    assert_eq!(result["preimages"], json!(["a", "b", "c"]));
    assert_eq!(result["images"], json!(["g1", "g2", "g1*g2"]));
}

#[test]
fn json_with_the_relators_left_out_is_not_read_as_another_group() {
    let result = json(&["p-quotient", FREE, "--prime", "2", "--class", "7"], 0);
    assert_eq!((&result["largest"], &result["proved_infinite"]), (&json!(false), &json!(true)));
    assert!(result.get("relators").is_none());
    assert_eq!(run(&["order", &result.to_string()]).status, 2);
}

#[test]
fn a_limit_keeps_the_finished_classes() {
    let args = ["p-quotient", FREE, "--prime", "3", "--memory-limit", "2M"];
    let result = json(&args, 3);
    assert_eq!(result["ranks"].as_array().unwrap()[..5], [2, 3, 5, 8, 14]);
    let text = run(&args);
    assert!(text.stdout.contains("# class 5: rank 14, order 3^32"));
    assert!(text.stderr.contains("--memory-limit"));
}

#[test]
fn a_composite_prime_is_bad_input() {
    let refused = run(&["p-quotient", FREE, "--prime", "91"]);
    assert_eq!(refused.status, 2);
    assert!(refused.stderr.contains("91 is not a prime"));
}
