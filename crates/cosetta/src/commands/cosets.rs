//! `cosetta cosets`.

use cosetta_cayley_graph::CosetTable;
use cosetta_notation::{write_expr, write_word};
use cosetta_todd_coxeter::Options;
use cosetta_word::{Alphabet, Expr};

use super::prelude::*;
use crate::{Control, Cosets, KnownGroup, SubgroupSpec};

/// The memory that printing takes for each point of a permutation, and for each line besides
/// its text. Text is held up to three times: as a line, as a JSON value and as the output.
const BYTES_PER_POINT: u64 = 40;
const BYTES_PER_LINE: u64 = 128;
const COPIES_OF_TEXT: u64 = 3;

/// Enumerate the cosets of a subgroup.
///
/// Completes the coset table, and prints the index. With no subgroup, that is the order of
/// the group. Cosets are numbered from 1 in the order of their shortest representatives.
#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
#[non_exhaustive]
pub struct Request {
    /// The order in which cosets are defined; the table is the same for all.
    pub strategy: Strategy,
    /// Print the generators as permutations of the cosets, in a form that other commands read.
    pub permutations: bool,
    /// Print the shortest word in each coset.
    pub representatives: bool,
    /// Print the coset of each of these words; the subgroup is coset 1.
    #[schemars(title = "WORDS")]
    pub trace: Option<Text>,
    /// Print the permutations in this notation; in JSON, under `text`.
    #[schemars(extend("x-requires" = ["permutations"]))]
    pub to: Option<Notation>,
    /// The subgroup, which is otherwise trivial.
    #[serde(flatten)]
    pub subgroup: SubgroupChoice,
}

/// The order in which cosets are defined.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Strategy {
    /// Race mixed against hlt, over a cyclic subgroup if the table can be lifted from there.
    #[default]
    Auto,
    /// Close every relator at each coset in turn, with lookahead.
    Hlt,
    /// Draw every consequence of each definition, with preferred definitions.
    Felsch,
    /// As felsch, with some definitions made as in hlt.
    Mixed,
}

/// A coset enumeration.
#[derive(Debug, Default, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Answer {
    /// The number of cosets, if the enumeration finished.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub index: Option<usize>,
    /// The most cosets that were alive at once.
    pub max_cosets: usize,
    /// The number of cosets that were defined.
    pub total_cosets: u64,
    /// The strategy that was asked for, or the winner of the race.
    pub strategy: String,
    /// The coset of each word that was to be traced.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub traced: Option<Vec<Traced>>,
    /// The shortlex-least word in each coset.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub representatives: Option<Vec<String>>,
    /// The action on the cosets.
    #[serde(flatten)]
    pub action: Option<PrintedGroup>,
}

/// Where a word leads from the subgroup.
#[derive(Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Traced {
    /// The word.
    pub word: String,
    /// The number of its coset, from 1.
    pub coset: u32,
}

impl Question for Request {
    type Answer = Answer;

    const EXAMPLES: &'static str =
        "Example:\n  cosetta cosets '<a,b | a^2, b^3, (a*b)^5>' --subgroup 'a*b' --permutations";

    fn ask(&self, input: &Input, session: &Session<'_>) -> Result<Outcome<Answer>, Error> {
        let (group, subgroup) = self.subgroup.read(input, session)?;
        let (alphabet, control) = (group.alphabet(), session.control);
        let traced = self.trace.as_ref().map(|text| session.words("trace", text, alphabet));
        let traced = traced.transpose()?;
        let needs_table = traced.is_some() || self.representatives || self.permutations;
        let (mut answer, table) = match self.enumerate(&group, subgroup, needs_table, session)? {
            (answer, Ok(Some(table))) => (answer, table),
            (answer, ending) => {
                let reached = format!("after defining {}", counted(answer.total_cosets, "coset"));
                return Ok(Outcome::unless_stopped(answer, ending.err()).reached(reached));
            }
        };
        let _table = control.reserve(table.bytes())?;
        answer.traced = traced.map(|words| trace(&words, &table, alphabet, control)).transpose()?;
        if self.representatives {
            answer.representatives = Some(representatives(&table, alphabet, control)?);
        }
        if self.permutations {
            let _text = control.reserve((table.index() * table.rank()) as u64 * BYTES_PER_POINT)?;
            let action = Group::Permutations(alphabet.clone(), table.permutations());
            answer.action = Some(PrintedGroup::new(action, self.to)?.under(answer.lines()));
        }
        Ok(Outcome::answered(answer))
    }

    fn group(answer: &Answer) -> Option<&Group> {
        answer.action.as_ref().map(PrintedGroup::group)
    }
}

impl Request {
    /// The statistics, and the table if it is needed, or the limit that came first.
    fn enumerate(
        &self,
        group: &KnownGroup,
        subgroup: Option<SubgroupSpec>,
        needs_table: bool,
        session: &Session<'_>,
    ) -> Result<(Answer, Result<Option<CosetTable>, Stop>), Error> {
        let options = Options::default().with_strategy(self.strategy.into());
        let is_hopeless = subgroup.is_none();
        let subgroup = &subgroup.unwrap_or_else(SubgroupSpec::trivial);
        let on_infinite = || {
            let so = if is_hopeless { "the table cannot close" } else { "the index may be too" };
            session.note(&format!("the group is infinite, so {so}; `order` gives the proof"));
            // A program, or whoever sets a time limit, may want to see how far the enumeration gets.
            let is_watched = session.medium() == Medium::Terminal;
            is_hopeless && is_watched && session.control.remaining_time().is_none()
        };
        let enumerate = |control: &Control| {
            Ok(if needs_table {
                let found = questions::cosets(group, subgroup, &options, control)?;
                summarise(found, |table| (table.index(), Some(table)))
            } else {
                let found = questions::count_cosets(group, subgroup, &options, control)?;
                summarise(found, |index| (index, None))
            })
        };
        let (found, gave_up) =
            questions::unless_infinite(group, session.control, on_infinite, enumerate);
        match found {
            Ok((answer, Err(Stop::Cancelled))) if gave_up => {
                Ok((answer, Err(Stop::Size("there are infinitely many cosets".into()))))
            }
            other => other,
        }
    }
}

fn summarise<T>(
    found: Cosets<T>,
    split: impl FnOnce(T) -> (usize, Option<CosetTable>),
) -> (Answer, Result<Option<CosetTable>, Stop>) {
    let statistics = *found.statistics();
    let result = found.into_result().map(split);
    let answer = Answer {
        index: result.as_ref().ok().map(|&(index, _)| index),
        max_cosets: statistics.max_cosets,
        total_cosets: statistics.total_cosets,
        strategy: statistics.strategy.to_string(),
        ..Answer::default()
    };
    (answer, result.map(|(_, table)| table))
}

fn trace(
    words: &[Expr],
    table: &CosetTable,
    alphabet: &Alphabet,
    control: &Control,
) -> Result<Vec<Traced>, Error> {
    let expanded = Expr::expand_all(words, control.available_memory())?;
    let traced = words.iter().zip(expanded).map(|(expr, word)| Traced {
        word: write_expr(expr, alphabet),
        coset: table.trace(0, &word) + 1,
    });
    Ok(traced.collect())
}

fn representatives(
    table: &CosetTable,
    alphabet: &Alphabet,
    control: &Control,
) -> Result<Vec<String>, Stop> {
    let mut memory = control.reserve(table.index() as u64 * BYTES_PER_LINE)?;
    let (tree, mut ticker) = (table.spanning_tree(), control.ticker());
    let write = |coset| {
        let word = tree.representative(coset);
        let text = write_word(&word, alphabet);
        ticker.tick(word.len())?;
        memory.resize(memory.bytes() + text.len() as u64 * COPIES_OF_TEXT)?;
        Ok(text)
    };
    table.cosets().map(write).collect()
}

impl From<Strategy> for cosetta_todd_coxeter::Strategy {
    fn from(strategy: Strategy) -> Self {
        match strategy {
            Strategy::Auto => Self::Auto,
            Strategy::Hlt => Self::Hlt,
            Strategy::Felsch => Self::Felsch,
            Strategy::Mixed => Self::Mixed,
        }
    }
}

impl Answer {
    fn lines(&self) -> impl Iterator<Item = String> {
        let (defined, most) = (counted(self.total_cosets, "coset"), self.max_cosets);
        let summary = self
            .index
            .map(|index| format!("index {index}: {defined} defined, at most {most} at once"));
        let traced = self.traced.iter().flatten();
        let traced = traced.map(|Traced { word, coset }| format!("{word} is in coset {coset}"));
        let words = self.representatives.iter().flatten().zip(1..);
        let words = words.map(|(word, coset)| format!("coset {coset}: {word}"));
        summary.into_iter().chain(traced).chain(words)
    }
}

impl fmt::Display for Answer {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.action {
            Some(action) => action.fmt(out),
            None => write_lines(out, self.lines()),
        }
    }
}
