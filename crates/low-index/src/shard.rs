//! Dividing one search between processes.
//!
//! Every shard opens the tree breadth first to the same frontier, of about a thousand nodes for
//! each shard, and takes every N-th subtree. Subtrees differ wildly in size, so it is their number
//! that evens out the load.

use std::collections::VecDeque;
use std::fmt;
use std::hash::Hasher;
use std::str::FromStr;

use cosetta_control::{Control, Stop};

use crate::partial::PartialTable;
use crate::rules::Rules;
use crate::scanned::Scanned;
use crate::walk::Piece;

const SUBTREES_PER_SHARD: usize = 1024;
const MOST_SUBTREES: usize = 1 << 18;

/// One of the N parts of a search, written `I/N` with I from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shard {
    number: u32,
    total: u32,
}

/// A shard that does not exist, or shards that do not make up one search.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ShardError {
    /// The text or the numbers name no shard.
    #[error("expected I/N with I from 1 to N and N at most {}, such as 2/8", Shard::MOST)]
    Malformed,
    /// There are no shards at all.
    #[error("there are no shards")]
    Empty,
    /// These two come from different divisions.
    #[error("shards {0} and {1} are from different divisions of the search")]
    Mixed(Shard, Shard),
    /// This one occurs more than once.
    #[error("shard {0} is repeated")]
    Repeated(Shard),
    /// These do not occur.
    #[error("missing shards: {}", .0.iter().map(Shard::to_string).collect::<Vec<_>>().join(", "))]
    Missing(Vec<Shard>),
}

impl Shard {
    /// The largest number of shards.
    const MOST: u32 = 1 << 14;

    /// Shard `number` of `total`, counted from 1. There can be up to 16,384.
    pub fn new(number: u32, total: u32) -> Result<Self, ShardError> {
        let exists = (1..=total).contains(&number) && total <= Self::MOST;
        exists.then_some(Self { number, total }).ok_or(ShardError::Malformed)
    }

    /// The I of `I/N`, from 1.
    pub fn number(self) -> u32 {
        self.number
    }

    /// The N of `I/N`.
    pub fn total(self) -> u32 {
        self.total
    }

    /// Checks that `shards` are those of one division, each once.
    pub fn require_all(shards: &[Self]) -> Result<(), ShardError> {
        let &first = shards.first().ok_or(ShardError::Empty)?;
        let mut seen = vec![false; first.total as usize];
        for &shard in shards {
            if shard.total != first.total {
                return Err(ShardError::Mixed(first, shard));
            }
            if std::mem::replace(&mut seen[shard.number as usize - 1], true) {
                return Err(ShardError::Repeated(shard));
            }
        }
        let absent = (1..=first.total).filter(|&number| !seen[number as usize - 1]);
        let missing: Vec<_> = absent.map(|number| Self { number, ..first }).collect();
        if missing.is_empty() { Ok(()) } else { Err(ShardError::Missing(missing)) }
    }

    /// This shard's subtrees in depth-first order, and a fingerprint of the whole frontier.
    pub(crate) fn pieces(
        self,
        rules: &Rules,
        bound: u32,
        control: &Control,
    ) -> Result<(Vec<Piece>, u64), Stop> {
        let size = (SUBTREES_PER_SHARD * self.total as usize).min(MOST_SUBTREES);
        let frontier = frontier(rules, bound, size, control)?;
        let fingerprint = fingerprint(&frontier);
        let own = frontier.into_iter().skip(self.number as usize - 1).step_by(self.total as usize);
        Ok((own.map(Piece::subtree).collect(), fingerprint))
    }
}

/// The paths, in depth-first order, of about `size` nodes whose subtrees hold every complete table.
fn frontier(
    rules: &Rules,
    bound: u32,
    size: usize,
    control: &Control,
) -> Result<Vec<Vec<u32>>, Stop> {
    let mut ticker = control.ticker();
    let table_bytes = Scanned::bytes(rules, bound);
    let mut memory = control.reserve(table_bytes)?;
    let mut table = Scanned::new(rules, bound);
    let (mut open, mut leaves) = (VecDeque::from([Vec::new()]), Vec::new());
    while open.len() + leaves.len() < size {
        let Some(path) = open.pop_front() else { break };
        memory
            .resize(table_bytes + ((open.len() + leaves.len()) * size_of_val(&path[..])) as u64)?;
        ticker.tick((path.len() + 1) * (rules.letters + 1))?;
        let viable = path.iter().all(|&target| table.push(target));
        assert!(viable, "a path is replayed under the rules that made it");
        if table.is_complete() {
            leaves.push(path.clone());
        } else {
            let mut next = 0;
            while let Some(target) = table.next_target(next).filter(|&target| target <= bound) {
                next = target + 1;
                if table.push(target) {
                    table.pop();
                    open.push_back([&path[..], &[target]].concat());
                }
            }
        }
        path.iter().for_each(|_| table.pop());
    }
    leaves.extend(open);
    leaves.sort_unstable();
    Ok(leaves)
}

/// FNV-1a over the targets, since the standard hashers may change between releases.
fn fingerprint(paths: &[Vec<u32>]) -> u64 {
    let mut hasher = fnv::FnvHasher::default();
    let targets = paths.iter().flat_map(|path| path.iter().chain(&[0]));
    targets.for_each(|target| hasher.write(&target.to_le_bytes()));
    hasher.finish()
}

impl fmt::Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.number, self.total)
    }
}

impl FromStr for Shard {
    type Err = ShardError;

    fn from_str(text: &str) -> Result<Self, ShardError> {
        let number = |text: &str| text.trim().parse().map_err(|_| ShardError::Malformed);
        let (left, right) = text.split_once('/').ok_or(ShardError::Malformed)?;
        Self::new(number(left)?, number(right)?)
    }
}
