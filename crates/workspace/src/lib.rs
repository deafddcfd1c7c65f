//! Everything that editing a scenario involves, with no browser in it.
//!
//! A [`Workspace`] holds the open scenarios and their history. A [`Table`] shows one of them as
//! cells, and its methods turn typing, pasting and filling into changes to the scenario.

#![warn(missing_docs)]

mod arithmetic;
mod backup;
mod calendar;
mod chain;
mod compare;
mod convert;
mod entry;
mod history;
mod horizon;
mod import;
mod link;
mod locale;
mod lot;
mod nearest;
mod older;
mod opening;
mod outcome;
mod pins;
mod remedy;
mod selection;
mod stored;
mod sweep;
mod table;
mod units;
mod weekly;
mod workspace;
mod yearly_rate;

pub use backup::BadBackup;
pub use calendar::{Interval, calendar_labels, has_unbroken_dates};
pub use chain::{
    Branch, Concern, Costs, Kind, Link, Site, SiteMap, Summary, add_capacity, add_component, add_item,
    add_lane, add_resource, add_use, chain_of, components_of, entries, has_costs, is_chain, owner_of,
    periods_in_words, remove_entry, rename_site, sites_of, summaries, text_of,
};
pub use compare::{Abreast, Difference, differences, has_same_horizon, is_within_gaps, with_plan_of};
pub use convert::{Converted, convert, empty_plan};
pub use entry::scaling_in;
pub use history::History;
pub use horizon::{accept_no_demand, awaiting_forecast, insert_period, remove_period, resize_horizon};
pub use import::{Destination, Imported, Importer, import_forecast};
pub use link::{
    LinkError, from_link, holds_scenario, link_field, others_in_link, to_comparison_link, to_exercise_link,
    to_lesson_link, to_link, to_topic_link,
};
pub use locale::Locale;
pub use lot::{Delivery, Lot};
pub use nearest::nearest_for;
pub use opening::openable;
pub use outcome::{CostKind, Outcome};
pub use pins::{Pin, add_input, firm, pins_of, remove_input, remove_pins, set_pin};
pub use remedy::{Remedy, find_remedies};
pub use selection::{Cell, Selection};
pub use stored::Stored;
pub use sweep::{Sample, Sweep};
pub use table::{Content, DataTable, Line, Table, guarded};
pub use units::unit_of;
pub use weekly::{
    Closable, Ending, Regrouped, Revised, Roll, RollError, ShutdownError, Update, UpdateChoices, UpdateError,
    as_it_was, freeze, is_wholly_firm, keep_closing_stock, longer_spans, regroup, revisions, update,
};
pub use workspace::{Tab, TabId, Workspace};
pub use yearly_rate::YearlyRate;
