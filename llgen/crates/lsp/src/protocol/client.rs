//! The handshake: what the editor can do, and what the server offers.

use lsp_types as lsp;
use serde_json::Value;

use llgen_model::grammar::HIGHLIGHT_KINDS;

use crate::document::Encoding;
use crate::service::Service;

/// The capabilities of the editor that change an answer.
#[derive(Clone, Copy, Default)]
pub struct Client {
    pub encoding: Encoding,
    pub shows_markdown: bool,
    pub shows_related_places: bool,
    /// Without these two, it knows only the 18 kinds of the protocol's first version.
    pub takes_any_completion_kind: bool,
    pub takes_any_symbol_kind: bool,
    pub nests_symbols: bool,
    pub prepares_renames: bool,
    pub takes_action_literals: bool,
    pub refreshes_highlights: bool,
}

impl Client {
    /// Reads only what it needs, so that an editor's quirk elsewhere in `params` does no harm.
    pub fn new(params: &Value) -> Self {
        let get = |path: &str| params["capabilities"].pointer(path).unwrap_or(&Value::Null);
        let list = |path| get(path).as_array().into_iter().flatten();
        let encoding = list("/general/positionEncodings").find_map(|name| match name.as_str()? {
            "utf-8" => Some(Encoding::Utf8),
            "utf-16" => Some(Encoding::Utf16),
            "utf-32" => Some(Encoding::Utf32),
            _ => None,
        });
        let has = |path| get(path) == true;
        Self {
            encoding: encoding.unwrap_or_default(),
            shows_markdown: list("/textDocument/hover/contentFormat").any(|f| f == "markdown"),
            shows_related_places: has("/textDocument/publishDiagnostics/relatedInformation"),
            takes_any_completion_kind: get("/textDocument/completion/completionItemKind/valueSet")
                .is_array(),
            takes_any_symbol_kind: get("/textDocument/documentSymbol/symbolKind/valueSet")
                .is_array(),
            nests_symbols: has("/textDocument/documentSymbol/hierarchicalDocumentSymbolSupport"),
            prepares_renames: has("/textDocument/rename/prepareSupport"),
            takes_action_literals: !get("/textDocument/codeAction/codeActionLiteralSupport")
                .is_null(),
            refreshes_highlights: has("/workspace/semanticTokens/refreshSupport"),
        }
    }

    pub fn offer(&self, service: &dyn Service) -> lsp::InitializeResult {
        let sync = lsp::TextDocumentSyncOptions {
            open_close: Some(true),
            change: Some(lsp::TextDocumentSyncKind::Incremental),
            save: Some(true.into()),
            ..Default::default()
        };
        let highlights = lsp::SemanticTokensOptions {
            legend: lsp::SemanticTokensLegend {
                token_types: HIGHLIGHT_KINDS.map(String::from).into(),
                token_modifiers: Vec::new(),
            },
            full: Some(true.into()),
            ..Default::default()
        };
        let mut capabilities = lsp::ServerCapabilities {
            position_encoding: Some(match self.encoding {
                Encoding::Utf8 => lsp::PositionEncodingKind::UTF8,
                Encoding::Utf16 => lsp::PositionEncodingKind::UTF16,
                Encoding::Utf32 => lsp::PositionEncodingKind::UTF32,
            }),
            text_document_sync: Some(sync.into()),
            completion_provider: Some(lsp::CompletionOptions::default()),
            semantic_tokens_provider: Some(highlights.into()),
            document_symbol_provider: Some(true.into()),
            ..Default::default()
        };
        if service.navigation().is_some() {
            let with_preparation = lsp::RenameOptions {
                prepare_provider: Some(true),
                ..Default::default()
            };
            capabilities.hover_provider = Some(true.into());
            capabilities.definition_provider = Some(true.into());
            capabilities.references_provider = Some(true.into());
            capabilities.code_action_provider = Some(self.takes_action_literals.into());
            capabilities.rename_provider = Some(match self.prepares_renames {
                true => with_preparation.into(),
                false => true.into(),
            });
        }
        if service.structure().is_some() {
            capabilities.folding_range_provider = Some(true.into());
            capabilities.selection_range_provider = Some(true.into());
        }
        let server_info = Some(lsp::ServerInfo {
            name: "llgen".to_owned(),
            version: Some(env!("CARGO_PKG_VERSION").to_owned()),
        });
        lsp::InitializeResult {
            capabilities,
            server_info,
        }
    }
}
