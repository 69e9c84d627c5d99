//! Solving the relators in two generators for the traces (x, y, z) over a finite field.
//!
//! For each x the relators become polynomials in y and z, and for each y their greatest common
//! divisor in z is nearly always constant. A field thus costs about q^2/4 small divisions in place
//! of q^3 evaluations. A relator is turned into polynomials only once trying every z has cost
//! about as much as that would, so huge powers are simply evaluated.

use cosetta_control::{Control, Stop};
use cosetta_matrix::FieldElement;
use cosetta_word::Expr;

use crate::algebra::Algebra;
use crate::polynomial::{self, Bivariate, Plane, Polynomial};
use crate::reduced::{Reduced, cost, occurrences};
use crate::sl2::Sl2;

/// No polynomial of a larger degree is built; building one is not interrupted.
const LARGEST_DEGREE: u64 = 128;
/// An operation on the smallest polynomials costs about this many on field elements.
const BUILD_OVERHEAD: usize = 16;

/// The traces, up to sign, that matrices other than ±1 may have by the relators in `generator`
/// alone.
pub(crate) fn admissible_traces(
    group: &Sl2,
    reduced: &Reduced,
    generator: usize,
) -> Vec<FieldElement> {
    let field = &group.field;
    let admissible = |&trace: &FieldElement| {
        trace <= field.neg(trace)
            && group.satisfies(&reduced.powers[generator], &[group.companion(trace)])
    };
    field.elements().filter(admissible).collect()
}

/// Whether `trace` is the least of its images under signs and automorphisms of the field.
pub(crate) fn is_least_conjugate(group: &Sl2, trace: FieldElement) -> bool {
    group.conjugates(trace).all(|image| trace <= image && trace <= group.field.neg(image))
}

/// The irreducible solutions with this x and one of these y, for the relators that mix the first
/// two generators.
pub(crate) fn solve(
    group: &Sl2,
    reduced: &Reduced,
    x: FieldElement,
    ys: &[FieldElement],
    control: &Control,
) -> Result<Vec<[FieldElement; 3]>, Stop> {
    let field = &group.field;
    let relators = &reduced.closing[1];
    let evaluation_cost = relators.first().map_or(1, cost);
    let mut system =
        System { group, x, unbuilt: relators, equations: Vec::new(), debt: 0, scratch: Vec::new() };
    let mut ticker = control.ticker();
    let (mut solutions, mut divisor) = (Vec::new(), Vec::new());
    let mut memory = control.reserve(0)?;
    for &y in ys {
        system.common_divisor(y, &mut divisor, control)?;
        ticker.tick(evaluation_cost)?;
        let roots = match divisor[..] {
            [_] => continue,
            [constant, linear] => Vec::from_iter(
                field.inverse(field.neg(linear)).map(|scale| field.mul(constant, scale)),
            ),
            _ => field
                .elements()
                .filter(|&z| polynomial::evaluate(field, &divisor, z) == FieldElement::ZERO)
                .collect(),
        };
        for z in roots.into_iter().filter(|&z| group.is_irreducible([x, y, z])) {
            ticker.tick(evaluation_cost)?;
            let mut algebra = Algebra::new(field, [x, y, z]);
            if relators
                .iter()
                .all(|relator| algebra.obstructions(relator) == [FieldElement::ZERO; 3])
            {
                solutions.push([x, y, z]);
            }
        }
        if size_of_val(&solutions[..]) as u64 > memory.bytes() {
            memory.resize(2 * size_of_val(&solutions[..]) as u64)?;
        }
    }
    Ok(solutions)
}

/// The equations in y and z for one x.
struct System<'a> {
    group: &'a Sl2,
    x: FieldElement,
    /// The relators that have not been turned into equations, lowest degree first.
    unbuilt: &'a [Expr],
    equations: Vec<Bivariate>,
    /// The field operations spent on candidates for z since the last equation was built.
    debt: usize,
    scratch: Polynomial,
}

impl System<'_> {
    /// Leaves in `divisor` a polynomial that vanishes at every solution z; perhaps zero.
    #[inline]
    fn common_divisor(
        &mut self,
        y: FieldElement,
        divisor: &mut Polynomial,
        control: &Control,
    ) -> Result<(), Stop> {
        let field = &self.group.field;
        divisor.clear();
        let mut used = 0;
        loop {
            for equation in &self.equations[used..] {
                polynomial::specialise(field, equation, y, &mut self.scratch);
                polynomial::gcd(field, divisor, &mut self.scratch);
                if divisor.len() == 1 {
                    return Ok(());
                }
            }
            used = self.equations.len();
            if !self.build_if_due(divisor.len(), control)? {
                return Ok(());
            }
        }
    }

    /// Charges for finishing with a divisor of this many terms, and builds the next equations if
    /// the charges have come to their price.
    fn build_if_due(&mut self, terms: usize, control: &Control) -> Result<bool, Stop> {
        let Some((relator, rest)) = self.unbuilt.split_first() else { return Ok(false) };
        let (order, evaluation) = (self.group.field.order() as usize, cost(relator));
        self.debt += match terms {
            0 => order * evaluation,
            2 => evaluation,
            _ => order * terms + evaluation,
        };
        let degree = occurrences(relator, 1).min(LARGEST_DEGREE + 1);
        let price = evaluation * (BUILD_OVERHEAD + (degree * degree / 4) as usize);
        if degree > LARGEST_DEGREE || self.debt < price {
            return Ok(false);
        }
        control.check()?;
        let plane = Plane(&self.group.field);
        let mut algebra = Algebra::new(&plane, [Plane::constant(self.x), Plane::y(), Plane::z()]);
        self.equations.extend(algebra.obstructions(relator).into_iter().rev());
        (self.unbuilt, self.debt) = (rest, 0);
        Ok(true)
    }
}
