//! Parses a body by recursive descent:
//!
//! ```text
//! body     → (sequence Variant?)+ % '|'
//! sequence → Flags* (Label? repeat)*
//! repeat   → operand (Mark '!'? (Percent Label? operand)?)?
//! operand  → primary Flags?
//! primary  → Name | Literal | 'ε' | '$' | '(' body ')' | Name '<' operand+ % ',' '>'
//!          | ('&' | '&!' | '~') primary | '@' Name ('<' body+ % ',' '>')?
//! ```

mod arguments;
mod steps;

use super::lexer::{Lexeme, lex};
use super::node::{Alternative, Node, NodeKind};
use crate::spec::text::Text;
use llgen_model::diagnostic::{Code, Diagnostic, Edit};
use llgen_model::grammar::Count;
use llgen_model::limits;
use llgen_model::span::{Name, Span};

type Parsed<T> = Result<T, Diagnostic>;

/// The alternatives of `body`, or its first fault. It adds its lexemes to `parts`.
pub fn parse(body: &Text, parts: &mut usize) -> Parsed<Vec<Alternative>> {
    let mut lexemes = lex(body, parts)?;
    lexemes.reverse();
    let mut parser = Parser {
        body,
        lexemes,
        last: body.span_of(0..0),
        depth: 0,
    };
    let alternatives = parser.alternatives()?;
    match parser.peek() {
        (Lexeme::End, _) => Ok(alternatives),
        _ => Err(parser.unexpected()),
    }
}

struct Parser<'a> {
    body: &'a Text,
    /// Those still to come, last first. `End` is never taken.
    lexemes: Vec<(Lexeme, Span)>,
    /// The place of the one last taken.
    last: Span,
    depth: usize,
}

impl Parser<'_> {
    fn peek(&self) -> &(Lexeme, Span) {
        &self.lexemes[self.lexemes.len() - 1]
    }

    fn advance(&mut self) -> Span {
        self.last = self.peek().1;
        self.lexemes.pop();
        self.last
    }

    fn eat(&mut self, wanted: &Lexeme) -> bool {
        let found = self.peek().0 == *wanted;
        if found {
            self.advance();
        }
        found
    }

    fn alternatives(&mut self) -> Parsed<Vec<Alternative>> {
        let mut alternatives = vec![self.alternative()?];
        while self.eat(&Lexeme::Bar) {
            alternatives.push(self.alternative()?);
        }
        Ok(alternatives)
    }

    fn alternative(&mut self) -> Parsed<Alternative> {
        let body = self.sequence()?;
        let (Lexeme::Variant(text), span) = self.peek().clone() else {
            return Ok(Alternative {
                body,
                variant: None,
            });
        };
        self.advance();
        if !matches!(self.peek().0, Lexeme::Bar | Lexeme::End | Lexeme::Close) {
            return Err(Diagnostic::new(
                Code::InvalidVariant,
                format!("`#{text}` must end its alternative"),
            )
            .at(span, "this names the whole alternative")
            .at(self.peek().1, "but the alternative goes on")
            .help("move it to the end, or begin a new alternative with `|`"));
        }
        let variant = Some(Name { text, span });
        Ok(Alternative { body, variant })
    }

    fn sequence(&mut self) -> Parsed<Node> {
        let mut items = Vec::new();
        while let Lexeme::Flags(values) = self.peek().0.clone() {
            items.push(node(NodeKind::IfFlags(values), self.advance()));
        }
        while !matches!(
            self.peek().0,
            Lexeme::Bar
                | Lexeme::Close
                | Lexeme::Variant(_)
                | Lexeme::Comma
                | Lexeme::CloseAngle
                | Lexeme::End
        ) {
            items.push(self.labelled(Self::repeat)?);
        }
        let span = match items.first() {
            Some(first) => first.span.to(self.last),
            None => Span::new(self.last.end, self.last.end),
        };
        Ok(match <[Node; 1]>::try_from(items) {
            Ok([only]) => only,
            Err(items) => node(NodeKind::Sequence(items), span),
        })
    }

    fn labelled(&mut self, inner: fn(&mut Self) -> Parsed<Node>) -> Parsed<Node> {
        let (Lexeme::Label(text), span) = self.peek() else {
            return inner(self);
        };
        let label = Name {
            text: text.clone(),
            span: Span::new(span.start, span.end - ":".len()),
        };
        let start = self.advance();
        let inner = Box::new(inner(self)?);
        if let NodeKind::EndOfInput = inner.kind {
            return Err(
                Diagnostic::new(Code::InvalidBody, "`$` cannot have a label").at(
                    start.to(self.last),
                    "the end of the input is not in the tree",
                ),
            );
        }
        if steps::is_guard(&inner) {
            return Err(
                Diagnostic::new(Code::InvalidGuard, "a guard cannot have a label").at(
                    start.to(self.last),
                    "it consumes nothing, so it is not in the tree",
                ),
            );
        }
        Ok(node(NodeKind::Labelled(label, inner), start.to(self.last)))
    }

    fn repeat(&mut self) -> Parsed<Node> {
        let item = self.operand()?;
        let Lexeme::Mark(count) = self.peek().0 else {
            return Ok(item);
        };
        let mark = self.advance();
        if steps::is_guard(&item) {
            return Err(Diagnostic::new(
                Code::InvalidGuard,
                "a guard cannot be optional or repeated",
            )
            .at(mark, "this applies to the whole guard")
            .help("remove the mark; a guard looks at a fixed number of tokens"));
        }
        let is_detached = self.peek().1.start > mark.end && self.is_before_symbol();
        let greedy = self.eat(&Lexeme::Bang);
        let detached_mark = (greedy && is_detached).then_some(self.last);
        let separator = match self.peek().0 {
            Lexeme::Percent { trailing } if count != Count::Optional => {
                self.advance();
                Some((Box::new(self.labelled(Self::operand)?), trailing))
            }
            _ => None,
        };
        let span = item.span.to(self.last);
        if let (Lexeme::Mark(second), mark) = *self.peek() {
            if separator.is_none() {
                // The item would be optional in a repeat, or a repeat twice over.
                return Err(Diagnostic::new(
                    Code::InvalidBody,
                    "a repeat cannot take a second mark",
                )
                .at(mark, "")
                .help_with_edits(
                    match second {
                        Count::Optional => "a body has no lazy repeats: remove it",
                        _ => "remove one of the marks",
                    },
                    self.body.replace(mark, ""),
                ));
            }
            let edits = self.parenthesise(span);
            return Err(
                Diagnostic::new(Code::InvalidBody, "a repeat cannot take a second mark")
                    .at(mark, "")
                    .help_with_edits("to apply it to the whole repeat, make that a group", edits),
            );
        }
        let item = Box::new(item);
        let kind = NodeKind::Repeat {
            item,
            count,
            greedy,
            detached_mark,
            separator,
        };
        Ok(node(kind, span))
    }

    fn primary(&mut self) -> Parsed<Node> {
        let (lexeme, span) = self.peek().clone();
        let kind = match lexeme {
            Lexeme::Name(text) => NodeKind::Name(Name { text, span }),
            Lexeme::Literal(text) => NodeKind::Literal(Name { text, span }),
            Lexeme::Epsilon => NodeKind::Sequence(Vec::new()),
            Lexeme::Dollar => NodeKind::EndOfInput,
            Lexeme::Open => return self.group(),
            Lexeme::Template(name) => return self.template_use(name),
            Lexeme::Ampersand { is_negated } => {
                return self.prefixed(|tokens| NodeKind::Ahead { is_negated, tokens });
            }
            Lexeme::Tilde => return self.prefixed(NodeKind::Except),
            Lexeme::BuiltIn(name) => return self.built_in(&name),
            Lexeme::BuiltInUse(name) => return self.built_in_use(&name),
            _ => return Err(self.unexpected()),
        };
        Ok(node(kind, self.advance()))
    }

    /// Takes the lexeme that opens a group or a list of arguments.
    fn open(&mut self) -> Parsed<Span> {
        let open = self.advance();
        if self.depth == limits::BODY_DEPTH {
            return Err(
                Diagnostic::new(Code::LimitExceeded, "groups are nested too deeply")
                    .at(open, format!("the limit is {} levels", limits::BODY_DEPTH))
                    .help("move the inner groups to a rule of their own"),
            );
        }
        self.depth += 1;
        Ok(open)
    }

    fn group(&mut self) -> Parsed<Node> {
        let open = self.open()?;
        let alternatives = self.alternatives()?;
        self.depth -= 1;
        if let (Lexeme::Comma | Lexeme::CloseAngle, mark) = *self.peek() {
            return Err(
                Diagnostic::new(Code::InvalidBody, "an argument ends inside a group")
                    .at(mark, "this ends an argument of the template")
                    .at(open, "but this group is still open")
                    .help("close the group, or quote the character to match it"),
            );
        }
        let is_closed = self.eat(&Lexeme::Close);
        let group = Node::group(alternatives, open.to(self.last));
        group.filter(|_| is_closed).ok_or_else(|| {
            Diagnostic::new(Code::InvalidBody, "this `(` is never closed")
                .at(open, "it needs a `)`")
                .help("to match a parenthesis, quote it: `'('`")
        })
    }

    /// Whether a symbol or a group stands straight after the next lexeme.
    fn is_before_symbol(&self) -> bool {
        matches!(
            &self.lexemes[..],
            [.., (Lexeme::Name(_) | Lexeme::Literal(_) | Lexeme::Open | Lexeme::Dollar | Lexeme::Template(_) | Lexeme::BuiltInUse(_), after), (_, next)]
                if next.end == after.start
        )
    }

    fn parenthesise(&self, span: Span) -> Vec<Edit> {
        let mut edits = self.body.replace(Span::new(span.start, span.start), "(");
        edits.extend(self.body.replace(Span::new(span.end, span.end), ")"));
        edits
    }

    /// The error for a next lexeme that cannot stand where it does.
    fn unexpected(&self) -> Diagnostic {
        let (lexeme, span) = self.peek();
        let error = |title: &str| Diagnostic::new(Code::InvalidBody, title).at(*span, "");
        match lexeme {
            Lexeme::Close if self.depth == 0 => {
                error("this `)` closes no group").help("to match a parenthesis, quote it: `')'`")
            }
            Lexeme::Mark(count) => {
                let literal = match count {
                    Count::Optional => "'?'",
                    Count::ZeroOrMore => "'*'",
                    Count::OneOrMore => "'+'",
                };
                let edits = self.body.replace(*span, literal);
                error("this mark has nothing to repeat")
                    .help_with_edits("to match this text, quote it", edits)
            }
            Lexeme::Bang if self.is_before_symbol() => error("`!` alone is no guard")
                .help_with_edits(
                    "to say what must not come next, write `&!`",
                    self.body.replace(*span, "&!"),
                )
                .help_with_edits(
                    "or, to match any one token but these, write `~`",
                    self.body.replace(*span, "~"),
                ),
            Lexeme::Flags(_) => self.misplaced_flags(),
            Lexeme::Bang => error("`!` must come straight after `?`, `*` or `+`")
                .help("a greedy repeat is written `a*!`, and a greedy list `a*! % ','`"),
            Lexeme::Percent { .. } => error("a separator must follow `*` or `+`")
                .help("a list is written `a* % ','`, or `a+ % ','` if it cannot be empty"),
            _ => Diagnostic::new(Code::InvalidBody, "expected a name, a literal or a group")
                .at(self.last, "one must follow this"),
        }
    }
}

fn node(kind: NodeKind, span: Span) -> Node {
    Node { kind, span }
}
