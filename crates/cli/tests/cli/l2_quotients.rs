//! `cosetta l2-quotients`.
