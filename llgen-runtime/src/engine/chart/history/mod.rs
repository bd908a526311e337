//! The choices that threads have made, and which of two ways to one point comes first.
//!
//! Histories share their beginnings, so extending one takes one step. Where threads merge, all
//! their histories are kept, and they are compared only if the merged thread is the one that is
//! left. To read a soft keyword as its host counts against a way, if some parse reads it as the
//! keyword. Of two ways, the first to do so alone comes last. Failing that, the way that takes the
//! earlier branch where they part comes first.

mod rivals;

use alloc::vec::Vec;
use core::cmp::Ordering;

use hashbrown::HashMap;

use crate::tables::Pc;

/// What the machine cannot decide alone. Of two choices at one point, the lesser is tried first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Choice {
    /// The branch of a fork that begins here.
    Branch(Pc),
    /// How the soft keyword at this offset is read.
    Reading { at: u32, is_host: bool },
}

/// The choices that a thread has made in one call.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct History(u32);

impl History {
    pub const EMPTY: Self = Self(u32::MAX);
}

#[derive(Clone, Copy)]
enum Event {
    Chose {
        earlier: History,
        choice: Choice,
    },
    /// A call has ended, with the choices `inner`.
    Called {
        earlier: History,
        inner: History,
    },
    /// The first of `best` and `rivals`, which is another `Merged` or empty.
    Merged {
        best: History,
        rivals: History,
    },
}

/// A merge whose rivals have to be compared before the work at hand can go on.
struct Unsettled(History);

#[derive(Default)]
pub struct Histories {
    events: Vec<Event>,
    /// For each event, the number of the latest comparison that passed it.
    marks: Vec<u64>,
    comparisons: u64,
    /// Whether threads have read one soft keyword in both ways.
    pub has_rival_readings: bool,
    /// The offsets at which some parse reads a keyword, in order. They are needed only where ways
    /// can split the text differently: otherwise the other way shows it.
    keywords: Vec<u32>,
    /// By the index of each merge, the ways that have lost there, while a second tree is sought.
    losers: Option<HashMap<u32, Vec<History>>>,
}

impl Histories {
    pub fn clear(&mut self) {
        self.events.clear();
        self.has_rival_readings = false;
    }

    pub fn len(&self) -> usize {
        self.events.len()
    }

    pub fn truncate(&mut self, len: usize) {
        self.events.truncate(len);
    }

    #[inline]
    fn add(&mut self, event: Event) -> History {
        self.events.push(event);
        History(self.events.len() as u32 - 1)
    }

    #[inline]
    pub fn choose(&mut self, earlier: History, choice: Choice) -> History {
        self.add(Event::Chose { earlier, choice })
    }

    #[inline]
    pub fn join(&mut self, earlier: History, inner: History) -> History {
        match inner {
            History::EMPTY => earlier,
            _ => self.add(Event::Called { earlier, inner }),
        }
    }

    /// `best`, in a form that can be given rivals.
    #[inline]
    pub fn merge_point(&mut self, best: History) -> History {
        self.add(Event::Merged {
            best,
            rivals: History::EMPTY,
        })
    }

    pub fn add_rival(&mut self, merge: History, rival: History) {
        if let Event::Merged { best, rivals } = self.events[merge.0 as usize] {
            let rivals = self.add(Event::Merged {
                best: rival,
                rivals,
            });
            self.events[merge.0 as usize] = Event::Merged { best, rivals };
        }
    }

    /// Notes the keywords of all the ways that `parts` stand for.
    pub fn find_keywords(&mut self, parts: &[History]) {
        self.keywords.clear();
        if !self.has_rival_readings {
            return;
        }
        self.begin_marking();
        let mut pending = Vec::from(parts);
        while let Some(History(index)) = pending.pop() {
            let Some(&event) = self.events.get(index as usize) else {
                continue;
            };
            if !self.mark(index as usize) {
                continue;
            }
            match event {
                Event::Chose { earlier, choice } => {
                    if let Choice::Reading { at, is_host: false } = choice {
                        self.keywords.push(at);
                    }
                    pending.push(earlier);
                }
                Event::Called { earlier, inner } => pending.extend([earlier, inner]),
                Event::Merged { best, rivals } => pending.extend([best, rivals]),
            }
        }
        self.keywords.sort_unstable();
    }

    fn begin_marking(&mut self) {
        self.comparisons += 1;
        self.marks
            .resize(self.marks.len().max(self.events.len()), 0);
    }

    /// Marks an event. Whether it had no mark yet.
    fn mark(&mut self, index: usize) -> bool {
        core::mem::replace(&mut self.marks[index], self.comparisons) != self.comparisons
    }

    /// Appends the choices of `parts`, each last first. Once `steps` has passed `allowance` it
    /// compares no more, and gives `false`.
    pub fn flatten(
        &mut self,
        parts: &[History],
        steps: &mut u64,
        allowance: u64,
        script: &mut Vec<Choice>,
    ) -> bool {
        let mut pending = Vec::new();
        for &part in parts {
            let mut next = Some(part);
            while let Some(history) = next.take().or_else(|| pending.pop()) {
                match self.events.get(history.0 as usize) {
                    None => {}
                    Some(&Event::Chose { earlier, choice }) => {
                        script.push(choice);
                        next = Some(earlier);
                    }
                    Some(&Event::Called { earlier, inner }) => {
                        pending.extend(Some(earlier).filter(|&earlier| earlier != History::EMPTY));
                        next = Some(inner);
                    }
                    Some(&Event::Merged { best, rivals })
                        if rivals == History::EMPTY || *steps > allowance =>
                    {
                        next = Some(best);
                    }
                    Some(Event::Merged { .. }) => {
                        self.settle(history, steps, allowance);
                        next = Some(history);
                    }
                }
            }
        }
        *steps <= allowance
    }

    /// Leaves `merge` with no rivals, and so too the merges that this depends on.
    fn settle(&mut self, merge: History, steps: &mut u64, allowance: u64) {
        let mut pending = alloc::vec![merge];
        while let Some(&merge) = pending.last()
            && *steps <= allowance
        {
            if let Some(&Event::Merged { best, rivals }) = self.events.get(merge.0 as usize)
                && let Some(&Event::Merged {
                    best: rival,
                    rivals,
                }) = self.events.get(rivals.0 as usize)
            {
                match self.compare(rival, best, steps) {
                    Ok(order) => {
                        let (best, loser) = match order.is_lt() {
                            true => (rival, best),
                            false => (best, rival),
                        };
                        if let Some(losers) = &mut self.losers {
                            losers.entry(merge.0).or_default().push(loser);
                        }
                        self.events[merge.0 as usize] = Event::Merged { best, rivals };
                    }
                    Err(Unsettled(other)) => pending.push(other),
                }
            } else {
                pending.pop();
            }
        }
    }

    /// The latest choice or call of `history`, with its index.
    fn latest(&self, mut history: History) -> Result<Option<(usize, Event)>, Unsettled> {
        loop {
            match self.events.get(history.0 as usize) {
                Some(&Event::Merged {
                    best,
                    rivals: History::EMPTY,
                }) => history = best,
                Some(Event::Merged { .. }) => return Err(Unsettled(history)),
                event => return Ok(event.map(|&event| (history.0 as usize, event))),
            }
        }
    }

    /// Orders two histories of one call.
    fn compare(
        &mut self,
        left: History,
        right: History,
        steps: &mut u64,
    ) -> Result<Ordering, Unsettled> {
        let parts = self.after_parting([left, right], steps)?;
        if self.has_rival_readings {
            let (left, right) = (
                self.readings(&parts[0], steps)?,
                self.readings(&parts[1], steps)?,
            );
            if let Some(order) = first_difference(&left, &right, &self.keywords) {
                return Ok(order);
            }
        }
        let choices = self.first_choices(parts, steps)?;
        Ok(choices.map_or(Ordering::Equal, |[(_, left), (_, right)]| left.cmp(&right)))
    }

    /// The choices at which two ways part, with their indices. `parts` are their events from there.
    fn first_choices(
        &mut self,
        mut parts: [Vec<usize>; 2],
        steps: &mut u64,
    ) -> Result<Option<[(usize, Choice); 2]>, Unsettled> {
        loop {
            let [Some(&one), Some(&other)] = [parts[0].last(), parts[1].last()] else {
                return Ok(None);
            };
            match (self.events[one], self.events[other]) {
                (Event::Chose { choice: left, .. }, Event::Chose { choice: right, .. }) => {
                    return Ok(Some([(one, left), (other, right)]));
                }
                // They parted inside one call, which ended at different tokens.
                (Event::Called { inner: left, .. }, Event::Called { inner: right, .. }) => {
                    parts = self.after_parting([left, right], steps)?;
                }
                _ => return Ok(None),
            }
        }
    }

    /// The events of each history that the other lacks, latest first. It walks both back in turns,
    /// so the work does not depend on how much they share.
    fn after_parting(
        &mut self,
        mut ends: [History; 2],
        steps: &mut u64,
    ) -> Result<[Vec<usize>; 2], Unsettled> {
        self.begin_marking();
        let mut parts = [Vec::new(), Vec::new()];
        while ends != [History::EMPTY; 2] {
            for side in [0, 1] {
                *steps += 1;
                let Some((index, Event::Chose { earlier, .. } | Event::Called { earlier, .. })) =
                    self.latest(ends[side])?
                else {
                    ends[side] = History::EMPTY;
                    continue;
                };
                if !self.mark(index) {
                    let other = &mut parts[1 - side];
                    other.truncate(other.iter().rposition(|&own| own == index).unwrap_or(0));
                    return Ok(parts);
                }
                parts[side].push(index);
                ends[side] = earlier;
            }
        }
        Ok(parts)
    }

    /// The offset of each soft keyword in `part`, and whether it is read as its host; latest first.
    fn readings(&self, part: &[usize], steps: &mut u64) -> Result<Vec<(u32, bool)>, Unsettled> {
        let (mut readings, mut pending) = (Vec::new(), Vec::new());
        for &index in part {
            let mut visit = |event, pending: &mut Vec<History>| match event {
                Event::Chose {
                    choice: Choice::Reading { at, is_host },
                    ..
                } => readings.push((at, is_host)),
                Event::Called { inner, .. } => pending.push(inner),
                _ => {}
            };
            visit(self.events[index], &mut pending);
            while let Some(history) = pending.pop() {
                *steps += 1;
                if let Some((
                    _,
                    event @ (Event::Chose { earlier, .. } | Event::Called { earlier, .. }),
                )) = self.latest(history)?
                {
                    pending.push(earlier);
                    visit(event, &mut pending);
                }
            }
        }
        Ok(readings)
    }
}

/// Orders two lists of readings, each latest first, by the first host that counts against one alone.
fn first_difference(
    mut left: &[(u32, bool)],
    mut right: &[(u32, bool)],
    keywords: &[u32],
) -> Option<Ordering> {
    loop {
        let next = [left.last(), right.last()].into_iter().flatten();
        let at = next.map(|&(at, _)| at).min()?;
        let is_host = |readings: &mut &[(u32, bool)]| {
            let is_here = readings.last()?.0 == at;
            is_here.then(|| readings.split_off_last().is_some_and(|reading| reading.1))
        };
        let counts = || keywords.binary_search(&at).is_ok();
        match (is_host(&mut left), is_host(&mut right)) {
            (Some(left), Some(right)) if left != right => return Some(left.cmp(&right)),
            (Some(true), None) if counts() => return Some(Ordering::Greater),
            (None, Some(true)) if counts() => return Some(Ordering::Less),
            _ => {}
        }
    }
}
