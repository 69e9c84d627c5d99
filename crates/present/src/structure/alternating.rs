//! Alt(n) and Sym(n) in their natural actions, by [Carmichael's presentation](Carmichael).
//!
//! It needs a 3-cycle t = (p,q,0), and an element c with a cycle (0,1,…,n−3) that leaves out p and
//! q. About one word in n is such a c, and about as many have a power that is a 3-cycle, so both
//! have short names. The conjugates (p,q,i) of t by powers of c then sort any even permutation in
//! about n steps, which ties the user's generators to t and c.
//!
//! There are about n/2 relators. A program has a few symbols for each point. Multiplied out, the
//! length is about 4n|t| + ¾n²|c|, and t usually has some multiple of n letters.

use cosetta_control::{Control, Stop};
use cosetta_perm::Perm;
use cosetta_word::{Letter, Word};
use dashu_int::ops::BitTest;
use indexmap::IndexMap;

use super::symbols::Symbols;
use super::{Piece, Structure, Style, ties};
use crate::group::{Generated, WORKING_COPIES, least_common_multiple};
use crate::prove::rule::Reason;
use crate::prove::theorems::Carmichael;
use crate::relators::short::cyclic_words;
use crate::tuning::structure::{
    CYCLIC_WORDS_PER_POINT, FEWEST_CYCLIC_WORDS, FINALISTS, GREATEST_EXPONENT, LEAST_DEGREE,
    TAIL_CHOICES,
};

/// The theorem for the group, if that is all the permutations of its points or all the even ones.
pub(crate) fn recognise(group: &Generated) -> Option<Carmichael> {
    let degree = group.degree();
    if degree < LEAST_DEGREE || group.order().bit_len() < degree {
        return None;
    }
    let is_symmetric = !group.generators.iter().all(Perm::is_even);
    Some(Carmichael { degree, is_symmetric }).filter(|theorem| theorem.order() == *group.order())
}

/// A word whose power is a 3-cycle.
struct ThreeCycle {
    cost: u64,
    root: Word,
    exponent: u64,
    points: Vec<u32>,
}

/// A word for c, and the two points outside its long cycle.
struct LongCycle {
    cost: u64,
    word: Word,
    outside: [u32; 2],
}

pub(super) fn present(
    structure: Structure<'_>,
    group: &Generated,
    wanted: &[Perm],
) -> Result<Option<Piece>, Stop> {
    let Structure { style, control, .. } = structure;
    let Some(theorem) = recognise(group) else { return Ok(None) };
    let mut symbols = Symbols::new(group, style, control)?;
    let (threes, longs) = finalists(group, theorem, &symbols, style)?;
    let (n, mut best) = (theorem.degree as u64, None::<(u64, _, _, _)>);
    for (three, long) in threes.iter().flat_map(|three| longs.iter().map(move |it| (three, it))) {
        let by = aligning(group, long.outside, &three.points, control)?;
        let t = three.cost.saturating_add(2 * symbols.cost(&by));
        let length = t.saturating_mul(16).saturating_add(long.cost.saturating_mul(3 * n));
        if best.as_ref().is_none_or(|(least, ..)| length < *least) {
            best = Some((length, three, long, by));
        }
    }
    let Some((_, three, long, by)) = best else { return Ok(None) };
    let power = symbols.power(&three.root, three.exponent)?;
    let t = symbols.name(power.conjugate(&by.inverse()))?;
    let c = symbols.name(long.word.clone())?;

    let mut conjugates = Vec::new();
    while style == Style::Program && conjugates.len() + 3 < theorem.degree {
        let before = conjugates.last().copied().unwrap_or(t);
        conjugates.push(symbols.define(Word::from_iter([c.inverse(), before, c]))?);
    }
    // Without names for the conjugates, each relator and each element takes about n² letters.
    let words = if conjugates.is_empty() { (group.rank() + wanted.len()) as u64 + 1 } else { 0 };
    let _room = control.reserve(words.saturating_mul(n * n * WORKING_COPIES))?;
    let sorter = Sorter::new(theorem, &symbols, [t, c], &conjugates, long.outside);
    let mut relators: Vec<Word> = theorem.relators(t, c, &conjugates).collect();
    // The powers of c that end the ties can often be chosen so that no last relator is needed.
    let tied = |choice| ties(group, &symbols, &[t, c], |it| sorter.write(it, choice, control));
    let has_index = |ties: &[Word]| {
        let all = [&symbols.definitions()[..], ties].concat();
        theorem.has_index(symbols.count(), &all, t, c)
    };
    let mut choices = (0..TAIL_CHOICES).map(tied);
    match choices.find(|ties| ties.as_deref().map_or(true, has_index)) {
        Some(ties) => relators.extend(ties?),
        None => relators.extend(tied(0)?.into_iter().chain([theorem.last_relator(t, c)])),
    }
    let words = wanted.iter().map(|it| sorter.write(it, 0, control)).collect::<Result<_, _>>()?;
    let reason = Reason::Carmichael { theorem, t, c, conjugates };
    Ok(Some(Piece::by_rule(symbols, relators, words, reason)))
}

/// The cheapest few words for a 3-cycle, and for c.
fn finalists(
    group: &Generated,
    theorem: Carmichael,
    symbols: &Symbols<'_>,
    style: Style,
) -> Result<(Vec<ThreeCycle>, Vec<LongCycle>), Stop> {
    let (mut threes, mut longs, degree) = (Vec::new(), Vec::new(), theorem.degree);
    let most = FEWEST_CYCLIC_WORDS.max(CYCLIC_WORDS_PER_POINT * degree);
    for (word, seen) in cyclic_words(group, most).into_iter().zip(0..) {
        if seen >= FEWEST_CYCLIC_WORDS && !threes.is_empty() && !longs.is_empty() {
            break;
        }
        let (cycles, cost) = (symbols.value(&word)?.cycles(), symbols.cost(&word));
        let (thirds, others): (Vec<_>, Vec<_>) = cycles.iter().partition(|it| it.len() % 3 == 0);
        let exponent = least_common_multiple(others.iter().map(|cycle| cycle.len() as u64));
        if let [points] = thirds[..]
            && points.len() == 3
            && exponent <= GREATEST_EXPONENT.max(2 * degree as u64)
        {
            let (cost, root) = (style.cost_of_power(cost, exponent), word.clone());
            threes.push(ThreeCycle { cost, root, exponent, points: points.clone() });
        }
        if let Some(cycle) = cycles.iter().find(|cycle| cycle.len() + 2 == degree)
            && (cycles.len() == 2) == theorem.swaps()
        {
            let mut is_outside = vec![true; degree];
            cycle.iter().for_each(|&point| is_outside[point as usize] = false);
            let outside = Vec::from_iter((0..degree as u32).filter(|&it| is_outside[it as usize]));
            longs.push(LongCycle { cost, word, outside: [outside[0], outside[1]] });
        }
    }
    threes.sort_by_key(|three| three.cost);
    longs.sort_by_key(|long| long.cost);
    threes.truncate(FINALISTS);
    longs.truncate(FINALISTS);
    Ok((threes, longs))
}

/// A shortest word that takes both of `pair` into `points`.
fn aligning(
    group: &Generated,
    pair: [u32; 2],
    points: &[u32],
    control: &Control,
) -> Result<Word, Stop> {
    const BYTES_PER_PAIR: usize = 96;
    let mut seen: IndexMap<[u32; 2], Option<(usize, Letter)>> = IndexMap::from([(pair, None)]);
    let (mut memory, mut next) = (control.reserve(0)?, 0);
    while !seen.keys()[next].iter().all(|point| points.contains(point)) {
        if next.is_multiple_of(1024) {
            control.check()?;
            memory.resize((seen.len() * BYTES_PER_PAIR) as u64)?;
        }
        for letter in group.involutions.letters() {
            let [x, y] = seen.keys()[next].map(|point| group.perm(letter).image(point));
            seen.entry([x.min(y), x.max(y)]).or_insert(Some((next, letter)));
        }
        next += 1;
    }
    let upwards = std::iter::successors(seen[next], |&(parent, _)| seen[parent]);
    Ok(upwards.map(|(_, letter)| letter.inverse()).collect::<Word>().inverse())
}

/// Writes permutations in t and c. It numbers the points so that c's long cycle is 0, 1, …, m − 1,
/// and t is (m, m + 1, 0).
struct Sorter<'a> {
    theorem: Carmichael,
    t: Letter,
    c: Letter,
    conjugates: &'a [Letter],
    /// Of t, and of each step of c between two uses of t.
    costs: [u64; 2],
    points: Vec<u32>,
    numbers: Vec<usize>,
}

/// The 3-cycle (m, m + 1, i) or its inverse, where i is `exponent` modulo m.
struct Factor {
    exponent: i64,
    is_forwards: bool,
}

impl<'a> Sorter<'a> {
    fn new(
        theorem: Carmichael,
        symbols: &Symbols<'_>,
        [t, c]: [Letter; 2],
        conjugates: &'a [Letter],
        [x, y]: [u32; 2],
    ) -> Self {
        let (three, long) = (symbols.perm(t), symbols.perm(c));
        let outside = if three.image(x) == y { [x, y] } else { [y, x] };
        let cycle =
            std::iter::successors(Some(three.image(outside[1])), |&it| Some(long.image(it)));
        let points: Vec<u32> = cycle.take(theorem.degree - 2).chain(outside).collect();
        let mut numbers = vec![0; points.len()];
        points.iter().enumerate().for_each(|(number, &point)| numbers[point as usize] = number);
        let step = if conjugates.is_empty() { symbols.cost(&c.into()) } else { 0 };
        Self { theorem, t, c, conjugates, costs: [symbols.cost(&t.into()), step], points, numbers }
    }

    /// The element as 3-cycles followed by a power of c. Choice 0 is the cheapest, 1 the next.
    fn write(&self, element: &Perm, choice: usize, control: &Control) -> Result<Word, Stop> {
        let (m, period) = (self.points.len() - 2, self.theorem.period() as i64);
        let mut images =
            Vec::from_iter(self.points.iter().map(|&it| self.numbers[element.image(it) as usize]));
        let (is_even, mut best) = (element.is_even(), Vec::<(u64, Vec<Factor>, i64)>::new());
        for tail in 0..period {
            control.check()?;
            if !self.theorem.is_symmetric || (tail % 2 == 0) == is_even {
                let factors = self.factors(images.clone());
                let exponents = || [0].into_iter().chain(factors.iter().map(|it| it.exponent));
                let steps = exponents().zip(exponents().skip(1)).map(|(x, y)| x.abs_diff(y));
                let last = nearest(exponents().last().unwrap_or(0) + tail, period).unsigned_abs();
                let cost = (self.costs[0].saturating_mul(factors.len() as u64))
                    .saturating_add(self.costs[1].saturating_mul(steps.sum::<u64>() + last));
                best.insert(
                    best.partition_point(|(less, ..)| *less <= cost),
                    (cost, factors, tail),
                );
                best.truncate(choice + 1);
            }
            // One more c goes to the tail.
            for image in &mut images {
                *image = match *image < m {
                    true => (*image + m - 1) % m,
                    false if self.theorem.swaps() => 2 * m + 1 - *image,
                    false => *image,
                };
            }
        }
        let (_, factors, tail) = best.pop().expect("some power of c has the element's parity");
        Ok(self.spelt(&factors, tail))
    }

    /// 3-cycles whose product is the even permutation with these images. Each but a few puts one
    /// point in its place for good, and of two that would, the nearer one round the cycle is taken.
    fn factors(&self, mut images: Vec<usize>) -> Vec<Factor> {
        let m = images.len() - 2;
        let (mut factors, mut at) = (Vec::new(), 0);
        loop {
            let step = |point: usize| nearest(point as i64 - at, m as i64);
            let placing = [(images[m], false), (images[m + 1], true)].into_iter();
            let misplaced = (0..m).filter(|&point| images[point] != point).map(|it| (it, true));
            let by_distance = |&(point, _): &(usize, bool)| step(point).abs();
            let next = placing.filter(|&(point, _)| point < m).min_by_key(by_distance);
            let Some((point, is_forwards)) = next.or_else(|| misplaced.min_by_key(by_distance))
            else {
                return factors;
            };
            at += step(point);
            factors.push(Factor { exponent: at, is_forwards });
            // What is left to write is the inverse of this 3-cycle times what was left before.
            let (x, y, z) = (images[m], images[m + 1], images[point]);
            (images[m], images[m + 1], images[point]) =
                if is_forwards { (z, x, y) } else { (y, z, x) };
        }
    }

    fn spelt(&self, factors: &[Factor], tail: i64) -> Word {
        let (m, c) = (self.points.len() as i64 - 2, Word::from(self.c));
        let (mut word, mut at) = (Word::identity(), 0);
        for &Factor { mut exponent, is_forwards } in factors {
            let mut letter = self.t;
            if self.conjugates.is_empty() {
                word.append(&c.pow(at - exponent));
                at = exponent;
            } else {
                exponent = exponent.rem_euclid(m);
                letter =
                    (exponent as usize).checked_sub(1).map_or(letter, |it| self.conjugates[it]);
            }
            let is_reversed = self.theorem.swaps() && exponent % 2 != 0;
            word.push(if is_forwards == is_reversed { letter.inverse() } else { letter });
        }
        word.append(&c.pow(nearest(at + tail, self.theorem.period() as i64)));
        word
    }
}

/// The residue of least absolute value.
fn nearest(number: i64, modulus: i64) -> i64 {
    (number + modulus / 2).rem_euclid(modulus) - modulus / 2
}
