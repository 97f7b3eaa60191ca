//! From paths to parsed text: imports, encodings and word files, behind one file-access trait.

mod ahead;
mod bundled;
mod damage;
mod decode;
mod encode;
mod files;
mod imports;
mod legacy;
mod model_file;
pub(crate) mod word_file;

pub(crate) use decode::{RARE_LINE_ENDS, decode};
pub(crate) use encode::encode_like;
pub use files::Files;
pub(crate) use files::Reader;
pub(crate) use imports::{Module, Modules, is_nltk, is_spec_file};
pub(crate) use model_file::ModelFile;

/// The names that `use` takes.
pub(crate) fn bundled_modules() -> impl Iterator<Item = &'static str> {
    bundled::MODULES.into_iter().map(|(name, _)| name)
}
