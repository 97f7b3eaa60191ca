//! `rcsc check`

use clap::Args;
use serde_json::json;

use super::inputs::{Input, Like, Loading, Specs};
use super::progress::while_showing;
use super::{Format, Output, Status};
use crate::answers::Verdict;
use crate::diagnostic::wording::counted;
use crate::diagnostic::{Code, Diagnostic, Error};
use crate::report::{self, harmless, json};
use crate::spec::Spec;

/// Say whether some grammatical sentence spells the pattern, and show one
#[derive(Args)]
#[command(after_help = "Examples:
  rcsc check specs/paper/ship-english.rcs
  rcsc check specs/paper/ship-english.rcs --pattern 'runs(2, 4, 2)'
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

    /// How to show results and diagnostics
    #[arg(long, default_value = "text")]
    pub format: Format,

    #[command(flatten)]
    loading: Loading,
}

impl Check {
    pub fn run(&self, output: &mut Output) -> Status {
        let inputs = self.specs.inputs();
        let mut statuses = Vec::new();
        for input in &inputs {
            if output.is_closed() {
                break;
            }
            statuses.push(
                self.check(input, output).unwrap_or_else(|error| output.failure(Some(&input.name()), &error)),
            );
            if inputs.len() > 1 && output.format == Format::Text {
                output.print("\n");
            }
        }
        if inputs.len() > 1 && output.format == Format::Text {
            let count = |wanted| statuses.iter().filter(|&&status| status == wanted).count();
            let (sat, unsat, errors) = (count(Status::Yes), count(Status::No), count(Status::Error));
            output.print(&format!(
                "{}: {sat} sat, {unsat} unsat, {errors} with errors\n",
                counted(inputs.len(), "spec")
            ));
        }
        statuses.into_iter().max().unwrap_or(Status::Yes)
    }

    fn check(&self, input: &Input, output: &mut Output) -> Result<Status, Error> {
        let name = input.name();
        let spec = self.loading.load_like(input, &self.like)?;
        if self.deny_warnings {
            spec.deny_warnings()?;
        }
        let verdict = while_showing(&format!("checking {name}"), || spec.check())?;
        let mut diagnostics = spec.diagnostics().to_vec();
        diagnostics.extend((verdict == Verdict::Unsat && !self.no_explain).then(|| no_solution(&spec)));
        output.diagnostics(&name, &diagnostics);

        let palette = output.palette;
        let shown_name = harmless(&name);
        match (output.format, verdict.sentence()) {
            (Format::Json, sentence) => output.json(&json!({
                "file": name,
                "verdict": if sentence.is_some() { "sat" } else { "unsat" },
                "sentence": sentence.map(json::sentence),
                "cause": null,
                "repairs": [],
                "diagnostics": json::diagnostics(&diagnostics),
            })),
            (Format::Text, Some(sentence)) => {
                let drawing = report::sentence::drawn(sentence, &spec.alphabet, palette);
                output.print(&format!("{shown_name}: {}\n\n{drawing}", palette.yes("sat")));
            }
            (_, Some(sentence)) => output.print(&format!(
                "{shown_name}: {}: {}\n",
                palette.yes("sat"),
                harmless(sentence.text())
            )),
            (_, None) => output.print(&format!("{shown_name}: {}\n", palette.no("unsat"))),
        }
        Ok(if verdict == Verdict::Unsat { Status::No } else { Status::Yes })
    }
}

fn no_solution(spec: &Spec) -> Diagnostic {
    if spec.patterns.is_empty() {
        return Diagnostic::new(Code::Unsat, "the grammar derives no sentence").at(spec.start_span(), "");
    }
    Diagnostic::new(Code::Unsat, "no grammatical sentence spells this pattern")
        .at_each(spec.pattern_spans(), "")
}
