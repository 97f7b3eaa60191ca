//! Is this text a solution?

use std::fmt;

use super::fit::Fit;
use super::misfit::Patterns;
use super::readings::Readings;
use super::unusable::Unusable;
use super::{Verification, stuck, text_span};
use crate::answers::{Count, Sentence, count_parses};
use crate::chart::{Chart, Goal, Tuning};
use crate::diagnostic::{Diagnostic, Error};
use crate::dictionary::EntryId;
use crate::dictionary::Index;
use crate::grammar::Cnf;
use crate::lattice::Lattice;
use crate::limits::Limit;
use crate::pattern::Automaton;
use crate::source::Span;
use crate::spec::Spec;

/// A spec that is compiled once, to verify many texts.
pub struct Verifier<'a> {
    spec: &'a Spec,
    index: Index<'a>,
    patterns: Patterns<'a>,
    pub(crate) cnf: Cnf,
}

impl Spec {
    /// Says whether a text fits the pattern, whether it is grammatical, and in how many ways.
    ///
    /// The text is split at spaces. A piece matches words exactly; failing that, ignoring case;
    /// failing that, with prefixes, suffixes and punctuation split off. A shape given to
    /// [`Loader::like`](crate::Loader::like) plays no part.
    ///
    /// ```
    /// let spec = rcsc::Spec::parse(r#"pattern .{5}; grammar { S -> S S | "a"; }"#)?;
    /// let verification = spec.verify("A a a a a.")?;
    /// assert!(verification.is_solution());
    /// assert_eq!(verification.parses(), Some(&14.into()));
    /// assert!(!spec.verify("a a")?.fits());
    /// # Ok::<(), rcsc::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the work passes one of the [`Limits`](crate::Limits).
    pub fn verify(&self, text: &str) -> Result<Verification, Error> {
        self.verifier()?.verify(text)
    }

    /// Does the part of [`Spec::verify`] that is the same for every text.
    ///
    /// # Errors
    ///
    /// If the pattern passes one of the [`Limits`](crate::Limits).
    pub fn verifier(&self) -> Result<Verifier<'_>, Error> {
        let automaton = Automaton::new(&self.patterns, &self.alphabet, &self.limits)
            .map_err(|limit| self.refusal(limit))?;
        Ok(Verifier {
            spec: self,
            index: Index::new(&self.dictionary, &self.alphabet),
            patterns: Patterns::new(self, automaton),
            cnf: Cnf::new(&self.grammar, &self.dictionary),
        })
    }
}

impl Verifier<'_> {
    /// As [`Spec::verify`].
    ///
    /// # Errors
    ///
    /// If the work passes one of the [`Limits`](crate::Limits).
    pub fn verify(&self, text: &str) -> Result<Verification, Error> {
        Ok(Verification { text: text.to_owned(), ..self.verify_at(&text_span(text))? })
    }

    /// Diagnostics point into the text's own source.
    pub(crate) fn verify_at(&self, text: &Span) -> Result<Verification, Error> {
        self.judge(text).map_err(|limit| self.refusal(limit, text))
    }

    /// A grammatical reading: one that fits, if any does.
    pub(crate) fn grammatical_reading(&self, text: &Span) -> Result<Option<Sentence>, Error> {
        let find = || {
            let (strict, printed) = Readings::of(text.text(), &self.index, &self.spec.limits)?;
            let both = || [&strict].into_iter().chain(&printed);
            let fitting = both().map(|readings| self.solution(readings, &self.fit(readings, text)?, text));
            let any = both().map(|readings| self.witness(&readings.lattice(&self.spec.dictionary)));
            fitting.chain(any).find_map(Result::transpose).transpose()
        };
        let entries = find().map_err(|limit| self.refusal(limit, text))?;
        Ok(entries.map(|entries| Sentence::new(self.spec, &entries)))
    }

    fn refusal(&self, limit: Limit, text: &Span) -> Error {
        limit.refusal(&self.spec.limits).at(text, "").into()
    }

    /// What `print` made must be accepted, even where it reads as other words too.
    fn judge(&self, text: &Span) -> Result<Verification, Limit> {
        let (strict, printed) = Readings::of(text.text(), &self.index, &self.spec.limits)?;
        let first = self.judge_readings(&strict, text)?;
        let Some(printed) = printed.filter(|_| !first.is_solution) else { return Ok(first) };
        let second = self.judge_readings(&printed, text)?;
        Ok(if second.is_solution || first.is_grammatical() != Some(true) { second } else { first })
    }

    fn judge_readings(&self, readings: &Readings, text: &Span) -> Result<Verification, Limit> {
        let spec = self.spec;
        let (unusable, fit) = (Unusable::new(&self.index, readings, text), self.fit(readings, text)?);
        let mut found = Verification {
            text: text.text().to_owned(),
            is_solution: self.index.is_empty() && fit.fits(),
            fits: fit.fits(),
            parses: (!self.index.is_empty()).then(|| Count::from(0)),
            unknown: unusable.unknown.iter().map(|word| word.text().to_owned()).collect(),
            sentence: None,
            diagnostics: unusable.diagnostics(spec),
        };
        if !found.fits && unusable.foreign.is_empty() {
            found.diagnostics.extend(self.misfit(&fit, text));
        }
        if self.index.is_empty() || !unusable.is_empty() {
            return Ok(found);
        }
        let lattice = readings.lattice(&spec.dictionary);
        let parses = found.parses.insert(count_parses(&self.cnf, &lattice, &spec.limits)?);
        if parses.is_zero() {
            found.diagnostics.push(stuck::explain(spec, &self.cnf, readings, &lattice, text));
        } else if found.fits {
            found.sentence =
                self.solution(readings, &fit, text)?.map(|entries| Sentence::new(spec, &entries));
            found.is_solution = found.sentence.is_some();
            if !found.is_solution {
                let grammatical = readings.only(&self.witness(&lattice)?.unwrap_or_default());
                let misfit = self.misfit(&self.fit(&grammatical, text)?, text);
                let note = "another reading of the text fits, but that one is not grammatical";
                found.diagnostics.extend(misfit.map(|misfit| misfit.note(note)));
            }
        }
        Ok(found)
    }

    /// A reading that fits and is grammatical. Where `print` would put a full stop in place of a
    /// skipped `?`, one that keeps the text's marks comes first.
    fn solution(&self, readings: &Readings, fit: &Fit, text: &Span) -> Result<Option<Vec<EntryId>>, Limit> {
        if !self.spec.dictionary.print.is_plain()
            && let Some(fullest) = readings.fullest(text.text())
            && let Some(entries) = self.witness(&self.fit(&fullest, text)?.lattice(self.spec))?
        {
            return Ok(Some(entries));
        }
        self.witness(&fit.lattice(self.spec))
    }

    fn fit<'r>(&self, readings: &'r Readings, text: &Span) -> Result<Fit<'r>, Limit> {
        Fit::new(self.spec, &self.patterns.automaton, readings, text.text())
    }

    fn misfit(&self, fit: &Fit, text: &Span) -> Option<Diagnostic> {
        self.patterns.misfit(&fit.furthest()?, text)
    }

    fn witness(&self, lattice: &Lattice) -> Result<Option<Vec<EntryId>>, Limit> {
        let limits = &self.spec.limits;
        Chart::new(&self.cnf, lattice, Goal::OneSolution, Tuning::default(), limits)?.witness(limits)
    }
}

impl fmt::Debug for Verifier<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Verifier").field("spec", self.spec).finish_non_exhaustive()
    }
}
