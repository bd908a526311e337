//! Finds the smallest stretches of an input that have a second tree, and the cause of each.
//!
//! The runtime gives the chosen tree, and another that goes the other way wherever it can. A node
//! of one has a *twin* in the other if that has the same rule and span. A stretch is a pair of
//! twins that differ in their production or their children.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::ops::Range;

use llgen_analysis::Analysed;
use llgen_model::grammar::{
    Count, Expr, ExprKind, Grammar, Production, ProductionId, RuleId, Symbol, TokenId,
};
use llgen_model::id::IdVec;
use llgen_runtime::{Parser, Visit};
use llgen_tables::Checked;
use llgen_tables::interpret::Interpreted;

use super::input::Lexeme;
use super::outline::{Outline, Part};

type Node<'t> = llgen_runtime::Node<'t, Interpreted>;
type Child<'t> = llgen_runtime::Child<'t, Interpreted>;

/// A node that both trees share is shown without its children if it has more bytes than this.
const SHOWN_BYTES: usize = 24;

/// One stretch with two trees. Of each pair, the first is of the tree that the parser chooses.
pub struct Ambiguity {
    pub rule: RuleId,
    pub span: Range<usize>,
    pub productions: [ProductionId; 2],
    pub trees: [Outline; 2],
    pub cause: Cause,
    /// The token before which the production of [`Cause::EndsEarly`] can end.
    pub next: Option<TokenId>,
}

/// What in the grammar allows two trees.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Cause {
    /// The same text is read as either of these tokens.
    Tokens([TokenId; 2]),
    /// In one tree this production ends where its rule goes on in the other.
    EndsEarly {
        production: ProductionId,
        is_chosen: bool,
    },
    /// Both productions match. They are the same if it matches in two ways.
    Productions([ProductionId; 2]),
}

#[derive(Default)]
pub struct Findings {
    /// In the order of the input.
    pub ambiguities: Vec<Ambiguity>,
    /// Whether a part of the input has too many trees to compare.
    pub is_partial: bool,
}

pub struct Finder<'a> {
    grammar: &'a Grammar,
    productions: IdVec<ProductionId, &'a Production>,
    /// For each rule with two productions that match nothing, the second. No fork chooses the first.
    second_empty: BTreeMap<RuleId, ProductionId>,
    parser: Parser<Interpreted>,
}

/// Twins, and the children of each that make up the stretch.
struct Stretch<'t> {
    span: Range<usize>,
    nodes: [Node<'t>; 2],
    children: [Vec<Child<'t>>; 2],
}

impl<'a> Finder<'a> {
    pub fn new(checked: &'a Checked, parser: Parser<Interpreted>) -> Self {
        let Analysed { grammar, bnf, sets } = &checked.analysed;
        let second_empty = |rule: RuleId| {
            let all = bnf.nonterminals[rule.into()].alternatives.iter();
            let second = all.filter(|it| sets.is_nullable(&it.items)).nth(1)?;
            Some((
                rule,
                second.production.filter(|_| !sets.guarded[rule.into()])?,
            ))
        };
        Self {
            second_empty: grammar.rules.ids().filter_map(second_empty).collect(),
            grammar,
            productions: grammar.productions().map(|(_, _, it)| it).collect(),
            parser,
        }
    }

    /// An input with an error has none.
    pub fn find(&self, text: &str) -> Findings {
        let Ok(chosen) = self.parser.parse(text) else {
            return Findings::default();
        };
        // Without patience, the parser takes the first way through a stretch that has very many.
        let hasty = self.parser.clone().__second_tree();
        let thorough = hasty.clone().__patience(u64::MAX).parse(text);
        let is_partial = thorough.is_err();
        let other = thorough.or_else(|_| hasty.parse(text));
        let stretches = match &other {
            Ok(other) => self.stretches([chosen.root(), other.root()]),
            Err(_) => Vec::new(),
        };
        let mut ambiguities = Vec::from_iter(stretches.iter().map(|it| self.describe(it)));
        let nodes = chosen.root().descendants();
        ambiguities.extend(nodes.filter_map(|node| self.empty_in_two_ways(node)));
        ambiguities.sort_by_key(|it| (it.span.start, it.span.end));
        ambiguities.dedup_by_key(|it| (it.rule, it.span.clone(), it.productions));
        Findings {
            ambiguities,
            is_partial,
        }
    }

    fn empty_in_two_ways(&self, node: Node<'_>) -> Option<Ambiguity> {
        let (rule, span) = place(node);
        let second = *self.second_empty.get(&rule)?;
        let productions = [node.production(), second];
        let tree = |production| {
            let span = span.clone();
            Outline(vec![
                Part::Open {
                    rule,
                    production,
                    span,
                },
                Part::Close,
            ])
        };
        let has_tokens = || node.walk().any(|it| matches!(it, Visit::Token(_)));
        (span.is_empty() && !has_tokens()).then(|| Ambiguity {
            rule,
            span: span.clone(),
            productions,
            trees: productions.map(tree),
            cause: Cause::Productions(productions),
            next: None,
        })
    }

    fn stretches<'t>(&self, [chosen, other]: [Node<'t>; 2]) -> Vec<Stretch<'t>> {
        // Several empty nodes can have one rule and span, and are paired in order.
        let mut twins = HashMap::<_, Vec<Node<'t>>>::new();
        for node in Vec::from_iter(other.descendants()).into_iter().rev() {
            twins.entry(place(node)).or_default().push(node);
        }
        let mut found = Vec::new();
        for node in chosen.descendants() {
            if let Some(twin) = twins.get_mut(&place(node)).and_then(Vec::pop)
                && differ(node, twin)
            {
                found.extend(self.narrowed([node, twin]));
            }
        }
        found.sort_by_key(|it| (it.span.start, std::cmp::Reverse(it.span.end)));
        let mut smallest = Vec::<Stretch<'t>>::new();
        for stretch in found {
            while (smallest.pop_if(|outer| outer.span.end >= stretch.span.end)).is_some() {}
            smallest.push(stretch);
        }
        smallest
    }

    /// The stretches of twins that differ: the items of a list that they split in different ways,
    /// or else the whole of them.
    fn narrowed<'t>(&self, nodes: [Node<'t>; 2]) -> Vec<Stretch<'t>> {
        let whole = Stretch {
            span: nodes[0].span(),
            nodes,
            children: nodes.map(|node| node.children().collect()),
        };
        let parts = whole.differing_parts();
        let body = &self.productions[nodes[0].production()].body;
        let is_in_list = |part: &Stretch<'_>| {
            let symbols = part.children.iter().flatten().filter_map(|it| symbol(*it));
            has_list_of(body, &symbols.collect())
        };
        let is_alike = nodes[0].production() == nodes[1].production();
        match is_alike && !parts.is_empty() && parts.iter().all(is_in_list) {
            true => parts,
            false => vec![whole],
        }
    }

    fn describe(&self, stretch: &Stretch<'_>) -> Ambiguity {
        let productions = stretch.nodes.map(Node::production);
        let outlines = [0, 1].map(|side| stretch.outline(side));
        let (cause, next) = match (other_tokens(&outlines), early_end(&outlines)) {
            (Some(tokens), _) if self.is_choice(tokens) => (Cause::Tokens(tokens), None),
            (_, Some((cause, next))) => (cause, Some(next)),
            _ => (Cause::Productions(productions), None),
        };
        Ambiguity {
            rule: stretch.nodes[0].rule(),
            span: stretch.span.clone(),
            productions,
            trees: [0, 1].map(|side| abridged(&outlines[side], &outlines[1 - side])),
            cause,
            next,
        }
    }

    /// Whether the parser chooses between these tokens, and not just as a result of another choice.
    fn is_choice(&self, tokens: [TokenId; 2]) -> bool {
        (tokens.iter()).any(|&token| self.grammar.tokens[token].stands_for.is_some())
    }
}

impl<'t> Stretch<'t> {
    /// The runs of children that differ, between those that are alike.
    fn differing_parts(&self) -> Vec<Self> {
        let [mut left, mut right] = [&self.children[0][..], &self.children[1][..]];
        let mut parts = Vec::new();
        while !left.is_empty() && !right.is_empty() {
            let (mut l, mut r) = (1, 1);
            loop {
                match left[l - 1].span().end.cmp(&right[r - 1].span().end) {
                    std::cmp::Ordering::Less if l < left.len() => l += 1,
                    std::cmp::Ordering::Greater if r < right.len() => r += 1,
                    _ => break,
                }
            }
            if (l, r) != (1, 1) || symbol(left[0]) != symbol(right[0]) {
                parts.push(Self {
                    span: left[0].span().start..left[l - 1].span().end,
                    nodes: self.nodes,
                    children: [left[..l].to_vec(), right[..r].to_vec()],
                });
            }
            (left, right) = (&left[l..], &right[r..]);
        }
        match left.is_empty() && right.is_empty() {
            true => parts,
            false => Vec::new(),
        }
    }

    fn outline(&self, side: usize) -> Outline {
        let mut parts = vec![Part::Open {
            rule: self.nodes[side].rule(),
            production: self.nodes[side].production(),
            span: self.span.clone(),
        }];
        for child in &self.children[side] {
            match *child {
                Child::Node(node) => parts.extend(node.walk().map(Visit::into)),
                Child::Token(token) => parts.push(Part::Token(token.into())),
                Child::Error(_) | Child::Missing(_) => {}
            }
        }
        parts.push(Part::Close);
        Outline(parts)
    }
}

fn place(node: Node<'_>) -> (RuleId, Range<usize>) {
    (node.rule(), node.span())
}

fn symbol(child: Child<'_>) -> Option<Symbol> {
    match child {
        Child::Node(node) => Some(Symbol::Rule(node.rule())),
        Child::Token(token) => Some(Symbol::Token(token.kind())),
        Child::Error(_) | Child::Missing(_) => None,
    }
}

fn differ(one: Node<'_>, other: Node<'_>) -> bool {
    let shape = |child: Child<'_>| (symbol(child), child.text().len());
    one.production() != other.production()
        || one.children().map(shape).ne(other.children().map(shape))
        || one.__labels().ne(other.__labels())
}

/// Whether a loop in `expr` has all of `symbols`.
fn has_list_of(expr: &Expr, symbols: &BTreeSet<Symbol>) -> bool {
    match &expr.kind {
        ExprKind::Repeat(repeat) if repeat.count != Count::Optional => {
            symbols.is_subset(&expr.symbols().into_iter().map(|(it, _)| it).collect())
        }
        _ => (expr.children().into_iter()).any(|child| has_list_of(child, symbols)),
    }
}

/// The kinds of the first token that two trees read differently.
fn other_tokens([chosen, other]: &[Outline; 2]) -> Option<[TokenId; 2]> {
    let mut pairs = chosen.lexemes().zip(other.lexemes());
    let (one, other) = pairs.find(|(one, other)| one != other)?;
    Some([one.kind, other.kind])
}

/// The first node of either tree whose rule begins at the same place in the other, but only ends
/// later there; and the token after it.
fn early_end(outlines: &[Outline; 2]) -> Option<(Cause, TokenId)> {
    let of_side = |side: usize| {
        let mut ends = BTreeMap::<_, BTreeSet<usize>>::new();
        for (rule, _, span) in outlines[1 - side].nodes() {
            ends.entry((rule, span.start)).or_default().insert(span.end);
        }
        let early = outlines[side].nodes().filter(|(rule, _, span)| {
            let ends = ends.get(&(*rule, span.start));
            let next = ends.and_then(|ends| ends.range(span.end..).next());
            next.is_some_and(|&end| end > span.end)
        });
        early
            .map(|(_, id, span)| (span.end, span.len(), id, side))
            .min()
    };
    let (end, _, production, side) = [0, 1].into_iter().filter_map(of_side).min()?;
    let is_next = |it: &&Lexeme| it.span.start >= end && !it.span.is_empty();
    let next = outlines[side].lexemes().find(is_next)?.kind;
    let is_chosen = side == 0;
    Some((
        Cause::EndsEarly {
            production,
            is_chosen,
        },
        next,
    ))
}

/// `outline` without the children of the long nodes that have twins in the `other`.
fn abridged(outline: &Outline, other: &Outline) -> Outline {
    let shared = BTreeSet::from_iter(other.nodes().map(|(_, id, at)| (id, at.start, at.end)));
    let (mut parts, mut hidden) = (Vec::new(), 0_usize);
    for part in &outline.0 {
        match (part, hidden) {
            (
                Part::Open {
                    production, span, ..
                },
                0,
            ) => {
                let is_shared = shared.contains(&(*production, span.start, span.end));
                hidden = usize::from(is_shared && span.len() > SHOWN_BYTES && !parts.is_empty());
            }
            (Part::Open { .. }, _) => hidden += 1,
            (Part::Close, 1..) => hidden -= 1,
            _ => {}
        }
        if hidden == 0 || hidden == 1 && matches!(part, Part::Open { .. }) {
            parts.push(part.clone());
        }
    }
    Outline(parts)
}
