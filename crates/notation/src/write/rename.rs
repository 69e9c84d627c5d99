//! The names under which a target can take the generators.

use std::collections::HashSet;

use cosetta_word::Alphabet;

use super::Target;
use crate::names::is_name;
use crate::text::greek_name;

#[rustfmt::skip]
const GAP_WORDS: &[&str] = &[
    "and", "atomic", "break", "continue", "do", "elif", "else", "end", "false", "fi", "for",
    "function", "if", "in", "local", "mod", "not", "od", "or", "quit", "readonly", "readwrite",
    "rec", "repeat", "return", "then", "true", "until", "while", "fail", "infinity", "last",
    "last2", "last3", "time", "memory_allocated", "E", "X", "Z",
];
#[rustfmt::skip]
const MAGMA_WORDS: &[&str] = &[
    "_", "adj", "and", "assert", "assert2", "assert3", "assigned", "break", "by", "case", "cat",
    "catch", "clear", "cmpeq", "cmpne", "continue", "declare", "default", "delete", "diff", "div",
    "do", "elif", "else", "end", "eq", "error", "eval", "exists", "exit", "false", "for", "forall",
    "forward", "fprintf", "freeze", "function", "ge", "gt", "if", "iload", "import", "in",
    "intrinsic", "is", "join", "le", "load", "local", "lt", "meet", "mod", "ne", "not", "notadj",
    "notin", "notsubset", "or", "print", "printf", "procedure", "quit", "random", "read", "readi",
    "repeat", "require", "requirege", "requirerange", "restore", "return", "save", "sdiff",
    "select", "subset", "then", "time", "to", "true", "try", "until", "vprint", "vprintf", "vtime",
    "when", "where", "while", "xor", "sub", "quo",
];
#[rustfmt::skip]
const PYTHON_WORDS: &[&str] = &[
    "and", "as", "assert", "async", "await", "break", "class", "continue", "def", "del", "elif",
    "else", "except", "finally", "for", "from", "global", "if", "import", "in", "is", "lambda",
    "nonlocal", "not", "or", "pass", "raise", "return", "try", "while", "with", "yield", "print",
    "matrix", "free_group", "mod",
];

/// The generators' names in a target, and the other names that its text needs.
pub(super) struct Naming {
    pub(super) names: Vec<String>,
    /// `old is new`, for each name that changed.
    pub(super) changes: Vec<String>,
    taken: HashSet<String>,
}

impl Naming {
    pub(super) fn new(alphabet: &Alphabet, target: Target) -> Self {
        let kept = alphabet.names().filter(|name| accepts(target, name));
        let taken = kept.map(String::from).collect();
        let mut naming = Self { names: Vec::new(), changes: Vec::new(), taken };
        let is_numbered = target == Target::Ace && alphabet.len() > ('a'..='z').count();
        for (index, name) in alphabet.names().enumerate() {
            let new = match target {
                _ if is_numbered => (index + 1).to_string(),
                _ if accepts(target, name) => name.to_owned(),
                Target::Ace => naming.first_free(
                    name.to_lowercase()
                        .chars()
                        .take(1)
                        .chain('a'..='z')
                        .filter(char::is_ascii_lowercase)
                        .map(String::from),
                ),
                _ => {
                    let ascii = in_ascii(name);
                    let spellings = [ascii.clone(), format!("g_{ascii}")];
                    let numbered = (index + 1..).map(|number| format!("g{number}"));
                    naming.first_free(
                        spellings.into_iter().filter(|it| accepts(target, it)).chain(numbered),
                    )
                }
            };
            if new != name {
                naming.changes.push(format!("{name} is {new}"));
            }
            naming.names.push(if target == Target::Latex { in_latex(&new) } else { new });
        }
        naming
    }

    /// A variable called `wanted`, or nearly so if a generator has that name.
    pub(super) fn variable(&mut self, wanted: &str) -> String {
        let numbered = (0..).map(|number| format!("{wanted}{number}"));
        self.first_free([wanted.to_owned()].into_iter().chain(numbered))
    }

    fn first_free(&mut self, mut candidates: impl Iterator<Item = String>) -> String {
        let free = candidates.find(|name| self.taken.insert(name.clone()));
        free.expect("there are more candidates than generators")
    }
}

fn accepts(target: Target, name: &str) -> bool {
    let reserved = match target {
        Target::Plain | Target::Latex => return is_name(name),
        Target::Ace => return matches!(name.as_bytes(), [b'a'..=b'z']),
        Target::Gap => GAP_WORDS,
        Target::Magma => MAGMA_WORDS,
        Target::Sage | Target::Sympy => PYTHON_WORDS,
    };
    // A longer name with a capital or an underscore in front may be one of the system's own.
    let is_indexed_letter = name.chars().skip(1).all(|c| c.is_ascii_digit() || c == '_');
    let starts_well = name.starts_with(|c: char| {
        c.is_ascii_lowercase() || c.is_ascii_uppercase() && is_indexed_letter
    });
    starts_well
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
        && !reserved.contains(&name)
}

fn in_ascii(name: &str) -> String {
    let mut ascii = String::new();
    for c in name.chars() {
        match greek_name(c) {
            Some(spelt) => ascii.push_str(spelt),
            None if c == '\'' => ascii.push_str("_prime"),
            None if c.is_ascii_alphanumeric() || c == '_' => ascii.push(c),
            None => {}
        }
    }
    ascii
}

fn in_latex(name: &str) -> String {
    let unprimed = name.trim_end_matches('\'');
    let stem = unprimed.trim_end_matches(|c: char| c.is_ascii_digit());
    let (index, primes) = (&unprimed[stem.len()..], &name[unprimed.len()..]);
    let stem = match stem.chars().collect::<Vec<_>>()[..] {
        [letter] if let Some(greek) = greek_name(letter) => format!("\\{greek}"),
        [letter] if letter != '_' => letter.to_string(),
        _ => format!("\\mathit{{{}}}", stem.replace('_', "\\_")),
    };
    let named = if index.is_empty() { stem } else { format!("{stem}_{{{index}}}") };
    format!("{named}{primes}")
}
