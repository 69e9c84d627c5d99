//! Presentations are checked two ways: by their certificates, and by a fresh enumeration.

mod structure;

use std::time::Duration;

use cosetta_control::{Control, Limits, Stop};
use cosetta_notation::{Group, read_group, read_words};
use cosetta_perm::Perm;
use cosetta_present::{Certificate, Effort, Error, Method, Options, Presented, Step, present};
use cosetta_schreier_sims::StabiliserChain;
use cosetta_todd_coxeter::enumerate;
use cosetta_word::{Alphabet, Expr, Word};
use fastrand::Rng;

const METHODS: [Method; 4] = [Method::Auto, Method::Single, Method::TwoStage, Method::MultiStage];

struct Case {
    names: Alphabet,
    generators: Vec<Perm>,
}

fn fixture_text(path: &str) -> String {
    std::fs::read_to_string(format!("{}/../../fixtures/{path}", env!("CARGO_MANIFEST_DIR")))
        .unwrap()
}

fn options(method: Method, effort: Effort) -> Options {
    Options::default().with_method(method).with_effort(effort).with_certificate(true)
}

impl Case {
    fn read(text: &str) -> Self {
        let Ok(Group::Permutations(names, generators)) = read_group(text) else { panic!("{text}") };
        Self { names, generators }
    }

    fn fixture(name: &str) -> Self {
        Self::read(&fixture_text(&format!("groups/{name}.txt")))
    }

    /// Permutations of a few points each, so that the groups are of all kinds.
    fn random(rng: &mut Rng, degree: usize) -> Self {
        let generator = |rng: &mut Rng| {
            let mut images: Vec<u32> = (0..degree as u32).collect();
            for _ in 0..rng.usize(..=degree) {
                images.swap(rng.usize(..degree), rng.usize(..degree));
            }
            Perm::from_images(images).unwrap().pow(rng.i64(1..=2))
        };
        let generators: Vec<Perm> = (0..rng.usize(1..=4)).map(|_| generator(rng)).collect();
        Self { names: Alphabet::standard(generators.len()), generators }
    }

    fn words(&self, text: &str) -> Vec<Word> {
        Expr::expand_all(&read_words(text, &self.names).unwrap(), u64::MAX).unwrap()
    }

    fn try_present(&self, options: &Options, limits: Limits) -> Result<Presented, Error> {
        present(&self.names, &self.generators, options, &Control::new(limits))
    }

    /// The relators, once the stored certificate has been checked to prove exactly them.
    fn certified(&self, options: &Options) -> (Presented, Vec<Word>) {
        let found = self.try_present(options, Limits::default()).unwrap();
        let stored = found.certificate.as_ref().unwrap().to_json();
        let certificate = Certificate::from_json(stored.as_bytes()).unwrap();
        let checked = certificate.check(&self.names, &self.generators, &Control::unlimited());
        let certified =
            checked.unwrap_or_else(|flaw| panic!("{flaw}: {:?} {options:?}", self.generators));
        assert_eq!(certified.relators, found.presentation.words(u64::MAX).unwrap());
        (found, certified.relators)
    }

    fn enumerated(&self, options: &Options) -> Vec<Word> {
        let (found, relators) = self.certified(options);
        let rank = found.presentation.rank();
        let table = enumerate(rank, &relators, &[], &Default::default(), &Control::unlimited())
            .unwrap()
            .table;
        assert_eq!(found.order, table.index().into(), "{:?}", self.generators);
        relators
    }
}

#[test]
fn every_method_defines_random_groups() {
    let mut rng = Rng::with_seed(7);
    for round in 0..60 {
        let case = Case::random(&mut rng, 2 + round % 6);
        for method in METHODS {
            case.enumerated(&options(
                method,
                if round % 4 == 0 { Effort::Default } else { Effort::Fast },
            ));
        }
    }
}

#[test]
fn larger_random_groups_are_certified() {
    let mut rng = Rng::with_seed(8);
    for degree in (9..=26).cycle().take(36) {
        Case::random(&mut rng, degree).certified(&options(Method::Auto, Effort::Fast));
    }
}

#[test]
fn any_subgroup_serves_for_two_stages() {
    let case = Case::fixture("m11");
    for subgroup in ["a, b", "a", "1", "a, b, c, d", "a*b, c, c, 1", "b^c, a*d"] {
        let options = options(Method::TwoStage, Effort::Fast).with_subgroup(case.words(subgroup));
        case.enumerated(&options);
    }
}

#[test]
fn large_groups_have_their_published_orders() {
    for (name, order) in [
        ("m24", "244823040"),
        ("co3", "495766656000"),
        ("s20", "2432902008176640000"),
        ("rubik", "43252003274489856000"),
    ] {
        let (found, _) = Case::fixture(name).certified(&options(Method::Auto, Effort::Fast));
        assert_eq!(found.order.to_string(), order);
    }
}

#[test]
fn the_plain_algorithm_matches_gap_and_pruning_beats_it() {
    // GAP's PresentationViaCosetTable gives 12 relators and 102 letters.
    let case = Case::fixture("cannon-11520");
    let size =
        |relators: Vec<Word>| (relators.len(), relators.iter().map(|r| r.len()).sum::<usize>());
    assert_eq!(size(case.enumerated(&options(Method::Single, Effort::Fast))), (12, 102));
    for method in [Method::Single, Method::Auto] {
        let (relators, letters) = size(case.enumerated(&options(method, Effort::Default)));
        assert!(relators < 12 && letters < 102, "{method:?}: {relators}, {letters}");
    }
}

#[test]
fn supplied_relators_are_kept_letter_for_letter() {
    let case = Case::fixture("s7");
    let kept = case.words("b^-1*a^2*b, (a*b)^6, 1, (a*b)^6, [a,b^3]^2, b^14, a*b*a^2*b^-1*a");
    for method in METHODS {
        for effort in [Effort::Fast, Effort::Default] {
            let options = options(method, effort).with_relators(kept.clone());
            assert!(case.enumerated(&options).starts_with(&kept));
        }
    }
}

#[test]
fn a_false_relator_is_named() {
    let case = Case::fixture("s7");
    let options = Options::default().with_relators(case.words("a^2, (a*b)^5"));
    assert_eq!(case.try_present(&options, Limits::default()).unwrap_err(), Error::FalseRelator(1));
}

#[test]
fn threads_do_not_change_the_result() {
    for (name, method) in [("psl3-3", Method::Auto), ("m12", Method::MultiStage)] {
        let on = |threads| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            pool.install(|| Case::fixture(name).certified(&options(method, Effort::Default)).1)
        };
        assert_eq!(on(1), on(3));
    }
}

#[test]
fn a_spent_budget_is_undecided() {
    let case = Case::fixture("m24");
    let no_time =
        case.try_present(&Options::default(), Limits::default().with_time(Duration::ZERO));
    assert_eq!(no_time.unwrap_err(), Error::Undecided(Stop::Time));
    let too_large = case.try_present(
        &options(Method::Single, Effort::Fast),
        Limits::default().with_memory(1 << 28),
    );
    assert!(
        matches!(too_large, Err(Error::Undecided(Stop::Memory { needed })) if needed > 244_823_040 * 16)
    );
}

#[test]
fn the_best_effort_meets_the_multipliers_bound_and_says_so() {
    // The multipliers of Q8 and A5 have ranks 0 and 1.
    for (text, bound) in
        [("(1,2,3,4)(5,6,7,8), (1,5,3,7)(2,8,4,6)", 2), ("(1,2,3,4,5), (1,2,3)", 3)]
    {
        let best = options(Method::Auto, Effort::Best).with_relator_bound(true);
        let (found, relators) = Case::read(text).certified(&best);
        assert_eq!((found.relator_bound, relators.len()), (Some(bound), bound), "{text}");
        assert!(found.is_minimal());
    }
    let plain = options(Method::Auto, Effort::Default);
    assert!(!Case::fixture("s4").certified(&plain).0.is_minimal());
}

#[test]
fn the_steps_say_which_relators_were_dropped() {
    for method in [Method::Auto, Method::Single, Method::TwoStage] {
        let options = options(method, Effort::Default).with_steps(true);
        let (found, mut relators) = Case::fixture("cannon-11520").certified(&options);
        let (mut kept, mut dropped) = (Vec::new(), 0);
        for step in found.steps.iter().rev() {
            match step {
                Step::Relator { dropped: true, .. } => dropped += 1,
                Step::Relator { word, shortened, .. } => {
                    kept.push(shortened.as_ref().unwrap_or(word).clone());
                }
                _ => break,
            }
        }
        kept.sort();
        relators.sort();
        assert_eq!(kept, relators, "{method:?}");
        assert!(dropped > 0 || method == Method::TwoStage, "{method:?}");
    }
}

#[test]
fn each_of_many_redundant_generators_costs_one_short_relator() {
    let control = Control::unlimited();
    let small = Case::read("(1,2), (1,2,3,4,5,6)");
    let chain = StabiliserChain::new(&small.generators, &control).unwrap();
    let element =
        |mut number: u32| chain.choose_element(|choices| (number % choices, number /= choices).0);
    let all = Case { names: Alphabet::standard(720), generators: (0..720).map(element).collect() };
    let options = options(Method::Auto, Effort::Default);
    all.try_present(&options, Limits::default().with_memory(20 << 20)).unwrap();
    let (found, relators) = all.certified(&options);
    assert!(relators.len() < 740 && found.presentation.length() < 3 * 720 + 200);
    all.certified(&options.with_fewer_generators(true));
}

#[test]
fn simple_groups_with_no_multiplier_get_two_relators() {
    for name in ["m11", "psl3-3"] {
        let best = options(Method::Auto, Effort::Best).with_relator_bound(true);
        let relators = Case::fixture(name).enumerated(&best.with_fewer_generators(true));
        assert_eq!(relators.len(), 2, "{name}");
    }
}

#[test]
fn redundant_generators_far_from_the_others_are_defined_too() {
    let mut rng = Rng::with_seed(3);
    for name in ["s7", "m24", "rubik"] {
        let mut case = Case::fixture(name);
        let chain = StabiliserChain::new(&case.generators, &Control::unlimited()).unwrap();
        case.generators.extend((0..9).map(|_| chain.choose_element(|choices| rng.u32(..choices))));
        case.generators.extend([Perm::identity(0), case.generators[0].inverse()]);
        case.names = Alphabet::standard(case.generators.len());
        let kept = vec![Word::generator(case.generators.len() - 2).pow(2)];
        let options = options(Method::Auto, Effort::Fast).with_relators(kept.clone());
        assert!(case.certified(&options).1.starts_with(&kept));
    }
}
