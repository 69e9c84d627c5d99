//! Option values that several commands share.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use cosetta::{present, tietze};

/// The value of `--effort`.
#[derive(clap::ValueEnum, Clone, Copy, Debug, Default)]
pub(crate) enum Effort {
    /// The quickest answer
    Fast,
    /// A short answer, usually within seconds
    #[default]
    Default,
    /// The shortest answer that a long search finds; --time-limit ends it early
    Best,
}

impl From<Effort> for present::Effort {
    fn from(effort: Effort) -> Self {
        match effort {
            Effort::Fast => Self::Fast,
            Effort::Default => Self::Default,
            Effort::Best => Self::Best,
        }
    }
}

impl From<Effort> for tietze::Effort {
    fn from(effort: Effort) -> Self {
        match effort {
            Effort::Fast => Self::Fast,
            Effort::Default => Self::Default,
            Effort::Best => Self::Best,
        }
    }
}

/// When a part of an answer that can be large or slow is given.
#[derive(clap::ValueEnum, Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum When {
    #[default]
    Auto,
    Always,
    Never,
}

/// Parses the name of one of `choices`.
pub(crate) fn one_of<T: Copy + Send + Sync + 'static>(
    choices: &'static [T],
    name: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(choices.iter().map(|&choice| name(choice))).map(move |given| {
        let chosen = choices.iter().find(|&&choice| name(choice).eq_ignore_ascii_case(&given));
        *chosen.expect("clap passes only the possible values")
    })
}
