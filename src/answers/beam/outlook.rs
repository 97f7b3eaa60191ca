//! Estimates how well a sentence can go on after each step, from bigrams and with no grammar.
//!
//! A word's refund and its loss in the parse about cancel, so both are left out.

use std::collections::VecDeque;

use petgraph::Direction;
use petgraph::graph::NodeIndex;

use super::score::{Scoring, nats};
use super::words::Words;
use crate::lattice::Lattice;
use crate::model::{Context, Model, Token};

pub(super) fn estimate(words: &mut Words, lattice: &Lattice, scoring: Scoring) {
    let model = scoring.model;
    let mut arrivals = vec![Vec::new(); lattice.state_count()];
    for (from, steps) in words.steps.iter().enumerate() {
        for (index, step) in steps.iter().enumerate() {
            let last = words.tokens(step.form).last();
            let context = last.map_or(Model::NO_CONTEXT, |&token| model.step(Model::NO_CONTEXT, token).1);
            arrivals[step.to as usize].push((context, from as u32, index as u32));
        }
    }
    let mut gains = vec![f32::NEG_INFINITY; model.token_count()];
    for state in backwards(lattice) {
        let mut tokens: Vec<Token> = Vec::new();
        let mut unseen = f32::NEG_INFINITY;
        for step in &words.steps[state] {
            match words.tokens(step.form) {
                [] => unseen = unseen.max(step.outlook),
                [first, rest @ ..] => {
                    let gain =
                        step.outlook + nats(scoring.read(model.step(Model::NO_CONTEXT, *first).1, rest).0);
                    gains[*first] = gains[*first].max(gain);
                    tokens.push(*first);
                }
            }
        }
        let alone =
            tokens.iter().map(|&token| nats(model.unigram(token)) + gains[token]).fold(unseen, f32::max);
        let outlook = |context: Context| {
            let ending = lattice.state(state).is_accepting.then(|| nats(scoring.ending(context)));
            let going_on = model.backed_off(context).map_or(alone, |(backoff, _)| {
                let listed = model.successors(context).map(|(token, value)| nats(value) + gains[token]);
                listed.fold(alone + nats(backoff), |best, next| if next > best { next } else { best })
            });
            ending.map_or(going_on, |ending| ending.max(going_on))
        };
        arrivals[state].sort_unstable();
        for alike in arrivals[state].chunk_by(|a, b| a.0 == b.0) {
            let outlook = outlook(alike[0].0);
            alike
                .iter()
                .for_each(|&(_, from, index)| words.steps[from as usize][index as usize].outlook = outlook);
        }
        tokens.into_iter().for_each(|token| gains[token] = f32::NEG_INFINITY);
    }
}

/// Each state after those that it leads to; within a loop, after one that is nearer to an end.
fn backwards(lattice: &Lattice) -> Vec<usize> {
    let mut is_seen: Vec<bool> = lattice.graph.node_weights().map(|state| state.is_accepting).collect();
    let mut pending: VecDeque<usize> = (0..is_seen.len()).filter(|&state| is_seen[state]).collect();
    let mut order = Vec::new();
    while let Some(state) = pending.pop_front() {
        order.push(state);
        let sources = lattice.graph.neighbors_directed(NodeIndex::new(state), Direction::Incoming);
        pending.extend(
            sources.map(NodeIndex::index).filter(|&source| !std::mem::replace(&mut is_seen[source], true)),
        );
    }
    order.sort_by_key(|&state| std::cmp::Reverse(lattice.state(state).component));
    order
}
