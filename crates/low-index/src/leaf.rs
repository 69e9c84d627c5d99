//! The last checks on a complete table, and reading a class off it.

use cosetta_control::{Stop, Ticker};
use cosetta_word::{GroupOps, Letter};

use crate::class::Class;
use crate::partial::PartialTable;
use crate::rules::{Relator, Rules};

/// Whether the relators that were too long to scan hold in a complete table.
pub(crate) fn long_relators_hold(
    table: &impl PartialTable,
    rules: &Rules,
    ticker: &mut Ticker,
) -> Result<bool, Stop> {
    for relator in &rules.traced {
        for coset in 1..=table.cosets() {
            ticker.tick(relator.len())?;
            if table.trace(coset, &relator.forward) != coset {
                return Ok(false);
            }
        }
    }
    let mut action = Action { table, column_of: &rules.column_of, steps: 0 };
    for relator in &rules.evaluated {
        let holds = relator.evaluate(&mut action) == action.identity();
        ticker.tick(std::mem::take(&mut action.steps))?;
        if !holds {
            return Ok(false);
        }
    }
    Ok(true)
}

/// The number of conjugates, and the number of those that contain the words asked for.
#[inline]
pub(crate) fn class_sizes(table: &impl PartialTable, rules: &Rules) -> (u32, u32) {
    let symmetries = table.symmetries();
    let conjugates = table.cosets() / symmetries;
    if rules.contained.is_empty() {
        return (conjugates, conjugates);
    }
    let fixes = |coset, word: &Relator| table.trace(coset, &word.forward) == coset;
    let bases =
        (1..=table.cosets()).filter(|&coset| rules.contained.iter().all(|word| fixes(coset, word)));
    (conjugates, bases.count() as u32 / symmetries)
}

pub(crate) fn class_of(table: &impl PartialTable, rules: &Rules) -> Class {
    let (conjugates, members) = class_sizes(table, rules);
    let mut rows = Vec::with_capacity(table.cosets() as usize * rules.column_of.len());
    for coset in 1..=table.cosets() {
        rows.extend(rules.column_of.iter().map(|&column| table.entry(coset, column as usize) - 1));
    }
    Class { index: table.cosets(), rows, conjugates, members }
}

/// The permutations of a complete table, as lists of images from 0.
struct Action<'a, T> {
    table: &'a T,
    column_of: &'a [u32],
    steps: usize,
}

impl<T: PartialTable> GroupOps for Action<'_, T> {
    type Element = Vec<u32>;

    fn identity(&mut self) -> Vec<u32> {
        (0..self.table.cosets()).collect()
    }

    fn letter(&mut self, letter: Letter) -> Vec<u32> {
        let column = self.column_of[letter.code()] as usize;
        (1..=self.table.cosets()).map(|coset| self.table.entry(coset, column) - 1).collect()
    }

    fn multiply(&mut self, mut left: Vec<u32>, right: &Vec<u32>) -> Vec<u32> {
        self.steps += left.len();
        left.iter_mut().for_each(|image| *image = right[*image as usize]);
        left
    }

    fn invert(&mut self, element: Vec<u32>) -> Vec<u32> {
        let mut inverse = vec![0; element.len()];
        for (point, image) in (0..).zip(element) {
            inverse[image as usize] = point;
        }
        inverse
    }
}
