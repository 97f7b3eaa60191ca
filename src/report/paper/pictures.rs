//! The paper's figures: what goes where in the picture of a circle or a partition.

use super::svg::{Figure, Seat};
use super::{circle, partition};
use crate::alphabet::Alphabet;
use crate::circle::{Circle, Fate, Partition};
use crate::diagnostic::wording::counted;
use crate::diagnostic::{Code, Diagnostic, Error};
use crate::limits::{DRAWN_POSITIONS, fixed_refusal};
use crate::spec::Spec;
use crate::verify::text_span;

fn check_size(size: usize) -> Result<(), Diagnostic> {
    match size {
        ..=DRAWN_POSITIONS => Ok(()),
        _ => Err(fixed_refusal("the circle is larger than", DRAWN_POSITIONS, "positions for a picture")),
    }
}

/// The turn of each position, given the positions in turn. Positions count from 0, and turns from 1.
fn turns(size: usize, order: impl Iterator<Item = usize>) -> Vec<Option<usize>> {
    let mut turns = vec![None; size];
    order.zip(1..).for_each(|(position, turn)| turns[position] = Some(turn));
    turns
}

impl Circle {
    /// A picture of the positions, with the start and the order of removal marked.
    ///
    /// # Errors
    ///
    /// If there are over 2,000 positions.
    pub fn to_svg(&self) -> Result<String, Error> {
        let mut figure = self.figure()?;
        if !self.removed().is_empty() {
            figure.key = "Outer numbers give the order of removal.";
        }
        Ok(figure.svg())
    }

    /// The same picture with a text's letters on the positions, in shapes that show their classes.
    ///
    /// ```
    /// let spec = rcsc::Spec::parse("use straight_curved;")?;
    /// let svg = rcsc::Circle::new(8, 6, 4)?.to_svg_with(&spec, "We burden")?;
    /// assert!(svg.contains(">W</text>"));
    /// # Ok::<(), rcsc::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If a letter is in no class, there is not one for each position, or there are over 2,000.
    pub fn to_svg_with(&self, spec: &Spec, text: &str) -> Result<String, Error> {
        let (letters, alphabet) = (spec.letters_of(text)?, &spec.alphabet);
        check_length(self.size(), &letters, text)?;
        let mut figure = Figure { sentence: text.to_owned(), ..self.figure()? };
        let has_classes = !alphabet.classes().is_empty();
        for (seat, &letter) in figure.seats.iter_mut().zip(&letters) {
            seat.note = Some(std::mem::replace(&mut seat.label, capital(letter, alphabet).into()));
            seat.class = alphabet.class_of(letter).unwrap_or(seat.class);
        }
        if has_classes {
            figure.classes = alphabet.classes().iter().map(|class| class.name.clone()).collect();
        }
        if !self.removed().is_empty() {
            figure.key = "Filled shapes are removed, in the order of the outer numbers.";
        }
        Ok(figure.svg())
    }

    fn figure(&self) -> Result<Figure, Diagnostic> {
        check_size(self.size())?;
        let turns = turns(self.size(), self.removed().iter().map(|position| position - 1));
        let seat = |(index, turn): (usize, Option<usize>)| Seat {
            label: (index + 1).to_string(),
            class: turn.is_some().into(),
            is_filled: turn.is_some(),
            turn,
            note: None,
        };
        Ok(Figure {
            seats: turns.into_iter().enumerate().map(seat).collect(),
            classes: [Fate::Kept, Fate::Removed].map(|fate| fate.to_string()).into(),
            sentence: String::new(),
            caption: circle::caption(self),
            key: "",
        })
    }
}

/// Each position takes one letter.
pub(crate) fn check_length(size: usize, letters: &[char], text: &str) -> Result<(), Diagnostic> {
    if letters.len() == size {
        return Ok(());
    }
    let message = format!(
        "the text has {}, and the circle has {}",
        counted(letters.len(), "letter"),
        counted(size, "position")
    );
    Err(Diagnostic::new(Code::BadArgument, message).at(&text_span(text), ""))
}

/// The paper draws capitals, and it is they that are straight or curved.
fn capital(letter: char, alphabet: &Alphabet) -> char {
    letter.to_uppercase().next().filter(|&capital| alphabet.folded(capital) == letter).unwrap_or(letter)
}

impl Partition {
    /// A picture of the objects, with a shape for each group and the order of the visits marked.
    ///
    /// # Errors
    ///
    /// If there are over 2,000 objects.
    pub fn to_svg(&self) -> Result<String, Error> {
        check_size(self.task.size)?;
        let turns = turns(self.task.size, self.order.iter().copied());
        let seats =
            self.arrangement().into_iter().zip(turns).zip(1..).map(|((group, turn), object): (_, usize)| {
                Seat {
                    label: object.to_string(),
                    class: group - 1,
                    is_filled: false,
                    turn,
                    note: Some(format!("G{group}")),
                }
            });
        let figure = Figure {
            seats: seats.collect(),
            classes: (1..=self.task.groups).map(|group| format!("group {group}")).collect(),
            sentence: String::new(),
            caption: partition::caption(self),
            key: "Outer numbers give the order of the visits, without dummies.",
        };
        Ok(figure.svg())
    }
}
