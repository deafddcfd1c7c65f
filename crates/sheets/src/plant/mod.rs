//! Reads a supply chain from the tables that planners keep, each on a sheet or in a file of its own.
//!
//! A [`table`] is known by its [`headings`]. The [`demand`] gives the [`horizon`], and the table of items the
//! [`entries`], which [`materials`], [`resources`], open orders and any [`others`] then fill in.

mod demand;
mod entries;
mod files;
mod finding;
mod headings;
mod horizon;
mod materials;
mod news;
mod others;
mod purpose;
mod resources;
mod table;
mod units;
#[cfg(feature = "xlsx")]
pub(crate) mod write;

use std::collections::HashSet;

use lotplan_core::Scenario;
use serde_json::{Value, json};

use crate::Error;
use entries::Entries;
use files::{Demand, Files};
use horizon::Horizon;
pub use news::{Named, News, OpenOrder, read_news};
#[cfg(feature = "xlsx")]
pub(crate) use others::is_own;
pub use purpose::{Correction, Purpose, TableRead};
use resources::Resources;

/// Beyond this many, notes are only counted.
const MOST_NOTES: usize = 60;

/// What a planner's tables state.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Plant {
    /// A `supply-chain`, not yet validated.
    pub scenario: Scenario,
    /// What was converted, assumed or not used, as sentences.
    pub notes: Vec<String>,
}

/// Reads workbooks and text files, each with its name, as the tables of one chain.
///
/// # Errors
/// [`Error::NoItems`] unless some table gives items a cost or a rule. Otherwise whatever cannot be used, by its cell.
pub fn read_plant(files: &[(&str, &[u8])]) -> Result<Plant, Error> {
    if !files::has_items(files, &[])? {
        return Err(Error::NoItems);
    }
    let loaded = Files::load(files, &[])?;
    chain_in(&loaded, &loaded.find_demand()?)
}

/// As [`read_plant`] with the user's corrections, and with what each sheet was taken for, whether it fails or not.
/// Unless `is_certain` that these are a planner's tables, a file with no table of items is not loaded.
pub fn preview_plant(
    files: &[(&str, &[u8])],
    corrections: &[Correction],
    is_certain: bool,
) -> (Result<Plant, Error>, Vec<TableRead>) {
    let load = || match is_certain || files::has_items(files, corrections)? {
        true => Files::load(files, corrections),
        false => Err(Error::NoItems),
    };
    let loaded = match load() {
        Ok(loaded) => loaded,
        Err(error) => return (Err(error), Vec::new()),
    };
    let demand = loaded.find_demand();
    let tables = loaded.as_read(demand.as_ref().ok());
    let plant = || {
        loaded.tables.iter().try_for_each(table::Table::check_columns)?;
        loaded.tables.iter().find(|table| table.states_items()).ok_or(Error::NoItems)?;
        chain_in(&loaded, &demand?)
    };
    (plant(), tables)
}

fn chain_in(files: &Files, demand: &Demand) -> Result<Plant, Error> {
    let Demand { forecast, name, table: source } = demand;
    let of = |purpose| files.tables.iter().filter(move |table| demand.purpose_of(table) == purpose);
    let (horizon, mut notes) = (Horizon::of(forecast), files.notes.clone());
    let (mut entries, mut resources, mut lanes) = (Entries::default(), Resources::default(), Vec::new());
    let is_news = |note: &&String| !note.starts_with("Summed") || forecast.read_as.group.is_some();
    notes.extend(forecast.notes.iter().filter(is_news).map(|note| format!("{name}: {note}")));

    of(Purpose::Items).try_for_each(|table| entries.read(table, &horizon, &mut notes))?;
    let has_lanes = of(Purpose::Lanes).any(|table| !table.rows.is_empty());
    demand::assign(forecast, *source, &mut entries, !has_lanes, &mut notes)?;
    entries.all.iter_mut().filter(|_| !has_lanes).for_each(entries::Entry::let_be_made);
    of(Purpose::Resources).try_for_each(|table| resources.read(table, &horizon, &mut notes))?;
    of(Purpose::Routing)
        .try_for_each(|table| resources.read_routing(table, &mut entries, &horizon, &mut notes))?;
    of(Purpose::BillOfMaterials)
        .try_for_each(|table| materials::read(table, &mut entries, &horizon, &mut notes))?;
    of(Purpose::OpenOrders)
        .try_for_each(|table| demand::read_orders(table, &mut entries, &horizon, &mut notes))?;
    for table in of(Purpose::Lanes) {
        lanes.extend(resources::read_lanes(table, &entries, &horizon, &mut notes)?);
    }
    notes.extend(unwanted(&entries).filter(|_| files.other_inputs.is_none()));

    let list = |entries: Vec<Value>| Some(entries).filter(|entries| !entries.is_empty());
    let spelling = source.and_then(|table| table.sheet.looks.spelling);
    let spelled = |label: String| spelling.and_then(|spelling| spelling.respell(&label)).unwrap_or(label);
    let mut scenario = Scenario::from_value(json!({
        "format": Scenario::FORMAT, "name": Some(&files.name).filter(|_| files.other_inputs.is_none()), "model": "supply-chain",
        "periods": Vec::from_iter(horizon.labels.into_iter().map(spelled)),
        "items": Vec::from_iter(entries.all.into_iter().map(|entry| entry.fields)), "resources": list(resources.all), "lanes": list(lanes),
    }))?;
    if let Some(sheet) = &files.other_inputs {
        scenario = others::apply(sheet, scenario, &mut notes)?;
    }
    notes.extend(files.on_what_was_not_read(demand));
    Ok(Plant { scenario, notes: shortened(notes) })
}

/// A note on the items that have no demand, at any site, and go into nothing.
fn unwanted(entries: &Entries) -> Option<String> {
    let components = entries.all.iter().filter_map(|entry| entry.fields["components"].as_array()).flatten();
    let mut wanted: HashSet<&str> = components.filter_map(|line| line["item"].as_str()).collect();
    wanted.extend(
        entries.all.iter().filter(|entry| !entry.fields["demand"].is_null()).map(|entry| entry.name.as_str()),
    );
    let names = Vec::from_iter(
        entries.all.iter().map(|entry| entry.name.as_str()).filter(|name| wanted.insert(name)),
    );
    let more = names
        .len()
        .checked_sub(10)
        .filter(|more| *more > 0)
        .map_or(String::new(), |more| format!(" and {more} more"));
    (!names.is_empty()).then(|| {
        format!("Among the items but not in the forecast: {}{more}.", names[..names.len().min(10)].join(", "))
    })
}

/// Each once.
fn shortened(mut notes: Vec<String>) -> Vec<String> {
    let mut seen = HashSet::new();
    notes.retain(|note| seen.insert(note.clone()));
    if notes.len() > MOST_NOTES + 1 {
        // Those on unread columns come last, and must stay.
        let more = notes.drain(MOST_NOTES / 2..notes.len() - MOST_NOTES / 2).count();
        notes.insert(MOST_NOTES / 2, format!("And {more} more such notes."));
    }
    notes
}

/// Without the dust of conversions, and without a point if it is whole.
fn number(value: f64) -> Value {
    let rounded = |digits: usize| format!("{value:.digits$e}").parse().unwrap_or(value);
    // A number such as a third has no dust: it needs all its digits.
    let value = if rounded(14) == rounded(11) { rounded(14) } else { value };
    if value.fract() == 0.0 && value.abs() < 1e15 { (value as i64).into() } else { value.into() }
}
