//! The selectors of the grammar's field `editor`, arranged for looking up by node.

use std::ops::Range;

use llgen_analysis::Analysed;
use llgen_model::grammar::{
    ChildSelector, HighlightTarget, ProductionId, Selector, Symbol, TokenId,
};
use llgen_model::id::IdVec;
use llgen_runtime::__private::Label;
use llgen_runtime::Child;

pub type Node<'t> = llgen_runtime::Node<'t, llgen_tables::interpret::Interpreted>;

pub struct Selectors {
    pub token_highlights: IdVec<TokenId, Option<&'static str>>,
    pub node_highlights: IdVec<ProductionId, Vec<Selection>>,
    pub outline: IdVec<ProductionId, Vec<Selection>>,
}

/// What one selector picks in the nodes of one production, and the kind that it gives to that.
pub struct Selection {
    /// `None` picks the node itself.
    pub child: Option<ChildFilter>,
    pub kind: &'static str,
}

#[derive(Clone, Copy)]
pub enum ChildFilter {
    Labelled(Label),
    Unlabelled(Symbol),
}

impl Selectors {
    pub fn new(Analysed { grammar, bnf, .. }: &Analysed) -> Self {
        let add = |table: &mut IdVec<ProductionId, Vec<Selection>>, selector: &Selector, kind| {
            let child = selector.child.as_ref().and_then(|child| match child {
                &ChildSelector::Symbol(symbol) => Some(ChildFilter::Unlabelled(symbol)),
                ChildSelector::Label(name) => {
                    // The runtime numbers labels from 1.
                    let mut numbered = (1..).zip(bnf.labels.iter());
                    let (number, _) = numbered.find(|&(_, label)| label == name)?;
                    Some(ChildFilter::Labelled(Label(number)))
                }
            });
            for &production in &selector.productions {
                table[production].push(Selection { child, kind });
            }
        };
        let mut selectors = Self {
            token_highlights: grammar.tokens.map(|_| None),
            node_highlights: bnf.productions.map(|_| Vec::new()),
            outline: bnf.productions.map(|_| Vec::new()),
        };
        for highlight in &grammar.editor.highlight {
            let kind = highlight.kind;
            match &highlight.target {
                &HighlightTarget::Token(token) => selectors.token_highlights[token] = Some(kind),
                HighlightTarget::Nodes(nodes) => add(&mut selectors.node_highlights, nodes, kind),
            }
        }
        for item in &grammar.editor.outline {
            add(&mut selectors.outline, &item.nodes, item.kind);
        }
        selectors
    }
}

impl ChildFilter {
    /// The spans of the children of `node` that pass, without empty ones.
    pub fn spans(self, node: Node<'_>) -> impl Iterator<Item = Range<usize>> {
        let (label, symbol) = match self {
            Self::Labelled(label) => (label, None),
            Self::Unlabelled(symbol) => (Label::NONE, Some(symbol)),
        };
        let passing = node
            .__children_labelled(label)
            .filter(move |child| match child {
                Child::Node(node) => symbol.is_none_or(|s| s == Symbol::Rule(node.rule())),
                Child::Token(token) => symbol.is_none_or(|s| s == Symbol::Token(token.kind())),
                Child::Error(_) | Child::Missing(_) => false,
            });
        passing.map(Child::span).filter(|span| !span.is_empty())
    }
}
