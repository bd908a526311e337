//! A service's answers in the types of the protocol, and positions both ways.

use std::collections::HashMap;
use std::ops::Range;

use lsp_types as lsp;

use llgen_model::diagnostic::Severity;
use llgen_model::grammar::{HIGHLIGHT_KINDS, OUTLINE_KINDS};

use super::client::Client;
use super::uri;
use crate::document::{Document, Position};
use crate::service::{
    Block, Completion, CompletionKind, Edit, Fold, Highlighted, Hover, Location, OutlineEntry,
    Problem,
};

/// How deep symbols and selections nest in an answer. JSON readers refuse much deeper values.
const NESTING: usize = 48;

impl Client {
    pub fn offset(&self, document: &Document, position: lsp::Position) -> usize {
        let (line, column) = (position.line as usize, position.character as usize);
        document.offset(Position { line, column }, self.encoding)
    }

    pub fn offsets(&self, document: &Document, range: lsp::Range) -> Range<usize> {
        let [start, end] = [range.start, range.end].map(|at| self.offset(document, at));
        start.min(end)..start.max(end)
    }

    pub fn range(&self, document: &Document, range: &Range<usize>) -> lsp::Range {
        let [start, end] = [range.start, range.end].map(|offset| {
            let Position { line, column } = document.position(offset, self.encoding);
            lsp::Position::new(line as u32, column as u32)
        });
        lsp::Range { start, end }
    }

    pub fn location(&self, Location { document, range }: &Location) -> lsp::Location {
        lsp::Location::new(uri::of(document), self.range(document, range))
    }

    pub fn diagnostic(&self, problem: &Problem) -> lsp::Diagnostic {
        let related = problem.related.iter().map(|(location, message)| {
            lsp::DiagnosticRelatedInformation::new(self.location(location), message.clone())
        });
        lsp::Diagnostic {
            range: self.range(&problem.location.document, &problem.location.range),
            severity: Some(match problem.severity {
                Severity::Error => lsp::DiagnosticSeverity::Error,
                Severity::Warning => lsp::DiagnosticSeverity::Warning,
            }),
            code: problem.code.map(|code| lsp::Code::String(code.to_owned())),
            source: Some("llgen".to_owned()),
            message: lsp::Message::String(problem.message.clone()),
            related_information: (self.shows_related_places && !problem.related.is_empty())
                .then(|| related.collect()),
            ..Default::default()
        }
    }

    pub fn workspace_edit(&self, edits: &[Edit]) -> lsp::WorkspaceEdit {
        let mut changes: HashMap<_, Vec<_>> = HashMap::new();
        for Edit { location, text } in edits {
            let lsp::Location { uri, range } = self.location(location);
            let text = text.replace('\n', location.document.line_end());
            (changes.entry(uri).or_default()).push(lsp::TextEdit::new(range, text));
        }
        lsp::WorkspaceEdit {
            changes: Some(changes),
            ..Default::default()
        }
    }

    /// The edit of a completion must lie within the line of the `cursor`. One that would begin on an
    /// earlier line is left out, and one that would end on a later line ends at the cursor.
    pub fn completion(
        &self,
        document: &Document,
        cursor: usize,
        completion: Completion,
    ) -> Option<lsp::CompletionItem> {
        use lsp::CompletionItemKind as Kind;
        let Range { start, end } = completion.replaces;
        let is_in_line = |offset| document.line(offset) == document.line(cursor);
        let end = if is_in_line(end) { end } else { cursor };
        let range = is_in_line(start).then(|| self.range(document, &(start..end)))?;
        let (kind, older_kind) = match completion.kind {
            CompletionKind::Keyword => (Kind::Keyword, Kind::Keyword),
            CompletionKind::Punctuation => (Kind::Operator, Kind::Text),
            CompletionKind::Rule => (Kind::Function, Kind::Function),
            CompletionKind::Token => (Kind::Constant, Kind::Value),
            CompletionKind::Parameter => (Kind::TypeParameter, Kind::Variable),
            CompletionKind::Flag => (Kind::Property, Kind::Property),
            CompletionKind::Variant => (Kind::EnumMember, Kind::Enum),
        };
        Some(lsp::CompletionItem {
            text_edit: Some(lsp::TextEdit::new(range, completion.text.clone()).into()),
            label: completion.text,
            kind: Some(if self.takes_any_completion_kind {
                kind
            } else {
                older_kind
            }),
            ..Default::default()
        })
    }

    fn symbol_kind(&self, kind: &str) -> lsp::SymbolKind {
        let known = match kind {
            _ if self.takes_any_symbol_kind => kind,
            "object" | "struct" | "typeParameter" => "class",
            "key" | "event" => "property",
            "null" | "enumMember" => "constant",
            "operator" => "function",
            _ => kind,
        };
        (index_in(&OUTLINE_KINDS, known) + 1).into()
    }

    pub fn hover(&self, document: &Document, hover: Hover) -> lsp::Hover {
        let (kind, show): (_, fn(Block) -> String) = match self.shows_markdown {
            true => (lsp::MarkupKind::Markdown, fenced),
            false => (lsp::MarkupKind::PlainText, |block| block.text),
        };
        let value = Vec::from_iter(hover.blocks.into_iter().map(show)).join("\n\n");
        lsp::Hover {
            contents: lsp::MarkupContent { kind, value }.into(),
            range: Some(self.range(document, &hover.range)),
        }
    }

    /// Each token is relative to the one before it. Not every editor takes one that spans lines, so
    /// such a highlight is cut at the line ends.
    pub fn semantic_tokens(&self, document: &Document, all: &[Highlighted]) -> lsp::SemanticTokens {
        let mut data = Vec::new();
        let mut previous = Position { line: 0, column: 0 };
        for Highlighted { range, kind } in all {
            let mut start = range.start;
            for piece in document.text[range.clone()].split(['\r', '\n']) {
                if !piece.is_empty() {
                    let at = document.position(start, self.encoding);
                    let origin = if at.line == previous.line {
                        previous.column
                    } else {
                        0
                    };
                    data.push(lsp::SemanticToken {
                        delta_line: (at.line - previous.line) as u32,
                        delta_start: (at.column - origin) as u32,
                        length: self.encoding.length(piece) as u32,
                        token_type: index_in(&HIGHLIGHT_KINDS, kind),
                        token_modifiers_bitset: 0,
                    });
                    previous = at;
                }
                start += piece.len() + 1;
            }
        }
        lsp::SemanticTokens {
            result_id: None,
            data,
        }
    }

    #[expect(
        deprecated,
        reason = "these types cannot be made without the field `deprecated`"
    )]
    pub fn symbols(
        &self,
        document: &Document,
        entries: Vec<OutlineEntry>,
    ) -> lsp::DocumentSymbolResponse {
        let symbols = entries.into_iter().map(|entry| lsp::DocumentSymbol {
            name: entry.name,
            detail: None,
            kind: self.symbol_kind(entry.kind),
            tags: None,
            deprecated: None,
            range: self.range(document, &entry.extent),
            selection_range: self.range(document, &entry.name_range),
            children: None,
        });
        if self.nests_symbols {
            return nested(symbols).into();
        }
        let flat = symbols.map(|symbol| lsp::SymbolInformation {
            deprecated: None,
            location: lsp::Location::new(uri::of(document), symbol.range),
            base_symbol_information: lsp::BaseSymbolInformation::new(
                symbol.name,
                symbol.kind,
                None,
                None,
            ),
        });
        Vec::from_iter(flat).into()
    }

    /// A chain of the innermost `ranges`, or the empty range at `offset` if there are none.
    pub fn selection(
        &self,
        document: &Document,
        offset: usize,
        ranges: &[Range<usize>],
    ) -> lsp::SelectionRange {
        let link = |parent: Option<lsp::SelectionRange>, range: &Range<usize>| {
            lsp::SelectionRange::new(self.range(document, range), parent.map(Box::new))
        };
        let outermost_first = ranges.iter().take(NESTING).rev();
        let chain = outermost_first.fold(None, |parent, range| Some(link(parent, range)));
        chain.unwrap_or_else(|| link(None, &(offset..offset)))
    }
}

pub fn folding_range(fold: Fold) -> lsp::FoldingRange {
    lsp::FoldingRange {
        start_line: fold.first_line as u32,
        end_line: fold.last_line as u32,
        kind: fold.is_comment.then_some(lsp::FoldingRangeKind::Comment),
        ..Default::default()
    }
}

/// Makes each symbol a child of the last one whose range holds it.
fn nested(symbols: impl Iterator<Item = lsp::DocumentSymbol>) -> Vec<lsp::DocumentSymbol> {
    let mut roots = Vec::new();
    for symbol in symbols {
        let holds = |last: &lsp::DocumentSymbol| symbol.range.end <= last.range.end;
        let mut siblings = &mut roots;
        for _ in 1..NESTING {
            if !siblings.last().is_some_and(holds) {
                break;
            }
            let last = siblings.len() - 1;
            siblings = siblings[last].children.get_or_insert_default();
        }
        siblings.push(symbol);
    }
    roots
}

/// A code block whose fence is longer than any run of backticks in it.
fn fenced(Block { language, text }: Block) -> String {
    let longest_run = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest_run.max(2) + 1);
    format!("{fence}{language}\n{text}\n{fence}")
}

fn index_in(kinds: &[&str], kind: &str) -> u32 {
    let index = kinds.iter().position(|&known| known == kind);
    index.expect("a service gives only the protocol's own kinds") as u32
}
