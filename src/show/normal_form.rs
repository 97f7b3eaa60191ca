//! A spec's grammar in strict Chomsky normal form.

use std::borrow::Cow;

use rustc_hash::{FxHashMap, FxHashSet};
use unicode_normalization::char::is_combining_mark;

use super::strict::{Expansion, Strict};
use crate::diagnostic::Error;
use crate::dictionary::EntryId;
use crate::grammar::{Cnf, NameKind, Origin, Symbol};
use crate::limits::Limit;
use crate::spec::Spec;

/// Roughly what one alternative takes, once it is written out.
const ALTERNATIVE_BYTES: usize = 64;

/// One alternative of a rule in a [`NormalForm`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Production<'a> {
    /// Two names.
    Pair(&'a str, &'a str),
    /// One word, and its letters if they are not its own.
    Word(&'a str, Option<&'a str>),
    /// The empty sentence. Only the start symbol can have this.
    Empty,
}

/// A grammar in strict Chomsky normal form: each alternative is two names or one word, and no rule
/// uses the start symbol, which alone may be empty.
///
/// `Display` gives a spec that needs no other file and has the same solutions. Weights and
/// numbers of parses are not kept.
#[derive(Debug)]
pub struct NormalForm<'a> {
    pub(super) spec: &'a Spec,
    /// The start symbol comes first.
    rules: Vec<Rule>,
    has_empty_sentence: bool,
}

#[derive(Clone, Debug, Default)]
struct Rule {
    name: String,
    /// Indexes of rules.
    pairs: Vec<(usize, usize)>,
    /// With whether each needs its spelling written out.
    words: Vec<(EntryId, bool)>,
}

impl Spec {
    /// The grammar in strict Chomsky normal form.
    ///
    /// ```
    /// let spec = rcsc::Spec::parse(r#"pattern .{3}; grammar { S -> "a"+ "b"?; }"#)?;
    /// let strict = rcsc::Spec::parse(&spec.cnf()?.to_string())?;
    /// assert!(strict.verify("a a b")?.is_solution());
    /// # Ok::<(), rcsc::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If it passes the limit on memory: removing unit rules can square a grammar's size.
    pub fn cnf(&self) -> Result<NormalForm<'_>, Error> {
        let cnf = Cnf::new(&self.grammar, &self.dictionary);
        let (strict, mut names) = (Strict::new(&cnf), Names::new(self, &cnf));
        let mut entries = vec![Vec::new(); self.grammar.names.len()];
        self.dictionary.entries().for_each(|(id, entry)| entries[entry.category].push(id));

        // Each symbol, with the written name that it was first needed for.
        let mut symbols = vec![(cnf.start, cnf.start)];
        let (mut numbers, mut rules) = (FxHashMap::default(), Vec::new());
        let mut spare = self.limits.memory_bytes() / ALTERNATIVE_BYTES;
        while let Some(&(symbol, owner)) = symbols.get(rules.len()) {
            let Expansion { pairs, categories, work } = strict.expand(symbol);
            let mut number = |part: Symbol| {
                *numbers.entry(part).or_insert_with(|| {
                    symbols.push((part, if names.is_written(part) { part } else { owner }));
                    symbols.len() - 1
                })
            };
            let pairs: Vec<_> =
                pairs.into_iter().map(|(left, right)| (number(left), number(right))).collect();
            let words =
                self.distinct(categories.into_iter().flat_map(|category| &entries[category]).copied());
            let too_large = || {
                Limit::Memory
                    .refusal(&self.limits)
                    .at(self.start_span(), "in strict form, this grammar is larger than that")
            };
            spare = spare.checked_sub(work + pairs.len() + words.len()).ok_or_else(too_large)?;
            rules.push(Rule { name: String::new(), pairs, words });
        }
        for (index, (rule, &(symbol, owner))) in rules.iter_mut().zip(&symbols).enumerate() {
            let is_copy = index == 0 && numbers.contains_key(&symbol);
            rule.name = if is_copy { names.fresh("Start".into()) } else { names.of(symbol, owner) };
        }
        // A name needs a rule, even if it derives nothing.
        if cnf.rules.is_empty() {
            rules[0].pairs.push((1, 1));
            rules.push(Rule { name: names.fresh("Nothing".into()), ..rules[0].clone() });
        }
        Ok(NormalForm { spec: self, rules, has_empty_sentence: strict.has_empty_sentence() })
    }

    /// One entry for each word and spelling, with whether that differs from the word's own.
    fn distinct(&self, entries: impl Iterator<Item = EntryId>) -> Vec<(EntryId, bool)> {
        let (dictionary, mut seen, mut own) = (&self.dictionary, FxHashSet::default(), String::new());
        let entries =
            entries.filter(|&entry| seen.insert((dictionary.entry(entry).word, dictionary.letters(entry))));
        let with_spelling = |entry| {
            own.clear();
            let is_foreign = self.alphabet.spell(dictionary.word(entry), &mut own).is_err();
            (entry, is_foreign || own != dictionary.letters(entry))
        };
        entries.map(with_spelling).collect()
    }
}

impl NormalForm<'_> {
    /// The start symbol.
    pub fn start(&self) -> &str {
        &self.rules[0].name
    }

    /// Each name with its alternatives, from the start symbol outwards.
    pub fn rules(&self) -> impl ExactSizeIterator<Item = (&str, Vec<Production<'_>>)> {
        let dictionary = &self.spec.dictionary;
        self.rules.iter().enumerate().map(move |(index, rule)| {
            let pairs = rule
                .pairs
                .iter()
                .map(|&(left, right)| Production::Pair(&self.rules[left].name, &self.rules[right].name));
            let words = rule.words.iter().map(|&(entry, is_spelled)| {
                Production::Word(dictionary.word(entry), is_spelled.then(|| dictionary.letters(entry)))
            });
            let empty = (index == 0 && self.has_empty_sentence).then_some(Production::Empty);
            (rule.name.as_str(), pairs.chain(words).chain(empty).collect())
        })
    }
}

/// Keeps the spec's names, and makes up others that are like none of them.
struct Names<'a> {
    spec: &'a Spec,
    cnf: &'a Cnf,
    /// Each name that is taken, with how many have been made from it.
    taken: FxHashMap<String, usize>,
}

impl<'a> Names<'a> {
    fn new(spec: &'a Spec, cnf: &'a Cnf) -> Self {
        let written = spec.grammar.names.iter().filter(|name| name.kind == NameKind::Written);
        Self { spec, cnf, taken: written.map(|name| (name.text.clone(), 0)).collect() }
    }

    fn name(&self, symbol: Symbol) -> Option<(Cow<'a, str>, NameKind)> {
        let Origin::Name(category) = self.cnf.origins[symbol] else { return None };
        let grammar = &self.spec.grammar;
        let name = &grammar.names[category];
        // The normal form has no features, so `Noun[pl, acc]` becomes `Noun_pl_acc`.
        let (text, kind) = if name.kind == NameKind::AnyOf || grammar.family_of(category).is_some() {
            (name.text.replace(", ", "_").replace('[', "_").replace(']', "").into(), NameKind::AnyOf)
        } else {
            (Cow::from(&name.text), name.kind)
        };
        // A word, or a category from a word file, need not be fit for a name.
        let is_fit = text
            .starts_with(|first: char| first == '_' || first.is_alphabetic() && !is_combining_mark(first))
            && text
                .chars()
                .all(|part| part == '_' || part.is_ascii_digit() || pest::unicode::XID_CONTINUE(part));
        is_fit.then_some((text, kind))
    }

    fn is_written(&self, symbol: Symbol) -> bool {
        matches!(self.name(symbol), Some((_, NameKind::Written | NameKind::AnyOf)))
    }

    fn of(&mut self, symbol: Symbol, owner: Symbol) -> String {
        match self.name(symbol) {
            Some((text, NameKind::Written)) => text.into_owned(),
            Some((text, NameKind::Quoted)) => self.fresh(format!("_{text}")),
            Some((text, NameKind::Implicit | NameKind::AnyOf)) => self.fresh(text.into_owned()),
            None => self.fresh(self.name(owner).map_or("Part".into(), |(text, _)| text.into_owned())),
        }
    }

    /// The stem itself if it is free, and otherwise the stem with a number.
    fn fresh(&mut self, stem: String) -> String {
        let mut name = stem.clone();
        while self.taken.contains_key(&name) {
            let count = self.taken.entry(stem.clone()).or_default();
            *count += 1;
            name = format!("{stem}_{count}");
        }
        self.taken.insert(name.clone(), 0);
        name
    }
}
