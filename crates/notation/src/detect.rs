//! Tells the dialect of a text without comments, by marks that no other dialect has.

use crate::Dialect;
use crate::forms::{ace, anupq, labelled, meataxe};
use crate::text::latex;

const SYMPY: [&str; 3] = ["sympy", "free_group(", "FpGroup("];
const SAGE: [&str; 6] = [
    ".<",
    "FreeGroup(",
    "PermutationGroup(",
    "MatrixGroup(",
    "matrix(",
    "PermutationGroupElement(",
];
const MAGMA: [&str; 4] = ["Group<", "quo<", "sub<", ">:="];
const GAP: [&str; 6] =
    ["Group(", "GroupByGenerators(", "GroupWithGenerators(", "PermList(", "Z(", "ZmodnZ"];

pub(crate) fn detect(text: &str) -> Dialect {
    // The spaces that may stand between the parts of a mark are of no help.
    let dense: String = text.split_ascii_whitespace().collect();
    let has = |marks: &[&str]| marks.iter().any(|mark| dense.contains(mark));
    let assigns_with_colon = dense.contains(":=");
    if ace::is_ace(text) {
        Dialect::Ace
    } else if labelled::is_labelled(text) {
        Dialect::Snappy
    } else if anupq::is_anupq(text) {
        Dialect::Anupq
    } else if meataxe::is_numeric(text) {
        Dialect::Meataxe
    } else if is_magma(text, &dense) {
        Dialect::Magma
    } else if !assigns_with_colon && (has(&SYMPY) || is_sympy_permutation(&dense)) {
        Dialect::Sympy
    } else if !assigns_with_colon && is_sage(&dense) {
        Dialect::Sage
    } else if has(&GAP)
        && !dense.contains("\\mid")
        && (assigns_with_colon || !has_plain_names(&dense))
    {
        Dialect::Gap
    } else if latex::is_latex(text) {
        Dialect::Latex
    } else if assigns_with_colon && dense.contains(';') && !dense.contains('|') {
        Dialect::Gap
    } else {
        Dialect::Plain
    }
}

fn is_magma(text: &str, dense: &str) -> bool {
    // Sage prints `Finitely presented group < a | a^2 >`, and a title may end in `Group`.
    let is_constructor = |mark: &&str| {
        let name = mark.trim_end_matches('<');
        dense.contains(mark)
            && text.match_indices(name).any(|(at, _)| {
                let before =
                    text[..at].trim_end_matches(|c: char| c.is_alphabetic()).trim_end_matches(' ');
                text[at + name.len()..].trim_start_matches(' ').starts_with('<')
                    && (before.is_empty() || before.ends_with(['=', '(', ';', '\n']))
            })
    };
    MAGMA[..3].iter().any(is_constructor)
        || dense.contains(MAGMA[3])
        || dense.contains(":=") && dense.contains(")!")
}

/// Sage also has `Permutation`, but never with bare points or the point 0.
fn is_sympy_permutation(dense: &str) -> bool {
    let has_zero =
        ["[0,", ",0,", ",0]", "(0,", ",0)", "(0"].iter().any(|zero| dense.contains(zero));
    let has_bare_points =
        dense.split("Permutation(").skip(1).any(|it| it.starts_with(|c: char| c.is_ascii_digit()));
    has_bare_points
        || has_zero && (dense.contains("Permutation(") || dense.contains("PermutationGroup("))
}

fn is_sage(dense: &str) -> bool {
    // `FreeGroup(2)` alone is GAP's as much as Sage's.
    let is_shared = dense.starts_with("FreeGroup(") && !dense.contains('\'');
    !is_shared && SAGE.iter().chain(&["Permutation("]).any(|mark| dense.contains(mark))
}

/// Whether generators are named with `=`, as in `a = [[Z(3), 0], [0, 1]]`.
fn has_plain_names(dense: &str) -> bool {
    let after_name = dense.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_');
    after_name.starts_with('=') || dense.starts_with("over")
}
