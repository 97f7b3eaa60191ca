//! `rcsc check`

mod tally;

use clap::Args;
use serde_json::json;

use super::inputs::{Input, Specs};
use super::loading::{Like, Loading};
use super::progress::while_showing;
use super::{Disk, Format, Output, Status, cutoff, watch};
use crate::answers::Verdict;
use crate::diagnostic::{Code, Diagnostic, Error, Label};
use crate::explain::{Cause, Explanation};
use crate::load::Files;
use crate::report::explanation::{advice, repair_json};
use crate::report::{self, harmless, json};
use crate::spec::Spec;
use tally::Tally;

/// Say whether some grammatical sentence spells the pattern, and show one
#[derive(Args)]
#[command(after_help = "Examples:
  rcsc check spec.rcs
  rcsc check spec.rcs --pattern 'lengths(3, 5, 5, 6)'
  rcsc check spec.rcs --watch
  rcsc check -e 'use vowel_consonant; pattern runs(1, 2); dictionary { W = \"cat\" | \"sea\"; }'")]
pub(super) struct Check {
    #[command(flatten)]
    specs: Specs,

    #[command(flatten)]
    like: Like,

    /// Give the verdict alone when there is no solution
    #[arg(long)]
    no_explain: bool,

    /// Treat a warning as an error, and exit with 2
    #[arg(long)]
    deny_warnings: bool,

    /// Check again whenever a spec, or a file that it names, changes
    #[arg(long, conflicts_with = "timeout")]
    watch: bool,

    /// How to show results and diagnostics
    #[arg(long, default_value = "text")]
    pub format: Format,

    #[command(flatten)]
    loading: Loading,
}

impl Check {
    pub fn run(&self, output: &mut Output) -> Status {
        if self.watch {
            return watch::run(&self.specs, output, |inputs, files, output| {
                _ = self.check_all(inputs, files, output)
            });
        }
        self.check_all(&self.specs.inputs(), &Disk, output)
    }

    fn check_all(&self, inputs: &[Input], files: &dyn Files, output: &mut Output) -> Status {
        let mut tally = Tally { names: inputs.iter().map(Input::name).collect(), ..Tally::default() };
        for input in inputs {
            if output.is_closed() {
                break;
            }
            tally.if_cut_off(|name, refusal, output| output.failure(Some(name), &refusal.clone().into()));
            let checked = self.check(input, files, &tally, output);
            tally.add(checked.unwrap_or_else(|error| output.failure(Some(&input.name()), &error)), output);
        }
        tally.conclude(output)
    }

    fn check(
        &self,
        input: &Input,
        files: &dyn Files,
        tally: &Tally,
        output: &mut Output,
    ) -> Result<Status, Error> {
        let name = input.name();
        let spec =
            cutoff::during(&format!("reading {name}"), || self.loading.load_from(files, input, &self.like))?;
        if self.deny_warnings {
            spec.deny_warnings()?;
        }
        let verdict = while_showing(&format!("checking {name}"), || spec.check())?;
        let is_explained = verdict == Verdict::Unsat && !self.no_explain;
        if is_explained {
            let spec = spec.clone();
            // The verdict stands, whatever becomes of its explanation.
            tally.if_cut_off(move |name, refusal, output| {
                show(name, &spec, &Verdict::Unsat, Some(&spec.explanation_cut_off(refusal)), output)
            });
        }
        let explanation = is_explained
            .then(|| while_showing(&format!("explaining {name}"), || spec.explain_unsat()))
            .transpose()?;
        Ok(show(&name, &spec, &verdict, explanation.as_ref(), output))
    }
}

fn show(
    name: &str,
    spec: &Spec,
    verdict: &Verdict,
    explanation: Option<&Explanation>,
    output: &mut Output,
) -> Status {
    let repairs = explanation.map_or(&[][..], Explanation::repairs);
    let diagnostics = diagnostics(spec, explanation, output.format);
    output.diagnostics(name, &diagnostics);

    let palette = output.palette;
    let shown_name = harmless(name);
    match (output.format, verdict.sentence()) {
        (Format::Json, sentence) => output.json(&json!({
            "file": name,
            "verdict": if sentence.is_some() { "sat" } else { "unsat" },
            "sentence": sentence.map(json::sentence),
            "cause": explanation.and_then(Explanation::cause).map(|cause| cause.to_string()),
            "repairs": repairs.iter().map(repair_json).collect::<Vec<_>>(),
            "diagnostics": json::diagnostics(&diagnostics),
        })),
        (Format::Text, Some(sentence)) => {
            let drawing = report::sentence::drawn(sentence, &spec.alphabet, palette);
            output.print(&format!("{shown_name}: {}\n\n{drawing}", palette.yes("sat")));
        }
        (_, Some(sentence)) => {
            output.print(&format!("{shown_name}: {}: {}\n", palette.yes("sat"), harmless(sentence.text())))
        }
        (Format::Text, None) => {
            let repairs = report::explanation::repairs(repairs, palette);
            output.print(&format!("{shown_name}: {}\n{repairs}", palette.no("unsat")));
        }
        (_, None) => output.print(&format!("{shown_name}: {}\n", palette.no("unsat"))),
    }
    if *verdict == Verdict::Unsat { Status::No } else { Status::Yes }
}

/// What loading found, and then the explanation.
fn diagnostics(spec: &Spec, explanation: Option<&Explanation>, format: Format) -> Vec<Diagnostic> {
    let mut diagnostics = spec.diagnostics().to_vec();
    let Some(explanation) = explanation else { return diagnostics };
    diagnostics.extend(spec.unknown_in_shape());
    let note = explanation.diagnostic().clone();
    if format == Format::Text && explanation.cause() == Some(Cause::GrammarEmpty) {
        // The explanation says all that such a warning does, at the same place.
        let place = |label: &Label| (label.file().to_owned(), label.line(), label.column());
        let is_explained = |label: &Label| note.labels().iter().any(|other| place(other) == place(label));
        diagnostics.retain(|warning| {
            warning.code() != Code::EndlessRule.name() || !warning.labels().iter().all(is_explained)
        });
    }
    // An annotation is read apart from the rest of the output.
    let repairs = explanation.repairs().iter().filter(|_| format == Format::Github);
    diagnostics.push(note.notes_from(repairs.map(|repair| format!("to get a solution, {}", advice(repair)))));
    diagnostics
}
