//! Lines of item, period and quantity: which column is the item, and which the quantity.

use super::columns::Columns;
use super::frame::Frame;
use crate::forecast::grid::{Grid, Kind};
use crate::words::{self, PLACE_RANK, QUANTITY, REMARK, STATUS};

/// The column that says whose each line is, if the table is one of lines.
/// `repeats` is whether some period has more than one row.
pub fn item_column(grid: Grid, frame: &Frame, columns: &Columns, repeats: bool) -> Option<usize> {
    let axis = frame.axis.filter(|_| grid.is_down())?;
    let heading = |column: usize| frame.heading_of(grid, column);
    let distinct = |column: usize| frame.distinct(grid, column);
    let may_be = |&column: &usize| {
        let is_dates = frame.count(grid, column, |kind| kind == Kind::Period) == frame.body.len()
            && words::is_period_heading(&heading(column));
        let is_product = words::item_rank(&heading(column)) < PLACE_RANK;
        let is_remark =
            (REMARK.heads(&heading(column)) && !is_product) || STATUS.is_in_heading(&heading(column));
        let is_other = is_dates || is_remark || words::is_identifier_heading(&heading(column));
        let is_item =
            words::is_item_heading(&heading(column)) && (distinct(column) > 1 || columns.numbers.len() == 1);
        grid.kind(frame.body[0], column) != Kind::Blank && !is_other && (repeats || is_item)
    };
    let rank = |&column: &usize| {
        let (rank, count) = (words::item_rank(&heading(column)), distinct(column));
        // A description that is new in every line is a remark. One product at several places is planned by place.
        let says_little = count == 1 || count == frame.body.len();
        let is_known =
            rank <= PLACE_RANK && count > 1 && (!says_little || words::is_item_heading(&heading(column)));
        let is_only_product = rank == 0 && count == 1;
        (!is_known, !is_only_product, if is_known { rank } else { 0 }, says_little, rank)
    };
    // Without words, the items are codes to the left of the periods.
    let code = || {
        columns.numbers.first().copied().filter(|&first| {
            repeats && first < axis && columns.numbers.len() > 1 && !QUANTITY.is_in_heading(&heading(first))
        })
    };
    columns.words.iter().copied().filter(may_be).min_by_key(rank).or_else(code)
}

/// Those of `numbers` that are worth reading. In lines that is the quantity, and not the price beside it.
pub fn quantities(grid: Grid, frame: &Frame, numbers: &[usize], items: &[usize]) -> Vec<usize> {
    let others = || numbers.iter().copied().filter(|column| !items.contains(column));
    let named: Vec<usize> =
        others().filter(|&column| QUANTITY.is_in_heading(&frame.heading_of(grid, column))).collect();
    if items.is_empty() || named.is_empty() { others().collect() } else { named }
}
