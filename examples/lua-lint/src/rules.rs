//! The rules. Each looks at one node, and finds what it needs around it through the tree.

use crate::finding::{Edit, Finding};
use crate::lua::ast::{Expr, ExprGroup};
use crate::lua::{Child, Node, Production, Rule, TokenKind};

/// What the rules find in a file, but for what a comment allows.
pub fn check(root: Node<'_>, source: &str) -> Vec<Finding> {
    let mut findings = Vec::new();
    for node in root.descendants() {
        let found = [
            needless_parentheses(node, source),
            undocumented_function(node),
        ];
        let found = found.into_iter().flatten();
        findings.extend(found.filter(|finding| !is_allowed(node, finding.rule)));
    }
    findings
}

/// Whether `-- lint: allow RULE` stands above or after a statement that `node` is part of.
fn is_allowed(node: Node<'_>, rule: &str) -> bool {
    let around = std::iter::once(node).chain(node.ancestors());
    around
        .filter(|node| node.rule() == Rule::Statement)
        .flat_map(|node| node.leading_comments().chain(node.trailing_comments()))
        .filter_map(|comment| comment.text().strip_prefix("-- lint: allow "))
        .any(|rules| rules.split_whitespace().any(|allowed| allowed == rule))
}

/// `if (x) then`: a condition needs no parentheses in Lua.
fn needless_parentheses(node: Node<'_>, source: &str) -> Option<Finding> {
    let is_bare = |group: &ExprGroup<'_>| group.suffixes().next().is_none();
    let outermost = ExprGroup::cast(node).filter(is_bare)?;
    // A label also reaches the condition of a statement that has a syntax error in its body.
    let mut conditions = node.parent()?.labelled("condition");
    if !conditions.any(|condition| condition == Child::Node(node)) {
        return None;
    }

    let groups = std::iter::successors(Some(outermost), |group| match group.expr() {
        Expr::Group(inner) if is_bare(&inner) => Some(inner),
        _ => None,
    });
    let mut fix = Vec::new();
    let mut content = node.span();
    for group in groups {
        let (open, close) = (group.node().first_token()?, group.node().last_token()?);
        fix.extend([open, close].map(|token| Edit {
            span: token.span(),
            text: "",
        }));
        content = open.span().end..close.span().start;
    }
    // In `if(x)then` the parentheses are all that keeps the words apart.
    let is_blank = |offset: usize| {
        source
            .as_bytes()
            .get(offset)
            .is_none_or(u8::is_ascii_whitespace)
    };
    if !is_blank(node.span().start - 1) && !is_blank(content.start) {
        fix[0].text = " ";
    }
    if !is_blank(node.span().end) && !is_blank(content.end - 1) {
        fix[1].text = " ";
    }
    Some(Finding {
        rule: "needless-parentheses",
        message: "this condition needs no parentheses",
        help: "`--fix` removes them",
        span: node.span(),
        fix,
    })
}

/// `function m.f()` at the top of a file is there for other files, so it needs a comment above it.
fn undocumented_function(node: Node<'_>) -> Option<Finding> {
    if node.production() != Production::StatementFunction {
        return None;
    }
    let is_at_top = node.parent()?.parent().is_none();
    let mut comments = node.leading_comments();
    if !is_at_top || comments.any(|comment| comment.kind() != TokenKind::Shebang) {
        return None;
    }
    let name = node
        .labelled("path")
        .chain(node.labelled("method"))
        .last()?;
    Some(Finding {
        rule: "undocumented-function",
        message: "this function is not local, and has no comment",
        help: "say what it does in a comment right above it",
        span: name.span(),
        fix: Vec::new(),
    })
}
