//! Makes grammars from seeds. They lean towards LL(k), but many have conflicts or worse.

use fastrand::Rng;

use crate::model::{Expr, Fixity, Grammar, LITERALS, Mark, NAME, Repeat, Rule, SOFT, Token};

struct Maker {
    rng: Rng,
    tokens: Vec<Token>,
    rule_count: usize,
    /// The rule being made.
    rule: usize,
}

impl Grammar {
    /// The grammar for `seed`.
    pub fn random(seed: u64) -> Self {
        let mut rng = Rng::with_seed(seed);
        let mut tokens = Vec::from(LITERALS);
        rng.shuffle(&mut tokens);
        tokens.truncate([2, 3, 6, 10, 14, 14][rng.usize(..6)]);
        tokens.push(NAME);
        let wants_soft_keyword = rng.u8(..4) == 0;
        tokens.extend([SOFT, NAME].iter().filter(|_| wants_soft_keyword));
        let mut maker = Maker {
            rule_count: rng.usize(1..5),
            rng,
            tokens,
            rule: 0,
        };
        let mut grammar = Self {
            rules: (0..maker.rule_count).map(|rule| maker.rule(rule)).collect(),
            lookahead: [1, 1, 2, 3, 4][maker.rng.usize(..5)],
            has_soft_keyword: false,
        };
        grammar.has_soft_keyword = wants_soft_keyword
            && [SOFT, NAME]
                .iter()
                .all(|token| grammar.tokens().contains(token));
        grammar
    }
}

impl Maker {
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

    fn level(&mut self) -> (Fixity, Vec<Expr>) {
        use Fixity::{Left, NonAssoc, Postfix, Prefix, Right};
        let fixity = [Left, Right, NonAssoc, Prefix, Postfix][self.rng.usize(..5)];
        let operator = |this: &mut Self| match this.rng.u8(..6) {
            0 => Expr::Sequence(vec![this.token(), Expr::Rule(this.rule), this.token()]),
            1 => Expr::Sequence(vec![this.token(), this.token()]),
            _ => this.token(),
        };
        let most = self.rng.usize(2..4);
        (fixity, self.some(1..most, operator))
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
                    separator: is_list.then(|| (self.pick(), self.rng.bool())),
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
