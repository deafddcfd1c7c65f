//! The sheet for whatever a chain has that a planner's tables cannot hold.
//!
//! A row names its entry, so that the tables can be sorted and added to. Firm orders are fields of their entries here.
//!
//! ```text
//! Table     Entry          Field          Value  W1  W2
//! Scenario                 units.money    €
//! Items     Stool at Shop  backlog.unit   4
//! Lanes     Works → Shop   firm.Stool                90
//! ```

use std::collections::HashMap;

use lotplan_core::{Path, Role, Scenario};
use serde_json::Value;

use crate::inputs::{self, value};
use crate::sheet::{Cell, Sheet};
use crate::{DecimalMark, Direction, Error};

pub const NAME: &str = "Other inputs";
pub(super) const HEADINGS: [&str; 4] = ["Table", "Entry", "Field", "Value"];
const LISTS: [(&str, &str); 3] = [("Items", "items"), ("Resources", "resources"), ("Lanes", "lanes")];
const FIRM: &str = "firm";

/// Whether a workbook with these sheets is a chain's. A scenario's table stays one, whatever a user puts beside it.
pub fn is_own(sheets: &[String]) -> bool {
    let has = |name: &str| sheets.iter().any(|sheet| sheet == name);
    has(NAME) && has("Items") && !has("Inputs")
}

pub fn has_headings(sheet: &Sheet) -> bool {
    (0..).zip(HEADINGS).all(|(column, heading)| sheet.view(Direction::Down).cell(0, column).text() == heading)
}

/// The scenario itself and each of its entries: its table, what it is called there, and its path.
pub(super) fn entries(scenario: &Scenario) -> Vec<(&'static str, String, Path)> {
    let mut all = vec![("Scenario", String::new(), Path::default())];
    for (table, list) in LISTS {
        let mut seen = HashMap::new();
        for (index, entry) in scenario.as_value()[list].as_array().into_iter().flatten().enumerate() {
            let path = Path::of(list).index(index);
            // A lane's own name is itself one of these inputs.
            let ends =
                entry["from"].as_str().zip(entry["to"].as_str()).map(|(from, to)| format!("{from} → {to}"));
            let title = ends.or_else(|| scenario.title_of(&path)).unwrap_or_default();
            let count = seen.entry(title.clone()).and_modify(|count| *count += 1).or_insert(1);
            all.push((table, if *count > 1 { format!("{title} ({count})") } else { title }, path));
        }
    }
    all
}

fn sections() -> [(Path, Role); 2] {
    [("production", Role::Make), ("shipping", Role::Ship)]
        .map(|(key, role)| (Path::of("pins").key(key), role))
}

/// Each row of pins that a chain can have, and where it is kept in its entry.
fn firm_rows(scenario: &Scenario) -> Vec<(Path, Path)> {
    let lots = (0..scenario.plan_rows(Role::Make)).map(|index| {
        (Path::of("pins").key("production").index(index), Path::of("items").index(index).key(FIRM))
    });
    let shipments = scenario.layout_within(&|_| false).pin_rows.into_iter().filter_map(|row| {
        let [lane, sender, _] = &row.owners[..] else { return None };
        Some((row.path, lane.key(FIRM).key(scenario.get(sender)?["name"].as_str()?)))
    });
    lots.chain(shipments).collect()
}

/// The scenario with each row that has a pin moved into its entry.
#[cfg(feature = "xlsx")]
pub(super) fn with_pins_spread(scenario: &Scenario) -> Scenario {
    let mut spread = scenario.clone();
    spread.remove(&Path::of("pins"));
    let is_free = |pins: &Value| pins.as_array().is_none_or(|pins| pins.iter().all(Value::is_null));
    // An empty list for a section says that its rows are `null`, and one for a row that it is a list of them.
    for (section, _) in sections() {
        let rows = scenario.get(&section).and_then(Value::as_array);
        if rows.is_some_and(|rows| rows.contains(&Value::Null) || rows.iter().all(is_free)) {
            spread.set(&section, Value::Array(Vec::new()));
        }
    }
    for (row, own) in firm_rows(scenario) {
        let is_marked = row.split_last().is_some_and(|(section, _)| spread.get(&section).is_some());
        match scenario.get(&row) {
            Some(pins) if !is_free(pins) => spread.set(&own, pins.clone()),
            Some(Value::Array(_)) if is_marked => spread.set(&own, Value::Array(Vec::new())),
            _ => {}
        }
    }
    spread
}

fn gather_pins(scenario: &mut Scenario, notes: &mut Vec<String>) {
    let free = Value::from(vec![Value::Null; scenario.periods().count()]);
    for (section, role) in sections() {
        if scenario.get(&section).is_some() {
            scenario.set(&section, vec![Value::Null; scenario.plan_rows(role)].into());
        }
    }
    for (row, own) in firm_rows(scenario) {
        let (Some(pins), Some((section, _))) = (scenario.get(&own).cloned(), row.split_last()) else {
            continue;
        };
        if scenario.get(&section).is_none() {
            let role = if own.starts_with(&Path::of("items")) { Role::Make } else { Role::Ship };
            scenario.set(&section, vec![free.clone(); scenario.plan_rows(role)].into());
        }
        scenario.set(&row, if pins == Value::Array(Vec::new()) { free.clone() } else { pins });
        scenario.remove(&own);
    }
    for (_, title, lane) in entries(scenario) {
        let left = scenario.get(&lane.key(FIRM)).and_then(Value::as_object).into_iter().flatten();
        notes.extend(left.map(|(item, _)| {
            format!("Left out the firm orders of {item} on {title}, which does not carry it.")
        }));
        scenario.remove(&lane.key(FIRM));
    }
}

/// Whether a field's value is words, whatever it looks like.
pub(super) fn is_text(field: &str) -> bool {
    ["name", "notes", "site", "units.quantity", "units.money", "calendar.start", "calendar.step"]
        .contains(&field)
}

/// Where both give a value, the table's stands.
pub fn apply(sheet: &Sheet, mut scenario: Scenario, notes: &mut Vec<String>) -> Result<Scenario, Error> {
    let (view, first, mut labels) = (sheet.view(Direction::Down), HEADINGS.len(), None);
    let paths: HashMap<_, _> = entries(&scenario)
        .into_iter()
        .map(|(table, title, path)| ((table.to_owned(), title), path))
        .collect();
    for row in (1..view.height()).filter(|&row| super::finding::filled(view, row) > 0) {
        let [table, title, field] = [0, 1, 2].map(|column| value::read_text(view.cell(row, column)));
        let Some(entry) = paths.get(&(table.clone(), title.clone())) else {
            notes.push(format!("Did not use row {} of {NAME}: {table} has no \"{title}\".", row + 1));
            continue;
        };
        let keys = field.splitn(if field.starts_with(FIRM) { 2 } else { 4 }, '.');
        let path = keys.fold(entry.clone(), |path, key| path.key(key));
        let read = |column| value::read(view, (row, column), is_text(&field), DecimalMark::Point);
        let (for_all, own) =
            (read(first - 1)?, (first..view.width()).map(read).collect::<Result<Vec<_>, _>>()?);
        let given = match own.iter().all(Value::is_null) {
            true => for_all,
            false => own.into_iter().map(|own| if own.is_null() { for_all.clone() } else { own }).collect(),
        };
        let is_empty = |value: &Value| value.as_object().is_some_and(|fields| fields.is_empty());
        match scenario.get(&path) {
            _ if path == Path::of("periods") => labels = Some(given),
            // Without lanes the tables let every item be made.
            Some(known)
                if is_empty(known) && given.is_null() && *view.cell(row, first - 1) != Cell::Blank =>
            {
                scenario.remove(&path)
            }
            _ if given.is_null() => {}
            None => scenario.set(&path, given),
            Some(known) if is_empty(&given) || *known == given => {}
            Some(_) => notes.push(format!(
                "Did not use row {} of {NAME}: {table} gives {field} of \"{title}\" too.",
                row + 1
            )),
        }
    }
    let (count, path) = (scenario.periods().count(), Path::of("periods"));
    let is_unlabelled = scenario.get(&path) == Some(&inputs::unlabelled(&scenario, count).into());
    let is_numbered = scenario.get(&path) == Some(&inputs::unlabelled(&Scenario::default(), count).into());
    match labels {
        Some(labels) if is_unlabelled || is_numbered => scenario.set(&path, labels),
        Some(_) => notes.push(format!("Did not use the periods' labels in {NAME}: the demand has its own.")),
        None if is_unlabelled || is_numbered => scenario.remove(&path),
        None => {}
    }
    gather_pins(&mut scenario, notes);
    Ok(scenario)
}
