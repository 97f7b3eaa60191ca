//! Features, and the names that differ only in their values.

use std::ops::Range;

use super::Grammar;
use crate::dictionary::Category;

#[derive(Clone, Debug)]
pub(crate) struct Feature {
    pub name: String,
    pub values: Vec<String>,
}

/// What a name's brackets say about one feature.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Setting {
    pub feature: usize,
    /// `None` where the feature's own name stands.
    pub value: Option<usize>,
}

/// A name with brackets, such as `Noun[pl, Case]`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Term {
    /// The name without them.
    pub name: Category,
    /// In the order of the features.
    pub settings: Vec<Setting>,
}

/// `Noun[pl, acc]`, or just the name if there is nothing to put in brackets.
pub(crate) fn term_text(
    name: &str,
    settings: impl IntoIterator<Item = Setting>,
    features: &[Feature],
) -> String {
    let mut text = name.to_owned();
    for Setting { feature, value } in settings {
        text.push_str(if text.len() == name.len() { "[" } else { ", " });
        text.push_str(value.map_or(&features[feature].name, |value| &features[feature].values[value]));
    }
    if text.len() > name.len() {
        text.push(']');
    }
    text
}

/// A feature of a family, as one digit of the numbers of its members.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Axis {
    pub feature: usize,
    pub length: usize,
    /// How far apart two members are that differ by one value of this feature.
    pub stride: usize,
}

impl Axis {
    /// The value of the member that is this far from the first.
    pub fn value_at(self, offset: usize) -> usize {
        offset / self.stride % self.length
    }
}

/// How many combinations of values there are. Saturates rather than overflows.
pub(super) fn combinations(axes: &[Axis]) -> usize {
    axes.iter().fold(1, |count, axis| count.saturating_mul(axis.length))
}

/// `first`, and each member that differs from it only along the axes.
pub(super) fn members(first: usize, axes: &[Axis]) -> impl Iterator<Item = Category> {
    (0..combinations(axes)).map(move |mut number| {
        let mut member = first;
        for axis in axes.iter().rev() {
            member += number % axis.length * axis.stride;
            number /= axis.length;
        }
        Category::new(member)
    })
}

/// One written name, which has become a name for each combination of its features' values.
#[derive(Clone, Debug)]
pub(crate) struct Family {
    pub name: String,
    pub members: Range<usize>,
    pub axes: Vec<Axis>,
}

impl Family {
    pub fn agree(&self, one: Category, other: Category, axis: &Axis) -> bool {
        let [one, other] = [one, other].map(|member| axis.value_at(member.index() - self.members.start));
        one == other
    }

    /// The member's name with the values of just these axes.
    pub fn text<'a>(
        &self,
        member: usize,
        axes: impl IntoIterator<Item = &'a Axis>,
        features: &[Feature],
    ) -> String {
        let offset = member - self.members.start;
        let setting = |axis: &Axis| Setting { feature: axis.feature, value: Some(axis.value_at(offset)) };
        term_text(&self.name, axes.into_iter().map(setting), features)
    }
}

impl Grammar {
    pub fn family_of(&self, name: Category) -> Option<&Family> {
        let after = self.families.partition_point(|family| family.members.start <= name.index());
        self.families[..after].last().filter(|family| family.members.contains(&name.index()))
    }

    /// The same for all names that differ only in their values.
    pub fn first_of_family(&self, name: Category) -> Category {
        self.family_of(name).map_or(name, |family| Category::new(family.members.start))
    }

    /// The name without its values.
    pub fn bare_name(&self, name: Category) -> &str {
        self.family_of(name).map_or(&self.names[name].text, |family| &family.name)
    }
}
