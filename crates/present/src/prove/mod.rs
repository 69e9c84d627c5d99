//! A presentation together with the reasons that it is right.
//!
//! Each stage presents one group of a chain, on that group's own generators. Its relators imply
//! those of the stage below, and give the subgroup no more than its true index.
//! [`cycle`] settles the smallest group, or else a [`rule`] does, by one of the [`theorems`], by [`bruhat`] or as an
//! extension. [`certificate`] stores a proof and checks it.

pub(crate) mod bruhat;
pub(crate) mod certificate;
pub(crate) mod cycle;
pub(crate) mod rule;
pub(crate) mod theorems;

use cosetta_cayley_graph::SpanningTree;
use cosetta_todd_coxeter::{Enumerator, Options, Strategy};
use cosetta_word::{Letter, Word};
use hashbrown::HashSet;

use crate::group::involutions::Involutions;

/// Entry `k` defines coset `k + 1` as an earlier coset times a letter.
pub(crate) type Tree = Vec<(u32, Letter)>;

#[derive(Clone, Debug)]
pub(crate) struct Proof {
    pub top: Stage,
    /// From the smallest subgroup upwards.
    pub lower: Vec<Stage>,
    /// What presents the smallest stage's subgroup, unless that stage settles it.
    pub rule: Option<Box<rule::Rule>>,
    /// How many of the top stage's generators, from the last, are the names of a program. Their
    /// [definitions](rule::definitions) are its first relators.
    pub names: usize,
}

#[derive(Clone, Debug)]
pub(crate) struct Stage {
    pub relators: Vec<Word>,
    /// How many of the first relators the user supplied. They never change.
    pub kept: usize,
    pub closing: Closing,
    /// The changes to the relators since the closing, oldest first.
    pub rewritings: Vec<Rewriting>,
    /// The relators in the order that they were found, each with the edges that it coloured.
    pub history: Vec<(Word, Option<u64>)>,
}

/// Why the relators give a subgroup its true index. In the last stage that subgroup is trivial or
/// cyclic, and they give it its true order too.
#[derive(Clone, Debug)]
pub(crate) struct Closing {
    /// Words that are further letters in the other fields.
    pub extra: Vec<Word>,
    pub subgroup: Vec<Word>,
    pub index: u64,
    pub uses: Vec<Word>,
    /// May be left empty when no certificate is wanted.
    pub tree: Tree,
    pub stabilisers: Vec<Stabiliser>,
}

/// Proved loops at a coset, in the subgroup's generators, that generate its stabiliser there.
#[derive(Clone, Debug)]
pub(crate) struct Stabiliser {
    pub vertex: u32,
    pub loops: Vec<Word>,
}

impl Closing {
    /// Defining the cosets of `tree`, and deducing from `uses`, completes the table.
    pub(crate) fn by_enumeration(
        subgroup: Vec<Word>,
        index: u64,
        uses: Vec<Word>,
        tree: Tree,
    ) -> Self {
        Self { extra: Vec::new(), subgroup, index, uses, tree, stabilisers: Vec::new() }
    }
}

/// A relator that was replaced. It follows from `uses` along its own path and the `detours`.
#[derive(Clone, Debug)]
pub(crate) struct Rewriting {
    pub old: Word,
    /// Each leaves that path after so many letters.
    pub detours: Vec<(usize, Word)>,
    /// The new relator is the last.
    pub uses: Vec<Word>,
}

impl Stage {
    /// The stage whose relators are just those that `closing` uses.
    pub(crate) fn new(closing: Closing, kept: usize, history: Vec<(Word, Option<u64>)>) -> Self {
        Self { relators: closing.uses.clone(), kept, closing, rewritings: Vec::new(), history }
    }

    /// Replaces a relator by one that differs only in rotation, inversion and `involutions`,
    /// whose squares must be relators.
    pub(crate) fn replace(&mut self, position: usize, new: Word, involutions: &Involutions) {
        let old = std::mem::replace(&mut self.relators[position], new.clone());
        if old.canonical_relator() != new.canonical_relator() {
            let mut uses = involutions.squares_in(&[&old]);
            uses.push(new);
            self.rewritings.push(Rewriting { old, detours: Vec::new(), uses });
        }
    }

    /// Drops relators that are empty, or the same as an earlier one.
    pub(crate) fn drop_repeats(&mut self) {
        drop_repeats(&mut self.relators, self.kept);
    }
}

impl Proof {
    pub(crate) fn of_one_stage(top: Stage) -> Self {
        Self { top, lower: Vec::new(), rule: None, names: 0 }
    }

    /// What each name stands for.
    pub(crate) fn lines(&self) -> Vec<Word> {
        self.top.relators[..self.names].iter().map(|definition| definition[1..].into()).collect()
    }

    /// The stages, from the top down.
    pub(crate) fn stages(&self) -> impl Iterator<Item = &Stage> {
        std::iter::once(&self.top).chain(self.lower.iter().rev())
    }

    /// The number of relators and their total length.
    pub(crate) fn size(&self) -> (usize, usize) {
        (self.top.relators.len(), self.top.relators.iter().map(|relator| relator.len()).sum())
    }
}

/// The definitions that lay out a standardised table's spanning tree.
pub(crate) fn tree_of(tree: &SpanningTree) -> Tree {
    tree.order().iter().filter_map(|&coset| tree.parent(coset)).collect()
}

/// An enumeration that keeps its definitions, for [`tree_of_log`].
pub(crate) fn logged(strategy: Strategy, most_cosets: usize) -> Options {
    Options::default()
        .with_strategy(strategy)
        .with_max_cosets(most_cosets)
        .with_definition_log(true)
}

/// The definitions that an enumeration made.
pub(crate) fn tree_of_log(enumerator: &Enumerator) -> Tree {
    enumerator.definitions().iter().map(|entry| (entry.parent, entry.letter)).collect()
}

/// Drops the relators after the first `kept` that are empty, or the same as an earlier one.
pub(crate) fn drop_repeats(relators: &mut Vec<Word>, kept: usize) {
    let mut seen: HashSet<Word> = HashSet::from([Word::identity()]);
    let mut position = 0;
    relators.retain(|relator| {
        position += 1;
        seen.insert(relator.canonical_relator()) || position <= kept
    });
}
