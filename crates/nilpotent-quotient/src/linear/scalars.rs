//! Arithmetic on blocks of adjacent entries.

use crate::int::{Int, Step};

/// A ring whose elements are exchanged with the collector as integers of type `I`.
pub(crate) trait Scalars<I>: Send + Sync {
    /// The entries in a block: at most 64.
    const LANES: usize;
    type Block: Clone + Send + Sync;
    /// A block in the middle of a sum, not yet reduced.
    type Wide: Clone + Default + Send;
    type Factor;

    /// `value` in the form that [`Self::add`] takes.
    fn factor(&self, value: &I) -> Self::Factor;
    fn add(&self, sum: &mut Self::Wide, block: &Self::Block, factor: &Self::Factor) -> Step;
    /// The finished sum, unless it is zero.
    fn narrow(&self, sum: Self::Wide) -> Option<Self::Block>;
    /// The block with a single 1.
    fn unit(&self, lane: usize) -> Self::Block;
    /// The first non-zero entry among a set of lanes, as the representative nearest to zero.
    fn first(&self, sum: &Self::Wide, lanes: u64) -> Option<(usize, I)>;
    /// The invertible element whose product with `lead` is the least positive integer.
    fn normaliser(&self, lead: &I) -> I;
}

/// GF(2), bit-packed.
pub(crate) struct Binary;

impl<I: Int> Scalars<I> for Binary {
    const LANES: usize = 64;
    type Block = u64;
    type Wide = u64;
    type Factor = u64;

    #[inline]
    fn factor(&self, value: &I) -> u64 {
        if value.divide(&I::of(2)).1.is(0) { 0 } else { u64::MAX }
    }
    #[inline]
    fn add(&self, sum: &mut u64, block: &u64, factor: &u64) -> Step {
        *sum ^= block & factor;
        Ok(())
    }
    fn narrow(&self, sum: u64) -> Option<u64> {
        (sum != 0).then_some(sum)
    }
    fn unit(&self, lane: usize) -> u64 {
        1 << lane
    }
    #[inline]
    fn first(&self, sum: &u64, lanes: u64) -> Option<(usize, I)> {
        (sum & lanes != 0).then(|| ((sum & lanes).trailing_zeros() as usize, I::of(1)))
    }
    fn normaliser(&self, _: &I) -> I {
        I::of(1)
    }
}

const SHORT_LANES: usize = 16;

/// GF(p) for a prime of one byte. A product and a sum fit in 16 bits, so a block is multiplied,
/// added and reduced in a few SIMD instructions.
pub(crate) struct SmallField {
    field: PrimeField,
    prime: u16,
    /// About `2^16 / prime`, for Barrett's reduction.
    reciprocal: u16,
}

impl SmallField {
    pub(crate) fn new(prime: u8) -> Self {
        let field = PrimeField::new(prime.into());
        Self { field, prime: prime.into(), reciprocal: u16::MAX / u16::from(prime) }
    }
}

impl<I: Int> Scalars<I> for SmallField {
    const LANES: usize = SHORT_LANES;
    type Block = [u16; SHORT_LANES];
    type Wide = [u16; SHORT_LANES];
    type Factor = u16;

    #[inline]
    fn factor(&self, value: &I) -> u16 {
        self.field.factor(value) as u16
    }
    #[inline(always)]
    fn add(&self, sum: &mut Self::Wide, block: &Self::Block, factor: &u16) -> Step {
        // Copies tell the compiler that nothing overlaps, which it must know to vectorise.
        let (mut totals, block, factor) = (*sum, *block, *factor);
        for lane in 0..SHORT_LANES {
            let total = totals[lane] + block[lane] * factor;
            // The estimate of the quotient is exact or one short.
            let quotient = ((u32::from(total) * u32::from(self.reciprocal)) >> u16::BITS) as u16;
            let rest = total - quotient * self.prime;
            totals[lane] = rest.min(rest.wrapping_sub(self.prime));
        }
        *sum = totals;
        Ok(())
    }
    #[inline]
    fn narrow(&self, sum: Self::Wide) -> Option<Self::Block> {
        (sum != [0; SHORT_LANES]).then_some(sum)
    }
    fn unit(&self, lane: usize) -> Self::Block {
        std::array::from_fn(|at| u16::from(at == lane))
    }
    #[inline]
    fn first(&self, sum: &Self::Wide, lanes: u64) -> Option<(usize, I)> {
        let mut occupied = 0_u16;
        for (lane, entry) in sum.iter().enumerate() {
            occupied |= u16::from(*entry != 0) << lane;
        }
        let lane = (u64::from(occupied) & lanes).trailing_zeros() as usize;
        Some((lane, self.field.nearest_zero((*sum.get(lane)?).into())))
    }
    fn normaliser(&self, lead: &I) -> I {
        self.field.normaliser(lead)
    }
}

const FIELD_LANES: usize = 8;

/// GF(p) for any prime. Products pile up in 64-bit lanes, and are reduced only when read.
pub(crate) struct PrimeField {
    prime: u32,
    /// About `2^64 / prime`, for Barrett's reduction.
    reciprocal: u64,
}

impl PrimeField {
    pub(crate) fn new(prime: u32) -> Self {
        Self { prime, reciprocal: u64::MAX / u64::from(prime) }
    }

    #[inline]
    fn residue(&self, value: u64) -> u32 {
        let prime = u64::from(self.prime);
        // The estimate of the quotient is exact or one short.
        let quotient = ((u128::from(value) * u128::from(self.reciprocal)) >> u64::BITS) as u64;
        let rest = value - quotient * prime;
        rest.min(rest.wrapping_sub(prime)) as u32
    }

    #[inline]
    fn nearest_zero<I: Int>(&self, residue: u32) -> I {
        let shift = if residue > self.prime / 2 { self.prime } else { 0 };
        I::of(i64::from(residue) - i64::from(shift))
    }

    #[inline]
    fn reduce(&self, sum: &mut [u64; FIELD_LANES]) {
        for total in sum {
            *total = self.residue(*total).into();
        }
    }
}

impl<I: Int> Scalars<I> for PrimeField {
    const LANES: usize = FIELD_LANES;
    type Block = [u32; FIELD_LANES];
    type Wide = [u64; FIELD_LANES];
    type Factor = u32;

    #[inline]
    fn factor(&self, value: &I) -> u32 {
        let prime = i64::from(self.prime);
        let near = value.small().filter(|value| (-prime..prime).contains(value));
        let near = near.or_else(|| value.divide(&I::of(prime)).1.small());
        let near = near.expect("a residue is below the prime");
        (if near < 0 { near + prime } else { near }) as u32
    }
    #[inline]
    fn add(&self, sum: &mut Self::Wide, block: &Self::Block, factor: &u32) -> Step {
        for lane in 0..FIELD_LANES {
            sum[lane] += u64::from(block[lane]) * u64::from(*factor);
        }
        // With a prime of 16 bits there is room for 2^32 products, more than there are tails.
        if self.prime > u32::from(u16::MAX) {
            self.reduce(sum);
        }
        Ok(())
    }
    #[inline]
    fn narrow(&self, sum: Self::Wide) -> Option<Self::Block> {
        let (mut block, mut any) = ([0; FIELD_LANES], 0);
        for lane in 0..FIELD_LANES {
            block[lane] = self.residue(sum[lane]);
            any |= block[lane];
        }
        (any != 0).then_some(block)
    }
    fn unit(&self, lane: usize) -> Self::Block {
        std::array::from_fn(|at| u32::from(at == lane))
    }
    #[inline]
    fn first(&self, sum: &Self::Wide, lanes: u64) -> Option<(usize, I)> {
        let mut lanes = lanes & ((1 << FIELD_LANES) - 1);
        while lanes != 0 {
            let lane = lanes.trailing_zeros() as usize;
            let residue = self.residue(sum[lane]);
            if residue != 0 {
                return Some((lane, self.nearest_zero(residue)));
            }
            lanes &= lanes - 1;
        }
        None
    }
    fn normaliser(&self, lead: &I) -> I {
        // Fermat's little theorem.
        let (mut inverse, mut square) = (1, u64::from(self.factor(lead)));
        let mut exponent = self.prime - 2;
        while exponent != 0 {
            if exponent & 1 == 1 {
                inverse = self.residue(inverse * square).into();
            }
            square = self.residue(square * square).into();
            exponent >>= 1;
        }
        I::of(inverse as i64)
    }
}

/// The integers.
pub(crate) struct Integers;

impl<I: Int> Scalars<I> for Integers {
    const LANES: usize = 1;
    type Block = I;
    type Wide = I;
    type Factor = I;

    #[inline]
    fn factor(&self, value: &I) -> I {
        value.clone()
    }
    #[inline]
    fn add(&self, sum: &mut I, block: &I, factor: &I) -> Step {
        *sum = sum.plus(&block.times(factor)?)?;
        Ok(())
    }
    #[inline]
    fn narrow(&self, sum: I) -> Option<I> {
        (!sum.is(0)).then_some(sum)
    }
    fn unit(&self, _: usize) -> I {
        I::of(1)
    }
    #[inline]
    fn first(&self, sum: &I, lanes: u64) -> Option<(usize, I)> {
        (lanes & 1 == 1 && !sum.is(0)).then(|| (0, sum.clone()))
    }
    fn normaliser(&self, lead: &I) -> I {
        I::of(if lead.is_negative() { -1 } else { 1 })
    }
}
