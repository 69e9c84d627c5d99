//! The search for the fewest generators and relators. Work is in the enumerator's units.

use std::time::Duration;

// When the search ends.

/// Roughly a second of work.
const SECOND: u64 = 300_000_000;
/// Without a time limit the search ends after this much work.
pub(crate) const MOST_WORK: u64 = 30 * SECOND;
/// Or, on a slow machine, after this much time.
pub(crate) const MOST_TIME: Duration = Duration::from_secs(55);
/// The work that the default effort spends when it may choose the generators.
pub(crate) const BRIEF_WORK: u64 = SECOND / 6;
/// The search gives up after the cost of this many enumerations with no gain.
pub(crate) const PATIENCE_IN_PROOFS: u64 = 50_000;
/// But not before this much work with no gain.
pub(crate) const LEAST_PATIENCE: u64 = 2 * SECOND;
/// And always after this much.
pub(crate) const MOST_PATIENCE: u64 = 10 * SECOND;
/// With the fewest relators possible only length is left to gain, and patience is divided by this.
pub(crate) const PATIENCE_DIVISOR_AT_BOUND: u64 = 100;

// What steps other than enumerations are charged. These are estimates.

/// For proposing a relator, or testing a set in `R/[F,R]`.
pub(crate) const PROPOSAL_WORK: u64 = 300;
/// For each letter of the relator that a proposal replaces.
pub(crate) const WORK_PER_LETTER: u64 = 10;
/// For each element of a ball or a Cayley graph.
pub(crate) const WORK_PER_ELEMENT: u64 = 150;
/// For each point, in a test of generation.
pub(crate) const WORK_PER_POINT: u64 = 100;
/// For starting on new generators.
pub(crate) const SETUP_WORK: u64 = 50_000;
/// For starting an enumeration.
pub(crate) const ENUMERATION_SETUP_WORK: u64 = 1_000;
/// Finding the order of a cyclic subgroup costs this many times the work of finding its index.
pub(crate) const ORDER_FACTOR: u64 = 3;

// Moves.

/// Shortening ends after this many enumerations without a gain.
pub(crate) const SHORTENING_STALL: usize = 10;
/// Merging ends after this many.
pub(crate) const MERGING_STALL: usize = 16;
/// Either ends after this many times as many proposals.
pub(crate) const PROPOSALS_PER_ENUMERATION: usize = 12;
/// A merge takes the shortest of this many proposals for each pair.
pub(crate) const MERGE_TOURNAMENT: usize = 2;
/// A product of two relators compares this many rotations for what cancels.
pub(crate) const ALIGNMENTS: usize = 64;
/// The pool of new relators has this many of the shortest loops.
pub(crate) const POOL_LOOPS: usize = 120;
/// They come from a ball of at most this many elements.
pub(crate) const MOST_BALL_ELEMENTS: usize = 50_000;
/// The pool also has the powers of this many words.
pub(crate) const POOL_POWER_ROOTS: usize = 200;
/// Powers longer than this many times the longest relator in use are left out.
pub(crate) const POWER_LENGTH_FACTOR: usize = 2;

// Judging a set of relators.

/// Up to this order the Cayley graph is labelled for the test in `R/[F,R]`.
pub(crate) const LABELLED_ORDER: u64 = 30_000;
/// The most letters traced, times the width of a label, for one prime.
pub(crate) const MOST_LABELLING_WORK: u64 = 30_000_000;
/// Up to this order, enumerating the whole group is as cheap as proving the order of a cyclic subgroup.
pub(crate) const WHOLE_GROUP_ORDER: u32 = 1_000;
/// From this index, it pays to screen with an enumeration over a larger subgroup.
pub(crate) const SCREENED_INDEX: u64 = 2_000;
/// That subgroup's index is at least this many times less, and ideally the square of this.
pub(crate) const SCREEN_SHRINKAGE: u64 = 6;
/// Its generators come from this many short words.
pub(crate) const SCREEN_WORDS: usize = 60;
/// This many pairs of them are tried.
pub(crate) const SCREEN_TRIALS: usize = 300;
/// An enumeration may take this many times the work of the first presentation's.
pub(crate) const CAP_FACTOR: u64 = 4;
/// And this much more, which matters in tiny groups.
pub(crate) const CAP_FLOOR: u64 = 30_000;
/// How often the rarer rounds may double that cap.
pub(crate) const MOST_DOUBLINGS: u32 = 5;
/// What is remembered of verdicts is dropped when there are this many.
pub(crate) const MOST_VERDICTS: usize = 1 << 18;

// Generators.

/// The random sets that are tried for one size together have about this many points.
pub(crate) const TRIAL_POINTS: usize = 400_000;
/// Whatever the degree, there are at least this many sets.
pub(crate) const LEAST_TRIALS: usize = 60;
/// And at most this many.
pub(crate) const MOST_TRIALS: usize = 400;
/// The last trials use words of this many letters for each generator, to be nearly uniform.
pub(crate) const LETTERS_PER_GENERATOR: usize = 6;
/// Other generators need a Cayley graph each, so they are tried only up to this order.
pub(crate) const VARIED_ORDER: u32 = 2_000_000;
/// They come from a ball of this many elements.
pub(crate) const VARIED_ELEMENTS: usize = 2_000;
/// Each is the one of least order in a sample, whose size is a random power of two below 2 to this.
pub(crate) const MOST_DRAWS: u32 = 6;
/// How many elements are tried in the place of one generator.
pub(crate) const REPLACEMENT_ATTEMPTS: usize = 8;
/// Shorter words for the chosen generators are sought in a ball of this many elements.
pub(crate) const DEFINITION_BALL: usize = 20_000;
/// This many conjugates of the generating set are compared.
pub(crate) const CONJUGATES: usize = 300;

// The census of generating pairs, and the merging of powers.

/// From this order there are too many generating pairs to descend on at random.
pub(crate) const CENSUS_ORDER: u32 = 10_000;
/// Pairs are drawn from a ball of this many elements, and as many of their powers.
pub(crate) const CENSUS_ELEMENTS: usize = 3000;
/// This many pairs are examined side by side.
pub(crate) const CENSUS_BATCH: usize = 256;
/// A pair's ball has this many times √|G| elements. By the birthday bound, a typical pair has its
/// first relator at several times that.
pub(crate) const CENSUS_BALL_PER_ROOT: usize = 2;
/// What each of those elements is charged.
pub(crate) const CENSUS_WORK_PER_ELEMENT: u64 = 15;
/// A pair has enough relators when the reciprocals of their exponents add up to this. It lies
/// between 1, which a finite group must pass, and the 2 of two relators that are not powers.
pub(crate) const ENOUGH_CELLS: f64 = 1.5;
/// Before the first descent the census works this much for each element of the group.
pub(crate) const FIRST_CENSUS_WORK: u64 = 2000;
/// Before each later one, this much.
pub(crate) const LATER_CENSUS_WORK: u64 = 100;
/// A pair's first presentation may take this much work for each coset.
pub(crate) const START_WORK: u64 = 1500;
/// And its table this percentage of the index.
pub(crate) const START_ROOM_PERCENT: u64 = 600;
/// Relators are first dropped from it with this multiple of the usual cap.
pub(crate) const CENSUS_CAP_MULTIPLIER: u64 = 2;
/// After every so many pairs, the search goes back to descend further on the best.
pub(crate) const PAIRS_PER_DESCENT: u64 = 12;
/// When two powers are merged, this many of the other relators are multiplied by powers of them.
pub(crate) const MOST_ADJUSTED_RELATORS: usize = 3;
/// The exponent goes up to this, either way.
pub(crate) const MOST_CENTRAL_POWERS: usize = 8;
/// This many of the shortest outcomes are enumerated. Where the multiplier is untested, one in
/// three or so is right.
pub(crate) const AMALGAMATIONS_TRIED: usize = 8;

// Balanced presentations.

/// A pair's ball has this many times √|G| elements, and so many of its first relators are combined.
pub(crate) const BALANCED_BALL_PER_ROOT: usize = 8;
pub(crate) const BALANCED_RELATORS: usize = 12;
/// After each batch of pairs so many candidates are enumerated, each with this much work for a coset.
/// With a quarter of that, PSL(3,3) took seconds or failed on most of five pairs.
pub(crate) const BALANCED_BATCH: usize = 8;
pub(crate) const BALANCED_WORK: u64 = 8000;
