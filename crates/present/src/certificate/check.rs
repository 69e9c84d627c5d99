//! The checker. Relators that hold in a group G present a group that maps onto G. The stages
//! bound that group's order from above; if the bound is the order of G, the map is one to one.

use std::collections::{BTreeSet, HashSet};

use cosetta_control::{Control, Stop};
use cosetta_perm::Perm;
use cosetta_schreier_sims::StabiliserChain;
use cosetta_word::{Alphabet, Letter, Word};
use dashu_int::UBig;

use super::closure::{Facts, Graph};
use super::{Certificate, Letters, Stage, Tree};

/// What a certificate has been checked to prove.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Certified {
    /// The order of the group.
    pub order: UBig,
    /// The generators of the presentation.
    pub alphabet: Alphabet,
    /// Those generators as words in the group's own, unless they are the group's own.
    pub definitions: Option<Vec<Word>>,
    /// Relators that define the group.
    pub relators: Vec<Word>,
}

/// Why a certificate was not accepted.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Rejection {
    /// It does not prove its claim for this group. The text names the step that fails.
    #[error("{0}")]
    Flawed(String),
    /// A limit was reached first.
    #[error(transparent)]
    Undecided(#[from] Stop),
}

fn require(holds: bool, flaw: impl FnOnce() -> String) -> Result<(), Rejection> {
    if holds { Ok(()) } else { Err(Rejection::Flawed(flaw())) }
}

impl Certificate {
    /// Checks that the certificate's relators define the group of these named permutations.
    pub fn check(
        &self,
        names: &Alphabet,
        group: &[Perm],
        control: &Control,
    ) -> Result<Certified, Rejection> {
        let alphabet = Alphabet::new(&self.generators)
            .map_err(|repeated| Rejection::Flawed(repeated.to_string()))?;
        let order = StabiliserChain::new(group, control)?.order().clone();
        require(self.order == order.to_string(), || {
            format!("it is for a group of order {}, and this one has order {order}", self.order)
        })?;

        let definitions =
            self.definitions.as_ref().map(|list| words(list, group.len())).transpose()?;
        let generators = match &definitions {
            Some(definitions) => new_generators(definitions, group, &order, control)?,
            None => group.to_vec(),
        };
        let named = definitions.is_some() || alphabet == *names;
        require(named && alphabet.len() == generators.len(), || {
            "its generators are not the group's".into()
        })?;

        let first = self.stages.first().ok_or(Rejection::Flawed("it has no stage".into()))?;
        let relators = words(&first.relators, generators.len())?;
        for (relator, number) in relators.iter().zip(1..) {
            let holds = value(relator, &generators, control)?.is_identity();
            require(holds, || format!("relator {number} does not hold in the group"))?;
        }
        self.bound_order(generators.len(), order.clone(), control)?;
        require(self.digest == self.expected_digest(), || "its digest does not match".into())?;
        Ok(Certified { order, alphabet, definitions, relators })
    }

    /// Checks that the first stage's relators present a group of at most `order` elements.
    fn bound_order(
        &self,
        mut rank: usize,
        mut order: UBig,
        control: &Control,
    ) -> Result<(), Rejection> {
        for (position, stage) in self.stages.iter().enumerate() {
            let in_stage = |rejection| match rejection {
                Rejection::Flawed(flaw) => {
                    Rejection::Flawed(format!("stage {}: {flaw}", position + 1))
                }
                undecided => undecided,
            };
            control.progress("stages checked", position as u64, Some(self.stages.len() as u64));
            require(stage.index > 0 && &order % stage.index == 0, || {
                "the index does not divide the order".into()
            })
            .map_err(in_stage)?;
            order /= stage.index;
            check_stage(stage, rank, self.stages.get(position + 1), &order, control)
                .map_err(in_stage)?;
            rank = stage.subgroup.len();
        }
        Ok(())
    }
}

/// Checks the index of the subgroup, and either that the subgroup satisfies the relators of the
/// `next` stage or, in the last stage, that its order divides `subgroup_order`.
fn check_stage(
    stage: &Stage,
    rank: usize,
    next: Option<&Stage>,
    subgroup_order: &UBig,
    control: &Control,
) -> Result<(), Rejection> {
    let mut proved = words(&stage.relators, rank)?;
    for (lemma, number) in stage.lemmas.iter().zip(1..) {
        let (word, facts) = (word(&lemma.word, rank)?, facts(&lemma.uses, &proved, rank)?);
        let mut graph = Graph::new(&facts, &tree(&lemma.tree, rank)?, None, control)?;
        graph.close(&[])?;
        require(graph.is_loop_at_root(&word), || format!("lemma {number} does not follow"))?;
        proved.push(word);
        control.check()?;
    }

    let subgroup = words(&stage.subgroup, rank)?;
    if let Some(next) = next {
        let known: HashSet<Word> =
            proved.iter().map(Word::canonical_relator).chain([Word::identity()]).collect();
        for (relator, number) in words(&next.relators, subgroup.len())?.iter().zip(1..) {
            let letters: u64 =
                relator.iter().map(|letter| subgroup[letter.index()].len() as u64).sum();
            let _room = control.reserve(letters.saturating_mul(8 * size_of::<Letter>() as u64))?;
            control.check()?;
            let follows = known.contains(&relator.substitute(&subgroup).canonical_relator());
            require(follows, || format!("relator {number} of the next stage does not follow"))?;
        }
    } else {
        require(subgroup.len() <= 1, || "the last subgroup has more than one generator".into())?;
    }

    let power = (next.is_none() && !subgroup.is_empty()).then_some(subgroup_order);
    let facts = facts(&stage.uses, &proved, rank)?;
    let mut graph = Graph::new(&facts, &tree(&stage.tree, rank)?, power, control)?;
    graph.close(&subgroup)?;
    require(graph.complete_size() == Some(stage.index), || {
        format!("the tree does not close up into {} cosets", stage.index)
    })?;
    let bounded = if power.is_some() { graph.proves_power() } else { subgroup_order.is_one() };
    require(next.is_some() || bounded, || {
        format!("the subgroup is not shown to have order {subgroup_order}")
    })
}

fn facts(uses: &[usize], proved: &[Word], rank: usize) -> Result<Facts, Rejection> {
    let mut facts = Facts::new(rank);
    for &position in uses.iter().collect::<BTreeSet<_>>() {
        require(position < proved.len(), || {
            format!("fact {position} is used before it is proved")
        })?;
        facts.add(&proved[position]);
    }
    Ok(facts)
}

fn new_generators(
    definitions: &[Word],
    group: &[Perm],
    order: &UBig,
    control: &Control,
) -> Result<Vec<Perm>, Rejection> {
    let generators: Vec<Perm> =
        definitions.iter().map(|word| value(word, group, control)).collect::<Result<_, _>>()?;
    let generate = StabiliserChain::new(&generators, control)?.order() == order;
    require(generate, || "the new generators do not generate the group".into())?;
    Ok(generators)
}

fn value(word: &Word, generators: &[Perm], control: &Control) -> Result<Perm, Stop> {
    let inverses: Vec<Perm> = generators.iter().map(Perm::inverse).collect();
    let (root, exponent) = word.root();
    let mut product = Perm::identity(0);
    for letter in root {
        control.check()?;
        product *= &(if letter.is_inverse() { &inverses[..] } else { generators })[letter.index()];
    }
    Ok(product.pow(exponent as i64))
}

fn letter(signed: i64, rank: usize) -> Result<Letter, Rejection> {
    let number = signed.unsigned_abs();
    require((1..=rank as u64).contains(&number), || format!("{signed} is not a letter"))?;
    let generator = Letter::generator(number as usize - 1);
    Ok(if signed < 0 { generator.inverse() } else { generator })
}

fn word(letters: &Letters, rank: usize) -> Result<Word, Rejection> {
    letters.iter().map(|&signed| letter(signed, rank)).collect()
}

fn words(list: &[Letters], rank: usize) -> Result<Vec<Word>, Rejection> {
    list.iter().map(|letters| word(letters, rank)).collect()
}

fn tree(pairs: &Tree, rank: usize) -> Result<Vec<(u32, Letter)>, Rejection> {
    require(pairs.len() < u32::MAX as usize - 1, || "a tree is too large".into())?;
    let edge = |(newest, &(vertex, signed)): (usize, &(u32, i64))| {
        require(vertex as usize <= newest, || {
            format!("vertex {vertex} is used before it is made")
        })?;
        Ok((vertex, letter(signed, rank)?))
    };
    pairs.iter().enumerate().map(edge).collect()
}
