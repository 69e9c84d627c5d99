//! The options that every command shares.
