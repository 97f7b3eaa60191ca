//! Resolves what stands in brackets, and gathers the mistakes.

use rustc_hash::FxHashMap;

use super::Features;
use super::strays::Strays;
use crate::diagnostic::wording::{counted, listed, quoted, suggestion};
use crate::diagnostic::{Code, Diagnostic};
use crate::grammar::Setting;
use crate::load::Modules;
use crate::source::Span;
use crate::syntax::{OPTIONAL_PART, ast};

/// A word file can have a mistake in every row, so only this many of each kind are reported.
const REPORTED: usize = 20;

/// How many uses of an undefined value are shown.
const USES_SHOWN: usize = 3;

struct Undefined {
    text: String,
    /// The name that it is first given to.
    name: String,
    /// The first few.
    places: Vec<Span>,
    uses: usize,
    /// It is in brackets that stand apart from their name, as an optional part does in EBNF.
    is_apart: bool,
}

pub(in crate::spec) struct Brackets<'a> {
    pub features: Features<'a>,
    undefined: Vec<Undefined>,
    undefined_numbers: FxHashMap<String, usize>,
    conflicts: Vec<Diagnostic>,
    strays: Strays<'a>,
}

impl<'a> Brackets<'a> {
    pub fn new(features: Features<'a>, modules: &'a Modules) -> Self {
        Self {
            strays: Strays::new(modules),
            features,
            undefined: Vec::new(),
            undefined_numbers: FxHashMap::default(),
            conflicts: Vec::new(),
        }
    }

    /// In the order of the features. What is wrong is noted and left out.
    pub fn settings(&mut self, term: &ast::Term) -> Vec<Setting> {
        let mut found: Vec<(Setting, &ast::Name)> = Vec::new();
        for written in &term.values {
            match self.features.meanings.get(written.value.as_str()) {
                Some(&(setting, _)) => found.push((setting, written)),
                None => self.note_undefined(written, term),
            }
        }
        found.sort_by_key(|(setting, _)| setting.feature);
        found.dedup_by(|second, first| {
            let is_same = first.0.feature == second.0.feature;
            if is_same && self.conflicts.len() < REPORTED && !self.features.is_incomplete {
                self.conflicts.push(self.conflict(term, *first, *second));
            }
            is_same
        });
        self.strays.note(&term.name, &found);
        found.into_iter().map(|(setting, _)| setting).collect()
    }

    fn note_undefined(&mut self, value: &ast::Name, term: &ast::Term) {
        let number = *self.undefined_numbers.entry(value.value.clone()).or_insert(self.undefined.len());
        if number == self.undefined.len() {
            let is_apart = term.span.text().split('[').next().is_some_and(|name| name.ends_with(' '));
            self.undefined.push(Undefined {
                text: value.value.clone(),
                name: term.name.value.clone(),
                places: Vec::new(),
                uses: 0,
                is_apart,
            });
        }
        let undefined = &mut self.undefined[number];
        undefined.uses += 1;
        undefined.places.extend((undefined.uses <= USES_SHOWN).then(|| value.span.clone()));
    }

    fn conflict(
        &self,
        term: &ast::Term,
        first: (Setting, &ast::Name),
        second: (Setting, &ast::Name),
    ) -> Diagnostic {
        let (name, feature) = (quoted(&term.name.value), quoted(&self.features.all[first.0.feature].name));
        let (message, hint) = match (first.0.value, second.0.value) {
            (one, other) if one == other => {
                (format!("{name} is given {} twice", quoted(&first.1.value)), "remove one".into())
            }
            (Some(_), Some(_)) => (
                format!("{name} is given two values of {feature}"),
                format!("write it once with each value, or leave {feature} out to allow every value"),
            ),
            _ => (
                format!("{name} is given both {feature} and one of its values"),
                format!("keep the value to require it, or {feature} to agree with the rest of the rule"),
            ),
        };
        Diagnostic::new(Code::ConflictingValues, message)
            .at(&second.1.span, "")
            .at(&first.1.span, "")
            .note(hint)
    }

    pub fn diagnostics(&mut self) -> Vec<Diagnostic> {
        let mut errors = std::mem::take(&mut self.conflicts);
        if self.features.is_incomplete {
            return errors;
        }
        errors.extend(self.strays.warnings(&self.features));
        let unreported = self.undefined.len().saturating_sub(REPORTED);
        for (index, value) in self.undefined.iter().enumerate().take(REPORTED) {
            let unshown = value.uses - value.places.len();
            let is_last = index + 1 == REPORTED && unreported > 0;
            errors.push(
                Diagnostic::new(
                    Code::UndefinedValue,
                    format!("no feature has the value {}", quoted(&value.text)),
                )
                .at_each(&value.places, "")
                .notes_from(self.hints(value))
                .notes_from(
                    (unshown > 0).then(|| format!("it is used in {}", counted(unshown, "more place"))),
                )
                .notes_from(is_last.then(|| format!("and so with {}", counted(unreported, "more value")))),
            );
        }
        errors
    }

    fn hints(&self, value: &Undefined) -> Vec<String> {
        let Features { all, meanings, .. } = &self.features;
        if let Some(own) = self.strays.bundled_features(&value.name) {
            let values = own.iter().flat_map(|&feature| &all[feature].values).map(String::as_str);
            let listing = || self.features.taken_by(&value.name, own);
            return vec![suggestion(&value.text, values).unwrap_or_else(listing)];
        }
        if let Some(suggestion) = suggestion(&value.text, meanings.keys().copied()) {
            return vec![suggestion];
        }
        let values = |feature: usize| listed(all[feature].values.iter().map(|value| quoted(value)), "and");
        let known = match &all[..] {
            [] => "declare a feature with its values, as in `feature Number = sg | pl;`".to_owned(),
            [only] => format!("the values of {} are {}", quoted(&only.name), values(0)),
            _ => format!("the features are {}", self.features.described(0..all.len())),
        };
        value.is_apart.then(|| OPTIONAL_PART.to_owned()).into_iter().chain([known]).collect()
    }
}
