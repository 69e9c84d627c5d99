//! The numbers that decide how fast an enumeration is. None of them can change its result.
//!
//! Each says how it was chosen:
//!
//! - *fixtures*: by trial on the groups of `fixtures/cosets`;
//! - *families*: by trial on seeds 1 and 2 of `cargo xtask families`;
//! - *not tuned*: a first guess, which nothing has yet given a reason to change.
//!
//! *Work* is the enumerator's own clock, in units of about one look-up in the table.

// The race between HLT and the mixed strategy.

/// A round is this share of the work so far, within the two bounds. Longer rounds wait less at
/// their ends, and shorter ones follow a change of favourite sooner. Fixtures.
pub(crate) const ROUND_SHARE: u64 = 6;
pub(crate) const SHORTEST_ROUND: u64 = 1 << 15;
pub(crate) const LONGEST_ROUND: u64 = 1 << 25;
/// Below this much work, waking a second thread costs more than it saves. Fixtures.
pub(crate) const PARALLEL_WORK: u64 = 1 << 18;
/// While HLT has closed this share of its rows it defines few redundant cosets, and the mixed
/// strategy gets only one part of work for so many of HLT's. Fixtures; the families agree.
pub(crate) const THRIFTY_SHARE: f64 = 1.0 / 3.0;
pub(crate) const MIXED_HANDICAP: u64 = 6;
/// If that share grows by this factor while HLT's work doubles, its table is closing. Fixtures.
pub(crate) const CLOSING_UP: f64 = 1.12;
/// While a coset costs the mixed strategy less than the first number times what it costs HLT, HLT
/// gets one part of work for the second number of the other's. Fixtures.
pub(crate) const HLT_HANDICAPS: [(u64, u64); 2] = [(6, 12), (9, 3)];
/// Those handicaps hold in full for this much work, a millisecond or two. After that HLT's is at most
/// its bytes divided by the second number, or by so many times the other table's. Families.
pub(crate) const OPENING_WORK: u64 = 1 << 19;
pub(crate) const FREE_BYTES: u64 = 16 << 20;
pub(crate) const FREE_SIZE_RATIO: u64 = 3;
/// More pending coincidences than this are a collapse. Not tuned.
pub(crate) const COLLAPSE_QUEUE: usize = 1 << 10;

// Lifting the table of a cyclic subgroup.

/// A table that closes within this work, about a millisecond, is not worth lifting. Not tuned.
pub(crate) const WORK_BEFORE_LIFTING: u64 = 1 << 18;
/// Nor is one that would be only twice the size. Not tuned.
pub(crate) const LEAST_LIFTED_EXPONENT: usize = 3;
/// So many cyclic subgroups are tried. Abelian and metacyclic groups need two. Families.
pub(crate) const MOST_CYCLIC_SUBGROUPS: usize = 3;

// Trying the short relators alone.

/// The first trial has the relators of up to this length, and each later one those up to so many
/// times as long. Not tuned.
pub(crate) const FIRST_TRIAL_LENGTH: usize = 16;
pub(crate) const TRIAL_GROWTH: usize = 4;
/// A trial is made only if it leaves out at least so many letters, and so many times the letters
/// that it keeps. Ordinary presentations are far below the first. Not tuned.
pub(crate) const LEAST_DEFERRED_LETTERS: usize = 1 << 12;
pub(crate) const LEAST_DEFERRED_RATIO: usize = 4;
/// A trial may do this much work for each letter that it leaves out, which is what scanning those
/// letters at so many cosets would take. Not tuned.
pub(crate) const TRIAL_WORK_PER_LETTER: u64 = 32;

// The mixed strategy.

/// One definition in this many is made to close a relator, as in HLT. Fixtures.
pub(crate) const MIXED_SHARE: u64 = 8;
/// The same, when some relators give no deductions. With 4, Heisenberg groups took a third more
/// work and abelian groups hardly less. Fixtures and families.
pub(crate) const LONG_SHARE: u64 = 2;
/// A scan that defines nothing counts as this many definitions, so that closing fades where
/// deductions keep up. Fixtures.
pub(crate) const IDLE_SCAN_COST: u64 = 16;
/// A power with a larger exponent is closed as in HLT, and not scanned after each deduction. That
/// saves a fifth of the work for the Heisenberg group modulo 61. The value itself is not tuned.
pub(crate) const LONGEST_SCANNED_EXPONENT: usize = 31;
/// The same for a power of one letter, whose scans seldom deduce anything. Families.
pub(crate) const LONGEST_SCANNED_LETTER_POWER: usize = 8;

// Preferred definitions (Havas).

/// A gap gives a preferred definition if it has at most so many letters, and is at most this
/// fraction of its relator. Havas takes only gaps of two. Fixtures.
pub(crate) const WIDEST_GAP: usize = 16;
pub(crate) const GAP_SHARE: (usize, usize) = (3, 7);
/// How many gaps of each width are remembered. Most older ones have been filled. Not tuned.
pub(crate) const REMEMBERED_GAPS: usize = 256;

// HLT.

/// Some relators are closed ahead of the rest if the next is more than this many times as long.
/// The very shortest say too little by themselves, so they count as the second number. Fixtures.
pub(crate) const SCOUTED_JUMP: usize = 2;
pub(crate) const LEAST_COUNTED_LENGTH: usize = 8;
/// Those relators make one definition in this many. Families.
pub(crate) const SCOUT_SHARE: u64 = 2;
/// HLT looks ahead at this many live cosets, and whenever they have grown by this factor. Fixtures.
pub(crate) const FIRST_LOOKAHEAD: usize = 1 << 12;
pub(crate) const LOOKAHEAD_GROWTH: usize = 2;
/// Such a lookahead may spend this share of the work since the last, and earns the second number
/// for each coset that it frees. Most of its yield is in the first rows. Families.
pub(crate) const LOOKAHEAD_WORK_SHARE: u64 = 20;
pub(crate) const LOOKAHEAD_WORK_EARNED: u64 = 150;

// Surveys.

/// HLT surveys one row for so many live cosets, unless that comes to fewer than the second number.
/// Families, where any share from 32 to 1,024 did about as well.
pub(crate) const ROWS_PER_SURVEYED: usize = 64;
pub(crate) const LEAST_SURVEYED_ROWS: usize = 32;
/// A block has at most so many letters in all its loops, which bounds its time and memory. Not tuned.
pub(crate) const MOST_SURVEYED_LETTERS: usize = 1 << 20;
/// From this many live cosets a block has so many pieces, which threads can share. That saves about
/// a quarter of the time for Weyl groups, and in smaller tables it saved nothing. Fixtures.
pub(crate) const LEAST_SHARED_COSETS: usize = 1 << 20;
pub(crate) const SHARED_PIECES: usize = 16;
/// A relator with twins spreads no marks up to this length. Marks took half as long again for
/// Weyl groups. Fixtures.
pub(crate) const LONGEST_LEFT_TO_TWINS: usize = 8;

// Long relators.

/// A relator is long if it is a power with a larger exponent than this, or holds a power of more
/// letters than this. It then loses lookahead: with lower bounds, HLT defined three to six times
/// the cosets for Heisenberg groups and PSL(2,p). Families.
pub(crate) const LONGEST_SHORT_POWER: usize = 128;
/// The bound is lower for a power with only so few other letters, as in `a^b = a^67`, since then
/// deductions pass through it readily. Not tuned beyond metacyclic groups.
pub(crate) const FEW_OTHER_LETTERS: usize = 4;
pub(crate) const LONGEST_SHORT_SOLE_POWER: usize = 24;
/// Inside a long relator, a stretch counts as a power from this exponent, if its root has at most
/// so many letters. Not tuned.
pub(crate) const LEAST_INNER_EXPONENT: usize = 12;
pub(crate) const LONGEST_INNER_ROOT: usize = 32;
/// A long relator with more syllables than this is not scanned after deductions. Not tuned.
pub(crate) const MOST_SCANNED_SYLLABLES: usize = 32;
/// Traces of long powers that find nothing may take this much work for each coset. Not tuned.
pub(crate) const VAIN_WORK_PER_COSET: u64 = 8;

// The table.

/// It grows by half, within these bounds, so that new rows are used while still in the cache. It
/// also makes room for the longest relator, up to the third number of entries. Not tuned.
pub(crate) const LEAST_GROWTH: usize = 64;
pub(crate) const MOST_GROWTH: usize = 1 << 13;
pub(crate) const MOST_GROWTH_ENTRIES: usize = 1 << 22;
/// Address space is taken ahead of need, but at most this share of the spare memory. Not tuned.
pub(crate) const SPARE_SHARE: usize = 4;
/// When memory is full, compaction or a lookahead is worth its time if one row in this many is
/// dead or new. Not tuned.
pub(crate) const WORTHWHILE_SHARE: usize = 16;
/// The stack may hold this many deductions, or one for every so many rows. Beyond that they are
/// dropped, and a lookahead makes up for them. Not tuned.
pub(crate) const LEAST_DEDUCTIONS: usize = 1 << 16;
pub(crate) const ROWS_PER_DEDUCTION: usize = 4;

// Prefetching.

/// How far along the queue of coincidences each stage of prefetching is from the next. Not tuned.
pub(crate) const PREFETCH_STAGE: usize = 5;
/// The same for the queue of standardising, and for the findings of a survey. Not tuned.
pub(crate) const PREFETCH_DISTANCE: usize = 8;

// The measure of work. These are estimates, meant to make work follow time in every strategy.

/// A scan, besides its steps: both of its ends stop at an unpredictable place.
pub(crate) const SCAN_WORK: u64 = 4;
/// Entering a deduction or a coincidence that a survey has found.
pub(crate) const FORCED_WORK: u64 = 2;
/// Each column of a dead coset, and each of its entries that must move.
pub(crate) const WORK_PER_DEAD_COLUMN: u64 = 2;
pub(crate) const WORK_PER_DEAD_ENTRY: u64 = 3;
/// The work between two looks at the clock: well under a millisecond.
pub(crate) const SLICE: u64 = 1 << 16;
