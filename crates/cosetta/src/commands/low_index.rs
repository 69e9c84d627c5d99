//! The subgroups of small index.

use std::ops::ControlFlow;

use cosetta_cayley_graph::CosetTable;
use cosetta_low_index::{Class, End, Generators, Search, Shard, Summary};
use cosetta_perm::Perm;
use cosetta_schreier_sims::StabiliserChain;
use cosetta_word::{Expr, Presentation, Word};
use rayon::prelude::*;

use crate::presented::presentation_of;
use crate::{Control, Error, Group, Stop, UBig};

/// Which subgroups [`low_index`] looks for.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct LowIndexOptions {
    /// The largest index.
    pub max_index: usize,
    /// Whether only normal subgroups are wanted.
    pub normal: bool,
    /// Words that the subgroups must contain.
    pub containing: Vec<Expr>,
    /// The part of the search to do, if not all.
    pub shard: Option<Shard>,
}

impl LowIndexOptions {
    /// All subgroups up to this index.
    pub fn new(max_index: usize) -> Self {
        Self { max_index, normal: false, containing: Vec::new(), shard: None }
    }

    fn search<'a>(&self, presentation: &'a Presentation) -> Result<Search<'a>, Error> {
        if self.containing.iter().any(|word| word.rank() > presentation.rank()) {
            return Err(Error::Invalid("a word uses a generator that the group lacks".into()));
        }
        let search = Search::new(presentation, self.max_index).containing(self.containing.clone());
        let search = if self.normal { search.normal_only() } else { search };
        Ok(self.shard.into_iter().fold(search, Search::shard))
    }
}

/// A conjugacy class of subgroups, described by one of its members.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SubgroupClass {
    /// The index, the number of conjugates and the coset table.
    pub class: Class,
    /// Words that generate the subgroup.
    pub generators: Vec<Word>,
    /// The action of each generator of the group on the cosets.
    pub permutations: Vec<Perm>,
    /// The order of the group that the permutations generate.
    pub image_order: UBig,
}

/// Streams one subgroup from each conjugacy class to `visit`, in batches, until it breaks.
///
/// The order depends on neither the threads nor the largest index. A limit reached during the
/// search is reported in the summary, with the counts for the indices that were finished.
pub fn low_index(
    group: &Group,
    options: &LowIndexOptions,
    control: &Control,
    mut visit: impl FnMut(Vec<SubgroupClass>) -> ControlFlow<()>,
) -> Result<Summary, Error> {
    let presentation = presentation_of(group, control)?;
    let generators = Generators::new(&presentation, control)?;
    let silent = control.silent();
    let describe = |class: Class| {
        silent.check()?;
        let permutations = class.table().permutations();
        let image_order = if class.is_normal() {
            class.index().into()
        } else {
            StabiliserChain::new(&permutations, &silent)?.order().clone()
        };
        Ok(SubgroupClass { generators: generators.of(&class), permutations, image_order, class })
    };
    Ok(options.search(&presentation)?.visit_batches(control, |batch| {
        Ok(visit(batch.into_par_iter().map(describe).collect::<Result<_, Stop>>()?))
    }))
}

/// Counts the classes and the subgroups that [`low_index`] would list, which is much faster.
pub fn count_low_index(
    group: &Group,
    options: &LowIndexOptions,
    control: &Control,
) -> Result<Summary, Error> {
    let presentation = presentation_of(group, control)?;
    Ok(options.search(&presentation)?.count(control))
}

/// The coset table of the class with this number, from 1, in an unrestricted listing.
pub(crate) fn class_by_number(
    presentation: &Presentation,
    number: usize,
    control: &Control,
) -> Result<CosetTable, Error> {
    if number == 0 {
        return Err(Error::Invalid("classes of subgroups are numbered from 1".into()));
    }
    let (mut seen, mut found) = (0, None);
    let summary = Search::new(presentation, Search::MAX_INDEX).visit(control, |class| {
        seen += 1;
        if seen < number {
            return ControlFlow::Continue(());
        }
        found = Some(class.table());
        ControlFlow::Break(())
    });
    found.ok_or_else(|| match summary.end() {
        End::Stopped(stop) => stop.clone().into(),
        _ => Error::Invalid(format!(
            "there is no class {number}: the listing up to index {} ends with class {seen}",
            Search::MAX_INDEX
        )),
    })
}
