//! A chain is written as a planner's tables, which can be edited and read again.

use std::io::Cursor;

use calamine::{Data, Reader, Xlsx};
use lotplan_core::{Options, Problem, Scenario, solve};
use lotplan_sheets::{read_plant, read_scenario, sheet_names, write_template, write_xlsx};
use serde_json::{Value, json};

use crate::support::{scenario, test_file};

const TABLES: [&str; 8] =
    ["Items", "Demand", "Bill of materials", "Routing", "Resources", "Lanes", "Open orders", "Other inputs"];

fn works() -> Scenario {
    scenario(
        json!({ "format": 1, "name": "Works", "model": "supply-chain", "periods": ["01.03.2027", "08.03.2027"], "units": { "money": "€" },
        "resources": [{ "name": "Saw", "capacity": [40, 0] }],
        "items": [
            { "name": "Leg", "site": "Works", "production": { "unit": [2, 3] }, "receipts": [0, 4] },
            { "name": "Stool", "site": "Works", "production": { "fixed": 50 }, "components": [{ "item": "Leg", "quantity": 3 }],
              "uses": [{ "resource": "Saw", "unit": 1 }] },
            { "name": "Stool", "site": "Shop", "demand": [1, 3], "backlog": { "unit": 7 } }],
        "lanes": [{ "from": "Works", "to": "Shop" }],
        "pins": { "production": [[12, null], [null, null], [null, null]], "shipping": [[null, 3]] } }),
    )
}

/// The workbook as a spreadsheet would save it, after a change to each sheet's rows.
fn edited(bytes: &[u8], change: impl Fn(&str, &mut Vec<Vec<Data>>)) -> Vec<u8> {
    let (mut old, mut new) = (Xlsx::new(Cursor::new(bytes)).unwrap(), rust_xlsxwriter::Workbook::new());
    let date = rust_xlsxwriter::Format::new().set_num_format("yyyy-mm-dd");
    for (name, range) in old.worksheets() {
        let (mut rows, sheet) = (
            Vec::from_iter(range.rows().map(<[Data]>::to_vec)),
            new.add_worksheet().set_name(&name).unwrap(),
        );
        change(&name, &mut rows);
        for (row, column, cell) in (0..)
            .zip(&rows)
            .flat_map(|(row, cells)| (0..).zip(cells).map(move |(column, cell)| (row, column, cell)))
        {
            match cell {
                Data::Float(number) => sheet.write(row, column, *number),
                Data::DateTime(day) => sheet.write_number_with_format(row, column, day.as_f64(), &date),
                other => sheet.write(row, column, other.to_string()),
            }
            .unwrap();
        }
    }
    new.save_to_buffer().unwrap()
}

#[test]
fn every_recorded_chain_of_several_periods_is_written_as_tables() {
    // That each comes back whole is in `round_trip`.
    for line in String::from_utf8(test_file("cases/chain.jsonl")).unwrap().lines() {
        let chain = scenario(serde_json::from_str::<Value>(line).unwrap()["scenario"].take());
        let sheets = sheet_names(&write_xlsx(&chain, None).unwrap()).unwrap();
        assert!(sheets == TABLES || chain.periods().count() == 1, "{}", chain.as_value());
    }
}

#[test]
fn with_its_plan_it_has_loads_and_records_and_still_comes_back_whole() {
    let answer = solve(&Problem::new(&works()).unwrap(), &Options::default()).unwrap();
    let bytes = write_xlsx(&works(), Some(&answer)).unwrap();
    assert_eq!(
        sheet_names(&bytes).unwrap(),
        [&["Summary", "Orders", "Loads", "Records", "Plan", "Costs"][..], &TABLES].concat()
    );
    assert_eq!(read_scenario(&bytes).unwrap(), works());
    let row = |sheet: &str, row: usize| {
        let range = Xlsx::new(Cursor::new(&bytes)).unwrap().worksheet_range(sheet).unwrap();
        Vec::from_iter(range.rows().nth(row).unwrap().iter().map(Data::to_string)).join(" | ")
    };
    // The saw is down in the second week, so all four stools are made in the first.
    assert_eq!(row("Records", 1), "Leg at Works | Taken by parents | 12 | 0");
    assert_eq!(row("Loads", 1), "Saw | Used | 4 | 0");
}

#[test]
fn other_inputs_and_pins_follow_their_items_when_the_tables_are_sorted() {
    let sorted = edited(&write_xlsx(&works(), None).unwrap(), |name, rows| {
        if name == "Items" {
            rows[1..].reverse();
        }
    });
    let chain = read_scenario(&sorted).unwrap().as_value().clone();
    assert_eq!(
        (&chain["items"][0], &chain["items"][2]),
        (&works().as_value()["items"][2], &works().as_value()["items"][0])
    );
    assert_eq!(
        chain["pins"],
        json!({ "production": [[null, null], [null, null], [12, null]], "shipping": [[null, 3]] })
    );
}

#[test]
fn a_value_typed_into_a_table_stands_and_the_other_is_noted() {
    let typed = edited(&write_xlsx(&works(), None).unwrap(), |name, rows| {
        if name == "Items" {
            rows[1][3] = Data::Float(9.0);
        }
    });
    assert!(read_scenario(&typed).is_err());
    let plant = read_plant(&[("works.xlsx", &typed)]).unwrap();
    assert_eq!(plant.scenario.as_value()["items"][0]["production"], json!({ "unit": 9 }));
    assert!(
        plant.notes.concat().contains("Items gives production.unit of \"Leg at Works\" too"),
        "{:?}",
        plant.notes
    );
}

#[test]
fn a_chain_that_the_tables_would_change_is_written_as_a_scenarios_table() {
    let chain = scenario(json!({ "format": 1, "model": "supply-chain", "items": [
        { "name": "a", "demand": [1], "production": {} }, { "name": "A", "demand": [2], "production": {} }] }));
    let bytes = write_xlsx(&chain, None).unwrap();
    assert_eq!(
        (sheet_names(&bytes).unwrap(), read_scenario(&bytes).unwrap()),
        (vec!["Inputs".to_owned()], chain)
    );
}

#[test]
fn the_template_is_read_once_it_has_an_item_and_a_demand() {
    let filled = edited(
        &write_template(&["2027-03-01".to_owned(), "2027-03-08".to_owned()]).unwrap(),
        |name, rows| {
            let numbers = [Data::String("Bolt".to_owned()), Data::Empty, Data::Float(5.0), Data::Float(6.0)];
            rows.extend(["Items", "Demand"].contains(&name).then(|| numbers.to_vec()));
        },
    );
    let plant = read_plant(&[("mine.xlsx", &filled)]).unwrap();
    assert_eq!(
        plant.scenario.as_value()["items"],
        json!([{ "name": "Bolt", "production": { "fixed": 5, "unit": 6 }, "demand": [5, 6] }])
    );
    assert_eq!(plant.notes, [""; 0]);
}
