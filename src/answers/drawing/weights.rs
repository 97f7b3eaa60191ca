//! Adds up the weights of all parses of each phrase. In a loop that is the limit of a series.

use rustc_hash::FxHashMap;

use super::urn::{Masses, Urn};
use super::wide::Wide;
use crate::answers::forest::{Forest, Node, Order, Way};
use crate::answers::vocabulary::Vocabulary;
use crate::limits::Limit;

/// A loop is summed again until no total grows by more than this share.
const SETTLED: f64 = 1e-11;

/// A loop gets as many rounds as visit about this many ways, within these bounds.
const WORK: usize = 1 << 24;
const FEWEST_ROUNDS: usize = 1 << 8;
const MOST_ROUNDS: usize = 1 << 18;

pub(crate) enum Failure {
    Limit(Limit),
    /// The total of this node is infinite.
    Diverges(Node),
    /// It may not be, but the rounds ran out.
    Unsettled(Node),
}

impl From<Limit> for Failure {
    fn from(limit: Limit) -> Self {
        Self::Limit(limit)
    }
}

impl Urn {
    pub fn weighted(forest: &Forest, order: &Order, vocabulary: &mut Vocabulary) -> Result<Self, Failure> {
        let dictionary = vocabulary.stages.dictionary();
        let mut edges = FxHashMap::default();
        for edge in forest.edges() {
            let entries = vocabulary.entries_on(edge, |entry| entry)?;
            edges.insert(edge, entries.iter().map(|&entry| Wide::from(dictionary.entry(entry).weight)).sum());
        }
        let rules = vocabulary.stages.cnf.rules.iter().map(|rule| rule.weight.into()).collect();
        let mut urn =
            Self { masses: Masses::Weighted { rules, edges }, totals: vec![Wide::ZERO; forest.len()] };
        for (group, is_loop) in order.groups() {
            if is_loop {
                urn.settle(forest, group)?;
            } else {
                urn.totals[group[0]] = urn.sum(forest, group[0]);
            }
        }
        Ok(urn)
    }

    fn settle(&mut self, forest: &Forest, group: &[Node]) -> Result<(), Failure> {
        let mut ways = 0;
        group.iter().for_each(|&node| forest.ways(node, |_, _: Way| ways += 2));
        let rounds = (WORK / ways).clamp(FEWEST_ROUNDS, MOST_ROUNDS).next_power_of_two();
        // The totals after a quarter of the rounds, after half, and after all.
        let mut marks: Vec<Vec<Wide>> = Vec::new();
        for round in 1..=rounds {
            let mut is_settled = true;
            for &node in group.iter().chain(group.iter().rev()) {
                let total = self.sum(forest, node);
                if total.has_exploded() {
                    return Err(Failure::Diverges(node));
                }
                is_settled &= total.over(self.totals[node]) < 1.0 + SETTLED;
                self.totals[node] = total;
            }
            if is_settled {
                return Ok(());
            }
            if round.is_power_of_two() && round >= rounds / 4 {
                marks.push(group.iter().map(|&node| self.totals[node]).collect());
            }
        }
        // Twice the rounds add twice as much, or more, to a divergent sum. To one on the very edge,
        // as for `S -> S S | "a"`, they add half as much, and what is left to add is as much again.
        let gains = |index: usize| {
            let [quarter, half] = [0, 1].map(|mark| marks[mark][index].over(marks[2][index]));
            (half - quarter, 1.0 - half)
        };
        let is_near = |(earlier, later): (f64, f64)| later < 1e-3 && later <= 0.6 * earlier + SETTLED;
        match (0..group.len()).find(|&index| !is_near(gains(index))).map(|index| (group[index], gains(index)))
        {
            None => Ok(()),
            Some((node, (earlier, later))) if later >= 1.999 * earlier => Err(Failure::Diverges(node)),
            Some((node, _)) => Err(Failure::Unsettled(node)),
        }
    }
}
