//! Renames a name in every file that has it, or says why that cannot be done.

use std::path::Path;
use std::sync::Arc;

use lsp_server::{ErrorCode, ResponseError};
use serde_json::json;

use super::{Answer, Question, errors_of};
use crate::diagnostic::wording::quoted;
use crate::diagnostic::{Diagnostic, Label};
use crate::limits::Limits;
use crate::load::is_nltk;
use crate::lsp::bundled::path_in_bundle;
use crate::lsp::places::{Edit, Places, edited, file_name};
use crate::lsp::reading::{Kind, Occurrence, Project, Related, occurrences};
use crate::lsp::transport::error;
use crate::lsp::workspace::{Role, Workspace};
use crate::source::{Source, Span};
use crate::syntax::literal::composed;
use crate::syntax::parse_file;

fn refusal(reason: String) -> ResponseError {
    error(ErrorCode::RequestFailed, reason)
}

pub(super) fn prepare(question: &Question) -> Answer {
    let (symbol, _) = renameable(question)?;
    Ok(json!(question.view.lines.range(&symbol.span.range)))
}

pub(super) fn rename(question: &Question) -> Answer {
    let written = question.param::<&str>("newName")?.trim();
    let (symbol, related) = renameable(question)?;
    let (workspace, new) = (question.view.workspace, composed(written));
    if !is_name(symbol.kind, written) {
        return Err(refusal(format!("{} is not a valid name here", quoted(written))));
    }
    let mut seen = related.projects.iter().flat_map(|project| project.all(symbol.kind));
    if let Some(other) = seen.find(|other| other.name == new && other.name != symbol.name) {
        return Err(refusal(format!("{} is already in use, in {}", quoted(written), place(&other.span))));
    }
    let edits: Vec<Edit> =
        related.occurrences.iter().map(|found| Edit::new(written.into(), found.span.clone())).collect();
    let renamed = with_edits(workspace, &edits).map_err(|source| {
        refusal(format!("{} would be read as a keyword in {}", quoted(written), file_name(&source)))
    })?;
    if let Some(broken) = related.projects.iter().find_map(|project| new_error(project, workspace, &renamed))
    {
        return Err(refusal(format!("renaming would cause an error: {}", described(&broken))));
    }
    Ok(Places::new(workspace).changes(&edits))
}

/// The name at the cursor and all its places, if each of those can be edited.
fn renameable<'a>(question: &Question<'a>) -> Result<(Occurrence, Related<'a>), ResponseError> {
    let view = &question.view;
    let Some(symbol) = view.symbol_at(question.offset()?) else {
        return Err(refusal("only a class, a category, a rule, a feature or a value can be renamed".into()));
    };
    let name = quoted(&symbol.name);
    if view.document.role != Role::Spec {
        return Err(refusal(format!("{name} is part of a bundled module, which cannot be changed")));
    }
    let related = Related::find(view, &symbol);
    let all = || related.occurrences.iter();
    let reason = if let Some(bundled) = all().find_map(|found| path_in_bundle(&found.span.source)) {
        format!("{name} is part of the bundled `{}`, which cannot be changed", bundled.display())
    } else if let Some(error) = related.projects.iter().find_map(Project::first_error) {
        format!("{name} may be used in text that has an error: {}", described(error))
    } else if let Some(listed) =
        all().find(|found| found.rows > 0 || composed(found.span.text()) != found.name)
    {
        format!("{name} is also in {}, which rcsc does not edit", place(&listed.span))
    } else if symbol.kind == Kind::Name && symbol.name == "Word" && !all().any(|found| found.is_definition) {
        "`Word` is built in: it stands for any word of the dictionary".into()
    } else {
        return Ok((symbol, related));
    };
    Err(refusal(reason))
}

fn is_name(kind: Kind, name: &str) -> bool {
    let text = match kind {
        Kind::Class => format!("alphabet {{ {name} = \"a\"; }}"),
        Kind::Name => format!("grammar {{ {name} -> (); }}"),
        Kind::Value => format!("feature F = {name};"),
    };
    let mut diagnostics = Vec::new();
    let file = parse_file(&Source::new("", text), &Limits::default(), &mut diagnostics);
    diagnostics.is_empty() && occurrences(&file).iter().any(|found| found.span.text() == name)
}

/// Fails with a file in which a name would stop being one, as `as` does between two words.
fn with_edits(workspace: &Workspace, edits: &[Edit]) -> Result<Workspace, Arc<Source>> {
    let names_in = |text: &str| occurrences(&workspace.parse(&Source::new("", text), &mut Vec::new())).len();
    let mut files = edits.chunk_by(|a, b| a.span.source.name() == b.span.source.name());
    files.try_fold(workspace.clone(), |workspace, edits| {
        let source = &edits[0].span.source;
        let text = edited(source, edits);
        if !is_nltk(Path::new(source.name())) && names_in(&text) != names_in(source.text()) {
            return Err(Arc::clone(source));
        }
        Ok(workspace.with_text(Path::new(source.name()), text))
    })
}

/// Such as two imports whose alphabets were the same, and no longer are.
fn new_error(project: &Project, before: &Workspace, after: &Workspace) -> Option<Diagnostic> {
    let path = Path::new(project.root().source.name());
    let now = errors_of(after.loader().file(path));
    let then = if now.is_empty() { Vec::new() } else { errors_of(before.loader().file(path)) };
    let count = |errors: &[Diagnostic], code| errors.iter().filter(|error| error.code() == code).count();
    now.iter().find(|error| count(&now, error.code()) > count(&then, error.code())).cloned()
}

fn place(span: &Span) -> String {
    format!("{}, line {}", file_name(&span.source), span.line())
}

fn described(error: &Diagnostic) -> String {
    let place = error.labels().first().map(|Label { span, .. }| format!(" ({})", place(span)));
    format!("{}{}", error.message(), place.unwrap_or_default())
}
