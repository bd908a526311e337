//! Writes the field `rules`.

use llgen_model::grammar::Fixity;

use super::body::{Bodies, flat, wrapped};
use super::page::{INDENT, Page, columns, quoted, quoted_lines};
use crate::comments::Comments;
use crate::output::{Alternative, Origin, Output, Rule};

pub fn print(output: &Output, page: &mut Page) {
    let bodies = Bodies::new(output);
    page.open("rules: {");
    let mut printer = Printer { bodies, page };
    for rule in output.syntax.rules.iter() {
        printer.rule(rule);
    }
    page.close("},");
}

struct Printer<'a> {
    bodies: Bodies<'a>,
    page: &'a mut Page,
}

impl Printer<'_> {
    fn rule(&mut self, rule: &Rule) {
        self.page.origin(rule.name.span);
        let head = format!("{}: ", quoted(&rule.name.text));
        let (operators, operands): (Vec<_>, Vec<_>) =
            rule.alternatives.iter().partition(|a| a.fixity.is_some());
        if operands.is_empty() {
            self.page.comments(&rule.comments);
        } else if rule.origin == Origin::TokenSet {
            self.one_string(&rule.comments, &(head + "Inline("), &operands, "),");
        } else if operators.is_empty() {
            self.choice(&rule.comments, &head, &operands, ",");
        } else {
            let none = Comments::default();
            self.page.comments(&rule.comments);
            self.page.open(&(head + "Operators("));
            self.choice(&none, "operand: ", &operands, ",");
            self.page.open("levels: [");
            // ANTLR lists the tightest operator first, and llgen the loosest.
            for level in operators.chunk_by(|a, b| a.shares_level_with(b)).rev() {
                let head = match level[0].fixity {
                    Some(Fixity::Prefix) => "Prefix(",
                    Some(Fixity::Postfix) => "Postfix(",
                    Some(Fixity::Right) => "Right(",
                    _ => "Left(",
                };
                self.choice(&none, head, level, "),");
            }
            self.page.close("],");
            self.page.close("),");
        }
    }

    /// Writes one string if that fits on a line, and otherwise a list with a string for each.
    fn choice(&mut self, comments: &Comments, head: &str, choice: &[&Alternative], tail: &str) {
        if let [only] = choice {
            let mut comments = comments.clone();
            comments.absorb(only.comments.clone());
            return self.one_string(&comments, head, choice, tail);
        }
        let items = Vec::from_iter(choice.iter().map(|a| self.bodies.alternative(a)));
        let line = [head, &quoted(&flat(&items)), tail].concat();
        if self.page.fits(&line) && !choice.iter().any(|a| a.comments.has_text()) {
            return self.page.commented(comments, &line);
        }
        self.page.comments(comments);
        self.page.open(&format!("{head}["));
        for alternative in choice {
            self.one_string(&alternative.comments, "", &[alternative], ",");
        }
        self.page.close(&format!("]{tail}"));
    }

    fn one_string(&mut self, comments: &Comments, head: &str, choice: &[&Alternative], tail: &str) {
        let items = Vec::from_iter(choice.iter().map(|a| self.bodies.alternative(a)));
        let mut line = [head, &quoted(&flat(&items)), tail].concat();
        if !self.page.fits(&line) {
            let indent = self.page.indent();
            let column = indent + columns(head) + "\"".len();
            let text = wrapped(&items, column, indent + INDENT);
            line = [head, &quoted_lines(&text), tail].concat();
        }
        self.page.commented(comments, &line);
    }
}
