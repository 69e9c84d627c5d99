#![doc = include_str!("../README.md")]

mod action;
mod commands;
mod error;
mod presented;
mod subgroup_spec;

pub use commands::*;
pub use cosetta_control::{Control, Limits, Stop};
pub use cosetta_notation::Group;
pub use dashu_int::{IBig, UBig};
pub use error::Error;
pub use subgroup_spec::*;

pub use cosetta_cayley_graph as cayley_graph;
pub use cosetta_colouring as colouring;
pub use cosetta_control as control;
pub use cosetta_draw as draw;
pub use cosetta_investigate as investigate;
pub use cosetta_l2_quotient as l2_quotient;
pub use cosetta_low_index as low_index;
pub use cosetta_matrix as matrix;
pub use cosetta_multiplier as multiplier;
pub use cosetta_nilpotent_quotient as nilpotent_quotient;
pub use cosetta_notation as notation;
pub use cosetta_perm as perm;
pub use cosetta_present as present;
pub use cosetta_reidemeister as reidemeister;
pub use cosetta_schreier_sims as schreier_sims;
pub use cosetta_smith_normal_form as smith_normal_form;
pub use cosetta_tietze as tietze;
pub use cosetta_todd_coxeter as todd_coxeter;
pub use cosetta_word as word;
