//! What became of each row and column of a block, and so of each cell. The notes and the picture both come from it.

use super::grid::{Grid, Kind};
use super::picture::Fate;
use crate::Direction;
use crate::sheet::column_letters;
use crate::words::TOTAL;

/// Beyond this many notes on rows, or on columns, the rest are only counted.
const MOST_NOTES: usize = 20;

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Periods,
    Names,
    /// A period's row, or a series' column.
    Numbers,
    Total,
    Closed,
    /// Of a table that could not be read with the rest.
    Unread,
    Unused,
}

pub struct Ledger<'a> {
    grid: Grid<'a>,
    /// As the sheet has them.
    rows: Vec<Role>,
    columns: Vec<Role>,
}

impl Role {
    fn is_read(self) -> bool {
        matches!(self, Self::Periods | Self::Names | Self::Numbers)
    }
}

impl<'a> Ledger<'a> {
    pub fn new(grid: Grid<'a>) -> Self {
        let (height, width) = grid.view.turn(grid.rows().end, grid.columns().end);
        Self { grid, rows: vec![Role::Unused; height], columns: vec![Role::Unused; width] }
    }

    /// These two are in the grid's terms.
    pub fn set_rows(&mut self, rows: impl IntoIterator<Item = usize>, role: Role) {
        let roles = self.grid.view.turn(&mut self.rows, &mut self.columns).0;
        rows.into_iter().for_each(|row| roles[row] = role);
    }

    pub fn set_columns(&mut self, columns: impl IntoIterator<Item = usize>, role: Role) {
        let roles = self.grid.view.turn(&mut self.rows, &mut self.columns).1;
        columns.into_iter().for_each(|column| roles[column] = role);
    }

    /// In the sheet's direction.
    pub fn set_title(&mut self, row: usize) {
        if self.rows[row] == Role::Unused {
            self.rows[row] = Role::Names;
        }
    }

    pub fn leave_unread(&mut self) {
        self.rows.fill(Role::Unread);
        self.columns.fill(Role::Unread);
    }

    /// The roles of a cell of the sheet's row and column, if the block has that cell.
    pub fn roles_at(&self, row: usize, column: usize) -> Option<(Role, Role)> {
        let (row, column) = self.grid.view.turned(Direction::Down).in_view(row, column)?;
        Some((self.rows[row], self.columns[column]))
    }

    pub fn fate(&self, row: usize, column: usize) -> Option<Fate> {
        let roles = self.roles_at(row, column)?;
        let (row, column) = self.grid.view.turned(Direction::Down).in_view(row, column)?;
        Some(match roles {
            (of_row, _) if !of_row.is_read() => Fate::LeftOut(self.why_not_row(row).to_owned()),
            (_, of_column) if !of_column.is_read() => Fate::LeftOut(self.why_not_column(column).to_owned()),
            (Role::Numbers, Role::Numbers) => Fate::Used,
            (Role::Names, _) | (_, Role::Names) => Fate::Name,
            _ => Fate::Period,
        })
    }

    fn why_not_row(&self, row: usize) -> &'static str {
        let is_above = || !self.rows[..row].iter().any(|role| role.is_read());
        let otherwise = if self.grid.is_down() { "it is not a period" } else { "it is not a series" };
        let upright = self.grid.turned(Direction::Down);
        why_not(self.rows[row], upright, row, upright.columns())
            .unwrap_or_else(|| if is_above() { "it is above the table" } else { otherwise })
    }

    fn why_not_column(&self, column: usize) -> &'static str {
        let otherwise = if self.grid.is_down() { "it is not a series" } else { "it is not a period" };
        why_not(self.columns[column], self.grid.turned(Direction::Across), column, self.read_rows())
            .unwrap_or(otherwise)
    }

    fn read_rows(&self) -> impl Iterator<Item = usize> {
        (0..self.rows.len()).filter(|&row| self.rows[row].is_read())
    }
}

/// A line's reason, if it has one of its own.
fn why_not(role: Role, grid: Grid, line: usize, cells: impl Iterator<Item = usize>) -> Option<&'static str> {
    let is_total = || {
        start_of(grid, line, cells).is_some_and(|start| TOTAL.is_in(&start))
            && grid.has(line, Kind::is_figure)
    };
    match role {
        Role::Closed => Some("it is closed or cancelled"),
        Role::Unread => Some("its table could not be read with the first"),
        _ => (role == Role::Total || is_total()).then_some("it is a total"),
    }
}

/// The first of these cells of a line that is not blank.
fn start_of(grid: Grid, line: usize, mut cells: impl Iterator<Item = usize>) -> Option<String> {
    cells.find(|&cell| grid.kind(line, cell) != Kind::Blank).map(|cell| grid.view.cell(line, cell).excerpt())
}

/// One for each row and column that was not read. Closed lines and whole tables have theirs already.
pub fn notes(ledgers: &[Ledger]) -> Vec<String> {
    let (mut rows, mut columns, mut empty) = (Shortened::default(), Shortened::default(), 0);
    let unused = |roles: &[Role]| {
        Vec::from_iter((0..roles.len()).filter(|&line| matches!(roles[line], Role::Unused | Role::Total)))
    };
    for ledger in ledgers {
        let (by_row, by_column) =
            (ledger.grid.turned(Direction::Down), ledger.grid.turned(Direction::Across));
        let (top, left) = by_row.view.in_sheet(0, 0);
        for row in unused(&ledger.rows) {
            match start_of(by_row, row, by_row.columns()) {
                Some(start) => rows.add(|| {
                    format!("Left out row {} (\"{start}\"): {}.", top + row + 1, ledger.why_not_row(row))
                }),
                None => empty += usize::from(ledgers.len() == 1),
            }
        }
        for column in unused(&ledger.columns) {
            if let Some(start) = start_of(by_column, column, ledger.read_rows()) {
                let letters = column_letters(left + column);
                columns.add(|| {
                    format!("Left out column {letters} (\"{start}\"): {}.", ledger.why_not_column(column))
                });
            }
        }
    }
    let empty =
        (empty > 0).then(|| format!("Left out {empty} empty {}.", if empty == 1 { "row" } else { "rows" }));
    rows.finish("rows").into_iter().chain(columns.finish("columns")).chain(empty).collect()
}

#[derive(Default)]
struct Shortened {
    notes: Vec<String>,
    count: usize,
}

impl Shortened {
    fn add(&mut self, note: impl FnOnce() -> String) {
        self.notes.extend((self.count <= MOST_NOTES).then(note));
        self.count += 1;
    }

    fn finish(mut self, noun: &str) -> Vec<String> {
        if self.count > self.notes.len() {
            self.notes[MOST_NOTES] = format!("Left out {} more {noun}.", self.count - MOST_NOTES);
        }
        self.notes
    }
}
