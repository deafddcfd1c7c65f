//! The sheets of the files that were given, sorted into tables, and which of them has the demand.

use super::headings::{Column, Kind};
use super::purpose::{Correction, Purpose, TableRead};
use super::table::Table;
use super::{demand, finding, others};
use crate::sheet::Sheet;
use crate::source::Source;
use crate::{Direction, Error, Forecast};

/// The rows and columns within which a table of items must show itself.
const CORNER: usize = 200;
/// The sheets of a plan, which lotplan puts beside a chain's tables.
const RESULTS: [&str; 6] = ["Summary", "Orders", "Loads", "Records", "Plan", "Costs"];

#[derive(Default)]
pub struct Files {
    /// The first file's, without its extension.
    pub name: String,
    pub tables: Vec<Table>,
    /// The sheets that have no such headings.
    pub sheets: Vec<Sheet>,
    /// Those that the user has said are not to be used.
    left_out: Vec<Table>,
    pub other_inputs: Option<Sheet>,
    pub notes: Vec<String>,
}

pub struct Demand<'a> {
    pub forecast: Forecast,
    pub name: String,
    pub table: Option<&'a Table>,
}

/// Looks only at the top of each sheet, since a large forecast need not be loaded twice.
pub fn has_items(files: &[(&str, &[u8])], corrections: &[Correction]) -> Result<bool, Error> {
    for (name, bytes) in files {
        let mut source = Source::open(bytes)?;
        for index in 0..source.names().len().max(1) {
            let mut corner = source.corner(index, CORNER)?;
            corner.name.get_or_insert_with(|| (*name).to_owned());
            if Table::find(corner, corrections)
                .is_ok_and(|table| table.states_items() && !table.sheet.looks.is_hidden)
            {
                return Ok(true);
            }
        }
    }
    Ok(false)
}

impl Files {
    pub fn load(files: &[(&str, &[u8])], corrections: &[Correction]) -> Result<Self, Error> {
        let first = files.first().map_or("", |(name, _)| name);
        let mut loaded = Self {
            name: first.rsplit_once('.').map_or(first, |(stem, _)| stem).to_owned(),
            ..Self::default()
        };
        for &(name, bytes) in files {
            let mut source = Source::open(bytes)?;
            source.check_all_sheets()?;
            loaded.notes.extend(source.note().map(|note| format!("{name}: {note}")));
            let names = source.names();
            let is_own = others::is_own(&names);
            for index in
                (0..names.len().max(1)).filter(|&index| !is_own || !RESULTS.contains(&names[index].as_str()))
            {
                let mut sheet = source.sheet(index)?;
                sheet.name.get_or_insert_with(|| name.to_owned());
                loaded.add(sheet, corrections);
            }
        }
        Ok(loaded)
    }

    #[cfg(feature = "xlsx")]
    pub fn of(sheets: impl Iterator<Item = (&'static str, Sheet)>) -> Self {
        let mut files = Self::default();
        for (name, mut sheet) in sheets {
            sheet.name = Some(name.to_owned());
            files.add(sheet, &[]);
        }
        files
    }

    fn add(&mut self, sheet: Sheet, corrections: &[Correction]) {
        if sheet.looks.is_hidden {
            self.notes.extend(sheet.name.map(|name| format!("Did not use {name}, which is hidden.")));
        } else if self.other_inputs.is_none() && others::has_headings(&sheet) {
            self.other_inputs = Some(sheet);
        } else if sheet.view(Direction::Down).height() > 0 {
            match Table::find(sheet, corrections) {
                Ok(table) if table.told == Some(Purpose::Unused) => self.left_out.push(table),
                Ok(table) => self.tables.push(table),
                Err(sheet) => self.sheets.push(*sheet),
            }
        }
    }

    /// In the likeliest sheet that has periods: one that is named so, and not one of due dates.
    pub fn find_demand(&self) -> Result<Demand<'_>, Error> {
        let dated = self.tables.iter().filter(|table| matches!(table.kind, Kind::Items | Kind::Lines));
        let dated = dated
            .filter(|table| table.told != Some(Purpose::OpenOrders))
            .map(|table| (&table.sheet, Some(table)));
        let mut candidates = Vec::from_iter(dated.chain(self.sheets.iter().map(|sheet| (sheet, None))));
        candidates.sort_by_cached_key(|(sheet, table)| {
            let name = sheet.name.as_deref().unwrap_or_default();
            let is_told = table.is_some_and(|table| table.told == Some(Purpose::Demand));
            let is_due = table.is_some_and(|table| table.has(Column::Due));
            (
                !is_told,
                !demand::is_named_as_demand(name),
                demand::is_named_as_supply(name),
                is_due,
                table.is_none(),
            )
        });
        let read = |(sheet, table)| {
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

    pub fn as_read(&self, demand: Option<&Demand>) -> Vec<TableRead> {
        let table = |table: &Table| {
            table.read_as(table.told.unwrap_or(purpose_of(table, demand.and_then(|demand| demand.table))))
        };
        let sheet = |sheet: &Sheet| {
            let (view, name) = (sheet.view(Direction::Down), sheet.name.clone().unwrap_or_default());
            let words = finding::words_in(view, finding::fullest_row(view)).into_iter();
            TableRead {
                purpose: if demand.is_some_and(|demand| demand.name == name) {
                    Purpose::Demand
                } else {
                    Purpose::Unused
                },
                columns: words.map(|(_, heading)| (heading, String::new())).collect(),
                meanings: Vec::new(),
                name,
            }
        };
        let mut read = Vec::from_iter(
            self.tables.iter().chain(&self.left_out).map(table).chain(self.sheets.iter().map(sheet)),
        );
        // So that a table keeps its place while it is corrected.
        read.sort_by(|one, other| one.name.cmp(&other.name));
        read
    }

    /// A note on each sheet and column that gave nothing, and on what was assumed in the rest.
    pub fn on_what_was_not_read(&self, demand: &Demand) -> Vec<String> {
        let mut notes = Vec::new();
        for table in self.tables.iter().chain(&self.left_out) {
            let purpose = demand.purpose_of(table);
            if purpose == Purpose::Unused {
                notes.push(format!("Did not use {}.", table.name()));
                continue;
            }
            notes.extend(table.notes());
            // The forecast reader has noted its own.
            let unread = table.unread(matches!(purpose, Purpose::Resources | Purpose::OpenOrders));
            if !unread.is_empty() && !demand.table.is_some_and(|source| std::ptr::eq(source, table)) {
                notes.push(format!("Did not read these columns of {}: {}.", table.name(), unread.join(", ")));
            }
        }
        let unused =
            self.sheets.iter().filter_map(|sheet| sheet.name.as_ref()).filter(|name| **name != demand.name);
        notes.extend(unused.map(|name| format!("Did not use {name}.")));
        notes
    }
}

impl Demand<'_> {
    pub fn purpose_of(&self, table: &Table) -> Purpose {
        purpose_of(table, self.table)
    }
}

/// `source` is the table that has the demand, which may be that of the items.
fn purpose_of(table: &Table, source: Option<&Table>) -> Purpose {
    let is_due = table.told.is_none() && table.has(Column::Due);
    match table.kind {
        _ if table.told == Some(Purpose::Unused) => Purpose::Unused,
        _ if table.states_items() => Purpose::Items,
        _ if source.is_some_and(|source| std::ptr::eq(source, table)) => Purpose::Demand,
        Kind::Lines if table.is_of_supply() || is_due => Purpose::OpenOrders,
        Kind::Items if table.is_of_supply() && !table.periods.is_empty() => Purpose::OpenOrders,
        Kind::Items | Kind::Lines => Purpose::Unused,
        Kind::BillOfMaterials => Purpose::BillOfMaterials,
        Kind::Routing => Purpose::Routing,
        Kind::Resources => Purpose::Resources,
        Kind::Lanes => Purpose::Lanes,
    }
}
