//! Inputs at the limits are read, and short inputs that would grow huge are refused.

use cosetta_control::{Control, Limits, Stop};
use cosetta_notation::{ReadError, Reader, Target, read_group, write_group, write_group_for};
use cosetta_word::Alphabet;

// As the manual states them.
const DEGREE: usize = 1 << 25;
const DIGITS: usize = 100_000;
const DIMENSION: usize = 1024;
const NESTING: usize = 256;

fn assert_refused(text: &str, cause: &str) {
    let Err(error) = read_group(text) else { panic!("{:.80} was read", text) };
    assert!(error.message().contains(cause), "{error}");
    assert!(error.to_string().len() < 500, "the message quotes too much");
}

#[test]
fn nesting_is_read_up_to_the_limit() {
    let nested = |depth| format!("<a,b | {}a{}>", "(b*".repeat(depth), ")^2".repeat(depth));
    let group = read_group(&nested(NESTING)).unwrap();
    assert_eq!(write_group(&group), nested(NESTING));
    assert_refused(&nested(NESTING + 1), "nested too deeply");
}

#[test]
fn every_way_of_nesting_is_bounded() {
    let many = |text: &str| text.repeat(20_000);
    let free = "F := FreeGroup(2);; w := F.1;; l := [];;";
    let deep = [
        format!("<a | {}", many("[")),
        format!("<a | a{}>", many("^a")),
        format!("<a | {}a>", many("a^{")),
        format!("<a | [a{}]>", many(",a")),
        format!("gr: a; rel: a{};", many("'")),
        format!("gr: 1; rel: {}1;", many("-")),
        format!("Group({}", many("(")),
        format!("G := Group({}1{});", many("f("), many(")")),
        format!("G = FreeGroup({}1)", many("~")),
        format!("{free}{}", many("w := w^2;")),
        format!("{free}{}", many("l := [l];")),
        format!("{free}{}", many("l := [l[1]^2];").replacen("l[1]", "w", 1)),
    ];
    for text in deep {
        assert_refused(&text, "nested too deeply");
    }
}

#[test]
fn short_scripts_cannot_make_huge_values() {
    let free = "F := FreeGroup(2);; w := F.1*F.2;; l := [w];;";
    assert_refused(&format!("{free}{}", "w := w*w;".repeat(60)), "copied");
    assert_refused("G := Group(PermList([1..1000000000000]));", "copied");
    assert_refused("G := FreeGroup(1000000000000);", "too many generators");
    assert_refused("gr: 1000000000000;", "too many generators");
    assert_refused("over Z\na = [[10^1000000000]]", "too many digits");
    assert_refused(&format!("over Z\na = [[{}]]", "1".repeat(DIGITS + 1)), "too many digits");
    assert_refused(&format!("(1,{})", DEGREE + 1), "limit on the degree");
    assert_refused(&format!("(1,{DEGREE}),").repeat(100), "too many images");
    assert_refused("12 1 99999999999 1\n1", "too many points");
    assert_refused(&format!("over Z\n[{}]", "[1],".repeat(DIMENSION + 1)), "too many rows");
}

#[test]
fn no_part_of_a_script_is_evaluated_twice() {
    let nested = format!("{}2{}", "f((1+0, ".repeat(100), "))".repeat(100));
    assert_refused(&format!("G := Group({nested});"), "not evaluated");
}

#[test]
fn commutators_are_not_spelt_out_without_bound() {
    let group = read_group(&format!("<a,b | [a{}]>", ",b".repeat(100))).unwrap();
    assert!(write_group_for(Target::Gap, &group, None).unwrap().len() < 2000);
    assert!(
        write_group_for(Target::Sympy, &group, None).unwrap_err().message().contains("too long")
    );
}

/// What stops each reader on a long input of each kind, or on a short one that makes a large value.
fn stops(control: &Control) -> Vec<Option<ReadError>> {
    let many = |text: &str| text.repeat(40_000);
    let reader = Reader::new(control);
    let groups = [
        format!("<a,b | {}a>", many("(a*b)^2, ")),
        format!("<a,b | {}>", many("abAB")),
        format!("<a,b | {}a>", many("a², ")),
        format!("F := FreeGroup(2);; G := F / [F.1];; Print([{}1]);", many("F.1^2, ")),
        format!("gr: a; rel: {}a;", many("a2, ")),
        format!("{{\"generators\": [\"a\"], \"relators\": [{}\"a\"]}}", many("\"a\", ")),
        format!("12 1 2 40000\n{}", many("2 1\n")),
        many("2 1\n"),
        "(1,1000000)".to_owned(),
        "gr: 100000;".to_owned(),
        "G := FreeGroup(100000);".to_owned(),
        "G := Group(PermList([1..1000000]));".to_owned(),
    ];
    let matrices = [many("1 2 3\n"), format!("40000 1 M\n{}0 0 0", many("1 1 1\n"))];
    let groups = groups.iter().map(|text| reader.group(text.as_bytes()).err());
    let matrices = matrices.iter().map(|text| reader.integer_matrix(text.as_bytes()).err());
    let words = reader.words(many("a^2, ").as_bytes(), &Alphabet::standard(1)).err();
    groups.chain(matrices).chain([words]).collect()
}

#[test]
fn every_reader_obeys_its_budget() {
    let control = Control::new(Limits::default().with_memory(1 << 20));
    for (case, stop) in stops(&control).into_iter().enumerate() {
        assert!(matches!(stop, Some(ReadError::Stopped(Stop::Memory { .. }))), "{case}: {stop:?}");
    }
    assert_eq!(control.available_memory(), 1 << 20);
    control.cancel();
    for (case, stop) in stops(&control).into_iter().enumerate() {
        assert_eq!(stop, Some(ReadError::Stopped(Stop::Cancelled)), "{case}");
    }
}
