//! Causes and repairs against brute force.
