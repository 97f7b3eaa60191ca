//! Why a spec has no solution, and what would give it one.
