#![doc = include_str!("../README.md")]

mod ball;
mod certificate;
mod cosets;
mod cycle;
mod direct;
mod explain;
mod factorise;
mod generated;
mod involutions;
mod minimise;
mod options;
mod over_subgroup;
mod plan;
mod presented;
mod proof;
mod prune;
mod search;
mod short_relators;
mod shorten;
mod single;
mod spelling;
mod stages;
mod suborbits;
mod tuning;

pub use certificate::{Certificate, Certified, Rejection, Unreadable};
pub use explain::Step;
pub use options::{Effort, Method, Options};
pub use presented::{Error, Presented, present};
