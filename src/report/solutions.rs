//! Counts and lists of solutions.
