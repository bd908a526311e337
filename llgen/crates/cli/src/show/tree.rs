//! A syntax tree as text, JSON or DOT. None of these recurses, as trees can be of any depth.

use std::fmt::Write as _;
use std::io::{self, Write};
use std::ops::Range;

use unicode_width::UnicodeWidthStr;

use super::json;
use super::text::visible;
use crate::study::input::Lexeme;
use crate::study::outline::{Outline, Part};
use llgen_model::grammar::{Grammar, Symbol};

const LINE_WIDTH: usize = 100;
/// Deeper levels are not indented further, so that the text stays in proportion to the tree.
const MAX_INDENT: usize = 100;

pub struct Tree<'a> {
    pub outline: &'a Outline,
    pub grammar: &'a Grammar,
    pub input: &'a str,
}

/// One part of a tree, as text.
struct Piece {
    /// Where its text ends. It begins where that of the part before it ends.
    end: usize,
    /// How wide it is on one line. That of an `Open` covers its whole node.
    width: usize,
}

impl Tree<'_> {
    /// As a generated `Tree` displays, with each node that is too long for a line broken up.
    pub fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        let mut depth = 0;
        // The depth of the node that is being written on one line.
        let mut unbroken = None;
        let ((texts, pieces), mut start) = (self.pieces(), 0);
        for (part, Piece { end, width }) in self.outline.0.iter().zip(pieces) {
            let indent = 2 * MAX_INDENT.min(depth);
            match (part, unbroken) {
                (Part::Close, _) => {}
                (_, Some(_)) => out.write_all(b" ")?,
                (_, None) if depth > 0 => {
                    out.write_all(b"\n")?;
                    out.write_all(&[b' '; 2 * MAX_INDENT][..indent])?;
                }
                (_, None) => {}
            }
            out.write_all(&texts.as_bytes()[start..end])?;
            start = end;
            if let Part::Open { .. } = part {
                unbroken = unbroken.or((indent + width <= LINE_WIDTH).then_some(depth));
                depth += 1;
            } else if let Part::Close = part {
                depth -= 1;
                unbroken = unbroken.filter(|&outer| outer < depth);
            }
        }
        writeln!(out)
    }

    /// One JSON value, with no line end.
    pub fn write_json(&self, out: &mut dyn Write) -> io::Result<()> {
        let name = |symbol| json::text(self.grammar.name(symbol));
        let place = |span: &Range<usize>| format!(r#""start":{},"end":{}"#, span.start, span.end);
        let leaf = |key, Lexeme { kind, span }: &Lexeme| {
            let (kind, text) = (name(Symbol::Token(*kind)), &self.input[span.clone()]);
            format!(
                r#"{{"{key}":{kind},"text":{},{}}}"#,
                json::text(text),
                place(span)
            )
        };
        let mut is_first = true;
        for part in &self.outline.0 {
            let text = match part {
                Part::Open {
                    rule,
                    production,
                    span,
                } => format!(
                    r#"{{"rule":{},"production":{},{},"children":["#,
                    name(Symbol::Rule(*rule)),
                    production.number(),
                    place(span)
                ),
                Part::Close => "]}".to_owned(),
                Part::Token(lexeme) => leaf("token", lexeme),
                Part::Skipped(lexeme) => leaf("error", lexeme),
                &Part::Missing(symbol, at) => {
                    let symbol = symbol.map_or("null".to_owned(), name);
                    format!(r#"{{"missing":{symbol},{}}}"#, place(&(at..at)))
                }
            };
            let comma = if is_first || *part == Part::Close {
                ""
            } else {
                ","
            };
            write!(out, "{comma}{text}")?;
            is_first = matches!(part, Part::Open { .. });
        }
        Ok(())
    }

    pub fn write_dot(&self, out: &mut dyn Write) -> io::Result<()> {
        const REPAIR: &str = ", shape=box, style=dashed, color=red";
        writeln!(out, "digraph tree {{\n  ordering=out;")?;
        let mut open = Vec::new();
        for (id, part) in self.outline.0.iter().enumerate() {
            let (label, look) = match part {
                Part::Close => {
                    open.pop();
                    continue;
                }
                &Part::Open { rule, .. } => (self.name(Symbol::Rule(rule)), ""),
                Part::Token(token) => (visible(&self.input[token.span.clone()]), ", shape=box"),
                Part::Skipped(_) | Part::Missing(..) => {
                    let mut text = String::new();
                    self.push_text(part, &mut text);
                    (text, REPAIR)
                }
            };
            // Graphviz reads both backslash escapes and HTML entities in a label.
            let label = label.replace('\\', r"\\").replace('"', "\\\"");
            writeln!(
                out,
                "  n{id} [label=\"{}\"{look}];",
                label.replace('&', "&amp;")
            )?;
            if let Some(parent) = open.last() {
                writeln!(out, "  n{parent} -> n{id};")?;
            }
            open.extend(matches!(part, Part::Open { .. }).then_some(id));
        }
        writeln!(out, "}}")
    }

    /// The texts of all parts, one after another, and a piece for each part.
    fn pieces(&self) -> (String, Vec<Piece>) {
        let (mut texts, mut pieces) = (String::new(), Vec::<Piece>::new());
        let mut open = Vec::new();
        let mut column = 0;
        for part in &self.outline.0 {
            let start = texts.len();
            self.push_text(part, &mut texts);
            let text = &texts[start..];
            // No text holds a control character, so ASCII takes a column for each byte.
            let width = if text.is_ascii() {
                text.len()
            } else {
                text.width()
            };
            column += width + usize::from(*part != Part::Close);
            if let Part::Open { .. } = part {
                open.push((pieces.len(), column - width));
            } else if let Some((index, start)) = open.pop_if(|_| *part == Part::Close) {
                pieces[index].width = column - start;
            }
            pieces.push(Piece {
                end: texts.len(),
                width,
            });
        }
        (texts, pieces)
    }

    fn push_text(&self, part: &Part, text: &mut String) {
        let source = |token: &Lexeme| &self.input[token.span.clone()];
        match part {
            &Part::Open { rule, .. } => text.extend(["(", &self.name(Symbol::Rule(rule))]),
            Part::Close => text.push(')'),
            // Writing to a string cannot fail.
            Part::Token(token) => _ = write!(text, "{:?}", source(token)),
            Part::Skipped(token) => _ = write!(text, "<error {:?}>", source(token)),
            &Part::Missing(Some(symbol), _) => text.extend(["<missing ", &self.name(symbol), ">"]),
            Part::Missing(None, _) => text.push_str("<missing>"),
        }
    }

    fn name(&self, symbol: Symbol) -> String {
        visible(self.grammar.name(symbol))
    }
}
