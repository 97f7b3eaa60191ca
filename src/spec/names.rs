//! The table of grammar names, which are also the dictionary's categories.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::dictionary::Category;
use crate::grammar::{Name, NameKind};
use crate::load::Modules;
use crate::source::Span;
use crate::syntax::ast::{self, ItemKind};

pub(super) struct Names<'a> {
    pub all: Vec<Name>,
    written: FxHashMap<String, Category>,
    /// Every name that the spec's own text uses or defines.
    mentioned: FxHashSet<&'a str>,
    /// Names that text with an error in it may have defined.
    excused: FxHashSet<&'a str>,
    /// Something that could define any name was not read.
    pub is_incomplete: bool,
}

impl<'a> Names<'a> {
    /// Starts with every name that has rules or inline words.
    pub fn new(modules: &'a Modules, start: Option<&'a ast::Name>) -> Self {
        let mut names = Self {
            all: Vec::new(),
            written: FxHashMap::default(),
            mentioned: start.iter().map(|start| start.value.as_str()).collect(),
            excused: modules.files().flat_map(|file| file.damage.names.iter().map(String::as_str)).collect(),
            is_incomplete: modules.files().any(|file| file.damage.hides_categories),
        };
        for file in modules.files() {
            let heads = file.productions.iter().map(|production| &production.head);
            for name in heads.chain(file.words.iter().filter_map(|words| words.category.as_ref())) {
                names.define(&name.name.value, || name.span.clone());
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

    pub fn add(&mut self, text: &str, kind: NameKind, span: Span) -> Category {
        self.all.push(Name { text: text.to_owned(), kind, span, alternatives: Vec::new() });
        Category::new(self.all.len() - 1)
    }
}
