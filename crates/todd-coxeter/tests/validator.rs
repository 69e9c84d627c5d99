use cosetta_cayley_graph::CosetTable;
use cosetta_control::Control;
use cosetta_todd_coxeter::{Invalid, Strategy, validate};

use crate::support::{Problem, options};

fn check(table: &CosetTable, presentation: &str, subgroup: &str) -> Result<(), Invalid> {
    let problem = Problem::read(presentation, subgroup);
    validate(table, &problem.relators, &problem.subgroup, &Control::unlimited())
}

#[test]
fn each_fault_is_named() {
    let table =
        Problem::read("<a,b | a^2, b^3, (a*b)^5>", "b").solve(&options(Strategy::Hlt)).table;
    assert_eq!(check(&table, "<a,b | a^4, (a*b)^5000>", "b^-1"), Ok(()));
    assert_eq!(
        check(&table, "<a,b | a^2, b^2>", ""),
        Err(Invalid::Relator { position: 1, coset: 1 })
    );
    assert_eq!(check(&table, "<a,b | >", "b, a"), Err(Invalid::SubgroupGenerator { position: 1 }));
    assert_eq!(check(&table, "<a,b,c | c>", ""), Err(Invalid::UnknownGenerator));
}

#[test]
fn rows_that_are_no_transitive_action_are_refused() {
    for rows in [vec![0, 0, 1, 1], vec![1, 1, 1, 0], vec![5, 1, 0, 0], vec![]] {
        let table = CosetTable::from_trusted_rows(vec![0, 1], rows);
        assert_eq!(check(&table, "<a | >", ""), Err(Invalid::NotAnAction));
    }
}
