//! A bar for a long job. It is drawn only on a terminal, and only once the job has proved to be slow.

use std::{
    io::{self, IsTerminal},
    sync::mpsc::{self, RecvTimeoutError},
    thread,
    time::Duration,
};

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use steplens_shape::Progress;

/// The time for which a job runs without a bar, and that between two drawings of it.
const PATIENCE: Duration = Duration::from_millis(400);
const TICK: Duration = Duration::from_millis(100);

/// Runs `job`, which reports its progress to the function that it is given.
pub fn show<T>(label: String, job: impl FnOnce(&(dyn Fn(Progress) + Sync)) -> T) -> T {
    if !io::stderr().is_terminal() {
        return job(&|_| {});
    }
    let style = ProgressStyle::with_template("{spinner} {msg} {wide_bar} {pos}/{len} {elapsed}");
    let style = style.unwrap_or_else(|_| ProgressStyle::default_bar());
    let bar = &ProgressBar::hidden().with_style(style).with_message(label);
    let (running, stopped) = mpsc::channel::<()>();
    let draw = move || {
        let runs_for = |time| stopped.recv_timeout(time) == Err(RecvTimeoutError::Timeout);
        if runs_for(PATIENCE) {
            bar.set_draw_target(ProgressDrawTarget::stderr());
            while runs_for(TICK) {
                bar.tick();
            }
            bar.finish_and_clear();
        }
    };
    thread::scope(|scope| {
        // If the system refuses a thread, the job goes without a bar.
        let _ = thread::Builder::new().spawn_scoped(scope, draw);
        let outcome = job(&|Progress { done, total }| {
            bar.update(|state| {
                state.set_len(total as u64);
                // Threads may report out of order.
                state.set_pos(state.pos().max(done as u64));
            });
        });
        drop(running);
        outcome
    })
}
