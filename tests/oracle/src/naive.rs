//! The classic backtracking parser, by definition: no tables, no pruning and no memory.

use std::cell::{Cell, RefCell};
use std::collections::BTreeSet;

use crate::model::{Expr, Fixity, Grammar, Mark, NAME, Repeat, Rule, SOFT, Token, spelling};

/// It is exponential, so it gives up after this many steps.
const MAX_STEPS: u32 = 50_000;

/// What a parser says of an input.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// The tree on one line, and the leftmost derivation.
    Tree(String, Vec<usize>),
    /// The offset of the first token that no sentence can go on with, and the kinds that could.
    Error(usize, BTreeSet<String>),
}

/// Siblings: their text, each with a space before it, and their derivation.
#[derive(Clone, Default)]
struct Forest(String, Vec<usize>);

impl Forest {
    fn and(&self, other: &Self) -> Self {
        Self(self.0.clone() + &other.0, [&self.1[..], &other.1].concat())
    }

    fn node(&self, rule: usize, production: usize) -> Self {
        Self(
            format!(" (r{rule}{})", self.0),
            [&[production], &self.1[..]].concat(),
        )
    }
}

/// An operand or an operator, before precedence gives it a place.
#[derive(Clone)]
struct Link {
    level: Option<(usize, Fixity)>,
    production: usize,
    children: Forest,
}

/// The rest of the parse, given where a match ends and what it holds.
type Then<'a> = &'a dyn Fn(usize, Forest) -> Option<Forest>;

struct Naive<'a> {
    grammar: &'a Grammar,
    texts: &'a [&'a str],
    kinds: &'a [&'a str],
    steps: Cell<u32>,
    furthest: RefCell<(usize, BTreeSet<String>)>,
}

impl Grammar {
    /// The verdict on tokens with one space between them, unless it takes too long to find.
    pub fn parse(&self, input: &str) -> Option<Verdict> {
        let texts: Vec<_> = input.split_whitespace().collect();
        let mut kinds = texts.clone();
        for at in (0..kinds.len()).filter(|&at| self.has_soft_keyword && texts[at] == SOFT) {
            // It is a keyword if some sentence can go on with it.
            if self
                .run(&texts, &kinds[..=at])?
                .is_err_and(|(furthest, _)| furthest <= at)
            {
                kinds[at] = NAME;
            }
        }
        Some(match self.run(&texts, &kinds)? {
            Ok(Forest(text, derivation)) => Verdict::Tree(text[1..].into(), derivation),
            Err((at, expected)) => {
                let offset: usize = texts[..at].iter().map(|text| text.len() + 1).sum();
                Verdict::Error(offset.min(input.len()), expected)
            }
        })
    }

    fn run(
        &self,
        texts: &[&str],
        kinds: &[&str],
    ) -> Option<Result<Forest, (usize, BTreeSet<String>)>> {
        let naive = Naive::new(self, texts, kinds);
        let at_end = |at, tree| (at == kinds.len() || naive.refuse(at, "$".into())).then_some(tree);
        let tree = naive.expr(&Expr::Rule(0), 0, &at_end);
        (naive.steps.get() <= MAX_STEPS).then(|| tree.ok_or_else(|| naive.furthest.take()))
    }

    fn first_production(&self, rule: usize) -> usize {
        let count = |rule: &Rule| {
            rule.alternatives.len() + rule.levels.iter().map(|level| level.1.len()).sum::<usize>()
        };
        1 + self.rules[..rule].iter().map(count).sum::<usize>()
    }
}

impl<'a> Naive<'a> {
    fn new(grammar: &'a Grammar, texts: &'a [&'a str], kinds: &'a [&'a str]) -> Self {
        let (steps, furthest) = Default::default();
        Self {
            grammar,
            texts,
            kinds,
            steps,
            furthest,
        }
    }

    /// Notes that `wanted` could have stood at `at`. Always false.
    fn refuse(&self, at: usize, wanted: String) -> bool {
        let mut furthest = self.furthest.borrow_mut();
        if at > furthest.0 {
            *furthest = (at, BTreeSet::new());
        }
        if at == furthest.0 {
            furthest.1.insert(wanted);
        }
        false
    }

    fn expr(&self, expr: &Expr, at: usize, then: Then<'_>) -> Option<Forest> {
        self.steps.set(self.steps.get() + 1);
        if self.steps.get() > MAX_STEPS {
            return None;
        }
        match expr {
            Expr::Token(token) => self.token(token, at, then),
            Expr::Rule(rule) => self.operand(*rule, at, &[], then),
            Expr::Sequence(parts) => self.sequence(parts, at, then),
            Expr::Choice(parts) => parts.iter().find_map(|part| self.expr(part, at, then)),
            Expr::Repeat(repeat) => {
                let items = |then: Then<'_>| self.items(repeat, at, then);
                match repeat.mark {
                    Mark::Optional => self.maybe(repeat, &repeat.item, at, then, &|then| {
                        self.expr(&repeat.item, at, then)
                    }),
                    Mark::Star => self.maybe(repeat, &self.list(repeat), at, then, &items),
                    Mark::Plus => items(then),
                }
            }
        }
    }

    fn token(&self, token: Token, at: usize, then: Then<'_>) -> Option<Forest> {
        let matches = self.kinds.get(at) == Some(&token) || self.refuse(at, spelling(token));
        matches.then(|| then(at + 1, Forest(format!(" {:?}", self.texts[at]), Vec::new())))?
    }

    fn sequence(&self, parts: &[Expr], at: usize, then: Then<'_>) -> Option<Forest> {
        let Some((first, rest)) = parts.split_first() else {
            return then(at, Forest::default());
        };
        self.expr(first, at, &|at, head| {
            self.sequence(rest, at, &|at, tail| then(at, head.and(&tail)))
        })
    }

    /// The repeat with at least one item.
    fn list(&self, repeat: &Repeat) -> Expr {
        Expr::Repeat(Box::new(Repeat {
            mark: Mark::Plus,
            ..repeat.clone()
        }))
    }

    /// Goes on with `go`, which matches `what`, or else stops, unless greed forbids that.
    fn maybe(
        &self,
        repeat: &Repeat,
        what: &Expr,
        at: usize,
        then: Then<'_>,
        go: &dyn Fn(Then<'_>) -> Option<Forest>,
    ) -> Option<Forest> {
        let may_stop = || !repeat.greedy || !self.can_start(what, at);
        go(then).or_else(|| may_stop().then(|| then(at, Forest::default()))?)
    }

    fn can_start(&self, expr: &Expr, at: usize) -> bool {
        let Some(kind) = self.kinds.get(at..=at) else {
            return false;
        };
        let probe = Naive::new(self.grammar, kind, kind);
        let is_taken = probe
            .expr(expr, 0, &|at, forest| (at == 1).then_some(forest))
            .is_some();
        self.steps.set(self.steps.get() + probe.steps.get());
        is_taken || probe.furthest.borrow().0 == 1
    }

    fn items(&self, repeat: &Repeat, at: usize, then: Then<'_>) -> Option<Forest> {
        let list = self.list(repeat);
        let more = |at, then: Then<'_>| {
            self.maybe(repeat, &list, at, then, &|then| {
                self.items(repeat, at, then)
            })
        };
        self.expr(&repeat.item, at, &|at, item| {
            let then = |at, rest| then(at, item.and(&rest));
            let Some((separator, trails)) = repeat.separator else {
                return more(at, &then);
            };
            self.maybe(repeat, &Expr::Token(separator), at, &then, &|then| {
                self.token(separator, at, &|at, token| {
                    let then = |at, rest| then(at, token.and(&rest));
                    if trails {
                        more(at, &then)
                    } else {
                        self.items(repeat, at, &then)
                    }
                })
            })
        })
    }

    /// An alternative of the rule, or a prefix operator and then one.
    fn operand(&self, rule: usize, at: usize, chain: &[Link], then: Then<'_>) -> Option<Forest> {
        self.link(rule, at, chain, then, |fixity| {
            matches!(fixity, None | Some(Fixity::Prefix))
        })
    }

    /// An operator after an operand, or else the end of the rule.
    fn operator(&self, rule: usize, at: usize, chain: &[Link], then: Then<'_>) -> Option<Forest> {
        self.link(rule, at, chain, then, |fixity| {
            !matches!(fixity, None | Some(Fixity::Prefix))
        })
        .or_else(|| then(at, climb(rule, &mut &chain[..], 0)))
    }

    fn link(
        &self,
        rule: usize,
        at: usize,
        chain: &[Link],
        then: Then<'_>,
        is_wanted: fn(Option<Fixity>) -> bool,
    ) -> Option<Forest> {
        let Rule {
            alternatives,
            levels,
        } = &self.grammar.rules[rule];
        let operators = levels
            .iter()
            .enumerate()
            .flat_map(|(level, (fixity, bodies))| {
                bodies
                    .iter()
                    .map(move |body| (Some((level, *fixity)), body))
            });
        let bodies = alternatives
            .iter()
            .map(|body| (None, body))
            .chain(operators);
        (self.grammar.first_production(rule)..)
            .zip(bodies)
            .find_map(|(production, (level, body))| {
                let fixity = level.map(|(_, fixity)| fixity);
                let mut earlier = chain.iter().rev().filter_map(|link| link.level);
                let is_chained = fixity == Some(Fixity::NonAssoc)
                    && earlier.find(|other| level.is_some_and(|own| other.0 <= own.0)) == level;
                (is_wanted(fixity) && !is_chained).then(|| {
                    self.expr(body, at, &|at, children| {
                        let chain = [
                            chain,
                            &[Link {
                                level,
                                production,
                                children,
                            }],
                        ]
                        .concat();
                        match fixity {
                            None | Some(Fixity::Postfix) => self.operator(rule, at, &chain, then),
                            Some(_) => self.operand(rule, at, &chain, then),
                        }
                    })
                })?
            })
    }
}

/// Takes from `chain` an operand with the operators of level `least` or tighter.
fn climb(rule: usize, chain: &mut &[Link], least: usize) -> Forest {
    let mut tree: Option<Forest> = None;
    while let Some((link, rest)) = chain.split_first() {
        if tree.is_some() && link.level.is_some_and(|(level, _)| level < least) {
            break;
        }
        *chain = rest;
        let right = match link.level {
            None | Some((_, Fixity::Postfix)) => Forest::default(),
            Some((level, Fixity::Right)) => climb(rule, chain, level),
            Some((level, _)) => climb(rule, chain, level + 1),
        };
        let children = tree.unwrap_or_default().and(&link.children).and(&right);
        tree = Some(children.node(rule, link.production));
    }
    tree.unwrap_or_default()
}
