//! Sets of indices, made for one operation: the next member of an intersection, found while one
//! of the two sets is changing.

const WIDTH: usize = u64::BITS as usize;

#[derive(Clone, Debug, Default)]
pub(crate) struct Bits(Vec<u64>);

impl Bits {
    /// The empty set, with room for the indices below `bound`.
    pub(crate) fn new(bound: usize) -> Self {
        Self(vec![0; bound.div_ceil(WIDTH)])
    }

    #[inline]
    pub(crate) fn insert(&mut self, index: usize) {
        self.0[index / WIDTH] |= 1 << (index % WIDTH);
    }

    #[inline]
    pub(crate) fn remove(&mut self, index: usize) {
        self.0[index / WIDTH] &= !(1 << (index % WIDTH));
    }

    #[inline]
    pub(crate) fn set(&mut self, index: usize, member: bool) {
        let word = &mut self.0[index / WIDTH];
        *word = *word & !(1 << (index % WIDTH)) | u64::from(member) << (index % WIDTH);
    }

    /// Removes each member and visits it.
    #[inline]
    pub(crate) fn drain<E>(
        &mut self,
        mut visit: impl FnMut(usize) -> Result<(), E>,
    ) -> Result<(), E> {
        for (at, word) in self.0.iter_mut().enumerate() {
            let mut ones = std::mem::take(word);
            while ones != 0 {
                visit(at * WIDTH + ones.trailing_zeros() as usize)?;
                ones &= ones - 1;
            }
        }
        Ok(())
    }

    /// The least member from `start` on.
    #[inline]
    pub(crate) fn next(&self, start: usize) -> Option<usize> {
        first_one(start, self.0.len(), |at| self.0[at])
    }

    /// The least member of both sets from `start` on.
    #[inline]
    pub(crate) fn next_common(&self, other: &Self, start: usize) -> Option<usize> {
        first_one(start, self.0.len().min(other.0.len()), |at| self.0[at] & other.0[at])
    }
}

#[inline]
fn first_one(start: usize, words: usize, word: impl Fn(usize) -> u64) -> Option<usize> {
    let mut mask = u64::MAX << (start % WIDTH);
    for at in start / WIDTH..words {
        let ones = word(at) & mask;
        if ones != 0 {
            return Some(at * WIDTH + ones.trailing_zeros() as usize);
        }
        mask = u64::MAX;
    }
    None
}
