//! The letter and word automata, summarised where they are large.

use std::cmp::Reverse;
use std::fmt;

use serde_json::{Value, json};

use super::Detail;
use super::diagram::{Arrow, Diagram};
use super::layout::{joined, json_list};
use crate::alphabet::string;
use crate::diagnostic::wording::{counted, grouped};
use crate::show::{LetterAutomaton, Transition, WordAutomaton};

/// A summary has the arrows of this many states, a few of them from the end.
const MOST_STATES: usize = 40;
const LAST_STATES: usize = 5;

const MOST_ARROWS: usize = 80;
const WORDS_SHOWN: usize = 4;

impl LetterAutomaton<'_> {
    /// For Graphviz. A large automaton is summarised.
    pub fn to_dot(&self) -> String {
        letters_dot(self, Detail::Summary)
    }
}

impl WordAutomaton<'_> {
    /// For Graphviz. A large automaton is summarised.
    pub fn to_dot(&self) -> String {
        words_dot(self, Detail::Summary)
    }
}

impl fmt::Display for LetterAutomaton<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&letters_text(self, Detail::Summary))
    }
}

impl fmt::Display for WordAutomaton<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&words_text(self, Detail::Summary))
    }
}

pub(crate) fn letters_text(automaton: &LetterAutomaton, detail: Detail) -> String {
    letter_diagram(automaton, detail).text()
}

pub(crate) fn letters_dot(automaton: &LetterAutomaton, detail: Detail) -> String {
    letter_diagram(automaton, detail).dot()
}

pub(crate) fn words_text(automaton: &WordAutomaton, detail: Detail) -> String {
    word_diagram(automaton, detail).text()
}

pub(crate) fn words_dot(automaton: &WordAutomaton, detail: Detail) -> String {
    word_diagram(automaton, detail).dot()
}

/// One line, in pieces.
pub(crate) fn letters_json(automaton: &LetterAutomaton) -> impl Iterator<Item = String> {
    let edges = automaton.transitions().map(|Transition { from, to, letters, ends_word }| {
        json!({"from": from, "to": to, "letters": letters, "ends_word": ends_word})
    });
    graph_json(automaton, edges)
}

/// One line, in pieces.
pub(crate) fn words_json(automaton: &WordAutomaton) -> impl Iterator<Item = String> {
    graph_json(
        automaton.letters(),
        automaton.edges().map(|edge| json!({"from": edge.from, "to": edge.to, "word": edge.word})),
    )
}

fn graph_json(states: &LetterAutomaton, edges: impl Iterator<Item = Value>) -> impl Iterator<Item = String> {
    json_list(json!({"states": states.states(), "start": 0, "accepting": states.accepting()}), "edges", edges)
}

/// Drops the middle of too many states, and gives the first and the last that it dropped.
fn elide(states: &mut Vec<usize>, most: usize) -> Option<(usize, usize)> {
    let middle = (states.len() > most).then(|| most - LAST_STATES..states.len() - LAST_STATES)?;
    let hidden = (states[middle.start], states[middle.end - 1]);
    states.drain(middle);
    Some(hidden)
}

fn letter_diagram(automaton: &LetterAutomaton, detail: Detail) -> Diagram {
    let mut steps: Vec<(Transition, usize)> = automaton.transitions().map(|step| (step, 1)).collect();
    let (count, accepting) = (steps.len(), automaton.accepting());
    if automaton.states() > detail.cap(MOST_STATES) {
        join_chains(&mut steps, automaton.states(), &accepting);
    }
    let joins = (steps.len() < count)
        .then(|| "A chain of like steps is one edge, with its length in braces.".to_owned());
    let mut states: Vec<usize> = steps.iter().map(|(step, _)| step.from).collect();
    states.dedup();
    let hidden = elide(&mut states, detail.cap(MOST_STATES));
    steps.retain(|(step, _)| states.binary_search(&step.from).is_ok());
    let arrow = |(Transition { from, to, letters, ends_word }, length)| {
        let letters = match length {
            1 => letters,
            _ if letters.contains(" | ") => format!("({letters}){{{length}}}"),
            _ => format!("{letters}{{{length}}}"),
        };
        let place = ends_word.map_or("", |ends| if ends { " (last in word)" } else { " (not last in word)" });
        Arrow { from, to, label: letters + place, is_dead: false }
    };
    Diagram {
        title: format!("{} and {}", counted(automaton.states(), "state"), counted(count, "edge")),
        heading: "letter",
        accepting,
        arrows: steps.into_iter().map(arrow).collect(),
        hidden,
        omissions: Vec::from_iter(joins),
    }
}

/// Joins like steps through states that have no other way in or out.
fn join_chains(steps: &mut Vec<(Transition, usize)>, states: usize, accepting: &[usize]) {
    let mut ways = vec![(0, 0); states];
    for (step, _) in steps.iter() {
        ways[step.to].0 += 1;
        ways[step.from].1 += 1;
    }
    let is_link =
        |state: usize| ways[state] == (1, 1) && state != 0 && accepting.binary_search(&state).is_err();
    let mut is_joined = vec![false; steps.len()];
    for chain in 0..steps.len() {
        while !is_joined[chain] && is_link(steps[chain].0.to) {
            let (step, _) = &steps[chain];
            let next = steps.partition_point(|(other, _)| other.from < step.to);
            let (Transition { to, letters, ends_word, .. }, length) = steps[next].clone();
            if (&letters, ends_word) != (&step.letters, step.ends_word) {
                break;
            }
            (steps[chain].0.to, is_joined[next]) = (to, true);
            steps[chain].1 += length;
        }
    }
    let mut is_joined = is_joined.into_iter();
    steps.retain(|_| is_joined.next() == Some(false));
}

fn word_diagram(automaton: &WordAutomaton, detail: Detail) -> Diagram {
    let mut states = automaton.states();
    let mut title = counted(states.len(), "state");
    let hidden = elide(&mut states, detail.cap(MOST_STATES));
    let each = (MOST_ARROWS / states.len()).max(1);
    let mut bundles: Vec<(Arrow, usize)> = (automaton.bundles(states))
        .map(|(from, to, words)| {
            let is_dead = !automaton.is_live[from] || !automaton.is_live[to];
            (Arrow { from, to, label: word_label(&words, detail), is_dead }, words.len())
        })
        .collect();
    if hidden.is_none() {
        title += &format!(" and {}", counted(bundles.iter().map(|(_, words)| words).sum(), "word edge"));
    }
    let mut omissions = Vec::new();
    if bundles.len() > detail.cap(MOST_ARROWS) {
        bundles.sort_by_key(|(arrow, words)| (arrow.from, arrow.is_dead, Reverse(*words)));
        let (mut state, mut rank, all) = (0, 0, bundles.len());
        bundles.retain(|(arrow, _)| {
            rank = if std::mem::replace(&mut state, arrow.from) == arrow.from { rank + 1 } else { 1 };
            rank <= each
        });
        bundles.sort_by_key(|(arrow, _)| (arrow.from, arrow.to));
        let (shown, all) = (bundles.len(), grouped(all as u64));
        omissions.push(format!("Of {all} pairs of states, these {shown} are the busiest from each state."));
    }
    let arrows = bundles.into_iter().map(|(arrow, _)| arrow).collect();
    Diagram { title, heading: "words", accepting: automaton.letters().accepting(), arrows, hidden, omissions }
}

fn word_label(words: &[&str], detail: Detail) -> String {
    let shown = if words.len() > detail.cap(WORDS_SHOWN) { 1 } else { words.len() };
    let is_plain = |word: &str| word.chars().all(char::is_alphanumeric);
    let label = joined(
        words[..shown].iter().map(|&word| if is_plain(word) { word.to_owned() } else { string(word) }),
        ", ",
    );
    if shown < words.len() {
        format!("{label} and {} more", grouped((words.len() - shown) as u64))
    } else {
        label
    }
}
