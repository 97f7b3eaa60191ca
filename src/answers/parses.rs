//! Counts parses exactly.

use std::sync::atomic::AtomicU32;
use std::sync::atomic::Ordering::Relaxed;

use rayon::prelude::*;

use super::Count;
use super::forest::{Forest, Node, Order, Until, Way};
use super::limbs::{Sum, number};
use crate::grammar::Cnf;
use crate::lattice::Lattice;
use crate::limits::{Limit, Limits};

/// One number may take this share of the memory limit: a few rules can ask for 2^(2^60).
const LARGEST_SHARE: usize = 1 << 10;

/// A forest with fewer nodes is not worth starting threads for.
const PARALLEL_FROM: usize = 10_000;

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
    Ok(Count::finite(forest.roots.iter().map(|&root| number(table.get(root, &[]))).sum()))
}

/// Where a number is among the limbs. Only the thread that has its node writes it.
#[derive(Default)]
struct Place {
    start: AtomicU32,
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
    fn get<'a>(&'a self, node: Node, block: &'a [u64]) -> &'a [u64] {
        let place = &self.places[node];
        let (start, length) = (place.start.load(Relaxed) as usize, place.length.load(Relaxed) as usize);
        &start.checked_sub(self.limbs.len()).map_or_else(|| &self.limbs[start..], |start| &block[start..])
            [..length]
    }

    fn count(&self, block: &[Node]) -> Result<Vec<u64>, Limit> {
        let (mut limbs, mut sum) = (Vec::new(), Sum::default());
        for &node in block {
            let of = |part| self.get(part, &limbs);
            self.forest.ways(node, |_, way| match way {
                Way::Empty => sum.add_product(&[1], &[1]),
                Way::Word(choice) => sum.add_product(&[choice.entries.into()], &[1]),
                Way::One(only) => sum.add_product(of(only), &[1]),
                Way::Two(left, right) => sum.add_product(of(left), of(right)),
            });
            let (start, total) = (self.limbs.len() + limbs.len(), sum.take());
            if start + total.len() > self.most_limbs || total.len() > self.most_limbs / LARGEST_SHARE {
                return Err(Limit::Memory);
            }
            self.places[node].start.store(start as u32, Relaxed);
            self.places[node].length.store(total.len() as u32, Relaxed);
            limbs.extend(total);
        }
        Ok(limbs)
    }

    fn append(&mut self, wave: &[Vec<Node>], counted: Vec<Vec<u64>>) -> Result<(), Limit> {
        let before = self.limbs.len();
        for (block, limbs) in wave.iter().zip(counted) {
            if self.limbs.len() + limbs.len() > self.most_limbs {
                return Err(Limit::Memory);
            }
            let shift = (self.limbs.len() - before) as u32;
            block.iter().for_each(|&node| *self.places[node].start.get_mut() += shift);
            self.limbs.extend(limbs);
        }
        Ok(())
    }
}
