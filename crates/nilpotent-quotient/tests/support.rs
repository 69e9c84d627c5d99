use cosetta_control::Control;
use cosetta_nilpotent_quotient::{NilpotentQuotient, PQuotient, PcPresentation, Syllable};
use cosetta_notation::Group;
use cosetta_todd_coxeter::{Options, enumerate};
use cosetta_word::Presentation;
use fastrand::Rng;

pub(crate) fn read(text: &str) -> Presentation {
    match cosetta_notation::read_group(text).unwrap() {
        Group::Presentation(presentation) => presentation,
        _ => panic!("{text} is not a presentation"),
    }
}

pub(crate) fn p_quotient(text: &str, prime: u32, class: usize, exponent: Option<u64>) -> PQuotient {
    let mut quotient = PQuotient::new(&read(text), prime, exponent).unwrap();
    for _ in 0..class {
        quotient.next_class(&Control::unlimited()).unwrap();
    }
    quotient
}

pub(crate) fn nilpotent_quotient(text: &str, class: usize) -> NilpotentQuotient {
    let mut quotient = NilpotentQuotient::new(&read(text));
    for _ in 0..class {
        quotient.next_class(&Control::unlimited()).unwrap();
    }
    quotient
}

pub(crate) fn recognise(presentation: &Presentation) -> Option<PcPresentation> {
    PcPresentation::recognise(presentation, &Control::unlimited()).unwrap()
}

pub(crate) fn order_by_enumeration(presentation: &Presentation) -> usize {
    let relators = presentation.words(u64::MAX).unwrap();
    let control = Control::unlimited();
    let found = enumerate(presentation.rank(), &relators, &[], &Options::default(), &control);
    found.unwrap().table.index()
}

pub(crate) fn normal(group: &PcPresentation, word: &[Syllable]) -> Vec<Syllable> {
    group.normal_word(word, &Control::unlimited()).unwrap()
}

pub(crate) fn inverse(word: &[Syllable]) -> Vec<Syllable> {
    word.iter().rev().map(|(generator, exponent)| (*generator, -exponent)).collect()
}

pub(crate) fn random_element(group: &PcPresentation, rng: &mut Rng) -> Vec<Syllable> {
    let word: Vec<_> = (0..group.generator_count()).map(|g| (g, rng.i64(-9..=9).into())).collect();
    normal(group, &word)
}

/// Checks that the images satisfy the relators, and that multiplication is associative.
pub(crate) fn assert_is_quotient(text: &str, group: &PcPresentation, images: &[Vec<Syllable>]) {
    for relator in read(text).words(u64::MAX).unwrap() {
        let factors = relator.iter().map(|letter| {
            let image = &images[letter.index()];
            if letter.is_inverse() { inverse(image) } else { image.clone() }
        });
        assert_eq!(normal(group, &factors.flatten().collect::<Vec<_>>()), [], "{text}");
    }
    let mut rng = Rng::with_seed(1);
    let times = |x: &[Syllable], y: &[Syllable]| normal(group, &[x, y].concat());
    let [x, y, z] = [(); 3].map(|()| random_element(group, &mut rng));
    assert_eq!(times(&times(&x, &y), &z), times(&x, &times(&y, &z)), "{text}");
}

/// Relators on `a`, `b` and `c` that tend to leave a large quotient for this prime.
pub(crate) fn random_relators(prime: u32, rng: &mut Rng) -> String {
    const LETTERS: [&str; 7] = ["a", "b", "c", "a^-1", "b^-1", "c^-1", "a^2"];
    let relators = (0..rng.usize(2..=4)).map(|_| {
        let [u, v, w] = [(); 3].map(|()| {
            let letters = (0..rng.usize(1..=3)).map(|_| LETTERS[rng.usize(..LETTERS.len())]);
            letters.collect::<Vec<_>>().join("*")
        });
        match rng.u8(..5) {
            0 => format!("({u})^{prime}"),
            1 => format!("[{u},{v}]*({w})^{prime}"),
            2 => format!("[{u},{v},{w}]"),
            3 => format!("[{u},{v}]^{prime}"),
            _ => format!("{u}*[{v},{w}]"),
        }
    });
    relators.collect::<Vec<_>>().join(", ")
}

/// The ranks of the lower central factors of a free group, by Witt's formula.
pub(crate) fn witt_ranks(generators: usize, class: usize) -> Vec<usize> {
    let mut ranks: Vec<usize> = Vec::new();
    for n in 1..=class {
        let divisors = (1..n).filter(|&d| n.is_multiple_of(d));
        let periodic: usize = divisors.map(|d| d * ranks[d - 1]).sum();
        ranks.push((generators.pow(n as u32) - periodic) / n);
    }
    ranks
}
