//! A spec with no solution, and the compiled parts that the searches share.

use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

use petgraph::graph::NodeIndex;
use rustc_hash::FxHashSet;

use super::budget::{BYTE, Budget, Spent};
use super::lengths::Lengths;
use super::letters::{Letters, Slot, flagged};
use super::network::Move;
use crate::answers::Sentence;
use crate::dictionary::EntryId;
use crate::grammar::Cnf;
use crate::lattice::{Choice, Shape, Walker};
use crate::pattern::Automaton;
use crate::spec::Spec;

pub(super) struct Case<'a> {
    pub spec: &'a Spec,
    pub automaton: &'a Automaton,
    pub letters: Letters<'a>,
    pub cnf: Cnf,
    /// Set by the search for the cause, if it gets that far.
    pub lengths: OnceCell<Lengths>,
    /// Likewise: the state after the longest beginning that could be grammatical.
    pub impasse: OnceCell<usize>,
    /// Over every usable word, whether or not the grammar has a place for it.
    walker: OnceCell<RefCell<Walker<'a, 'a>>>,
    moves: Vec<OnceCell<Rc<[Move]>>>,
}

impl<'a> Case<'a> {
    pub fn new(spec: &'a Spec, automaton: &'a Automaton) -> Self {
        Self {
            spec,
            automaton,
            letters: Letters::new(automaton),
            cnf: Cnf::new(&spec.grammar, &spec.dictionary),
            lengths: OnceCell::new(),
            impasse: OnceCell::new(),
            walker: OnceCell::new(),
            moves: vec![OnceCell::new(); automaton.graph.node_count()],
        }
    }

    pub fn is_grammar_empty(&self) -> bool {
        self.cnf.rules.is_empty()
    }

    fn walker(&self) -> &RefCell<Walker<'a, 'a>> {
        self.walker.get_or_init(|| Walker::new(self.automaton, &self.spec.dictionary, |_| true).into())
    }

    pub fn letterless(&self) -> Vec<Choice> {
        self.walker().borrow().letterless().to_vec()
    }

    /// Where words lead from a state of the pattern, as a network with this shape needs them.
    pub fn shaped_moves(
        &self,
        shape: Option<&Shape>,
        state: usize,
        budget: &mut Budget,
    ) -> Result<Rc<[Move]>, Spent> {
        match shape {
            Some(shape) => self.moves_in(shape, state, budget),
            None => self.moves(state, budget),
        }
    }

    /// Where the words with letters lead from a state of the pattern.
    pub fn moves(&self, state: usize, budget: &mut Budget) -> Result<Rc<[Move]>, Spent> {
        if let Some(moves) = self.moves[state].get() {
            return Ok(Rc::clone(moves));
        }
        let mut walker = self.walker().borrow_mut();
        let choices = walker.choices_from(NodeIndex::new(state));
        budget.spend(200 + choices.len() * size_of::<Move>() * BYTE)?;
        let moves = choices.iter().map(|&(to, choice)| Move { to: to.index(), edits: 0, choice }).collect();
        Ok(Rc::clone(self.moves[state].get_or_init(|| moves)))
    }

    /// The same for a shape, which counts words with no letters and tells the words it names apart.
    fn moves_in(&self, shape: &Shape, state: usize, budget: &mut Budget) -> Result<Rc<[Move]>, Spent> {
        let entries = self.walker().borrow_mut().entries_from(NodeIndex::new(state));
        budget.spend(200 + 25 * entries.len())?;
        let mut seen = FxHashSet::default();
        let moves =
            entries.into_iter().filter_map(|(to, best)| {
                let entry = self.spec.dictionary.entry(best);
                let choice = Choice { category: entry.category, best, entries: 1 };
                seen.insert((to, entry.category, shape.names(entry.word).then_some(entry.word)))
                    .then_some(Move { to: to.index(), edits: 0, choice })
            });
        Ok(moves.collect())
    }

    pub fn spelled(&self, entries: &[EntryId]) -> Vec<(char, bool)> {
        flagged(entries.iter().map(|&entry| self.spec.dictionary.letters(entry))).collect()
    }

    /// The path of some words from the start of the pattern.
    pub fn path_of(&self, entries: &[EntryId]) -> Vec<Slot<'a>> {
        self.letters.follow(0, self.spelled(entries))
    }

    /// Pays for the engine to solve a variant of the spec whose automaton has this many states.
    pub fn spend_on_solving(&self, states: usize, has_loops: bool, budget: &mut Budget) -> Result<(), Spent> {
        budget.spend_on_chart(&self.cnf, states, has_loops)?;
        let per_entry = if self.spec.like.is_some() { 150 + 5 * states } else { 150 };
        budget.spend(
            per_entry.saturating_mul(self.spec.dictionary.entries().len())
                + 3000 * self.cnf.symbol_count()
                + 3000 * states,
        )
    }

    /// A sentence of the grammar with this many letters.
    pub fn sentence_of(&self, length: u64, budget: &mut Budget) -> Result<Option<Sentence>, Spent> {
        let Some(spec) = self.spec.with_pattern(&format!(".{{{length}}}")) else { return Ok(None) };
        self.spend_on_solving(length as usize + 1, false, budget)?;
        solution(&spec)
    }
}

/// What the engine finds for a spec.
pub(super) fn solution(spec: &Spec) -> Result<Option<Sentence>, Spent> {
    Ok(spec.check().map_err(|_| Spent)?.sentence().cloned())
}
