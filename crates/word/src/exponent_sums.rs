//! The image of a word in the free abelian group: a row of the relation matrix of the
//! abelianisation. Rows are sparse, so their cost does not depend on the number of generators.

use std::collections::BTreeMap;

use dashu_int::IBig;

use crate::{Expr, Letter, Word};

impl Word {
    /// The index of each generator whose exponent sum is not zero, with that sum, in order.
    pub fn exponent_sums(&self) -> Vec<(usize, i64)> {
        let mut letters = self.to_vec();
        letters.sort_unstable();
        let sum = |run: &[Letter]| {
            let positive = run.partition_point(|letter| !letter.is_inverse());
            (run[0].index(), positive as i64 - (run.len() - positive) as i64)
        };
        let runs = letters.chunk_by(|x, y| x.index() == y.index());
        runs.map(sum).filter(|&(_, sum)| sum != 0).collect()
    }
}

impl Expr {
    /// As [`Word::exponent_sums`]. The sums are exact, and no power is multiplied out.
    pub fn exponent_sums(&self) -> Vec<(usize, IBig)> {
        let mut sums = BTreeMap::new();
        self.add_exponent_sums(&IBig::ONE, &mut sums);
        sums.into_iter().filter(|(_, sum)| !sum.is_zero()).collect()
    }

    fn add_exponent_sums(&self, times: &IBig, sums: &mut BTreeMap<usize, IBig>) {
        match self {
            Self::Word(word) => {
                for (generator, sum) in word.exponent_sums() {
                    *sums.entry(generator).or_default() += times * sum;
                }
            }
            Self::Product(factors) => {
                factors.iter().for_each(|factor| factor.add_exponent_sums(times, sums));
            }
            Self::Power(base, exponent) => base.add_exponent_sums(&(times * exponent), sums),
            Self::Conjugate(base, _) => base.add_exponent_sums(times, sums),
            Self::Commutator(..) => {}
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn leaf(letters: &[i32]) -> Box<Expr> {
        Box::new(Word::from_signed(letters).into())
    }

    #[test]
    fn an_expression_has_the_sums_of_its_letters() {
        let conjugate = Expr::Conjugate(leaf(&[4, 1, -2, 4]), leaf(&[3]));
        let expr = Expr::Product(vec![
            Expr::Commutator(leaf(&[1]), leaf(&[2, 3])),
            Expr::Power(Box::new(conjugate), -3),
            *leaf(&[1, 1, 1]),
        ]);
        assert_eq!(expr.expand(u64::MAX).unwrap().exponent_sums(), [(1, 3), (3, -6)]);
        assert_eq!(expr.exponent_sums(), [(1, 3.into()), (3, (-6).into())]);
    }

    #[test]
    fn sums_do_not_overflow() {
        let huge = Expr::Power(Box::new(Expr::Power(leaf(&[1, 1]), i64::MIN)), i64::MIN);
        assert_eq!(huge.exponent_sums(), [(0, IBig::ONE << 127)]);
    }
}
