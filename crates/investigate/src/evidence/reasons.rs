//! Why a group is finite, infinite or larger than another, and why a word is trivial or not.

use schemars::JsonSchema;
use serde::Serialize;

use super::values::{Cycles, Invariants, Natural, Simplification, Subgroup};

/// How the order of a finite group is proved.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[serde(tag = "method", rename_all = "kebab-case")]
#[non_exhaustive]
pub enum FiniteReason {
    /// The generators commute, so the group is its own abelianisation.
    Abelian {
        /// The number of generators, after any simplification.
        generators: usize,
    },
    /// The presentation is polycyclic and consistent.
    Polycyclic,
    /// It is a spherical Coxeter group.
    Coxeter {
        /// The type of each component of the diagram, such as `B3`.
        types: Vec<String>,
    },
    /// It is a spherical triangle group, of index 2 in a Coxeter group.
    Triangle {
        /// The orders of `a`, `b` and their product.
        orders: [Option<Natural>; 3],
        /// The type of each component of that Coxeter group's diagram.
        types: Vec<String>,
    },
    /// The cosets of a cyclic subgroup were enumerated.
    CyclicSubgroup {
        /// The word that generates it.
        generator: String,
        /// Its index.
        index: usize,
        /// Its order.
        subgroup_order: Natural,
    },
    /// Each subgroup of a chain was presented from the one before.
    SubgroupChain {
        /// The index of each in the one before.
        indices: Vec<usize>,
        /// The order of the last.
        last_order: Natural,
    },
    /// Subgroups on ever fewer generators bound the order, and an action attains the bound.
    GeneratorSubsets {
        /// A bound for the index of each in the one before.
        indices: Vec<Natural>,
        /// The number of points of the action.
        degree: usize,
    },
    /// The cosets of a subgroup that centralises an involution were enumerated. The conjugates of
    /// the involution generate the group, so the kernel of the action on the cosets is central.
    CentralKernel {
        /// The involution.
        involution: String,
        /// The words that generate the subgroup.
        generators: Vec<String>,
        /// Its index.
        index: usize,
        /// The order of the kernel.
        kernel_order: Natural,
    },
    /// The Schreier-Sims algorithm was run on a faithful action.
    SchreierSims {
        /// The number of points.
        degree: usize,
    },
    /// The normal forms were counted.
    NormalForms {
        /// What defines them.
        normal_forms: NormalForms,
    },
}

/// How a group is proved infinite.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[serde(tag = "method", rename_all = "kebab-case")]
#[non_exhaustive]
pub enum InfiniteReason {
    /// The group, or a subgroup of finite index, maps onto Z.
    Abelianisation {
        /// The subgroup.
        subgroup: Subgroup,
        /// Its abelianisation.
        invariants: Invariants,
    },
    /// It is a Coxeter group with a subdiagram that is not spherical.
    Coxeter {
        /// The reflections of that subdiagram.
        reflections: Vec<String>,
    },
    /// It is a Euclidean or hyperbolic triangle group.
    Triangle {
        /// The orders of `a`, `b` and their product; null for infinity.
        orders: [Option<Natural>; 3],
    },
    /// A normal subgroup has arbitrarily large p-quotients.
    GolodShafarevich {
        /// The subgroup.
        subgroup: Subgroup,
        /// The prime p.
        prime: u32,
        /// The ranks of the first layers of its lower exponent-p central series.
        ranks: Vec<usize>,
        /// The subgroup in the simplified presentation, if there is one.
        #[serde(skip_serializing_if = "Option::is_none")]
        simplified_subgroup: Option<Subgroup>,
    },
    /// An element has infinite order in a representation into PSL(2) over a number field.
    Psl2Representation {
        /// The representation, as `l2-quotients --check` takes it.
        representation: String,
        /// A bound for the degree of the field of traces.
        degree: usize,
        /// The element.
        element: String,
    },
    /// A product of the given matrices has infinite order.
    MatrixOrder {
        /// The product.
        element: String,
    },
    /// There are infinitely many normal forms.
    NormalForms {
        /// What defines them.
        normal_forms: NormalForms,
    },
}

/// A proof that a group is infinite, with the presentation that it is about.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct InfinityProof {
    /// The proof.
    #[serde(flatten)]
    pub reason: InfiniteReason,
    /// If the proof is about a simpler presentation, that one and the map to it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub simplification: Option<Box<Simplification>>,
}

/// A solution of the word problem.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[serde(tag = "structure", rename_all = "kebab-case")]
#[non_exhaustive]
pub enum NormalForms {
    /// A confluent rewriting system, from Knuth-Bendix completion.
    RewritingSystem {
        /// The number of rules.
        rules: usize,
    },
    /// A verified shortlex automatic structure.
    Automatic {
        /// The number of states of the word acceptor.
        acceptor_states: usize,
    },
}

/// How a group is proved larger than a known quotient of it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[serde(tag = "method", rename_all = "kebab-case")]
#[non_exhaustive]
pub enum LargerReason {
    /// Its own order was found.
    Order {
        /// That order.
        order: Natural,
    },
    /// The order of its abelianisation does not divide the known order.
    Abelianisation {
        /// The order of the abelianisation.
        order: Natural,
    },
    /// The index of a subgroup does not divide the known order.
    Subgroup {
        /// The index.
        index: Natural,
    },
    /// It acts on the cosets of several subgroups at once as a larger group.
    JointAction {
        /// A lower bound for the order of that group.
        order_at_least: Natural,
    },
}

/// How a word is proved trivial.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum TrivialReason {
    /// It cancels freely, once its powers are reduced by the orders that the relators state.
    Cancellation,
    /// It was multiplied out in the given permutations or matrices.
    Evaluation,
    /// Rules that follow from the relators rewrite it to the empty word.
    Rewriting,
    /// It closes in a coset enumeration of the trivial subgroup.
    Enumeration,
    /// It is trivial in an action that is proved faithful.
    FaithfulAction,
    /// The group is abelian, and the word is trivial in the abelianisation.
    Abelian,
}

/// An image of the group in which a word is seen to be non-trivial, or of infinite order.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[serde(tag = "method", rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Image {
    /// The given permutations or matrices themselves.
    Evaluation {
        /// The value of the word, in plain notation.
        value: String,
    },
    /// A group of permutations.
    Permutations {
        /// The image of each generator.
        permutations: Vec<Cycles>,
        /// The image of the word.
        value: Cycles,
    },
    /// The abelianisation of the group, or of a subgroup that holds a conjugate of a power of the word.
    Abelianisation {
        /// The subgroup.
        subgroup: Subgroup,
        /// Its abelianisation.
        invariants: Invariants,
    },
    /// The largest nilpotent quotient of some class.
    NilpotentQuotient {
        /// The class.
        class: usize,
    },
    /// The group itself, through its normal forms.
    NormalForms {
        /// What defines them.
        normal_forms: NormalForms,
        /// The normal form of the word; for infinite order, that of a conjugate of a power, all of
        /// whose powers are normal forms too. It is written out in the given generators.
        normal_form: String,
    },
}

impl From<InfiniteReason> for InfinityProof {
    fn from(reason: InfiniteReason) -> Self {
        Self { reason, simplification: None }
    }
}
