//! The label of each row of a table, and the period that it means.

use crate::forecast::classify::Shape;
use crate::forecast::classify::frame::Frame;
use crate::forecast::grid::{Grid, Kind};
use crate::period::{Period, Span, is_week_heading};
use crate::{DateOrder, Error};

/// Each row's label and period.
pub fn read(
    grid: Grid,
    shape: &Shape,
    axis: usize,
    order: DateOrder,
) -> Result<(Vec<String>, Vec<Period>), Error> {
    let Shape { frame, years, days, .. } = shape;
    let are_weeks = is_week_heading(&frame.heading_of(grid, axis));
    let mut labels = grid.filled_down(&frame.body, axis);
    let years = years.map(|column| grid.filled_down(&frame.body, column));
    let mut periods = Vec::new();
    for (index, (label, &row)) in labels.iter_mut().zip(&frame.body).enumerate() {
        let mut period = Period::parse(label, order).ok_or_else(|| grid.not_a_period(row, axis))?;
        if let Some(years) = &years {
            period.year = Period::recognise(&years[index]).map(|year| year.number);
            *label = format!("{label} {}", years[index]);
        } else if let Some(date) = period.date().filter(|_| grid.kind(row, axis) == Kind::Number) {
            *label = date.to_string();
        }
        if let Some(days) = *days {
            (period.day, period.span) = (grid.text(row, days).parse().unwrap_or(0), Span::Date);
            *label = period.date().ok_or_else(|| grid.not_a_period(row, days))?.to_string();
        } else if are_weeks && period.span == Span::Count && period.year.is_some() {
            period.span = Span::Week;
        }
        periods.push(period);
    }
    Ok((labels, periods))
}

/// Labels for a table whose periods are not recognised: the chosen column, a full one of text, or else 1, 2, 3.
pub fn plain(grid: Grid, frame: &Frame, chosen: Option<usize>) -> (Vec<String>, Option<usize>) {
    let is_full = |&column: &usize| frame.count(grid, column, Kind::is_words) == frame.body.len();
    let column = chosen.or_else(|| grid.columns().find(is_full));
    let counted = || (1..=frame.body.len()).map(|count| count.to_string()).collect();
    (column.map_or_else(counted, |column| grid.filled_down(&frame.body, column)), column)
}
