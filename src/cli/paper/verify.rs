//! `rcsc verify`

use std::path::{Path, PathBuf};

use clap::Args;

use super::Style;
use crate::alphabet::is_padding;
use crate::cli::inputs::{Input, SpecAndText};
use crate::cli::loading::Loading;
use crate::cli::progress::while_showing;
use crate::cli::{Format, Output, Status, cutoff};
use crate::diagnostic::wording::counted;
use crate::diagnostic::{Code, Diagnostic, Error};
use crate::load::decode;
use crate::report::paper::verification as report;
use crate::source::Span;
use crate::spec::Spec;
use crate::verify::{Verification, text_span};

/// Say whether a text fits the pattern and is grammatical, and in how many ways
#[derive(Args)]
#[command(after_help = "Examples:
  rcsc verify spec.rcs 'A polite tiger ate bananas.'
  rcsc list spec.rcs > sentences.txt && rcsc verify spec.rcs --from sentences.txt
  rcsc verify -e 'use straight_curved; pattern runs(2, 4, 2);' 'WE BURDEN'")]
pub(in crate::cli) struct Verify {
    #[command(flatten)]
    pub(super) subject: SpecAndText,

    /// Verify each line of this file that is not blank; `-` is standard input
    #[arg(long, value_name = "FILE")]
    from: Option<PathBuf>,

    #[command(flatten)]
    pub(super) style: Style,

    #[command(flatten)]
    loading: Loading,
}

impl Verify {
    pub(super) fn run(&self, output: &mut Output) -> Result<Status, Error> {
        let input = self.subject.input();
        let usage = |message| {
            Err(Diagnostic::new(Code::Usage, message)
                .note("give one text in quotes, or a file of them with `--from`")
                .into())
        };
        match (self.subject.text(), self.from.as_deref()) {
            (None, None) => usage("there is no text to verify"),
            (Some(_), Some(_)) => usage("a text and `--from` cannot both be given"),
            (None, Some(path)) if path == Path::new("-") && matches!(input, Input::Stdin) => {
                usage("the spec and the texts cannot both come from standard input")
            }
            (None, Some(path)) => verify_lines(&self.loading.load(&input)?, path, output),
            (Some(text), None) => {
                let spec = self.loading.load(&input)?;
                let verification =
                    while_showing("verifying", || spec.verifier()?.verify_at(&text_span(text)))?;
                let text = || report::text(&verification, &input.name(), &spec.alphabet, output.palette);
                let shown = if output.format == Format::Text {
                    text()
                } else {
                    report::line(&verification, output.palette)
                };
                Ok(show(&verification, spec.diagnostics(), &shown, output))
            }
        }
    }
}

/// `earlier` are the diagnostics from before the text was read. `shown` is for any format but JSON.
fn show(verification: &Verification, earlier: &[Diagnostic], shown: &str, output: &mut Output) -> Status {
    let diagnostics = [earlier, verification.diagnostics()].concat();
    output.diagnostics("rcsc", &diagnostics);
    match output.format {
        Format::Json => output.json(&report::json(verification, &diagnostics)),
        _ => output.print(shown),
    }
    if verification.is_solution() { Status::Yes } else { Status::No }
}

fn verify_lines(spec: &Spec, path: &Path, output: &mut Output) -> Result<Status, Error> {
    let mut earlier = spec.diagnostics().to_vec();
    let lines = cutoff::during("reading the texts", || read_lines(spec, path, &mut earlier))?;
    let verifier = while_showing("compiling the spec", || spec.verifier())?;
    let mut statuses = Vec::new();
    for line in &lines {
        if output.is_closed() {
            break;
        }
        statuses.push(match while_showing("verifying", || verifier.verify_at(line)) {
            Ok(found) => {
                show(&found, &std::mem::take(&mut earlier), &report::line(&found, output.palette), output)
            }
            Err(error) => output.failure(Some(line.source.name()), &error),
        });
    }
    if output.format == Format::Text {
        let count = |wanted| statuses.iter().filter(|&&status| status == wanted).count();
        let errors = Some(count(Status::Error))
            .filter(|&errors| errors > 0)
            .map(|errors| format!(", {errors} past a limit"));
        let (texts, accepted, rejected) =
            (counted(lines.len(), "text"), count(Status::Yes), count(Status::No));
        output.print(&format!(
            "\n{texts}: {accepted} accepted, {rejected} rejected{}\n",
            errors.unwrap_or_default()
        ));
    }
    Ok(statuses.into_iter().max().unwrap_or(Status::Yes))
}

fn read_lines(spec: &Spec, path: &Path, diagnostics: &mut Vec<Diagnostic>) -> Result<Vec<Span>, Error> {
    let input = Input::from_path(path);
    let bytes = input.bytes(&spec.limits)?;
    let is_foreign = |character| spec.alphabet.foreign_in(character).is_some();
    let Some(source) = decode(&input.name(), bytes, &is_foreign, diagnostics) else {
        return Err(Error { diagnostics: std::mem::take(diagnostics) });
    };
    let lines = (0..source.text().lines().count()).map(|line| source.span(source.line_range(line)));
    let lines: Vec<Span> = lines.filter(|line| !line.text().chars().all(is_padding)).collect();
    if lines.is_empty() {
        return Err(Diagnostic::new(Code::Usage, format!("`{}` has no text to verify", input.name())).into());
    }
    Ok(lines)
}
