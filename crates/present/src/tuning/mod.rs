//! Every number that steers the search, in a file for each part of the method.
//!
//! None of them bears on whether a result is right, only on how short it is and how long it takes.
//! Nearly all count work, not time, so that results do not depend on the machine or the threads.
//!
//! Where a number was derived or measured, its comment says how. Any other is a round number that
//! served on the groups in `fixtures/`, and has not been tuned.

pub(crate) mod chain;
pub(crate) mod contest;
pub(crate) mod improve;
pub(crate) mod minimise;
pub(crate) mod relators;
pub(crate) mod structure;

/// When presentations are compared, each relator counts as this many letters more. It is a
/// matter of taste: about the length of a short relator.
const LETTERS_PER_RELATOR: u64 = 10;

/// What is to be made small, given the length of each relator.
pub(crate) fn weight(lengths: impl IntoIterator<Item = u64>) -> u64 {
    lengths
        .into_iter()
        .map(|length| length.saturating_add(LETTERS_PER_RELATOR))
        .fold(0, u64::saturating_add)
}

/// The numbers that differ between the efforts.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Tuning {
    /// Short relators and an enumeration are tried if a cyclic subgroup has at most this index.
    pub direct_index: u64,
    /// A chain ends at a group in which a cyclic subgroup has at most this index.
    pub last_index: u64,
    /// The greatest index sought for one stage of a chain.
    pub stage_index: u64,
    /// Where the direct method is only one of several tried, the [`weight`] of the best so far.
    pub weight_to_beat: Option<u64>,
    /// The work that it may then spend on closing its first table.
    pub contest_work: u64,
    /// Whether the top stage of a chain takes short relators until an enumeration closes.
    pub enumerates_top: bool,
    /// A stage gives up at this many relators.
    pub most_relators: usize,
    /// How many subgroups are tried for a stage once one will do.
    pub subgroup_trials: usize,
    /// More generators than this are mostly of a Coxeter-like kind, for which the first uncoloured
    /// edge and the plain rule of colouring do well.
    pub most_generators_for_search: usize,
    /// How many uncoloured edges are compared for each new relator.
    pub edge_choices: usize,
    /// The largest ball in which words for a subgroup's elements are sought.
    pub word_ball: usize,
    /// Whether the general search for words is used too, in subgroups too large for that ball.
    pub searches_for_words: bool,
    /// The work for pruning one stage of a chain.
    pub recolour_work: u64,
    /// A pruning enumeration may hold this percentage of the index.
    pub room_percent: u64,
    /// And this many cosets more, which matters in tiny groups.
    pub spare_cosets: u64,
    /// If the short relators do not close a table of that size, they get one more try with up to
    /// this many spare cosets.
    pub second_try_cosets: u64,
    /// The work for pruning a small group is this many times that of one proof.
    pub prune_proofs: u64,
    /// But it is never more than this.
    pub most_prune_work: u64,
    /// Few exchanges of relators succeed, so they are tried only in tables of at most this many edges.
    pub exchange_edges: u64,
    /// The work for pruning and exchanging in those.
    pub exchange_work: u64,
    /// The work for shortening one stage.
    pub shorten_work: u64,
}

impl Tuning {
    pub(crate) const FAST: Self = Self {
        direct_index: 1000,
        last_index: 500,
        stage_index: 1000,
        weight_to_beat: None,
        enumerates_top: false,
        most_relators: usize::MAX,
        contest_work: 0,
        subgroup_trials: 12,
        most_generators_for_search: 12,
        edge_choices: 8,
        word_ball: 5000,
        searches_for_words: false,
        recolour_work: 0,
        room_percent: 200,
        spare_cosets: 200,
        second_try_cosets: 0,
        prune_proofs: 0,
        most_prune_work: 0,
        exchange_edges: 0,
        exchange_work: 0,
        shorten_work: 1 << 21,
    };

    pub(crate) const DEFAULT: Self = Self {
        direct_index: 60_000,
        last_index: 20_000,
        stage_index: 3000,
        weight_to_beat: None,
        enumerates_top: false,
        most_relators: usize::MAX,
        contest_work: 45_000_000,
        subgroup_trials: 150,
        most_generators_for_search: 12,
        edge_choices: 100,
        word_ball: 400_000,
        searches_for_words: true,
        recolour_work: 1 << 28,
        room_percent: 150,
        spare_cosets: 500,
        second_try_cosets: 30_000,
        prune_proofs: 25,
        most_prune_work: 60_000_000,
        exchange_edges: 1200,
        exchange_work: 24_000_000,
        shorten_work: 1 << 27,
    };

    /// For the chains that compete, of which all but one will lose. On groups of orders 400,000 to
    /// 10^10, these bounds saved about a quarter of the time, and hardly cost any length.
    pub(crate) const DEFAULT_CHAIN: Self = Self {
        direct_index: 0,
        last_index: 5000,
        recolour_work: 1 << 24,
        prune_proofs: 8,
        most_prune_work: 10_000_000,
        exchange_work: 2_000_000,
        ..Self::DEFAULT
    };

    /// For a chain whose top stage is enumerated. On 23 pairs of generators for M22, J2 and PSp(4,4),
    /// two such chains took a fifth less time than the direct method, for 6% fewer letters.
    pub(crate) const ENUMERATED_CHAIN: Self = Self {
        enumerates_top: true,
        contest_work: 30_000_000,
        spare_cosets: 20_000,
        prune_proofs: Self::DEFAULT.prune_proofs,
        most_prune_work: 12_000_000,
        ..Self::DEFAULT_CHAIN
    };

    /// The direct method's relators are the easiest to enumerate, so it gets some seconds.
    pub(crate) const ENUMERABLE: Self = Self {
        direct_index: 150_000,
        contest_work: 750_000_000,
        most_prune_work: 250_000_000,
        ..Self::DEFAULT
    };

    pub(crate) const BEST: Self = Self {
        direct_index: 600_000,
        last_index: 60_000,
        contest_work: 12_000_000_000,
        subgroup_trials: 600,
        edge_choices: 1000,
        word_ball: 1_500_000,
        room_percent: 600,
        spare_cosets: 30_000,
        prune_proofs: 60,
        most_prune_work: 10_000_000_000,
        exchange_edges: 100_000,
        exchange_work: 500_000_000,
        ..Self::DEFAULT
    };

    pub(crate) const BEST_CHAIN: Self = Self { direct_index: 0, prune_proofs: 20, ..Self::BEST };

    /// The cosets that an enumeration of this index may hold.
    pub(crate) fn most_cosets(&self, index: u64) -> usize {
        usize::try_from(
            (index.saturating_mul(self.room_percent) / 100).saturating_add(self.spare_cosets),
        )
        .unwrap_or(usize::MAX)
    }

    pub(crate) fn prunes(&self) -> bool {
        self.prune_proofs > 0
    }
}
