//! The question behind `cosetta l2-quotients`.
