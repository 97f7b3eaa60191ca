//! Builds the AST of a grammar rule.

use super::ast::{Alternative, Item, ItemKind, Production};
use super::builder::{Builder, children};
use super::{Pair, Rule};
use crate::source::Spanned;

impl Builder<'_> {
    pub fn production(&mut self, pair: &Pair) -> Option<Production> {
        Some(Production { head: self.term(pair)?, alternatives: self.alternatives(pair) })
    }

    /// An item with an error is left out, so that the names around it are still checked.
    fn alternatives(&mut self, pair: &Pair) -> Vec<Alternative> {
        children(pair, Rule::alternative)
            .map(|alternative| Alternative {
                items: children(&alternative, Rule::item).filter_map(|item| self.item(&item)).collect(),
                weight: self.weight(&alternative),
                span: self.span(&alternative),
            })
            .collect()
    }

    fn item(&mut self, pair: &Pair) -> Option<Item> {
        let parts: Vec<Pair> = pair.clone().into_inner().collect();
        let (core, suffixes) = parts.split_first()?;
        let has_values = suffixes.first().is_some_and(|next| next.as_rule() == Rule::values);
        let suffixes = &suffixes[usize::from(has_values)..];
        self.nested(suffixes.len(), &self.span(pair), |builder| {
            let kind = match core.as_rule() {
                Rule::word => builder.word(core).map(ItemKind::Word),
                Rule::item_group => Some(ItemKind::Group(builder.alternatives(core))),
                _ => builder.term(pair).map(ItemKind::Name),
            };
            let core = kind.map(|kind| {
                let span =
                    if let ItemKind::Name(term) = &kind { term.span.clone() } else { builder.span(core) };
                Spanned::new(kind, span)
            });
            builder.repeated(core, suffixes, ItemKind::Repeat)
        })
    }
}
