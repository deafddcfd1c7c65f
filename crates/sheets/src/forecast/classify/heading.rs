//! The row that names a table's columns.

use crate::forecast::grid::{Grid, Kind};
use crate::period::Period;
use crate::words::{self, OPENING, REMARK, SETTING, TOTAL, UNIT};

/// The nearest row above the body that names its columns.
pub fn find(grid: Grid, axis: Option<usize>, first: usize) -> Option<usize> {
    let others =
        |row: usize, test: fn(Kind) -> bool| grid.find(row, test).filter(move |&column| Some(column) != axis);
    let corner = |row: usize| axis.map_or(String::new(), |axis| grid.text(row, axis));
    let is_heading = |&row: &usize| {
        // Series may be named by numbers: "Month, 2026, 2027".
        let may_be_numbers = corner(row).is_empty() || words::is_period_heading(&corner(row));
        let names = others(row, Kind::is_words).any(|column| {
            grid.text(row, column).contains(char::is_alphanumeric)
                && !grid.text(row, column).starts_with("```")
        });
        let is_setting = row > 0
            && SETTING.is_in(&corner(row))
            && !corner(row - 1).is_empty()
            && grid.filled(row - 1) == grid.filled(row)
            && (words::is_item_heading(&corner(row - 1))
                || REMARK.heads(&corner(row - 1))
                || SETTING.is_in(&corner(row - 1)));
        // In a grouped report, an item's name stands alone above its lines.
        let is_group = grid.is_down()
            && grid.filled(row) == 1
            && others(row, Kind::is_words)
                .any(|column| Some(column) < axis && grid.kind(first, column) == Kind::Blank);
        (names && !is_group)
            || (may_be_numbers && !is_setting && others(row, Kind::is_figure).next().is_some())
    };
    let nearest = (0..first).rfind(is_heading)?;
    let Some(above) = nearest.checked_sub(1).filter(is_heading) else { return Some(nearest) };

    let is_unit = |text: String| {
        text.starts_with(['(', '[']) || UNIT.heads(&text) || !text.contains(char::is_alphabetic)
    };
    let is_named_above = others(first, Kind::is_figure).all(|column| grid.kind(above, column) != Kind::Blank);
    let is_units =
        others(nearest, |kind| kind != Kind::Blank).all(|column| is_unit(grid.text(nearest, column)));
    let names_periods = |row: usize| words::is_period_heading(&corner(row));
    let is_subheading = if words::is_item_heading(&corner(above)) && REMARK.heads(&corner(nearest)) {
        true
    } else if names_periods(above) {
        !names_periods(nearest) || is_units
    } else {
        is_units && !names_periods(nearest)
    };
    Some(if is_named_above && is_subheading { above } else { nearest })
}

/// A row of numbers between the heading and the first period that would be a period but for its label.
/// To leave it out would move every later one.
pub fn mislabelled_row(grid: Grid, axis: usize, heading: usize, first: usize) -> Option<usize> {
    let is_amount =
        |row: usize, column: usize| column != axis && !grid.period(row, column).is_some_and(Period::is_year);
    (heading + 1..first).filter(|_| grid.is_down()).find(|&row| {
        grid.find(row, |kind| kind == Kind::Number).any(|column| is_amount(row, column))
            && !grid.says(row, |text| {
                TOTAL.is_in(text)
                    || OPENING.is_in(text)
                    || (SETTING.is_in(text) && !text.contains(char::is_numeric))
            })
    })
}
