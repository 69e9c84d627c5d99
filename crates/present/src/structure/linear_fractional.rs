//! PSL(2,q) and PGL(2,q) on the q + 1 points of the projective line, by their [`Bruhat`] presentation.
//!
//! Many short words generate a two-point stabiliser, and one of them is h. Call its fixed points ∞
//! and 0. By the birthday bound, a ball of about q images of that pair shows a word t that exchanges
//! them, and another that fixes only ∞. The commutator of that with h is a translation x, whose
//! conjugates give the points coordinates. So a program has a few times log q symbols for each
//! generator, and no field is ever constructed.

use cosetta_control::{Control, Stop};
use cosetta_perm::Perm;
use cosetta_word::{Letter, Word};
use hashbrown::HashMap;
use indexmap::IndexMap;

use super::symbols::Symbols;
use super::{Piece, Structure, ties};
use crate::group::Generated;
use crate::prove::bruhat::{Bruhat, Exchange, Vector, least_power};
use crate::prove::rule::Reason;
use crate::relators::short::cyclic_words;
use crate::tuning::structure::{PAIRS_PER_POINT, PROJECTIVE_WORDS};

pub(super) fn present(
    structure: Structure<'_>,
    group: &Generated,
    wanted: &[Perm],
) -> Result<Option<Piece>, Stop> {
    let Some((prime, dimension, period)) = parameters(group) else { return Ok(None) };
    let mut words = cyclic_words(group, PROJECTIVE_WORDS);
    words.sort_by_key(|word| group.cost(word));
    let Some(h) = words.into_iter().find(|word| group.order_of(word) == period.into()) else {
        return Ok(None);
    };
    let torus = group.value(&h);
    let fixed = Vec::from_iter((0..group.degree() as u32).filter(|&it| torus.image(it) == it));
    let [infinity, zero] = fixed[..] else { return Ok(None) };
    let Some([fixing, t]) = around_pair(group, [infinity, zero], structure.control)? else {
        return Ok(None);
    };
    let mut symbols = Symbols::new(group, structure.style, structure.control)?;
    let (h, t, fixing) = (symbols.name(h)?, symbols.name(t)?, symbols.name(fixing)?);
    let x = symbols.define(Word::from(h).commutator(&fixing.into()))?;
    let letters = [x, h, t];

    let perms = letters.map(|letter| symbols.perm(letter));
    let Some(line) = Line::new(perms, [infinity, zero], prime, dimension) else { return Ok(None) };
    let Some(theorem) = line.theorem(period) else { return Ok(None) };
    let mut relators = Vec::from_iter(theorem.relators(letters));
    // Other groups have this order and degree, such as M10 on 10 points.
    for relator in &relators {
        if !symbols.value(relator)?.is_identity() {
            return Ok(None);
        }
    }
    let write = |element: &Perm| {
        let (power, before, after) =
            line.decompose(element).expect("x, h and t generate the group");
        let mut word = &least_power(h, power, period) * &theorem.spell(&before, x, h);
        word.extend(after.iter().map(|_| t));
        word.append(&theorem.spell(&after.unwrap_or_default(), x, h));
        Ok(word)
    };
    relators.extend(ties(group, &symbols, &letters, write)?);
    let words = wanted.iter().map(write).collect::<Result<_, Stop>>()?;
    Ok(Some(Piece::by_rule(symbols, relators, words, Reason::Bruhat { theorem, letters })))
}

/// Whether the degree and order are those of one of these groups, for a q that is not prime.
pub(crate) fn is_over_extension_field(group: &Generated) -> bool {
    parameters(group).is_some_and(|(_, dimension, _)| dimension > 1)
}

/// p, e and the order of a two-point stabiliser, if the degree and order suit q = p^e ≥ 4.
fn parameters(group: &Generated) -> Option<(u32, usize, u32)> {
    let size = u32::try_from(group.degree()).ok()?.checked_sub(1).filter(|&size| size >= 4)?;
    let prime = (2..=size.isqrt()).find(|&it| size.is_multiple_of(it)).unwrap_or(size);
    let dimension = size.ilog(prime);
    let pairs = u64::from(size) * (u64::from(size) + 1);
    let period =
        u32::try_from(group.order() / pairs).ok().filter(|_| group.order() % pairs == 0)?;
    let suits = prime.pow(dimension) == size && (period == size - 1 || 2 * period == size - 1);
    suits.then_some((prime, dimension as usize, period))
}

/// A short word that fixes the first point and not the second, and one that exchanges them.
fn around_pair(
    group: &Generated,
    pair: [u32; 2],
    control: &Control,
) -> Result<Option<[Word; 2]>, Stop> {
    const BYTES_PER_PAIR: usize = 64;
    let most = PAIRS_PER_POINT * group.degree();
    let (mut memory, mut ticker) = (control.reserve(0)?, control.ticker());
    let mut ball = IndexMap::from([(pair, None::<(usize, Letter)>)]);
    let (mut by_first, mut fixing, mut exchanging) = (HashMap::new(), None, None);
    for next in 0..most {
        let Some((&[first, second], _)) = ball.get_index(next) else { break };
        ticker.tick(group.rank())?;
        if next.is_power_of_two() {
            memory.resize((4 * next * group.rank() * BYTES_PER_PAIR) as u64)?;
        }
        fixing = fixing.or(by_first.insert(first, next).map(|earlier| [next, earlier]));
        exchanging = exchanging.or(ball.get_index_of(&[second, first]).map(|other| [next, other]));
        if let (Some(fixing), Some(exchanging)) = (fixing, exchanging) {
            let way_back = |at: usize| -> Word {
                let steps = std::iter::successors(ball[at], |&(parent, _)| ball[parent]);
                steps.map(|(_, letter)| letter.inverse()).collect()
            };
            let quotient = |[out, back]: [usize; 2]| &way_back(out).inverse() * &way_back(back);
            return Ok(Some([fixing, exchanging].map(quotient)));
        }
        for letter in group.involutions.letters() {
            let image = [first, second].map(|point| group.perm(letter).image(point));
            ball.entry(image).or_insert(Some((next, letter)));
        }
    }
    Ok(None)
}

/// The finite points by their coordinates: the vector u stands for the image of 0 under u.
struct Line<'a> {
    h: &'a Perm,
    t: &'a Perm,
    infinity: u32,
    zero: u32,
    prime: u32,
    /// The first conjugates of x.
    basis: Vec<Perm>,
    /// For each point, its coordinates as the digits of one number, the first lowest.
    numbers: Vec<u32>,
    /// For each point in the orbit of h through the image of 0 under x, its place there.
    logarithms: HashMap<u32, u32>,
}

impl<'a> Line<'a> {
    /// `None` unless the products of the first conjugates of x take 0 to each finite point once.
    fn new(
        [x, h, t]: [&'a Perm; 3],
        [infinity, zero]: [u32; 2],
        prime: u32,
        dimension: usize,
    ) -> Option<Self> {
        let conjugates = std::iter::successors(Some(x.clone()), |it| Some(it.conjugate(h)));
        let (basis, mut points) = (Vec::from_iter(conjugates.take(dimension)), vec![zero]);
        for step in &basis {
            for earlier in 0..points.len() * (prime as usize - 1) {
                points.push(step.image(points[earlier]));
            }
        }
        let mut numbers = vec![u32::MAX; points.len() + 1];
        points.iter().zip(0..).for_each(|(&point, number)| numbers[point as usize] = number);
        numbers[infinity as usize] = 0;
        let one = x.image(zero);
        let orbit =
            std::iter::successors(Some(one), |&it| Some(h.image(it)).filter(|&it| it != one));
        let logarithms = orbit.zip(0..).collect();
        let is_complete = !numbers.contains(&u32::MAX);
        is_complete.then_some(Self { h, t, infinity, zero, prime, basis, numbers, logarithms })
    }

    fn vector(&self, point: u32) -> Vector {
        let digit = |place| self.numbers[point as usize] / self.prime.pow(place) % self.prime;
        (0..self.basis.len() as u32).map(digit).collect()
    }

    fn translation(&self, vector: &[u32]) -> Perm {
        let powers = self.basis.iter().zip(vector).map(|(step, &times)| step.pow(times.into()));
        powers.fold(Perm::identity(self.numbers.len()), |product, power| product * &power)
    }

    /// An element as h^k·u, or as h^k·u·t·v if it moves ∞.
    fn decompose(&self, element: &Perm) -> Option<(u32, Vector, Option<Vector>)> {
        let pole = element.image(self.infinity);
        let after = (pole != self.infinity).then(|| self.vector(pole));
        let affine = match &after {
            Some(after) => element * &self.translation(after).inverse() * self.t,
            None => element.clone(),
        };
        let before = self.vector(affine.image(self.zero));
        let scaling = affine * &self.translation(&before).inverse();
        let power = self.logarithms.get(&scaling.image(self.basis[0].image(self.zero)))?;
        Some((*power, before, after))
    }

    /// The numbers of the presentation, if h has one orbit on the other points, or two.
    fn theorem(&self, period: u32) -> Option<Bruhat> {
        let next = self.basis[self.basis.len() - 1].conjugate(self.h);
        let is_other = |point: &u32| {
            ![self.infinity, self.zero].contains(point) && !self.logarithms.contains_key(point)
        };
        let others = (0..self.numbers.len() as u32).filter(is_other);
        let other = others.min_by_key(|&point| self.numbers[point as usize]);
        let exchange = |point: u32| {
            let u = self.vector(point);
            let (power, before, after) = self.decompose(&self.translation(&u).conjugate(self.t))?;
            Some(Exchange { u, power, before, after: after? })
        };
        let points = [self.basis[0].image(self.zero)].into_iter().chain(other);
        let exchanges = points.map(exchange).collect::<Option<_>>()?;
        let recurrence = self.vector(next.image(self.zero));
        let theorem = Bruhat { modulus: self.prime, period, recurrence, exchanges };
        let is_full = |point| {
            let mut images = std::iter::successors(Some(point), |&it| Some(self.h.image(it)));
            images.by_ref().skip(1).position(|it| it == point) == Some(period as usize - 1)
        };
        (self.logarithms.len() == period as usize && other.is_none_or(is_full)).then_some(theorem)
    }
}
