//! `rcsc test`

mod libraries;
mod parallel;
mod results;
mod snapshot_file;

use std::sync::Arc;

use clap::Args;

use super::inputs::{Input, Specs, here_by_default};
use super::loading::{Like, Loading};
use super::progress::while_showing;
use super::{Disk, Format, Output, Status, cutoff};
use crate::diagnostic::{Code, Diagnostic, Error};
use crate::report::testing::{Outcome, SnapshotState, Tested};
use crate::spec::Spec;
use crate::testing::Facts;
use results::Results;
use snapshot_file::SnapshotFile;

/// Check each spec's `expect` lines, and compare it with its snapshot
#[derive(Args)]
#[command(mut_arg("paths", here_by_default))]
#[command(after_help = "The snapshot of `ship.rcs` is `ship.rcs.snap`, in the same folder.

Examples:
  rcsc test
  rcsc test . --format github
  rcsc test spec.rcs --update")]
pub(super) struct Test {
    #[command(flatten)]
    specs: Specs,

    /// Write the snapshot of each spec whose expects hold
    #[arg(long, conflicts_with_all = ["source", "pattern", "start"])]
    update: bool,

    /// The most steps for counting a spec's sentences exactly
    #[arg(long, value_name = "STEPS", default_value_t = Spec::DEFAULT_BUDGET)]
    budget: u64,

    /// How to show results and diagnostics
    #[arg(long, default_value = "text")]
    pub format: Format,

    #[command(flatten)]
    loading: Loading,
}

impl Test {
    pub fn run(&self, output: &mut Output) -> Status {
        let inputs = self.specs.distinct_inputs();
        let (results, limits) = (Arc::new(Results::new(&inputs)), self.loading.limits());
        let unfinished = Arc::clone(&results);
        cutoff::last_words(move |output, refusal| unfinished.cut_off(&refusal, output));
        let libraries = while_showing("finding specs", || libraries::among(&inputs, &limits));
        let test = |index: usize| {
            let input = &inputs[index];
            let tested = if libraries[index] {
                Tested::new(input.name(), Outcome::Imported)
            } else {
                self.test(input)
            };
            results.add(index, tested);
        };
        // A closed pipe does not stop the tests, or the exit code could claim that they all passed.
        parallel::in_order(inputs.len(), limits.stack_bytes(), test, |next| {
            for input in &inputs {
                while_showing(&format!("testing {}", input.name()), &mut *next);
                results.show_next(output);
            }
        });
        results.conclude(output)
    }

    fn test(&self, input: &Input) -> Tested {
        let mut tested = Tested::new(input.name(), Outcome::Passed);
        if let Err(error) = self.examine(input, &mut tested) {
            tested.diagnostics.extend(error.diagnostics);
            tested.outcome = Outcome::Error;
        } else if tested.diagnostics.iter().any(Diagnostic::is_error) {
            tested.outcome = Outcome::Failed;
        }
        tested
    }

    /// A failed test is an error among the diagnostics of `tested`.
    fn examine(&self, input: &Input, tested: &mut Tested) -> Result<(), Error> {
        if let Input::Failed(_, empty) = input
            && empty.code() == Code::Usage.name()
        {
            tested.diagnostics.push(Diagnostic::new(Code::NothingToTest, empty.message()));
            return Ok(());
        }
        let spec = self.loading.load_from(&Disk, input, &Like::default())?;
        tested.diagnostics.extend(spec.diagnostics().iter().cloned());
        let facts = Facts::new(&spec, self.budget);
        let report = facts.test()?;
        (tested.expects, tested.failed_expects) = (report.expectations(), Some(report.failures()));
        tested.diagnostics.extend(report.diagnostics().iter().cloned());

        match SnapshotFile::of(input) {
            None if self.update => {
                let message = format!("`--update` needs a spec in a file, and `{}` is not one", tested.file);
                return Err(Diagnostic::new(Code::Usage, message).into());
            }
            Some(_) if self.update && report.failures() > 0 => {
                tested.snapshot = Some(SnapshotState::Withheld)
            }
            Some(file) if self.update => tested.snapshot = Some(file.update(&facts, &spec.limits)?),
            Some(file) if file.exists() => {
                let failure = file.compare(&facts, &spec.limits)?;
                tested.snapshot =
                    Some(if failure.is_some() { SnapshotState::Differs } else { SnapshotState::Matches });
                tested.diagnostics.extend(failure);
            }
            file if report.expectations() == 0 => tested.diagnostics.push(untested(&spec, file.is_some())),
            _ => {}
        }
        Ok(())
    }
}

fn untested(spec: &Spec, is_file: bool) -> Diagnostic {
    Diagnostic::new(Code::NothingToTest, "this spec has no `expect` and no snapshot")
        .at(&spec.source.span(0..0), "")
        .note("add a line such as `expect sat;`")
        .notes_from(is_file.then(|| "or record its answers with `rcsc test --update`".to_owned()))
}
