//! A spec compiled as far as its lattice, which is where every question starts.

use std::convert::Infallible;
use std::ops::ControlFlow;

use super::forest::Forest;
use crate::diagnostic::wording::{quoted, suggestion};
use crate::diagnostic::{Code, Diagnostic};
use crate::dictionary::Dictionary;
use crate::grammar::Cnf;
use crate::lattice::{Finder, Lattice, Reading, Shape, Stage, Walker};
use crate::limits::Limit;
use crate::pattern::Automaton;
use crate::spec::Spec;

pub(crate) struct Stages<'a> {
    pub spec: &'a Spec,
    pub automaton: Automaton,
    pub cnf: Cnf,
    /// With `--like` applied, in which case words with no letters are edges too.
    pub lattice: Lattice,
    /// Gives the words of the letter automaton's states, whatever their shape.
    pub finder: Finder<'a>,
    /// The shape, and the stage of it that each state of the lattice is at.
    pub(super) like: Option<(Shape, Vec<Stage>)>,
}

impl Spec {
    pub(crate) fn stages(&self) -> Result<Stages<'_>, Limit> {
        let ControlFlow::Continue(stages) = self.stages_unless(|_, _| None::<Infallible>)?;
        Ok(stages)
    }

    /// Stops short of the lattice if `answer` can do without it. With `--like`, it is not asked.
    pub(super) fn stages_unless<T>(
        &self,
        answer: impl FnOnce(&Cnf, &mut Walker) -> Option<T>,
    ) -> Result<ControlFlow<T, Stages<'_>>, Limit> {
        let automaton = Automaton::new(&self.patterns, &self.alphabet, &self.limits)?;
        let cnf = Cnf::new(&self.grammar, &self.dictionary);
        let mut walker = Walker::new(&automaton, &self.dictionary, |category| cnf.uses(category));
        if self.like.is_none()
            && let Some(answer) = answer(&cnf, &mut walker)
        {
            return Ok(ControlFlow::Break(answer));
        }
        let (lattice, like) = match self.shape_reading() {
            None => (Lattice::new(&mut walker, &self.limits)?, None),
            Some(reading) => {
                let shape = Shape::new(&reading, &self.limits)?;
                let (lattice, stages) = Lattice::like(&mut walker, &shape, &self.limits)?;
                (lattice, Some((shape, stages)))
            }
        };
        let finder = walker.into_finder();
        Ok(ControlFlow::Continue(Stages { spec: self, automaton, cnf, lattice, finder, like }))
    }

    /// A note for each word of the shape that the dictionary lacks, which leaves no solutions.
    pub(crate) fn unknown_in_shape(&self) -> Vec<Diagnostic> {
        let note = |word: &str| self.unknown_word(word).at_each(&self.like, "no sentence has this shape");
        self.shape_reading().map_or_else(Vec::new, |reading| reading.unknown().map(note).collect())
    }

    pub(crate) fn unknown_word(&self, word: &str) -> Diagnostic {
        let known = self.dictionary.entries().map(|(entry, _)| self.dictionary.word(entry));
        Diagnostic::new(Code::UnknownWord, format!("{} is not a usable word of the dictionary", quoted(word)))
            .notes_from(suggestion(word, known))
    }

    pub(crate) fn shape_reading(&self) -> Option<Reading> {
        Some(Reading::of_shape(self.like.as_ref()?.text(), &self.dictionary, &self.alphabet))
    }
}

impl<'a> Stages<'a> {
    pub(super) fn forest(&self) -> Result<Forest, Limit> {
        Forest::new(&self.cnf, &self.lattice, &self.spec.limits)
    }

    pub fn dictionary(&self) -> &'a Dictionary {
        &self.spec.dictionary
    }
}
