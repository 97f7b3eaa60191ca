//! Which words can follow?

use super::ranking::{Breadth, Followers, Parser};
use crate::diagnostic::Error;
use crate::lattice::{Piece, Reading};
use crate::limits::Limit;
use crate::spec::Spec;
use crate::syntax::literal::composed;

/// The ways to go on from the beginning of a sentence.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Continuations {
    words: Vec<String>,
    is_complete: bool,
    pub(crate) unknown: Vec<String>,
    /// For a dead end: the shortest beginning of the text that no solution has.
    pub(crate) dead_end: Vec<String>,
}

impl Continuations {
    /// Exactly the words after which a solution still exists, in the order that [`Spec::list`]
    /// would first show them.
    pub fn words(&self) -> &[String] {
        &self.words
    }

    /// Whether the text is a solution already.
    pub fn is_complete(&self) -> bool {
        self.is_complete
    }

    /// Whether no solution starts with the text.
    pub fn is_dead_end(&self) -> bool {
        self.words.is_empty() && !self.is_complete
    }
}

impl Spec {
    /// The words that can follow a text and still lead to a solution.
    ///
    /// The text is split at spaces. A piece matches words exactly; failing that, ignoring case;
    /// failing that, with the punctuation around it split off.
    ///
    /// ```
    /// let spec = rcsc::Spec::parse(r#"pattern .{5}; dictionary { W = "go" | "on" | "far" | "away"; }"#)?;
    /// assert_eq!(spec.next_words("")?.words(), ["far", "go", "on"]);
    /// assert_eq!(spec.next_words("Go")?.words(), ["far"]);
    /// assert!(spec.next_words("go far")?.is_complete());
    /// assert!(spec.next_words("away")?.is_dead_end());
    /// # Ok::<(), rcsc::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the work passes one of the [`Limits`](crate::Limits).
    pub fn next_words(&self, text: &str) -> Result<Continuations, Error> {
        self.continuations(&Reading::of_text(&composed(text), &self.dictionary, &self.alphabet))
            .map_err(|limit| self.refusal(limit))
    }

    fn continuations(&self, reading: &Reading) -> Result<Continuations, Limit> {
        let mut parser = Parser::new(self.stages()?)?;
        if parser.best_cost().is_some_and(|cost| !cost.is_within(self.limits.words)) {
            return Err(Limit::Words);
        }
        // For each place between pieces, the words that end there.
        let mut steps = vec![Vec::new(); reading.pieces.len() + 1];
        let (mut column, mut texts, mut viable) = (Parser::START, Vec::new(), 0);
        // The start is no column's step, so after opening marks it is tried by itself.
        let mut has_only_marks = true;
        // Where the last piece is a mark that can be a word there, the text goes on from that word.
        let mut after_mark = None;
        for (place, piece) in reading.pieces.iter().enumerate() {
            if let Piece::Text(text, words) = piece {
                texts.push(text.clone());
                for origin in
                    [column].into_iter().chain((has_only_marks && place > 0).then_some(Parser::START))
                {
                    words.iter().for_each(|&(word, length)| steps[place + length].push((origin, word)));
                }
            }
            has_only_marks &= reading.is_optional(place);
            after_mark = None;
            if reading.is_optional(place) {
                let as_word = parser.advance(&steps[place + 1])?;
                after_mark = parser.is_viable(as_word).then_some(as_word);
                let skipping = steps[place].clone();
                steps[place + 1].extend(skipping);
            }
            column = parser.advance(&steps[place + 1])?;
            viable = if parser.is_viable(column) { place + 1 } else { viable };
        }
        let (mut words, mut followers) =
            (Vec::new(), Followers::new(&mut parser, after_mark.unwrap_or(column), Breadth::AllWords)?);
        while let Some((_, word)) = followers.next(&mut parser)? {
            words.push(self.dictionary.text(word).to_owned());
        }
        let has_solutions = parser.is_viable(Parser::START);
        texts.truncate(if has_solutions && !parser.is_viable(column) { viable + 1 } else { 0 });
        Ok(Continuations {
            words,
            is_complete: parser.end(column).is_some(),
            unknown: reading.unknown().map(str::to_owned).collect(),
            dead_end: texts,
        })
    }
}
