//! PSL(2,p) on the p + 1 points of the projective line, by [Sunday's presentation](Sunday).
//!
//! Any element of order p is a translation, and its cycle gives the points their coordinates. With
//! an involution t that moves its fixed point, some power s of it has (st)³ = 1, and then s and t
//! are x ↦ x + 1 and x ↦ −1/x. By the Bruhat decomposition every element is sⁱtsʲtsᵏ or that times
//! t. So a program has a few times log p symbols, and everything takes time linear in p.

use cosetta_control::Stop;
use cosetta_perm::Perm;
use cosetta_word::{Letter, Word};

use super::symbols::Symbols;
use super::{Piece, Structure, ties};
use crate::chain::plan::point_stabiliser;
use crate::group::Generated;
use crate::prove::rule::Reason;
use crate::prove::theorems::Sunday;
use crate::relators::short::cyclic_words;
use crate::tuning::structure::PROJECTIVE_WORDS;

pub(super) fn present(
    structure: Structure<'_>,
    group: &Generated,
    wanted: &[Perm],
) -> Result<Option<Piece>, Stop> {
    let theorem = Sunday::new(group.degree().saturating_sub(1));
    let Some(theorem) = theorem.filter(|it| it.order() == *group.order()) else { return Ok(None) };
    let mut symbols = Symbols::new(group, structure.style, structure.control)?;
    let Some([s, t]) = standard_generators(structure, group, theorem.prime(), &mut symbols)? else {
        return Ok(None);
    };
    // Other groups have this order and degree, such as one of order 168 on 8 points.
    let mut relators = theorem.relators(s, t).to_vec();
    for relator in &relators {
        if !symbols.value(relator)?.is_identity() {
            return Ok(None);
        }
    }
    let Some(line) = Line::new(symbols.perm(s), symbols.perm(t)) else { return Ok(None) };
    let write = |element: &Perm| Ok(line.write(element, symbols.perm(t), [s, t]));
    relators.extend(ties(group, &symbols, &[s, t], write)?);
    let words = wanted.iter().map(write).collect::<Result<_, Stop>>()?;
    Ok(Some(Piece::by_rule(symbols, relators, words, Reason::Sunday { theorem, s, t })))
}

fn standard_generators(
    structure: Structure<'_>,
    group: &Generated,
    prime: usize,
    symbols: &mut Symbols<'_>,
) -> Result<Option<[Letter; 2]>, Stop> {
    let words = cyclic_words(group, PROJECTIVE_WORDS);
    let translation = match words.iter().find(|word| group.order_of(word) == prime.into()) {
        Some(word) => word.clone(),
        // The stabiliser of a point has the translations as its derived subgroup.
        None => match &point_stabiliser::generated(group, structure.control)?.words[..] {
            [first, second, ..] => {
                let (first, second) = (symbols.name(first.clone())?, symbols.name(second.clone())?);
                Word::from(first).commutator(&second.into())
            }
            _ => return Ok(None),
        },
    };
    let shift = symbols.value(&translation)?;
    let mut best = None::<(u64, _, _, _)>;
    for word in &words {
        let order = u64::try_from(group.order_of(word)).unwrap_or(1);
        let cost = structure.style.cost_of_power(symbols.cost(word), (order / 2).max(1));
        if order % 2 == 0 && best.as_ref().is_none_or(|(least, ..)| cost < *least) {
            let involution = symbols.value(word)?.pow(order as i64 / 2);
            let step = Line::new(&shift, &involution).and_then(|line| line.unit(&involution));
            best = step.map(|step| (cost, word, order / 2, step)).or(best);
        }
    }
    let Some((_, root, exponent, step)) = best else { return Ok(None) };
    let (s, t) = (symbols.power(&translation, step as u64)?, symbols.power(root, exponent)?);
    Ok(Some([symbols.name(s)?, symbols.name(t)?]))
}

/// The points by their coordinates, in which p stands for infinity.
struct Line {
    points: Vec<u32>,
    coordinates: Vec<usize>,
}

impl Line {
    /// The coordinates in which `shift` adds 1, and `turn` takes infinity to 0.
    fn new(shift: &Perm, turn: &Perm) -> Option<Self> {
        let degree = shift.degree();
        let infinity = (0..degree as u32).find(|&point| shift.image(point) == point)?;
        let cycle = std::iter::successors(Some(turn.image(infinity)), |&it| Some(shift.image(it)));
        let points: Vec<u32> = cycle.take(degree - 1).chain([infinity]).collect();
        let mut coordinates = vec![usize::MAX; degree];
        points.iter().enumerate().for_each(|(x, &point)| coordinates[point as usize] = x);
        (!coordinates.contains(&usize::MAX)).then_some(Self { points, coordinates })
    }

    fn image(&self, perm: &Perm, x: usize) -> usize {
        self.coordinates[perm.image(self.points[x]) as usize]
    }

    /// The least x that `turn` takes to −x. With that as the unit, it is x ↦ −1/x.
    fn unit(&self, turn: &Perm) -> Option<usize> {
        let prime = self.points.len() - 1;
        (1..prime).find(|&x| self.image(turn, x) + x == prime)
    }

    fn write(&self, element: &Perm, turn: &Perm, [s, t]: [Letter; 2]) -> Word {
        let prime = self.points.len() - 1;
        let shift = |by: usize| {
            let by = (by % prime) as i64;
            Word::from(s).pow(if 2 * by > prime as i64 { by - prime as i64 } else { by })
        };
        let u = self.image(element, prime);
        if u == prime {
            let offset = self.image(element, 0);
            return match self.image(element, 1) == (offset + 1) % prime {
                true => shift(offset),
                false => &self.write(&(element * turn), turn, [s, t]) * &t.into(),
            };
        }
        // The element is x ↦ u − d²/(x − v), and x ↦ −d²/x is s^d t s^(1/d) t s^d.
        let v = self.image(&element.inverse(), prime);
        let square = (u + prime - self.image(element, (v + 1) % prime)) % prime;
        let d = (1..prime).find(|d| d * d % prime == square).expect("the determinant is a square");
        let reciprocal = prime - self.image(turn, d);
        let parts = [shift(d + prime - v), t.into(), shift(reciprocal), t.into(), shift(d + u)];
        parts.iter().flat_map(|part| part.iter().copied()).collect()
    }
}
