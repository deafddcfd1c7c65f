//! The routes of `auto` that are dynamic programs.
//!
//! One that cannot prove its plan leaves plan and bound in the search, for the next.

mod chords;
mod clock;
pub(super) mod curves;
pub(crate) mod perishable;
pub(crate) mod retailers;
pub(crate) mod serial;
pub(crate) mod single;
