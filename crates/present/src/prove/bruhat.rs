//! A presentation of PSL(2,q) or PGL(2,q) by its Bruhat decomposition, for any prime power q (after
//! Todd, "A second note on the linear fractional group", 1936). The search and the checker both read it here.
//!
//! The generators are a translation x, an element h that fixes 0 and ∞, and an involution t that
//! exchanges those points. The first relators make the conjugates of x by powers of h generate an
//! abelian group U of at most q elements, which h normalises. Let B = ⟨x, h⟩. The others say that
//! t inverts h, and put t·u·t in B·t·U for one u in each orbit of h on U. So B ∪ B·t·U is closed
//! under multiplication, and the group has at most |B|(q + 1) elements.
//!
//! That argument needs no field: it bounds the order whatever the numbers are.

use cosetta_control::{Control, Stop};
use cosetta_word::{Letter, Word};
use dashu_int::UBig;
use serde::{Deserialize, Serialize};

/// An element of U, as its exponent on each of the first conjugates x, x^h, x^(h^2), ….
pub(crate) type Vector = Vec<u32>;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Bruhat {
    /// The order of x.
    pub modulus: u32,
    /// The order of h.
    pub period: u32,
    /// The next conjugate of x. Its length e is that of every vector, and q is `modulus`^e.
    pub recurrence: Vector,
    pub exchanges: Vec<Exchange>,
}

/// The relation t·u·t = h^`power`·`before`·t·`after`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Exchange {
    pub u: Vector,
    pub power: u32,
    pub before: Vector,
    pub after: Vector,
}

/// The power whose exponent is the residue of least absolute value, or else the positive one.
pub(crate) fn least_power(letter: Letter, exponent: u32, modulus: u32) -> Word {
    let (exponent, modulus) = (i64::from(exponent), i64::from(modulus));
    Word::from(letter).pow(if 2 * exponent > modulus { exponent - modulus } else { exponent })
}

impl Bruhat {
    /// The number q, if all the numbers are within their ranges.
    pub(crate) fn size(&self) -> Option<u32> {
        let length = self.recurrence.len();
        let is_vector = |it: &Vector| it.len() == length && it.iter().all(|&c| c < self.modulus);
        let is_sound = |it: &Exchange| {
            it.power < self.period && [&it.u, &it.before, &it.after].into_iter().all(is_vector)
        };
        let is_sound = self.modulus >= 2
            && self.period >= 1
            && length >= 1
            && is_vector(&self.recurrence)
            && self.exchanges.iter().all(is_sound);
        self.modulus.checked_pow(length.try_into().ok()?).filter(|_| is_sound)
    }

    pub(crate) fn order(&self, size: u32) -> UBig {
        UBig::from(size) * self.period * (u64::from(size) + 1)
    }

    /// The word for a vector, in which the conjugating powers of h cancel as in Horner's rule.
    pub(crate) fn spell(&self, vector: &[u32], x: Letter, h: Letter) -> Word {
        let mut word = Word::identity();
        for (&exponent, place) in vector.iter().zip(0..) {
            let power = least_power(x, exponent, self.modulus);
            word.append(&power.conjugate(&Word::from(h).pow(place)));
        }
        word
    }

    pub(crate) fn relators(&self, [x, h, t]: [Letter; 3]) -> impl Iterator<Item = Word> {
        let conjugate = move |by: usize| Word::from(x).conjugate(&Word::from(h).pow(by as i64));
        let length = self.recurrence.len();
        let first = [
            Word::from(x).pow(self.modulus.into()),
            Word::from(h).pow(self.period.into()),
            Word::from(t).pow(2),
            Word::from_iter([t, h]).pow(2),
            &conjugate(length).inverse() * &self.spell(&self.recurrence, x, h),
        ];
        let commutators = (1..length).map(move |by| Word::from(x).commutator(&conjugate(by)));
        let exchanges = self.exchanges.iter().map(move |it| {
            let [u, before, after] = [&it.u, &it.before, &it.after].map(|it| self.spell(it, x, h));
            let power = least_power(h, it.power, self.period);
            let parts = [t.into(), u.inverse(), t.into(), power, before, t.into(), after];
            parts.iter().flat_map(|part| part.iter().copied()).collect()
        });
        first.into_iter().chain(commutators).chain(exchanges)
    }

    /// Whether the orbits of h through the `exchanges` have every vector but zero. `size` is q.
    pub(crate) fn covers(&self, size: u32, control: &Control) -> Result<bool, Stop> {
        let _memory = control.reserve(size.into())?;
        let (mut seen, mut ticker) = (vec![false; size as usize], control.ticker());
        let modulus = u64::from(self.modulus);
        let number = |vector: &Vector| vector.iter().fold(0, |sum, &c| sum * self.modulus + c);
        seen[0] = true;
        for mut vector in self.exchanges.iter().map(|it| it.u.clone()) {
            while !std::mem::replace(&mut seen[number(&vector) as usize], true) {
                ticker.tick(vector.len())?;
                vector.rotate_right(1);
                let last = u64::from(std::mem::take(&mut vector[0]));
                for (entry, &term) in vector.iter_mut().zip(&self.recurrence) {
                    *entry = ((u64::from(*entry) + last * u64::from(term)) % modulus) as u32;
                }
            }
        }
        Ok(!seen.contains(&false))
    }
}
