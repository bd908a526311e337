//! Top-down parsing with backtracking in its classic form, with no pruning and no memory of failures.
//!
//! It can take exponential time, so it is for watching only. The runtime finds the same derivation.

use super::Flow;
use crate::study::input::Reading;
use crate::study::notation::{Choice, Notation};
use llgen_analysis::bnf::Term;
use llgen_model::grammar::TokenId;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum State {
    /// `q`
    Normal,
    /// `b`
    Backtracking,
    /// `t`
    Terminated,
}

/// What the history holds.
#[derive(Clone, Copy)]
pub enum Done {
    Expanded(Choice),
    Matched(TokenId),
}

pub struct Configuration {
    pub state: State,
    /// How many tokens have been matched.
    pub position: usize,
    /// The latest is last.
    pub history: Vec<Done>,
    /// The next is last, and `$` is first.
    pub pending: Vec<Term>,
}

/// What leads from one configuration to the next.
#[derive(Clone, Copy)]
pub enum Action {
    Expand(Choice),
    Match(TokenId),
    Mismatch(TokenId),
    Succeed,
    Unmatch(TokenId),
    /// The next alternative takes the place of the one before it.
    Retry(Choice),
    /// This was the last alternative.
    Unexpand(Choice),
    Accept,
    Reject,
}

/// `readings` are the tokens of the input, with `$` last.
pub fn run(
    notation: &Notation<'_>,
    readings: &[Reading],
    mut watch: impl FnMut(&Configuration, Action) -> Flow,
) -> Flow {
    let start = Term::Nonterminal(notation.analysed.bnf.roots[0]);
    let mut now = Configuration {
        state: State::Normal,
        position: 0,
        history: Vec::new(),
        pending: vec![Term::Token(TokenId::END), start],
    };
    loop {
        let action = now.action(notation, readings[now.position]);
        watch(&now, action)?;
        if let Action::Accept | Action::Reject = action {
            return Flow::Continue(());
        }
        now.apply(notation, action);
    }
}

impl Configuration {
    fn action(&self, notation: &Notation<'_>, next: Reading) -> Action {
        match (self.state, self.pending.last(), self.history.last()) {
            (State::Terminated, ..) | (_, None, _) => Action::Accept,
            (State::Normal, Some(&top), _) => match top {
                Term::Nonterminal(owner) => Action::Expand(Choice { owner, index: 0 }),
                Term::Token(token) if !next.can_be(token) => Action::Mismatch(token),
                Term::Token(TokenId::END) => Action::Succeed,
                Term::Token(token) => Action::Match(token),
            },
            (State::Backtracking, _, None) => Action::Reject,
            (State::Backtracking, _, Some(&Done::Matched(token))) => Action::Unmatch(token),
            (State::Backtracking, _, Some(&Done::Expanded(tried))) => {
                let (owner, sets) = (tried.owner, &notation.analysed.sets);
                // A greedy mark is part of the language: such a loop never stops where it could go on.
                let must_go_on = notation.analysed.bnf.nonterminals[owner].greedy
                    && next.is_in(&sets.first_of(&notation.alternative(tried).items));
                let untried = notation.choices(owner).nth(tried.index + 1);
                untried
                    .filter(|_| !must_go_on)
                    .map_or(Action::Unexpand(tried), Action::Retry)
            }
        }
    }

    fn apply(&mut self, notation: &Notation<'_>, action: Action) {
        match action {
            Action::Expand(choice) => {
                self.pending.pop();
                self.pending.extend(notation.terms(choice).rev());
                self.history.push(Done::Expanded(choice));
            }
            Action::Match(token) => {
                self.pending.pop();
                self.history.push(Done::Matched(token));
                self.position += 1;
            }
            Action::Mismatch(_) => self.state = State::Backtracking,
            Action::Succeed => {
                self.pending.pop();
                self.state = State::Terminated;
            }
            Action::Unmatch(token) => {
                self.history.pop();
                self.pending.push(Term::Token(token));
                self.position -= 1;
            }
            Action::Retry(choice) => {
                let index = choice.index - 1;
                self.apply(notation, Action::Unexpand(Choice { index, ..choice }));
                self.apply(notation, Action::Expand(choice));
                self.state = State::Normal;
            }
            Action::Unexpand(choice) => {
                self.history.pop();
                let length = notation.alternative(choice).items.len();
                self.pending.truncate(self.pending.len() - length);
                self.pending.push(Term::Nonterminal(choice.owner));
            }
            Action::Accept | Action::Reject => {}
        }
    }
}
