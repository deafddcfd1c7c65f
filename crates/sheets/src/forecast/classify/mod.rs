//! Says what each row and column of a block is.
//!
//! The [`axis`] names the periods. The [`frame`] is the [`heading`] and the rows that are periods, and [`columns`]
//! says which hold numbers. In [`lines`], one is the item and one the quantity, and a [`status`] may close a line.

pub mod axis;
pub mod columns;
pub mod frame;
mod heading;
pub mod lines;
pub mod status;

use axis::Axis;
use columns::Columns;
use frame::Frame;

use super::chosen::{self, Chosen};
use super::grid::{Grid, Kind};
use crate::period::Period;
use crate::words::{self, DAY};
use crate::{DecimalMark, Error};

pub struct Shape {
    pub frame: Frame,
    /// The columns that complete the periods' labels.
    pub years: Option<usize>,
    pub days: Option<usize>,
    pub columns: Columns,
}

impl Shape {
    pub fn of(grid: Grid, axis: Option<&Axis>, chosen: &Chosen, mark: DecimalMark) -> Result<Self, Error> {
        let frame = axis.map_or_else(|| Frame::bare(grid), |axis| Frame::along(grid, axis, mark))?;
        let [years, days] = chosen.axis(grid)?.map_or([None; 2], |(_, parts)| parts);
        let is_free = |column: &usize| {
            !grid.is_down() || !(chosen.item.contains(column) || chosen.quantity.contains(column))
        };
        let years = years.or_else(|| year_column(grid, &frame)).filter(is_free);
        let days = days
            .or_else(|| day_column(grid, &frame).filter(|_| years.is_some() && chosen.period.is_empty()))
            .filter(is_free);
        let mut columns = Columns::of(grid, &frame, years);
        if chosen.quantity.is_empty() {
            let items = chosen::within(grid, &chosen.item);
            columns.numbers.retain(|column| !grid.is_down() || !items.contains(column));
            columns.check(grid, &frame)?;
        } else {
            columns.words.retain(|column| !chosen.quantity.contains(column));
            columns.numbers.clone_from(&chosen.quantity);
        }
        Ok(Self { frame, years, days, columns })
    }
}

/// The column that gives the year of labels that lack one.
fn year_column(grid: Grid, frame: &Frame) -> Option<usize> {
    let (axis, first) = (frame.axis?, frame.body[0]);
    grid.period(first, axis).filter(|period| period.year.is_none() && !period.is_year())?;
    let is_year = |row: usize, column: usize| grid.period(row, column).is_some_and(Period::is_year);
    grid.columns().find(|&column| {
        is_year(first, column)
            && (words::is_period_heading(&frame.heading_of(grid, column))
                || (column + 1 == axis && (!grid.is_down() || frame.heading_of(grid, column).is_empty())))
            && frame.body.iter().all(|&row| is_year(row, column) || grid.kind(row, column) == Kind::Blank)
    })
}

/// The column that gives the day of labels that are months.
fn day_column(grid: Grid, frame: &Frame) -> Option<usize> {
    let axis = frame
        .axis
        .filter(|&axis| grid.is_down() && !crate::period::is_week_heading(&frame.heading_of(grid, axis)))?;
    let is_day = |row: usize, column: usize| {
        grid.text(row, column).parse().is_ok_and(|day: u32| (1..=31).contains(&day))
    };
    grid.columns().find(|&column| {
        column != axis
            && DAY.heads(&frame.heading_of(grid, column))
            && frame.body.iter().all(|&row| is_day(row, column))
    })
}
