//! Web workers, which keep long work off the page's thread.

mod files;
mod pool;
mod worker;

pub use files::ask_about_file;
pub use pool::Pool;
pub use worker::Worker;

/// Why work that was given to a worker has no result.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum Failure {
    #[error("{0}")]
    Refused(String),
    #[error("Part of lotplan could not be loaded ({0}). Check the connection, and try again.")]
    NotLoaded(String),
    #[error("lotplan has been updated since this page was loaded. Reload it to go on.")]
    OtherRelease,
    #[error("The work ended unexpectedly, perhaps for lack of memory. Your edits are kept.")]
    Crashed,
    #[error("The search was stopped before it found a plan.")]
    Stopped,
}
