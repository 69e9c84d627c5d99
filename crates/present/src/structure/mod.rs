//! Presenting a group by its structure, as a straight-line program.
//!
//! A chain of subgroups pays for every level, and Sym(n) has n of them. Structure avoids that. The
//! [`alternating`] and symmetric groups, the [`projective`] groups PSL(2,p) and the other
//! [`linear_fractional`] groups have presentations in the literature, which need only be tied to the user's generators. Other groups [`split`]
//! along their orbits, blocks or derived subgroup, and the pieces' presentations join into one for
//! the [`extension`]. What does neither is presented [`whole`].
//!
//! Every step names the words that it uses again. A [`Style`] says whether the names stay in the
//! result, so that lengths add, or are multiplied out in the end; the choices go by that cost.
//!
//! Invariant: a [`Piece`] is a proved presentation of its group on the generators and the names.

mod alternating;
mod extension;
mod factor;
mod linear_fractional;
mod projective;
pub(crate) mod result;
mod split;
pub(crate) mod symbols;
mod whole;

use cosetta_control::{Control, Stop};
use cosetta_perm::Perm;
use cosetta_word::{Letter, Word};
use dashu_int::ops::BitTest;

pub(crate) use self::alternating::recognise as is_giant;
pub(crate) use self::linear_fractional::is_over_extension_field;
use self::split::Split;
use self::symbols::Symbols;
use crate::Effort;
use crate::chain::redundant::irredundant;
use crate::group::Generated;
use crate::group::ball::Ball;
use crate::prove::drop_repeats;
use crate::prove::rule::{Part, Reason, Rule};
use crate::prove::theorems::reached;
use crate::tuning::structure::{
    COMPARED_BITS, DEEPEST_PIECE, LIGHT_RELATOR, SHORTCUT_BALL, SMALL_PIECE,
};
use crate::tuning::weight;

/// How the result will be written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Style {
    /// Multiplied out. A word costs its letters.
    Plain,
    /// With the names. A word costs its symbols, and the logarithms of its exponents.
    Program,
}

impl Style {
    fn cost(self, word: &Word, costs: &[u64]) -> u64 {
        if self == Self::Plain {
            return word.iter().map(|letter| costs[letter.index()]).fold(0, u64::saturating_add);
        }
        let (root, exponent) = word.root();
        let runs = root.chunk_by(|x, y| x == y).map(|run| 1 + u64::from(run.len().ilog2()));
        runs.sum::<u64>() + u64::from(exponent.max(1).ilog2())
    }

    fn cost_of_name(self, word: &Word, costs: &[u64]) -> u64 {
        if self == Self::Plain { self.cost(word, costs).max(1) } else { 1 }
    }

    /// The cost of the power of a word that costs `root`.
    fn cost_of_power(self, root: u64, exponent: u64) -> u64 {
        match self {
            Self::Plain => root.saturating_mul(exponent),
            Self::Program => root + u64::from(exponent.ilog2()),
        }
    }
}

/// A presentation of one group. Its words are in that group's generators, and then the names.
#[derive(Debug)]
pub(crate) struct Piece {
    /// What each name stands for.
    lines: Vec<Word>,
    /// Without the definitions of the names.
    relators: Vec<Word>,
    /// One for each element that the caller asked to have written.
    words: Vec<Word>,
    /// The proof, for the definitions and the relators together.
    part: Part,
}

impl Piece {
    fn by_rule(
        symbols: Symbols<'_>,
        mut relators: Vec<Word>,
        words: Vec<Word>,
        reason: Reason,
    ) -> Self {
        drop_repeats(&mut relators, 0);
        let rule = Rule { relators: [symbols.definitions(), relators.clone()].concat(), reason };
        Self { lines: symbols.lines, relators, words, part: Part::Rule(rule) }
    }

    fn costs(&self, group: &Generated, style: Style) -> Vec<u64> {
        let mut costs = group.costs().to_vec();
        self.lines.iter().for_each(|line| costs.push(style.cost_of_name(line, &costs)));
        costs
    }

    pub(crate) fn weight(&self, group: &Generated, style: Style) -> u64 {
        let costs = self.costs(group, style);
        let cost = |word| style.cost(word, &costs);
        let lines = self.lines.iter().filter(|_| style == Style::Program);
        let relators = weight(self.relators.iter().map(cost));
        lines.chain(&self.words).map(cost).fold(relators, u64::saturating_add)
    }
}

/// When a group is presented whole.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Whole {
    /// The caller has done that.
    Never,
    /// Only if it has no structure to use.
    IfNeeded,
    /// Also where that may be shorter.
    IfBetter,
}

/// The settings of the method, at one depth of its recursion.
#[derive(Clone, Copy)]
pub(crate) struct Structure<'a> {
    pub style: Style,
    pub effort: Effort,
    pub depth: usize,
    /// No piece whose order has more bits than this is presented whole.
    pub most_whole_bits: usize,
    pub control: &'a Control,
}

impl Structure<'_> {
    /// A presentation of a subgroup or a quotient, with a word for each of `wanted`, unless it has
    /// no structure and is too large to be presented whole.
    fn piece(self, group: &Generated, wanted: &[Perm]) -> Result<Option<Piece>, Stop> {
        let deeper = Self { depth: self.depth + 1, ..self };
        let is_large = group.order().bit_len() > self.most_whole_bits;
        deeper.present(group, wanted, if is_large { Whole::Never } else { Whole::IfBetter })
    }

    /// A presentation with a word for each of `wanted`. The group must move all its points.
    /// `None` only if it has no structure to use and is [never](Whole::Never) presented whole.
    pub(crate) fn present(
        self,
        group: &Generated,
        wanted: &[Perm],
        whole: Whole,
    ) -> Result<Option<Piece>, Stop> {
        self.control.check()?;
        let needed = if group.rank() > 2 { irredundant(group, self.control)? } else { Vec::new() };
        let mut piece = if !needed.is_empty() && needed.len() < group.rank() {
            self.on_fewer_generators(group, &needed, wanted, whole)?
        } else {
            self.by_structure(group, wanted, whole)?
        };
        if let Some(piece) = &mut piece {
            self.take_shortcuts(group, wanted, piece)?;
        }
        Ok(piece)
    }

    fn by_structure(
        self,
        group: &Generated,
        wanted: &[Perm],
        whole: Whole,
    ) -> Result<Option<Piece>, Stop> {
        let is_small = whole == Whole::IfBetter && *group.order() <= SMALL_PIECE.into();
        let mut found = None;
        if !is_small && self.depth < DEEPEST_PIECE {
            found = alternating::present(self, group, wanted)?;
            if found.is_none() {
                found = projective::present(self, group, wanted)?;
            }
            if found.is_none() {
                found = linear_fractional::present(self, group, wanted)?;
            }
            let splits =
                if found.is_none() { Split::all(group, self.control)? } else { Vec::new() };
            for split in splits {
                if split.factor.is_trivial() {
                    let smaller = split.quotient(
                        group,
                        Letter::all(group.rank()).step_by(2),
                        self.control,
                    )?;
                    let wanted: Vec<Perm> = wanted.iter().map(|it| split.image(it)).collect();
                    return self.present(&smaller, &wanted, whole);
                }
                found = extension::present(self, group, &split, wanted)?;
                if found.is_some() {
                    break;
                }
            }
        }
        let may_lose = |piece: &Piece| {
            let letter = group.costs().iter().copied().max().unwrap_or(1);
            let light = (LIGHT_RELATOR * piece.relators.len() as u64).saturating_mul(letter);
            let is_cited =
                matches!(&piece.part, Part::Rule(it) if !matches!(it.reason, Reason::Extension(_)));
            whole == Whole::IfBetter
                && group.order().bit_len() <= COMPARED_BITS
                && !(is_cited && self.style == Style::Program)
                && piece.weight(group, self.style) > light
        };
        if whole == Whole::Never || found.as_ref().is_some_and(|piece| !may_lose(piece)) {
            return Ok(found);
        }
        let pieces = [whole::present(self, group, wanted)?].into_iter().chain(found);
        Ok(pieces.min_by_key(|piece| piece.weight(group, self.style)))
    }

    /// Presents the group on the generators at `needed`, and defines each other by one relator.
    fn on_fewer_generators(
        self,
        group: &Generated,
        needed: &[usize],
        wanted: &[Perm],
        whole: Whole,
    ) -> Result<Option<Piece>, Stop> {
        let mut symbols: Vec<Word> = needed.iter().copied().map(Word::generator).collect();
        let core = group.subgroup(&symbols, group.order(), self.control)?;
        let others: Vec<usize> = (0..group.rank()).filter(|it| !needed.contains(it)).collect();
        let more = others.iter().map(|&other| group.generators[other].clone());
        let all: Vec<Perm> = wanted.iter().cloned().chain(more).collect();
        let Some(piece) = self.present(&core, &all, whole)? else { return Ok(None) };

        symbols.extend((group.rank()..).take(piece.lines.len()).map(Word::generator));
        let renamed =
            |words: &[Word]| Vec::from_iter(words.iter().map(|it| it.substitute(&symbols)));
        let (lines, mut words) = (renamed(&piece.lines), renamed(&piece.words));
        let defining = |(word, other): (Word, usize)| &Word::generator(other).inverse() * &word;
        let loops: Vec<Word> = words.drain(wanted.len()..).zip(others).map(defining).collect();
        let relators = [renamed(&piece.relators), loops.clone()].concat();
        let definitions = crate::prove::rule::definitions(group.rank(), &lines);
        let proof =
            piece.part.restated([definitions, relators.clone()].concat(), 0, symbols, loops);
        Ok(Some(Piece { lines, relators, words, part: Part::Stages(proof) }))
    }

    /// Structure writes every element at about the same length, even a product of two generators.
    fn take_shortcuts(
        self,
        group: &Generated,
        wanted: &[Perm],
        piece: &mut Piece,
    ) -> Result<(), Stop> {
        if wanted.is_empty() {
            return Ok(());
        }
        let (mut ball, costs) = (Ball::new(group, self.control)?, piece.costs(group, self.style));
        ball.grow_to(SHORTCUT_BALL)?;
        for (element, word) in wanted.iter().zip(&mut piece.words).filter(|(_, it)| it.len() > 1) {
            self.control.check()?;
            if let Some(short) = ball.meet(element, &mut 0)
                && self.style.cost(&short, &costs) < self.style.cost(word, &costs)
            {
                *word = short;
            }
        }
        Ok(())
    }
}

/// Relators that put all of the group's generators in the subgroup that a theorem's `standard`
/// generators generate. `write` gives a word there for any element.
fn ties(
    group: &Generated,
    symbols: &Symbols<'_>,
    standard: &[Letter],
    write: impl Fn(&Perm) -> Result<Word, Stop>,
) -> Result<Vec<Word>, Stop> {
    let (mut relators, defined) = (symbols.definitions(), symbols.lines.len());
    // A generator that occurs just once in a standard one needs no relator of its own.
    while let Some(next) =
        reached(symbols.count(), &relators, standard.iter().copied()).iter().position(|it| !it)
    {
        relators.push(&Word::generator(next).inverse() * &write(&group.generators[next])?);
    }
    Ok(relators.split_off(defined))
}
