//! Counts parses exactly.

use std::sync::atomic::AtomicU32;
use std::sync::atomic::Ordering::Relaxed;

use rayon::prelude::*;

use super::Count;
use super::forest::{Forest, Node, Order, Phrase, Until, Way};
use super::limbs::{Sum, number};
use crate::grammar::Cnf;
use crate::lattice::Lattice;
use crate::limits::{Limit, Limits};

/// One number may take this share of the memory limit: a few rules can ask for 2^(2^60).
const LARGEST_SHARE: usize = 1 << 10;

/// A forest with fewer nodes is not worth starting threads for.
const PARALLEL_FROM: usize = 10_000;

const LEFT: usize = 0;
const RIGHT: usize = 1;

/// The derivations of all paths from state 0 to acceptance. An edge stands for `Choice::entries`
/// paths, and edges may be parallel.
pub(crate) fn count_parses(cnf: &Cnf, lattice: &Lattice, limits: &Limits) -> Result<Count, Limit> {
    let forest = Forest::new(cnf, lattice, limits)?;
    total(&forest, &Order::new(&forest, Until::EndlessParses), limits)
}

pub(super) fn total(forest: &Forest, order: &Order, limits: &Limits) -> Result<Count, Limit> {
    if order.has_endless_parses {
        return Ok(Count::INFINITE);
    }
    let mut table = Table {
        forest,
        limbs: Vec::new(),
        places: std::iter::repeat_with(Place::default).take(forest.len()).collect(),
        most_limbs: (limits.memory_bytes() / size_of::<u64>()).min(i32::MAX as usize),
    };
    for wave in order.waves(forest) {
        let count = |block: &Vec<Node>| table.count(block);
        let counted: Result<Vec<_>, _> = if forest.len() < PARALLEL_FROM || wave.len() < 2 {
            wave.iter().map(count).collect()
        } else {
            wave.par_iter().map(count).collect()
        };
        table.append(&wave, counted?)?;
    }
    Ok(Count::finite(forest.roots.iter().map(|&root| number(table.get(root, LEFT, &[]))).sum()))
}

/// Where a number is among the limbs. Only the thread that has its node writes it.
#[derive(Default)]
struct Place {
    /// Of its copies for use on the `LEFT` and on the `RIGHT`.
    starts: [AtomicU32; 2],
    length: AtomicU32,
}

/// The count of each node. All share one array, as an allocation costs more than a product.
struct Table<'a> {
    forest: &'a Forest,
    limbs: Vec<u64>,
    places: Vec<Place>,
    most_limbs: usize,
}

impl Table<'_> {
    /// Places past the table's own limbs are in those of the block being counted.
    #[inline]
    fn get<'a>(&'a self, node: Node, side: usize, block: &'a [u64]) -> &'a [u64] {
        let place = &self.places[node];
        let (start, length) =
            (place.starts[side].load(Relaxed) as usize, place.length.load(Relaxed) as usize);
        &start.checked_sub(self.limbs.len()).map_or_else(|| &self.limbs[start..], |start| &block[start..])
            [..length]
    }

    fn count(&self, block: &[Node]) -> Result<Vec<u64>, Limit> {
        let (mut limbs, mut sum) = (Vec::new(), Sum::default());
        for &node in block {
            let of = |part, side| self.get(part, side, &limbs);
            self.forest.ways(node, |_, way| match way {
                Way::Empty => sum.add_product(&[1], &[1]),
                Way::Word(choice) => sum.add_product(&[choice.entries.into()], &[1]),
                Way::One(only) => sum.add_product(of(only, LEFT), &[1]),
                Way::Two(left, right) => sum.add_product(of(left, LEFT), of(right, RIGHT)),
            });
            let (start, total) = (self.limbs.len() + limbs.len(), sum.take());
            if start + total.len() > self.most_limbs || total.len() > self.most_limbs / LARGEST_SHARE {
                return Err(Limit::Memory);
            }
            self.places[node].starts.iter().for_each(|copy| copy.store(start as u32, Relaxed));
            self.places[node].length.store(total.len() as u32, Relaxed);
            limbs.extend(total);
        }
        Ok(limbs)
    }

    /// Moves the numbers of a wave into the table. The left factors of a sum share their start and
    /// the right ones their end, so with a copy in each order both are read straight through.
    fn append(&mut self, wave: &[Vec<Node>], counted: Vec<Vec<u64>>) -> Result<(), Limit> {
        let before = self.limbs.len();
        for (block, limbs) in wave.iter().zip(counted) {
            if self.limbs.len() + 2 * limbs.len() > self.most_limbs {
                return Err(Limit::Memory);
            }
            let mut nodes = block.clone();
            for side in [LEFT, RIGHT] {
                nodes.sort_by_cached_key(|&node| {
                    let Phrase { symbol, from, to } = self.forest.phrase(node);
                    if side == LEFT { (symbol, from, to) } else { (symbol, to, from) }
                });
                for &node in &nodes {
                    let place = &mut self.places[node];
                    let start = std::mem::replace(place.starts[side].get_mut(), self.limbs.len() as u32);
                    self.limbs.extend_from_slice(
                        &limbs[start as usize - before..][..*place.length.get_mut() as usize],
                    );
                }
            }
        }
        Ok(())
    }
}
