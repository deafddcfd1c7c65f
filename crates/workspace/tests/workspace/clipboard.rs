use serde_json::{Value, json};

use crate::support::*;

fn after_pasting(line: usize, column: usize, text: &str) -> Value {
    let mut scenario = small();
    table(&scenario).paste(&mut scenario, range((line, column), (line, column)), text);
    scenario.as_value().clone()
}

#[test]
fn a_forecast_is_pasted_however_it_was_copied() {
    let forms = [
        "1\t2\t0\t4\r\n",
        "1\r\n2\r\n\r\n4\r\n",
        "Demand\t1\t2\t\t4",
        "Demand\n1\n2\n0\n4",
        "1, 2, 0, 4",
        "$1\t$2\t $ - \t$4",
        "[1,2,0,4]",
        "1 2 0 4",
        "1;2;0;4",
    ];
    for (text, column) in forms.into_iter().flat_map(|text| [(text, 0), (text, 1)]) {
        assert_eq!(after_pasting(1, column, text)["demand"], json!([1, 2, 0, 4]), "{text:?}");
    }
}

#[test]
fn a_block_covers_several_lines_and_adds_the_periods_that_it_needs() {
    let pasted = after_pasting(1, 4, "1\t2\n500\t9");
    assert_eq!(pasted["demand"], json!([90, 120, 80, 1, 2]));
    assert_eq!(pasted["production"]["fixed"], json!([500, 500, 500, 500, 9]));
    assert_eq!(pasted["periods"][4], "May");
}

#[test]
fn a_paste_into_the_inputs_makes_no_firm_orders() {
    let pasted = after_pasting(3, 1, "3\t3\n5\t5\n7\t7");
    assert_eq!((&pasted["holding"]["unit"], &pasted["pins"]), (&json!([3, 3, 2, 2]), &Value::Null));
}

#[test]
fn one_value_fills_the_selection() {
    let mut scenario = small();
    table(&scenario).paste(&mut scenario, range((1, 2), (1, 3)), "1,500\n");
    assert_eq!(scenario.as_value()["demand"], json!([90, 1500, 1500, 70]));
}

#[test]
fn pasting_what_was_copied_changes_nothing() {
    for example in examples() {
        let table = table(&example);
        for first_column in [0, 1] {
            let all = range((0, first_column), (table.last_input().line, table.periods.count()));
            let mut pasted = example.clone();
            table.paste(&mut pasted, all, &table.copy(all));
            assert_eq!(crate::support::table(&pasted).copy(all), table.copy(all));
        }
    }
}

#[test]
fn a_label_that_looks_like_a_formula_is_copied_as_text_and_comes_back_unchanged() {
    let labels = json!(["=SUM(A1)", "'=x", "\"quoted\"", "-"]);
    let odd = scenario(json!({ "model": "single-item", "demand": [1, 2, 3, 4], "periods": labels }));
    let copied = table(&odd).copy(range((0, 1), (0, 4)));
    assert!(copied.starts_with("'=SUM(A1)\t"));
    assert_eq!(after_pasting(0, 1, &copied)["periods"], labels);
}
