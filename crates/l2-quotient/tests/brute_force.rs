//! Counts against the number of generating tuples in a multiplication table.

use std::collections::HashMap;

use cosetta_control::Control;
use cosetta_l2_quotient::Quotients;
use cosetta_matrix::{FieldElement, FiniteField};
use cosetta_word::{Alphabet, Presentation, Word};

type Matrix = [FieldElement; 4];

/// PSL(2,q) as a multiplication table.
struct Table {
    field: FiniteField,
    /// The number of each matrix and of its negative.
    numbers: HashMap<Matrix, usize>,
    products: Vec<Vec<usize>>,
    inverses: Vec<usize>,
    identity: usize,
}

impl Table {
    fn new(q: u64) -> Self {
        let field = FiniteField::new(q).unwrap();
        let all: Vec<_> = field.elements().collect();
        let (mut elements, mut numbers) = (Vec::new(), HashMap::new());
        for code in 0..q.pow(4) {
            let matrix @ [a, b, c, d] =
                [0, 1, 2, 3].map(|place| all[(code / q.pow(place) % q) as usize]);
            if field.sub(field.mul(a, d), field.mul(b, c)) == FieldElement::ONE
                && !numbers.contains_key(&matrix)
            {
                numbers.extend(
                    [matrix, matrix.map(|entry| field.neg(entry))].map(|key| (key, elements.len())),
                );
                elements.push(matrix);
            }
        }
        let product = |left: &Matrix, right: &Matrix| {
            let entry = |i: usize| {
                field
                    .add(field.mul(left[i & 2], right[i & 1]), field.mul(left[i | 1], right[i | 2]))
            };
            numbers[&std::array::from_fn(entry)]
        };
        let products: Vec<Vec<_>> = elements
            .iter()
            .map(|left| elements.iter().map(|right| product(left, right)).collect())
            .collect();
        let identity = (0..elements.len()).find(|&x| products[x][x] == x).unwrap();
        let inverses =
            products.iter().map(|row| row.iter().position(|&x| x == identity).unwrap()).collect();
        Self { field, numbers, products, inverses, identity }
    }

    fn is_epimorphism(&self, relators: &[Word], images: &[usize]) -> bool {
        let holds = |relator: &Word| {
            let factors = relator.iter().map(|letter| {
                let image = images[letter.index()];
                if letter.is_inverse() { self.inverses[image] } else { image }
            });
            factors.fold(self.identity, |value, factor| self.products[value][factor])
                == self.identity
        };
        relators.iter().all(holds) && {
            let (mut seen, mut stack) = (vec![false; self.products.len()], vec![self.identity]);
            while let Some(element) = stack.pop() {
                let products = images.iter().map(|&image| self.products[element][image]);
                stack.extend(
                    products.filter(|&product| !std::mem::replace(&mut seen[product], true)),
                );
            }
            seen.iter().all(|&reached| reached)
        }
    }

    /// The epimorphisms, with the first image taken from each conjugacy class once, over |PΓL|.
    fn kernels(&self, rank: u32, relators: &[Word]) -> usize {
        let order = self.products.len();
        let mut class_sizes = vec![0; order];
        for x in 0..order {
            class_sizes[(0..order)
                .map(|g| self.products[self.products[self.inverses[g]][x]][g])
                .min()
                .unwrap()] += 1;
        }
        let mut epimorphisms = 0;
        for (first, size) in class_sizes.into_iter().enumerate().filter(|&(_, size)| size > 0) {
            let mut images = vec![first; rank as usize];
            for code in 0..order.pow(rank - 1) {
                (1..rank)
                    .for_each(|place| images[place as usize] = code / order.pow(place - 1) % order);
                epimorphisms += size * usize::from(self.is_epimorphism(relators, &images));
            }
        }
        let q = self.field.order() as usize;
        epimorphisms / (q * (q * q - 1) * self.field.degree() as usize)
    }

    /// Returns the number of quotients.
    fn compare(&self, rank: u32, relators: Vec<Word>) -> usize {
        let control = Control::unlimited();
        let group = Presentation::from_words(Alphabet::standard(rank as usize), relators.clone());
        let found = Quotients::new(&group, &control).unwrap().onto(&self.field, &control).unwrap();
        assert_eq!(found.len(), self.kernels(rank, &relators), "{:?} {relators:?}", self.field);
        for quotient in &found {
            let images: Vec<_> =
                quotient.images().iter().map(|matrix| self.numbers[matrix]).collect();
            assert!(self.is_epimorphism(&relators, &images));
        }
        found.len()
    }
}

fn random_power(rank: u32, longest: usize, exponents: &[i64], random: &mut fastrand::Rng) -> Word {
    let length = random.usize(1..=longest);
    let letter = |_| random.i32(1..=rank as i32) * if random.bool() { 1 } else { -1 };
    Word::from_signed(&(0..length).map(letter).collect::<Vec<_>>())
        .pow(exponents[random.usize(..exponents.len())])
}

#[test]
fn two_generators() {
    let mut random = fastrand::Rng::with_seed(1);
    for q in [5, 7, 8, 9, 11] {
        let table = Table::new(q);
        let mut total = 0;
        for _ in 0..25 {
            let count = random.usize(1..=2);
            total += table.compare(
                2,
                (0..count).map(|_| random_power(2, 9, &[1, 2, 3, 4, 5, 7], &mut random)).collect(),
            );
        }
        assert!(total > 0);
    }
}

/// Proper powers keep Tietze transformations from removing a generator.
#[test]
fn three_generators() {
    let mut random = fastrand::Rng::with_seed(2);
    for (q, trials, exponents) in
        [(5, 40, [1, 2, 3, 5]), (7, 6, [2, 3, 4, 7]), (8, 1, [2, 3, 3, 7]), (9, 2, [2, 3, 4, 5])]
    {
        let table = Table::new(q);
        let mut total = 0;
        for _ in 0..trials {
            total += table
                .compare(3, (0..3).map(|_| random_power(3, 4, &exponents, &mut random)).collect());
        }
        assert!(total > 0);
    }
}

#[test]
fn four_reflections() {
    let edges = [(1, 2, 3), (1, 3, 2), (1, 4, 2), (2, 3, 5), (2, 4, 2), (3, 4, 3)];
    let products = edges.map(|(i, j, order)| Word::from_signed(&[i, j]).pow(order));
    let relators =
        (0..4).map(|generator| Word::generator(generator).pow(2)).chain(products).collect();
    Table::new(5).compare(4, relators);
}
