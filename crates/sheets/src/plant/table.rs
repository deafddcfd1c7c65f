//! A sheet as one of a planner's tables: its kind, its columns, and its cells by column.

use std::collections::BTreeMap;

use chrono::NaiveDate;

use super::finding::{self, Found, filled};
use super::headings::{Column, Heading, Kind};
use super::purpose::{Correction, Purpose, TableRead};
use crate::number::{self, Evidence};
use crate::period::Period;
use crate::sheet::{Cell, Sheet, View, column_letters};
use crate::words::is_total;
use crate::{DateOrder, DecimalMark, Direction, Error};

pub struct Table {
    pub sheet: Sheet,
    pub kind: Kind,
    /// What the user has said that it holds.
    pub told: Option<Purpose>,
    heading: usize,
    pub columns: BTreeMap<Column, usize>,
    /// The other columns whose headings are periods.
    pub periods: Vec<usize>,
    /// Those under the heading that are neither empty nor totals.
    pub rows: Vec<usize>,
    mark: DecimalMark,
    /// The first number that has another value under the other mark, if nothing settles which it is.
    unclear: Option<(usize, usize)>,
}

impl Table {
    /// The sheet comes back if it has no such headings.
    pub fn find(sheet: Sheet, corrections: &[Correction]) -> Result<Self, Box<Sheet>> {
        let view = sheet.view(Direction::Down);
        let Some(Found { row: heading, kind, columns, told }) = finding::find(view, corrections) else {
            return Err(Box::new(sheet));
        };
        let is_period = |column: &usize| {
            !columns.values().any(|own| own == column)
                && Period::recognise(&view.cell(heading, *column).excerpt()).is_some()
        };
        let periods = Vec::from_iter((0..view.width()).filter(is_period));
        let is_line = |&row: &usize| {
            let mut cells = columns
                .values()
                .chain(&periods)
                .map(|&column| view.cell(row, column))
                .filter(|cell| **cell != Cell::Blank);
            cells.next().is_some_and(|first| !is_total(&first.excerpt()))
                && (filled(view, row) > 1 || filled(view, row - 1) > 0)
        };
        let rows = Vec::from_iter((heading + 1..view.height()).filter(is_line));
        let amounts = Vec::from_iter(
            columns
                .iter()
                .filter(|(column, _)| !is_text(**column))
                .map(|(_, &place)| place)
                .chain(periods.iter().copied()),
        );
        let Evidence { mark, unclear } = Evidence::gather(
            view,
            rows.iter().flat_map(|&row| amounts.iter().map(move |&column| (row, column))),
        );
        let usual = if sheet.separator == Some(';') { DecimalMark::Comma } else { DecimalMark::Point };
        Ok(Self {
            kind,
            told,
            heading,
            columns,
            periods,
            rows,
            mark: mark.unwrap_or(usual),
            unclear: unclear.filter(|_| mark.is_none()),
            sheet,
        })
    }

    pub fn view(&self) -> View<'_> {
        self.sheet.view(Direction::Down)
    }

    pub fn name(&self) -> &str {
        self.sheet.name.as_deref().unwrap_or_default()
    }

    pub fn has(&self, column: Column) -> bool {
        self.columns.contains_key(&column)
    }

    /// Whether it gives items a cost or a rule, and is no mere forecast.
    pub fn states_items(&self) -> bool {
        self.told == Some(Purpose::Items)
            || self.told.is_none()
                && self.kind == Kind::Items
                && self.columns.range(Column::SetUpCost..=Column::LeadTime).next().is_some()
    }

    /// Whether it says so by its name, or the user does.
    pub fn is_of_supply(&self) -> bool {
        self.told.map_or(super::demand::is_named_as_supply(self.name()), |told| told == Purpose::OpenOrders)
    }

    /// Refuses a table that the user has given a purpose, until it has the columns for that.
    pub fn check_columns(&self) -> Result<(), Error> {
        let needs = match self.kind {
            _ if self.kind.is_shown_by(|column| self.has(column)) => return Ok(()),
            Kind::Lanes => "from and to",
            Kind::BillOfMaterials => "parent or level, component and quantity",
            Kind::Routing => "item, resource and a time",
            Kind::Resources => "resource",
            Kind::Lines => "item, period or due date, and quantity",
            Kind::Items => "item",
        };
        Err(Error::NeedsColumns { table: self.name().to_owned(), needs })
    }

    pub fn read_as(&self, purpose: Purpose) -> TableRead {
        let meaning = |place: usize| {
            self.columns.iter().find(|(_, own)| **own == place).map_or("", |(column, _)| column.name())
        };
        let words = finding::words_in(self.view(), self.heading).into_iter();
        TableRead {
            name: self.name().to_owned(),
            purpose,
            columns: words.map(|(place, heading)| (heading, meaning(place).to_owned())).collect(),
            meanings: self.kind.columns().iter().map(|column| column.name().to_owned()).collect(),
        }
    }

    pub fn heading_at(&self, place: usize) -> String {
        self.view().cell(self.heading, place).excerpt()
    }

    pub fn heading(&self, column: Column) -> Heading {
        Heading::of(&self.columns.get(&column).map_or(String::new(), |&place| self.heading_at(place)))
    }

    /// For a note: `"Lead time (days)" in Items`.
    pub fn title(&self, column: Column) -> String {
        format!("\"{}\" in {}", self.heading_at(self.place(column)), self.name())
    }

    fn place(&self, column: Column) -> usize {
        self.columns.get(&column).copied().unwrap_or(0)
    }

    pub fn cell(&self, row: usize, column: Column) -> &Cell {
        self.columns.get(&column).map_or(&Cell::Blank, |&place| self.view().cell(row, place))
    }

    pub fn address(&self, row: usize, column: Column) -> String {
        self.view().cite(row, self.place(column)).0
    }

    /// `reason` follows the cell's text, as in "which is not among the items".
    pub fn refusal(&self, row: usize, column: Column, reason: impl Into<String>) -> Error {
        let (cell, text) = self.view().cite(row, self.place(column));
        Error::Unusable { cell, text, reason: reason.into() }
    }

    /// Its address and its text.
    pub fn cite_heading(&self, place: usize) -> (String, String) {
        self.view().cite(self.heading, place)
    }

    pub fn heading_refusal(&self, place: usize, reason: &str) -> Error {
        let (cell, text) = self.cite_heading(place);
        Error::Unusable { cell, text, reason: reason.to_owned() }
    }

    pub fn unit_refusal(&self, column: Column, reason: &str) -> Error {
        self.heading_refusal(self.place(column), reason)
    }

    /// None for a blank.
    pub fn text(&self, row: usize, column: Column) -> Result<Option<String>, Error> {
        let text = self.cell(row, column).text_within(200);
        if number::is_rounded_code(&text) {
            return Err(Error::RoundedCode { cell: self.address(row, column), text });
        }
        self.columns.get(&column).map_or(Ok(()), |&place| self.view().check_calculated(row, place))?;
        Ok(Some(text).filter(|text| !text.is_empty()))
    }

    pub fn required<T>(
        &self,
        row: usize,
        column: Column,
        value: Result<Option<T>, Error>,
        wanted: &'static str,
    ) -> Result<T, Error> {
        value?.ok_or_else(|| Error::Missing { cell: self.address(row, column), wanted })
    }

    pub fn required_text(&self, row: usize, column: Column) -> Result<String, Error> {
        self.required(row, column, self.text(row, column), "a name")
    }

    /// None for a blank. A dash is 0.
    pub fn number_at(&self, row: usize, place: usize) -> Result<Option<f64>, Error> {
        match self.view().cell(row, place) {
            Cell::Blank => Ok(None),
            cell if number::is_dash(&cell.excerpt()) => Ok(Some(0.0)),
            _ => self.view().number(row, place, self.mark).map(Some),
        }
    }

    /// One that is not negative, and no percentage.
    pub fn amount(&self, row: usize, column: Column) -> Result<Option<f64>, Error> {
        if self.cell(row, column).excerpt().ends_with('%') {
            return Err(self.refusal(row, column, "but an amount is needed here"));
        }
        self.number(row, column)
    }

    fn number(&self, row: usize, column: Column) -> Result<Option<f64>, Error> {
        match self.columns.get(&column).map_or(Ok(None), |&place| self.number_at(row, place))? {
            Some(number) if number < 0.0 => Err(self.refusal(row, column, "which is negative")),
            number => Ok(number),
        }
    }

    /// For each row, a share: 0.2 for "20%", and for 20 where the column is of percentages.
    pub fn shares(&self, column: Column, notes: &mut Vec<String>) -> Result<BTreeMap<usize, f64>, Error> {
        let mut numbers = BTreeMap::new();
        for &row in &self.rows {
            numbers.extend(self.number(row, column)?.map(|number| (row, number)));
        }
        let is_bare = |row: usize| !self.cell(row, column).excerpt().ends_with('%');
        let is_above = |least: f64| numbers.iter().any(|(&row, &number)| is_bare(row) && number > least);
        // A workbook keeps 20% as 0.2, whatever its heading says.
        let is_text = numbers.keys().all(|&row| matches!(self.cell(row, column), Cell::Text(_)));
        let is_percent = is_above(if column == Column::Yield { 1.0 } else { 0.999 })
            || (is_text && self.heading(column).has_unit("% pct percent"));
        if is_above(0.0) && !is_percent {
            notes.push(format!("Read {} as shares, so that 0.05 is 5%.", self.title(column)));
        }
        Ok(numbers
            .into_iter()
            .map(|(row, number)| (row, if is_percent && is_bare(row) { number / 100.0 } else { number }))
            .collect())
    }

    /// The order of day and month in a column: the one that some date needs, or else `usual`.
    pub fn date_order(&self, column: Column, usual: Option<DateOrder>) -> Result<DateOrder, Error> {
        let texts = || self.rows.iter().map(|&row| (row, self.cell(row, column).excerpt()));
        let both =
            |text: &str| [DateOrder::DayFirst, DateOrder::MonthFirst].map(|order| Period::parse(text, order));
        let needed = texts().find_map(|(_, text)| match both(&text) {
            [Some(_), None] => Some(DateOrder::DayFirst),
            [None, Some(_)] => Some(DateOrder::MonthFirst),
            _ => None,
        });
        let unclear = texts().find(|(_, text)| both(text)[0] != both(text)[1] && !text.contains('.'));
        match (needed.or(usual), unclear) {
            (None, Some((row, _))) => Err(self.refusal(
                row,
                column,
                "in which the day or the month may come first. Write it as 2027-03-01",
            )),
            (order, _) => Ok(order.unwrap_or(DateOrder::DayFirst)),
        }
    }

    /// None for a blank, and for the far dates that stand for "always".
    pub fn date(&self, row: usize, column: Column, order: DateOrder) -> Result<Option<NaiveDate>, Error> {
        let Some(text) = self
            .text(row, column)?
            .filter(|text| !["9999", "2999", "1900"].iter().any(|year| text.contains(year)))
        else {
            return Ok(None);
        };
        Period::parse(&text, order)
            .and_then(Period::date)
            .map(Some)
            .ok_or_else(|| self.refusal(row, column, "which is not a date"))
    }

    /// The headings of the filled columns that are not read.
    pub fn unread(&self, reads_periods: bool) -> Vec<String> {
        let is_read = |place: &usize| {
            self.columns.values().any(|own| own == place) || (reads_periods && self.periods.contains(place))
        };
        let is_filled =
            |&place: &usize| self.rows.iter().any(|&row| *self.view().cell(row, place) != Cell::Blank);
        let name = |place| {
            Some(self.heading_at(place))
                .filter(|heading| !heading.is_empty())
                .unwrap_or_else(|| format!("column {}", column_letters(place)))
        };
        (0..self.view().width()).filter(|place| !is_read(place)).filter(is_filled).map(name).collect()
    }

    /// On what was assumed or passed over.
    pub fn notes(&self) -> Vec<String> {
        let (view, name) = (self.view(), self.name());
        let mark = self.unclear.map(|(row, column)| view.cite(row, column));
        let passed = (self.heading + 1..view.height())
            .find(|row| filled(view, *row) > 0 && self.rows.binary_search(row).is_err());
        let notes = [
            mark.map(|(cell, text)| {
                format!("Assumed a decimal {} for \"{text}\" in {cell}.", self.mark.name())
            }),
            passed
                .map(|row| format!("Left out totals and footnotes in {name}, the first in row {}.", row + 1)),
            (!self.sheet.looks.hidden_rows.is_empty())
                .then(|| format!("Some rows of {name} are hidden, and were read like the rest.")),
        ];
        notes.into_iter().flatten().collect()
    }
}

fn is_text(column: Column) -> bool {
    use Column::*;
    matches!(
        column,
        Item | Site
            | Parent
            | Component
            | Level
            | Resource
            | Operation
            | From
            | To
            | Due
            | Period
            | ValidFrom
            | ValidTo
    )
}
