//! Words in two matrices of determinant 1, knowing only the traces of A, B and AB.
//!
//! By Cayley–Hamilton every word is a combination of 1, A, B and AB whose coefficients are integer
//! polynomials in x = tr A, y = tr B and z = tr AB (Fricke; see Magnus, "The uses of 2 by 2
//! matrices in combinatorial group theory"). A word whose last three coefficients vanish is a
//! scalar, so it is ±1. The converse holds when A and B have no common eigenvector. The equations
//! for a relator therefore need no choice of sign.

use cosetta_matrix::{FieldElement, FiniteField};
use cosetta_word::{Expr, GroupOps, Letter};

/// A commutative ring.
pub(crate) trait Ring {
    type Element: Clone;

    fn integer(&self, value: i64) -> Self::Element;
    fn plus(&self, left: Self::Element, right: &Self::Element) -> Self::Element;
    fn minus(&self, left: Self::Element, right: &Self::Element) -> Self::Element;
    fn times(&self, left: &Self::Element, right: &Self::Element) -> Self::Element;
}

impl Ring for FiniteField {
    type Element = FieldElement;

    fn integer(&self, value: i64) -> FieldElement {
        FiniteField::integer(self, value)
    }

    fn plus(&self, left: FieldElement, right: &FieldElement) -> FieldElement {
        self.add(left, *right)
    }

    fn minus(&self, left: FieldElement, right: &FieldElement) -> FieldElement {
        self.sub(left, *right)
    }

    fn times(&self, left: &FieldElement, right: &FieldElement) -> FieldElement {
        self.mul(*left, *right)
    }
}

/// The coefficients of 1, A, B and AB.
pub(crate) type Quaternion<R> = [<R as Ring>::Element; 4];

/// The algebra spanned by 1, A, B and AB. Generators 0 and 1 are A and B.
pub(crate) struct Algebra<'a, R: Ring> {
    ring: &'a R,
    traces: [R::Element; 3],
    /// z - xy.
    offset: R::Element,
}

impl<'a, R: Ring> Algebra<'a, R> {
    pub(crate) fn new(ring: &'a R, traces: [R::Element; 3]) -> Self {
        let [x, y, z] = &traces;
        let offset = ring.minus(z.clone(), &ring.times(x, y));
        Self { ring, traces, offset }
    }

    /// The three values that vanish when `relator` holds up to sign.
    pub(crate) fn obstructions(&mut self, relator: &Expr) -> [R::Element; 3] {
        let [_, rest @ ..] = relator.evaluate(self);
        rest
    }

    pub(crate) fn trace(&self, [scalar, rest @ ..]: &Quaternion<R>) -> R::Element {
        let twice = self.ring.plus(scalar.clone(), scalar);
        self.traces
            .iter()
            .zip(rest)
            .fold(twice, |sum, (trace, part)| self.add_product(sum, trace, part))
    }

    fn add_product(&self, sum: R::Element, left: &R::Element, right: &R::Element) -> R::Element {
        self.ring.plus(sum, &self.ring.times(left, right))
    }

    fn negative(&self, value: &R::Element) -> R::Element {
        self.ring.minus(self.ring.integer(0), value)
    }

    /// From BA = (z - xy) + yA + xB - AB and ABA = -y + zA + B.
    fn times_a(&self, [one, a, b, ab]: &Quaternion<R>) -> Quaternion<R> {
        let [x, y, z] = &self.traces;
        let scalar =
            self.ring.minus(self.ring.times(&self.offset, b), &self.add_product(a.clone(), y, ab));
        let new_a = [(x, a), (y, b), (z, ab)]
            .into_iter()
            .fold(one.clone(), |sum, (trace, part)| self.add_product(sum, trace, part));
        [scalar, new_a, self.add_product(ab.clone(), x, b), self.negative(b)]
    }

    /// From BB = yB - 1.
    fn times_b(&self, [one, a, b, ab]: &Quaternion<R>) -> Quaternion<R> {
        let y = &self.traces[1];
        [
            self.negative(b),
            self.negative(ab),
            self.add_product(one.clone(), y, b),
            self.add_product(a.clone(), y, ab),
        ]
    }

    fn times_letter(&self, element: &Quaternion<R>, letter: Letter) -> Quaternion<R> {
        let product =
            if letter.index() == 0 { self.times_a(element) } else { self.times_b(element) };
        if !letter.is_inverse() {
            return product;
        }
        // The inverse of M is tr M - M.
        let trace = &self.traces[letter.index()];
        std::array::from_fn(|i| self.ring.minus(self.ring.times(trace, &element[i]), &product[i]))
    }
}

impl<R: Ring> GroupOps for Algebra<'_, R> {
    type Element = Quaternion<R>;

    fn identity(&mut self) -> Quaternion<R> {
        [1, 0, 0, 0].map(|value| self.ring.integer(value))
    }

    fn letter(&mut self, letter: Letter) -> Quaternion<R> {
        self.word(&[letter])
    }

    fn word(&mut self, letters: &[Letter]) -> Quaternion<R> {
        let identity = self.identity();
        letters.iter().fold(identity, |product, &letter| self.times_letter(&product, letter))
    }

    fn multiply(&mut self, left: Quaternion<R>, right: &Quaternion<R>) -> Quaternion<R> {
        let with_a = self.times_a(&left);
        let (with_b, with_ab) = (self.times_b(&left), self.times_b(&with_a));
        std::array::from_fn(|i| {
            let terms = [&left, &with_a, &with_b, &with_ab].into_iter().zip(right);
            terms.fold(self.ring.integer(0), |sum, (basis, part)| {
                self.add_product(sum, part, &basis[i])
            })
        })
    }

    fn invert(&mut self, element: Quaternion<R>) -> Quaternion<R> {
        let scalar = self.ring.minus(self.trace(&element), &element[0]);
        [scalar, self.negative(&element[1]), self.negative(&element[2]), self.negative(&element[3])]
    }
}

#[cfg(test)]
mod tests {
    use cosetta_word::Word;

    use super::*;
    use crate::sl2::{IDENTITY, Sl2};

    /// The matrices are those that a witness names.
    #[test]
    fn the_algebra_agrees_with_matrices() {
        let group = Sl2::new(FiniteField::new(1009).unwrap());
        let field = &group.field;
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..200 {
            let [x, y, u] = [(); 3].map(|()| field.integer(random.i64(1..1009)));
            let z = field.add(u, field.inverse(u).unwrap());
            let a = [x, field.integer(-1), FieldElement::ONE, FieldElement::ZERO];
            let b = [FieldElement::ZERO, u, field.sub(u, z), y];
            let mut word = || {
                let letters = (0..9).map(|_| Letter::from_code(random.usize(..4)));
                Box::new(Expr::Word(letters.collect::<Word>()))
            };
            let expr = Expr::Power(Box::new(Expr::Commutator(word(), word())), -5);
            let parts = expr.evaluate(&mut Algebra::new(field, [x, y, z]));
            let basis = [IDENTITY, a, b, group.product(a, b)];
            let entry = |i: usize| {
                let terms =
                    basis.iter().zip(parts).map(|(matrix, part)| field.mul(matrix[i], part));
                terms.fold(FieldElement::ZERO, |sum, term| field.add(sum, term))
            };
            assert_eq!(std::array::from_fn(entry), group.value(&expr, &[a, b]));
        }
    }
}
