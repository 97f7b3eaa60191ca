//! What the parser knows after some words.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use super::cost::{Cost, Prices};
use crate::answers::forest::{Edge, Forest, Node, Phrase, State, Way};
use crate::dictionary::EntryId;
use crate::grammar::Symbol;
use crate::id::id;

id! {
    /// A column that the parser holds.
    ColumnId
}

/// The entries that a phrase used for its words of several spellings: a step in some column.
pub(super) type Trail = Option<(ColumnId, u32)>;

#[derive(Clone, Copy)]
pub(super) enum TrailStep {
    Entry(EntryId),
    Both(Trail, Trail),
}

/// A rule whose left symbol has been read, up to this column.
#[derive(Clone, Copy)]
pub(super) struct Waiting {
    pub needs: (Symbol, State),
    pub head: Symbol,
    pub origin: ColumnId,
    pub from: State,
    /// Of the rule and its left symbol.
    pub cost: Cost,
    pub trail: Trail,
}

/// An edge whose words can come next.
pub(super) struct Opening {
    pub edge: Edge,
    pub best: EntryId,
    /// Of all the best solution but that word.
    pub cost: Cost,
}

#[derive(Default)]
pub(super) struct Column {
    /// Sorted: each phrase that can start here, with the least cost of all else in a solution.
    pub expected: Vec<(Phrase, Cost)>,
    /// Sorted by what they need.
    pub waiting: Vec<Waiting>,
    pub openings: Vec<Opening>,
    /// The states that the words so far can have led to.
    pub states: Vec<State>,
    /// The best parse of the words so far, if they are a solution.
    pub end: Option<(Cost, Trail)>,
    pub trails: Vec<TrailStep>,
}

impl Column {
    pub fn expects(&self, phrase: Phrase) -> bool {
        self.expected.binary_search_by_key(&phrase, |&(phrase, _)| phrase).is_ok()
    }

    /// The ends that are expected of a symbol.
    pub fn ends(&self, symbol: Symbol, from: State) -> impl Iterator<Item = (State, Cost)> {
        let same = equal_range(&self.expected, (symbol, from), |(phrase, _)| (phrase.symbol, phrase.from));
        same.map(|&(phrase, cost)| (phrase.to, cost))
    }

    pub fn waiting_for(&self, symbol: Symbol, from: State) -> impl Iterator<Item = &Waiting> {
        equal_range(&self.waiting, (symbol, from), |waiting| waiting.needs)
    }

    pub fn bytes(&self) -> usize {
        size_of::<Self>()
            + size_of_val(&self.expected[..])
            + size_of_val(&self.waiting[..])
            + size_of_val(&self.trails[..])
            // Each has a cursor too.
            + 3 * size_of_val(&self.openings[..])
    }
}

fn equal_range<T, K: Ord>(sorted: &[T], wanted: K, key: impl Fn(&T) -> K) -> impl Iterator<Item = &T> {
    let later = &sorted[sorted.partition_point(|item| key(item) < wanted)..];
    later.iter().take_while(move |item| key(item) == wanted)
}

/// Works down from the phrases that must come next to those that they can start with, cheapest first.
#[derive(Default)]
pub(super) struct Prediction {
    /// With its start state, which a node with no letters lacks.
    costs: FxHashMap<(Node, State), Cost>,
    agenda: BinaryHeap<Reverse<(Cost, Node, State)>>,
}

impl Prediction {
    #[inline]
    pub fn expect(&mut self, node: Node, from: State, cost: Cost) {
        let known = self.costs.entry((node, from)).or_insert(Cost::NEVER);
        if cost < *known {
            *known = cost;
            self.agenda.push(Reverse((cost, node, from)));
        }
    }

    /// `best` and `empty` are the inside costs.
    pub fn fill(
        &mut self,
        column: &mut Column,
        forest: &Forest,
        prices: &Prices,
        best: &[Cost],
        empty: &[Cost],
    ) {
        while let Some(Reverse((cost, node, from))) = self.agenda.pop() {
            if self.costs[&(node, from)] < cost {
                continue;
            }
            let Phrase { symbol, to, .. } = forest.phrase(node);
            let to = if forest.has_letters(node) { to } else { from };
            column.expected.push((Phrase { symbol, from, to }, cost));
            forest.ways(node, |rule, way| {
                let cost = cost + prices.rule(rule);
                match way {
                    Way::Empty => {}
                    Way::Word(choice) => {
                        column.openings.push(Opening {
                            edge: forest.edge(node, choice),
                            best: choice.best,
                            cost,
                        });
                        column.states.push(from);
                    }
                    Way::One(only) => self.expect(only, from, cost),
                    Way::Two(left, right) => {
                        self.expect(left, from, cost + best[right.index()]);
                        if let Some(&nothing) = empty.get(left.index()) {
                            self.expect(right, from, cost + nothing);
                        }
                    }
                }
            });
        }
        self.costs.clear();
        column.expected.sort_unstable();
        column.expected.dedup_by_key(|&mut (phrase, _)| phrase);
        column.expected.shrink_to_fit();
        column.states.sort_unstable();
        column.states.dedup();
    }
}
