//! The search for a structure (Epstein, Holt and Rees; Holt, Eick and O'Brien, chapter 13).
//!
//! Completion runs in growing turns until its rules bring few new word differences. Then come
//! rounds of correction: the acceptor and the multipliers are built, and each fault in them gives
//! a new rule or new differences. When there is no fault left, the axioms are checked.
//!
//! Every step is bounded by a multiple of the work done before it. A step that needs more is given
//! up, and completion gets another turn, so a false start costs only a constant factor.

use std::sync::Arc;

use cosetta_control::{Control, Stop};
use cosetta_rewriting::{Completion, Ordering};
use cosetta_word::Word;

use crate::automaton::PAD;
use crate::axioms::Axioms;
use crate::differences::{Collector, Equation, Product};
use crate::language::Language;
use crate::meter::{Halt, Meter};
use crate::multiplier::general_multiplier;
use crate::structure::{AutomaticStructure, Proof};
use crate::totality::{Faults, faults};
use crate::tuning::{
    AXIOMS_ALLOWANCE, FEW_DIFFERENCES, FIRST_TURN, FREE_WORK, PAYBACK_DIVISOR, ROUND_ALLOWANCE,
    ROUNDS_PER_ATTEMPT, SETTLED_PERCENT,
};

#[derive(Debug)]
enum Stage {
    Completing,
    Correcting,
    Checking(Box<AutomaticStructure>, Axioms),
    Found(Box<AutomaticStructure>),
}

/// A search for a shortlex automatic structure, which can be run a little at a time.
///
/// After a [`Stop`] it can go on under another budget. If the group has no such structure on these
/// generators, only the budget ends the search.
#[derive(Debug)]
pub struct Search {
    relators: Vec<Word>,
    completion: Completion,
    stage: Stage,
    /// The normal forms, once the completion is confluent.
    language: Option<Language>,
    /// Products that earlier multipliers lacked.
    products: Vec<Product>,
    /// Differences from a saved structure.
    pub(crate) hints: Vec<Word>,
    /// The number of differences after the last turn of completion.
    last_count: usize,
    /// The work on anything but completion, and the part of it since completion last ran.
    automata_work: u64,
    attempt_work: u64,
}

impl Search {
    /// Sets up the search for the group on `rank` generators with these relators.
    ///
    /// # Panics
    /// If a relator has a generator beyond the rank.
    pub fn new(rank: usize, relators: &[Word], control: &Control) -> Result<Self, Stop> {
        if 2 * rank >= PAD as usize {
            let most = PAD / 2 - 1;
            return Err(Stop::Size(format!(
                "an automatic structure has at most {most} generators"
            )));
        }
        Ok(Self {
            completion: Completion::new(rank, relators, Ordering::Shortlex, control)?,
            relators: relators.to_vec(),
            stage: Stage::Completing,
            language: None,
            products: Vec::new(),
            hints: Vec::new(),
            last_count: 0,
            automata_work: 0,
            attempt_work: 0,
        })
    }

    /// The shortlex completion that the search runs. Its rules can show words to be equal, even if
    /// no structure is ever found.
    pub fn completion(&self) -> &Completion {
        &self.completion
    }

    /// The work so far, in the units of [`Completion::work`]. It is the same on every machine.
    pub fn work(&self) -> u64 {
        self.completion.work() + self.automata_work
    }

    /// Goes on until it has done at least `work` more, and gives the structure if there is one by
    /// then. The last step may take several times the work of all before it, or some tens of
    /// times if it checks the axioms.
    pub fn advance(
        &mut self,
        work: u64,
        control: &Control,
    ) -> Result<Option<AutomaticStructure>, Stop> {
        let goal = self.work().saturating_add(work);
        loop {
            if let Stage::Found(structure) = &self.stage {
                return Ok(Some((**structure).clone()));
            } else if self.work() >= goal {
                return Ok(None);
            }
            self.step(control)?;
        }
    }

    /// Runs until the structure is found.
    pub fn finish(mut self, control: &Control) -> Result<AutomaticStructure, Stop> {
        loop {
            if let Some(structure) = self.advance(u64::MAX, control)? {
                return Ok(structure);
            }
        }
    }

    fn step(&mut self, control: &Control) -> Result<(), Stop> {
        control.check()?;
        let before_attempt = self.work() - self.attempt_work;
        let allowance = FREE_WORK.saturating_add(match self.stage {
            Stage::Checking(..) => self.work().saturating_mul(AXIOMS_ALLOWANCE),
            _ => before_attempt.saturating_mul(ROUND_ALLOWANCE),
        });
        let meter = &mut Meter::new(allowance, control);
        let next = match &mut self.stage {
            Stage::Completing => self.complete(meter).map(Some),
            Stage::Correcting if self.attempt_work / ROUNDS_PER_ATTEMPT > allowance => {
                Err(Halt::Spent)
            }
            Stage::Correcting => self.correct(meter).map(Some),
            Stage::Checking(structure, axioms) => axioms.advance(meter).map(|verdict| {
                Some(if verdict? { Stage::Found(structure.clone()) } else { Stage::Completing })
            }),
            Stage::Found(_) => Ok(None),
        };
        self.automata_work += meter.work;
        self.attempt_work += meter.work;
        // An automaton that is too large may be a wrong one, unless the rules are complete.
        let may_be_wrong =
            !matches!(self.stage, Stage::Completing) && !self.completion.is_confluent();
        match next {
            Ok(None) => {}
            Ok(Some(stage)) => self.stage = stage,
            Err(Halt::Stop(Stop::Memory { .. } | Stop::Size(_))) if may_be_wrong => {
                tracing::debug!("the attempt is given up for its size");
                self.stage = Stage::Completing;
            }
            Err(Halt::Spent) => {
                tracing::debug!(allowance, "the attempt is given up for its work");
                self.stage = Stage::Completing;
            }
            Err(Halt::Stop(stop)) => return Err(stop),
        }
        Ok(())
    }

    /// Gives completion a turn, and decides whether the differences are worth trying.
    fn complete(&mut self, meter: &mut Meter) -> Result<Stage, Halt> {
        let control = &meter.control.clone();
        let turn = self.completion.work().max(self.attempt_work / PAYBACK_DIVISOR).max(FIRST_TURN);
        self.language = None;
        self.completion.advance(turn, control)?;
        self.attempt_work = 0;
        if let Some(system) = self.completion.system(control)? {
            let language = Language::of_rules(system, control)?;
            if language.acceptor.order().is_some() {
                return Ok(Stage::Found(Box::new(AutomaticStructure { language, proof: None })));
            }
            self.language = Some(language);
            return Ok(Stage::Correcting);
        }
        let count = self.collect(meter, |collector, _| Ok(collector.len()))?;
        tracing::debug!(work = self.completion.work(), differences = count, "a turn of completion");
        let before = std::mem::replace(&mut self.last_count, count);
        // A fall shows a collapse under way, and in the end the rules far outnumber the
        // differences.
        let is_settled = 100 * count.abs_diff(before) <= SETTLED_PERCENT * before
            && count <= FEW_DIFFERENCES.max(self.completion.rules().count());
        Ok(if is_settled { Stage::Correcting } else { Stage::Completing })
    }

    /// Gathers the differences, again and again until doing so shows no new equation.
    fn collect<T>(
        &mut self,
        meter: &mut Meter,
        finish: impl Fn(&mut Collector<'_>, &mut Meter) -> Result<T, Halt>,
    ) -> Result<T, Halt> {
        loop {
            // A few clashes at a time may each cost a new index of all the rules.
            let before = self.completion.work();
            self.completion.interreduce(&meter.control)?;
            meter.deduct(self.completion.work() - before)?;
            let mut collector = Collector::new(&self.completion, meter)?;
            for word in &self.hints {
                collector.add(word, meter)?;
            }
            self.completion.rules().try_for_each(|rule| collector.add_rule(rule, meter))?;
            self.products.iter().try_for_each(|product| collector.add_product(product, meter))?;
            let mut clashes = collector.take_clashes();
            if clashes.is_empty() {
                let result = finish(&mut collector, meter)?;
                clashes = collector.take_clashes();
                if clashes.is_empty() {
                    return Ok(result);
                }
            }
            drop(collector);
            self.learn(&clashes);
        }
    }

    fn learn(&mut self, equations: &[Equation]) {
        equations.iter().for_each(|(left, right)| self.completion.add_equation(left, right));
    }

    /// One round of correction.
    fn correct(&mut self, meter: &mut Meter) -> Result<Stage, Halt> {
        let differences = self.collect(meter, |collector, meter| collector.finish(meter))?;
        tracing::debug!(differences = differences.list.len(), "a round of correction");
        meter.control.progress("word differences", differences.list.len() as u64, None);
        let language = match &self.language {
            Some(language) => language.clone(),
            None => Language::of_differences(&differences, meter)?,
        };
        let acceptor = &language.acceptor;
        self.products
            .retain(|known| acceptor.accepts(&known.word) && acceptor.accepts(&known.product));
        let multiplier = match general_multiplier(acceptor, &differences, meter)? {
            Ok(multiplier) => multiplier,
            Err(equations) => {
                self.learn(&equations);
                return Ok(Stage::Correcting);
            }
        };
        let faults = faults(acceptor, &multiplier, meter)?;
        if faults.len() > 0 {
            self.mend(faults, &language, meter)?;
            return Ok(Stage::Correcting);
        }
        let is_proved = language.is_confluent();
        let relators = self.relators.clone();
        let proof = Proof { relators, differences, multiplier_states: multiplier.states() };
        // A finite group has one structure, whichever method finds it.
        let proof = acceptor.order().is_none().then(|| Arc::new(proof));
        let structure = Box::new(AutomaticStructure { language, proof });
        if is_proved {
            return Ok(Stage::Found(structure));
        }
        let axioms = Axioms::new(multiplier, self.completion.rank(), &self.relators, meter)?;
        Ok(axioms.map_or(Stage::Completing, |axioms| Stage::Checking(structure, axioms)))
    }

    /// Turns the faults of a multiplier into rules and products.
    fn mend(&mut self, faults: Faults, language: &Language, meter: &mut Meter) -> Result<(), Halt> {
        self.learn(&faults.equal);
        for (word, letter) in faults.missing {
            let product = language.reduce(&[&word[..], &[letter]].concat(), meter)?;
            if product.len() + 1 < word.len() {
                // The word is not a shortest one, though it is accepted.
                self.learn(&[(word, [product, vec![letter.inverse()]].concat())]);
            } else {
                self.products.push(Product { word, letter, product });
            }
        }
        Ok(())
    }
}
