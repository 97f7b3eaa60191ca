//! The order in which positions leave a circle.

/// Yields the positions of a circle, counted from 0, in the order that counting out removes them.
///
/// Each takes logarithmic time whatever the step, by a Fenwick tree of the positions that remain.
pub(crate) struct Elimination {
    /// Entry `i` counts those that remain among the `i & -i` positions before `i`.
    remaining_before: Vec<u32>,
    remaining: usize,
    step: u64,
    /// The rank, among those that remain, of the one that is counted first.
    rank: usize,
}

impl Elimination {
    /// The step must be at least 1.
    pub fn new(size: u32, step: u64) -> Self {
        let remaining_before = (0..=size).map(|index| index & index.wrapping_neg()).collect();
        Self { remaining_before, remaining: size as usize, step, rank: 0 }
    }

    /// Starts again with another step, given every position removed so far. After a few removals
    /// this is far cheaper than a new circle.
    pub fn restart(&mut self, step: u64, removed: impl Iterator<Item = usize>) {
        for position in removed {
            let mut index = position + 1;
            while let Some(count) = self.remaining_before.get_mut(index) {
                *count += 1;
                index += index & index.wrapping_neg();
            }
            self.remaining += 1;
        }
        (self.step, self.rank) = (step, 0);
    }

    /// Removes and gives the position of this rank among those that remain.
    fn remove(&mut self, mut rank: usize) -> usize {
        let mut position = 0;
        for level in (0..=self.remaining_before.len().ilog2()).rev() {
            let Some(count) = self.remaining_before.get_mut(position + (1 << level)) else { continue };
            if *count as usize <= rank {
                rank -= *count as usize;
                position += 1 << level;
            } else {
                *count -= 1;
            }
        }
        position
    }
}

impl Iterator for Elimination {
    type Item = usize;

    fn next(&mut self) -> Option<usize> {
        let skipped = (self.step - 1).checked_rem(self.remaining as u64)?;
        self.rank = (self.rank + skipped as usize) % self.remaining;
        self.remaining -= 1;
        Some(self.remove(self.rank))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_counting_by_hand() {
        for size in 1..40 {
            for step in (1..90).chain([u64::MAX]) {
                let mut circle: Vec<usize> = (0..size as usize).collect();
                for removed in Elimination::new(size, step) {
                    let skipped = (step - 1) % circle.len() as u64;
                    circle.rotate_left(skipped as usize);
                    assert_eq!(removed, circle.remove(0), "size {size}, step {step}");
                }
                assert!(circle.is_empty());
            }
        }
    }
}
