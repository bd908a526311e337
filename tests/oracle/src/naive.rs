//! The classic backtracking parser, by definition: no tables and no memory.
//!
//! Each method matches something in every way that it can, in the order of the alternatives, and
//! calls the rest of the parse once for each way. A reading is one path of this search. Right after
//! it consumes a token, it runs the rest of the parse on a probe, which matches nothing and notes
//! each kind that it is asked for. Those are the kinds that the reading can take, and it lexes its
//! next token knowing them.

use std::cell::{Cell, RefCell};
use std::cmp::Reverse;
use std::collections::BTreeSet;

use crate::lexer::{Lexeme, Lexer, Position};
use crate::model::{Expr, Grammar, Mark, Repeat};
use crate::operators::{self, Link, Production};
use crate::tokens::Token;
use crate::tree::{Forest, Label, Tree};
use crate::verdict::{Accepted, Refused};

/// The search is exponential, so it gives up after this many steps.
const MAX_STEPS: u32 = 20_000;

/// What stands next.
enum Next {
    Probe(RefCell<BTreeSet<Token>>),
    Token(Lexeme, Reading),
}

/// What a reading has done, up to and including its next token.
#[derive(Clone)]
struct Reading {
    position: Position,
    /// How many tokens of `layout` it has consumed since its last other token.
    empty_tokens: usize,
    rank: Rank,
}

/// Where a reading took a soft keyword for a name. The least wins, which is the one that reads the
/// keyword at the first place where two differ. A rank never falls as its reading goes on.
type Rank = Vec<Reverse<usize>>;

/// How far a refused reading got. Empty tokens share an offset, so they are counted too.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Progress {
    offset: usize,
    empty_tokens: usize,
}

/// The rest of the parse, given what stands after a match and what the match holds.
type Then<'a> = &'a dyn Fn(&Next, Forest);

struct Naive<'a> {
    grammar: &'a Grammar,
    productions: Vec<Vec<Production>>,
    lexer: Lexer<'a>,
    steps: Cell<u32>,
    best: RefCell<Option<(Rank, Forest)>>,
    furthest: RefCell<(Progress, Refused)>,
}

impl Grammar {
    /// What every engine must make of `input`, unless that takes too long to find. The grammar must
    /// be one that llgen accepts: left recursion overflows the stack.
    pub fn judge(&self, input: &str) -> Option<Result<Accepted, Refused>> {
        let naive = Naive {
            grammar: self,
            productions: operators::productions(self),
            lexer: Lexer::new(self, input),
            steps: Cell::default(),
            best: RefCell::default(),
            furthest: RefCell::default(),
        };
        let reading = Reading {
            position: naive.lexer.start(),
            empty_tokens: 0,
            rank: Rank::new(),
        };
        let whole = [Expr::Rule(self.start), Expr::Token(Token::End)];
        naive.advance(reading, &|next| {
            naive.sequence(&whole, next, &|next, root| naive.accept(next, root));
        });
        if naive.steps.get() > MAX_STEPS {
            return None;
        }
        Some(match naive.best.take() {
            Some((_, root)) => Ok(Accepted::new(&root, input)),
            None => Err(naive.furthest.take().1),
        })
    }
}

/// The kinds that `parse` can begin with.
fn probe(parse: &dyn Fn(&Next)) -> BTreeSet<Token> {
    let probe = Next::Probe(RefCell::default());
    parse(&probe);
    match probe {
        Next::Probe(wanted) => wanted.into_inner(),
        Next::Token(..) => unreachable!(),
    }
}

impl Naive<'_> {
    /// Lexes the next token, and goes on with each way to read it.
    fn advance(&self, mut reading: Reading, rest: &dyn Fn(&Next)) {
        let wanted = probe(rest);
        let lexeme = self.lexer.next(&mut reading.position, &wanted);
        let mut kinds = self.lexer.readings(lexeme.token);
        if !kinds.iter().any(|kind| wanted.contains(kind)) {
            let progress = Progress {
                offset: lexeme.span.start,
                empty_tokens: reading.empty_tokens,
            };
            return self.refuse(progress, &wanted, &kinds);
        }
        kinds.retain(|kind| wanted.contains(kind));
        if !self.grammar.tries_both_readings() {
            kinds.truncate(1);
        }
        for kind in kinds {
            let mut reading = reading.clone();
            if kind != lexeme.token {
                reading.rank.push(Reverse(lexeme.span.start));
            }
            rest(&Next::Token(
                Lexeme::new(kind, lexeme.span.clone()),
                reading,
            ));
        }
    }

    fn refuse(&self, progress: Progress, wanted: &BTreeSet<Token>, found: &[Token]) {
        let (furthest, refused) = &mut *self.furthest.borrow_mut();
        if progress > *furthest {
            (*furthest, *refused) = (progress, Refused::default());
        }
        if progress == *furthest {
            refused.offset = progress.offset;
            refused.expected.extend(wanted.iter().map(Token::to_string));
            refused.found.extend(found.iter().map(Token::to_string));
        }
    }

    fn accept(&self, next: &Next, root: Forest) {
        if let Next::Token(_, reading) = next {
            self.best.replace(Some((reading.rank.clone(), root)));
        }
    }

    /// Whether a parse has been found that this reading cannot beat.
    fn is_beaten(&self, next: &Next) -> bool {
        match (next, &*self.best.borrow()) {
            (Next::Token(_, reading), Some((best, _))) => *best <= reading.rank,
            _ => false,
        }
    }

    fn expr(&self, expr: &Expr, next: &Next, then: Then<'_>) {
        if self.steps.get() > MAX_STEPS || self.is_beaten(next) {
            return;
        }
        self.steps.set(self.steps.get() + 1);
        match expr {
            Expr::Token(token) => self.token(*token, next, then),
            Expr::Rule(rule) => self.chain(*rule, &[], next, then),
            Expr::Sequence(parts) => self.sequence(parts, next, then),
            Expr::Choice(parts) => parts.iter().for_each(|part| self.expr(part, next, then)),
            Expr::Labelled(label, item) => self.labelled(Label::Named(label), item, next, then),
            Expr::Variant(body, _) => self.expr(body, next, then),
            Expr::Variants(parts) => {
                let mut before = 0;
                for part in parts {
                    self.expr(part, next, &|next, mut held| {
                        held.variant += before;
                        then(next, held);
                    });
                    before += part.variant_count();
                }
            }
            Expr::Repeat(repeat) => match repeat.mark {
                Mark::Optional => maybe(repeat, next, then, &|next, then| {
                    self.expr(&repeat.item, next, then);
                }),
                Mark::Star => self.maybe_items(repeat, next, then),
                Mark::Plus => self.items(repeat, next, then),
            },
        }
    }

    fn token(&self, token: Token, next: &Next, then: Then<'_>) {
        match next {
            Next::Probe(wanted) => wanted.borrow_mut().extend([token]),
            Next::Token(lexeme, _) if lexeme.token != token => {}
            Next::Token(..) if token == Token::End => then(next, Forest::default()),
            Next::Token(lexeme, reading) => {
                let mut reading = reading.clone();
                reading.empty_tokens += 1;
                if !lexeme.span.is_empty() {
                    reading.empty_tokens = 0;
                }
                let leaf = Forest::of(Tree::Token(lexeme.clone()));
                self.advance(reading, &|next| then(next, leaf.clone()));
            }
        }
    }

    fn labelled(&self, label: Label, item: &Expr, next: &Next, then: Then<'_>) {
        self.expr(item, next, &|next, held| then(next, held.labelled(label)));
    }

    fn sequence(&self, parts: &[Expr], next: &Next, then: Then<'_>) {
        let is_punctuated = !parts.iter().all(Expr::has_only_literals);
        self.parts(parts, is_punctuated, next, then);
    }

    /// The rest of a sequence, whose literals only punctuate it if it has other symbols too.
    fn parts(&self, parts: &[Expr], is_punctuated: bool, next: &Next, then: Then<'_>) {
        let Some((first, rest)) = parts.split_first() else {
            return then(next, Forest::default());
        };
        let label = if is_punctuated && first.has_only_literals() {
            Label::Exempt
        } else {
            Label::Open
        };
        self.labelled(label, first, next, &|next, head| {
            self.parts(rest, is_punctuated, next, &|next, tail| {
                then(next, head.and(&tail))
            });
        });
    }

    fn maybe_items(&self, repeat: &Repeat, next: &Next, then: Then<'_>) {
        maybe(repeat, next, then, &|next, then| {
            self.items(repeat, next, then)
        });
    }

    /// The repeat with at least one item.
    fn items(&self, repeat: &Repeat, next: &Next, then: Then<'_>) {
        self.expr(&repeat.item, next, &|next, item| {
            let then: Then<'_> = &|next, rest| then(next, item.and(&rest));
            let Some(separator) = repeat.separator else {
                return self.maybe_items(repeat, next, then);
            };
            maybe(repeat, next, then, &|next, then| {
                self.labelled(
                    Label::Exempt,
                    &Expr::Token(separator.token),
                    next,
                    &|next, token| {
                        let then: Then<'_> = &|next, rest| then(next, token.and(&rest));
                        if separator.may_trail {
                            self.maybe_items(repeat, next, then);
                        } else {
                            self.items(repeat, next, then);
                        }
                    },
                );
            });
        });
    }

    /// Adds a link to `chain`, or else ends the rule.
    fn chain(&self, rule: usize, chain: &[Link<'_>], next: &Next, then: Then<'_>) {
        for production in self.productions[rule]
            .iter()
            .filter(|it| it.can_follow(chain))
        {
            self.expr(&production.body, next, &|next, children| {
                let longer = [
                    chain,
                    &[Link {
                        production,
                        children,
                    }],
                ]
                .concat();
                self.chain(rule, &longer, next, then);
            });
        }
        if operators::is_complete(chain) && !self.is_beaten(next) {
            then(next, operators::climb(rule, &mut &chain[..], 0));
        }
    }
}

/// Goes on with `more`, or else stops, unless `repeat` is greedy and the next token can start `more`.
fn maybe(repeat: &Repeat, next: &Next, then: Then<'_>, more: &dyn Fn(&Next, Then<'_>)) {
    more(next, then);
    if let (true, Next::Token(lexeme, _)) = (repeat.greedy, next)
        && probe(&|probe| more(probe, &|_, _| {})).contains(&lexeme.token)
    {
        return;
    }
    then(next, Forest::default());
}
