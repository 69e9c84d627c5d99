//! Quotients against brute force and published counts; witnesses against explicit matrices.

mod brute_force;
mod infinite;
mod published;
mod support;
