//! Which words can follow?

use super::ranking::{Breadth, ColumnId, Followers, Parser};
use crate::diagnostic::Error;
use crate::dictionary::WordId;
use crate::dictionary::split::Sense;
use crate::lattice::{Reading, Step};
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
    /// would first show them with no `model`.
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
    /// failing that, with prefixes, suffixes and punctuation split off.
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
        let mut places = vec![Arrivals::default(); reading.places.len()];
        places[0].is_start = true;
        let (mut columns, mut furthest) = (Vec::new(), 0);
        for (place, steps) in reading.places.iter().enumerate() {
            columns = places[place].columns(&mut parser, 0)?;
            if columns.is_empty() {
                continue;
            }
            furthest = place;
            let here = places[place].clone();
            for step in steps {
                let there = &mut places[step.to];
                if let Sense::Word(word) = step.sense {
                    there.words.extend(columns.iter().map(|&column| Arrival {
                        from: place,
                        column,
                        word,
                        step,
                    }));
                } else if step.sense == Sense::Skipped {
                    there.words.extend(&here.words);
                    there.is_start |= here.is_start;
                }
            }
        }
        // Where a mark at the end can be a word there, the text goes on from that word.
        let end = &places[reading.end()];
        let last_byte = reading
            .places
            .iter()
            .flatten()
            .filter(|step| step.sense != Sense::Skipped)
            .map(|step| step.end)
            .max();
        let with_mark = end.columns(&mut parser, last_byte.unwrap_or(0))?;
        let mut words = Vec::new();
        if let Some(&column) = with_mark.first().or(columns.first()) {
            let mut followers = Followers::new(&mut parser, column, Breadth::AllWords)?;
            while let Some((_, word)) = followers.next(&mut parser)? {
                words.push(self.dictionary.text(word).to_owned());
            }
        }
        let is_stuck = columns.is_empty() && parser.is_viable(Parser::START);
        Ok(Continuations {
            words,
            is_complete: columns.iter().any(|&column| parser.end(column).is_some()),
            unknown: reading.unknown().map(str::to_owned).collect(),
            dead_end: if is_stuck { words_past(furthest, &places, reading) } else { Vec::new() },
        })
    }
}

/// A word that leads to a place in the text.
#[derive(Clone, Copy)]
struct Arrival<'a> {
    from: usize,
    column: ColumnId,
    word: WordId,
    step: &'a Step,
}

/// The ways to reach a place in the text.
#[derive(Clone, Default)]
struct Arrivals<'a> {
    words: Vec<Arrival<'a>>,
    /// Skipping marks alone leads here.
    is_start: bool,
}

impl Arrivals<'_> {
    /// The columns here that still lead to a solution, by the ways that read at least so many bytes.
    fn columns(&self, parser: &mut Parser, bytes: usize) -> Result<Vec<ColumnId>, Limit> {
        let words = self.words.iter().filter(|arrival| arrival.step.end >= bytes);
        let steps: Vec<_> = words.map(|arrival| (arrival.column, arrival.word)).collect();
        let after_words = (!steps.is_empty()).then(|| parser.advance(&steps)).transpose()?;
        let columns = after_words.into_iter().chain((self.is_start && bytes == 0).then_some(Parser::START));
        Ok(columns.filter(|&column| parser.is_viable(column)).collect())
    }
}

/// The words of one way to a place, and the word after it.
fn words_past(mut place: usize, places: &[Arrivals], reading: &Reading) -> Vec<String> {
    let next = reading.places[place].iter().max_by_key(|step| step.end);
    let mut words = Vec::from_iter(next.map(|step| step.text.clone()));
    while let Some(arrival) = places[place].words.last() {
        words.push(arrival.step.text.clone());
        place = arrival.from;
    }
    words.reverse();
    words
}
