//! Small presentations, and listings as vectors.

use std::ops::ControlFlow;

use cosetta_control::Control;
use cosetta_low_index::{Class, End, Search, Summary};
use cosetta_word::{Alphabet, Presentation, Word};

/// A word in which a capital is the inverse of its small letter.
pub(crate) fn word(text: &str) -> Word {
    let signed = |letter: u8| match letter {
        b'a'..=b'z' => i32::from(letter - b'a') + 1,
        _ => -i32::from(letter - b'A') - 1,
    };
    Word::from_signed(&text.bytes().map(signed).collect::<Vec<_>>())
}

pub(crate) fn group(rank: usize, relators: &[&str]) -> Presentation {
    Presentation::from_words(Alphabet::standard(rank), relators.iter().map(|text| word(text)))
}

pub(crate) fn random_word(rank: usize, longest: usize, random: &mut fastrand::Rng) -> Word {
    let length = random.usize(1..=longest);
    let letter = |_| random.i32(1..=rank as i32) * if random.bool() { 1 } else { -1 };
    Word::from_signed(&(0..length).map(letter).collect::<Vec<_>>())
}

/// Two generators and up to three relators, many of them powers.
pub(crate) fn random_group(random: &mut fastrand::Rng) -> Presentation {
    let count = random.usize(..=3);
    let relator = |_| random_word(2, 6, random).pow(random.i64(1..=6));
    Presentation::from_words(Alphabet::standard(2), (0..count).map(relator))
}

pub(crate) fn collect(search: &Search<'_>) -> (Vec<Class>, Summary) {
    let mut classes = Vec::new();
    let summary = search.visit(&Control::unlimited(), |class| {
        classes.push(class);
        ControlFlow::Continue(())
    });
    (classes, summary)
}

pub(crate) fn listing(search: &Search<'_>) -> Vec<Class> {
    let (classes, summary) = collect(search);
    assert_eq!(summary.end(), &End::Finished);
    classes
}
