//! `cosetta snf`.

use cosetta::notation::read_integer_matrix;
use cosetta::smith_normal_form::Matrix;
use serde_json::{Value, json};

use crate::support::{json, run};

const EXAMPLE: &str = "[[2,4,4],[-6,6,12],[10,-4,-16]]";

fn matrix(text: &str) -> Matrix {
    let read = read_integer_matrix(text).unwrap();
    Matrix::from_triples(read.rows, read.columns, read.entries)
}

fn from_json(rows: &Value) -> Matrix {
    matrix(&rows.to_string().replace('"', ""))
}

/// The values are those that GAP and PARI give.
#[test]
fn a_boundary_matrix_is_read_from_matrix_market() {
    let file = "fixtures/smith/matching-9.mtx";
    let result = json(&["snf", file], 0);
    assert_eq!((&result["rank"], &result["torsion"]), (&json!(875), &json!(vec!["3"; 8])));
    assert_eq!(
        run(&["snf", file]).stdout,
        "rank 875\ninvariant factors: 1 (867 times), 3 (8 times)\n"
    );
}

#[test]
fn the_printed_transforms_give_the_form() {
    let result = json(&["snf", EXAMPLE, "--transforms"], 0);
    let product = from_json(&result["left"]).product(&matrix(EXAMPLE)).unwrap();
    let product = product.product(&from_json(&result["right"])).unwrap();
    assert_eq!(product.to_string(), "[[2,0,0],[0,6,0],[0,0,12]]");

    let result = json(&["snf", EXAMPLE, "--transforms", "--hermite"], 0);
    let product = from_json(&result["left"]).product(&matrix(EXAMPLE)).unwrap();
    assert_eq!(product, from_json(&result["hermite"]));
    assert_eq!(product.to_string(), "[[2,4,4],[0,6,0],[0,0,12]]");
}

#[test]
fn sparse_output_reads_back() {
    let printed = run(&["snf", EXAMPLE, "--hermite", "--sparse"]).stdout;
    let market = printed.strip_prefix("rank 3\n").unwrap();
    assert_eq!(matrix(market).to_string(), "[[2,4,4],[0,6,0],[0,0,12]]");
}

#[test]
fn ragged_rows_are_bad_input_and_a_tight_budget_is_undecided() {
    assert_eq!(run(&["snf", "[[1,2],[3]]"]).status, 2);
    let args = ["snf", "fixtures/smith/matching-9.mtx", "--transforms", "--memory-limit", "20M"];
    let refused = run(&[&args[..], &["--json"]].concat());
    assert_eq!((refused.status, refused.stderr.contains("--sparse")), (3, true));
    assert_eq!(json(&[&args[..], &["--sparse"]].concat(), 0)["right"]["rows"], 1260);
}
