//! Adds up lines, and tells a series that is the total of others.

use super::items::Items;
use crate::error::MAX_CELLS;
use crate::forecast::grid::Section;
use crate::words::{ALL, TOTAL};
use crate::{Error, Series};

/// A series for each item and each of `by_row`, with each row's value added at its place.
pub fn by_item(
    by_row: &[Series],
    items: &Items,
    places: &[usize],
    count: usize,
) -> Result<Vec<Series>, Error> {
    if items.names.len().saturating_mul(by_row.len()).saturating_mul(count) > MAX_CELLS {
        return Err(Error::TooManyCells);
    }
    let empty = |item: &String, series: &Series| {
        let name = match by_row.len() {
            _ if item.is_empty() => series.name.clone(),
            1 => item.clone(),
            _ => format!("{item} · {}", series.name),
        };
        Series { name, values: vec![0.0; count] }
    };
    let mut sums: Vec<Series> =
        items.names.iter().flat_map(|item| by_row.iter().map(|series| empty(item, series))).collect();
    for (row, (&item, &place)) in items.of_line.iter().zip(places).enumerate() {
        for (sums, series) in sums[item * by_row.len()..].iter_mut().zip(by_row) {
            add(sums, place, series.values[row])?;
        }
    }
    Ok(sums)
}

/// One series for each item, where each of `lines` is one item's.
pub fn of_namesakes(lines: &[Series], items: &Items) -> Result<Vec<Series>, Error> {
    let count = lines.first().map_or(0, |line| line.values.len());
    let mut sums = Vec::from_iter(items.names.iter().map(|name| Series::new(name, vec![0.0; count])));
    for (line, &item) in lines.iter().zip(&items.of_line) {
        line.values.iter().enumerate().try_for_each(|(place, &value)| add(&mut sums[item], place, value))?;
    }
    Ok(sums)
}

/// A series with each value added at its place among `count`.
pub fn moved(series: &Series, places: &[usize], count: usize) -> Result<Series, Error> {
    let mut sums = Series::new(&series.name, vec![0.0; count]);
    places.iter().zip(&series.values).try_for_each(|(&place, &value)| add(&mut sums, place, value))?;
    Ok(sums)
}

fn add(sums: &mut Series, place: usize, value: f64) -> Result<(), Error> {
    sums.values[place] = sum(sums.values[place], value);
    if sums.values[place].is_infinite() { Err(Error::SumTooLarge(sums.name.clone())) } else { Ok(()) }
}

/// Rounds to 15 digits as spreadsheets do, so that 0.1 + 0.2 is 0.3.
pub fn sum(so_far: f64, next: f64) -> f64 {
    if so_far == 0.0 { next } else { format!("{:.14e}", so_far + next).parse().unwrap_or(so_far + next) }
}

/// Whether a series is called a total, or nothing, and adds up. `since_total` are those between it and the last total.
pub fn is_total(series: &Series, since_total: &Section) -> bool {
    let is_sum = || series.values.iter().enumerate().all(|(t, &total)| since_total.adds_up(t, total));
    let may_be = TOTAL.is_in(&series.name)
        || ((series.name.is_empty() || ALL.is_in(&series.name)) && since_total.lines > 1);
    may_be && is_sum()
}
