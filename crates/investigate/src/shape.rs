//! Presentations whose shape settles the order at once, however large their exponents are:
//! abelian, Coxeter, triangle and consistent polycyclic ones.

use std::collections::HashSet;

use cosetta_control::{Control, Stop};
use cosetta_nilpotent_quotient::PcPresentation;
use cosetta_smith_normal_form::AbelianGroup;
use cosetta_word::{Alphabet, Expr, Presentation, Word};
use dashu_int::UBig;

use crate::coxeter::Diagram;
use crate::decide::Proof;
use crate::finding::Recheck;
use crate::phrase;
use crate::subject::Relators;

pub(crate) fn polycyclic(relators: &Relators, control: &Control) -> Result<Option<Proof>, Stop> {
    let order =
        PcPresentation::recognise(&relators.presentation, control)?.and_then(|pc| pc.order());
    Ok(order.map(|order| Proof::finite(order, "the presentation is polycyclic and consistent")))
}

/// What follows from `abelianisation`, which is that of the whole group.
pub(crate) fn abelian(relators: &Relators, abelianisation: &AbelianGroup) -> Option<Proof> {
    let Some(order) = abelianisation.order() else {
        let reason = if relators.rank() > relators.presentation.relators().len() {
            format!(
                "it has more generators than relators, and its abelianisation is {abelianisation}"
            )
        } else {
            format!("its abelianisation is {abelianisation}")
        };
        return Some(Proof::infinite(&reason, Recheck::on("abelian", &relators.presentation)));
    };
    match relators.rank() {
        0 => Some(Proof::finite(order, "it needs no generators")),
        1 => Some(Proof::finite(order, "it is cyclic, and so equal to its abelianisation")),
        _ => generators_commute(relators).then(|| {
            Proof::finite(order, "its generators commute, so it equals its abelianisation")
        }),
    }
}

/// Whether the commutator of each pair of generators is a relator.
pub(crate) fn generators_commute(relators: &Relators) -> bool {
    let commuting_pair = |relator: &Word| match relator[..] {
        [a, b, c, d] if c == a.inverse() && d == b.inverse() => {
            Some((a.index().min(b.index()), a.index().max(b.index())))
        }
        _ => None,
    };
    let pairs: HashSet<_> = relators.short.iter().filter_map(commuting_pair).collect();
    2 * pairs.len() == relators.rank() * relators.rank().saturating_sub(1)
}

pub(crate) fn coxeter(relators: &Relators, control: &Control) -> Result<Option<Proof>, Stop> {
    if let Some(diagram) = Diagram::of_reflections(relators) {
        return Ok(Some(match diagram.classify(control)? {
            Ok(finite) => Proof::finite(
                finite.order,
                &format!("it is the Coxeter group of type {}", finite.name),
            ),
            Err(nodes) => {
                let names: Vec<_> =
                    nodes.iter().map(|&node| relators.alphabet().name(node)).collect();
                let reason = format!(
                    "the presentation is a Coxeter presentation, and the diagram on {} is of no \
                     spherical type (A, B, D, E, F, H or I)",
                    phrase::list(&names)
                );
                Proof::infinite(&reason, recheck(relators, &diagram, &nodes, names))
            }
        }));
    }
    let Some(diagram) = Diagram::of_rotations(relators) else { return Ok(None) };
    let label =
        |(a, b)| diagram.order_of_product(a, b).map_or("infinity".into(), |m| m.to_string());
    let triangle =
        format!("it is the ({}) triangle group", [(0, 1), (1, 2), (0, 2)].map(label).join(","));
    Ok(Some(match diagram.classify(control)? {
        Ok(finite) => Proof::finite(
            finite.order / UBig::from(2u8),
            &format!("{triangle}, of index 2 in the Coxeter group of type {}", finite.name),
        ),
        Err(_) => Proof::infinite(
            &format!(
                "{triangle}, of index 2 in a Coxeter group that is not spherical, as the \
                 reciprocals of those numbers sum to at most 1"
            ),
            recheck(relators, &diagram, &[0, 1, 2], vec!["r", "s", "t"]),
        ),
    }))
}

/// `cosetta order` on the Coxeter presentation of `nodes`.
fn recheck(relators: &Relators, diagram: &Diagram, nodes: &[usize], names: Vec<&str>) -> Recheck {
    let squares = (0..nodes.len()).map(|i| Some(Word::generator(i).pow(2).into()));
    let products =
        (0..nodes.len()).flat_map(|j| (0..j).map(move |i| (i, j))).filter_map(|(i, j)| {
            let order = diagram.order_of_product(nodes[i], nodes[j])?;
            let product = Expr::from(&Word::generator(i) * &Word::generator(j));
            Some(i64::try_from(order).ok().map(|order| Expr::Power(Box::new(product), order)))
        });
    match (Alphabet::new(names), squares.chain(products).collect()) {
        (Ok(alphabet), Some(words)) => Recheck::on("order", &Presentation::new(alphabet, words)),
        _ => Recheck::on("order", &relators.presentation),
    }
}
