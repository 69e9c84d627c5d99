//! The cyclic subgroup ⟨w⟩ that proofs run over, and showing that relators give w its true order.

use std::ops::ControlFlow::{Break, Continue};

use cosetta_control::{Control, Stop};
use cosetta_reidemeister::CyclicTable;
use cosetta_word::Word;
use dashu_int::UBig;

use crate::group::{Generated, power};
use crate::prove::{Closing, Tree};
use crate::relators::short::short_roots;
use crate::tuning::Tuning;
use crate::tuning::relators::CYCLE_WORDS;

/// A word and its order in the group.
#[derive(Clone, Debug)]
pub(crate) struct Cycle {
    pub word: Word,
    pub order: UBig,
}

/// What some relators say of the order of w.
pub(crate) enum OrderProof {
    Proved,
    /// They allow a greater order, and this table tells which relators would close the gap.
    Lacking(Box<CyclicTable>),
    /// A limit was reached, which costs only a relator.
    Unknown,
}

impl Cycle {
    pub(crate) fn trivial() -> Self {
        Self { word: Word::identity(), order: UBig::ONE }
    }

    /// A short word of the greatest order among the first few.
    pub(crate) fn long(group: &Generated, control: &Control) -> Result<Self, Stop> {
        let roots = short_roots(group, CYCLE_WORDS, control)?.into_iter();
        let best = roots.min_by(|(x, m), (y, n)| n.cmp(m).then(group.cost(x).cmp(&group.cost(y))));
        Ok(best.map_or_else(Self::trivial, |(word, order)| Self { word, order }))
    }

    /// The generators of the subgroup: one, or none if it is trivial.
    pub(crate) fn subgroup(&self) -> Vec<Word> {
        if self.word.is_empty() { Vec::new() } else { vec![self.word.clone()] }
    }

    /// The relator that states the order.
    pub(crate) fn power(&self, control: &Control) -> Result<Word, Stop> {
        power(&self.word, &self.order, control)
    }

    /// Whether the relator states the order, up to rotation and inversion.
    pub(crate) fn is_power(&self, relator: &Word) -> bool {
        let (root, exponent) = relator.root();
        self.order == exponent.into()
            && Word::from(root).canonical_relator() == self.word.canonical_relator()
    }

    /// Whether the order needs no proof, as the subgroup is trivial or a relator states it.
    pub(crate) fn is_stated_by(&self, relators: &[Word]) -> bool {
        self.word.is_empty() || relators.iter().any(|relator| self.is_power(relator))
    }

    /// Takes relators that hold in the group, and the definitions that close their table over ⟨w⟩.
    pub(crate) fn prove_order(
        &self,
        rank: usize,
        relators: &[Word],
        tree: &Tree,
        control: &Control,
    ) -> OrderProof {
        if self.is_stated_by(relators) {
            return OrderProof::Proved;
        }
        let (word, control) = (&self.word, &control.silent());
        match CyclicTable::along_until_order(rank, relators, word, tree, &self.order, control) {
            Ok(Break(())) => OrderProof::Proved,
            Ok(Continue(Some(table))) if table.order_with(&[]) == self.order => OrderProof::Proved,
            Ok(Continue(Some(table))) => OrderProof::Lacking(Box::new(table)),
            Ok(Continue(None)) | Err(_) => OrderProof::Unknown,
        }
    }

    /// Whether the tree closes under these relators, and they give w its order.
    pub(crate) fn replays_to_order(
        &self,
        rank: usize,
        relators: &[Word],
        tree: &Tree,
        control: &Control,
    ) -> bool {
        let table = CyclicTable::along(rank, relators, &self.word, tree, &control.silent());
        table.ok().flatten().is_some_and(|table| table.order_with(&[]) == self.order)
    }
}

/// A group that is being presented by enumerations over its cyclic subgroup.
pub(crate) struct OverCycle<'a> {
    pub group: &'a Generated,
    pub cycle: &'a Cycle,
    pub index: u64,
    pub tuning: &'a Tuning,
    pub control: &'a Control,
}

impl<'a> OverCycle<'a> {
    pub(crate) fn new(
        group: &'a Generated,
        tuning: &'a Tuning,
        control: &'a Control,
    ) -> Result<Self, Stop> {
        let cycle = group.long_cycle(control)?;
        Ok(Self { group, index: group.index_of(&cycle.order), cycle, tuning, control })
    }

    /// The claim that these relators give ⟨w⟩ its index. It has no tree yet.
    pub(crate) fn closing(&self, uses: Vec<Word>) -> Closing {
        Closing::by_enumeration(self.cycle.subgroup(), self.index, uses, Vec::new())
    }

    pub(crate) fn prove_order(&self, closing: &Closing) -> OrderProof {
        self.cycle.prove_order(self.group.rank(), &closing.uses, &closing.tree, self.control)
    }

    /// Unless the order of w is proved, adds the cheapest of `spares` that proves it, or else that
    /// power of w.
    pub(crate) fn bound_order(
        &self,
        closing: &mut Closing,
        order: OrderProof,
        spares: &[Word],
    ) -> Result<(), Stop> {
        let spare = match order {
            OrderProof::Proved => return Ok(()),
            OrderProof::Lacking(table) => spares
                .iter()
                .filter(|spare| table.order_with(spare) == self.cycle.order)
                .min_by_key(|spare| self.group.cost(spare)),
            OrderProof::Unknown => None,
        };
        let power_cost = &self.cycle.order * self.group.cost(&self.cycle.word);
        let cheaper = spare.filter(|spare| power_cost > self.group.cost(spare).into());
        closing.uses.push(cheaper.cloned().map_or_else(|| self.cycle.power(self.control), Ok)?);
        Ok(())
    }
}

impl OrderProof {
    pub(crate) fn is_proved(&self) -> bool {
        matches!(self, Self::Proved)
    }
}

#[cfg(test)]
mod tests {
    use cosetta_todd_coxeter::{Enumerator, Strategy};

    use super::*;
    use crate::prove::{logged, tree_of_log};

    /// The relations give SL(2,5), in which `a*b` has twice its order in A5.
    #[test]
    fn a_central_extension_lacks_just_a_relator_that_kills_its_centre() {
        let (a, b) = (Word::generator(0), Word::generator(1));
        let (word, control) = (&a * &b, Control::unlimited());
        let prove = |relators: &[Word], order: u8| {
            let cycle = Cycle { word: word.clone(), order: order.into() };
            let options = logged(Strategy::Felsch, usize::MAX);
            let mut enumerator = Enumerator::new(2, relators, &cycle.subgroup(), &options).unwrap();
            assert_eq!(enumerator.run(&control).unwrap().index(), Some(12));
            cycle.prove_order(2, relators, &tree_of_log(&enumerator), &control)
        };
        let relators = [&a.pow(2) * &b.pow(-3), &word.pow(5) * &a.pow(-2), a.pow(4)];
        let OrderProof::Lacking(table) = prove(&relators, 5) else { panic!("the order is 10") };
        let order = table.order_with(&[]);
        assert_eq!((&order, table.order_with(&b.pow(3))), (&10u8.into(), 5u8.into()));
        assert_eq!(table.order_with(&a.pow(2).commutator(&b)), order);
        assert!(prove(&[&relators[..], &[b.pow(3)]].concat(), 5).is_proved());
    }
}
