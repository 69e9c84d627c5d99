//! Small tools for actions, which are lists of one permutation for each generator.

use cosetta_cayley_graph::{CosetTable, cayley_graph};
use cosetta_control::{Control, Stop, Ticker};
use cosetta_perm::Perm;
use cosetta_word::{Expr, GroupOps, Letter, Word};

pub(crate) type Action = Vec<Perm>;

pub(crate) fn degree(action: &[Perm]) -> usize {
    action.iter().map(Perm::degree).max().unwrap_or(0)
}

/// The action of `rank` generators on the disjoint union of the points of `actions`.
pub(crate) fn sum<'a>(rank: usize, actions: impl IntoIterator<Item = &'a Action>) -> Action {
    let mut lists = vec![Vec::new(); rank];
    for action in actions {
        let points = degree(action) as u32;
        for (images, perm) in lists.iter_mut().zip(action) {
            let offset = images.len() as u32;
            images.extend((0..points).map(|point| offset + perm.image(point)));
        }
    }
    lists.into_iter().map(permutation).collect()
}

/// For images that are a bijection by construction.
pub(crate) fn permutation(images: Vec<u32>) -> Perm {
    Perm::from_images(images).expect("an element of a group acts bijectively")
}

/// The table of the stabiliser of `points`.
pub(crate) fn stabiliser_table(
    action: &[Perm],
    points: &[u32],
    control: &Control,
) -> Result<CosetTable, Stop> {
    cayley_graph(action, points, None, &control.silent())
}

/// A point of a shortest orbit that is not a fixed point, and the length of that orbit.
pub(crate) fn shortest_orbit(action: &[Perm]) -> Option<(u32, usize)> {
    let mut seen = vec![false; degree(action)];
    let mut orbit_length = |start: u32| {
        let (mut pending, mut length) = (vec![start], 0);
        while let Some(point) = pending.pop() {
            if !std::mem::replace(&mut seen[point as usize], true) {
                length += 1;
                pending.extend(action.iter().map(|perm| perm.image(point)));
            }
        }
        length
    };
    let orbits = (0..degree(action) as u32).map(|point| (point, orbit_length(point)));
    orbits.filter(|&(_, length)| length > 1).min_by_key(|&(_, length)| length)
}

/// Evaluates words in an action.
pub(crate) struct Evaluator {
    /// By the code of the letter.
    letters: Vec<Perm>,
    degree: usize,
}

impl Evaluator {
    pub(crate) fn new(action: &[Perm]) -> Self {
        let letters = action.iter().flat_map(|perm| [perm.clone(), perm.inverse()]).collect();
        Self { letters, degree: degree(action) }
    }

    pub(crate) fn word(&self, letters: &[Letter]) -> Perm {
        let identity = Perm::identity(self.degree);
        letters.iter().fold(identity, |product, letter| product * &self.letters[letter.code()])
    }

    /// The action of new generators, which are these words.
    pub(crate) fn action_of(&self, words: &[Word]) -> Action {
        words.iter().map(|word| self.word(word)).collect()
    }

    /// The value of an expression, which may be too long to evaluate without a look at the clock.
    pub(crate) fn value(&self, expr: &Expr, control: &Control) -> Result<Perm, Stop> {
        let mut timed = Timed { evaluator: self, ticker: control.ticker() };
        expr.evaluate(&mut timed)
    }
}

/// Once the budget is spent, every value is that error.
struct Timed<'a> {
    evaluator: &'a Evaluator,
    ticker: Ticker,
}

impl GroupOps for Timed<'_> {
    type Element = Result<Perm, Stop>;

    fn identity(&mut self) -> Self::Element {
        self.word(&[])
    }

    fn letter(&mut self, letter: Letter) -> Self::Element {
        self.word(&[letter])
    }

    fn multiply(&mut self, left: Self::Element, right: &Self::Element) -> Self::Element {
        self.ticker.tick(self.evaluator.degree)?;
        Ok(left? * right.as_ref().map_err(Stop::clone)?)
    }

    fn invert(&mut self, element: Self::Element) -> Self::Element {
        Ok(element?.inverse())
    }

    fn power(&mut self, base: Self::Element, exponent: i64) -> Self::Element {
        Ok(base?.pow(exponent))
    }

    fn word(&mut self, letters: &[Letter]) -> Self::Element {
        let Evaluator { letters: perms, degree } = self.evaluator;
        self.ticker.tick(*degree)?;
        letters.iter().try_fold(Perm::identity(*degree), |product, letter| {
            self.ticker.tick(*degree).map(|()| product * &perms[letter.code()])
        })
    }
}
