//! Keeps a report on each open spec up to date, and publishes its diagnostics.
//!
//! The engine cannot be interrupted, so each check is a child process, and an edit kills it.

pub(super) mod child;
mod findings;
mod process;
mod repairs;
mod report;
mod watch;

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use serde_json::{Value, json};

pub(super) use findings::Findings;
pub(super) use process::News;
use process::{Process, Processes};
use report::{Report, Stage};

use super::transport;
use super::workspace::{Document, Role, Workspace};

/// How many specs are solved at once. The one that was edited last does not wait for its turn.
const SOLVES: usize = 2;

/// What checks have found out about one spec.
#[derive(Clone, Default)]
pub(super) struct Known {
    /// `None` from an edit until the spec is loaded again.
    pub report: Option<Arc<Report>>,
    /// The latest text that had no errors.
    pub last_valid: Option<Arc<Document>>,
}

#[derive(Default)]
struct Check {
    known: Known,
    /// What the editor shows for this spec, by URI. It stays until a new report replaces it.
    shown: BTreeMap<String, Vec<Value>>,
    process: Option<Process>,
}

pub(super) struct Checks {
    /// By URI.
    all: BTreeMap<String, Check>,
    latest: String,
    processes: Processes,
}

impl Checks {
    pub fn new(tell: impl Fn(News) + Send + Sync + 'static) -> Self {
        Self { all: BTreeMap::new(), latest: String::new(), processes: Processes::new(tell) }
    }

    pub fn known(&self, uri: &str) -> Known {
        self.all.get(uri).map(|check| check.known.clone()).unwrap_or_default()
    }

    pub fn edited(&mut self, document: &Document) {
        let uri = &document.buffer.uri;
        if document.role == Role::Spec {
            self.all.entry(uri.clone()).or_default().known.report = None;
            self.latest.clone_from(uri);
        }
        // Their places are in a text that is gone.
        self.all.values_mut().filter_map(|check| check.shown.get_mut(uri)).for_each(Vec::clear);
        self.outdate(|report| report.is_none_or(|report| report.has_read(document)));
    }

    pub fn closed(&mut self, document: &Document, workspace: &Workspace) {
        self.outdate(|report| report.is_none_or(|report| report.has_read(document)));
        if let Some(check) = self.all.remove(&document.buffer.uri) {
            check.shown.keys().for_each(|uri| self.publish(uri, workspace));
        }
    }

    pub fn look_at_files(&mut self) {
        self.outdate(|report| report.is_some_and(Report::has_changed_files));
    }

    fn outdate(&mut self, is_outdated: impl Fn(Option<&Report>) -> bool) {
        for check in self.all.values_mut().filter(|check| is_outdated(check.known.report.as_deref())) {
            (check.known.report, check.process) = (None, None);
        }
    }

    pub fn stop(&mut self) {
        self.all.clear();
    }

    /// Starts the checks that are due, and lets those that have loaded go on to solve.
    pub fn advance(&mut self, workspace: &Workspace) {
        let processes = self.all.values().filter_map(|check| check.process.as_ref());
        let mut solving = processes.filter(|process| process.may_solve()).count();
        for (uri, check) in &mut self.all {
            match (&check.known.report, &mut check.process) {
                (None, None) => check.process = Some(self.processes.start(uri, workspace)),
                (Some(_), Some(process))
                    if !process.may_solve() && (solving < SOLVES || *uri == self.latest) =>
                {
                    process.let_solve();
                    solving += 1;
                }
                _ => {}
            }
        }
    }

    /// Publishes what a process has found, and says whether a verdict may have changed.
    pub fn take_in(&mut self, news: News, workspace: &Workspace) -> bool {
        let is_sender = |check: &Check| check.process.as_ref().is_some_and(|process| process.id == news.from);
        let Some((uri, check)) = self.all.iter_mut().find(|(_, check)| is_sender(check)) else {
            return false;
        };
        let report = news
            .report
            .unwrap_or_else(|reason| Report::cut_short(check.known.report.as_deref(), uri, &reason));
        if report.stage == Stage::Parsed {
            let uri = uri.clone();
            check.shown.extend(report.diagnostics);
            self.publish(&uri, workspace);
            return false;
        }
        if report.is_valid {
            check.known.last_valid = workspace.documents.get(uri).cloned();
        }
        if report.stage == Stage::Done {
            check.process = None;
        }
        let before = std::mem::replace(&mut check.shown, report.diagnostics.clone());
        let is_first = check.known.report.replace(report.into()).is_none();
        let changed: BTreeSet<String> = before
            .keys()
            .chain(check.shown.keys())
            .filter(|&file| is_first && file == uri || before.get(file) != check.shown.get(file))
            .cloned()
            .collect();
        changed.iter().for_each(|file| self.publish(file, workspace));
        true
    }

    /// Several specs may find the same fault in a file that they share.
    fn publish(&self, uri: &str, workspace: &Workspace) {
        let mut seen = rustc_hash::FxHashSet::default();
        let found = self.all.values().filter_map(|check| check.shown.get(uri)).flatten();
        let diagnostics: Vec<&Value> =
            found.filter(|diagnostic| seen.insert((&diagnostic["range"], &diagnostic["message"]))).collect();
        let mut params = json!({"uri": uri, "diagnostics": diagnostics});
        if let Some(version) = workspace.documents.get(uri).and_then(|document| document.buffer.version) {
            params["version"] = version.into();
        }
        transport::notify("textDocument/publishDiagnostics", params);
    }
}
