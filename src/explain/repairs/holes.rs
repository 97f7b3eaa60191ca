//! The outside of the chart: where one more phrase of a symbol would complete a solution.

use std::collections::{BTreeMap, BTreeSet};

use crate::bits::{self, BITS};
use crate::chart::Chart;
use crate::explain::budget::{BYTE, Budget, Spent};
use crate::grammar::{Body, Symbol};

/// For each symbol, a square of bits that is allocated when it is first written.
struct Squares {
    states: usize,
    width: usize,
    squares: Vec<Vec<u64>>,
}

impl Squares {
    fn new(chart: &Chart) -> Self {
        let states = chart.lattice.state_count();
        Self { states, width: states.div_ceil(BITS), squares: vec![Vec::new(); chart.cnf.symbol_count()] }
    }

    fn row(&self, symbol: Symbol, state: usize) -> &[u64] {
        self.squares[symbol].get(state * self.width..(state + 1) * self.width).unwrap_or(&[])
    }

    #[inline]
    fn row_mut(&mut self, symbol: Symbol, state: usize, budget: &mut Budget) -> Result<&mut [u64], Spent> {
        if self.squares[symbol].is_empty() {
            budget.spend(self.states * self.width * 8 * BYTE)?;
            self.squares[symbol] = vec![0; self.states * self.width];
        }
        Ok(&mut self.squares[symbol][state * self.width..(state + 1) * self.width])
    }
}

pub(super) struct Holes<'a> {
    chart: &'a Chart<'a>,
    /// By where a hole starts, where it can end.
    ends: Squares,
    /// Those of `ends` that were passed down to the parts of the symbol's rules.
    passed: Squares,
    /// The chart turned over: by where a phrase ends, where it can start.
    starts: Squares,
    /// By state, the symbols with ends to pass down.
    agenda: BTreeSet<(usize, Symbol)>,
    /// For each state, the first word of a row that can hold a state which it leads to.
    floors: Vec<usize>,
}

impl<'a> Holes<'a> {
    /// The chart must hold every phrase.
    pub fn new(chart: &'a Chart<'a>, budget: &mut Budget) -> Result<Self, Spent> {
        let lattice = chart.lattice;
        let mut holes = Self {
            chart,
            ends: Squares::new(chart),
            passed: Squares::new(chart),
            starts: Squares::new(chart),
            agenda: BTreeSet::new(),
            floors: lattice
                .components()
                .flat_map(|states| std::iter::repeat_n(states.start / BITS, states.len()))
                .collect(),
        };
        holes.turn_chart_over(budget)?;
        let mut accepting = vec![0; holes.ends.width];
        (0..lattice.state_count())
            .filter(|&state| lattice.state(state).is_accepting)
            .for_each(|state| bits::insert(&mut accepting, state));
        holes.gain(chart.cnf.start, 0, &accepting, budget)?;
        while let Some(&(state, _)) = holes.agenda.first() {
            // Left recursion can grow a row many times, so the costly step waits until it is done.
            for (head, fresh) in holes.pass_down_in_place(state, budget)? {
                holes.pass_to_the_right(head, state, &fresh, budget)?;
            }
        }
        Ok(holes)
    }

    pub fn starts_at(&self, symbol: Symbol, state: usize) -> bool {
        self.ends.row(symbol, state).iter().any(|&word| word != 0)
    }

    pub fn contains(&self, symbol: Symbol, from: usize, to: usize) -> bool {
        bits::contains(self.ends.row(symbol, from), to)
    }

    fn turn_chart_over(&mut self, budget: &mut Budget) -> Result<(), Spent> {
        let right_of = |body| if let Body::Pair(_, right) = body { Some(right) } else { None };
        let rights: BTreeSet<Symbol> =
            self.chart.cnf.rules.iter().filter_map(|rule| right_of(rule.body)).collect();
        for symbol in rights {
            for from in 0..self.starts.states {
                let mut steps = 3;
                for to in self.chart.row(symbol, from).iter() {
                    bits::insert(self.starts.row_mut(symbol, to, budget)?, from);
                    steps += 4;
                }
                budget.spend(steps)?;
            }
        }
        Ok(())
    }

    #[inline]
    fn gain(&mut self, symbol: Symbol, state: usize, ends: &[u64], budget: &mut Budget) -> Result<(), Spent> {
        let floor = self.floors[state];
        budget.spend(6 + (ends.len() - floor) / 2)?;
        if bits::add(&mut self.ends.row_mut(symbol, state, budget)?[floor..], &ends[floor..]) {
            budget.spend(40)?;
            self.agenda.insert((state, symbol));
        }
        Ok(())
    }

    /// Finds the holes that start where their parent does, and gives what each symbol gained.
    fn pass_down_in_place(
        &mut self,
        state: usize,
        budget: &mut Budget,
    ) -> Result<BTreeMap<Symbol, Vec<u64>>, Spent> {
        let (chart, width, floor) = (self.chart, self.ends.width, self.floors[state]);
        let mut gains = BTreeMap::new();
        let mut splits = vec![0; width];
        while let Some(&(_, head)) = self.agenda.first().filter(|&&(first, _)| first == state) {
            self.agenda.pop_first();
            budget.spend(100 + 4 * width)?;
            let (all, passed) = (self.ends.row(head, state), self.passed.row_mut(head, state, budget)?);
            let fresh: Vec<u64> =
                all.iter().zip(passed).map(|(all, passed)| all & !std::mem::replace(passed, *all)).collect();
            bits::add(gains.entry(head).or_insert_with(|| vec![0; width]), &fresh);
            for (_, rule) in chart.cnf.rules_of(head) {
                match rule.body {
                    Body::Empty | Body::Words(_) => {}
                    Body::Unit(only) => self.gain(only, state, &fresh, budget)?,
                    Body::Pair(left, right) => {
                        if chart.letterless[right].is_some() {
                            splits.copy_from_slice(&fresh)
                        } else {
                            splits.fill(0)
                        }
                        for end in bits::members(&fresh) {
                            budget.spend(5 + (width - floor) / 2)?;
                            bits::add(
                                &mut splits[floor..],
                                self.starts.row(right, end).get(floor..).unwrap_or(&[]),
                            );
                        }
                        self.gain(left, state, &splits, budget)?;
                        if chart.letterless[left].is_some() {
                            self.gain(right, state, &fresh, budget)?;
                        }
                    }
                }
            }
        }
        Ok(gains)
    }

    fn pass_to_the_right(
        &mut self,
        head: Symbol,
        state: usize,
        fresh: &[u64],
        budget: &mut Budget,
    ) -> Result<(), Spent> {
        let chart = self.chart;
        for (_, rule) in chart.cnf.rules_of(head) {
            if let Body::Pair(left, right) = rule.body {
                chart.row(left, state).iter().try_for_each(|split| self.gain(right, split, fresh, budget))?;
            }
        }
        Ok(())
    }
}
