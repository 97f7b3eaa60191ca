//! Tests that run the `rcsc` program. They are one crate, so that it is linked once.
#![allow(clippy::disallowed_methods, clippy::disallowed_macros)]

mod arabic;
mod cases;
mod check;
mod docs;
mod encodings;
mod english;
mod errors;
mod explanations;
mod fmt;
mod imports;
mod language;
mod limits;
mod lsp;
mod models;
mod paper;
mod rerank;
mod run;
mod solutions;
mod starting;
mod testing;
mod watch;
mod word_files;
