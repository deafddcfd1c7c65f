//! Names the series: by their headings, or where periods run across, by the labels beside them.

use std::collections::{BTreeMap, BTreeSet};

use super::Series;
use super::frame::Frame;
use super::grid::{Grid, Kind};
use crate::words::{self, PLACE, PRODUCT};

/// A name for each of `columns`, which may be empty, and the rows that the names come from.
pub(super) fn of(grid: Grid, frame: &Frame, columns: &[usize]) -> (Vec<String>, Vec<usize>) {
    let candidates =
        if grid.is_down() { Vec::from_iter(frame.heading) } else { label_rows(grid, frame, columns) };
    let mut rows = Vec::new();
    let mut names = vec![String::new(); columns.len()];
    // "Region" and "Item" together name a series if neither does alone.
    for row in candidates.iter().take(3) {
        rows.push(*row);
        rows.sort_unstable();
        names = joined(grid, &rows, columns);
        let named: Vec<_> = names.iter().filter(|name| !name.is_empty()).collect();
        if named.iter().collect::<BTreeSet<_>>().len() == names.len()
            || (named.len() + 1 == names.len() && candidates.len() == 1)
        {
            break;
        }
    }
    // A total may say so beside its name, or in place of one.
    for (name, &column) in names.iter_mut().zip(columns) {
        if let Some(total) =
            candidates.iter().map(|&row| grid.text(row, column)).find(|text| words::is_total(text))
        {
            *name = total;
        }
    }
    (names, rows)
}

/// The rows outside the body that could name series, the likeliest first.
fn label_rows(grid: Grid, frame: &Frame, columns: &[usize]) -> Vec<usize> {
    let heading = |row: usize| frame.axis.map_or(String::new(), |axis| grid.text(row, axis));
    let has = |row: usize, test: fn(Kind) -> bool| columns.iter().any(|&column| test(grid.kind(row, column)));
    let outside = || grid.rows().filter(|row| frame.body.binary_search(row).is_err());
    let mut rows: Vec<usize> =
        outside().filter(|&row| has(row, Kind::is_words) || words::is_item_heading(&heading(row))).collect();
    if rows.is_empty() {
        rows.extend(outside().find(|&row| {
            row < frame.body[0] && has(row, Kind::is_figure) && !words::is_total(&heading(row))
        }));
    }
    rows.sort_by_cached_key(|&row| (!PRODUCT.heads(&heading(row)), !PLACE.heads(&heading(row))));
    rows
}

/// In all but the last row, a blank repeats the label before it, as in a pivot table.
fn joined(grid: Grid, rows: &[usize], columns: &[usize]) -> Vec<String> {
    let mut parts = vec![String::new(); rows.len()];
    let name = |&column: &usize| {
        if rows.iter().all(|&row| grid.kind(row, column) == Kind::Blank) {
            return String::new();
        }
        for (level, &row) in rows.iter().enumerate() {
            if grid.kind(row, column) != Kind::Blank || level + 1 == rows.len() {
                parts[level] = grid.text(row, column);
            }
        }
        parts.iter().filter(|part| !part.is_empty()).cloned().collect::<Vec<_>>().join(" · ")
    };
    columns.iter().map(name).collect()
}

/// Gives every series a name, and no two the same one.
pub(super) fn make_distinct(series: &mut [Series]) {
    let mut taken = BTreeSet::new();
    let mut copies = BTreeMap::new();
    for (index, series) in series.iter_mut().enumerate() {
        let stem = if series.name.is_empty() { format!("Series {}", index + 1) } else { series.name.clone() };
        series.name.clone_from(&stem);
        while !taken.insert(series.name.clone()) {
            let copy = copies.entry(stem.clone()).and_modify(|copy| *copy += 1).or_insert(2);
            series.name = format!("{stem} ({copy})");
        }
    }
}
