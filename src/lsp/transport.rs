//! Messages on standard input and output.

use std::io::{self, BufRead, Read};

use lsp_server::{ErrorCode, Message, Notification, Response, ResponseError};
use serde::Deserialize;
use serde_json::{Value, json};

/// The longest header line that is read in one piece.
const HEADER_BYTES: u64 = 4096;

/// What is wrong with a message, and the id to tell it to.
pub(super) struct Malformed {
    id: Value,
    error: Box<ResponseError>,
}

pub(super) fn error(code: ErrorCode, message: impl Into<String>) -> ResponseError {
    ResponseError { code: code as i32, message: message.into(), data: None }
}

/// The next message, or `None` at the end of the input.
///
/// `Message::read` would trust the length with an allocation, drop a buffer that is not UTF-8, and
/// take a request with a bad id for a notification, which nobody answers.
pub(super) fn receive(input: &mut impl BufRead) -> Option<Result<Message, Malformed>> {
    let mut length = None;
    loop {
        let mut line = Vec::new();
        input.take(HEADER_BYTES).read_until(b'\n', &mut line).ok().filter(|&read| read > 0)?;
        let line = String::from_utf8_lossy(&line).trim().to_lowercase();
        // The rest of a message whose length was wrong may come before the header on its line.
        if let Some((_, value)) = line.rsplit_once("content-length:") {
            length = value.trim().parse().ok();
        } else if let Some(length) = length.filter(|_| line.is_empty()) {
            let mut body = Vec::new();
            input.take(length).read_to_end(&mut body).ok().filter(|&read| read as u64 == length)?;
            return Some(parse(&String::from_utf8_lossy(&body)));
        }
    }
}

fn parse(body: &str) -> Result<Message, Malformed> {
    let value: Value = serde_json::from_str(body).map_err(|reason| Malformed {
        id: Value::Null,
        error: error(ErrorCode::ParseError, format!("this message is not JSON: {reason}")).into(),
    })?;
    let id = value.get("id");
    match Message::deserialize(&value) {
        Ok(message) if value.is_object() && matches!(message, Message::Notification(_)) == id.is_none() => {
            Ok(message)
        }
        _ => Err(Malformed {
            id: id.filter(|id| id.is_number() || id.is_string()).cloned().unwrap_or_default(),
            error: error(
                ErrorCode::InvalidRequest,
                "a request needs a `method`, and a 32-bit or string `id`",
            )
            .into(),
        }),
    }
}

/// A client that has gone also closes the input, which ends the server, so failures are ignored.
pub(super) fn send(message: impl Into<Message>) {
    _ = message.into().write(&mut io::stdout().lock());
}

pub(super) fn notify(method: &str, params: Value) {
    send(Notification { method: method.into(), params });
}

pub(super) fn respond(id: lsp_server::RequestId, response_result: Result<Value, ResponseError>) {
    send(Response { id, response_result });
}

/// A `Response` cannot hold the null id that this may need.
pub(super) fn reject(malformed: &Malformed) {
    use io::Write;
    let body = json!({"jsonrpc": "2.0", "id": malformed.id, "error": malformed.error}).to_string();
    let mut output = io::stdout().lock();
    _ = write!(output, "Content-Length: {}\r\n\r\n{body}", body.len()).and_then(|()| output.flush());
}
