//! Everything that editing a scenario involves, with no browser in it.
//!
//! A [`Workspace`] holds the open scenarios and their history. A [`Table`] shows one of them as
//! cells, and its methods turn typing, pasting and filling into changes to the scenario.

#![warn(missing_docs)]

mod arithmetic;
mod backup;
mod calendar;
mod clipboard;
mod compare;
mod entry;
mod history;
mod horizon;
mod import;
mod link;
mod locale;
mod lot;
mod many_items;
mod older;
mod opening;
mod outcome;
mod pins;
mod ranges;
mod remedy;
mod selection;
mod stored;
mod sweep;
mod table;
mod units;
mod workspace;
mod yearly_rate;

pub use backup::BadBackup;
pub use calendar::{Interval, calendar_labels};
pub use clipboard::guarded;
pub use compare::{Difference, differences, is_within_gaps, with_plan_of};
pub use entry::scaling_in;
pub use history::History;
pub use horizon::{insert_period, remove_period, resize_horizon};
pub use import::{Destination, Imported, Importer, import_forecast, shed_story};
pub use link::{LinkError, from_link, link_field, to_exercise_link, to_lesson_link, to_link};
pub use locale::Locale;
pub use lot::{Delivery, Lot};
pub use many_items::{Costs, chain_of, has_costs};
pub use opening::openable;
pub use outcome::{CostKind, Outcome};
pub use pins::{Pin, add_input, pins_of, remove_input, remove_pins, set_pin};
pub use remedy::{Remedy, find_remedies};
pub use selection::{Cell, Selection};
pub use stored::Stored;
pub use sweep::{Sample, Sweep};
pub use table::{Content, Line, Table};
pub use units::unit_of;
pub use workspace::{Tab, TabId, Workspace};
pub use yearly_rate::YearlyRate;
