//! Whether matrices generate PSL(2,q), and a name for the kernel when they do.
//!
//! By Dickson's list (Huppert, *Endliche Gruppen I*, II.8.27) a proper subgroup is reducible,
//! dihedral, one of A4, S4 and A5, or defined over a subfield. Two epimorphisms have the same
//! kernel just when an element of PΓL(2,q) takes one to the other. An irreducible tuple is fixed
//! up to conjugacy by the traces of its products of up to three distinct members, so the kernel is
//! named by the least list of those under changes of sign and automorphisms of the field.

use cosetta_matrix::FieldElement;

use crate::sl2::{IDENTITY, Matrix, Sl2, is_scalar};

const ZERO: FieldElement = FieldElement::ZERO;
/// The order of A5, the largest exceptional subgroup, which is PSL(2,5).
const ICOSAHEDRAL: usize = 60;

/// Sets of generators are bits of a word.
pub(crate) const MOST_GENERATORS: usize = u64::BITS as usize;

/// Equal for two generating tuples just when they have the same kernel.
pub(crate) type KernelName = Vec<FieldElement>;

/// The name of the kernel, or `None` if the matrices do not generate PSL(2,q).
pub(crate) fn kernel_name(group: &Sl2, images: &[Matrix]) -> Option<KernelName> {
    let products = short_products(group, images);
    let matrices = || products.iter().map(|&(_, matrix)| matrix);
    if !spans_all_matrices(group, matrices())
        || normalises_a_torus(group, images, matrices())
        || is_exceptional(group, images)
    {
        return None;
    }
    let mut traces: Vec<_> = products
        .iter()
        .map(|&(set, matrix)| (set, group.conjugates(group.trace(matrix))))
        .collect();
    let mut next_name = || {
        with_least_signs(
            group,
            traces.iter_mut().flat_map(|(set, conjugates)| Some((*set, conjugates.next()?))),
        )
    };
    let own = next_name();
    // An automorphism that only changes signs fixes a subfield over which the group is defined.
    (1..group.field.degree()).try_fold(own.clone(), |least, _| {
        let name = next_name();
        (name != own).then(|| least.min(name))
    })
}

/// The products of one, two and three members in order, each with the set of its factors.
fn short_products(group: &Sl2, images: &[Matrix]) -> Vec<(u64, Matrix)> {
    let mut products: Vec<(u64, Matrix)> = Vec::new();
    for (index, &image) in images.iter().enumerate() {
        let earlier = products.len();
        products.push((1 << index, image));
        for place in 0..earlier {
            let (set, matrix) = products[place];
            if set.count_ones() < 3 {
                products.push((set | 1 << index, group.product(matrix, image)));
            }
        }
    }
    products
}

/// Burnside's test for irreducibility, by Gaussian elimination.
fn spans_all_matrices(group: &Sl2, matrices: impl Iterator<Item = Matrix>) -> bool {
    let field = &group.field;
    let mut pivots = [Some(IDENTITY), None, None, None];
    for mut matrix in matrices {
        for (place, pivot) in pivots.iter_mut().enumerate() {
            match (*pivot, field.inverse(matrix[place])) {
                (_, None) => {}
                (Some(row), _) => {
                    let factor = matrix[place];
                    matrix =
                        std::array::from_fn(|i| field.sub(matrix[i], field.mul(factor, row[i])));
                }
                (None, Some(scale)) => {
                    *pivot = Some(matrix.map(|entry| field.mul(entry, scale)));
                    break;
                }
            }
        }
    }
    pivots.iter().all(Option::is_some)
}

/// In a dihedral group every element that is not an involution commutes with its conjugates.
fn normalises_a_torus(
    group: &Sl2,
    images: &[Matrix],
    mut products: impl Iterator<Item = Matrix>,
) -> bool {
    let Some(rotation) = products.find(|&matrix| !is_scalar(matrix) && group.trace(matrix) != ZERO)
    else {
        // The generators and their products in pairs are involutions, so they commute.
        return true;
    };
    images.iter().all(|&image| {
        let conjugate = group.product(group.product(group.inverse(image), rotation), image);
        group.product(rotation, conjugate) == group.product(conjugate, rotation)
    })
}

/// Whether the image is proper and has at most 60 elements, all of order at most 5.
fn is_exceptional(group: &Sl2, images: &[Matrix]) -> bool {
    let field = &group.field;
    let has_small_order = |matrix| {
        let square = field.pow(group.trace(matrix), 2);
        let is_golden = field.mul(square, field.sub(field.integer(3), square)) == FieldElement::ONE;
        is_golden || [0, 1, 2, 4].iter().any(|&value| field.integer(value) == square)
    };
    let most = if field.order() <= 5 { ICOSAHEDRAL - 1 } else { ICOSAHEDRAL };
    let mut elements = vec![group.up_to_sign(IDENTITY)];
    let mut visited = 0;
    while let Some(&element) = elements.get(visited) {
        visited += 1;
        for &image in images {
            let product = group.up_to_sign(group.product(element, image));
            if !elements.contains(&product) {
                if elements.len() == most || !has_small_order(product) {
                    return false;
                }
                elements.push(product);
            }
        }
    }
    true
}

/// The least list that changing the signs of generators can make of the traces of these sets.
fn with_least_signs(group: &Sl2, traces: impl Iterator<Item = (u64, FieldElement)>) -> KernelName {
    // Sets whose sign is decided, in echelon form over GF(2), and whether each is changed.
    let mut decided: Vec<(u64, bool)> = Vec::new();
    let least = |(mut set, mut trace): (u64, FieldElement)| {
        for &(row, changed) in &decided {
            if set >> row.trailing_zeros() & 1 == 1 {
                set ^= row;
                trace = if changed { group.field.neg(trace) } else { trace };
            }
        }
        if set == 0 || trace == ZERO {
            return trace;
        }
        let negative = group.field.neg(trace);
        decided.push((set, negative < trace));
        trace.min(negative)
    };
    traces.map(least).collect()
}
