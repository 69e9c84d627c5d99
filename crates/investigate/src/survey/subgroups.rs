//! Abelianises subgroups of finite index, in order of cost.
//!
//! An infinite abelianisation is a witness. A finite one leads on to the derived subgroup and to
//! the kernels onto elementary abelian groups. Tables are built only when their turn comes.
//! Normal subgroups have their own queue, as the others are far more numerous.

use std::collections::HashSet;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::sync::Arc;

use cosetta_cayley_graph::CosetTable;
use cosetta_control::{Control, Stop};
use cosetta_perm::Perm;
use cosetta_smith_normal_form::AbelianGroup;
use cosetta_word::Presentation;

use super::ledger::Ledger;
use super::p_groups::PGroups;
use crate::abelian::{self, Cover, abelianisation, free_rank_witness, small_primes, whole_group};
use crate::action::{Action, stabiliser_table};
use crate::finding::{Recheck, Topic};
use crate::phrase;
use crate::round::{Attempt, Queue, Round};
use crate::subject::Relators;

/// No round reaches a larger index.
const MAX_INDEX: usize = 1 << 20;

enum Source {
    Table(CosetTable),
    /// The stabiliser of some points in an action.
    Stabiliser(Arc<Action>, Vec<u32>),
    Cover(Arc<Subgroup>, Cover),
}

struct Candidate {
    source: Source,
    /// A phrase such as "the kernel of an action on 5 points".
    name: String,
    is_normal: bool,
    /// Its place in the derived series, if it is known to be there.
    depth: Option<usize>,
}

/// A subgroup whose table has been built.
pub(super) struct Subgroup {
    pub(super) table: CosetTable,
    /// An action, smaller than that on the cosets, whose kernel this is.
    kernel_of: Option<Arc<Action>>,
    pub(super) name: String,
}

impl Subgroup {
    /// The action of the working generators by which a command names this subgroup.
    pub(super) fn action(&self) -> Action {
        self.kernel_of.as_deref().cloned().unwrap_or_else(|| self.table.permutations())
    }

    /// A command on this subgroup. `action` is [`Self::action`] in the generators of `group`.
    pub(super) fn recheck(&self, command: &str, group: &Presentation, action: &[Perm]) -> Recheck {
        let recheck = Recheck::on(command, group);
        if self.table.index() == 1 {
            return recheck;
        }
        let flag = if self.kernel_of.is_some() { "--kernel" } else { "--stabiliser" };
        recheck.with(flag, phrase::assignment(action, group.alphabet()))
    }
}

#[derive(Default)]
pub(super) struct Subgroups {
    normal: Queue<Candidate>,
    others: Queue<Candidate>,
    /// Hashes of the tables met. A collision could only make the search miss a subgroup.
    seen: HashSet<u64>,
    examined: usize,
    largest_index: usize,
    has_witness: bool,
}

impl Subgroups {
    pub(super) fn new(relators: &Relators) -> Self {
        let mut this = Self::default();
        let source = Source::Table(whole_group(relators.rank()));
        this.push(
            relators,
            1,
            Candidate { source, name: "the group".into(), is_normal: true, depth: Some(0) },
        );
        this
    }

    fn push(&mut self, relators: &Relators, index: usize, candidate: Candidate) {
        if index <= MAX_INDEX && !self.has_witness {
            let queue = if candidate.is_normal { &mut self.normal } else { &mut self.others };
            queue.push(abelian::cost(relators, index), candidate);
        }
    }

    /// Adds the kernel of a regular action.
    pub(super) fn add_regular(&mut self, ledger: &Ledger<'_>, action: &Action) {
        let index = crate::action::degree(action);
        let source = Source::Stabiliser(Arc::new(action.clone()), vec![0]);
        let candidate =
            Candidate { source, name: "a normal subgroup".into(), is_normal: true, depth: None };
        self.push(ledger.subject.working(), index, candidate);
    }

    /// Adds the stabilisers of the first one, two, ... points of `base`, down to the kernel.
    pub(super) fn add_action(
        &mut self,
        ledger: &Ledger<'_>,
        action: &Action,
        base: &[u32],
        orbit_lengths: &[usize],
    ) {
        let (shared, points) = (Arc::new(action.clone()), crate::action::degree(action));
        let mut index = 1usize;
        for (level, length) in orbit_lengths.iter().enumerate() {
            index = index.saturating_mul(*length);
            let is_normal = level + 1 == base.len();
            let name = match level {
                _ if is_normal => format!("the kernel of an action on {points} points"),
                0 => "a subgroup".into(),
                _ => format!("the stabiliser of {} points in an action on {points}", level + 1),
            };
            let source = Source::Stabiliser(shared.clone(), base[..=level].to_vec());
            self.push(
                ledger.subject.working(),
                index,
                Candidate { source, name, is_normal, depth: None },
            );
        }
    }

    pub(super) fn advance(
        &mut self,
        ledger: &mut Ledger<'_>,
        p_groups: &mut PGroups,
        round: Round<'_>,
    ) -> Result<(), Stop> {
        let relators = ledger.subject.working();
        // The other subgroups go first: their witnesses have the smaller index.
        for is_normal in [false, true] {
            let mut allowance = round.effort;
            while !self.has_witness && !ledger.is_done() {
                let queue = if is_normal { &mut self.normal } else { &mut self.others };
                let Some(candidate) = queue.pop(&mut allowance) else { break };
                round.control.progress("subgroups abelianised", self.examined as u64, None);
                match round
                    .attempt(|control| examine(relators, &candidate, &mut self.seen, control))?
                {
                    Attempt::Done(Some((table, abelian))) => {
                        self.record(candidate, table, &abelian, ledger, p_groups)
                    }
                    Attempt::Done(None) | Attempt::TooLarge => {}
                    Attempt::Late => {
                        queue.postpone(candidate, round);
                        break;
                    }
                }
            }
        }
        Ok(())
    }

    fn record(
        &mut self,
        candidate: Candidate,
        table: CosetTable,
        abelian: &AbelianGroup,
        ledger: &mut Ledger<'_>,
        p_groups: &mut PGroups,
    ) {
        let Candidate { source, name, is_normal, depth } = candidate;
        let (subject, index) = (ledger.subject, table.index());
        let kernel_of = match source {
            Source::Stabiliser(action, _) if is_normal => Some(action),
            _ => None,
        };
        let is_remarkable = index > 1 && (depth.is_some() || name.starts_with("the kernel"));
        let name = match index {
            1 => name,
            _ if name.starts_with("a ") => format!("{name} of index {index}"),
            _ => format!("{name}, of index {index},"),
        };
        let subgroup = Arc::new(Subgroup { table, kernel_of, name });
        let statement = if abelian.is_trivial() {
            format!("{} is perfect", subgroup.name)
        } else {
            format!("{} has abelianisation {abelian}", subgroup.name)
        };
        self.examined += 1;
        self.largest_index = self.largest_index.max(index);
        let Some(order) = abelian.order() else {
            self.has_witness = true;
            if index > 1 {
                let action = subject.given_action(&subgroup.action());
                let command = |group: &Presentation| subgroup.recheck("abelian", group, &action);
                let (reason, recheck) =
                    free_rank_witness(&subject.given, &action, statement, command);
                ledger.witness(&reason, recheck);
            }
            return;
        };
        if is_remarkable {
            ledger.remark(Topic::Abelianisation, phrase::capitalised(&statement) + ".", || None);
        }
        if is_normal {
            let name = subgroup.name.trim_end_matches(',');
            ledger.quotient(order * index, |order| match index {
                1 => format!("{order}: it is the abelianisation"),
                _ => format!("{order}: its kernel is the commutator subgroup of {name}"),
            });
            p_groups.add(ledger, &subgroup, abelian);
        } else {
            ledger.index(&(order * index));
        }
        self.add_covers(subject.working(), &subgroup, abelian, is_normal, depth);
    }

    fn add_covers(
        &mut self,
        relators: &Relators,
        parent: &Arc<Subgroup>,
        abelian: &AbelianGroup,
        is_normal: bool,
        depth: Option<usize>,
    ) {
        let whole = Cover::Whole.index(abelian);
        let elementary = small_primes(abelian).into_iter().map(Cover::Elementary);
        for cover in elementary.filter(|cover| cover.index(abelian) != whole).chain([Cover::Whole])
        {
            let sheets = cover.index(abelian).filter(|&sheets| sheets > 1);
            let Some(index) = sheets.and_then(|sheets| sheets.checked_mul(parent.table.index()))
            else {
                continue;
            };
            let depth = depth.filter(|_| matches!(cover, Cover::Whole)).map(|depth| depth + 1);
            let name = match depth {
                Some(1) => "the derived subgroup".into(),
                Some(depth) => format!("term {depth} of the derived series"),
                None if is_normal => "a normal subgroup".into(),
                None => "a subgroup".into(),
            };
            let source = Source::Cover(parent.clone(), cover);
            self.push(relators, index, Candidate { source, name, is_normal, depth });
        }
    }

    pub(super) fn ruled_out(&self) -> Option<String> {
        (self.examined > 1).then(|| {
            format!(
                "The abelianisation is finite for all {} subgroups examined, of index up to {}.",
                self.examined, self.largest_index
            )
        })
    }
}

/// The table and abelianisation of a candidate, unless it has been met before.
fn examine(
    relators: &Relators,
    candidate: &Candidate,
    seen: &mut HashSet<u64>,
    control: &Control,
) -> Result<Option<(CosetTable, AbelianGroup)>, Stop> {
    let table = match &candidate.source {
        Source::Table(table) => table.clone(),
        Source::Stabiliser(action, points) => stabiliser_table(action, points, control)?,
        Source::Cover(parent, cover) => cover.table(relators, &parent.table, control)?,
    };
    let hasher = BuildHasherDefault::<DefaultHasher>::default();
    let hash = hasher.hash_one((candidate.is_normal, table.permutations()));
    // The derived series is followed even through subgroups that have been met under other names.
    if seen.contains(&hash) && candidate.depth.is_none() {
        return Ok(None);
    }
    let abelian = abelianisation(relators, &table, control)?;
    seen.insert(hash);
    Ok(Some((table, abelian)))
}
