//! Lines of item, period and quantity: which column is the item, and which the quantity.

use super::columns::Columns;
use super::frame::Frame;
use crate::forecast::grid::{Grid, Kind};
use crate::words::{self, BESIDE_ITEM, PLACE_RANK, QUANTITY, REMARK, RETURN, STATUS, VERSION};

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
        // A description that is new in every line is a remark.
        let says_little = count == 1 || count == frame.body.len();
        let is_known = rank == 0
            || (rank <= PLACE_RANK
                && count > 1
                && (!says_little || words::is_item_heading(&heading(column))));
        (!is_known, if is_known { rank } else { 0 }, says_little, rank)
    };
    // Without words, the items are codes to the left of the periods.
    let code = || {
        columns.numbers.first().copied().filter(|&first| {
            repeats && first < axis && columns.numbers.len() > 1 && !QUANTITY.is_in_heading(&heading(first))
        })
    };
    // Under no more than "No.", the codes beside a description tell more items apart than it does.
    let coded = |column: usize| {
        let is_code = |&before: &usize| {
            BESIDE_ITEM.heads(&heading(before))
                && (distinct(column) + 1..frame.body.len()).contains(&distinct(before))
        };
        column.checked_sub(1).filter(|_| REMARK.heads(&heading(column))).filter(is_code).unwrap_or(column)
    };
    columns.words.iter().copied().filter(may_be).min_by_key(rank).map(coded).or_else(code)
}

/// The column that tells apart numbers which must not be added up: a forecast and a stock, or sales and returns.
pub fn version_column(grid: Grid, frame: &Frame, columns: &Columns, items: &[usize]) -> Option<usize> {
    let is_positive_return = |row: usize, column: usize| {
        let is_negative = |&other: &usize| {
            grid.amount(row, other, crate::DecimalMark::Point) < 0.0 || grid.text(row, other).starts_with('-')
        };
        RETURN.heads(&grid.text(row, column)) && !columns.numbers.iter().any(is_negative)
    };
    let is_so = |&column: &usize| {
        let heading = frame.heading_of(grid, column);
        VERSION.is_in(&heading)
            || (words::fold(&heading).ends_with("type")
                && frame.body.iter().any(|&row| is_positive_return(row, column)))
    };
    let others = columns
        .words
        .iter()
        .copied()
        .filter(|column| grid.is_down() && !items.is_empty() && !items.contains(column));
    others.filter(is_so).find(|&column| frame.distinct(grid, column) > 1)
}

/// Those of `numbers` that are worth reading. In lines that is the quantity, and not the price beside it.
pub fn quantities(grid: Grid, frame: &Frame, numbers: &[usize], items: &[usize]) -> Vec<usize> {
    let others = || numbers.iter().copied().filter(|column| !items.contains(column));
    let named: Vec<usize> =
        others().filter(|&column| QUANTITY.is_in_heading(&frame.heading_of(grid, column))).collect();
    if items.is_empty() || named.is_empty() { others().collect() } else { named }
}
