//! An Earley parser over the forest. It expects only phrases that some solution completes, so it
//! never follows a dead end.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashSet;

use super::column::{Column, ColumnId, Prediction, Trail, TrailStep, Waiting};
use super::cost::{Cost, Prices};
use super::inside;
use crate::answers::corners::{Corners, Then};
use crate::answers::forest::{Forest, Order, Phrase, Until};
use crate::answers::vocabulary::Vocabulary;
use crate::answers::{Sentence, Stages};
use crate::dictionary::WordId;
use crate::limits::Limit;

/// The phrases that end at the newest word, each with the column that it starts at.
type Agenda = BinaryHeap<Reverse<(Cost, ColumnId, Phrase, Trail)>>;

pub(crate) struct Parser<'a> {
    pub vocabulary: Vocabulary<'a>,
    pub forest: Forest,
    pub is_endless: bool,
    pub(super) prices: Prices<'a>,
    pub(super) columns: Vec<Column>,
    corners: Corners,
    best: Vec<Cost>,
    empty: Vec<Cost>,
    prediction: Prediction,
    free_columns: Vec<ColumnId>,
    bytes: usize,
}

impl<'a> Parser<'a> {
    /// The column before any word.
    pub const START: ColumnId = ColumnId::new(0);

    pub fn new(stages: Stages<'a>) -> Result<Self, Limit> {
        let forest = stages.forest()?;
        let order = Order::new(&forest, Until::Finished);
        Self::of_forest(Vocabulary::new(stages), forest, &order)
    }

    pub fn of_forest(vocabulary: Vocabulary<'a>, forest: Forest, order: &Order) -> Result<Self, Limit> {
        let prices = Prices::new(&vocabulary.stages);
        let mut parser = Self {
            is_endless: order.has_endless_sentences,
            corners: Corners::new(&vocabulary.stages.cnf, |symbol| forest.letterless[symbol].nothing),
            best: inside::best(&forest, order, &prices),
            empty: inside::empty(&forest, order, &prices),
            vocabulary,
            forest,
            prices,
            columns: vec![Column::default()],
            prediction: Prediction::default(),
            free_columns: Vec::new(),
            bytes: 0,
        };
        let mut column = Column::default();
        for &root in &parser.forest.roots {
            parser.prediction.expect(root, 0, Cost::FREE);
            let nothing = parser.empty.get(root.index()).filter(|&&cost| cost != Cost::NEVER);
            column.end = column.end.or(nothing.map(|&cost| (cost, None)));
        }
        parser.finish(Self::START, column)?;
        Ok(parser)
    }

    /// The cost of the best solution, if there is any.
    pub fn best_cost(&self) -> Option<Cost> {
        self.forest.roots.iter().map(|&root| self.best[root]).min()
    }

    /// The cost of the words up to a column, if they are a solution.
    pub fn end(&self, column: ColumnId) -> Option<Cost> {
        self.columns[column].end.map(|(cost, _)| cost)
    }

    /// Whether some solution starts with the words up to a column.
    pub fn is_viable(&self, column: ColumnId) -> bool {
        self.end(column).is_some() || !self.columns[column].openings.is_empty()
    }

    /// The column after a word. A text that can be read in several ways gives several steps.
    pub fn advance(&mut self, steps: &[(ColumnId, WordId)]) -> Result<ColumnId, Limit> {
        let id = self.free_columns.pop().unwrap_or_else(|| {
            self.columns.push(Column::default());
            ColumnId::new(self.columns.len() - 1)
        });
        let (mut column, mut agenda) = (Column::default(), Agenda::new());
        for &(origin, word) in steps {
            let leaves_trail = self.vocabulary.has_several_spellings(word);
            for &entry in self.vocabulary.entries_of(word) {
                let symbol = self.vocabulary.stages.dictionary().entry(entry).category.into();
                let trail = leaves_trail.then(|| add_step(&mut column, id, TrailStep::Entry(entry)));
                for &from in &self.columns[origin].states {
                    if let Some(to) = self.vocabulary.target(from, entry) {
                        self.offer(
                            &mut agenda,
                            self.prices.entry(entry),
                            origin,
                            Phrase { symbol, from, to },
                            trail,
                        );
                    }
                }
            }
        }
        self.complete(id, &mut column, agenda);
        self.finish(id, column)?;
        Ok(id)
    }

    fn offer(&self, agenda: &mut Agenda, cost: Cost, origin: ColumnId, phrase: Phrase, trail: Trail) {
        if self.columns[origin].expects(phrase) {
            agenda.push(Reverse((cost, origin, phrase, trail)));
        }
    }

    /// Passes each phrase that ends here on to the rules that it is part of, cheapest first.
    fn complete(&mut self, id: ColumnId, column: &mut Column, mut agenda: Agenda) {
        let mut seen = FxHashSet::default();
        while let Some(Reverse((cost, origin, phrase, trail))) = agenda.pop() {
            if !seen.insert((origin, phrase)) {
                continue;
            }
            let (Phrase { symbol, from, to }, stages) = (phrase, &self.vocabulary.stages);
            let is_whole = origin == Self::START && symbol == stages.cnf.start;
            if is_whole && stages.lattice.state(to as usize).is_accepting {
                column.end.get_or_insert((cost, trail));
            }
            for left in self.columns[origin].waiting_for(symbol, from) {
                let trail = match (left.trail, trail) {
                    (None, only) | (only, None) => only,
                    (first, second) => Some(add_step(column, id, TrailStep::Both(first, second))),
                };
                let whole = Phrase { symbol: left.head, from: left.from, to };
                self.offer(&mut agenda, left.cost + cost, left.origin, whole, trail);
            }
            let heads = self.columns[origin].expected.iter().map(|(phrase, _)| phrase.symbol);
            for corner in self.corners.of_first(symbol, heads).iter() {
                let (head, cost) = (corner.head, cost + self.prices.rule(corner.rule));
                match corner.then {
                    Then::Done { empty } => {
                        let cost = cost + empty.map_or(Cost::FREE, |other| self.empty[other]);
                        self.offer(&mut agenda, cost, origin, Phrase { symbol: head, from, to }, trail);
                    }
                    Then::Need(right) => {
                        let mut is_needed = false;
                        for (end, outside) in self.columns[origin].ends(head, from) {
                            let letterless = self.forest.letterless_node(right).filter(|_| end == to);
                            for node in self.forest.node(right, to, end).into_iter().chain(letterless) {
                                self.prediction.expect(node, to, outside + cost);
                                is_needed = true;
                            }
                        }
                        let waiting = Waiting { needs: (right, to), head, origin, from, cost, trail };
                        column.waiting.extend(is_needed.then_some(waiting));
                    }
                }
            }
        }
        column.waiting.sort_by_key(|waiting| waiting.needs);
    }

    fn finish(&mut self, id: ColumnId, mut column: Column) -> Result<(), Limit> {
        self.prediction.fill(&mut column, &self.forest, &self.prices, &self.best, &self.empty);
        self.bytes += column.bytes();
        self.columns[id] = column;
        if self.bytes > self.vocabulary.stages.spec.limits.memory_bytes() {
            Err(Limit::Memory)
        } else {
            Ok(())
        }
    }

    /// No column that follows this one may be used afterwards.
    pub fn release(&mut self, column: ColumnId) {
        self.bytes -= std::mem::take(&mut self.columns[column]).bytes();
        self.free_columns.push(column);
    }

    /// The solution whose words end at a column, spelled as in its best parse.
    pub fn sentence(&self, words: &[WordId], column: ColumnId) -> Sentence {
        let (cost, trail) = self.columns[column].end.expect("the words are a solution");
        let (mut chosen, mut pending) = (Vec::new(), vec![trail]);
        while let Some(trail) = pending.pop() {
            match trail.map(|(column, index)| self.columns[column].trails[index as usize]) {
                None => {}
                Some(TrailStep::Entry(entry)) => chosen.push(entry),
                Some(TrailStep::Both(first, second)) => pending.extend([first, second]),
            }
        }
        let entry = |&word: &WordId| {
            let parsed = if self.vocabulary.has_several_spellings(word) { chosen.pop() } else { None };
            parsed.unwrap_or(self.vocabulary.entries_of(word)[0])
        };
        let spec = self.vocabulary.stages.spec;
        let sentence = Sentence::new(spec, &words.iter().map(entry).collect::<Vec<_>>());
        sentence.with_score(spec.is_weighted.then(|| cost.score()))
    }

    /// As [`Self::sentence`], for words that have not been read yet.
    pub fn read(&mut self, words: &[WordId]) -> Result<Sentence, Limit> {
        let mut columns = vec![Self::START];
        for (index, &word) in words.iter().enumerate() {
            columns.push(self.advance(&[(columns[index], word)])?);
        }
        let sentence = self.sentence(words, columns[words.len()]);
        columns[1..].iter().for_each(|&column| self.release(column));
        Ok(sentence)
    }
}

fn add_step(column: &mut Column, id: ColumnId, step: TrailStep) -> (ColumnId, u32) {
    column.trails.push(step);
    (id, column.trails.len() as u32 - 1)
}
