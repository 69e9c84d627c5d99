//! Certificates: proofs that relators define a group, and their checker.
//!
//! The format is specified in `docs/certificates.md`. The checker, `check`, `closure`, `orbit`
//! and `rule`, calls neither the search for presentations nor the coset enumerator.

mod check;
mod closure;
mod orbit;
mod rule;
#[cfg(test)]
mod tests;
#[cfg(test)]
mod tests_of_rules;
mod write;

use std::hash::Hasher;

use serde::{Deserialize, Serialize};

use super::bruhat::Bruhat;
pub use check::{Certified, Rejection};

const FORMAT: &str = "cosetta-certificate";
/// Version 1 has no program and no rule. It is written whenever it suffices.
const LATEST_VERSION: u32 = 2;

/// Generator numbers counted from 1, negative for inverses.
type Letters = Vec<i64>;

/// Pairs of a vertex and a letter: each hangs a new vertex on the tree that starts as vertex 0.
type Tree = Vec<(u32, i64)>;

/// A claim that relators define a group, with its proof. Until [`check`](Self::check) passes,
/// nothing in it is known to be true.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Certificate {
    format: String,
    version: u32,
    order: String,
    generators: Vec<String>,
    /// The generators as words in the group's own, unless they are the group's own.
    definitions: Option<Vec<Letters>>,
    stages: Vec<Stage>,
    /// Named words, which are further generators of the first stage.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    program: Vec<Letters>,
    /// What presents the last stage's subgroup.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    rule: Option<Box<Rule>>,
    digest: String,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Stage {
    relators: Vec<Letters>,
    lemmas: Vec<Lemma>,
    /// Words that get letters of their own in the rest of the stage.
    extra: Vec<Letters>,
    subgroup: Vec<Letters>,
    index: u64,
    loops: Vec<Letters>,
    tree: Tree,
    stabilisers: Vec<Stabiliser>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Stabiliser {
    vertex: u32,
    loops: Vec<Letters>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Lemma {
    word: Letters,
    /// Positions in the stage's relators followed by its lemmas.
    uses: Vec<usize>,
    tree: Tree,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Rule {
    relators: Vec<Letters>,
    reason: Reason,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename_all = "lowercase")]
enum Reason {
    Carmichael { degree: usize, symmetric: bool, t: i64, c: i64, conjugates: Letters },
    Sunday { prime: usize, s: i64, t: i64 },
    Bruhat { x: i64, h: i64, t: i64, numbers: Bruhat },
    Extension(Box<Extension>),
}

/// The stored form of [`super::rule::Extension`], which says what the fields mean.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Extension {
    factor: Part,
    factor_rank: usize,
    conjugators: Vec<Letters>,
    movers: Letters,
    moves: Vec<Vec<Move>>,
    commuting: Vec<usize>,
    quotient: Part,
    quotient_images: Vec<Vec<u32>>,
}

/// A proof of its own, whose generators are these letters of the rule.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Part {
    letters: Letters,
    stages: Vec<Stage>,
    rule: Option<Box<Rule>>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Move {
    to: usize,
    images: Vec<Letters>,
}

/// The text is not a certificate that this version can read.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Unreadable(String);

impl Certificate {
    /// Reads the stored form.
    pub fn from_json(text: &[u8]) -> Result<Self, Unreadable> {
        #[derive(Deserialize)]
        struct Header {
            format: String,
            version: u32,
        }
        let malformed = |error| Unreadable(format!("not a certificate: {error}"));
        let header: Header = serde_json::from_slice(text).map_err(malformed)?;
        if header.format != FORMAT {
            return Err(Unreadable(format!(
                "not a certificate: its format is `{}`",
                header.format
            )));
        }
        if !(1..=LATEST_VERSION).contains(&header.version) {
            let found = header.version;
            return Err(Unreadable(format!(
                "the certificate has version {found}, and this program reads versions 1 to {LATEST_VERSION}"
            )));
        }
        serde_json::from_slice(text).map_err(malformed)
    }

    /// The stored form: one JSON object.
    pub fn to_json(&self) -> String {
        serde_json::to_string(self).expect("lists of numbers and strings always serialise")
    }

    /// The first version that has all that the certificate uses.
    fn least_version(&self) -> u32 {
        if self.program.is_empty() && self.rule.is_none() { 1 } else { 2 }
    }

    /// FNV-1a of the contents. It notices edits that leave a valid proof, and no claim rests on it.
    fn expected_digest(&self) -> String {
        let Self { order, generators, definitions, stages, program, rule, .. } = self;
        let contents = match self.version {
            1 => serde_json::to_vec(&(order, generators, definitions, stages)),
            _ => serde_json::to_vec(&(order, generators, definitions, stages, program, rule)),
        };
        let mut hasher = fnv::FnvHasher::default();
        hasher.write(&contents.unwrap_or_default());
        format!("{:016x}", hasher.finish())
    }
}
