//! The reduced Reidemeister–Schreier method (Arrell and Robertson; Havas).
//!
//! The edges of a spanning tree are labelled 1. Whenever a relator's loop has one edge without a
//! label, that edge gets the product of the others; only when no loop has does an edge get a
//! *primary* generator. A product that is no single earlier label is a *secondary* generator,
//! shared by all edges with that product, and is made only when nothing simpler can be deduced.
//! So most Schreier generators never come to exist, and no relator is longer than the group's.
//!
//! The cost is about that of a Felsch enumeration that meets no coincidence.

use std::collections::VecDeque;
use std::fmt;

use cosetta_cayley_graph::{CosetTable, SpanningTree};
use cosetta_control::{Control, Reservation, Stop, Ticker};
use cosetta_word::{Letter, Word};
use hashbrown::HashSet;

use crate::labelled::{LabelledTable, Labels, Rotations, UNDEFINED};
use crate::loops::{essential, loop_starts, require_rank, schreier_generator};
use crate::words::Words;

/// Longer relators deduce nothing, since scanning them costs the square of their length.
const LONGEST_SCANNED: usize = 512;
/// For each edge, an upper bound on its place in the queues and its generator's record.
const BYTES_PER_EDGE: usize = 24;
/// A relator's allocation and its copy in the set of those seen.
const BYTES_PER_RELATOR: usize = 128;
/// How many edges are labelled between reports of progress and memory.
const REPORT_INTERVAL: usize = 1 << 14;

/// Generators of a subgroup, and the rewriting of words in them.
pub struct ReducedSchreier {
    index: usize,
    group_relators: Vec<Word>,
    tree: SpanningTree,
    table: LabelledTable<Words>,
    /// An edge that has each generator as its label.
    edges: Vec<(u32, Letter)>,
    primary: Vec<usize>,
    _memory: Reservation,
}

impl ReducedSchreier {
    /// Labels the coset table of a subgroup of the group with these relators.
    ///
    /// # Panics
    /// May panic if a relator does not hold in the table.
    pub fn new(relators: &[Word], cosets: &CosetTable, control: &Control) -> Result<Self, Stop> {
        let relators = essential(cosets.rank(), relators);
        let mut table = LabelledTable::new(cosets.rank());
        let row_bytes = table.bytes_per_row() + cosets.rank() * BYTES_PER_EDGE + BYTES_PER_EDGE;
        let memory =
            control.reserve((cosets.index() * row_bytes + Rotations::bytes(&relators)) as u64)?;
        table.resize(cosets.index());
        let tree = cosets.spanning_tree();
        let scanned = relators.iter().filter(|relator| relator.len() <= LONGEST_SCANNED);
        let rotations = Rotations::new(cosets.rank(), scanned);
        let mut labeller = Labeller {
            cosets,
            rotations: &rotations,
            table,
            words: Words::new(),
            edges: Vec::new(),
            unscanned: VecDeque::new(),
            postponed: VecDeque::new(),
            is_postponed: vec![false; cosets.index() * 2 * cosets.rank()],
            factors: Vec::new(),
            labelled: 0,
            control,
            ticker: control.ticker(),
            memory: control.reserve(0)?,
        };
        let primary = labeller.label_all(&tree)?;
        let Labeller { table, edges, .. } = labeller;
        let index = cosets.index();
        Ok(Self { index, group_relators: relators, tree, table, edges, primary, _memory: memory })
    }

    /// The number of generators, primary and secondary.
    pub fn rank(&self) -> usize {
        self.edges.len()
    }

    /// A generator as a word of the group. It is a Schreier generator, so it is short.
    ///
    /// # Panics
    /// If there is no such generator.
    pub fn generator(&self, generator: usize) -> Word {
        let (coset, letter) = self.edges[generator];
        schreier_generator(&self.tree, coset, letter, self.table.image(coset, letter))
    }

    /// The primary generators as words of the group. They alone generate the subgroup.
    pub fn primary_generators(&self) -> Vec<Word> {
        self.primary.iter().map(|&generator| self.generator(generator)).collect()
    }

    /// A word of the group in the generators, or `None` if it is not in the subgroup.
    ///
    /// # Panics
    /// If the word uses a generator that the group lacks.
    pub fn rewrite(&self, word: &[Letter]) -> Option<Word> {
        require_rank(self.table.rank(), word);
        let mut factors = Vec::new();
        (self.table.trace(0, word, &mut factors) == Some(0)).then(|| in_generators(&factors))
    }

    /// Defining relators for the subgroup.
    ///
    /// # Panics
    /// If a relator of the group does not hold in the table.
    pub fn relators(&self, control: &Control) -> Result<Vec<Word>, Stop> {
        let (mut ticker, mut memory) = (control.ticker(), control.reserve(0)?);
        let (mut relators, mut factors) = (Vec::new(), Vec::new());
        let mut seen: HashSet<Vec<Letter>> = HashSet::new();
        for (done, relator) in self.group_relators.iter().enumerate() {
            let total = self.group_relators.len() as u64;
            control.progress("relators rewritten", done as u64, Some(total));
            for start in loop_starts(self.index, relator, |coset, x| self.table.image(coset, x)) {
                ticker.tick(relator.len())?;
                factors.clear();
                let end = self.table.trace(start, relator, &mut factors);
                assert_eq!(end, Some(start), "a relator does not hold in the coset table");
                // Most loops repeat an earlier one, and need no word.
                if factors.is_empty() || seen.contains(&factors) {
                    continue;
                }
                let bytes = BYTES_PER_RELATOR + 2 * size_of_val(&factors[..]);
                memory.resize(memory.bytes() + bytes as u64)?;
                seen.insert(factors.clone());
                relators.extend(Some(in_generators(&factors)).filter(|word| !word.is_empty()));
            }
        }
        Ok(relators)
    }
}

impl fmt::Debug for ReducedSchreier {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ReducedSchreier")
            .field("index", &self.index)
            .field("rank", &self.rank())
            .finish_non_exhaustive()
    }
}

/// Node 0 is the identity, so generator `i` is node `i + 1`.
fn in_generators(nodes: &[Letter]) -> Word {
    nodes.iter().map(|node| Letter::from_code(node.code() - 2)).collect()
}

/// The labelled edges are the entries of `table`; the others are undefined there.
struct Labeller<'a> {
    cosets: &'a CosetTable,
    rotations: &'a Rotations,
    table: LabelledTable<Words>,
    words: Words,
    edges: Vec<(u32, Letter)>,
    /// Edges whose loops are to be scanned.
    unscanned: VecDeque<(u32, Letter)>,
    /// Edges whose labels are known as proper products.
    postponed: VecDeque<(u32, Letter)>,
    is_postponed: Vec<bool>,
    factors: Vec<Letter>,
    labelled: usize,
    control: &'a Control,
    ticker: Ticker,
    memory: Reservation,
}

impl Labeller<'_> {
    /// Labels every edge, and returns the primary generators.
    fn label_all(&mut self, tree: &SpanningTree) -> Result<Vec<usize>, Stop> {
        for &coset in tree.order() {
            if let Some((parent, letter)) = tree.parent(coset) {
                self.table.set(parent, letter, coset, Words::identity());
            }
        }
        let rank = self.cosets.rank();
        let edges = tree.order().iter().flat_map(|&coset| {
            (0..rank).map(move |generator| (coset, Letter::generator(generator)))
        });
        for (coset, letter) in edges.clone() {
            if self.table.image(coset, letter) == UNDEFINED {
                self.unscanned.push_back((coset, letter));
                self.deduce_simple_labels()?;
            }
        }
        let mut primary = Vec::new();
        for (coset, letter) in edges {
            self.deduce_products()?;
            if self.table.image(coset, letter) == UNDEFINED {
                primary.push(self.words.len());
                let generator = self.words.add_generator()?;
                self.label(coset, letter, generator)?;
                self.deduce_simple_labels()?;
            }
        }
        Ok(primary)
    }

    fn label(&mut self, coset: u32, letter: Letter, label: Letter) -> Result<(), Stop> {
        let image = self.cosets.image(coset, letter);
        if self.words.len() > self.edges.len() {
            let reversed = (image, letter.inverse());
            self.edges.push(if label.is_inverse() { reversed } else { (coset, letter) });
        }
        self.table.set(coset, letter, image, label);
        self.unscanned.push_back((coset, letter));
        self.labelled += 1;
        if self.labelled.is_multiple_of(REPORT_INTERVAL) {
            let total = self.cosets.index() * (self.cosets.rank() - 1) + 1;
            self.control.progress("edges labelled", self.labelled as u64, Some(total as u64));
            self.memory.resize(self.words.bytes() as u64)?;
        }
        Ok(())
    }

    /// Labels the edges that equal 1 or another edge, and postpones those that equal a product.
    fn deduce_simple_labels(&mut self) -> Result<(), Stop> {
        let rotations = self.rotations;
        while let Some((coset, letter)) = self.unscanned.pop_front() {
            for word in rotations.starting_with(letter) {
                let gap = self.table.scan(coset, word);
                self.ticker.tick(1 + word.len() - gap.len())?;
                if gap.len() != 1 {
                    continue;
                }
                let (from, missing) = (gap.ahead, word[gap.start]);
                self.table.bridge(coset, word, gap, Words::identity(), &mut self.factors);
                let place = self.table.place(from, missing);
                match self.factors[..] {
                    [] => self.label(from, missing, Words::identity())?,
                    [label] => self.label(from, missing, label)?,
                    _ if self.is_postponed[place] => {}
                    _ => {
                        self.is_postponed[place] = true;
                        self.postponed.push_back((from, missing));
                    }
                }
            }
        }
        Ok(())
    }

    /// Gives each postponed edge the lightest product that its loops now offer.
    fn deduce_products(&mut self) -> Result<(), Stop> {
        let mut lightest = Vec::new();
        while let Some((coset, letter)) = self.postponed.pop_front() {
            if self.table.image(coset, letter) != UNDEFINED {
                continue;
            }
            let mut least_weight = None;
            for word in self.rotations.starting_with(letter) {
                let gap = self.table.scan(coset, word);
                self.ticker.tick(1 + word.len() - gap.len())?;
                if gap.len() == 1 {
                    self.table.bridge(coset, word, gap, Words::identity(), &mut self.factors);
                    let weights = self.factors.iter().map(|&factor| self.words.weight(factor));
                    let weight = weights.fold(0, u64::saturating_add);
                    if least_weight.is_none_or(|least| weight < least) {
                        least_weight = Some(weight);
                        std::mem::swap(&mut lightest, &mut self.factors);
                    }
                }
            }
            assert!(least_weight.is_some(), "a relator does not hold in the coset table");
            let label = self.words.product(&lightest)?;
            self.label(coset, letter, label)?;
            self.deduce_simple_labels()?;
        }
        Ok(())
    }
}
