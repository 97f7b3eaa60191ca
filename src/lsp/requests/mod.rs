//! Answers requests on threads of their own, each from the documents as they were when it came.

mod completion;
mod fixes;
mod formatting;
mod glossary;
mod hover;
mod navigation;
mod outline;
mod rename;
mod suggestions;
mod verdict;

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, mpsc};
use std::thread::JoinHandle;

use lsp_server::{ErrorCode, Request, RequestId, ResponseError};
use rustc_hash::FxHashSet;
use serde::Deserialize;
use serde_json::Value;

use super::checks::Known;
use super::client::Client;
use super::reading::View;
use super::transport::{error, respond};
use super::workspace::Workspace;
use crate::diagnostic::{Diagnostic, Error};
use crate::limits::Limits;
use crate::spec::Spec;

/// A search of a large project leaves the others free.
const THREADS: usize = 3;

type Answer = Result<Value, ResponseError>;

/// A request about one open spec.
struct Question<'a> {
    view: View<'a>,
    params: &'a Value,
    client: Client,
    known: &'a Known,
}

impl<'a> Question<'a> {
    fn param<T: Deserialize<'a>>(&self, name: &str) -> Result<T, ResponseError> {
        T::deserialize(&self.params[name])
            .map_err(|reason| error(ErrorCode::InvalidParams, format!("`{name}`: {reason}")))
    }

    /// Where the cursor is in the source.
    fn offset(&self) -> Result<usize, ResponseError> {
        Ok(self.view.lines.offset(self.param("position")?).min(self.view.source.text().len()))
    }
}

fn errors_of(loaded: Result<Spec, Error>) -> Vec<Diagnostic> {
    loaded.err().into_iter().flat_map(|error| error.diagnostics).filter(Diagnostic::is_error).collect()
}

fn handler(method: &str) -> Option<fn(&Question) -> Answer> {
    Some(match method.strip_prefix("textDocument/")? {
        "codeAction" => fixes::actions,
        "codeLens" => verdict::lenses,
        "completion" => completion::complete,
        "definition" => navigation::definition,
        "documentHighlight" => navigation::highlights,
        "documentSymbol" => outline::outline,
        "formatting" => formatting::edits,
        "hover" => hover::hover,
        "inlayHint" => verdict::hints,
        "prepareRename" => rename::prepare,
        "references" => navigation::references,
        "rename" => rename::rename,
        _ => return None,
    })
}

type Task = Box<dyn FnOnce() + Send>;

pub(super) struct Workers {
    tasks: Option<mpsc::Sender<Task>>,
    threads: Vec<JoinHandle<()>>,
    /// Whoever takes an id out of here sends its one reply.
    unanswered: Arc<Mutex<FxHashSet<RequestId>>>,
}

fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Workers {
    pub fn new(limits: &Limits) -> Self {
        let (tasks, queue) = mpsc::channel::<Task>();
        let queue = Arc::new(Mutex::new(queue));
        let start = |_| {
            let queue = Arc::clone(&queue);
            let work = move || std::iter::from_fn(|| locked(&queue).recv().ok()).for_each(|task| task());
            std::thread::Builder::new()
                .stack_size(limits.stack_bytes())
                .spawn(work)
                .expect("a thread can be started")
        };
        Self { tasks: Some(tasks), threads: (0..THREADS).map(start).collect(), unanswered: Arc::default() }
    }

    pub fn answer(
        &self,
        Request { id, method, params }: Request,
        workspace: Workspace,
        client: Client,
        known: Known,
    ) {
        let Some(handler) = handler(&method) else {
            return respond(
                id,
                Err(error(ErrorCode::MethodNotFound, format!("rcsc has no method `{method}`"))),
            );
        };
        let Some(uri) = params["textDocument"]["uri"].as_str().map(String::from) else {
            return respond(id, Err(error(ErrorCode::InvalidParams, "`textDocument.uri` is missing")));
        };
        if !locked(&self.unanswered).insert(id.clone()) {
            return respond(id, Err(error(ErrorCode::InvalidRequest, "another request has this id")));
        }
        let unanswered = Arc::clone(&self.unanswered);
        let task = move || {
            if !locked(&unanswered).contains(&id) {
                return;
            }
            let ask = |view| handler(&Question { view, params: &params, client, known: &known });
            let answer =
                catch_unwind(AssertUnwindSafe(|| View::new(&workspace, &uri).map_or(Ok(Value::Null), ask)));
            if locked(&unanswered).remove(&id) {
                respond(
                    id,
                    answer.unwrap_or_else(|_| Err(error(ErrorCode::InternalError, "this is a bug in rcsc"))),
                );
            }
        };
        _ = self.tasks.as_ref().map(|tasks| tasks.send(Box::new(task)));
    }

    pub fn cancel(&self, id: RequestId) {
        if locked(&self.unanswered).remove(&id) {
            respond(id, Err(error(ErrorCode::RequestCanceled, "the request was cancelled")));
        }
    }

    /// Waits until every request has its reply.
    pub fn finish(&mut self) {
        self.tasks = None;
        self.threads.drain(..).for_each(|thread| _ = thread.join());
    }
}
