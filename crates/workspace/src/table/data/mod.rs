//! A chain as a planner's tables, with an entry on each line and a field or a period in each column.

mod columns;
mod write;

use std::sync::Arc;

use lotplan_core::{Layout, Path, Periods, RowKind, Scenario};
use serde_json::Value;

use self::columns::Column;
pub use self::columns::DataTable;
use super::{Line, Table};
use crate::chain::owner_of;
use crate::entry::{Entry, same, usual_value};
use crate::{Cell, Locale, Selection};

/// The work is behind pointers, so that the page's first load, which has no such table, links none of it.
#[derive(Clone, Debug)]
pub(super) struct Columns {
    pub table: DataTable,
    all: Vec<Column>,
    /// Whether a cell only repeats the usual value, and whether it stands for periods that have none.
    pub looks: fn(&Table, Cell) -> (bool, bool),
    pub locate: fn(&Table, &Path) -> Option<Cell>,
    pub write: fn(&Self, &mut Scenario, &Path, &[Entry]),
    pub paste: fn(&Table, &mut Scenario, Selection, &str) -> Selection,
}

impl Table {
    /// One of a chain's tables.
    pub fn of_data(chain: Arc<Scenario>, locale: Locale, table: DataTable) -> Self {
        let periods = chain.periods();
        let all = table.columns(periods.count());
        let heading = |column: &Column| column.period.map_or(column.heading.to_owned(), |t| periods.label(t));
        let mut layout = Layout::default();
        layout.periods = Periods::labelled(all.iter().map(heading).collect());
        let line =
            |path: Path| Line::Entry { name: chain.title_of(&owner_of(&path)).unwrap_or_default(), path };
        let lines = table.lines(&chain).into_iter().map(line).collect();
        let columns = Columns { table, all, looks, locate, write: write::cells, paste: write::paste };
        let mut table = Self { data: Some(columns), ..Self::of(chain, None, locale, lines, layout) };
        table.lines.retain(|line| *line != Line::Add);
        table
    }
}

impl Columns {
    pub fn kind(&self, cell: Cell) -> Option<RowKind> {
        Some(self.all.get(cell.period()?)?.kind)
    }

    pub fn value(&self, chain: &Scenario, entry: &Path, column: usize) -> Value {
        let column = self.all[column];
        match (chain.get(&column.path_in(entry)), column.period) {
            (value, _) if column.kind == RowKind::Flag => value.is_some().into(),
            (Some(Value::Array(values)), Some(t)) => values.get(t).cloned().into(),
            (value, _) => value.and_then(usual_value).cloned().into(),
        }
    }

    /// A cost of making an item would let it be made, which a fill down a column must not do to a depot's.
    pub fn is_open(&self, chain: &Scenario, entry: &Path, cell: Cell) -> bool {
        let is_open = |column: &Column| {
            !column.field.starts_with("production.") || chain.get(&entry.key("production")).is_some()
        };
        cell.period().and_then(|column| self.all.get(column)).is_some_and(is_open)
    }
}

fn looks(table: &Table, cell: Cell) -> (bool, bool) {
    let looks = || {
        let column = *table.data.as_ref()?.all.get(cell.period()?)?;
        let series = table.scenario.get(&column.path_in(table.lines[cell.line].path()?))?;
        let usual = usual_value(series);
        Some(match (column.period, column.kind) {
            (Some(_), RowKind::Series(_)) => (same(usual?, &table.value(cell)?), false),
            _ => (false, column.period.is_none() && usual.is_none()),
        })
    };
    looks().unwrap_or_default()
}

fn locate(table: &Table, path: &Path) -> Option<Cell> {
    let holds = |line: &Line| line.path().is_some_and(|entry| path.starts_with(entry));
    let line = table.lines.iter().position(holds)?;
    let (entry, columns) = (table.lines[line].path()?, &table.data.as_ref()?.all);
    let own =
        |column: &Column| column.period.map_or(column.path_in(entry), |t| column.path_in(entry).index(t));
    // The last is the most particular: a period's cell, or a cost within the production.
    let is_its = |column: &Column| {
        path.starts_with(&own(column)) && (column.kind != RowKind::Flag || *path == own(column))
    };
    Some(Cell { line, column: columns.iter().rposition(is_its)? + 1 })
}
