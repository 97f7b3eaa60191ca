//! A text as runs over a spec's alphabet.

use crate::alphabet::Block;
use crate::diagnostic::{Code, Diagnostic, Error};
use crate::source::{Source, Span};
use crate::spec::Spec;

/// A text that was given directly, in a form that diagnostics can point into.
pub(crate) fn text_span(text: &str) -> Span {
    Source::new("<text>", text).whole()
}

impl Spec {
    /// The letter-level run-length encoding of a text. Only the alphabet plays a part.
    ///
    /// ```
    /// let spec = rcsc::Spec::parse(r#"alphabet { A = "ab"; B = "cde"; }"#)?;
    /// let blocks = spec.encode("aabccdd")?;
    /// assert_eq!((blocks[1].class(), blocks[1].letters()), ("B", "ccdd"));
    /// assert_eq!(rcsc::RunVector::from_blocks(&blocks).to_string(), "A:3 B:4");
    /// # Ok::<(), rcsc::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the spec has no classes, or a letter of the text is in none of them.
    pub fn encode(&self, text: &str) -> Result<Vec<Block>, Error> {
        if self.alphabet.classes().is_empty() {
            return Err(Diagnostic::new(
                Code::UndefinedClass,
                "an encoding needs classes, and this spec has none",
            )
            .note("define them in `alphabet`, or add a line such as `use vowel_consonant;`")
            .into());
        }
        Ok(self.alphabet.blocks(self.alphabet.letters_in(&text_span(text))?.chars()))
    }

    /// The letters of a text: those of its entries if it is a solution, and otherwise its own.
    pub(crate) fn letters_of(&self, text: &str) -> Result<Vec<char>, Error> {
        let letters = match self.verify(text)?.sentence() {
            Some(sentence) => sentence.spellings.concat(),
            None => self.alphabet.letters_in(&text_span(text))?,
        };
        Ok(letters.chars().collect())
    }
}
