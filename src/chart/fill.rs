//! Fills the chart, from the last component of the lattice to the first.
//!
//! The rows of later components are then final, so new ends only need to be extended to the right.
//! Inside a loop, rows that were already used can still grow; rounds catch up with those.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use super::agenda::{Agenda, Component, components};
use super::product::{Memos, Multiplier, Operands};
use super::relations::{Pair, Relations};
use super::row::Row;
use super::{Chart, Goal, Tuning, prediction};
use crate::dictionary::Category;
use crate::grammar::Symbol;
use crate::limits::Limits;

/// Why filling stops early.
pub(super) enum Stop {
    Solved,
    OutOfMemory,
    /// The rows of a watched symbol grow by many small steps.
    Crawls(Symbol),
}

/// How many rows of a symbol must grow slowly before that is its habit. One, at the start of the
/// sentence, costs less than a shortcut.
const SLOW_ROWS: u8 = 4;

pub(super) fn fill(
    chart: &mut Chart,
    goal: Goal,
    tuning: Tuning,
    watched: &[Symbol],
    limits: &Limits,
) -> Result<(), Stop> {
    if goal == Goal::OneSolution && chart.has_letterless_solution() {
        return Ok(());
    }
    let components = components(chart.lattice, chart.history.is_some());
    let floor = |component: &Component| component.states.start + usize::from(!component.has_loop);
    let floors =
        components.iter().flat_map(|component| std::iter::repeat_n(floor(component), component.states.len()));
    let relations = Relations::new(chart);
    let mut slow_rows = vec![None; chart.cnf.symbol_count()];
    watched.iter().for_each(|&symbol| slow_rows[symbol] = Some(0));
    let start_states = if tuning.predicts {
        prediction::start_states(chart)
    } else {
        vec![0..=u64::MAX; chart.cnf.symbol_count()]
    };
    let mut waiting: Vec<usize> = (0..relations.pairs.len()).rev().collect();
    waiting.sort_by_key(|&pair| start_states[relations.pairs[pair].head].end());
    let mut filler = Filler {
        goal,
        slow_rows,
        word_ends: vec![Row::default(); chart.cnf.symbol_count()],
        categories: Vec::new(),
        tuning,
        start_states,
        waiting,
        active: vec![Vec::new(); chart.cnf.symbol_count()],
        chart,
        relations: &relations,
        component: &components[0],
        multiplier: Multiplier::new(tuning, floors.collect()),
        memos: std::iter::repeat_with(Memos::default).take(relations.pairs.len()).collect(),
        agenda: Agenda::default(),
        grown: BTreeMap::new(),
        found: Row::default(),
        spare_bytes: limits.memory_bytes(),
    };
    components.iter().rev().try_for_each(|component| filler.fill_component(component))
}

struct Filler<'a, 'b> {
    chart: &'a mut Chart<'b>,
    goal: Goal,
    tuning: Tuning,
    relations: &'a Relations,
    start_states: Vec<RangeInclusive<u64>>,
    component: &'a Component,
    multiplier: Multiplier,
    memos: Vec<Memos>,
    /// The pairs whose heads are wanted only at earlier states, the earliest first.
    waiting: Vec<usize>,
    /// For each symbol, the pairs that it starts and that may be wanted here.
    active: Vec<Vec<usize>>,
    agenda: Agenda,
    /// In a loop: for each symbol, the states whose rows have grown since the last round.
    grown: BTreeMap<Symbol, Row>,
    /// The ends that `gain` is about to add.
    found: Row,
    /// For each category, where its words lead from the present state; and those that have any.
    word_ends: Vec<Row>,
    categories: Vec<Category>,
    spare_bytes: usize,
    /// For each watched symbol, how many of its rows have grown slowly.
    slow_rows: Vec<Option<u8>>,
}

impl<'a> Filler<'a, '_> {
    fn fill_component(&mut self, component: &'a Component) -> Result<(), Stop> {
        self.component = component;
        let (pairs, first) = (&self.relations.pairs, component.states.start as u64);
        while let Some(pair) =
            self.waiting.pop_if(|&mut pair| *self.start_states[pairs[pair].head].end() >= first)
        {
            self.active[pairs[pair].left].push(pair);
        }
        for state in component.states.clone().rev() {
            self.add_words(state)?;
            self.pass_on()?;
        }
        while !self.grown.is_empty() {
            self.catch_up()?;
        }
        Ok(())
    }

    fn add_words(&mut self, state: usize) -> Result<(), Stop> {
        for (to, choice) in self.chart.lattice.edges_from(state) {
            let ends = &mut self.word_ends[choice.category];
            self.categories.extend(ends.is_empty().then_some(choice.category));
            ends.insert(to);
        }
        while let Some(category) = self.categories.pop() {
            self.found.clear();
            std::mem::swap(&mut self.found, &mut self.word_ends[category]);
            if self.chart.cnf.uses(category) {
                self.offer(category.into(), state)?;
            }
        }
        Ok(())
    }

    fn is_wanted(&self, symbol: Symbol, state: usize) -> bool {
        self.start_states[symbol].contains(&(state as u64))
    }

    /// Gains whatever in `found` is new and wanted.
    fn offer(&mut self, symbol: Symbol, state: usize) -> Result<(), Stop> {
        self.found.remove(self.chart.row(symbol, state), self.tuning.kernel);
        if self.found.is_empty() || !self.is_wanted(symbol, state) {
            Ok(())
        } else {
            self.gain(symbol, state)
        }
    }

    /// Adds the new ends in `found` to a row, and to the agenda.
    fn gain(&mut self, symbol: Symbol, state: usize) -> Result<(), Stop> {
        let kernel = self.tuning.kernel;
        let table = &mut self.chart.tables[symbol];
        let bytes_before = table.bytes() + table.row(state).bytes();
        table.starts.insert(state);
        let cell = table.cell(state, self.component.states.end - 1);
        cell.ends.add(&self.found, kernel);
        if !self.active[symbol].is_empty() || !self.relations.as_whole[symbol].is_empty() {
            let fresh = *cell.fresh.get_or_insert_with(|| self.agenda.push(symbol, state));
            self.agenda.rows[fresh as usize].add(&self.found, kernel);
        }

        let recorded =
            self.chart.history.as_mut().map_or(0, |history| history.record(symbol, state, &self.found));
        let bytes = recorded + table.bytes() + table.row(state).bytes() - bytes_before;
        self.spare_bytes = self.spare_bytes.checked_sub(bytes).ok_or(Stop::OutOfMemory)?;
        if self.component.has_loop && !self.relations.as_right[symbol].is_empty() {
            self.grown.entry(symbol).or_default().insert(state);
        }
        let may_solve = self.goal == Goal::OneSolution && state == 0 && symbol == self.chart.cnf.start;
        if may_solve && self.found.iter().any(|end| self.chart.lattice.state(end).is_accepting) {
            Err(Stop::Solved)
        } else {
            Ok(())
        }
    }

    /// Works through the agenda.
    fn pass_on(&mut self) -> Result<(), Stop> {
        while let Some((symbol, state)) = self.agenda.cells.pop_front() {
            let cell = self.chart.tables[symbol].cell(state, state);
            let Some(slot) = cell.fresh.take() else { continue };
            cell.steps = cell.steps.saturating_add(1);
            if cell.steps == self.tuning.shortcut_from
                && let Some(slow_rows) = &mut self.slow_rows[symbol]
            {
                *slow_rows += 1;
                if *slow_rows == SLOW_ROWS {
                    return Err(Stop::Crawls(symbol));
                }
            }
            let mut fresh = std::mem::take(&mut self.agenda.rows[slot as usize]);
            for &head in &self.relations.as_whole[symbol] {
                self.found.set_to(&fresh);
                self.offer(head, state)?;
            }

            let (pairs, end) = (&self.relations.pairs, self.component.states.end as u64);
            self.active[symbol].retain(|&pair| *self.start_states[pairs[pair].head].start() < end);
            for index in 0..self.active[symbol].len() {
                self.extend(self.active[symbol][index], state, &fresh)?;
            }
            fresh.clear();
            self.agenda.rows[slot as usize] = fresh;
            self.agenda.free_rows.push(slot);
        }
        Ok(())
    }

    /// Applies one rule at one state, at these ends of its left symbol.
    fn extend(&mut self, pair: usize, state: usize, tried: &Row) -> Result<(), Stop> {
        let Pair { head, left, right } = self.relations.pairs[pair];
        if !self.is_wanted(head, state) {
            return Ok(());
        }
        let chart = &*self.chart;
        let operands = Operands {
            tried,
            left_ends: chart.row(left, state),
            right: &chart.tables[right],
            known: chart.row(head, state),
        };
        self.multiplier.multiply(&operands, &mut self.memos[pair], &mut self.found);
        if self.found.is_empty() { Ok(()) } else { self.gain(head, state) }
    }

    /// One round: applies each rule again wherever the rows of its right symbol have grown.
    fn catch_up(&mut self) -> Result<(), Stop> {
        let mut tried = Row::default();
        for (right, grown) in std::mem::take(&mut self.grown) {
            for &pair in &self.relations.as_right[right] {
                self.memos[pair].refresh(&grown, &self.chart.tables[right], self.tuning);
                for state in self.component.states.clone().rev() {
                    tried.set_to_common(
                        self.chart.row(self.relations.pairs[pair].left, state),
                        &grown,
                        self.tuning.kernel,
                    );
                    if !tried.is_empty() {
                        self.extend(pair, state, &tried)?;
                    }
                }
            }
        }
        self.pass_on()
    }
}
