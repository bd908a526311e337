// The API of a generated module. `main.rs` includes this file once for each engine.

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::iter::FusedIterator;
use std::ops::Range;

use expr::ast::{Atom, Expr, ExprMul};
use expr::{
    Child, Children, Error, ErrorKind, Grammar, Missing, Node, Parser, Production, RecoveredTree,
    Rule, Sink, SinkError, Token, TokenKind, Tokens, Tree, Views, Visit, Walk,
};

#[test]
fn typed_views() {
    let source = "(1 + 2)\n* 3";
    let tree: Tree<'_> = expr::parse(source).unwrap();
    let Expr::Mul(product) = tree.ast() else {
        panic!()
    };
    let Expr::Atom(Atom::Group(group)) = product.lhs() else {
        panic!()
    };
    assert_eq!(
        (group.expr().text(), product.rhs().span()),
        ("1 + 2", 10..11)
    );
    assert_eq!(format!("{group:?}"), r#"AtomGroup@0..7 "(1 + 2)""#);
    assert_eq!(product.node(), tree.root());
    assert!(ExprMul::cast(group.node()).is_none());
    assert_eq!((tree.source(), tree.line_column(10)), (source, (2, 3)));
}

#[test]
fn untyped_nodes() {
    let tree = expr::parse(" 1 + 2 ").unwrap();
    assert_eq!(
        tree.to_string(),
        r#"(expr (expr (atom "1")) "+" (expr (atom "2")))"#
    );
    assert!(tree.derivation().eq([2, 1, 8, 1, 8]));
    assert!(
        tree.tokens()
            .map(Token::text)
            .eq([" ", "1", " ", "+", " ", "2", " "])
    );

    let root: Node<'_> = tree.root();
    assert_eq!(
        (root.rule(), root.production()),
        (Rule::Expr, Production::ExprAdd)
    );
    assert_eq!(
        (root.span(), root.text(), root.has_errors()),
        (1..6, "1 + 2", false)
    );
    assert!(root.children().map(Child::span).eq([1..2, 3..4, 5..6]));
    assert!(
        root.descendants()
            .map(Node::text)
            .eq(["1 + 2", "1", "1", "2", "2"])
    );
    assert!(root.tokens().map(Token::text).eq(["1", " ", "+", " ", "2"]));
    assert!(
        root.leading_trivia()
            .map(Token::kind)
            .eq([TokenKind::Space])
    );
}

#[test]
fn tokens() {
    use TokenKind::{Bom, Number, Plus, Space, Unknown};

    let tokens: Tokens<'_> = expr::tokenize("\u{feff}1.5 +?");
    assert!(
        tokens
            .clone()
            .map(Token::kind)
            .eq([Bom, Number, Space, Plus, Unknown])
    );
    assert!(tokens.map(Token::span).eq([0..3, 3..6, 6..7, 7..8, 8..9]));
    let token = Parser::default().tokenize("12").next().unwrap();
    assert_eq!(format!("{token} {Plus} {}", Rule::Atom), "12 '+' atom");
}

#[test]
fn errors() {
    use TokenKind::{Caret, EndOfInput, Minus, Number, Plus, RParen, Slash, Star};

    let source = "(1\n + 2 3";
    let error: Error = expr::parse(source).unwrap_err();
    assert_eq!(
        (error.kind(), error.found()),
        (ErrorKind::UnexpectedToken, Number)
    );
    assert_eq!((error.span(), error.line(), error.column()), (8..9, 2, 6));
    assert!(
        error
            .expected()
            .eq([Plus, Minus, Star, Slash, Caret, RParen])
    );
    assert_eq!(error.expected().len(), 6);
    assert_eq!(error.to_string(), format!("2:6: {}", error.message()));
    assert_eq!(format!("{error:?}"), error.to_string());
    assert!(error.render(source).contains(" + 2 3"));
    assert!(
        error
            .render_named("sum.txt", source)
            .contains("sum.txt:2:6")
    );
    assert_eq!(expr::validate(source), Err(error));

    assert_eq!(expr::validate("1 +").unwrap_err().found(), EndOfInput);
    assert_eq!(
        expr::validate("1 ?").unwrap_err().kind(),
        ErrorKind::UnknownText
    );
    let shallow = Parser::new().max_depth(4);
    assert!(shallow.validate("(1)").is_ok());
    assert_eq!(
        shallow.validate("((1))").unwrap_err().kind(),
        ErrorKind::TooDeep
    );
    assert_ne!(ErrorKind::TooLarge, ErrorKind::TooDeep);
}

#[test]
fn recovery() {
    let source = "1 * 2 + (3";
    let (tree, errors): (RecoveredTree<'_>, Vec<Error>) = expr::parse_recovering(source);
    assert!(errors.iter().map(Error::span).eq(std::iter::once(10..10)));
    assert!(tree.ast().is_none() && tree.root().has_errors());
    assert_eq!(
        String::from_iter(tree.tokens().map(Token::text)),
        tree.source()
    );
    let products = tree.root().descendants().filter_map(ExprMul::cast);
    assert!(products.map(ExprMul::text).eq(["1 * 2"]));

    let mut children = tree.root().descendants().flat_map(Node::children);
    let missing: Option<Missing> = children.find_map(|child| match child {
        Child::Missing(missing) => Some(missing),
        Child::Node(_) | Child::Token(_) | Child::Error(_) => None,
    });
    let missing = missing.map(|it| (it.token(), it.rule(), it.offset()));
    assert_eq!(missing, Some((Some(TokenKind::RParen), None, 10)));

    let (tree, errors) = Parser::new().parse_recovering("1");
    assert!(errors.is_empty() && matches!(tree.ast(), Some(Expr::Atom(_))));
    assert!(tree.derivation().eq([1, 8]) && tree.line_column(1) == (1, 2));
}

#[test]
fn walks() {
    let (tree, _) = expr::parse_recovering("-?1");
    let steps = tree.root().walk().map(|visit| match visit {
        Visit::Enter(_) => "(",
        Visit::Leave(_) => ")",
        Visit::Token(token) => token.text(),
        Visit::Error(_) => "!",
        Visit::Missing(_) => "_",
    });
    assert_eq!(String::from_iter(steps), "(-!((1)))");
}

struct Postfix<'s>(Vec<&'s str>);

impl<'s> Sink<'s, Grammar> for Postfix<'s> {
    type Error = Range<usize>;

    fn token(&mut self, token: Token<'s>) -> Result<(), Self::Error> {
        if token.kind() == TokenKind::Number {
            self.0.push(token.text());
        }
        Ok(())
    }

    fn node(&mut self, production: Production, span: Range<usize>) -> Result<(), Self::Error> {
        match production {
            Production::ExprAdd => self.0.push("+"),
            Production::ExprMul => self.0.push("*"),
            Production::ExprPow => return Err(span),
            _ => {}
        }
        Ok(())
    }
}

#[test]
fn sinks() {
    let mut postfix = Postfix(Vec::new());
    Parser::new()
        .parse_into("(1 + 2) * 3", &mut postfix)
        .unwrap();
    assert_eq!(postfix.0, ["1", "2", "+", "3", "*"]);
    let stopped = Parser::new().parse_into("1 + 2 ^ 3", &mut postfix);
    assert_eq!(stopped, Err(SinkError::Sink(4..9)));
    match Parser::new().parse_into("1 1", &mut postfix).unwrap_err() {
        SinkError::Parse(error) => assert_eq!(error.span(), 2..3),
        SinkError::Sink(span) => panic!("{span:?}"),
    }
}

/// Each of the types has each of the traits.
macro_rules! have_traits {
    ($($type:ty),*: $($traits:tt)*) => {
        const _: () = {
            const fn has<T: Send + Sync + Debug + $($traits)*>() {}
            $(has::<$type>();)*
        };
    };
}

have_traits!(Parser: Clone + Default);
have_traits!(Tree<'_>, RecoveredTree<'_>: Clone + Display);
have_traits!(Node<'_>, Token<'_>: Copy + Eq + Hash + Display);
have_traits!(Child<'_>, Visit<'_>, Missing: Copy + Eq);
have_traits!(Children<'_>, Walk<'_>, Tokens<'_>, Views<'_, Expr<'_>>: Clone + FusedIterator);
have_traits!(Error, SinkError<std::fmt::Error>: Clone + Eq + std::error::Error + 'static);
have_traits!(TokenKind, Rule: Copy + Ord + Hash + Display);
have_traits!(Production: Copy + Ord + Hash);
have_traits!(ErrorKind, Grammar: Copy + Eq + Hash);
have_traits!(Grammar: llgen_runtime::Language<TokenKind = TokenKind, Rule = Rule, Production = Production>);

// The module's types are the runtime's, and a tree does not pin the lifetime of its input.
const _: for<'a> fn(Node<'a>) -> llgen_runtime::Node<'a, Grammar> = |node| node;
const _: for<'a> fn(&'a (), Tree<'static>) -> llgen_runtime::Tree<'a, Expr<'static>> =
    |_, tree| tree;
const _: fn(Parser) -> llgen_runtime::Parser<Expr<'static>> = |parser| parser;
const _: fn(Error) -> llgen_runtime::Error<Grammar> = |error| error;
const _: <Expr<'static> as llgen_runtime::Root>::Language = Grammar;
