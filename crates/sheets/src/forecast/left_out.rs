//! A note for each row and column that was not read.

use std::collections::BTreeSet;

use super::grid::{Grid, Kind};
use crate::Direction;
use crate::sheet::column_letters;
use crate::words::TOTAL;

/// Beyond this many notes on rows, or on columns, the rest are only counted.
const MOST_NOTES: usize = 20;

/// `rows` and `columns` are those of `grid` that were read.
pub(super) fn notes(grid: Grid, rows: &BTreeSet<usize>, columns: &BTreeSet<usize>) -> Vec<String> {
    let (rows, columns) = grid.view.turn(rows, columns);
    let (row_reason, column_reason) = grid.view.turn("it is not a period", "it is not a series");
    let turned = |direction| Grid { view: grid.view.sheet.view(direction), ..grid };
    let (by_row, by_column) = (turned(Direction::Down), turned(Direction::Across));
    let top = rows.first().copied().unwrap_or(0);

    let mut row_notes = Vec::new();
    let mut empty = 0;
    for row in by_row.rows().filter(|row| !rows.contains(row)) {
        let reason = if row < top { "it is above the table" } else { row_reason };
        match note(by_row, row, by_row.columns(), reason) {
            Some(note) => row_notes.push(format!("Left out row {} {note}.", row + 1)),
            None => empty += 1,
        }
    }
    let unread = by_column.rows().filter(|column| !columns.contains(column));
    let column_notes = unread.filter_map(|column| {
        note(by_column, column, rows.iter().copied(), column_reason)
            .map(|note| format!("Left out column {} {note}.", column_letters(column)))
    });
    let mut notes = [shortened(row_notes, "rows"), shortened(column_notes.collect(), "columns")].concat();
    if empty > 0 {
        notes.push(format!("Left out {empty} empty {}.", if empty == 1 { "row" } else { "rows" }));
    }
    notes
}

/// What a line starts with and why it is left out. None if these cells of it are blank.
fn note(grid: Grid, line: usize, cells: impl Iterator<Item = usize>, reason: &str) -> Option<String> {
    let mut filled = cells.filter(|&cell| grid.kind(line, cell) != Kind::Blank);
    let start = grid.view.cell(line, filled.next()?).excerpt();
    let is_total = TOTAL.is_in(&start) && grid.has(line, Kind::is_figure);
    Some(format!("(\"{start}\"): {}", if is_total { "it is a total" } else { reason }))
}

fn shortened(mut notes: Vec<String>, noun: &str) -> Vec<String> {
    if notes.len() > MOST_NOTES + 1 {
        let more = notes.split_off(MOST_NOTES).len();
        notes.push(format!("Left out {more} more {noun}."));
    }
    notes
}
