//! The progress bar on a terminal. It stays hidden while a run is still short.

use std::sync::Mutex;
use std::time::{Duration, Instant};

use cosetta::control::Progress;
use indicatif::{ProgressBar, ProgressStyle};

const DELAY: Duration = Duration::from_millis(400);
const REFRESH: Duration = Duration::from_millis(100);

pub(crate) struct Bar {
    bar: ProgressBar,
    next_draw: Mutex<Instant>,
}

impl Bar {
    pub(crate) fn new() -> Self {
        let bar = ProgressBar::no_length().with_style(style(""));
        Self { bar, next_draw: Mutex::new(Instant::now() + DELAY) }
    }

    pub(crate) fn show(&self, progress: Progress<'_>) {
        let Ok(mut next_draw) = self.next_draw.try_lock() else { return };
        let now = Instant::now();
        if now < *next_draw {
            return;
        }
        *next_draw = now + REFRESH;
        self.bar.set_style(style(match progress.total {
            Some(_) => "{elapsed:>4} {msg}: {human_pos} of {human_len} {wide_bar}",
            None => "{elapsed:>4} {msg}: {human_pos}",
        }));
        self.bar.update(|state| {
            state.set_len(progress.total.unwrap_or(u64::MAX));
            state.set_pos(progress.done);
        });
        self.bar.set_message(progress.stage.to_owned());
    }

    /// Runs `print` with the bar out of its way.
    pub(crate) fn suspend<T>(&self, print: impl FnOnce() -> T) -> T {
        self.bar.suspend(print)
    }

    pub(crate) fn clear(&self) {
        self.bar.finish_and_clear();
    }
}

fn style(template: &str) -> ProgressStyle {
    ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_spinner())
}
