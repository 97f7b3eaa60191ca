//! A check's own process: it loads a spec, solves it and explains it, with a report after each.

use std::io::{self, Write};
use std::sync::mpsc;
use std::time::Duration;

use lsp_types::DiagnosticSeverity;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use super::findings::Findings;
use super::repairs::repair_action;
use super::report::{Report, Stage, Verdict};
use super::watch::Watched;
use crate::diagnostic::wording::counted;
use crate::diagnostic::{Diagnostic, Error, Label};
use crate::limits::Limits;
use crate::load::Files;
use crate::lsp::places::file_name;
use crate::lsp::reading::View;
use crate::lsp::workspace::{Buffer, Workspace};
use crate::report::explanation::{advice, solution};
use crate::report::{Palette, harmless, sentence};
use crate::spec::{Loader, Spec};
use crate::syntax::ast::Expectation;

/// If large word files or a model take longer than this to load, syntax errors do not wait for them.
const SLOW_LOAD: Duration = Duration::from_millis(30);

/// The first line of the input. A second line allows solving, and the end of the input ends the process.
#[derive(Serialize, Deserialize)]
pub(super) struct Job {
    uri: String,
    folders: Vec<String>,
    buffers: Vec<Buffer>,
}

impl Job {
    pub fn new(uri: &str, workspace: &Workspace) -> Self {
        let buffers = workspace.documents.values().map(|document| document.buffer.clone()).collect();
        Self { uri: uri.to_owned(), folders: workspace.folders.clone(), buffers }
    }
}

/// Does the job on standard input, and says whether there was one.
pub(crate) fn check_for_server(disk: &'static (dyn Files + Sync), limits: Limits) -> bool {
    let (sender, lines) = mpsc::channel();
    std::thread::spawn(move || {
        io::stdin().lines().map_while(Result::ok).for_each(|line| _ = sender.send(line));
        // However the server ended, nobody wants the answer now.
        std::process::exit(0);
    });
    let Some(job) = lines.recv().ok().and_then(|line| serde_json::from_str::<Job>(&line).ok()) else {
        return false;
    };
    let mut workspace = Workspace::new(disk, limits);
    workspace.folders = job.folders;
    job.buffers.into_iter().for_each(|buffer| _ = workspace.open(buffer));
    let Some(view) = View::new(&workspace, &job.uri) else { return false };

    let files = Watched { workspace: &workspace, read: Default::default() };
    let loaded = std::thread::scope(|scope| {
        let (_loading, ended) = mpsc::channel::<()>();
        let (workspace, uri) = (&workspace, &job.uri);
        scope.spawn(move || {
            if ended.recv_timeout(SLOW_LOAD) == Err(mpsc::RecvTimeoutError::Timeout) {
                View::new(workspace, uri).inspect(|view| Check::new(view).send_syntax_errors());
            }
        });
        view.load(&Loader::new(&files).limits(limits))
    });
    let mut check = Check::new(&view);
    check.report.files = files.read.take();
    check.report.is_valid =
        !loaded.as_ref().is_err_and(|error| error.diagnostics().iter().any(Diagnostic::is_error));
    match loaded {
        Err(error) => check.fail(&error),
        Ok(spec) => {
            check.add(spec.diagnostics());
            if view.asks_a_question() {
                check.announce("checking…", Stage::Loaded);
                _ = lines.recv();
                check.solve(&spec).unwrap_or_else(|error| check.fail(&error));
            }
        }
    }
    check.send(Stage::Done);
    true
}

struct Check<'a> {
    view: &'a View<'a>,
    findings: Findings<'a>,
    report: Report,
}

impl<'a> Check<'a> {
    fn new(view: &'a View<'a>) -> Self {
        let diagnostics = [(view.document.buffer.uri.clone(), Vec::new())].into();
        Self { view, findings: Findings::new(view), report: Report { diagnostics, ..Report::default() } }
    }

    fn send_syntax_errors(mut self) {
        let mut errors = Vec::new();
        self.view.workspace.parse(&self.view.source, &mut errors);
        if !errors.is_empty() {
            self.add(&errors);
            self.send(Stage::Parsed);
        }
    }

    fn send(&mut self, stage: Stage) {
        self.report.stage = stage;
        let mut output = io::stdout().lock();
        _ = output.write_all(format!("{}\n", json!(self.report)).as_bytes()).and_then(|()| output.flush());
    }

    fn verdict(&self, summary: &str, detail: String) -> Verdict {
        let range = self.view.lines.range(&self.view.verdict_place());
        Verdict { range, summary: harmless(summary).into_owned(), detail }
    }

    fn announce(&mut self, summary: &str, stage: Stage) {
        self.report.verdict = Some(self.verdict(summary, String::new()));
        self.send(stage);
    }

    fn add(&mut self, diagnostics: &[Diagnostic]) {
        for (uri, diagnostic) in diagnostics.iter().map(|diagnostic| self.findings.convert(diagnostic)) {
            self.report.add(&uri, diagnostic);
        }
    }

    fn add_here(&mut self, diagnostic: Value) {
        self.report.add(&self.view.document.buffer.uri, diagnostic);
    }

    fn fail(&mut self, error: &Error) {
        self.add(error.diagnostics());
        let errors: Vec<&Diagnostic> = error.diagnostics().iter().filter(|found| found.is_error()).collect();
        let elsewhere: Vec<&Label> =
            errors.iter().filter_map(|error| self.findings.place_elsewhere(error)).collect();
        let count = counted(errors.len(), "error");
        match elsewhere.first() {
            // Nothing else in this file would say why it has no verdict.
            Some(first) if elsewhere.len() == errors.len() => {
                let file = file_name(&first.span.source);
                let which = if errors.len() == 1 { "" } else { ", the first" };
                let summary = format!("no verdict: {count}{which} in {file}, line {}", first.line());
                let verdict = self.verdict(&summary, String::new());
                let mut diagnostic =
                    self.report.decide(verdict, DiagnosticSeverity::INFORMATION, errors[0].code());
                diagnostic["relatedInformation"] =
                    self.findings.related(&[(*first).clone()], errors[0].message());
                self.add_here(diagnostic);
            }
            None if errors.is_empty() => {
                let whole = self.view.whole().and_then(|path| path.file_name()).unwrap_or_default().display();
                let summary = format!("no verdict: this is a part of {whole}, and needs its other names");
                let verdict = self.verdict(&summary, String::new());
                let diagnostic = self.report.decide(verdict, DiagnosticSeverity::HINT, "undefined-name");
                self.add_here(diagnostic);
            }
            _ => self.report.verdict = Some(self.verdict(&format!("no verdict: {count}"), String::new())),
        }
    }

    fn solve(&mut self, spec: &Spec) -> Result<(), Error> {
        if let Some(found) = spec.check()?.sentence() {
            let drawing = sentence::drawn(found, &spec.alphabet, Palette::PLAIN);
            let verdict = self.verdict(&format!("sat: {}", solution(found)), drawing);
            let diagnostic = self.report.decide(verdict, DiagnosticSeverity::HINT, "sat");
            self.add_here(diagnostic);
            return Ok(());
        }
        self.announce("unsat", Stage::Decided);
        let explanation = spec.explain_unsat()?;
        let cause = explanation.diagnostic();
        let is_expected = spec.expectations.iter().any(|expected| expected.value == Expectation::Unsat);
        // A file with no pattern is often only a part of other specs.
        let is_fault = !is_expected && !spec.patterns.is_empty();
        let severity = if is_fault { DiagnosticSeverity::WARNING } else { DiagnosticSeverity::INFORMATION };
        let verdict = self.verdict(&format!("unsat: {}", cause.message()), explanation.to_string());
        let mut diagnostic = self.report.decide(verdict, severity, cause.code());
        let remedies =
            explanation.repairs().iter().map(|repair| format!("to get a solution, {}", advice(repair)));
        let whole = cause.clone().notes_from(remedies);
        diagnostic["message"] = format!("unsat: {}", Findings::message(&whole, None)).into();
        diagnostic["relatedInformation"] = self.findings.related(cause.labels(), "this is part of the cause");
        self.report.repairs = explanation
            .repairs()
            .iter()
            .filter_map(|repair| repair_action(self.view, repair, &diagnostic))
            .collect();
        self.add_here(diagnostic);
        Ok(())
    }
}
