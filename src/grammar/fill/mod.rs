//! Fills in the values of features, which leaves a plain context-free grammar.
//!
//! Before, each distinct term such as `Noun[pl]` is a name of its own. After, a name has one member
//! for each combination of the features that it is ever written with. A feature left free on the
//! right does not multiply its alternative: one shared name stands for the choice, and the
//! alternative weighs as much as all those that it stands for.

mod layout;
mod overlap;
mod size;
mod template;

use rustc_hash::FxHashMap;

use super::family::{Axis, members};
use super::{Alternative, Grammar, Item, ItemKind, Name, NameKind, Term, merged};
use crate::diagnostic::Diagnostic;
use crate::dictionary::Category;
use crate::limits::Limits;
use crate::source::{Span, Spanned};
use layout::Layout;
use template::{Part, Rules, Template, Templates, Use};

/// What each name with brackets stands for.
pub(crate) type Terms = FxHashMap<Category, Term>;

pub(crate) struct Filled {
    pub grammar: Grammar,
    /// For each written name or term, the names that get its words.
    pub homes: Vec<Vec<Category>>,
}

/// `word_bytes` says how much the words of each written name or term take.
pub(crate) fn fill(
    written: &Grammar,
    terms: &Terms,
    word_bytes: &[usize],
    limits: &Limits,
) -> Result<Filled, Diagnostic> {
    let layout = Layout::new(written, terms, limits)?;
    let mut templates = Templates::new(&layout);
    let rules = templates.rules();
    let start = templates.any_value(written.start);
    size::check(&layout, &rules, &start, limits)?;
    layout.check(limits.most_rules(), limits)?;
    size::check_words(&layout, word_bytes, limits)?;

    let mut filler = Filler {
        names: layout.names(),
        values: vec![0; templates.variable_count()],
        choices: FxHashMap::default(),
        layout: &layout,
    };
    rules.iter().for_each(|rules| filler.rules(rules));
    let start = filler.name(&start, &written.names[written.start].span);
    let home = |name: Category| match word_bytes[name.index()] {
        0 => Vec::new(),
        _ => {
            let (first, open) = layout.covered_by(name);
            members(first, &open).collect()
        }
    };
    let homes = written.categories().map(home).collect();
    let (names, features) = (filler.names, written.features.clone());
    Ok(Filled { grammar: Grammar { names, start, features, families: layout.into_families() }, homes })
}

/// The grammar as if it had no brackets. Its terms stay, as names that nothing uses.
pub(crate) fn without_values(mut written: Grammar, terms: &Terms) -> Grammar {
    let bare = |name: Category| terms.get(&name).map_or(name, |term| term.name);
    for name in written.categories() {
        let mut alternatives = std::mem::take(&mut written.names[name].alternatives);
        rename(&mut alternatives, &bare);
        written.names[bare(name)].alternatives.append(&mut alternatives);
    }
    Grammar { start: bare(written.start), ..written }
}

fn rename(alternatives: &mut [Alternative], new: &impl Fn(Category) -> Category) {
    fn rename_item(item: &mut Item, new: &impl Fn(Category) -> Category) {
        match &mut item.value {
            ItemKind::Name(name) => *name = new(*name),
            ItemKind::Group(alternatives) => rename(alternatives, new),
            ItemKind::Repeat(inner, _) => rename_item(inner, new),
        }
    }
    let items = alternatives.iter_mut().flat_map(|alternative| &mut alternative.items);
    items.for_each(|item| rename_item(item, new));
}

struct Filler<'a> {
    layout: &'a Layout<'a>,
    names: Vec<Name>,
    /// The value that each variable has now.
    values: Vec<usize>,
    /// The name for a free choice, by its first member and its free features.
    choices: FxHashMap<(usize, usize), Category>,
}

impl Filler<'_> {
    fn rules(&mut self, rules: &Rules) {
        for (head, template) in rules.heads.iter().zip(&rules.choice.templates) {
            self.each_filling(template, |filler, alternative| {
                let head = filler.first(head);
                filler.names[head].alternatives.push(alternative);
            });
        }
        if rules.choice.may_overlap {
            for name in &mut self.names[self.layout.family(rules.name).members.clone()] {
                name.alternatives = merged(std::mem::take(&mut name.alternatives), |_, _| ());
            }
        }
    }

    /// Counts through the values of the template's variables, which begin and end at 0.
    fn each_filling(&mut self, template: &Template, mut add: impl FnMut(&mut Self, Alternative)) {
        loop {
            let items = template.parts.iter().map(|part| self.item(part)).collect();
            add(self, Alternative { items, weight: template.weight, span: template.span.clone() });
            let has_next = template.variables.iter().rev().any(|variable| {
                let value = &mut self.values[variable.number];
                *value = (*value + 1) % variable.length;
                *value > 0
            });
            if !has_next {
                return;
            }
        }
    }

    fn item(&mut self, (part, span): &(Part, &Span)) -> Item {
        let kind = match part {
            Part::Name(name) => ItemKind::Name(self.name(name, span)),
            Part::Repeat(inner, bounds) => ItemKind::Repeat(self.item(inner).into(), *bounds),
            Part::Group(choice) => {
                let mut all = Vec::new();
                for template in &choice.templates {
                    self.each_filling(template, |_, alternative| all.push(alternative));
                }
                ItemKind::Group(if choice.may_overlap { merged(all, |_, _| ()) } else { all })
            }
        };
        Spanned::new(kind, (*span).clone())
    }

    /// The first member that the use allows, with the values that its variables have now.
    fn first(&self, name: &Use) -> usize {
        name.first
            + name.bound.iter().map(|(variable, axis)| self.values[*variable] * axis.stride).sum::<usize>()
    }

    fn name(&mut self, name: &Use, span: &Span) -> Category {
        let first = self.first(name);
        if name.free.is_empty() {
            return Category::new(first);
        }
        *self.choices.entry((first, name.free_number)).or_insert_with(|| {
            let alternative = |member| Alternative {
                items: vec![Spanned::new(ItemKind::Name(member), span.clone())],
                weight: 1.0,
                span: span.clone(),
            };
            let family = self.layout.family(name.written);
            let fixed = family.axes.iter().filter(|axis: &&Axis| !name.free.contains(axis));
            self.names.push(Name {
                text: family.text(first, fixed, &self.layout.written.features),
                kind: NameKind::AnyOf,
                span: span.clone(),
                alternatives: members(first, &name.free).map(alternative).collect(),
            });
            Category::new(self.names.len() - 1)
        })
    }
}
