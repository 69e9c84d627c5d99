//! Restricted searches against a filter over the whole listing.

use cosetta_control::Control;
use cosetta_low_index::{Class, Search};

use crate::support::{collect, listing, random_group, random_word};

#[test]
fn normal_subgroups_are_the_classes_of_one() {
    let mut random = fastrand::Rng::with_seed(4);
    for _ in 0..100 {
        let group = random_group(&mut random);
        let search = Search::new(&group, if group.relators().len() < 2 { 6 } else { 8 });
        let mut expected = listing(&search);
        expected.retain(Class::is_normal);
        assert_eq!(listing(&search.clone().with_normal_only(true)), expected, "{group:?}");

        let word = random_word(2, 5, &mut random);
        expected.retain(|class| class.table().trace(0, &word) == 0);
        assert_eq!(
            listing(&search.with_normal_only(true).with_contained_words([word.into()])),
            expected,
            "{group:?}"
        );
    }
}

#[test]
fn a_class_is_kept_when_some_conjugate_contains_the_words() {
    const MAX_INDEX: usize = 6;
    let mut random = fastrand::Rng::with_seed(5);
    for _ in 0..150 {
        let group = random_group(&mut random);
        let words = [random_word(2, 4, &mut random), random_word(2, 7, &mut random)];
        let words = &words[random.usize(..2)..];
        let (mut classes, mut subgroups) = ([0; MAX_INDEX], [0; MAX_INDEX]);
        for class in listing(&Search::new(&group, MAX_INDEX)) {
            let table = class.table();
            let fixed = table
                .cosets()
                .filter(|&coset| words.iter().all(|word| table.trace(coset, word) == coset));
            let members = fixed.count() * class.conjugates() / class.index();
            classes[class.index() - 1] += u64::from(members > 0);
            subgroups[class.index() - 1] += members as u64;
        }
        let search = Search::new(&group, MAX_INDEX)
            .with_contained_words(words.iter().cloned().map(Into::into));
        let (found, summary) = collect(&search);
        assert_eq!(summary.classes_by_index(), classes, "{group:?} {words:?}");
        assert_eq!(summary.subgroups_by_index(), subgroups, "{group:?} {words:?}");
        assert_eq!(search.count(&Control::unlimited()), summary);
        assert!(
            found.iter().all(|class| words.iter().all(|word| class.table().trace(0, word) == 0))
        );
    }
}
