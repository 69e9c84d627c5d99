//! Words multiplied out in permutations, matrices and polycyclic groups, within a budget.

use cosetta_control::{Control, Reservation, Stop};
use cosetta_known_group::search_vectors;
use cosetta_matrix::{Matrix, MatrixGroup};
use cosetta_nilpotent_quotient::{NilpotentQuotient, Syllable};
use cosetta_perm::Perm;
use cosetta_word::{Expr, Images, Letter, Word};
use dashu_int::UBig;
use dashu_int::ops::{BitTest, Gcd, UnsignedAbs};

/// The homomorphism that sends the generators to `images`, where a product may meet a limit.
pub(super) fn homomorphism<E: Clone>(
    identity: E,
    images: Vec<E>,
    mut multiply: impl FnMut(&E, &E) -> Result<E, Stop>,
    invert: impl Fn(&E) -> E,
) -> impl FnMut(&Expr) -> Result<E, Stop> {
    let mut map = Images::new(
        Ok(identity),
        images.into_iter().map(Ok).collect(),
        move |x: &Result<E, Stop>, y: &Result<E, Stop>| match (x, y) {
            (Ok(x), Ok(y)) => multiply(x, y),
            (Err(stop), _) | (_, Err(stop)) => Err(stop.clone()),
        },
        move |x: &Result<E, Stop>| x.as_ref().map(&invert).map_err(Stop::clone),
    );
    move |word| map.of(word)
}

pub(super) fn in_permutations(
    generators: Vec<Perm>,
    control: &Control,
) -> impl FnMut(&Expr) -> Result<Perm, Stop> {
    let mut ticker = control.ticker();
    let multiply = move |x: &Perm, y: &Perm| ticker.tick(x.degree() + 1).map(|()| x * y);
    homomorphism(Perm::identity(0), generators, multiply, Perm::inverse)
}

pub(crate) fn in_matrices<'a>(
    group: &'a MatrixGroup,
    control: &'a Control,
) -> impl FnMut(&Expr) -> Result<Matrix, Stop> {
    let multiply = move |x: &Matrix, y: &Matrix| control.check().map(|()| group.multiply(x, y));
    homomorphism(group.identity(), group.generators().to_vec(), multiply, move |x| group.inverse(x))
}

/// The order of a matrix of the group; `None` if it is infinite.
pub(crate) fn matrix_order(
    group: &MatrixGroup,
    matrix: &Matrix,
    control: &Control,
) -> Result<Option<UBig>, Stop> {
    search_vectors(group, &control.silent(), |most, stop| group.order_of(matrix, most, stop))
}

/// The order of a word in a nilpotent quotient; `None` if it is infinite.
///
/// The power that clears the first syllable lies further down the polycyclic series.
pub(crate) fn nilpotent_order(
    quotient: &NilpotentQuotient,
    word: &Expr,
    control: &Control,
) -> Result<Option<UBig>, Stop> {
    let group = quotient.group();
    let multiply = |x: &Vec<Syllable>, y: &Vec<Syllable>| {
        control.check()?;
        group.normal_word(&[&x[..], y].concat(), control)
    };
    let invert = |x: &Vec<Syllable>| x.iter().rev().map(|(g, power)| (*g, -power)).collect();
    let value = homomorphism(Vec::new(), quotient.images().to_vec(), multiply, invert)(word)?;
    let (mut value, mut order) = (group.normal_word(&value, control)?, UBig::ONE);
    while let Some((generator, exponent)) = value.first() {
        let Some(relative) = group.relative_order(*generator) else { return Ok(None) };
        let times = &relative / (&relative).gcd(exponent.unsigned_abs());
        let mut power = Vec::new();
        for bit in (0..times.bit_len()).rev() {
            power = multiply(&power, &power)?;
            if times.bit(bit) {
                power = multiply(&power, &value)?;
            }
        }
        (value, order) = (power, order * times);
    }
    Ok(Some(order))
}

/// The image of an expression, with its powers still not multiplied out.
pub(crate) fn substitute(
    expr: &Expr,
    images: &[Word],
    memory: &mut Reservation,
) -> Result<Expr, Stop> {
    let mut inner = |expr: &Expr| substitute(expr, images, memory);
    Ok(match expr {
        Expr::Product(all) => Expr::Product(all.iter().map(inner).collect::<Result<_, _>>()?),
        Expr::Power(base, exponent) => Expr::Power(inner(base)?.into(), *exponent),
        Expr::Commutator(x, y) => Expr::Commutator(inner(x)?.into(), inner(y)?.into()),
        Expr::Conjugate(x, y) => Expr::Conjugate(inner(x)?.into(), inner(y)?.into()),
        letters => {
            let word =
                letters.expand(u64::MAX).map_err(|it| Stop::Memory { needed: it.bytes() })?;
            let length: u64 = word.iter().map(|letter| images[letter.index()].len() as u64).sum();
            memory.resize(memory.bytes() + 2 * length * size_of::<Letter>() as u64)?;
            word.substitute(images).into()
        }
    })
}
