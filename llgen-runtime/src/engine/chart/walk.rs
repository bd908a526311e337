//! Takes a group of threads over one token.

use super::calls::{CallId, Caller};
use super::history::{Choice, History};
use super::memo::{End, Task, Untried};
use super::seen::Point;
use super::{Chart, State, Thread};
use crate::engine::interpreter::{self, Driver, Outcome};
use crate::raw::{Absent, Kind, Label, ProductionId, RawToken};
use crate::source::Cursor;
use crate::tables::{ForkId, Pc, RowId};

/// Why a thread does not get to the token.
enum Halt {
    /// It has merged with another, waits for a call that another has begun, or has no branch to take.
    Ended,
    TooDeep,
    /// The token is a gap, which stands for a row. The thread goes on here.
    Gap(Pc, Absent),
}

/// One thread while it runs.
struct Walker<'c, 'a> {
    chart: &'c mut Chart<'a>,
    call: CallId,
    history: History,
    kind: Kind,
    /// The cursor after the token.
    after: &'c Cursor,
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
        self.absent = None;
        for thread in threads[1..].iter().rev() {
            let task = self.task(thread, reading);
            self.tasks.push(task);
        }
        let mut next = Some(self.task(&threads[0], reading));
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
            pc, call, history, ..
        }: &Thread,
        reading: Option<Choice>,
    ) -> Task {
        let history = reading.map_or(history, |reading| self.histories.choose(history, reading));
        Task {
            pc,
            call,
            history,
            has_returned: false,
        }
    }

    /// Adds to `to` the thread that `task` is after `token`, if it takes that. Its other branches
    /// become tasks.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn run(&mut self, task: Task, token: RawToken, after: &Cursor, to: &mut State) {
        let (tables, kind) = (self.tables, token.kind);
        let mut walker = Walker {
            chart: self,
            call: task.call,
            history: task.history,
            kind,
            after,
        };
        if task.has_returned && walker.arrive(Point::Resume(task.pc)).is_err() {
            return;
        }
        let outcome = interpreter::run(tables, task.pc, kind, &mut walker);
        let Walker { call, history, .. } = walker;
        let mut add = |pc, cursor| {
            to.push(Thread {
                cursor,
                pc,
                call,
                history,
            });
        };
        match outcome {
            Ok(Outcome::Consumed(pc)) => add(pc, *after),
            Ok(Outcome::Accepted) => {
                let mut cursor = *after;
                cursor.at = Thread::ACCEPTED;
                add(Pc::FAIL, cursor)
            }
            Ok(Outcome::Lacks {
                kind: lacked,
                after: Some(pc),
            }) if kind == Kind::GAP => {
                self.absent.get_or_insert(Absent::of(lacked));
                add(pc, self.source.assume(*after, lacked))
            }
            Err(Halt::Gap(pc, what)) => {
                self.absent.get_or_insert(what);
                add(pc, *after)
            }
            Err(Halt::TooDeep) => {
                self.too_deep.get_or_insert(token);
            }
            Ok(Outcome::Lacks { .. } | Outcome::Failed) | Err(Halt::Ended) => {}
        }
    }
}

impl Walker<'_, '_> {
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
        let chart = &mut *self.chart;
        if let Some(memo) = &mut chart.memo {
            return memo
                .visit(point, self.call)
                .then_some(())
                .ok_or(Halt::Ended);
        }
        if let Some(first) = chart.seen.get(point, self.call) {
            chart.histories.add_rival(first, self.history);
            return Err(Halt::Ended);
        }
        // Only a thread that has yet to run could come here too.
        if !chart.tasks.is_empty() {
            self.history = chart.histories.merge_point(self.history);
            chart.seen.insert(point, self.call, self.history);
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
        let (caller, chart) = (self.caller(resume), &mut *self.chart);
        let memo = chart.memo.as_mut().ok_or(Halt::Ended)?;
        let Some(ends) = memo.ends(row, |call| chart.calls.serves(call, resume, caller.call))
        else {
            (self.call, self.history) =
                (chart.calls.begin(row, caller, depth_left), History::EMPTY);
            memo.begin(row, self.call);
            return Ok(());
        };
        for End { position, history } in ends.into_iter().rev() {
            let history = chart.histories.join(caller.history, history);
            let task = Task {
                pc: resume,
                call: caller.call,
                history,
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
            None if self.kind == Kind::GAP || self.chart.ignores_depth => Ok(0),
            None => Err(Halt::TooDeep),
        }
    }
}

impl Driver for Walker<'_, '_> {
    type Halt = Halt;

    #[inline]
    fn passes_over(&mut self, row: RowId, after: Pc) -> Result<bool, Halt> {
        if self.kind == Kind::GAP
            && let Some(what) = self.chart.tables.absent(row)
        {
            return Err(Halt::Gap(after, what));
        }
        Ok(false)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn call(&mut self, row: RowId, resume: Pc, nests: bool) -> Result<(), Halt> {
        self.chart.steps += 1;
        let depth_left = self.depth_inside(nests)?;
        if self.chart.memo.is_some() {
            return self.call_in_dive(row, resume, depth_left);
        }
        let (caller, calls) = (self.caller(resume), &mut self.chart.calls);
        if let Some(shared) = calls.join(row, caller) {
            if let Some(inner) = calls.empty_match(shared) {
                let task = self.resumed(caller, inner);
                self.chart.tasks.push(task);
            }
            return Err(Halt::Ended);
        }
        (self.call, self.history) = (calls.begin(row, caller, depth_left), History::EMPTY);
        Ok(())
    }

    #[inline]
    fn jump(&mut self, row: RowId) -> Result<(), Halt> {
        self.arrive(Point::Row(row))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn leave(&mut self) -> Result<Pc, Halt> {
        self.arrive(Point::End)?;
        if let Some(memo) = &mut self.chart.memo {
            memo.end(self.call, self.history);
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

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn fork(&mut self, fork: ForkId, _: Pc) -> Result<Pc, Halt> {
        let chart = &mut *self.chart;
        let tables = chart.tables;
        let second = match chart.prunes && chart.memo.is_none() {
            true => *chart
                .second
                .get_or_insert_with(|| chart.source.peek(*self.after, 1)),
            false => None,
        };
        let mut branches = tables
            .branches(fork)
            .iter()
            .filter(|branch| second.is_none_or(|kind| tables.contains(branch.seconds, kind)));
        let first = branches.next().ok_or(Halt::Ended)?;
        for branch in branches.rev() {
            let history = chart
                .histories
                .choose(self.history, Choice::Branch(branch.target));
            let task = Task {
                pc: branch.target,
                call: self.call,
                history,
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

    #[inline]
    fn leaf(&mut self, _: ProductionId, _: Label, nests: bool) -> Result<(), Halt> {
        self.depth_inside(nests).map(drop)
    }
}
