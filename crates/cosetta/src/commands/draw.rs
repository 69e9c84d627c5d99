//! The question behind `cosetta draw`.

use std::time::Duration;

use cosetta_cayley_graph::CosetTable;
use cosetta_colouring::{Cause, Colouring};
use cosetta_draw::{Deduction, Graph, Kind, Page, Picture, Round};
use cosetta_investigate::faithful_permutations;
use cosetta_matrix::{MatrixGroup, RationalProducts};
use cosetta_notation::{write_group, write_word};
use cosetta_perm::Perm;
use cosetta_schreier_sims::{ChainOptions, CosetAction, StabiliserChain};
use cosetta_todd_coxeter::{Enumerator, Options, Strategy};
use cosetta_word::{Alphabet, Expr, Letter, Presentation, Word};

use crate::action::faithful_action;
use crate::presented::presentation_of;
use crate::{Control, Error, Group, Limits, Stop, SubgroupSpec};

/// The work of the first enumeration, about a tenth of a second.
const ENUMERATION_WORK: u64 = 1 << 24;
/// The time for proving a larger presented group finite, unless there is a time limit.
const TIME_TO_DECIDE: Duration = Duration::from_secs(5);
/// Longer relators are left out of a colouring.
const LONGEST_RELATOR: u64 = 10_000;

/// What to draw.
#[derive(Clone, Debug)]
pub struct DrawOptions {
    subgroup: Option<SubgroupSpec>,
    pub(crate) max_vertices: usize,
    decide_order: bool,
}

impl Default for DrawOptions {
    fn default() -> Self {
        Self { subgroup: None, max_vertices: Self::DEFAULT_MAX_VERTICES, decide_order: true }
    }
}

impl DrawOptions {
    /// About as many as one picture can show.
    pub const DEFAULT_MAX_VERTICES: usize = 200;

    /// Draws the Schreier graph of this subgroup, or with `None` the Cayley graph.
    #[must_use]
    pub fn subgroup(self, subgroup: Option<SubgroupSpec>) -> Self {
        Self { subgroup, ..self }
    }

    /// Draws only a ball if the graph has more vertices than this.
    #[must_use]
    pub fn max_vertices(self, max_vertices: usize) -> Self {
        Self { max_vertices, ..self }
    }

    pub(crate) fn decide_order(self, decide_order: bool) -> Self {
        Self { decide_order, ..self }
    }
}

/// A picture of a Cayley or Schreier graph, or of a ball in it. For a presentation whose graph
/// cannot be completed, the ball comes from a partial enumeration and has a [`Graph::caveat`].
pub fn draw(group: &Group, options: &DrawOptions, control: &Control) -> Result<Picture, Error> {
    let kind = if options.subgroup.is_some() { Kind::Schreier } else { Kind::Cayley };
    let request = Request { kind, names: group.alphabet(), options, control };
    let graph = match &options.subgroup {
        None => request.over_words(group, &[])?,
        Some(SubgroupSpec::Words(words)) => {
            request.over_words(group, &Expr::expand_all(words, control.available_memory())?)?
        }
        Some(spec) => request.of_table(&spec.resolve(group, control)?.table)?,
    };
    Ok(Picture::new(graph, control)?)
}

struct Request<'a> {
    kind: Kind,
    names: &'a Alphabet,
    options: &'a DrawOptions,
    control: &'a Control,
}

impl Request<'_> {
    fn explore<V: Eq + std::hash::Hash>(
        &self,
        start: V,
        act: impl FnMut(&V, Letter) -> V,
    ) -> Result<Graph, Error> {
        Ok(Graph::explore(
            self.kind,
            self.names,
            start,
            act,
            self.options.max_vertices,
            self.control,
        )?)
    }

    fn of_table(&self, table: &CosetTable) -> Result<Graph, Error> {
        self.explore(0, |&coset, letter| table.image(coset, letter))
    }

    fn over_words(&self, group: &Group, subgroup: &[Word]) -> Result<Graph, Error> {
        match group {
            Group::Presentation(presentation) => self.of_presentation(presentation, subgroup),
            Group::Matrices(_, matrices)
                if subgroup.is_empty()
                    && let Some(graph) = self.of_rational(matrices) =>
            {
                graph
            }
            _ => self.of_permutations(
                &faithful_action(group, self.control)?.unwrap_or_default(),
                subgroup,
            ),
        }
    }

    fn of_rational(&self, matrices: &MatrixGroup) -> Option<Result<Graph, Error>> {
        let products = RationalProducts::new(matrices)?;
        Some(self.explore(products.identity(), |m, letter| {
            products.times(m, letter.index(), letter.is_inverse())
        }))
    }

    fn of_permutations(&self, generators: &[Perm], subgroup: &[Word]) -> Result<Graph, Error> {
        let whole = StabiliserChain::new(generators, self.control)?;
        let letters = with_inverses(generators);
        let value = |word: &Word| {
            word.iter().fold(Perm::identity(0), |p, letter| p * &letters[letter.code()])
        };
        let options = ChainOptions::default().with_known_base(whole.base());
        let part = StabiliserChain::with_options(
            &subgroup.iter().map(value).collect::<Vec<_>>(),
            &options,
            self.control,
        )?;
        let mut action =
            CosetAction::new(&whole, generators, &part).expect("words lie in the group");
        self.explore(action.start(), |key, letter| {
            let mut image = key.clone();
            action.act(key, letter.code(), &mut image);
            image
        })
    }

    fn of_presentation(
        &self,
        presentation: &Presentation,
        subgroup: &[Word],
    ) -> Result<Graph, Error> {
        let control = self.control;
        let (short, long): (Vec<_>, Vec<_>) = presentation
            .relators()
            .iter()
            .cloned()
            .partition(|relator| relator.length() <= ENUMERATION_WORK >> 4);
        let relators = Expr::expand_all(&short, control.available_memory())?;
        // Felsch's strategy fills the table outwards from the first coset.
        let options =
            Options::default().with_strategy(Strategy::Felsch).with_max_work(ENUMERATION_WORK);
        let mut enumerator = Enumerator::new(presentation.rank(), &relators, subgroup, &options)
            .map_err(Stop::from)?;
        if enumerator.run(control)?.index().is_some() && long.is_empty() {
            return self.of_table(&enumerator.finish(control).map_err(Stop::from)?.table);
        }
        let time = control.remaining_time().map_or(TIME_TO_DECIDE, |left| left / 2);
        let deciding = control.child(Limits::default().with_time(time));
        if self.options.decide_order
            && let Ok(generators) = faithful_permutations(presentation, &deciding)
        {
            return self.of_permutations(&generators, subgroup);
        }
        let is_loop = |word: &[Letter]| enumerator.closes(word);
        Ok(Graph::from_known_loops(
            self.kind,
            self.names,
            is_loop,
            self.options.max_vertices,
            control,
        )?)
    }
}

fn with_inverses(generators: &[Perm]) -> Vec<Perm> {
    generators.iter().flat_map(|perm| [perm.clone(), perm.inverse()]).collect()
}

/// The graph of the action on the orbit of a list of points.
pub(super) fn orbit_graph(
    kind: Kind,
    names: &Alphabet,
    generators: &[Perm],
    points: Vec<u32>,
    max_vertices: usize,
    control: &Control,
) -> Result<Graph, Stop> {
    let letters = with_inverses(generators);
    let act = |points: &Vec<u32>, letter: Letter| {
        points.iter().map(|&p| letters[letter.code()].image(p)).collect()
    };
    Graph::explore(kind, names, points, act, max_vertices, control)
}

pub(super) fn cayley_ball(
    names: &Alphabet,
    generators: &[Perm],
    max_vertices: usize,
    control: &Control,
) -> Result<Graph, Stop> {
    let base = StabiliserChain::new(generators, control)?.base().to_vec();
    orbit_graph(Kind::Cayley, names, generators, base, max_vertices, control)
}

/// One offline HTML file that steps through the colouring of `picture`, which [`draw`] made of
/// `group`. The group's own relators come first. A ball has no colouring, and is only shown.
///
/// [`draw`]: fn@draw
pub fn colouring_page(
    group: &Group,
    picture: &Picture,
    control: &Control,
) -> Result<String, Error> {
    let graph = picture.graph();
    let mut page = Page::new(&graph.caption());
    page.code(&write_group(group));
    match graph.table() {
        Some(table) => page.colouring(picture, &rounds(group, &table, graph.kind(), control)?),
        None => page
            .paragraph("Only a whole graph can be coloured, and this is a part.")
            .figure(picture),
    };
    Ok(page.html())
}

fn rounds(
    group: &Group,
    table: &CosetTable,
    kind: Kind,
    control: &Control,
) -> Result<Vec<Round>, Error> {
    let mut given = Vec::new();
    if kind == Kind::Schreier || matches!(group, Group::Presentation(_)) {
        let mut relators = presentation_of(group, control)?.relators().to_vec();
        relators.retain(|relator| relator.length() <= LONGEST_RELATOR);
        given = Expr::expand_all(&relators, control.available_memory())?;
    }
    let options = cosetta_colouring::Options::default().with_deduction_log(true);
    let mut colouring = Colouring::with_options(table, options, control)?;
    // The relators all come before the subgroup's generators.
    let (mut given, mut relator_count, mut rounds) = (given.into_iter(), 0, Vec::new());
    loop {
        let (word, is_relator) = match (given.next(), colouring.next_uncoloured(), kind) {
            (Some(relator), ..) => (relator, true),
            (None, Some(edge), Kind::Cayley) => {
                (colouring.loop_word(edge).cyclically_reduced(), true)
            }
            (None, Some(edge), _) => (colouring.loop_word(edge), false),
            (None, None, _) => return Ok(rounds),
        };
        let added = if is_relator {
            colouring.add_relator(&word)
        } else {
            colouring.add_subgroup_loop(&word)
        };
        added.map_err(|_| Error::Invalid("the picture is not of this group".into()))?;
        relator_count += usize::from(is_relator);
        let before = colouring.deductions().len();
        colouring.close(control)?;
        let deductions = colouring.deductions()[before..].iter().map(|deduction| {
            let edge = (deduction.edge.coset(), Letter::generator(deduction.edge.generator()));
            match deduction.cause {
                Cause::Relator { number, coset } => Deduction::new(edge, number, coset),
                Cause::SubgroupLoop { number } => Deduction::new(edge, relator_count + number, 0),
                _ => Deduction::new(edge, rounds.len(), 0),
            }
        });
        let (text, deductions) = (write_word(&word, group.alphabet()), deductions.collect());
        rounds.push(if is_relator {
            Round::relator(word, text, deductions)
        } else {
            Round::subgroup_generator(word, text, deductions)
        });
    }
}
