//! Finds the smallest parts of a pattern that match nothing.

use std::rc::Rc;

use super::dfa::{Budget, Dfa, TooLarge};
use super::inputs::Inputs;
use super::nfa::Compiler;
use super::{Form, Pattern};
use crate::alphabet::Alphabet;
use crate::limits::Limits;

/// For patterns that together match nothing: sets of parts that exclude each other, with no part
/// to spare. A set of one matches nothing by itself. There are several sets only where every side
/// of a `|` fails. `None` if finding them builds more than `most_states` in all.
pub(crate) fn conflicts<'a>(
    patterns: &'a [Pattern],
    alphabet: &Alphabet,
    limits: &Limits,
    most_states: usize,
) -> Option<Vec<Vec<&'a Pattern>>> {
    let inputs = Inputs::new(patterns, alphabet);
    let budget = Budget::new(limits);
    let compiler = Compiler::new(&inputs, budget);
    let mut search =
        Search { compiler, inputs: &inputs, budget, spare_states: most_states, found: Vec::new() };
    search.among(patterns, inputs.sees_words()).ok()?;
    Some(search.found)
}

struct Search<'a: 'b, 'b> {
    compiler: Compiler<'b>,
    inputs: &'b Inputs,
    budget: Budget,
    spare_states: usize,
    found: Vec<Vec<&'a Pattern>>,
}

impl<'a> Search<'a, '_> {
    /// Each round finds the first part that empties the core, and so cannot be left out of it.
    fn among(&mut self, patterns: &'a [Pattern], are_whole_words: bool) -> Result<(), TooLarge> {
        let mut candidates = Vec::new();
        patterns.iter().for_each(|pattern| conjuncts(pattern, &mut candidates));
        let (mut core, mut common) = (Vec::new(), Rc::new(Dfa::anything(self.inputs)));
        while !self.is_empty(&common, are_whole_words)? {
            let (mut rest, mut tried) = (Rc::clone(&common), 0);
            while !self.is_empty(&rest, are_whole_words)? {
                rest = self.with(&rest, candidates.get(tried).ok_or(TooLarge)?)?;
                tried += 1;
            }
            common = self.with(&common, candidates[tried - 1])?;
            core.insert(0, candidates[tried - 1]);
            candidates.truncate(tried - 1);
        }
        match core[..] {
            [only] => self.within(only),
            _ => {
                self.found.push(core);
                Ok(())
            }
        }
    }

    fn within(&mut self, pattern: &'a Pattern) -> Result<(), TooLarge> {
        let parts: Vec<&Pattern> = match &pattern.value {
            Form::All(parts) => return self.among(parts, false),
            Form::Not(_) => Vec::new(),
            Form::Positions { choices, picks } => {
                (0..).zip(choices).filter(|(index, _)| picks.contains(index)).map(|(_, part)| part).collect()
            }
            _ => pattern.parts().iter().collect(),
        };
        let mut empty = Vec::new();
        for &part in &parts {
            let dfa = self.compiler.compile(part)?;
            let may_be_left_out = matches!(&pattern.value, Form::Repeat(_, bounds) if bounds.min == 0);
            empty.extend((self.is_empty(&dfa, false)? && !may_be_left_out).then_some(part));
        }
        let needed = if matches!(pattern.value, Form::Either(_)) { parts.len() } else { 1 };
        if empty.len() < needed {
            self.found.push(vec![pattern]);
            return Ok(());
        }
        empty[..needed].iter().try_for_each(|part| self.within(part))
    }

    fn with(&mut self, dfa: &Dfa, pattern: &'a Pattern) -> Result<Rc<Dfa>, TooLarge> {
        let budget = Budget { states: self.budget.states.min(self.spare_states), ..self.budget };
        Ok(dfa.intersection(&*self.compiler.compile(pattern)?, budget)?.minimised(budget)?.into())
    }

    fn is_empty(&mut self, dfa: &Dfa, are_whole_words: bool) -> Result<bool, TooLarge> {
        self.spare_states = self.spare_states.checked_sub(dfa.len()).ok_or(TooLarge)?;
        let accepting =
            if are_whole_words { &dfa.as_whole_words(self.budget)?.accepting } else { &dfa.accepting };
        Ok(!accepting.contains(&true))
    }
}

fn conjuncts<'a>(pattern: &'a Pattern, found: &mut Vec<&'a Pattern>) {
    match &pattern.value {
        Form::All(parts) => parts.iter().for_each(|part| conjuncts(part, found)),
        _ => found.push(pattern),
    }
}
