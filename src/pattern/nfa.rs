//! Compiles one pattern: Thompson's construction, then the subset construction.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::dfa::{Budget, Dfa, State, TooLarge};
use super::inputs::{Input, Inputs};
use super::trace::Mark;
use super::{Form, LetterSet, Pattern};
use crate::source::{Span, Spanned};
use crate::syntax::ast::Bounds;

/// An NFA may have this many times the states of the DFA it is allowed to become.
const NFA_ALLOWANCE: usize = 8;

pub(super) struct Compiler<'a> {
    inputs: &'a Inputs,
    budget: Budget,
    matching: FxHashMap<&'a LetterSet, Rc<[Input]>>,
    /// By address, so that a repeated `word(…)`, `&` or `!` is compiled once.
    compiled: FxHashMap<*const Pattern, Rc<Dfa>>,
}

impl<'a> Compiler<'a> {
    pub fn new(inputs: &'a Inputs, budget: Budget) -> Self {
        Self { inputs, budget, matching: FxHashMap::default(), compiled: FxHashMap::default() }
    }

    /// The minimal automaton of a pattern.
    pub fn compile(&mut self, pattern: &'a Pattern) -> Result<Rc<Dfa>, TooLarge> {
        if let Some(dfa) = self.compiled.get(&std::ptr::from_ref(pattern)) {
            return Ok(Rc::clone(dfa));
        }
        let dfa = match &pattern.value {
            Form::All(parts) => self.compile_all(parts)?,
            Form::Not(inner) => {
                self.compile(inner)?.complement(self.inputs, self.budget)?.minimised(self.budget)?.into()
            }
            Form::Word(inner) => {
                self.compile(inner)?.as_one_word(self.budget)?.minimised(self.budget)?.into()
            }
            _ => {
                let mut nfa = Nfa::new(self.budget, None);
                let end = self.append(&mut nfa, pattern, 0)?;
                nfa.determinised(end)?.minimised(self.budget)?.into()
            }
        };
        self.compiled.insert(pattern, Rc::clone(&dfa));
        Ok(dfa)
    }

    /// The minimal automaton of what all the patterns match.
    pub fn compile_all(&mut self, patterns: &'a [Pattern]) -> Result<Rc<Dfa>, TooLarge> {
        let Some((first, others)) = patterns.split_first() else {
            return Ok(Dfa::anything(self.inputs).into());
        };
        others.iter().try_fold(self.compile(first)?, |all, pattern| {
            Ok(all.intersection(&*self.compile(pattern)?, self.budget)?.minimised(self.budget)?.into())
        })
    }

    /// The NFA of a pattern, its last node, and the atom or run that each node comes from.
    pub fn marked<'p: 'a>(
        &mut self,
        pattern: &'p Pattern,
    ) -> Result<(Nfa<'p>, State, Vec<Mark<'p>>), TooLarge> {
        let mut nfa = Nfa::new(self.budget, Some(Vec::new()));
        let end = self.append(&mut nfa, pattern, 0)?;
        let marks = nfa.marks.take().unwrap_or_default();
        Ok((nfa, end, marks))
    }

    /// Adds the pattern after `from`, and gives the node where it ends. Nothing new leads back
    /// into `from`, so alternatives can share it.
    fn append<'p: 'a>(
        &mut self,
        nfa: &mut Nfa<'p>,
        pattern: &'p Pattern,
        from: State,
    ) -> Result<State, TooLarge> {
        let first_node = nfa.nodes.len() as State;
        let end = match &pattern.value {
            Form::Letter(set) => self.append_letter(nfa, set, from),
            Form::Sequence(parts) => parts.iter().try_fold(from, |at, part| self.append(nfa, part, at)),
            Form::Positions { choices, picks } => {
                picks.iter().try_fold(from, |at, &pick| self.append(nfa, &choices[pick as usize], at))
            }
            Form::Either(parts) => {
                let ends =
                    parts.iter().map(|part| self.append(nfa, part, from)).collect::<Result<Vec<_>, _>>()?;
                nfa.join(ends)
            }
            Form::Repeat(inner, bounds) => self.append_repeat(nfa, inner, *bounds, from),
            Form::Runs { lengths, classes, first } => {
                self.append_runs(nfa, pattern, lengths, classes, *first, from)
            }
            Form::All(_) | Form::Not(_) | Form::Word(_) => nfa.embed(&*self.compile(pattern)?, from),
        }?;
        let is_atom = match &pattern.value {
            Form::Sequence(_) | Form::Either(_) | Form::Runs { .. } => false,
            Form::Repeat(inner, _) => matches!(inner.value, Form::Letter(_)),
            _ => true,
        };
        if is_atom {
            nfa.mark(first_node, pattern, &pattern.span);
        }
        Ok(end)
    }

    fn append_letter(&mut self, nfa: &mut Nfa, set: &'a LetterSet, from: State) -> Result<State, TooLarge> {
        let inputs = self.matching.entry(set).or_insert_with(|| self.inputs.matching(set).into());
        let to = nfa.join([])?;
        nfa.connect(from, inputs.iter().map(|&input| (input, to)));
        Ok(to)
    }

    fn append_repeat<'p: 'a>(
        &mut self,
        nfa: &mut Nfa<'p>,
        inner: &'p Pattern,
        bounds: Bounds,
        from: State,
    ) -> Result<State, TooLarge> {
        let mut at = (0..bounds.min).try_fold(from, |at, _| self.append(nfa, inner, at))?;
        let Some(max) = bounds.max else {
            let hub = nfa.join([at])?;
            let end = self.append(nfa, inner, hub)?;
            nfa.nodes[end as usize].free.push(hub);
            return Ok(hub);
        };
        let mut exits = vec![at];
        for _ in bounds.min..max {
            at = self.append(nfa, inner, at)?;
            exits.push(at);
        }
        nfa.join(exits)
    }

    fn append_runs<'p>(
        &mut self,
        nfa: &mut Nfa<'p>,
        runs: &'p Pattern,
        lengths: &'p [Spanned<u64>],
        classes: &'a [LetterSet],
        first: Option<usize>,
        from: State,
    ) -> Result<State, TooLarge> {
        // The class that each way through the runs so far ends in, and its node.
        let mut ends: Vec<(Option<usize>, State)> = vec![(None, from)];
        for length in lengths {
            let (mut next, first_node) = (Vec::new(), nfa.nodes.len() as State);
            for (class, set) in classes.iter().enumerate() {
                let may_precede = |last: Option<usize>| {
                    last.map_or(first.is_none_or(|first| first == class), |last| last != class)
                };
                let before: Vec<State> =
                    ends.iter().filter(|(last, _)| may_precede(*last)).map(|&(_, node)| node).collect();
                if !before.is_empty() {
                    let start = nfa.join(before)?;
                    next.push((
                        Some(class),
                        (0..length.value).try_fold(start, |at, _| self.append_letter(nfa, set, at))?,
                    ));
                }
            }
            nfa.mark(first_node, runs, &length.span);
            ends = next;
        }
        nfa.join(ends.into_iter().map(|(_, node)| node))
    }
}

#[derive(Default)]
pub(super) struct Node {
    pub steps: Vec<(Input, State)>,
    /// The nodes reached without reading.
    pub free: Vec<State>,
}

pub(super) struct Nfa<'p> {
    pub nodes: Vec<Node>,
    /// In the order of their nodes. Kept only for tracing.
    marks: Option<Vec<Mark<'p>>>,
    transitions: usize,
    budget: Budget,
}

impl<'p> Nfa<'p> {
    fn new(budget: Budget, marks: Option<Vec<Mark<'p>>>) -> Self {
        Self { nodes: vec![Node::default()], marks, transitions: 0, budget }
    }

    /// Says where the nodes from `first` on come from, in place of any marks that they have.
    fn mark(&mut self, first: State, part: &'p Pattern, span: &'p Span) {
        if let Some(marks) = &mut self.marks {
            marks.truncate(marks.partition_point(|mark| mark.nodes.start < first));
            marks.push(Mark { nodes: first..self.nodes.len() as State, part, span });
        }
    }

    /// A new node that each of the sources reaches without reading.
    fn join(&mut self, sources: impl IntoIterator<Item = State>) -> Result<State, TooLarge> {
        if self.nodes.len() > self.budget.states * NFA_ALLOWANCE || self.transitions > self.budget.work {
            return Err(TooLarge);
        }
        let node = self.nodes.len() as State;
        self.nodes.push(Node::default());
        for source in sources {
            self.nodes[source as usize].free.push(node);
            self.transitions += 1;
        }
        Ok(node)
    }

    fn connect(&mut self, from: State, steps: impl ExactSizeIterator<Item = (Input, State)>) {
        self.transitions += steps.len();
        self.nodes[from as usize].steps.extend(steps);
    }

    fn embed(&mut self, dfa: &Dfa, from: State) -> Result<State, TooLarge> {
        let base = self.nodes.len() as State;
        let states = 0..dfa.len() as State;
        for state in states.clone() {
            let node = self.join((state == 0).then_some(from))?;
            self.connect(node, dfa.row(state).iter().map(|&(input, target)| (input, base + target)));
        }
        self.join(states.filter(|&state| dfa.accepts(state)).map(|state| base + state))
    }

    fn determinised(&self, end: State) -> Result<Dfa, TooLarge> {
        let mut closure = Closure {
            nfa: self,
            end,
            visited: vec![0; self.nodes.len()],
            round: 0,
            work: 0,
            pending: Vec::new(),
            subset: Vec::new(),
        };
        let mut moves = Vec::new();
        Dfa::explore(closure.of([0])?, self.budget, |subset, steps| {
            moves.clear();
            moves.extend(subset.iter().flat_map(|&node| &self.nodes[node as usize].steps));
            moves.sort_unstable();
            for same_input in moves.chunk_by(|a: &(Input, State), b| a.0 == b.0) {
                steps.push((same_input[0].0, closure.of(same_input.iter().map(|&(_, target)| target))?));
            }
            Ok(subset.binary_search(&end).is_ok())
        })
    }
}

/// Finds the nodes reachable without reading.
struct Closure<'a> {
    nfa: &'a Nfa<'a>,
    end: State,
    /// The last round in which each node was seen.
    visited: Vec<u32>,
    round: u32,
    work: usize,
    pending: Vec<State>,
    subset: Vec<State>,
}

impl Closure<'_> {
    /// Only nodes that read or accept are kept, so that equal subsets look equal.
    fn of(&mut self, nodes: impl IntoIterator<Item = State>) -> Result<Rc<[State]>, TooLarge> {
        self.round += 1;
        let Self { pending, subset, .. } = self;
        pending.extend(nodes);
        subset.clear();
        while let Some(index) = pending.pop() {
            self.work += 1;
            if std::mem::replace(&mut self.visited[index as usize], self.round) != self.round {
                let node = &self.nfa.nodes[index as usize];
                pending.extend(&node.free);
                subset.extend((index == self.end || !node.steps.is_empty()).then_some(index));
            }
        }
        subset.sort_unstable();
        if self.work > self.nfa.budget.work { Err(TooLarge) } else { Ok(subset[..].into()) }
    }
}
