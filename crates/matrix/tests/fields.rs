use cosetta_matrix::{FieldElement, FiniteField};

#[test]
fn conway_polynomials_are_the_published_ones() {
    // From Frank Lübeck's tables, constant term first.
    let published: &[(u64, &[u32])] = &[
        (2, &[1, 1]),
        (7, &[4, 1]),
        (65521, &[65504, 1]),
        (4, &[1, 1, 1]),
        (16, &[1, 1, 0, 0, 1]),
        (64, &[1, 1, 0, 1, 1, 0, 1]),
        (256, &[1, 0, 1, 1, 1, 0, 0, 0, 1]),
        (1024, &[1, 1, 1, 1, 0, 1, 1, 0, 0, 0, 1]),
        (4096, &[1, 1, 0, 1, 0, 1, 1, 1, 0, 0, 0, 0, 1]),
        (65536, &[1, 0, 1, 1, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1]),
        (9, &[2, 2, 1]),
        (27, &[1, 2, 0, 1]),
        (81, &[2, 0, 0, 2, 1]),
        (729, &[2, 2, 1, 0, 2, 0, 1]),
        (59049, &[2, 1, 0, 0, 2, 2, 2, 0, 0, 0, 1]),
        (25, &[2, 4, 1]),
        (625, &[2, 4, 4, 0, 1]),
        (49, &[3, 6, 1]),
        (343, &[4, 0, 6, 1]),
        (121, &[2, 7, 1]),
    ];
    for &(order, polynomial) in published {
        assert_eq!(FiniteField::new(order).unwrap().conway_polynomial(), polynomial, "GF({order})");
    }
}

#[test]
fn arithmetic_obeys_the_field_laws() {
    let mut rng = fastrand::Rng::with_seed(1);
    for order in [2, 3, 4, 8, 9, 25, 27, 101, 243, 63001, 65521, 65536] {
        let f = FiniteField::new(order).unwrap();
        let elements: Vec<_> = f.elements().collect();
        for _ in 0..2000 {
            let [a, b, c] = [(); 3].map(|()| elements[rng.usize(..elements.len())]);
            assert_eq!(f.mul(a, f.add(b, c)), f.add(f.mul(a, b), f.mul(a, c)));
            assert_eq!(f.add(f.add(a, b), c), f.add(a, f.add(b, c)));
            assert_eq!(f.add(f.sub(a, b), b), a);
            assert_eq!(f.pow(a, order), a);
            assert_eq!(f.entry(a).in_field(&f), Some(a));
            assert_eq!(f.inverse(a).map(|x| f.mul(x, a)), f.log(a).map(|_| FieldElement::ONE));
            assert!([a, f.neg(a)].contains(&f.sqrt(f.mul(a, a)).unwrap()));
        }
        let z = f.power_of_z(1);
        assert_eq!(f.sqrt(z).is_some(), order % 2 == 0);
        let horner = |value, &c: &u32| f.add(f.mul(value, z), f.integer(c.into()));
        let at_z = f.conway_polynomial().iter().rev().fold(FieldElement::ZERO, horner);
        assert_eq!(at_z, FieldElement::ZERO);
    }
}
