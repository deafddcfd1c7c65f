//! What only a workbook has: several sheets, typed cells, formulas and results.

use calamine::{Data, Reader, Xlsx};
use lotplan_core::{Options, Problem, solve};
use lotplan_sheets::{Choices, Guess, read_forecast, write_xlsx};
use rust_xlsxwriter::{Formula, Workbook};
use serde_json::json;

use crate::support::{assert_notes, read, scenario, shown};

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

#[test]
fn a_formula_that_was_never_calculated_is_refused_unless_it_is_left_out() {
    // This writer saves 0 for a formula with no result, and asks for a calculation on opening.
    let with = |formulas: &[(u32, u16, &str)]| {
        let mut workbook = Workbook::new();
        let sheet = workbook.add_worksheet().write_row(0, 0, ["Item", "Jan", "Feb", "Mar", "Total"]).unwrap();
        sheet.write_column(1, 0, ["A", "Total"]).unwrap().write_row(1, 1, [4, 5, 6]).unwrap();
        for &(row, column, result) in formulas {
            sheet.write(row, column, Formula::new("=B2*0").set_result(result)).unwrap();
        }
        read_sheet(&workbook.save_to_buffer().unwrap(), "Sheet1").unwrap_or_else(|refusal| refusal)
    };
    assert!(
        with(&[(1, 2, "0")])
            .starts_with("Cell C2 of sheet \"Sheet1\" holds the formula \"=B2*0\", which was never")
    );
    assert!(with(&[(0, 3, "0")]).starts_with("Cell D1"));
    assert_eq!(with(&[(1, 4, "0"), (2, 1, "0")]), "A: 4 5 6");
    assert_eq!(with(&[(1, 2, "0"), (1, 4, "10")]), "A: 4 0 6");
}

#[test]
fn a_merged_number_counts_once_in_each_period_and_hidden_columns_are_told() {
    let mut workbook = Workbook::new();
    workbook.add_worksheet().set_name("Empty").unwrap();
    let sheet = workbook.add_worksheet().write_column(0, 0, ["Month", "Jan", "Jan", "Feb", "Mar"]).unwrap();
    sheet.merge_range(1, 1, 3, 1, "", &Default::default()).unwrap().set_column_hidden(1).unwrap();
    sheet.write(0, 1, "Qty").unwrap().write(1, 1, 7).unwrap().write(4, 1, 1).unwrap();
    let forecast = read(workbook.save_to_buffer().unwrap());
    assert_eq!(shown(&forecast), "Qty: 7 7 1");
    assert_notes(&forecast, "Cell B2 of sheet \"Sheet2\" is merged");
    assert_notes(&forecast, "Column B is hidden");
}

fn ods(rows: &str) -> Vec<u8> {
    let content = format!(
        "<office:document-content><office:body><office:spreadsheet><table:table table:name=\"Plan\">{rows}</table:table>\
         </office:spreadsheet></office:body></office:document-content>"
    );
    let parts = [
        ("mimetype", "application/vnd.oasis.opendocument.spreadsheet"),
        ("META-INF/manifest.xml", "<manifest:manifest/>"),
        ("content.xml", &content),
    ];
    let mut archive = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    for (name, text) in parts {
        archive.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        std::io::Write::write_all(&mut archive, text.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

#[test]
fn an_ods_file_has_dates_merged_cells_hidden_rows_and_limits_too() {
    let row = |how: &str, day: u32, cell: &str| {
        format!(
            "<table:table-row{how}><table:table-cell office:value-type=\"date\" office:date-value=\"2027-03-0{day}T00:00:00\"/>{cell}</table:table-row>"
        )
    };
    let number =
        |how: &str| format!("<table:table-cell office:value-type=\"float\" office:value=\"7\"{how}/>");
    let merged = row("", 1, &number(" table:number-rows-spanned=\"2\""));
    let forecast = read(ods(&(merged
        + &row(" table:visibility=\"collapse\"", 2, "<table:covered-table-cell/>")
        + &row("", 3, &number("")))));
    assert_eq!((shown(&forecast).as_str(), forecast.periods[0].as_str()), ("Series 1: 7 7 7", "2027-03-01"));
    assert_notes(&forecast, "Row 2 is hidden");

    let vast =
        row(" table:number-rows-repeated=\"1000000\"", 1, &number(" table:number-columns-repeated=\"1000\""));
    assert!(read_sheet(&ods(&vast), "Plan").unwrap_err().contains("limit"));
    let formula = row("", 1, &number("")) + &row("", 2, "<table:table-cell table:formula=\"of:=[.B1]\"/>");
    assert!(read_sheet(&ods(&formula), "Plan").unwrap_err().contains("never calculated"));
}

#[test]
fn labels_that_are_dates_are_written_as_dates_and_come_back_as_they_were_spelled() {
    // 1 March 2027 is serial number 46,447.
    let spellings = [
        (["2027-03-01", "2027-03-08"], Some(46_447.0)),
        (["01.03.2027", "08.03.2027"], Some(46_447.0)),
        (["3/1/2027", "3/15/2027"], Some(46_447.0)),
        (["Mar 2027", "May 2027"], Some(46_447.0)),
        (["01/03/2027", "08/03/2027"], None),
        (["2027-03-01", "Later"], None),
    ];
    for (labels, serial) in spellings {
        let scenario =
            scenario(json!({ "format": 1, "model": "single-item", "periods": labels, "demand": [1, 2] }));
        let answer = solve(&Problem::new(&scenario).unwrap(), &Options::default()).unwrap();
        let file = write_xlsx(&scenario, Some(&answer)).unwrap();
        assert_eq!(lotplan_sheets::read_scenario(&file).unwrap(), scenario);
        let mut workbook = Xlsx::new(std::io::Cursor::new(file)).unwrap();
        for (sheet, cell) in [("Inputs", (0, 3)), ("Plan", (1, 0)), ("Costs", (1, 0))] {
            let cells = workbook.worksheet_range(sheet).unwrap();
            let found = if let Data::DateTime(date) = &cells[cell] { Some(date.as_f64()) } else { None };
            assert_eq!(found, serial, "{labels:?} in {sheet}");
        }
    }
}

#[test]
fn a_merged_period_or_status_is_that_of_each_line_beside_it() {
    let mut workbook = Workbook::new();
    let sheet = workbook.add_worksheet().write_row(0, 0, ["Item", "Month", "Qty", "Status"]).unwrap();
    sheet.write_column(1, 0, ["A", "B", "A", "B"]).unwrap().write_column(1, 2, [1, 2, 3, 4]).unwrap();
    for (row, column, text) in [(1, 1, "Jan"), (3, 1, "Feb"), (3, 3, "Cancelled")] {
        sheet.merge_range(row, column, row + 1, column, text, &Default::default()).unwrap();
    }
    assert_eq!(shown(&read(workbook.save_to_buffer().unwrap())), "A: 1; B: 2");
}
