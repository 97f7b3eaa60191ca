//! How far a check of several specs has come.

use std::sync::Arc;

use crate::cli::{Format, Output, Status, cutoff};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::wording::counted;

#[derive(Clone, Default)]
pub(super) struct Tally {
    pub names: Arc<[String]>,
    /// How many specs ended with each exit code.
    pub counts: [usize; 3],
}

impl Tally {
    pub fn add(&mut self, status: Status, output: &mut Output) {
        self.counts[status as usize] += 1;
        if self.names.len() > 1 && output.format == Format::Text {
            output.print("\n");
        }
    }

    /// Says what to show for the current spec if the check is cut off. Each later one is then an error.
    pub fn if_cut_off(&self, show: impl FnOnce(&str, &Diagnostic, &mut Output) -> Status + Send + 'static) {
        let mut tally = self.clone();
        cutoff::last_words(move |output, refusal| {
            let (names, current) = (Arc::clone(&tally.names), tally.counts.iter().sum::<usize>());
            let Some((name, later)) = names[current..].split_first() else { return Status::Error };
            tally.add(show(name, &refusal, output), output);
            for name in later {
                let skipped = refusal.clone().note(format!("so `{name}` was not checked"));
                tally.add(output.failure(Some(name), &skipped.into()), output);
            }
            tally.conclude(output)
        });
    }

    pub fn conclude(&self, output: &mut Output) -> Status {
        let [sat, unsat, errors] = self.counts;
        if self.names.len() > 1 && output.format == Format::Text {
            let specs = counted(self.names.len(), "spec");
            output.print(&format!("{specs}: {sat} sat, {unsat} unsat, {errors} with errors\n"));
        }
        match (errors, unsat) {
            (1.., _) => Status::Error,
            (0, 1..) => Status::No,
            _ => Status::Yes,
        }
    }
}
