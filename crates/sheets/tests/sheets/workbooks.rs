//! What only a workbook has: several sheets, typed cells, formulas and results.

use calamine::{Data, Reader, Xlsx};
use lotplan_core::{Options, Problem, solve};
use lotplan_sheets::{Choices, Guess, read_forecast, write_xlsx};
use rust_xlsxwriter::{Formula, Workbook};
use serde_json::json;

use crate::support::{read, scenario, shown};

fn read_sheet(file: &[u8], name: &str) -> Result<String, String> {
    let mut choices = Choices::default();
    choices.sheet = Some(name.to_owned());
    read_forecast(file, &choices).map(|forecast| shown(&forecast)).map_err(|error| error.to_string())
}

#[test]
fn the_first_visible_sheet_with_periods_is_read_unless_another_is_chosen() {
    let mut workbook = Workbook::new();
    workbook
        .add_worksheet()
        .set_name("Cover")
        .unwrap()
        .write(0, 0, "Version")
        .unwrap()
        .write(0, 1, 3)
        .unwrap();
    for (name, first) in [("Old", 1), ("North", 2), ("South", 3)] {
        let sheet = workbook.add_worksheet().set_name(name).unwrap().set_hidden(name == "Old");
        sheet.write_column(0, 0, ["Jan", "Feb"]).unwrap().write_column(0, 1, [first, 9]).unwrap();
    }
    let file = workbook.save_to_buffer().unwrap();

    let guessed = read(&file);
    assert_eq!((shown(&guessed).as_str(), guessed.guesses), ("Series 1: 2 9", vec![Guess::Sheet]));
    assert_eq!(read_sheet(&file, "south"), Ok("Series 1: 3 9".to_owned()));
    assert_eq!(
        read_sheet(&file, "East"),
        Err("There is no sheet \"East\". The sheets are: Cover, North, South, Old.".to_owned())
    );
}

#[test]
fn a_formula_gives_its_saved_result() {
    let with_result = |result: &str| {
        let mut workbook = Workbook::new();
        let sheet =
            workbook.add_worksheet().write_column(0, 0, ["Jan", "Feb"]).unwrap().write(0, 1, 4).unwrap();
        sheet.write(1, 1, Formula::new("=B1*2").set_result(result)).unwrap();
        read_sheet(&workbook.save_to_buffer().unwrap(), "Sheet1")
    };
    assert_eq!(with_result("8"), Ok("Series 1: 4 8".to_owned()));
    assert_eq!(
        with_result("#DIV/0!"),
        Err("Cell B2 of sheet \"Sheet1\" holds \"#DIV/0!\", which is not a number.".to_owned())
    );
}

#[test]
fn an_answer_adds_its_plan_costs_and_summary() {
    // One set-up of 500 with 120 units held at 2 is 740, against 1,000 for two set-ups.
    let scenario =
        scenario(json!({ "format": 1, "name": "=SUM(A1)", "model": "single-item", "periods": ["Jan", "Feb"],
        "demand": [90, 120], "production": { "fixed": 500 }, "holding": { "unit": 2 } }));
    let answer = solve(&Problem::new(&scenario).unwrap(), &Options::default()).unwrap();
    let file = write_xlsx(&scenario, Some(&answer)).unwrap();
    assert_eq!(read_sheet(&file, "Plan").unwrap(), "Demand: 90 120; Make: 210 0; Stock: 120 0");
    assert_eq!(read_sheet(&file, "Costs").unwrap(), "Make, fixed cost: 500 0; Stock, variable cost: 240 0");

    let mut workbook = Xlsx::new(std::io::Cursor::new(file)).unwrap();
    let summary = workbook.worksheet_range("Summary").unwrap();
    let fact = |label: &str| summary.rows().find(|row| row[0] == *label).unwrap()[1].clone();
    assert_eq!(
        [fact("Scenario"), fact("Total cost")],
        [Data::String("=SUM(A1)".to_owned()), Data::Float(740.0)]
    );
    for name in workbook.sheet_names() {
        assert!(workbook.worksheet_formula(&name).unwrap().is_empty(), "{name}");
    }
}
