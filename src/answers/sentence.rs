//! A solution, in words and in blocks.

use std::fmt;
use std::ops::Range;

use crate::alphabet::Block;
use crate::dictionary::EntryId;
use crate::spec::Spec;

/// A sentence that the grammar derives and the pattern matches.
#[derive(Clone, Debug, PartialEq)]
pub struct Sentence {
    words: Vec<String>,
    /// The letters of each word.
    pub(crate) spellings: Vec<String>,
    text: String,
    /// The bytes of the text that each word takes.
    pub(crate) extents: Vec<Range<usize>>,
    blocks: Vec<Block>,
    score: Option<f64>,
}

impl Sentence {
    pub(crate) fn new(spec: &Spec, entries: &[EntryId]) -> Self {
        let words: Vec<String> =
            entries.iter().map(|&entry| spec.dictionary.word(entry).to_owned()).collect();
        let spellings: Vec<String> =
            entries.iter().map(|&entry| spec.dictionary.letters(entry).to_owned()).collect();
        let blocks = spec.alphabet.blocks(spellings.iter().flat_map(|letters| letters.chars()));
        let (text, extents) = spec.dictionary.print.text(&words);
        Self { text, extents, words, spellings, blocks, score: None }
    }

    pub(crate) fn with_score(self, score: Option<f64>) -> Self {
        Self { score, ..self }
    }

    /// The words, as the dictionary has them.
    pub fn words(&self) -> &[String] {
        &self.words
    }

    /// The words joined for reading, as the spec's `print` says.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The letters in runs of one class each. A spec with no classes gives none.
    pub fn blocks(&self) -> &[Block] {
        &self.blocks
    }

    /// The natural logarithm of the weight of its heaviest parse, if it was ranked by weights as
    /// [`Spec::list`] ranks. With a `model`, it is the model's log probability and a share of that.
    pub fn score(&self) -> Option<f64> {
        self.score
    }
}

impl fmt::Display for Sentence {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.text)
    }
}
