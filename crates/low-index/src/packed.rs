//! Partial tables of at most 15 cosets, one 16-byte vector per column.
//!
//! A byte shuffle applies a generator to every coset at once. A relator is traced forwards from
//! all cosets in one half of an AVX2 register and backwards in the other. Every loop with at most
//! one edge missing passes through a defined coset at the relator's start, so this one rotation
//! finds all deductions, at about two cycles a letter and without a branch on the data. All base
//! cosets are likewise compared with the first at once.
//!
//! Invariant: byte 0 of every column is 0, so an undefined image stays undefined.
//!
//! `unsafe` is needed only to call the AVX2 code, which is several times faster than
//! [`crate::scanned`] on long relators. A [`Packed`] exists only where AVX2 has been detected.

use std::arch::x86_64::{
    __m128i, _mm_adds_epu8, _mm_cmpeq_epi8, _mm_max_epu8, _mm_movemask_epi8, _mm_or_si128,
    _mm_set1_epi8, _mm_setzero_si128, _mm_shuffle_epi8, _mm256_add_epi8, _mm256_blendv_epi8,
    _mm256_castsi256_si128, _mm256_cmpeq_epi8, _mm256_extracti128_si256, _mm256_set_m128i,
    _mm256_set1_epi8, _mm256_setzero_si256, _mm256_shuffle_epi8, _mm256_testz_si256,
};

use bytemuck::cast;

use crate::partial::PartialTable;
use crate::rules::{Relator, Rules, SHORT_RELATOR, SMALL_INDEX};

const LANES: usize = 16;
type Column = [u8; LANES];
const IDENTITY: Column = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15];
/// Letters traced between two looks at whether any trace is still alive.
const STRETCH: usize = 16;

#[derive(Clone, Copy)]
struct Frame<const WIDTH: usize> {
    columns: [Column; WIDTH],
    cosets: u32,
    /// The row of the hole; past the last coset if there is none.
    hole_row: u32,
    hole_column: usize,
    /// One bit for each coset that could fill the hole.
    targets: u32,
    /// One bit for each base coset not yet known to give a larger table.
    rivals: u32,
}

/// A partial table with room for `WIDTH` columns.
pub(crate) struct Packed<'a, const WIDTH: usize> {
    rules: &'a Rules,
    inverse: [u8; WIDTH],
    /// For each column, one bit for each relator that uses it or its inverse.
    users: [u64; WIDTH],
    /// The relators of one letter, which alone say something about a coset without edges.
    units: u64,
    frames: Vec<Frame<WIDTH>>,
    depth: usize,
}

impl<'a, const WIDTH: usize> Packed<'a, WIDTH> {
    /// The root of the search, if this processor and this search suit the representation.
    pub(crate) fn new(rules: &'a Rules, bound: u32) -> Option<Self> {
        let suits = bound <= SMALL_INDEX
            && rules.width() <= WIDTH
            && !rules.normal
            && rules.contained.is_empty()
            && rules.scanned.len() <= u64::BITS as usize
            && rules.scanned.iter().all(|relator| relator.len() <= SHORT_RELATOR);
        if !suits || !is_x86_feature_detected!("avx2") {
            return None;
        }
        let (mut inverse, mut users, mut units) = ([0; WIDTH], [0; WIDTH], 0);
        for (column, &mirror) in rules.inverse.iter().enumerate() {
            inverse[column] = mirror as u8;
        }
        for (number, relator) in rules.scanned.iter().enumerate() {
            for &column in relator.forward.iter().chain(&relator.backward) {
                users[column as usize] |= 1 << number;
            }
            units |= u64::from(relator.len() == 1) << number;
        }
        let root = Frame {
            columns: [[0; LANES]; WIDTH],
            cosets: 1,
            hole_row: 1,
            hole_column: 0,
            targets: 0,
            rivals: u32::from(u16::MAX) & !0b11,
        };
        let mut table = Self { rules, inverse, users, units, frames: vec![root], depth: 0 };
        let consistent = table.settle(0, units);
        debug_assert!(consistent, "the whole group is always a subgroup");
        Some(table)
    }

    /// Brings the frame at `depth` up to the invariant of [`PartialTable`], given the relators
    /// that may have something new to say.
    #[allow(unsafe_code)]
    #[inline]
    fn settle(&mut self, depth: usize, pending: u64) -> bool {
        // SAFETY: `new` builds a `Packed` only after it has detected AVX2.
        unsafe { self.settle_with_avx2(depth, pending) }
    }

    #[target_feature(enable = "avx2")]
    fn settle_with_avx2(&mut self, depth: usize, mut pending: u64) -> bool {
        let frame = &mut self.frames[depth];
        while pending != 0 {
            let relator = &self.rules.scanned[pending.trailing_zeros() as usize];
            pending &= pending - 1;
            match frame.scan(relator, &self.inverse, &self.users) {
                Some(woken) => pending |= woken,
                None => return false,
            }
        }
        if !frame.is_least(self.rules.width()) {
            return false;
        }
        frame.find_hole(&self.inverse[..self.rules.width()]);
        true
    }
}

/// One bit for each lane in which the vectors agree.
#[target_feature(enable = "avx2")]
#[inline]
fn equal_lanes(left: __m128i, right: __m128i) -> u32 {
    _mm_movemask_epi8(_mm_cmpeq_epi8(left, right)) as u32
}

impl<const WIDTH: usize> Frame<WIDTH> {
    #[inline]
    fn column(&self, column: usize) -> __m128i {
        cast(self.columns[column % WIDTH])
    }

    /// One bit for each defined coset.
    #[inline]
    fn live(&self) -> u32 {
        (2 << self.cosets) - 2
    }

    /// Traces `relator` from every coset and enters what follows. Returns the relators touched by
    /// the new entries, or `None` on a contradiction.
    #[target_feature(enable = "avx2")]
    #[inline]
    fn scan(
        &mut self,
        relator: &Relator,
        inverse: &[u8; WIDTH],
        users: &[u64; WIDTH],
    ) -> Option<u64> {
        let identity: __m128i = cast(IDENTITY);
        let mut at = _mm256_set_m128i(identity, identity);
        let mut reached = at;
        let mut steps = _mm256_setzero_si256();
        for (ahead, behind) in relator.forward.chunks(STRETCH).zip(relator.backward.chunks(STRETCH))
        {
            if _mm256_testz_si256(at, at) == 1 {
                break;
            }
            // Count every step, then take back those of the traces that are stuck.
            steps = _mm256_add_epi8(steps, _mm256_set1_epi8(ahead.len() as i8));
            for (&ahead, &behind) in ahead.iter().zip(behind) {
                let columns =
                    _mm256_set_m128i(self.column(behind as usize), self.column(ahead as usize));
                at = _mm256_shuffle_epi8(columns, at);
                let stuck = _mm256_cmpeq_epi8(at, _mm256_setzero_si256());
                steps = _mm256_add_epi8(steps, stuck);
                reached = _mm256_blendv_epi8(at, reached, stuck);
            }
        }
        let forward_steps = _mm256_castsi256_si128(steps);
        let covered = _mm_adds_epu8(forward_steps, _mm256_extracti128_si256::<1>(steps));
        let length = _mm_set1_epi8(relator.len() as i8);
        let open = self.live() & !equal_lanes(_mm256_castsi256_si128(at), identity);
        if open & equal_lanes(_mm_max_epu8(covered, length), covered) != 0 {
            return None;
        }
        let mut gaps = open & equal_lanes(covered, _mm_set1_epi8((relator.len() - 1) as i8));
        let forward_steps: Column = cast(forward_steps);
        let [sources, targets]: [Column; 2] = cast(reached);
        let mut woken = 0;
        while gaps != 0 {
            let lane = gaps.trailing_zeros() as usize % LANES;
            gaps &= gaps - 1;
            let column = relator.forward[usize::from(forward_steps[lane])] as usize % WIDTH;
            let mirror = usize::from(inverse[column]) % WIDTH;
            let (source, target) = (sources[lane], targets[lane]);
            let image = self.columns[column][usize::from(source) % LANES];
            let preimage = self.columns[mirror][usize::from(target) % LANES];
            // An earlier lane may have filled the same gap, or taken one of its ends.
            if image != target && image | preimage != 0 {
                return None;
            }
            self.columns[column][usize::from(source) % LANES] = target;
            self.columns[mirror][usize::from(target) % LANES] = source;
            woken |= users[column];
        }
        Some(woken)
    }

    /// Renumbers the table from every rival base at once, as far as it agrees with this one.
    /// Returns `false` if one comes out smaller.
    #[target_feature(enable = "avx2")]
    #[inline]
    fn is_least(&mut self, width: usize) -> bool {
        let zero = _mm_setzero_si128();
        // Lane `base` of `renamed[coset]` is the coset that `base` would call `coset`.
        let mut renamed = [zero; LANES];
        renamed[1] = cast(IDENTITY);
        let mut named = 1;
        let mut level = self.rivals & self.live();
        for row in 1..=self.cosets as usize {
            for column in 0..width {
                let own = usize::from(self.columns[column % WIDTH][row % LANES]) % LANES;
                if own == 0 || level == 0 {
                    return true;
                }
                let theirs = _mm_shuffle_epi8(self.column(column), renamed[row % LANES]);
                level &= !equal_lanes(theirs, zero);
                let earlier = renamed[1..own]
                    .iter()
                    .fold(zero, |any, &name| _mm_or_si128(any, _mm_cmpeq_epi8(theirs, name)));
                if level & _mm_movemask_epi8(earlier) as u32 != 0 {
                    return false;
                }
                if own > named {
                    named = own;
                    renamed[own] = theirs;
                }
                let larger = level & !equal_lanes(theirs, renamed[own]);
                self.rivals &= !larger;
                level &= !larger;
            }
        }
        true
    }

    #[target_feature(enable = "avx2")]
    #[inline]
    fn find_hole(&mut self, inverse: &[u8]) {
        let beyond = 2 << self.cosets;
        let free =
            |column| equal_lanes(self.column(column), _mm_setzero_si128()) & self.live() | beyond;
        let first = (0..inverse.len())
            .map(|column| free(column).trailing_zeros() as usize * WIDTH + column)
            .fold((self.cosets as usize + 1) * WIDTH, usize::min);
        let column = first % WIDTH;
        self.targets = inverse.get(column).map_or(0, |&mirror| free(usize::from(mirror)));
        self.hole_row = (first / WIDTH) as u32;
        self.hole_column = column;
    }
}

impl<const WIDTH: usize> PartialTable for Packed<'_, WIDTH> {
    #[inline]
    fn cosets(&self) -> u32 {
        self.frames[self.depth].cosets
    }

    #[inline]
    fn entry(&self, coset: u32, column: usize) -> u32 {
        u32::from(self.frames[self.depth].columns[column % WIDTH][coset as usize % LANES])
    }

    #[inline]
    fn is_complete(&self) -> bool {
        let frame = &self.frames[self.depth];
        frame.hole_row > frame.cosets
    }

    #[inline]
    fn next_target(&self, from: u32) -> Option<u32> {
        let later = self.frames[self.depth].targets >> from;
        (later != 0).then(|| from + later.trailing_zeros())
    }

    #[inline]
    fn push(&mut self, target: u32) -> bool {
        let depth = self.depth + 1;
        if depth == self.frames.len() {
            self.frames.push(self.frames[0]);
        }
        self.frames[depth] = self.frames[self.depth];
        let frame = &mut self.frames[depth];
        let (row, column) = (frame.hole_row, frame.hole_column % WIDTH);
        frame.columns[column][row as usize % LANES] = target as u8;
        frame.columns[usize::from(self.inverse[column]) % WIDTH][target as usize % LANES] =
            row as u8;
        let units = if target > frame.cosets { self.units } else { 0 };
        frame.cosets = frame.cosets.max(target);
        let viable = self.settle(depth, self.users[column] | units);
        self.depth += usize::from(viable);
        viable
    }

    #[inline]
    fn pop(&mut self) {
        self.depth -= 1;
    }

    fn symmetries(&self) -> u32 {
        let frame = &self.frames[self.depth];
        1 + (frame.rivals & frame.live()).count_ones()
    }
}
