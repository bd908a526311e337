//! Scatters guards, implied tokens, flags and declared names over the rules of a grammar.

use fastrand::Rng;

use crate::guards::{FlagValue, Guard, Look};
use crate::model::{Expr, Grammar, Implied, Mark, Rule, Wrapper, literal};
use crate::reading::FLAGS;
use crate::tokens::{DECLARED, Declaration, MAIN, NAME, Pattern, Role, Token};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Feature {
    Names,
    Implied,
    Guards,
    Flags,
}

impl Feature {
    /// In the order in which they are added: guards may look for the new tokens, and a test of a
    /// flag has to stay first in its alternative.
    pub const ALL: [Self; 4] = [Self::Names, Self::Implied, Self::Guards, Self::Flags];
}

struct Mixer<'a> {
    rng: &'a mut Rng,
    /// The grammar before the feature at hand.
    grammar: Grammar,
    /// What guards may look for.
    tokens: Vec<Token>,
}

pub fn add(grammar: &mut Grammar, features: &[Feature], rng: &mut Rng) {
    if grammar.layout.is_none() {
        let line_end = Declaration::new("LineEnd", Role::Skip, Pattern::run("\r\n"));
        grammar.declarations.push(line_end);
    }
    for feature in Feature::ALL.into_iter().filter(|it| features.contains(it)) {
        let mut mixer = Mixer {
            rng,
            grammar: grammar.clone(),
            tokens: grammar.tokens().into_iter().chain([Token::End]).collect(),
        };
        match feature {
            Feature::Names => mixer.names(grammar),
            Feature::Implied => mixer.implied(grammar),
            Feature::Guards => mixer.guards(grammar),
            Feature::Flags => mixer.flags(grammar),
        }
    }
}

impl Mixer<'_> {
    fn guards(&mut self, grammar: &mut Grammar) {
        let is_plain = |it: &Declaration| it.mode == MAIN;
        let takes_except = grammar.layout.is_none() && grammar.declarations.iter().all(is_plain);
        self.in_sequences(grammar, &|this, parts| match this.rng.u8(..16) {
            0..3 => parts.insert(0, Expr::Guard(this.guard())),
            3..5 => this.insert(parts, |this| Expr::Guard(this.guard())),
            5 if takes_except => this.insert(parts, |this| Expr::Except(this.some_tokens())),
            _ => {}
        });
        // Two alternatives that only their guards keep apart.
        let (guard, first) = (self.guard(), Expr::Token(self.tokens[0]));
        let opposite = match guard.clone() {
            Guard::Ahead {
                is_negated,
                strings,
            } => Guard::Ahead {
                is_negated: !is_negated,
                strings,
            },
            Guard::NewLine => Guard::SameLine,
            _ => Guard::NewLine,
        };
        let rest = Expr::Token(self.token()).repeated(Mark::Optional);
        let ways = [guard, opposite]
            .map(|guard| Expr::Sequence(vec![Expr::Guard(guard), first.clone(), rest.clone()]));
        let rule = grammar.rules.len();
        grammar.rules.push(Rule::new(ways.into()));
        grammar.add_alternative(self.rng, vec![literal("@"), Expr::Rule(rule), literal("@")]);
    }

    fn implied(&mut self, grammar: &mut Grammar) {
        let tokens = [Token::Named("Semi"), Token::Named("Gap")];
        let tokens = &tokens[..self.rng.usize(1..=2)];
        for &token in tokens {
            let mut guards = vec![self.guard(), Guard::NewLine, ahead(Token::End)];
            guards.retain(|_| self.rng.u8(..4) > 0);
            guards.extend(guards.is_empty().then_some(Guard::SameLine));
            grammar.implied.push(Implied { token, guards });
        }
        let end = |this: &mut Self| {
            let token = Expr::Token(tokens[this.rng.usize(..tokens.len())]);
            match this.rng.bool() {
                true => Expr::Choice(vec![literal(";"), token]),
                false => token,
            }
        };
        self.in_sequences(grammar, &|this, parts| match this.rng.u8(..8) {
            0 => parts.push(end(this)),
            1 => this.insert(parts, end),
            _ => {}
        });
        let line = Expr::Sequence(vec![literal("do"), Expr::Rule(grammar.start), end(self)]);
        grammar.add_start_rule(line.repeated(Mark::Plus));
    }

    fn flags(&mut self, grammar: &mut Grammar) {
        grammar.has_flags = true;
        self.in_sequences(grammar, &|this, parts| {
            for part in parts.iter_mut() {
                if matches!(part, Expr::Rule(_) | Expr::Choice(_) | Expr::Repeat(_))
                    && this.rng.bool()
                {
                    *part = wrapped(Wrapper::Flag(this.flag()), part.clone());
                }
            }
            if this.rng.u8(..5) == 0 {
                parts.insert(0, Expr::Guard(Guard::Flag(this.flag())));
            }
        });
        let start = Expr::Rule(grammar.start);
        let set = |(flag, text)| {
            let value = FlagValue { flag, is_on: true };
            let inner = wrapped(Wrapper::Flag(value), start.clone());
            Expr::Sequence(vec![literal(text), inner])
        };
        let ways = ["%", "^"].into_iter().enumerate().map(set);
        grammar.add_start_rule(Expr::Choice(ways.chain([start.clone()]).collect()));
    }

    fn names(&mut self, grammar: &mut Grammar) {
        grammar.declared = DECLARED[..self.rng.usize(1..=2)].into();
        let kinds = grammar.declared.clone();
        if !grammar.declarations.iter().any(|it| it.token == NAME) {
            grammar.declarations.push(Declaration::NAME);
        }
        let name = Expr::Choice(
            [NAME]
                .iter()
                .chain(&kinds)
                .map(|&it| Expr::Token(it))
                .collect(),
        );
        let kind = |this: &mut Self| kinds[this.rng.usize(..kinds.len())];
        let change = |this: &mut Self| {
            let how = [Wrapper::Declare, Wrapper::Hide][this.rng.usize(..2)];
            wrapped(how(kind(this)), name.clone())
        };
        self.in_sequences(grammar, &|this, parts| {
            match this.rng.u8(..10) {
                0 | 1 => this.insert(parts, change),
                2 => this.insert(parts, |this| Expr::Token(kind(this))),
                3 => this.insert(parts, |_| Expr::Token(NAME)),
                _ => {}
            }
            if this.rng.u8(..4) == 0 && !parts.is_empty() {
                let inside = parts.split_off(this.rng.usize(..parts.len()));
                parts.push(wrapped(Wrapper::Scope, Expr::Sequence(inside)));
            }
        });
        // Statements, of which one is a scope that no token of its own closes.
        let (start, rule) = (Expr::Rule(grammar.start), grammar.rules.len());
        let scope = |parts| wrapped(Wrapper::Scope, Expr::Sequence(parts));
        let declare = wrapped(Wrapper::Declare(kinds[0]), name.clone());
        let tail = Expr::Sequence(vec![literal("."), name.clone()]).repeated(Mark::Optional);
        let statements = [
            vec![literal("type"), declare],
            vec![literal("for"), scope(vec![change(self), tail])],
            vec![
                literal("["),
                scope(vec![Expr::Rule(rule).repeated(Mark::Star)]),
                literal("]"),
            ],
            vec![Expr::Token(kinds[0])],
            vec![Expr::Token(NAME)],
            vec![literal("run"), start, literal("stop")],
        ];
        grammar
            .rules
            .push(Rule::new(statements.map(Expr::Sequence).into()));
        let statement = Expr::Rule(rule);
        let two = Expr::Sequence(vec![statement.clone(), statement]);
        grammar.add_start_rule(two.repeated(Mark::Plus));
    }

    /// Lets `change` work on each sequence, but for those that hold variants. Inner ones come first.
    fn in_sequences(&mut self, grammar: &mut Grammar, change: &dyn Fn(&mut Self, &mut Vec<Expr>)) {
        for rule in &mut grammar.rules {
            let operators = rule.levels.iter_mut().flat_map(|it| &mut it.operators);
            for body in rule.alternatives.iter_mut().chain(operators) {
                if let Expr::Token(_) = body {
                    *body = Expr::Sequence(vec![body.clone()]);
                }
                self.in_expr(body, change);
            }
        }
    }

    fn in_expr(&mut self, expr: &mut Expr, change: &dyn Fn(&mut Self, &mut Vec<Expr>)) {
        let has_variants = expr.variant_count() > 1;
        match expr {
            Expr::Sequence(parts) => {
                parts.iter_mut().for_each(|it| self.in_expr(it, change));
                if !has_variants {
                    change(self, parts);
                }
            }
            Expr::Choice(parts) | Expr::Variants(parts) => {
                parts.iter_mut().for_each(|it| self.in_expr(it, change));
            }
            Expr::Variant(inner, _) | Expr::Labelled(_, inner) | Expr::Wrapped(_, inner) => {
                self.in_expr(inner, change);
            }
            Expr::Repeat(repeat) => self.in_expr(&mut repeat.item, change),
            Expr::Token(_) | Expr::Rule(_) | Expr::Except(_) | Expr::Guard(_) => {}
        }
    }

    fn insert(&mut self, parts: &mut Vec<Expr>, make: impl Fn(&mut Self) -> Expr) {
        parts.insert(self.rng.usize(..=parts.len()), make(self));
    }

    fn guard(&mut self) -> Guard {
        let is_negated = match self.rng.u8(..8) {
            0 => return Guard::NewLine,
            1 | 2 => return Guard::SameLine,
            choice => choice > 3,
        };
        let strings = (0..self.rng.usize(1..3)).map(|_| {
            let length = self.rng.usize(1..=self.grammar.lookahead.min(3));
            Vec::from_iter((0..length).map(|_| match self.rng.u8(..6) {
                0 => Look::First(self.grammar.any_rule(self.rng)),
                _ => Look::AnyOf(self.some_tokens()),
            }))
        });
        Guard::Ahead {
            is_negated,
            strings: strings.collect(),
        }
    }

    fn flag(&mut self) -> FlagValue {
        FlagValue {
            flag: self.rng.usize(..FLAGS),
            is_on: self.rng.bool(),
        }
    }

    fn some_tokens(&mut self) -> Vec<Token> {
        let mut tokens = self.tokens.clone();
        self.rng.shuffle(&mut tokens);
        tokens.truncate(self.rng.usize(1..4));
        tokens
    }

    /// Any but the end of the input.
    fn token(&mut self) -> Token {
        self.tokens[self.rng.usize(..(self.tokens.len() - 1).max(1))]
    }
}

fn ahead(token: Token) -> Guard {
    Guard::Ahead {
        is_negated: false,
        strings: vec![vec![Look::AnyOf(vec![token])]],
    }
}

fn wrapped(wrapper: Wrapper, inner: Expr) -> Expr {
    Expr::Wrapped(wrapper, Box::new(inner))
}
