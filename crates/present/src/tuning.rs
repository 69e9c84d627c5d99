//! How hard each part of the search tries. All bounds count work, never time, so results do not
//! depend on the machine or the threads.

#[derive(Clone, Copy, Debug)]
pub(crate) struct Tuning {
    /// A group is presented directly if a cyclic subgroup has at most this index.
    pub direct_index: u64,
    /// A chain ends at a group in which a cyclic subgroup has at most this index.
    pub last_index: u64,
    /// The greatest index sought for one stage of a chain.
    pub stage_index: u64,
    /// How many subgroups are tried for a stage once one will do.
    pub subgroup_trials: usize,
    /// How many uncoloured edges are compared for each new relator.
    pub edge_choices: usize,
    /// The largest ball searched for relators to offer to a stage.
    pub stage_ball: usize,
    /// A pruning enumeration may hold this many times the index, and `spare_cosets` more.
    pub overshoot: u64,
    pub spare_cosets: u64,
    /// The work for pruning one stage is this many times that of one proof, and `spare_work` more.
    pub prune_proofs: u64,
    pub spare_work: u64,
    /// The work for shortening one stage.
    pub shorten_work: u64,
}

impl Tuning {
    pub const FAST: Self = Self {
        direct_index: 3000,
        last_index: 1000,
        stage_index: 1000,
        subgroup_trials: 12,
        edge_choices: 8,
        stage_ball: 300,
        overshoot: 2,
        spare_cosets: 200,
        prune_proofs: 0,
        spare_work: 0,
        shorten_work: 1 << 21,
    };

    pub const DEFAULT: Self = Self {
        direct_index: 150_000,
        last_index: 20_000,
        stage_index: 3000,
        subgroup_trials: 150,
        edge_choices: 100,
        stage_ball: 100_000,
        overshoot: 3,
        spare_cosets: 1000,
        prune_proofs: 12,
        spare_work: 3_000_000,
        shorten_work: 1 << 27,
    };

    pub const BEST: Self = Self {
        direct_index: 600_000,
        last_index: 60_000,
        subgroup_trials: 600,
        edge_choices: 1000,
        stage_ball: 400_000,
        overshoot: 6,
        spare_cosets: 30_000,
        prune_proofs: 60,
        spare_work: 500_000_000,
        ..Self::DEFAULT
    };

    /// The cosets that an enumeration of this index may hold.
    pub fn most_cosets(&self, index: u64) -> usize {
        usize::try_from(index.saturating_mul(self.overshoot).saturating_add(self.spare_cosets))
            .unwrap_or(usize::MAX)
    }

    pub fn prunes(&self) -> bool {
        self.prune_proofs > 0
    }
}
