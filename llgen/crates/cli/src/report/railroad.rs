//! The railroad diagram of a rule.

use railroad::{
    Choice, Comment, Diagram, Empty, LabeledBox, Link, MultiChoice, Node, NonTerminal, Optional,
    Sequence, SimpleEnd, SimpleStart, Stack, Terminal,
};

use super::html::anchor;
use crate::show::text::visible;
use llgen_model::grammar::{
    Count, Expr, ExprKind, Fixity, Grammar, Production, Repeat, Role, RuleId, Symbol, TokenId,
    Wrapper,
};

/// A longer sequence goes on in another row, in pixels.
const ROW_WIDTH: i64 = 760;
/// What lies between two parts of a sequence.
const SPACING: i64 = 10;
/// A choice among more single symbols than this is set in columns.
const TALL: usize = 12;
const COLUMNS: usize = 3;

type Track = Box<dyn Node>;

/// An `<svg>` element.
pub fn diagram(grammar: &Grammar, rule: RuleId) -> String {
    let drawer = Drawer { grammar };
    let productions = &grammar.rules[rule].productions;
    let groups = productions.chunk_by(|a, b| a.role == b.role);
    let tracks = groups.flat_map(|group| drawer.productions(rule, group));
    let ends: [Track; 3] = [
        Box::new(SimpleStart),
        choice(tracks.collect()),
        Box::new(SimpleEnd),
    ];
    let diagram = Diagram::new(Sequence::new(ends.into()));
    format!(
        "<div class=\"diagram\" style=\"width:{}px\">{diagram}</div>\n",
        width(&diagram)
    )
}

struct Drawer<'a> {
    grammar: &'a Grammar,
}

impl Drawer<'_> {
    /// The tracks of productions with the same role. The operators of a level share one.
    fn productions(&self, rule: RuleId, group: &[Production]) -> Vec<Track> {
        let bodies = Vec::from_iter(group.iter().map(|production| &production.body));
        let Role::Operator(_, fixity) = group[0].role else {
            return self.alternatives(&bodies);
        };
        let operand = || self.symbol(Symbol::Rule(rule));
        let mut parts = vec![choice(self.alternatives(&bodies))];
        parts.extend((fixity != Fixity::Postfix).then(operand));
        parts.splice(..0, (fixity != Fixity::Prefix).then(operand));
        vec![sequence(parts)]
    }

    /// A track for each of `bodies`, but one for a long run of single symbols.
    fn alternatives(&self, bodies: &[&Expr]) -> Vec<Track> {
        let is_symbol = |expr: &Expr| matches!(expr.kind, ExprKind::Symbol(_));
        let runs = bodies.chunk_by(|a, b| is_symbol(a) && is_symbol(b));
        let tracks = runs.flat_map(|run| {
            let tracks = |exprs: &[&Expr]| Vec::from_iter(exprs.iter().map(|expr| self.expr(expr)));
            if run.len() <= TALL {
                return tracks(run);
            }
            let height = run.len().div_ceil(COLUMNS);
            vec![Box::new(MultiChoice::new(
                run.chunks(height).map(tracks).collect(),
            ))]
        });
        tracks.collect()
    }

    fn expr(&self, expr: &Expr) -> Track {
        match &expr.kind {
            &ExprKind::Symbol(symbol) => self.symbol(symbol),
            ExprKind::Labelled(_, inner) | ExprKind::Variant(_, inner) => self.expr(inner),
            ExprKind::Sequence(items) => {
                sequence(items.iter().map(|item| self.expr(item)).collect())
            }
            ExprKind::Choice(items) => choice(self.alternatives(&Vec::from_iter(items))),
            ExprKind::Repeat(repeat) => self.repeat(repeat),
            ExprKind::Guard(_) => Box::new(Comment::new(visible(&self.grammar.display(expr)))),
            ExprKind::Wrapped(wrapper, inner) => {
                let name = |&kind: &TokenId| &self.grammar.tokens[kind].name;
                let title = match wrapper {
                    Wrapper::Except(_) | Wrapper::First => {
                        return Box::new(Terminal::new(visible(&self.grammar.display(expr))));
                    }
                    &Wrapper::Flags(values) => self.grammar.display_flags(values),
                    Wrapper::Declare(kind) => format!("declare {}", name(kind)),
                    Wrapper::Hide(kind) => format!("hide {}", name(kind)),
                    Wrapper::Scope => "scope".to_owned(),
                };
                Box::new(LabeledBox::new(
                    self.expr(inner),
                    Comment::new(visible(&title)),
                ))
            }
        }
    }

    fn repeat(&self, repeat: &Repeat) -> Track {
        let mut item = self.expr(&repeat.item);
        let mut back = Vec::from_iter(repeat.separator.iter().map(|s| self.way_back(&s.expr)));
        if repeat.greedy {
            let remark = Box::new(Comment::new("greedy".to_owned()));
            match repeat.count {
                Count::Optional => item = sequence(vec![remark, item]),
                _ => back.push(remark),
            }
        }
        if repeat.count != Count::Optional {
            item = Box::new(railroad::Repeat::new(item, sequence(back)));
        }
        if let Some(separator) = repeat.separator.as_ref().filter(|s| s.trailing) {
            // A second drawing of a list in a separator would double with each level of them.
            let last: Track = match has_repeat(&separator.expr) {
                true => Box::new(Comment::new("separator".to_owned())),
                false => self.expr(&separator.expr),
            };
            item = sequence(vec![item, Box::new(Optional::new(last))]);
        }
        match repeat.count {
            Count::OneOrMore => item,
            _ => Box::new(Optional::new(item)),
        }
    }

    /// A separator, which is travelled from right to left.
    fn way_back(&self, separator: &Expr) -> Track {
        self.expr(&mirrored(separator))
    }

    fn symbol(&self, symbol: Symbol) -> Track {
        let name = visible(self.grammar.name(symbol));
        let track: Track = match symbol {
            Symbol::Rule(_) => Box::new(NonTerminal::new(name)),
            Symbol::Token(TokenId::END) => Box::new(Comment::new("end of input".to_owned())),
            Symbol::Token(token) => match &self.grammar.tokens[token].literal {
                Some(text) if text.trim() == text => Box::new(Terminal::new(visible(text))),
                _ => Box::new(Terminal::new(name)),
            },
        };
        let is_literal =
            matches!(symbol, Symbol::Token(t) if self.grammar.tokens[t].literal.is_some());
        // The style tells a token's name from a literal by its link.
        match anchor(self.grammar, symbol).filter(|_| !is_literal) {
            Some(id) => Box::new(Link::new(track, format!("#{id}"))),
            None => track,
        }
    }
}

fn mirrored(expr: &Expr) -> Expr {
    let kind = match &expr.kind {
        ExprKind::Labelled(_, inner) | ExprKind::Variant(_, inner) => return mirrored(inner),
        ExprKind::Symbol(_) | ExprKind::Guard(_) | ExprKind::Wrapped(..) => {
            return expr.map_children(&mut mirrored);
        }
        ExprKind::Sequence(items) => ExprKind::Sequence(items.iter().rev().map(mirrored).collect()),
        ExprKind::Choice(items) => ExprKind::Choice(items.iter().map(mirrored).collect()),
        ExprKind::Repeat(repeat) => ExprKind::Repeat(Box::new(Repeat {
            item: mirrored(&repeat.item),
            ..Repeat::clone(repeat)
        })),
    };
    Expr { kind, ..*expr }
}

fn choice(tracks: Vec<Track>) -> Track {
    match <[Track; 1]>::try_from(tracks) {
        Ok([only]) => only,
        Err(tracks) => Box::new(Choice::new(tracks)),
    }
}

fn sequence(tracks: Vec<Track>) -> Track {
    let mut rows = Vec::<Sequence<Track>>::new();
    let mut used = 0;
    for track in tracks {
        let needed = width(&track) + SPACING;
        match rows.last_mut() {
            Some(row) if used + needed <= ROW_WIDTH => _ = row.push(track),
            _ => {
                rows.push(Sequence::new(vec![track]));
                used = 0;
            }
        }
        used += needed;
    }
    match <[_; 1]>::try_from(rows) {
        Ok([only]) => Box::new(only),
        Err(rows) if rows.is_empty() => Box::new(Empty),
        Err(rows) => Box::new(Stack::new(rows)),
    }
}

/// `Node::width` takes time exponential in the depth of nesting.
fn width(node: &impl Node) -> i64 {
    node.compute_geometry().width
}

fn has_repeat(expr: &Expr) -> bool {
    matches!(expr.kind, ExprKind::Repeat(_)) || expr.children().into_iter().any(has_repeat)
}
