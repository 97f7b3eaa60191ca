//! Tests that run the `rcsc` program. They are one crate, so that it is linked once.

mod explanations;
mod paper;
mod run;
mod solutions;
