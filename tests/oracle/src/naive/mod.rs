//! The classic backtracking parser, by definition: no tables and no memory.
//!
//! Each method matches something in every way that it can, in the order of the alternatives, and
//! calls the rest of the parse once for each way. A reading is one path of this search. Right after
//! it consumes a token, it runs the rest of the parse on a probe, which matches nothing and notes
//! each kind that it is asked for. Those are the kinds that the reading can take, and it lexes its
//! next token knowing them. Where it matters whether that very token is taken, guards and all, the
//! rest of the parse is run once more, as a trial.

mod advance;
mod steps;

use std::cell::{Cell, RefCell};
use std::collections::BTreeSet;
use std::rc::Rc;

use self::advance::Progress;
use crate::guards::Guard;
use crate::lexer::Lexer;
use crate::model::{Expr, Grammar, Mark, Repeat};
use crate::operators::{self, Link, Production};
use crate::reading::{self, Flags, Parse, Reading, Upcoming, Wanted};
use crate::tokens::Token;
use crate::tree::{Forest, Label, Tree};
use crate::verdict::{Accepted, Refused};

/// The search is exponential, so it gives up after this many steps.
const MAX_STEPS: u32 = 20_000;

/// What stands next, and the flags there. To find `@first` there are none, and any test of them holds.
#[derive(Clone)]
struct Next {
    front: Front,
    flags: Option<Flags>,
}

#[derive(Clone)]
enum Front {
    /// With the guards that it has passed.
    Probe(Rc<Wanted>, Vec<Guard>),
    Token(Rc<Upcoming>),
}

/// The rest of the parse, given what stands after a match and what the match holds.
type Then<'a> = &'a dyn Fn(&Next, Forest);

struct Naive<'a> {
    grammar: &'a Grammar,
    productions: Vec<Vec<Production>>,
    lexer: Lexer<'a>,
    steps: Cell<u32>,
    /// Whether it goes on after a parse that no other can beat.
    wants_all: bool,
    parses: RefCell<Vec<Parse>>,
    furthest: RefCell<(Progress, Refused)>,
}

impl Grammar {
    /// What every engine must make of `input`, unless that takes too long to find. The grammar must
    /// be one that llgen accepts: left recursion overflows the stack.
    pub fn judge(&self, input: &str) -> Option<Result<Accepted, Refused>> {
        let (parses, refused) = self.search(input, false)?;
        let winner = parses.first();
        Some(
            winner
                .map(|it| Accepted::new(&it.root, input))
                .ok_or(refused),
        )
    }

    /// The tree of each parse of `input`, with the winner first, unless they take too long to find.
    /// Parses that differ only inside a node, as the two of `('a' | 'a')` do, have equal trees.
    pub fn trees(&self, input: &str) -> Option<Vec<Accepted>> {
        let (parses, _) = self.search(input, true)?;
        Some(Vec::from_iter(
            parses.iter().map(|it| Accepted::new(&it.root, input)),
        ))
    }

    fn search(&self, input: &str, wants_all: bool) -> Option<(Vec<Parse>, Refused)> {
        let naive = Naive {
            grammar: self,
            productions: operators::productions(self),
            lexer: Lexer::new(self, input),
            steps: Cell::default(),
            wants_all,
            parses: RefCell::default(),
            furthest: RefCell::default(),
        };
        let whole = [Expr::Rule(self.start), Expr::Token(Token::End)];
        let reading = Reading::new(naive.lexer.start());
        naive.advance(reading, Some(Flags::default()), &|next| {
            naive.sequence(&whole, next, &|next, root| naive.accept(next, root));
        });
        let mut parses = naive.parses.take();
        reading::rank(&mut parses);
        (naive.steps.get() <= MAX_STEPS).then(|| (parses, naive.furthest.take().1))
    }
}

impl Next {
    fn token(upcoming: Upcoming, flags: Option<Flags>) -> Self {
        let front = Front::Token(Rc::new(upcoming));
        Self { front, flags }
    }
}

/// The kinds that `parse` can begin with.
fn probe(flags: Option<Flags>, parse: &dyn Fn(&Next)) -> BTreeSet<Token> {
    let wanted = Rc::new(Wanted::default());
    let front = Front::Probe(wanted.clone(), Vec::new());
    parse(&Next { front, flags });
    wanted.take()
}

/// Whether `parse` takes the `upcoming` token.
fn takes(upcoming: &Upcoming, flags: Option<Flags>, parse: &dyn Fn(&Next)) -> bool {
    let is_taken = Rc::new(Cell::new(false));
    let upcoming = Upcoming {
        trial: Some(is_taken.clone()),
        ..upcoming.clone()
    };
    parse(&Next::token(upcoming, flags));
    is_taken.get()
}

impl Naive<'_> {
    fn accept(&self, next: &Next, root: Forest) {
        if let Front::Token(upcoming) = &next.front {
            let reading = upcoming.after.clone();
            self.parses.borrow_mut().push(Parse { reading, root });
        }
    }

    /// Whether the search is over: nothing beats a first parse that reads no keyword as a name.
    fn is_over(&self) -> bool {
        let is_unbeatable = |first: &Parse| first.reading.hosts.is_empty();
        self.steps.get() > MAX_STEPS
            || !self.wants_all && self.parses.borrow().first().is_some_and(is_unbeatable)
    }

    fn expr(&self, expr: &Expr, next: &Next, then: Then<'_>) {
        if self.is_over() {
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
            Expr::Except(excluded) => {
                for token in self.grammar.tokens_except(excluded) {
                    self.token(token, next, then);
                }
            }
            Expr::Guard(guard) => self.guard(guard, next, then),
            Expr::Wrapped(wrapper, inner) => self.wrapped(*wrapper, inner, next, then),
        }
    }

    fn token(&self, token: Token, next: &Next, then: Then<'_>) {
        let upcoming = match &next.front {
            Front::Token(upcoming) if upcoming.lexeme.token == token => upcoming,
            Front::Token(_) => return,
            Front::Probe(wanted, passed) => {
                let kinds = &|look: &_| self.kinds(look);
                if passed
                    .iter()
                    .all(|it| it.may_hold(token, &self.lexer, kinds))
                {
                    wanted.borrow_mut().insert(token);
                }
                return;
            }
        };
        match &upcoming.trial {
            Some(is_taken) => is_taken.set(true),
            None if token == Token::End => then(next, Forest::default()),
            None => {
                let leaf = Forest::of(Tree::Token(upcoming.lexeme.clone()));
                let rest = |next: &Next| then(next, leaf.clone());
                self.advance(upcoming.after.clone(), next.flags, &rest);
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
        if operators::is_complete(chain) && !self.is_over() {
            then(next, operators::climb(rule, &mut &chain[..], 0));
        }
    }
}

/// Goes on with `more`, or else stops. A greedy `repeat` does not stop where `more` can take the
/// next token, or can match nothing.
fn maybe(repeat: &Repeat, next: &Next, then: Then<'_>, more: &dyn Fn(&Next, Then<'_>)) {
    more(next, then);
    if let (true, Front::Token(upcoming)) = (repeat.greedy, &next.front) {
        let is_empty = Cell::new(false);
        let round = |trial: &Next| more(trial, &|_, _| is_empty.set(true));
        if takes(upcoming, next.flags, &round) || is_empty.get() {
            return;
        }
    }
    then(next, Forest::default());
}
