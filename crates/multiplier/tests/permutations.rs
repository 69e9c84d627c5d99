use cosetta_cayley_graph::cayley_graph;
use cosetta_control::{Control, Limits, Stop};
use cosetta_multiplier::{of_cayley_graph, of_permutations};
use cosetta_notation::{Group, read_group};
use cosetta_perm::Perm;
use cosetta_schreier_sims::StabiliserChain;

const M12: &str =
    "(1,2,3,4,5,6,7,8,9,10,11); (3,7,11,8)(4,10,5,6); (1,12)(2,11)(3,6)(4,8)(5,9)(7,10)";

fn permutations(text: &str) -> Vec<Perm> {
    match read_group(&text.replace("; ", "\n")).unwrap() {
        Group::Permutations(_, generators) => generators,
        _ => panic!("not permutations: {text}"),
    }
}

#[test]
fn random_groups_agree_with_gap_by_both_routes() {
    let control = Control::unlimited();
    for line in include_str!("../../../fixtures/multiplier/permutation-groups.tsv").lines() {
        let [order, multiplier, least, text] = line.split('\t').collect::<Vec<_>>()[..] else {
            panic!("not four fields: {line}")
        };
        let (generators, least) = (permutations(text), least.parse::<usize>().unwrap());
        let chain = StabiliserChain::new(&generators, &control).unwrap();
        let table = cayley_graph(&generators, chain.base(), None, &control).unwrap();
        for found in [
            of_permutations(&generators, &control).unwrap(),
            of_cayley_graph(&table, &control).unwrap(),
        ] {
            assert_eq!(found.group_order().to_string(), order, "{line}");
            assert_eq!(found.group().to_string(), multiplier, "{line}");
            assert!(found.least_generators() <= least, "{line}");
            assert_eq!(found.generators_proved(), found.least_generators() == least, "{line}");
        }
    }
}

/// The values are those of the Atlas of Finite Groups and of Schur's formula for direct products.
#[test]
fn insoluble_groups_have_their_published_multipliers() {
    for (text, multiplier) in [
        ("(1,2,3,4,5,6,7); (1,2,3)", "C6"),
        ("(1,2,3,4,5,6,7,8); (1,2)", "C2"),
        ("(1,2,3,4,5,6,7,8,9,10,11); (3,7,11,8)(4,10,5,6)", "1"),
        (M12, "C2"),
        ("(1,2,3,4,5); (1,2,3); (6,7,8,9,10); (6,7,8)", "C2^2"),
        ("(1,2,3,4,5); (1,2); (6,7); (8,9,10,11)", "C2^4"),
    ] {
        let found = of_permutations(&permutations(text), &Control::unlimited()).unwrap();
        assert_eq!(found.group().to_string(), multiplier, "{text}");
        assert!(found.generators_proved(), "{text}");
    }
}

#[test]
fn a_huge_soluble_group_needs_no_listing() {
    let swap =
        |half: u32| Perm::from_cycles(&(0..half).map(|at| [at, at + half]).collect::<Vec<_>>());
    let sylow = [1, 2, 4, 8, 16].map(|half| swap(half).unwrap());
    let found = of_permutations(&sylow, &Control::unlimited()).unwrap();
    assert_eq!(found.group_order().to_string(), (1u32 << 31).to_string());
    assert_eq!((found.group().to_string().as_str(), found.relator_bound()), ("C2^20", 25));
}

#[test]
fn the_trivial_group_needs_nothing() {
    for generators in [vec![], vec![Perm::identity(3)]] {
        let found = of_permutations(&generators, &Control::unlimited()).unwrap();
        assert_eq!((found.relator_bound(), found.generators_proved()), (0, true));
    }
}

#[test]
fn limits_stop_the_listing() {
    let tight = Control::new(Limits::default().with_memory(1 << 20));
    assert!(matches!(of_permutations(&permutations(M12), &tight), Err(Stop::Memory { .. })));
    let s14 = permutations("(1,2,3,4,5,6,7,8,9,10,11,12,13,14); (1,2)");
    assert!(matches!(of_permutations(&s14, &Control::unlimited()), Err(Stop::Size(_))));
}

#[test]
fn the_two_routes_agree_on_larger_soluble_groups() {
    const ORDERS: std::ops::Range<u32> = 200..15_000;
    let (control, mut random) = (Control::unlimited(), fastrand::Rng::with_seed(1));
    let mut compared = 0;
    for wreath_product in [
        "(1,2,3,4); (1,2); (1,5,9)(2,6,10)(3,7,11)(4,8,12); (1,5)(2,6)(3,7)(4,8)",
        "(1,2,3); (1,2); (1,4,7,10)(2,5,8,11)(3,6,9,12); (1,4)(2,5)(3,6)",
        "(1,2,3,4,5); (2,3,5,4); (1,6,11)(2,7,12)(3,8,13)(4,9,14)(5,10,15)",
    ] {
        let whole = StabiliserChain::new(&permutations(wreath_product), &control).unwrap();
        for _ in 0..60 {
            let element = |_| whole.choose_element(|n| random.u32(..n)).pow(random.i64(1..=6));
            let generators: Vec<_> = (0..3).map(element).collect();
            let chain = StabiliserChain::new(&generators, &control).unwrap();
            if ORDERS.contains(&u32::try_from(chain.order()).unwrap()) {
                let table = cayley_graph(&generators, chain.base(), None, &control).unwrap();
                let listed = of_cayley_graph(&table, &control).unwrap();
                assert_eq!(
                    listed,
                    of_permutations(&generators, &control).unwrap(),
                    "{generators:?}"
                );
                compared += 1;
            }
        }
    }
    assert!(compared > 30, "only {compared} groups were of a suitable order");
}
