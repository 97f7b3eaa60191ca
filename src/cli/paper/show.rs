//! `rcsc show`

use std::path::Path;

use clap::{Args, ColorChoice, ValueEnum};
use serde_json::json;

use super::Style;
use crate::cli::inputs::{Input, SpecAndText};
use crate::cli::loading::Loading;
use crate::cli::progress::while_showing;
use crate::cli::{Format, Output, Status};
use crate::diagnostic::wording::{quoted, suggestion};
use crate::diagnostic::{Code, Diagnostic, Error};
use crate::report::json;
use crate::report::paper::{Detail, automata, normal_form, tree};
use crate::spec::Spec;

/// A long line of JSON is written in parts of about this many bytes.
const BATCH: usize = 1 << 16;

const STAGES: [&str; 4] = ["dfa", "lattice", "cnf", "tree"];

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Rendering {
    /// For people
    Text,
    /// One object, with nothing left out
    Json,
    /// For Graphviz
    Dot,
    /// As text, with one line for each diagnostic
    Short,
    /// As text, with annotations for GitHub Actions
    Github,
}

/// Show one stage of the work: dfa, lattice, cnf or tree
#[derive(Args)]
#[command(mut_arg("first", |spec| spec.index(1)))]
#[command(mut_arg("second", |stage| stage.index(2).value_name("STAGE").help(
    "`dfa` reads letters, `lattice` reads words, `cnf` is the grammar in Chomsky normal form, and `tree` is a parse"
)))]
#[command(after_help = "Examples:
  rcsc show spec.rcs lattice
  rcsc show spec.rcs dfa --format dot | dot -Tsvg > dfa.svg
  rcsc show spec.rcs tree --text 'a wise mule made rice'")]
pub(in crate::cli) struct Show {
    #[command(flatten)]
    subject: SpecAndText,

    /// Show the tree of this text, in place of a solution's
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    text: Option<String>,

    /// Leave nothing out of a large graph or tree
    #[arg(long)]
    full: bool,

    /// How to show results and diagnostics
    #[arg(long, default_value = "text")]
    format: Rendering,

    #[command(flatten)]
    loading: Loading,
}

impl Show {
    pub(super) fn run(&self, colour: ColorChoice) -> Status {
        let format = match self.format {
            Rendering::Text | Rendering::Dot => Format::Text,
            Rendering::Json => Format::Json,
            Rendering::Short => Format::Short,
            Rendering::Github => Format::Github,
        };
        Style { format }.answer(colour, Some(self.subject().0.name()), |output| self.show(output))
    }

    /// The spec and the stage, which may come in either order.
    fn subject(&self) -> (Input, Option<&str>) {
        let (input, text) = (self.subject.input(), self.subject.text());
        match (STAGES.into_iter().find(|&stage| stage == input.name()), text) {
            (Some(stage), Some(path)) if !STAGES.contains(&path) => {
                (Input::from_path(Path::new(path)), Some(stage))
            }
            _ => (input, text),
        }
    }

    fn stage(&self) -> Result<&str, Diagnostic> {
        let (_, given) = self.subject();
        let message = match given {
            Some("dfa" | "lattice" | "cnf") if self.text.is_some() => {
                return Err(Diagnostic::new(Code::Usage, "`--text` goes only with `tree`"));
            }
            Some(stage) if STAGES.contains(&stage) => return Ok(stage),
            Some(other) => format!("there is no stage {}", quoted(other)),
            None => "which stage should be shown?".to_owned(),
        };
        let hint = given.and_then(|given| suggestion(given, STAGES));
        Err(Diagnostic::new(Code::Usage, message)
            .notes_from(hint)
            .note("after the spec, give `dfa`, `lattice`, `cnf` or `tree`"))
    }

    fn show(&self, output: &mut Output) -> Result<Status, Error> {
        let (stage, input) = (self.stage()?, self.subject().0);
        let spec = self.loading.load(&input)?;
        output.diagnostics(&input.name(), spec.diagnostics());
        match stage {
            "dfa" => {
                let dfa = while_showing("compiling the pattern", || spec.dfa())?;
                self.print(
                    &dfa,
                    automata::letters_text,
                    automata::letters_dot,
                    || automata::letters_json(&dfa),
                    output,
                );
            }
            "lattice" => {
                let lattice = while_showing("fitting words", || spec.lattice())?;
                self.print(
                    &lattice,
                    automata::words_text,
                    automata::words_dot,
                    || automata::words_json(&lattice),
                    output,
                );
            }
            "cnf" => {
                let form = while_showing("normalising the grammar", || spec.cnf())?;
                self.print(
                    &form,
                    |form, _| form.to_string(),
                    normal_form::dot,
                    || normal_form::json(&form),
                    output,
                );
            }
            _ => return self.show_tree(&spec, output),
        }
        Ok(Status::Yes)
    }

    fn show_tree(&self, spec: &Spec, output: &mut Output) -> Result<Status, Error> {
        let text = self.text.as_deref();
        if let Some(found) =
            while_showing("parsing", || text.map_or_else(|| spec.tree(), |text| spec.tree_of(text)))?
        {
            self.print(&found, tree::text, tree::dot, || [tree::json(&found)].into_iter(), output);
            return Ok(Status::Yes);
        }
        let mut reasons = text
            .map(|text| while_showing("verifying", || spec.verify(text)))
            .transpose()?
            .map_or(Vec::new(), |found| found.diagnostics().to_vec());
        if reasons.is_empty() {
            let none = Diagnostic::new(Code::Unsat, "there is no solution, and so no tree");
            reasons.push(none.note("`rcsc check` says why"));
        }
        output.diagnostics(&self.subject().0.name(), &reasons);
        if self.format == Rendering::Json {
            output.json(&json!({"tree": null, "diagnostics": json::diagnostics(&reasons)}));
        }
        Ok(Status::No)
    }

    fn print<T, Pieces: Iterator<Item = String>>(
        &self,
        stage: &T,
        text: impl FnOnce(&T, Detail) -> String,
        dot: impl FnOnce(&T, Detail) -> String,
        json: impl FnOnce() -> Pieces,
        output: &mut Output,
    ) {
        let detail = if self.full { Detail::Full } else { Detail::Summary };
        match self.format {
            Rendering::Json => print_in_batches(json(), output),
            Rendering::Dot => output.print(&while_showing("drawing", || dot(stage, detail))),
            _ => output.print(&while_showing("drawing", || text(stage, detail))),
        }
    }
}

fn print_in_batches(pieces: impl Iterator<Item = String>, output: &mut Output) {
    let mut batch = String::new();
    for piece in pieces {
        batch.push_str(&piece);
        if batch.len() >= BATCH {
            output.print(&std::mem::take(&mut batch));
        }
        if output.is_closed() {
            return;
        }
    }
    output.print(&batch);
}
