//! The orbit of a key under a free group, as a coset table (Cannon, "Construction of defining
//! relators for finite groups", Algorithm 1).
//!
//! Cosets are numbered as a breadth-first search meets them, trying letters in order, so the
//! table is standardised. Each edge costs one step of the action and one look-up in a hash
//! table. Look-ups wait in batches so that their cache misses overlap.

use cosetta_control::{Control, Reservation, Stop, advise_huge_pages, prefetch};
use cosetta_word::Letter;

use crate::CosetTable;

const UNDEFINED: u32 = u32::MAX;
const SLOTS_PER_COSET: usize = 2;
const FIRST_CAPACITY: usize = 64;
/// Edges whose look-ups are in flight together.
const BATCH: usize = 128;
const BATCHES_PER_CHECK: usize = 64;
/// 2^64 divided by the golden ratio.
const SCRAMBLER: u64 = 0x9e37_79b9_7f4a_7c15;

/// The Schreier graph of the stabiliser of `start`, in an action of the free group on keys.
///
/// `act(key, letter, image)` writes the image of a key; all keys are as long as `start`. Calls
/// with the same key come together. `expected_index`, if known, lets a graph that cannot fit be
/// refused at once, and saves regrowing.
pub fn schreier_graph(
    rank: usize,
    start: &[u32],
    expected_index: Option<u64>,
    act: impl FnMut(&[u32], Letter, &mut [u32]),
    control: &Control,
) -> Result<CosetTable, Stop> {
    let size = Size { likely: expected_index.unwrap_or(0), bound: expected_index };
    explore(rank, start, size, act, control)
}

/// What is known of the number of cosets. Neither figure is trusted.
#[derive(Clone, Copy)]
pub(crate) struct Size {
    pub(crate) likely: u64,
    pub(crate) bound: Option<u64>,
}

/// The bytes that one coset takes while its graph is being built.
pub(crate) fn bytes_per_coset(rank: usize, key_bytes: usize) -> u64 {
    ((2 * rank + SLOTS_PER_COSET) * size_of::<u32>() + key_bytes) as u64
}

/// The cosets met so far. `slots` is an open-addressing hash table of their numbers.
struct Orbit<K> {
    rank: usize,
    width: usize,
    count: usize,
    capacity: usize,
    keys: Vec<K>,
    entries: Vec<u32>,
    slots: Vec<u32>,
    memory: Reservation,
}

impl<K: Copy + Eq + Into<u64>> Orbit<K> {
    #[inline]
    fn key(&self, coset: usize) -> &[K] {
        &self.keys[coset * self.width..][..self.width]
    }

    #[inline]
    fn home(&self, key: &[K]) -> usize {
        let hash = key.iter().fold(0, |hash: u64, &part| {
            let wide = u128::from(hash ^ part.into()) * u128::from(SCRAMBLER);
            (wide as u64 ^ (wide >> u64::BITS) as u64).wrapping_mul(SCRAMBLER)
        });
        ((u128::from(hash) * self.slots.len() as u128) >> u64::BITS) as usize
    }

    /// The slot that holds `key`, or the empty one where it belongs, searching from `slot`.
    #[inline]
    fn find(&self, key: &[K], mut slot: usize) -> usize {
        while self.slots[slot] != UNDEFINED && !self.key(self.slots[slot] as usize).iter().eq(key) {
            slot = if slot + 1 == self.slots.len() { 0 } else { slot + 1 };
        }
        slot
    }

    #[inline]
    fn push(&mut self, key: &[K], slot: usize) {
        self.slots[slot] = self.count as u32;
        self.keys.extend(key.iter().copied());
        self.count += 1;
    }

    fn grow_to(&mut self, capacity: u64, control: &Control) -> Result<(), Stop> {
        let per_coset = bytes_per_coset(self.rank, self.width * size_of::<K>());
        self.memory.resize(capacity.saturating_mul(per_coset))?;
        if capacity >= u64::from(UNDEFINED) {
            return Err(Stop::Size(format!("a graph is limited to {} nodes", UNDEFINED - 1)));
        }
        self.capacity = capacity as usize;
        self.slots = Vec::new();
        self.keys.reserve_exact(self.capacity * self.width - self.keys.len());
        advise_huge_pages(&self.keys);
        fill(&mut self.entries, self.capacity * 2 * self.rank, control)?;
        fill(&mut self.slots, self.capacity * SLOTS_PER_COSET, control)?;
        let mut ticker = control.ticker();
        for coset in 0..self.count {
            ticker.tick(1)?;
            let slot = self.find(self.key(coset), self.home(self.key(coset)));
            self.slots[slot] = coset as u32;
        }
        Ok(())
    }
}

/// Lengthens `list` with undefined entries, in pieces because gigabytes take seconds.
fn fill(list: &mut Vec<u32>, length: usize, control: &Control) -> Result<(), Stop> {
    const PIECE: usize = 1 << 22;
    list.reserve_exact(length - list.len());
    advise_huge_pages(list);
    while list.len() < length {
        control.check()?;
        list.resize(length.min(list.len() + PIECE), UNDEFINED);
    }
    Ok(())
}

#[inline]
pub(crate) fn explore<K: Copy + Eq + Into<u64>>(
    rank: usize,
    start: &[K],
    size: Size,
    mut act: impl FnMut(&[K], Letter, &mut [K]),
    control: &Control,
) -> Result<CosetTable, Stop> {
    let (width, letters) = (start.len(), 2 * rank);
    let mut orbit = Orbit {
        rank,
        width,
        count: 0,
        capacity: 0,
        keys: Vec::new(),
        entries: Vec::new(),
        slots: Vec::new(),
        memory: control.reserve(0)?,
    };
    // Room for one more batch is always kept, so that no slot moves within a batch.
    orbit.grow_to(size.likely.max(FIRST_CAPACITY as u64).saturating_add(BATCH as u64), control)?;
    orbit.push(start, orbit.home(start));

    let mut images = start.repeat(BATCH);
    let mut waiting = Vec::with_capacity(BATCH);
    let (mut coset, mut code, mut batches) = (0, 0, 0usize);
    while coset < orbit.count && rank > 0 {
        if orbit.count + BATCH > orbit.capacity {
            let ceiling = size.bound.filter(|&bound| bound >= orbit.count as u64);
            let wanted = ceiling.unwrap_or(u64::MAX).min(2 * orbit.count as u64);
            orbit.grow_to(wanted + BATCH as u64, control)?;
        }
        while waiting.len() < BATCH && coset < orbit.count {
            if orbit.entries[coset * letters + code] == UNDEFINED {
                let image = &mut images[waiting.len() * width..][..width];
                act(orbit.key(coset), Letter::from_code(code), image);
                let home = orbit.home(image);
                prefetch(&orbit.slots, home);
                waiting.push((coset, code, home));
            }
            (coset, code) = if code + 1 == letters { (coset + 1, 0) } else { (coset, code + 1) };
        }
        for &(_, _, home) in &waiting {
            let occupant = (orbit.slots[home] as usize).min(orbit.count);
            prefetch(&orbit.keys, occupant * width);
            prefetch(&orbit.entries, occupant * letters);
        }
        for (position, (source, code, home)) in waiting.drain(..).enumerate() {
            let image = &images[position * width..][..width];
            let slot = orbit.find(image, home);
            if orbit.slots[slot] == UNDEFINED {
                orbit.push(image, slot);
            }
            let target = orbit.slots[slot];
            orbit.entries[source * letters + code] = target;
            orbit.entries[target as usize * letters + (code ^ 1)] = source as u32;
        }
        batches += 1;
        if batches.is_multiple_of(BATCHES_PER_CHECK) {
            control.check()?;
            control.progress("nodes of the graph", coset as u64, size.bound);
        }
    }
    orbit.entries.truncate(orbit.count * letters);
    if orbit.capacity > orbit.count + BATCH {
        orbit.entries.shrink_to_fit();
    }
    Ok(CosetTable::from_trusted_rows((0..letters as u32).collect(), orbit.entries))
}
