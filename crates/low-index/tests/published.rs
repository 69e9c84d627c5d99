//! Counts from the literature.

use cosetta_control::Control;
use cosetta_low_index::{End, Search, Summary};
use cosetta_word::{Alphabet, Expr, Presentation};

use crate::support::{group, word};

fn count(group: &Presentation, max_index: usize) -> Summary {
    let summary = Search::new(group, max_index).count(&Control::unlimited());
    assert_eq!(summary.end(), &End::Finished);
    summary
}

/// Neubüser and Sidki, section 4.
#[test]
fn cavicchiolis_second_group() {
    let c2 = group(2, &["abAAbaB", "aBaaaBAAABaaaBAAA"]);
    assert_eq!(count(&c2, 15).classes_by_index(), [1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 10, 8, 6, 0, 0]);
}

#[test]
fn free_groups_follow_halls_recurrence() {
    for (rank, max_index) in [(1, 20), (2, 8), (3, 5), (5, 3)] {
        let factorial = |n: u64| (1..=n).product::<u64>().pow(rank - 1);
        let mut expected: Vec<u64> = Vec::new();
        for n in 1..=max_index {
            let intransitive: u64 =
                (1..n).map(|i| factorial(n - i) * expected[i as usize - 1]).sum();
            expected.push(n * factorial(n) - intransitive);
        }
        assert_eq!(
            count(&group(rank as usize, &[]), max_index as usize).subgroups_by_index(),
            expected
        );
    }
}

#[test]
fn the_lattice_has_as_many_subgroups_as_the_sum_of_divisors() {
    let expected: Vec<u64> = (1..=40).map(|n| (1..=n).filter(|d| n % d == 0).sum()).collect();
    assert_eq!(count(&group(2, &["ABab"]), 40).classes_by_index(), expected);
}

/// Sym(5) has 156 subgroups in 19 classes.
#[test]
fn a_finite_group_is_exhausted_long_before_a_huge_bound() {
    let s5 = group(2, &["aa", "bbbbb", "abababab", "aBabaBabaBab"]);
    let summary = count(&s5, Search::MAX_INDEX);
    assert_eq!(summary.classes_by_index().iter().sum::<u64>(), 19);
    assert_eq!(summary.subgroups_by_index().iter().sum::<u64>(), 156);
}

/// The Hurwitz groups of order up to 1,200: PSL(2,7), PSL(2,8), and PSL(2,13) in three ways.
#[test]
fn normal_subgroups_of_the_hurwitz_group() {
    let hurwitz = group(2, &["aa", "bbb", "ababababababab"]);
    let summary = Search::new(&hurwitz, 1200).with_normal_only(true).count(&Control::unlimited());
    let found =
        (1..).zip(summary.classes_by_index().iter().copied()).filter(|&(_, count)| count > 0);
    assert_eq!(found.collect::<Vec<_>>(), [(1, 1), (168, 1), (504, 1), (1092, 3)]);
}

#[test]
fn huge_exponents_are_not_multiplied_out() {
    let power = |text, exponent| Expr::Power(Box::new(word(text).into()), exponent);
    let cyclic = Presentation::new(Alphabet::standard(1), vec![power("a", 7 * 1_000_000_007)]);
    assert_eq!(count(&cyclic, 8).classes_by_index(), [1, 0, 0, 0, 0, 0, 1, 0]);
    // Every permutation of six points has order dividing 60, so this says that a^2 = 1.
    let hidden = Expr::Product(vec![power("b", 60_000_000_000), power("a", 60_000_000_002)]);
    let modular = Presentation::new(Alphabet::standard(2), vec![hidden, power("b", 3)]);
    assert_eq!(count(&modular, 6).classes_by_index(), [1, 1, 2, 2, 1, 8]);
}

#[test]
fn trivial_groups_have_one_subgroup() {
    for trivial in [group(0, &[]), group(1, &["a"]), group(2, &["aa", "aaa", "", "b"])] {
        assert_eq!(count(&trivial, 3).subgroups_by_index(), [1, 0, 0]);
        assert_eq!(count(&trivial, 0).complete_to(), 0);
    }
}
