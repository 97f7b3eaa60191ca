//! `rcsc fmt`

use std::sync::Arc;

use clap::Args;
use serde_json::json;

use super::inputs::{Input, Specs, here_by_default};
use super::progress::while_showing;
use super::{Format, Output, Status, atomic};
use crate::diagnostic::wording::counted;
use crate::diagnostic::{Code, Diagnostic, Error};
use crate::format::format;
use crate::limits::Limits;
use crate::load::{decode, encode_like};
use crate::report::{diff, harmless, json};
use crate::source::Source;

/// Lay specs out in the standard way
#[derive(Args)]
#[command(mut_arg("paths", here_by_default))]
#[command(after_help = "Files are changed in place. A spec from `-` or `-e` goes to standard output.

Examples:
  rcsc fmt
  rcsc fmt spec.rcs --check
  rcsc fmt -e 'grammar{S->\"go\"Way?;Way->\"up\"|\"down\";}'")]
pub(super) struct Fmt {
    #[command(flatten)]
    specs: Specs,

    /// Write nothing: show what would change, and exit with 1 if anything would
    #[arg(long)]
    check: bool,

    /// How to show results and diagnostics
    #[arg(long, default_value = "text")]
    pub format: Format,

    /// The largest spec
    #[arg(long, value_name = "MB", default_value_t = Limits::default().file_size, help_heading = "Limits")]
    max_file_size: usize,

    /// The most memory for reading a spec
    #[arg(long, value_name = "MB", default_value_t = Limits::default().memory, help_heading = "Limits")]
    max_memory: usize,

    /// The deepest nesting of brackets and operators
    #[arg(long, value_name = "N", default_value_t = Limits::default().nesting, help_heading = "Limits")]
    max_nesting: usize,
}

/// A spec before and after.
struct Formatted {
    old: Arc<Source>,
    text: String,
    bytes: Vec<u8>,
    is_changed: bool,
    diagnostics: Vec<Diagnostic>,
}

impl Fmt {
    pub fn run(&self, output: &mut Output) -> Status {
        let inputs = self.specs.distinct_inputs();
        let (mut changed, mut failed) = (0, 0);
        // A closed pipe does not stop the work, or the exit code could claim that it was all done.
        for input in &inputs {
            match self.handle(input, output) {
                Ok(is_changed) => changed += usize::from(is_changed),
                Err(error) => {
                    output.failure(Some(&input.name()), &error);
                    failed += 1;
                }
            }
        }
        let prints_specs = !self.check && inputs.iter().any(|input| input.path().is_none());
        if inputs.len() > 1 && output.format == Format::Text && !prints_specs {
            let (specs, same) = (counted(inputs.len(), "spec"), inputs.len() - changed - failed);
            let verb = if self.check { "to format" } else { "formatted" };
            output.print(&format!("{specs}: {changed} {verb}, {same} unchanged, {failed} with errors\n"));
        }
        match (failed, changed) {
            (1.., _) => Status::Error,
            (0, 1..) if self.check => Status::No,
            _ => Status::Yes,
        }
    }

    /// Says whether the layout differs.
    fn handle(&self, input: &Input, output: &mut Output) -> Result<bool, Error> {
        let name = input.name();
        let mut spec = while_showing(&format!("formatting {name}"), || self.formatted(input))?;
        let is_printed = !self.check && input.path().is_none();
        let is_refused = self.check && spec.is_changed;
        if let Some(path) = input.path().filter(|_| spec.is_changed && !self.check) {
            atomic::write_unless_read_only(path, &spec.bytes)
                .map_err(|error| atomic::unwritable(path, &atomic::reason(&error)))?;
        }
        let changes = (is_refused && matches!(output.format, Format::Text | Format::Json))
            .then(|| diff::unified(&name, spec.old.text(), &spec.text))
            .filter(|changes| !changes.is_empty());
        if is_refused && (output.format != Format::Text || changes.is_none()) {
            spec.diagnostics.push(unformatted(&spec.old, &spec.text));
        }
        output.diagnostics(&name, &spec.diagnostics);

        match (output.format, changes) {
            (Format::Json, changes) => output.json(&json!({
                "file": name,
                "changed": spec.is_changed,
                "diff": changes,
                "text": is_printed.then_some(&spec.text),
                "diagnostics": json::diagnostics(&spec.diagnostics),
            })),
            (_, Some(changes)) => output.print(&diff::drawn(&changes, output.palette)),
            _ if is_printed => output.print_spec(&spec.text, &spec.bytes),
            _ if spec.is_changed && !self.check => output.print(&format!("{}: formatted\n", harmless(&name))),
            _ => {}
        }
        Ok(spec.is_changed)
    }

    fn formatted(&self, input: &Input) -> Result<Formatted, Error> {
        let name = input.name();
        let limits = Limits {
            file_size: self.max_file_size,
            memory: self.max_memory,
            nesting: self.max_nesting,
            ..Limits::default()
        };
        let old_bytes = input.bytes(&limits)?;
        let mut diagnostics = Vec::new();
        let Some(old) = decode(&name, old_bytes.clone(), &|_| false, &mut diagnostics) else {
            return Err(Error { diagnostics });
        };
        let text = format(&old, &limits).map_err(|diagnostics| Error { diagnostics })?;
        let bytes = encode_like(&old_bytes, &text).ok_or_else(|| {
            let message = format!("the encoding of `{name}` is too uncertain to write it again");
            Diagnostic::new(Code::BadEncoding, message).note("save the file in UTF-8")
        })?;
        // Nobody ends a spec on the command line with a line break.
        let is_changed = match input {
            Input::Inline(_) => bytes.trim_ascii_end() != old_bytes.trim_ascii_end(),
            _ => bytes != old_bytes,
        };
        Ok(Formatted { old, text, bytes, is_changed, diagnostics })
    }
}

/// Points at the first difference.
fn unformatted(old: &Arc<Source>, new: &str) -> Diagnostic {
    let same = old.text().chars().zip(new.chars()).take_while(|(old, new)| old == new);
    let at: usize = same.map(|(character, _)| character.len_utf8()).sum();
    let error = if old.text() == new {
        Diagnostic::new(Code::Unformatted, "this spec mixes line endings").at(&old.span(0..0), "")
    } else {
        Diagnostic::new(Code::Unformatted, "this spec is not formatted")
            .at(&old.span(at..at), "the first change is here")
    };
    error.note("`rcsc fmt` corrects it")
}
