//! Transformations that need not shorten anything, but lead out of a local minimum.

use cosetta_control::Stop;
use cosetta_word::Letter;
use hashbrown::HashMap;

use crate::state::State;
use crate::word_list::WordList;
use crate::work::Work;

/// Naming a pair saves a letter each time that it occurs, and costs a relator of three.
const LEAST_PAYING_COUNT: usize = 4;
/// The most moves in one perturbation.
const MOST_MOVES: usize = 2;

#[derive(Clone, Copy)]
enum Move {
    /// Replace halves of relators by their other halves.
    Ties,
    /// Multiply one relator by another.
    Product,
    /// Multiply one generator by another.
    Nielsen,
    /// Add a generator.
    Name,
}

/// Each move as often as it should be drawn.
const MOVES: [Move; 6] =
    [Move::Ties, Move::Ties, Move::Product, Move::Product, Move::Nielsen, Move::Name];

impl State {
    /// Makes a few random transformations.
    pub(crate) fn perturb(&mut self, work: &mut Work) -> Result<(), Stop> {
        let kind = MOVES[work.random.usize(..MOVES.len())];
        for _ in 0..work.random.usize(1..=MOST_MOVES) {
            if self.relators.len() == 0 {
                break;
            }
            let (relator, position) = self.random_position(work);
            let letters = &self.relators[relator];
            let (first, second) = (letters[position], letters[(position + 1) % letters.len()]);
            match kind {
                Move::Ties => self.shorten_once(true, work)?,
                Move::Product => self.multiply_relators(relator, position, work)?,
                Move::Nielsen if first.index() >= self.kept && first.index() != second.index() => {
                    self.multiply(second.inverse(), |letter| letter == first, work)?;
                    self.shorten_once(true, work)?;
                }
                _ => self.name_pair(first, second, work)?,
            }
        }
        Ok(())
    }

    /// Gives the commonest pair of letters a generator of its own, if that saves letters.
    pub(crate) fn name_commonest_pair(&mut self, work: &mut Work) -> Result<bool, Stop> {
        let mut counts = HashMap::new();
        for relator in self.relators.iter() {
            let mut last_counted = None;
            for pair in relator.windows(2) {
                let pair = (pair[0], pair[1]);
                let pair = pair.min((self.inverses.of(pair.1), self.inverses.of(pair.0)));
                // Neighbouring pairs overlap, so only one of them can be named.
                last_counted = (last_counted != Some(pair)).then_some(pair);
                *counts.entry(pair).or_insert(0) += usize::from(last_counted.is_some());
            }
        }
        work.spend(6 * self.relators.letters().len())?;
        match counts.into_iter().max_by_key(|&(pair, count)| (count, pair)) {
            Some(((first, second), LEAST_PAYING_COUNT..)) => {
                self.name_pair(first, second, work).map(|()| true)
            }
            _ => Ok(false),
        }
    }

    fn random_position(&self, work: &mut Work) -> (usize, usize) {
        self.relators.locate(work.random.usize(..self.relators.letters().len()))
    }

    /// Adds a generator for `first * second`, and writes it wherever that pair stands.
    fn name_pair(&mut self, first: Letter, second: Letter, work: &mut Work) -> Result<(), Stop> {
        let images = WordList::generators(self.rank());
        let mut sources = images.clone();
        sources.push(&[first, second]);
        let name = self.inverses.add_generator();
        let reversed = (self.inverses.of(second), self.inverses.of(first));
        let name_of = |pair: (Letter, Letter)| {
            let backwards = (pair == reversed).then(|| name.inverse());
            if pair == (first, second) { Some(name) } else { backwards }
        };
        self.rewrite(work, |relator, inverses, word| {
            let wraps = name_of((relator[relator.len() - 1], relator[0])).is_some();
            let (head, tail) = relator.split_at(usize::from(wraps));
            let mut letters = tail.iter().chain(head).copied().peekable();
            while let Some(letter) = letters.next() {
                let named = letters.peek().and_then(|&next| name_of((letter, next)));
                if named.is_some() {
                    letters.next();
                }
                inverses.push(word, named.unwrap_or(letter));
            }
        })?;
        self.relators.push(&[first, second, name.inverse()]);
        self.tidy(work)?;
        self.redefine(images, &sources, work)
    }

    /// Multiplies a relator, at `position`, by the conjugate of another that lengthens it least.
    fn multiply_relators(
        &mut self,
        target: usize,
        position: usize,
        work: &mut Work,
    ) -> Result<(), Stop> {
        let other = work.random.usize(..self.relators.len());
        if other == target {
            return Ok(());
        }
        let (head, tail) = self.relators[target].split_at(position);
        let rotated = [tail, head].concat();
        let forwards = self.relators[other].to_vec();
        let backwards: Vec<Letter> = self.inverses.of_word(&forwards).collect();
        let (mut longest, mut factor) = (0, None);
        for rule in [&forwards, &backwards] {
            for start in 0..rule.len() {
                let letters = rule[start..].iter().chain(&rule[..start]);
                let common = letters.zip(&rotated).take_while(|(x, y)| x == y).count();
                work.spend(1 + common)?;
                if common > longest {
                    (longest, factor) = (common, Some(rule.split_at(start)));
                }
            }
        }
        let Some((head, tail)) = factor else { return Ok(()) };
        let mut product: Vec<Letter> = self.inverses.of_word(&[tail, head].concat()).collect();
        product.extend(rotated);
        let mut relators = WordList::default();
        for (index, relator) in self.relators.iter().enumerate() {
            relators.push(if index == target { &product } else { relator });
        }
        self.relators = relators;
        self.tidy(work)?;
        self.shorten_once(true, work)
    }
}
