//! Finds the part of a pattern's text that each letter of a match comes from.

use std::collections::hash_map::Entry;
use std::ops::Range;

use rustc_hash::FxHashMap;

use super::dfa::{Budget, State};
use super::inputs::{Input, Inputs};
use super::nfa::{Compiler, Nfa};
use super::{Form, Pattern};
use crate::alphabet::Alphabet;
use crate::limits::Limits;
use crate::source::Span;

/// The most pairs of a position and an NFA node that one trace looks at.
const MOST_VISITS: usize = 1 << 20;

/// The nodes of an NFA that were made for one part of a pattern.
pub(super) struct Mark<'a> {
    pub nodes: Range<State>,
    pub part: &'a Pattern,
    pub span: &'a Span,
}

/// For each letter, the atoms or runs that read it: one for each side of every `&`. A letter comes
/// with whether it ends a word. Where the search is too large, a whole pattern stands for its parts.
pub(crate) fn atoms<'a>(
    patterns: &'a [Pattern],
    letters: &[(char, bool)],
    alphabet: &Alphabet,
    limits: &Limits,
) -> Vec<Vec<&'a Span>> {
    let inputs = Inputs::new(patterns, alphabet);
    let starts_word = |index: usize| index == 0 || letters[index - 1].1;
    let text: Vec<Input> = (letters.iter().enumerate())
        .map(|(index, &(letter, ends_word))| inputs.of_letter(letter, starts_word(index), ends_word))
        .collect();
    let mut tracer = Tracer {
        compiler: Compiler::new(&inputs, Budget::new(limits)),
        atoms: vec![Vec::new(); text.len()],
        text: &text,
        visits: 0,
    };
    patterns.iter().for_each(|pattern| tracer.trace(pattern, 0..text.len()));
    tracer.atoms
}

struct Tracer<'a: 'b, 'b> {
    compiler: Compiler<'b>,
    text: &'b [Input],
    atoms: Vec<Vec<&'a Span>>,
    visits: usize,
}

impl<'a> Tracer<'a, '_> {
    fn trace(&mut self, pattern: &'a Pattern, stretch: Range<usize>) {
        match &pattern.value {
            Form::All(parts) => parts.iter().for_each(|part| self.trace(part, stretch.clone())),
            Form::Word(inner) => self.trace(inner, stretch),
            Form::Not(_) => self.blame(&pattern.span, stretch),
            _ => {
                if self.trace_parts(pattern, stretch.clone()).is_none() {
                    self.blame(&pattern.span, stretch);
                }
            }
        }
    }

    fn blame(&mut self, span: &'a Span, stretch: Range<usize>) {
        self.atoms[stretch].iter_mut().for_each(|atoms| atoms.push(span));
    }

    fn trace_parts(&mut self, pattern: &'a Pattern, stretch: Range<usize>) -> Option<()> {
        let (nfa, end, marks) = (self.visits < MOST_VISITS).then(|| self.compiler.marked(pattern).ok())??;
        self.visits += nfa.nodes.len();
        let run = self.run(&nfa, end, stretch)?;
        // Steps that read with no free move between them are one visit to an embedded automaton.
        for visit in run.chunk_by(|before, after| before.0 < after.0).filter(|visit| visit.len() > 1) {
            let same_mark =
                |a: &(usize, State), b: &(usize, State)| mark_at(&marks, a.1) == mark_at(&marks, b.1);
            for steps in visit[1..].chunk_by(same_mark) {
                let Mark { part, span, .. } = marks[mark_at(&marks, steps[0].1)];
                let read = steps[0].0 - 1..steps[steps.len() - 1].0;
                match part.value {
                    Form::All(_) | Form::Word(_) => self.trace(part, read),
                    _ => self.blame(span, read),
                }
            }
        }
        Some(())
    }

    /// The positions and nodes of one accepting run over the stretch.
    fn run(&mut self, nfa: &Nfa, end: State, stretch: Range<usize>) -> Option<Vec<(usize, State)>> {
        let (start, goal) = ((stretch.start, 0), (stretch.end, end));
        let mut came_from = FxHashMap::from_iter([(start, start)]);
        let mut pending = vec![start];
        while !came_from.contains_key(&goal) {
            let here @ (position, node) = pending.pop().filter(|_| self.visits < MOST_VISITS)?;
            self.visits += 1;
            let node = &nfa.nodes[node as usize];
            let reads =
                node.steps.iter().filter(|step| position < stretch.end && step.0 == self.text[position]);
            let free = node.free.iter().map(|&to| (position, to));
            for next in free.chain(reads.map(|&(_, to)| (position + 1, to))) {
                if let Entry::Vacant(unseen) = came_from.entry(next) {
                    unseen.insert(here);
                    pending.push(next);
                }
            }
        }
        let mut run: Vec<_> =
            std::iter::successors(Some(goal), |at| (*at != start).then(|| came_from[at])).collect();
        run.reverse();
        Some(run)
    }
}

fn mark_at(marks: &[Mark], node: State) -> usize {
    marks.partition_point(|mark| mark.nodes.end <= node)
}
