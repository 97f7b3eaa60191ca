//! The normal form that the chart works on.
//!
//! No body has more than two symbols. Empty and unit rules stay, since removing them would merge
//! derivations and can square the grammar's size; the chart treats them as relations instead.
//! Derivations correspond one to one with those of the grammar as written, and weigh the same.

use super::Grammar;
use super::lower::Lowering;
use crate::dictionary::{Category, Dictionary};
use crate::id::id;
use crate::source::Span;

id! {
    /// A nonterminal. The first ones are the grammar's names, in order.
    Symbol
}

id! {
    /// A rule of the normal form.
    RuleId
}

impl From<Category> for Symbol {
    fn from(category: Category) -> Self {
        Self::new(category.index())
    }
}

/// What a symbol stands for in the grammar as written.
#[derive(Clone, Debug)]
pub(crate) enum Origin {
    Name(Category),
    /// A group, a repetition, or the first items of an alternative. Its rules say where.
    Part,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Body {
    Empty,
    /// Any one entry of the category.
    Words(Category),
    Unit(Symbol),
    Pair(Symbol, Symbol),
}

impl Body {
    pub fn symbols(self) -> impl DoubleEndedIterator<Item = Symbol> {
        let (first, second) = match self {
            Self::Empty | Self::Words(_) => (None, None),
            Self::Unit(only) => (Some(only), None),
            Self::Pair(left, right) => (Some(left), Some(right)),
        };
        first.into_iter().chain(second)
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Rule {
    pub head: Symbol,
    pub body: Body,
    /// The normalised weight. For `Body::Words`, the entry's own weight multiplies it.
    pub weight: f64,
    /// The alternative or repetition that it comes from.
    pub span: Span,
}

#[derive(Debug)]
pub(crate) struct Cnf {
    pub origins: Vec<Origin>,
    /// Only those that are part of some sentence, in the order of their heads.
    pub rules: Vec<Rule>,
    pub start: Symbol,
    /// Where each symbol's rules start, and then where the last one's end.
    first_rules: Vec<usize>,
}

impl Cnf {
    pub fn new(grammar: &Grammar, dictionary: &Dictionary) -> Self {
        let (origins, rules) = Lowering::run(grammar, dictionary);
        Self::from_rules(origins, rules, grammar.start.into())
    }

    pub fn from_rules(origins: Vec<Origin>, rules: Vec<Rule>, start: Symbol) -> Self {
        let mut cnf = Self { origins, rules, start, first_rules: Vec::new() };
        cnf.drop_endless_rules();
        cnf.drop_unreachable_rules();
        cnf
    }

    pub fn symbol_count(&self) -> usize {
        self.origins.len()
    }

    pub fn rules_of(&self, head: Symbol) -> impl Iterator<Item = (RuleId, &Rule)> {
        (self.first_rules[head]..self.first_rules[head.index() + 1])
            .map(|index| (RuleId::new(index), &self.rules[index]))
    }

    /// Whether a category's words are part of some sentence.
    pub fn uses(&self, category: Category) -> bool {
        self.first_rules[category] < self.first_rules[category.index() + 1]
    }

    /// After this, every rule derives some sequence of usable words.
    fn drop_endless_rules(&mut self) {
        let shortest = self.cheapest(|_| Some(1));
        self.keep_rules(|rule| rule.body.symbols().all(|symbol| shortest[symbol].is_some()));
    }

    /// After this, the start symbol leads to every rule.
    fn drop_unreachable_rules(&mut self) {
        let mut is_reached = vec![false; self.symbol_count()];
        let mut pending = vec![self.start];
        while let Some(symbol) = pending.pop() {
            if !std::mem::replace(&mut is_reached[symbol], true) {
                pending.extend(self.rules_of(symbol).flat_map(|(_, rule)| rule.body.symbols()));
            }
        }
        self.keep_rules(|rule| is_reached[rule.head]);
    }

    fn keep_rules(&mut self, keep: impl Fn(&Rule) -> bool) {
        self.rules.retain(keep);
        self.rules.sort_by_key(|rule| rule.head);
        let first_of = |symbol| self.rules.partition_point(|rule| rule.head.index() < symbol);
        self.first_rules = (0..=self.symbol_count()).map(first_of).collect();
    }
}
