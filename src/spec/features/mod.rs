//! The features that a spec declares, and what the words in a name's brackets mean.

mod brackets;
mod category;
mod strays;

use std::collections::BTreeSet;
use std::sync::Arc;

use rustc_hash::FxHashMap;

pub(super) use brackets::Brackets;
pub(super) use category::bare_name;
pub(crate) use category::parse_term;

use crate::diagnostic::wording::{listed, quoted};
use crate::diagnostic::{Code, Diagnostic};
use crate::grammar::{Feature, Setting};
use crate::load::Modules;
use crate::source::Span;
use crate::syntax::ast;

#[derive(Default)]
pub(super) struct Features<'a> {
    pub all: Vec<Feature>,
    declarations: Vec<&'a ast::Feature>,
    /// Each value and each feature's name, and where it is declared.
    meanings: FxHashMap<&'a str, (Setting, &'a Span)>,
    /// Something that could declare a value was not read, or was refused.
    is_incomplete: bool,
}

impl<'a> Features<'a> {
    pub fn new(modules: &'a Modules, diagnostics: &mut Vec<Diagnostic>) -> Self {
        let is_incomplete = modules.files().any(|file| file.damage.hides_features);
        let mut features = Self { is_incomplete, ..Self::default() };
        for written in modules.files().flat_map(|file| &file.features) {
            features.declare(written, diagnostics);
        }
        features
    }

    /// Whether brackets in a word file's categories are just part of their names.
    pub fn are_absent(&self) -> bool {
        self.all.is_empty() && !self.is_incomplete
    }

    /// Each with its values.
    fn described(&self, features: impl Iterator<Item = usize>) -> String {
        let declaration = |Feature { name, values }: &Feature| format!("{name} = {}", values.join(" | "));
        listed(features.map(|feature| quoted(&declaration(&self.all[feature]))), "and")
    }

    fn taken_by(&self, name: &str, features: &BTreeSet<usize>) -> String {
        if features.is_empty() {
            return format!("{} takes no values", quoted(name));
        }
        format!("{} takes {}", quoted(name), self.described(features.iter().copied()))
    }

    fn declare(&mut self, written: &'a ast::Feature, diagnostics: &mut Vec<Diagnostic>) {
        let feature = self.all.len();
        if let Some(&(Setting { feature: first, value: None }, _)) =
            self.meanings.get(written.name.value.as_str())
        {
            let error = repeated(self.declarations[first], written);
            self.is_incomplete |= error.is_some();
            return diagnostics.extend(error);
        }
        self.declarations.push(written);
        self.all.push(Feature { name: written.name.value.clone(), values: Vec::new() });
        diagnostics.extend(self.define(&written.name, Setting { feature, value: None }).err());
        for (index, value) in written.values.iter().enumerate() {
            self.all[feature].values.push(value.value.clone());
            diagnostics.extend(self.define(value, Setting { feature, value: Some(index) }).err());
        }
    }

    fn define(&mut self, name: &'a ast::Name, new: Setting) -> Result<(), Diagnostic> {
        let &mut (old, place) = self.meanings.entry(&name.value).or_insert((new, &name.span));
        if old == new {
            return Ok(());
        }
        self.is_incomplete = true;
        let text = quoted(&name.value);
        let [first, second] = [old, new].map(|setting| quoted(&self.all[setting.feature].name));
        let rename = || {
            Some(format!(
                "rename one, since {} has to say which it means",
                quoted(&format!("Name[{}]", name.value))
            ))
        };
        let (message, hint) = match (old.value, new.value) {
            (Some(_), Some(_)) if old.feature == new.feature => {
                (format!("{first} has the value {text} twice"), None)
            }
            (Some(_), Some(_)) => (format!("{text} is a value of both {first} and {second}"), rename()),
            _ => (format!("{text} is both a feature and a value"), rename()),
        };
        let error = Diagnostic::new(Code::DuplicateDefinition, message);
        Err(error.at(&name.span, "here again").at(place, "first here").notes_from(hint))
    }
}

/// Files that do not import each other may each declare a feature, if they agree on its values.
fn repeated(first: &ast::Feature, again: &ast::Feature) -> Option<Diagnostic> {
    let values = |feature: &ast::Feature| {
        let mut values: Vec<String> = feature.values.iter().map(|value| value.value.clone()).collect();
        values.sort_unstable();
        values
    };
    let hint = if Arc::ptr_eq(&first.name.span.source, &again.name.span.source) {
        "list all its values in one statement"
    } else if values(first) == values(again) {
        return None;
    } else {
        "two files may declare one feature only with the same values"
    };
    let message = format!("the feature {} is declared twice", quoted(&first.name.value));
    let error = Diagnostic::new(Code::DuplicateDefinition, message);
    Some(error.at(&again.name.span, "here again").at(&first.name.span, "first here").note(hint))
}
