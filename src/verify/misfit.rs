//! Says where a text stops fitting the pattern.

use std::sync::OnceLock;

use petgraph::algo::dijkstra;
use petgraph::graph::NodeIndex;

use super::blame::{self, Demand, Suspect};
use super::fit::{self, Spelled};
use crate::diagnostic::wording::{counted, grouped, listed, quoted};
use crate::diagnostic::{Code, Diagnostic};
use crate::pattern::Stop;
use crate::pattern::{Automaton, Form, Pattern};
use crate::source::Span;
use crate::spec::Spec;

/// The most parts of the pattern that are marked.
const PARTS_SHOWN: usize = 3;

/// A spec's patterns, together and one by one.
pub(super) struct Patterns<'a> {
    spec: &'a Spec,
    pub automaton: Automaton,
    /// The parts that must all match. Each is compiled when a text first fails.
    parts: Vec<(&'a Pattern, OnceLock<Option<Automaton>>)>,
}

impl<'a> Patterns<'a> {
    pub fn new(spec: &'a Spec, automaton: Automaton) -> Self {
        let (mut parts, mut pending) = (Vec::new(), Vec::from_iter(spec.patterns.iter().rev()));
        while let Some(pattern) = pending.pop() {
            match &pattern.value {
                Form::All(inner) => pending.extend(inner.iter().rev()),
                Form::Sequence(inner) if inner.len() == 1 => pending.extend(inner),
                _ => parts.push((pattern, OnceLock::new())),
            }
        }
        Self { spec, automaton, parts }
    }

    /// Why these words of the text do not fit, if they do not.
    pub fn misfit(&self, words: &[Spelled], text: &Span) -> Option<Diagnostic> {
        let stop = fit::stop(&self.automaton, words)?;
        if self.automaton.graph.node_weights().all(|state| !state.is_accepting) {
            let message = "no letters at all match the pattern";
            return Some(Diagnostic::new(Code::DoesNotFit, message).at_each(self.spec.pattern_spans(), ""));
        }
        let mut letters =
            words.iter().flat_map(|word| word.letters.chars().enumerate().map(move |letter| (word, letter)));
        let wrong = letters.nth(stop.letters);
        let diagnostic = match wrong {
            Some((word, (index, letter))) => self.wrong_letter(stop, word, index, letter, text),
            None => self.too_short(stop, text),
        };
        let mut suspects = self.suspects(words, stop, wrong.is_none());
        suspects.sort_by_key(|suspect| suspect.span.range.start);
        suspects.dedup_by_key(|suspect| suspect.span.range.clone());
        if suspects.is_empty() {
            return Some(
                diagnostic
                    .at_each(self.spec.pattern_spans(), "from there on, not all of this can hold at once"),
            );
        }
        let shown = suspects.iter().take(PARTS_SHOWN);
        Some(shown.fold(diagnostic, |diagnostic, suspect| {
            diagnostic.at(&suspect.span, demand(suspect, wrong.is_none()))
        }))
    }

    fn suspects(&self, words: &[Spelled], stop: Stop, is_short: bool) -> Vec<Suspect> {
        let fails_alone = |(pattern, automaton): &&(&Pattern, OnceLock<Option<Automaton>>)| {
            let compile = || {
                Automaton::new(std::slice::from_ref(*pattern), &self.spec.alphabet, &self.spec.limits).ok()
            };
            let own_stop = || fit::stop(automaton.get_or_init(compile).as_ref()?, words);
            self.parts.len() == 1 || own_stop().is_some_and(|own| is_short || own.letters == stop.letters)
        };
        let culprits = self.parts.iter().filter(fails_alone).take(PARTS_SHOWN);
        culprits.flat_map(|(pattern, _)| blame::suspects(pattern, words, stop.letters)).collect()
    }

    fn wrong_letter(
        &self,
        stop: Stop,
        word: &Spelled,
        index: usize,
        letter: char,
        text: &Span,
    ) -> Diagnostic {
        let (alphabet, written) = (&self.spec.alphabet, text.part(word.token.range.clone()));
        let number = grouped(stop.letters as u64 + 1);
        let message = format!("letter {number}, `{letter}`, does not fit the pattern");
        let mut edges = self.automaton.graph.edges(stop.state);
        let (label, note) = if edges.any(|edge| self.automaton.letters(edge.weight().label).contains(letter))
        {
            let is_last = index + 1 == word.letters.chars().count();
            ((if is_last { "the word cannot end here" } else { "the word must end here" }).to_owned(), None)
        } else if let Some(allowed) = self.allowed(stop.state) {
            let class = alphabet
                .class_of(letter)
                .map(|class| format!("this is {}", quoted(&alphabet.classes()[class].name)));
            (class.unwrap_or_default(), Some(format!("here the pattern allows {allowed}")))
        } else {
            (format!("the pattern ends after {}", counted(stop.letters, "letter")), None)
        };
        let place = self.place_of_letter(&written, &word.letters, index);
        let spelling = place
            .is_none()
            .then(|| format!("{} is spelled {}", quoted(written.text()), quoted(&word.letters)));
        Diagnostic::new(Code::DoesNotFit, message)
            .at(&place.unwrap_or(written), label)
            .notes_from(spelling)
            .notes_from(note)
    }

    /// The character that gives a letter of a word, if the word is spelled as it is written.
    fn place_of_letter(&self, written: &Span, letters: &str, index: usize) -> Option<Span> {
        let (mut spelled, mut places) = (String::new(), Vec::new());
        for (at, character) in written.text().char_indices() {
            let (before, range) = (spelled.len(), at..at + character.len_utf8());
            self.spec.alphabet.spell(&written.text()[range.clone()], &mut spelled).ok()?;
            places.extend(spelled[before..].chars().map(|_| range.clone()));
        }
        (spelled == letters).then(|| written.part(places[index].clone()))
    }

    fn too_short(&self, stop: Stop, text: &Span) -> Diagnostic {
        let graph = &self.automaton.graph;
        let distances = dijkstra(graph, stop.state, None, |_| 1usize);
        let missing = distances
            .iter()
            .filter(|(state, _)| graph[**state].is_accepting)
            .map(|(_, &distance)| distance)
            .min();
        let message =
            format!("the text ends too soon for the pattern, after {}", counted(stop.letters, "letter"));
        let label = missing.map(|missing| format!("it needs at least {} more", grouped(missing as u64)));
        Diagnostic::new(Code::DoesNotFit, message)
            .at(&text.part(0..text.text().trim_end().len()).after(), label.unwrap_or_default())
            .notes_from(self.allowed(stop.state).map(|allowed| format!("next the pattern allows {allowed}")))
    }

    /// The letters that can come next, if any can.
    fn allowed(&self, state: NodeIndex) -> Option<String> {
        let sets = self.automaton.graph.edges(state).map(|edge| self.automaton.letters(edge.weight().label));
        let mut named: Vec<char> = sets.clone().flat_map(|set| set.listed().0).copied().collect();
        named.sort_unstable();
        named.dedup();
        let negated = sets.clone().any(|set| set.listed().1);
        named.retain(|&letter| sets.clone().any(|set| set.contains(letter)) != negated);
        match self.spec.alphabet.describe(&named, negated).as_str() {
            "" => None,
            "." => Some("any letter".into()),
            parts => Some(listed(parts.split(" | ").map(quoted), "or")),
        }
    }
}

fn demand(suspect: &Suspect, is_short: bool) -> String {
    match suspect.demand {
        Demand::Position(number) => format!("position {} must match this", grouped(number as u64)),
        Demand::Run { number, is_first: true } if number == 1 || is_short => {
            format!("run {number} starts there")
        }
        Demand::Run { number, is_first: true } => format!("run {number} starts there, in another class"),
        Demand::Run { number, is_first: false } => format!("run {number} is not over yet"),
        Demand::Letter | Demand::Word if is_short => "this is still to come".into(),
        Demand::Letter => "the letter must match this".into(),
        Demand::Word => "the word must match this".into(),
        Demand::Absence => "this rules it out".into(),
        Demand::End => "this has no room for more".into(),
        Demand::Unclear => "the text must match this".into(),
    }
}
