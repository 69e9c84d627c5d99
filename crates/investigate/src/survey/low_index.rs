//! The low-index search, taken further in each round, and the images of the actions it finds.

use std::collections::BTreeMap;
use std::ops::ControlFlow;

use cosetta_control::{Control, Stop};
use cosetta_low_index::{Class, Search};
use cosetta_schreier_sims::StabiliserChain;
use dashu_int::UBig;

use super::ledger::Ledger;
use super::subgroups::Subgroups;
use crate::finding::{Recheck, Topic};
use crate::phrase;
use crate::round::{Round, spend};

/// Beyond this index, only groups with very few subgroups can be searched at all.
const MAX_INDEX: usize = 256;
/// The bound for normal subgroups starts here and at most doubles in each round.
const FIRST_NORMAL_INDEX: usize = 16;
const MAX_NORMAL_INDEX: usize = 1 << 14;

pub(super) struct LowIndex {
    normal_only: bool,
    complete_to: usize,
    /// The proper classes up to that index.
    classes: usize,
    /// For each later index, the order of the image of each class found so far.
    images: BTreeMap<usize, Vec<UBig>>,
}

impl LowIndex {
    pub(super) fn new(normal_only: bool) -> Self {
        Self { normal_only, complete_to: 1, classes: 0, images: BTreeMap::new() }
    }

    pub(super) fn advance(
        &mut self,
        ledger: &mut Ledger<'_>,
        subgroups: &mut Subgroups,
        round: Round<'_>,
    ) -> Result<(), Stop> {
        // A node of the search for normal subgroups costs in proportion to the index.
        let max_index = if self.normal_only {
            MAX_NORMAL_INDEX.min(2 * self.complete_to.max(FIRST_NORMAL_INDEX / 2))
        } else {
            MAX_INDEX
        };
        let dearness = if self.normal_only { (max_index / FIRST_NORMAL_INDEX) as u64 } else { 1 };
        if self.complete_to >= max_index {
            return Ok(());
        }
        let subject = ledger.subject;
        let search = Search::new(&subject.working().presentation, max_index)
            .with_normal_only(self.normal_only)
            .with_min_index(self.complete_to + 1)
            .with_work_limit(subject.working().low_index_nodes(round.effort / dearness));
        // Classes come in a fixed order, so those met in an earlier round come first.
        let mut already_seen: usize = self.images.values().map(Vec::len).sum();
        let mut allowance = round.effort;
        let summary = round.attempt(|control| {
            Ok(search.visit(control, |class| {
                if already_seen > 0 {
                    already_seen -= 1;
                } else if ledger.is_done()
                    || !spend(&mut allowance, cost(&class))
                    || self.take(&class, ledger, subgroups, &control.silent()).is_err()
                {
                    return ControlFlow::Break(());
                }
                ControlFlow::Continue(())
            }))
        })?;
        let Some(summary) = summary.done() else { return Ok(()) };
        self.complete_to = self.complete_to.max(summary.complete_to());
        while let Some(entry) =
            self.images.first_entry().filter(|entry| *entry.key() <= self.complete_to)
        {
            let (index, orders) = entry.remove_entry();
            self.classes += orders.len();
            if !self.normal_only {
                ledger.remark(Topic::Subgroups, describe(index, &orders), || {
                    Some(
                        Recheck::on("low-index", &subject.given.presentation)
                            .with("--max-index", index),
                    )
                    .filter(|_| self.classes == orders.len())
                });
            }
        }
        Ok(())
    }

    fn take(
        &mut self,
        class: &Class,
        ledger: &mut Ledger<'_>,
        subgroups: &mut Subgroups,
        control: &Control,
    ) -> Result<(), Stop> {
        let action = class.table().permutations();
        let order = if class.is_normal() {
            subgroups.add_regular(ledger, &action);
            class.index().into()
        } else {
            let chain = StabiliserChain::new(&action, control)?;
            subgroups.add_action(ledger, &action, chain.base(), &chain.orbit_lengths());
            chain.order().clone()
        };
        if !self.normal_only {
            ledger.action(&action);
        }
        ledger.quotient(order.clone(), |order| {
            format!("{order}: it acts on {} points", class.index())
        });
        self.images.entry(class.index()).or_default().push(order);
        Ok(())
    }

    pub(super) fn ruled_out(&self) -> Option<String> {
        let found = match (self.classes, self.normal_only) {
            (0, false) => "there is no proper subgroup".into(),
            (0, true) => "there is no proper normal subgroup".into(),
            (count, false) => format!(
                "the proper subgroups fall into exactly {}",
                phrase::count(count, "conjugacy class")
            ),
            (count, true) => {
                format!("the group has exactly {}", phrase::count(count, "proper normal subgroup"))
            }
        };
        (self.complete_to > 1).then(|| format!("Up to index {} {found}.", self.complete_to))
    }
}

/// The work of finding the order of the image.
fn cost(class: &Class) -> u64 {
    const OVERHEAD: u64 = 1 << 12;
    OVERHEAD + 8 * (class.index() as u64).pow(if class.is_normal() { 1 } else { 3 })
}

fn describe(index: usize, orders: &[UBig]) -> String {
    const MOST_ORDERS: usize = 8;
    let mut tally = BTreeMap::<_, usize>::new();
    orders.iter().for_each(|order| *tally.entry(order).or_default() += 1);
    let with_count = |(order, count): (&&UBig, &usize)| match orders.len() {
        1 => order.to_string(),
        _ => format!("{order} ({})", phrase::count(count, "class")),
    };
    let images = match (tally.first_key_value(), tally.last_key_value()) {
        (Some((least, _)), Some((most, _))) if tally.len() > MOST_ORDERS => {
            format!("{least} to {most}")
        }
        _ => phrase::list(tally.iter().map(with_count)),
    };
    format!(
        "The subgroups of index {index} form {}. The action on their cosets has order {images}.",
        phrase::count(orders.len(), "conjugacy class")
    )
}
