//! Pairs of matrices with a common eigenvector, which traces do not tell apart.
//!
//! Such a pair generates a proper subgroup, but with more generators it may start a generating
//! tuple. There are only O(q) for each trace of the first matrix.

use cosetta_matrix::FieldElement;

use crate::sl2::{IDENTITY, Matrix, Sl2};

const ZERO: FieldElement = FieldElement::ZERO;
const ONE: FieldElement = FieldElement::ONE;

/// Every reducible pair whose first matrix has trace `x` and is not ±1, up to conjugacy and the
/// sign of the second. A few occur twice.
pub(crate) fn pairs_with_trace(group: &Sl2, x: FieldElement) -> Vec<[Matrix; 2]> {
    let field = &group.field;
    let diagonals = || field.elements().filter_map(|entry| Some((entry, field.inverse(entry)?)));
    let (first, mut seconds): (Matrix, Vec<Matrix>) = match group.root(field.neg(x), ONE) {
        Some(root) if field.mul(root, root) == ONE => {
            let diagonal = diagonals().filter(|(a, d)| a != d).map(|(a, d)| [a, ZERO, ZERO, d]);
            let unipotent = field.elements().map(|b| [ONE, b, ZERO, ONE]);
            ([root, ONE, ZERO, root], diagonal.chain(unipotent).collect())
        }
        Some(root) => {
            let triangular = |(a, d)| [[a, ZERO, ZERO, d], [a, ONE, ZERO, d], [a, ZERO, ONE, d]];
            ([root, ZERO, ZERO, field.sub(x, root)], diagonals().flat_map(triangular).collect())
        }
        None => {
            // The second matrix is u + vA, of determinant u^2 + uvx + v^2.
            let commuting = |v| {
                let linear = field.mul(v, x);
                let u = group.root(linear, field.sub(field.mul(v, v), ONE))?;
                let roots = [u, field.neg(field.add(u, linear))];
                Some(roots.map(|u| [u, field.neg(v), v, field.add(u, linear)]))
            };
            (group.companion(x), field.elements().filter_map(commuting).flatten().collect())
        }
    };
    seconds.iter_mut().for_each(|second| *second = group.up_to_sign(*second));
    seconds.sort_unstable();
    seconds.dedup();
    seconds.into_iter().map(|second| [first, second]).collect()
}

/// Every pair whose first matrix is 1, up to conjugacy and the sign of the second, where the
/// second is 1 or has one of these traces.
pub(crate) fn pairs_with_identity(group: &Sl2, traces: &[FieldElement]) -> Vec<[Matrix; 2]> {
    let seconds = traces.iter().map(|&trace| group.companion(trace)).chain([IDENTITY]);
    seconds.map(|second| [IDENTITY, second]).collect()
}
