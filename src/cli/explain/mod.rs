//! `rcsc explain`

mod page;

use clap::{Args, ColorChoice, Subcommand};
use serde_json::json;

use super::{Format, Output, Status};
use crate::diagnostic::wording::{quoted, suggestion};
use crate::diagnostic::{Code, Diagnostic};
use page::{Page, pages};

#[derive(Subcommand)]
pub(super) enum Command {
    Explain(Explain),
}

impl Command {
    pub fn run(self, colour: ColorChoice) -> Status {
        let Self::Explain(explain) = self;
        Output::with(explain.format, colour, |output| explain.run(output))
    }
}

/// Say what a diagnostic's code means, with an example
#[derive(Args)]
#[command(after_help = "Examples:
  rcsc explain undefined-name
  rcsc explain")]
pub(super) struct Explain {
    /// The name in brackets in a message, such as `gap`; with none, every code is listed
    code: Option<String>,

    /// How to show the page
    #[arg(long, default_value = "text")]
    format: Format,
}

impl Explain {
    fn run(&self, output: &mut Output) -> Status {
        let Some(given) = &self.code else {
            let margin = pages().map(|page| page.code.len()).max().unwrap_or(0);
            for page in pages() {
                let line =
                    format!("{:7}  {:margin$}  {}\n", page.severity.to_string(), page.code, page.summary);
                show(&page, &line, output);
            }
            return Status::Yes;
        };
        // People paste `error[undefined-name]` as they see it.
        let code = given
            .rsplit('[')
            .next()
            .unwrap_or(given)
            .trim_matches([']', ':', ' '])
            .to_lowercase()
            .replace('_', "-");
        let Some(page) = pages().find(|page| page.code == code) else {
            let error = Diagnostic::new(Code::Usage, format!("there is no code {}", quoted(given)))
                .notes_from(suggestion(&code, pages().map(|page| page.code)))
                .note("`rcsc explain` lists every code");
            return output.failure(None, &error.into());
        };
        show(
            &page,
            &format!("{}[{}]: {}\n\n{}\n", page.severity, page.code, page.summary, page.text),
            output,
        );
        Status::Yes
    }
}

fn show(page: &Page, text: &str, output: &mut Output) {
    if output.format == Format::Json {
        let severity = page.severity.to_string();
        output.json(
            &json!({"code": page.code, "severity": severity, "summary": page.summary, "text": page.text}),
        );
    } else {
        output.print(text);
    }
}
