//! One module per question.

mod abelian;
mod cosets;
mod draw;
mod investigate;
mod l2_quotients;
mod low_index;
mod multiplier;
mod nilpotent_quotient;
mod order;
mod p_quotient;
mod present;
mod rewrite;
mod simplify;
mod snf;
mod subgroup;
mod verify;

pub use self::abelian::*;
pub use self::cosets::*;
pub use self::draw::*;
pub use self::investigate::*;
pub use self::l2_quotients::*;
pub use self::low_index::*;
pub use self::multiplier::*;
pub use self::nilpotent_quotient::*;
pub use self::order::*;
pub use self::p_quotient::*;
pub use self::present::*;
pub use self::rewrite::*;
pub use self::simplify::*;
pub use self::snf::*;
pub use self::subgroup::*;
pub use self::verify::*;
