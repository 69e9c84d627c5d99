use cosetta_cayley_graph::CosetTable;
use cosetta_control::Control;
use cosetta_notation::{Group, read_group, read_words};
use cosetta_todd_coxeter::{Enumeration, Enumerator, Error, Options, Strategy, enumerate};
use cosetta_word::{Expr, Letter, Word};

pub(crate) const STRATEGIES: [Strategy; 4] =
    [Strategy::Auto, Strategy::Hlt, Strategy::Felsch, Strategy::Mixed];

pub(crate) fn options(strategy: Strategy) -> Options {
    Options::default().with_strategy(strategy)
}

#[derive(Clone, Debug)]
pub(crate) struct Problem {
    pub rank: usize,
    pub relators: Vec<Word>,
    pub subgroup: Vec<Word>,
}

impl Problem {
    pub(crate) fn read(presentation: &str, subgroup: &str) -> Self {
        let Ok(Group::Presentation(presentation)) = read_group(presentation) else {
            panic!("{presentation} is no presentation")
        };
        let subgroup = read_words(subgroup, presentation.alphabet()).unwrap();
        Self {
            rank: presentation.rank(),
            relators: presentation.words(u64::MAX).unwrap(),
            subgroup: Expr::expand_all(&subgroup, u64::MAX).unwrap(),
        }
    }

    /// A few short relators, most of them powers, which often give a small finite index.
    pub(crate) fn random(rng: &mut fastrand::Rng) -> Self {
        let rank = rng.usize(1..=3);
        let mut relators = Vec::new();
        for generator in 0..rank {
            if rng.u8(..4) > 0 {
                relators.push(Word::generator(generator).pow(rng.i64(2..=5)));
            }
        }
        for _ in 0..rng.usize(1..=rank + 1) {
            relators.push(random_word(rank, 6, rng).pow(rng.i64(1..=4)));
        }
        let subgroup = (0..rng.usize(..3)).map(|_| random_word(rank, 5, rng)).collect();
        Self { rank, relators, subgroup }
    }

    pub(crate) fn start(&self, options: &Options) -> Enumerator {
        Enumerator::new(self.rank, &self.relators, &self.subgroup, options).unwrap()
    }

    pub(crate) fn within(
        &self,
        options: &Options,
        control: &Control,
    ) -> Result<Enumeration, Error> {
        enumerate(self.rank, &self.relators, &self.subgroup, options, control)
    }

    pub(crate) fn solve(&self, options: &Options) -> Enumeration {
        self.within(options, &Control::unlimited()).unwrap_or_else(|e| panic!("{self:?}: {e}"))
    }
}

/// Random problems whose index is small, each with its table.
pub(crate) fn solvable_problems(
    seed: u64,
    count: usize,
) -> impl Iterator<Item = (Problem, Vec<u32>)> {
    let mut rng = fastrand::Rng::with_seed(seed);
    let capped = options(Strategy::Felsch).with_max_cosets(400);
    let solve = move |problem: Problem| {
        let table = problem.within(&capped, &Control::unlimited()).ok()?.table;
        Some((problem, entries(&table)))
    };
    std::iter::repeat_with(move || Problem::random(&mut rng)).filter_map(solve).take(count)
}

pub(crate) fn random_word(rank: usize, longest: usize, rng: &mut fastrand::Rng) -> Word {
    (0..rng.usize(1..=longest)).map(|_| Letter::from_code(rng.usize(..2 * rank))).collect()
}

/// The rows of a table, with one entry for each letter.
pub(crate) fn entries(table: &CosetTable) -> Vec<u32> {
    let row = |coset| Letter::all(table.rank()).map(move |letter| table.image(coset, letter));
    table.cosets().flat_map(row).collect()
}
