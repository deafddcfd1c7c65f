//! Which cells are selected.

use std::ops::RangeInclusive;

/// A cell of a [`Table`](crate::Table).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Cell {
    /// Counted from 0, which is the line of period labels.
    pub line: usize,
    /// Column 0 stands for all periods; period `t` is column `t + 1`.
    pub column: usize,
}

/// A rectangle of cells, with the cursor in one corner.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Selection {
    /// The cell that typing goes to.
    pub cursor: Cell,
    /// The opposite corner.
    pub reach: Cell,
}

impl Cell {
    /// The period, counted from 0, unless this is the column for all of them.
    pub fn period(self) -> Option<usize> {
        self.column.checked_sub(1)
    }
}

impl Selection {
    /// One cell.
    pub fn at(cell: Cell) -> Self {
        Self { cursor: cell, reach: cell }
    }

    /// The lines, top to bottom.
    pub fn lines(self) -> RangeInclusive<usize> {
        self.cursor.line.min(self.reach.line)..=self.cursor.line.max(self.reach.line)
    }

    /// The columns, left to right.
    pub fn columns(self) -> RangeInclusive<usize> {
        self.cursor.column.min(self.reach.column)..=self.cursor.column.max(self.reach.column)
    }

    /// Whether the cell is in the rectangle.
    pub fn contains(self, cell: Cell) -> bool {
        self.lines().contains(&cell.line) && self.columns().contains(&cell.column)
    }

    /// Whether more than one cell is selected.
    pub fn is_range(self) -> bool {
        self.cursor != self.reach
    }
}
