//! Every parse of every solution, with what they have in common stored once.
//!
//! A node is a phrase that is part of some solution. The ways to build it are far more than the
//! nodes, so they are worked out when asked for and never stored.

mod order;
mod useful;

use std::ops::Range;

use rustc_hash::FxHashMap;

pub(super) use order::{Order, Until};

use crate::chart::{Chart, Goal, Tuning};
use crate::dictionary::Category;
use crate::grammar::{Body, Cnf, RuleId, Symbol};
use crate::id::id;
use crate::lattice::{Choice, Lattice};
use crate::limits::{Limit, Limits};

id! {
    /// A phrase. The first nodes stand for each symbol's phrases with no letters, at any state.
    Node
}

const ABSENT: Node = Node::new(u32::MAX as usize);

/// With what each question keeps for a node.
const NODE_BYTES: usize = 64;

/// A state of the lattice.
pub(super) type State = u32;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Phrase {
    pub symbol: Symbol,
    pub from: State,
    pub to: State,
}

/// The entries of a category that lead from one state to another.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Edge {
    pub category: Category,
    /// `None` for those with no letters, which stay at any state.
    pub ends: Option<(State, State)>,
}

/// What a rule builds a node from.
#[derive(Clone, Copy)]
pub(super) enum Way {
    Empty,
    Word(Choice),
    One(Node),
    Two(Node, Node),
}

/// The nodes of one symbol that end at one state, by where they start.
struct Ending {
    first: State,
    nodes: Vec<Node>,
}

impl Ending {
    #[inline]
    fn get(&self, from: State) -> Option<Node> {
        self.nodes.get(from.wrapping_sub(self.first) as usize).copied().filter(|&node| node != ABSENT)
    }
}

/// What a symbol can derive without any letters.
#[derive(Clone, Copy, Default)]
pub(super) struct Letterless {
    pub nothing: bool,
    pub words: bool,
}

pub(super) struct Forest {
    /// The nodes that are whole solutions.
    pub roots: Vec<Node>,
    pub letterless: Vec<Letterless>,
    lattice_has_loops: bool,
    rules: Vec<Vec<(RuleId, Body)>>,
    phrases: Vec<Phrase>,
    /// The nodes of a symbol that start at a state are numbered together, by rising end.
    starting: FxHashMap<(Symbol, State), Range<usize>>,
    ending: FxHashMap<(Symbol, State), Ending>,
    words: FxHashMap<(Category, State, State), Choice>,
    letterless_words: FxHashMap<Category, Choice>,
}

impl Forest {
    pub fn new(cnf: &Cnf, lattice: &Lattice, limits: &Limits) -> Result<Self, Limit> {
        Self::of_chart(&Chart::new(cnf, lattice, Goal::AllSolutions, Tuning::default(), limits)?, limits)
    }

    fn of_chart(chart: &Chart, limits: &Limits) -> Result<Self, Limit> {
        let (cnf, lattice) = (chart.cnf, chart.lattice);
        let symbols = (0..cnf.symbol_count()).map(Symbol::new);
        let rules_of = |symbol| cnf.rules_of(symbol).map(|(id, rule)| (id, rule.body)).collect();
        let mut forest = Self {
            roots: Vec::new(),
            letterless: useful::letterless(chart),
            lattice_has_loops: lattice.has_loops(),
            rules: symbols.clone().map(rules_of).collect(),
            phrases: symbols.map(|symbol| Phrase { symbol, from: 0, to: 0 }).collect(),
            starting: FxHashMap::default(),
            ending: FxHashMap::default(),
            words: FxHashMap::default(),
            letterless_words: lattice.letterless.iter().map(|&choice| (choice.category, choice)).collect(),
        };
        let most_nodes = (limits.memory_bytes() / NODE_BYTES).min(i32::MAX as usize);
        for ((from, symbol), ends) in useful::rows(chart, most_nodes)? {
            let (first, from) = (forest.phrases.len(), from as State);
            forest.phrases.extend(ends.iter().map(|to| Phrase { symbol, from, to: to as State }));
            forest.starting.insert((symbol, from), first..forest.phrases.len());
        }
        forest.index_endings(limits)?;
        for from in 0..lattice.state_count() {
            for (to, &choice) in lattice.edges_from(from) {
                let key = (choice.category, from as State, to as State);
                if forest.node(choice.category.into(), key.1, key.2).is_some() {
                    forest
                        .words
                        .entry(key)
                        .and_modify(|kept| kept.entries += choice.entries)
                        .or_insert(choice);
                }
            }
        }
        forest.roots = forest.starting(cnf.start, 0).map(Node::new).collect();
        forest.roots.retain(|&root| lattice.state(forest.phrases[root].to as usize).is_accepting);
        forest.roots.extend(forest.letterless_node(cnf.start).filter(|_| lattice.state(0).is_accepting));
        Ok(forest)
    }

    fn index_endings(&mut self, limits: &Limits) -> Result<(), Limit> {
        let mut spare = limits.memory_bytes() / size_of::<Node>();
        for (index, phrase) in self.phrases.iter().enumerate().skip(self.rules.len()) {
            let new = || Ending { first: phrase.from, nodes: Vec::new() };
            let ending = self.ending.entry((phrase.symbol, phrase.to)).or_insert_with(new);
            let place = (phrase.from - ending.first) as usize;
            spare = spare.checked_sub(place + 1 - ending.nodes.len()).ok_or(Limit::Memory)?;
            ending.nodes.resize(place, ABSENT);
            ending.nodes.push(Node::new(index));
        }
        Ok(())
    }

    pub fn len(&self) -> usize {
        self.phrases.len()
    }

    /// The states of a node with no letters mean nothing.
    pub fn phrase(&self, node: Node) -> Phrase {
        self.phrases[node]
    }

    pub fn has_letters(&self, node: Node) -> bool {
        node.index() >= self.rules.len()
    }

    /// The edge of a node's `Way::Word`.
    pub fn edge(&self, node: Node, choice: Choice) -> Edge {
        let Phrase { from, to, .. } = self.phrases[node];
        Edge { category: choice.category, ends: self.has_letters(node).then_some((from, to)) }
    }

    /// In no particular order.
    pub fn edges(&self) -> impl Iterator<Item = Edge> {
        let lettered =
            self.words.keys().map(|&(category, from, to)| Edge { category, ends: Some((from, to)) });
        lettered.chain(self.letterless_words.keys().map(|&category| Edge { category, ends: None }))
    }

    pub fn can_have_words(&self, node: Node) -> bool {
        self.letterless.get(node.index()).is_none_or(|letterless| letterless.words)
    }

    pub fn node(&self, symbol: Symbol, from: State, to: State) -> Option<Node> {
        self.ending.get(&(symbol, to))?.get(from)
    }

    pub fn letterless_node(&self, symbol: Symbol) -> Option<Node> {
        let Letterless { nothing, words } = self.letterless[symbol];
        (nothing || words).then_some(Node::new(symbol.index()))
    }

    /// The states from which a symbol's phrases with letters lead to a state.
    pub fn starts(&self, symbol: Symbol, to: State) -> impl Iterator<Item = State> {
        let nodes = self.ending.get(&(symbol, to)).into_iter().flat_map(|ending| &ending.nodes);
        nodes.filter(|&&node| node != ABSENT).map(|&node| self.phrases[node].from)
    }

    fn starting(&self, symbol: Symbol, from: State) -> Range<usize> {
        self.starting.get(&(symbol, from)).cloned().unwrap_or_default()
    }

    /// Visits each way to build a node, always in the same order.
    #[inline]
    pub fn ways(&self, node: Node, visit: impl FnMut(RuleId, Way)) {
        self.some_ways(node, true, visit);
    }

    #[inline]
    fn some_ways(&self, node: Node, with_splits: bool, mut visit: impl FnMut(RuleId, Way)) {
        let Phrase { symbol, from, to } = self.phrases[node];
        let has_letters = self.has_letters(node);
        let whole =
            |symbol| if has_letters { self.node(symbol, from, to) } else { self.letterless_node(symbol) };
        for &(rule, body) in &self.rules[symbol] {
            let way = match body {
                Body::Empty => (!has_letters).then_some(Way::Empty),
                Body::Words(category) if has_letters => {
                    self.words.get(&(category, from, to)).copied().map(Way::Word)
                }
                Body::Words(category) => self.letterless_words.get(&category).copied().map(Way::Word),
                Body::Unit(only) => whole(only).map(Way::One),
                Body::Pair(left, right) => {
                    if has_letters && with_splits {
                        self.splits(left, right, from, to, |left, right| visit(rule, Way::Two(left, right)));
                    }
                    if let Some(left) = self.letterless_node(left).filter(|_| has_letters)
                        && let Some(right) = whole(right)
                    {
                        visit(rule, Way::Two(left, right));
                    }
                    self.letterless_node(right).and_then(|right| Some(Way::Two(whole(left)?, right)))
                }
            };
            if let Some(way) = way {
                visit(rule, way);
            }
        }
    }

    /// The ways to divide a stretch between two symbols so that both have letters.
    #[inline]
    fn splits(&self, left: Symbol, right: Symbol, from: State, to: State, mut visit: impl FnMut(Node, Node)) {
        let lefts = self.starting(left, from);
        if lefts.is_empty() {
            return;
        }
        let Some(rights) = self.ending.get(&(right, to)) else { return };
        let first = lefts.start + self.phrases[lefts.clone()].partition_point(|left| left.to < rights.first);
        for (index, left) in (first..).zip(&self.phrases[first..lefts.end]) {
            match rights.nodes.get((left.to - rights.first) as usize) {
                None => break,
                Some(&ABSENT) => {}
                Some(&right) => visit(Node::new(index), right),
            }
        }
    }
}
