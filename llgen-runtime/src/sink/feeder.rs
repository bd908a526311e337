//! The builder that feeds a sink.

use core::marker::PhantomData;

use smallvec::SmallVec;

use super::Sink;
use crate::builder::{Builder, Step, Stop};
use crate::language::Language;
use crate::raw::{Label, ProductionId, RawToken};
use crate::token::Token;

/// An open node.
#[derive(Clone, Copy, Default)]
pub struct Mark {
    /// Where its first token starts.
    start: usize,
    /// The feeder's `finished` when it began.
    before: usize,
    /// How many nodes without tokens were waiting when it began.
    waiting: usize,
}

/// A finished node without tokens.
#[derive(Clone, Copy, Default)]
struct EmptyNode {
    production: ProductionId,
    children: usize,
}

/// The nodes without tokens that wait for the next event, which tells where they stand: at the first
/// token of a node that they begin, and otherwise at the end of the token before them.
struct Waiting {
    nodes: SmallVec<[EmptyNode; 8]>,
    /// How many of them begin no open node.
    placed: usize,
    /// How many of the open nodes have no token yet.
    tokenless: usize,
    /// Whether the node that finished last had none.
    was_empty: bool,
}

/// After a restart it withholds what the sink has already heard.
pub struct Feeder<'a, 's, L: Language, S: Sink<'s, L>> {
    sink: &'a mut S,
    source: &'s str,
    last_end: usize,
    /// How many children all the open nodes have so far.
    finished: usize,
    /// Events that the sink heard before the latest restart.
    heard: u64,
    /// Events since the latest restart.
    events: u64,
    waiting: Waiting,
    pub error: Option<S::Error>,
    language: PhantomData<L>,
}

impl<'a, 's, L: Language, S: Sink<'s, L>> Feeder<'a, 's, L, S> {
    pub fn new(sink: &'a mut S, source: &'s str) -> Self {
        Self {
            sink,
            source,
            last_end: 0,
            finished: 0,
            events: 0,
            heard: 0,
            waiting: Waiting {
                nodes: SmallVec::new(),
                placed: 0,
                tokenless: 0,
                was_empty: false,
            },
            error: None,
            language: PhantomData,
        }
    }

    /// Tells of what is still waiting after a whole parse: a root without tokens.
    pub fn finish(&mut self) {
        if const { L::MAY.empty_nodes } && self.error.is_none() {
            _ = self.release(self.last_end);
        }
    }

    /// Counts an event. Whether the sink has heard it already.
    #[inline]
    fn is_repeat(&mut self) -> bool {
        self.events += 1;
        self.events <= self.heard
    }

    #[cold]
    fn stop(&mut self, error: S::Error) -> Stop {
        self.error = Some(error);
        Stop
    }

    #[inline]
    fn tell_node(
        &mut self,
        production: ProductionId,
        span: core::ops::Range<usize>,
        children: usize,
    ) -> Step {
        if self.is_repeat() {
            return Ok(());
        }
        let outcome = self
            .sink
            .node_with_children(L::production(production), span, children);
        outcome.map_err(|error| self.stop(error))
    }

    /// Tells of the waiting nodes. Those that begin an open node stand at `next_start`.
    #[inline(never)]
    fn release(&mut self, next_start: usize) -> Step {
        for index in 0..self.waiting.nodes.len() {
            let EmptyNode {
                production,
                children,
            } = self.waiting.nodes[index];
            let at = if index < self.waiting.placed {
                self.last_end
            } else {
                next_start
            };
            self.tell_node(production, at..at, children)?;
        }
        self.waiting.nodes.clear();
        self.waiting.placed = 0;
        Ok(())
    }
}

impl<'s, L: Language, S: Sink<'s, L>> Builder for Feeder<'_, 's, L, S> {
    type Mark = Mark;

    #[inline]
    fn token(&mut self, token: RawToken, _: Label) -> Step {
        if const { L::MAY.empty_nodes } {
            self.waiting.tokenless = 0;
            if !self.waiting.nodes.is_empty() {
                self.release(token.start)?;
            }
        }
        self.last_end = token.end;
        self.finished += 1;
        if self.is_repeat() {
            return Ok(());
        }
        // No closure stands around the call, as the compiler would leave it out of line, where
        // the sink's `match` cannot be narrowed to the kind at hand.
        let outcome = self.sink.token(Token::new(self.source, token));
        outcome.map_err(|error| self.stop(error))
    }

    #[inline]
    fn open(&mut self, _: ProductionId, _: Label, start: usize) -> Mark {
        let mut waiting = 0;
        if const { L::MAY.empty_nodes } {
            self.waiting.tokenless += 1;
            waiting = self.waiting.nodes.len();
        }
        Mark {
            start,
            before: self.finished,
            waiting,
        }
    }

    #[inline]
    fn wrap(&mut self, _: ProductionId, operand: Mark) -> Mark {
        if const { L::MAY.empty_nodes } && self.waiting.was_empty {
            self.waiting.tokenless += 1;
            self.waiting.placed = self.waiting.placed.min(operand.waiting);
        }
        operand
    }

    #[inline]
    fn close(&mut self, production: ProductionId, node: Mark) -> Step {
        let children = core::mem::replace(&mut self.finished, node.before + 1) - node.before;
        if const { L::MAY.empty_nodes } {
            let waiting = &mut self.waiting;
            waiting.was_empty = waiting.tokenless > 0;
            if waiting.was_empty {
                waiting.nodes.push(EmptyNode {
                    production,
                    children,
                });
                waiting.tokenless -= 1;
                if waiting.tokenless == 0 {
                    waiting.placed = waiting.nodes.len();
                }
                return Ok(());
            } else if !waiting.nodes.is_empty() {
                self.release(self.last_end)?;
            }
        }
        self.tell_node(production, node.start..self.last_end, children)
    }

    fn restart(&mut self) -> Step {
        self.heard = self.heard.max(self.events);
        (self.last_end, self.finished, self.events) = (0, 0, 0);
        self.waiting.nodes.clear();
        (self.waiting.placed, self.waiting.tokenless) = (0, 0);
        self.error.as_ref().map_or(Ok(()), |_| Err(Stop))
    }
}
