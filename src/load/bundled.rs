//! The modules that `use NAME;` finds inside the program, and the files that they name.

use std::path::Path;

/// Where bundled files seem to be. No real folder is likely to have this name.
pub(super) const FOLDER: &str = "<rcsc>";

macro_rules! modules {
    ($($name:literal),* $(,)?) => {
        [$(($name, include_str!(concat!("../../specs/std/", $name, ".rcs")))),*]
    };
}

macro_rules! files {
    ($($path:literal),* $(,)?) => {
        &[$(($path, include_bytes!(concat!("../../specs/std/", $path)))),*]
    };
}

pub(super) const MODULES: [(&str, &str); 5] =
    modules!["arabic", "dotted_dotless", "english", "straight_curved", "vowel_consonant"];

static FILES: &[(&str, &[u8])] = files![
    "arabic/adjectives.tsv",
    "arabic/features.rcs",
    "arabic/frames.rcs",
    "arabic/nouns.rcs",
    "arabic/nouns.tsv",
    "arabic/particles.rcs",
    "arabic/sentences.rcs",
    "arabic/verbs.rcs",
    "arabic/verbs.tsv",
    "english/adjectives.rcs",
    "english/adverbials.rcs",
    "english/clauses.rcs",
    "english/features.rcs",
    "english/nouns.rcs",
    "english/pairs.rcs",
    "english/questions.rcs",
    "english/sentences.rcs",
    "english/time.rcs",
    "english/topics.rcs",
    "english/trigrams.bin",
    "english/verbs.rcs",
    "english/words.tsv",
];

pub(crate) fn file(path: &Path) -> Option<&'static [u8]> {
    let path = path.strip_prefix(FOLDER).ok()?;
    FILES.iter().find(|(name, _)| Path::new(name) == path).map(|&(_, bytes)| bytes)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_file_of_the_folder_is_bundled() {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("specs/std");
        for entry in walkdir::WalkDir::new(&folder).into_iter().map(Result::unwrap) {
            let path = entry.path().strip_prefix(&folder).unwrap();
            let is_module = MODULES.iter().any(|(name, _)| path == Path::new(name).with_extension("rcs"));
            let is_data = path.extension().is_some_and(|extension| extension != "snap");
            assert!(!is_data || is_module || file(&Path::new(FOLDER).join(path)).is_some(), "{path:?}");
        }
    }
}
