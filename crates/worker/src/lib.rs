//! The page's two workers: what it says to each, and how each answers.
//!
//! One solves. The other reads and writes spreadsheets, and is loaded only when that is wanted.

pub mod files;
mod serve;
pub mod solver;

pub use serve::serve;

/// Tells one build of the site from another. It is a worker's first message, so that a page never
/// talks to a stale one.
pub const RELEASE: &str = match option_env!("LOTPLAN_RELEASE") {
    Some(release) => release,
    None => "development",
};
