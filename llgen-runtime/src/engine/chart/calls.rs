//! The stacks of all threads, as one graph on top of the machine's own stack.

use alloc::vec::Vec;

use hashbrown::HashSet;
use smallvec::SmallVec;

use super::contexts::{ContextId, Contexts};
use super::history::History;
use crate::engine::Frames;
use crate::engine::expect::{Passage, passage};
use crate::engine::expected::Expected;
use crate::engine::guards::View;
use crate::engine::reading::{Parse, Stack};
use crate::raw::Kind;
use crate::source::Scopes;
use crate::tables::{Op, Pc, RowId, Tables};

/// One run of a row. The lowest numbers are the machine's frames, from the bottom up.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct CallId(pub u32);

/// A thread that waits for a call to end.
#[derive(Clone, Copy)]
pub struct Caller {
    pub resume: Pc,
    pub call: CallId,
    pub history: History,
}

/// The rest of a list of callers.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Callers(u32);

impl Callers {
    const NONE: Self = Self(u32::MAX);
}

struct Call {
    first: Caller,
    others: Callers,
    depth_left: u32,
    /// The names at its start.
    scopes: Scopes,
    /// That of its callers, once it has been asked for.
    context: Option<ContextId>,
    /// The call of the same row that was begun before it on the same token.
    rival: Option<CallId>,
    /// Its choices, once it has ended. It is read only on the token that began the call.
    ended: Option<History>,
    /// Whether it, or a call that it returns into, has several callers.
    is_shared: bool,
}

#[derive(Default)]
pub struct Storage {
    calls: Vec<Call>,
    callers: Vec<(Caller, Callers)>,
    /// For each row, the number of the token on which it was last entered, and that call.
    latest: Vec<(u64, CallId)>,
    token: u64,
    contexts: Contexts,
}

impl Storage {
    #[inline]
    pub fn clear(&mut self) {
        self.calls.clear();
        self.callers.clear();
    }

    /// Itself without the calls.
    pub fn emptied(&mut self) -> Self {
        Self {
            calls: Vec::new(),
            callers: Vec::new(),
            ..core::mem::take(self)
        }
    }
}

pub struct Calls<'a> {
    tables: &'a Tables,
    storage: &'a mut Storage,
    frames: &'a Frames,
    /// That of the machine's current frame.
    depth_left: u32,
    /// The index of the first call that the current token has begun.
    fresh: usize,
}

#[derive(Clone, Copy)]
pub struct Checkpoint {
    calls: usize,
    callers: usize,
}

impl<'a> Calls<'a> {
    pub fn new(
        tables: &'a Tables,
        storage: &'a mut Storage,
        frames: &'a Frames,
        depth_left: u32,
    ) -> Self {
        if storage.latest.is_empty() {
            storage.latest.resize(tables.rows.len(), (0, CallId(0)));
            storage.contexts = Contexts::new(tables);
        }
        Self {
            tables,
            storage,
            frames,
            depth_left,
            fresh: 0,
        }
    }

    /// The machine's current frame.
    pub fn base(&self) -> CallId {
        CallId(self.frames.len() as u32)
    }

    #[inline]
    pub fn is_base(&self, call: CallId) -> bool {
        self.index(call).is_none()
    }

    #[inline]
    fn index(&self, call: CallId) -> Option<usize> {
        (call.0 as usize).checked_sub(self.frames.len() + 1)
    }

    #[inline]
    fn get(&self, call: CallId) -> Option<&Call> {
        Some(&self.storage.calls[self.index(call)?])
    }

    /// The callers of `call`. The outermost frame has none.
    #[inline]
    fn callers(&self, call: CallId) -> Option<(Caller, Callers)> {
        if let Some(call) = self.get(call) {
            return Some((call.first, call.others));
        }
        let below = call.0.checked_sub(1)?;
        let resume = self.frames[below as usize].pc;
        Some((
            Caller {
                resume,
                call: CallId(below),
                history: History::EMPTY,
            },
            Callers::NONE,
        ))
    }

    #[inline]
    pub fn next_caller(&self, callers: &mut Callers) -> Option<Caller> {
        let &(caller, rest) = self.storage.callers.get(callers.0 as usize)?;
        *callers = rest;
        Some(caller)
    }

    #[inline]
    pub fn depth_left(&self, call: CallId) -> u32 {
        match self.get(call) {
            Some(call) => call.depth_left,
            None if call == self.base() => self.depth_left,
            None => self.frames[call.0 as usize].depth_left,
        }
    }

    pub fn is_shared(&self, call: CallId) -> bool {
        self.get(call).is_some_and(|call| call.is_shared)
    }

    /// The first caller of `call`, the first caller of that, and so on.
    fn first_callers(&self, call: CallId) -> impl Iterator<Item = Caller> {
        let first = |call| Some(self.callers(call)?.0);
        core::iter::successors(first(call), move |caller| first(caller.call))
    }

    /// One of the stacks of a thread at `pc` in `call`. They all read the next token alike.
    pub fn stack(&self, pc: Pc, call: CallId) -> impl Parse {
        Stack {
            tables: self.tables,
            pc,
            returns: move || self.first_callers(call).map(|caller| caller.resume),
        }
    }

    /// Whether any of those stacks could take a token of `kind`.
    pub fn any_takes(&self, pc: Pc, call: CallId, kind: Kind) -> bool {
        if !self.is_shared(call) {
            return self.stack(pc, call).can_take(kind);
        }
        let (mut pending, mut left) = (alloc::vec![(pc, call)], HashSet::new());
        while let Some((pc, call)) = pending.pop() {
            match passage(self.tables, pc, kind, &mut View::Hopeful) {
                Passage::Takes => return true,
                Passage::Passes if left.insert(call) => {
                    let (first, mut others) = self.callers(call).unzip();
                    let others = core::iter::from_fn(|| self.next_caller(others.as_mut()?));
                    pending.extend(
                        first
                            .into_iter()
                            .chain(others)
                            .map(|it| (it.resume, it.call)),
                    );
                }
                _ => {}
            }
        }
        false
    }

    /// The histories of that stack, from the top.
    pub fn outer_histories(&self, call: CallId) -> impl Iterator<Item = History> {
        let calls = core::iter::successors(self.get(call), |call| self.get(call.first.call));
        calls.map(|call| call.first.history)
    }

    #[inline]
    pub fn begin_token(&mut self) {
        self.storage.token += 1;
        self.fresh = self.storage.calls.len();
    }

    /// No call gets another caller after this.
    #[inline]
    pub fn end_token(&mut self) {
        for index in self.fresh..self.storage.calls.len() {
            let call = &self.storage.calls[index];
            let is_shared = call.others != Callers::NONE || self.is_shared(call.first.call);
            self.storage.calls[index].is_shared = is_shared;
        }
    }

    #[inline]
    fn latest(&self, row: RowId) -> Option<CallId> {
        let (token, call) = self.storage.latest[row.0 as usize];
        (token == self.storage.token).then_some(call)
    }

    #[inline]
    pub fn begin(&mut self, row: RowId, first: Caller, scopes: Scopes, depth_left: u32) -> CallId {
        let id = CallId((self.frames.len() + 1 + self.storage.calls.len()) as u32);
        let (others, rival) = (Callers::NONE, self.latest(row));
        self.storage.calls.push(Call {
            first,
            others,
            depth_left,
            scopes,
            context: None,
            rival,
            ended: None,
            is_shared: false,
        });
        self.storage.latest[row.0 as usize] = (self.storage.token, id);
        id
    }

    /// Adds `caller` to a call of `row` that this token has begun, if one would run the same for it.
    #[inline]
    pub fn join(&mut self, row: RowId, caller: Caller, scopes: Scopes) -> Option<CallId> {
        let mut id = self.latest(row)?;
        while !self.serves(id, caller, scopes) {
            id = self.get(id)?.rival?;
        }
        let (index, added) = (self.index(id)?, Callers(self.storage.callers.len() as u32));
        let rest = core::mem::replace(&mut self.storage.calls[index].others, added);
        self.storage.callers.push((caller, rest));
        Some(id)
    }

    /// Whether `call` runs as it would for `caller`, whose names are `scopes`.
    #[inline]
    pub fn serves(&mut self, call: CallId, caller: Caller, scopes: Scopes) -> bool {
        let Some(index) = self.index(call) else {
            return false;
        };
        let Call { first, context, .. } = self.storage.calls[index];
        let flags = |caller: Caller| self.tables.split(caller.resume).1;
        if flags(first) != flags(caller) || self.storage.calls[index].scopes != scopes {
            return false;
        } else if !self.storage.contexts.can_differ() {
            return true;
        }
        let own = context.unwrap_or_else(|| self.context(first));
        self.storage.calls[index].context = Some(own);
        own == self.context(caller)
    }

    /// The context of a call that `caller` makes.
    fn context(&mut self, caller: Caller) -> ContextId {
        let (mut above, mut next) = (SmallVec::<[Caller; 16]>::new(), Some(caller));
        let mut context = ContextId::NOTHING;
        while let Some(caller) = next {
            if let Some(known) = self.get(caller.call).and_then(|call| call.context) {
                context = (self
                    .storage
                    .contexts
                    .layer(self.tables, caller.resume, known))
                .context;
                break;
            }
            let alone = (self.storage.contexts).layer(self.tables, caller.resume, context);
            if !alone.is_transparent {
                context = alone.context;
                break;
            }
            above.push(caller);
            next = self.callers(caller.call).map(|(first, _)| first);
        }
        for caller in above.into_iter().rev() {
            if let Some(index) = self.index(caller.call) {
                self.storage.calls[index].context = Some(context);
            }
            context = (self
                .storage
                .contexts
                .layer(self.tables, caller.resume, context))
            .context;
        }
        context
    }

    /// The choices with which a call that this token has begun has already ended.
    #[inline]
    pub fn empty_match(&self, call: CallId) -> Option<History> {
        self.get(call)?.ended
    }

    /// Notes that `call` ends with the choices `history`, and gives its callers.
    #[inline]
    pub fn end(&mut self, call: CallId, history: History) -> (Caller, Callers) {
        if let Some(index) = self.index(call) {
            self.storage.calls[index].ended = Some(history);
        }
        self.callers(call)
            .expect("the outermost frame accepts, and never returns")
    }

    /// Adds what is awaited at `pc` in any stack of `call`, and gives the work that took.
    pub fn add_expected(&self, expected: &mut Expected, pc: Pc, call: CallId) -> u64 {
        let (mut pending, mut passed, mut work) = (alloc::vec![(pc, call)], Vec::new(), 0);
        while let Some((pc, mut call)) = pending.pop() {
            let mut pop = || {
                let (first, mut others) = self.callers(call)?;
                if self.is_shared(call) {
                    passed.insert(passed.binary_search(&call.0).err()?, call.0);
                }
                while let Some(other) = self.next_caller(&mut others) {
                    pending.push((other.resume, other.call));
                }
                call = first.call;
                Some(first.resume)
            };
            work += 1 + expected.add(self.tables, pc, &mut pop);
        }
        work
    }

    /// Whether two positions are known to have the same stacks. It gives up on a large graph.
    pub fn same_stacks(&self, left: (Pc, CallId), right: (Pc, CallId), work: &mut u64) -> bool {
        const MAX_BRANCHES: usize = 32;
        let (mut pending, mut branches, mut next) = (Vec::new(), 0, Some((left, right)));
        while let Some((left, right)) = next.take().or_else(|| pending.pop()) {
            *work += 1;
            let (left, right) = (self.after_returns(left), self.after_returns(right));
            if left.0 != right.0 {
                return false;
            } else if left.1 == right.1 {
                continue;
            }
            let (Some(mut left), Some(mut right)) = (self.callers(left.1), self.callers(right.1))
            else {
                return false;
            };
            next = Some(((left.0.resume, left.0.call), (right.0.resume, right.0.call)));
            loop {
                match (
                    self.next_caller(&mut left.1),
                    self.next_caller(&mut right.1),
                ) {
                    (None, None) => break,
                    (Some(left), Some(right)) if branches < MAX_BRANCHES => {
                        pending.push(((left.resume, left.call), (right.resume, right.call)));
                        branches += 1;
                    }
                    _ => return false,
                }
            }
        }
        true
    }

    /// A position after the returns that it makes whatever comes next.
    fn after_returns(&self, (mut pc, mut call): (Pc, CallId)) -> (Pc, CallId) {
        while self.tables.op(pc) == Op::Return {
            match self.callers(call) {
                Some((only, Callers::NONE)) => (pc, call) = (only.resume, only.call),
                _ => return (Pc::RETURN, call),
            }
        }
        (pc, call)
    }

    pub fn checkpoint(&self) -> Checkpoint {
        Checkpoint {
            calls: self.storage.calls.len(),
            callers: self.storage.callers.len(),
        }
    }

    pub fn roll_back(&mut self, checkpoint: Checkpoint) {
        self.storage.calls.truncate(checkpoint.calls);
        self.storage.callers.truncate(checkpoint.callers);
    }
}
