//! Names the series: by their headings, or where periods run across, by the labels beside them.

use std::collections::{BTreeMap, BTreeSet};

use crate::Series;
use crate::forecast::classify::frame::Frame;
use crate::forecast::grid::{Grid, Kind};
use crate::words::{self, QUANTITY};

/// A name for each of `columns`, which may be empty, and the rows that the names come from: `chosen`, if any are.
pub fn of(grid: Grid, frame: &Frame, columns: &[usize], chosen: &[usize]) -> (Vec<String>, Vec<usize>) {
    let candidates =
        if grid.is_down() { Vec::from_iter(frame.heading) } else { label_rows(grid, frame, columns) };
    let mut rows = Vec::new();
    let mut names = vec![String::new(); columns.len()];
    // "Region" and "Item" together name a series if neither does alone.
    if !chosen.is_empty() {
        (names, rows) = (joined(grid, chosen, columns), chosen.to_vec());
        // In a pivot table an item is named only in its first row.
        let is_labelled =
            |index: usize| candidates.iter().any(|&row| grid.kind(row, columns[index]) != Kind::Blank);
        for index in (1..names.len()).filter(|&index| is_labelled(index)) {
            if names[index].is_empty() {
                names[index] = names[index - 1].clone();
            }
        }
    }
    for row in candidates.iter().take(if chosen.is_empty() { 4 } else { 0 }) {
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
    let has_code = rows.iter().any(|&row| words::item_rank(&heading(row)) <= 1);
    rows.sort_by_cached_key(|&row| {
        // A description names what has no code, and adds nothing to one.
        let rank = words::item_rank(&heading(row));
        (rank > 1, words::REMARK.heads(&heading(row)) && has_code, rank)
    });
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

/// The names in some columns, for each row of the body.
pub fn of_lines(grid: Grid, frame: &Frame, columns: &[usize]) -> Vec<String> {
    let join = |names: Vec<String>, parts: Vec<String>| {
        names.iter().zip(parts).map(|(name, part)| format!("{name} · {part}")).collect()
    };
    let description = grid
        .columns()
        .find(|&column| words::item_rank(&frame.heading_of(grid, column)) == words::DESCRIPTION_RANK);
    let part = |&column: &usize| {
        let (mut names, is_code) =
            (grid.filled_down(&frame.body, column), words::item_rank(&frame.heading_of(grid, column)) == 0);
        // A line with no code and a description of its own, such as freight, is not the item's above it.
        for (index, pair) in frame
            .body
            .windows(2)
            .enumerate()
            .filter(|(_, pair)| is_code && grid.kind(pair[1], column) == Kind::Blank)
        {
            let own = description.map(|other| [pair[0], pair[1]].map(|row| grid.text(row, other)));
            names[index + 1] = own
                .filter(|[above, own]| above != own && !own.is_empty())
                .map_or(names[index].clone(), |[_, own]| own);
        }
        names
    };
    let parts = columns.iter().map(part);
    parts.reduce(join).unwrap_or_else(|| vec![String::new(); frame.body.len()])
}

/// What a block is called, with its row in the sheet's direction: the corner of its heading, or else a title above.
pub fn title(grid: Grid, frame: &Frame) -> Option<(String, usize)> {
    let (axis, first, upright) = (frame.axis?, frame.body[0], grid.turned(crate::Direction::Down));
    let (top, corner) = if grid.is_down() { (frame.heading, axis..axis + 1) } else { (Some(axis), 0..first) };
    let is_generic = |text: &str| {
        words::is_period_heading(text) || words::is_item_heading(text) || words::REMARK.heads(text)
    };
    let in_row = |row: usize, columns: std::ops::Range<usize>| {
        let texts = columns.map(|column| upright.text(row, column)).filter(|text| !text.is_empty());
        let mut own = texts.map(|text| {
            text.split_once(':')
                .filter(|(label, _)| is_generic(label))
                .map_or(text.clone(), |(_, rest)| rest.trim().to_owned())
        });
        Some((own.find(|text| !text.is_empty() && !is_generic(text))?, row))
    };
    let above = (0..top.unwrap_or(first))
        .rev()
        .take_while(|&row| row + 1 == top.unwrap_or(first) || upright.filled(row) > 0);
    let titles = above.filter(|&row| upright.filled(row) > 0).collect::<Vec<_>>();
    let named = titles.iter().find(|&&row| {
        upright.says(row, |text| words::is_item_heading(text.split(':').next().unwrap_or(text)))
    });
    let nearest = || {
        named
            .into_iter()
            .chain(titles.iter().filter(|&&row| !upright.has(row, Kind::is_figure)))
            .chain(&titles)
            .find_map(|&row| in_row(row, upright.columns()))
    };
    let group = (top.map_or(first, |top| top + 1)..first)
        .filter(|_| grid.is_down())
        .find(|&row| grid.filled(row) == 1);
    if let Some(title) = group.and_then(|row| in_row(row, 0..axis)) {
        return Some(title);
    }
    top.and_then(|top| in_row(top, corner))
        .filter(|(corner, _)| titles.is_empty() || !QUANTITY.heads(corner))
        .or_else(nearest)
}

/// Gives every series a name, and no two the same one.
pub fn make_distinct(series: &mut [Series]) {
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
