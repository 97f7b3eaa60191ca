//! Counts, lists, samples and next words against brute force.
