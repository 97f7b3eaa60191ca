//! The main loop: the life of a session, and changes to documents.

use std::io;
use std::ops::ControlFlow;
use std::sync::mpsc;
use std::time::{Duration, Instant};

use lsp_server::{ErrorCode, Message, Notification, Request};
use lsp_types::TextDocumentContentChangeEvent;
use serde::Deserialize;
use serde_json::{Value, json};

use super::checks::{Checks, News};
use super::client::Client;
use super::lines::Lines;
use super::requests::Workers;
use super::transport::{self, Malformed, error};
use super::workspace::{Buffer, Workspace};
use crate::limits::Limits;
use crate::load::Files;

/// How often files are looked at. Not every editor can watch them, and few look outside the project.
const POLL: Duration = Duration::from_millis(400);

enum Event {
    Client(Result<Message, Malformed>),
    Check(News),
    InputEnded,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    Starting,
    Running,
    ShutDown,
}

struct Server {
    phase: Phase,
    client: Client,
    workspace: Workspace,
    checks: Checks,
    workers: Workers,
    requests_sent: i32,
}

/// Serves one editor on standard input and output, and says whether it asked to shut down first.
pub(crate) fn serve(disk: &'static (dyn Files + Sync), limits: Limits) -> bool {
    let (sender, events) = mpsc::channel();
    let from_client = sender.clone();
    std::thread::spawn(move || {
        let messages = std::iter::from_fn(|| transport::receive(&mut io::stdin().lock()));
        messages
            .map(Event::Client)
            .chain([Event::InputEnded])
            .try_for_each(|event| from_client.send(event).ok())
    });
    let mut server = Server {
        phase: Phase::Starting,
        client: Client::default(),
        workspace: Workspace::new(disk, limits),
        checks: Checks::new(move |news| _ = sender.send(Event::Check(news))),
        workers: Workers::new(&limits),
        requests_sent: 0,
    };
    let mut polled = Instant::now();
    loop {
        // All that is waiting is taken first, so that a burst of edits starts one check.
        let first = events.recv_timeout(POLL.saturating_sub(polled.elapsed())).ok();
        if first.into_iter().chain(events.try_iter()).try_for_each(|event| server.handle(event)).is_break() {
            return server.phase == Phase::ShutDown;
        }
        if polled.elapsed() >= POLL {
            server.checks.look_at_files();
            polled = Instant::now();
        }
        server.checks.advance(&server.workspace);
    }
}

impl Server {
    fn handle(&mut self, event: Event) -> ControlFlow<()> {
        match event {
            Event::InputEnded => {
                self.checks.stop();
                self.workers.finish();
                return ControlFlow::Break(());
            }
            Event::Client(Ok(Message::Notification(notification))) => match self.phase {
                _ if notification.method == "exit" => return ControlFlow::Break(()),
                Phase::Running => self.notified(&notification),
                Phase::Starting | Phase::ShutDown => {}
            },
            Event::Client(Ok(Message::Request(request))) => self.requested(request),
            Event::Client(Ok(Message::Response(_))) => {}
            Event::Client(Err(malformed)) => transport::reject(&malformed),
            Event::Check(news) => {
                if self.checks.take_in(news, &self.workspace) {
                    self.refresh_verdicts();
                }
            }
        }
        ControlFlow::Continue(())
    }

    fn requested(&mut self, request: Request) {
        let result = match (self.phase, request.method.as_str()) {
            (Phase::Starting, "initialize") => Ok(self.initialize(&request.params)),
            (Phase::Starting, _) => Err(error(ErrorCode::ServerNotInitialized, "send `initialize` first")),
            (Phase::Running, "initialize") => {
                Err(error(ErrorCode::InvalidRequest, "`initialize` is sent once"))
            }
            (Phase::Running, "shutdown") => {
                self.phase = Phase::ShutDown;
                self.checks.stop();
                self.workers.finish();
                Ok(Value::Null)
            }
            (Phase::Running, _) => {
                let uri = request.params["textDocument"]["uri"].as_str().unwrap_or_default();
                let known = self.checks.known(uri);
                return self.workers.answer(request, self.workspace.clone(), self.client, known);
            }
            (Phase::ShutDown, _) => Err(error(ErrorCode::InvalidRequest, "the server has shut down")),
        };
        transport::respond(request.id, result);
    }

    fn initialize(&mut self, params: &Value) -> Value {
        self.phase = Phase::Running;
        self.client = Client::new(&params["capabilities"]);
        let listed = params["workspaceFolders"].as_array().into_iter().flatten().map(|folder| &folder["uri"]);
        self.workspace.folders =
            listed.chain([&params["rootUri"]]).filter_map(Value::as_str).map(String::from).collect();
        self.workspace.folders.dedup();
        self.client.greeting()
    }

    /// A notification has no reply, so one that cannot be followed is only logged.
    fn notified(&mut self, Notification { method, params }: &Notification) {
        let document = &params["textDocument"];
        let uri = document["uri"].as_str().unwrap_or_default();
        let followed = match method.as_str() {
            "textDocument/didOpen" => Buffer::deserialize(document).ok().map(|buffer| self.open(buffer)),
            "textDocument/didChange" => self.changed(uri, params).map(|buffer| self.open(buffer)),
            "textDocument/didClose" => self
                .workspace
                .documents
                .remove(uri)
                .map(|closed| self.checks.closed(&closed, &self.workspace)),
            "textDocument/didSave" | "workspace/didChangeWatchedFiles" => return self.checks.look_at_files(),
            "$/cancelRequest" => {
                Deserialize::deserialize(&params["id"]).ok().map(|id| self.workers.cancel(id))
            }
            _ => return,
        };
        if followed.is_none() {
            let message = format!("`{method}` was ignored: it is malformed, or its document is not open");
            transport::notify("window/logMessage", json!({"type": 2, "message": message}));
        }
    }

    fn open(&mut self, buffer: Buffer) {
        let document = self.workspace.open(buffer);
        self.checks.edited(&document);
    }

    /// The server asks for whole texts, but follows ranges too.
    fn changed(&self, uri: &str, params: &Value) -> Option<Buffer> {
        let mut buffer = self.workspace.documents.get(uri)?.buffer.clone();
        buffer.version = params["textDocument"]["version"].as_i64();
        for change in Vec::<TextDocumentContentChangeEvent>::deserialize(&params["contentChanges"]).ok()? {
            buffer.text = match change.range {
                Some(range) => Lines::new(buffer.text).changed(range, &change.text),
                None => change.text,
            };
        }
        Some(buffer)
    }

    fn refresh_verdicts(&mut self) {
        let refreshes = [
            (self.client.refreshes_lenses, "workspace/codeLens/refresh"),
            (self.client.refreshes_hints, "workspace/inlayHint/refresh"),
        ];
        for (_, method) in refreshes.into_iter().filter(|(is_supported, _)| *is_supported) {
            self.requests_sent = self.requests_sent.wrapping_add(1);
            transport::send(Request::new(self.requests_sent.into(), method.into(), ()));
        }
    }
}
