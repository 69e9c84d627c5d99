//! The structure method and programs.

use cosetta_named_groups::{Convention, Name};
use cosetta_word::Program;

use super::*;

fn shuffled(rng: &mut Rng, degree: usize) -> Vec<u32> {
    let mut images: Vec<u32> = (0..degree as u32).collect();
    rng.shuffle(&mut images);
    images
}

/// The group of `generators` on `rank` random elements that generate it.
fn scrambled(generators: &[Perm], rank: usize, rng: &mut Rng) -> Case {
    let chain = |perms: &[Perm]| StabiliserChain::new(perms, &Control::unlimited()).unwrap();
    let whole = chain(generators);
    loop {
        let generators = Vec::from_iter((0..rank).map(|_| whole.choose_element(|n| rng.u32(..n))));
        if chain(&generators).order() == whole.order() {
            return Case { names: Alphabet::standard(rank), generators };
        }
    }
}

fn giant(degree: usize, is_symmetric: bool, rng: &mut Rng) -> Case {
    let three = |point| Perm::from_cycles(&[[0, 1, point]]).unwrap();
    let mut generators: Vec<Perm> = (2..degree as u32).map(three).collect();
    generators.extend(is_symmetric.then(|| Perm::from_cycles(&[[0, 1]]).unwrap()));
    scrambled(&generators, 2, rng)
}

/// The maps x + 1 and -1/x, and also `scale` times x, with the point `prime` as infinity.
fn projective(prime: u32, scale: u32) -> Vec<Perm> {
    let fixing = |map: &dyn Fn(u32) -> u32| (0..prime).map(map).chain([prime]).collect();
    let reciprocal = |x| (1..prime).find(|y| x * y % prime == prime - 1).unwrap_or(prime);
    let turn = (0..prime).map(reciprocal).chain([0]).collect();
    let images = [fixing(&|x| (x + 1) % prime), fixing(&|x| x * scale % prime), turn];
    images.map(|images| Perm::from_images(images).unwrap()).into()
}

/// Random elements of Sym(`size`) wr Sym(`blocks`), raised to small powers so that they generate
/// subgroups of all kinds.
fn imprimitive(size: usize, blocks: usize, rng: &mut Rng) -> Case {
    let element = |rng: &mut Rng| {
        let order = shuffled(rng, blocks);
        let block = |to: u32| shuffled(rng, size).into_iter().map(move |it| to * size as u32 + it);
        Perm::from_images(order.into_iter().flat_map(block).collect()).unwrap().pow(rng.i64(1..=2))
    };
    let generators: Vec<Perm> = (0..rng.usize(2..=3)).map(|_| element(rng)).collect();
    Case { names: Alphabet::standard(generators.len()), generators }
}

fn structure(program: bool) -> Options {
    options(Method::Structure, Effort::Default).with_program(program).with_steps(true)
}

fn program_of(case: &Case, options: &Options) -> Program {
    case.certified(&options.clone().with_program(true)).0.program.unwrap()
}

#[test]
fn alternating_and_symmetric_groups_are_defined() {
    let mut rng = Rng::with_seed(1);
    for (degree, is_symmetric) in (5..=13).flat_map(|degree| [(degree, false), (degree, true)]) {
        let case = giant(degree, is_symmetric, &mut rng);
        for program in [false, true] {
            let (found, relators) = case.certified(&structure(program));
            assert!(matches!(found.steps[0], Step::Alternating { degree: n, .. } if n == degree));
            assert!(relators.len() <= 2 * degree + 8);
            if degree <= 6 {
                case.enumerated(&structure(program));
            }
        }
    }
}

#[test]
fn a_large_symmetric_group_takes_a_few_symbols_for_each_point() {
    let case = giant(60, true, &mut Rng::with_seed(2));
    assert!(program_of(&case, &options(Method::Auto, Effort::Default)).size() < 12 * 60);
}

#[test]
fn projective_groups_and_their_relatives_are_defined() {
    let mut rng = Rng::with_seed(3);
    // 2 is not a square modulo 29 or 211, so it gives PGL(2,p).
    for (prime, scale) in [(5, 1), (7, 1), (11, 1), (13, 1), (101, 1), (509, 1), (29, 2), (211, 2)]
    {
        let case = scrambled(&projective(prime, scale), 2, &mut rng);
        let (found, _) = case.certified(&structure(true));
        let is_named = match found.steps[..] {
            [Step::Projective { .. }, ..] => scale == 1,
            [Step::LinearFractional { is_general, .. }, ..] => is_general && scale > 1,
            _ => false,
        };
        assert!(is_named, "{prime}");
        assert!(found.program.unwrap().size() < 400, "{prime}");
        if prime <= 7 {
            case.enumerated(&structure(false));
        }
    }
}

fn named(name: &str) -> Vec<Perm> {
    let reading = Name::parse(name, Convention::Plain).unwrap().unwrap();
    match reading.name().construct(&Control::unlimited()).unwrap() {
        Group::Permutations(_, generators) => generators,
        other => panic!("{other:?}"),
    }
}

#[test]
fn linear_fractional_groups_over_any_field_are_defined() {
    let mut rng = Rng::with_seed(8);
    let special = [8, 9, 16, 25, 27, 32, 49, 81, 128, 343, 4096].map(|field| (field, false));
    for (q, general) in special.into_iter().chain([7, 9, 25, 27, 243].map(|field| (field, true))) {
        let name = format!("{}(2,{q})", if general { "PGL" } else { "PSL" });
        let case = scrambled(&named(&name), 2, &mut rng);
        for program in [false, true] {
            let (found, _) = case.certified(&structure(program));
            let Step::LinearFractional { field, is_general, .. } = found.steps[0] else {
                panic!("{name}: {:?}", found.steps[0])
            };
            assert_eq!((field, is_general), (q, general));
            assert!(found.program.is_none_or(|program| program.size() < 700), "{name}");
        }
        if q <= 16 {
            case.enumerated(&structure(true));
        }
    }
}

#[test]
fn a_group_with_only_the_order_and_degree_of_a_projective_one_is_not_taken_for_it() {
    let affine = Case::read("(1,2)(3,4)(5,6)(7,8), (2,3,5,4,7,8,6), (3,5,7)(4,6,8)");
    let (found, _) = affine.certified(&structure(false));
    assert_eq!(found.order, 168u8.into());
    assert!(!found.steps.iter().any(|step| matches!(step, Step::Projective { .. })));
}

#[test]
fn extensions_define_random_groups() {
    let mut rng = Rng::with_seed(4);
    let mut extensions = 0;
    for round in 0..40 {
        let case = match round % 2 {
            0 => Case::random(&mut rng, 4 + round % 9),
            _ => imprimitive(2 + round % 3, 2 + round % 4, &mut rng),
        };
        let options = structure(round % 4 < 2).with_effort(Effort::Fast);
        let (found, _) = case.certified(&options);
        extensions +=
            usize::from(found.steps.iter().any(|it| matches!(it, Step::Extension { .. })));
        if found.order <= 200u8.into() {
            case.enumerated(&options);
        }
    }
    assert!(extensions >= 20, "{extensions}");
}

#[test]
fn a_wreath_product_presents_its_factor_once() {
    let case = Case::read("(1,2), (1,2,3,4), (1,5,9)(2,6,10)(3,7,11)(4,8,12)");
    let (found, relators) = case.certified(&structure(false));
    assert!(found.steps.iter().any(|step| matches!(step, Step::Extension { copies: 3, .. })));
    // Three for Sym(4), one for the top, and four commutators.
    assert_eq!(relators.len(), 8);
}

#[test]
fn a_sylow_subgroup_meets_the_multipliers_bound() {
    let case = Case::read(
        "(1,2), (1,3)(2,4), (1,5)(2,6)(3,7)(4,8), (1,9)(2,10)(3,11)(4,12)(5,13)(6,14)(7,15)(8,16)",
    );
    let multiplier = cosetta_multiplier::of_permutations(&case.generators, &Control::unlimited());
    assert_eq!(case.certified(&structure(false)).1.len(), multiplier.unwrap().relator_bound());
}

#[test]
fn a_group_with_no_structure_to_use_gets_a_program_up_a_chain() {
    let case = Case::fixture("co3");
    let fast = options(Method::Auto, Effort::Fast);
    let program = program_of(&case, &fast);
    assert!(!program.definitions().is_empty());
    assert!(program.size() < case.certified(&fast).0.presentation.length());
}

#[test]
fn a_supplied_program_is_kept_and_completed() {
    let case = giant(12, false, &mut Rng::with_seed(5));
    let words = |exprs: &[Expr]| Expr::expand_all(exprs, u64::MAX).unwrap();
    let own = program_of(&case, &structure(true));
    let supplying = |relators: &[Expr]| {
        let options = structure(true).with_named_words(words(own.definitions()));
        options.with_relators(words(relators))
    };
    assert_eq!(program_of(&case, &supplying(own.relators())), own);
    let completed = program_of(&case, &supplying(&own.relators()[3..]));
    assert!(completed.relators().starts_with(&own.relators()[3..]));
    assert_eq!(completed.relators().len(), own.relators().len());

    let false_relator = supplying(&[Word::generator(2).into()]);
    let refusal = case.try_present(&false_relator, Limits::default());
    assert_eq!(refusal.unwrap_err(), Error::FalseRelator(0));
}

#[test]
fn only_its_own_whole_results_are_confirmed_without_an_enumeration() {
    let (case, control) = (giant(14, true, &mut Rng::with_seed(6)), Control::unlimited());
    let action = cosetta_known_group::Action::new(case.generators.clone());
    let confirms =
        |program: &Program| cosetta_present::confirms(&action, program, &control).unwrap();
    let own = program_of(&case, &Options::default().with_certificate(true));
    assert!(confirms(&own.pruned()));
    let fewer = own.relators()[1..].to_vec();
    assert!(!confirms(&Program::new(case.names.clone(), own.definitions().to_vec(), fewer)));
}

#[test]
fn a_certificate_has_version_two_only_when_it_needs_it() {
    let version = |case: &Case, options: &Options| {
        let stored = case.certified(options).0.certificate.unwrap().to_json();
        serde_json::from_str::<serde_json::Value>(&stored).unwrap()["version"].clone()
    };
    let small = Case::fixture("s7");
    assert_eq!(version(&small, &options(Method::Auto, Effort::Default).with_program(true)), 1);
    assert_eq!(version(&Case::fixture("m11"), &structure(false)), 1);
    assert_eq!(version(&small, &structure(false)), 2);
}

#[test]
fn enumerable_relators_are_enumerated_in_little_room() {
    let case = Case::fixture("m12");
    let chained = options(Method::MultiStage, Effort::Fast);
    let (plain, padded) =
        (case.certified(&chained).1, case.certified(&chained.with_enumerable(true)).1);
    assert!(padded.len() > plain.len());
    let capped = cosetta_todd_coxeter::Options::default().with_max_cosets(4 * 95_040);
    let table =
        enumerate(case.names.len(), &padded, &[], &capped, &Control::unlimited()).unwrap().table;
    assert_eq!(table.index(), 95_040);
}

#[test]
fn the_best_effort_finds_an_efficient_presentation_of_a_large_simple_group() {
    let best =
        options(Method::Auto, Effort::Best).with_fewer_generators(true).with_relator_bound(true);
    let case = Case::read("(1,2,3), (2,3,4,5,6,7,8)");
    let found =
        case.try_present(&best, Limits::default().with_time(Duration::from_secs(3600))).unwrap();
    let certified = found.certificate.as_ref().unwrap().check(
        &case.names,
        &case.generators,
        &Control::unlimited(),
    );
    assert_eq!((certified.unwrap().relators.len(), found.is_minimal()), (3, true));
}
