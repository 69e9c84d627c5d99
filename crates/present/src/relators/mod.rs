//! Finding relators for a group that is small enough to treat in one piece.
//!
//! [`single`] is Cannon's method, which holds the whole Cayley graph. [`direct`] needs only a ball
//! of it: [`short`] lists the ball's loops, and [`enumerate`] takes them until they suffice.

pub(crate) mod direct;
pub(crate) mod enumerate;
pub(crate) mod short;
pub(crate) mod single;
