//! The table within a sheet: its heading, and its rows that are periods.

use std::collections::{BTreeMap, BTreeSet};

use super::axis::Axis;
use super::heading;
use crate::forecast::grid::{Grid, Kind, Section};
use crate::period::{Period, Span};
use crate::words::{self, TOTAL};
use crate::{DecimalMark, Error};

pub struct Frame {
    /// The column that names the periods.
    pub axis: Option<usize>,
    pub heading: Option<usize>,
    /// Rising, and never empty.
    pub body: Vec<usize>,
}

impl Frame {
    pub fn along(grid: Grid, axis: &Axis, mark: DecimalMark) -> Result<Self, Error> {
        let column = axis.column;
        let usual = usual_period(grid, axis).ok_or(Error::NoNumbers)?;
        let (first, last) = extent(grid, axis, usual);
        grid.rows().try_for_each(|row| grid.view.check_calculated(row, column))?;
        let heading = heading::find(grid, Some(column), first);
        let mut body = Vec::new();
        let amounts = |row: usize| -> Vec<f64> {
            grid.columns()
                .map(|other| if other == column { 0.0 } else { grid.amount(row, other, mark) })
                .collect()
        };
        // Most tables never need a sum, so rows wait in `body[summed..]` until one is asked for.
        let (mut section, mut summed) = (Section::default(), 0);
        for row in first..=last {
            let mut is_sum = || {
                body[summed..].iter().for_each(|&part| section.add(&amounts(part)));
                summed = body.len();
                // An item's subtotal may be that of its only line.
                let is_items_own =
                    grid.is_down() && grid.kind(row, column) == Kind::Blank && grid.has(row, Kind::is_words);
                let is_same_item = |above: usize| {
                    grid.find(row, Kind::is_words)
                        .all(|other| grid.text(row, other) == grid.text(above, other))
                };
                (!is_items_own || is_same_item(row - 1))
                    && is_sum_of(&section, &amounts(row), if is_items_own { 1 } else { 2 })
            };
            let is_total = match grid.period(row, column) {
                Some(period) => {
                    spans_several(period, usual)
                        || grid.says(row, words::is_total)
                        || (period.span != usual.span && is_sum())
                }
                None if !grid.is_down() || !grid.has(row, Kind::is_figure) => continue,
                None if shares_period(grid, column, row) => false,
                None if grid.says(row, |text| TOTAL.is_in(text)) || is_sum() => true,
                None => return Err(grid.not_a_period(row, column)),
            };
            if is_total { (section, summed) = (Section::default(), body.len()) } else { body.push(row) }
        }
        let is_grand_total = |row: usize| {
            let mut whole = Section::default();
            body.iter().for_each(|&part| whole.add(&amounts(part)));
            is_sum_of(&whole, &amounts(row), 2)
        };
        if let Some(row) = heading.and_then(|heading| heading::mislabelled_row(grid, column, heading, first))
        {
            is_grand_total(row).then_some(()).ok_or_else(|| grid.not_a_period(row, column))?;
        }
        // Where the heading row stops short, the numbers beyond it would be lost.
        let is_unheaded = |&row: &usize| {
            !grid.is_down() && grid.kind(row, column) == Kind::Blank && grid.has(row, Kind::is_figure)
        };
        let beyond = (last + 1..grid.rows().end).take_while(is_unheaded).count();
        if beyond > usize::from(usual.span != Span::Count || usual.is_year()) && !is_grand_total(last + 1) {
            let (cell, text) =
                grid.view.cite(last + 1, grid.find(last + 1, Kind::is_figure).next().unwrap_or(0));
            return Err(Error::NoHeading { cell, text });
        }
        Self::new(Some(column), heading, body)
    }

    /// A table in which nothing names the periods: each row from the first figure to the last is one.
    pub fn bare(grid: Grid) -> Result<Self, Error> {
        let has_figure = |&row: &usize| grid.has(row, Kind::is_figure);
        let mut last = grid.rows().rfind(has_figure).ok_or(Error::NoNumbers)?;
        // A title may have a number in it, but the table's rows have theirs where its last row does.
        let edge = grid.find(last, Kind::is_figure).last().unwrap_or(0);
        let is_heading = |&row: &usize| {
            grid.is_down() && grid.kind(row, edge).is_words() && grid.filled(row) > 1 && !has_figure(&row)
        };
        let is_title = |&row: &usize| {
            (row + 1..last.min(row + 4)).any(|row| is_heading(&row)) && grid.has(row, Kind::is_words)
        };
        let first = grid.rows().find(|row| has_figure(row) && !is_title(row)).unwrap_or(last);
        // One word straight after the numbers stands in a number's place. A sentence is a footnote.
        let is_word = |text: String| !text.is_empty() && text.chars().all(char::is_alphanumeric);
        while last + 1 < grid.rows().end && is_word(grid.text(last + 1, edge)) {
            last += 1;
        }
        let is_period =
            |&row: &usize| (grid.filled(row) > 0 || !grid.is_down()) && !grid.says(row, words::is_total);
        Self::new(None, heading::find(grid, None, first), (first..=last).filter(is_period).collect())
    }

    fn new(axis: Option<usize>, heading: Option<usize>, body: Vec<usize>) -> Result<Self, Error> {
        if body.is_empty() { Err(Error::NoNumbers) } else { Ok(Self { axis, heading, body }) }
    }

    pub fn heading_of(&self, grid: Grid, column: usize) -> String {
        self.heading.map_or(String::new(), |row| grid.text(row, column))
    }

    /// How many different texts a column has in the body.
    pub fn distinct(&self, grid: Grid, column: usize) -> usize {
        grid.filled_down(&self.body, column).into_iter().collect::<BTreeSet<_>>().len()
    }

    /// How many of a column's cells in the body pass the test.
    pub fn count(&self, grid: Grid, column: usize, test: impl Fn(Kind) -> bool) -> usize {
        self.body.iter().filter(|&&row| test(grid.kind(row, column))).count()
    }
}

/// A period of the commonest span, and of the shortest among equals.
fn usual_period(grid: Grid, axis: &Axis) -> Option<Period> {
    let mut spans = BTreeMap::new();
    for period in axis.rows.iter().filter_map(|&row| grid.period(row, axis.column)) {
        spans.entry(period.span).or_insert((0, period)).0 += 1;
    }
    spans.into_values().rev().max_by_key(|(count, _)| *count).map(|(_, period)| period)
}

/// Whether this is a quarter or a year among shorter periods, and so their total.
fn spans_several(period: Period, usual: Period) -> bool {
    let is_long = matches!(period.span, Span::Quarter | Span::Year) || period.is_year();
    is_long && (period.span != usual.span || (period.is_year() && usual.year.is_some()))
}

/// The first and last rows of the table. At either end there may be periods without figures.
fn extent(grid: Grid, axis: &Axis, usual: Period) -> (usize, usize) {
    let (mut first, mut last) = (axis.rows[0], axis.rows[axis.rows.len() - 1]);
    let is_heading = |row: usize| {
        grid.filled(row) > 1
            && !grid.has(row, Kind::is_figure)
            && grid.kind(row, axis.column) == Kind::Text
            && (0..first).all(|above| grid.text(above, axis.column) != grid.text(row, axis.column))
    };
    // A date and a page number above the heading are a title.
    if let Some(&second) =
        axis.rows.get(1).filter(|&&second| grid.is_down() && (first + 1..second).any(is_heading))
    {
        first = second;
    }
    let is_like = |row: usize| grid.period(row, axis.column).is_some_and(|period| period.span == usual.span);
    while first > 0 && is_like(first - 1) {
        first -= 1;
    }
    while let Some(next) = (last + 1..grid.rows().end).find(|&row| grid.filled(row) > 0) {
        let goes_on = if next == last + 1 {
            is_like(next)
                || shares_period(grid, axis.column, next)
                || is_line_like(grid, axis.column, next, last)
        } else {
            is_like(next) && grid.filled(next) > 1
        };
        if !goes_on {
            break;
        }
        last = next;
    }
    (first, last)
}

/// Whether this is an item's line under a period that is given once for several lines.
fn shares_period(grid: Grid, axis: usize, row: usize) -> bool {
    let is_line = grid.has(row, Kind::is_figure) && !grid.says(row, |text| TOTAL.is_in(text));
    // Its item comes after the period, and nothing before the period is new.
    let goes_on = |column: usize| {
        grid.kind(row, column) == Kind::Blank
            || (row > 0 && grid.text(row, column) == grid.text(row - 1, column))
    };
    let is_within = || grid.find(row, Kind::is_words).any(|column| column > axis) && (0..axis).all(goes_on);
    grid.is_down()
        && grid.kind(row, axis) == Kind::Blank
        && is_line
        && (grid.view.is_merged_upwards(row, axis) || is_within())
}

/// Whether this is an item's line like another, in all but its period.
fn is_line_like(grid: Grid, axis: usize, row: usize, other: usize) -> bool {
    let mut columns = grid.columns().filter(|&column| column != axis);
    let has_item = grid.find(row, |kind| kind == Kind::Text).any(|column| column != axis);
    grid.is_down()
        && has_item
        && !grid.says(row, |text| TOTAL.is_in(text))
        && columns.all(|column| grid.kind(row, column) == grid.kind(other, column))
}

fn is_sum_of(parts: &Section, amounts: &[f64], least_lines: usize) -> bool {
    let mut totals = amounts.iter().enumerate().filter(|(_, total)| **total != 0.0).peekable();
    parts.lines >= least_lines
        && totals.peek().is_some()
        && totals.all(|(column, &total)| parts.adds_up(column, total))
}
