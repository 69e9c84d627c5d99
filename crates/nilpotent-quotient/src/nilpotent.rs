//! The quotients of a finitely presented group by its lower central series.

use cosetta_control::{Control, Stop};
use cosetta_smith_normal_form::AbelianGroup;
use cosetta_word::Presentation;

use crate::quotient::Tower;
use crate::{PcPresentation, Syllable};

/// The largest nilpotent quotient of a given class, raised one class at a time.
#[derive(Clone, Debug)]
pub struct NilpotentQuotient {
    tower: Tower,
    factors: Vec<AbelianGroup>,
}

impl NilpotentQuotient {
    /// The trivial quotient, of class 0.
    pub fn new(presentation: &Presentation) -> Self {
        Self { tower: Tower::new(presentation, None, None), factors: Vec::new() }
    }

    /// Goes up one class and returns the new lower central factor, or `None` if the largest
    /// nilpotent quotient had been reached. If a limit stops it, the finished classes are kept.
    pub fn next_class(&mut self, control: &Control) -> Result<Option<&AbelianGroup>, Stop> {
        let layer = self.tower.next_layer(control)?;
        let class = self.factors.len();
        if !layer.generators.is_empty() {
            self.factors.push(self.tower.invariants(&layer, control)?);
        }
        self.tower.push(layer);
        Ok(self.factors.get(class))
    }

    /// The lower central factors found so far, none of them trivial. Their number is the class.
    pub fn factors(&self) -> &[AbelianGroup] {
        &self.factors
    }

    /// Whether the next factor has been found trivial, so that this is the largest nilpotent
    /// quotient.
    pub fn is_largest(&self) -> bool {
        self.tower.is_largest
    }

    /// A consistent polycyclic presentation, with the generators listed factor by factor.
    pub fn group(&self) -> &PcPresentation {
        &self.tower.group
    }

    /// The image of each generator of the given presentation, as a normal word.
    pub fn images(&self) -> &[Vec<Syllable>] {
        &self.tower.images
    }
}
