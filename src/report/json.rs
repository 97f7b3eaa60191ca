//! The JSON forms that several commands share. Keys keep the order in which they are written.

use std::fmt::Write;

use serde_json::{Value, json};

use super::terminal::can_steer;
use crate::alphabet::Block;
use crate::answers::Sentence;
use crate::diagnostic::{Diagnostic, Label};

/// One line of output. Characters that could steer a terminal are escaped, though JSON allows them.
pub(crate) fn line(value: &Value) -> String {
    let mut line = String::new();
    for character in value.to_string().chars() {
        if can_steer(character) {
            _ = write!(line, "\\u{:04x}", u32::from(character));
        } else {
            line.push(character);
        }
    }
    line + "\n"
}

pub(crate) fn sentence(sentence: &Sentence) -> Value {
    json!({"words": sentence.words(), "text": sentence.text(), "blocks": blocks(sentence.blocks())})
}

pub(crate) fn blocks(blocks: &[Block]) -> Value {
    blocks
        .iter()
        .map(|block| json!({"class": block.class(), "letters": block.letters(), "length": block.length()}))
        .collect()
}

pub(crate) fn diagnostics(diagnostics: &[Diagnostic]) -> Value {
    diagnostics.iter().map(diagnostic).collect()
}

fn diagnostic(diagnostic: &Diagnostic) -> Value {
    let label = |label: &Label| json!({"file": label.file(), "line": label.line(), "column": label.column(), "message": label.message()});
    json!({
        "severity": diagnostic.severity().to_string(),
        "code": diagnostic.code(),
        "message": diagnostic.message(),
        "labels": diagnostic.labels().iter().map(label).collect::<Value>(),
        "notes": diagnostic.notes(),
    })
}
