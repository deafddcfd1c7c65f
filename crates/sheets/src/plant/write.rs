//! A chain as a planner's tables. A cell that cannot hold its input is left blank, and [`others`] has it.

use lotplan_core::{Path, Scenario};
use serde_json::Value;

use super::files::Files;
use super::{chain_in, others};
use crate::Error;
use crate::inputs::{Target, value};
use crate::sheet::{Cell, Sheet};

/// Each heading with its field, as a JSON pointer.
type Columns = &'static [(&'static str, &'static str)];

const ITEMS: Columns = &[
    ("Set-up cost", "/production/fixed"),
    ("Unit cost", "/production/unit"),
    ("Holding cost", "/holding/unit"),
    ("On hand", "/opening_stock"),
    ("Safety stock", "/safety_stock"),
    ("Minimum lot", "/min_lot"),
    ("Multiple", "/lot_multiple"),
    ("Lead time", "/lead_time"),
];
const COMPONENTS: Columns = &[("Component", "/item"), ("Quantity", "/quantity")];
const USES: Columns = &[("Resource", "/resource"), ("Time per unit", "/unit"), ("Set-up time", "/setup")];
const RESOURCES: Columns = &[
    ("Resource", "/name"),
    ("Capacity", "/capacity"),
    ("Overtime cost", "/overtime/unit"),
    ("Overtime limit", "/overtime_limit"),
];
const LANES: Columns = &[
    ("From", "/from"),
    ("To", "/to"),
    ("Cost per shipment", "/shipping/fixed"),
    ("Cost per unit", "/shipping/unit"),
    ("Truck size", "/shipping/batch/size"),
    ("Cost per truck", "/shipping/batch/each"),
    ("Capacity", "/capacity"),
    ("Lead time", "/lead_time"),
];

/// The tables, with these headings for the periods. Each has a column for sites if `has_sites`.
pub fn tables(
    chain: &Value,
    labels: &[String],
    has_sites: bool,
) -> Result<Vec<(&'static str, Sheet)>, Error> {
    let named = |item: &Value| {
        Vec::from_iter(["name", "site"][..=usize::from(has_sites)].iter().map(|key| cell(&item[key])))
    };
    let headings = |first: &[&str], columns: Columns, has_periods: bool| {
        let site = first.first().filter(|_| has_sites).map(|_| &"Site");
        let words = first
            .iter()
            .take(1)
            .chain(site)
            .chain(first.iter().skip(1))
            .chain(columns.iter().map(|(heading, _)| heading));
        let periods = labels.iter().map(String::as_str).filter(|_| has_periods);
        words.copied().chain(periods).map(|text| Cell::Text(text.to_owned())).collect()
    };
    let items = || list(&chain["items"]).iter();
    let lines = |field: &str, columns| {
        let lines = items().flat_map(|item| list(&item[field]).iter().map(move |line| (item, line)));
        Vec::from_iter(lines.map(|(item, line)| [named(item), cells(line, columns)].concat()))
    };
    let by_period = |series: &Value| Vec::from_iter(list(series).iter().map(cell));
    let demand = items()
        .filter(|item| item["demand"].is_array())
        .map(|item| [named(item), by_period(&item["demand"])].concat());
    let orders = items().flat_map(|item| {
        let due =
            list(&item["receipts"]).iter().zip(labels).filter(|(quantity, _)| quantity.as_f64() > Some(0.0));
        due.map(move |(quantity, label)| {
            [named(item), vec![Cell::Text(label.clone()), cell(quantity)]].concat()
        })
    });
    let resources = list(&chain["resources"]);
    let has_shifts = resources.iter().any(|resource| resource["capacity"].is_array());
    let resources =
        resources.iter().map(|entry| [cells(entry, RESOURCES), by_period(&entry["capacity"])].concat());
    let tables: [(_, Vec<Cell>, Vec<Vec<Cell>>); 7] = [
        (
            "Items",
            headings(&["Item"], ITEMS, false),
            items().map(|item| [named(item), cells(item, ITEMS)].concat()).collect(),
        ),
        ("Demand", headings(&["Item"], &[], true), demand.collect()),
        ("Bill of materials", headings(&["Parent"], COMPONENTS, false), lines("components", COMPONENTS)),
        ("Routing", headings(&["Item"], USES, false), lines("uses", USES)),
        ("Resources", headings(&[], RESOURCES, has_shifts), resources.collect()),
        (
            "Lanes",
            headings(&[], LANES, false),
            list(&chain["lanes"]).iter().map(|lane| cells(lane, LANES)).collect(),
        ),
        ("Open orders", headings(&["Item", "Due date", "Quantity"], &[], false), orders.collect()),
    ];
    tables
        .into_iter()
        .map(|(name, headings, rows)| Ok((name, Sheet::of([headings].into_iter().chain(rows))?)))
        .collect()
}

/// The tables, and a sheet of whatever reading them alone would not give back.
pub fn sheets(scenario: &Scenario, labels: &[String]) -> Result<Vec<(&'static str, Sheet)>, Error> {
    let has_sites = list(&scenario.as_value()["items"]).iter().any(|item| item["site"].is_string());
    let mut sheets = tables(scenario.as_value(), labels, has_sites)?;
    let headings = others::HEADINGS.into_iter().chain(labels.iter().map(String::as_str));
    let mut rows = vec![Vec::from_iter(headings.map(|text| Cell::Text(text.to_owned())))];
    let files = Files::of(sheets.iter().cloned().chain([(others::NAME, Sheet::of(rows.clone())?)]));
    let (read, whole) =
        (chain_in(&files, &files.find_demand()?)?.scenario, others::with_pins_spread(scenario));
    for (table, title, path) in others::entries(&whole) {
        let mut lacking = Vec::new();
        let [known, wanted] = [&read, &whole].map(|scenario| scenario.get(&path).unwrap_or(&Value::Null));
        find_lacking(known, wanted, "", &mut lacking);
        let is_entries = |field: &str, value: &Value| {
            path == Path::default()
                && ["items", "resources", "lanes"].contains(&field)
                && !list(value).is_empty()
        };
        for (field, given) in lacking.into_iter().filter(|(field, given)| !is_entries(field, given)) {
            let is_series =
                list(given).len() == labels.len() && list(given).iter().all(|own| !own.is_object());
            let write = |own: &Value| value::write(own, others::is_text(&field), Target::Xlsx);
            let values = match is_series {
                true => [Cell::Blank]
                    .into_iter()
                    .chain(list(given).iter().map(|own| if own.is_null() { Cell::Blank } else { write(own) }))
                    .collect(),
                false => vec![write(given)],
            };
            rows.push(
                [[table, &title, &field].map(|text| Cell::Text(text.to_owned())).into(), values].concat(),
            );
        }
    }
    sheets.push((others::NAME, Sheet::of(rows)?));
    Ok(sheets)
}

/// Whether two values differ in nothing but the order of fields, and the spelling of numbers.
pub fn is_equal(one: &Value, other: &Value) -> bool {
    match (one, other) {
        (Value::Object(one), Value::Object(other)) => {
            one.len() == other.len()
                && one.iter().all(|(key, one)| other.get(key).is_some_and(|other| is_equal(one, other)))
        }
        (Value::Array(one), Value::Array(other)) => {
            one.len() == other.len() && one.iter().zip(other).all(|(one, other)| is_equal(one, other))
        }
        _ => one.as_f64().map_or(one == other, |number| Some(number) == other.as_f64()),
    }
}

/// Lists the fields in which `known` differs, each with what is `wanted` there.
fn find_lacking<'a>(known: &Value, wanted: &'a Value, field: &str, lacking: &mut Vec<(String, &'a Value)>) {
    match wanted.as_object().filter(|fields| !fields.is_empty()) {
        _ if is_equal(known, wanted) => {}
        Some(fields) => {
            let spare = known
                .as_object()
                .into_iter()
                .flat_map(|known| known.keys())
                .filter(|key| !fields.contains_key(*key));
            for key in fields.keys().chain(spare) {
                let inner = if field.is_empty() { key.clone() } else { format!("{field}.{key}") };
                find_lacking(&known[key], &wanted[key], &inner, lacking);
            }
        }
        None => lacking.push((field.to_owned(), wanted)),
    }
}

fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

fn cells(entry: &Value, columns: Columns) -> Vec<Cell> {
    let at = |pointer: &str| entry.pointer(pointer).unwrap_or(&Value::Null);
    // The reader passes over the first of each pair without the second.
    let pairs = [("/shipping/batch/size", "/shipping/batch/each"), ("/overtime_limit", "/overtime/unit")];
    let is_read = |pointer: &str| {
        let is_no_rule =
            ["/min_lot", "/lot_multiple"].contains(&pointer) && at(pointer).as_f64() == Some(0.0);
        !is_no_rule && pairs.iter().all(|&(own, needed)| own != pointer || at(needed).is_number())
    };
    columns
        .iter()
        .map(|(_, pointer)| if is_read(pointer) { cell(at(pointer)) } else { Cell::Blank })
        .collect()
}

fn cell(value: &Value) -> Cell {
    value
        .as_f64()
        .map(Cell::Number)
        .or(value.as_str().map(|text| Cell::Text(text.to_owned())))
        .unwrap_or_default()
}
