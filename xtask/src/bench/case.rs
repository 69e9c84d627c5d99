//! The cases of the benchmark, one to a line of `fixtures/bench/cases.jsonl`.

use anyhow::Context;
use cosetta_notation::{Group, read_group, read_words};
use cosetta_word::{Expr, Word};
use serde::Deserialize;

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Case {
    pub command: String,
    pub name: String,
    input: Input,
    #[serde(default)]
    pub options: Vec<String>,
    /// Each a program, and after a space its strategy, if it has any.
    pub peers: Vec<String>,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(untagged)]
enum Input {
    Text(String),
    /// An integer matrix with uniform entries from `-bound` to `bound`.
    RandomMatrix {
        rows: usize,
        columns: usize,
        bound: i64,
        seed: u64,
    },
}

/// A presentation and a subgroup, with powers multiplied out.
pub(super) struct Words {
    pub rank: usize,
    pub relators: Vec<Word>,
    pub subgroup: Vec<Word>,
}

pub(super) fn load() -> anyhow::Result<Vec<Case>> {
    let text = std::fs::read_to_string(crate::root().join("fixtures/bench/cases.jsonl"))?;
    let parse =
        |(line, number)| serde_json::from_str(line).with_context(|| format!("in case {number}"));
    let mut cases: Vec<Case> = text.lines().zip(1..).map(parse).collect::<Result<_, _>>()?;
    // GAP does not shorten its relators, so the fast effort is the like-for-like race.
    let is_present = |case: &Case| case.command == "present";
    let mut fast: Vec<Case> = cases.iter().filter(|case| is_present(case)).cloned().collect();
    fast.iter_mut().for_each(|case| case.options.extend(["--effort", "fast"].map(String::from)));
    let end = cases.iter().rposition(is_present).map_or(0, |last| last + 1);
    cases.splice(end..end, fast);
    Ok(cases)
}

impl Case {
    /// The command, with its effort if that is set.
    pub(super) fn title(&self) -> String {
        match self.option("--effort") {
            Ok(effort) => format!("{} --effort {effort}", self.command),
            Err(_) => self.command.clone(),
        }
    }

    pub(super) fn full_name(&self) -> String {
        format!("{}/{}", self.title(), self.name)
    }

    /// The input in plain notation.
    pub(super) fn text(&self) -> String {
        match self.input {
            Input::Text(ref text) => text.clone(),
            Input::RandomMatrix { rows, columns, bound, seed } => {
                let mut rng = fastrand::Rng::with_seed(seed);
                let row = |_| (0..columns).map(|_| rng.i64(-bound..=bound)).collect::<Vec<_>>();
                format!("{:?}", (0..rows).map(row).collect::<Vec<_>>())
            }
        }
    }

    pub(super) fn option(&self, flag: &str) -> anyhow::Result<&str> {
        let mut from_flag = self.options.iter().skip_while(|option| *option != flag);
        from_flag.nth(1).map(String::as_str).with_context(|| format!("the case needs {flag}"))
    }

    pub(super) fn group(&self) -> anyhow::Result<Group> {
        Ok(read_group(&self.text())?)
    }

    pub(super) fn words(&self) -> anyhow::Result<Words> {
        let Group::Presentation(presentation) = self.group()? else {
            anyhow::bail!("the case needs a presentation");
        };
        let subgroup =
            read_words(self.option("--subgroup").unwrap_or("1"), presentation.alphabet())?;
        Ok(Words {
            rank: presentation.rank(),
            relators: presentation.words(u64::MAX)?,
            subgroup: Expr::expand_all(&subgroup, u64::MAX)?,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_case_can_be_read() {
        for case in load().unwrap() {
            let readable = match &*case.command {
                "snf" => serde_json::from_str::<Vec<Vec<i64>>>(&case.text()).is_ok(),
                "present" | "express" | "growth" | "identify" => {
                    matches!(case.group(), Ok(Group::Permutations(..)))
                }
                _ => case.words().is_ok(),
            };
            assert!(readable && !case.peers.is_empty(), "{}", case.full_name());
        }
    }
}
