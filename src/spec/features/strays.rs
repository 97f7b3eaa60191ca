//! Finds a name of a bundled language that is given the wrong one of that language's features.
//!
//! That is valid, but its words then take every value of the feature that was meant.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashMap;

use super::Features;
use crate::diagnostic::wording::quoted;
use crate::diagnostic::{Code, Diagnostic};
use crate::grammar::Setting;
use crate::load::Modules;
use crate::source::Span;
use crate::syntax::ast;

pub(super) struct Strays<'a> {
    modules: &'a Modules,
    /// The features that bundled text gives to each of its names.
    bundled: FxHashMap<String, BTreeSet<usize>>,
    /// Where other text first gives a name a feature.
    others: BTreeMap<(String, usize), Span>,
}

impl<'a> Strays<'a> {
    pub fn new(modules: &'a Modules) -> Self {
        Self { modules, bundled: FxHashMap::default(), others: BTreeMap::new() }
    }

    pub fn note(&mut self, name: &ast::Name, settings: &[(Setting, &ast::Name)]) {
        if self.modules.has_bundled(&name.span) {
            let features = settings.iter().map(|(setting, _)| setting.feature);
            return self.bundled.entry(name.value.clone()).or_default().extend(features);
        }
        for (setting, written) in settings {
            self.others.entry((name.value.clone(), setting.feature)).or_insert_with(|| written.span.clone());
        }
    }

    /// `None` unless the name is a bundled one.
    pub fn bundled_features(&self, name: &str) -> Option<&BTreeSet<usize>> {
        self.bundled.get(name)
    }

    pub fn warnings(&self, features: &Features) -> Vec<Diagnostic> {
        let warning = |((name, feature), place): (&(String, usize), &Span)| {
            let declared = &features.declarations[*feature].name;
            let is_bundled = self.modules.has_bundled(&declared.span);
            let own = self.bundled.get(name).filter(|own| is_bundled && !own.contains(feature))?;
            let feature = quoted(&declared.value);
            let message = format!("the bundled {} does not have the feature {feature}", quoted(name));
            let warning = Diagnostic::new(Code::StrayFeature, message);
            Some(warning.at(place, format!("this belongs to {feature}")).note(features.taken_by(name, own)))
        };
        self.others.iter().filter_map(warning).collect()
    }
}
