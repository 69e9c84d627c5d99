//! Dropping, exchanging, shortening and respelling relators.

/// The attempts in a round of pruning. Only the first success counts, so wider rounds repeat work.
pub(crate) const ATTEMPTS_PER_ROUND: usize = 2;
/// Pruning ends when this many rounds have had no success.
pub(crate) const FAILED_ROUNDS: usize = 3;
/// A proof scans each rotation of each relator at each coset, for about this many steps.
pub(crate) const STEPS_PER_SCAN: u64 = 4;
/// Rotations beyond this many are mostly of commutators that cannot go, so they earn no more work.
pub(crate) const MOST_COUNTED_ROTATIONS: u64 = 100;
/// HLT defines cosets more cheaply than Felsch, and may hold this many times more.
pub(crate) const HLT_ROOM: usize = 3;
/// How many more relators are taken from the ball, to be offered in exchange.
pub(crate) const SPARE_RELATORS: usize = 40;
/// Bounds the letters that Dehn's algorithm adds to one stage of a certificate.
pub(crate) const MOST_RECORDED_LETTERS: usize = 1 << 19;
/// Longer relators are not shortened: checking one replacement can take quadratic time.
pub(crate) const LONGEST_SHORTENED: usize = 4000;
/// Longer roots are not searched for a commutator, which takes cubic time.
pub(crate) const LONGEST_COMMUTATOR: usize = 48;
/// Longer roots are not compared in every rotation, which takes quadratic time.
pub(crate) const LONGEST_ROTATED: usize = 2000;
