//! The ways of naming a subgroup, and its coset table or generators from each.

use cosetta_cayley_graph::{CosetTable, cayley_graph, schreier_graph};
use cosetta_perm::Perm;
use cosetta_reidemeister::{AbelianRelations, ReducedSchreier};
use cosetta_schreier_sims::{CosetAction, StabiliserChain};
use cosetta_smith_normal_form::{AbelianGroup, AbelianQuotient, Matrix};
use cosetta_todd_coxeter::enumerate;
use cosetta_word::{Expr, GroupOps, Letter, Presentation, Word};
use dashu_int::ops::RemEuclid;
use dashu_int::{IBig, UBig};

use crate::action::faithful_action;
use crate::commands::class_by_number;
use crate::presented::presentation_of;
use crate::{Control, Error, Group, Stop};

/// A subgroup, as the user names it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum SubgroupSpec {
    /// The subgroup that these words generate.
    Words(Vec<Expr>),
    /// The subgroup with this number, from 1, in the low-index listing of all classes.
    Class(usize),
    /// The kernel of the homomorphism that sends the generators to these permutations.
    Kernel(Vec<Perm>),
    /// The elements that fix the first point, under such a homomorphism.
    Stabiliser(Vec<Perm>),
    /// The derived subgroup.
    Derived,
}

/// A subgroup of finite index, in a presentation of its group.
pub(crate) struct Resolved {
    /// The relators of the group, multiplied out.
    pub relators: Vec<Word>,
    pub table: CosetTable,
    /// The words that named the subgroup, if words did.
    pub words: Option<Vec<Word>>,
}

impl SubgroupSpec {
    /// The trivial subgroup.
    pub fn trivial() -> Self {
        Self::Words(Vec::new())
    }

    /// Words that generate the subgroup. Given words are returned as they are, at any index.
    pub(crate) fn generators(&self, group: &Group, control: &Control) -> Result<Vec<Word>, Error> {
        match self.words(group, control)? {
            Some(words) => Ok(words),
            None => self.resolve(group, control)?.generators(control),
        }
    }

    /// The coset table, with a presentation of the group.
    pub(crate) fn resolve(&self, group: &Group, control: &Control) -> Result<Resolved, Error> {
        let presentation = presentation_of(group, control)?;
        let relators = presentation.words(control.available_memory())?;
        let (rank, words) = (presentation.rank(), self.words(group, control)?);
        let table = match self {
            Self::Words(_) => {
                table_of_words(group, &relators, words.as_deref().unwrap_or_default(), control)?
            }
            Self::Class(number) => class_by_number(&presentation, *number, control)?,
            Self::Kernel(images) => {
                require_homomorphism(&presentation, images)?;
                let chain = StabiliserChain::new(images, control)?;
                cayley_graph(images, chain.base(), Some(saturated(chain.order())), control)?
            }
            Self::Stabiliser(images) => {
                require_homomorphism(&presentation, images)?;
                cayley_graph(images, &[0], None, control)?
            }
            Self::Derived => table_of_derived(rank, &relators, control)?,
        };
        Ok(Resolved { relators, table, words })
    }

    fn words(&self, group: &Group, control: &Control) -> Result<Option<Vec<Word>>, Error> {
        let Self::Words(words) = self else { return Ok(None) };
        if words.iter().any(|word| word.rank() > group.alphabet().len()) {
            let cause = "a generator of the subgroup uses a letter that the group lacks";
            return Err(Error::Invalid(cause.into()));
        }
        Ok(Some(Expr::expand_all(words, control.available_memory())?))
    }
}

impl Resolved {
    /// The words that named the subgroup, or else a few Schreier generators.
    pub(crate) fn generators(&self, control: &Control) -> Result<Vec<Word>, Error> {
        Ok(match &self.words {
            Some(words) => words.clone(),
            None => {
                ReducedSchreier::new(&self.relators, &self.table, control)?.primary_generators()
            }
        })
    }

    /// The subgroup made abelian.
    pub(crate) fn abelianisation(&self, control: &Control) -> Result<AbelianGroup, Stop> {
        let relations = AbelianRelations::new(&self.relators, &self.table, control)?;
        let matrix = Matrix::from_sparse_rows(relations.columns(), relations.rows(), control)?;
        AbelianGroup::from_relations(&matrix, control)
    }
}

/// The group that some permutations generate, for evaluating words.
pub(crate) struct Permutations<'a>(pub &'a [Perm]);

impl GroupOps for Permutations<'_> {
    type Element = Perm;

    fn identity(&mut self) -> Perm {
        Perm::identity(self.0.first().map_or(0, Perm::degree))
    }

    fn letter(&mut self, letter: Letter) -> Perm {
        let generator = &self.0[letter.index()];
        if letter.is_inverse() { generator.inverse() } else { generator.clone() }
    }

    fn multiply(&mut self, left: Perm, right: &Perm) -> Perm {
        &left * right
    }

    fn invert(&mut self, element: Perm) -> Perm {
        element.inverse()
    }
}

/// The generators of a group and some words in them, each as permutations.
type WithWords = (Vec<Perm>, Vec<Perm>);

/// Evaluates words in a faithful action, unless the group is given by a presentation.
pub(crate) fn permutations_of_words(
    group: &Group,
    words: &[Word],
    control: &Control,
) -> Result<Option<WithWords>, Error> {
    let Some(generators) = faithful_action(group, control)? else { return Ok(None) };
    let evaluate = |word: &Word| control.check().map(|()| Permutations(&generators).word(word));
    let images = words.iter().map(evaluate).collect::<Result<_, _>>()?;
    Ok(Some((generators, images)))
}

/// The relation matrix of a presentation made abelian.
pub(crate) fn exponent_matrix<'a>(rank: usize, words: impl Iterator<Item = &'a Word>) -> Matrix {
    let mut matrix = Matrix::new(rank);
    for word in words {
        matrix.push_row(word.iter().map(|letter| (letter.index(), letter.signed().signum())));
    }
    matrix
}

fn saturated(number: &UBig) -> u64 {
    u64::try_from(number).unwrap_or(u64::MAX)
}

fn require_homomorphism(presentation: &Presentation, images: &[Perm]) -> Result<(), Error> {
    let (rank, given) = (presentation.rank(), images.len());
    if given != rank {
        let cause =
            format!("the map needs one permutation for each generator: {rank}, not {given}");
        return Err(Error::Invalid(cause));
    }
    let fails = |relator: &&Expr| !relator.evaluate(&mut Permutations(images)).is_identity();
    match presentation.relators().iter().find(fails) {
        Some(relator) => Err(Error::Invalid(format!(
            "the map is no homomorphism: the permutations do not satisfy the relator {}",
            cosetta_notation::write_expr(relator, presentation.alphabet())
        ))),
        None => Ok(()),
    }
}

fn table_of_words(
    group: &Group,
    relators: &[Word],
    words: &[Word],
    control: &Control,
) -> Result<CosetTable, Error> {
    let rank = group.alphabet().len();
    if let Some((generators, images)) = permutations_of_words(group, words, control)? {
        let whole = StabiliserChain::new(&generators, control)?;
        let part = StabiliserChain::new(&images, control)?;
        let index = saturated(&(whole.order() / part.order()));
        let mut action = CosetAction::new(&whole, &generators, &part)
            .expect("words in the generators lie in the group");
        let start = action.start();
        let act =
            |key: &[u32], letter: Letter, image: &mut [u32]| action.act(key, letter.code(), image);
        return Ok(schreier_graph(rank, &start, Some(index), act, control)?);
    }
    let quotient = exponent_matrix(rank, relators.iter().chain(words));
    if AbelianGroup::from_relations(&quotient, control)?.free_rank() > 0 {
        let cause = "the subgroup has infinite index: it lies in the kernel of a map onto Z";
        return Err(Error::Invalid(cause.into()));
    }
    let options = cosetta_todd_coxeter::Options::default();
    Ok(enumerate(rank, relators, words, &options, control).map_err(Stop::from)?.table)
}

/// The Cayley graph of the abelianisation.
fn table_of_derived(
    rank: usize,
    relators: &[Word],
    control: &Control,
) -> Result<CosetTable, Error> {
    let quotient =
        AbelianQuotient::of_generators(&exponent_matrix(rank, relators.iter()), control)?;
    let Some(order) = quotient.group().order() else {
        let cause = "the derived subgroup has infinite index: the abelianisation is";
        return Err(Error::Invalid(format!("{cause} {}", quotient.group())));
    };
    if u32::try_from(&order).is_err() {
        let cause = format!("the derived subgroup has index {order}, too large for a coset table");
        return Err(Stop::Size(cause).into());
    }
    let moduli: Vec<u64> = quotient.group().torsion().iter().map(saturated).collect();
    let step = |letter: Letter| -> Vec<u64> {
        let residue = |(value, &modulus): (IBig, &u64)| {
            saturated(&(value * letter.signed().signum()).rem_euclid(IBig::from(modulus)))
        };
        quotient.images().dense_row(letter.index()).into_iter().zip(&moduli).map(residue).collect()
    };
    let steps: Vec<Vec<u64>> = Letter::all(rank).map(step).collect();
    let act = |key: &[u32], letter: Letter, image: &mut [u32]| {
        for (place, (step, modulus)) in steps[letter.code()].iter().zip(&moduli).enumerate() {
            image[place] = ((u64::from(key[place]) + step) % modulus) as u32;
        }
    };
    Ok(schreier_graph(rank, &vec![0; moduli.len()], Some(saturated(&order)), act, control)?)
}
