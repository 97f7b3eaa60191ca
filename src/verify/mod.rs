//! Whether a given text is a solution, and where it goes wrong.
