//! Rewrites groups, repetition and long alternatives as rules of at most two symbols.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::{Alternative, Body, Grammar, Item, ItemKind, Origin, Rule, Symbol};
use crate::dictionary::{Category, Dictionary};
use crate::source::{Source, Span};
use crate::syntax::ast::Bounds;

/// A symbol that the lowering invents, by what it derives. Each is made once and shared.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Helper {
    Only(Body),
    Optional(Body),
    Star(Symbol),
}

type Place = (*const Source, usize);

pub(super) struct Lowering {
    origins: Vec<Origin>,
    rules: Vec<Rule>,
    helpers: FxHashMap<Helper, Symbol>,
    /// Filling in features copies a written group, and often leaves the copies alike.
    groups: FxHashMap<(Place, Vec<(Body, u64)>), Symbol>,
    shares_groups: bool,
}

impl Lowering {
    pub fn run(grammar: &Grammar, dictionary: &Dictionary) -> (Vec<Origin>, Vec<Rule>) {
        let categories = (0..grammar.names.len()).map(Category::new);
        let mut lowering = Self {
            origins: categories.clone().map(Origin::Name).collect(),
            rules: Vec::new(),
            helpers: FxHashMap::default(),
            groups: FxHashMap::default(),
            shares_groups: !grammar.families.is_empty(),
        };
        let mut word_weights: Vec<f64> = vec![0.0; grammar.names.len()];
        for (_, entry) in dictionary.entries() {
            word_weights[entry.category] += entry.weight;
        }
        for (category, name) in categories.zip(&grammar.names) {
            let total = word_weights[category] + total_weight(&name.alternatives);
            if word_weights[category] > 0.0 {
                lowering.add(category.into(), Body::Words(category), 1.0 / total, &name.span);
            }
            lowering.alternatives(category.into(), &name.alternatives, total);
        }
        (lowering.origins, lowering.rules)
    }

    fn add(&mut self, head: Symbol, body: Body, weight: f64, span: &Span) {
        self.rules.push(Rule { head, body, weight, span: span.clone() });
    }

    fn new_symbol(&mut self) -> Symbol {
        self.origins.push(Origin::Part);
        Symbol::new(self.origins.len() - 1)
    }

    fn helper(&mut self, helper: Helper, span: &Span) -> Symbol {
        if let Some(&symbol) = self.helpers.get(&helper) {
            return symbol;
        }
        let symbol = self.new_symbol();
        self.helpers.insert(helper, symbol);
        let bodies = match helper {
            Helper::Only(body) => vec![body],
            Helper::Optional(body) => vec![Body::Empty, body],
            // Recursion on the right lets the chart reuse the rows of later states.
            Helper::Star(item) => vec![Body::Empty, Body::Pair(item, symbol)],
        };
        bodies.into_iter().for_each(|body| self.add(symbol, body, 1.0, span));
        symbol
    }

    fn symbol(&mut self, body: Body, span: &Span) -> Symbol {
        match body {
            Body::Unit(symbol) => symbol,
            _ => self.helper(Helper::Only(body), span),
        }
    }

    fn join(&mut self, left: Body, right: Body, span: &Span) -> Body {
        match (left, right) {
            (Body::Empty, only) | (only, Body::Empty) => only,
            _ => Body::Pair(self.symbol(left, span), self.symbol(right, span)),
        }
    }

    fn alternatives(&mut self, head: Symbol, alternatives: &[Alternative], total: f64) {
        for alternative in alternatives {
            let body = self.sequence(&alternative.items);
            self.add(head, body, alternative.weight / total, &alternative.span);
        }
    }

    /// Pairs from the left, so that alternatives share the symbols for their common beginnings.
    fn sequence(&mut self, items: &[Item]) -> Body {
        let mut body = Body::Empty;
        for (index, item) in items.iter().enumerate() {
            let next = match self.item(item) {
                Body::Empty => continue,
                next if body == Body::Empty => next,
                next => Body::Unit(self.symbol(next, &item.span)),
            };
            body = self.join(body, next, &items[0].span.to(&items[index.saturating_sub(1)].span));
        }
        body
    }

    fn item(&mut self, item: &Item) -> Body {
        match &item.value {
            ItemKind::Name(category) => Body::Unit((*category).into()),
            ItemKind::Group(alternatives) => match &alternatives[..] {
                [] => Body::Empty,
                [only] => self.sequence(&only.items),
                _ if self.shares_groups => Body::Unit(self.shared_group(alternatives, &item.span)),
                _ => {
                    let group = self.new_symbol();
                    self.alternatives(group, alternatives, total_weight(alternatives));
                    Body::Unit(group)
                }
            },
            ItemKind::Repeat(inner, Bounds { min, max }) => {
                let body = self.item(inner);
                let inner = self.symbol(body, &inner.span);
                let required = self.exactly(inner, *min, &item.span);
                let optional = match max {
                    Some(max) => self.at_most(inner, max - min, &item.span),
                    None => Body::Unit(self.helper(Helper::Star(inner), &item.span)),
                };
                self.join(required, optional, &item.span)
            }
        }
    }

    fn shared_group(&mut self, alternatives: &[Alternative], span: &Span) -> Symbol {
        let bodies = alternatives.iter().map(|one| (self.sequence(&one.items), one.weight.to_bits()));
        let key = ((Arc::as_ptr(&span.source), span.range.start), Vec::from_iter(bodies));
        if let Some(&group) = self.groups.get(&key) {
            return group;
        }
        let (group, total) = (self.new_symbol(), total_weight(alternatives));
        for (alternative, &(body, _)) in alternatives.iter().zip(&key.1) {
            self.add(group, body, alternative.weight / total, &alternative.span);
        }
        self.groups.insert(key, group);
        group
    }

    /// By doubling, so that a large count makes few rules.
    fn exactly(&mut self, item: Symbol, count: u64, span: &Span) -> Body {
        let odd_one = if count % 2 == 1 { Body::Unit(item) } else { Body::Empty };
        if count < 2 {
            return odd_one;
        }
        let two = self.symbol(Body::Pair(item, item), span);
        let pairs = self.exactly(two, count / 2, span);
        self.join(odd_one, pairs, span)
    }

    /// By doubling too, with exactly one derivation for each number of items.
    fn at_most(&mut self, item: Symbol, count: u64, span: &Span) -> Body {
        if count == 0 {
            return Body::Empty;
        }
        if count.is_multiple_of(2) {
            let others = self.at_most(item, count - 1, span);
            let some = self.join(Body::Unit(item), others, span);
            return Body::Unit(self.helper(Helper::Optional(some), span));
        }
        let odd_one = Body::Unit(self.helper(Helper::Optional(Body::Unit(item)), span));
        if count == 1 {
            return odd_one;
        }
        let two = self.symbol(Body::Pair(item, item), span);
        let pairs = self.at_most(two, count / 2, span);
        self.join(odd_one, pairs, span)
    }
}

fn total_weight(alternatives: &[Alternative]) -> f64 {
    alternatives.iter().map(|alternative| alternative.weight).sum()
}
