//! Lines of item, period and quantity: which column is the item, and which the quantity.

use std::collections::{BTreeMap, BTreeSet};

use super::columns::Columns;
use super::frame::Frame;
use super::grid::{Grid, Kind};
use crate::words::{self, PLACE, PRODUCT, QUANTITY, REMARK};

/// The column that says whose each line is, if the table is one of lines.
/// `repeats` is whether some period has more than one row.
pub(super) fn item_column(grid: Grid, frame: &Frame, columns: &Columns, repeats: bool) -> Option<usize> {
    let axis = frame.axis.filter(|_| grid.is_down())?;
    let heading = |column: usize| frame.heading_of(grid, column);
    let distinct = |column: usize| frame.distinct(grid, column);
    let may_be = |&column: &usize| {
        let is_dates = frame.count(grid, column, |kind| kind == Kind::Period) == frame.body.len()
            && words::is_period_heading(&heading(column));
        let is_other =
            is_dates || REMARK.heads(&heading(column)) || words::is_identifier_heading(&heading(column));
        let is_item =
            words::is_item_heading(&heading(column)) && (distinct(column) > 1 || columns.numbers.len() == 1);
        grid.kind(frame.body[0], column) != Kind::Blank && !is_other && (repeats || is_item)
    };
    let rank = |&column: &usize| {
        let (heading, count) = (heading(column), distinct(column));
        let is_known = words::is_item_heading(&heading);
        (
            !(is_known && count > 1),
            count == 1 || count == frame.body.len(),
            !PRODUCT.heads(&heading),
            !PLACE.heads(&heading),
        )
    };
    // Without words, the items are codes to the left of the periods.
    let code = || {
        columns.numbers.first().copied().filter(|&first| {
            repeats && first < axis && columns.numbers.len() > 1 && !QUANTITY.is_in(&heading(first))
        })
    };
    columns.words.iter().copied().filter(may_be).min_by_key(rank).or_else(code)
}

/// Those of `numbers` that are worth reading. In lines that is the quantity, and not the price beside it.
pub(super) fn quantities(
    grid: Grid,
    frame: &Frame,
    numbers: &[usize],
    item_column: Option<usize>,
) -> Vec<usize> {
    let others = || numbers.iter().copied().filter(|&column| Some(column) != item_column);
    let named: Vec<usize> =
        others().filter(|&column| QUANTITY.is_in(&frame.heading_of(grid, column))).collect();
    if item_column.is_none() || named.is_empty() { others().collect() } else { named }
}

/// Whose each row is. Without a column of items there is one, with no name.
pub(super) struct Items {
    /// In order of appearance.
    pub names: Vec<String>,
    /// An index into `names` for each row of the body.
    pub of_row: Vec<usize>,
}

impl Items {
    /// Names that differ only in case, accents or a final stop are one item.
    pub fn of(grid: Grid, frame: &Frame, column: Option<usize>, notes: &mut Vec<String>) -> Self {
        let unnamed = || vec![String::new(); frame.body.len()];
        let (mut names, mut of_row, mut known) = (Vec::new(), Vec::new(), BTreeMap::new());
        let mut respelt = BTreeSet::new();
        for name in column.map_or_else(unnamed, |column| grid.filled_down(&frame.body, column)) {
            let item = *known.entry(words::fold(name.trim_end_matches('.'))).or_insert(names.len());
            if item == names.len() {
                names.push(name);
            } else if names[item] != name && respelt.insert(name.clone()) {
                notes.push(format!("Took \"{name}\" to be \"{}\".", names[item]));
            }
            of_row.push(item);
        }
        Self { names, of_row }
    }
}
