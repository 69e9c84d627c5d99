#![doc = include_str!("../README.md")]

mod commands;
mod error;
mod forms;
mod pages;

pub use commands::cosets::{Cosets, cosets, count_cosets};
pub use commands::draw::{DrawOptions, draw};
pub use commands::investigate::investigate;
pub use commands::l2_quotients::{
    InfiniteImage, L2Counts, check_l2_witness, l2_infinite_image, l2_quotients,
};
pub use commands::low_index::{LowIndexOptions, SubgroupClass, count_low_index, low_index};
pub use commands::multiplier::multiplier;
pub use commands::order::{Order, order};
pub use commands::present::{PresentOptions, present};
pub use commands::quotients::{
    FoundQuotient, NilpotentQuotientOptions, PQuotientOptions, nilpotent_quotient, p_quotient,
};
pub use commands::snf::{Hermite, NormalFormOptions, Smith, hermite, snf};
pub use commands::subgroup::{abelian, rewrite, simplify, subgroup};
pub use commands::verify::{Verdict, verify, verify_certificate};
pub use cosetta_control::{Control, Limits, Stop};
pub use cosetta_notation::Group;
pub use cosetta_subgroup::{
    AbelianImages, AbelianOptions, Abelianisation, PresentedSubgroup, Rewritten, SimplifiedGroup,
    Spelling, SubgroupGenerators, SubgroupOptions, SubgroupSpec,
};
pub use dashu_int::{IBig, UBig};
pub use error::Error;
pub use pages::{colouring_page, investigation_page};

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
pub use cosetta_subgroup as subgroup;
pub use cosetta_tietze as tietze;
pub use cosetta_todd_coxeter as todd_coxeter;
pub use cosetta_word as word;
