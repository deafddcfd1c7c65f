//! Reads a scenario's table. The Field column says where each row goes; the Input column is for people.

use std::collections::{BTreeSet, HashMap, HashSet};
use std::ops::Range;

use lotplan_core::{Path, Scenario, Step};
use serde_json::Value;

use super::{CORNER, HEADINGS, field, value, write};
use crate::error::MAX_INPUTS;
use crate::number::Evidence;
use crate::sheet::{Cell, Sheet, View};
use crate::words::REMARK;
use crate::{DecimalMark, Direction, Error};

pub(crate) fn is_scenario(sheet: &Sheet) -> bool {
    Table::find(sheet).is_some()
}

/// None if the sheet does not have a scenario's headings.
pub(crate) fn scenario_in(sheet: &Sheet) -> Result<Option<Scenario>, Error> {
    Table::find(sheet).map(|table| table.read()).transpose()
}

struct Table<'a> {
    /// Turned so that each input is a row.
    view: View<'a>,
    heading: usize,
    /// The Field column. "All periods" is the next.
    fields: usize,
    periods: Range<usize>,
    /// Where the headings end. Columns of remarks may follow the periods.
    end: usize,
}

impl<'a> Table<'a> {
    fn find(sheet: &'a Sheet) -> Option<Self> {
        [Direction::Down, Direction::Across].into_iter().find_map(|direction| {
            let view = sheet.view(direction);
            let says =
                |row, column, heading: &str| view.cell(row, column).text().eq_ignore_ascii_case(heading);
            let mut corners = (0..CORNER).flat_map(|row| (0..CORNER - 1).map(move |column| (row, column)));
            let (heading, fields) = corners.find(|&(row, column)| {
                says(row, column, HEADINGS[1]) && says(row, column + 1, HEADINGS[2])
            })?;
            let last = (0..view.width()).rfind(|&column| *view.cell(heading, column) != Cell::Blank)?;
            let is_remark = |&column: &usize| REMARK.heads(&view.cell(heading, column).text());
            let remarks = (fields + 2..=last).rev().take_while(is_remark).count();
            Some(Self { view, heading, fields, periods: fields + 2..last + 1 - remarks, end: last + 1 })
        })
    }

    fn read(&self) -> Result<Scenario, Error> {
        let rows = self.rows()?;
        let sizes = rows.iter().map(|(row, path)| self.size(*row, path));
        if sizes.fold(0, usize::saturating_add) > Scenario::MAX_VALUES {
            return Err(Error::TooManyValues);
        }
        let mark = self.decimal_mark(&rows)?;
        let mut scenario = Scenario::default();
        let mut entries = Vec::new();
        for (row, path) in rows {
            let value = self.value(row, &path, mark)?;
            entries.push((path, value));
        }
        let labels: Vec<String> = self
            .periods
            .clone()
            .map(|column| value::read_text(self.view.cell(self.heading, column)))
            .map(|label| {
                self.view.sheet.looks.spelling.and_then(|spelling| spelling.respell(&label)).unwrap_or(label)
            })
            .collect();
        let has_own_row = entries.iter().any(|(path, _)| path.starts_with(&Path::of("periods")));
        let mut dated = Scenario::default();
        let calendar = entries
            .iter()
            .filter(|(path, _)| path.starts_with(&Path::of("calendar")) && path.steps().len() < 3);
        calendar.for_each(|(path, value)| dated.set(path, value.clone()));
        if !has_own_row && labels != write::unlabelled(&dated, labels.len()) {
            let place =
                entries.iter().position(|(path, _)| *path == Path::of("model")).map_or(0, |model| model + 1);
            entries.insert(place, (Path::of("periods"), labels.into()));
        }
        fill(&mut scenario, entries);
        Ok(scenario)
    }

    /// Each row that has a value, with its field.
    fn rows(&self) -> Result<Vec<(usize, Path)>, Error> {
        let (view, mut rows, mut seen) = (self.view, Vec::new(), HashSet::new());
        for row in self.heading + 1..view.height() {
            let Some(last) = (self.fields + 1..view.width()).rfind(|column| {
                *view.cell(row, *column) != Cell::Blank && !(self.periods.end..self.end).contains(column)
            }) else {
                continue;
            };
            if row - self.heading > MAX_INPUTS {
                return Err(Error::TooManyInputs);
            }
            let (cell, text) = view.cite(row, self.fields);
            let Some(path) = field::parse(&value::read_text(view.cell(row, self.fields))) else {
                return Err(Error::NotAField { cell, text });
            };
            if !seen.insert(path.clone()) {
                return Err(Error::RepeatedField { cell, text });
            } else if last >= self.periods.end {
                let (cell, text) = view.cite(row, last);
                return Err(Error::NoHeading { cell, text });
            }
            rows.push((row, path));
        }
        Ok(rows)
    }

    /// How many values a row gives, at most.
    fn size(&self, row: usize, path: &Path) -> usize {
        let for_all = self.view.cell(row, self.fields + 1);
        let cells = || self.periods.clone().map(|column| self.view.cell(row, column));
        if cells().all(|cell| *cell == Cell::Blank) {
            return if value::is_text_field(path) { 1 } else { value::size_alone(for_all) };
        }
        // Each blank period gets a copy of "All periods".
        let copy = match for_all {
            Cell::Text(text) if value::is_text_field(path) => text.len(),
            _ => value::size(for_all),
        };
        cells()
            .map(|cell| if *cell == Cell::Blank { copy } else { value::size(cell) })
            .fold(0, usize::saturating_add)
    }

    /// A file with semicolons has been saved again, in a country that may write either mark.
    fn decimal_mark(&self, rows: &[(usize, Path)]) -> Result<DecimalMark, Error> {
        let numeric = rows.iter().filter(|(_, path)| !value::is_text_field(path));
        let cells = numeric
            .flat_map(|&(row, _)| (self.fields + 1..self.periods.end).map(move |column| (row, column)));
        let is_unmarked = |&(row, column): &(usize, usize)| !matches!(self.view.cell(row, column), Cell::Text(text) if text.starts_with('\''));
        match Evidence::gather(self.view, cells.filter(is_unmarked)) {
            Evidence { mark: None, unclear: Some((row, column)) }
                if self.view.sheet.separator == Some(';') =>
            {
                let (cell, text) = self.view.cite(row, column);
                Err(Error::UnclearNumber { cell, text })
            }
            Evidence { mark, .. } => Ok(mark.unwrap_or(DecimalMark::Point)),
        }
    }

    /// A period's own cell overrides "All periods".
    fn value(&self, row: usize, path: &Path, mark: DecimalMark) -> Result<Value, Error> {
        let for_all = value::read(self.view, (row, self.fields + 1), value::is_text_field(path), mark)?;
        let cells = self.periods.clone().map(|column| value::read(self.view, (row, column), false, mark));
        let cells: Vec<Value> = cells.collect::<Result<_, _>>()?;
        if cells.iter().all(Value::is_null) {
            return Ok(for_all);
        }
        Ok(cells.into_iter().map(|cell| if cell.is_null() { for_all.clone() } else { cell }).collect())
    }
}

/// Puts each value at its path. Lists close up, so that a retailer's rows can simply be deleted.
fn fill(scenario: &mut Scenario, entries: Vec<(Path, Value)>) {
    let mut lists: HashMap<Vec<Step>, BTreeSet<usize>> = HashMap::new();
    for steps in entries.iter().map(|(path, _)| path.steps()) {
        for (depth, step) in steps.iter().enumerate() {
            if let Step::Index(index) = step {
                lists.entry(steps[..depth].to_vec()).or_default().insert(*index);
            }
        }
    }
    let lists: HashMap<Vec<Step>, Vec<usize>> =
        lists.into_iter().map(|(list, indices)| (list, Vec::from_iter(indices))).collect();
    for (written, value) in entries {
        let mut path = Path::default();
        for (depth, step) in written.steps().iter().enumerate() {
            path = match step {
                Step::Key(key) => path.key(key),
                Step::Index(index) => {
                    let indices = &lists[&written.steps()[..depth]];
                    if scenario
                        .get(&path)
                        .and_then(Value::as_array)
                        .is_none_or(|list| list.len() < indices.len())
                    {
                        scenario.set(&path, vec![Value::Null; indices.len()].into());
                    }
                    path.index(indices.partition_point(|other| other < index))
                }
            };
        }
        scenario.set(&path, value);
    }
}
