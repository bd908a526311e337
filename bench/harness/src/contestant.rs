//! One way of processing a text, and how one run of it is timed.

use std::hint::black_box;
use std::time::Duration;

use cpu_time::ThreadTime;

use crate::inputs::File;

/// The time of one run, or `None` if its result was not the right one.
pub type Lap = Option<Duration>;

/// Runs a contestant on one text, any number of times.
pub type Job<'t> = Box<dyn FnMut() -> Lap + 't>;

pub struct Contestant {
    /// What `--run` calls it: a section, a slash and a word.
    pub id: &'static str,
    pub name: &'static str,
    /// What a run produces.
    pub builds: &'static str,
    pub work: Work,
}

pub enum Work {
    /// The whole call is timed. It says whether its result was the right one.
    Whole(fn(&str) -> bool),
    /// It needs something that is made outside the timing, so it calls [`lap`] itself.
    Prepared(fn(&str) -> Job<'_>),
    /// As `Prepared`, and it is given the text before the file's last edit too.
    Incremental(for<'t> fn(before: &'t str, after: &'t str) -> Job<'t>),
}

impl Contestant {
    pub fn job<'t>(&self, file: &'t File) -> Job<'t> {
        self.batch(file, 1)
    }

    /// Several runs as one job, for a text so small that reading the clock would count.
    pub fn batch<'t>(&self, file: &'t File, runs: u32) -> Job<'t> {
        let text = file.text.as_str();
        let mut job = match self.work {
            Work::Whole(run) => {
                return Box::new(move || lap(|| (0..runs).all(|_| run(black_box(text)))));
            }
            Work::Prepared(prepare) => prepare(text),
            Work::Incremental(prepare) => prepare(file.unedited.as_deref().unwrap_or(text), text),
        };
        Box::new(move || (0..runs).map(|_| job()).sum())
    }

    pub fn accepts(&self, file: &File) -> bool {
        self.job(file)().is_some()
    }

    pub fn is_llgen(&self) -> bool {
        self.name.starts_with("llgen")
    }
}

/// The clock is the thread's processor time, page faults included. By the wall clock, a busy machine
/// would favour runs that are short enough to fit between two interruptions.
pub fn lap(run: impl FnOnce() -> bool) -> Lap {
    let start = ThreadTime::now();
    run().then(|| start.elapsed())
}

/// Whether a parse succeeded. Its result has to be built in full, and is dropped here.
pub fn accepted<T, E>(result: Result<T, E>) -> bool {
    black_box(result).is_ok()
}

/// Reads the kind and span of every token, with the same work for each lexer. It fails at a `None`,
/// which stands for text that no token matches.
#[inline(always)]
pub fn read_tokens(tokens: impl Iterator<Item = Option<(usize, std::ops::Range<usize>)>>) -> bool {
    let mut sum = 0usize;
    for token in tokens {
        let Some((kind, span)) = token else {
            return false;
        };
        sum = sum.wrapping_add(kind ^ span.start ^ span.end);
    }
    black_box(sum);
    true
}
