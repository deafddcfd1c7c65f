//! Reads a supply chain from the tables that planners keep, each on a sheet or in a file of its own.
//!
//! A [`table`] is known by its [`headings`]. The [`demand`] gives the [`horizon`], and the table of items the
//! [`entries`], which [`materials`], [`resources`] and open orders then fill in.

mod demand;
mod entries;
mod headings;
mod horizon;
mod materials;
mod resources;
mod table;
mod units;

use std::collections::HashSet;

use lotplan_core::Scenario;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use crate::sheet::Sheet;
use crate::source::Source;
use crate::{Error, Forecast};
use entries::Entries;
use headings::{Column, Kind};
use horizon::Horizon;
use resources::Resources;
use table::Table;

/// Beyond this many, notes are only counted.
const MOST_NOTES: usize = 60;
/// The rows and columns within which a table of items must show itself.
const CORNER: usize = 200;

/// What a planner's tables state.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Plant {
    /// A `supply-chain`, not yet validated.
    pub scenario: Scenario,
    /// The tables that were read, in the files' order.
    pub tables: Vec<TableRead>,
    /// What was converted, assumed or not used, as sentences.
    pub notes: Vec<String>,
}

/// How one sheet or file was read.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct TableRead {
    /// The sheet's or the file's name.
    pub name: String,
    /// Such as "Bill of materials".
    pub kind: String,
    /// Each heading that was read, with what it was read as.
    pub columns: Vec<(String, String)>,
}

/// Reads workbooks and text files, each with its name, as the tables of one chain.
///
/// # Errors
/// [`Error::NoItems`] unless some table gives items a cost or a rule. Otherwise whatever cannot be used, by its cell.
pub fn read_plant(files: &[(&str, &[u8])]) -> Result<Plant, Error> {
    if !has_items(files)? {
        return Err(Error::NoItems);
    }
    let mut notes = Vec::new();
    let (tables, others) = load(files, &mut notes)?;
    let of_kind = |kind: Kind| tables.iter().filter(move |table| table.kind == kind);
    let Demand { forecast, name, table: source } = find_demand(&tables, &others)?;
    let (horizon, mut entries, mut resources, mut lanes) =
        (Horizon::of(&forecast), Entries::default(), Resources::default(), Vec::new());
    let is_source = |table: &Table| source.is_some_and(|source| std::ptr::eq(source, table));
    let is_orders = |table: &&Table| {
        let is_supply = demand::is_named_as_supply(table.name());
        !is_source(table)
            && (table.kind == Kind::Lines && (is_supply || table.has(Column::Due))
                || is_supply && !table.periods.is_empty())
    };
    notes.extend(
        forecast
            .notes
            .iter()
            .filter(|note| !note.starts_with("Summed") || forecast.read_as.group.is_some())
            .map(|note| format!("{name}: {note}")),
    );

    tables
        .iter()
        .filter(|table| table.states_items())
        .try_for_each(|table| entries.read(table, &horizon, &mut notes))?;
    let has_lanes = of_kind(Kind::Lanes).any(|table| !table.rows.is_empty());
    demand::assign(&forecast, source, &mut entries, !has_lanes, &mut notes)?;
    entries.all.iter_mut().filter(|_| !has_lanes).for_each(entries::Entry::let_be_made);
    of_kind(Kind::Resources).try_for_each(|table| resources.read(table, &horizon, &mut notes))?;
    of_kind(Kind::Routing)
        .try_for_each(|table| resources.read_routing(table, &mut entries, &horizon, &mut notes))?;
    of_kind(Kind::BillOfMaterials)
        .try_for_each(|table| materials::read(table, &mut entries, &horizon, &mut notes))?;
    tables
        .iter()
        .filter(is_orders)
        .try_for_each(|table| demand::read_orders(table, &mut entries, &horizon, &mut notes))?;
    for table in of_kind(Kind::Lanes) {
        lanes.extend(resources::read_lanes(table, &entries, &horizon, &mut notes)?);
    }
    notes.extend(unwanted(&entries));

    let mut read = Vec::new();
    for table in &tables {
        let kind = match table.kind {
            _ if is_orders(&table) => "Open orders",
            _ if table.states_items() && is_source(table) => "Items and demand",
            _ if table.states_items() => "Items",
            _ if is_source(table) => "Demand",
            Kind::Lanes => "Lanes",
            Kind::BillOfMaterials => "Bill of materials",
            Kind::Routing => "Routing",
            Kind::Resources => "Resources",
            Kind::Items | Kind::Lines => {
                notes.push(format!("Did not use {}.", table.name()));
                continue;
            }
        };
        // The forecast reader has noted its own.
        let unread = if is_source(table) {
            Vec::new()
        } else {
            table.unread(table.kind == Kind::Resources || is_orders(&table))
        };
        notes.extend(table.notes());
        notes.extend(
            (!unread.is_empty())
                .then(|| format!("Did not read these columns of {}: {}.", table.name(), unread.join(", "))),
        );
        let mut columns = Vec::from_iter(table.columns.iter().map(|(column, &place)| (place, column.name())));
        columns.sort_unstable();
        let columns =
            columns.into_iter().map(|(place, name)| (table.heading_at(place), name.to_owned())).collect();
        read.push(TableRead { name: table.name().to_owned(), kind: kind.to_owned(), columns });
    }
    read.extend(source.is_none().then(|| TableRead {
        name: name.clone(),
        kind: "Demand".to_owned(),
        columns: Vec::new(),
    }));
    notes.extend(
        others
            .iter()
            .filter_map(|sheet| sheet.name.as_ref())
            .filter(|other| **other != name)
            .map(|other| format!("Did not use {other}.")),
    );

    let stem = files.first().map(|(name, _)| name.rsplit_once('.').map_or(*name, |(stem, _)| stem));
    let list = |entries: Vec<Value>| Some(entries).filter(|entries| !entries.is_empty());
    let chain = json!({
        "format": Scenario::FORMAT, "name": stem, "model": "supply-chain", "periods": horizon.labels,
        "items": Vec::from_iter(entries.all.into_iter().map(|entry| entry.fields)), "resources": list(resources.all), "lanes": list(lanes),
    });
    Ok(Plant { scenario: Scenario::from_value(chain)?, tables: read, notes: shortened(notes) })
}

/// Looks only at the top of each sheet, since a large forecast need not be loaded twice.
fn has_items(files: &[(&str, &[u8])]) -> Result<bool, Error> {
    for (_, bytes) in files {
        let mut source = Source::open(bytes)?;
        for index in 0..source.names().len().max(1) {
            if Table::find(source.corner(index, CORNER)?)
                .is_ok_and(|table| table.states_items() && !table.sheet.looks.is_hidden)
            {
                return Ok(true);
            }
        }
    }
    Ok(false)
}

/// The tables, and the sheets that have no such headings.
fn load(files: &[(&str, &[u8])], notes: &mut Vec<String>) -> Result<(Vec<Table>, Vec<Sheet>), Error> {
    let (mut tables, mut others) = (Vec::new(), Vec::new());
    for &(name, bytes) in files {
        let mut source = Source::open(bytes)?;
        source.check_all_sheets()?;
        notes.extend(source.note().map(|note| format!("{name}: {note}")));
        for index in 0..source.names().len().max(1) {
            let mut sheet = source.sheet(index)?;
            let name = sheet.name.get_or_insert_with(|| name.to_owned());
            if sheet.looks.is_hidden {
                notes.push(format!("Did not use {name}, which is hidden."));
            } else if sheet.view(crate::Direction::Down).height() > 0 {
                Table::find(sheet).map_or_else(|sheet| others.push(*sheet), |table| tables.push(table));
            }
        }
    }
    Ok((tables, others))
}

struct Demand<'a> {
    forecast: Forecast,
    name: String,
    table: Option<&'a Table>,
}

/// In the likeliest sheet that has periods: one that is named so, and not one of due dates.
fn find_demand<'a>(tables: &'a [Table], others: &'a [Sheet]) -> Result<Demand<'a>, Error> {
    let dated = tables
        .iter()
        .filter(|table| matches!(table.kind, Kind::Items | Kind::Lines))
        .map(|table| (&table.sheet, Some(table)));
    let mut candidates = Vec::from_iter(dated.chain(others.iter().map(|sheet| (sheet, None))));
    candidates.sort_by_cached_key(|(sheet, table)| {
        let name = crate::words::fold(sheet.name.as_deref().unwrap_or_default());
        let is_named_so = ["demand", "forecast", "sales", "bedarf"].iter().any(|word| name.contains(word));
        (
            !is_named_so,
            demand::is_named_as_supply(&name),
            table.is_some_and(|table| table.has(Column::Due)),
            table.is_none(),
        )
    });
    let read = |(sheet, table): (&Sheet, Option<&'a Table>)| {
        // Numbers that happen to count up in a row of items are no periods, and nor is a date beside each.
        let is_wide = |table: &Table| {
            table.kind == Kind::Lines || !table.periods.is_empty() || table.columns.len() <= 2
        };
        let forecast = demand::forecast(sheet, table).filter(|_| table.is_none_or(is_wide))?;
        Some(forecast.map(|forecast| Demand {
            forecast,
            name: sheet.name.clone().unwrap_or_default(),
            table,
        }))
    };
    candidates.into_iter().find_map(read).unwrap_or(Err(Error::NoDemand))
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
    let value: f64 = format!("{value:.14e}").parse().unwrap_or(value);
    if value.fract() == 0.0 && value.abs() < 1e15 { (value as i64).into() } else { value.into() }
}
