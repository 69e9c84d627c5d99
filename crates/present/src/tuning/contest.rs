//! Which methods are tried, and for how long.

use std::time::Duration;

/// The greatest index of a stage, for each chain that is tried. No one value is best for every
/// group, so they are spread by factors of ten or so.
pub(crate) const DEFAULT_STAGE_INDICES: [u64; 3] = [30_000, 3000, 300];
/// The same for the best effort.
pub(crate) const BEST_STAGE_INDICES: [u64; 5] = [100_000, 10_000, 2000, 500, 100];
/// The same for the chains whose top stage is enumerated.
pub(crate) const ENUMERATED_STAGE_INDICES: [u64; 2] = [30_000, 3000];
/// Their relators shorten one another in the end, so the weight to beat counts as this percentage.
pub(crate) const ENUMERATED_WEIGHT_PERCENT: u64 = 122;
/// When stages are asked for, the chain goes on until a cyclic subgroup has this index, so that
/// even a small group gets some.
pub(crate) const LAST_INDEX_ON_REQUEST: u64 = 6;
/// Below this weight a result stands. Above it, chains challenge even a small group's.
pub(crate) const CHALLENGED_WEIGHT: u64 = 200;
/// From this weight, the group's structure is tried too.
pub(crate) const STRUCTURED_WEIGHT: u64 = 300;
/// Its relators are multiplied out only if they weigh less than this many times the best so far.
pub(crate) const STRUCTURE_SLACK: u64 = 3;
/// In that challenge, no piece with more than this percentage of the order's bits is presented
/// whole. Such pieces took two thirds of the time for Weyl E8 and SL(4,5), and lost.
pub(crate) const WHOLE_PIECE_PERCENT: usize = 85;
/// Above this weight, more subgroups are tried for chains of these indices. That doubles the time,
/// and took a fifth off the length for Suz and Co3, and half for Rubik's cube.
pub(crate) const HEAVY_WEIGHT: u64 = 1500;
pub(crate) const HEAVY_STAGE_INDICES: [u64; 5] = [100_000, 10_000, 3000, 1000, 300];
/// Above this weight, the quick chain has found no short subgroups, and strong generators get a
/// turn. Below it they lost on all of twenty random pairs for sporadic and classical groups.
pub(crate) const WEIGHT_FOR_STRONG_WORDS: u64 = 20_000;
/// Beyond this size of a field that is not prime, a chain for PSL(2,q) takes many seconds, and its
/// certificate minutes to check. At 2,187 it was still a third shorter than the theorem's relators.
pub(crate) const FIELD_SIZE_FOR_THEOREM: usize = 3000;
/// From this degree, no chain beats structure on random generators of an alternating or symmetric
/// group. On Sym(20), chains gave 19,772 letters, and on Sym(30) 671,146.
pub(crate) const GIANT_DEGREE: usize = 20;
/// They may if one of this many short words moves less than a third of the points.
pub(crate) const SPARSE_WORDS: usize = 30;
/// Relators of this mean length are as good as a Coxeter group's, most of which have 4 or 6 letters.
pub(crate) const SHORT_RELATOR: usize = 5;
/// A chain is given up once a stage has added this many times the relators of the best so far.
pub(crate) const HOPELESS_FACTOR: usize = 5;
/// Even the fast effort tries a second chain when the first gives more letters than this.
pub(crate) const MOST_LETTERS_UNCHALLENGED: usize = 5000;
/// From this many redundant generators, the group is presented on the others. A few are left in,
/// as they often shorten the relators.
pub(crate) const MANY_REDUNDANT: usize = 8;
/// The search for the fewest relators enumerates many times, so it needs a cyclic subgroup of
/// index below this.
pub(crate) const MOST_INDEX_FOR_MINIMISING: u64 = 200_000;
/// How long the best effort may take when the caller sets no time limit.
pub(crate) const BEST_EFFORT_TIME: Duration = Duration::from_secs(60);
/// The Schur multiplier only saves searching, so it gets the time divided by this.
pub(crate) const MULTIPLIER_TIME_DIVISOR: u32 = 4;
/// Enough for the multiplier of an insoluble group of order about five million.
pub(crate) const MULTIPLIER_MEMORY: u64 = 300 << 20;
