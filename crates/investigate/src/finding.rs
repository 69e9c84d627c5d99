//! Proved statements, and the commands that check them again.

use std::fmt;

use cosetta_notation::write_presentation;
use cosetta_word::Presentation;

/// What a finding is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Topic {
    /// The order of a finite group, with its proof.
    Order,
    /// A witness that the group is infinite.
    Infinite,
    /// A simpler or shorter presentation.
    Presentation,
    /// The abelianisation of the group or of a subgroup.
    Abelianisation,
    /// The subgroups of some small index.
    Subgroups,
    /// A finite quotient.
    Quotient,
    /// A faithful permutation representation.
    Permutations,
    /// The derived series, and whether the group is abelian, nilpotent, soluble or perfect.
    Structure,
    /// The Schur multiplier.
    Multiplier,
    /// How far a search went without success.
    RuledOut,
}

impl Topic {
    /// The name in lower case, with hyphens.
    pub fn name(self) -> &'static str {
        match self {
            Self::Order => "order",
            Self::Infinite => "infinite",
            Self::Presentation => "presentation",
            Self::Abelianisation => "abelianisation",
            Self::Subgroups => "subgroups",
            Self::Quotient => "quotient",
            Self::Permutations => "permutations",
            Self::Structure => "structure",
            Self::Multiplier => "multiplier",
            Self::RuledOut => "ruled-out",
        }
    }
}

/// A proved statement about the group, in English.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Finding {
    topic: Topic,
    text: String,
    recheck: Option<Recheck>,
}

impl Finding {
    /// A finding without a command to recheck it. For `cosetta`, on matrix groups.
    #[doc(hidden)]
    pub fn new(topic: Topic, text: impl Into<String>) -> Self {
        Self { topic, text: text.into(), recheck: None }
    }

    /// The same finding with this command. For `cosetta`, on matrix groups.
    #[doc(hidden)]
    #[must_use]
    pub fn checked_by(self, recheck: Recheck) -> Self {
        Self { recheck: Some(recheck), ..self }
    }

    /// What it is about.
    pub fn topic(&self) -> Topic {
        self.topic
    }

    /// One or more sentences, whose wording may change between releases.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// A command whose output confirms it. Every witness to infinity has one.
    pub fn recheck(&self) -> Option<&Recheck> {
        self.recheck.as_ref()
    }
}

/// A `cosetta` command that holds its own input. It displays as a line for a POSIX shell.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Recheck(Vec<String>);

impl Recheck {
    /// `cosetta COMMAND INPUT`. For `cosetta`, on matrix groups.
    #[doc(hidden)]
    pub fn new(command: &str, input: String) -> Self {
        Self(vec![command.into(), input])
    }

    pub(crate) fn on(command: &str, presentation: &Presentation) -> Self {
        Self::new(command, write_presentation(presentation))
    }

    pub(crate) fn with(mut self, flag: &str, value: impl ToString) -> Self {
        self.0.extend([flag.into(), value.to_string()]);
        self
    }

    /// The arguments after `cosetta`, unquoted.
    pub fn arguments(&self) -> &[String] {
        &self.0
    }
}

impl fmt::Display for Recheck {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let is_plain = |c: char| c.is_ascii_alphanumeric() || c == '-';
        f.write_str("cosetta")?;
        self.0.iter().try_for_each(|argument| {
            if !argument.is_empty() && argument.chars().all(is_plain) {
                write!(f, " {argument}")
            } else {
                write!(f, " '{}'", argument.replace('\'', r"'\''"))
            }
        })
    }
}

#[cfg(test)]
mod tests {
    use super::Recheck;

    #[test]
    fn the_shell_sees_each_argument_as_it_is() {
        let recheck = Recheck::new("order", "<a' | $(a)>".into()).with("--subgroup", "");
        assert_eq!(recheck.to_string(), r"cosetta order '<a'\'' | $(a)>' --subgroup ''");
    }
}
