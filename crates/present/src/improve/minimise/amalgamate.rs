//! Making one relator of two powers (Campbell, Havas, Ramsay and Robertson, section 4).
//!
//! Let ⟨a, b | aᵖ, b^q, w₁, …⟩ present G, and put aᵖ = b^±q in place of the two powers. That element z
//! commutes with both generators, so the new group is a central extension of G by ⟨z⟩. Multiplying
//! each wᵢ by a power of z changes the extension, and some choice usually makes z trivial.
//!
//! The new presentation can be very hard to enumerate, but the proof need not do that. Over ⟨a⟩ or
//! ⟨b⟩, which hold z, the cosets are those of G. With z as a letter of its own, a loop at every coset,
//! the definitions that closed G's table close this one, and the exponents then give the order of z.

use cosetta_todd_coxeter::{Enumerator, Strategy};
use cosetta_word::{Letter, Word};

use super::homology::{Class, Homology};
use super::prover::unless_too_large;
use super::{Halt, Record};
use crate::group::Generated;
use crate::prove::cycle::Cycle;
use crate::prove::{Closing, logged, tree_of_log};
use crate::tuning::minimise::{
    AMALGAMATIONS_TRIED, MOST_ADJUSTED_RELATORS, MOST_CENTRAL_POWERS, ORDER_FACTOR,
};

/// A relator with some powers of z put in: with the letters for z, written out, and its class.
struct Adjusted {
    with_letters: Word,
    written: Word,
    class: Class,
}

/// One relator fewer for the same group, with the proof, if `relators` include a power of each of
/// its two generators. The enumeration may take `most_work`.
pub(super) fn amalgamate(
    group: &Generated,
    homology: &Homology,
    relators: &[Word],
    most_work: u64,
    record: &mut Record<'_>,
) -> Result<Option<(Vec<Word>, Closing)>, Halt> {
    let (mut powers, others): (Vec<&Word>, Vec<&Word>) =
        relators.iter().partition(|relator| relator.root().0.len() == 1);
    powers.sort_by_key(|power| power.len());
    let [short, long] = powers[..] else { return Ok(None) };
    if group.rank() != 2 || short[0].index() == long[0].index() {
        return Ok(None);
    }
    let mut candidates = Vec::new();
    for extra in [[short.clone(), long.clone()], [short.clone(), long.inverse()]] {
        candidates
            .extend(passing(homology, &others, &extra).into_iter().map(|it| (it, extra.clone())));
    }
    candidates.sort_by_key(|((written, _), _)| written.iter().map(|it| it.len()).sum::<usize>());
    if candidates.is_empty() {
        return Ok(None);
    }

    let word = Word::from(long[0]);
    let cycle = Cycle { order: group.order_of(&word), word };
    let (subgroup, index) = (cycle.subgroup(), group.index_of(&cycle.order));
    let options = logged(Strategy::Felsch, usize::MAX).with_max_work(most_work);
    let mut enumerator = Enumerator::new(2, relators, &subgroup, &options).map_err(|_| Halt)?;
    let outcome = unless_too_large(enumerator.run(record.control))?;
    let work = enumerator.statistics().work;
    record.charge(work)?;
    if outcome.and_then(|outcome| outcome.index()) != Some(index as usize) {
        return Ok(None);
    }
    let tree = tree_of_log(&enumerator);
    for ((written, mut uses), extra) in candidates.into_iter().take(AMALGAMATIONS_TRIED) {
        // Both powers get letters. Then all that makes them central is freely trivial, once it is
        // written out, except that they are equal.
        uses.push(Word::from_signed(&[3, -4]));
        for (power, name) in extra.iter().zip([2, 3].map(Word::generator)) {
            uses.extend([&name.inverse() * power, name.commutator(&power[0].into())]);
        }
        record.charge(ORDER_FACTOR * work)?;
        if cycle.replays_to_order(4, &uses, &tree, record.control) {
            let closing = Closing::by_enumeration(subgroup, index, uses, tree);
            return Ok(Some((written, Closing { extra: extra.into(), ..closing })));
        }
    }
    Ok(None)
}

/// The presentations in which the two `powers` are equal and that pass the test in `R/[F,R]`. Each
/// comes written out, and with the letters 2 and 3 for those powers.
fn passing(
    homology: &Homology,
    others: &[&Word],
    powers: &[Word; 2],
) -> Vec<(Vec<Word>, Vec<Word>)> {
    let merged = &powers[0] * &powers[1].inverse();
    let merged_class = homology.class(&merged);
    let options = |(place, relator): (usize, &&Word)| {
        let most = if place < MOST_ADJUSTED_RELATORS { MOST_CENTRAL_POWERS } else { 0 };
        adjustments(homology, relator, powers, most)
    };
    let options: Vec<Vec<Adjusted>> = others.iter().enumerate().map(options).collect();
    let choice = |mut number: usize| {
        let pick = options.iter().map(|all| (&all[number % all.len()], number /= all.len()).0);
        let chosen: Vec<&Adjusted> = pick.collect();
        homology.might_define(chosen.iter().map(|it| &it.class).chain([&merged_class])).then(|| {
            let written = [&merged].into_iter().chain(chosen.iter().map(|it| &it.written));
            (written.cloned().collect(), chosen.iter().map(|it| it.with_letters.clone()).collect())
        })
    };
    (0..options.iter().map(Vec::len).product()).filter_map(choice).collect()
}

/// The relator times zⁿ for each n up to `most` either way. Each z goes in where most of it cancels.
fn adjustments(
    homology: &Homology,
    relator: &Word,
    powers: &[Word; 2],
    most: usize,
) -> Vec<Adjusted> {
    let spellings = [Word::generator(0), Word::generator(1), powers[0].clone(), powers[1].clone()];
    let write = |word: &Word| word.substitute(&spellings).cyclically_reduced();
    let mut words = vec![relator.clone()];
    for names in [[3, 4], [-3, -4]] {
        let (mut word, names) = (relator.clone(), Word::from_signed(&names));
        for _ in 0..most {
            let insert = |at: usize, name: Letter| {
                word[..at].iter().chain([&name]).chain(&word[at..]).copied().collect::<Word>()
            };
            let all =
                (0..word.len()).flat_map(|at| names.iter().map(move |&name| insert(at, name)));
            let Some(next) = all.min_by_key(|longer| write(longer).len()) else { break };
            words.push(next.clone());
            word = next;
        }
    }
    let adjusted = |with_letters: Word| {
        let written = write(&with_letters);
        Adjusted { class: homology.class(&written), with_letters, written }
    };
    words.into_iter().map(adjusted).collect()
}
