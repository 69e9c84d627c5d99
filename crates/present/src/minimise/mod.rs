//! The search for the fewest generators and the fewest relators.
