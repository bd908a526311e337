//! The predictive parser's stack and actions, replayed from what the runtime's table engine did.

use std::collections::BTreeMap;

use llgen_runtime::__private as rt;

use super::Flow;
use crate::study::input::Reading;
use crate::study::notation::{Choice, Notation};
use llgen_analysis::Analysed;
use llgen_analysis::bnf::{Origin, Term};
use llgen_analysis::conflicts::predict_sets;
use llgen_model::grammar::TokenId;
use llgen_tables::Checked;
use llgen_tables::Program;
use llgen_tables::interpret;

/// A configuration, and what the parser does in it.
pub struct Step<'a> {
    /// The top is last, and `$` is first.
    pub stack: &'a [Term],
    /// How many tokens have been matched.
    pub position: usize,
    pub action: Action,
}

#[derive(Clone, Copy)]
pub enum Action {
    Expand(Choice),
    Match,
    Accept,
    /// The next token does not fit the top of the stack.
    Error,
    /// It predicts several alternatives, and the tokens after it fit none.
    Undecided,
    TooDeep,
}

/// `readings` are the tokens of `text`, with `$` last.
pub fn run(
    checked: &Checked,
    notation: &Notation<'_>,
    text: &str,
    readings: &[Reading],
    mut watch: impl FnMut(Step<'_>) -> Flow,
) -> Flow {
    let Analysed { bnf, sets, .. } = &checked.analysed;
    let (choices, refused) = expansions(checked, text);
    let mut choices = choices.into_iter();
    let mut predict = bnf.nonterminals.map(|_| None);
    let mut stack = vec![Term::Token(TokenId::END), Term::Nonterminal(bnf.roots[0])];
    let mut position = 0;
    while let Some(&top) = stack.last() {
        let next = readings[position];
        let action = match top {
            Term::Token(token) if !next.can_be(token) => Action::Error,
            Term::Token(TokenId::END) => Action::Accept,
            Term::Token(_) => Action::Match,
            // The engine takes a default where a textbook's table has an empty cell.
            Term::Nonterminal(id) => {
                let predict = predict[id].get_or_insert_with(|| predict_sets(bnf, sets, id));
                let predicted = predict.iter().filter(|set| next.is_in(set)).count();
                let choice = match bnf.nonterminals[id].origin {
                    Origin::Item | Origin::Step(_) => Some(Choice {
                        owner: id,
                        index: 0,
                    }),
                    _ => choices.next().filter(|choice| choice.owner == id),
                };
                // The token fits by its kind, so what stopped the engine is a guard.
                let is_stopped = refused == Some(position) && choices.len() == 0;
                match (choice, predicted) {
                    _ if is_stopped && bnf.guard(id).is_some() => Action::Error,
                    (Some(choice), _) if next.is_in(&predict[choice.index]) => {
                        Action::Expand(choice)
                    }
                    (Some(_), _) | (None, 0) => Action::Error,
                    (None, 1) => Action::TooDeep,
                    (None, _) => Action::Undecided,
                }
            }
        };
        watch(Step {
            stack: &stack,
            position,
            action,
        })?;
        stack.pop();
        match action {
            Action::Expand(choice) => stack.extend(notation.terms(choice).rev()),
            Action::Match => position += 1,
            _ => break,
        }
    }
    Flow::Continue(())
}

/// The alternatives that the table engine takes on `text`, up to its end or its first error.
/// A list's item has only one, which the engine seldom stops to choose, so those are left out.
/// With them comes the number of tokens before that error.
fn expansions(checked: &Checked, text: &str) -> (Vec<Choice>, Option<usize>) {
    let bnf = &checked.analysed.bnf;
    let mut starting_at = BTreeMap::new();
    for (owner, starts) in Program::new(bnf).starts.entries() {
        let choices = starts.iter().enumerate();
        starting_at.extend(choices.map(|(index, &start)| (start, Choice { owner, index })));
    }
    let (recorder, outcome) = interpret::parser(checked).__build(text, Recorder::default());
    // The other targets are failure, and forks, each of which is followed by how it was settled.
    let targets = recorder.targets.iter();
    let choices = targets
        .filter_map(|target| starting_at.get(target).copied())
        .filter(|choice| bnf.nonterminals[choice.owner].origin != Origin::Item);
    (
        choices.collect(),
        outcome.is_err().then_some(recorder.tokens),
    )
}

/// Keeps the predictions of the first run that made any. A second only looks for the error.
#[derive(Default)]
struct Recorder {
    targets: Vec<rt::Pc>,
    tokens: usize,
    is_over: bool,
}

impl rt::Builder for Recorder {
    type Mark = ();

    const WANTS_NODES: bool = false;

    fn token(&mut self, _: rt::RawToken, _: rt::Label) -> rt::Step {
        self.tokens += usize::from(!self.is_over);
        Ok(())
    }

    fn open(&mut self, _: rt::ProductionId, _: rt::Label, _: usize) {}

    fn wrap(&mut self, _: rt::ProductionId, (): ()) {}

    fn close(&mut self, _: rt::ProductionId, (): ()) -> rt::Step {
        Ok(())
    }

    fn restart(&mut self) -> rt::Step {
        self.is_over = !self.targets.is_empty();
        Ok(())
    }

    fn predict(&mut self, target: rt::Pc) {
        self.targets.extend((!self.is_over).then_some(target));
    }
}
