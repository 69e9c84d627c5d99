//! Proofs that rest on a group's structure, and not on counting cosets.

use cosetta_perm::Perm;
use cosetta_word::{Letter, Word};
use dashu_int::UBig;

use super::bruhat::Bruhat;
use super::theorems::{Carmichael, Sunday};
use super::{Proof, Stage};

/// Why some relators present a group of no more than a certain order.
#[derive(Clone, Debug)]
pub(crate) enum Part {
    Stages(Proof),
    Rule(Rule),
}

#[derive(Clone, Debug)]
pub(crate) struct Rule {
    pub relators: Vec<Word>,
    pub reason: Reason,
}

#[derive(Clone, Debug)]
pub(crate) enum Reason {
    Carmichael { theorem: Carmichael, t: Letter, c: Letter, conjugates: Vec<Letter> },
    Sunday { theorem: Sunday, s: Letter, t: Letter },
    Bruhat { theorem: Bruhat, letters: [Letter; 3] },
    Extension(Box<Extension>),
}

/// A normal subgroup that is the product of conjugates of one subgroup F, and its quotient.
#[derive(Clone, Debug)]
pub(crate) struct Extension {
    /// The letters on which F is presented.
    pub factor_letters: Vec<Letter>,
    /// How many of them, from the first, are enough to generate it.
    pub factor_rank: usize,
    pub factor_order: UBig,
    pub factor: Part,
    /// For each copy of F, a word that conjugates F to it. The first is empty.
    pub conjugators: Vec<Word>,
    /// With F, these generate the whole group.
    pub movers: Vec<Letter>,
    /// For each copy, what each mover does to it.
    pub moves: Vec<Vec<Move>>,
    /// The copies that are stated to commute with F.
    pub commuting: Vec<usize>,
    /// The letters on which the quotient is presented, and their images in it.
    pub quotient_letters: Vec<Letter>,
    pub quotient_images: Vec<Perm>,
    pub quotient_order: UBig,
    pub quotient: Part,
}

/// Conjugation takes one copy of F onto the copy `to`.
#[derive(Clone, Debug)]
pub(crate) struct Move {
    pub to: usize,
    /// Where it takes F's generators, as words in F's own letters.
    pub images: Vec<Word>,
}

impl Part {
    /// The proof for the same group on other generators. The part's own are the `subgroup` words,
    /// and `loops` give the other generators in terms of them. The `relators` must include those
    /// loops, and the part's relators with those words put in.
    pub(crate) fn restated(
        self,
        relators: Vec<Word>,
        kept: usize,
        subgroup: Vec<Word>,
        loops: Vec<Word>,
    ) -> Proof {
        let mut top = Stage {
            relators,
            kept,
            closing: super::Closing::by_enumeration(subgroup, 1, loops, Vec::new()),
            rewritings: Vec::new(),
            history: Vec::new(),
        };
        top.drop_repeats();
        top.history = top.relators.iter().map(|relator| (relator.clone(), None)).collect();
        match self {
            Self::Rule(rule) => Proof { rule: Some(Box::new(rule)), ..Proof::of_one_stage(top) },
            Self::Stages(mut proof) => {
                proof.lower.push(std::mem::replace(&mut proof.top, top));
                proof
            }
        }
    }
}

/// For each line of a program on `rank` generators, the relator that says what its name is.
pub(crate) fn definitions(rank: usize, lines: &[Word]) -> Vec<Word> {
    let defining = |(line, name): (&Word, usize)| &Word::generator(name).inverse() * line;
    lines.iter().zip(rank..).map(defining).collect()
}
