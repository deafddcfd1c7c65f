//! What typing and pasting do to a planner's tables.

use lotplan_core::{Path, RowKind, Scenario};
use serde_json::{Value, json};

use super::{Columns, DataTable};
use crate::chain::{add_item, add_resource, keeping_pins, rename};
use crate::entry::{Entry, Origin, by_period, series, usual_value};
use crate::table::clipboard::unguarded;
use crate::{Cell, Selection, Table};

/// Fields without which an entry means nothing. Blank, they stay to be marked.
const NEEDED: [&str; 6] = ["name", "from", "to", "item", "resource", "quantity"];

pub(super) fn cells(columns: &Columns, chain: &mut Scenario, entry: &Path, entries: &[Entry]) {
    let (mut periods, mut by_periods) = (Vec::new(), None);
    for (column, value) in
        entries.iter().filter_map(|(column, value)| Some((*columns.all.get(column.checked_sub(1)?)?, value)))
    {
        let path = column.path_in(entry);
        if let Some(t) = column.period {
            by_periods = Some((path, column.kind));
            periods.push((t + 1, value.clone()));
        } else if column.kind == RowKind::Name {
            write_name(chain, entry, column.field, value.as_str().unwrap_or_default().trim());
        } else if !column.field.starts_with("production.") || chain.get(&entry.key("production")).is_some() {
            write_field(chain, &path, column.kind, value.clone(), NEEDED.contains(&column.field));
        }
    }
    let Some((path, kind)) = by_periods else { return };
    let (horizon, old) = (chain.periods().count(), chain.get(&path).cloned());
    match old {
        None if periods.iter().all(|(_, value)| value.is_null()) => {}
        // No number can stand for the other periods' having no limit, so those are left to be filled in.
        _ if kind != RowKind::Demand => {
            chain.set(&path, series(&old.unwrap_or("".into()), horizon, &periods, None))
        }
        _ => chain.set(&path, by_period(&old.unwrap_or(0.into()), horizon, &periods, &0.into()).into()),
    }
}

fn write_name(chain: &mut Scenario, entry: &Path, field: &str, name: &str) {
    let path = entry.key(field);
    match field {
        _ if chain.get(&path).and_then(Value::as_str).unwrap_or_default() == name => {}
        "name" => rename(chain, entry, name),
        "site" if name.is_empty() => keeping_pins(chain, &[], |chain| chain.remove(&path)),
        _ => keeping_pins(chain, &[], |chain| chain.set(&path, name.into())),
    }
}

fn write_field(chain: &mut Scenario, path: &Path, kind: RowKind, value: Value, is_needed: bool) {
    match (chain.get(path), value) {
        (None, Value::Bool(true)) => chain.set(path, json!({})),
        (Some(_), Value::Bool(true)) => {}
        (_, Value::Null) if is_needed => chain.set(path, "".into()),
        // Such a cell is blank, and is copied as one.
        (Some(old), Value::Null) if kind != RowKind::Flag && usual_value(old).is_none() => {}
        (_, Value::Null | Value::Bool(false)) => remove_field(chain, path),
        (Some(old @ Value::Array(values)), value) => {
            chain.set(path, series(old, values.len(), &[], Some(value)))
        }
        (_, value) => chain.set(path, value),
    }
}

/// A cost goes with its last part, since overtime with no cost would be free. Production with none is meant to be.
fn remove_field(chain: &mut Scenario, path: &Path) {
    chain.remove(path);
    let parent = path.split_last().map(|(parent, _)| parent).filter(|parent| parent.steps().len() > 2);
    if let Some(parent) = parent
        .filter(|parent| chain.get(parent) == Some(&json!({})) && !parent.to_string().ends_with("production"))
    {
        remove_field(chain, &parent);
    }
}

/// One value fills the selection. Lines past the last become new items or resources.
pub(super) fn paste(table: &Table, chain: &mut Scenario, selection: Selection, text: &str) -> Selection {
    let (corner, block) = (corner_of(selection), block_of(text));
    let origin = Origin::Pasted(table.decimal_mark_of(&block, corner.line));
    if let [only] = block.concat().as_slice() {
        if !table.scale_as_told(chain, selection, only) {
            table.write_each(chain, selection, |cell| Some(table.read_text(cell, only, origin)));
        }
        return selection;
    }
    let (Some(which), None) = (table.data_table(), table.misfit(selection, text)) else { return selection };
    for _ in table.last_input().line + 1..corner.line + block.len() {
        if which == DataTable::Items { add_item(chain) } else { add_resource(chain) }
    }
    let (grown, mut reach) = (Table::of_data(chain.clone().into(), table.locale, which), corner);
    for (line, fields) in (corner.line..).zip(&block) {
        let read = |(column, field): (usize, &String)| {
            (column, grown.read_text(Cell { line, column }, field, origin))
        };
        grown.write(chain, line, &Vec::from_iter((corner.column..).zip(fields).map(read)));
        reach = Cell { line, column: reach.column.max(corner.column + fields.len() - 1) };
    }
    Selection { cursor: corner, reach }
}

fn corner_of(selection: Selection) -> Cell {
    Cell { line: (*selection.lines().start()).max(1), column: (*selection.columns().start()).max(1) }
}

fn block_of(text: &str) -> Vec<Vec<String>> {
    text.lines().map(|line| line.split('\t').map(unguarded).collect()).collect()
}

impl Table {
    /// Why pasted text does not fit one of a planner's tables, if it does not. Nothing is then pasted.
    pub fn misfit(&self, selection: Selection, text: &str) -> Option<String> {
        let (can_grow, corner) =
            (matches!(self.data_table()?, DataTable::Items | DataTable::Resources), corner_of(selection));
        let width = text.lines().map(|line| line.split('\t').count()).max()?;
        let (count, room, noun) = match (self.last_input().line + 1).saturating_sub(corner.line) {
            room if !can_grow && text.lines().count() > room => (text.lines().count(), room, "line"),
            _ => (width, (self.periods.count() + 1).saturating_sub(corner.column), "column"),
        };
        (count > room).then(|| {
            format!(
                "Nothing was pasted: it has {}, and there is room for {room}.",
                self.locale.counted(count, noun)
            )
        })
    }
}
