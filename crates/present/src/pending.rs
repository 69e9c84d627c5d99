//! Keeps the generators and relators as they are.

use cosetta_control::{Control, Stop};
use cosetta_perm::Perm;
use cosetta_schreier_sims::StabiliserChain;
use cosetta_word::{Letter, Word};

#[allow(dead_code)]
pub(crate) struct Task<'a> {
    pub gens: &'a [Perm],
    pub chain: &'a StabiliserChain,
    pub relators: &'a [Word],
    pub kept: &'a [Word],
    pub multiplier_rank: Option<usize>,
    pub vary_generators: bool,
}
pub(crate) struct Minimised {
    pub definitions: Option<Vec<Word>>,
    pub relators: Vec<Word>,
    pub subgroup: Option<Word>,
    pub log: Vec<(u32, Letter)>,
}
pub(crate) fn minimise(_: &Task<'_>, _: &Control) -> Option<Minimised> {
    None
}
pub(crate) fn fewer_generators(
    gens: &[Perm],
    _: &StabiliserChain,
    _: usize,
    _: &Control,
) -> Result<Vec<Word>, Stop> {
    Ok((0..gens.len()).map(Word::generator).collect())
}
