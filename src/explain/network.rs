//! Lattices for explaining. Unlike the engine's, they can keep dead ends and count edits.

use std::rc::Rc;

use petgraph::graph::{DiGraph, NodeIndex};
use rustc_hash::{FxHashMap, FxHashSet};

use super::budget::{BYTE, Budget, Spent};
use super::case::Case;
use crate::dictionary::WordId;
use crate::lattice::{Boundary, Choice, Lattice, Shape, Stage};

/// Stands for a word that the dictionary lacks, and so no shape names.
const NEW_WORD: WordId = WordId::new(u32::MAX as usize);

/// What one edge of a lattice costs to find, number and keep.
const EDGE: usize = 30 * BYTE;

/// Words of one category that lead to a state of the pattern, once it has had some edits.
#[derive(Clone, Copy)]
pub(super) struct Move {
    pub to: usize,
    pub edits: usize,
    pub choice: Choice,
}

/// What a state of a network stands for. The order of the fields is the order of the states.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Point {
    component: usize,
    edits: usize,
    pub position: usize,
    pub stage: Stage,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Extent<'a> {
    /// The points that words lead to.
    Reached,
    /// Also those that they would lead to after a new word.
    Whole,
    /// The points on paths of words that come within this many edits of the pattern.
    Within(usize),
    /// The same, but the count starts afresh at each state that is not marked.
    PerWindow(usize, &'a [bool]),
}

pub(super) struct Network {
    pub lattice: Lattice,
    /// For each state.
    pub points: Vec<Point>,
}

/// The stage of the shape, if there is one, after a word that the dictionary lacks.
pub(super) fn after_new_word(shape: Option<&Shape>, stage: Stage) -> Option<Stage> {
    shape.map_or(Some(0), |shape| shape.after(stage, NEW_WORD))
}

impl Network {
    /// `moves` is asked once for each state of the pattern that is needed.
    pub fn new(
        case: &Case,
        shape: Option<&Shape>,
        extent: Extent,
        budget: &mut Budget,
        mut moves: impl FnMut(usize, &mut Budget) -> Result<Rc<[Move]>, Spent>,
    ) -> Result<Self, Spent> {
        let most_edits =
            if let Extent::Within(edits) | Extent::PerWindow(edits, _) = extent { edits } else { 0 };
        let mut found = Found { case, points: Vec::new(), numbers: FxHashMap::default(), edges: Vec::new() };
        found.number(0, 0, 0);
        let mut known: Vec<Option<Rc<[Move]>>> = vec![None; case.letters.state_count()];
        let mut stages = FxHashSet::default();
        let mut from = 0;
        while let Some(&Point { edits, position, stage, .. }) = found.points.get(from) {
            let new_stage =
                after_new_word(shape, stage).filter(|&stage| extent == Extent::Whole && stages.insert(stage));
            new_stage
                .inspect(|&stage| (0..known.len()).for_each(|position| _ = found.number(0, position, stage)));
            let moves = match &mut known[position] {
                Some(moves) => moves,
                unknown => unknown.insert(moves(position, budget)?),
            };
            let edges_before = found.edges.len();
            for step in moves.iter().filter(|step| edits + step.edits <= most_edits) {
                let word = || case.spec.dictionary.entry(step.choice.best).word;
                if let Some(stage) = shape.map_or(Some(0), |shape| shape.after(stage, word())) {
                    let is_outside = matches!(extent, Extent::PerWindow(_, is_inside) if !is_inside[step.to]);
                    let to = found.number(if is_outside { 0 } else { edits + step.edits }, step.to, stage);
                    found.edges.push((from as u32, to as u32, step.choice));
                }
            }
            budget.spend(500 + moves.len() + EDGE * (found.edges.len() - edges_before))?;
            from += 1;
        }
        // The letters that the pattern still asks for are dropped, at an edit each.
        let is_accepting = |point: &Point| {
            case.letters.to_end(point.position) <= most_edits - point.edits
                && shape.is_none_or(|shape| shape.is_accepting(point.stage))
        };
        let is_kept = match extent {
            Extent::Within(_) | Extent::PerWindow(..) => found.leading_to(is_accepting),
            _ => vec![true; found.points.len()],
        };
        let letterless = if shape.is_some() { Vec::new() } else { case.letterless() };
        Ok(found.into_network(&is_kept, is_accepting, letterless))
    }
}

/// Points in the order that they were found, and the edges between them.
struct Found<'a, 'b> {
    case: &'a Case<'b>,
    points: Vec<Point>,
    numbers: FxHashMap<Point, usize>,
    edges: Vec<(u32, u32, Choice)>,
}

impl Found<'_, '_> {
    fn number(&mut self, edits: usize, position: usize, stage: Stage) -> usize {
        let component = self.case.automaton.graph[NodeIndex::new(position)].component;
        *self.numbers.entry(Point { component, edits, position, stage }).or_insert_with_key(|&point| {
            self.points.push(point);
            self.points.len() - 1
        })
    }

    fn leading_to(&self, is_goal: impl Fn(&Point) -> bool) -> Vec<bool> {
        let mut sources = vec![Vec::new(); self.points.len()];
        self.edges.iter().for_each(|&(from, to, _)| sources[to as usize].push(from));
        let mut leads: Vec<bool> = self.points.iter().map(is_goal).collect();
        let mut pending: Vec<u32> =
            (0..).zip(&leads).filter(|(_, leads)| **leads).map(|(point, _)| point).collect();
        while let Some(point) = pending.pop() {
            let sources = sources[point as usize].iter();
            pending.extend(sources.filter(|&&source| !std::mem::replace(&mut leads[source as usize], true)));
        }
        leads
    }

    fn into_network(
        self,
        is_kept: &[bool],
        is_accepting: impl Fn(&Point) -> bool,
        letterless: Vec<Choice>,
    ) -> Network {
        let mut order: Vec<usize> =
            (0..self.points.len()).filter(|&point| point == 0 || is_kept[point]).collect();
        order.sort_unstable_by_key(|&point| self.points[point]);
        let points: Vec<Point> = order.iter().map(|&point| self.points[point]).collect();
        let mut graph = DiGraph::with_capacity(points.len(), self.edges.len());
        let mut nodes = vec![NodeIndex::new(0); self.points.len()];
        // No word leads back to an earlier component of the pattern, so only these can form a loop.
        let layers = points.chunk_by(|a, b| a.component == b.component);
        for (component, layer) in layers.enumerate() {
            for point in layer {
                let position = NodeIndex::new(point.position);
                let node =
                    graph.add_node(Boundary { position, is_accepting: is_accepting(point), component });
                nodes[order[node.index()]] = node;
            }
        }
        for (from, to, choice) in self.edges.into_iter().filter(|&(_, to, _)| is_kept[to as usize]) {
            graph.add_edge(nodes[from as usize], nodes[to as usize], choice);
        }
        Network { lattice: Lattice { graph, letterless }, points }
    }
}
