//! Declaring generators, and finding them in a run of letters such as `aabAB` or `x1x2`.
//!
//! A run is split by dynamic programming over a trie of the names, which costs its length times
//! the length of the longest name, and counts the readings so that none is chosen silently.

use std::cell::OnceCell;
use std::collections::{HashMap, HashSet};

use cosetta_word::{Alphabet, Letter};

use crate::budget::{Budget, Spent};
use crate::error::{Fault, Parsed, Span, excerpt};
use crate::limits::{GENERATORS, too_many};
use crate::text::greek_name;

/// Longer names are found only where they stand alone, which keeps splitting linear.
const LONGEST_JUXTAPOSED_NAME: usize = 32;
/// What a generator's name takes while an alphabet is made.
pub(crate) const NAME_BYTES: usize = 256;
/// A piece of a run, and the letter that is made from it.
const PIECE_BYTES: usize = size_of::<(Piece, usize)>() + 2 * size_of::<Letter>();
/// The names that a message lists.
const LISTED_NAMES: usize = 12;

/// Whether the grammar of words reads `text` as one name.
pub(crate) fn is_name(text: &str) -> bool {
    text.starts_with(|c: char| c.is_alphabetic() || c == '_')
        && text.chars().all(|c| c.is_alphanumeric() || c == '_' || c == '\'')
}

/// The alphabet of the names given, each with its place. `F.1` is declared as `F1`.
pub(crate) fn declare<'t>(names: impl IntoIterator<Item = (&'t str, Span)>) -> Parsed<Alphabet> {
    let mut seen = HashSet::new();
    let mut declared = Vec::new();
    for (given, span) in names {
        let name = given.replace('.', "").replace('$', "x");
        if !is_name(&name) {
            return Err(Fault::new(span, format!("`{}` cannot name a generator", excerpt(given)))
                .help("a name is a letter followed by letters, digits and underscores"));
        }
        if !seen.insert(name.clone()) {
            let message = format!("the generator `{}` is named twice", excerpt(given));
            return Err(Fault::new(span, message).help("give each generator its own name"));
        }
        if declared.len() == GENERATORS {
            return Err(too_many(span, "generators", GENERATORS));
        }
        declared.push(name);
    }
    Ok(Alphabet::new(declared).expect("the names were seen to be distinct"))
}

/// A help line that says which generators there are.
pub(crate) fn list_generators(alphabet: &Alphabet) -> String {
    let names: Vec<String> = alphabet.names().take(LISTED_NAMES).map(excerpt).collect();
    match alphabet.len() {
        0 => "there are no generators".to_owned(),
        1 => format!("the only generator is {}", names[0]),
        2..=LISTED_NAMES => format!("the generators are {}", names.join(", ")),
        _ => format!("the generators are {}, ...", names.join(", ")),
    }
}

/// `name` without dots and underscores, and with Greek letters spelt out.
fn loose(name: &str) -> String {
    let mut key = String::new();
    for c in name.chars().filter(|c| !matches!(c, '.' | '_')) {
        match greek_name(c) {
            Some(spelt) => key.push_str(spelt),
            None => key.push(if c == '$' { 'x' } else { c }),
        }
    }
    key
}

/// One step in the reading of a run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Piece {
    /// A declared name.
    Name(Letter),
    /// A name in capitals that is not declared, for the inverse.
    Capital(Letter),
    /// Digits: an exponent without its `^`.
    Digits,
}

/// The ways to read a run, each as pieces and the offsets at which they end.
pub(crate) enum Split {
    One(Vec<(Piece, usize)>),
    Two([Vec<(Piece, usize)>; 2]),
    /// There is none; nothing fits at this offset.
    Stuck(usize),
}

/// The names of an alphabet, with the tables for the less common spellings built on demand.
pub(crate) struct Names<'a> {
    pub(crate) alphabet: &'a Alphabet,
    loose: OnceCell<HashMap<String, Option<usize>>>,
    trie: OnceCell<Trie>,
    pub(crate) budget: &'a Budget,
}

impl<'a> Names<'a> {
    pub(crate) fn new(alphabet: &'a Alphabet, budget: &'a Budget) -> Self {
        Self { alphabet, loose: OnceCell::new(), trie: OnceCell::new(), budget }
    }

    /// The one generator whose name differs from `name` only as `x_1` does from `x1`, or `alpha`
    /// from `α`.
    fn respelt(&self, name: &str) -> Option<usize> {
        let table = self.loose.get_or_init(|| {
            let mut table = HashMap::new();
            for (index, name) in self.alphabet.names().enumerate() {
                table.entry(loose(name)).and_modify(|both| *both = None).or_insert(Some(index));
            }
            table
        });
        *table.get(&loose(name))?
    }

    /// Splits `run` into names, or failing that also into capitals, or failing that also into digits.
    pub(crate) fn split(&self, run: &str) -> Result<Split, Spent> {
        self.budget.step(run.len() * PIECE_BYTES)?;
        if let Some(pieces) = self.forced(run)? {
            return Ok(Split::One(pieces));
        }
        let tiers: [fn(Piece) -> bool; 2] =
            [|piece| matches!(piece, Piece::Name(_)), |piece| piece != Piece::Digits];
        for tier in tiers {
            match self.split_into(run, tier)? {
                Split::Stuck(_) => {}
                split => return Ok(split),
            }
        }
        match self.respelt(run) {
            Some(index) => Ok(Split::One(vec![(Piece::Name(Letter::generator(index)), run.len())])),
            None => self.split_into(run, |_| true),
        }
    }

    fn trie(&self) -> &Trie {
        self.trie.get_or_init(|| Trie::new(self.alphabet))
    }

    /// The names and capitals of `run` if just one fits at each step, as with single letters.
    fn forced(&self, run: &str) -> Result<Option<Vec<(Piece, usize)>>, Spent> {
        let (trie, mut pieces, mut at) = (self.trie(), Vec::new(), 0);
        while at < run.len() {
            self.budget.step(0)?;
            let mut fitting = trie.prefixes(&run.as_bytes()[at..]);
            let (Some((piece, length)), None) = (fitting.next(), fitting.next()) else {
                return Ok(None);
            };
            at += length;
            pieces.push((piece, at));
        }
        Ok(Some(pieces))
    }

    fn split_into(&self, run: &str, is_allowed: fn(Piece) -> bool) -> Result<Split, Spent> {
        let trie = self.trie();
        let run = run.as_bytes();
        let steps = |at: usize| {
            let digits = run[at..].iter().take(LONGEST_JUXTAPOSED_NAME);
            let digits = digits.take_while(|byte| byte.is_ascii_digit()).count();
            let exponent =
                (at > 0 && digits > 0 && run[at] != b'0').then_some((Piece::Digits, digits));
            trie.prefixes(&run[at..])
                .chain(exponent)
                .filter(move |&(piece, _)| is_allowed(piece))
                .map(move |(piece, length)| (piece, at + length))
        };
        // The number of readings of the rest of the run from each offset, counted up to two.
        let mut readings = vec![0_u8; run.len() + 1];
        readings[run.len()] = 1;
        for at in (0..run.len()).rev() {
            self.budget.step(0)?;
            readings[at] = steps(at).fold(0, |sum, (_, end)| (sum + readings[end]).min(2));
        }
        let follow = |prefer_long: bool| {
            let (mut pieces, mut at) = (Vec::new(), 0);
            while at < run.len() {
                let mut onward = steps(at).filter(|&(_, end)| readings[end] > 0);
                let Some(step) = (if prefer_long { onward.last() } else { onward.next() }) else {
                    break;
                };
                at = step.1;
                pieces.push(step);
            }
            pieces
        };
        Ok(match readings[0] {
            0 => {
                let mut at = 0;
                while let Some(end) = steps(at).map(|(_, end)| end).max() {
                    at = end;
                }
                Split::Stuck(at)
            }
            1 => Split::One(follow(false)),
            _ => Split::Two([follow(true), follow(false)]),
        })
    }
}

#[derive(Default)]
struct TrieNode {
    children: Vec<(u8, usize)>,
    piece: Option<Piece>,
}

struct Trie(Vec<TrieNode>);

impl Trie {
    fn new(alphabet: &Alphabet) -> Self {
        let mut trie = Self(vec![TrieNode::default()]);
        for (index, name) in alphabet.names().enumerate() {
            trie.insert(name, Piece::Name(Letter::generator(index)));
        }
        for (index, name) in alphabet.names().enumerate() {
            if name.starts_with(|c: char| c.is_ascii_lowercase()) {
                let capital = name[..1].to_ascii_uppercase() + &name[1..];
                trie.insert(&capital, Piece::Capital(Letter::generator(index).inverse()));
            }
        }
        trie
    }

    /// Adds `name`, unless it is there already.
    fn insert(&mut self, name: &str, piece: Piece) {
        if name.len() > LONGEST_JUXTAPOSED_NAME {
            return;
        }
        let mut node = 0;
        for byte in name.bytes() {
            node = self.child(node, byte).unwrap_or_else(|| {
                let child = self.0.len();
                self.0[node].children.push((byte, child));
                self.0.push(TrieNode::default());
                child
            });
        }
        self.0[node].piece.get_or_insert(piece);
    }

    fn child(&self, node: usize, byte: u8) -> Option<usize> {
        self.0[node].children.iter().find(|child| child.0 == byte).map(|child| child.1)
    }

    /// The names that start `text`, shortest first, with their lengths.
    fn prefixes(&self, text: &[u8]) -> impl Iterator<Item = (Piece, usize)> {
        let nodes = text.iter().scan(0, |node, &byte| {
            *node = self.child(*node, byte)?;
            Some(*node)
        });
        nodes.zip(1..).filter_map(|(node, length)| Some((self.0[node].piece?, length)))
    }
}
