//! Takes the series out of a block, summing its lines and sorting its periods.

pub mod conventions;
mod items;
mod labels;
pub mod names;
pub mod sums;
pub mod timeline;
mod values;

use std::collections::{BTreeMap, BTreeSet};

use items::Items;
use values::Values;

use super::chosen::{self, Chosen};
use super::classify::status::Closed;
use super::classify::{Shape, lines};
use super::grid::{Grid, Section};
use super::ledger::{Ledger, Role};
use crate::period::Period;
use crate::{Choices, DecimalMark, Error, Forecast, Series, words};

/// Series over their periods.
#[derive(Default)]
pub struct Table {
    pub labels: Vec<String>,
    /// What each label means. Empty if they are only names.
    pub periods: Vec<Period>,
    pub series: Vec<Series>,
}

/// What is settled for a whole sheet.
#[derive(Clone, Copy)]
pub struct Setting<'a> {
    pub sheet: Grid<'a>,
    pub choices: &'a Choices,
    pub chosen: &'a Chosen,
    pub mark: DecimalMark,
}

pub struct Reader<'a, 'b> {
    pub setting: Setting<'a>,
    pub grid: Grid<'a>,
    pub shape: &'b Shape,
    pub ledger: &'b mut Ledger<'a>,
    pub forecast: &'b mut Forecast,
}

impl Reader<'_, '_> {
    pub fn read(&mut self) -> Result<Table, Error> {
        let Shape { frame, years, days, .. } = self.shape;
        self.ledger.set_rows(frame.body.iter().copied(), Role::Numbers);
        self.ledger.set_columns(frame.axis.into_iter().chain(*years).chain(*days), Role::Periods);
        let Some(axis) = frame.axis else { return self.as_it_stands() };
        let Setting { sheet, choices, .. } = self.setting;
        let order =
            conventions::date_order(sheet, &self.grid.filled_down(&frame.body, axis), choices, self.forecast);
        let (labels, periods) = labels::read(self.grid, self.shape, axis, order)?;
        self.note_other_dates(axis);
        let repeat = first_repeat(&timeline::places(&periods, &vec![0; periods.len()]));
        if let Some(index) = repeat.filter(|_| !self.grid.is_down()) {
            let (cell, text) = self.grid.view.cite(frame.body[index], axis);
            return Err(Error::RepeatedPeriod { cell, text });
        }
        self.in_time(&labels, &periods, repeat.is_some())
    }

    fn note_other_dates(&mut self, axis: usize) {
        let (grid, Shape { frame, columns, .. }) = (self.grid, self.shape);
        let is_dates =
            |&&column: &&usize| grid.period(frame.body[0], column).and_then(Period::date).is_some();
        if let Some(&other) = columns
            .words
            .iter()
            .find(is_dates)
            .filter(|_| grid.is_down() && self.setting.chosen.period.is_empty())
        {
            let [own, other] = [axis, other].map(|column| frame.heading_of(grid, column));
            self.forecast
                .notes
                .push(format!("Took the periods from \"{own}\", though \"{other}\" holds dates too."));
        }
    }

    /// Takes each row as a period, in the sheet's order.
    fn as_it_stands(&mut self) -> Result<Table, Error> {
        if self.grid.is_down() && !self.setting.chosen.item.is_empty() {
            return Err(Error::NoPeriodColumn);
        }
        let (labels, column) =
            labels::plain(self.grid, &self.shape.frame, self.setting.chosen.period.first().copied());
        self.ledger.set_columns(column, Role::Periods);
        Ok(Table { labels, periods: Vec::new(), series: self.series(&self.shape.columns.numbers, &[])? })
    }

    /// Sorts the rows by period, and sums those of one item and period. `repeats` if some period has several.
    fn in_time(&mut self, labels: &[String], periods: &[Period], repeats: bool) -> Result<Table, Error> {
        let (grid, Shape { frame, columns, .. }, chosen) = (self.grid, self.shape, self.setting.chosen);
        let mut item_columns = if grid.is_down() { chosen::within(grid, &chosen.item) } else { Vec::new() };
        if item_columns.is_empty() {
            item_columns.extend(lines::item_column(grid, frame, columns, repeats));
            item_columns.extend(lines::version_column(grid, frame, columns, &item_columns));
        }
        self.ledger.set_columns(item_columns.iter().copied(), Role::Names);
        item_columns
            .iter()
            .try_for_each(|&column| frame.body.iter().try_for_each(|&row| grid.check_name(row, column)))?;
        let items = Items::of(names::of_lines(grid, frame, &item_columns), &mut self.forecast.notes);
        let places = timeline::places(periods, &items.of_line);
        let first_rows: BTreeMap<usize, usize> = places.iter().copied().zip(0..places.len()).rev().collect();

        let closed = self.closed_rows();
        let quantities = if chosen.quantity.is_empty() {
            lines::quantities(grid, frame, &columns.numbers, &item_columns)
        } else {
            chosen.quantity.clone()
        };
        let by_row = self.series(&quantities, &closed)?;
        let mut series = sums::by_item(&by_row, &items, &places, first_rows.len())?;
        if !item_columns.is_empty() || repeats {
            let each = if item_columns.is_empty() { "period" } else { "item and period" };
            self.forecast
                .notes
                .push(format!("Summed {} lines by {each}, in order of time.", places.len() - closed.len()));
        } else if !places.is_sorted() {
            self.forecast.notes.push("Sorted the periods into order of time.".to_owned());
        }

        // Items, and periods at either end, that only closed lines have go with them.
        let open = || (0..places.len()).filter(|&line| closed.binary_search(&frame.body[line]).is_err());
        let kept = open().map(|line| places[line]).min().unwrap_or(0)
            ..open().map(|line| places[line] + 1).max().unwrap_or(0);
        let (open_items, mut indices) = (BTreeSet::from_iter(open().map(|line| items.of_line[line])), 0..);
        series.retain(|_| indices.next().is_some_and(|index| open_items.contains(&(index / by_row.len()))));
        series.iter_mut().for_each(|series| series.values = series.values[kept.clone()].to_vec());
        let (labels, periods) =
            first_rows.range(kept).map(|(_, &row)| (labels[row].clone(), periods[row])).unzip();
        Ok(Table { labels, periods, series })
    }

    /// Those that do not count.
    fn closed_rows(&mut self) -> Vec<usize> {
        let Closed { mut rows, is_history } = Closed::of(self.grid, &self.shape.frame);
        let (count, notes) = (rows.len(), &mut self.forecast.notes);
        self.forecast.closed_lines += count;
        notes.extend(
            is_history.then(|| "No line is open, so the closed ones are read as a history.".to_owned()),
        );
        if let Some(&first) = rows.first() {
            let kind = if is_history { "cancelled" } else { "closed or cancelled" };
            let verb = if self.setting.choices.keeps_closed { "Counted" } else { "Left out" };
            let (lines, row) = (
                if count == 1 { "line, in" } else { "lines, the first in" },
                self.grid.view.in_sheet(first, 0).0 + 1,
            );
            notes.push(format!("{verb} {count} {kind} {lines} row {row}."));
        }
        rows.retain(|_| !self.setting.choices.keeps_closed);
        self.ledger.set_rows(rows.iter().copied(), Role::Closed);
        rows
    }

    /// A series for each column that is not a total, with a value for each row.
    fn series(&mut self, numbers: &[usize], closed: &[usize]) -> Result<Vec<Series>, Error> {
        let (grid, frame) = (self.grid, &self.shape.frame);
        let chosen =
            if grid.is_down() { Vec::new() } else { chosen::within(grid, &self.setting.chosen.item) };
        let (names, name_rows) = names::of(grid, frame, numbers, &chosen);
        self.ledger.set_rows(name_rows.iter().copied(), Role::Names);
        let (mut all, mut section, mut values) =
            (Vec::new(), Section::default(), Values::new(grid, frame, self.setting.mark));
        for (name, &column) in names.into_iter().zip(numbers) {
            let is_called_total = words::is_total(&name) && self.setting.chosen.quantity.is_empty();
            let series = match values.of(column, closed) {
                _ if is_called_total && numbers.len() > 2 => None,
                Err(Error::NotCalculated { .. }) if is_called_total && numbers.len() > 1 => None,
                values => {
                    Some(Series { name, values: values? }).filter(|series| !sums::is_total(series, &section))
                }
            };
            let Some(series) = series else {
                section = Section::default();
                self.ledger.set_columns([column], Role::Total);
                continue;
            };
            name_rows.iter().try_for_each(|&row| grid.check_name(row, column))?;
            section.add(&series.values);
            all.push(series);
            self.ledger.set_columns([column], Role::Numbers);
        }
        self.forecast.notes.extend(values.note());
        if chosen.is_empty() {
            return Ok(all);
        }
        let items =
            Items::of(all.iter().map(|series| series.name.clone()).collect(), &mut self.forecast.notes);
        self.forecast
            .notes
            .extend((items.names.len() < all.len()).then(|| format!("Summed {} rows by item.", all.len())));
        sums::of_namesakes(&all, &items)
    }
}

fn first_repeat(places: &[usize]) -> Option<usize> {
    let mut seen = BTreeSet::new();
    places.iter().position(|place| !seen.insert(place))
}
