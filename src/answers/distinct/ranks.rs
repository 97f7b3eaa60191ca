//! Numbers the distinct solutions, so that a random number is a uniformly random sentence.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::ToPrimitive;

use super::classes::Class;
use super::walk::Tally;
use crate::dictionary::WordId;

/// One class of words, from an earlier tally.
pub(super) struct Arrival {
    from: u32,
    class: u32,
}

#[derive(Default)]
pub(crate) struct Ranks {
    pub total: BigUint,
    tallies: Vec<Tally>,
    /// The tallies that are solutions, each with the total before it.
    endings: Vec<(BigUint, usize)>,
    pub(super) classes: Vec<Class>,
}

impl Ranks {
    /// From the tally that will be added next.
    pub(super) fn arrival(&self, class: usize) -> Arrival {
        Arrival { from: self.tallies.len() as u32, class: class as u32 }
    }

    pub(super) fn add(&mut self, tally: Tally, is_solution: bool, is_kept: bool) {
        if is_solution {
            self.endings.extend(is_kept.then(|| (self.total.clone(), self.tallies.len())));
            self.total += &tally.count;
        }
        self.tallies.extend(is_kept.then_some(tally));
    }

    /// The sentence with a rank below the total.
    pub fn words(&self, rank: BigUint) -> Vec<WordId> {
        let (before, ending) = &self.endings[self.endings.partition_point(|(before, _)| *before <= rank) - 1];
        let (mut rank, mut arrivals, mut words) =
            (rank - before, self.tallies[*ending].arrivals.iter(), Vec::new());
        while let Some(arrival) = arrivals.next() {
            let (from, class) =
                (&self.tallies[arrival.from as usize], &self.classes[arrival.class as usize].words);
            let size = &from.count * class.len();
            if rank < size {
                let word;
                (rank, word) = rank.div_rem(&class.len().into());
                words.extend(word.to_usize().map(|word| class[word]));
                arrivals = from.arrivals.iter();
            } else {
                rank -= size;
            }
        }
        words.reverse();
        words
    }
}
