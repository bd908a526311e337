//! Parses guards, `~x`, flags, and the forms that begin with `@`.

use super::{Parsed, Parser, node};
use crate::spec::body::lexer::Lexeme;
use crate::spec::body::node::{Node, NodeKind};
use llgen_model::diagnostic::{Code, Diagnostic};
use llgen_model::span::Span;
use llgen_model::suggest::closest;

/// Each name that can follow `@`, with an example of it.
const BUILT_INS: [(&str, &str); 6] = [
    ("new_line", "@new_line"),
    ("same_line", "@same_line"),
    ("first", "&@first<rule>"),
    ("declare", "@declare<Kind, Name>"),
    ("hide", "@hide<Kind, Name>"),
    ("scope", "@scope<item*>"),
];

pub fn is_guard(node: &Node) -> bool {
    matches!(
        node.kind,
        NodeKind::Ahead { .. } | NodeKind::NewLine | NodeKind::SameLine | NodeKind::IfFlags(_)
    )
}

impl Parser<'_> {
    /// A primary, with the flags that are set for it.
    pub(super) fn operand(&mut self) -> Parsed<Node> {
        let primary = self.primary()?;
        match self.peek().clone() {
            (Lexeme::Flags(values), span) if span.start == self.last.end => {
                let span = primary.span.to(self.advance());
                Ok(node(NodeKind::WithFlags(Box::new(primary), values), span))
            }
            _ => Ok(primary),
        }
    }

    /// A prefix and the primary after it.
    pub(super) fn prefixed(&mut self, kind: impl FnOnce(Box<Node>) -> NodeKind) -> Parsed<Node> {
        let prefix = self.open()?;
        let inner = Box::new(self.primary()?);
        self.depth -= 1;
        Ok(node(kind(inner), prefix.to(self.last)))
    }

    /// `@name`
    pub(super) fn built_in(&mut self, name: &str) -> Parsed<Node> {
        let span = self.advance();
        match name {
            "new_line" => Ok(node(NodeKind::NewLine, span)),
            "same_line" => Ok(node(NodeKind::SameLine, span)),
            _ => Err(self.miswritten(name, span, span)),
        }
    }

    /// `@name<a, b>`, where each argument is a group without its parentheses.
    pub(super) fn built_in_use(&mut self, name: &str) -> Parsed<Node> {
        let open = self.open()?;
        let mut arguments = Vec::new();
        while arguments.is_empty() || self.eat(&Lexeme::Comma) {
            let start = self.peek().1.start;
            let alternatives = self.alternatives()?;
            let span = Span::new(start, self.last.end.max(start));
            arguments.push(Node::group(alternatives, span).filter(|_| span.end > start));
        }
        self.close_arguments(open)?;
        let span = open.to(self.last);
        let mut arguments = arguments.into_iter().map(|it| it.map(Box::new));
        let kind = match (name, [(); 3].map(|()| arguments.next())) {
            ("first", [Some(Some(inner)), None, _]) => NodeKind::First(inner),
            ("scope", [Some(Some(inner)), None, _]) => NodeKind::Scope(inner),
            ("declare" | "hide", [Some(Some(kind)), Some(Some(token)), None]) => {
                NodeKind::Declare {
                    is_hidden: name == "hide",
                    kind,
                    token,
                }
            }
            _ => return Err(self.miswritten(name, Span::new(open.start, open.end - 1), span)),
        };
        Ok(node(kind, span))
    }

    /// The error for an `@name` at `head` that is unknown, or has the wrong arguments.
    fn miswritten(&self, name: &str, head: Span, whole: Span) -> Diagnostic {
        if let Some((_, example)) = BUILT_INS.iter().find(|(known, _)| *known == name) {
            return Diagnostic::new(
                Code::InvalidBody,
                format!("`@{name}` is not written this way"),
            )
            .at(whole, "")
            .help(format!("write it like `{example}`"));
        }
        let error = Diagnostic::new(Code::InvalidBody, format!("there is no `@{name}`"));
        let names = BUILT_INS.map(|(known, _)| known);
        match closest(name, names) {
            Some(meant) => error.at(head, "").help_with_edits(
                format!("did you mean `@{meant}`?"),
                self.body.replace(head, &format!("@{meant}")),
            ),
            None => error
                .at(head, "")
                .note(format!("a body knows `@{}`", names.join("`, `@")))
                .help("to match this text, quote it"),
        }
    }

    /// The error for a next `[+f]` that neither begins an alternative nor touches a rule or group.
    pub(super) fn misplaced_flags(&self) -> Diagnostic {
        let span = self.peek().1;
        let error = Diagnostic::new(Code::InvalidFlag, "flags cannot stand here").at(span, "");
        match Span::new(self.last.end, span.start) {
            gap if gap.end > gap.start => error.help_with_edits(
                "to set them for the rule or group before, remove the space",
                self.body.replace(gap, ""),
            ),
            _ => error.help(
                "to set them, put one list straight after a rule or a group: `item[+a, -b]*`",
            ),
        }
        .help("or, to test them, move them to the start of an alternative")
    }
}
