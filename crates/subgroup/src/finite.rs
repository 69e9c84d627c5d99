//! Short answers for groups that turn out to be finite and small.
//!
//! Tietze transformations never find relators much shorter than those they start from; a Cayley
//! graph shows the shortest. Everything here is a bounded attempt, which gives `None` when its
//! work or any limit runs out.

use cosetta_cayley_graph::{CosetTable, schreier_graph};
use cosetta_control::{Control, Limits};
use cosetta_perm::Perm;
use cosetta_smith_normal_form::AbelianGroup;
use cosetta_tietze as tietze;
use cosetta_todd_coxeter::{self as todd_coxeter, Strategy, enumerate};
use cosetta_word::{Alphabet, Letter, Word};

use crate::spec::exponent_matrix;

/// No attempt is made on a presentation with more generators, whose rows would be too wide.
const MOST_GENERATORS: usize = 64;
/// The work of an enumeration, for each letter that it might save.
const WORK_PER_LETTER: u64 = 5000;
/// A relator that is a power of a word this short is unlikely to be bettered.
const SHORT_ROOT: usize = 4;
/// The least and most work of an enumeration at default effort, at most a few milliseconds.
const LEAST_WORK: u64 = 30_000;
const MOST_WORK: u64 = 1_500_000;
/// The memory for lifting a Cayley graph from the cosets of a cyclic subgroup.
const LIFTING_BYTES: u64 = 64 << 20;
/// How many times as much is done at best effort.
const BEST_FACTOR: u64 = 100;

/// Generators as words in some others, and relators in them.
pub(crate) struct Words {
    pub definitions: Vec<Word>,
    pub relators: Vec<Word>,
}

impl Words {
    /// The numbers of generators and of letters.
    pub(crate) fn size(&self) -> (usize, usize) {
        (self.definitions.len(), self.relators.iter().map(|relator| relator.len()).sum())
    }

    /// Whether to give up `rival`, which is closer to what the user typed, for this.
    pub(crate) fn replaces(&self, rival: &Self, goal: tietze::Goal) -> bool {
        let (ours, theirs) = (self.size(), rival.size());
        let is_cyclic = ours.0 <= 1;
        let may_be_longer = is_cyclic || goal == tietze::Goal::FewestGenerators;
        goal.prefers(ours, theirs) && (may_be_longer || ours.1 < theirs.1)
    }

    /// The work that it is worth spending to see whether the group is small.
    pub(crate) fn allowance(&self, effort: tietze::Effort) -> u64 {
        let rank = self.definitions.len();
        let spare = |relator: &Word| relator.root().0.len().saturating_sub(SHORT_ROOT) as u64;
        let letters: u64 = self.relators.iter().map(spare).sum();
        let work = letters.saturating_mul(WORK_PER_LETTER).clamp(LEAST_WORK, MOST_WORK);
        match effort {
            _ if rank <= 1 || self.relators.len() < rank => 0,
            tietze::Effort::Fast => 0,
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
    let options = attempt(rank, relators, subgroup, work, control)?;
    Some(enumerate(rank, relators, subgroup, &options, control).ok()?.table)
}

/// The options of a bounded enumeration, unless it plainly could not close.
fn attempt(
    rank: usize,
    relators: &[Word],
    subgroup: &[Word],
    work: u64,
    control: &Control,
) -> Option<todd_coxeter::Options> {
    if work == 0 || rank > MOST_GENERATORS {
        return None;
    }
    let quotient = exponent_matrix(rank, relators.iter().chain(subgroup));
    AbelianGroup::from_relations(&quotient, control).ok()?.order()?;
    Some(todd_coxeter::Options::default().with_strategy(Strategy::Mixed).with_max_work(work))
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

/// The Cayley graph of a group, if `work` lists the cosets of a cyclic subgroup.
pub(crate) fn lifted_elements(
    rank: usize,
    relators: &[Word],
    work: u64,
    control: &Control,
) -> Option<CosetTable> {
    let options = attempt(rank, relators, &[], work, control)?;
    let control = control.child(Limits::default().with_memory(LIFTING_BYTES));
    cosetta_multiplier::cayley_graph_of(rank, relators, &options, &control).ok()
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
    let chosen = cosetta_present::Options::default().with_fewer_generators(fewer_generators);
    let names = Alphabet::standard(generators.len());
    let found = cosetta_present::present(&names, generators, &chosen, control).ok()?;
    let rank = found.presentation.rank();
    let definitions = found.definitions.unwrap_or_else(|| (0..rank).map(Word::generator).collect());
    let relators = found.presentation.words(control.available_memory()).ok()?;
    let options = options.with_effort(options.effort().min(tietze::Effort::Default));
    let options = options.with_kept_generators(if fewer_generators { 0 } else { rank });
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
