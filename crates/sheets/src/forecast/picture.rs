//! The top left of a sheet as it was read, for a preview.

use serde::{Deserialize, Serialize};

use super::ledger::{Ledger, Role};
use crate::Direction;
use crate::sheet::{Cell, Sheet, column_letters};

const MOST_ROWS: usize = 100;
const MOST_COLUMNS: usize = 40;

/// The first 100 rows and 40 columns of the sheet that was read.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Picture {
    /// Each column's letters, and its role if that is one that [`Choices`](crate::Choices) can give.
    pub columns: Vec<(String, Option<ColumnRole>)>,
    /// Each cell's text, cut short, and what became of it.
    pub rows: Vec<Vec<(String, Fate)>>,
    /// The rows and columns of the whole sheet.
    pub size: (usize, usize),
}

/// What a column is read as.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum ColumnRole {
    /// It names items.
    Item,
    /// It names periods.
    Period,
    /// It holds numbers that are read.
    Quantity,
}

/// What became of a cell.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Fate {
    /// It is empty, or the sheet was refused.
    None,
    /// Its number is in a series.
    Used,
    /// It names a period.
    Period,
    /// It names a series.
    Name,
    /// With the reason, as a clause: "it is a total".
    LeftOut(String),
}

impl Picture {
    pub(super) fn of(sheet: &Sheet, ledgers: &[Ledger], ignored: &[usize]) -> Self {
        let view = sheet.view(Direction::Down);
        let (rows, columns) = (0..view.height().min(MOST_ROWS), 0..view.width().min(MOST_COLUMNS));
        let fate =
            |row: usize, column: usize| match ledgers.iter().find_map(|ledger| ledger.fate(row, column)) {
                _ if *view.cell(row, column) == Cell::Blank || ledgers.is_empty() => Fate::None,
                _ if ignored.contains(&column) => Fate::LeftOut("you left its column out".to_owned()),
                fate => fate.unwrap_or_else(|| Fate::LeftOut("it is in no table".to_owned())),
            };
        let role = |column: usize| match ledgers.iter().find_map(|ledger| ledger.roles_at(0, column))?.1 {
            Role::Names => Some(ColumnRole::Item),
            Role::Periods => Some(ColumnRole::Period),
            role => (role == Role::Numbers).then_some(ColumnRole::Quantity),
        };
        let cells = |row| {
            columns.clone().map(|column| (view.cell(row, column).excerpt(), fate(row, column))).collect()
        };
        Self {
            columns: columns.clone().map(|column| (column_letters(column), role(column))).collect(),
            rows: rows.map(cells).collect(),
            size: (view.height(), view.width()),
        }
    }
}
