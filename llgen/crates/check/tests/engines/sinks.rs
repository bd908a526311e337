//! A sink hears exactly of the tree: the same tokens, nodes, spans and numbers of children.

use std::convert::Infallible;
use std::ops::Range;

use llgen_model::grammar::ProductionId;
use llgen_runtime::{Parser, Sink, Token, Tree, Visit};
use llgen_tables::interpret::Interpreted;

#[derive(Debug, PartialEq)]
enum Event<'s> {
    Token(Token<'s, Interpreted>),
    Node(ProductionId, Range<usize>, usize),
}

struct Log<'s>(Vec<Event<'s>>);

impl<'s> Sink<'s, Interpreted> for Log<'s> {
    type Error = Infallible;

    fn token(&mut self, token: Token<'s, Interpreted>) -> Result<(), Infallible> {
        self.0.push(Event::Token(token));
        Ok(())
    }

    fn node(&mut self, _: ProductionId, _: Range<usize>) -> Result<(), Infallible> {
        unreachable!("`node_with_children` takes its place")
    }

    fn node_with_children(
        &mut self,
        production: ProductionId,
        span: Range<usize>,
        children: usize,
    ) -> Result<(), Infallible> {
        self.0.push(Event::Node(production, span, children));
        Ok(())
    }
}

pub fn compare(parser: &Parser<Interpreted>, tree: &Tree<'_, Interpreted>, context: &str) {
    let events = tree.root().walk().filter_map(|visit| match visit {
        Visit::Token(token) => Some(Event::Token(token)),
        Visit::Leave(node) => Some(Event::Node(
            node.production(),
            node.span(),
            node.children().count(),
        )),
        _ => None,
    });
    let mut heard = Log(Vec::new());
    parser.parse_into(tree.source(), &mut heard).expect(context);
    assert_eq!(heard.0, Vec::from_iter(events), "{context}");
}
