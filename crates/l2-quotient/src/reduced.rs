//! A presentation prepared for the search: few generators, in a good order.
//!
//! Each generator after the second multiplies the work by up to q^3, so Tietze transformations
//! remove as many as they can. The rest are ordered so that relators can be tested early.

use cosetta_control::{Control, Stop};
use cosetta_tietze::{Goal, Options, simplify};
use cosetta_word::{Expr, GroupOps, Letter, Presentation, Word};

/// A longer presentation is not multiplied out to be simplified.
const SIMPLIFIED_LENGTH: u64 = 1 << 20;
/// Up to this length a relator is evaluated letter by letter.
const SPELT_OUT: u64 = 256;

#[derive(Clone, Debug)]
pub(crate) struct Reduced {
    /// For each generator, the relators in it alone, written in generator 0.
    pub(crate) powers: Vec<Vec<Expr>>,
    /// For each generator, the relators that mix it with earlier ones only, cheapest first.
    pub(crate) closing: Vec<Vec<Expr>>,
    /// The given generators in these.
    pub(crate) images: Vec<Word>,
    /// These generators in the given ones.
    pub(crate) definitions: Vec<Word>,
}

impl Reduced {
    /// The result has at least two generators.
    pub(crate) fn new(presentation: &Presentation, control: &Control) -> Result<Self, Stop> {
        let mut relators = presentation.relators().to_vec();
        let mut images: Vec<_> = (0..presentation.rank()).map(Word::generator).collect();
        let mut definitions = images.clone();
        if presentation.rank() > 2 && presentation.length() <= SIMPLIFIED_LENGTH {
            let words = presentation
                .words(control.available_memory())
                .map_err(|error| Stop::Memory { needed: error.bytes() })?;
            let options = Options::default().with_goal(Goal::FewestGenerators);
            let simplified = simplify(presentation.rank(), &words, &options, &control.silent())?;
            if simplified.rank() < presentation.rank() {
                relators = simplified.relators().iter().map(as_power).collect();
                images = simplified.images(control)?;
                definitions = simplified.definitions().to_vec();
            }
        }
        while definitions.len() < 2 {
            relators.push(Word::generator(definitions.len()).into());
            definitions.push(Word::identity());
        }
        for relator in &mut relators {
            if relator.length() <= SPELT_OUT
                && let Ok(word) = relator.expand(u64::MAX)
            {
                *relator = word.cyclically_reduced().into();
            }
        }
        Ok(Self::ordered(&relators, &images, &definitions))
    }

    fn ordered(relators: &[Expr], images: &[Word], definitions: &[Word]) -> Self {
        let rank = definitions.len();
        let supports: Vec<_> = relators.iter().map(support).collect();
        let order = search_order(rank, relators, &supports);
        let mut places = vec![0; rank];
        for (place, &generator) in order.iter().enumerate() {
            places[generator] = place;
        }
        let renamed: Vec<_> = places.iter().copied().map(Word::generator).collect();
        let all_first = vec![Word::generator(0); rank];
        let (mut powers, mut closing) = (vec![Vec::new(); rank], vec![Vec::new(); rank]);
        for (relator, support) in relators.iter().zip(&supports) {
            match support.iter().map(|&generator| places[generator]).max() {
                None => {}
                Some(last) if support.len() == 1 => {
                    powers[last].push(substitute(relator, &all_first))
                }
                Some(last) => closing[last].push(substitute(relator, &renamed)),
            }
        }
        closing[1].sort_by_key(|relator| occurrences(relator, 1));
        closing[2..].iter_mut().for_each(|relators| relators.sort_by_key(cost));
        Self {
            powers,
            closing,
            images: images.iter().map(|image| image.substitute(&renamed)).collect(),
            definitions: order.iter().map(|&generator| definitions[generator].clone()).collect(),
        }
    }

    pub(crate) fn rank(&self) -> usize {
        self.definitions.len()
    }

    /// All the relators.
    pub(crate) fn relators(&self) -> Vec<Expr> {
        let powers = self.powers.iter().enumerate().flat_map(|(generator, powers)| {
            powers.iter().map(move |power| substitute(power, &[Word::generator(generator)]))
        });
        powers.chain(self.closing.concat()).collect()
    }
}

/// The generators, each chosen to close as many relators as it can.
fn search_order(rank: usize, relators: &[Expr], supports: &[Vec<usize>]) -> Vec<usize> {
    let smallest_mixed =
        supports.iter().filter(|support| support.len() > 1).min_by_key(|support| support.len());
    let mut order = smallest_mixed.map_or(vec![0, 1], |support| support[..2].to_vec());
    // The degree of the equations is the number of occurrences of the second generator.
    let degree = |generator| {
        let mixing = relators.iter().zip(supports).filter(|(_, support)| **support == order);
        mixing.map(|(relator, _)| occurrences(relator, generator)).min()
    };
    if degree(order[0]) < degree(order[1]) {
        order.swap(0, 1);
    }
    let mut is_placed: Vec<_> = (0..rank).map(|generator| order.contains(&generator)).collect();
    while order.len() < rank {
        let mut closed = vec![0_usize; rank];
        for support in supports {
            let mut open = support.iter().filter(|&&generator| !is_placed[generator]);
            if let (Some(&last), None) = (open.next(), open.next()) {
                closed[last] += 1;
            }
        }
        let open = (0..rank).rev().filter(|&generator| !is_placed[generator]);
        let best =
            open.max_by_key(|&generator| closed[generator]).expect("some generator is not placed");
        is_placed[best] = true;
        order.push(best);
    }
    order
}

fn as_power(word: &Word) -> Expr {
    let (root, exponent) = word.root();
    Expr::Power(Box::new(Expr::Word(root.iter().copied().collect())), exponent as i64)
}

/// The words that an expression is built from.
fn leaves(expr: &Expr) -> Vec<&Word> {
    match expr {
        Expr::Word(word) => vec![word],
        Expr::Product(factors) => factors.iter().flat_map(leaves).collect(),
        Expr::Power(base, _) => leaves(base),
        Expr::Commutator(x, y) | Expr::Conjugate(x, y) => [leaves(x), leaves(y)].concat(),
        _ => unreachable!("every kind of expression is listed"),
    }
}

/// The generators that occur, in order.
fn support(expr: &Expr) -> Vec<usize> {
    let mut generators: Vec<_> =
        leaves(expr).iter().flat_map(|word| word.iter()).map(|letter| letter.index()).collect();
    generators.sort_unstable();
    generators.dedup();
    generators
}

fn substitute(expr: &Expr, images: &[Word]) -> Expr {
    let boxed = |part: &Expr| Box::new(substitute(part, images));
    match expr {
        Expr::Word(word) => word.substitute(images).into(),
        Expr::Product(factors) => {
            Expr::Product(factors.iter().map(|factor| substitute(factor, images)).collect())
        }
        Expr::Power(base, exponent) => Expr::Power(boxed(base), *exponent),
        Expr::Commutator(x, y) => Expr::Commutator(boxed(x), boxed(y)),
        Expr::Conjugate(x, y) => Expr::Conjugate(boxed(x), boxed(y)),
        _ => unreachable!("every kind of expression is listed"),
    }
}

/// Roughly the field operations needed to evaluate an expression.
pub(crate) fn cost(expr: &Expr) -> usize {
    const PER_PRODUCT: usize = 12;
    let letters: usize = leaves(expr).iter().map(|word| word.len()).sum();
    PER_PRODUCT * (letters + expr.length().max(1).ilog2() as usize)
}

/// How often a generator or its inverse occurs when `expr` is multiplied out, or `u64::MAX`.
pub(crate) fn occurrences(expr: &Expr, generator: usize) -> u64 {
    struct Tally(usize);

    impl GroupOps for Tally {
        type Element = u64;

        fn identity(&mut self) -> u64 {
            0
        }

        fn letter(&mut self, letter: Letter) -> u64 {
            u64::from(letter.index() == self.0)
        }

        fn multiply(&mut self, left: u64, right: &u64) -> u64 {
            left.saturating_add(*right)
        }

        fn invert(&mut self, count: u64) -> u64 {
            count
        }
    }

    expr.evaluate(&mut Tally(generator))
}
