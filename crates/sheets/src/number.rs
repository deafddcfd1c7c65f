//! Numbers as spreadsheets print them, and which decimal mark a sheet uses.

pub(crate) use lotplan_core::is_dash;
use lotplan_core::read_figure;

use crate::DecimalMark::{self, Comma, Point};
use crate::sheet::{Cell, View};
use crate::words::{UNIT, is_placeholder};

pub(crate) fn parse(text: &str, mark: DecimalMark) -> Option<f64> {
    read_figure(text, mark.symbol())
}

pub(crate) fn is_number(text: &str) -> bool {
    parse(text, Point).or_else(|| parse(text, Comma)).is_some()
}

/// Whether this stands in a number's place but is none: `tbd`, `#N/A`, `12 kg`.
pub(crate) fn is_fault(text: &str) -> bool {
    let amount = text.trim_end_matches(|letter: char| letter.is_alphabetic() || letter == '.');
    !text.is_empty() && (is_placeholder(text) || (is_number(amount) && UNIT.heads(&text[amount.len()..])))
}

/// Whether this is a long code as Excel saves it, without its last digits: `4.01235E+12`.
pub(crate) fn is_rounded_code(text: &str) -> bool {
    let parts = text.split_once("E+").or_else(|| text.split_once("e+"));
    parts.is_some_and(|(_, exponent)| exponent.parse().is_ok_and(|exponent: u8| exponent >= 7))
        && is_number(text)
}

/// What some cells say about the decimal mark.
#[derive(Default)]
pub(crate) struct Evidence {
    /// The mark of most of the numbers that can be read only one way.
    pub mark: Option<DecimalMark>,
    /// The row and column of the first number that has another value under each mark.
    pub unclear: Option<(usize, usize)>,
}

impl Evidence {
    pub fn gather(view: View, cells: impl Iterator<Item = (usize, usize)>) -> Self {
        let (mut points, mut commas, mut unclear) = (0, 0, None);
        for (row, column) in cells {
            let cell = view.cell(row, column);
            if matches!(cell, Cell::Text(text) if text.contains(['.', ',', '．', '，'])) {
                match (cell.number(Point), cell.number(Comma)) {
                    (Some(_), None) => points += 1,
                    (None, Some(_)) => commas += 1,
                    (one, other) if one != other => unclear = unclear.or(Some((row, column))),
                    _ => {}
                }
            }
        }
        let mark = (points + commas > 0).then_some(if commas > points { Comma } else { Point });
        Self { mark, unclear }
    }
}
