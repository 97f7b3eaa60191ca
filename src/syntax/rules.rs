//! Builds the AST of a grammar rule.

use super::ast::{Alternative, Item, ItemKind, Production};
use super::builder::{Builder, child, children};
use super::{Pair, Rule};
use crate::source::Spanned;

impl Builder<'_> {
    pub fn production(&mut self, pair: &Pair) -> Option<Production> {
        let name = self.name(&child(pair, Rule::name)?);
        Some(Production { name, alternatives: self.alternatives(pair) })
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
        self.nested(suffixes.len(), &self.span(pair), |builder| {
            let kind = match core.as_rule() {
                Rule::word => builder.word(core).map(ItemKind::Word),
                Rule::item_group => Some(ItemKind::Group(builder.alternatives(core))),
                _ => Some(ItemKind::Name(builder.name(core).value)),
            };
            let core = kind.map(|kind| Spanned::new(kind, builder.span(core)));
            builder.repeated(core, suffixes, ItemKind::Repeat)
        })
    }
}
