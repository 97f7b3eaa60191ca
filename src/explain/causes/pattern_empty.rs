//! The smallest parts of the pattern that exclude each other.

use std::slice;

use super::pointing::places;
use crate::diagnostic::wording::grouped;
use crate::diagnostic::{Code, Diagnostic};
use crate::explain::budget::{Budget, Spent};
use crate::explain::lengths::Allowed;
use crate::explain::letters::{Letters, Slot, some_letters};
use crate::explain::notation::{Atom, sequence};
use crate::pattern::{Automaton, Form, LetterSet, Pattern, conflicts};
use crate::source::Span;
use crate::spec::Spec;

/// The steps that building one state of an automaton costs.
const STATE: usize = 1500;

const MOST_LABELS: usize = 8;

type Labels = Vec<(Span, String)>;

pub(super) fn evidence(spec: &Spec, budget: &mut Budget) -> Diagnostic {
    let smallest = budget.attempt(|budget| {
        conflicts(&spec.patterns, &spec.alphabet, &spec.limits, budget.left() / STATE).ok_or(Spent)
    });
    let Some(conflicts) = smallest else {
        return Diagnostic::new(Code::PatternEmpty, "no letters match the pattern")
            .at_each(spec.pattern_spans(), "");
    };
    let message = match &conflicts[..] {
        [parts] if parts.len() > 1 => "no letters match the pattern, as these parts exclude each other",
        _ => "no letters match the pattern",
    };
    let labels = conflicts.iter().take(MOST_LABELS).flat_map(|parts| {
        let whole = || {
            let first =
                if parts.len() == 2 { "nothing matches both this" } else { "nothing matches all of this" };
            let messages = std::iter::once(first).chain(std::iter::repeat("and this"));
            parts
                .iter()
                .zip(messages)
                .map(|(part, message)| (part.span.clone(), message.to_owned()))
                .collect()
        };
        match parts[..] {
            [only] => vec![(only.span.clone(), why_empty(only).to_owned())],
            [first, second] => {
                budget.attempt(|budget| clash(spec, [first, second], budget)).flatten().unwrap_or_else(whole)
            }
            _ => whole(),
        }
    });
    let diagnostic = Diagnostic::new(Code::PatternEmpty, message);
    let diagnostic =
        labels.take(MOST_LABELS).fold(diagnostic, |diagnostic, (span, text)| diagnostic.at(&span, text));
    let statement =
        |part: &Pattern| spec.pattern_spans().position(|span| span.range.contains(&part.span.range.start));
    let spans_statements =
        conflicts.iter().flatten().any(|part| statement(part) != statement(conflicts[0][0]));
    diagnostic.notes_from(spans_statements.then(|| {
        "every `pattern` statement must match the whole sentence; to allow either, join them with `|`"
            .to_owned()
    }))
}

fn why_empty(part: &Pattern) -> &'static str {
    match part.value {
        Form::Letter(_) => "no letter is in this set",
        Form::Not(_) => "this leaves nothing, as what follows the `!` matches everything",
        Form::Word(_) => "no single word of one letter or more matches this",
        Form::Runs { .. } => "neighbouring runs need different classes, and there is only one",
        _ => "no division into whole words matches this",
    }
}

/// A plain reason why two parts exclude each other, if there is one: their lengths, or one letter.
fn clash(spec: &Spec, parts: [&Pattern; 2], budget: &mut Budget) -> Result<Option<Labels>, Spent> {
    let automaton = |part| Automaton::new(slice::from_ref(part), &spec.alphabet, &spec.limits);
    let automata = [automaton(parts[0])?, automaton(parts[1])?];
    budget.spend(automata.iter().map(|automaton| automaton.graph.node_count() * STATE).sum())?;
    let sides = automata.each_ref().map(Letters::new);
    if sides.iter().any(Letters::is_empty) {
        return Ok(None);
    }
    let lengths = [Allowed::new(&sides[0], budget)?, Allowed::new(&sides[1], budget)?];
    let horizon =
        lengths[0].tail.max(lengths[1].tail) + num_integer::lcm(lengths[0].period(), lengths[1].period());
    budget.spend(horizon.saturating_mul(10))?;
    if !(0..horizon).any(|length| lengths.iter().all(|allowed| allowed.contains(length))) {
        let label =
            |side: usize| (parts[side].span.clone(), format!("this has {}", lengths[side].described()));
        return Ok(Some(vec![label(0), label(1)]));
    }
    let shortest = sides[0].to_end(0).max(sides[1].to_end(0));
    for is_backward in [false, true] {
        let mut sweeps = sides.each_ref().map(|letters| Sweep::new(letters, is_backward));
        for count in 1..=shortest {
            let sets = [sweeps[0].advance(budget)?, sweeps[1].advance(budget)?];
            if sweeps.iter().any(|sweep| sweep.states.is_empty()) {
                break;
            }
            if overlap(&sets[0], &sets[1]) {
                continue;
            }
            let letter = match (is_backward, count) {
                (false, _) => format!("letter {}", grouped(count as u64)),
                (true, 1) => "the last letter".to_owned(),
                (true, _) => format!("letter {} from the end", grouped(count as u64)),
            };
            let label = |side: usize| {
                let (path, index) = sweeps[side].path();
                let place = places(spec, slice::from_ref(parts[side]), &path, index..index + 1).pop();
                let asked = sequence(&[Atom::of(&sets[side], &spec.alphabet)]);
                let opening = ["here", "but here"][side];
                (
                    place.unwrap_or_else(|| parts[side].span.clone()),
                    format!("{opening} {letter} must be `{asked}`"),
                )
            };
            return Ok(Some(vec![label(0), label(1)]));
        }
    }
    Ok(None)
}

fn overlap(first: &LetterSet, second: &LetterSet) -> bool {
    let shares = |a: &LetterSet, b: &LetterSet| some_letters(a).any(|letter| b.contains(letter));
    first.is_negated() && second.is_negated() || shares(first, second) || shares(second, first)
}

/// Goes through a pattern from one end, over every match at once.
struct Sweep<'a> {
    letters: &'a Letters<'a>,
    is_backward: bool,
    /// For each state, the slots that lead on from it.
    onward: Vec<Vec<Slot<'a>>>,
    states: Vec<usize>,
    /// The slots of each letter so far.
    layers: Vec<Vec<Slot<'a>>>,
}

impl<'a> Sweep<'a> {
    fn new(letters: &'a Letters<'a>, is_backward: bool) -> Self {
        let mut onward = vec![Vec::new(); letters.state_count()];
        letters.slots().for_each(|slot| onward[if is_backward { slot.to } else { slot.from }].push(*slot));
        let is_origin = |&state: &usize| if is_backward { letters.to_end(state) == 0 } else { state == 0 };
        let states = (0..letters.state_count()).filter(is_origin).collect();
        Self { letters, is_backward, onward, states, layers: Vec::new() }
    }

    /// The letters that the next position can have.
    fn advance(&mut self, budget: &mut Budget) -> Result<LetterSet, Spent> {
        let layer: Vec<Slot> = self.states.iter().flat_map(|&state| &self.onward[state]).copied().collect();
        budget.spend(500 + layer.iter().map(|slot| 200 + 20 * slot.set.listed().0.len()).sum::<usize>())?;
        self.states = layer.iter().map(|slot| if self.is_backward { slot.from } else { slot.to }).collect();
        self.states.sort_unstable();
        self.states.dedup();
        let is_open = layer.iter().any(|slot| slot.set.is_negated());
        let listed = layer.iter().flat_map(|slot| slot.set.listed().0).copied();
        let listed = listed.filter(|&letter| layer.iter().any(|slot| slot.set.contains(letter)) != is_open);
        let union = LetterSet::new(listed, is_open);
        self.layers.push(layer);
        Ok(union)
    }

    /// A whole match through the newest layer, and that layer's index in it.
    fn path(&self) -> (Vec<Slot<'a>>, usize) {
        let mut path: Vec<Slot> = Vec::new();
        for layer in self.layers.iter().rev() {
            let joins = |slot: &&Slot| {
                path.last().is_none_or(|last| {
                    if self.is_backward { slot.from == last.to } else { slot.to == last.from }
                })
            };
            path.extend(layer.iter().find(joins));
        }
        if self.is_backward {
            let way_in = self.letters.way_in(path[0].from);
            return ([&way_in[..], &path].concat(), way_in.len());
        }
        path.reverse();
        let index = path.len() - 1;
        path.extend(self.letters.way_out(path[index].to));
        (path, index)
    }
}
