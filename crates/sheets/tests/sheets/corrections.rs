//! A user says which table and column is which.

use lotplan_sheets::{Correction, Purpose, TableRead, preview_plant};
use serde_json::{Value, json};

const DEMAND: (&str, &str) = ("plan.csv", "Item,Jan,Feb\nCart,1,2");

fn read(files: &[(&str, &str)], corrections: &[Correction]) -> (Result<Value, String>, Vec<TableRead>) {
    let files = Vec::from_iter(files.iter().map(|(name, text)| (*name, text.as_bytes())));
    let (plant, tables) = preview_plant(&files, corrections, true);
    (
        plant.map(|plant| plant.scenario.as_value()["items"][0].clone()).map_err(|error| error.to_string()),
        tables,
    )
}

#[test]
fn a_table_with_unknown_headings_is_read_as_told_and_so_is_the_next_like_it() {
    let (files, mut corrections) = ([("a.csv", "Teil,Rüsten,Lager\nCart,90,4"), DEMAND], Vec::new());
    let (refusal, tables) = read(&files, &corrections);
    assert!(refusal.unwrap_err().starts_with("No table of items"));
    assert_eq!(tables[0].purpose, Purpose::Unused);

    tables[0].correction(&tables, &mut corrections).purpose = Purpose::Items;
    assert_eq!(
        read(&files, &corrections).0.unwrap_err(),
        "\"a.csv\" needs these columns: item. Say which they are."
    );
    for (heading, meaning) in [("Teil", "item"), ("Rüsten", "set-up cost"), ("Lager", "on hand")] {
        tables[0].correction(&tables, &mut corrections).set(heading, meaning);
    }
    let next_week = [("b.csv", "Stand 8 March\nTeil,Rüsten,Lager\nCart,95,7"), DEMAND];
    let cart = json!({ "name": "Cart", "production": { "fixed": 95 }, "opening_stock": 7, "demand": [1, 2] });
    assert_eq!(read(&next_week, &corrections).0, Ok(cart));
}

#[test]
fn a_meaning_moves_from_the_column_that_was_guessed() {
    let (files, mut corrections) = ([("a.csv", "Item,Stock,Free,MOQ\nCart,9,4,50"), DEMAND], Vec::new());
    let tables = read(&files, &[]).1;
    tables[0].correction(&tables, &mut corrections).set("Free", "on hand");
    tables[0].correction(&tables, &mut corrections).set("MOQ", "");
    let (cart, tables) = read(&files, &corrections);
    assert_eq!(cart, Ok(json!({ "name": "Cart", "opening_stock": 4, "demand": [1, 2], "production": {} })));
    assert_eq!(
        Vec::from_iter(tables[0].columns.iter().map(|(_, meaning)| meaning)),
        ["item", "", "on hand", ""]
    );
}

#[test]
fn of_two_tables_with_the_same_headings_one_can_be_the_open_orders() {
    let files = [("a.csv", "Item,On hand\nCart,0"), ("b.csv", "Item,Jan,Feb\nCart,5,0"), DEMAND];
    let (tables, mut corrections) = (read(&files, &[]).1, Vec::new());
    tables[1].correction(&tables, &mut corrections).purpose = Purpose::OpenOrders;
    let cart = read(&files, &corrections).0.unwrap();
    assert_eq!((&cart["demand"], &cart["receipts"]), (&json!([1, 2]), &json!([5, 0])));
}
