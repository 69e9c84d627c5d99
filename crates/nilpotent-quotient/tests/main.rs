//! Checks against published values, formulas, coset enumeration, and each other.

mod nilpotent;
mod p_quotient;
mod polycyclic;
mod support;
