//! Gives the verdicts and trees of syn. `src/judge.rs` of the corpus describes what it reads and
//! writes.

use std::error::Error;
use std::io::{self, BufRead, Read};

use proc_macro2::TokenTree;
use quote::ToTokens;
use syn::visit::{self, Visit};
use syn::{Attribute, Expr, Item, Stmt};

fn main() -> Result<(), Box<dyn Error>> {
    let mut input = io::stdin().lock();
    let mut length = String::new();
    while input.read_line(&mut length)? > 0 {
        let text = io::read_to_string(input.by_ref().take(length.trim().parse()?))?;
        println!("{}", verdict(&text));
        length.clear();
        proc_macro2::extra::invalidate_current_thread_spans();
    }
    Ok(())
}

fn verdict(text: &str) -> String {
    let file = match syn::parse_file(text) {
        Ok(file) => file,
        Err(error) => {
            let (token, line) = (error.span().source_text(), error.span().start().line);
            let token = token.unwrap_or_default().replace('\n', " ");
            return format!("refused {error} at `{token:.20}`, line {line}");
        }
    };
    // syn's offsets count from the end of these.
    let mark = text.len() - text.trim_start_matches('\u{feff}').len();
    let offset = mark + file.shebang.as_ref().map_or(0, String::len);
    let mut nodes = Nodes {
        code: &text[offset..],
        offset,
        written: String::new(),
    };
    nodes.visit_file(&file);
    format!("accepted{}", nodes.written)
}

/// Writes out each item, statement and expression.
struct Nodes<'t> {
    code: &'t str,
    offset: usize,
    written: String,
}

/// Whether attributes at the start of a node belong to its span. Doc comments never do.
#[derive(PartialEq)]
enum Attributes {
    Inside,
    Outside,
}

impl Nodes<'_> {
    fn add(&mut self, production: &str, node: &impl ToTokens, attributes: Attributes) {
        let tokens: Vec<_> = node.to_token_stream().into_iter().collect();
        let is_left_out = |first: &TokenTree| {
            let is_comment = self.code[first.span().byte_range()].starts_with('/');
            matches!(first, TokenTree::Punct(sign) if sign.as_char() == '#')
                && (is_comment || attributes == Attributes::Outside)
        };
        // An attribute is a `#` and a group.
        let first = tokens.iter().step_by(2).find(|token| !is_left_out(token));
        if let (Some(first), Some(last)) = (first, tokens.last()) {
            let start = self.offset + first.span().byte_range().start;
            let end = self.offset + last.span().byte_range().end;
            self.written += &format!(" {production}:{start}-{end}");
        }
    }
}

impl Visit<'_> for Nodes<'_> {
    fn visit_item(&mut self, item: &Item) {
        self.add("Item", item, Attributes::Inside);
        visit::visit_item(self, item);
    }

    fn visit_stmt(&mut self, statement: &Stmt) {
        self.add("Statement", statement, Attributes::Inside);
        visit::visit_stmt(self, statement);
    }

    fn visit_expr(&mut self, expression: &Expr) {
        let production = match expression {
            Expr::Return(_) => "ExpressionReturn",
            Expr::Break(_) => "ExpressionBreak",
            Expr::Closure(_) => "ExpressionClosure",
            Expr::Range(_) => "ExpressionRange",
            Expr::Struct(_) => "ExpressionStruct",
            _ => "Expression",
        };
        self.add(production, expression, Attributes::Outside);
        visit::visit_expr(self, expression);
    }

    // syn makes expressions of the block of a `let .. else`, of the names in `A { b }`, of doc
    // comments, and of the literals and paths in these other places.
    fn visit_local_init(&mut self, init: &syn::LocalInit) {
        self.visit_expr(&init.expr);
        if let Some((_, block)) = &init.diverge {
            visit::visit_expr(self, block);
        }
    }

    fn visit_field_value(&mut self, field: &syn::FieldValue) {
        if field.colon_token.is_some() {
            self.visit_expr(&field.expr);
        }
    }

    fn visit_attribute(&mut self, _: &Attribute) {}

    fn visit_pat(&mut self, _: &syn::Pat) {}

    fn visit_generic_argument(&mut self, _: &syn::GenericArgument) {}

    fn visit_const_param(&mut self, _: &syn::ConstParam) {}
}
