//! From text back to bytes, in the form that a file had.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

use super::decode::{Form, decode, from_utf32, unicode_form};
use super::legacy::guess;

/// Of two that a file has equally often, the later is taken.
const LINE_ENDS: [&str; 6] = ["\u{2029}", "\u{2028}", "\u{85}", "\r", "\r\n", "\n"];

/// A spec's new text with the encoding, the marks and the commonest line ending of its old bytes.
/// `None` if those bytes would not be read back as that text.
pub(crate) fn encode_like(old: &[u8], text: &str) -> Option<Vec<u8>> {
    let form = unicode_form(old).unwrap_or_else(|| {
        Form::Other(if str::from_utf8(old).is_ok() { UTF_8 } else { guess(old, &|_| false) })
    });
    let old_text = match form {
        Form::Utf32(read) => from_utf32(old, read).into(),
        Form::Other(encoding) => encoding.decode_without_bom_handling(old).0,
    };
    let mark = if old_text.starts_with('\u{FEFF}') { "\u{FEFF}" } else { "" };
    let end_mark = &old_text[old_text.trim_end_matches('\u{1A}').len()..];
    let new = encoded(&[mark, &text.replace('\n', line_end(&old_text)), end_mark].concat(), &form);
    // A guess at an encoding can be wrong, and can change with the layout.
    let is_faithful = encoded(&old_text, &form) == old
        && decode("", new.clone(), &|_| false, &mut Vec::new()).is_some_and(|source| source.text() == text);
    is_faithful.then_some(new)
}

fn line_end(text: &str) -> &'static str {
    let pairs = text.matches("\r\n").count();
    let count = |end: &&str| text.matches(*end).count() - if matches!(*end, "\r" | "\n") { pairs } else { 0 };
    LINE_ENDS.into_iter().max_by_key(count).unwrap_or("\n")
}

fn encoded(text: &str, form: &Form) -> Vec<u8> {
    match *form {
        // Reading swaps the bytes or leaves them, so it is its own inverse.
        Form::Utf32(read) => {
            text.chars().flat_map(|it| read(u32::from(it).to_le_bytes()).to_le_bytes()).collect()
        }
        Form::Other(encoding) => encoded_in(text, encoding),
    }
}

/// `encoding_rs` reads UTF-16, but does not write it.
fn encoded_in(text: &str, encoding: &'static Encoding) -> Vec<u8> {
    if encoding == UTF_16LE {
        text.encode_utf16().flat_map(u16::to_le_bytes).collect()
    } else if encoding == UTF_16BE {
        text.encode_utf16().flat_map(u16::to_be_bytes).collect()
    } else {
        encoding.encode(text).0.into_owned()
    }
}
