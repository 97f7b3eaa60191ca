//! Finds the part of a pattern that a letter breaks.
//!
//! The automaton says exactly which letter is wrong, but has lost the pattern's shape. So the
//! pattern is matched again, part by part, to see which parts are tried on that letter.

use std::collections::BTreeSet;

use super::fit::Spelled;
use crate::pattern::{Form, LetterSet, Pattern};
use crate::source::{Span, Spanned};

/// Past this many steps, the pattern as a whole takes the blame.
const MOST_WORK: usize = 10_000_000;

/// Counts of letters.
type Places = BTreeSet<usize>;

pub(super) struct Suspect {
    pub span: Span,
    pub demand: Demand,
}

/// What a part of the pattern wanted at the wrong letter.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Demand {
    Letter,
    /// A letter for this position of a circle, counted from 1.
    Position(usize),
    /// The first letter, or a later one, of this run, counted from 1.
    Run {
        number: usize,
        is_first: bool,
    },
    Word,
    Absence,
    /// No more letters.
    End,
    Unclear,
}

/// `wrong` counts the letters that fit. It is all of them if the words are too short.
pub(super) fn suspects(pattern: &Pattern, words: &[Spelled], wrong: usize) -> Vec<Suspect> {
    let (mut letters, mut boundaries) = (Vec::new(), Places::from([0]));
    for word in words {
        letters.extend(word.letters.chars());
        boundaries.insert(letters.len());
    }
    letters.truncate(wrong + 1);
    let mut search = Search { letters, boundaries, wrong, suspects: Vec::new(), passes: 0, work: 0 };
    let ends = search.ends(pattern, &Places::from([0]));
    let whole = |demand| vec![Suspect { span: pattern.span.clone(), demand }];
    match search.suspects.len() {
        _ if search.work > MOST_WORK => whole(Demand::Unclear),
        0 => whole(if ends.contains(&wrong) { Demand::End } else { Demand::Unclear }),
        _ => search.suspects,
    }
}

struct Search {
    /// Up to the wrong one.
    letters: Vec<char>,
    boundaries: Places,
    wrong: usize,
    suspects: Vec<Suspect>,
    /// How many parts have matched the wrong letter.
    passes: usize,
    work: usize,
}

impl Search {
    /// Where matches that begin at the starts can end.
    fn ends(&mut self, pattern: &Pattern, starts: &Places) -> Places {
        self.work += starts.len() + 1;
        if starts.is_empty() || self.work > MOST_WORK {
            return Places::new();
        }
        let (span, each) = (&pattern.span, starts.iter().copied());
        match &pattern.value {
            Form::Letter(set) => each
                .filter(|&at| self.take(at, |letter| set.contains(letter), span, Demand::Letter))
                .map(|at| at + 1)
                .collect(),
            Form::Sequence(parts) => {
                parts.iter().fold(starts.clone(), |places, part| self.ends(part, &places))
            }
            Form::Either(parts) => parts.iter().flat_map(|part| self.ends(part, starts)).collect(),
            Form::Repeat(inner, bounds) => {
                let mut newest = (0..bounds.min).fold(starts.clone(), |places, _| self.ends(inner, &places));
                let (mut all, mut count) = (newest.clone(), bounds.min);
                while !newest.is_empty() && bounds.max != Some(count) {
                    newest = self.ends(inner, &newest).into_iter().filter(|&end| all.insert(end)).collect();
                    count += 1;
                }
                all
            }
            Form::Positions { choices, picks } => {
                picks.iter().zip(1..).fold(starts.clone(), |places, (&pick, number)| {
                    let before = self.suspects.len();
                    let ends = self.ends(&choices[pick as usize], &places);
                    let letters =
                        self.suspects[before..].iter_mut().filter(|suspect| suspect.demand == Demand::Letter);
                    letters.for_each(|suspect| suspect.demand = Demand::Position(number));
                    ends
                })
            }
            Form::Runs { lengths, classes, first } => {
                each.filter_map(|at| self.runs(lengths, classes, *first, at)).collect()
            }
            Form::All(parts) => each.flat_map(|at| self.all(parts, at)).collect(),
            Form::Not(inner) => each.flat_map(|at| self.not(inner, span, at)).collect(),
            Form::Word(inner) => each.filter_map(|at| self.word(inner, span, at)).collect(),
        }
    }

    /// Tries one letter.
    fn take(&mut self, at: usize, test: impl Fn(char) -> bool, span: &Span, demand: Demand) -> bool {
        let is_taken = self.letters.get(at).is_some_and(|&letter| test(letter));
        if at == self.wrong {
            self.judge(is_taken, span, demand);
        }
        is_taken
    }

    fn judge(&mut self, has_passed: bool, span: &Span, demand: Demand) {
        self.passes += usize::from(has_passed);
        self.suspects.extend((!has_passed).then(|| Suspect { span: span.clone(), demand }));
    }

    /// Matches from one start and leaves no trace. Gives the ends, and the suspects unless some
    /// way through the part got past the wrong letter.
    fn aside(&mut self, pattern: &Pattern, at: usize) -> (Places, Option<Vec<Suspect>>) {
        let (suspects, passes) = (self.suspects.len(), self.passes);
        let ends = self.ends(pattern, &Places::from([at]));
        let has_passed = std::mem::replace(&mut self.passes, passes) > passes;
        (ends, Some(self.suspects.split_off(suspects)).filter(|_| !has_passed))
    }

    fn runs(
        &mut self,
        lengths: &[Spanned<u64>],
        classes: &[LetterSet],
        first: Option<usize>,
        mut at: usize,
    ) -> Option<usize> {
        let class_of = |letter| classes.iter().position(|class| class.contains(letter));
        let mut class = None;
        for (length, number) in lengths.iter().zip(1..) {
            for index in 0..length.value {
                let test = |letter| match (index, class) {
                    (0, None) => first.is_none() || class_of(letter) == first,
                    _ => (class_of(letter) == class) == (index > 0),
                };
                self.work += 1;
                if self.work > MOST_WORK
                    || !self.take(at, test, &length.span, Demand::Run { number, is_first: index == 0 })
                {
                    return None;
                }
                class = class_of(self.letters[at]);
                at += 1;
            }
        }
        Some(at)
    }

    fn all(&mut self, parts: &[Pattern], at: usize) -> Places {
        let (ends, suspects): (Vec<_>, Vec<_>) = parts.iter().map(|part| self.aside(part, at)).unzip();
        let failures: Vec<Vec<Suspect>> = suspects.into_iter().flatten().collect();
        self.passes += usize::from(failures.is_empty());
        // A part that is over before the wrong letter leaves the others no say.
        if failures.iter().all(|suspects| !suspects.is_empty()) {
            self.suspects.extend(failures.into_iter().flatten());
        }
        ends.into_iter().reduce(|first, second| &first & &second).unwrap_or_default()
    }

    fn not(&mut self, inner: &Pattern, span: &Span, at: usize) -> Places {
        let (barred, _) = self.aside(inner, at);
        if at <= self.wrong {
            self.judge(!barred.contains(&self.letters.len()), span, Demand::Absence);
        }
        self.work += self.letters.len() - at;
        (at..=self.letters.len()).filter(|end| !barred.contains(end)).collect()
    }

    fn word(&mut self, inner: &Pattern, span: &Span, at: usize) -> Option<usize> {
        let end = self.boundaries.range(at + 1..).next().copied().filter(|_| self.boundaries.contains(&at));
        let (ends, suspects) = self.aside(inner, at);
        let holds_wrong = end.map_or(at == self.wrong, |end| (at..end).contains(&self.wrong));
        match suspects.filter(|suspects| end.is_some() && !suspects.is_empty()) {
            _ if !holds_wrong => {}
            Some(suspects) => self.suspects.extend(suspects),
            None => self.judge(end.is_some_and(|end| ends.contains(&end)), span, Demand::Word),
        }
        end.filter(|end| ends.contains(end))
    }
}
