//! Makes random rules. They lean towards LL(k), but many have conflicts or worse.

use fastrand::Rng;

use crate::model::{Expr, Fixity, Grammar, Level, Mark, Repeat, Rule, Separator};
use crate::tokens::Token;

pub struct Maker<'a> {
    rng: &'a mut Rng,
    tokens: Vec<Token>,
    labels: &'static [&'static str],
    rule_count: usize,
    /// The rule being made.
    rule: usize,
}

impl Maker<'_> {
    /// A grammar whose rules have `tokens`, and label some of their parts with `labels`.
    pub fn grammar(rng: &mut Rng, tokens: Vec<Token>, labels: &'static [&'static str]) -> Grammar {
        let mut maker = Maker {
            rule_count: rng.usize(1..5),
            rng,
            tokens,
            labels,
            rule: 0,
        };
        let rules = (0..maker.rule_count).map(|rule| maker.rule(rule)).collect();
        Grammar {
            lookahead: [1, 1, 2, 3, 4][rng.usize(..5)],
            ..Grammar::new(rules)
        }
    }

    fn rule(&mut self, index: usize) -> Rule {
        self.rule = index;
        let mut alternatives = self.some(1..4, |this| this.sequence(2));
        if index + 1 < self.rule_count {
            // Each rule uses the next, so that all are reachable.
            let call = Expr::Rule(index + 1);
            let call = if self.rng.bool() {
                vec![call]
            } else {
                vec![self.token(), call, self.token()]
            };
            alternatives.push(Expr::Sequence(call));
        }
        let has_levels = self.rng.u8(..3) == 0;
        let levels = if has_levels {
            self.some(1..5, Self::level)
        } else {
            Vec::new()
        };
        Rule {
            alternatives,
            levels,
        }
    }

    fn level(&mut self) -> Level {
        use Fixity::{Left, NonAssoc, Postfix, Prefix, Right};
        let fixity = [Left, Right, NonAssoc, Prefix, Postfix][self.rng.usize(..5)];
        let operator = |this: &mut Self| match this.rng.u8(..6) {
            0 => Expr::Sequence(vec![this.token(), Expr::Rule(this.rule), this.token()]),
            1 => Expr::Sequence(vec![this.token(), this.token()]),
            _ => this.token(),
        };
        let most = self.rng.usize(2..4);
        Level {
            fixity,
            operators: self.some(1..most, operator),
        }
    }

    fn sequence(&mut self, depth: u32) -> Expr {
        if self.rng.u8(..10) == 0 {
            return Expr::Sequence(Vec::new());
        }
        let first = if self.rng.u8(..5) == 0 {
            self.item(depth)
        } else {
            self.token()
        };
        Expr::Sequence([vec![first], self.some(0..3, |this| this.item(depth))].concat())
    }

    fn item(&mut self, depth: u32) -> Expr {
        let item = self.unlabelled_item(depth);
        if self.labels.is_empty() || self.rng.bool() {
            return item;
        }
        let label = self.labels[self.rng.usize(..self.labels.len())];
        Expr::Labelled(label, Box::new(item))
    }

    fn unlabelled_item(&mut self, depth: u32) -> Expr {
        match self.rng.u8(..if depth == 0 { 6 } else { 10 }) {
            0..4 => self.token(),
            4..6 => Expr::Rule(self.rng.usize(..self.rule_count)),
            6 => Expr::Choice(self.some(2..4, |this| this.sequence(depth - 1))),
            _ => {
                let mark = [Mark::Optional, Mark::Star, Mark::Plus][self.rng.usize(..3)];
                let is_list = mark != Mark::Optional && self.rng.bool();
                Expr::Repeat(Box::new(Repeat {
                    item: self.sequence(depth - 1),
                    mark,
                    greedy: self.rng.u8(..4) == 0,
                    separator: is_list.then(|| Separator {
                        token: self.pick(),
                        may_trail: self.rng.bool(),
                    }),
                }))
            }
        }
    }

    fn token(&mut self) -> Expr {
        Expr::Token(self.pick())
    }

    fn pick(&mut self) -> Token {
        self.tokens[self.rng.usize(..self.tokens.len())]
    }

    fn some<T>(&mut self, count: std::ops::Range<usize>, make: impl Fn(&mut Self) -> T) -> Vec<T> {
        (0..self.rng.usize(count)).map(|_| make(self)).collect()
    }
}
