//! What the editor can do, and what the server tells it that it can.

use lsp_types::{
    CodeActionKind, CodeActionOptions, CodeLensOptions, CompletionOptions, OneOf, RenameOptions,
    ServerCapabilities, TextDocumentSyncKind, TextDocumentSyncOptions,
};
use serde_json::{Value, json};

#[derive(Clone, Copy, Default)]
pub(super) struct Client {
    pub reads_markdown: bool,
    pub nests_symbols: bool,
    pub refreshes_lenses: bool,
    pub refreshes_hints: bool,
}

impl Client {
    /// Only what is needed is read, so that no oddity elsewhere in a client's list can fail.
    pub fn new(capabilities: &Value) -> Self {
        let has = |pointer| capabilities.pointer(pointer) == Some(&Value::Bool(true));
        let formats = capabilities.pointer("/textDocument/hover/contentFormat").and_then(Value::as_array);
        Self {
            reads_markdown: formats.is_some_and(|formats| formats.contains(&"markdown".into())),
            nests_symbols: has("/textDocument/documentSymbol/hierarchicalDocumentSymbolSupport"),
            refreshes_lenses: has("/workspace/codeLens/refreshSupport"),
            refreshes_hints: has("/workspace/inlayHint/refreshSupport"),
        }
    }

    /// The result of `initialize`.
    pub fn greeting(self) -> Value {
        let sync = TextDocumentSyncOptions {
            open_close: Some(true),
            change: Some(TextDocumentSyncKind::FULL),
            save: Some(lsp_types::TextDocumentSyncSaveOptions::Supported(true)),
            ..Default::default()
        };
        let fixes = CodeActionOptions {
            code_action_kinds: Some(vec![CodeActionKind::QUICKFIX]),
            ..Default::default()
        };
        let capabilities = ServerCapabilities {
            text_document_sync: Some(sync.into()),
            hover_provider: Some(true.into()),
            definition_provider: Some(OneOf::Left(true)),
            references_provider: Some(OneOf::Left(true)),
            document_highlight_provider: Some(OneOf::Left(true)),
            document_symbol_provider: Some(OneOf::Left(true)),
            document_formatting_provider: Some(OneOf::Left(true)),
            rename_provider: Some(OneOf::Right(RenameOptions {
                prepare_provider: Some(true),
                work_done_progress_options: Default::default(),
            })),
            completion_provider: Some(CompletionOptions {
                trigger_characters: Some(["[", "\"", "/"].map(String::from).into()),
                ..Default::default()
            }),
            code_action_provider: Some(fixes.into()),
            code_lens_provider: Some(CodeLensOptions { resolve_provider: Some(false) }),
            // The hint says what the lens does, so an editor that keeps lenses fresh needs no hint.
            inlay_hint_provider: (!self.refreshes_lenses).then_some(OneOf::Left(true)),
            ..Default::default()
        };
        json!({
            "capabilities": capabilities,
            "serverInfo": {"name": "rcsc", "version": env!("CARGO_PKG_VERSION")},
        })
    }
}
