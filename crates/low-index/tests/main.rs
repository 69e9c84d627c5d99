//! The search against published counts, brute force and its own unrestricted listing.

mod brute_force;
mod order;
mod published;
mod restricted;
mod support;
