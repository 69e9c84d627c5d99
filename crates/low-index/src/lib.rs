#![doc = include_str!("../README.md")]

mod class;
mod generators;
mod grid;
mod leaf;
mod loops;
mod pace;
#[cfg(target_arch = "x86_64")]
mod packed;
mod partial;
mod rivals;
mod rules;
mod scanned;
mod schedule;
mod search;
mod shard;
mod summary;
mod walk;

pub use class::Class;
pub use generators::Generators;
pub use search::Search;
pub use shard::{Shard, ShardError};
pub use summary::{End, Summary};
