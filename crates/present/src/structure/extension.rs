//! A group's presentation from those of a normal subgroup N and its quotient (Holt, Eick and
//! O'Brien, *Handbook of Computational Group Theory*, section 2.4.3).
//!
//! It takes N's relators, relators that say how each generator conjugates N's generators, and the
//! quotient's relators, each set equal to its value in N. Here N is the direct product of conjugates
//! of one subgroup F. So F is presented once, and it need be said to commute with only one copy in
//! each orbit on pairs. The last kind of relator is the long one: it has a word for every copy.

use cosetta_control::Stop;
use cosetta_perm::Perm;
use cosetta_word::{Letter, Word};
use hashbrown::HashSet;

use super::factor::FactorSearch;
use super::split::Split;
use super::symbols::Symbols;
use super::{Piece, Structure, Style};
use crate::group::{Generated, restrict};
use crate::prove::rule::{Extension, Move, Reason};

/// The conjugates of F, numbered as a breadth-first search reaches them.
pub(super) struct Copies {
    pub conjugators: Vec<Word>,
    movers: Vec<Letter>,
    /// For each copy, the one that each mover takes it to.
    table: Vec<Vec<usize>>,
    of_block: Vec<usize>,
}

impl Copies {
    fn new(group: &Generated, split: &Split, movers: Vec<Letter>) -> Self {
        let Some((blocks, own)) = &split.blocks else {
            let (conjugators, table) = (vec![Word::identity()], vec![vec![0; movers.len()]]);
            return Self { conjugators, movers, table, of_block: Vec::new() };
        };
        let image = |block: usize, letter: Letter| {
            let point = group.perm(letter).image(blocks.cells()[block][0]);
            blocks.cell_of(point).expect("the blocks cover the points")
        };
        let mut of_block = vec![usize::MAX; blocks.cells().len()];
        let (mut order, mut conjugators, mut next) = (vec![*own], vec![Word::identity()], 0);
        of_block[*own] = 0;
        while let Some(&block) = order.get(next) {
            for letter in movers.iter().flat_map(|&mover| [mover, mover.inverse()]) {
                let reached = image(block, letter);
                if of_block[reached] == usize::MAX {
                    of_block[reached] = order.len();
                    order.push(reached);
                    conjugators.push(&conjugators[next] * &letter.into());
                }
            }
            next += 1;
        }
        let row = |&block: &usize| movers.iter().map(|&it| of_block[image(block, it)]).collect();
        Self { conjugators, table: order.iter().map(row).collect(), movers, of_block }
    }

    /// The copy that may move a point.
    pub(super) fn of_point(&self, split: &Split, point: u32) -> usize {
        let block = split.blocks.as_ref().and_then(|(blocks, _)| blocks.cell_of(point));
        block.map_or(0, |block| self.of_block[block])
    }

    /// For each copy and mover in turn, the word that goes from F to the copy, on, and back to F.
    pub(super) fn stabilising(&self) -> impl Iterator<Item = Word> {
        self.table.iter().zip(&self.conjugators).flat_map(move |(row, from)| {
            let around = move |(&to, &mover): (&usize, &Letter)| {
                &(from * &mover.into()) * &self.conjugators[to].inverse()
            };
            row.iter().zip(&self.movers).map(around)
        })
    }

    /// Copies that make, with F, one pair from each orbit on pairs.
    fn partners(&self) -> Vec<usize> {
        let mut seen = HashSet::new();
        let is_new = |&copy: &usize| {
            let (is_new, mut pending) = (!seen.contains(&(0, copy)), vec![(0, copy)]);
            while let Some((x, y)) = pending.pop() {
                if seen.insert((x.min(y), x.max(y))) {
                    pending
                        .extend(self.table[x].iter().copied().zip(self.table[y].iter().copied()));
                }
            }
            is_new
        };
        (1..self.table.len()).filter(is_new).collect()
    }
}

/// The group's presentation, unless no words for generators of F are found, or a piece is refused.
pub(super) fn present(
    structure: Structure<'_>,
    group: &Generated,
    split: &Split,
    wanted: &[Perm],
) -> Result<Option<Piece>, Stop> {
    let Structure { style, control, .. } = structure;
    let mut symbols = Symbols::new(group, style, control)?;
    let (inside, movers): (Vec<Letter>, Vec<Letter>) = (0..group.rank())
        .map(Letter::generator)
        .partition(|&letter| split.factor.contains(group.perm(letter)));
    let copies = Copies::new(group, split, movers.clone());

    let quotient = split.quotient(group, movers.iter().copied(), control)?;
    let images: Vec<Perm> = wanted.iter().map(|element| split.image(element)).collect();
    let Some(above) = structure.piece(&quotient, &images)? else { return Ok(None) };
    let quotient_letters = symbols.adopt(&movers, &above.lines)?;
    let lift =
        |words: &[Word]| Vec::from_iter(words.iter().map(|it| it.substitute(&quotient_letters)));
    let (lifted, lifted_words) = (lift(&above.relators), lift(&above.words));

    let search = FactorSearch { structure, group, split, copies: &copies, inside: &inside };
    let Some(firsts) = search.generators(&lifted, &mut symbols)? else { return Ok(None) };
    let moved = split
        .factor
        .orbits()
        .cells()
        .iter()
        .filter(|it| it.len() > 1)
        .flatten()
        .copied()
        .collect::<Vec<_>>();
    let factor = Generated::of_order(
        firsts.iter().map(|&letter| restrict(symbols.perm(letter), &moved)).collect(),
        firsts.iter().map(|&letter| symbols.cost(&letter.into())).collect(),
        split.factor.order(),
        control,
    )?;

    // Everything that must be written in F is asked for at once: first the conjugates of its
    // generators, and then the components of each relator's value and of what each word lacks.
    let count = copies.conjugators.len();
    let total = count * (movers.len() * firsts.len() + lifted.len() + wanted.len());
    let _memory = control.reserve((total * (moved.len() + count) * size_of::<u32>()) as u64)?;
    let mut elements = Vec::new();
    for by in copies.stabilising() {
        let by = symbols.value(&by)?;
        elements
            .extend(firsts.iter().map(|&it| restrict(&symbols.perm(it).conjugate(&by), &moved)));
    }
    let backwards = copies.conjugators.iter().map(|word| symbols.value(&word.inverse()));
    let backwards: Vec<Perm> = backwards.collect::<Result<_, _>>()?;
    let identity = Perm::identity(group.degree());
    let goals = lifted.iter().map(|word| (word, &identity)).chain(lifted_words.iter().zip(wanted));
    for (word, goal) in goals {
        let lacking = symbols.value(word)?.inverse() * goal;
        elements.extend(backwards.iter().map(|back| restrict(&lacking.conjugate(back), &moved)));
    }
    let Some(below) = structure.piece(&factor, &elements)? else { return Ok(None) };
    let factor_letters = symbols.adopt(&firsts, &below.lines)?;

    let mut relators =
        Vec::from_iter(below.relators.iter().map(|it| it.substitute(&factor_letters)));
    let (images, components) = below.words.split_at(count * movers.len() * firsts.len());
    let generators = &factor_letters[..firsts.len()];
    for (by, images) in copies.stabilising().zip(images.chunks(firsts.len())) {
        let relator = |(generator, image): (&Word, &Word)| {
            &generator.conjugate(&by) * &image.substitute(&factor_letters).inverse()
        };
        relators.extend(generators.iter().zip(images).map(relator));
    }
    let commuting = copies.partners();
    for by in commuting.iter().map(|&copy| &copies.conjugators[copy]) {
        for first in generators {
            relators.extend(generators.iter().map(|it| first.commutator(&it.conjugate(by))));
        }
    }
    let complete = |(word, components): (&Word, &[Word])| {
        let mut word = word.clone();
        for (component, by) in components.iter().zip(&copies.conjugators) {
            word.append(&component.substitute(&factor_letters).conjugate(by));
        }
        word
    };
    let mut words: Vec<Word> =
        lifted.iter().chain(&lifted_words).zip(components.chunks(count)).map(complete).collect();
    relators.extend(words.drain(..lifted.len()));

    let mut images = images.chunks(firsts.len());
    let mut row = |row: &Vec<usize>| -> Vec<Move> {
        row.iter()
            .zip(&mut images)
            .map(|(&to, images)| Move { to, images: images.to_vec() })
            .collect()
    };
    let mut in_quotient = Symbols::new(&quotient, Style::Program, control)?;
    let own: Vec<Letter> = (0..movers.len()).map(Letter::generator).collect();
    let own = in_quotient.adopt(&own, &above.lines)?;
    let extension = Extension {
        factor_letters: factor_letters.iter().map(|letter| letter[0]).collect(),
        factor_rank: firsts.len(),
        factor_order: factor.order().clone(),
        factor: below.part,
        moves: copies.table.iter().map(&mut row).collect(),
        conjugators: copies.conjugators,
        movers,
        commuting,
        quotient_letters: quotient_letters.iter().map(|letter| letter[0]).collect(),
        quotient_images: own.iter().map(|letter| in_quotient.perm(letter[0]).clone()).collect(),
        quotient_order: split.quotient_order.clone(),
        quotient: above.part,
    };
    Ok(Some(Piece::by_rule(symbols, relators, words, Reason::Extension(Box::new(extension)))))
}
