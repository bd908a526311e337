//! A line on the terminal that counts the files done, and is wiped before anything else is shown.

use std::env;
use std::io::{self, IsTerminal, Write};
use std::time::{Duration, Instant};

use super::console::Console;

const REDRAW_INTERVAL: Duration = Duration::from_millis(100);
const WIPE_LINE: &str = "\r\x1b[K";

pub struct Progress {
    total: usize,
    is_wanted: bool,
    /// When the line that is on the screen was drawn.
    drawn: Option<Instant>,
}

impl Progress {
    /// It shows nothing for one file, or where standard error is no terminal.
    pub fn new(total: usize) -> Self {
        let is_dumb = env::var_os("TERM").is_some_and(|name| name == "dumb");
        Self {
            total,
            is_wanted: total > 1 && io::stderr().is_terminal() && !is_dumb,
            drawn: None,
        }
    }

    pub fn show(&mut self, done: usize, console: &mut Console) {
        if self.is_wanted && self.drawn.is_none_or(|at| at.elapsed() >= REDRAW_INTERVAL) {
            // A fault in the output shows again at the last flush.
            _ = console.flush();
            _ = write!(io::stderr(), "{WIPE_LINE}{done} of {} files", self.total);
            self.drawn = Some(Instant::now());
        }
    }

    pub fn wipe(&mut self) {
        if self.drawn.take().is_some() {
            _ = write!(io::stderr(), "{WIPE_LINE}");
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.wipe();
    }
}
