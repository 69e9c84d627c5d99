//! A group given by its Cayley graph: bounds its number of generators, and cuts them down first,
//! since the work grows with their square.

use crate::cocycle::{self, left_translation};
use crate::labels::{Labels, ZERO};
use crate::result::{Error, GENERATION_TRIALS, Multiplier};
use crate::soluble;
use cosetta_cayley_graph::{CosetTable, SpanningTree, cayley_graph};
use cosetta_control::{Control, Stop};
use cosetta_perm::Perm;
use cosetta_word::Letter;
use fastrand::Rng;

/// A group that needs this many generators is likely soluble, and is then quicker as such.
const MANY_GENERATORS: usize = 5;

/// The multiplier of the group that acts regularly on the cosets of `table`.
pub fn of_cayley_graph(table: &CosetTable, control: &Control) -> Result<Multiplier, Error> {
    if !table.is_regular() {
        return Err(Error::NotRegular);
    }
    cocycle::require_size(2, table.index() as u64)?;
    let tree = table.spanning_tree();
    let least = generators_needed(table, &tree, control)?;
    if least >= MANY_GENERATORS
        && let Some(multiplier) = soluble::multiplier(&table.permutations(), control)?
    {
        return Ok(multiplier);
    }
    Ok(match with_fewer_generators(table, &tree, least, control)? {
        Some(smaller) => on_these_generators(&smaller, &smaller.spanning_tree(), least, control)?,
        None => on_these_generators(table, &tree, least, control)?,
    })
}

/// The multiplier of a group known to need `least` generators.
pub(crate) fn on_these_generators(
    table: &CosetTable,
    tree: &SpanningTree,
    least: usize,
    control: &Control,
) -> Result<Multiplier, Stop> {
    cocycle::require_size(table.rank(), table.index() as u64)?;
    Ok(Multiplier {
        group: cocycle::multiplier(table, tree, control)?,
        group_order: table.index().into(),
        least_generators: least,
        generators_proved: least == 0 || least == table.rank(),
    })
}

/// A lower bound: the rank of the abelianisation, and 2 unless the group is abelian.
pub(crate) fn generators_needed(
    table: &CosetTable,
    tree: &SpanningTree,
    control: &Control,
) -> Result<usize, Stop> {
    let generators = || (0..table.rank()).map(Letter::generator);
    let commute = |x, y| table.trace(0, &[x, y]) == table.trace(0, &[y, x]);
    let is_abelian = generators().all(|x| generators().all(|y| commute(x, y)));
    let least = if is_abelian { usize::from(table.index() > 1) } else { 2 };
    if least >= table.rank() {
        return Ok(least);
    }
    // Only a prime whose square divides the order can give a rank above 1.
    let mut labels = Labels::new(cocycle::exponent_bound(table.index()), control)?;
    let steps = generators().map(|_| labels.generator()).collect::<Result<Vec<_>, _>>()?;
    let _memory = control.reserve((table.index() * size_of::<u32>()) as u64)?;
    let (mut values, mut ticker) = (vec![ZERO; table.index()], control.ticker());
    for &element in tree.order() {
        ticker.tick(table.rank())?;
        let Some((parent, letter)) = tree.parent(element) else { continue };
        let (start, step) = (values[parent as usize], steps[letter.index()]);
        let (plus, minus) = if letter.is_inverse() { (ZERO, step) } else { (step, ZERO) };
        values[element as usize] = labels.combine(start, plus, minus)?;
    }
    for element in table.cosets() {
        ticker.tick(table.rank())?;
        for (letter, &step) in generators().zip(&steps) {
            let end = values[table.image(element, letter) as usize];
            labels.equate([values[element as usize], step], [end, ZERO])?;
        }
    }
    Ok(labels.into_group()?.rank().max(least))
}

/// The Cayley graph on as few random generators as are found, if those are fewer.
fn with_fewer_generators(
    table: &CosetTable,
    tree: &SpanningTree,
    least: usize,
    control: &Control,
) -> Result<Option<CosetTable>, Stop> {
    let mut random = Rng::with_seed(0);
    for count in least.max(1)..table.rank() {
        let _memory = control.reserve(((count + 2) * table.index() * size_of::<u32>()) as u64)?;
        for _ in 0..GENERATION_TRIALS {
            control.check()?;
            let translation = |_| left_translation(table, tree, random.u32(table.cosets()));
            let translations: Vec<_> = (0..count).map(translation).collect();
            if is_transitive(&translations) {
                let permutation =
                    |images| Perm::from_images(images).expect("a translation is a bijection");
                let generators: Vec<_> = translations.into_iter().map(permutation).collect();
                return cayley_graph(&generators, &[0], Some(table.index() as u64), control)
                    .map(Some);
            }
        }
    }
    Ok(None)
}

fn is_transitive(permutations: &[Vec<u32>]) -> bool {
    let mut is_reached = vec![false; permutations[0].len()];
    is_reached[0] = true;
    let (mut orbit, mut visited) = (vec![0], 0);
    while let Some(&point) = orbit.get(visited) {
        visited += 1;
        let images = permutations.iter().map(|images| images[point as usize]);
        orbit.extend(
            images.filter(|&image| !std::mem::replace(&mut is_reached[image as usize], true)),
        );
    }
    orbit.len() == is_reached.len()
}
