//! Standard output and standard error, in the chosen format.

use std::io::{self, IsTerminal, Write};

use clap::{ColorChoice, ValueEnum};
use serde_json::{Value, json};

use super::{Status, cutoff};
use crate::diagnostic::{Diagnostic, Error};
use crate::report::{self, Palette, json};

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(super) enum Format {
    /// For people
    Text,
    /// One object a line, on standard output
    Json,
    /// One line for each diagnostic: file:line:column: message
    Short,
    /// Annotations for GitHub Actions
    Github,
}

pub(super) struct Output {
    pub format: Format,
    /// For standard output.
    pub palette: Palette,
    error_palette: Palette,
    /// Once a write to standard output fails, no more are tried.
    failure: Option<io::Error>,
}

impl Output {
    /// Runs a command, and turns a failure to write its results into an error.
    pub fn with(format: Format, colour: ColorChoice, command: impl FnOnce(&mut Self) -> Status) -> Status {
        cutoff::prepare(format, colour);
        let mut output = Self::new(format, colour);
        let status = command(&mut output);
        output.finish(status)
    }

    pub fn new(format: Format, colour: ColorChoice) -> Self {
        Self {
            format,
            palette: palette(colour, &io::stdout()),
            error_palette: palette(colour, &io::stderr()),
            failure: None,
        }
    }

    /// Takes note of a write that went past this.
    pub fn after(self, write: io::Result<()>) -> Self {
        Self { failure: write.err(), ..self }
    }

    pub fn finish(self, status: Status) -> Status {
        match self.failure {
            Some(error) if error.kind() != io::ErrorKind::BrokenPipe => {
                print_error(&format!("error: cannot write the result: {error}\n"));
                Status::Error
            }
            _ => status,
        }
    }

    /// Whether nobody is reading any more, so that the command can stop.
    pub fn is_closed(&self) -> bool {
        self.failure.is_some()
    }

    pub fn print(&mut self, text: &str) {
        match self.format {
            Format::Github => self.write(report::without_commands(text).as_bytes()),
            _ => self.write(text.as_bytes()),
        }
    }

    /// Gives a program the bytes of a spec as they are, and a terminal its harmless text.
    pub fn print_spec(&mut self, text: &str, bytes: &[u8]) {
        if io::stdout().is_terminal() {
            self.print(&text.lines().map(|line| format!("{}\n", report::harmless(line))).collect::<String>());
        } else {
            self.write(bytes);
        }
    }

    fn write(&mut self, bytes: &[u8]) {
        if self.failure.is_none() {
            let mut stdout = io::stdout().lock();
            self.failure = stdout.write_all(bytes).and_then(|()| stdout.flush()).err();
        }
    }

    pub fn json(&mut self, value: &Value) {
        self.print(&json::line(value));
    }

    /// Shows diagnostics about `subject`. In JSON they are part of the command's object instead.
    pub fn diagnostics(&mut self, subject: &str, diagnostics: &[Diagnostic]) {
        for diagnostic in diagnostics {
            match self.format {
                Format::Text => print_error(&report::drawn(diagnostic, self.error_palette)),
                Format::Short => print_error(&report::short(diagnostic, subject)),
                Format::Github => self.write(report::annotation(diagnostic).as_bytes()),
                Format::Json => {}
            }
        }
    }

    /// Shows why there is no answer.
    pub fn failure(&mut self, file: Option<&str>, error: &Error) -> Status {
        self.diagnostics(file.unwrap_or("rcsc"), error.diagnostics());
        if self.format == Format::Json {
            let diagnostics = json::diagnostics(error.diagnostics());
            self.json(&json!({"file": file, "verdict": "error", "sentence": null, "cause": null, "repairs": [], "diagnostics": diagnostics}));
        }
        Status::Error
    }
}

pub(super) fn print_error(text: &str) {
    // There is nowhere else to report that standard error is closed.
    _ = io::stderr().write_all(text.as_bytes());
}

fn palette(choice: ColorChoice, stream: &impl IsTerminal) -> Palette {
    let variable = |name| std::env::var_os(name).unwrap_or_default();
    let has_colour = match choice {
        ColorChoice::Always => true,
        ColorChoice::Never => false,
        ColorChoice::Auto => {
            stream.is_terminal() && variable("NO_COLOR").is_empty() && variable("TERM") != "dumb"
        }
    };
    Palette { has_colour }
}
