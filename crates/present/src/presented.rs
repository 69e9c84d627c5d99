//! The entry point, its result and its errors.

use cosetta_control::{Control, Limits, Stop};
use cosetta_known_group::Action;
use cosetta_multiplier::{Multiplier, of_permutations};
use cosetta_perm::Perm;
use cosetta_word::{Alphabet, Presentation, Program, Word};
use dashu_int::UBig;

use crate::chain::plan::{self, Link};
use crate::chain::redundant;
use crate::contest::Contest;
use crate::group::Generated;
use crate::improve::minimise::{self, Task};
use crate::improve::spelling::respell;
use crate::prove::{Proof, Stage, drop_repeats};
use crate::structure::symbols::Symbols;
use crate::structure::{Structure, Style, Whole, result};
use crate::tuning::Tuning;
use crate::tuning::contest::{
    BEST_EFFORT_TIME, MANY_REDUNDANT, MOST_INDEX_FOR_MINIMISING, MULTIPLIER_MEMORY,
    MULTIPLIER_TIME_DIVISOR,
};
use crate::{Certificate, Effort, Method, Options, Step, explain};

/// A proved presentation of a finite group.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Presented {
    /// The order of the group.
    pub order: UBig,
    /// The presentation. The names of a `program` are further generators of it, and their
    /// definitions are its first relators.
    pub presentation: Presentation,
    /// The relators as a straight-line program, if that was asked for. It may have no lines.
    pub program: Option<Program>,
    /// Its generators as words in the given ones, if fewer were asked for.
    pub definitions: Option<Vec<Word>>,
    /// The least number of relators that any presentation on this many generators could have,
    /// if that [was asked for](Options::with_relator_bound) and the multiplier was within reach.
    pub relator_bound: Option<usize>,
    /// The proof, if it was asked for.
    pub certificate: Option<Certificate>,
    /// How the relators were found, if that was asked for.
    pub steps: Vec<Step>,
    /// The limit that ended the search for a shorter result, if one did.
    pub cut_short: Option<Stop>,
}

impl Presented {
    /// Whether no presentation on this many generators has fewer relators, by the
    /// [`relator_bound`](Self::relator_bound). It says nothing about their length. When it is
    /// false, the number of relators may still be the least possible.
    pub fn is_minimal(&self) -> bool {
        let relators =
            self.program.as_ref().map_or(self.presentation.relators(), Program::relators);
        self.relator_bound == Some(relators.len())
    }
}

/// Why there is no presentation.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A limit was reached before any presentation was proved.
    #[error(transparent)]
    Undecided(#[from] Stop),
    /// The supplied relator at this position, from 0, is not the identity in the group.
    #[error("relator {} does not hold", .0 + 1)]
    FalseRelator(usize),
    /// The arguments do not go together. The text says why.
    #[error("{0}")]
    Conflict(&'static str),
}

/// Finds defining relators for the group that `generators` generate, with one name for each.
pub fn present(
    names: &Alphabet,
    generators: &[Perm],
    options: &Options,
    control: &Control,
) -> Result<Presented, Error> {
    present_action(names, &Action::new(generators.to_vec()), options, control)
}

/// As [`present`], for an action whose stabiliser chain is known already, or is to be kept.
///
/// With [`Effort::Best`] and no time limit, the search gets a minute.
pub fn present_action(
    names: &Alphabet,
    action: &Action,
    options: &Options,
    control: &Control,
) -> Result<Presented, Error> {
    validate(names, action.generators(), options)?;
    let mut group = Generated::new(action, control)?;
    let (mut options, mut control) = (options.clone(), control.clone());
    if options.effort == Effort::Best && control.remaining_time().is_none() {
        control = control.child(Limits::default().with_time(BEST_EFFORT_TIME));
    }
    if options.relator_bound
        && (options.effort == Effort::Best || options.fewer_generators)
        && let Some(multiplier) = multiplier_if_cheap(&group, &control)
    {
        options.multiplier_rank = Some(multiplier.rank());
        options.least_generators = multiplier.least_generators();
    }
    let (options, control) = (&options, &control);
    if let Some(position) = first_false_relator(&group, options, control)? {
        return Err(Error::FalseRelator(position));
    }
    let (mut definitions, mut given) = (None, None);
    if options.fewer_generators {
        let words = minimise::fewer_generators(&group, options.least_generators, control)?;
        let regenerated = group.regenerated(&words, control)?;
        given = Some(std::mem::replace(&mut group, regenerated));
        definitions = Some(words);
    }

    let mut proof = if names_words(&group, options, control)? {
        let structure = Structure {
            style: Style::Program,
            effort: options.effort.min(Effort::Default),
            depth: 0,
            most_whole_bits: usize::MAX,
            control,
        };
        let whole =
            if options.method == Method::Structure { Whole::IfNeeded } else { Whole::IfBetter };
        let piece = structure.present(&group, &[], whole)?.expect("it can be presented whole");
        let proof = result::program(group.rank(), piece, control);
        result::after_supplied(group.rank(), proof, &options.named_words, &options.relators)
    } else if let Some(core) = core(&group, options, control)? {
        let on_core = options.clone().with_relators(Vec::new());
        let proof = search(&core.group, &mut None, &on_core, control)?;
        redundant::extend(&group, &core, proof, &options.relators, control)?
    } else {
        search(&group, &mut definitions, options, control)?
    };
    if let (Some(given), Some(words)) = (&given, &mut definitions)
        && options.effort != Effort::Fast
    {
        minimise::shorten_definitions(given, words, control);
    }
    let alphabet =
        definitions.as_deref().map_or_else(|| names.clone(), |words| new_names(names, words));
    let symbols = alphabet.len() + proof.names;
    respell(&mut proof.top, symbols);
    let exprs = |words: &[Word]| words.iter().cloned().map(Into::into).collect();
    let program = options.program.then(|| {
        Program::new(
            alphabet.clone(),
            exprs(&proof.lines()),
            exprs(&proof.top.relators[proof.names..]),
        )
    });
    Ok(Presented {
        order: group.order().clone(),
        certificate: (options.certificate)
            .then(|| Certificate::new(&alphabet, definitions.as_deref(), group.order(), &proof)),
        steps: if options.explain { explain::steps(&proof, symbols) } else { Vec::new() },
        relator_bound: options.multiplier_rank.map(|rank| rank + alphabet.len()),
        presentation: Presentation::from_words(
            program.as_ref().map_or(alphabet, |program| program.symbols().clone()),
            proof.top.relators,
        ),
        program,
        definitions,
        cut_short: control.check().err().filter(|_| options.effort != Effort::Fast),
    })
}

fn validate(names: &Alphabet, generators: &[Perm], options: &Options) -> Result<(), Error> {
    let rank = generators.len();
    let is_staged =
        matches!(options.method, Method::Single | Method::TwoStage | Method::MultiStage);
    let conflict = if names.len() != rank {
        "there must be one name for each generator"
    } else if options.subgroup.iter().flatten().any(|word| word.rank() > rank)
        || options.named_words.iter().zip(rank..).any(|(word, before)| word.rank() > before)
        || options.relators.iter().any(|word| word.rank() > rank + options.named_words.len())
    {
        "a word uses a generator that the group lacks"
    } else if options.method == Method::Single && options.subgroup.is_some() {
        "the single-stage method takes no subgroup"
    } else if options.method == Method::Structure && options.subgroup.is_some() {
        "the structure method chooses its own subgroups"
    } else if options.program && (is_staged || options.subgroup.is_some()) {
        "a program comes from the auto or the structure method, with no subgroup"
    } else if !options.program && !options.named_words.is_empty() {
        "named words can be kept only in a program"
    } else if options.enumerable && (options.program || options.method == Method::Structure) {
        "relators that come from structure, or form a program, are not made for enumeration"
    } else if options.fewer_generators
        && (options.subgroup.is_some()
            || !options.relators.is_empty()
            || !options.named_words.is_empty())
    {
        "relators and subgroups are words in the given generators, so they cannot be kept on fewer"
    } else {
        return Ok(());
    };
    Err(Error::Conflict(conflict))
}

fn first_false_relator(
    group: &Generated,
    options: &Options,
    control: &Control,
) -> Result<Option<usize>, Stop> {
    if options.named_words.is_empty() {
        return Ok(options.relators.iter().position(|relator| !group.holds(relator)));
    }
    let mut symbols = Symbols::new(group, Style::Program, control)?;
    options.named_words.iter().try_for_each(|word| symbols.define(word.clone()).map(drop))?;
    for (position, relator) in options.relators.iter().enumerate() {
        if !symbols.value(relator)?.is_identity() {
            return Ok(Some(position));
        }
    }
    Ok(None)
}

/// Whether to look for a program. A small group's relators are short without names.
fn names_words(group: &Generated, options: &Options, control: &Control) -> Result<bool, Stop> {
    Ok(options.program
        && (options.method == Method::Structure
            || !options.named_words.is_empty()
            || !plan::is_small(group, Tuning::DEFAULT.last_index, control)?))
}

fn multiplier_if_cheap(group: &Generated, control: &Control) -> Option<Multiplier> {
    let time = control.remaining_time().unwrap_or(BEST_EFFORT_TIME) / MULTIPLIER_TIME_DIVISOR;
    let share = Limits::default().with_memory(MULTIPLIER_MEMORY).with_time(time);
    of_permutations(&group.generators, &control.child(share)).ok()
}

/// The group on an irredundant subset of its generators, if that leaves out many.
fn core(group: &Generated, options: &Options, control: &Control) -> Result<Option<Link>, Stop> {
    let is_prescribed = options.method == Method::Single || options.subgroup.is_some();
    if group.rank() < MANY_REDUNDANT || is_prescribed || options.fewer_generators {
        return Ok(None);
    }
    let chosen = redundant::irredundant(group, control)?;
    if chosen.len() + MANY_REDUNDANT > group.rank() {
        return Ok(None);
    }
    tracing::info!("{} of the {} generators are enough", chosen.len(), group.rank());
    Link::new(group, chosen.into_iter().map(Word::generator).collect(), control).map(Some)
}

/// The contest of methods, and then the search for the fewest relators if it is wanted. That may
/// change the `definitions` of the generators.
fn search(
    group: &Generated,
    definitions: &mut Option<Vec<Word>>,
    options: &Options,
    control: &Control,
) -> Result<Proof, Stop> {
    let minimises = (options.effort == Effort::Best
        || (options.effort == Effort::Default && options.fewer_generators))
        && options.method != Method::Structure
        && plan::is_small(group, MOST_INDEX_FOR_MINIMISING, control)?;
    let contest = |options: &Options| Contest { group, options, is_piece: false, control }.run();
    if !minimises {
        return contest(options);
    }
    let given = definitions.clone();
    let usual = contest(&options.clone().with_effort(Effort::Default))?;
    let mut proof = usual.clone();
    let varies = options.fewer_generators && !options.enumerable;
    if options.effort == Effort::Best && !minimise::leaves_generators(group, varies, control) {
        // The search enumerates the presentation that it starts from, so that must be easy.
        proof = contest(&options.clone().with_enumerable(true)).unwrap_or(proof);
    }
    minimise(group, &mut proof, definitions, options, control);
    if usual.size() < proof.size() {
        (proof, *definitions) = (usual, given);
    }
    let (relators, letters) = proof.size();
    tracing::info!("the search for fewer relators ends with {relators}, of {letters} letters");
    Ok(proof)
}

fn minimise(
    group: &Generated,
    proof: &mut Proof,
    definitions: &mut Option<Vec<Word>>,
    options: &Options,
    control: &Control,
) {
    let task = Task {
        group,
        relators: &proof.top.relators,
        kept: &options.relators,
        multiplier_rank: options.multiplier_rank,
        vary_generators: options.fewer_generators,
        enumerable: options.enumerable,
        brief: options.effort != Effort::Best,
    };
    let Some(found) = minimise::minimise(&task, control) else { return };
    if let (Some(varied), Some(earlier)) = (&found.definitions, definitions) {
        *earlier = varied.iter().map(|word| word.substitute(earlier)).collect();
    }
    let earlier = if found.definitions.is_none() { &proof.top.relators[..] } else { &[] };
    let mut taken = [earlier, &found.relators].concat();
    drop_repeats(&mut taken, options.relators.len());
    let history = taken.into_iter().map(|relator| (relator, None)).collect();
    let stage = Stage::new(found.closing, options.relators.len(), history);
    *proof = Proof::of_one_stage(Stage { relators: found.relators, ..stage });
}

/// A generator that is one of the given ones keeps its name. Others get names not yet in use.
fn new_names(given: &Alphabet, definitions: &[Word]) -> Alphabet {
    let numbered = (1..).map(|number| format!("x{number}"));
    let candidates =
        ["x", "y", "z", "u", "v", "w", "p", "q"].map(String::from).into_iter().chain(numbered);
    let mut fresh = candidates.filter(|name| given.index_of(name).is_none());
    let name = |word: &Word| match word[..] {
        [letter] if !letter.is_inverse() => Some(given.name(letter.index()).to_owned()),
        _ => fresh.next(),
    };
    Alphabet::new(definitions.iter().filter_map(name))
        .unwrap_or_else(|_| Alphabet::numbered("x", definitions.len()))
}
