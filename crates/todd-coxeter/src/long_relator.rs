//! Relators that hold a long power, such as `a^5000` or `a^2500 * b^-2`.
//!
//! Tracing `w^k` letter by letter from every coset would cost the table times `k`. But if
//! `c * w^k = d` then `(c * w) * w^k = d * w`, so each power remembers where it leads, and a new
//! question slides the nearest answer along the orbit of `w`. A walk that comes back to its start
//! reduces `k` by the length of the orbit. The cost is then linear in the table, for one more
//! `u32` in each row for each distinct power.

use std::ops::Range;

use crate::columns::{Column, Columns};
use crate::graph::{Graph, Halt};
use crate::relators::{Step, path};
use crate::rows::{Coset, UNDEFINED};
use crate::scan::Gap;

/// Powers up to this exponent are traced letter by letter.
const LONGEST_SHORT_EXPONENT: usize = 128;
/// The longest root that is looked for inside a relator. A whole power may have any root.
const LONGEST_INNER_ROOT: usize = 32;

#[derive(Debug, PartialEq, Eq)]
struct Power {
    root: Vec<Column>,
    inverse_root: Vec<Column>,
    exponent: usize,
}

/// A power, by its position in [`LongRelators::powers`], and the letters up to the next.
#[derive(Debug)]
struct Piece {
    power: usize,
    tail: Vec<Step>,
}

#[derive(Debug, Default)]
pub(crate) struct LongRelators {
    powers: Vec<Power>,
    relators: Vec<Vec<Piece>>,
}

/// For each power and each row, a coset equal to the image of that row, where one is known.
pub(crate) type Shortcuts = Vec<Vec<Coset>>;

impl LongRelators {
    pub(crate) fn len(&self) -> usize {
        self.relators.len()
    }

    pub(crate) fn distinct_powers(&self) -> usize {
        self.powers.len()
    }

    /// Takes the relator, rotated to start with a power, if it holds a long one.
    pub(crate) fn try_add(&mut self, columns: &Columns, word: &[Column]) -> bool {
        let runs = long_runs(word);
        let Some((first, _)) = runs.first() else { return false };
        let mut pieces = Vec::new();
        for (position, (run, period)) in runs.iter().enumerate() {
            let root = word[run.start..][..*period].to_vec();
            let inverse_root = root.iter().rev().map(|&column| columns.inverse(column)).collect();
            let power = self.intern(Power { root, inverse_root, exponent: run.len() / period });
            let end = runs.get(position + 1).map_or(word.len() + first.start, |next| next.0.start);
            let tail = path(columns, (run.end..end).map(|place| word[place % word.len()]));
            pieces.push(Piece { power, tail });
        }
        self.relators.push(pieces);
        true
    }

    fn intern(&mut self, power: Power) -> usize {
        self.powers.iter().position(|known| *known == power).unwrap_or_else(|| {
            self.powers.push(power);
            self.powers.len() - 1
        })
    }

    /// Closes one of these relators at a coset, defining the cosets that it lacks.
    pub(crate) fn close(
        &self,
        relator: usize,
        coset: Coset,
        graph: &mut Graph,
        shortcuts: &mut Shortcuts,
    ) -> Result<(), Halt> {
        let (mut reached, mut tail) = (coset, &[][..]);
        for piece in &self.relators[relator] {
            reached = graph.walk(reached, tail.iter().map(|step: &Step| step.column))?;
            reached =
                self.powers[piece.power].apply(reached, graph, &mut shortcuts[piece.power])?;
            tail = &piece.tail;
        }
        graph.fill(Gap { from: reached, steps: tail, to: coset })
    }
}

/// Disjoint stretches of a word that are long powers, in order, each with its period.
pub(crate) fn long_runs<T: PartialEq>(word: &[T]) -> Vec<(Range<usize>, usize)> {
    let longest_root = word.len() / (LONGEST_SHORT_EXPONENT + 1);
    let is_root = |&p: &usize| word.len().is_multiple_of(p) && word[p..] == word[..word.len() - p];
    if let Some(period) = (1..=longest_root).find(is_root) {
        return vec![(0..word.len(), period)];
    }
    let mut runs = Vec::new();
    let mut start = 0;
    while longest_root > 0 && start < word.len() {
        let rest = &word[start..];
        let run = (1..=LONGEST_INNER_ROOT.min(rest.len())).find_map(|period| {
            let repeated = rest.iter().zip(&rest[period..]).take_while(|(a, b)| a == b).count();
            let exponent = 1 + repeated / period;
            (exponent > LONGEST_SHORT_EXPONENT).then(|| (start..start + exponent * period, period))
        });
        start = run.as_ref().map_or(start + 1, |(range, _)| range.end);
        runs.extend(run);
    }
    runs
}

impl Power {
    /// The image of a coset, which is defined if need be.
    fn apply(&self, coset: Coset, graph: &mut Graph, known: &mut [Coset]) -> Result<Coset, Halt> {
        if known[coset as usize] == UNDEFINED {
            self.learn(coset, graph, known)?;
        }
        Ok(graph.find(known[coset as usize]))
    }

    /// Searches the orbit both ways for a known image, until the way forward is the answer.
    fn learn(&self, coset: Coset, graph: &mut Graph, known: &mut [Coset]) -> Result<(), Halt> {
        let (mut ahead, mut behind) = (coset, coset);
        for taken in 1..=self.exponent {
            ahead = graph.walk(ahead, self.root.iter().copied())?;
            if ahead == coset {
                for _ in 0..self.exponent % taken {
                    ahead = graph.walk(ahead, self.root.iter().copied())?;
                }
                break;
            }
            if known[ahead as usize] != UNDEFINED {
                return slide(ahead, &self.inverse_root, taken, graph, known);
            }
            // Past an undefined entry this stays in row 0, of which nothing is known.
            behind = self.inverse_root.iter().fold(behind, |at, &back| graph.rows.get(at, back));
            if known[behind as usize] != UNDEFINED {
                return slide(behind, &self.root, taken, graph, known);
            }
        }
        known[coset as usize] = ahead;
        Ok(())
    }
}

/// Moves a coset and its known image along `root` together, and records each pair.
fn slide(
    mut coset: Coset,
    root: &[Column],
    times: usize,
    graph: &mut Graph,
    known: &mut [Coset],
) -> Result<(), Halt> {
    let mut image = graph.find(known[coset as usize]);
    for _ in 0..times {
        coset = graph.walk(coset, root.iter().copied())?;
        image = graph.walk(image, root.iter().copied())?;
        known[coset as usize] = image;
    }
    Ok(())
}

impl Graph {
    /// Follows a word forwards, defining the cosets that it lacks.
    fn walk(&mut self, from: Coset, mut word: impl Iterator<Item = Column>) -> Result<Coset, Halt> {
        word.try_fold(from, |coset, column| {
            self.work += 1;
            match self.rows.get(coset, column) {
                UNDEFINED => self.define(coset, column),
                image => Ok(image),
            }
        })
    }
}
