//! Labels that are words in generators of the subgroup, held as one straight-line program.
//!
//! Every label is a node, or its inverse. A short word is a flat node, spelt in the generators;
//! a longer one is a product of earlier nodes (Arrell and Robertson's tree). Equal bodies share a
//! node. So a label takes constant space, however long its word.

use std::hash::BuildHasher;

use cosetta_control::Stop;
use cosetta_word::{Letter, Word};
use hashbrown::{DefaultHashBuilder, HashMap, HashTable};

use crate::StraightLineProgram;
use crate::labelled::Labels;

const LONGEST_FLAT: usize = 24;
const MOST_NODES: usize = (1 << 31) - 1;

struct Node {
    /// Where the body ends in `letters`; it starts where the last one ends.
    end: usize,
    /// A bound on the length of the word.
    weight: u64,
    is_flat: bool,
}

/// Node 0 is the identity. The body of a generator is itself.
pub(crate) struct Words {
    nodes: Vec<Node>,
    letters: Vec<Letter>,
    by_body: HashTable<(u32, u32)>,
    hasher: DefaultHashBuilder,
    scratch: Vec<Letter>,
}

impl Words {
    pub(crate) fn new() -> Self {
        Self {
            nodes: vec![Node { end: 0, weight: 0, is_flat: true }],
            letters: Vec::new(),
            by_body: HashTable::new(),
            hasher: DefaultHashBuilder::default(),
            scratch: Vec::new(),
        }
    }

    /// The number of nodes, but the identity.
    pub(crate) fn len(&self) -> usize {
        self.nodes.len() - 1
    }

    pub(crate) fn add_generator(&mut self) -> Result<Letter, Stop> {
        let generator = self.next_node()?;
        self.letters.push(generator);
        self.nodes.push(Node { end: self.letters.len(), weight: 1, is_flat: true });
        Ok(generator)
    }

    fn next_node(&self) -> Result<Letter, Stop> {
        if self.nodes.len() == MOST_NODES {
            return Err(Stop::Size("the straight-line program has 2^31 lines".into()));
        }
        Ok(Letter::generator(self.nodes.len()))
    }

    fn body(&self, node: usize) -> &[Letter] {
        let start = node.checked_sub(1).map_or(0, |previous| self.nodes[previous].end);
        &self.letters[start..self.nodes[node].end]
    }

    /// The part of the program that a product needs, where the first `rank` nodes are generators.
    pub(crate) fn program(&self, rank: usize, factors: &[Letter]) -> StraightLineProgram {
        let mut numbers: HashMap<usize, usize> = HashMap::new();
        let mut unvisited: Vec<Letter> = factors.to_vec();
        while let Some(letter) = unvisited.pop() {
            if letter.index() > rank && numbers.insert(letter.index(), 0).is_none() {
                unvisited.extend_from_slice(self.body(letter.index()));
            }
        }
        let mut needed: Vec<usize> = numbers.keys().copied().collect();
        needed.sort_unstable();
        numbers.extend((1..=rank).chain(needed.iter().copied()).zip(0..));
        let renumbered = |body: &[Letter]| -> Word {
            let code = |x: &Letter| 2 * numbers[&x.index()] + usize::from(x.is_inverse());
            body.iter().map(code).map(Letter::from_code).collect()
        };
        let lines = needed.iter().map(|&node| self.body(node)).chain([factors]).map(renumbered);
        StraightLineProgram::new(rank, lines.collect())
    }

    /// The node for the reduced word in `body`, which may be left inverted.
    fn intern(&mut self, body: &mut [Letter], weight: u64, is_flat: bool) -> Result<Letter, Stop> {
        match *body {
            [] => return Ok(Self::identity()),
            [letter] => return Ok(letter),
            _ => {}
        }
        let inverted = body.iter().rev().map(|letter| letter.inverse()).lt(body.iter().copied());
        if inverted {
            body.reverse();
            body.iter_mut().for_each(|letter| *letter = letter.inverse());
        }
        let spread = |hash: u32| u64::from(hash) << 32 | u64::from(hash);
        let hash = self.hasher.hash_one(&*body) as u32;
        let same = |&(other, node): &(u32, u32)| other == hash && self.body(node as usize) == body;
        let node = match self.by_body.find(spread(hash), same) {
            Some(&(_, node)) => Letter::generator(node as usize),
            None => {
                let node = self.next_node()?;
                self.letters.extend_from_slice(body);
                self.nodes.push(Node { end: self.letters.len(), weight, is_flat });
                let entry = (hash, node.index() as u32);
                self.by_body.insert_unique(spread(hash), entry, |&(hash, _)| spread(hash));
                node
            }
        };
        Ok(if inverted { node.inverse() } else { node })
    }
}

fn push_reduced(word: &mut Vec<Letter>, letter: Letter) {
    if word.pop_if(|last| *last == letter.inverse()).is_none() {
        word.push(letter);
    }
}

impl Labels for Words {
    type Label = Letter;

    fn identity() -> Letter {
        Letter::generator(0)
    }

    fn inverse(label: Letter) -> Letter {
        if label == Self::identity() { label } else { label.inverse() }
    }

    fn product(&mut self, factors: &[Letter]) -> Result<Letter, Stop> {
        let proper = || factors.iter().copied().filter(|&factor| factor != Self::identity());
        if proper().nth(1).is_none() {
            return Ok(proper().next().unwrap_or(Self::identity()));
        }
        let mut body = std::mem::take(&mut self.scratch);
        body.clear();
        let mut spelt_length = None;
        if proper().all(|factor| self.nodes[factor.index()].is_flat) {
            for factor in proper() {
                let letters = self.body(factor.index()).iter();
                if factor.is_inverse() {
                    letters.rev().for_each(|letter| push_reduced(&mut body, letter.inverse()));
                } else {
                    letters.for_each(|&letter| push_reduced(&mut body, letter));
                }
            }
            spelt_length = Some(body.len() as u64);
        }
        let is_flat = spelt_length.is_some() && body.len() <= LONGEST_FLAT;
        if !is_flat {
            body.clear();
            proper().for_each(|factor| push_reduced(&mut body, factor));
        }
        let weights = body.iter().map(|&factor| self.weight(factor));
        let weight = spelt_length.unwrap_or_else(|| weights.fold(0, u64::saturating_add));
        let label = self.intern(&mut body, weight, is_flat);
        self.scratch = body;
        label
    }

    fn weight(&self, label: Letter) -> u64 {
        self.nodes[label.index()].weight
    }

    fn bytes(&self) -> usize {
        self.nodes.capacity() * size_of::<Node>()
            + self.letters.capacity() * size_of::<Letter>()
            + self.by_body.allocation_size()
    }
}
