//! Eliminating generators: a relator in which `x` occurs once writes `x` in the others.
//!
//! Generators go in rounds, each one pass over the relators, so that 10^5 of them take some tens
//! of passes. The choice is Markowitz's from sparse elimination: the least growth first. No
//! generator of a round occurs in the word that replaces another.

use cosetta_control::Stop;
use cosetta_word::{Letter, Word};

use crate::state::{PASS_COST, State};
use crate::word_list::WordList;
use crate::work::Work;

/// Relators up to this length are watched for collapsing while generators are being merged.
const LONGEST_WATCHED: usize = 8;

/// A relator and the position in it of a generator that occurs only there.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Candidate {
    /// The growth in length, perhaps with noise.
    priority: i64,
    length: usize,
    growth: i64,
    relator: usize,
    position: usize,
}

/// How one round chooses.
#[derive(Clone, Copy)]
pub(crate) struct Round {
    /// How many candidates that lengthen the relators may be considered.
    pub quota: usize,
    /// The length that must not be passed.
    pub longest: usize,
    /// Whether to vary the choice at random.
    pub noisy: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Free,
    Replacing,
    Eliminated,
}

/// What a round did: nothing, only eliminations that add no letters, or others too.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Outcome {
    Stuck,
    Shrank,
    Grew,
}

impl State {
    /// Runs one round of eliminations.
    pub(crate) fn eliminate(&mut self, round: Round, work: &mut Work) -> Result<Outcome, Stop> {
        if self.merge_generators(work)? {
            return Ok(Outcome::Shrank);
        }
        let mut candidates = self.candidates(round.noisy, work)?;
        let shrinking = candidates.iter().filter(|candidate| candidate.priority <= 0).count();
        let considered = if round.noisy { round.quota } else { round.quota.max(shrinking) };
        if considered < candidates.len() {
            candidates.select_nth_unstable(considered);
            candidates.truncate(considered);
        }
        candidates.sort_unstable();

        let mut roles = vec![Role::Free; self.rank()];
        let mut chosen = Vec::new();
        let mut room = round.longest as i64 - self.length() as i64;
        for candidate in &candidates {
            let relator = &self.relators[candidate.relator];
            let generator = relator[candidate.position].index();
            let blocked = roles[generator] != Role::Free
                || relator.iter().any(|letter| roles[letter.index()] == Role::Eliminated);
            if !blocked && candidate.growth <= room.max(0) {
                room -= candidate.growth;
                relator.iter().for_each(|letter| roles[letter.index()] = Role::Replacing);
                roles[generator] = Role::Eliminated;
                chosen.push((generator, *candidate));
            }
        }
        if chosen.is_empty() {
            return Ok(Outcome::Stuck);
        }
        let grew = chosen.iter().any(|(_, candidate)| candidate.growth > 0);
        chosen.sort_unstable();
        self.substitute_chosen(&chosen, &roles, work)?;
        Ok(if grew { Outcome::Grew } else { Outcome::Shrank })
    }

    /// For each relator that can eliminate a generator, its cheapest.
    fn candidates(&self, noisy: bool, work: &mut Work) -> Result<Vec<Candidate>, Stop> {
        let occurrences = self.occurrences();
        let mut here = vec![0u32; self.rank()];
        let mut candidates = Vec::new();
        let mut blur = |value: i64| {
            if noisy { value + work.random.i64(0..=value.abs() + 2) } else { value }
        };
        for (relator, letters) in self.relators.iter().enumerate() {
            letters.iter().for_each(|letter| here[letter.index()] += 1);
            let single = letters.iter().map(|letter| letter.index()).enumerate();
            let cheapest = single
                .filter(|&(_, generator)| here[generator] == 1 && generator >= self.kept)
                .min_by_key(|&(_, generator)| {
                    (blur(occurrences[generator] as i64), usize::MAX - generator)
                });
            letters.iter().for_each(|letter| here[letter.index()] = 0);
            if let Some((position, generator)) = cheapest {
                let length = letters.len();
                let elsewhere = occurrences[generator] as i64 - 1;
                let growth = elsewhere * (length as i64 - 2) - length as i64;
                let priority = blur(growth);
                candidates.push(Candidate { priority, length, growth, relator, position });
            }
        }
        work.spend(PASS_COST + 3 * self.relators.letters().len())?;
        Ok(candidates)
    }

    fn substitute_chosen(
        &mut self,
        chosen: &[(usize, Candidate)],
        roles: &[Role],
        work: &mut Work,
    ) -> Result<(), Stop> {
        let (renumber, sources) = renumbering(self.rank(), |x| roles[x] != Role::Eliminated);
        let mut images = WordList::with_capacity(self.rank(), self.rank());
        let mut chosen = chosen.iter().peekable();
        for generator in 0..self.rank() {
            let Some((_, candidate)) = chosen.next_if(|(next, _)| *next == generator) else {
                images.push(&[renumber(Letter::generator(generator))]);
                continue;
            };
            let (before, from) = self.relators[candidate.relator].split_at(candidate.position);
            let rest = from[1..].iter().chain(before).copied();
            if from[0].is_inverse() {
                images.push_letters(rest.map(&renumber));
            } else {
                images.push_letters(rest.rev().map(|letter| renumber(self.inverses.of(letter))));
            }
        }
        self.change_generators(images, &sources, work)
    }

    /// Uses all relators of length 1 and 2 at once, however long the chains that they form.
    fn merge_generators(&mut self, work: &mut Work) -> Result<bool, Stop> {
        let kept = self.kept;
        let merges = |relator: &[Letter]| {
            relator.len() <= 2 && relator.iter().any(|letter| letter.index() >= kept)
        };
        if !self.relators.iter().any(merges) {
            return Ok(false);
        }
        let mut classes = Classes((0..self.rank()).map(|x| Some(Letter::generator(x))).collect());
        for relator in self.relators.iter().filter(|relator| relator.len() <= LONGEST_WATCHED) {
            work.spend(16 + 4 * relator.len())?;
            let word: Word = relator.iter().filter_map(|&letter| classes.find(letter)).collect();
            match *word.cyclic_core() {
                [x] if x.index() >= kept => classes.set(x, None),
                [x, y] if x != y && x.max(y).index() >= kept => {
                    classes.set(x.max(y), Some(x.min(y).inverse()));
                }
                _ => {}
            }
        }
        let roots: Vec<_> = (0..self.rank()).map(|x| classes.find(Letter::generator(x))).collect();
        let (renumber, sources) =
            renumbering(self.rank(), |x| roots[x] == Some(Letter::generator(x)));
        let mut images = WordList::with_capacity(self.rank(), self.rank());
        roots.iter().for_each(|root| images.push_letters(root.map(&renumber)));
        self.change_generators(images, &sources, work)?;
        Ok(true)
    }
}

/// The map that closes the gaps between the surviving generators, and those generators.
fn renumbering(
    rank: usize,
    survives: impl Fn(usize) -> bool,
) -> (impl Fn(Letter) -> Letter, WordList) {
    let mut numbers = Vec::with_capacity(rank);
    let mut sources = WordList::with_capacity(rank, rank);
    for generator in 0..rank {
        numbers.push(sources.len());
        if survives(generator) {
            sources.push(&[Letter::generator(generator)]);
        }
    }
    let renumber = move |letter: Letter| {
        Letter::from_code(2 * numbers[letter.index()] + usize::from(letter.is_inverse()))
    };
    (renumber, sources)
}

/// Union-find on generators: each equals an earlier letter, itself, or the identity (`None`).
struct Classes(Vec<Option<Letter>>);

impl Classes {
    fn parent(&self, letter: Letter) -> Option<Letter> {
        let parent = self.0[letter.index()];
        if letter.is_inverse() { parent.map(Letter::inverse) } else { parent }
    }

    fn set(&mut self, letter: Letter, value: Option<Letter>) {
        self.0[letter.index()] =
            if letter.is_inverse() { value.map(Letter::inverse) } else { value };
    }

    fn find(&mut self, mut letter: Letter) -> Option<Letter> {
        loop {
            let parent = self.parent(letter)?;
            if parent == letter {
                return Some(letter);
            }
            let grandparent = self.parent(parent);
            self.set(letter, grandparent);
            letter = grandparent?;
        }
    }
}
