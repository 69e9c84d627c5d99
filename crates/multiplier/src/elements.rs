//! The Cayley graph of a presented group, from an enumeration over a cyclic subgroup.
//!
//! Enumerating over `H = <w>` is smaller by a factor `|H|`, and often far easier still. Since `H`
//! is abelian, abelianised rewriting gives its order and writes each Schreier generator as a
//! residue. An element is then a residue and a coset, and a letter adds to one and moves the other.

use crate::result::Error;
use cosetta_cayley_graph::{CosetTable, schreier_graph};
use cosetta_control::{Control, Stop};
use cosetta_reidemeister::AbelianRelations;
use cosetta_smith_normal_form::{AbelianQuotient, Matrix};
use cosetta_todd_coxeter::{Options, enumerate};
use cosetta_word::{Letter, Word};
use dashu_int::UBig;

/// The Cayley graph of the group with these relators. `options` govern the coset enumeration.
///
/// An infinite group gives [`Error::Infinite`] if the enumeration ends, and otherwise runs until
/// a limit is reached.
pub fn cayley_graph_of(
    rank: usize,
    relators: &[Word],
    options: &Options,
    control: &Control,
) -> Result<CosetTable, Error> {
    if relators.iter().flat_map(|relator| relator.iter()).any(|letter| letter.index() >= rank) {
        return Err(Error::UnknownGenerator);
    }
    let subgroup = Vec::from_iter(cyclic_generator(rank, relators));
    let cosets = enumerate(rank, relators, &subgroup, options, control).map_err(Stop::from)?.table;
    let schreier = AbelianRelations::new(relators, &cosets, control)?;
    let relations = Matrix::from_sparse_rows(schreier.columns(), schreier.rows(), control)?;
    let _memory = control.reserve(cosets.bytes() + relations.bytes())?;
    let cyclic = AbelianQuotient::of_generators(&relations, control)?;
    let modulus = cyclic.group().order().ok_or(Error::Infinite)?;
    let order = &modulus * UBig::from(cosets.index());
    let (Ok(modulus), Ok(size)) = (u64::try_from(modulus), u32::try_from(&order)) else {
        return Err(Stop::Size(format!("the group has order {order}, too large to list")).into());
    };

    let residue = |coset, letter: Letter| {
        let image =
            schreier.column(coset, letter.index()).and_then(|at| cyclic.images().row(at).next());
        image.map_or(0, |(_, value)| u64::try_from(value).expect("a residue is below its modulus"))
    };
    let act = |element: &[u32], letter: Letter, image: &mut [u32]| {
        let next = cosets.image(element[0], letter);
        let step = if letter.is_inverse() {
            modulus - residue(next, letter)
        } else {
            residue(element[0], letter)
        };
        image.copy_from_slice(&[next, ((u64::from(element[1]) + step) % modulus) as u32]);
    };
    Ok(schreier_graph(rank, &[0, 0], Some(size.into()), act, control)?)
}

/// The word that the relators raise to the highest power, or else the first generator.
fn cyclic_generator(rank: usize, relators: &[Word]) -> Option<Word> {
    let roots = relators.iter().map(Word::root).filter(|&(_, exponent)| exponent > 1);
    let highest = roots.rev().max_by_key(|&(_, exponent)| exponent);
    let root = highest.map(|(letters, _)| letters.iter().copied().collect());
    root.or((rank > 0).then(|| Word::generator(0)))
}
