//! Orders and elements of presented groups, one for each method that can decide them.

use cosetta::notation::{read_group, read_words};
use cosetta::{Control, Order, element, order};
use criterion::{Criterion, criterion_group, criterion_main};

const M23: &str = "<a,b | a^2, b^4, (a*b)^23, (a*b^2)^6, [a,b]^6, (a*b*a*b^-1*a*b^2)^4,
    (a*b)^3*a*b^-1*a*b^2*(a*b*a*b^-1)^2*(a*b)^3*(a*b^-1)^3,
    (a*b*a*b^2)^3*(a*b^2*a*b^-1)^2*a*b*a*b^2*a*b*a*b^-1*a*b^2>";

fn orders(criterion: &mut Criterion) {
    let mut benchmarks = criterion.benchmark_group("order");
    benchmarks.sample_size(10);
    for (name, text, is_finite) in [
        ("cyclic-subgroup", "<a,b | a^2, b^3, (a*b)^7, [a,b]^8>", true),
        ("chain", "<a,b | a^4, a*b*a^-1*b^-1*a^-1*b^2>", true),
        ("central-kernel", M23, true),
        ("abelianised-subgroup", "<a,b | a^2, b^3, (a*b)^7, [a,b]^9>", false),
        ("automatic", "<a,b,c | [a,[a,b]] = c, [b,[b,c]] = a, [c,[c,a]] = b>", false),
    ] {
        let group = read_group(text).unwrap();
        benchmarks.bench_function(name, |bencher| {
            bencher.iter(|| {
                let found = order(&group, &Control::unlimited()).unwrap();
                assert_eq!(matches!(found, Order::Finite(_)), is_finite);
            });
        });
    }
}

fn elements(criterion: &mut Criterion) {
    let mut benchmarks = criterion.benchmark_group("element");
    for (name, text, word, expected) in [
        ("braid-centre", "<a,b | a*b*a = b*a*b>", "[(a*b)^3,a]", "1"),
        ("hurwitz-commutator", "<a,b | a^2, b^3, (a*b)^7>", "[a,b]", "infinite"),
        ("heisenberg", "<a,b | [a,b,a], [a,b,b]>", "[a^7,b^5]*[b,a]^35", "1"),
    ] {
        let group = read_group(text).unwrap();
        let word = &read_words(word, group.alphabet()).unwrap()[0];
        benchmarks.bench_function(name, |bencher| {
            bencher.iter(|| {
                let found = element(&group, word, &Control::unlimited()).unwrap();
                assert_eq!(found.order().unwrap().to_string(), expected);
            });
        });
    }
}

criterion_group!(benches, orders, elements);
criterion_main!(benches);
