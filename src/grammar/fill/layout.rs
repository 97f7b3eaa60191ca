//! Numbers the names of the filled grammar.

use std::cmp::Reverse;

use super::Terms;
use super::size::amount;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::wording::quoted;
use crate::dictionary::Category;
use crate::grammar::family::{Axis, Family, combinations};
use crate::grammar::{Grammar, Name, Setting};
use crate::limits::{Limit, Limits};

pub(super) struct Layout<'a> {
    pub written: &'a Grammar,
    terms: &'a Terms,
    /// For each written name. That of a term is empty, and one with no features has one member.
    families: Vec<Family>,
}

impl<'a> Layout<'a> {
    pub fn new(written: &'a Grammar, terms: &'a Terms, limits: &Limits) -> Result<Self, Diagnostic> {
        let mut features: Vec<Vec<usize>> = vec![Vec::new(); written.names.len()];
        for term in terms.values() {
            features[term.name].extend(term.settings.iter().map(|setting| setting.feature));
        }
        let mut layout = Self { written, terms, families: Vec::new() };
        let mut next: usize = 0;
        for (name, mut features) in written.categories().zip(features) {
            features.sort_unstable();
            features.dedup();
            let axes = layout.axes(&features);
            let size = if terms.contains_key(&name) { 0 } else { combinations(&axes) };
            let members = next..next.saturating_add(size);
            next = members.end;
            let text = if axes.is_empty() { String::new() } else { written.names[name].text.clone() };
            layout.families.push(Family { name: text, members, axes });
        }
        // Sums over the members must not overflow.
        layout.check(u32::MAX as usize, limits)?;
        Ok(layout)
    }

    /// The last feature changes fastest.
    fn axes(&self, features: &[usize]) -> Vec<Axis> {
        let mut stride: usize = 1;
        let axis = |&feature: &usize| {
            let length = self.written.features[feature].values.len();
            let axis = Axis { feature, length, stride };
            stride = stride.saturating_mul(length);
            axis
        };
        let mut axes: Vec<Axis> = features.iter().rev().map(axis).collect();
        axes.reverse();
        axes
    }

    /// Refuses if the names with features have more than `most` members in all.
    pub fn check(&self, most: usize, limits: &Limits) -> Result<(), Diagnostic> {
        let size = |name: Category| combinations(&self.families[name].axes);
        let with_features = || self.written.categories().filter(|&name| !self.families[name].axes.is_empty());
        let total = with_features().map(size).fold(0, usize::saturating_add);
        let Some(name) = with_features().min_by_key(|&name| Reverse(size(name))).filter(|_| total > most)
        else {
            return Ok(());
        };
        let uses = self.written.categories().filter(|&term| self.bare(term) == name);
        let fullest = uses.min_by_key(|&term| Reverse(self.settings(term).len())).unwrap_or(name);
        let text = quoted(&self.written.names[name].text);
        let label = format!("{text} has {} combinations of values", amount(size(name)));
        let in_all = (total > size(name)).then(|| format!("the names have {} in all", amount(total)));
        Err(Limit::Rules.refusal(limits).at(&self.written.names[fullest].span, label).notes_from(in_all))
    }

    /// The name of a term, or else the name itself.
    pub fn bare(&self, name: Category) -> Category {
        self.terms.get(&name).map_or(name, |term| term.name)
    }

    pub fn settings(&self, name: Category) -> &'a [Setting] {
        self.terms.get(&name).map_or(&[], |term| &term.settings)
    }

    pub fn family(&self, name: Category) -> &Family {
        &self.families[self.bare(name)]
    }

    /// The first member with the values that a name or term gives, and the axes that it leaves open.
    pub fn covered_by(&self, name: Category) -> (usize, Vec<Axis>) {
        let (family, settings) = (self.family(name), self.settings(name));
        let (mut first, mut open) = (family.members.start, Vec::new());
        for &axis in family.axes.iter().filter(|axis| axis.length > 1) {
            match settings
                .iter()
                .find(|setting| setting.feature == axis.feature)
                .and_then(|found| found.value)
            {
                Some(value) => first += value * axis.stride,
                None => open.push(axis),
            }
        }
        (first, open)
    }

    /// Every member of every family, with no alternatives yet.
    pub fn names(&self) -> Vec<Name> {
        let mut names = Vec::new();
        for (name, family) in self.written.names.iter().zip(&self.families) {
            names.extend(family.members.clone().map(|member| Name {
                text: match family.axes[..] {
                    [] => name.text.clone(),
                    _ => family.text(member, &family.axes, &self.written.features),
                },
                kind: name.kind,
                span: name.span.clone(),
                alternatives: Vec::new(),
            }));
        }
        names
    }

    pub fn into_families(mut self) -> Vec<Family> {
        self.families.retain(|family| !family.axes.is_empty());
        self.families
    }
}
