//! Prints a long body over several lines.

use super::branch::Branch;
use super::exprs;
use super::layout::{WIDTH, step};
use llgen_model::grammar::{Expr, ExprKind, Grammar, Production};

/// Whether a line of `text` is too long, when it begins at `column` and has a closing quote.
pub fn is_too_wide(column: usize, text: &str) -> bool {
    let starts = std::iter::once(column).chain(std::iter::repeat(0));
    let mut lines = text.lines().zip(starts);
    lines.any(|(line, start)| start + line.chars().count() + "\",".len() > WIDTH)
}

/// The alternatives of a body, each on a line of its own but for the lone symbols, which fill theirs.
pub struct Lines {
    pub text: String,
    /// Where the body begins on its first line.
    column: usize,
    /// The white space before each later alternative.
    indent: String,
    ends_in_symbol: bool,
}

impl Lines {
    /// For `count` alternatives that begin at `column`, on a line that begins with `indent`.
    pub fn new(count: usize, column: usize, indent: &str) -> Self {
        Self {
            text: String::new(),
            column,
            indent: format!("{indent}{}", if count > 1 { step(indent) } else { "" }),
            ends_in_symbol: false,
        }
    }

    /// `production` as it would stand next, over several lines if it needs them.
    pub fn print(&self, grammar: &Grammar, production: &Production) -> String {
        let column = match self.text.is_empty() {
            true => self.column,
            false => self.indent.len() + "| ".len(),
        };
        let mut page = Page {
            grammar,
            text: String::new(),
            column,
        };
        page.sequence(
            &exprs::sequence(Branch::of(production).into_items()),
            &self.indent,
        );
        page.text
    }

    pub fn push(&mut self, alternative: &str) {
        let is_symbol = !alternative.contains(' ');
        let filled = format!("{} | {alternative}", self.text);
        if self.text.is_empty() {
            self.text += alternative;
        } else if is_symbol && self.ends_in_symbol && !is_too_wide(self.column, &filled) {
            self.text = filled;
        } else {
            self.text += &format!("\n{}| {alternative}", self.indent);
        }
        self.ends_in_symbol = is_symbol;
    }
}

/// One alternative as it is being printed.
struct Page<'a> {
    grammar: &'a Grammar,
    text: String,
    column: usize,
}

impl Page<'_> {
    fn sequence(&mut self, body: &Expr, indent: &str) {
        if let ExprKind::Variant(name, inner) = &body.kind {
            self.sequence(inner, indent);
            if self.column + name.text.len() + " #\",".len() > WIDTH {
                self.new_line(&format!("{indent}{}", step(indent)));
            } else {
                self.push(" ");
            }
            return self.push(&format!("#{}", name.text));
        }
        let items = exprs::items(body);
        if items.is_empty() {
            return self.push("ε");
        }
        let hanging = format!("{indent}{}", step(indent));
        for (index, item) in items.iter().enumerate() {
            let flat = self.grammar.display_alternative(item);
            let gap = if index == 0 { "" } else { " " };
            let fits_alone = index > 0 && !item.has_variants() && fits(hanging.len(), &flat);
            if fits(self.column + gap.len(), &flat) {
                self.push(&format!("{gap}{flat}"));
            } else if !fits_alone && let Some((before, group, after)) = self.split(item, &flat) {
                self.push(&format!("{gap}{before}"));
                self.group(group, indent);
                self.push(after);
            } else {
                if index > 0 {
                    self.new_line(&hanging);
                }
                self.push(&flat);
            }
        }
    }

    /// The group in `item`, and the label and the marks that stand around it in its `flat` text.
    fn split<'t, 'e>(&self, item: &'e Expr, flat: &'t str) -> Option<(&'t str, &'e Expr, &'t str)> {
        let group = match &exprs::unlabelled(item).kind {
            ExprKind::Repeat(repeat) => &repeat.item,
            _ => exprs::unlabelled(item),
        };
        let (before, after) = flat.split_once(&format!("({})", self.grammar.display(group)))?;
        Some((before, group, after))
    }

    /// The alternatives of `group` in parentheses. Short ones share a line.
    fn group(&mut self, group: &Expr, indent: &str) {
        let inner = format!("{indent}{}", step(indent));
        self.push("(");
        let mut may_share = false;
        for (index, part) in exprs::alternatives(group).into_iter().enumerate() {
            let part = exprs::sequence(part);
            let is_short = matches!(part.kind, ExprKind::Symbol(_));
            if may_share
                && is_short
                && fits(self.column + " | ".len(), &self.grammar.display(&part))
            {
                self.push(" ");
            } else {
                self.new_line(&inner);
            }
            self.push(if index == 0 { "" } else { "| " });
            self.sequence(&part, &inner);
            may_share = is_short;
        }
        self.new_line(indent);
        self.push(")");
    }

    fn push(&mut self, text: &str) {
        self.text += text;
        self.column += text.chars().count();
    }

    fn new_line(&mut self, indent: &str) {
        self.text += &format!("\n{indent}");
        self.column = indent.len();
    }
}

/// Whether `text` fits on a line from `column`, with room for a closing quote.
fn fits(column: usize, text: &str) -> bool {
    !is_too_wide(column, text)
}
