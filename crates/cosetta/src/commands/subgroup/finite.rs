//! Short answers for groups that turn out to be finite and small.
//!
//! Tietze transformations never find relators much shorter than those they start from; a Cayley
//! graph shows the shortest. Everything here is a bounded attempt, which gives `None` when its
//! work or any limit runs out.

use cosetta_cayley_graph::{CosetTable, schreier_graph};
use cosetta_perm::Perm;
use cosetta_smith_normal_form::AbelianGroup;
use cosetta_todd_coxeter::{self as todd_coxeter, Strategy, enumerate};
use cosetta_word::{Alphabet, Letter, Word};

use crate::subgroup_spec::exponent_matrix;
use crate::{Control, present, tietze};

/// No attempt is made on a presentation with more generators, whose rows would be too wide.
const MOST_GENERATORS: usize = 64;
/// The work of an enumeration, for each letter of the presentation that it might improve.
const WORK_PER_LETTER: u64 = 3000;
/// The most work of an enumeration at default effort: a few milliseconds.
const MOST_WORK: u64 = 1_500_000;
/// How many times as much is done at best effort.
const BEST_FACTOR: u64 = 100;

/// Generators as words in some others, and relators in them.
pub(crate) struct Words {
    pub definitions: Vec<Word>,
    pub relators: Vec<Word>,
}

impl Words {
    /// The numbers of generators and of letters.
    pub fn size(&self) -> (usize, usize) {
        (self.definitions.len(), self.relators.iter().map(|relator| relator.len()).sum())
    }

    /// The work that it is worth spending to see whether the group is small.
    pub fn allowance(&self, effort: tietze::Effort) -> u64 {
        let (rank, length) = self.size();
        let work = (length as u64).saturating_mul(WORK_PER_LETTER).min(MOST_WORK);
        match effort {
            _ if rank <= 1 || self.relators.len() < rank => 0,
            tietze::Effort::Quick => 0,
            tietze::Effort::Best => BEST_FACTOR * MOST_WORK,
            _ => work,
        }
    }
}

/// The coset table of a subgroup, if `work` is enough.
pub(crate) fn bounded_table(
    rank: usize,
    relators: &[Word],
    subgroup: &[Word],
    work: u64,
    control: &Control,
) -> Option<CosetTable> {
    if work == 0 || rank > MOST_GENERATORS {
        return None;
    }
    let quotient = exponent_matrix(rank, relators.iter().chain(subgroup));
    AbelianGroup::from_relations(&quotient, control).ok()?.order()?;
    let options =
        todd_coxeter::Options::default().with_strategy(Strategy::Mixed).with_max_work(work);
    Some(enumerate(rank, relators, subgroup, &options, control).ok()?.table)
}

/// The Cayley graph on `words` of the subgroup that they generate, if `work` lists the group.
pub(crate) fn cayley_graph_on(
    rank: usize,
    relators: &[Word],
    words: &[Word],
    work: u64,
    control: &Control,
) -> Option<CosetTable> {
    subgroup_graph(&bounded_table(rank, relators, &[], work, control)?, words, control)
}

/// The Cayley graph on `words` of the subgroup that they generate, within that of the group.
pub(crate) fn subgroup_graph(
    elements: &CosetTable,
    words: &[Word],
    control: &Control,
) -> Option<CosetTable> {
    let steps: Vec<Word> = words.iter().flat_map(|word| [word.clone(), word.inverse()]).collect();
    let act = |key: &[u32], letter: Letter, image: &mut [u32]| {
        image[0] = elements.trace(key[0], &steps[letter.code()]);
    };
    schreier_graph(words.len(), &[0], None, act, control).ok()
}

/// A presentation from the permutations, on the same generators or on as few as are found.
pub(crate) fn present_action(
    generators: &[Perm],
    fewer_generators: bool,
    options: tietze::Options,
    control: &Control,
) -> Option<Words> {
    let mut chosen = present::Options::default();
    chosen.fewer_generators = fewer_generators;
    let names = Alphabet::standard(generators.len());
    let found = present::present(&names, generators, &chosen, control).ok()?;
    let rank = found.presentation.rank();
    let definitions = found.definitions.unwrap_or_else(|| (0..rank).map(Word::generator).collect());
    let relators = found.presentation.words(control.available_memory()).ok()?;
    let options = options.with_effort(options.effort().min(tietze::Effort::Default));
    let options = options.keeping(if fewer_generators { 0 } else { rank });
    let polished = tietze::simplify(rank, &relators, &options, control).ok()?;
    Some(Words {
        definitions: polished.definitions().iter().map(|x| x.substitute(&definitions)).collect(),
        relators: polished.relators().to_vec(),
    })
}

/// Shortest words in the first `rank` generators of a Cayley graph for each of the others, or
/// `None` if the first do not generate them all.
pub(crate) fn shortest_words(graph: &CosetTable, rank: usize) -> Option<Vec<Word>> {
    if rank == 0 {
        return (graph.index() == 1).then(|| vec![Word::identity(); graph.rank()]);
    }
    let row = |coset| Letter::all(rank).map(move |letter| graph.image(coset, letter));
    let tree =
        CosetTable::from_rows(rank, graph.cosets().flat_map(row).collect()).ok()?.spanning_tree();
    let others = (rank..graph.rank()).map(|other| graph.image(0, Letter::generator(other)));
    Some(others.map(|element| tree.representative(element)).collect())
}
