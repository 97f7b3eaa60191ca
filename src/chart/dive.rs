//! Looks for one solution depth first, before there is a lattice or a chart.
//!
//! A long pattern that has a solution tends to have very many, and nearly any beginning leads to
//! one. This is an Earley parser that always goes on from the furthest state, and there with the
//! reading that has the fewest words still to come. It drops nothing, so if it runs out of things
//! to try there is no solution. But that can take far longer than the chart, so its steps are counted.

use std::collections::BinaryHeap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::neighbours::Neighbours;
use super::outlook::Outlook;
use super::witness::Part;
use super::{Chart, Tuning};
use crate::dictionary::{Category, EntryId};
use crate::grammar::{Body, Cheapest, Cnf, Symbol};
use crate::id::id;
use crate::lattice::{Lattice, Walker};
use crate::limits::Limits;

/// The steps allowed grow with the grammar as the chart's work does, up to this many rules.
const MOST_RULES: usize = 1000;

/// The dive is stuck if this part of its steps takes it to no further state.
const STALL_SHARE: usize = 4;

/// About the most memory that one step takes.
const STEP_BYTES: usize = 256;

id! {
    /// A symbol that is wanted at a state.
    CallId
}

id! {
    /// A phrase that answers a call.
    PhraseId
}

id! {
    /// A rule that waits for the phrases of a call.
    WaiterId
}

const ROOT: CallId = CallId::new(0);

struct Call {
    symbol: Symbol,
    from: u32,
    /// An estimate of the fewest words that must follow it. It only orders the work.
    debt: u32,
    /// The latest of each, which knows the one before.
    waiters: Option<WaiterId>,
    phrases: Option<PhraseId>,
}

struct Phrase {
    to: u32,
    parts: [Option<Part<PhraseId>>; 2],
    previous: Option<PhraseId>,
}

/// How far a rule has come, apart from the symbol that it waits for.
#[derive(Clone, Copy)]
enum Progress {
    Only,
    Before(Symbol),
    After(PhraseId),
}

#[derive(Clone, Copy)]
struct Waiter {
    head: CallId,
    progress: Progress,
    previous: Option<WaiterId>,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Task {
    Read(CallId, EntryId),
    Resume(WaiterId, PhraseId),
}

/// The greatest is taken first: the furthest state, then the least debt, then the latest step.
fn rank(to: u32, debt: u32, step: usize) -> u128 {
    u128::from(to) << 64 | u128::from(!debt) << 32 | u128::from(step as u32)
}

/// What a dive came to.
pub(crate) enum Outcome {
    Solved(Vec<EntryId>),
    Refuted,
    GaveUp,
}

pub(crate) fn dive(cnf: &Cnf, walker: &mut Walker, tuning: Tuning, limits: &Limits) -> Outcome {
    let lattice = Lattice::bare(walker);
    let chart = &Chart::empty(cnf, &lattice);
    let mut outlook = Outlook::new(walker, Neighbours::new(chart));
    // The dive would learn this last, and only by trying everything.
    if !chart.has_letterless_solution() && !outlook.has_last_word() {
        return Outcome::Refuted;
    }
    let size = lattice.state_count().saturating_mul(cnf.rules.len().min(MOST_RULES));
    let room = (limits.memory_bytes() / STEP_BYTES).min(i32::MAX as usize);
    let mut diver = Diver {
        chart,
        outlook,
        shortest: cnf.cheapest(|_| Some(1)),
        calls: Vec::new(),
        call_at: FxHashMap::default(),
        phrases: Vec::new(),
        ends: FxHashSet::default(),
        waiters: Vec::new(),
        agenda: BinaryHeap::new(),
        steps: 0,
        solution: None,
    };
    diver.run((size.saturating_mul(tuning.dive_percent) / 100).min(room), limits)
}

struct Diver<'a, 'l, 'd> {
    /// It stays empty, and knows what has no letters.
    chart: &'a Chart<'a>,
    outlook: Outlook<'a, 'l, 'd>,
    shortest: Vec<Option<Cheapest>>,
    calls: Vec<Call>,
    call_at: FxHashMap<(Symbol, u32), CallId>,
    phrases: Vec<Phrase>,
    ends: FxHashSet<(CallId, u32)>,
    waiters: Vec<Waiter>,
    agenda: BinaryHeap<(u128, Task)>,
    steps: usize,
    solution: Option<PhraseId>,
}

impl Diver<'_, '_, '_> {
    fn run(&mut self, most_steps: usize, limits: &Limits) -> Outcome {
        self.outlook.visit(0);
        self.call(self.chart.cnf.start, 0, 0);
        let (mut expanded, mut furthest, mut deadline) = (0, 0, most_steps / STALL_SHARE);
        while self.steps <= deadline {
            if let Some(whole) = self.solution {
                let parts_of = |phrase: PhraseId| self.phrases[phrase].parts.into_iter().flatten();
                // The chart may find a sentence that is within the limit on words.
                let words = self.chart.words_of(Part::Phrase(whole), parts_of, limits);
                return words.map_or(Outcome::GaveUp, Outcome::Solved);
            }
            if expanded < self.calls.len() {
                self.expand(CallId::new(expanded));
                expanded += 1;
                continue;
            }
            let Some((rank, task)) = self.agenda.pop() else { return Outcome::Refuted };
            let to = (rank >> 64) as u32;
            if to > furthest {
                (furthest, deadline) = (to, most_steps.min(self.steps + most_steps / STALL_SHARE));
            }
            self.steps += self.outlook.visit(to) / STEP_BYTES;
            match task {
                Task::Read(call, entry) => self.answer(call, to, [Some(Part::Word(entry)), None]),
                Task::Resume(waiter, phrase) => self.resume(self.waiters[waiter], phrase, to),
            }
        }
        Outcome::GaveUp
    }

    fn call(&mut self, symbol: Symbol, from: u32, debt: u32) -> CallId {
        let new = CallId::new(self.calls.len());
        let call = *self.call_at.entry((symbol, from)).or_insert(new);
        if call == new {
            self.calls.push(Call { symbol, from, debt, waiters: None, phrases: None });
            if self.chart.letterless[symbol].is_some() {
                self.answer(call, from, [Some(Part::Letterless(symbol)), None]);
            }
        }
        self.calls[call].debt = debt.min(self.calls[call].debt);
        call
    }

    /// Starts each rule of a call's symbol.
    fn expand(&mut self, call: CallId) {
        let Call { symbol, from, .. } = self.calls[call];
        if !self.outlook.may_start(symbol, from) {
            return;
        }
        for (_, rule) in self.chart.cnf.rules_of(symbol) {
            match rule.body {
                Body::Empty => {}
                Body::Words(category) => self.read(call, category),
                Body::Unit(only) => self.wait(call, Progress::Only, only, from),
                Body::Pair(left, right) => self.wait(call, Progress::Before(right), left, from),
            }
        }
    }

    fn read(&mut self, call: CallId, category: Category) {
        let Call { from, debt, .. } = self.calls[call];
        for (_, to, entry) in self.outlook.words(from, category) {
            self.steps += 1;
            self.agenda.push((rank(to, debt, self.steps), Task::Read(call, entry)));
        }
    }

    /// Has a rule of `head` wait for the phrases of a symbol at a state.
    fn wait(&mut self, head: CallId, progress: Progress, symbol: Symbol, from: u32) {
        self.steps += 1;
        if !self.outlook.may_start(symbol, from) && self.chart.letterless[symbol].is_none() {
            return;
        }
        let debt = self.debt(head, progress);
        let (call, waiter) = (self.call(symbol, from, debt), WaiterId::new(self.waiters.len()));
        self.waiters.push(Waiter { head, progress, previous: self.calls[call].waiters.replace(waiter) });
        let mut known = self.calls[call].phrases;
        while let Some(phrase) = known {
            self.schedule(waiter, phrase);
            known = self.phrases[phrase].previous;
        }
    }

    /// Notes a phrase, if it is new, for the rules that wait for it.
    fn answer(&mut self, call: CallId, to: u32, parts: [Option<Part<PhraseId>>; 2]) {
        if !self.outlook.may_end(self.calls[call].symbol, to) || !self.ends.insert((call, to)) {
            return;
        }
        let phrase = PhraseId::new(self.phrases.len());
        self.phrases.push(Phrase { to, parts, previous: self.calls[call].phrases.replace(phrase) });
        if call == ROOT && self.chart.lattice.state(to as usize).is_accepting {
            self.solution = Some(phrase);
        }
        let mut waiting = self.calls[call].waiters;
        while let Some(waiter) = waiting {
            self.schedule(waiter, phrase);
            waiting = self.waiters[waiter].previous;
        }
    }

    fn schedule(&mut self, waiter: WaiterId, phrase: PhraseId) {
        let (Waiter { head, progress, .. }, to) = (self.waiters[waiter], self.phrases[phrase].to);
        self.steps += 1;
        let may_go_on = match progress {
            Progress::Before(right) => {
                self.outlook.may_start(right, to) || self.chart.letterless[right].is_some()
            }
            _ => self.outlook.may_end(self.calls[head].symbol, to),
        };
        if may_go_on {
            let debt = self.debt(head, progress);
            self.agenda.push((rank(to, debt, self.steps), Task::Resume(waiter, phrase)));
        }
    }

    fn resume(&mut self, Waiter { head, progress, .. }: Waiter, phrase: PhraseId, to: u32) {
        let last = Some(Part::Phrase(phrase));
        match progress {
            Progress::Only => self.answer(head, to, [None, last]),
            Progress::Before(right) => self.wait(head, Progress::After(phrase), right, to),
            Progress::After(left) => self.answer(head, to, [Some(Part::Phrase(left)), last]),
        }
    }

    /// The fewest words that must follow the symbol that a rule waits for.
    fn debt(&self, head: CallId, progress: Progress) -> u32 {
        let own = match progress {
            Progress::Before(right) => self.shortest[right].map_or(u64::MAX, |shortest| shortest.cost),
            _ => 0,
        };
        self.calls[head].debt.saturating_add(own.try_into().unwrap_or(u32::MAX))
    }
}
