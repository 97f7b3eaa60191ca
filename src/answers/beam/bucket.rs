//! The best candidates that wait at one place of the pattern.

use super::search::BeginningId;
use super::words::FormId;
use crate::answers::forest::State;

/// A beginning with one more word, which has not been parsed yet.
#[derive(Clone, Copy)]
pub(super) struct Candidate {
    /// The best score that a sentence that starts so is likely to reach.
    pub promise: f32,
    pub before: BeginningId,
    pub form: FormId,
    pub to: State,
}

pub(super) struct Bucket {
    candidates: Vec<Candidate>,
    capacity: usize,
    /// What a candidate must promise to be let in.
    pub floor: f32,
}

impl Bucket {
    pub fn new(capacity: usize) -> Self {
        Self { candidates: Vec::new(), capacity, floor: f32::NEG_INFINITY }
    }

    pub fn offer(&mut self, candidate: Candidate) {
        if candidate.promise > self.floor {
            self.candidates.push(candidate);
            if self.candidates.len() >= 2 * self.capacity {
                self.floor = self.candidates.select_nth_unstable_by(self.capacity, order).1.promise;
                self.candidates.truncate(self.capacity);
            }
        }
    }

    /// The best first.
    pub fn take(&mut self) -> Vec<Candidate> {
        self.candidates.sort_unstable_by(order);
        std::mem::take(&mut self.candidates)
    }
}

fn order(a: &Candidate, b: &Candidate) -> std::cmp::Ordering {
    b.promise.total_cmp(&a.promise).then_with(|| (a.before, a.form).cmp(&(b.before, b.form)))
}
