//! The parts of a listing as they are printed and, in a shard, stored.

use cosetta::SubgroupClass;
use cosetta::low_index::{Shard, Summary};
use cosetta::word::Alphabet;
use serde::{Deserialize, Serialize};

use crate::printing::{strings, words};
use crate::report::counted;

pub(super) const SHARD_FORMAT: &str = "cosetta low-index shard";
pub(super) const SHARD_VERSION: u64 = 1;

/// What was asked, apart from the relators.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Question {
    pub generators: Vec<String>,
    pub max_index: usize,
    pub normal: bool,
    pub containing: Vec<String>,
    pub count: bool,
}

impl Question {
    /// Whether the classes are all of them, so that their numbers can name them elsewhere.
    pub(super) fn is_unrestricted(&self) -> bool {
        !self.normal && self.containing.is_empty()
    }
}

#[derive(Serialize, Deserialize)]
pub(super) struct ShardHeader {
    format: String,
    version: u64,
    pub part: String,
    pub group: String,
    pub search: Question,
}

impl ShardHeader {
    pub(super) fn new(shard: Shard, group: String, search: Question) -> Self {
        Self {
            format: SHARD_FORMAT.into(),
            version: SHARD_VERSION,
            part: shard.to_string(),
            group,
            search,
        }
    }
}

/// One class.
#[derive(Serialize, Deserialize)]
pub(super) struct Record {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub number: Option<u64>,
    pub index: usize,
    conjugates: usize,
    generators: Vec<String>,
    permutations: Vec<String>,
    image_order: String,
    /// The coset table, by which shards are merged.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub table: Option<Vec<u32>>,
}

impl Record {
    pub(super) fn new(described: &SubgroupClass, alphabet: &Alphabet, with_table: bool) -> Self {
        Self {
            number: None,
            index: described.class.index(),
            conjugates: described.class.conjugates(),
            generators: words(&described.generators, alphabet),
            permutations: strings(&described.permutations),
            image_order: described.image_order.to_string(),
            table: with_table.then(|| described.class.rows().to_vec()),
        }
    }

    /// The lines for this class, given the names of the group's generators.
    pub(super) fn text(&self, names: &[String]) -> String {
        let number = self.number.map(|number| format!("class {number}: ")).unwrap_or_default();
        let size = if self.conjugates == 1 {
            "normal".into()
        } else {
            counted(self.conjugates, "conjugate")
        };
        let generators =
            if self.generators.is_empty() { "1".into() } else { self.generators.join(", ") };
        let action = names
            .iter()
            .zip(&self.permutations)
            .map(|(name, image)| format!("  {name} = {image}\n"));
        format!(
            "{number}index {}, {size}, image of order {}\n  generators: {generators}\n{}",
            self.index,
            self.image_order,
            action.collect::<String>()
        )
    }
}

/// The counts for the indices that were finished.
#[derive(Default, Deserialize)]
pub(super) struct Totals {
    pub classes_by_index: Vec<u64>,
    pub subgroups_by_index: Vec<u64>,
    /// In a shard, the fingerprint of how the search was divided.
    pub division: Option<String>,
}

impl From<&Summary> for Totals {
    fn from(summary: &Summary) -> Self {
        Self {
            classes_by_index: summary.classes_by_index().to_vec(),
            subgroups_by_index: summary.subgroups_by_index().to_vec(),
            division: summary.division().map(|division| format!("{division:016x}")),
        }
    }
}

impl Totals {
    /// A table of the indices that occur, and a closing sentence.
    pub(super) fn lines(&self, question: &Question) -> Vec<String> {
        let (classes, subgroups) = (&self.classes_by_index, &self.subgroups_by_index);
        if classes.is_empty() {
            return Vec::new();
        }
        let total = |counts: &[u64]| counts.iter().map(|&count| u128::from(count)).sum::<u128>();
        let width = total(subgroups).to_string().len().max("subgroups".len());
        let rows =
            (1..).zip(classes.iter().zip(subgroups)).filter(|&(_, (&classes, _))| classes > 0);
        let rows = rows.map(|(index, (classes, subgroups))| {
            format!("{index:>5}  {classes:>width$}  {subgroups:>width$}")
        });
        let heading = format!("index  {:>width$}  {:>width$}", "classes", "subgroups");
        let containing = match &question.containing[..] {
            [] => String::new(),
            words => format!(" containing {}", words.join(", ")),
        };
        let sentence = format!(
            "{} and {} of index at most {}{containing}",
            counted(total(classes), "class"),
            counted(total(subgroups), if question.normal { "normal subgroup" } else { "subgroup" }),
            classes.len()
        );
        std::iter::once(heading).chain(rows).chain([sentence]).collect()
    }
}
