//! The server's end of a check's process.

use std::io::{self, BufRead, BufReader, Write};
use std::path::PathBuf;
use std::process::{Child, ChildStdin, ChildStdout, Command, Stdio};
use std::sync::Arc;
use std::thread::JoinHandle;

use super::child::Job;
use super::report::Report;
use crate::lsp::workspace::Workspace;

/// A report, or why no more will come.
pub(in crate::lsp) struct News {
    pub(super) from: u64,
    pub(super) report: Result<Report, String>,
}

pub(super) struct Processes {
    /// Found at the start, as it cannot be once an upgrade has replaced the file.
    program: PathBuf,
    tell: Arc<dyn Fn(News) + Send + Sync>,
    started: u64,
    listeners: Vec<JoinHandle<()>>,
}

/// Dropping it kills the process.
pub(super) struct Process {
    pub id: u64,
    running: Option<(Child, Arc<ChildStdin>)>,
    may_solve: bool,
}

impl Processes {
    pub fn new(tell: impl Fn(News) + Send + Sync + 'static) -> Self {
        let program = std::env::current_exe().unwrap_or_else(|_| "rcsc".into());
        Self { program, tell: Arc::new(tell), started: 0, listeners: Vec::new() }
    }

    pub fn start(&mut self, uri: &str, workspace: &Workspace) -> Process {
        self.started += 1;
        let (id, tell) = (self.started, Arc::clone(&self.tell));
        let tell = move |report| tell(News { from: id, report });
        let running = match self.spawn() {
            Ok((child, input, output)) => {
                let (job, own_input) = (Job::new(uri, workspace), Arc::clone(&input));
                self.listeners.retain(|listener| !listener.is_finished());
                self.listeners.push(std::thread::spawn(move || listen(&job, own_input, output, tell)));
                Some((child, input))
            }
            Err(error) => {
                tell(Err(format!("`{}` cannot be run: {error}", self.program.display())));
                None
            }
        };
        Process { id, running, may_solve: false }
    }

    /// The child gets the server's own arguments, and so the same limits.
    fn spawn(&self) -> io::Result<(Child, Arc<ChildStdin>, ChildStdout)> {
        let mut command = Command::new(&self.program);
        command
            .args(std::env::args_os().skip(1).filter(|argument| argument != "--"))
            .arg("--check-for-server");
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
        let (input, output) = child.stdin.take().zip(child.stdout.take()).ok_or(io::ErrorKind::BrokenPipe)?;
        Ok((child, input.into(), output))
    }
}

/// A listener ends when its process has, so none is left when the server exits.
impl Drop for Processes {
    fn drop(&mut self) {
        self.listeners.drain(..).for_each(|listener| _ = listener.join());
    }
}

fn listen(job: &Job, input: Arc<ChildStdin>, output: ChildStdout, tell: impl Fn(Result<Report, String>)) {
    // If the child is gone already, its output ends too.
    _ = (&*input).write_all(format!("{}\n", serde_json::json!(job)).as_bytes());
    drop(input);
    let lines = BufReader::new(output).lines().map_while(Result::ok);
    lines.map_while(|line| serde_json::from_str(&line).ok()).for_each(|report| tell(Ok(report)));
    tell(Err("the check ended early, perhaps for want of memory".into()));
}

impl Process {
    pub fn may_solve(&self) -> bool {
        self.may_solve
    }

    pub fn let_solve(&mut self) {
        self.may_solve = true;
        if let Some((_, input)) = &self.running {
            _ = (&**input).write_all(b"\n");
        }
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        if let Some((mut child, _)) = self.running.take() {
            _ = child.kill();
            // Giving back a lot of memory takes a while, which the next check should not wait for.
            std::thread::spawn(move || child.wait());
        }
    }
}
