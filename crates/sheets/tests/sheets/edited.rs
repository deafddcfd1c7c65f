//! A scenario's table as it is written, and as it comes back from a spreadsheet.

use lotplan_sheets::{read_scenario, write_csv};
use serde_json::{Value, json};

use crate::support::{read, scenario, shown};

const HEADING: &str = "Input,Field,All periods,1,2\n";

fn read_rows(rows: &str) -> Result<Value, String> {
    let result = read_scenario(format!("{HEADING}{rows}").as_bytes());
    result.map(|scenario| scenario.as_value().clone()).map_err(|error| error.to_string())
}

#[test]
fn the_table_is_in_a_planners_words_and_runs_no_formula() {
    let csv = write_csv(&scenario(json!({ "format": 1, "model": "multi-retailer", "periods": ["Jan", "+1"],
        "retailers": [{ "name": "=SUM(A1)", "demand": [90, 1.5] }], "production": { "fixed": 500 } })));
    let lines = [
        "\u{feff}Input,Field,All periods,Jan,'+1",
        "File format,format,1,,",
        "Model,model,multi-retailer,,",
        "Set-up cost,production.fixed,500,,",
        "Retailer 1,retailers[0].name,'=SUM(A1),,",
        "'=SUM(A1) · Demand,retailers[0].demand,,90,1.5",
    ];
    assert_eq!(csv.as_ref().unwrap().lines().collect::<Vec<_>>(), lines);
    assert_eq!(shown(&read(csv.unwrap())), "Set-up cost: 500 500; =SUM(A1) · Demand: 90 1.5");
}

#[test]
fn saved_again_by_a_german_spreadsheet() {
    let file = "Mein Plan\n\n;Input;Field;All periods;Jan;Feb\n;;leftover;WAHR\n;;demand;;1.200;0,5\n";
    let expected = json!({ "periods": ["Jan", "Feb"], "leftover": true, "demand": [1200, 0.5] });
    assert_eq!(read_scenario(file.as_bytes()).unwrap().as_value(), &expected);
    let unclear = read_scenario(file.replace("0,5", "5").as_bytes()).unwrap_err();
    assert!(unclear.to_string().starts_with("Cell E5 holds \"1.200\", whose mark"), "{unclear}");
}

#[test]
fn a_periods_cell_overrides_all_periods_and_a_cleared_row_is_absent() {
    assert_eq!(read_rows(",capacity,250,,0\n,discount,,,"), Ok(json!({ "capacity": [250, 0] })));
}

#[test]
fn a_column_of_remarks_is_not_a_period() {
    let file = "Input,Field,All periods,1,2,Notes\n,demand,,5,7,from sales\n,,,,,ask Finance";
    assert_eq!(read_scenario(file.as_bytes()).unwrap().as_value(), &json!({ "demand": [5, 7] }));
}

#[test]
fn rows_may_be_deleted_and_reordered() {
    let rows = ",retailers[7].name,C\n,retailers[0].name,A\n,retailers[7].demand,,1,2";
    assert_eq!(
        read_rows(rows),
        Ok(json!({ "retailers": [{ "name": "A" }, { "name": "C", "demand": [1, 2] }] }))
    );
}

#[test]
fn slips_are_refused_by_their_address() {
    let slips = [
        (",demand,,1,8o", "Cell E2 holds \"8o\", which is not a number."),
        ("Capacity,,250", "Cell B2 must name a field"),
        (",capacity,1\n,capacity,2", "Cell B3 gives the field capacity a second time."),
        (",demand,,1,2,3", "Cell F2 holds \"3\" but has no heading."),
    ];
    for (rows, message) in slips {
        assert!(read_rows(rows).unwrap_err().starts_with(message), "{rows}");
    }
}
