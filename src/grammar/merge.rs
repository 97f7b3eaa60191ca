//! Compares alternatives, and joins those that are written alike.

use rustc_hash::FxHashMap;

use super::{Alternative, Item, ItemKind};
use crate::dictionary::Category;
use crate::source::Span;
use crate::syntax::ast::Bounds;

/// Keeps the first of alternatives that are written alike, with the weight of them all. `repeated`
/// is given the places of the first and of each other.
pub(crate) fn merged(
    alternatives: Vec<Alternative>,
    mut repeated: impl FnMut(&Span, Span),
) -> Vec<Alternative> {
    if alternatives.len() < 2 {
        return alternatives;
    }
    let mut kept: Vec<Alternative> = Vec::new();
    let mut seen = FxHashMap::default();
    for alternative in alternatives {
        match *seen.entry(tokens(&alternative)).or_insert(kept.len()) {
            index if index == kept.len() => kept.push(alternative),
            index => {
                kept[index].weight += alternative.weight;
                repeated(&kept[index].span, alternative.span);
            }
        }
    }
    kept
}

/// An item without its spans, for comparing.
#[derive(PartialEq, Eq, Hash)]
pub(super) enum Token {
    Name(Category),
    Group { alternatives: usize },
    Alternative { items: usize, weight_bits: u64 },
    Repeat(Bounds),
}

pub(super) fn tokens(alternative: &Alternative) -> Vec<Token> {
    let mut tokens = Vec::with_capacity(alternative.items.len());
    alternative.items.iter().for_each(|item| spell_out(item, &mut tokens));
    tokens
}

fn spell_out(item: &Item, tokens: &mut Vec<Token>) {
    match &item.value {
        ItemKind::Name(category) => tokens.push(Token::Name(*category)),
        ItemKind::Repeat(inner, bounds) => {
            tokens.push(Token::Repeat(*bounds));
            spell_out(inner, tokens);
        }
        ItemKind::Group(alternatives) => {
            tokens.push(Token::Group { alternatives: alternatives.len() });
            for alternative in alternatives {
                tokens.push(Token::Alternative {
                    items: alternative.items.len(),
                    weight_bits: alternative.weight.to_bits(),
                });
                alternative.items.iter().for_each(|item| spell_out(item, tokens));
            }
        }
    }
}
