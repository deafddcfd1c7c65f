//! The order lines that are no longer demand.

use super::frame::Frame;
use crate::forecast::grid::{Grid, Kind};
use crate::words::{CANCELLED, CLOSED, NOT_YET, STATUS, Words, YES};

#[derive(Default)]
pub struct Closed {
    /// Rows, rising.
    pub rows: Vec<usize>,
    /// Whether no line is open. The closed ones are then what was sold, and only the cancelled are in `rows`.
    pub is_history: bool,
}

impl Closed {
    pub fn of(grid: Grid, frame: &Frame) -> Self {
        let closed = rows_that_are(CLOSED, grid, frame);
        let mut rows = rows_that_are(CANCELLED, grid, frame);
        let cancelled = rows.clone();
        rows.extend(closed);
        rows.sort_unstable();
        rows.dedup();
        match rows.len() == frame.body.len() {
            true if cancelled.len() < rows.len() => Self { rows: cancelled, is_history: true },
            true => Self { rows: Vec::new(), is_history: true },
            false => Self { rows, is_history: false },
        }
    }
}

/// Those that say so under "Status", or say yes under such a word.
fn rows_that_are(state: Words, grid: Grid, frame: &Frame) -> Vec<usize> {
    let columns = grid.columns().filter(|_| grid.is_down() && frame.axis.is_some());
    let heading = |column| frame.heading_of(grid, column);
    let columns = Vec::from_iter(columns.filter_map(|column| {
        let is_flag = state.heads(&heading(column));
        (is_flag || STATUS.is_in_heading(&heading(column))).then_some((column, is_flag))
    }));
    let says_so = |row: usize, (column, is_flag): (usize, bool)| {
        let text = grid.text(row, column);
        grid.kind(row, column) != Kind::Number
            && if is_flag { YES.heads(&text) } else { state.is_in(&text) && !NOT_YET.is_in(&text) }
    };
    frame.body.iter().copied().filter(|&row| columns.iter().any(|&column| says_so(row, column))).collect()
}
