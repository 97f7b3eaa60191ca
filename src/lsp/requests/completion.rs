//! What could be written at the cursor.

use std::collections::BTreeSet;
use std::path::Path;

use lsp_types::{CompletionItem, CompletionItemKind, Documentation, TextEdit};
use serde_json::json;

use super::glossary::{Term, labels_of, term};
use super::{Answer, Question};
use crate::alphabet::Class;
use crate::load::{Files, bundled_modules};
use crate::load::{is_nltk, is_spec_file};
use crate::lsp::reading::{Kind, Project, Slot, TokenKind, View, is_name_part};
use crate::syntax::FUNCTIONS;

pub(super) fn complete(question: &Question) -> Answer {
    let (view, offset) = (&question.view, question.offset()?);
    let (slot, replaced) = view.layout().slot_at(offset);
    // `[`, `"` and `/` ask for a list wherever they are typed.
    let is_unasked = question.params["context"]["triggerKind"] == 2;
    let mut items = match slot {
        Slot::Path(keyword, folders) => paths(view, keyword, folders),
        Slot::Symbol(Kind::Value, _) => symbols(view, Kind::Value, &[]),
        Slot::Nothing => Vec::new(),
        _ if is_unasked => Vec::new(),
        Slot::Keyword(keywords) => keywords.iter().map(|word| keyword(word)).collect(),
        Slot::Symbol(kind, keywords) => symbols(view, kind, keywords),
        Slot::Module => {
            bundled_modules().map(|name| item(name, CompletionItemKind::MODULE, "bundled module")).collect()
        }
        Slot::Argument(function, given) => {
            let label = |label| CompletionItem {
                kind: Some(CompletionItemKind::PROPERTY),
                insert_text: Some(format!("{label}: ")),
                ..keyword(label)
            };
            let labels = labels_of(function).filter(|label| !given.contains(label)).map(label);
            let takes_pattern = matches!(function, "partition" | "word");
            labels
                .chain(takes_pattern.then(|| symbols(view, Kind::Class, &FUNCTIONS)).into_iter().flatten())
                .collect()
        }
    };
    let range = view.lines.range(&replaced);
    for item in &mut items {
        let text = item.insert_text.take().unwrap_or_else(|| item.label.clone());
        item.text_edit = Some(TextEdit::new(range, text).into());
    }
    Ok(json!(items))
}

fn item(label: &str, kind: CompletionItemKind, detail: &str) -> CompletionItem {
    CompletionItem { kind: Some(kind), ..CompletionItem::new_simple(label.into(), detail.into()) }
}

fn keyword(word: &str) -> CompletionItem {
    let (example, meaning) = term(word).map_or(("", ""), |Term(_, example, meaning)| (example, meaning));
    let kind =
        if FUNCTIONS.contains(&word) { CompletionItemKind::FUNCTION } else { CompletionItemKind::KEYWORD };
    CompletionItem { documentation: Some(Documentation::String(meaning.into())), ..item(word, kind, example) }
}

fn symbols(view: &View, kind: Kind, keywords: &[&str]) -> Vec<CompletionItem> {
    let project = Project::of(view);
    let mut items = match kind {
        Kind::Class => {
            let class = |class: &Class| {
                item(
                    &class.name,
                    CompletionItemKind::CLASS,
                    &String::from_iter(class.letters.iter().take(60)),
                )
            };
            project.alphabet().classes().iter().map(class).collect()
        }
        Kind::Name => names(&project, view),
        Kind::Value => values(&project),
    };
    items.extend(keywords.iter().map(|word| keyword(word)));
    let mut seen = BTreeSet::new();
    items.retain(|item| seen.insert(item.label.clone()));
    items
}

fn names(project: &Project, view: &View) -> Vec<CompletionItem> {
    let productions = project.modules.files().flat_map(|file| &file.productions);
    let rules = productions.map(|rule| item(&rule.head.name.value, CompletionItemKind::FUNCTION, "rule"));
    // The rule that is being typed does not parse yet, and may well refer to itself.
    let layout = view.layout();
    let items = layout.statements_of("grammar").flat_map(|block| block.items());
    let heads = items.filter(|item| item.iter().skip(1).any(|token| token.text == "->")).map(|item| item[0]);
    let unparsed = heads.filter(|head| head.kind == TokenKind::Name);
    let unparsed = unparsed.map(|head| item(head.text, CompletionItemKind::FUNCTION, "rule"));
    let defined = project.all(Kind::Name).into_iter().filter(|found| found.is_definition);
    let categories = defined.map(|found| item(&found.name, CompletionItemKind::CONSTANT, "category"));
    // Word files and NLTK grammars can have names that a spec cannot write.
    rules.chain(unparsed).chain(categories).filter(|item| item.label.chars().all(is_name_part)).collect()
}

fn values(project: &Project) -> Vec<CompletionItem> {
    let mut items = Vec::new();
    for feature in project.modules.files().flat_map(|file| &file.features) {
        let values: Vec<&str> = feature.values.iter().map(|value| value.value.as_str()).collect();
        let name = &feature.name.value;
        items.push(item(name, CompletionItemKind::ENUM, &values.join(" | ")));
        items.extend(values.iter().map(|value| item(value, CompletionItemKind::ENUM_MEMBER, name)));
    }
    items
}

fn paths(view: &View, keyword: &str, folders: &str) -> Vec<CompletionItem> {
    let folder = view.document.path.with_file_name("").join(folders);
    let is_grammar = |path: &Path| is_spec_file(path) || is_nltk(path);
    let mut names = view.workspace.names_in(&folder);
    names.sort();
    let offer = |name: &String| match folder.join(name) {
        path if name.starts_with('.') || name.contains(['"', '\\']) || path == view.document.path => None,
        path if path.is_dir() => Some(item(&format!("{name}/"), CompletionItemKind::FOLDER, "folder")),
        path => {
            (is_grammar(&path) == (keyword == "use")).then(|| item(name, CompletionItemKind::FILE, "file"))
        }
    };
    names.iter().filter_map(offer).collect()
}
