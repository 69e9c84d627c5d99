//! A partial coset table whose entries carry elements of the subgroup: Campbell's Table II.
//!
//! Each coset `c` stands for a fixed representative `t(c)`, with `t(0) = 1`. The entry `(d, l)`
//! for coset `c` and letter `x` says that `t(c) x = l t(d)`. Entries come in inverse pairs.

use cosetta_control::Stop;
use cosetta_word::{Letter, Word};

pub(crate) const UNDEFINED: u32 = u32::MAX;

/// A way to write elements of the subgroup.
pub(crate) trait Labels {
    type Label: Copy + Ord;

    fn identity() -> Self::Label;

    fn inverse(label: Self::Label) -> Self::Label;

    fn product(&mut self, factors: &[Self::Label]) -> Result<Self::Label, Stop>;

    /// How cumbersome the label is; of two that are equal in the group the lighter is kept.
    fn weight(&self, label: Self::Label) -> u64;

    /// Learns that the product is the identity in the subgroup.
    fn relation(&mut self, _factors: &[Self::Label]) {}

    /// Whether relations are worth looking for in loops that have already closed.
    fn wants_relations(&self) -> bool {
        false
    }

    /// Whether no further relation can say anything new.
    fn is_settled(&self) -> bool {
        false
    }

    fn bytes(&self) -> usize;
}

/// How far a word can be traced from its two ends: `word[start..end]` is left, from the coset
/// `ahead` to the coset `behind`.
#[derive(Clone, Copy)]
pub(crate) struct Gap {
    pub start: usize,
    pub end: usize,
    pub ahead: u32,
    pub behind: u32,
}

impl Gap {
    pub(crate) fn len(self) -> usize {
        self.end - self.start
    }
}

pub(crate) struct LabelledTable<L: Labels> {
    width: usize,
    /// Apart from the labels, since most scans need no label.
    images: Vec<u32>,
    labels: Vec<L::Label>,
}

impl<L: Labels> LabelledTable<L> {
    pub(crate) fn new(rank: usize) -> Self {
        Self { width: 2 * rank, images: Vec::new(), labels: Vec::new() }
    }

    pub(crate) fn rank(&self) -> usize {
        self.width / 2
    }

    pub(crate) fn letters(&self) -> impl Iterator<Item = Letter> + use<L> {
        Letter::all(self.rank())
    }

    pub(crate) fn bytes_per_row(&self) -> usize {
        self.width * (size_of::<u32>() + size_of::<L::Label>())
    }

    /// Adds empty rows or drops the last ones.
    pub(crate) fn resize(&mut self, rows: usize) {
        self.images.resize(rows * self.width, UNDEFINED);
        self.labels.resize(rows * self.width, L::identity());
    }

    #[inline]
    pub(crate) fn place(&self, coset: u32, letter: Letter) -> usize {
        coset as usize * self.width + letter.code()
    }

    #[inline]
    pub(crate) fn image(&self, coset: u32, letter: Letter) -> u32 {
        self.images[self.place(coset, letter)]
    }

    #[inline]
    pub(crate) fn entry(&self, coset: u32, letter: Letter) -> Option<(u32, L::Label)> {
        let place = self.place(coset, letter);
        (self.images[place] != UNDEFINED).then(|| (self.images[place], self.labels[place]))
    }

    /// Enters an edge and its inverse.
    pub(crate) fn set(&mut self, from: u32, letter: Letter, to: u32, label: L::Label) {
        let (forwards, backwards) = (self.place(from, letter), self.place(to, letter.inverse()));
        (self.images[forwards], self.labels[forwards]) = (to, label);
        (self.images[backwards], self.labels[backwards]) = (from, L::inverse(label));
    }

    /// Removes an edge and its inverse, and returns it.
    pub(crate) fn take(&mut self, from: u32, letter: Letter) -> Option<(u32, L::Label)> {
        let (to, label) = self.entry(from, letter)?;
        for place in [self.place(from, letter), self.place(to, letter.inverse())] {
            self.images[place] = UNDEFINED;
        }
        Some((to, label))
    }

    /// Moves each row to its new number, which is no greater, and drops those that have none.
    pub(crate) fn renumber(&mut self, numbers: &[u32]) {
        let mut rows = 0;
        for (row, _) in numbers.iter().enumerate().filter(|(_, number)| **number != UNDEFINED) {
            let places = row * self.width..(row + 1) * self.width;
            self.images.copy_within(places.clone(), rows * self.width);
            self.labels.copy_within(places, rows * self.width);
            rows += 1;
        }
        self.resize(rows);
        for image in self.images.iter_mut().filter(|image| **image != UNDEFINED) {
            *image = numbers[*image as usize];
        }
    }

    /// Traces a loop from both ends.
    #[inline]
    pub(crate) fn scan(&self, coset: u32, word: &[Letter]) -> Gap {
        let mut gap = Gap { start: 0, end: word.len(), ahead: coset, behind: coset };
        for &letter in word {
            match self.image(gap.ahead, letter) {
                UNDEFINED => break,
                next => (gap.ahead, gap.start) = (next, gap.start + 1),
            }
        }
        for &letter in word[gap.start..].iter().rev() {
            match self.image(gap.behind, letter.inverse()) {
                UNDEFINED => break,
                next => (gap.behind, gap.end) = (next, gap.end - 1),
            }
        }
        gap
    }

    /// Appends the labels along a path, but identities. Returns its end, or `None` at a gap.
    pub(crate) fn trace(
        &self,
        coset: u32,
        word: &[Letter],
        factors: &mut Vec<L::Label>,
    ) -> Option<u32> {
        word.iter().try_fold(coset, |coset, &letter| {
            let (next, label) = self.entry(coset, letter)?;
            if label != L::identity() {
                factors.push(label);
            }
            Some(next)
        })
    }

    /// Leaves in `factors` the label that the gap must have if the whole loop has `value`.
    pub(crate) fn bridge(
        &self,
        coset: u32,
        word: &[Letter],
        gap: Gap,
        value: L::Label,
        factors: &mut Vec<L::Label>,
    ) {
        factors.clear();
        self.trace(gap.behind, &word[gap.end..], factors);
        if value != L::identity() {
            factors.push(L::inverse(value));
        }
        self.trace(coset, &word[..gap.start], factors);
        factors.reverse();
        factors.iter_mut().for_each(|factor| *factor = L::inverse(*factor));
    }
}

/// The distinct rotations of the relators and their inverses, by first letter: all the loops
/// through an edge.
pub(crate) struct Rotations {
    text: Vec<Letter>,
    by_letter: Vec<Vec<std::ops::Range<usize>>>,
}

impl Rotations {
    /// Takes relators that are cyclically reduced and not empty.
    pub(crate) fn new<'a>(rank: usize, relators: impl IntoIterator<Item = &'a Word>) -> Self {
        let mut this = Self { text: Vec::new(), by_letter: vec![Vec::new(); 2 * rank] };
        for word in relators.into_iter().flat_map(|relator| [relator.clone(), relator.inverse()]) {
            let (root, base) = (word.root().0, this.text.len());
            this.text.extend(word.iter().chain(root));
            for (start, letter) in (base..).zip(root) {
                this.by_letter[letter.code()].push(start..start + word.len());
            }
        }
        this
    }

    /// An upper bound on the memory for these relators.
    pub(crate) fn bytes(relators: &[Word]) -> usize {
        let per_letter = 4 * size_of::<Letter>() + 2 * size_of::<std::ops::Range<usize>>();
        relators.iter().map(|relator| relator.len() * per_letter).sum()
    }

    #[inline]
    pub(crate) fn starting_with(&self, letter: Letter) -> impl Iterator<Item = &[Letter]> {
        self.by_letter[letter.code()].iter().map(|range| &self.text[range.clone()])
    }
}
