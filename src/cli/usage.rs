//! Reports a command line that could not be parsed, in the format that it asked for.

use clap::error::{ContextKind, ContextValue, ErrorKind};
use clap::{ColorChoice, Command};

use super::{Format, Output, Status};
use crate::diagnostic::wording::shortened;
use crate::diagnostic::{Code, Diagnostic};
use crate::report::harmless;

/// The value given to a flag, found without the parser, which has not run or has failed.
pub(super) fn flag_value(flag: &str) -> Option<String> {
    let arguments: Vec<String> =
        std::env::args_os().map(|argument| argument.to_string_lossy().into_owned()).collect();
    arguments.iter().enumerate().rev().find_map(|(index, argument)| match argument.strip_prefix(flag)? {
        "" => arguments.get(index + 1).cloned(),
        joined => joined.strip_prefix('=').map(String::from),
    })
}

/// Clap repeats a bad argument as it is. So the error is made again, from arguments that are fit to show.
pub(super) fn made_harmless(error: clap::Error, command: impl Fn() -> Command) -> clap::Error {
    let shown =
        std::env::args_os().map(|argument| harmless(&shortened(&argument.to_string_lossy())).into_owned());
    let again = command().try_get_matches_from(shown).err();
    again.filter(|again| again.kind() == error.kind()).unwrap_or_else(|| clap::Error::new(error.kind()))
}

/// A text with no quotes makes too many arguments, which clap puts down to other causes.
pub(super) fn with_advice_on_quotes(mut error: clap::Error) -> clap::Error {
    let culprit = error.get(ContextKind::InvalidArg).map(ToString::to_string).unwrap_or_default();
    let is_surplus = match error.kind() {
        ErrorKind::ArgumentConflict => culprit == "[TEXT]" || is_text(error.get(ContextKind::PriorArg)),
        ErrorKind::UnknownArgument => !culprit.starts_with('-') && is_text(error.get(ContextKind::Usage)),
        _ => false,
    };
    if is_surplus {
        let advice = "give one spec, as a file or with `-e`, and put the words of the text in quotes";
        error.insert(ContextKind::Suggested, ContextValue::StyledStrs(vec![advice.into()]));
    }
    error
}

fn is_text(mention: Option<&ContextValue>) -> bool {
    mention.is_some_and(|mention| mention.to_string().contains("[TEXT]"))
}

/// Help and the version arrive here too, as clap treats them as errors.
pub(super) fn report(error: &clap::Error) -> Status {
    if error.use_stderr() && flag_value("--format").as_deref() == Some("json") {
        let text = error.render().to_string();
        let (message, rest) = text.split_once("\n\n").unwrap_or((&text, ""));
        let message = message.trim_start_matches("error: ").split_whitespace().collect::<Vec<_>>().join(" ");
        let tips = rest.lines().filter_map(|line| line.trim().strip_prefix("tip: ")).map(String::from);
        let diagnostic = Diagnostic::new(Code::Usage, message).notes_from(tips);
        return Output::with(Format::Json, ColorChoice::Never, |output| {
            output.failure(None, &diagnostic.into())
        });
    }
    let printed = error.print();
    if error.use_stderr() {
        return Status::Error;
    }
    Output::new(Format::Text, ColorChoice::Never).after(printed).finish(Status::Yes)
}
