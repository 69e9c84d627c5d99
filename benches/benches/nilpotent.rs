//! p-quotients, nilpotent quotients and polycyclic presentations.

use cosetta::nilpotent_quotient::{PQuotient, PcPresentation};
use cosetta::{Control, Group, NilpotentQuotientOptions, PQuotientOptions};
use criterion::{Criterion, criterion_group, criterion_main};

fn read(text: &str) -> Group {
    cosetta::notation::read_group(text).unwrap()
}

fn p_quotient(group: &Group, prime: u32, class: usize, exponent: Option<u64>) -> PQuotient {
    let options = PQuotientOptions::new(prime).with_class(class).with_exponent(exponent);
    cosetta::p_quotient(group, &options, &Control::unlimited(), |_| {}).unwrap().quotient
}

fn p_quotients(criterion: &mut Criterion) {
    let mut benches = criterion.benchmark_group("p-quotient");
    benches.sample_size(10);
    for (name, text, prime, class, exponent) in [
        ("free-2-p5-class-10", "<a,b | >", 5, 10, None),
        ("free-3-p2-class-7", "<a,b,c | >", 2, 7, None),
        ("free-2-p65521-class-8", "<a,b | >", 65_521, 8, None),
        ("C3-free-C3-class-15", "<a,b | a^3, b^3>", 3, 15, None),
        ("dihedral-class-60", "<a,b | a^2, b^2>", 2, 60, None),
        ("burnside-2-8-class-10", "<a,b | >", 2, 10, Some(8)),
        ("burnside-2-5", "<a,b | >", 5, 13, Some(5)),
        ("burnside-4-4-class-8", "<a,b,c,d | >", 2, 8, Some(4)),
    ] {
        let group = read(text);
        benches.bench_function(name, |bench| {
            bench.iter(|| p_quotient(&group, prime, class, exponent))
        });
    }
}

fn nilpotent_quotients(criterion: &mut Criterion) {
    let mut benches = criterion.benchmark_group("nilpotent-quotient");
    for (name, text, class) in [
        ("free-2-class-11", "<a,b | >", 11),
        ("surface-2-class-6", "<a,b,c,d | [a,b]*[c,d]>", 6),
        ("engel-relator-class-10", "<a,b | [a,b,b,b], a^6>", 10),
    ] {
        let (group, control) = (read(text), Control::unlimited());
        let options = NilpotentQuotientOptions::default().with_class(class);
        benches.bench_function(name, |bench| {
            bench.iter(|| cosetta::nilpotent_quotient(&group, &options, &control, |_| {}).unwrap());
        });
    }
}

fn polycyclic(criterion: &mut Criterion) {
    let control = Control::unlimited();
    let quotient = p_quotient(&read("<a,b,c | >"), 2, 7, Some(4));
    let written = quotient.group().to_presentation(&control).unwrap();
    criterion.bench_function("polycyclic/recognise-burnside-3-4", |bench| {
        bench.iter(|| PcPresentation::recognise(&written, &control).unwrap().unwrap());
    });
    criterion.bench_function("polycyclic/multiplier-burnside-3-4", |bench| {
        bench.iter(|| cosetta::multiplier::of_polycyclic(quotient.group(), &control).unwrap());
    });
}

criterion_group!(benches, p_quotients, nilpotent_quotients, polycyclic);
criterion_main!(benches);
