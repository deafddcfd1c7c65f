//! A sheet with each cell classed by its looks, turned so that the periods run down.

use std::collections::BTreeMap;
use std::ops::Range;

use crate::period::Period;
use crate::sheet::{Cell, Sheet, View};
use crate::{DecimalMark, Direction, Error, number};

/// A name is repeated in every row under its merged cell, so one that is longer is cut short.
const LONGEST_TEXT: usize = 200;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Blank,
    Dash,
    Number,
    /// Stands in a number's place, but is none: `tbd`, `#N/A`, `12 kg`.
    Fault,
    /// A period's label that is not also a number.
    Period,
    Text,
}

impl Kind {
    fn of(cell: &Cell) -> Self {
        let text = match cell {
            Cell::Blank => return Self::Blank,
            Cell::Number(_) => return Self::Number,
            Cell::Uncalculated(_) => return Self::Fault,
            Cell::Text(_) => cell.text(),
        };

        match &text {
            // Three dashes or more are a ruled line.
            text if text.is_empty() || text.trim_matches(':').starts_with("---") => Self::Blank,
            text if number::is_number(text) => Self::Number,
            text if number::is_dash(text) => Self::Dash,
            text if number::is_fault(text) => Self::Fault,
            text if Period::recognise(text).is_some() => Self::Period,
            _ => Self::Text,
        }
    }

    pub fn is_figure(self) -> bool {
        matches!(self, Self::Dash | Self::Number | Self::Fault)
    }

    pub fn is_words(self) -> bool {
        matches!(self, Self::Period | Self::Text)
    }
}

/// What each cell of a sheet is.
pub struct Kinds {
    /// Row by row.
    all: Vec<Kind>,
    width: usize,
    /// By row and column, the labels of periods whose cells have other words too.
    pub labels: BTreeMap<(usize, usize), String>,
}

impl Kinds {
    pub fn of(sheet: &Sheet) -> Self {
        let view = sheet.view(Direction::Down);
        let all = (0..view.height())
            .flat_map(|row| (0..view.width()).map(move |column| Kind::of(view.cell(row, column))));
        Self { all: all.collect(), width: view.width(), labels: BTreeMap::new() }
    }

    pub fn figures(&self) -> usize {
        self.all.iter().filter(|kind| kind.is_figure()).count()
    }

    pub fn relabel(&mut self, (row, column): (usize, usize), label: String) {
        self.all[row * self.width + column] = Kind::Period;
        self.labels.insert((row, column), label);
    }

    pub fn blank_out(&mut self, column: usize) {
        self.all.iter_mut().skip(column).step_by(self.width).for_each(|kind| *kind = Kind::Blank);
    }
}

#[derive(Clone, Copy)]
pub struct Grid<'a> {
    pub view: View<'a>,
    pub kinds: &'a Kinds,
}

impl Grid<'_> {
    pub fn part(self, rows: Range<usize>, columns: Range<usize>) -> Self {
        Self { view: self.view.part(rows, columns), ..self }
    }

    pub fn turned(self, direction: Direction) -> Self {
        Self { view: self.view.turned(direction), ..self }
    }

    pub fn is_down(self) -> bool {
        self.view.direction == Direction::Down
    }

    pub fn rows(self) -> Range<usize> {
        0..self.view.height()
    }

    pub fn columns(self) -> Range<usize> {
        0..self.view.width()
    }

    pub fn kind(self, row: usize, column: usize) -> Kind {
        let (row, column) = self.view.in_sheet(row, column);
        self.kinds.all[row * self.kinds.width + column]
    }

    pub fn text(self, row: usize, column: usize) -> String {
        match self.kinds.labels.get(&self.view.in_sheet(row, column)) {
            _ if self.kind(row, column) == Kind::Blank => String::new(),
            Some(label) => label.clone(),
            None => self.view.cell(row, column).text_within(LONGEST_TEXT),
        }
    }

    pub fn period(self, row: usize, column: usize) -> Option<Period> {
        let may_be = matches!(self.kind(row, column), Kind::Period | Kind::Number);
        may_be.then(|| Period::recognise(&self.text(row, column))).flatten()
    }

    pub fn not_a_period(self, row: usize, column: usize) -> Error {
        let (cell, text) = self.view.cite(row, column);
        if text.is_empty() { Error::NoPeriod { cell } } else { Error::NotAPeriod { cell, text } }
    }

    /// The refusal of a cell that is to name an item, if it no longer can.
    pub fn check_name(self, row: usize, column: usize) -> Result<(), Error> {
        self.view.check_calculated(row, column)?;
        if self.kind(row, column) == Kind::Number && number::is_rounded_code(&self.text(row, column)) {
            let (cell, text) = self.view.cite(row, column);
            return Err(Error::RoundedCode { cell, text });
        }
        Ok(())
    }

    /// The number in a cell, and 0 for anything else.
    pub fn amount(self, row: usize, column: usize, mark: DecimalMark) -> f64 {
        self.view.cell(row, column).number(mark).unwrap_or(0.0)
    }

    /// The columns in which a row's cell passes the test.
    pub fn find(self, row: usize, test: impl Fn(Kind) -> bool) -> impl Iterator<Item = usize> {
        self.columns().filter(move |&column| test(self.kind(row, column)))
    }

    pub fn has(self, row: usize, test: impl Fn(Kind) -> bool) -> bool {
        self.find(row, test).next().is_some()
    }

    pub fn filled(self, row: usize) -> usize {
        self.find(row, |kind| kind != Kind::Blank).count()
    }

    /// Whether any text in the row passes the test.
    pub fn says(self, row: usize, test: impl Fn(&str) -> bool) -> bool {
        self.find(row, |kind| kind == Kind::Text).any(|column| test(&self.text(row, column)))
    }

    /// A column's text in each of `rows`. A blank repeats the text above it, as under a merged cell.
    pub fn filled_down(self, rows: &[usize], column: usize) -> Vec<String> {
        let next = |last: &mut String, &row: &usize| {
            if self.kind(row, column) != Kind::Blank {
                *last = self.text(row, column);
            }
            Some(last.clone())
        };
        rows.iter().scan(String::new(), next).collect()
    }
}

/// The running sums of the lines since the last subtotal.
#[derive(Default)]
pub struct Section {
    pub lines: usize,
    sums: Vec<f64>,
}

impl Section {
    pub fn add(&mut self, line: &[f64]) {
        self.lines += 1;
        self.sums.resize(line.len(), 0.0);
        self.sums.iter_mut().zip(line).for_each(|(sum, value)| *sum += value);
    }

    /// Whether `total` is the sum at this place in the lines, to the rounding of a printed report.
    pub fn adds_up(&self, place: usize, total: f64) -> bool {
        self.sums.get(place).is_some_and(|sum| (sum - total).abs() <= 1e-4 * total.abs())
    }
}
