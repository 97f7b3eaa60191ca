//! Alternatives made ready for filling: each name is a sum over variables.

use rustc_hash::FxHashMap;

use super::layout::Layout;
use super::overlap::{Spread, spreads};
use crate::dictionary::Category;
use crate::grammar::family::{Axis, combinations};
use crate::grammar::{Alternative, Item, ItemKind, visit_names};
use crate::source::Span;
use crate::syntax::ast::Bounds;

/// All the rules of one written name.
pub(super) struct Rules<'a> {
    pub name: Category,
    /// The left side of each template.
    pub heads: Vec<Use>,
    pub choice: Choice<'a>,
}

/// The alternatives of a name or of a group.
pub(super) struct Choice<'a> {
    pub templates: Vec<Template<'a>>,
    /// Whether two fillings can be alike.
    pub may_overlap: bool,
}

pub(super) struct Template<'a> {
    /// It is filled once for each combination of their values.
    pub variables: Vec<Variable>,
    pub parts: Vec<(Part<'a>, &'a Span)>,
    /// That of all the alternatives that one filling stands for.
    pub weight: f64,
    pub span: &'a Span,
}

/// A feature's name has the feature's number. Others stand for a feature that was left out.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Variable {
    pub number: usize,
    pub length: usize,
}

pub(super) enum Part<'a> {
    Name(Use),
    Group(Choice<'a>),
    Repeat(Box<(Part<'a>, &'a Span)>, Bounds),
}

/// A name or a term, in one place.
pub(super) struct Use {
    pub written: Category,
    /// The member that it means when every variable is 0.
    pub first: usize,
    /// The axes that follow a variable.
    pub bound: Vec<(usize, Axis)>,
    /// The axes that take any value.
    pub free: Vec<Axis>,
    /// The same for uses with the same free axes.
    pub free_number: usize,
}

pub(super) struct Templates<'a> {
    layout: &'a Layout<'a>,
    variable_count: usize,
    free_numbers: FxHashMap<Vec<Axis>, usize>,
}

impl<'a> Templates<'a> {
    pub fn new(layout: &'a Layout<'a>) -> Self {
        Self { layout, variable_count: layout.written.features.len(), free_numbers: FxHashMap::default() }
    }

    pub fn variable_count(&self) -> usize {
        self.variable_count
    }

    pub fn rules(&mut self) -> Vec<Rules<'a>> {
        let written = self.layout.written;
        let mut by_name = vec![Vec::new(); written.names.len()];
        for head in written.categories() {
            let alternatives = written.names[head].alternatives.iter();
            by_name[self.layout.bare(head)].extend(alternatives.map(|alternative| (Some(head), alternative)));
        }
        let with_rules = written.categories().zip(by_name).filter(|(_, rules)| !rules.is_empty());
        with_rules.map(|(name, alternatives)| self.rules_of(name, &alternatives)).collect()
    }

    fn rules_of(
        &mut self,
        name: Category,
        alternatives: &[(Option<Category>, &'a Alternative)],
    ) -> Rules<'a> {
        let mut choice = self.choice(alternatives);
        let mut heads = Vec::new();
        for (&(head, alternative), template) in alternatives.iter().zip(&mut choice.templates) {
            let (head, variables) = (head.unwrap_or(name), &mut template.variables);
            heads.push(self.name(head, |_| true, variables));
            let mut add_named = |name| variables.extend(self.named_variables(name));
            add_named(head);
            visit_names(std::slice::from_ref(alternative), &mut |name, _| add_named(name));
            variables.sort_unstable();
            variables.dedup();
        }
        Rules { name, heads, choice }
    }

    fn named_variables(&self, name: Category) -> impl Iterator<Item = Variable> {
        let features = &self.layout.written.features;
        let named = self.layout.settings(name).iter().filter(|setting| setting.value.is_none());
        named.map(|setting| Variable {
            number: setting.feature,
            length: features[setting.feature].values.len(),
        })
    }

    fn choice(&mut self, alternatives: &[(Option<Category>, &'a Alternative)]) -> Choice<'a> {
        let spreads = spreads(self.layout, alternatives);
        let may_overlap = spreads.iter().any(Option::is_some);
        let templates = alternatives.iter().zip(spreads);
        let templates =
            templates.map(|(&(_, written), spread)| self.template(written, &spread.unwrap_or_default()));
        Choice { templates: templates.collect(), may_overlap }
    }

    fn template(&mut self, written: &'a Alternative, spread: &Spread) -> Template<'a> {
        let mut template = Template {
            variables: Vec::new(),
            parts: Vec::new(),
            weight: written.weight,
            span: &written.span,
        };
        for (index, item) in written.items.iter().enumerate() {
            let spread = spread.get(index).map_or(&[][..], Vec::as_slice);
            let part = self.part(item, spread, &mut template.variables);
            if let (Part::Name(name), _) = &part {
                template.weight *= combinations(&name.free) as f64;
            }
            template.parts.push(part);
        }
        template
    }

    fn part(
        &mut self,
        item: &'a Item,
        spread: &[usize],
        variables: &mut Vec<Variable>,
    ) -> (Part<'a>, &'a Span) {
        let part = match &item.value {
            ItemKind::Name(name) => {
                Part::Name(self.name(*name, |feature| spread.contains(&feature), variables))
            }
            ItemKind::Repeat(inner, bounds) => Part::Repeat(self.part(inner, &[], variables).into(), *bounds),
            ItemKind::Group(inner) => {
                Part::Group(self.choice(&Vec::from_iter(inner.iter().map(|one| (None, one)))))
            }
        };
        (part, &item.span)
    }

    /// A feature that is left out gets a new variable if `is_spread`, and is free otherwise.
    fn name(
        &mut self,
        written: Category,
        is_spread: impl Fn(usize) -> bool,
        variables: &mut Vec<Variable>,
    ) -> Use {
        let (first, open) = self.layout.covered_by(written);
        let (mut bound, mut free) = (Vec::new(), Vec::new());
        for axis in open {
            if self.layout.settings(written).iter().any(|setting| setting.feature == axis.feature) {
                bound.push((axis.feature, axis));
            } else if is_spread(axis.feature) {
                bound.push((self.variable_count, axis));
                variables.push(Variable { number: self.variable_count, length: axis.length });
                self.variable_count += 1;
            } else {
                free.push(axis);
            }
        }
        Use { written, first, bound, free_number: self.free_number(&free), free }
    }

    /// A use outside any alternative, where a feature's name has nothing to agree with.
    pub fn any_value(&mut self, written: Category) -> Use {
        let (first, free) = self.layout.covered_by(written);
        Use { written, first, bound: Vec::new(), free_number: self.free_number(&free), free }
    }

    fn free_number(&mut self, free: &[Axis]) -> usize {
        let next = self.free_numbers.len();
        *self.free_numbers.entry(free.to_vec()).or_insert(next)
    }
}
