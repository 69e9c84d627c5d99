//! Elements of a finite abelian group that gains generators and relations while it is used.
//!
//! A label is a vector with one residue for each cyclic factor. New relations are only collected.
//! When enough have gathered to pay for it, the group is put in Smith form and every label is
//! rewritten, so labels stay about as short as the final group allows.
//!
//! Invariant: the group is the product of the cyclic factors modulo the pending relations.

use cosetta_control::{Control, Reservation, Stop};
use cosetta_smith_normal_form::{AbelianGroup, AbelianQuotient, Matrix};

/// Residues are handled this many at a time, which fills a vector register.
const LANES: usize = 8;
type Lanes = [u16; LANES];

/// Rewriting is due once there is a pending relation for this many labels,
const LABELS_PER_PENDING: usize = 512;
/// and this many more.
const LEAST_PENDING: usize = 16;

/// The number of a stored element.
pub(crate) type Label = u32;
pub(crate) const ZERO: Label = 0;
/// Marks a place that has no label yet.
pub(crate) const UNKNOWN: Label = Label::MAX;

pub(crate) struct Labels<'a> {
    control: &'a Control,
    /// The order of each new generator; below `2^15`, so that sums of two residues fit.
    exponent: u16,
    factors: usize,
    /// The order of each factor, padded with `exponent`. Its length is that of every vector.
    orders: Vec<Lanes>,
    values: Vec<Lanes>,
    count: usize,
    pending: Vec<Lanes>,
    sum: Vec<Lanes>,
    memory: Reservation,
}

impl<'a> Labels<'a> {
    /// The trivial group, to be extended within the groups whose exponent divides `exponent`.
    pub(crate) fn new(exponent: u16, control: &'a Control) -> Result<Self, Stop> {
        Ok(Labels {
            control,
            exponent,
            factors: 0,
            orders: vec![[exponent; LANES]],
            values: vec![[0; LANES]],
            count: 1,
            pending: Vec::new(),
            sum: vec![[0; LANES]],
            memory: control.reserve(0)?,
        })
    }

    /// Adds a generator with no relations but its order.
    pub(crate) fn generator(&mut self) -> Result<Label, Stop> {
        if self.factors == self.orders.len() * LANES {
            self.rewrite()?;
        }
        self.sum.fill([0; LANES]);
        self.sum.as_flattened_mut()[self.factors] = 1 % self.exponent;
        self.factors += 1;
        self.store()
    }

    /// The label of `a + b - c`.
    #[inline]
    pub(crate) fn combine(&mut self, a: Label, b: Label, c: Label) -> Result<Label, Stop> {
        // Copies and zeros are common, and need neither arithmetic nor space.
        if a == c {
            Ok(b)
        } else if b == c {
            Ok(a)
        } else if self.evaluate([a, b], [c, ZERO]) {
            self.store()
        } else {
            Ok(ZERO)
        }
    }

    /// Imposes the relation that the two sums are equal.
    #[inline]
    pub(crate) fn equate(&mut self, left: [Label; 2], right: [Label; 2]) -> Result<(), Stop> {
        if self.evaluate(left, right) {
            self.pending.extend_from_slice(&self.sum);
            if self.pending.len()
                > self.orders.len() * (LEAST_PENDING + self.count / LABELS_PER_PENDING)
            {
                self.rewrite()?;
            }
        }
        Ok(())
    }

    pub(crate) fn into_group(self) -> Result<AbelianGroup, Stop> {
        AbelianGroup::from_relations(&self.relations(), &self.control.silent())
    }

    /// Sets `sum` to the difference of the sums, and says whether it is not zero.
    #[inline]
    fn evaluate(&mut self, plus: [Label; 2], minus: [Label; 2]) -> bool {
        let width = self.orders.len();
        let mut is_non_zero = false;
        for (index, (sum, order)) in self.sum.iter_mut().zip(&self.orders).enumerate() {
            let value = |label: Label| self.values[label as usize * width + index];
            let (plus, minus) = (add(plus.map(value), order), add(minus.map(value), order));
            *sum = add([plus, std::array::from_fn(|lane| order[lane] - minus[lane])], order);
            is_non_zero |= *sum != [0; LANES];
        }
        is_non_zero
    }

    #[inline]
    fn store(&mut self) -> Result<Label, Stop> {
        if self.values.len() + self.sum.len() > self.values.capacity() {
            let more = self.values.len() / 2 + self.sum.len();
            self.memory.resize(((self.values.len() + more) * size_of::<Lanes>()) as u64)?;
            self.values.reserve_exact(more);
        }
        self.values.extend_from_slice(&self.sum);
        self.count += 1;
        Ok(self.count as Label - 1)
    }

    fn relations(&self) -> Matrix {
        let mut relations = Matrix::new(self.factors);
        for (factor, &order) in self.orders.as_flattened()[..self.factors].iter().enumerate() {
            relations.push_row([(factor, order)]);
        }
        let mut pending: Vec<_> = self.pending.chunks_exact(self.orders.len()).collect();
        pending.sort_unstable();
        pending.dedup();
        for relation in pending {
            relations.push_dense_row(relation.as_flattened()[..self.factors].iter().copied());
        }
        relations
    }

    /// Applies the pending relations, and leaves room for at least one more generator.
    #[cold]
    fn rewrite(&mut self) -> Result<(), Stop> {
        const DIVIDES: &str = "residues and orders are at most the exponent";
        let quotient = AbelianQuotient::of_generators(&self.relations(), &self.control.silent())?;
        let torsion = quotient.group().torsion().iter();
        let orders: Vec<u16> = torsion.map(|order| order.try_into().expect(DIVIDES)).collect();
        let image = |factor| {
            let entries = quotient.images().row(factor);
            entries.map(|(lane, value)| (lane, u64::try_from(value).expect(DIVIDES))).collect()
        };
        let images: Vec<Vec<(usize, u64)>> = (0..self.factors).map(image).collect();

        let width = orders.len() / LANES + 1;
        let bytes = (self.count * width * size_of::<Lanes>()) as u64;
        self.memory.resize(self.memory.bytes() + bytes)?;
        let mut values = vec![[0; LANES]; self.count * width];
        let (mut sums, mut ticker) = (vec![0; orders.len()], self.control.ticker());
        for (old, new) in
            self.values.chunks_exact(self.orders.len()).zip(values.chunks_exact_mut(width))
        {
            ticker.tick(self.factors)?;
            for (&residue, image) in old.as_flattened().iter().zip(&images) {
                for &(lane, value) in image {
                    sums[lane] += u64::from(residue) * value;
                }
            }
            for ((new, sum), &order) in
                new.as_flattened_mut().iter_mut().zip(&mut sums).zip(&orders)
            {
                *new = (std::mem::take(sum) % u64::from(order)) as u16;
            }
        }
        self.values = values;
        self.memory.resize(bytes)?;
        self.factors = orders.len();
        self.orders = vec![[self.exponent; LANES]; width];
        self.orders.as_flattened_mut()[..orders.len()].copy_from_slice(&orders);
        self.sum.resize(width, [0; LANES]);
        self.pending.clear();
        Ok(())
    }
}

/// Adds residues, of which the second may equal the order.
#[inline]
fn add([a, b]: [Lanes; 2], order: &Lanes) -> Lanes {
    std::array::from_fn(|lane| {
        let sum = a[lane].wrapping_add(b[lane]);
        sum.min(sum.wrapping_sub(order[lane]))
    })
}
