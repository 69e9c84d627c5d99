//! Every number that steers the searches. None affects whether an answer is right.
//!
//! A unit of *work* is about one look-up in a coset table, a few nanoseconds. The *effort* of a
//! round is the work that its main method may do. Unless a comment says otherwise, a number is an
//! estimate made from the shape of the algorithm, and has not been tuned by measurement.

// Rounds.

/// The effort of the first round, about a millisecond, so that easy groups are answered at once.
pub(crate) const FIRST_EFFORT: u64 = 1 << 18;
/// Each round has this many times the effort of the last. A search that starts afresh in every
/// round then repeats a third of its work.
pub(crate) const GROWTH: u64 = 4;
/// Smaller rounds end before a second thread would be of use.
pub(crate) const LEAST_EFFORT_IN_PARALLEL: u64 = 1 << 22;
/// Completion joins in from this effort, so that groups which the other methods settle in a tenth
/// of a second do not pay for it.
pub(crate) const LEAST_EFFORT_FOR_COMPLETION: u64 = 1 << 24;
/// A description of an infinite group surveys it up to this effort, a fraction of a second.
pub(crate) const EFFORT_TO_DESCRIBE: u64 = 1 << 26;
/// Once the group is known to be infinite, only the low-index search goes beyond this effort.
pub(crate) const MOST_EFFORT_FOR_SECOND_WITNESS: u64 = 1 << 24;
/// Every method gets at least this effort before a lack of memory ends a run with no time limit.
pub(crate) const LEAST_EFFORT_BEFORE_GIVING_UP: u64 = 1 << 28;
/// The search for a second witness, when the first has no certificate, ends at this effort.
pub(crate) const MOST_EFFORT_TO_CERTIFY: u64 = 1 << 30;
/// The dearest tasks of a queue beyond so many would never have their turn.
pub(crate) const MOST_TASKS: usize = 1 << 14;
/// The seed of every random choice.
pub(crate) const RANDOM_SEED: u64 = 1;
/// Completion gets the whole effort of a round up to this one, and then a quarter. The automatic
/// structures of Heineken's group, and of five other groups that no quotient settles, are found by then.
pub(crate) const EFFORT_OF_FULL_COMPLETION: u64 = 1 << 26;
/// Recursive orderings, which succeed less often than automatic structures, get one part in so many of that.
pub(crate) const RECURSIVE_PARTS: u64 = 8;

// Relators.

/// A relator with powers that come to more letters than this is evaluated and not multiplied out.
pub(crate) const LONGEST_SHORT_RELATOR: u64 = 1 << 16;
/// Up to this length in all, long relators are also kept multiplied out, for enumeration.
pub(crate) const MOST_LETTERS: u64 = 1 << 24;
/// Longer presentations are simplified without a search for substitutions.
pub(crate) const LONGEST_TO_SEARCH_TIETZE: u64 = 2000;

// Estimates of work.

/// A node of a low-index search costs this, and a quarter of the letters of the relators.
pub(crate) const WORK_PER_NODE: u64 = 24;
/// Setting up any task on a subgroup.
pub(crate) const WORK_PER_TASK: u64 = 1 << 12;
/// Setting up an enumeration, for each letter of the relators.
pub(crate) const WORK_TO_SET_UP_LETTER: u64 = 64;
/// Abelianising a subgroup, for each coset and each letter of the relators.
pub(crate) const WORK_TO_ABELIANISE_LETTER: u64 = 32;
/// The same for a long relator, for each pair of cosets.
pub(crate) const WORK_TO_ABELIANISE_LONG: u64 = 256;
/// That estimate is for a matrix that stays sparse, and then takes so many bytes for each of those letters.
pub(crate) const BYTES_PER_LETTER: u64 = 96;
/// Each entry that fills in takes about so many more.
pub(crate) const BYTES_PER_ENTRY: u64 = 64;
/// Filling in may take so many times the effort of its round. With none to spare, witnesses come late.
pub(crate) const SLACK_FOR_FILL: u64 = 2;
/// Abelianising a link of a chain, for the cube of its number of generators. Measured on a
/// random presentation with 8 generators.
pub(crate) const WORK_PER_CUBED_GENERATOR: u64 = 4;
/// Presenting a subgroup of a chain, for each coset and each letter of the relators.
pub(crate) const WORK_TO_PRESENT_LETTER: u64 = 128;
/// Testing whether an action is faithful, for each of its points.
pub(crate) const WORK_PER_POINT: u64 = 128;

// Towards a finite order.

/// How many cyclic subgroups are tried, each with a third of the work of the one before.
pub(crate) const CYCLIC_SUBGROUPS: usize = 3;
/// They are chosen among so many generators and so many roots of power relators.
pub(crate) const MOST_CYCLIC_CANDIDATES: usize = 64;
/// A generator with no power relator is guessed to have this order.
pub(crate) const GUESSED_ORDER: u128 = 6;
/// The modified enumeration is slower than the plain, so it is kept for tables that took no more.
pub(crate) const MOST_COSETS_TO_REPEAT: u64 = 1 << 14;
/// Carrying a central kernel through a table, for each element and generator of the subgroup's image.
pub(crate) const WORK_PER_IMAGE_EDGE: u64 = 1 << 10;
/// Each search at a link of a chain gets one part in so many of the effort.
pub(crate) const LINK_SEARCH_PARTS: u64 = 16;
/// From this effort on, the presentation of a link is also searched for substitutions.
pub(crate) const EFFORT_TO_SEARCH_TIETZE: u64 = 1 << 24;
/// The presentation of a link counts as short up to so many times the size of the first.
pub(crate) const SHORT_LINK_GROWTH: u64 = 4;
/// The first counts as at least this size.
pub(crate) const LEAST_LINK_SIZE: u64 = 100;
/// An abelian quotient up to this order is passed in one step, which keeps presentations shorter.
pub(crate) const LARGEST_ABELIAN_STEP: usize = 1000;
/// A subgroup far down a chain is no witness if its generators have more letters than this.
pub(crate) const MOST_LETTERS_IN_WITNESS: usize = 1 << 22;
/// Below this order, plain enumeration proves a right guess at relators as quickly as a chain does.
pub(crate) const LEAST_ORDER_FOR_STAGES: u32 = 50_000;

// The survey of subgroups and quotients.

/// Beyond this index, only groups with very few subgroups can be searched at all.
pub(crate) const MAX_LOW_INDEX: usize = 256;
/// The bound for normal subgroups starts here, and at most doubles in each round.
pub(crate) const FIRST_NORMAL_INDEX: usize = 16;
/// It ends here.
pub(crate) const MAX_NORMAL_INDEX: usize = 1 << 14;
/// No round could pay for abelianising a subgroup of larger index.
pub(crate) const MAX_ABELIANISED_INDEX: usize = 1 << 20;
/// Orders of abelian groups are divided by the numbers up to this, to find their primes.
pub(crate) const LARGEST_TRIAL_DIVISOR: u32 = 1 << 10;
/// The first effort at which each degree of number field is searched for a representation. A failure
/// at degree 16 was measured at the work of a round of 2^28, and each doubling costs up to tenfold.
pub(crate) const FIELD_DEGREES: [(u64, usize); 4] =
    [(1 << 22, 8), (1 << 28, 16), (1 << 30, 32), (1 << 34, cosetta_l2_quotient::MAX_DEGREE)];
/// Only so many quotients PSL(2,q) over one field go on to be abelianised.
pub(crate) const MOST_ACTIONS_PER_FIELD: usize = 8;
/// The points of all the actions that are kept, for the other lane and for pictures.
pub(crate) const MOST_POINTS_KEPT: usize = 400;
/// Remarks of one kind beyond so many would bore a reader.
pub(crate) const MOST_REMARKS: usize = 8;
/// Nor are more fields listed than this.
pub(crate) const MOST_FIELDS_LISTED: usize = 12;

// The structure of a finite group.

/// Once there is a faithful action, a smaller one is sought up to this effort.
pub(crate) const EFFORT_TO_IMPROVE_ACTION: u64 = 1 << 24;
/// The search for a first one ends here, at orbits of some millions of points.
pub(crate) const MOST_EFFORT_FOR_ACTION: u64 = 1 << 30;
/// Each of its rounds tries so many classes of subgroups of low index,
pub(crate) const CLASS_TRIALS: usize = 200;
/// so many subgroups of each other kind,
pub(crate) const SUBGROUP_TRIALS: usize = 8;
/// and so many pairs of points for blocks.
pub(crate) const BLOCK_TRIALS: usize = 12;
/// A random generator of a subgroup has at most so many letters.
pub(crate) const LONGEST_RANDOM_WORD: u32 = 8;
/// A term of the derived series that costs more to abelianise is left to permutations.
pub(crate) const MOST_WORK_PER_TERM: u64 = 1 << 26;
/// A faithful action of larger degree is not written out in its finding.
pub(crate) const LARGEST_DEGREE_WRITTEN: usize = 64;

// Names.

/// Findings wait for the group's name until a round has this effort, some hundredths of a second.
pub(crate) const EFFORT_TO_WAIT_FOR_NAME: u64 = 1 << 24;
/// They wait for a faithful action too, if the order is at most this.
pub(crate) const LARGEST_ORDER_NAMED_FIRST: u32 = 1_000_000;
/// A larger quotient is named only if it is alternating or symmetric.
pub(crate) const LARGEST_QUOTIENT_NAMED: u32 = 100_000;
/// Only so many quotients are named in all, as each takes milliseconds.
pub(crate) const MOST_QUOTIENTS_NAMED: usize = 32;

// Elements.

/// Once a word is known not to be trivial, its order is sought up to this effort, a second or two.
pub(crate) const MOST_EFFORT_FOR_ELEMENT_ORDER: u64 = 1 << 28;
/// A finite group is searched for a faithful action if the word is still open at this effort.
pub(crate) const EFFORT_FOR_FAITHFUL_ACTION: u64 = 1 << 22;
/// A word is looked at in the abelianisation of subgroups up to this index.
pub(crate) const MAX_INDEX_FOR_ELEMENT: usize = 1 << 12;
/// Tracing it there, for each coset and each of its letters.
pub(crate) const WORK_TO_TRACE_LETTER: u64 = 64;
/// Reducing a word to its normal form, for each letter.
pub(crate) const WORK_TO_REDUCE_LETTER: u64 = 256;
