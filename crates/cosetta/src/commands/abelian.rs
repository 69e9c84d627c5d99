//! The question behind `cosetta abelian`.

use std::collections::BTreeMap;

use cosetta_reidemeister::AbelianRelations;
use cosetta_smith_normal_form::{AbelianGroup, AbelianQuotient, Matrix};
use cosetta_todd_coxeter::{Options, enumerate};
use cosetta_word::{GroupOps, Letter, Presentation};

use crate::presented::presentation_of;
use crate::{Control, Error, Group, IBig, Stop, SubgroupSpec};

/// What [`abelian`] works on and finds.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct AbelianOptions {
    /// A subgroup of finite index to abelianise instead of the group.
    pub subgroup: Option<SubgroupSpec>,
    /// Whether to find the images of the generators, as is the default. Large groups that need
    /// many generators are quicker without.
    pub images: bool,
}

impl Default for AbelianOptions {
    fn default() -> Self {
        Self { subgroup: None, images: true }
    }
}

/// The largest abelian quotient of a group or subgroup.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Abelianisation {
    /// The quotient.
    pub group: AbelianGroup,
    /// The index of the subgroup, if there is one.
    pub index: Option<usize>,
    /// A row for each generator of the group, or each word that was given for the subgroup: its
    /// residue in each torsion factor, then its free coordinates.
    pub images: Option<Matrix>,
}

/// The abelian invariants of a group or of a subgroup of finite index.
pub fn abelian(
    group: &Group,
    options: &AbelianOptions,
    control: &Control,
) -> Result<Abelianisation, Error> {
    let (relations, elements, index) = match &options.subgroup {
        Some(subgroup) => rewritten(group, subgroup, control)?,
        None => {
            let presentation = presentation_of(group, control)?;
            (exponent_sums(&presentation), Some(Matrix::identity(presentation.rank())), None)
        }
    };
    let _memory = control.reserve(relations.bytes())?;
    let (group, images) = match elements.filter(|_| options.images) {
        Some(elements) => {
            let quotient = AbelianQuotient::new(&relations, &elements, control)?;
            (quotient.group().clone(), Some(quotient.images().clone()))
        }
        None => (AbelianGroup::from_relations(&relations, control)?, None),
    };
    Ok(Abelianisation { group, index, images })
}

/// The subgroup's relations and given generators, over its Schreier generators, and its index.
fn rewritten(
    group: &Group,
    subgroup: &SubgroupSpec,
    control: &Control,
) -> Result<(Matrix, Option<Matrix>, Option<usize>), Error> {
    let presentation = presentation_of(group, control)?;
    let relators = presentation.words(control.available_memory())?;
    let words = subgroup.generators(group, control)?;
    let table = enumerate(presentation.rank(), &relators, &words, &Options::default(), control)
        .map_err(Stop::from)?
        .table;
    let schreier = AbelianRelations::new(&relators, &table, control)?;
    if schreier.columns().max(schreier.rows().len()) > Matrix::MAX_DIMENSION {
        return Err(Stop::Size("the subgroup has over 2^31 generators or relations".into()).into());
    }
    let push = |matrix: &mut Matrix, row: &[(u32, i64)]| {
        matrix.push_row(row.iter().map(|&(column, value)| (column as usize, value)));
    };
    let mut relations = Matrix::new(schreier.columns());
    let mut elements = relations.clone();
    schreier.rows().for_each(|row| push(&mut relations, row));
    for word in &words {
        push(&mut elements, &schreier.rewrite(word).expect("a generator lies in its subgroup"));
    }
    Ok((relations, Some(elements), Some(table.index())))
}

/// The relation matrix of the abelianisation, found without multiplying out powers.
pub(crate) fn exponent_sums(presentation: &Presentation) -> Matrix {
    let mut relations = Matrix::new(presentation.rank());
    for relator in presentation.relators() {
        relations.push_row(relator.evaluate(&mut FreeAbelian));
    }
    relations
}

struct FreeAbelian;

impl GroupOps for FreeAbelian {
    type Element = BTreeMap<usize, IBig>;

    fn identity(&mut self) -> Self::Element {
        BTreeMap::new()
    }

    fn letter(&mut self, letter: Letter) -> Self::Element {
        BTreeMap::from([(letter.index(), letter.signed().signum().into())])
    }

    fn multiply(&mut self, mut left: Self::Element, right: &Self::Element) -> Self::Element {
        for (&generator, exponent) in right {
            *left.entry(generator).or_default() += exponent;
        }
        left
    }

    fn invert(&mut self, element: Self::Element) -> Self::Element {
        self.power(element, -1)
    }

    fn power(&mut self, mut base: Self::Element, exponent: i64) -> Self::Element {
        base.values_mut().for_each(|value| *value *= exponent);
        base
    }
}
