//! The order of a central subgroup `K` of a subgroup `H`, when the finite group `H/K` is known.
//!
//! Write `H/K = F/R`, where `F` is free on the generators of `H`. Then `H` is a quotient of
//! `F/[F,R]`, and in that group one can compute: an element is an element of `H/K` times a
//! product of the relators of `H/K`, which are central, and so a vector of exponents. A modified
//! enumeration with such labels finds the relations of `H`. Each is a vector, and `K` is the
//! abelian group that they define. No word in the generators of `H` is ever written out, so it
//! does not matter how long the relators of `H` would be.
//!
//! The cost is that of the enumeration, times the diameter of `H/K` and its number of relators.

use cosetta_cayley_graph::{CosetTable, SpanningTree};
use cosetta_control::{Control, Reservation, Stop};
use cosetta_word::{Letter, Word};
use dashu_int::UBig;

use crate::enumeration::Enumeration;
use crate::labelled::Labels;
use crate::loops::loop_starts;

/// A subgroup `H` of finite index, and its quotient by a central subgroup `K`.
#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
pub struct CentralExtension<'a> {
    /// The generators of `H`.
    pub generators: &'a [Word],
    /// The Cayley graph of `H/K` on their images.
    pub quotient: &'a CosetTable,
    /// Relators for `H/K`, and how they colour every edge outside that graph's spanning tree.
    pub relators: &'a [Word],
    pub colouring: &'a [ColouredEdge],
    /// A multiple of the exponent of `K`, below 2^63.
    pub exponent: u64,
}

/// An edge that is the only uncoloured one in the loop of a relator, which crosses it once.
#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
pub struct ColouredEdge {
    pub element: u32,
    pub generator: usize,
    /// The number of the relator, and the element at which its loop starts.
    pub relator: usize,
    pub start: u32,
}

impl CentralExtension<'_> {
    /// The order of `K`. `log` has the definitions of an enumeration over `H` that closed, as for
    /// [`CyclicTable::along`](crate::CyclicTable::along); if they prove too few, the answer is `None`.
    pub fn kernel_order(
        &self,
        rank: usize,
        relators: &[Word],
        log: &[(u32, Letter)],
        control: &Control,
    ) -> Result<Option<UBig>, Stop> {
        let mut cover = Cover::new(self, control)?;
        let labelled: Vec<_> = self.generators.iter().zip(cover.generators()).collect();
        let mut enumeration = Enumeration::new(rank, relators, &labelled, cover, control)?;
        enumeration.replay(log)?;
        let letters: usize = self.generators.iter().map(|word| word.len()).sum();
        if !enumeration.run(2 * (log.len() + letters) as u64)? {
            return Ok(None);
        }
        enumeration.report_relations()?;
        for (word, label) in labelled {
            let (_, mut factors) = enumeration.trace(word).expect("the table is complete");
            factors.push(-label);
            enumeration.labels.relation(&factors);
        }
        Ok(Some(enumeration.labels.relations.index()))
    }
}

/// The group `F/[F,R]`, with the exponents of the relators taken modulo a number.
///
/// Let `t(g)` be the word of the spanning tree for `g`. Label `i > 0` is the `i`-th stored vector
/// times `t` of the `i`-th stored element, and `-i` is its inverse.
struct Cover<'a> {
    graph: &'a CosetTable,
    tree: SpanningTree,
    /// The number of relators, which is the length of every vector.
    width: usize,
    /// For each edge from `g` by `x`, the vector of `t(g) x t(gx)^-1`.
    edges: Vec<u64>,
    elements: Vec<u32>,
    vectors: Vec<u64>,
    relations: Lattice,
    /// The vector of the product that is being formed.
    sum: Vec<u64>,
    path: Vec<Letter>,
    _memory: Reservation,
}

impl<'a> Cover<'a> {
    fn new(extension: &CentralExtension<'a>, control: &Control) -> Result<Self, Stop> {
        let (graph, width) = (extension.quotient, extension.relators.len());
        let entries = graph.index() * graph.rank() * width;
        let mut cover = Self {
            _memory: control.reserve((entries * size_of::<u64>()) as u64)?,
            graph,
            tree: graph.spanning_tree(),
            width,
            edges: vec![0; entries],
            elements: vec![0],
            vectors: vec![0; width],
            relations: Lattice::of_multiples(width, extension.exponent),
            sum: vec![0; width],
            path: Vec::new(),
        };
        cover.label_edges(extension, control)?;
        Ok(cover)
    }

    /// Each loop that coloured an edge gives that edge's vector. The other loops give relations.
    fn label_edges(
        &mut self,
        extension: &CentralExtension<'_>,
        control: &Control,
    ) -> Result<(), Stop> {
        let (relators, graph, mut ticker) = (extension.relators, self.graph, control.ticker());
        for &ColouredEdge { element, generator, relator: number, start } in extension.colouring {
            ticker.tick(relators[number].len() * self.width)?;
            self.measure_loop(relators, number, start);
            // The edge is crossed once, and has counted as zero.
            let edge = self.place(element, generator);
            let mut at = start;
            let is_crossed_forwards = relators[number].iter().any(|&letter| {
                let from = at;
                at = graph.image(from, letter);
                !letter.is_inverse() && self.place(from, letter.index()) == edge
            });
            let vector = &mut self.edges[edge..][..self.width];
            add(vector, &self.sum, is_crossed_forwards, self.relations.modulus);
        }
        for (number, relator) in relators.iter().enumerate() {
            for coset in loop_starts(graph.index(), relator, |coset, x| graph.image(coset, x)) {
                ticker.tick(relator.len() * self.width)?;
                self.measure_loop(relators, number, coset);
                self.relations.insert(&mut self.sum);
            }
        }
        Ok(())
    }

    /// Leaves in `sum` the vectors round a loop of a relator, less that relator's own.
    fn measure_loop(&mut self, relators: &[Word], number: usize, start: u32) {
        self.sum.fill(0);
        self.sum[number] = self.relations.modulus - 1;
        relators[number].iter().fold(start, |element, &letter| self.cross(element, letter));
    }

    fn place(&self, element: u32, generator: usize) -> usize {
        (element as usize * self.graph.rank() + generator) * self.width
    }

    /// Follows an edge, and adds its vector to `sum`.
    #[inline]
    fn cross(&mut self, element: u32, letter: Letter) -> u32 {
        let image = self.graph.image(element, letter);
        let place = self.place(if letter.is_inverse() { image } else { element }, letter.index());
        let vector = &self.edges[place..][..self.width];
        add(&mut self.sum, vector, letter.is_inverse(), self.relations.modulus);
        image
    }

    /// The element of the product, whose vector is left in `sum`.
    fn multiply(&mut self, factors: &[i64]) -> u32 {
        self.sum.fill(0);
        let (mut product, mut path) = (0, std::mem::take(&mut self.path));
        for &factor in factors.iter().filter(|&&factor| factor != 0) {
            let stored = factor.unsigned_abs() as usize;
            let vector = &self.vectors[stored * self.width..][..self.width];
            add(&mut self.sum, vector, factor < 0, self.relations.modulus);
            path.clear();
            let mut element = self.elements[stored];
            while let Some((parent, letter)) = self.tree.parent(element) {
                path.push(if factor < 0 { letter.inverse() } else { letter });
                element = parent;
            }
            if factor > 0 {
                path.reverse();
            }
            product = path.iter().fold(product, |element, &letter| self.cross(element, letter));
        }
        self.path = path;
        product
    }

    fn store(&mut self, element: u32) -> i64 {
        if element == 0 && self.sum.iter().all(|&exponent| exponent == 0) {
            return 0;
        }
        self.elements.push(element);
        self.vectors.extend_from_slice(&self.sum);
        self.elements.len() as i64 - 1
    }

    fn generators(&mut self) -> Vec<i64> {
        let rank = self.graph.rank();
        let label = |generator| {
            self.sum.fill(0);
            let element = self.cross(0, Letter::generator(generator));
            self.store(element)
        };
        (0..rank).map(label).collect()
    }
}

impl Labels for Cover<'_> {
    type Label = i64;

    fn identity() -> i64 {
        0
    }

    fn inverse(label: i64) -> i64 {
        -label
    }

    fn product(&mut self, factors: &[i64]) -> Result<i64, Stop> {
        let mut proper = factors.iter().filter(|&&factor| factor != 0);
        if let (only, None) = (proper.next(), proper.next()) {
            return Ok(only.copied().unwrap_or(0));
        }
        let element = self.multiply(factors);
        Ok(self.store(element))
    }

    fn weight(&self, _: i64) -> u64 {
        0
    }

    fn relation(&mut self, factors: &[i64]) {
        assert_eq!(self.multiply(factors), 0, "a relation of the subgroup fails in its quotient");
        self.relations.insert(&mut self.sum);
    }

    fn bytes(&self) -> usize {
        self.elements.capacity() * size_of::<u32>() + self.vectors.capacity() * size_of::<u64>()
    }
}

/// Adds or subtracts residues.
#[inline]
fn add(sum: &mut [u64], term: &[u64], subtracts: bool, modulus: u64) {
    for (sum, &term) in sum.iter_mut().zip(term) {
        let total = *sum + if subtracts { modulus - term } else { term };
        *sum = total.min(total.wrapping_sub(modulus));
    }
}

/// A lattice of integer vectors that holds all multiples of `modulus`, by a triangular basis.
/// The rows from any one on span the multiples in their columns, so later entries are residues.
struct Lattice {
    modulus: u64,
    rows: Vec<Vec<u64>>,
}

impl Lattice {
    fn of_multiples(width: usize, modulus: u64) -> Self {
        let row = |at| (0..width).map(|column| if column == at { modulus } else { 0 }).collect();
        Self { modulus, rows: (0..width).map(row).collect() }
    }

    /// Euclid's algorithm on each column in turn, which leaves the vector zero.
    fn insert(&mut self, vector: &mut Vec<u64>) {
        let modulus = u128::from(self.modulus);
        for (column, row) in self.rows.iter_mut().enumerate() {
            while vector[column] != 0 {
                let times = u128::from(vector[column] / row[column]);
                vector[column] %= row[column];
                for (entry, &other) in vector.iter_mut().zip(&*row).skip(column + 1) {
                    let negated = modulus - u128::from(other);
                    *entry = ((u128::from(*entry) + times * negated) % modulus) as u64;
                }
                if vector[column] != 0 {
                    std::mem::swap(vector, row);
                }
            }
        }
    }

    fn index(&self) -> UBig {
        self.rows.iter().enumerate().map(|(column, row)| UBig::from(row[column])).product()
    }
}
