//! Causes, repairs, warnings, and the pages of `rcsc explain`.

mod causes;
mod pages;
mod warnings;
