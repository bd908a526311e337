//! Where to go on when no small repair helps: at the first token that an open rule can use.
//!
//! Each *rung* does without one more of the symbols that are pending at the error. That can close a
//! mode or a bracket, so rungs can see different tokens in the text that follows.

use alloc::vec::Vec;

use super::patch::{self, Patch, Remark, Skipped};
use super::site::{self, Effort, Site};
use crate::engine::chart::{Chart, State, Thread};
use crate::raw::Kind;
use crate::source::Cursor;

/// How many pending symbols may be given up, and how many tokens then have to parse.
struct Care {
    gaps: usize,
    proof: usize,
}

const THOROUGH: Care = Care { gaps: 32, proof: 4 };
const HASTY: Care = Care { gaps: 2, proof: 1 };

/// How many of the symbols that finish a parse may be spelt out as tokens.
const MAX_SPELT: usize = 64;

struct Rung {
    /// What stands for the symbols that it does without.
    assumed: Vec<Kind>,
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
pub fn find(chart: &mut Chart<'_>, site: &mut Site<'_>, effort: Effort) -> (State, Patch) {
    let point = site.points[0];
    let usable = match effort {
        Effort::Thorough | Effort::Local => first_usable(chart, site, THOROUGH),
        Effort::Hasty => first_usable(chart, site, HASTY),
        Effort::Spent => None,
    };
    let (Rung { threads, assumed }, after, skipped) = usable.unwrap_or_else(|| {
        let mut rung = Rung {
            assumed: Vec::new(),
            threads: point.threads.clone(),
        };
        if site.cut.is_none() {
            finish(chart, site, &mut rung);
        }
        let mut scan = Scan::new(rung.threads[0].cursor);
        while scan.skip_one(chart, site) {}
        (rung, scan.cursor, scan.skipped)
    });
    let patch = Patch {
        at: point.cursor(),
        skipped,
        assumed,
        after,
    };
    (site::moved(chart, &threads, after), patch)
}

/// Makes `rung` do without as much as it takes for the input to end.
fn finish(chart: &mut Chart<'_>, site: &mut Site<'_>, Rung { assumed, threads }: &mut Rung) {
    chart.is_finishing = true;
    while site::assume(chart, threads, Kind::END).is_none() {
        // Where readings share a token, spelling a row out may lead ever deeper. Gaps never do.
        let next = match assumed.len() < MAX_SPELT {
            true => site.gaps.fill(chart, threads, threads[0].cursor),
            false => site::assume(chart, threads, Kind::GAP).map(|next| (Kind::GAP, next)),
        };
        let Some((kind, next)) = next else { break };
        assumed.push(kind);
        *threads = next;
    }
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

    /// Whether there was a token to skip.
    fn skip_one(&mut self, chart: &mut Chart<'_>, site: &Site<'_>) -> bool {
        let (mut token, mut after) = patch::lex(chart, self.cursor);
        if site.is_last(token) {
            return false;
        }
        let is_bad = token.kind == Kind::UNKNOWN && patch::bad_text(chart, self.cursor).is_some();
        patch::extend_unknown(chart, &mut token, &mut after);
        self.skipped.push(Skipped {
            from: self.cursor,
            token,
            remark: is_bad.then_some(Remark::BadText),
        });
        self.cursor = chart.source.skip(self.cursor, token, after);
        true
    }

    /// The index of the first rung that can go on here.
    fn usable(&mut self, chart: &mut Chart<'_>, proof: usize) -> Option<usize> {
        let kind = patch::lex(chart, self.cursor).0.kind;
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
    site: &mut Site<'_>,
    care: Care,
) -> Option<(Rung, Cursor, Vec<Skipped>)> {
    let mut scans: Vec<Scan> = Vec::new();
    let (mut next, mut all) = (Some(site.points[0].threads.clone()), Vec::new());
    for _ in 0..=care.gaps {
        let Some(threads) = next else { break };
        let assumed = all.clone();
        let kind;
        (kind, next) = site.gaps.fill(chart, &threads, threads[0].cursor).unzip();
        all.extend(kind);
        if scans
            .last()
            .is_none_or(|scan| scan.cursor != threads[0].cursor)
        {
            scans.push(Scan::new(threads[0].cursor));
        }
        scans.last_mut()?.rungs.push(Rung { assumed, threads });
    }
    loop {
        let index = (0..scans.len()).min_by_key(|&index| scans[index].cursor.at)?;
        let scan = &mut scans[index];
        if site.budget.effort(chart, scan.skipped.len()) == Effort::Spent {
            return None;
        } else if site.is_last(patch::lex(chart, scan.cursor).0) {
            scans.remove(index);
        } else if let Some(rung) = scan.usable(chart, care.proof) {
            let rung = scan.rungs.swap_remove(rung);
            return Some((rung, scan.cursor, core::mem::take(&mut scan.skipped)));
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
