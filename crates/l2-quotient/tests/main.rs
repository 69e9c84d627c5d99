//! Quotients against brute force and published counts; witnesses, true and false.

mod brute_force;
mod infinite;
mod published;
mod support;
