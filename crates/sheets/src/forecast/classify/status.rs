//! The order lines that are no longer demand.

use super::frame::Frame;
use crate::forecast::grid::{Grid, Kind};
use crate::words::{
    CANCELLATION, CANCELLED, CLOSED, NOT_YET, OTHER_STATUS, QUANTITY, STATUS, Words, YES, fold,
};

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

/// How a column says that a line is in some state.
#[derive(Clone, Copy)]
enum Sign {
    /// By a word under "Status".
    Word,
    /// By a yes under that word.
    Flag,
    /// By any date or reason.
    Entry,
}

fn rows_that_are(state: Words, grid: Grid, frame: &Frame) -> Vec<usize> {
    let sign = |column: usize| {
        let heading = frame.heading_of(grid, column);
        let is_status = STATUS.is_in_heading(&heading) || fold(&heading).ends_with("status");
        let signs = [
            (state.heads(&heading), Sign::Flag),
            (is_status && !OTHER_STATUS.is_in(&heading), Sign::Word),
            (
                state.0 == CANCELLED.0 && CANCELLATION.is_in(&heading) && !QUANTITY.is_in(&heading),
                Sign::Entry,
            ),
        ];
        signs.into_iter().find(|(applies, _)| *applies).map(|(_, sign)| (column, sign))
    };
    let mut rows = Vec::new();
    for (column, sign) in grid.columns().filter(|_| grid.is_down() && frame.axis.is_some()).filter_map(sign) {
        let (edge, mut is_so) =
            (grid.find(frame.body[0], |kind| kind != Kind::Blank).next().unwrap_or(0), false);
        for &row in &frame.body {
            let text = grid.text(row, column);
            is_so = match sign {
                // The further lines of an order repeat neither its number nor its status.
                _ if text.is_empty() => {
                    is_so && (grid.view.is_merged_upwards(row, column) || grid.kind(row, edge) == Kind::Blank)
                }
                Sign::Word => state.is_in(&text) && !NOT_YET.is_in(&text),
                Sign::Flag => YES.heads(&text),
                Sign::Entry => grid.kind(row, column).is_words() && !NOT_YET.is_in(&text),
            };
            rows.extend(is_so.then_some(row));
        }
    }
    rows.sort_unstable();
    rows.dedup();
    rows
}
