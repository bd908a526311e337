//! Takes a group of threads over one token.

use super::calls::{CallId, Caller};
use super::history::{Choice, History};
use super::memo::{End, Point, Sight, Task, Untried, Visit};
use super::{Chart, State, Thread};
use crate::engine::guards::View;
use crate::engine::interpreter::{self, Driver, Outcome};
use crate::engine::reading;
use crate::raw::{Absent, Kind, Label, ProductionId, RawToken};
use crate::source::Cursor;
use crate::tables::{Flags, ForkId, Guard, GuardId, NameStep, Pc, RowId};

/// Why a thread does not get to the token.
enum Halt {
    /// It has merged with another, waits for a call that another has begun, or has no branch to take.
    Ended,
    TooDeep,
    /// The token is a gap, which stands for a row. The thread goes on here.
    Gap(Pc, RowId),
}

/// One thread while it runs.
struct Walker<'c, 'a> {
    chart: &'c mut Chart<'a>,
    call: CallId,
    history: History,
    token: RawToken,
    /// The cursor after the token.
    after: Cursor,
}

impl Chart<'_> {
    /// Adds to `to` the threads that have consumed `token`. Each first notes `reading`.
    pub(super) fn walk(
        &mut self,
        threads: &[Thread],
        token: RawToken,
        reading: Option<Choice>,
        after: &Cursor,
        to: &mut State,
    ) {
        self.seen.clear();
        self.calls.begin_token();
        (self.absent, self.absent_row) = (None, None);
        for thread in threads[1..].iter().rev() {
            let task = self.task(thread, token.kind, reading);
            self.tasks.push(task);
        }
        let mut next = Some(self.task(&threads[0], token.kind, reading));
        while let Some(task) = next {
            self.run(task, token, after, to);
            next = self.tasks.pop();
        }
        self.calls.end_token();
    }

    #[inline]
    pub(super) fn task(
        &mut self,
        &Thread {
            pc,
            call,
            history,
            cursor,
        }: &Thread,
        kind: Kind,
        reading: Option<Choice>,
    ) -> Task {
        let history = reading.map_or(history, |reading| self.histories.choose(history, reading));
        Task {
            pc,
            call,
            history,
            sight: Sight {
                kind,
                scopes: cursor.scopes,
            },
            has_returned: false,
        }
    }

    /// Adds to `to` the thread that `task` is after `token`, if it takes that. Its other branches
    /// become tasks.
    #[inline]
    pub(super) fn run(&mut self, task: Task, token: RawToken, after: &Cursor, to: &mut State) {
        let (tables, kind, mut after) = (self.tables, task.sight.kind, *after);
        after.scopes = task.sight.scopes;
        let mut walker = Walker {
            chart: self,
            call: task.call,
            history: task.history,
            token: RawToken { kind, ..token },
            after,
        };
        if task.has_returned && walker.arrive(Point::Resume(task.pc)).is_err() {
            return;
        }
        let outcome = interpreter::run(tables, task.pc, kind, &mut walker);
        let Walker {
            call,
            history,
            after,
            ..
        } = walker;
        let mut add = |pc, cursor| {
            to.push(Thread {
                cursor,
                pc,
                call,
                history,
            });
        };
        match outcome {
            Ok(Outcome::Consumed(pc)) => add(pc, after),
            Ok(Outcome::Accepted) => {
                let mut cursor = after;
                cursor.at = Thread::ACCEPTED;
                add(Pc::FAIL, cursor)
            }
            Ok(Outcome::Lacks {
                kind: lacked,
                after: Some(pc),
            }) if kind == Kind::GAP => {
                self.absent.get_or_insert(Absent::of(lacked));
                add(pc, self.source.assume(after, lacked))
            }
            Err(Halt::Gap(pc, row)) => {
                if self.absent.is_none() {
                    (self.absent, self.absent_row) = (tables.absent(row), Some(row));
                }
                add(pc, after)
            }
            Err(Halt::TooDeep) => self.too_deep = Some(token),
            Ok(_) | Err(Halt::Ended) => {}
        }
    }
}

impl Walker<'_, '_> {
    #[inline]
    fn sight(&self) -> Sight {
        Sight {
            kind: self.token.kind,
            scopes: self.after.scopes,
        }
    }

    /// Counts a step, and merges with the thread that has been at `point` of this call already.
    #[inline]
    fn arrive(&mut self, point: Point) -> Result<(), Halt> {
        self.chart.steps += 1;
        // A thread that has made no choice in its call is the only one there.
        match self.history {
            History::EMPTY => Ok(()),
            _ => self.meet(point),
        }
    }

    #[inline]
    fn meet(&mut self, point: Point) -> Result<(), Halt> {
        let (chart, call, scopes) = (&mut *self.chart, self.call, self.after.scopes);
        let visit = Visit {
            point,
            call,
            scopes,
        };
        if let Some(memo) = &mut chart.memo {
            return memo.visit(visit).then_some(()).ok_or(Halt::Ended);
        }
        if let Some(&first) = chart.seen.get(&visit) {
            chart.histories.add_rival(first, self.history);
            return Err(Halt::Ended);
        }
        // Only a thread that has yet to run could come here too.
        if !chart.tasks.is_empty() {
            self.history = chart.histories.merge_point(self.history);
            chart.seen.insert(visit, self.history);
        }
        Ok(())
    }

    /// The task for `caller` after its call has ended with the choices `inner`.
    #[inline]
    fn resumed(&mut self, caller: Caller, inner: History) -> Task {
        let history = self.chart.histories.join(caller.history, inner);
        Task {
            pc: caller.resume,
            call: caller.call,
            history,
            sight: self.sight(),
            has_returned: true,
        }
    }

    #[inline]
    fn caller(&self, resume: Pc) -> Caller {
        Caller {
            resume,
            call: self.call,
            history: self.history,
        }
    }

    /// Begins a call of `row`, unless the dive knows already where such a call ends.
    #[inline(never)]
    fn call_in_dive(&mut self, row: RowId, resume: Pc, depth_left: u32) -> Result<(), Halt> {
        let (caller, scopes, chart) = (self.caller(resume), self.after.scopes, &mut *self.chart);
        let memo = chart.memo.as_mut().ok_or(Halt::Ended)?;
        let Some(ends) = memo.ends(row, |call| chart.calls.serves(call, caller, scopes)) else {
            (self.call, self.history) = (
                chart.calls.begin(row, caller, scopes, depth_left),
                History::EMPTY,
            );
            memo.begin(row, self.call);
            return Ok(());
        };
        for End {
            position,
            history,
            sight,
        } in ends.into_iter().rev()
        {
            let history = chart.histories.join(caller.history, history);
            let task = Task {
                pc: resume,
                call: caller.call,
                history,
                sight,
                has_returned: true,
            };
            memo.push(Untried { task, position });
            chart.steps += 1;
        }
        Err(Halt::Ended)
    }

    fn depth_inside(&self, nests: bool) -> Result<u32, Halt> {
        match self
            .chart
            .calls
            .depth_left(self.call)
            .checked_sub(nests.into())
        {
            Some(left) => Ok(left),
            // Finishing what is open must not fail for its depth.
            None if self.token.kind == Kind::GAP || self.chart.is_finishing => Ok(0),
            None => Err(Halt::TooDeep),
        }
    }
}

// Calls in the place of `call` and `leave` would cost a search a tenth more instructions.
impl Driver for Walker<'_, '_> {
    type Halt = Halt;

    #[inline]
    fn passes_over(&mut self, row: RowId, after: Pc) -> Result<bool, Halt> {
        if self.token.kind == Kind::GAP && self.chart.tables.absent(row).is_some() {
            return Err(Halt::Gap(after, row));
        }
        Ok(false)
    }

    #[inline(always)]
    fn call(&mut self, row: RowId, resume: Pc, nests: bool) -> Result<(), Halt> {
        self.chart.steps += 1;
        let depth_left = self.depth_inside(nests)?;
        if self.chart.memo.is_some() {
            return self.call_in_dive(row, resume, depth_left);
        }
        let (caller, scopes) = (self.caller(resume), self.after.scopes);
        let calls = &mut self.chart.calls;
        if let Some(shared) = calls.join(row, caller, scopes) {
            if let Some(inner) = calls.empty_match(shared) {
                let task = self.resumed(caller, inner);
                self.chart.tasks.push(task);
            }
            return Err(Halt::Ended);
        }
        (self.call, self.history) = (calls.begin(row, caller, scopes, depth_left), History::EMPTY);
        Ok(())
    }

    #[inline]
    fn jump(&mut self, row: RowId, flags: Flags) -> Result<(), Halt> {
        self.arrive(Point::Row(row, flags))
    }

    #[inline(always)]
    fn leave(&mut self) -> Result<Pc, Halt> {
        self.arrive(Point::End)?;
        let sight = self.sight();
        if let Some(memo) = &mut self.chart.memo {
            memo.end(self.call, self.history, sight);
        }
        let (first, mut others) = self.chart.calls.end(self.call, self.history);
        while let Some(caller) = self.chart.calls.next_caller(&mut others) {
            self.chart.steps += 1;
            let task = self.resumed(caller, self.history);
            self.chart.tasks.push(task);
        }
        // The machine's own frames have no history of their own, so the thread's goes on.
        if !self.chart.calls.is_base(self.call) {
            self.history = self.resumed(first, self.history).history;
        }
        self.call = first.call;
        self.arrive(Point::Resume(first.resume))?;
        Ok(first.resume)
    }

    #[inline]
    fn fork(&mut self, fork: ForkId, pc: Pc) -> Result<Pc, Halt> {
        let (sight, chart) = (self.sight(), &mut *self.chart);
        let (tables, mut branches) = (chart.tables, chart.tables.branches(fork));
        let flags = tables.split(pc).1;
        let view = &mut View::Text(chart.source, &self.after);
        if reading::is_settled_by_greed(tables, fork, flags, sight.kind, view) {
            branches = &branches[..1];
        }
        let second = match chart.prunes && chart.memo.is_none() {
            true => *chart
                .second
                .get_or_insert_with(|| chart.source.peek(self.after, 1)),
            false => None,
        };
        let mut branches = branches
            .iter()
            .filter(|branch| second.is_none_or(|kind| tables.contains(branch.seconds, kind)));
        let first = branches.next().ok_or(Halt::Ended)?;
        for branch in branches.rev() {
            let history = chart
                .histories
                .choose(self.history, Choice::Branch(branch.target));
            let task = Task {
                pc: branch.target.with(flags),
                call: self.call,
                history,
                sight,
                has_returned: false,
            };
            match &mut chart.memo {
                Some(memo) => memo.push(Untried {
                    task,
                    position: memo.current,
                }),
                None => chart.tasks.push(task),
            }
            chart.steps += 1;
        }
        self.history = chart
            .histories
            .choose(self.history, Choice::Branch(first.target));
        Ok(first.target)
    }

    /// Nothing is known of what a gap stands for, so only flags can rule it out.
    fn holds(&mut self, guard: GuardId, flags: Flags) -> bool {
        let (tables, kind) = (self.chart.tables, self.token.kind);
        self.chart.is_finishing
            || kind == Kind::GAP && !matches!(tables.guard(guard), Guard::Flags(_))
            || View::Text(self.chart.source, &self.after).holds(tables, guard, flags, kind)
    }

    fn change_names(&mut self, step: NameStep) -> Kind {
        self.token.kind =
            (self.chart.source).change_names(step, self.token, &mut self.after.scopes);
        self.token.kind
    }

    #[inline]
    fn leaf(&mut self, _: ProductionId, _: Label, nests: bool) -> Result<(), Halt> {
        self.depth_inside(nests).map(drop)
    }
}
