//! Puts the nodes after their parts, and finds the phrases that can hold themselves.
//!
//! This is the path-based search for strongly connected components. petgraph's would need the
//! edges stored, and could not stop at the first loop.

use std::cmp::Reverse;
use std::ops::Range;

use super::{Forest, Node, Phrase, State, Way};

const UNSEEN: u32 = 0;
const PLACED: u32 = u32::MAX;

/// A node's parts are stacked this many at a time, which bounds the memory of a deep search.
const BATCH: usize = 64;

/// Phrases whose starts and ends are this near have most of their parts in common. Taking them
/// together keeps those in the processor's cache.
const TILE: State = 8;

/// The same for the phrases that one thread takes.
const BLOCK: State = 4 * TILE;

/// When the search may stop, leaving the order unfinished.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Until {
    EndlessParses,
    EndlessSentences,
    Finished,
}

#[derive(Default)]
pub(crate) struct Order {
    /// Each comes after its parts, unless they are in a loop together.
    pub nodes: Vec<Node>,
    /// The stretches of `nodes` that are parts of each other.
    loops: Vec<Range<usize>>,
    pub has_endless_parses: bool,
    /// Whether some loop adds words on the way round.
    pub has_endless_sentences: bool,
}

impl Order {
    pub fn new(forest: &Forest, until: Until) -> Self {
        let mut search = Search {
            forest,
            order: Self::default(),
            ranks: vec![UNSEEN; forest.len()],
            unplaced: Vec::new(),
            components: Vec::new(),
            tasks: seeds(forest).into_iter().map(|node| Task::Enter(node, false)).collect(),
        };
        while let Some(task) = search.tasks.pop() {
            match task {
                Task::Enter(node, adds_words) => search.enter(node, adds_words),
                Task::Scan(node) => search.scan(node),
                Task::Leave(node) => search.leave(node),
            }
            if until == Until::EndlessParses && search.order.has_endless_parses
                || until == Until::EndlessSentences && search.order.has_endless_sentences
            {
                break;
            }
        }
        search.order
    }

    /// The nodes in waves of blocks. No block has a part in another block of its own wave.
    pub fn waves(&self, forest: &Forest) -> Vec<Vec<Vec<Node>>> {
        let (lettered, letterless): (Vec<_>, _) =
            self.nodes.iter().partition(|&&node| forest.has_letters(node));
        let blocks: Vec<_> = lettered.chunk_by(|&a, &b| block(forest, a) == block(forest, b)).collect();
        let waves = blocks.chunk_by(|a, b| block(forest, a[0]).0 == block(forest, b[0]).0);
        let waves = waves.map(|blocks| blocks.iter().map(|block| block.to_vec()).collect());
        std::iter::once(vec![letterless]).chain(waves).collect()
    }

    /// The nodes in order: each alone, or a whole loop together, with whether it is a loop.
    pub fn groups(&self) -> impl Iterator<Item = (&[Node], bool)> {
        let (mut start, mut loops) = (0, self.loops.iter().peekable());
        std::iter::from_fn(move || {
            let found = loops.next_if(|range| range.start == start);
            let group = self.nodes.get(found.cloned().unwrap_or(start..start + 1))?;
            start += group.len();
            Some((group, found.is_some()))
        })
    }
}

/// The wave of a node with letters, and its block in that wave.
fn block(forest: &Forest, node: Node) -> (State, State) {
    let Phrase { from, to, .. } = forest.phrase(node);
    if forest.lattice_has_loops { (0, 0) } else { (to / BLOCK - from / BLOCK, from / BLOCK) }
}

/// Where the search starts, the last first. If the lattice has no loops, each phrase is taken after
/// the shorter ones inside it, so its splits need no search.
fn seeds(forest: &Forest) -> Vec<Node> {
    let mut seeds = Vec::new();
    if !forest.lattice_has_loops {
        seeds.extend((forest.letterless.len()..forest.len()).map(Node::new));
        seeds.sort_by_cached_key(|&node| {
            let Phrase { from, to, .. } = forest.phrase(node);
            (Reverse(block(forest, node)), from / TILE, Reverse(to / TILE), from, Reverse(to))
        });
    }
    [&forest.roots[..], &seeds].concat()
}

enum Task {
    /// With whether the node's sibling can have words.
    Enter(Node, bool),
    Scan(Node),
    Leave(Node),
}

struct Component {
    /// That of its first node.
    rank: u32,
    is_loop: bool,
    entry_adds_words: bool,
}

struct Search<'a> {
    forest: &'a Forest,
    order: Order,
    /// For the nodes in `unplaced`, their place there, counted from 1.
    ranks: Vec<u32>,
    unplaced: Vec<Node>,
    components: Vec<Component>,
    tasks: Vec<Task>,
}

impl Search<'_> {
    fn enter(&mut self, node: Node, adds_words: bool) {
        match self.ranks[node] {
            PLACED => {}
            UNSEEN => {
                self.unplaced.push(node);
                let rank = self.unplaced.len() as u32;
                self.ranks[node] = rank;
                self.components.push(Component { rank, is_loop: false, entry_adds_words: adds_words });
                self.tasks.extend([Task::Leave(node), Task::Scan(node)]);
            }
            rank => self.close_loop(rank, adds_words),
        }
    }

    fn scan(&mut self, node: Node) {
        let (forest, first) = (self.forest, self.tasks.len());
        let mut has_more = false;
        let mut visit = |part: Node, sibling: Option<Node>| {
            let adds_words = || sibling.is_some_and(|sibling| forest.can_have_words(sibling));
            match self.ranks[part] {
                PLACED => {}
                UNSEEN if self.tasks.len() - first == BATCH => has_more = true,
                UNSEEN => self.tasks.push(Task::Enter(part, adds_words())),
                rank => self.close_loop(rank, adds_words()),
            }
        };
        forest.some_ways(node, forest.lattice_has_loops, |_, way| match way {
            Way::Empty | Way::Word(_) => {}
            Way::One(only) => visit(only, None),
            Way::Two(left, right) => {
                visit(left, Some(right));
                visit(right, Some(left));
            }
        });
        if has_more {
            self.tasks.insert(first, Task::Scan(node));
        }
    }

    fn close_loop(&mut self, rank: u32, mut adds_words: bool) {
        while let Some(inner) = self.components.pop_if(|component| component.rank > rank) {
            adds_words |= inner.entry_adds_words;
        }
        self.components.last_mut().expect("an unplaced node has a component").is_loop = true;
        self.order.has_endless_parses = true;
        self.order.has_endless_sentences |= adds_words;
    }

    fn leave(&mut self, node: Node) {
        let Some(component) = self.components.pop_if(|component| component.rank == self.ranks[node]) else {
            return;
        };
        let first = self.order.nodes.len();
        for member in self.unplaced.drain(component.rank as usize - 1..).rev() {
            self.ranks[member] = PLACED;
            self.order.nodes.push(member);
        }
        self.order.loops.extend(component.is_loop.then_some(first..self.order.nodes.len()));
    }
}
