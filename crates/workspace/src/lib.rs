//! Everything that editing a scenario involves, with no browser in it.
//!
//! A [`Workspace`] holds the open scenarios and their history. A [`Table`] shows one of them as
//! cells, and its methods turn typing, pasting and filling into changes to the scenario.

#![warn(missing_docs)]

mod calendar;
mod clipboard;
mod entry;
mod horizon;
mod locale;
mod opening;
mod outcome;
mod ranges;
mod selection;
mod table;
mod workspace;

pub use calendar::{Interval, calendar_labels};
pub use horizon::{insert_period, remove_period, resize_horizon};
pub use locale::Locale;
pub use opening::openable;
pub use outcome::{CostKind, Outcome};
pub use selection::{Cell, Selection};
pub use table::{Content, Line, Table};
pub use workspace::{Tab, TabId, Workspace};
