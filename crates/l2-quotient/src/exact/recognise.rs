//! Guessing the algebraic numbers that a p-adic point approximates.
//!
//! First the minimal polynomial f of one combination θ of the traces is found. Each trace is then
//! sought as g(θ)/f'(θ), in which form its coefficients are about as small as those of f.

use cosetta_control::{Control, Stop};
use dashu_int::IBig;

use super::lattice::{MOST_HEIGHT_BITS, relation};
use super::lift::Point;
use super::number_field::{Number, NumberField};
use crate::algebra::Ring;

/// The combinations of x, y and z tried as a generator of their field, simplest first.
const COMBINATIONS: [[i8; 3]; 7] =
    [[1, 0, 0], [0, 1, 0], [0, 0, 1], [1, 1, 0], [0, 1, 1], [1, -1, 1], [1, 2, 5]];
/// A factor of a relation is sought with coefficients up to this many bits longer.
const FACTOR_BITS: u32 = 12;

/// A monic polynomial, and the traces as polynomials in its root.
pub(super) type Algebraic = (Vec<IBig>, [Number; 3]);

/// A guess at the traces, in a field of degree at most `max_degree`.
pub(super) fn recognise(
    point: &Point,
    max_degree: usize,
    control: &Control,
) -> Result<Option<Algebraic>, Stop> {
    for combination in COMBINATIONS {
        let theta: IBig =
            point.traces.iter().zip(combination).map(|(trace, factor)| trace * factor).sum();
        let powers =
            std::iter::successors(Some(IBig::ONE), |power| Some(power * &theta % &point.modulus));
        let powers: Vec<_> = powers.take(max_degree + 1).collect();
        let Some(polynomial) = minimal_polynomial(point, &powers, control)? else {
            return Ok(None);
        };
        if let Some(algebraic) =
            express(point, &polynomial, &powers[..polynomial.len() - 1], control)?
        {
            return Ok(Some(algebraic));
        }
    }
    Ok(None)
}

/// The relation of least degree between `powers`, with a positive leading coefficient.
fn minimal_polynomial(
    point: &Point,
    mut powers: &[IBig],
    control: &Control,
) -> Result<Option<Vec<i64>>, Stop> {
    let (mut least, mut height) = (None, MOST_HEIGHT_BITS);
    while let Some(mut polynomial) = relation(powers, point.prime, &point.modulus, height, control)?
    {
        while polynomial.pop_if(|last| *last == 0).is_some() {}
        let Some(sign) = polynomial.last().map(|leading| leading.signum()) else { break };
        powers = &powers[..polynomial.len() - 1];
        height = FACTOR_BITS
            + polynomial.iter().filter_map(|entry| entry.abs().checked_ilog2()).max().unwrap_or(0);
        least = Some(polynomial.iter().map(|entry| entry * sign).collect());
    }
    Ok(least)
}

/// The traces in the field of θ, given its polynomial and its powers below the degree.
fn express(
    point: &Point,
    polynomial: &[i64],
    powers: &[IBig],
    control: &Control,
) -> Result<Option<Algebraic>, Stop> {
    let derivative: Vec<_> =
        (1..).zip(&polynomial[1..]).map(|(k, coefficient)| k * coefficient).collect();
    let slope: IBig =
        powers.iter().zip(&derivative).map(|(power, &coefficient)| power * coefficient).sum();
    let mut relations = Vec::new();
    for trace in &point.traces {
        let values = [powers, &[trace * &slope % &point.modulus]].concat();
        match relation(&values, point.prime, &point.modulus, MOST_HEIGHT_BITS, control)? {
            Some(found) if found[powers.len()] != 0 => relations.push(found),
            _ => return Ok(None),
        }
    }

    // With t = leading * θ the polynomial becomes monic.
    let (degree, leading) = (powers.len(), IBig::from(polynomial[powers.len()]));
    let in_t = |coefficients: &[i64]| -> Vec<IBig> {
        coefficients[..degree]
            .iter()
            .enumerate()
            .map(|(k, &coefficient)| leading.pow(degree - 1 - k) * coefficient)
            .collect()
    };
    let monic = [in_t(polynomial), vec![IBig::ONE]].concat();
    let field = NumberField::new(&monic, control);
    let traces = field.inverse(&Number::new(in_t(&derivative), IBig::ONE)).map(|inverse| {
        [0, 1, 2].map(|i| {
            field.times(
                &Number::new(in_t(&relations[i]), IBig::from(-relations[i][degree])),
                &inverse,
            )
        })
    });
    control.check()?;
    Ok(traces.filter(|_| field.status().is_ok()).map(|traces| (monic, traces)))
}
