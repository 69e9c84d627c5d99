//! The names of generators.

use foldhash::fast::RandomState;
use indexmap::IndexSet;

/// Distinct generator names, in the order given.
#[derive(Clone, Debug, Default)]
pub struct Alphabet(IndexSet<String, RandomState>);

/// Two generators were given one name.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the generator `{0}` is named twice")]
pub struct RepeatedName(String);

impl Alphabet {
    /// An alphabet with these names.
    pub fn new<S: Into<String>>(names: impl IntoIterator<Item = S>) -> Result<Self, RepeatedName> {
        let mut set = IndexSet::default();
        for name in names {
            if let Some(repeated) = set.replace(name.into()) {
                return Err(RepeatedName(repeated));
            }
        }
        Ok(Self(set))
    }

    /// `a, b, c, …`, or `x1, x2, …` for more than 26 generators.
    pub fn standard(rank: usize) -> Self {
        let letters = ('a'..='z').take(rank).map(String::from).collect::<IndexSet<_, _>>();
        if letters.len() == rank { Self(letters) } else { Self::numbered("x", rank) }
    }

    /// `prefix1, prefix2, …`.
    pub fn numbered(prefix: &str, rank: usize) -> Self {
        Self((1..=rank).map(|number| format!("{prefix}{number}")).collect())
    }

    /// The number of generators.
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Whether there are no generators.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The name of the generator with this index.
    ///
    /// # Panics
    /// If there is no such generator.
    pub fn name(&self, index: usize) -> &str {
        &self.0[index]
    }

    /// The index of the generator with this name.
    pub fn index_of(&self, name: &str) -> Option<usize> {
        self.0.get_index_of(name)
    }

    /// The names, in order.
    pub fn names(&self) -> impl ExactSizeIterator<Item = &str> + Clone {
        self.0.iter().map(String::as_str)
    }
}

/// Order matters, which it does not to the set inside.
impl PartialEq for Alphabet {
    fn eq(&self, other: &Self) -> bool {
        self.names().eq(other.names())
    }
}

impl Eq for Alphabet {}
