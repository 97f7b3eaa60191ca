//! `rcsc next`

use std::num::NonZeroUsize;

use clap::{Args, ColorChoice};
use serde_json::json;

use super::{Search, Session};
use crate::answers::Continuations;
use crate::cli::Status;
use crate::cli::inputs::SpecAndText;
use crate::diagnostic::wording::quoted;
use crate::diagnostic::{Code, Diagnostic};
use crate::report::solutions;

/// Show the words that can follow a text and still lead to a solution, best first
#[derive(Args)]
#[command(after_help = "With no text, it shows the words that a solution can start with.

Examples:
  rcsc next spec.rcs
  rcsc next spec.rcs 'a wise'")]
pub(crate) struct Next {
    #[command(flatten)]
    arguments: SpecAndText,

    /// The most words to show [default: all]
    #[arg(short = 'n', long, value_name = "N", value_parser = super::at_least_one)]
    limit: Option<NonZeroUsize>,

    #[command(flatten)]
    search: Search,
}

impl Next {
    pub fn run(&self, colour: ColorChoice) -> Status {
        self.search.run(&self.arguments.input(), colour, |session| {
            let text = self.arguments.text().unwrap_or_default();
            let next = session.work("searching", || session.spec.next_words(text))?;
            let status = if next.is_dead_end() { dead_end(&next, session) } else { Status::Yes };
            let limit = self.limit.map_or(usize::MAX, NonZeroUsize::get).min(next.words().len());
            session.show(
                || solutions::continuations(&next, limit),
                || json!({"words": next.words()[..limit], "complete": next.is_complete()}),
            );
            Ok(status)
        })
    }
}

/// Says where the text goes wrong.
fn dead_end(next: &Continuations, session: &mut Session) -> Status {
    let spec = session.spec;
    session.note(next.unknown.iter().map(|word| spec.unknown_word(word)));
    let message = match &next.dead_end[..] {
        [] => return session.no_solutions(),
        [.., last] if next.unknown.contains(last) => return Status::No,
        [first] => format!("no solution starts with {}", quoted(first)),
        [.., before, last] => format!(
            "no solution goes on with {} after {}, at word {}",
            quoted(last),
            quoted(before),
            next.dead_end.len()
        ),
    };
    session.note([Diagnostic::new(Code::Unsat, message)]);
    Status::No
}
