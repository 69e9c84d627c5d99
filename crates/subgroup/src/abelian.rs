//! Abelian invariants, from exponent sums or, for a subgroup, from the rewritten relators made
//! abelian as they are traced.

use cosetta_control::Control;
use cosetta_reidemeister::AbelianRelations;
use cosetta_smith_normal_form::{AbelianGroup, AbelianQuotient, Matrix};
use cosetta_word::{Expr, Word};

use crate::spec::{Resolved, relation_matrix};
use crate::{Error, Parent, SubgroupSpec};

/// What [`abelian`] works on and finds.
#[derive(Clone, Debug, Default)]
pub struct AbelianOptions {
    subgroup: Option<SubgroupSpec>,
    images: AbelianImages,
}

impl AbelianOptions {
    /// Abelianises this subgroup of finite index instead of the group.
    #[must_use]
    pub fn with_subgroup(self, subgroup: impl Into<Option<SubgroupSpec>>) -> Self {
        Self { subgroup: subgroup.into(), ..self }
    }

    /// Sets when the images of the generators are found.
    #[must_use]
    pub fn with_images(self, images: AbelianImages) -> Self {
        Self { images, ..self }
    }
}

/// When [`abelian`] finds the images of the generators.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum AbelianImages {
    /// Unless they would take far longer than the invariants.
    #[default]
    IfCheap,
    /// Whatever they cost.
    Always,
    /// Not at all.
    Never,
}

/// The largest abelian quotient of a group or subgroup.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Abelianisation {
    /// The quotient.
    pub group: AbelianGroup,
    /// The index of the subgroup, if there is one.
    pub index: Option<usize>,
    /// The words whose images were wanted: the group's generators, the words that named the
    /// subgroup, or else some of its Schreier generators.
    pub generators: Vec<Word>,
    /// A row for each of those: its residue in each torsion factor, then its free coordinates.
    pub images: Option<Matrix>,
}

/// The abelian invariants of a group or of a subgroup of finite index.
pub fn abelian(
    group: &Parent<'_>,
    options: &AbelianOptions,
    control: &Control,
) -> Result<Abelianisation, Error> {
    let wanted = options.images != AbelianImages::Never;
    let problem = match &options.subgroup {
        Some(subgroup) => rewritten(&subgroup.resolve(group, control)?, wanted, control)?,
        None => {
            let presentation = group.presentation(control)?;
            let rank = presentation.rank();
            Problem {
                relations: relation_matrix(
                    rank,
                    presentation.relators().iter().map(Expr::exponent_sums),
                ),
                generators: (0..rank).filter(|_| wanted).map(Word::generator).collect(),
                elements: Matrix::identity(rank),
                index: None,
            }
        }
    };
    let Problem { relations, generators, elements, index } = problem;
    let _memory = control.reserve(relations.bytes() + elements.bytes())?;
    let (group, images) = match options.images {
        AbelianImages::IfCheap => {
            AbelianGroup::with_images_if_cheap(&relations, &elements, control)?
        }
        AbelianImages::Always => {
            let quotient = AbelianQuotient::new(&relations, &elements, control)?;
            (quotient.group().clone(), Some(quotient.images().clone()))
        }
        AbelianImages::Never => (AbelianGroup::from_relations(&relations, control)?, None),
    };
    Ok(Abelianisation { group, index, generators, images })
}

struct Problem {
    relations: Matrix,
    generators: Vec<Word>,
    /// The generators, in the columns of `relations`.
    elements: Matrix,
    index: Option<usize>,
}

/// A subgroup over its Schreier generators.
fn rewritten(subgroup: &Resolved, images: bool, control: &Control) -> Result<Problem, Error> {
    let _table = control.reserve(subgroup.table.bytes())?;
    let generators = if images { subgroup.generators(control)? } else { Vec::new() };
    let schreier = AbelianRelations::new(&subgroup.relators, &subgroup.table, control)?;
    let rows = generators
        .iter()
        .map(|word| schreier.rewrite(word).expect("a generator lies in its subgroup"));
    let elements = Matrix::from_sparse_rows(schreier.columns(), rows, control)?;
    let relations = Matrix::from_sparse_rows(schreier.columns(), schreier.rows(), control)?;
    Ok(Problem { relations, generators, elements, index: Some(subgroup.table.index()) })
}
