//! Resolves the names in grammar rules, and finds the start symbol.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::features::bare_name;
use super::inherit::settle;
use super::warnings::{Repeat, Ruleless};
use super::words::Lexicon;
use crate::diagnostic::wording::{counted, listed, quoted, suggestion};
use crate::diagnostic::{Code, Diagnostic};
use crate::dictionary::Category;
use crate::grammar::{self, Alternative, Item, ItemKind, NameKind};
use crate::load::{Module, Modules};
use crate::source::{Source, Span, Spanned};
use crate::syntax::ast::{self, Bounds};

/// A suggestion compares with every name, so only this many errors get one.
const SUGGESTIONS: usize = 50;

/// How many uses of an undefined name are shown.
const USES_SHOWN: usize = 3;

pub(super) struct Rules {
    pub start: Category,
    /// The start symbol that the spec itself gives, if it has rules.
    pub own_start: Option<Category>,
    pub repeats: Vec<Repeat>,
    pub ruleless: Vec<Ruleless>,
}

/// Adds every rule to its name, and finds the start symbol.
pub(super) fn resolve(
    modules: &Modules,
    start: Option<&ast::Term>,
    source: &Arc<Source>,
    lexicon: &mut Lexicon,
    diagnostics: &mut Vec<Diagnostic>,
) -> Rules {
    let mut resolver =
        Resolver { lexicon, undefined: FxHashMap::default(), repeats: Vec::new(), errors: Vec::new() };
    modules.files().flat_map(|file| &file.productions).for_each(|production| resolver.production(production));
    for name in &mut resolver.lexicon.names.all {
        name.alternatives = merged(std::mem::take(&mut name.alternatives), &mut resolver.repeats);
    }
    diagnostics.extend(modules.files().filter_map(repeated_start));
    let own_start = written_start(modules, &mut Vec::new())
        .and_then(|start| resolver.lexicon.names.get(&start.name.value));
    let start = match start.cloned().or_else(|| written_start(modules, diagnostics)) {
        // With no features, brackets can be part of a word file's category.
        Some(term) => resolver.lexicon.names.get(term.span.text()).unwrap_or_else(|| resolver.term(&term)),
        None => resolver.any_sentence(&source.span(0..0)),
    };
    diagnostics.append(&mut resolver.errors);
    let ruleless = resolver.take_ruleless(modules);
    diagnostics.extend(resolver.undefined_names());
    Rules { start, own_start, repeats: resolver.repeats, ruleless }
}

fn repeated_start(file: &ast::File) -> Option<Diagnostic> {
    let first = file.starts.first()?;
    let other = file.starts.iter().find(|other| !other.is_like(first))?;
    Some(
        Diagnostic::new(Code::DuplicateDefinition, "a grammar has one start symbol")
            .at(&other.span, "this is the second")
            .at(&first.span, "this is the first"),
    )
}

/// An explicit `start` anywhere outranks every first rule, which gives its name but not its values.
fn written_start<'a>(modules: &'a Modules, diagnostics: &mut Vec<Diagnostic>) -> Option<ast::Term> {
    let first_rule = |module: &'a Module| module.file.productions.first().map(|production| &production.head);
    let same_name = |first: &ast::Term, second: &ast::Term| first.name.value == second.name.value;
    let explicit = settle(modules, |module| module.file.starts.first(), |_| None, ast::Term::is_like);
    let is_explicit = explicit.is_some();
    let as_start =
        |term: &ast::Term| if is_explicit { term.clone() } else { ast::Term::bare(term.name.clone()) };
    match explicit.or_else(|| settle(modules, |_| None, first_rule, same_name))? {
        Ok(claim) => Some(as_start(claim.value)),
        Err([first, second]) => {
            let (one, other) = (as_start(first.value), as_start(second.value));
            diagnostics.push(
                Diagnostic::new(Code::ImportConflict, "two imports have different start symbols")
                    .at_each(second.import, &format!("this starts at {}", quoted(other.span.text())))
                    .at_each(first.import, &format!("this starts at {}", quoted(one.span.text())))
                    .note(format!("choose with a line such as `grammar {{ start {}; }}`", one.span.text())),
            );
            Some(one)
        }
    }
}

struct Resolver<'a, 'b> {
    lexicon: &'a mut Lexicon<'b>,
    /// Each undefined name, with a stand-in and the places that use it.
    undefined: FxHashMap<String, (Category, Vec<Span>)>,
    repeats: Vec<Repeat>,
    errors: Vec<Diagnostic>,
}

impl Resolver<'_, '_> {
    fn production(&mut self, production: &ast::Production) {
        let head = self.term(&production.head);
        for alternative in &production.alternatives {
            // A word that stands alone is an entry of the name, just as in `dictionary`.
            if let [Spanned { value: ast::ItemKind::Word(word), .. }] = &alternative.items[..] {
                let weight = self.lexicon.weight(alternative.weight);
                self.lexicon.add_word(word, head, weight);
            } else {
                let alternative = self.alternative(alternative);
                self.lexicon.names.all[head].alternatives.push(alternative);
            }
        }
    }

    fn alternative(&mut self, written: &ast::Alternative) -> Alternative {
        let items = written.items.iter().map(|item| self.item(item)).collect();
        Alternative { items, weight: self.lexicon.weight(written.weight), span: written.span.clone() }
    }

    fn item(&mut self, written: &ast::Item) -> Item {
        let kind = match &written.value {
            ast::ItemKind::Name(term) => ItemKind::Name(self.term(term)),
            ast::ItemKind::Word(word) => ItemKind::Name(self.lexicon.quoted(word)),
            ast::ItemKind::Group(alternatives) => {
                let alternatives = alternatives.iter().map(|inner| self.alternative(inner)).collect();
                ItemKind::Group(merged(alternatives, &mut self.repeats))
            }
            ast::ItemKind::Repeat(inner, bounds) => ItemKind::Repeat(self.item(inner).into(), *bounds),
        };
        Spanned::new(kind, written.span.clone())
    }

    fn term(&mut self, term: &ast::Term) -> Category {
        let name = self.name(&term.name.value, &term.name.span);
        if term.name.value == "Word"
            && !term.values.is_empty()
            && self.lexicon.names.get("Word").is_none()
            && !self.lexicon.names.is_excused("Word")
        {
            self.errors.push(
                Diagnostic::new(Code::UndefinedName, "`Word` stands for any word, and takes no values")
                    .at(&term.span, "")
                    .note("name a category here, or give `Word` rules or words of its own"),
            );
        }
        self.lexicon.names.with_values(name, term)
    }

    fn name(&mut self, text: &str, span: &Span) -> Category {
        match self.lexicon.names.get(text) {
            Some(category) => category,
            None if text == "Word" => self.lexicon.any_word(span),
            None => {
                let stand_in =
                    || (self.lexicon.names.add(text, NameKind::Implicit, span.clone()), Vec::new());
                let (category, uses) = self.undefined.entry(text.to_owned()).or_insert_with(stand_in);
                uses.push(span.clone());
                *category
            }
        }
    }

    /// The start symbol of a spec with no rules: one word or more.
    fn any_sentence(&mut self, span: &Span) -> Category {
        let word = Spanned::new(ItemKind::Name(self.lexicon.any_word(span)), span.clone());
        let words = Spanned::new(ItemKind::Repeat(word.into(), Bounds { min: 1, max: None }), span.clone());
        let start = self.lexicon.names.add("Sentence", NameKind::Implicit, span.clone());
        self.lexicon.names.all[start].alternatives.push(Alternative {
            items: vec![words],
            weight: 1.0,
            span: span.clone(),
        });
        start
    }

    /// Defines the undefined names that only NLTK grammars use, with no rules and no words.
    fn take_ruleless(&mut self, modules: &Modules) -> Vec<Ruleless> {
        let lenient: Vec<&Module> = modules.all.iter().filter(|module| module.file.is_nltk).collect();
        let is_lenient =
            |place: &Span| lenient.iter().any(|module| Arc::ptr_eq(&module.source, &place.source));
        let mut found: Vec<_> =
            self.undefined.extract_if(|_, (_, uses)| uses.iter().all(is_lenient)).collect();
        self.undefined.values_mut().for_each(|(_, uses)| uses.retain(|place| !is_lenient(place)));
        found.sort_by_key(|(_, (category, _))| *category);
        let hint = |name: &str| {
            let as_word = || format!("if this is a word, put it in quotes: `'{name}'`");
            let is_wordlike = self.lexicon.words.has_word(name) || name.starts_with(char::is_lowercase);
            suggestion(name, self.lexicon.names.written()).or_else(|| is_wordlike.then(as_word))
        };
        let hints: Vec<_> = found.iter().take(SUGGESTIONS).map(|(name, _)| hint(name)).collect();
        let mut hints = hints.into_iter();
        let define = |(name, (category, uses)): (String, (Category, Vec<Span>))| {
            self.lexicon.names.all[category].kind = NameKind::Written;
            Ruleless { name, uses, hint: hints.next().flatten() }
        };
        found.into_iter().map(define).collect()
    }

    fn undefined_names(&self) -> Vec<Diagnostic> {
        let mut undefined: Vec<_> =
            self.undefined.iter().filter(|(name, _)| !self.lexicon.names.is_excused(name)).collect();
        undefined.sort_by_key(|(_, (category, _))| *category);
        let error = |(index, (name, (_, uses))): (usize, (&String, &(Category, Vec<Span>)))| {
            let unshown = uses.len().saturating_sub(USES_SHOWN);
            Diagnostic::new(Code::UndefinedName, format!("{} has no rules and no words", quoted(name)))
                .at_each(uses.iter().take(USES_SHOWN), "")
                .notes_from((index < SUGGESTIONS).then(|| self.hint(name)))
                .notes_from(
                    (unshown > 0).then(|| format!("it is used in {}", counted(unshown, "more place"))),
                )
        };
        undefined.into_iter().enumerate().map(error).collect()
    }

    fn hint(&self, name: &str) -> String {
        let names = &self.lexicon.names;
        let list = names
            .all
            .iter()
            .find(|list| list.kind == NameKind::Implicit && list.span.text().starts_with('"'));
        if let Some(category) = names.written().find(|&category| bare_name(category) == name) {
            format!(
                "a word file has {}; declare its values, as in `feature Number = sg | pl;`",
                quoted(category)
            )
        } else if let Some(suggestion) = suggestion(name, names.written().chain(["Word"])) {
            suggestion
        } else if self.lexicon.alphabet.class_named(name).is_some() {
            format!("{} is a class of letters, which only patterns can use", quoted(name))
        } else if name == "file" {
            "word files are named in `dictionary`, as in `Noun = file(\"nouns.txt\");`".into()
        } else if ["ε", "eps", "epsilon", "empty"].contains(&name) {
            "write `()` for the empty sequence".into()
        } else if self.lexicon.words.has_word(name) || name.starts_with(char::is_lowercase) {
            format!("if this is a word, put it in quotes: `\"{name}\"`")
        } else if let Some(list) = list {
            format!(
                "`{}` has no categories; to give its words this one, write `{name} = file({});`",
                list.text,
                list.span.text()
            )
        } else if names.written().next().is_some() {
            format!("the names are {}", listed(names.written().map(quoted), "and"))
        } else {
            "give it words in `dictionary`, or rules in `grammar`".into()
        }
    }
}

fn merged(alternatives: Vec<Alternative>, repeats: &mut Vec<Repeat>) -> Vec<Alternative> {
    grammar::merged(alternatives, |first, again| repeats.push(Repeat { first: first.clone(), again }))
}
