//! `cosetta multiplier`.

use serde_json::json;

use crate::support::{json, run};

#[test]
fn every_kind_of_group_is_taken() {
    for (group, torsion, bound) in [
        ("fixtures/multiplier/sylow-2-of-S32.txt", vec!["2"; 20], 25),
        ("<a,b | a^2, b^3, (a*b)^5>", vec!["2"], 3),
        ("a = (1,2,3,4,5)\nb = (4,5,6)", vec!["6"], 3),
        ("over GF(9)\na = [[1,1],[0,1]]\nb = [[1,0],[z,1]]", vec!["3"], 3),
    ] {
        let result = json(&["multiplier", group], 0);
        assert_eq!(
            (&result["torsion"], &result["relator_bound"]),
            (&json!(torsion), &json!(bound))
        );
    }
}

/// These relations look like those of a group of order 8, but they force `c = 1`.
#[test]
fn inconsistent_power_conjugate_relations_are_not_believed() {
    let result = json(&["multiplier", "<a,b,c | a^2 = b, b^2, c^2, [b,a] = c, [c,a], [c,b]>"], 0);
    assert_eq!((&result["order"], &result["torsion"]), (&json!("4"), &json!([])));
}

#[test]
fn an_unproved_number_of_generators_is_called_a_bound() {
    let group = "(1,2,3)\n(4,5,6)\n(1,2)(4,5)";
    assert_eq!(json(&["multiplier", group], 0)["generators_proved"], false);
    assert!(run(&["multiplier", group]).stdout.contains("at least 2 generators"));
}

#[test]
fn an_infinite_group_is_refused_with_the_reason() {
    let refused = run(&["multiplier", "<a,b | a^2, [a,b]>"]);
    assert_eq!(refused.status, 2);
    assert!(
        refused.stderr.contains("infinite: its abelianisation is C2 x Z"),
        "{}",
        refused.stderr
    );
}

#[test]
fn a_perfect_infinite_group_is_refused_too() {
    let refused = run(&["multiplier", "<a,b | a^2, b^3, (a*b)^7>", "--memory-limit", "32M"]);
    assert_eq!(
        (refused.status, refused.stderr.contains("infinite")),
        (2, true),
        "{}",
        refused.stderr
    );
}
