//! The question behind `cosetta reduce`.

use cosetta_growth::Ball;
use cosetta_rewriting::normal_form;
use cosetta_word::{Expr, Word};

use super::elements::{Listable, small_cayley_graph};
use super::forms::Forms;
use super::presentation;
use super::race::{Goal, Race};
use super::tuning::{
    FIRST_LISTING, LARGEST_NEEDED_GRAPH, LONGEST_EXPANDED, WORK_BEFORE_LISTING, WORK_PER_ELEMENT,
};
use crate::forms::require_words_of;
use crate::{Control, Error, KnownGroup, Stop};

/// The shortlex-least word for each of these elements, in any group.
///
/// It needs a confluent system, an automatic structure or the Cayley graph; or else that each word
/// is trivial, or short enough to be found in a ball.
pub fn normal_forms(
    group: &KnownGroup,
    words: &[Expr],
    control: &Control,
) -> Result<Vec<Word>, Error> {
    require_words_of(group, words)?;
    let mut task = Task { words, found: vec![None; words.len()], control };
    if let Some(forms) = Forms::stored(group) {
        return task.finish_with(&forms);
    }
    let mut given = Listable::of_given(group, control)?;
    if let Some(given) = &mut given {
        task.list(given, FIRST_LISTING)?;
    }
    if let Some(all) = task.answer() {
        return Ok(all);
    } else if let Some(graph) = small_cayley_graph(group, LARGEST_NEEDED_GRAPH, control)? {
        return task.finish_with(&Forms::Graph(graph));
    }
    let presentation = match (presentation(group, control), &mut given) {
        (Ok(presentation), _) => presentation,
        // Where no presentation is found, only a larger ball can help.
        (Err(_), Some(given)) => {
            task.list(given, usize::MAX)?;
            return Ok(task.answer().expect("an unbounded search ends only at a limit"));
        }
        (Err(error), None) => return Err(error),
    };
    let (mut race, mut listed) = (Race::new(&presentation, Goal::Any, control)?, 0);
    loop {
        if let Some(forms) = race.round(control)? {
            forms.keep_in(group);
            return task.finish_with(&forms);
        }
        task.find_trivial(&race)?;
        let elements = usize::try_from(race.work() / WORK_PER_ELEMENT).unwrap_or(usize::MAX);
        // A listing starts afresh, so it waits until it can go much further.
        if race.work() >= WORK_BEFORE_LISTING && elements / 4 >= listed {
            let solved = || Listable::of_portfolio(race.portfolio()?, presentation.rank(), control);
            if let Some(listable) = &mut given.clone().or_else(solved) {
                listed = elements;
                match task.list(listable, elements) {
                    Err(Error::Undecided(Stop::Memory { .. })) if race.completion().is_some() => {}
                    other => other?,
                }
            }
        }
        if let Some(all) = task.answer() {
            return Ok(all);
        }
    }
}

struct Task<'a> {
    words: &'a [Expr],
    found: Vec<Option<Word>>,
    control: &'a Control,
}

impl<'a> Task<'a> {
    fn answer(&self) -> Option<Vec<Word>> {
        self.found.iter().cloned().collect()
    }

    fn open(&mut self) -> impl Iterator<Item = (&'a Expr, &mut Option<Word>)> {
        self.words.iter().zip(&mut self.found).filter(|(_, found)| found.is_none())
    }

    fn finish_with(self, forms: &Forms) -> Result<Vec<Word>, Error> {
        let mut normalise = forms.normaliser(self.control)?;
        let form = |(word, found): (&Expr, Option<Word>)| {
            found.map_or_else(|| normal_form(word, &mut normalise, self.control), Ok)
        };
        Ok(self.words.iter().zip(self.found).map(form).collect::<Result<_, _>>()?)
    }

    /// Looks for each word where a ball around it meets one around the identity.
    fn list(&mut self, group: &mut Listable<'_>, most_elements: usize) -> Result<(), Error> {
        let control = self.control;
        let mut ball = Ball::new(group.identity(), control)?;
        for (word, found) in self.open() {
            *found = ball.least_word(group.value(word, control)?, group, most_elements, control)?;
            if found.is_none() {
                // The others would most likely fail too, at the same cost.
                break;
            }
        }
        Ok(())
    }

    /// Unfinished rules cannot prove that a word is least, unless it is empty.
    fn find_trivial(&mut self, race: &Race) -> Result<(), Stop> {
        let control = self.control;
        for (word, found) in self.open() {
            control.check()?;
            let Ok(word) = word.expand(control.available_memory().min(4 * LONGEST_EXPANDED)) else {
                break;
            };
            let reduced = race.completion().and_then(|rules| rules.reduce(&word, race.work()));
            let by_others =
                || race.portfolio().and_then(|it| it.is_trivial(&word, race.work() / 16));
            if reduced.is_none_or(|reduced| !reduced.is_empty()) && by_others() != Some(true) {
                break;
            }
            *found = Some(Word::identity());
        }
        Ok(())
    }
}
