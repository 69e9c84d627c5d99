//! Short words deep in a stabiliser chain. Sifting lengthens a word at every level, whereas an
//! element that moves few points has conjugates, hardly longer, that fix most of the base.

use cosetta_control::{Control, Stop};
use cosetta_word::{Letter, Word};
use hashbrown::HashSet;
use indexmap::IndexMap;

use crate::ball::Ball;

/// The words whose powers are looked at.
const MOST_ROOTS: usize = 500;
const MOST_MOVED_POINTS: usize = 12;
const GREATEST_EXPONENT: u64 = 1000;
/// The conjugates that are listed for each seed move this many points in all.
const CLASS_POINTS: usize = 1 << 19;
const MOST_SEEDS: usize = 4;

/// The points that an element moves, in order, each with its image.
type Sparse = Vec<(u32, u32)>;

/// For each level and image of its base point, the first conjugate of each seed to have them.
pub(super) fn deep_conjugates(ball: &Ball<'_>, control: &Control) -> Result<Vec<Word>, Stop> {
    let group = ball.group;
    let mut levels = vec![usize::MAX; group.degree()];
    group
        .chain
        .base()
        .iter()
        .enumerate()
        .for_each(|(level, &point)| levels[point as usize] = level);
    let mut words = Vec::new();
    for (seed, sparse) in seeds(ball, control)? {
        let most = CLASS_POINTS / sparse.len();
        let mut memory = control.reserve(0)?;
        let mut class: IndexMap<Sparse, Option<(usize, Letter)>> = IndexMap::from([(sparse, None)]);
        let (mut covered, mut next) = (HashSet::new(), 0);
        while let Some(element) = class.get_index(next).map(|(element, _)| element.clone()) {
            control.check()?;
            memory.resize((class.len() * 8 * size_of_val(&element[..])) as u64)?;
            if covered
                .insert(element.iter().map(|&(point, image)| (levels[point as usize], image)).min())
            {
                let upwards = std::iter::successors(class[next], |&(parent, _)| class[parent]);
                let conjugator: Word = upwards.map(|(_, letter)| letter.inverse()).collect();
                words.push(seed.conjugate(&conjugator.inverse()));
            }
            for letter in group.involutions.letters().take(most.saturating_sub(class.len())) {
                let by = group.perm(letter);
                let mut conjugate: Sparse =
                    element.iter().map(|&(x, y)| (by.image(x), by.image(y))).collect();
                conjugate.sort_unstable();
                class.entry(conjugate).or_insert(Some((next, letter)));
            }
            next += 1;
        }
    }
    Ok(words)
}

/// The cheapest power of a short word with each of the few smallest supports.
fn seeds(ball: &Ball<'_>, control: &Control) -> Result<Vec<(Word, Sparse)>, Stop> {
    let group = ball.group;
    let mut found = Vec::new();
    for word in ball.words().take(MOST_ROOTS) {
        control.check()?;
        let perm = group.value(&word);
        let lengths: Vec<u64> = perm.cycles().iter().map(|cycle| cycle.len() as u64).collect();
        let moved = |exponent: u64| {
            lengths.iter().filter(|&&n| !exponent.is_multiple_of(n)).sum::<u64>() as usize
        };
        let small = (1..=GREATEST_EXPONENT).map(|exponent| (moved(exponent), exponent));
        if let Some((moved, exponent)) =
            small.filter(|(moved, _)| (1..=MOST_MOVED_POINTS).contains(moved)).min()
        {
            found.push((moved, group.cost(&word) * exponent, word, exponent));
        }
    }
    found.sort();
    found.dedup_by_key(|(moved, ..)| *moved);
    let seed = |(_, _, root, exponent): (usize, u64, Word, u64)| {
        let word = root.pow(exponent as i64);
        let perm = group.value(&word);
        (word, perm.moved_points().map(|point| (point, perm.image(point))).collect())
    };
    Ok(found.into_iter().take(MOST_SEEDS).map(seed).collect())
}
