//! Numbers, lists and permutations as they read in a sentence.

use std::fmt::Display;

use cosetta_notation::write_word;
use cosetta_perm::Perm;
use cosetta_word::{Alphabet, Word};
use dashu_int::UBig;

/// `1 class`, `2 classes`.
pub(crate) fn count(number: impl Display, noun: &str) -> String {
    let number = number.to_string();
    match (number.as_str(), noun.ends_with('s')) {
        ("1", _) => format!("1 {noun}"),
        (_, true) => format!("{number} {noun}es"),
        (_, false) => format!("{number} {noun}s"),
    }
}

/// `a`, `a and b`, `a, b and c`.
pub(crate) fn list(items: impl IntoIterator<Item = impl Display>) -> String {
    let items: Vec<_> = items.into_iter().map(|item| item.to_string()).collect();
    match items.split_last() {
        Some((last, rest)) if !rest.is_empty() => format!("{} and {last}", rest.join(", ")),
        _ => items.concat(),
    }
}

/// A lower bound: the number itself, or if it is long its first digits, rounded down.
pub(crate) fn rounded_down(number: &UBig) -> String {
    const MOST_DIGITS: usize = 24;
    let digits = number.to_string();
    if digits.len() <= MOST_DIGITS {
        return digits;
    }
    format!("{}.{} * 10^{}", &digits[..1], &digits[1..3], digits.len() - 1)
}

/// The text with its first letter in upper case.
pub(crate) fn capitalised(text: &str) -> String {
    let mut characters = text.chars();
    characters
        .next()
        .map(|first| first.to_uppercase().chain(characters).collect())
        .unwrap_or_default()
}

/// `a^2, a*b`.
pub(crate) fn words(words: &[Word], alphabet: &Alphabet) -> String {
    words.iter().map(|word| write_word(word, alphabet)).collect::<Vec<_>>().join(", ")
}

/// `a = (1,2), b = (1,2,3)`.
pub(crate) fn assignment(generators: &[Perm], alphabet: &Alphabet) -> String {
    let equations = alphabet.names().zip(generators).map(|(name, perm)| format!("{name} = {perm}"));
    equations.collect::<Vec<_>>().join(", ")
}
