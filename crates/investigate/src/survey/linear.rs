//! Quotients PSL(2,q), with their actions on the projective line, and representations into PSL(2)
//! over number fields (Neubüser and Sidki, section 7).

use cosetta_control::Stop;
use cosetta_l2_quotient::{MAX_DEGREE, Quotient, Quotients, infinite_image};
use cosetta_matrix::{FieldElement, FiniteField};
use dashu_int::UBig;

use super::ledger::Ledger;
use super::subgroups::Subgroups;
use crate::action::{Action, permutation};
use crate::finding::{Finding, Recheck, Topic};
use crate::phrase;
use crate::round::{Attempt, Round, spend};
use crate::subject::Subject;

/// The first effort at which each degree of number field is searched.
const DEGREES: [(u64, usize); 4] =
    [(1 << 22, 8), (1 << 26, 16), (1 << 28, 32), (1 << 30, MAX_DEGREE)];
/// Only so many quotients over one field go on to be abelianised.
const MOST_ACTIONS_PER_FIELD: usize = 8;

#[derive(Default)]
pub(super) struct Linear<'a> {
    search: Option<Quotients<'a>>,
    is_abandoned: bool,
    /// Every field up to this order has been searched.
    searched_to: u32,
    /// The orders of the fields with quotients, and how many each has.
    counts: Vec<(u32, usize)>,
    /// The order of the direct product of all those quotients.
    product: Option<UBig>,
    degree_searched: usize,
}

impl<'a> Linear<'a> {
    pub(super) fn find_quotients(
        &mut self,
        ledger: &mut Ledger<'a>,
        subgroups: &mut Subgroups,
        round: Round<'_>,
    ) -> Result<(), Stop> {
        let relators = ledger.subject.working();
        if self.search.is_none() && !self.is_abandoned && round.effort >= relators.size() << 10 {
            self.search = round
                .attempt(|control| Quotients::new(&relators.presentation, &control.silent()))?
                .done();
            self.is_abandoned = self.search.is_none();
        }
        let Some(search) = self.search.take() else { return Ok(()) };
        let exponent = 3 * search.rank() as u32 - 4;
        let mut allowance = round.effort;
        while let Some(field) = next_field(self.searched_to) {
            let cost =
                u64::from(field.order()).saturating_pow(exponent).saturating_mul(relators.size());
            if ledger.is_done() || !spend(&mut allowance, cost) {
                break;
            }
            match round.attempt(|control| search.onto(&field, &control.silent()))? {
                Attempt::Done(found) => self.record(&field, &found, ledger, subgroups),
                Attempt::Late | Attempt::TooLarge => break,
            }
        }
        self.search = Some(search);
        Ok(())
    }

    fn record(
        &mut self,
        field: &FiniteField,
        found: &[Quotient],
        ledger: &mut Ledger<'_>,
        subgroups: &mut Subgroups,
    ) {
        let q = field.order() as usize;
        self.searched_to = field.order();
        if found.is_empty() {
            return;
        }
        self.counts.push((field.order(), found.len()));
        // PSL(2,q) acts on triples of points with these orbits, and only the identity fixes three.
        let orbit_lengths = [q + 1, q, if q.is_multiple_of(2) { q - 1 } else { (q - 1) / 2 }];
        for quotient in found.iter().take(MOST_ACTIONS_PER_FIELD) {
            let action = on_projective_line(quotient);
            subgroups.add_action(ledger, &action, &[0, 1, 2], &orbit_lengths);
            if ledger.actions.is_empty() {
                ledger.action(&action);
            }
        }
        // Distinct normal subgroups with non-abelian simple quotients are independent.
        let order: UBig = orbit_lengths.into_iter().map(UBig::from).product();
        let product = self.product.get_or_insert(UBig::ONE);
        *product *= order.pow(found.len());
        let factors: usize = self.counts.iter().map(|&(_, count)| count).sum();
        ledger.quotient(product.clone(), |order| match factors {
            1 => format!("{order}: it is PSL(2,{q})"),
            _ => format!(
                "at least {}: it is a direct product of {factors} groups PSL(2,q)",
                phrase::rounded_down(order)
            ),
        });
    }

    pub(super) fn find_infinite_image(
        &mut self,
        ledger: &mut Ledger<'_>,
        round: Round<'_>,
    ) -> Result<(), Stop> {
        let due = DEGREES
            .iter()
            .rfind(|&&(effort, _)| effort <= round.effort)
            .map_or(0, |&(_, degree)| degree);
        if due <= self.degree_searched {
            return Ok(());
        }
        let group = &ledger.subject.working().presentation;
        let Some(found) =
            round.attempt(|control| infinite_image(group, due, &control.silent()))?.done()
        else {
            return Ok(());
        };
        self.degree_searched = if found.is_some() { MAX_DEGREE } else { due };
        if let Some((witness, proof)) = found {
            let reason = format!(
                "it has a representation into PSL(2,C), with traces in a number field of degree at \
                 most {}, in which {} has infinite order",
                witness.degree(),
                phrase::words(std::slice::from_ref(proof.element()), group.alphabet())
            );
            ledger.witness(&reason, Recheck::on("l2-quotients", group).with("--check", witness));
        }
        Ok(())
    }

    pub(super) fn summary(&self, subject: &Subject) -> Option<Finding> {
        const MOST_FIELDS: usize = 12;
        let shown = &self.counts[..self.counts.len().min(MOST_FIELDS)];
        let bound =
            if shown.len() < self.counts.len() { shown.last()?.0 } else { self.searched_to };
        let with_count = |&(q, count): &(u32, usize)| match count {
            1 => q.to_string(),
            _ => format!("{q} ({count} kernels)"),
        };
        let text = format!(
            "For q from 5 to {bound}, PSL(2,q) is a quotient exactly when q is {}{}.",
            if shown.len() > 1 { "one of " } else { "" },
            phrase::list(shown.iter().map(with_count))
        );
        let recheck =
            Recheck::on("l2-quotients", &subject.given.presentation).with("--max-q", bound);
        (!shown.is_empty()).then(|| Finding::new(Topic::Quotient, text).checked_by(recheck))
    }

    pub(super) fn ruled_out(&self) -> Option<String> {
        (self.counts.is_empty() && self.searched_to > 0)
            .then(|| format!("No PSL(2,q) with q from 5 to {} is a quotient.", self.searched_to))
    }
}

/// The smallest field, of order at least 5, that is larger than `order`.
fn next_field(order: u32) -> Option<FiniteField> {
    (order.max(4) + 1..=FiniteField::MAX_ORDER).find_map(|q| FiniteField::new(q.into()).ok())
}

/// The point spanned by (x, 1) has the number of x, and (1, 0) comes last.
fn on_projective_line(quotient: &Quotient) -> Action {
    let field = quotient.field();
    let number = |x: FieldElement, y: FieldElement| {
        field.inverse(y).map_or(field.order(), |scale| field.mul(x, scale).index() as u32)
    };
    let images = |&[a, b, c, d]: &[FieldElement; 4]| {
        let finite = field
            .elements()
            .map(|x| number(field.add(field.mul(x, a), c), field.add(field.mul(x, b), d)));
        permutation(finite.chain([number(a, b)]).collect())
    };
    quotient.images().iter().map(images).collect()
}
