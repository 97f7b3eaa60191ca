//! From bytes to text, in whichever encoding a person's editor or spreadsheet used.

use std::sync::Arc;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

use super::damage;
use super::legacy::guess;
use crate::diagnostic::{Code, Diagnostic};
use crate::source::Source;

pub(crate) const RARE_LINE_ENDS: [char; 3] = ['\u{85}', '\u{2028}', '\u{2029}'];

/// Formats that people mistake for text, by their first bytes.
const NOT_TEXT: [(&[u8], &str); 5] = [
    (b"PK\x03\x04", "an Office document or a zip archive"),
    (b"\xD0\xCF\x11\xE0", "an Office document"),
    (b"%PDF-", "a PDF document"),
    (b"{\\rtf", "in Rich Text Format"),
    (b"\x89PNG", "a picture"),
];

/// Formats that may have text inside, by their first bytes.
const PACKED: [(&[u8], &str); 5] = [
    (b"\x1F\x8B", "compressed with gzip"),
    (b"\xFD7zXZ", "compressed with xz"),
    (b"BZh91AY&SY", "compressed with bzip2"),
    (b"\x28\xB5\x2F\xFD", "compressed with zstd"),
    (b"7z\xBC\xAF", "a 7-Zip archive"),
];

/// Decodes a file. Where the encoding must be guessed, letters that are not foreign are
/// evidence, and a note names the guess. `None` means that an error was reported.
pub(crate) fn decode(
    name: &str,
    bytes: Vec<u8>,
    is_foreign: &dyn Fn(char) -> bool,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Arc<Source>> {
    let source = decode_keeping_rare_line_ends(name, bytes, is_foreign, diagnostics)?;
    let text = source.text();
    let has_rare_ends = !text.is_ascii() && text.contains(RARE_LINE_ENDS);
    Some(if has_rare_ends { Source::new(name, text.replace(RARE_LINE_ENDS, "\n")) } else { source })
}

/// As [`decode`], for a format whose tools take Unicode's own line ends for parts of words.
pub(super) fn decode_keeping_rare_line_ends(
    name: &str,
    bytes: Vec<u8>,
    is_foreign: &dyn Fn(char) -> bool,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Arc<Source>> {
    let decoded = match refusal(name, &bytes) {
        Some(error) => Err(error),
        None => match unicode_form(&bytes) {
            Some(Form::Utf32(read)) => well_formed(name, from_utf32(&bytes, read), "UTF-32"),
            Some(Form::Other(encoding)) => {
                well_formed(name, encoding.decode(&bytes).0.into_owned(), encoding.name())
            }
            None => match String::from_utf8(bytes) {
                Ok(text) => Ok(source(name, text)),
                Err(error) => from_legacy(name, error.as_bytes(), is_foreign, diagnostics),
            },
        },
    };
    let checked = decoded.and_then(|source| match memchr::memchr(0, source.text().as_bytes()) {
        Some(at) if source.text().matches('\0').count() * 100 < source.text().len().max(200) => {
            Err(Diagnostic::new(Code::BadEncoding, "this file has a null character")
                .at(&source.span(at..at + 1), "remove it"))
        }
        Some(_) => Err(not_text(name, "binary data")),
        None => Ok(source),
    });
    let source = checked.map_err(|error| diagnostics.push(error)).ok()?;
    diagnostics.extend(damage::find(&source));
    Some(source)
}

/// The error for bytes that are not worth decoding.
fn refusal(name: &str, bytes: &[u8]) -> Option<Diagnostic> {
    let among = |formats: &[(&[u8], &'static str)]| {
        formats.iter().find(|(magic, _)| bytes.starts_with(magic)).map(|&(_, kind)| kind)
    };
    let is_tar = bytes.get(257..262) == Some(b"ustar") && bytes[..257].contains(&0);
    let (fault, advice) = if let Some(kind) = among(&PACKED).or(is_tar.then_some("a tar archive")) {
        (kind, "unpack it, and name the file that was inside")
    } else if bytes.starts_with(b"version https://git-lfs.") {
        ("only a Git LFS pointer", "`git lfs pull` fetches the file itself")
    } else if is_partly_utf16(bytes) {
        (
            "only partly in UTF-16",
            "adding lines with `>>` can do this; retype them, and save the file in UTF-8",
        )
    } else {
        return among(&NOT_TEXT).map(|kind| not_text(name, kind));
    };
    Some(Diagnostic::new(Code::BadEncoding, format!("`{name}` is {fault}")).note(advice))
}

/// Whether the first line ends in UTF-16LE and the last does not, or the other way round.
fn is_partly_utf16(bytes: &[u8]) -> bool {
    // Half of a UTF-16 unit can look like a line end too, but seldom after so much ASCII.
    let is_narrow_line = |line: &[u8]| {
        line.trim_ascii().len() > 2
            && line.iter().all(|byte| byte.is_ascii_graphic() || b" \t\r".contains(byte))
    };
    if bytes.ends_with(b"\n\0") {
        let end = memchr::memchr(b'\n', bytes).unwrap_or(0);
        is_narrow_line(&bytes[..end]) && bytes[end + 1] != 0
    } else if let [0xFF, 0xFE, lines @ .., b'\n'] = bytes {
        let added = memchr::memmem::rfind(lines, b"\n\0").map_or(&[][..], |end| &lines[end + 2..]);
        added.split(|&byte| byte == b'\n').any(is_narrow_line)
    } else {
        false
    }
}

fn not_text(name: &str, kind: &str) -> Diagnostic {
    Diagnostic::new(Code::BadEncoding, format!("`{name}` is {kind}, not plain text"))
        .note("save it as plain text in UTF-8; from a spreadsheet, as CSV")
}

/// Drops a byte-order mark, and the end-of-file mark of old Windows tools.
fn source(name: &str, mut text: String) -> Arc<Source> {
    text.truncate(text.trim_end_matches('\u{1A}').len());
    text.drain(..text.len() - text.trim_start_matches('\u{FEFF}').len());
    Source::new(name, text)
}

pub(super) enum Form {
    Utf32(fn([u8; 4]) -> u32),
    Other(&'static Encoding),
}

/// The encoding that a byte-order mark, or the zero bytes of UTF-16, declare.
pub(super) fn unicode_form(bytes: &[u8]) -> Option<Form> {
    match bytes {
        [0xFF, 0xFE, 0, 0, ..] => return Some(Form::Utf32(u32::from_le_bytes)),
        [0, 0, 0xFE, 0xFF, ..] => return Some(Form::Utf32(u32::from_be_bytes)),
        _ => {}
    }
    if let Some((encoding, _)) = Encoding::for_bom(bytes) {
        return Some(Form::Other(encoding));
    }
    let sample = &bytes[..bytes.len().min(4096)];
    // The high byte of Latin, Greek, Cyrillic, Hebrew and Arabic is a control code in any other text.
    let low_bytes = |parity: usize| sample.iter().skip(parity).step_by(2).filter(|&&byte| byte < 9).count();
    let (even, odd) = (low_bytes(0), low_bytes(1));
    let is_utf16 = bytes.len().is_multiple_of(2)
        && even.max(odd) > sample.len() / 16
        && even.min(odd) * 4 < even.max(odd);
    is_utf16.then_some(Form::Other(if odd > even { UTF_16LE } else { UTF_16BE }))
}

pub(super) fn from_utf32(bytes: &[u8], read: fn([u8; 4]) -> u32) -> String {
    let character = |unit: &[u8]| char::from_u32(read(unit.try_into().ok()?));
    bytes.chunks(4).map(|unit| character(unit).unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}

/// Refuses text in which decoding had to replace something.
fn well_formed(name: &str, text: String, encoding: &str) -> Result<Arc<Source>, Diagnostic> {
    let source = source(name, text);
    match source.text().find(char::REPLACEMENT_CHARACTER) {
        None => Ok(source),
        Some(at) => Err(Diagnostic::new(
            Code::BadEncoding,
            format!("this file is in {encoding}, but part of it is not"),
        )
        .at(&source.span(at..at + char::REPLACEMENT_CHARACTER.len_utf8()), "this cannot be decoded")
        .note("retype it, and save the whole file in UTF-8")),
    }
}

fn from_legacy(
    name: &str,
    bytes: &[u8],
    is_foreign: &dyn Fn(char) -> bool,
    diagnostics: &mut Vec<Diagnostic>,
) -> Result<Arc<Source>, Diagnostic> {
    if is_damaged_utf8(bytes) {
        return well_formed(name, String::from_utf8_lossy(bytes).into_owned(), UTF_8.name());
    }
    let encoding = guess(bytes, is_foreign);
    let source =
        well_formed(name, encoding.decode_without_bom_handling(bytes).0.into_owned(), encoding.name())?;
    if let Some((at, first)) = source.text().char_indices().find(|(_, character)| !character.is_ascii())
        && !source.text().contains('\0')
    {
        diagnostics.push(
            Diagnostic::new(
                Code::GuessedEncoding,
                format!("this file is not UTF-8, and was read as {}", encoding.name()),
            )
            .at(&source.span(at..at + first.len_utf8()), "")
            .note("if that looks wrong, save the file in UTF-8"),
        );
    }
    Ok(source)
}

/// Legacy text seldom forms a UTF-8 sequence by chance, so a file with many is UTF-8 with a stray part.
fn is_damaged_utf8(bytes: &[u8]) -> bool {
    let (mut valid, mut invalid) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        valid += chunk.valid().chars().filter(|character| !character.is_ascii()).count();
        invalid += chunk.invalid().len();
    }
    valid >= invalid
}
