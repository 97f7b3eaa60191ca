//! Resolves the names in grammar rules, and finds the start symbol.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::inherit::settle;
use super::warnings::Repeat;
use super::words::Lexicon;
use crate::diagnostic::wording::{counted, listed, quoted, suggestion};
use crate::diagnostic::{Code, Diagnostic};
use crate::dictionary::Category;
use crate::grammar::{Alternative, Item, ItemKind, NameKind};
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
}

/// Adds every rule to its name, and finds the start symbol.
pub(super) fn resolve(
    modules: &Modules,
    start: Option<&ast::Name>,
    source: &Arc<Source>,
    lexicon: &mut Lexicon,
    diagnostics: &mut Vec<Diagnostic>,
) -> Rules {
    let mut resolver = Resolver { lexicon, undefined: FxHashMap::default(), repeats: Vec::new() };
    modules.files().flat_map(|file| &file.productions).for_each(|production| resolver.production(production));
    for name in &mut resolver.lexicon.names.all {
        name.alternatives = merged(std::mem::take(&mut name.alternatives), &mut resolver.repeats);
    }
    diagnostics.extend(modules.files().filter_map(repeated_start));
    let own_start =
        written_start(modules, &mut Vec::new()).and_then(|name| resolver.lexicon.names.get(&name.value));
    let start = match start.or_else(|| written_start(modules, diagnostics)) {
        Some(name) => resolver.name(&name.value, &name.span),
        None => resolver.any_sentence(&source.span(0..0)),
    };
    diagnostics.extend(resolver.undefined_names());
    Rules { start, own_start, repeats: resolver.repeats }
}

fn repeated_start(file: &ast::File) -> Option<Diagnostic> {
    let first = &file.starts.first()?.name;
    let other = file.starts.iter().map(|start| &start.name).find(|other| other.value != first.value)?;
    Some(
        Diagnostic::new(Code::DuplicateDefinition, "a grammar has one start symbol")
            .at(&other.span, "this is the second")
            .at(&first.span, "this is the first"),
    )
}

/// An explicit `start` anywhere outranks every first rule.
fn written_start<'a>(modules: &'a Modules, diagnostics: &mut Vec<Diagnostic>) -> Option<&'a ast::Name> {
    let agree = |first: &ast::Name, second: &ast::Name| first.value == second.value;
    let first_rule =
        |module: &'a Module| module.file.productions.first().map(|production| &production.head.name);
    let explicit =
        settle(modules, |module| module.file.starts.first().map(|start| &start.name), |_| None, agree);
    match explicit.or_else(|| settle(modules, |_| None, first_rule, agree))? {
        Ok(claim) => Some(claim.value),
        Err([first, second]) => {
            diagnostics.push(
                Diagnostic::new(Code::ImportConflict, "two imports have different start symbols")
                    .at_each(second.import, &format!("this starts at {}", quoted(&second.value.value)))
                    .at_each(first.import, &format!("this starts at {}", quoted(&first.value.value)))
                    .note(format!("choose with a line such as `grammar {{ start {}; }}`", first.value.value)),
            );
            Some(first.value)
        }
    }
}

struct Resolver<'a, 'b> {
    lexicon: &'a mut Lexicon<'b>,
    /// Each undefined name, with a stand-in and the places that use it.
    undefined: FxHashMap<String, (Category, Vec<Span>)>,
    repeats: Vec<Repeat>,
}

impl Resolver<'_, '_> {
    fn production(&mut self, production: &ast::Production) {
        let head = self.name(&production.head.name.value, &production.head.span);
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
            ast::ItemKind::Name(name) => ItemKind::Name(self.name(&name.name.value, &written.span)),
            ast::ItemKind::Word(word) => ItemKind::Name(self.lexicon.quoted(word)),
            ast::ItemKind::Group(alternatives) => {
                let alternatives = alternatives.iter().map(|inner| self.alternative(inner)).collect();
                ItemKind::Group(merged(alternatives, &mut self.repeats))
            }
            ast::ItemKind::Repeat(inner, bounds) => ItemKind::Repeat(self.item(inner).into(), *bounds),
        };
        Spanned::new(kind, written.span.clone())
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
        if let Some(suggestion) = suggestion(name, names.written().chain(["Word"])) {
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

/// Keeps the first of alternatives that are written alike, with the weight of them all.
fn merged(alternatives: Vec<Alternative>, repeats: &mut Vec<Repeat>) -> Vec<Alternative> {
    if alternatives.len() < 2 {
        return alternatives;
    }
    let mut kept: Vec<Alternative> = Vec::new();
    let mut seen = FxHashMap::default();
    for alternative in alternatives {
        let mut tokens = Vec::new();
        alternative.items.iter().for_each(|item| spell_out(item, &mut tokens));
        match *seen.entry(tokens).or_insert(kept.len()) {
            index if index == kept.len() => kept.push(alternative),
            index => {
                kept[index].weight += alternative.weight;
                repeats.push(Repeat { first: kept[index].span.clone(), again: alternative.span });
            }
        }
    }
    kept
}

/// An item without its spans, for comparing.
#[derive(PartialEq, Eq, Hash)]
enum Token {
    Name(Category),
    Group { alternatives: usize },
    Alternative { items: usize, weight_bits: u64 },
    Repeat(Bounds),
}

fn spell_out(item: &Item, tokens: &mut Vec<Token>) {
    match &item.value {
        ItemKind::Name(category) => tokens.push(Token::Name(*category)),
        ItemKind::Repeat(inner, bounds) => {
            tokens.push(Token::Repeat(*bounds));
            spell_out(inner, tokens);
        }
        ItemKind::Group(alternatives) => {
            tokens.push(Token::Group { alternatives: alternatives.len() });
            for alternative in alternatives {
                tokens.push(Token::Alternative {
                    items: alternative.items.len(),
                    weight_bits: alternative.weight.to_bits(),
                });
                alternative.items.iter().for_each(|item| spell_out(item, tokens));
            }
        }
    }
}
