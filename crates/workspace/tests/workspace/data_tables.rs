use std::sync::Arc;

use lotplan_core::{Path, Scenario};
use lotplan_workspace::{DataTable, Locale, Selection, Table};
use serde_json::{Value, json};

use crate::support::*;

fn data(chain: &Scenario, table: DataTable) -> Table {
    Table::of_data(Arc::new(chain.clone()), Locale::default(), table)
}

fn at(table: &Table, line: usize, heading: &str) -> lotplan_workspace::Cell {
    cell(line, 1 + (0..table.periods.count()).find(|&t| table.periods.label(t) == heading).unwrap())
}

fn typed(mut chain: Scenario, table: DataTable, line: usize, heading: &str, text: &str) -> Scenario {
    let table = data(&chain, table);
    table.type_into(&mut chain, at(&table, line, heading), text);
    chain
}

fn replaced(old: &str, new: &str) -> Scenario {
    Scenario::from_json(&works().to_json().replace(old, new)).unwrap()
}

#[test]
fn a_new_name_reaches_every_site_and_reference_and_nothing_else_changes() {
    assert_eq!(typed(works(), DataTable::Items, 1, "Name", "Foot"), replaced("Leg", "Foot"));
    assert_eq!(typed(works(), DataTable::Items, 4, "Name", " Seat "), replaced("Stool", "Seat"));
    assert_eq!(typed(works(), DataTable::Resources, 1, "Name", "Mill"), replaced("Saw", "Mill"));
}

#[test]
fn a_name_that_is_taken_is_marked_and_merges_no_references() {
    let clashing = typed(works(), DataTable::Items, 1, "Name", "Stool");
    let faults = clashing.check().unwrap_err().errors;
    assert_eq!(clashing.as_value()["items"][1]["components"][0]["item"], "Leg");
    assert_eq!(data(&clashing, DataTable::Items).locate(&faults[0].path), Some(cell(2, 1)));
    assert_eq!(
        typed(clashing, DataTable::Items, 1, "Name", "Leg").as_value()["items"],
        works().as_value()["items"]
    );
}

#[test]
fn one_cost_is_filled_down_but_lets_no_shop_make_anything() {
    let mut chain = typed(works(), DataTable::Items, 1, "Set-up cost", "70");
    let table = data(&chain, DataTable::Items);
    table.fill_down(&mut chain, Selection::at(at(&table, 1, "Set-up cost")));
    let costs = Value::from_iter((0..4).map(|index| chain.as_value()["items"][index]["production"].clone()));
    assert_eq!(costs, json!([{ "unit": [2, 3], "fixed": 70 }, { "fixed": 70 }, null, null]));
}

#[test]
fn a_copy_pasted_back_changes_nothing_in_any_table() {
    for which in DataTable::ALL {
        let (mut chain, table) = (works(), data(&works(), which));
        let all = Selection { cursor: cell(1, 1), reach: table.last_input() };
        table.paste(&mut chain, all, &table.copy(all));
        assert_eq!(chain, works(), "{which:?}");
    }
}

#[test]
fn a_paste_adds_items_and_is_refused_where_it_does_not_fit() {
    let (mut chain, items) = (works(), data(&works(), DataTable::Items));
    items.paste(&mut chain, range((4, 1), (4, 1)), "Stool\tSouth\nBench\tWorks\tyes\t1,200.5\n");
    assert_eq!(
        chain.as_value()["items"][4],
        json!({ "name": "Bench", "site": "Works", "production": { "fixed": 1200.5 } })
    );
    assert_eq!(chain.as_value()["pins"]["shipping"], works().as_value()["pins"]["shipping"]);
    chain.check().unwrap();

    let (mut chain, demand) = (works(), data(&works(), DataTable::Demand));
    let reason = demand.misfit(range((3, 1), (3, 1)), "1\t2\t3");
    assert_eq!(reason.unwrap(), "Nothing was pasted: it has 3 columns, and there is room for 2.");
    demand.paste(&mut chain, range((4, 1), (4, 1)), "7\n8");
    assert_eq!(chain, works());
}

#[test]
fn clearing_the_cost_of_overtime_does_not_make_it_free() {
    let chain = typed(works(), DataTable::Resources, 1, "Overtime cost", "");
    assert_eq!(chain.get(&Path::of("resources").index(0).key("overtime")), None);
}

#[test]
fn a_period_is_typed_into_a_row_that_was_not_there_and_a_fault_is_found_by_its_cell() {
    let chain = typed(works(), DataTable::OpenOrders, 1, "W2", "soon");
    assert_eq!(chain.as_value()["items"][0]["receipts"], json!([0, "soon"]));
    assert_eq!(
        data(&chain, DataTable::OpenOrders).locate(&chain.check().unwrap_err().errors[0].path),
        Some(cell(1, 2))
    );
}
