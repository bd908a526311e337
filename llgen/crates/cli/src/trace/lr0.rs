//! The shift-reduce parser of an LR(0) grammar.

use std::ops::Range;

use crate::study::input::Lexeme;
use crate::study::lr0::{Lr0, Production, StateId};
use crate::study::notation::{Choice, Notation};
use crate::study::outline::{Outline, Part};
use llgen_analysis::bnf::Term;
use llgen_model::grammar::TokenId;
use llgen_model::id::Id;

/// A configuration, and what the parser does in it.
pub struct Step<'a> {
    /// What stands above the first state.
    pub stack: &'a [Entry],
    /// How many tokens have been shifted.
    pub position: usize,
    pub action: Action,
}

pub struct Entry {
    pub term: Term,
    pub state: StateId,
    /// Its index among the subtrees.
    subtree: usize,
}

#[derive(Clone, Copy)]
pub enum Action {
    Shift(TokenId, StateId),
    Reduce(Choice, StateId),
    Accept,
    Error,
}

/// The first token that no sentence can continue with, and those that one could.
pub struct Stuck {
    pub found: Lexeme,
    pub expected: Vec<TokenId>,
}

/// Children are indices, so that a deep tree drops without recursion.
struct Subtree {
    term: Term,
    choice: Option<Choice>,
    children: Vec<usize>,
    tokens: Range<usize>,
}

struct Parser<'a> {
    automaton: &'a Lr0,
    notation: &'a Notation<'a>,
    lexemes: &'a [Lexeme],
    stack: Vec<Entry>,
    subtrees: Vec<Subtree>,
    position: usize,
}

/// Parses `lexemes`, which have no trivia and end in `$`.
///
/// `automaton` has no conflict and every rule derives a sentence, or this might never end.
pub fn run(
    automaton: &Lr0,
    notation: &Notation<'_>,
    lexemes: &[Lexeme],
    mut watch: impl FnMut(Step<'_>),
) -> Result<Outline, Stuck> {
    let mut parser = Parser {
        automaton,
        notation,
        lexemes,
        stack: Vec::new(),
        subtrees: Vec::new(),
        position: 0,
    };
    loop {
        let (stack, position, action) = (&parser.stack, parser.position, parser.action());
        watch(Step {
            stack,
            position,
            action,
        });
        match action {
            Action::Shift(token, state) => {
                parser.position += 1;
                parser.push(Term::Token(token), None, state, position);
            }
            Action::Reduce(choice, state) => parser.push(
                Term::Nonterminal(choice.owner),
                Some(choice),
                state,
                position,
            ),
            Action::Accept => return Ok(parser.outline()),
            Action::Error => return Err(parser.stuck()),
        }
    }
}

impl Parser<'_> {
    /// The state below the top `count` entries.
    fn state_below(&self, count: usize) -> StateId {
        let rest = &self.stack[..self.stack.len() - count];
        rest.last().map_or(StateId::new(0), |entry| entry.state)
    }

    fn handle_length(&self, choice: Choice) -> usize {
        self.notation.alternative(choice).items.len()
    }

    fn action(&self) -> Action {
        let states = &self.automaton.states;
        let (state, next) = (
            &states[self.state_below(0)],
            self.lexemes[self.position].kind,
        );
        match state.complete.first() {
            Some(&Production::Of(choice)) => {
                let uncovered = &states[self.state_below(self.handle_length(choice))];
                Action::Reduce(choice, uncovered.goto[&Term::Nonterminal(choice.owner)])
            }
            Some(Production::Start) if next == TokenId::END => Action::Accept,
            _ => {
                let shift =
                    |token| Some(Action::Shift(token, *state.goto.get(&Term::Token(token))?));
                let other = self.notation.analysed.grammar.tokens[next].stands_for;
                shift(next)
                    .or_else(|| shift(other?))
                    .unwrap_or(Action::Error)
            }
        }
    }

    /// Puts `term` in the place of the handle of `choice`, if there is one. With no children, it
    /// begins at the token `start`.
    fn push(&mut self, term: Term, choice: Option<Choice>, state: StateId, start: usize) {
        let length = choice.map_or(0, |choice| self.handle_length(choice));
        let handle = self.stack.drain(self.stack.len() - length..);
        let children: Vec<_> = handle.map(|entry| entry.subtree).collect();
        let start = children
            .first()
            .map_or(start, |&first| self.subtrees[first].tokens.start);
        let subtree = self.subtrees.len();
        self.stack.push(Entry {
            term,
            state,
            subtree,
        });
        self.subtrees.push(Subtree {
            term,
            choice,
            children,
            tokens: start..self.position,
        });
    }

    fn stuck(&self) -> Stuck {
        let state = &self.automaton.states[self.state_below(0)];
        let end = state
            .complete
            .contains(&Production::Start)
            .then_some(TokenId::END);
        Stuck {
            found: self.lexemes[self.position].clone(),
            expected: state.shifts().chain(end).collect(),
        }
    }

    /// The tree of the last subtree. Groups and loops have no nodes in it.
    fn outline(&self) -> Outline {
        let bnf = &self.notation.analysed.bnf;
        let mut parts = Vec::new();
        // `None` closes a node.
        let mut pending = vec![self.subtrees.last()];
        while let Some(next) = pending.pop() {
            let Some(subtree) = next else {
                parts.push(Part::Close);
                continue;
            };
            let span = self.span(&subtree.tokens);
            let production = subtree
                .choice
                .and_then(|c| self.notation.alternative(c).production);
            if let Term::Token(kind) = subtree.term {
                parts.push(Part::Token(Lexeme { kind, span }));
            } else if let Some(production) = production {
                let rule = bnf.productions[production].0;
                parts.push(Part::Open {
                    rule,
                    production,
                    span,
                });
                pending.push(None);
            }
            pending.extend(
                subtree
                    .children
                    .iter()
                    .rev()
                    .map(|&child| Some(&self.subtrees[child])),
            );
        }
        Outline(parts)
    }

    /// As in the runtime, no tokens make an empty span at the end of the token before.
    fn span(&self, tokens: &Range<usize>) -> Range<usize> {
        let end = self.lexemes[..tokens.end]
            .last()
            .map_or(0, |last| last.span.end);
        self.lexemes[tokens.clone()]
            .first()
            .map_or(end, |first| first.span.start)..end
    }
}
