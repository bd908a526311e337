//! Where to go on when no small repair helps: at the first token that an open rule can use.
//!
//! Each *rung* does without one more of the symbols that are pending at the error. That can close a
//! mode or a bracket, so rungs can see different tokens in the text that follows.

use alloc::vec::Vec;

use super::patch::{Patch, Skipped};
use super::site::{self, Effort, Site};
use crate::engine::chart::{Chart, State, Thread};
use crate::raw::{Kind, RawToken};
use crate::source::Cursor;

/// How many pending symbols may be given up, and how many tokens then have to parse.
struct Care {
    gaps: usize,
    proof: usize,
}

const THOROUGH: Care = Care { gaps: 32, proof: 4 };
const HASTY: Care = Care { gaps: 2, proof: 1 };

struct Rung {
    gaps: usize,
    threads: State,
}

/// The rungs that see the same tokens, and how far they have skipped.
struct Scan {
    rungs: Vec<Rung>,
    cursor: Cursor,
    skipped: Vec<Skipped>,
    /// Kinds that no rung takes, in order, so that a long run of them costs little.
    useless: Vec<Kind>,
}

/// The state to go on from, and the change that leads there.
pub fn find(chart: &mut Chart<'_>, site: &Site<'_>, effort: Effort) -> (State, Patch) {
    let point = site.points[0];
    let usable = match effort {
        Effort::Thorough | Effort::Local => first_usable(chart, site, THOROUGH),
        Effort::Hasty => first_usable(chart, site, HASTY),
        Effort::Spent => None,
    };
    let (threads, gaps, after, skipped) = usable.unwrap_or_else(|| {
        let (threads, gaps) = if site.cut.is_some() {
            (point.threads.clone(), 0)
        } else {
            finished(chart, &point.threads)
        };
        let mut scan = Scan::new(threads[0].cursor);
        while scan.skip_one(chart, site) {}
        (threads, gaps, scan.cursor, scan.skipped)
    });
    let patch = Patch {
        at: point.cursor(),
        skipped,
        assumed: alloc::vec![Kind::GAP; gaps],
        after,
    };
    (site::moved(chart, &threads, after), patch)
}

/// `threads` after as many gaps as it takes for the input to end, and that number.
fn finished(chart: &mut Chart<'_>, threads: &[Thread]) -> (State, usize) {
    chart.ignores_depth = true;
    let (mut threads, mut gaps) = (State::from(threads), 0);
    while site::assume(chart, &threads, Kind::END).is_none()
        && let Some(next) = site::assume(chart, &threads, Kind::GAP)
    {
        (threads, gaps) = (next, gaps + 1);
    }
    (threads, gaps)
}

impl Scan {
    fn new(cursor: Cursor) -> Self {
        Self {
            rungs: Vec::new(),
            cursor,
            skipped: Vec::new(),
            useless: Vec::new(),
        }
    }

    /// The next token, with no help from a parse, and the cursor after it.
    fn lex(&self, chart: &mut Chart<'_>) -> (RawToken, Cursor) {
        let mut after = self.cursor;
        (chart.source.next_in(&mut after, &mut |_| false), after)
    }

    /// Whether there was a token to skip.
    fn skip_one(&mut self, chart: &mut Chart<'_>, site: &Site<'_>) -> bool {
        let (token, after) = self.lex(chart);
        if site.is_last(token) {
            return false;
        }
        let is_bad_text = token.kind == Kind::UNKNOWN && token.start < token.end && {
            let mut cursor = self.cursor;
            chart.source.next_in(&mut cursor, &mut |_| true).kind == Kind::UNKNOWN
        };
        self.skipped.push(Skipped {
            from: self.cursor,
            token,
            is_bad_text,
        });
        self.cursor = chart.source.skip(self.cursor, token, after);
        true
    }

    /// The index of the first rung that can go on here.
    fn usable(&mut self, chart: &mut Chart<'_>, proof: usize) -> Option<usize> {
        let kind = self.lex(chart).0.kind;
        let Err(index) = self.useless.binary_search(&kind) else {
            return None;
        };
        let mut most = 0;
        let usable = self.rungs.iter().position(|rung| {
            let (taken, is_enough) = try_rung(chart, &rung.threads, self.cursor, proof);
            most = most.max(taken);
            is_enough
        });
        if most == 0 && !chart.tables.features.contextual {
            self.useless.insert(index, kind);
        }
        usable
    }
}

fn first_usable(
    chart: &mut Chart<'_>,
    site: &Site<'_>,
    care: Care,
) -> Option<(State, usize, Cursor, Vec<Skipped>)> {
    let mut scans: Vec<Scan> = Vec::new();
    let mut next = Some(site.points[0].threads.clone());
    for gaps in 0..=care.gaps {
        let Some(threads) = next else { break };
        next = site::assume(chart, &threads, Kind::GAP);
        if scans
            .last()
            .is_none_or(|scan| scan.cursor != threads[0].cursor)
        {
            scans.push(Scan::new(threads[0].cursor));
        }
        scans.last_mut()?.rungs.push(Rung { gaps, threads });
    }
    loop {
        let index = (0..scans.len()).min_by_key(|&index| scans[index].cursor.at)?;
        let scan = &mut scans[index];
        if site.budget.effort(chart, scan.skipped.len()) == Effort::Spent {
            return None;
        } else if site.is_last(scan.lex(chart).0) {
            scans.remove(index);
        } else if let Some(rung) = scan.usable(chart, care.proof) {
            let Rung { gaps, threads } = scan.rungs.swap_remove(rung);
            return Some((
                threads,
                gaps,
                scan.cursor,
                core::mem::take(&mut scan.skipped),
            ));
        } else {
            scan.skip_one(chart, site);
        }
    }
}

/// How many tokens from `cursor` the threads take, up to `proof`, and whether that is enough.
fn try_rung(
    chart: &mut Chart<'_>,
    threads: &[Thread],
    cursor: Cursor,
    proof: usize,
) -> (usize, bool) {
    let checkpoint = chart.checkpoint();
    let (mut state, mut next) = (site::moved(chart, threads, cursor), chart.spare_state());
    let mut taken = 0;
    let is_enough = loop {
        if taken == proof || state.iter().all(Thread::has_accepted) {
            break true;
        }
        let token = chart.step(&state, &mut next);
        if next.is_empty() {
            // Unknown text is an error of its own.
            break taken > 0 && token.kind == Kind::UNKNOWN;
        }
        core::mem::swap(&mut state, &mut next);
        taken += 1;
    };
    chart.recycle([state, next]);
    chart.roll_back(checkpoint);
    (taken, is_enough)
}
