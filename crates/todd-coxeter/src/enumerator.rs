//! The public face of an enumeration.

use cosetta_control::{Control, Reservation, Stop};
use cosetta_word::{Letter, Word};

use crate::lift::{Lifted, powers, regular_table};
use crate::race::Race;
use crate::relators::{Relators, bytes_to_lay_out};
use crate::rows::BASE;
use crate::scan::Gap;
use crate::standardise::standardise;
use crate::trials::Trials;
use crate::tuning::WORK_BEFORE_LIFTING;
use crate::{Definition, Enumeration, Error, Options, Outcome, Statistics};

/// Enumerates the cosets of the subgroup that `subgroup` generates, in the group on `rank`
/// generators with these relators.
///
/// With the trivial subgroup and the default options, a large table is not enumerated if it can be
/// lifted from that of a cyclic subgroup, which a relator `w^n` makes `n` times smaller.
pub fn enumerate(
    rank: usize,
    relators: &[Word],
    subgroup: &[Word],
    options: &Options,
    control: &Control,
) -> Result<Enumeration, Error> {
    let _words = reserve_words(relators, subgroup, control)?;
    match Route::choose(rank, relators, subgroup, options, control)? {
        Route::Lifted(Lifted { graph, statistics, memory: _held }) => {
            let stopped = |stop| Error::Stopped { stop, statistics };
            let table = standardise(graph, control).map_err(stopped)?;
            Ok(Enumeration { table, statistics, definitions: Vec::new() })
        }
        Route::Direct(enumerator, spent) => {
            let done = enumerator.finish(control).map_err(|error| error.after(&spent))?;
            Ok(Enumeration { statistics: done.statistics.after(&spent), ..done })
        }
    }
}

/// As [`enumerate`], but the complete table is dropped instead of standardised, which saves up to
/// a third of the time. The index is [`Statistics::live_cosets`].
pub fn index(
    rank: usize,
    relators: &[Word],
    subgroup: &[Word],
    options: &Options,
    control: &Control,
) -> Result<Statistics, Error> {
    let _words = reserve_words(relators, subgroup, control)?;
    match Route::choose(rank, relators, subgroup, options, control)? {
        Route::Lifted(lifted) => Ok(lifted.statistics),
        Route::Direct(mut enumerator, spent) => match enumerator.complete(control) {
            Ok(statistics) => Ok(statistics.after(&spent)),
            Err(error) => Err(error.after(&spent)),
        },
    }
}

/// The way to a complete table.
#[expect(clippy::large_enum_variant, reason = "there is only ever one")]
enum Route {
    Lifted(Lifted),
    /// With the cost of any attempt to lift.
    Direct(Enumerator, Statistics),
}

impl Route {
    fn choose(
        rank: usize,
        relators: &[Word],
        subgroup: &[Word],
        options: &Options,
        control: &Control,
    ) -> Result<Self, Error> {
        let start = || Enumerator::new(rank, relators, subgroup, options);
        let (mut enumerator, mut spent) = (start()?, Statistics::default());
        let may_lift =
            *options == Options::default() && subgroup.iter().all(|word| word.is_empty());
        if !may_lift {
            return Ok(Self::Direct(enumerator, spent));
        }
        enumerator.set_max_work(WORK_BEFORE_LIFTING);
        let is_open = enumerator.run(control) == Ok(Outcome::WorkLimit);
        enumerator.set_max_work(options.max_work);
        let powers = if is_open { powers(relators) } else { Vec::new() };
        if powers.is_empty() {
            return Ok(Self::Direct(enumerator, spent));
        }
        drop(enumerator);
        Ok(match regular_table(rank, relators, powers, &mut spent, control)? {
            Some(lifted) => Self::Lifted(lifted),
            None => Self::Direct(start()?, spent),
        })
    }
}

fn reserve_words(
    relators: &[Word],
    subgroup: &[Word],
    control: &Control,
) -> Result<Reservation, Error> {
    let not_started = |stop| Error::Stopped { stop, statistics: Statistics::default() };
    control.reserve(bytes_to_lay_out(relators, subgroup)).map_err(not_started)
}

/// An enumeration that can be stopped, resumed and reused.
///
/// After any stop, [`run`](Self::run) goes on from where it was, under whatever budget, caps and
/// relators then apply.
#[derive(Debug)]
pub struct Enumerator {
    options: Options,
    relators: Relators,
    trials: Trials,
    race: Race,
    /// The index, while the table is complete.
    index: Option<usize>,
}

impl Default for Enumerator {
    /// The enumeration of the group with no generators, ready to be [`reset`](Self::reset).
    fn default() -> Self {
        let (options, relators, mut race) =
            (Options::default(), Relators::default(), Race::default());
        race.reset(&relators, &options);
        Self { options, relators, trials: Trials::default(), race, index: None }
    }
}

impl Enumerator {
    /// Sets up an enumeration without starting it.
    pub fn new(
        rank: usize,
        relators: &[Word],
        subgroup: &[Word],
        options: &Options,
    ) -> Result<Self, Error> {
        let mut enumerator = Self::default();
        enumerator.reset(rank, relators, subgroup, options)?;
        Ok(enumerator)
    }

    /// Sets up another enumeration in the buffers of this one.
    pub fn reset(
        &mut self,
        rank: usize,
        relators: &[Word],
        subgroup: &[Word],
        options: &Options,
    ) -> Result<(), Error> {
        relators.iter().chain(subgroup).try_for_each(|word| check_letters(word, rank))?;
        (self.options, self.index) = (*options, None);
        self.relators.reset(rank, relators);
        let mut trials = Trials::new(relators);
        let first = trials.as_mut().map(|trials| trials.admit_more(0));
        self.relators.extend(first.as_deref().unwrap_or(relators), options);
        self.trials = trials.unwrap_or_default();
        subgroup.iter().for_each(|word| self.relators.add_subgroup_generator(word));
        self.race.reset(&self.relators, options);
        Ok(())
    }

    /// Adds a relator, and keeps the table so far.
    pub fn add_relator(&mut self, relator: &Word) -> Result<(), Error> {
        check_letters(relator, self.relators.columns.rank())?;
        self.impose(std::slice::from_ref(relator));
        Ok(())
    }

    fn impose(&mut self, relators: &[Word]) {
        let (old, had_unscanned) = (self.relators.short.len(), self.relators.unscanned != 0);
        self.relators.extend(relators, &self.options);
        // A power that loses its bit is left to deductions from now on, and they have not seen it.
        let may_have_lost_bit = had_unscanned && self.relators.short.len() > self.relators.marked;
        self.race.reopen(if may_have_lost_bit { 0 } else { old });
        self.index = None;
    }

    /// Adds a generator to the subgroup, and keeps the table so far.
    pub fn add_subgroup_generator(&mut self, generator: &Word) -> Result<(), Error> {
        check_letters(generator, self.relators.columns.rank())?;
        self.relators.add_subgroup_generator(generator);
        self.index = None;
        Ok(())
    }

    /// Changes the cap on live cosets.
    pub fn set_max_cosets(&mut self, max_cosets: usize) {
        self.options.max_cosets = max_cosets;
    }

    /// Changes the cap on work, which counts from the last reset.
    pub fn set_max_work(&mut self, max_work: u64) {
        self.options.max_work = max_work;
    }

    /// Enumerates until the table is complete or a limit is reached. The table counts against
    /// this budget until the next run.
    pub fn run(&mut self, control: &Control) -> Result<Outcome, Stop> {
        if let Some(index) = self.index {
            return Ok(Outcome::Closed { index });
        }
        while let Some(end) = self.trials.end() {
            let trial = self.options.with_max_work(end.min(self.options.max_work));
            match self.race.run(&self.relators, &trial, control) {
                Ok(Outcome::Closed { .. }) => {
                    let rest = self.trials.admit_all();
                    self.impose(&rest);
                }
                Ok(Outcome::WorkLimit) if end > self.options.max_work => {
                    return Ok(Outcome::WorkLimit);
                }
                Err(stop @ (Stop::Time | Stop::Cancelled)) => return Err(stop),
                _ => {
                    let more = self.trials.admit_more(self.statistics().work);
                    self.relators.extend(&more, &self.options);
                    self.race.restart(&self.relators, &self.options);
                }
            }
        }
        let outcome = self.race.run(&self.relators, &self.options, control)?;
        self.index = outcome.index();
        Ok(outcome)
    }

    fn complete(&mut self, control: &Control) -> Result<Statistics, Error> {
        let capped = |cap: String| Stop::Size(format!("the cap of {cap} was reached"));
        let stop = match self.run(control) {
            Ok(Outcome::Closed { .. }) => return Ok(self.statistics()),
            Ok(Outcome::CosetLimit) => capped(format!("{} cosets", self.options.max_cosets)),
            Ok(Outcome::WorkLimit) => capped(format!("{} steps", self.options.max_work)),
            Err(stop) => stop,
        };
        Err(Error::Stopped { stop, statistics: self.statistics() })
    }

    /// Runs to the end, if it is not there yet, and standardises the table.
    pub fn finish(mut self, control: &Control) -> Result<Enumeration, Error> {
        let statistics = self.complete(control)?;
        let stopped = |stop| Error::Stopped { stop, statistics };
        let mut winner = self.race.into_winner();
        let definitions = winner.graph.log.take().map(|log| log.definitions).unwrap_or_default();
        let table = standardise(std::mem::take(&mut winner.graph), control).map_err(stopped)?;
        Ok(Enumeration { table, statistics, definitions })
    }

    /// Whether the word leads from the base coset back to it in the table so far, which proves
    /// that it lies in the subgroup. Only in a complete table does `false` prove that it does not.
    pub fn closes(&self, word: &[Letter]) -> bool {
        if check_letters(word, self.relators.columns.rank()).is_err() {
            return false;
        }
        let steps = self.relators.path_of(word);
        self.race.runs().iter().any(|run| {
            let gap = Gap::around(BASE, &steps).narrow(run.graph.rows.view());
            gap.steps.is_empty() && gap.from == gap.to
        })
    }

    /// The cost so far.
    pub fn statistics(&self) -> Statistics {
        self.race.statistics()
    }

    /// The definitions so far, if the options asked for the log; otherwise none.
    pub fn definitions(&self) -> &[Definition] {
        self.race.leader().graph.log.as_ref().map_or(&[], |log| &log.definitions)
    }
}

fn check_letters(word: &[Letter], rank: usize) -> Result<(), Error> {
    match word.iter().find(|letter| letter.index() >= rank) {
        Some(letter) => Err(Error::UnknownGenerator { generator: letter.index(), rank }),
        None => Ok(()),
    }
}
