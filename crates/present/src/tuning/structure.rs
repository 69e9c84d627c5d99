//! Using the structure of a group.

/// Up to this order a piece is presented whole: the direct method takes milliseconds there, and
/// finds fewer relators than an extension has.
pub(crate) const SMALL_PIECE: u32 = 5000;
/// Up to this many bits of order, a piece that splits is also presented whole, to compare.
pub(crate) const COMPARED_BITS: usize = 40;
/// But not if its relators weigh this much on average, counting each generator as one letter. Such
/// relators are commutators or little more, and the other methods do not better them.
pub(crate) const LIGHT_RELATOR: u64 = 18;
/// Pieces are nested no deeper than this. Each takes four levels of a certificate's JSON, and
/// common readers stop at 128.
pub(crate) const DEEPEST_PIECE: usize = 24;
/// The greatest exponent of a word whose power is wanted. Certificates write powers out.
pub(crate) const GREATEST_EXPONENT: u64 = 5000;
/// A piece's words are compared with the quotients of two elements of a ball of this size.
pub(crate) const SHORTCUT_BALL: usize = 1500;

/// Below this degree, an alternating group has no presentation of Carmichael's kind.
pub(crate) const LEAST_DEGREE: usize = 5;
/// This many cyclic words are always searched for a 3-cycle and a long cycle.
pub(crate) const FEWEST_CYCLIC_WORDS: usize = 3000;
/// About one word in n gives each, on n points. The search gives up at this many times n.
pub(crate) const CYCLIC_WORDS_PER_POINT: usize = 40;
/// The best few of each are tried in pairs, since the word that aligns them counts too.
pub(crate) const FINALISTS: usize = 4;
/// The generators are written in this many ways, of which about half save a relator.
pub(crate) const TAIL_CHOICES: usize = 8;
/// This many cyclic words are searched for the standard generators of PSL(2,q).
pub(crate) const PROJECTIVE_WORDS: usize = 300;
/// A ball of pairs of points gives up at this many times the degree. About once the degree is expected.
pub(crate) const PAIRS_PER_POINT: usize = 64;

/// The powers of this many cyclic words are candidates to generate a normal subgroup.
pub(crate) const FACTOR_WORDS: usize = 1000;
/// Fewer are taken if their permutations would have more points than this together.
pub(crate) const FACTOR_POINTS: usize = 1 << 20;
/// Its generators are multiplied together into at most this many, if those still generate.
pub(crate) const MOST_PRODUCTS: usize = 4;
/// This many ways to share them out are tried for each number of products.
pub(crate) const PRODUCT_TRIALS: usize = 6;
/// A quotient that is known only by its action on cosets may have this many.
pub(crate) const MOST_QUOTIENT_POINTS: usize = 2000;
