//! The label of each row of a table, and the period that it means.

use super::frame::Frame;
use super::grid::{Grid, Kind};
use crate::period::Period;
use crate::words;
use crate::{DateOrder, Error};

/// Each row's label and period.
pub(super) fn read(
    grid: Grid,
    frame: &Frame,
    axis: usize,
    years: Option<usize>,
    order: DateOrder,
) -> Result<(Vec<String>, Vec<Period>), Error> {
    let mut labels = grid.filled_down(&frame.body, axis);
    let years = years.map(|column| grid.filled_down(&frame.body, column));
    let mut periods = Vec::new();
    for (index, (label, &row)) in labels.iter_mut().zip(&frame.body).enumerate() {
        let mut period = Period::parse(label, order).ok_or_else(|| grid.not_a_period(row, axis))?;
        if let Some(years) = &years {
            period.year = Period::recognise(&years[index]).map(|year| year.number);
            *label = format!("{label} {}", years[index]);
        } else if let Some(date) = period.iso().filter(|_| grid.kind(row, axis) == Kind::Number) {
            *label = date;
        }
        periods.push(period);
    }
    Ok((labels, periods))
}

/// The column that gives the year of labels that lack one.
pub(super) fn year_column(grid: Grid, frame: &Frame) -> Option<usize> {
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

/// Labels for a table whose periods are not recognised: a full column of text, or else 1, 2, 3.
pub(super) fn plain(grid: Grid, frame: &Frame) -> (Vec<String>, Option<usize>) {
    let is_full = |&column: &usize| frame.count(grid, column, Kind::is_words) == frame.body.len();
    let column = grid.columns().find(is_full);
    let counted = || (1..=frame.body.len()).map(|count| count.to_string()).collect();
    (column.map_or_else(counted, |column| grid.filled_down(&frame.body, column)), column)
}
