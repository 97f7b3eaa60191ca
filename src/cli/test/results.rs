//! The results of a run, which arrive in any order and are shown in the order of the specs.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use crate::cli::inputs::Input;
use crate::cli::{Format, Output, Status};
use crate::diagnostic::Diagnostic;
use crate::report::testing::{Outcome, Tested, summary};

pub(super) struct Results {
    specs: Vec<(String, OnceLock<Tested>)>,
    shown: AtomicUsize,
}

impl Results {
    pub fn new(inputs: &[Input]) -> Self {
        Self { specs: inputs.iter().map(|input| (input.name(), OnceLock::new())).collect(), shown: 0.into() }
    }

    /// A spec's first result stands.
    pub fn add(&self, index: usize, tested: Tested) {
        _ = self.specs[index].1.set(tested);
    }

    /// Says whether there was one to show.
    pub fn show_next(&self, output: &mut Output) -> bool {
        let next = self.specs.get(self.shown.load(Ordering::SeqCst));
        let Some(tested) = next.and_then(|(_, tested)| tested.get()) else { return false };
        self.shown.fetch_add(1, Ordering::SeqCst);
        output.diagnostics(&tested.file, &tested.diagnostics);
        match output.format {
            Format::Json => output.json(&tested.json()),
            _ => output.print(&tested.line(output.palette)),
        }
        true
    }

    /// Shows all that is left, with an error for each spec that has no result yet.
    pub fn cut_off(&self, refusal: &Diagnostic, output: &mut Output) -> Status {
        for (index, (name, _)) in self.specs.iter().enumerate() {
            let diagnostics = vec![refusal.clone()];
            self.add(index, Tested { diagnostics, ..Tested::new(name.clone(), Outcome::Error) });
        }
        while self.show_next(output) {}
        self.conclude(output)
    }

    pub fn conclude(&self, output: &mut Output) -> Status {
        let outcomes: Vec<_> =
            self.specs.iter().filter_map(|(_, tested)| Some(tested.get()?.outcome)).collect();
        if outcomes.len() > 1 && matches!(output.format, Format::Text | Format::Github) {
            output.print(&summary(&outcomes));
        }
        let status = |outcome| match outcome {
            Outcome::Passed | Outcome::Imported => Status::Yes,
            Outcome::Failed => Status::No,
            Outcome::Error => Status::Error,
        };
        outcomes.into_iter().map(status).max().unwrap_or(Status::No)
    }
}
