//! Answers each request about a document by asking the service.

use std::rc::Rc;

use lsp_server::ErrorCode;
use lsp_types::{self as lsp, LspRequestMethod as Method, Request};
use serde_json::Value;

use super::client::Client;
use super::convert::folding_range;
use crate::document::Document;
use crate::files::Files;
use crate::service::{Navigation, Service, Structure};

/// Why a request has no result.
pub struct Refusal {
    pub code: ErrorCode,
    pub reason: String,
}

impl Refusal {
    pub fn new(code: ErrorCode, reason: impl Into<String>) -> Self {
        let reason = reason.into();
        Self { code, reason }
    }
}

type Answer<R> = Result<<R as Request>::Result, Refusal>;

pub struct Requests<'a> {
    pub service: &'a dyn Service,
    pub files: &'a Files,
    pub client: &'a Client,
}

impl Requests<'_> {
    pub fn answer(&self, method: &str, params: Value) -> Result<Value, Refusal> {
        let service = self.service;
        match (
            Method::from(method),
            service.navigation(),
            service.structure(),
        ) {
            (Method::TextDocumentCompletion, ..) => {
                typed::<lsp::CompletionRequest>(params, |p| self.completion(p))
            }
            (Method::TextDocumentSemanticTokensFull, ..) => {
                typed::<lsp::SemanticTokensRequest>(params, |p| self.semantic_tokens(p))
            }
            (Method::TextDocumentDocumentSymbol, ..) => {
                typed::<lsp::DocumentSymbolRequest>(params, |p| self.symbols(p))
            }
            (Method::TextDocumentHover, Some(names), _) => {
                typed::<lsp::HoverRequest>(params, |p| self.hover(names, p))
            }
            (Method::TextDocumentDefinition, Some(names), _) => {
                typed::<lsp::DefinitionRequest>(params, |p| self.definition(names, p))
            }
            (Method::TextDocumentReferences, Some(names), _) => {
                typed::<lsp::ReferencesRequest>(params, |p| self.references(names, p))
            }
            (Method::TextDocumentPrepareRename, Some(names), _) => {
                typed::<lsp::PrepareRenameRequest>(params, |p| self.prepare_rename(names, p))
            }
            (Method::TextDocumentRename, Some(names), _) => {
                typed::<lsp::RenameRequest>(params, |p| self.rename(names, p))
            }
            (Method::TextDocumentCodeAction, Some(names), _) => {
                typed::<lsp::CodeActionRequest>(params, |p| self.code_actions(names, p))
            }
            (Method::TextDocumentFoldingRange, _, Some(tree)) => {
                typed::<lsp::FoldingRangeRequest>(params, |p| self.folding_ranges(tree, p))
            }
            (Method::TextDocumentSelectionRange, _, Some(tree)) => {
                typed::<lsp::SelectionRangeRequest>(params, |p| self.selection_ranges(tree, p))
            }
            _ => Err(Refusal::new(
                ErrorCode::MethodNotFound,
                format!("this server has no method `{method}`"),
            )),
        }
    }

    fn document(&self, id: &lsp::TextDocumentIdentifier) -> Result<&Rc<Document>, Refusal> {
        let name = &id.uri.0;
        let closed = || Refusal::new(ErrorCode::RequestFailed, format!("`{name}` is not open"));
        self.files.get(name).ok_or_else(closed)
    }

    fn at(&self, at: &lsp::TextDocumentPositionParams) -> Result<(&Rc<Document>, usize), Refusal> {
        let document = self.document(&at.text_document)?;
        Ok((document, self.client.offset(document, at.position)))
    }

    fn completion(&self, params: lsp::CompletionParams) -> Answer<lsp::CompletionRequest> {
        let (document, offset) = self.at(&params.text_document_position_params)?;
        let all = self.service.completions(document, offset).into_iter();
        let items =
            all.filter_map(|completion| self.client.completion(document, offset, completion));
        Ok(Some(Vec::from_iter(items).into()))
    }

    fn semantic_tokens(
        &self,
        params: lsp::SemanticTokensParams,
    ) -> Answer<lsp::SemanticTokensRequest> {
        let document = self.document(&params.text_document)?;
        let highlights = self.service.highlights(document);
        Ok(Some(self.client.semantic_tokens(document, &highlights)))
    }

    fn symbols(&self, params: lsp::DocumentSymbolParams) -> Answer<lsp::DocumentSymbolRequest> {
        let document = self.document(&params.text_document)?;
        Ok(Some(
            self.client
                .symbols(document, self.service.outline(document)),
        ))
    }

    fn hover(&self, names: &dyn Navigation, params: lsp::HoverParams) -> Answer<lsp::HoverRequest> {
        let (document, offset) = self.at(&params.text_document_position_params)?;
        let hover = names.hover(document, offset);
        Ok(hover.map(|hover| self.client.hover(document, hover)))
    }

    fn definition(
        &self,
        names: &dyn Navigation,
        params: lsp::DefinitionParams,
    ) -> Answer<lsp::DefinitionRequest> {
        let (document, offset) = self.at(&params.text_document_position_params)?;
        let all = names.definitions(document, offset);
        let locations = Vec::from_iter(all.iter().map(|at| self.client.location(at)));
        Ok(Some(lsp::Definition::from(locations).into()))
    }

    fn references(
        &self,
        names: &dyn Navigation,
        params: lsp::ReferenceParams,
    ) -> Answer<lsp::ReferencesRequest> {
        let (document, offset) = self.at(&params.text_document_position_params)?;
        let all = names.references(self.files, document, offset).into_iter();
        let wanted = all.filter(|found| params.context.include_declaration || !found.is_definition);
        Ok(Some(
            wanted
                .map(|found| self.client.location(&found.location))
                .collect(),
        ))
    }

    fn prepare_rename(
        &self,
        names: &dyn Navigation,
        params: lsp::PrepareRenameParams,
    ) -> Answer<lsp::PrepareRenameRequest> {
        let (document, offset) = self.at(&params.text_document_position_params)?;
        let name = names.renamable(document, offset);
        Ok(name.map(|name| self.client.range(document, &name).into()))
    }

    fn rename(
        &self,
        names: &dyn Navigation,
        params: lsp::RenameParams,
    ) -> Answer<lsp::RenameRequest> {
        let (document, offset) = self.at(&params.text_document_position_params)?;
        match names.rename(self.files, document, offset, &params.new_name) {
            Ok(edits) => Ok(Some(self.client.workspace_edit(&edits))),
            Err(reason) => Err(Refusal::new(ErrorCode::RequestFailed, reason)),
        }
    }

    fn code_actions(
        &self,
        names: &dyn Navigation,
        params: lsp::CodeActionParams,
    ) -> Answer<lsp::CodeActionRequest> {
        use lsp::CodeActionKind::{Empty, QuickFix};
        let (client, document) = (self.client, self.document(&params.text_document)?);
        let only = params.context.only;
        if only.is_some_and(|kinds| !kinds.contains(&QuickFix) && !kinds.contains(&Empty)) {
            return Ok(Some(Vec::new()));
        }
        // Some editors send the diagnostics of the whole line, and mean those too.
        let ranges = params.context.diagnostics.iter().map(|shown| shown.range);
        let ranges = ranges.chain([params.range]);
        let ranges = Vec::from_iter(ranges.map(|range| client.offsets(document, range)));
        let actions = names
            .fixes(document, &ranges)
            .into_iter()
            .map(|fix| lsp::CodeAction {
                kind: Some(QuickFix),
                diagnostics: Some(vec![client.diagnostic(&fix.problem)]),
                edit: Some(client.workspace_edit(&fix.edits)),
                title: fix.title,
                ..Default::default()
            });
        Ok(Some(actions.map(Into::into).collect()))
    }

    fn folding_ranges(
        &self,
        tree: &dyn Structure,
        params: lsp::FoldingRangeParams,
    ) -> Answer<lsp::FoldingRangeRequest> {
        let folds = tree.folds(self.document(&params.text_document)?);
        Ok(Some(folds.into_iter().map(folding_range).collect()))
    }

    fn selection_ranges(
        &self,
        tree: &dyn Structure,
        params: lsp::SelectionRangeParams,
    ) -> Answer<lsp::SelectionRangeRequest> {
        let (client, document) = (self.client, self.document(&params.text_document)?);
        let offsets = params
            .positions
            .iter()
            .map(|&at| client.offset(document, at));
        let chains =
            offsets.map(|at| client.selection(document, at, &tree.selections(document, at)));
        Ok(Some(chains.collect()))
    }
}

/// Runs `handler` on the parameters of the request `R`, and turns its result into JSON.
fn typed<R: Request>(
    params: Value,
    handler: impl FnOnce(R::Params) -> Answer<R>,
) -> Result<Value, Refusal> {
    let params = serde_json::from_value(params)
        .map_err(|cause| Refusal::new(ErrorCode::InvalidParams, cause.to_string()))?;
    serde_json::to_value(handler(params)?)
        .map_err(|cause| Refusal::new(ErrorCode::InternalError, cause.to_string()))
}
