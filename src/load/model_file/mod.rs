//! Reads the n-gram model that a spec names.

mod arpa;
mod packed;

use std::io::Read;
use std::path::Path;
use std::sync::{Arc, OnceLock};

use flate2::bufread::GzDecoder;

use super::decode::decode_keeping_rare_line_ends;
use super::{Reader, bundled};
use crate::diagnostic::{Code, Diagnostic};
use crate::model::Model;
use crate::source::Span;
use crate::syntax::ast::Text;

const GZIP: &[u8] = b"\x1F\x8B";

/// Other tools' binary models, by their first bytes.
const BINARY_FORMATS: [(&[u8], &str); 3] =
    [(b"mmap lm ", "KenLM"), (b"Trie Language Model", "Sphinx"), (b"SRILM_BINARY", "SRILM")];

/// A user's model is read at once, for its errors. A bundled one waits until something is ranked.
pub(crate) enum ModelFile {
    Read(Model),
    Bundled(&'static [u8], OnceLock<Model>),
}

impl ModelFile {
    /// `None` means that an error was reported.
    pub fn load(
        folder: &Path,
        name: &Text,
        reader: Reader,
        found: &mut Vec<Diagnostic>,
    ) -> Option<Arc<Self>> {
        if let Some(bytes) = bundled::file(&folder.join(&name.value))
            && bytes.starts_with(packed::MAGIC)
        {
            return Some(Arc::new(Self::Bundled(bytes, OnceLock::new())));
        }
        let read = reader.read_named(folder, name).and_then(|(path, bytes)| {
            let bytes = unzipped(bytes, &path, &name.span, reader)?;
            Ok((path.to_string_lossy().into_owned(), bytes))
        });
        let (path, bytes) = read.map_err(|error| found.push(error)).ok()?;
        let refusal = |message: String| Diagnostic::new(Code::BadModel, message).at(&name.span, "");
        let model = if bytes.starts_with(packed::MAGIC) {
            packed::read(&bytes).ok_or_else(|| refusal(format!("`{path}` is damaged")))
        } else if let Some((_, tool)) = BINARY_FORMATS.iter().find(|(magic, _)| bytes.starts_with(magic)) {
            Err(refusal(format!("`{path}` is in {tool}'s binary format"))
                .note("name the ARPA file that it was made from"))
        } else {
            let source = decode_keeping_rare_line_ends(&path, bytes, &|_| false, found)?;
            arpa::read(&source, &name.span, reader.limits)
        };
        model.map(|model| Arc::new(Self::Read(model))).map_err(|error| found.push(error)).ok()
    }

    pub fn model(&self) -> &Model {
        match self {
            Self::Read(model) => model,
            Self::Bundled(bytes, model) => {
                model.get_or_init(|| packed::read(bytes).expect("a test reads each bundled model"))
            }
        }
    }
}

/// The limit on a file's size holds for what it expands to.
fn unzipped(bytes: Vec<u8>, path: &Path, named_at: &Span, reader: Reader) -> Result<Vec<u8>, Diagnostic> {
    if !bytes.starts_with(GZIP) {
        return Ok(bytes);
    }
    let (mut text, mut rest, most) = (Vec::new(), &bytes[..], reader.limits.file_bytes());
    // Several parts may be joined, and transfers can pad the last.
    while text.len() <= most && !rest.iter().all(|byte| b"\0\r\n".contains(byte)) {
        let room = ((most - text.len()) as u64).saturating_add(1);
        if GzDecoder::new(&mut rest).take(room).read_to_end(&mut text).is_err() {
            let message = format!("`{}` is a gzip file that is damaged or cut short", path.display());
            return Err(Diagnostic::new(Code::BadModel, message).at(named_at, ""));
        }
    }
    reader.checked(Ok(text), path, Some(named_at))
}
