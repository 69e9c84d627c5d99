//! `cosetta order`.

use crate::support::{json, run};

#[test]
fn every_kind_of_group_has_an_order() {
    for (input, order) in [
        ("a = (1,2)\nb = (1,2,3,4,5)", "120"),
        ("over GF(9)\na = [[z,0],[0,1]]\nb = [[-1,1],[-1,0]]", "5760"),
        ("over Z/4\na = [[0,1],[1,0]]\nb = [[1,1],[0,1]]\nc = [[3,0],[0,1]]", "96"),
        ("over Q\na = [[2/3,-7/6],[2/3,1/3]]\nb = [[-1/3,4/3],[2/3,1/3]]", "12"),
        ("over Z\na = [[0,1],[-1,0]]\nb = [[0,-1],[1,1]]", "infinite"),
        ("<a,b | a^2 = b^3 = (a*b)^5>", "2280"),
        ("<a,b | a^2, b^3, (a*b)^7>", "infinite"),
    ] {
        assert_eq!(json(&["order", input], 0)["order"], order, "{input}");
        assert_eq!(run(&["order", input]).stdout.lines().next(), Some(order));
    }
}

#[test]
fn a_limit_gives_undecided_and_no_order() {
    let higman = "<a,b,c,d | a^b = a^2, b^c = b^2, c^d = c^2, d^a = d^2>";
    let result = json(&["order", higman, "--time-limit", "0.2"], 3);
    assert_eq!((&result["limit"], result.get("order")), (&"time".into(), None));
}
