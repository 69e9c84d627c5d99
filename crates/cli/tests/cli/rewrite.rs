//! `cosetta rewrite`.

use serde_json::Value;

use crate::support::{json, run};

const S7: &str = "<a,b | a^2, b^7, (b*a)^6, (b*a*b^-1*a)^3, (b^2*a*b^-2*a)^2>";
const S7_ON_POINTS: &str = "a = (1,2)\nb = (1,2,3,4,5,6,7)";

fn rewrite(group: &str, subgroup: &str, word: &str, status: i32) -> Value {
    json(&["rewrite", group, "--subgroup", subgroup, "--word", word], status)
}

#[test]
fn a_member_is_the_same_permutation_in_the_new_generators() {
    let word = "a*b^3*a*b^-2*a*b*a";
    for group in [S7, S7_ON_POINTS] {
        let found = rewrite(group, "b, a*b*a", word, 0);
        let spelt = found["word"].as_str().unwrap().replace("h1", "(b)").replace("h2", "(a*b*a)");
        rewrite(S7_ON_POINTS, "1", &format!("{spelt}*({word})^-1"), 0);
    }
}

#[test]
fn an_odd_permutation_is_no_member_of_the_alternating_group() {
    for group in [S7, S7_ON_POINTS] {
        assert_eq!(rewrite(group, "b, a*b*a", "b*a*b", 1)["member"], false);
    }
    assert_eq!(rewrite(S7, "a, a^b", "a^(b^2)", 1)["member"], false);
}

#[test]
fn infinite_index_is_no_obstacle_to_easy_answers() {
    assert_eq!(rewrite("<a,b | [a,b]>", "a^2", "b*a^4*b^-1", 0)["word"], "h1^2");
    rewrite("<a,b | [a,b]>", "a^2", "b", 1);
    rewrite("<a,b | >", "a", "b*a*b^-1", 1);
}

#[test]
fn a_subgroup_not_named_by_words_shows_its_generators() {
    let run = run(&["rewrite", S7, "--derived", "--word", "[a,b]"]);
    assert!(run.status == 0 && run.stdout.contains("\nh1 = "), "{}", run.stdout);
}

#[test]
fn a_word_too_long_to_write_is_given_as_a_program() {
    let group = "<a,b | a^b = a^2>";
    assert_eq!(rewrite(group, "a", "a^(b^7)", 0)["word"], "h1^128");
    let found = rewrite(group, "a", "a^(b^24)", 0);
    let lines = found["program"].as_array().unwrap();
    assert!(found.get("word").is_none() && lines.len() <= 24, "{found}");
}

#[test]
fn only_one_word_is_taken() {
    let run = run(&["rewrite", S7, "--subgroup", "b", "--word", "a, b"]);
    assert!(run.status == 2 && run.stderr.contains("one word"), "{}", run.stderr);
}
