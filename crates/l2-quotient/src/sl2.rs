//! The group SL(2,q): products, and matrices with given traces.

use cosetta_matrix::{FieldElement, FiniteField};
use cosetta_word::{Expr, GroupOps, Letter};

const ZERO: FieldElement = FieldElement::ZERO;
const ONE: FieldElement = FieldElement::ONE;

/// The entries, row by row.
pub(crate) type Matrix = [FieldElement; 4];

pub(crate) const IDENTITY: Matrix = [ONE, ZERO, ZERO, ONE];

pub(crate) fn is_scalar([a, b, c, d]: Matrix) -> bool {
    a == d && b == ZERO && c == ZERO
}

pub(crate) struct Sl2 {
    pub(crate) field: FiniteField,
    /// For each r, some u with u^2 + u = r. This solves quadratics in every characteristic.
    quadratic: Vec<Option<FieldElement>>,
}

impl Sl2 {
    pub(crate) fn new(field: FiniteField) -> Self {
        let mut quadratic = vec![None; field.order() as usize];
        for u in field.elements() {
            quadratic[field.add(field.mul(u, u), u).index()].get_or_insert(u);
        }
        Self { field, quadratic }
    }

    #[inline]
    pub(crate) fn product(&self, [a, b, c, d]: Matrix, [e, f, g, h]: Matrix) -> Matrix {
        let dot = |p, q, r, s| self.field.add(self.field.mul(p, q), self.field.mul(r, s));
        [dot(a, e, b, g), dot(a, f, b, h), dot(c, e, d, g), dot(c, f, d, h)]
    }

    #[inline]
    pub(crate) fn inverse(&self, [a, b, c, d]: Matrix) -> Matrix {
        [d, self.field.neg(b), self.field.neg(c), a]
    }

    #[inline]
    pub(crate) fn trace(&self, [a, _, _, d]: Matrix) -> FieldElement {
        self.field.add(a, d)
    }

    /// The lesser of a matrix and its negative.
    pub(crate) fn up_to_sign(&self, matrix: Matrix) -> Matrix {
        matrix.min(matrix.map(|entry| self.field.neg(entry)))
    }

    /// The value of a word, given the images of the generators.
    pub(crate) fn value(&self, word: &Expr, images: &[Matrix]) -> Matrix {
        word.evaluate(&mut Images { group: self, images })
    }

    /// Whether the relators hold up to sign.
    pub(crate) fn satisfies(&self, relators: &[Expr], images: &[Matrix]) -> bool {
        relators.iter().all(|relator| is_scalar(self.value(relator, images)))
    }

    /// A root of `t^2 + linear * t + constant`.
    pub(crate) fn root(
        &self,
        linear: FieldElement,
        constant: FieldElement,
    ) -> Option<FieldElement> {
        let field = &self.field;
        let Some(scale) = field.inverse(field.mul(linear, linear)) else {
            return field.sqrt(field.neg(constant));
        };
        self.quadratic[field.neg(field.mul(constant, scale)).index()].map(|u| field.mul(linear, u))
    }

    /// All matrices of this trace but ±1 are conjugate to this one in GL(2,q).
    pub(crate) fn companion(&self, trace: FieldElement) -> Matrix {
        [ZERO, self.field.neg(ONE), ONE, trace]
    }

    /// Whether matrices with these traces of A, B and AB have no common eigenvector in any
    /// extension field, which is when the trace of their commutator is not 2.
    pub(crate) fn is_irreducible(&self, [x, y, z]: [FieldElement; 3]) -> bool {
        let field = &self.field;
        let squares = [x, y, z].into_iter().fold(ZERO, |sum, t| field.add(sum, field.mul(t, t)));
        squares != field.add(field.mul(field.mul(x, y), z), field.integer(4))
    }

    /// Matrices A and B with these irreducible traces. They exist over the field itself
    /// (Macbeath, "Generators of the linear fractional groups").
    pub(crate) fn pair(&self, [x, y, z]: [FieldElement; 3]) -> [Matrix; 2] {
        let field = &self.field;
        let with_corner = |a| {
            // The two traces fix d and c - b; the determinant then gives a quadratic in b.
            let d = field.sub(y, a);
            let difference = field.sub(field.mul(x, d), z);
            let b = self.root(difference, field.sub(ONE, field.mul(a, d)))?;
            Some([a, b, field.add(b, difference), d])
        };
        let second = field
            .elements()
            .find_map(with_corner)
            .expect("a smooth conic over a finite field has affine points");
        [self.companion(x), second]
    }

    /// The matrices of this trace other than ±1; of M and -M, only one.
    pub(crate) fn with_trace(&self, trace: FieldElement) -> impl Iterator<Item = Matrix> {
        let field = &self.field;
        let with_corner = move |a| {
            let d = field.sub(trace, a);
            let bc = field.sub(field.mul(a, d), ONE);
            let upper = field
                .elements()
                .filter_map(move |b| Some([a, b, field.mul(bc, field.inverse(b)?), d]));
            let lower =
                field.elements().take_while(move |_| bc == ZERO).map(move |c| [a, ZERO, c, d]);
            upper.chain(lower)
        };
        let all = field.elements().flat_map(with_corner);
        all.filter(move |&matrix| {
            !is_scalar(matrix) && (trace != ZERO || self.up_to_sign(matrix) == matrix)
        })
    }

    /// The image of `value` under each automorphism of the field, starting with the identity.
    pub(crate) fn conjugates(&self, value: FieldElement) -> impl Iterator<Item = FieldElement> {
        let frobenius =
            |&value: &FieldElement| Some(self.field.pow(value, self.field.characteristic().into()));
        std::iter::successors(Some(value), frobenius).take(self.field.degree() as usize)
    }
}

struct Images<'a> {
    group: &'a Sl2,
    images: &'a [Matrix],
}

impl GroupOps for Images<'_> {
    type Element = Matrix;

    fn identity(&mut self) -> Matrix {
        IDENTITY
    }

    #[inline]
    fn letter(&mut self, letter: Letter) -> Matrix {
        let image = self.images[letter.index()];
        if letter.is_inverse() { self.group.inverse(image) } else { image }
    }

    #[inline]
    fn multiply(&mut self, left: Matrix, right: &Matrix) -> Matrix {
        self.group.product(left, *right)
    }

    fn invert(&mut self, element: Matrix) -> Matrix {
        self.group.inverse(element)
    }
}
