//! From which states of the lattice a phrase that has been begun can still be completed.

use std::collections::BTreeMap;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::answers::corners::{Corners, Then};
use crate::answers::forest::{Forest, State};
use crate::chart::{Kernel, Row};
use crate::grammar::Symbol;
use crate::id::id;

id! {
    /// A set of states.
    RowId
}

id! {
    /// A symbol, with the states at which its phrase must end.
    ReachId
}

struct Reach {
    goal: Symbol,
    starts: Row,
    /// For each symbol that the phrase can begin with, where that may end.
    after: FxHashMap<Symbol, RowId>,
}

/// What can follow a symbol that begins a phrase.
#[derive(Default)]
pub(super) struct Rest {
    pub can_be_empty: bool,
    /// A symbol that can come next, and what has been read once it has.
    pub pairs: Vec<(Symbol, Symbol)>,
}

/// Everything is worked out once, when it is first asked for.
pub(super) struct Reaches<'a> {
    forest: &'a Forest,
    corners: &'a Corners,
    kernel: Kernel,
    rows: Vec<Row>,
    row_ids: FxHashMap<Vec<State>, RowId>,
    unions: FxHashMap<(RowId, RowId), RowId>,
    reaches: Vec<Reach>,
    reach_ids: FxHashMap<(Symbol, RowId), ReachId>,
    rests: FxHashMap<(ReachId, Symbol), Rc<Rest>>,
    starts: FxHashMap<(Symbol, usize), Row>,
    pub steps: u64,
}

impl<'a> Reaches<'a> {
    pub const NOWHERE: RowId = RowId::new(0);

    pub fn new(forest: &'a Forest, corners: &'a Corners) -> Self {
        Self {
            forest,
            corners,
            kernel: Kernel::best(),
            rows: vec![Row::default()],
            row_ids: FxHashMap::from_iter([(Vec::new(), Self::NOWHERE)]),
            unions: FxHashMap::default(),
            reaches: Vec::new(),
            reach_ids: FxHashMap::default(),
            rests: FxHashMap::default(),
            starts: FxHashMap::default(),
            steps: 0,
        }
    }

    pub fn intern(&mut self, row: &Row) -> RowId {
        self.steps += 1 + row.len() as u64 / 4;
        *self.row_ids.entry(row.iter().map(|state| state as State).collect()).or_insert_with(|| {
            self.rows.push(row.clone());
            RowId::new(self.rows.len() - 1)
        })
    }

    pub fn union(&mut self, first: RowId, second: RowId) -> RowId {
        if first == second || first == Self::NOWHERE {
            return second;
        }
        if let Some(&known) = self.unions.get(&(first, second)) {
            return known;
        }
        let mut row = self.rows[first].clone();
        row.add(&self.rows[second], self.kernel);
        let union = self.intern(&row);
        self.unions.insert((first, second), union);
        union
    }

    pub fn can_start(&self, reach: ReachId, state: State) -> bool {
        self.reaches[reach].starts.contains(state as usize)
    }

    pub fn after(&self, reach: ReachId, done: Symbol) -> RowId {
        self.reaches[reach].after.get(&done).copied().unwrap_or(Self::NOWHERE)
    }

    pub fn can_go_on(&self, reach: ReachId, done: Symbol, state: State) -> bool {
        self.rows[self.after(reach, done)].contains(state as usize)
    }

    pub fn reach(&mut self, goal: Symbol, ends: RowId) -> ReachId {
        if let Some(&known) = self.reach_ids.get(&(goal, ends)) {
            return known;
        }
        let (corners, wanted) = (self.corners, self.rows[ends].clone());
        let mut found = BTreeMap::from([(goal, wanted.clone())]);
        let mut pending = found.clone();
        while let Some((head, fresh)) = pending.pop_first() {
            for corner in &corners.by_head[head] {
                let mut row = match corner.then {
                    Then::Done { .. } => fresh.clone(),
                    Then::Need(right) => self.before(right, &fresh),
                };
                row.remove(found.get(&corner.first).unwrap_or(Row::EMPTY), self.kernel);
                if !row.is_empty() {
                    found.entry(corner.first).or_default().add(&row, self.kernel);
                    pending.entry(corner.first).or_default().add(&row, self.kernel);
                }
                self.steps += 1;
            }
        }
        let after = found.iter().map(|(&symbol, row)| (symbol, self.intern(row))).collect();
        let (id, starts) = (ReachId::new(self.reaches.len()), self.before(goal, &wanted));
        self.reaches.push(Reach { goal, starts, after });
        self.reach_ids.insert((goal, ends), id);
        id
    }

    /// The states from which a phrase of one word or more leads to one of these.
    fn before(&mut self, symbol: Symbol, ends: &Row) -> Row {
        let mut row = if self.forest.letterless[symbol].words { ends.clone() } else { Row::default() };
        for end in ends.iter() {
            let starts = self.starts.entry((symbol, end)).or_insert_with(|| {
                let mut starts = Row::default();
                self.forest.starts(symbol, end as State).for_each(|start| starts.insert(start as usize));
                starts
            });
            row.add(starts, self.kernel);
        }
        self.steps += ends.len() as u64 / 4;
        row
    }

    pub fn rest(&mut self, reach: ReachId, done: Symbol) -> Rc<Rest> {
        let Reach { goal, after, .. } = &self.reaches[reach];
        let rest = self.rests.entry((reach, done)).or_insert_with(|| {
            let (mut rest, mut pending, mut seen) =
                (Rest::default(), vec![done], FxHashSet::from_iter([done]));
            while let Some(symbol) = pending.pop() {
                rest.can_be_empty |= symbol == *goal;
                let corners = self.corners.of_first(symbol, after.keys().copied());
                for corner in corners.iter().filter(|corner| after.contains_key(&corner.head)) {
                    match corner.then {
                        Then::Done { .. } => pending.extend(seen.insert(corner.head).then_some(corner.head)),
                        Then::Need(right) => rest.pairs.push((right, corner.head)),
                    }
                    self.steps += 1;
                }
            }
            Rc::new(rest)
        });
        Rc::clone(rest)
    }
}
