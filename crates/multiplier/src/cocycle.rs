//! The multiplier from the Cayley graph alone, with no relators.
//!
//! For `G = F/R` on `d` generators, `R/[F,R]` is `Z^d x M` (Hopf's formula), and it is the
//! homology of the Cayley graph with left translation made trivial. Label each edge `g -> gy` by
//! `r(g,y)`, zero on a spanning tree. The labels are invariant under a generator `x` exactly when
//! there are values `l(x,g)` on the edges `g -> xg`, zero at the identity, such that every square
//!
//! ```text
//! l(x,g) + r(xg,y) = r(g,y) + l(x,gy)
//! ```
//!
//! holds. So the group that the labels generate, subject to the squares, is `R/[F,R]`.
//!
//! It is solved as in Cannon's colouring: a square with one unlabelled edge labels it, a square
//! with none is a relation, and when neither is left the unlabelled edge nearest the identity
//! becomes a new generator. By Schur's theorem the square of the exponent of `M` divides the
//! order, so labels are residues modulo the largest such number and never grow.
//!
//! Each of the `d^2 |G|` squares is used once, however long the relators of the group are.

use crate::labels::{Label, Labels, UNKNOWN, ZERO};
use cosetta_cayley_graph::{CosetTable, SpanningTree};
use cosetta_control::{Control, Stop};
use cosetta_smith_normal_form::AbelianGroup;
use cosetta_word::Letter;
use std::collections::VecDeque;

/// The largest number whose square divides the order; the order is below `2^30`.
pub(crate) fn exponent_bound(order: usize) -> u16 {
    (1..=order.isqrt()).rfind(|root| order.is_multiple_of(root * root)).unwrap_or(1) as u16
}

/// Refuses a graph whose edges or squares cannot be numbered in 32 bits.
pub(crate) fn require_size(rank: usize, order: u64) -> Result<(), Stop> {
    let squares = order.saturating_mul((rank.max(2) as u64).pow(2));
    if squares < u64::from(u32::MAX) {
        return Ok(());
    }
    Err(Stop::Size(format!(
        "the elements of this group must be listed, and on {rank} generators that is possible only up to order {}",
        u64::from(u32::MAX) / (rank.max(2) as u64).pow(2)
    )))
}

/// The bytes that [`multiplier`] takes apart from its labels.
pub(crate) fn bytes_needed(rank: usize, order: u64) -> u64 {
    // Left neighbours and labels; a count for each square, and a place in the queue for many.
    order.saturating_mul((4 * rank * size_of::<u32>() + 3 * rank * rank) as u64)
}

/// The image of every element under left multiplication by `element`.
pub(crate) fn left_translation(table: &CosetTable, tree: &SpanningTree, element: u32) -> Vec<u32> {
    let mut images = vec![element; table.index()];
    for &child in tree.order() {
        if let Some((parent, letter)) = tree.parent(child) {
            images[child as usize] = table.image(images[parent as usize], letter);
        }
    }
    images
}

/// The multiplier of the group with this Cayley graph, which has passed [`require_size`].
pub(crate) fn multiplier(
    table: &CosetTable,
    tree: &SpanningTree,
    control: &Control,
) -> Result<AbelianGroup, Stop> {
    /// Progress is shown once in this many squares.
    const REPORT_EVERY: u64 = 1 << 16;

    let (rank, exponent) = (table.rank(), exponent_bound(table.index()));
    if exponent == 1 {
        return Ok(AbelianGroup::default());
    }
    let _memory = control.reserve(bytes_needed(rank, table.index() as u64))?;
    let mut squares = Squares::new(table, tree, control)?;
    let mut labels = Labels::new(exponent, control)?;
    let mut edges = tree.order().iter().flat_map(|&g| (0..rank).map(move |y| Edge::Right(g, y)));
    let mut used = 0;
    loop {
        while let Some(square) = squares.ready.pop_front() {
            squares.use_square(square as usize, &mut labels)?;
            used += 1;
            if used % REPORT_EVERY == 0 {
                control.check()?;
                control.progress(
                    "squares of the Cayley graph",
                    used,
                    Some(squares.unlabelled.len() as u64),
                );
            }
        }
        let Some(edge) = edges.find(|&edge| squares.label(edge) == UNKNOWN) else { break };
        control.check()?;
        squares.set(edge, labels.generator()?);
    }
    // The free part has become the `rank` largest factors.
    let group = labels.into_group()?;
    AbelianGroup::from_cyclic_orders(
        group.torsion()[..group.rank() - rank].iter().cloned(),
        control,
    )
}

/// An element and a generator.
#[derive(Clone, Copy)]
enum Edge {
    Right(u32, usize),
    Left(u32, usize),
}

struct Squares<'a> {
    table: &'a CosetTable,
    rank: usize,
    /// For each element `g` and letter `x`, the element `xg`.
    left: Vec<u32>,
    /// For each element, the labels of its right edges and then of its left edges.
    labels: Vec<Label>,
    /// For each square `(g,x,y)`, how many of its four sides have no label.
    unlabelled: Vec<u8>,
    /// Squares that have come down to one such side. Each enters once.
    ready: VecDeque<u32>,
}

impl<'a> Squares<'a> {
    /// The squares with only the tree and the identity's left edges labelled.
    fn new(table: &'a CosetTable, tree: &SpanningTree, control: &Control) -> Result<Self, Stop> {
        let (rank, order) = (table.rank(), table.index());
        let mut squares = Squares {
            table,
            rank,
            left: vec![0; 2 * rank * order],
            labels: vec![UNKNOWN; 2 * rank * order],
            unlabelled: vec![4; rank * rank * order],
            ready: VecDeque::new(),
        };
        for letter in Letter::all(rank) {
            control.check()?;
            let images = left_translation(table, tree, table.image(0, letter));
            for (row, image) in squares.left.chunks_exact_mut(2 * rank).zip(images) {
                row[letter.code()] = image;
            }
        }
        for &child in tree.order() {
            if let Some((parent, letter)) = tree.parent(child) {
                let start = if letter.is_inverse() { child } else { parent };
                squares.set(Edge::Right(start, letter.index()), ZERO);
            }
        }
        (0..rank).for_each(|x| squares.set(Edge::Left(0, x), ZERO));
        Ok(squares)
    }

    #[inline]
    fn left_image(&self, letter: Letter, element: u32) -> u32 {
        self.left[element as usize * 2 * self.rank + letter.code()]
    }

    #[inline]
    fn place(&self, edge: Edge) -> usize {
        match edge {
            Edge::Right(g, y) => g as usize * 2 * self.rank + y,
            Edge::Left(g, x) => (g as usize * 2 + 1) * self.rank + x,
        }
    }

    #[inline]
    fn label(&self, edge: Edge) -> Label {
        self.labels[self.place(edge)]
    }

    #[inline]
    fn set(&mut self, edge: Edge, label: Label) {
        let place = self.place(edge);
        self.labels[place] = label;
        for other in 0..self.rank {
            let backwards = Letter::generator(other).inverse();
            let (corners, x, y) = match edge {
                Edge::Right(g, y) => ([g, self.left_image(backwards, g)], other, y),
                Edge::Left(g, x) => ([g, self.table.image(g, backwards)], x, other),
            };
            for g in corners {
                let square = (g as usize * self.rank + x) * self.rank + y;
                self.unlabelled[square] -= 1;
                if self.unlabelled[square] == 1 {
                    self.ready.push_back(square as u32);
                }
            }
        }
    }

    #[inline]
    fn use_square(&mut self, square: usize, labels: &mut Labels) -> Result<(), Stop> {
        let (rest, y) = (square / self.rank, square % self.rank);
        let (g, x) = ((rest / self.rank) as u32, rest % self.rank);
        let xg = self.left_image(Letter::generator(x), g);
        let gy = self.table.image(g, Letter::generator(y));
        // The first two add up to the last two.
        let sides = [Edge::Left(g, x), Edge::Right(xg, y), Edge::Right(g, y), Edge::Left(gy, x)];
        let [a, b, c, d] = sides.map(|edge| self.label(edge));
        let (side, label) = match [a, b, c, d] {
            [UNKNOWN, ..] => (0, labels.combine(c, d, b)?),
            [_, UNKNOWN, ..] => (1, labels.combine(c, d, a)?),
            [_, _, UNKNOWN, _] => (2, labels.combine(a, b, d)?),
            [.., UNKNOWN] => (3, labels.combine(a, b, c)?),
            _ => return labels.equate([a, b], [c, d]),
        };
        self.set(sides[side], label);
        Ok(())
    }
}
