//! Whether more text could make an input valid.
//!
//! It could if the parse can get to the end of the text and go on from there, once the last tokens
//! have been finished in a suitable way. So the lexer says which tokens are open and what could
//! finish each, and the tail of the input is parsed again with each of those endings.

use alloc::string::String;
use alloc::vec::Vec;

use crate::builder::Discard;
use crate::engine::Job;
use crate::engine::chart::{Arena, Chart, Reading, State, Thread, front};
use crate::engine::guide::Guide;
use crate::engine::machine::{Machine, Pending, Status};
use crate::engine::reading::Parse;
use crate::error::{ErrorKind, Report};
use crate::language::Language;
use crate::lexer::Open;
use crate::raw::{Kind, RawToken};
use crate::source::{AnySource, Carried, Cursor, Input, Source, Watch};
use crate::tables::Tables;

/// How many tokens lie between two copies of the machine, at least.
const STRIDE: u64 = 16;
/// How many declared names are tried as the ending of one that has been begun.
const MAX_NAMES: usize = 64;

/// Whether more text could mend the `first` error that `source` has led to. `machine` is the same
/// parse before the source had come near its end, with no choices left to make from a search.
#[cold]
pub fn is_incomplete<L: Language>(
    source: &mut Source<'_, L>,
    job: Job,
    machine: Machine<()>,
    first: &Report,
) -> bool {
    let input = source.input;
    if matches!(first.kind, ErrorKind::TooDeep | ErrorKind::TooManySteps) {
        return false;
    } else if input.supplied.is_some() {
        return first.token.kind == Kind::END;
    }
    let mut carried = Carried::new(input.tables, &[]);
    source.exchange(&mut carried);
    let mut tail = Tail {
        tables: input.tables,
        text: input.text.into(),
        job,
        machine,
        carried: carried.clone(),
    };
    source.exchange(&mut carried);
    tail.shorten::<L>();
    let len = tail.text.len();
    let (reaches_end, opens) = tail.parse::<L>();
    if reaches_end && tail.can_go_on::<L>(&opens) {
        return true;
    }
    tail.endings(&opens).iter().any(|ending| {
        tail.text.replace_range(len.., ending);
        let (mut reaches_end, mut opens) = tail.parse::<L>();
        // The ending may have finished only the opener of a fence.
        if let Some(fenced) = opens.iter().find(|open| open.is_fenced()) {
            let closer = fenced.endings(&tail.tables.lexer, &tail.text).concat();
            tail.text.push_str(&closer);
            (reaches_end, opens) = tail.parse::<L>();
        }
        reaches_end && tail.can_go_on::<L>(&opens)
    })
}

/// The input with some ending, and a parse of it that has not come near that yet.
struct Tail<'a> {
    tables: &'a Tables,
    text: String,
    job: Job,
    machine: Machine<()>,
    carried: Carried,
}

impl Tail<'_> {
    fn source<L: Language>(&self) -> Source<'_, L> {
        let mut source = Source::new(Input {
            tables: self.tables,
            text: &self.text,
            supplied: None,
            declared: &[],
        });
        source.exchange(&mut self.carried.clone());
        source
    }

    /// Moves the machine on as far as no ending matters.
    fn shorten<L: Language>(&mut self) {
        let (mut source, mut guide) = (self.source::<L>(), Guide::new(self.job));
        let (mut machine, mut latest) = (self.machine.clone(), self.machine.clone());
        loop {
            let count = STRIDE.max(machine.depth() as u64);
            let outcome = machine.run(&mut source, &mut guide, &mut Discard, count);
            // It runs on after that, to hear of the names that the tail declares.
            if !matches!(outcome, Ok(Status::Paused)) {
                break;
            } else if guide.script.is_empty() && !source.has_come_near_end() {
                latest = machine.clone();
            }
        }
        let mut carried = Carried::new(self.tables, &[]);
        source.exchange(&mut carried);
        (self.machine, self.carried) = (latest, carried);
    }

    /// What could finish the `opens`.
    fn endings(&self, opens: &[Open]) -> Vec<String> {
        let mut endings = Vec::new();
        for open in opens.iter().filter(|open| open.start < self.text.len()) {
            let begun = &self.text[open.start..];
            let names = self.carried.names_from(begun).into_iter().take(MAX_NAMES);
            let names = names.map(|name| name[begun.len()..].into());
            for ending in (open.endings(&self.tables.lexer, &self.text).into_iter()).chain(names) {
                if !ending.is_empty() && !endings.contains(&ending) {
                    endings.push(ending);
                }
            }
        }
        endings
    }

    /// Whether the parse, which gets to the end, can go on from there. If one of the `opens` takes
    /// in the rest of its line, a line end has to come first.
    fn can_go_on<L: Language>(&mut self, opens: &[Open]) -> bool {
        let lexer = &self.tables.lexer;
        if !opens.iter().any(|open| open.runs_to_line_end(lexer)) {
            return true;
        }
        let len = self.text.len();
        let can_end_line = ["\n", "\r\n"].into_iter().any(|line_end| {
            self.text.replace_range(len.., line_end);
            self.parse::<L>().0
        });
        self.text.truncate(len);
        can_end_line || {
            let (source, guide) = (&mut self.source::<L>(), &mut Guide::new(self.job));
            let outcome = (self.machine.clone()).run(source, guide, &mut Discard, u64::MAX);
            outcome.is_ok()
        }
    }

    /// Whether some reading gets to the end of the text, and the tokens that were open on the way.
    fn parse<L: Language>(&self) -> (bool, Vec<Open>) {
        let mut source = self.source::<L>();
        source.watch = Some(Watch::default());
        let reaches_end = match const { L::MAY.searches() || L::MAY.guards || L::MAY.names } {
            true => self.search(&mut source),
            false => self.run(&mut source),
        };
        (reaches_end, source.watch.unwrap_or_default().opens)
    }

    /// [`parse`](Self::parse) for a grammar in which one token's kind decides everything.
    fn run<L: Language>(&self, source: &mut Source<'_, L>) -> bool {
        let (mut machine, mut guide) = (self.machine.clone(), Guide::new(self.job));
        loop {
            let (token, after) = machine.next_token(self.tables, source);
            if source.is_past_text(token) {
                let (parse, before) = (machine.parse(self.tables), machine.cursor);
                let mut kinds = self.tables.kinds();
                return kinds
                    .any(|kind| self.can_come(source, before, kind) && parse.can_take(kind));
            }
            let is_read = false;
            (machine.cursor, machine.pending) = (after, Some(Pending { token, is_read }));
            if machine.run(source, &mut guide, &mut Discard, 1).is_err() {
                return false;
            }
        }
    }

    /// The same for any grammar.
    fn search(&self, source: &mut dyn AnySource) -> bool {
        let (Self { machine, .. }, mut arena) = (self, Arena::default());
        let depth_left = machine.frame.depth_left;
        let mut chart = Chart::new(self.tables, source, &mut arena, &machine.frames, depth_left);
        let mut state = Vec::from([chart.thread(machine.frame.pc, machine.cursor)]);
        let (mut next, mut tokens) = (State::new(), machine.tokens);
        while !state.is_empty() && chart.steps <= self.job.step_limit(self.tables, tokens) {
            let at = front(&state).cursor.at;
            let mut threads = state.iter().filter(|thread| thread.cursor.at == at);
            if threads.any(|thread| self.can_pass_end(&mut chart, thread)) {
                return true;
            }
            chart.step(&state, &mut next);
            core::mem::swap(&mut state, &mut next);
            tokens += 1;
        }
        false
    }

    /// Whether `thread` is at the end of the text, and its guards allow any token to come next.
    fn can_pass_end(&self, chart: &mut Chart<'_>, thread: &Thread) -> bool {
        let (token, mut after) = chart.lex(thread);
        if !chart.source.is_past_text(token) {
            return false;
        }
        // A line end may still come, but one that has come stays.
        after.latest.is_on_new_line = after.latest.is_on_new_line.filter(|&is_new| is_new);
        let mut next = State::new();
        self.tables.kinds().any(|kind| {
            if self.can_come(chart.source, thread.cursor, kind) {
                after.latest.kind = kind;
                let token = RawToken { kind, ..token };
                chart.advance(&[*thread], token, &after, Reading::Settled, &mut next);
            }
            !next.is_empty()
        })
    }

    /// Whether a token of `kind` can be written at the end, with only trivia from `cursor` to there.
    fn can_come(&self, source: &dyn AnySource, cursor: Cursor, kind: Kind) -> bool {
        let follows_trivia = source.previous_end(cursor).unwrap_or(0) < self.text.len();
        !(self.tables.is_trivia(kind) || follows_trivia && self.tables.lexer.is_adjacent(kind))
    }
}
