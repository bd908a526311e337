//! Traces as tables, one step to a line.

use std::fmt::Write;

use unicode_width::UnicodeWidthStr;

use super::columns::{Cell, Columns};
use super::text::{Style, visible};
use crate::study::input::{Lexeme, Reading};
use crate::study::notation::{Choice, Notation};
use crate::study::outline::Outline;
use crate::trace::backtrack::{Done, State};
use crate::trace::{Flow, backtrack, derivation, lr0, table};
use llgen_analysis::bnf::Term;
use llgen_model::grammar::{Symbol, TokenId};
use llgen_model::render::Colour;
use llgen_tables::Checked;

/// A stack or an input loses its far end beyond this, so that a trace is linear in its steps.
const CELL_WIDTH: usize = 72;

/// Numbered steps, up to a limit.
pub struct Trace<'a> {
    notation: &'a Notation<'a>,
    steps: Columns,
    count: usize,
    limit: usize,
    /// The alternatives that backtracking ended with.
    alternatives: Option<String>,
}

impl<'a> Trace<'a> {
    fn new(notation: &'a Notation<'a>, limit: usize, headings: &[&str]) -> Self {
        let steps = Columns::new(["Step"].iter().chain(headings));
        Self {
            notation,
            steps,
            count: 0,
            limit,
            alternatives: None,
        }
    }

    pub fn of_table(
        checked: &Checked,
        notation: &'a Notation<'a>,
        text: &str,
        readings: &[Reading],
        limit: usize,
    ) -> Self {
        let mut trace = Self::new(notation, limit, &["Stack", "Input", "Action"]);
        _ = table::run(checked, notation, text, readings, |step| {
            let top = notation.short_name(step.stack[step.stack.len() - 1]);
            let next = notation.token(readings[step.position].kind);
            let action = match step.action {
                table::Action::Expand(choice) => {
                    format!("expand {}", trace.numbered(choice)).into()
                }
                table::Action::Match => format!("match {top}").into(),
                table::Action::Accept => "accept".into(),
                table::Action::Error => error(&format!("{top} cannot go on with {next}")),
                table::Action::Undecided => {
                    error(&format!("no alternative of {top} fits what follows {next}"))
                }
                table::Action::TooDeep => error("too many rules are open"),
            };
            let input = trace.input(readings[step.position..].iter().map(|reading| reading.kind));
            trace.push([trace.pending(step.stack), input, action])
        });
        trace
    }

    pub fn of_backtracking(notation: &'a Notation<'a>, readings: &[Reading], limit: usize) -> Self {
        use backtrack::Action;
        let mut trace = Self::new(
            notation,
            limit,
            &["State", "At", "History", "Pending", "Action"],
        );
        _ = backtrack::run(notation, readings, |now, action| {
            let name = |token| notation.token(token);
            let state = match now.state {
                State::Normal => "q",
                State::Backtracking => "b",
                State::Terminated => "t",
            };
            let done = |done: &Done| match *done {
                Done::Expanded(choice) => subscripted(notation, choice),
                Done::Matched(token) => name(token).to_owned(),
            };
            let words = match action {
                Action::Expand(choice) => format!("expand {}", trace.numbered(choice)),
                Action::Match(token) => format!("match {}", name(token)),
                Action::Mismatch(token) => {
                    format!(
                        "fail: {} is not {}",
                        name(readings[now.position].kind),
                        name(token)
                    )
                }
                Action::Succeed => "succeed".to_owned(),
                Action::Unmatch(token) => format!("back over {}", name(token)),
                Action::Retry(choice) => format!("try {}", trace.numbered(choice)),
                Action::Unexpand(choice) => {
                    format!(
                        "back out of {}",
                        notation.short_name(Term::Nonterminal(choice.owner))
                    )
                }
                Action::Accept => "accept".to_owned(),
                Action::Reject => "error: nothing is left to try".to_owned(),
            };
            let style = match action {
                Action::Reject => Style::Fault,
                _ if now.state == State::Backtracking => Style::Faint,
                _ => Style::Plain,
            };
            trace.push([
                state.into(),
                (now.position + 1).to_string().into(),
                or_empty(ending(now.history.iter().map(done))).into(),
                trace.pending(&now.pending),
                Cell::from(words).styled(style),
            ])?;
            if let Action::Accept = action {
                let expansions = now
                    .history
                    .iter()
                    .filter(|d| matches!(d, Done::Expanded(_)));
                trace.alternatives = Some(Vec::from_iter(expansions.map(done)).join(" "));
            }
            Flow::Continue(())
        });
        trace
    }

    /// An empty trace, for `add_lr0_step`.
    pub fn of_lr0(notation: &'a Notation<'a>, limit: usize) -> Self {
        Self::new(
            notation,
            limit,
            &["States", "Symbols", "Input", "Handle", "Action"],
        )
    }

    pub fn add_lr0_step(&mut self, step: &lr0::Step<'_>, lexemes: &[Lexeme]) {
        if self.count > self.limit {
            return;
        }
        let (notation, rest) = (self.notation, &lexemes[step.position..]);
        let (handle, action) = match step.action {
            lr0::Action::Shift(token, state) => (
                None,
                format!("shift {}, go to {state}", notation.token(token)).into(),
            ),
            lr0::Action::Reduce(choice, state) => (
                Some(notation.sequence(notation.terms(choice))),
                format!("reduce {}, go to {state}", self.numbered(choice)).into(),
            ),
            lr0::Action::Accept => (None, "accept".into()),
            lr0::Action::Error => (
                None,
                error(&format!("cannot shift {}", notation.token(rest[0].kind))),
            ),
        };
        let states = step.stack.iter().map(|entry| entry.state.to_string());
        let symbols = step
            .stack
            .iter()
            .map(|entry| notation.short_name(entry.term));
        _ = self.push([
            ending(std::iter::once("0".to_owned()).chain(states)).into(),
            ending(symbols).into(),
            self.input(rest.iter().map(|lexeme| lexeme.kind)),
            handle.unwrap_or_default().into(),
            action,
        ]);
    }

    /// The steps, then the derivation of `outline` if the input is a sentence.
    pub fn text(&self, outline: Option<&Outline>, colour: Colour) -> String {
        let mut text = self.steps.text(colour);
        if self.count > self.limit {
            _ = writeln!(
                text,
                "Stopped after {} steps; `--max-steps` allows more.",
                self.limit
            );
        }
        if let Some(outline) = outline {
            let numbers = outline.derivation().into_iter().map(|n| n.to_string());
            let numbers = Vec::from_iter(numbers).join(" ");
            _ = writeln!(
                text,
                "\n{}\nLeftmost derivation: {numbers}",
                self.forms(outline).text(colour)
            );
        }
        if let Some(alternatives) = &self.alternatives {
            _ = writeln!(text, "Alternatives: {}", visible(alternatives));
        }
        text
    }

    fn forms(&self, outline: &Outline) -> Columns {
        let name = |&symbol: &Symbol| self.notation.analysed.grammar.name(symbol);
        let mut columns = Columns::new(["By", "Sentential form"]);
        let mut room = self.limit;
        _ = derivation::run(outline, |form| {
            if room == 0 {
                columns.push(["…"]);
                return Flow::Break(());
            }
            room -= 1;
            let halves = [
                ending(form.tokens.iter().map(name)),
                beginning(form.rest.iter().rev().map(name)),
            ];
            let symbols = or_empty(halves.join(" ").trim().to_owned());
            columns.push(match form.production {
                Some(production) => [production.number().to_string(), format!("⇒ {symbols}")],
                None => [String::new(), format!("  {symbols}")],
            });
            Flow::Continue(())
        });
        columns
    }

    fn push(&mut self, cells: impl IntoIterator<Item = Cell>) -> Flow {
        self.count += 1;
        if self.count > self.limit {
            return Flow::Break(());
        }
        self.steps
            .push([self.count.to_string().into()].into_iter().chain(cells));
        Flow::Continue(())
    }

    fn numbered(&self, choice: Choice) -> String {
        format!(
            "{}: {}",
            self.notation.number(choice),
            self.notation.production(choice)
        )
    }

    /// A stack with its top on the left.
    fn pending(&self, stack: &[Term]) -> Cell {
        or_empty(beginning(
            stack
                .iter()
                .rev()
                .map(|&term| self.notation.short_name(term)),
        ))
        .into()
    }

    fn input(&self, tokens: impl Iterator<Item = TokenId>) -> Cell {
        beginning(tokens.map(|token| self.notation.token(token))).into()
    }
}

fn error(cause: &str) -> Cell {
    Cell::from(format!("error: {cause}")).styled(Style::Fault)
}

/// `S₀` for the first alternative of `S`.
fn subscripted(notation: &Notation<'_>, choice: Choice) -> String {
    let digits = choice.index.to_string().into_bytes().into_iter();
    let digits = digits.filter_map(|digit| ('₀'..='₉').nth(usize::from(digit - b'0')));
    notation
        .short_name(Term::Nonterminal(choice.owner))
        .chars()
        .chain(digits)
        .collect()
}

fn or_empty(text: String) -> String {
    if text.is_empty() {
        "ε".to_owned()
    } else {
        text
    }
}

/// As many of the first `words` as fit in a cell.
fn beginning(words: impl Iterator<Item: AsRef<str>>) -> String {
    fitting(words).join(" ")
}

/// As many of the last `words` as fit in a cell.
fn ending(words: impl DoubleEndedIterator<Item: AsRef<str>>) -> String {
    let mut words = fitting(words.rev());
    words.reverse();
    words.join(" ")
}

fn fitting(words: impl Iterator<Item: AsRef<str>>) -> Vec<String> {
    let mut kept = Vec::new();
    let mut width = 0;
    for word in words {
        width += word.as_ref().width() + 1;
        if width > CELL_WIDTH && !kept.is_empty() {
            kept.push("…".to_owned());
            break;
        }
        kept.push(word.as_ref().to_owned());
    }
    kept
}
