//! Hopcroft's minimisation, for automata with missing transitions.

use std::ops::Range;

use super::dfa::{Budget, Dfa, State, TooLarge};
use super::inputs::Input;

impl Dfa {
    /// The smallest automaton for the same language. Every state but the start leads to acceptance.
    pub fn minimised(&self, budget: Budget) -> Result<Self, TooLarge> {
        let incoming = Incoming::new(self);
        let mut partition = Partition::new(&self.live_states(&incoming), self);
        let mut arrivals = Vec::new();
        // A split gives the smaller part a new number, so visiting each number once is enough.
        let mut splitter = 0;
        while splitter < partition.blocks.len() {
            arrivals.clear();
            arrivals.extend(partition.members(splitter).iter().flat_map(|&state| incoming.at(state)));
            arrivals.sort_unstable();
            for same_input in arrivals.chunk_by(|a: &(Input, State), b| a.0 == b.0) {
                partition.split(same_input.iter().map(|&(_, source)| source));
            }
            splitter += 1;
        }
        Self::explore(partition.block_of[0], budget, |&block, steps| {
            let Some(block) = block else { return Ok(false) };
            let state = partition.members(block)[0];
            let all =
                self.row(state).iter().map(|&(input, target)| (input, partition.block_of[target as usize]));
            steps.extend(all.filter(|(_, block)| block.is_some()));
            Ok(self.accepts(state))
        })
    }

    /// The states that lead to acceptance, the accepting ones first.
    fn live_states(&self, incoming: &Incoming) -> Vec<State> {
        let mut is_live = self.accepting.clone();
        let mut live: Vec<State> = (0..self.len() as State).filter(|&state| self.accepts(state)).collect();
        let mut next = 0;
        while let Some(&state) = live.get(next) {
            let sources = incoming.at(state).iter().map(|&(_, source)| source);
            live.extend(sources.filter(|&source| !std::mem::replace(&mut is_live[source as usize], true)));
            next += 1;
        }
        live
    }
}

/// The transitions with their sources, target by target.
struct Incoming {
    all: Vec<(Input, State)>,
    /// Where each state's start, and then where the last one's end.
    starts: Vec<usize>,
}

impl Incoming {
    fn new(dfa: &Dfa) -> Self {
        let sources = || 0..dfa.len() as State;
        let mut starts = vec![0; dfa.len() + 1];
        sources().flat_map(|source| dfa.row(source)).for_each(|&(_, target)| starts[target as usize] += 1);
        (1..starts.len()).for_each(|state| starts[state] += starts[state - 1]);
        let mut all = vec![(0, 0); starts[dfa.len()]];
        for source in sources() {
            for &(input, target) in dfa.row(source) {
                starts[target as usize] -= 1;
                all[starts[target as usize]] = (input, source);
            }
        }
        Self { all, starts }
    }

    fn at(&self, state: State) -> &[(Input, State)] {
        &self.all[self.starts[state as usize]..self.starts[state as usize + 1]]
    }
}

/// Blocks of states that nothing has told apart yet.
struct Partition {
    /// The states, block by block.
    order: Vec<State>,
    position: Vec<usize>,
    /// `None` for a state that cannot lead to acceptance.
    block_of: Vec<Option<usize>>,
    blocks: Vec<Range<usize>>,
    /// During a split, how many states have been moved to the front of each block.
    marked: Vec<usize>,
    /// The blocks that have some.
    touched: Vec<usize>,
}

impl Partition {
    fn new(live: &[State], dfa: &Dfa) -> Self {
        let accepting = live.partition_point(|&state| dfa.accepts(state));
        let blocks: Vec<_> =
            [0..accepting, accepting..live.len()].into_iter().filter(|block| !block.is_empty()).collect();
        let (mut position, mut block_of) = (vec![0; dfa.len()], vec![None; dfa.len()]);
        for (index, &state) in live.iter().enumerate() {
            position[state as usize] = index;
            block_of[state as usize] = Some(usize::from(index >= accepting));
        }
        Self {
            order: live.to_vec(),
            position,
            block_of,
            marked: vec![0; blocks.len()],
            touched: Vec::new(),
            blocks,
        }
    }

    fn members(&self, block: usize) -> &[State] {
        &self.order[self.blocks[block].clone()]
    }

    /// Separates these distinct states from the rest of their blocks.
    fn split(&mut self, states: impl Iterator<Item = State>) {
        for state in states {
            let Some(block) = self.block_of[state as usize] else { continue };
            if self.marked[block] == 0 {
                self.touched.push(block);
            }
            let (from, to) = (self.position[state as usize], self.blocks[block].start + self.marked[block]);
            self.position.swap(state as usize, self.order[to] as usize);
            self.order.swap(from, to);
            self.marked[block] += 1;
        }
        for block in self.touched.drain(..) {
            let Range { start, end } = self.blocks[block];
            let cut = start + std::mem::take(&mut self.marked[block]);
            if cut == end {
                continue;
            }
            let (smaller, larger) =
                if cut - start <= end - cut { (start..cut, cut..end) } else { (cut..end, start..cut) };
            self.order[smaller.clone()]
                .iter()
                .for_each(|&state| self.block_of[state as usize] = Some(self.blocks.len()));
            self.blocks[block] = larger;
            self.blocks.push(smaller);
            self.marked.push(0);
        }
    }
}
