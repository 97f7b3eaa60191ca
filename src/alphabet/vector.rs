//! Partition-level run-length vectors, and the two maps between them and arrangements.

use std::fmt;

use super::Block;
use crate::diagnostic::wording::quoted;
use crate::diagnostic::{Code, Diagnostic, Error};

/// Runs that say only which class they are from and how long they are. Neighbours differ in class.
///
/// ```
/// let vector = rcsc::RunVector::from_arrangement(["A", "A", "B", "A"]);
/// assert_eq!(vector.to_string(), "A:2 B:1 A:1");
/// assert!(vector.arrangement().eq(["A", "A", "B", "A"]));
/// assert_eq!(vector, rcsc::RunVector::new([("A", 2), ("B", 1), ("A", 1)])?);
/// # Ok::<(), rcsc::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct RunVector {
    runs: Vec<(String, usize)>,
}

impl RunVector {
    /// The vector of these classes and lengths.
    ///
    /// # Errors
    ///
    /// If a length is 0, or two neighbours are of one class.
    pub fn new(runs: impl IntoIterator<Item = (impl Into<String>, usize)>) -> Result<Self, Error> {
        let runs: Vec<(String, usize)> =
            runs.into_iter().map(|(class, length)| (class.into(), length)).collect();
        if let Some(index) = runs.iter().position(|&(_, length)| length == 0) {
            let message = format!("a run has one position or more, and run {} has none", index + 1);
            return Err(Diagnostic::new(Code::BadArgument, message).into());
        }
        if let Some(index) = runs.windows(2).position(|pair| pair[0].0 == pair[1].0) {
            let ((class, first), (_, second)) = (&runs[index], &runs[index + 1]);
            let message = format!("runs {} and {} are both of class {}", index + 1, index + 2, quoted(class));
            let joined = quoted(&format!("{class}:{}", first.saturating_add(*second)));
            let note = format!("neighbouring runs differ in class; write these two as {joined}");
            return Err(Diagnostic::new(Code::BadArgument, message).note(note).into());
        }
        Ok(Self { runs })
    }

    /// The paper's map φ: gathers the class of each position into runs.
    pub fn from_arrangement(classes: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        let mut runs: Vec<(String, usize)> = Vec::new();
        for class in classes {
            match runs.last_mut() {
                Some((last, length)) if last == class.as_ref() => *length += 1,
                _ => runs.push((class.as_ref().to_owned(), 1)),
            }
        }
        Self { runs }
    }

    /// Forgets the letters of a letter-level encoding.
    pub fn from_blocks(blocks: &[Block]) -> Self {
        Self::from_arrangement(
            blocks.iter().flat_map(|block| std::iter::repeat_n(block.class(), block.length())),
        )
    }

    /// The class and the length of each run.
    pub fn runs(&self) -> impl ExactSizeIterator<Item = (&str, usize)> {
        self.runs.iter().map(|(class, length)| (class.as_str(), *length))
    }

    /// The paper's map ψ: the class of each position.
    pub fn arrangement(&self) -> impl Iterator<Item = &str> {
        self.runs().flat_map(|(class, length)| std::iter::repeat_n(class, length))
    }
}

/// As `rcsc grl decode` reads it: `A:3 B:4`.
impl fmt::Display for RunVector {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let runs: Vec<String> = self.runs().map(|(class, length)| format!("{class}:{length}")).collect();
        formatter.write_str(&runs.join(" "))
    }
}
