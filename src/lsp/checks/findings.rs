//! Our diagnostics as the protocol's.

use lsp_types::DiagnosticSeverity;
use serde_json::{Value, json};

use crate::diagnostic::{Diagnostic, Label, Severity};
use crate::lsp::bundled::path_in_bundle;
use crate::lsp::places::{Location, Places};
use crate::lsp::reading::View;
use crate::report::harmless;

pub(in crate::lsp) struct Findings<'a> {
    view: &'a View<'a>,
    places: Places<'a>,
}

impl<'a> Findings<'a> {
    pub fn new(view: &'a View<'a>) -> Self {
        Self { view, places: Places::new(view.workspace) }
    }

    /// The URI that a diagnostic belongs to, and the diagnostic.
    pub fn convert(&mut self, diagnostic: &Diagnostic) -> (String, Value) {
        let labels = diagnostic.labels();
        let primary = labels.first().filter(|label| path_in_bundle(&label.span.source).is_none());
        let place = primary.and_then(|label| self.places.location(&label.span));
        let Location { uri, range } = place.unwrap_or_else(|| self.stand_in(diagnostic));
        let severity = match diagnostic.severity() {
            Severity::Error => DiagnosticSeverity::ERROR,
            Severity::Warning => DiagnosticSeverity::WARNING,
            Severity::Note => DiagnosticSeverity::INFORMATION,
        };
        let mut converted = json!({
            "range": range,
            "severity": severity,
            "code": diagnostic.code(),
            "source": "rcsc",
            "message": Self::message(diagnostic, primary),
        });
        let others = &labels[usize::from(primary.is_some())..];
        if !others.is_empty() {
            converted["relatedInformation"] = self.related(others, "here too");
        }
        (uri, converted)
    }

    /// The message, then what is said of the place, then the notes, a line each.
    pub fn message(diagnostic: &Diagnostic, place: Option<&Label>) -> String {
        let notes = diagnostic.notes().iter().flat_map(|note| note.lines());
        let lines = [diagnostic.message()].into_iter().chain(place.map(Label::message)).chain(notes);
        lines.filter(|line| !line.is_empty()).map(harmless).collect::<Vec<_>>().join("\n")
    }

    /// `otherwise` is for a label with no message.
    pub fn related(&mut self, labels: &[Label], otherwise: &str) -> Value {
        let related = |label: &Label| {
            let message = if label.message().is_empty() { otherwise } else { label.message() };
            Some(json!({"location": self.places.location(&label.span)?, "message": harmless(message)}))
        };
        labels.iter().filter_map(related).collect()
    }

    /// The primary label, if it is in another of the user's files.
    pub fn place_elsewhere<'b>(&self, diagnostic: &'b Diagnostic) -> Option<&'b Label> {
        let is_own = |label: &Label| label.file() == self.view.source.name();
        diagnostic
            .labels()
            .first()
            .filter(|label| !is_own(label) && path_in_bundle(&label.span.source).is_none())
    }

    /// For a diagnostic about a bundled file or a whole file: where the spec names that file.
    fn stand_in(&self, diagnostic: &Diagnostic) -> Location {
        let layout = self.view.layout();
        let subject = diagnostic.labels().first().map_or(diagnostic.message(), Label::file);
        let names_subject = |text: &str| {
            let name = text.trim_matches('"');
            [format!("<{name}>"), format!(">/{name}/"), format!("{name}`")]
                .iter()
                .any(|form| subject.contains(form))
        };
        let named = layout.files_named().find(|token| token.text.len() > 2 && names_subject(token.text));
        let place = named.map_or_else(|| self.view.verdict_place(), |token| token.range());
        Location { uri: self.view.document.buffer.uri.clone(), range: self.view.lines.range(&place) }
    }
}
