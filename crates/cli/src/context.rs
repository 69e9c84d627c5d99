//! What a running command can reach: its budget and, unless it is an item of a batch, the terminal.

use std::io::{self, IsTerminal};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use anyhow::Context as _;
use cosetta::Control;

use crate::progress::Bar;
use crate::{Cli, output};

/// The shell's status for a process that SIGINT ended.
const INTERRUPTED: i32 = 130;

/// Whether the process is waiting for standard input, where no limit is looked at.
static WAITING: AtomicBool = AtomicBool::new(false);

pub(crate) struct Context {
    pub control: Control,
    /// Whether the result is wanted as JSON.
    pub json: bool,
    /// Whether the command owns the process's streams. An item of a batch does not.
    pub live: bool,
    bar: Option<Arc<Bar>>,
    /// The notes of an item of a batch, which go into its result.
    notes: Mutex<Vec<String>>,
    /// The first failure to print a line of the answer.
    write_error: OnceLock<io::Error>,
}

/// Runs `wait`, during which a first Ctrl-C ends the process, as there is no answer to save.
pub(crate) fn waiting_for_input<T>(wait: impl FnOnce() -> T) -> T {
    WAITING.store(true, Ordering::Relaxed);
    let result = wait();
    WAITING.store(false, Ordering::Relaxed);
    result
}

impl Context {
    /// Sets up the threads, Ctrl-C and the progress bar of this process.
    pub(crate) fn for_process(cli: &Cli) -> anyhow::Result<Self> {
        if let Some(threads) = cli.limits.threads {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.get());
            pool.build_global().context("cannot start the threads; lower --threads")?;
        }
        let mut control = Control::new(cli.limits.limits());
        let (handle, mut asked) = (control.clone(), false);
        ctrlc::set_handler(move || {
            // A second Ctrl-C does not wait for the best answer so far.
            if std::mem::replace(&mut asked, true) || WAITING.load(Ordering::Relaxed) {
                std::process::exit(INTERRUPTED);
            }
            handle.cancel();
        })
        .context("cannot catch Ctrl-C")?;
        let bar = io::stderr().is_terminal().then(|| Arc::new(Bar::new()));
        if let Some(bar) = bar.clone() {
            control = control.with_observer(move |progress| bar.show(progress));
        }
        Ok(Self {
            control,
            json: cli.json,
            live: true,
            bar,
            notes: Mutex::default(),
            write_error: OnceLock::new(),
        })
    }

    /// The context of one item of a batch, which prints nothing.
    pub(crate) fn for_item(control: Control) -> Self {
        Self {
            control,
            json: true,
            live: false,
            bar: None,
            notes: Mutex::default(),
            write_error: OnceLock::new(),
        }
    }

    /// Prints a line of the answer now, unless the answer is wanted as JSON. If the reader has
    /// gone, the work is cancelled.
    pub(crate) fn emit(&self, line: &str) {
        if self.live
            && !self.json
            && let Err(error) = self.without_bar(|| output::print_line(line))
        {
            self.write_error.get_or_init(|| error);
            self.control.cancel();
        }
    }

    /// Fails if lines of the answer were lost for any reason but a closed pipe.
    pub(crate) fn require_written(&self) -> anyhow::Result<()> {
        match self.write_error.get() {
            Some(error) if error.kind() != io::ErrorKind::BrokenPipe => {
                anyhow::bail!("cannot write the result: {error}")
            }
            _ => Ok(()),
        }
    }

    /// Tells the user something on standard error.
    pub(crate) fn note(&self, note: &str) {
        if self.live {
            self.without_bar(|| output::print_diagnostic(&format!("note: {note}")));
        } else {
            self.notes.lock().unwrap_or_else(PoisonError::into_inner).push(note.to_owned());
        }
    }

    /// The notes that were kept and not printed.
    pub(crate) fn into_notes(self) -> Vec<String> {
        self.notes.into_inner().unwrap_or_else(PoisonError::into_inner)
    }

    /// Runs `print` with the progress bar out of its way.
    pub(crate) fn without_bar<T>(&self, print: impl FnOnce() -> T) -> T {
        match &self.bar {
            Some(bar) => bar.suspend(print),
            None => print(),
        }
    }

    pub(crate) fn clear_progress(&self) {
        if let Some(bar) = &self.bar {
            bar.clear();
        }
    }
}
