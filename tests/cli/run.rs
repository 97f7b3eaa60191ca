//! A small builder that makes each test of the program a few lines.

use std::fmt;
use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use serde_json::Value;
use tempfile::TempDir;

/// Runs in the root of the repository, or in a scratch folder once a file is given.
pub fn rcsc<const N: usize>(arguments: [&str; N]) -> Run {
    Run {
        arguments: arguments.map(String::from).to_vec(),
        stdin: Vec::new(),
        variables: Vec::new(),
        scratch: None,
    }
}

pub struct Run {
    arguments: Vec<String>,
    stdin: Vec<u8>,
    variables: Vec<(&'static str, &'static str)>,
    scratch: Option<TempDir>,
}

impl Run {
    pub fn args<const N: usize>(mut self, arguments: [&str; N]) -> Self {
        self.arguments.extend(arguments.map(String::from));
        self
    }

    pub fn stdin(self, bytes: impl AsRef<[u8]>) -> Self {
        Self { stdin: bytes.as_ref().to_vec(), ..self }
    }

    pub fn env(mut self, name: &'static str, value: &'static str) -> Self {
        self.variables.push((name, value));
        self
    }

    pub fn file(mut self, path: &str, bytes: impl AsRef<[u8]>) -> Self {
        let path = self.scratch.get_or_insert_with(|| TempDir::new().unwrap()).path().join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, bytes).unwrap();
        self
    }

    /// Where the program runs.
    pub fn folder(&self) -> &Path {
        self.scratch.as_ref().map_or(Path::new(env!("CARGO_MANIFEST_DIR")), TempDir::path)
    }

    pub fn command(&self) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_rcsc"));
        command.args(&self.arguments).current_dir(self.folder()).env_remove("NO_COLOR").env("COLUMNS", "100");
        command
            .envs(self.variables.iter().copied())
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        command
    }

    pub fn output(&self) -> Output {
        let mut child = self.command().spawn().unwrap();
        // The program may stop before it has read everything.
        _ = child.stdin.take().unwrap().write_all(&self.stdin);
        let output = child.wait_with_output().unwrap();
        let (stdout, stderr) =
            (String::from_utf8(output.stdout).unwrap(), String::from_utf8(output.stderr).unwrap());
        let code = output
            .status
            .code()
            .filter(|code| *code <= 2)
            .unwrap_or_else(|| panic!("{}\n{stderr}", output.status));
        Output { code, stdout, stderr }
    }

    /// The exit code and each line of `--format json`.
    pub fn json_lines(self) -> (i32, Vec<Value>) {
        let output = self.args(["--format", "json"]).output();
        assert_eq!(output.stderr, "", "JSON goes to standard output alone");
        (output.code, output.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect())
    }

    /// The exit code and the only line of `--format json`.
    pub fn json(self) -> (i32, Value) {
        let (code, mut lines) = self.json_lines();
        assert_eq!(lines.len(), 1, "{lines:?}");
        (code, lines.remove(0))
    }
}

/// Its `Display` is what snapshots hold.
pub struct Output {
    pub code: i32,
    pub stdout: String,
    pub stderr: String,
}

impl fmt::Display for Output {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(out, "exit code {}", self.code)?;
        let streams = [("stderr", &self.stderr), ("stdout", &self.stdout)];
        streams
            .iter()
            .filter(|(_, text)| !text.is_empty())
            .try_for_each(|(name, text)| write!(out, "--- {name}\n{text}"))
    }
}

/// Each spec in a folder of the repository: its path from the root, and its text.
pub fn specs_in(folder: &str) -> Vec<(String, String)> {
    let entries = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join(folder)).unwrap();
    let mut paths: Vec<PathBuf> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "rcs"));
    paths.sort();
    assert!(!paths.is_empty(), "no specs in {folder}");
    let spec = |path: &PathBuf| {
        (format!("{folder}/{}", path.file_name().unwrap().display()), fs::read_to_string(path).unwrap())
    };
    paths.iter().map(spec).collect()
}
