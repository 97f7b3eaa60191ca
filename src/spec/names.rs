//! The table of grammar names, which are also the dictionary's categories.

use rustc_hash::{FxHashMap, FxHashSet};

use super::features::{Brackets, Features, parse_term};
use crate::dictionary::Category;
use crate::grammar::{Name, NameKind, Term, Terms, term_text};
use crate::load::Modules;
use crate::source::Span;
use crate::syntax::ast::{self, ItemKind};

pub(super) struct Names<'a> {
    pub all: Vec<Name>,
    /// By their text, and by each way that a word file writes a term.
    written: FxHashMap<String, Category>,
    pub brackets: Brackets<'a>,
    terms: FxHashMap<Term, Category>,
    /// Every name that the spec's own text uses or defines.
    mentioned: FxHashSet<&'a str>,
    /// Names that text with an error in it may have defined.
    excused: FxHashSet<&'a str>,
    /// Something that could define any name was not read.
    pub is_incomplete: bool,
}

impl<'a> Names<'a> {
    /// Starts with every name that has rules or inline words.
    pub fn new(modules: &'a Modules, features: Features<'a>, start: Option<&'a ast::Term>) -> Self {
        let mut names = Self {
            all: Vec::new(),
            written: FxHashMap::default(),
            brackets: Brackets::new(features, modules),
            terms: FxHashMap::default(),
            mentioned: start.iter().map(|start| start.name.value.as_str()).collect(),
            excused: modules.files().flat_map(|file| file.damage.names.iter().map(String::as_str)).collect(),
            is_incomplete: modules.files().any(|file| file.damage.hides_categories),
        };
        for file in modules.files() {
            let heads = file.productions.iter().map(|production| &production.head);
            for name in heads.chain(file.words.iter().filter_map(|words| words.category.as_ref())) {
                names.define(&name.name.value, || name.name.span.clone());
            }
            names.mentioned.extend(file.starts.iter().map(|start| start.name.value.as_str()));
            file.productions.iter().for_each(|production| names.mention(&production.alternatives));
        }
        names
    }

    fn mention(&mut self, alternatives: &'a [ast::Alternative]) {
        for mut item in alternatives.iter().flat_map(|alternative| &alternative.items) {
            while let ItemKind::Repeat(inner, _) = &item.value {
                item = inner;
            }
            match &item.value {
                ItemKind::Name(name) => _ = self.mentioned.insert(&name.name.value),
                ItemKind::Group(alternatives) => self.mention(alternatives),
                _ => {}
            }
        }
    }

    /// The names that are used or defined so far.
    pub fn known(&self) -> FxHashSet<String> {
        self.written.keys().cloned().chain(self.mentioned.iter().map(|&name| name.to_owned())).collect()
    }

    pub fn get(&self, text: &str) -> Option<Category> {
        self.written.get(text).copied()
    }

    pub fn is_excused(&self, text: &str) -> bool {
        self.is_incomplete || self.excused.contains(text)
    }

    pub fn written(&self) -> impl Iterator<Item = &str> {
        self.all.iter().filter(|name| name.kind == NameKind::Written).map(|name| name.text.as_str())
    }

    /// The written name with this text, added if it is new.
    pub fn define(&mut self, text: &str, place: impl FnOnce() -> Span) -> Category {
        self.get(text).unwrap_or_else(|| {
            let category = self.add(text, NameKind::Written, place());
            self.written.insert(text.to_owned(), category);
            category
        })
    }

    /// The category that a word file gives, which may have values. `word` is where its row's word is.
    pub fn define_from_file(
        &mut self,
        text: &str,
        word: impl FnOnce() -> Span,
        cell: impl FnOnce() -> Span,
    ) -> Category {
        if self.brackets.features.are_absent() || !text.ends_with(']') {
            return self.define(text, word);
        }
        self.get(text).unwrap_or_else(|| {
            let term = parse_term(text, &cell());
            let name = self.define(&term.name.value, word);
            let category = self.with_values(name, &term);
            self.written.insert(text.to_owned(), category);
            category
        })
    }

    /// The name that stands for `name` with the term's brackets, until the values are filled in.
    pub fn with_values(&mut self, name: Category, written: &ast::Term) -> Category {
        let term = Term { name, settings: self.brackets.settings(written) };
        if term.settings.is_empty() {
            return name;
        }
        self.terms.get(&term).copied().unwrap_or_else(|| {
            let text =
                term_text(&self.all[name].text, term.settings.iter().copied(), &self.brackets.features.all);
            let category = self.add(&text, NameKind::AnyOf, written.span.clone());
            self.terms.insert(term, category);
            category
        })
    }

    pub fn take_terms(&mut self) -> Terms {
        self.terms.drain().map(|(term, category)| (category, term)).collect()
    }

    pub fn add(&mut self, text: &str, kind: NameKind, span: Span) -> Category {
        self.all.push(Name { text: text.to_owned(), kind, span, alternatives: Vec::new() });
        Category::new(self.all.len() - 1)
    }
}
