//! Fills the dictionary from inline words, word files and the words quoted in rules.

use std::path::Path;

use rustc_hash::{FxHashMap, FxHashSet};

use super::features::bare_name;
use super::filling::{self, Outline};
use super::names::Names;
use super::print;
use crate::alphabet::Alphabet;
use crate::diagnostic::wording::{counted, listed, quoted};
use crate::diagnostic::{Code, Diagnostic};
use crate::dictionary::{self, Category, Dictionary, NewEntry};
use crate::grammar::{Grammar, NameKind};
use crate::limits::{Limit, Limits};
use crate::load::word_file::{self, Context};
use crate::load::{Modules, Reader, decode};
use crate::source::Span;
use crate::syntax::ast::{self, Text, WordsFrom};
use crate::syntax::literal::composed;

/// The dictionary and its categories, while they are being built.
pub(super) struct Lexicon<'a> {
    pub names: Names<'a>,
    pub alphabet: &'a Alphabet,
    pub words: dictionary::Builder<'a>,
    pub is_weighted: bool,
    /// A file has passed the limit on memory, so that no more are read.
    is_full: bool,
    quoted: FxHashMap<(String, Option<String>), Category>,
    any_word: Option<Category>,
}

impl<'a> Lexicon<'a> {
    pub fn new(names: Names<'a>, alphabet: &'a Alphabet) -> Self {
        let words = dictionary::Builder::new(alphabet);
        Self {
            names,
            alphabet,
            words,
            is_weighted: false,
            is_full: false,
            quoted: FxHashMap::default(),
            any_word: None,
        }
    }

    pub fn add_dictionaries(&mut self, modules: &Modules, reader: Reader, diagnostics: &mut Vec<Diagnostic>) {
        self.words.set_print(print::resolve(modules));
        let mut known = None;
        for module in &modules.all {
            let mut last: Option<(&ast::Term, Option<Category>)> = None;
            for words in &module.file.words {
                // The words of one statement share its category, which is resolved once.
                let category = words.category.as_ref().and_then(|term| {
                    let same = last.filter(|(last, _)| last.span.is_same(&term.span));
                    last.insert(same.unwrap_or_else(|| (term, self.category(term)))).1
                });
                let weight = self.weight(words.weight);
                match (&words.from, category) {
                    (WordsFrom::Inline(word), Some(category)) => self.add_word(word, category, weight),
                    (WordsFrom::Inline(_), None) => {}
                    (WordsFrom::File(path), _) => {
                        let known = known.get_or_insert_with(|| self.names.known());
                        let file = WordFile { path, folder: &module.folder, category, weight, known };
                        let reported = diagnostics.len();
                        self.add_file(&file, reader, diagnostics);
                        self.names.is_incomplete |=
                            category.is_none() && diagnostics[reported..].iter().any(Diagnostic::is_error);
                    }
                }
            }
        }
    }

    fn category(&mut self, term: &ast::Term) -> Option<Category> {
        let name = self.names.get(&term.name.value)?;
        Some(self.names.with_values(name, term))
    }

    /// The weight as written, or its default.
    pub fn weight(&mut self, written: Option<f64>) -> f64 {
        self.is_weighted |= written.is_some();
        written.unwrap_or(1.0)
    }

    pub fn add_word(&mut self, word: &ast::Word, category: Category, weight: f64) {
        let spelling = word.spelling.as_ref();
        let entry = NewEntry {
            word: &composed(&word.text.value),
            spelling: spelling.map(|text| text.value.as_str()),
            category,
            weight,
        };
        self.words.add(&entry, || spelling.unwrap_or(&word.text).span.clone());
    }

    /// The category that holds just this word.
    pub fn quoted(&mut self, word: &ast::Word) -> Category {
        let key =
            (composed(&word.text.value).into_owned(), word.spelling.as_ref().map(|text| text.value.clone()));
        self.quoted.get(&key).copied().unwrap_or_else(|| {
            let category = self.names.add(&key.0, NameKind::Quoted, word.text.span.clone());
            self.quoted.insert(key, category);
            self.add_word(word, category, 1.0);
            category
        })
    }

    /// The category that will hold every word.
    pub fn any_word(&mut self, span: &Span) -> Category {
        *self.any_word.get_or_insert_with(|| self.names.add("Word", NameKind::Implicit, span.clone()))
    }

    fn add_file(&mut self, file: &WordFile, reader: Reader, diagnostics: &mut Vec<Diagnostic>) {
        if self.is_full {
            self.names.is_incomplete |= file.category.is_none();
            return;
        }
        let (path, bytes) = match reader.read_named(file.folder, file.path) {
            Ok(found) => found,
            Err(error) => return diagnostics.push(error),
        };
        let is_foreign = |character| self.alphabet.foreign_in(character).is_some();
        let Some(source) = decode(&path.to_string_lossy(), bytes, &is_foreign, diagnostics) else { return };
        // Entries point into the dictionary's text with 32 bits.
        let most_bytes = reader.limits.memory_bytes().min(i32::MAX as usize);
        self.words.reserve(source.text());
        let is_name = |name: &str| file.known.contains(name) || file.known.contains(bare_name(name));
        let context = Context { uses_categories: file.category.is_none(), is_name: &is_name };
        let mut without_category = None;
        let mut recent = ShortNames([None; 256]);
        let mut rows = 0;
        let errors = word_file::read(&source, &context, |row| {
            let place = || source.span(row.place.clone());
            let category = match (file.category, row.category) {
                (Some(category), _) => category,
                (None, Some(name)) => recent.get_or(name, || {
                    self.names.define_from_file(name, place, || source.span(row.category_place.clone()))
                }),
                (None, None) => *without_category.get_or_insert_with(|| {
                    self.names.add(&file.path.value, NameKind::Implicit, file.path.span.clone())
                }),
            };
            let weight = self.weight(row.weight) * file.weight;
            if self.words.bytes() <= most_bytes {
                self.words.add(&NewEntry { word: row.word, spelling: row.spelling, category, weight }, place);
            }
            rows += 1;
        });
        if self.words.bytes() > most_bytes {
            self.is_full = true;
            diagnostics.push(
                Limit::Memory
                    .refusal(reader.limits)
                    .at(&file.path.span, "the words of this file take more than that"),
            );
        }
        if rows == 0 && errors.is_empty() {
            diagnostics.push(
                Diagnostic::new(Code::EmptyWordFile, format!("`{}` has no words", source.name()))
                    .at(&file.path.span, ""),
            );
        }
        diagnostics.extend(errors);
    }

    /// `None` if there is an error. There is an outline if the grammar has features.
    pub fn finish(
        mut self,
        start: Category,
        limits: &Limits,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Option<(Dictionary, Grammar, Option<Outline>)> {
        diagnostics.extend(self.names.brackets.diagnostics());
        if diagnostics.iter().any(Diagnostic::is_error) {
            return None;
        }
        let terms = self.names.take_terms();
        let features = self.names.brackets.features.all;
        let written = Grammar { names: self.names.all, start, features, families: Vec::new() };
        let (grammar, outline) = if terms.is_empty() {
            (written, None)
        } else {
            let filled = filling::fill(written, &terms, &mut self.words, limits);
            let (grammar, outline) = filled.map_err(|error| diagnostics.push(error)).ok()?;
            (grammar, Some(outline))
        };
        if let Some(category) = self.any_word.and_then(|_| grammar.any_word()) {
            self.words.add_all_to(category);
        }
        let dictionary = self.words.finish();
        diagnostics.extend(foreign_words(&dictionary, self.alphabet));
        Some((dictionary, grammar, outline))
    }
}

/// A cache of the categories whose names fit in a number, which spares hashing one for each row.
struct ShortNames([Option<(u64, Category)>; 256]);

impl ShortNames {
    #[inline(always)]
    fn get_or(&mut self, name: &str, define: impl FnOnce() -> Category) -> Category {
        if name.len() >= size_of::<u64>() {
            return define();
        }
        let key = name.bytes().fold(1, |key: u64, byte| key << 8 | u64::from(byte));
        let slot = &mut self.0[(key.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 56) as usize];
        match *slot {
            Some((known, category)) if known == key => category,
            _ => slot.insert((key, define())).1,
        }
    }
}

struct WordFile<'a> {
    path: &'a Text,
    folder: &'a Path,
    /// `None` if the file's own categories are used.
    category: Option<Category>,
    weight: f64,
    known: &'a FxHashSet<String>,
}

fn foreign_words(dictionary: &Dictionary, alphabet: &Alphabet) -> Option<Diagnostic> {
    let first = dictionary.foreign().first()?;
    let (mut seen_words, mut seen_letters) = (FxHashSet::default(), FxHashSet::default());
    let entries = dictionary.foreign().iter();
    let words: Vec<_> = entries
        .clone()
        .filter(|entry| seen_words.insert(entry.word))
        .map(|entry| quoted(dictionary.text(entry.word)))
        .collect();
    let letters = entries
        .flat_map(|entry| &entry.missing)
        .filter(|&letter| seen_letters.insert(letter))
        .map(|letter| format!("`{letter}`"));
    let letters = listed(letters, "and");
    let warning = Diagnostic::new(
        Code::ForeignWords,
        format!("{} cannot be used, as the alphabet lacks {letters}", counted(words.len(), "word")),
    )
    .at(&first.span, format!("this has `{}`", first.letter));
    let examples = (words.len() > 1).then(|| format!("the words are {}", listed(words, "and")));
    let no_ranges = alphabet.class_of('-').map(|_| "a class has no ranges: `a-z` is three letters".into());
    Some(
        warning
            .notes_from(examples)
            .notes_from(no_ranges)
            .note("to use a letter, add it to a class or list it as `silent`"),
    )
}
