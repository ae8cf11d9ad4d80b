//! A line on the terminal while a long study runs.

use std::io::{self, IsTerminal, Write};
use std::time::{Duration, Instant};

const EVERY: Duration = Duration::from_millis(500);
const CLEAR_LINE: &str = "\r\x1b[K";

/// Stays silent for work that ends within half a second, and wipes its line when it is dropped.
pub struct Progress {
    last: Instant,
    is_shown: bool,
}

impl Default for Progress {
    fn default() -> Self {
        Self { last: Instant::now(), is_shown: false }
    }
}

impl Progress {
    /// Rewrites the line with the share that is done, from 0 to 1, unless it was written just now.
    pub fn show(&mut self, name: &str, share: f64) {
        if self.last.elapsed() > EVERY && io::stderr().is_terminal() {
            let _ = write!(io::stderr(), "{CLEAR_LINE}{name}: {:.0} % (Ctrl-C stops)", 100.0 * share);
            self.last = Instant::now();
            self.is_shown = true;
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if self.is_shown {
            let _ = write!(io::stderr(), "{CLEAR_LINE}");
        }
    }
}
