//! Lays a scenario out as a table, in the order and words of its [`Layout`](lotplan_core::Layout).

use std::borrow::Cow;
use std::collections::HashMap;

use lotplan_core::{Path, Scenario, Step};
use serde_json::Value;

use super::{HEADINGS, field, value};
use crate::Error;
use crate::error::{MAX_CELLS, MAX_INPUTS};
use crate::sheet::{Cell, Sheet};
use crate::words::REMARK;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Target {
    Csv,
    #[cfg(feature = "xlsx")]
    Xlsx,
}

/// Excel's limit, in characters.
const LONGEST_CELL: usize = 32_767;
/// In a compact table, series up to this long stay within their entry's cell, to save rows.
const SHORT_SERIES: usize = 30;

/// The fields that describe a scenario, which come first.
const DESCRIPTIONS: [(&str, &str); 10] = [
    ("name", "Name"),
    ("notes", "Notes"),
    ("format", "File format"),
    ("model", "Model"),
    ("units.quantity", "Unit of quantity"),
    ("units.money", "Unit of money"),
    ("calendar.start", "First day"),
    ("calendar.step", "Length of a period"),
    ("forecast_periods", "Periods with a forecast"),
    ("periods", "Period labels"),
];

pub(crate) fn table(scenario: &Scenario, target: Target) -> Result<Sheet, Error> {
    let layout = scenario.layout();
    let descriptions =
        DESCRIPTIONS.iter().filter_map(|(field, label)| Some((field::parse(field)?, (*label).to_owned())));
    let rows = descriptions.chain(layout.rows.iter().map(|row| (row.path.clone(), row.full_label())));
    let rows = rows
        .chain(layout.pin_rows.iter().map(|row| (row.path.clone(), format!("Firm orders · {}", row.label))));
    let known: HashMap<Path, (usize, String)> =
        rows.enumerate().map(|(place, (path, label))| (path, (place, label))).collect();

    let count = layout.periods.count();
    let labels = heading_labels(scenario, count);
    let entries_of = |is_compact| {
        let mut walk = Walk { count, is_compact, known: &known, entries: Vec::new() };
        let fields = scenario.as_value().as_object().into_iter().flatten();
        for (key, value) in fields.filter(|(key, _)| *key != "periods" || labels.is_none()) {
            if field::is_plain_key(key) {
                walk.visit(Path::of(key), value)
            } else {
                walk.add(Path::of(key), value, false)
            }
        }
        walk.entries
    };
    let mut entries = entries_of(false);
    if entries.len() > MAX_INPUTS || (entries.len() + 1) * (count + HEADINGS.len()) > MAX_CELLS {
        entries = entries_of(true);
    }
    if entries.len() > MAX_INPUTS {
        return Err(Error::TooManyInputs);
    }
    // What has no row of its own, such as an item's site, follows the name of its entry.
    let heading = |path: &Path| match path.steps() {
        [Step::Key(list), Step::Index(index), ..] => known.get(&Path::of(list).index(*index).key("name")),
        _ => None,
    };
    entries.sort_by_cached_key(|entry| {
        known.get(&entry.path).or_else(|| heading(&entry.path)).map_or(usize::MAX, |(place, _)| *place)
    });

    let mut sheet = Sheet::default();
    // Labels that have a row of their own are still shown here, unless one would pass for "Notes".
    let shown = |t: usize| {
        Some(layout.periods.label(t)).filter(|label| !REMARK.heads(label)).unwrap_or((t + 1).to_string())
    };
    let labels = labels.unwrap_or_else(|| (0..count).map(shown).collect());
    for (column, heading) in HEADINGS.into_iter().chain(labels.iter().map(String::as_str)).enumerate() {
        sheet.put(0, column, value::write_text(heading, target))?;
    }
    for (row, Entry { path, value, is_series }) in (1..).zip(entries) {
        let label = known.get(&path).map_or_else(|| path.to_string(), |(_, label)| label.clone());
        sheet.put(row, 0, value::write_text(&label, target))?;
        sheet.put(row, 1, Cell::Text(field::write(&path)))?;
        match value.as_array().filter(|_| is_series) {
            Some(series) => {
                for (column, value) in (HEADINGS.len()..).zip(series).filter(|(_, value)| !value.is_null()) {
                    sheet.put(row, column, value::write(value, false, target))?;
                }
            }
            None => sheet.put(row, 2, value::write(&value, value::is_text_field(&path), target))?,
        }
    }
    Ok(sheet)
}

/// The headings that stand for no labels.
pub(crate) fn unlabelled(scenario: &Scenario, count: usize) -> Vec<String> {
    let periods = scenario.periods();
    (0..count).map(|t| periods.unlabelled(t)).collect()
}

/// The period labels, if the headings alone can carry them. Otherwise they get a row of their own.
fn heading_labels(scenario: &Scenario, count: usize) -> Option<Vec<String>> {
    let labels =
        scenario.as_value().get("periods")?.as_array()?.iter().map(|label| label.as_str().map(str::to_owned));
    let labels: Vec<String> = labels.collect::<Option<_>>()?;
    let ends_like_remarks = labels.last().is_some_and(|label| REMARK.heads(label));
    (labels.len() == count && labels != unlabelled(scenario, count) && !ends_like_remarks).then_some(labels)
}

struct Entry<'a> {
    path: Path,
    value: Cow<'a, Value>,
    /// Whether it has a cell for each period, rather than one for all.
    is_series: bool,
}

struct Walk<'a> {
    count: usize,
    /// Whether each entry of a list takes one row, because a row for each of its inputs would not fit a sheet.
    is_compact: bool,
    known: &'a HashMap<Path, (usize, String)>,
    entries: Vec<Entry<'a>>,
}

impl<'a> Walk<'a> {
    fn visit(&mut self, path: Path, value: &'a Value) {
        let may_descend = path.steps().len() < field::MAX_DEPTH && !value::is_text_field(&path);
        match value {
            Value::Object(_)
                if self.is_compact && path.steps().len() == 2 && self.add_whole(&path, value) => {}
            Value::Array(cells) if self.is_series(&path, cells) => self.add(path, value, true),
            Value::Array(entries) if may_descend && !entries.iter().all(Value::is_null) => {
                entries.iter().enumerate().for_each(|(index, entry)| self.visit(path.index(index), entry));
            }
            Value::Object(fields)
                if may_descend && !fields.is_empty() && fields.keys().all(|key| field::is_plain_key(key)) =>
            {
                fields.iter().for_each(|(key, field)| self.visit(path.key(key), field));
            }
            _ => self.add(path, value, false),
        }
    }

    fn add(&mut self, path: Path, value: &'a Value, is_series: bool) {
        self.entries.push(Entry { path, value: Cow::Borrowed(value), is_series });
    }

    /// Adds an entry as JSON, with a row for each of its long series. False if it is too long for a cell.
    fn add_whole(&mut self, path: &Path, entry: &'a Value) -> bool {
        let first = self.entries.len();
        let rest = self.without_series(path, entry);
        let fits = rest.to_string().len() <= LONGEST_CELL;
        if fits {
            self.entries
                .insert(first, Entry { path: path.clone(), value: Cow::Owned(rest), is_series: false });
        } else {
            self.entries.truncate(first);
        }
        fits
    }

    fn without_series(&mut self, path: &Path, value: &'a Value) -> Value {
        let Value::Object(fields) = value else { return value.clone() };
        let mut rest = serde_json::Map::new();
        for (key, field) in fields {
            let path = path.key(key);
            let is_long = |cells: &Vec<Value>| cells.len() > SHORT_SERIES && self.is_series(&path, cells);
            if self.known.contains_key(&path) && field.as_array().is_some_and(is_long) {
                self.add(path, field, true);
            } else {
                rest.insert(key.clone(), self.without_series(&path, field));
            }
        }
        rest.into()
    }

    fn is_series(&self, path: &Path, cells: &[Value]) -> bool {
        let is_flat = cells.iter().all(|cell| !cell.is_array() && !cell.is_object())
            && !cells.iter().all(Value::is_null);
        cells.len() == self.count && is_flat && !self.known.contains_key(&path.index(0))
    }
}
