//! Turning a relator `w^n` into `x^n`, where `x` occurs once in `w` and in no other relator.
//!
//! This is a Whitehead substitution too, but one pass makes it for all relators at once, as the
//! subgroups of large index in groups with torsion need.

use cosetta_control::Stop;
use cosetta_word::{Letter, Word};

use crate::state::State;
use crate::word_list::WordList;
use crate::work::Work;

impl State {
    /// Lets each generator that is private to a power stand for the whole root.
    pub(crate) fn name_roots(&mut self, work: &mut Work) -> Result<(), Stop> {
        let occurrences = self.occurrences();
        let mut roots: Vec<Option<(Word, usize)>> = vec![None; self.rank()];
        for relator in self.relators.iter() {
            work.spend(relator.len())?;
            let relator = Word::from(relator);
            let (root, exponent) = relator.root();
            let is_private =
                |x: &Letter| x.index() >= self.kept && occurrences[x.index()] == exponent;
            if root.len() > 1
                && let Some(position) = root.iter().position(is_private)
            {
                roots[root[position].index()] = Some((root.into(), position));
            }
        }
        if roots.iter().all(Option::is_none) {
            return Ok(());
        }
        let (mut images, mut sources) = (WordList::default(), WordList::default());
        for (generator, root) in roots.iter().enumerate() {
            let name = Word::generator(generator);
            let Some((root, position)) = root else {
                images.push(&name);
                sources.push(&name);
                continue;
            };
            let mut image = Word::from(&root[..*position]).inverse();
            image.append(&name);
            image.append_inverse(&root[position + 1..]);
            images.push(&if root[*position].is_inverse() { image.inverse() } else { image });
            sources.push(root);
        }
        self.change_generators(images, &sources, work)
    }
}
