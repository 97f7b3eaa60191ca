//! Tables for a left-corner parser, each worked out when it is first needed.
//!
//! Losses are minus the natural logarithms of weights. A phrase that has been found on the way to a
//! goal bears the loss of the best chain of rules from the goal down to it, so no move has a gain.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::answers::corners::{Corner, Corners, Then};
use crate::answers::ranking::Prices;
use crate::grammar::{Body, Cnf, RuleId, Symbol};

/// The scale at which losses are whole numbers, for [`Cnf::cheapest_by`].
const SCALE: f32 = (1 << 20) as f32;

/// What a goal can start with.
pub(super) struct Openings {
    pub symbols: FxHashMap<Symbol, f32>,
    /// The symbols that have words, the best first.
    pub categories: Vec<(Symbol, f32)>,
}

/// What can be done with a phrase on the way to a goal.
pub(super) struct Moves {
    /// The loss of taking it for the goal itself.
    pub finish: Option<f32>,
    /// The best first.
    pub extensions: Vec<Extension>,
}

/// A rule that makes a `head` of the phrase and one more.
#[derive(Clone, Copy)]
pub(super) struct Extension {
    pub loss: f32,
    pub need: Symbol,
    pub head: Symbol,
}

pub(super) struct Tables {
    corners: Corners,
    rules: Vec<f32>,
    has_words: Vec<bool>,
    /// The loss of deriving no words.
    pub empty: Vec<Option<f32>>,
    openings: Vec<Option<Arc<Openings>>>,
    moves: FxHashMap<(Symbol, Symbol), Arc<Moves>>,
    pub bytes: usize,
}

impl Tables {
    pub fn new(cnf: &Cnf, prices: &Prices) -> Self {
        let loss = |rule| -prices.rule(RuleId::new(rule)).score() as f32;
        let rules: Vec<f32> = (0..cnf.rules.len()).map(loss).collect();
        let empty = cnf.cheapest_by(|rule| (rules[rule] * SCALE) as u64, |_| None);
        let mut has_words = vec![false; cnf.symbol_count()];
        cnf.rules.iter().for_each(|rule| has_words[rule.head] |= matches!(rule.body, Body::Words(_)));
        Self {
            corners: Corners::new(cnf, |symbol| empty[symbol].is_some()),
            empty: empty.iter().map(|found| found.map(|best| best.cost as f32 / SCALE)).collect(),
            rules,
            has_words,
            openings: vec![None; cnf.symbol_count()],
            moves: FxHashMap::default(),
            bytes: 0,
        }
    }

    fn loss(&self, corner: &Corner) -> f32 {
        let skipped = match corner.then {
            Then::Done { empty } => empty.and_then(|symbol| self.empty[symbol]),
            Then::Need(_) => None,
        };
        self.rules[corner.rule] + skipped.unwrap_or(0.0)
    }

    pub fn openings(&mut self, goal: Symbol) -> &Arc<Openings> {
        if self.openings[goal].is_none() {
            let nearest = nearest_first(goal, |symbol| {
                self.corners.by_head[symbol].iter().map(|corner| (corner.first, self.loss(corner)))
            });
            self.bytes += 3 * size_of_val(&nearest[..]);
            let categories = nearest.iter().copied().filter(|&(symbol, _)| self.has_words[symbol]).collect();
            self.openings[goal] =
                Some(Arc::new(Openings { categories, symbols: nearest.into_iter().collect() }));
        }
        self.openings[goal].as_ref().expect("it was just filled in")
    }

    /// The goal must be able to start with the phrase.
    pub fn moves(&mut self, goal: Symbol, phrase: Symbol) -> Arc<Moves> {
        if let Some(known) = self.moves.get(&(goal, phrase)) {
            return Arc::clone(known);
        }
        let openings = Arc::clone(self.openings(goal));
        let useful = |symbol: Symbol| {
            let corners = self.corners.of_first(symbol, openings.symbols.keys().copied());
            let kept = corners.iter().copied().filter(|corner| openings.symbols.contains_key(&corner.head));
            kept.collect::<Vec<_>>().into_iter()
        };
        let wholes = nearest_first(phrase, |symbol| {
            let complete = useful(symbol).filter(|corner| matches!(corner.then, Then::Done { .. }));
            complete.map(|corner| (corner.head, self.loss(&corner)))
        });
        let mut moves = Moves { finish: None, extensions: Vec::new() };
        for (whole, loss) in wholes {
            let loss = loss - openings.symbols[&phrase];
            moves.finish = moves.finish.or((whole == goal).then_some(loss));
            moves.extensions.extend(useful(whole).filter_map(|corner| {
                let Then::Need(need) = corner.then else { return None };
                let loss = loss + self.loss(&corner) + openings.symbols[&corner.head];
                Some(Extension { loss, need, head: corner.head })
            }));
        }
        moves.extensions.sort_by(|a, b| a.loss.total_cmp(&b.loss));
        self.bytes += 2 * size_of::<Moves>() + size_of_val(&moves.extensions[..]);
        Arc::clone(self.moves.entry((goal, phrase)).or_insert(Arc::new(moves)))
    }
}

/// Dijkstra's algorithm: every symbol that `next` leads to, with its distance.
fn nearest_first<Next>(start: Symbol, next: impl Fn(Symbol) -> Next) -> Vec<(Symbol, f32)>
where
    Next: Iterator<Item = (Symbol, f32)>,
{
    // Floats that are not negative have the order of their bits.
    let mut best = FxHashMap::from_iter([(start, 0)]);
    let (mut pending, mut reached) = (BinaryHeap::from([Reverse((0, start))]), Vec::new());
    while let Some(Reverse((bits, symbol))) = pending.pop() {
        if best[&symbol] < bits {
            continue;
        }
        reached.push((symbol, f32::from_bits(bits)));
        for (other, step) in next(symbol) {
            let (known, further) =
                (best.entry(other).or_insert(u32::MAX), (f32::from_bits(bits) + step).to_bits());
            if further < *known {
                *known = further;
                pending.push(Reverse((further, other)));
            }
        }
    }
    reached
}
