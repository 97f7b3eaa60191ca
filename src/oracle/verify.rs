//! `verify` and `show cnf` against brute force.
