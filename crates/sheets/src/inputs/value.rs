//! One value in one cell, both ways.
//!
//! A leading apostrophe marks text that would otherwise be read as something else, as in a spreadsheet.
//! What no cell can hold, such as an empty cost, is written as JSON.

use lotplan_core::{Path, Step};
use serde_json::Value;

use super::Target;
use crate::sheet::{Cell, View};
use crate::{DecimalMark, Error, number};

/// What spreadsheets call true and false, once they have saved the file in their own language.
const FLAGS: [(&str, &str); 8] = [
    ("true", "false"),
    ("yes", "no"),
    ("wahr", "falsch"),
    ("vrai", "faux"),
    ("verdadero", "falso"),
    ("vero", "falso"),
    ("verdadeiro", "falso"),
    ("waar", "onwaar"),
];

/// Whether any cell of the field is text. A tier's `from` and a component's `quantity` are numbers.
pub(super) fn is_text_field(path: &Path) -> bool {
    match path.steps() {
        [Step::Key(list), Step::Index(_), Step::Key(end)]
            if list == "lanes" && (end == "from" || end == "to") =>
        {
            true
        }
        [Step::Key(units), Step::Key(key)] if units == "units" => key == "quantity" || key == "money",
        [Step::Key(calendar), Step::Key(key)] if calendar == "calendar" => key == "start" || key == "step",
        [.., Step::Key(key)] => {
            ["name", "notes", "model", "site", "item", "resource"].contains(&key.as_str())
        }
        _ => false,
    }
}

pub(crate) fn write(value: &Value, is_text: bool, target: Target) -> Cell {
    match value {
        Value::Number(number) => number.as_f64().map_or(Cell::Blank, Cell::Number),
        Value::String(text) if is_text => write_text(text, target),
        Value::String(text) => Cell::Text(format!("'{text}")),
        _ => Cell::Text(value.to_string()),
    }
}

pub(crate) fn write_text(text: &str, target: Target) -> Cell {
    // A workbook's cell knows that it is text. A CSV field does not.
    // Some spreadsheets drop control characters before they look.
    let seen =
        text.trim_start_matches(|letter: char| letter.is_control() || matches!(letter, ' ' | '\u{feff}'));
    let is_formula = target == Target::Csv && seen.starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']);
    let needs_mark = is_formula || text.is_empty() || text.starts_with('\'') || text.trim() != text;
    Cell::Text(if needs_mark { format!("'{text}") } else { text.to_owned() })
}

pub(crate) fn read_text(cell: &Cell) -> String {
    match cell {
        Cell::Text(text) => text.strip_prefix('\'').unwrap_or(text.trim()).to_owned(),
        _ => cell.text(),
    }
}

/// How many values a cell counts as. JSON and marked text count as one for each byte.
pub(super) fn size(cell: &Cell) -> usize {
    match cell {
        Cell::Text(text) if text.starts_with(['{', '[', '\'']) => text.len(),
        _ => 1,
    }
}

/// As [`size`], for a cell that is read once and not copied, whose length the file has already paid for.
pub(super) fn size_alone(cell: &Cell) -> usize {
    match cell {
        Cell::Text(text) if text.starts_with(['{', '[']) => 1 + text.matches([',', ':', '{', '[']).count(),
        _ => 1,
    }
}

/// Null for a blank cell.
pub(crate) fn read(
    view: View,
    (row, column): (usize, usize),
    is_text: bool,
    mark: DecimalMark,
) -> Result<Value, Error> {
    let cell = view.cell(row, column);
    match cell {
        Cell::Blank => return Ok(Value::Null),
        Cell::Uncalculated(_) => {}
        _ if is_text => return Ok(read_text(cell).into()),
        Cell::Text(text) if text.starts_with('\'') => return Ok(read_text(cell).into()),
        Cell::Text(text) if number::is_dash(text) => return Ok(0.into()),
        Cell::Text(text) if text.starts_with(['{', '[']) || text == "null" => {
            if let Ok(value) = serde_json::from_str(text) {
                return Ok(value);
            }
        }
        Cell::Text(text) => {
            let is = |word: &str| text.trim().eq_ignore_ascii_case(word);
            if let Some((yes, _)) = FLAGS.iter().find(|(yes, no)| is(yes) || is(no)) {
                return Ok(is(yes).into());
            }
        }
        Cell::Number(_) => {}
    }
    let number = view.number(row, column, mark)?;
    Ok(if number.fract() == 0.0 && number.abs() <= 1e15 { (number as i64).into() } else { number.into() })
}
