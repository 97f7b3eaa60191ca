//! A small client, which keeps its buffers and diagnostics as an editor does.

use std::collections::BTreeMap;
use std::fs;
use std::io::{BufRead, BufReader, Read, Write};
use std::path::PathBuf;
use std::process::{Child, ChildStdin, Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use percent_encoding::{NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};
use serde_json::{Value, json};
use tempfile::TempDir;

/// Only so that a server that hangs fails its test.
const PATIENCE: Duration = Duration::from_secs(120);

pub struct Editor {
    pub server: Child,
    pub input: Option<ChildStdin>,
    output: Receiver<Value>,
    folder: TempDir,
    requests: i64,
    /// The version and the text, by name.
    buffers: BTreeMap<String, (i64, String)>,
    /// The latest for each file, by name.
    published: BTreeMap<String, Value>,
    /// The methods of the server's own requests.
    pub asked: Vec<String>,
}

impl Editor {
    /// A server that has been sent nothing.
    pub fn launch(flags: &[&str]) -> Self {
        let folder = tempfile::Builder::new().prefix("a b é ").tempdir().unwrap();
        let mut command = Command::new(env!("CARGO_BIN_EXE_rcsc"));
        command.arg("lsp").args(flags).env("XDG_CACHE_HOME", folder.path().join(".cache"));
        let mut server = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let (input, mut stdout) = (server.stdin.take(), BufReader::new(server.stdout.take().unwrap()));
        let (sender, output) = mpsc::channel();
        std::thread::spawn(move || {
            std::iter::from_fn(|| read(&mut stdout)).try_for_each(|message| sender.send(message))
        });
        let (buffers, published, asked) = Default::default();
        Self { server, input, output, folder, requests: 0, buffers, published, asked }
    }

    pub fn initialized(mut self, capabilities: Value) -> Self {
        self.request("initialize", json!({"capabilities": capabilities, "rootUri": self.uri("")})).unwrap();
        self.notify("initialized", json!({}));
        self
    }

    /// A client that claims to be able to do nothing.
    pub fn new() -> Self {
        Self::launch(&[]).initialized(json!({}))
    }

    /// With one spec open, called `a.rcs`.
    pub fn with(text: &str) -> Self {
        let mut editor = Self::new();
        editor.edit("a.rcs", text);
        editor
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().canonicalize().unwrap().join(name)
    }

    /// A name with a colon is a URI already.
    pub fn uri(&self, name: &str) -> String {
        let path = utf8_percent_encode(self.path(name).to_str().unwrap(), NON_ALPHANUMERIC).to_string();
        if name.contains(':') { name.into() } else { format!("file://{}", path.replace("%2F", "/")) }
    }

    pub fn name(&self, uri: &str) -> String {
        let decoded = percent_decode_str(uri).decode_utf8().unwrap();
        decoded.strip_prefix(&format!("file://{}", self.path("").display())).unwrap_or(uri).to_owned()
    }

    pub fn save(&self, name: &str, bytes: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path("new"), bytes).unwrap();
        fs::rename(self.path("new"), self.path(name)).unwrap();
    }

    pub fn text(&self, name: &str) -> String {
        self.buffers
            .get(name)
            .map_or_else(|| fs::read_to_string(self.path(name)).unwrap(), |(_, text)| text.clone())
    }

    pub fn send_bytes(&mut self, body: &[u8]) {
        let header = format!("Content-Length: {}\r\n\r\n", body.len());
        self.input.as_ref().unwrap().write_all(&[header.as_bytes(), body].concat()).unwrap();
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.send_bytes(json!({"jsonrpc": "2.0", "method": method, "params": params}).to_string().as_bytes());
    }

    /// Takes in one message, and gives it back if it is a response.
    fn receive(&mut self) -> Option<Value> {
        let message = self
            .output
            .recv_timeout(PATIENCE)
            .unwrap_or_else(|_| panic!("no message after {:#?}", self.published));
        match message["method"].as_str() {
            None => return Some(message),
            Some("textDocument/publishDiagnostics") => {
                let params = &message["params"];
                self.published.insert(self.name(params["uri"].as_str().unwrap()), params.clone());
            }
            Some(method) => self.asked.push(method.into()),
        }
        None
    }

    pub fn response(&mut self) -> Value {
        std::iter::repeat_with(|| self.receive()).flatten().next().unwrap()
    }

    /// The result, or the error.
    pub fn request(&mut self, method: &str, params: Value) -> Result<Value, Value> {
        self.requests += 1;
        let request = json!({"jsonrpc": "2.0", "id": self.requests, "method": method, "params": params});
        self.send_bytes(request.to_string().as_bytes());
        let response = self.response();
        assert_eq!(response["id"], self.requests);
        response.get("result").cloned().ok_or_else(|| response["error"].clone())
    }

    /// Opens a buffer, or replaces its text.
    pub fn edit(&mut self, name: &str, text: &str) {
        let (uri, version) = (self.uri(name), self.buffers.get(name).map_or(1, |(version, _)| version + 1));
        let language = if name.ends_with("txt") || name.ends_with("cfg") { "text" } else { "rcs" };
        match self.buffers.insert(name.into(), (version, text.into())) {
            None => self.notify(
                "textDocument/didOpen",
                json!({"textDocument": {"uri": uri, "languageId": language, "version": version, "text": text}}),
            ),
            Some(_) => self.notify(
                "textDocument/didChange",
                json!({"textDocument": {"uri": uri, "version": version}, "contentChanges": [{"text": text}]}),
            ),
        }
    }

    pub fn close(&mut self, name: &str) {
        self.buffers.remove(name);
        self.notify("textDocument/didClose", json!({"textDocument": {"uri": self.uri(name)}}));
    }

    /// Waits until the diagnostics of the file's latest text pass a test.
    pub fn diagnostics_when(&mut self, name: &str, test: impl Fn(&[Value]) -> bool) -> Vec<Value> {
        loop {
            let version = self.buffers.get(name).map(|(version, _)| *version);
            let current =
                self.published.get(name).filter(|params| version.is_none_or(|at| params["version"] == at));
            match current.and_then(|params| params["diagnostics"].as_array()) {
                Some(diagnostics) if test(diagnostics) => return diagnostics.clone(),
                _ => assert_eq!(self.receive(), None),
            }
        }
    }

    /// Waits for a diagnostic whose message starts so.
    pub fn diagnostic(&mut self, name: &str, start: &str) -> Value {
        let is_wanted = |found: &Value| found["message"].as_str().unwrap().starts_with(start);
        self.diagnostics_when(name, |all| all.iter().any(is_wanted)).into_iter().find(is_wanted).unwrap()
    }

    /// Asks about the place that `‸` marks in a piece of the file's text.
    pub fn ask_with(
        &mut self,
        method: &str,
        name: &str,
        marked: &str,
        mut params: Value,
    ) -> Result<Value, Value> {
        let text = self.text(name);
        let offset = text.find(&marked.replace('‸', "")).expect(marked) + marked.find('‸').unwrap_or(0);
        let position = &positions(&text).into_iter().rfind(|&(at, _)| at <= offset).unwrap().1;
        params["textDocument"] = json!({"uri": self.uri(name)});
        params["position"] = position.clone();
        params["range"] = json!({"start": position, "end": position});
        self.request(&format!("textDocument/{method}"), params)
    }

    /// The same, in `a.rcs`, where it must succeed.
    pub fn ask(&mut self, method: &str, marked: &str) -> Value {
        self.ask_with(method, "a.rcs", marked, json!({})).unwrap()
    }

    /// The file's name, the line from 1, and the text in the range.
    pub fn place(&self, name: &str, range: &Value) -> String {
        let text = self.text(name);
        format!("{name}:{} {}", range["start"]["line"].as_u64().unwrap() + 1, &text[offsets(&text, range)])
    }

    pub fn places(&self, locations: &Value) -> Vec<String> {
        let place =
            |location: &Value| self.place(&self.name(location["uri"].as_str().unwrap()), &location["range"]);
        locations.as_array().into_iter().flatten().map(place).collect()
    }

    pub fn apply_to(&mut self, name: &str, edits: &Value) {
        let mut text = self.text(name);
        let located =
            |edit: &Value| (offsets(&text, &edit["range"]), edit["newText"].as_str().unwrap().to_owned());
        let mut edits: Vec<_> = edits.as_array().unwrap().iter().map(located).collect();
        edits.sort_by_key(|(range, _)| range.start);
        edits.into_iter().rev().for_each(|(range, new)| text.replace_range(range, &new));
        self.edit(name, &text);
    }

    pub fn apply(&mut self, workspace_edit: &Value) {
        for (uri, edits) in workspace_edit["changes"].as_object().unwrap() {
            self.apply_to(&self.name(uri), edits);
        }
    }
}

impl Drop for Editor {
    fn drop(&mut self) {
        self.input = None;
        _ = self.server.wait();
    }
}

fn read(output: &mut impl BufRead) -> Option<Value> {
    let header: Vec<String> =
        output.lines().map_while(Result::ok).take_while(|line| !line.is_empty()).collect();
    let length = header.first()?.strip_prefix("Content-Length: ").unwrap().parse().unwrap();
    serde_json::from_reader(output.take(length)).ok()
}

/// Each offset of a text with its position, as the protocol defines that.
fn positions(text: &str) -> Vec<(usize, Value)> {
    let (mut line, mut column, mut all) = (0, 0, Vec::new());
    for (at, character) in text.char_indices().chain([(text.len(), '\n')]) {
        if character == '\n' && at < text.len() && text[..at].ends_with('\r') {
            continue;
        }
        all.push((at, json!({"line": line, "character": column})));
        (line, column) = if matches!(character, '\r' | '\n') {
            (line + 1, 0)
        } else {
            (line, column + character.len_utf16())
        };
    }
    all
}

/// Fails for a position that is not exactly between two characters.
fn offsets(text: &str, range: &Value) -> std::ops::Range<usize> {
    let all = positions(text);
    let offset =
        |end: &str| all.iter().find(|(_, position)| *position == range[end]).expect("a real position").0;
    offset("start")..offset("end")
}
