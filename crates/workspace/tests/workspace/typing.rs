//! Percentages, sums and other languages' numbers, typed or pasted.

use std::sync::Arc;

use lotplan_core::{Path, Scenario};
use lotplan_workspace::{Locale, Table, YearlyRate};
use serde_json::{Value, json};

use crate::support::*;

fn typed(line: usize, column: usize, text: &str) -> Value {
    let mut scenario = small();
    type_in(&mut scenario, line, column, text);
    scenario.as_value().clone()
}

fn pasted(mut scenario: Scenario, line: usize, text: &str) -> Value {
    table(&scenario).paste(&mut scenario, range((line, 1), (line, 1)), text);
    scenario.as_value().clone()
}

#[test]
fn a_signed_percentage_scales_what_is_there() {
    assert_eq!(typed(1, 2, "+10%")["demand"], json!([90, 132, 80, 70]));
    assert_eq!(typed(2, 0, "-10 %")["production"]["fixed"], 450);
    assert_eq!(typed(2, 3, "−12,5%")["production"]["fixed"], json!([500, 500, 437.5, 500]));
    assert_eq!(typed(0, 1, "+10%")["periods"][0], "+10%");
    for change in [Table::type_over, |table: &Table, scenario: &mut _, selection, text: &_| {
        _ = table.paste(scenario, selection, text)
    }] {
        let mut scenario = small();
        change(&table(&scenario), &mut scenario, range((1, 2), (1, 3)), "+50%");
        assert_eq!(scenario.as_value()["demand"], json!([90, 180, 120, 70]));
    }
}

#[test]
fn a_percentage_is_a_number_only_in_a_row_of_shares() {
    let mut rotting =
        scenario(json!({ "model": "perishable", "demand": [1, 2], "capacity": 5, "ages": [{ "loss": 0 }] }));
    for path in [Path::of("capacity"), Path::of("ages").index(0).key("loss")] {
        let cell = table(&rotting).locate(&path).unwrap();
        type_in(&mut rotting, cell.line, 0, "90%");
    }
    assert_eq!(rotting.as_value()["ages"][0]["loss"], 0.9);
    let refusal = rotting.check().unwrap_err().to_string();
    assert!(refusal.contains("Capacity") && refusal.contains("+10%"), "{refusal}");
    assert_eq!(pasted(small(), 1, "5%\t7")["demand"], json!(["5%", 7, 80, 70]));
}

#[test]
fn a_yearly_rate_becomes_a_holding_cost() {
    let (holding, locale) = (Path::of("holding").key("unit"), Locale::default());
    let with = |unit: Value, column: usize| {
        let mut scenario = small();
        type_in(&mut scenario, 3, column, "24%");
        scenario.set(&Path::of("production").key("unit"), unit);
        let cell = scenario.check().unwrap_err().errors.remove(0).path;
        let rate = YearlyRate::at(&scenario, &cell, locale).unwrap();
        rate.apply(&mut scenario, &rate.unit_costs, 12.0);
        scenario.get(&holding).unwrap().clone()
    };
    // 24% of 50 is 12 a year, and so 1 a month.
    assert_eq!(with(json!(50), 0), 1);
    assert_eq!(with(json!(50), 2), json!([2, 1, 2, 2]));
    assert_eq!(with(json!([50, 25, 50, 75]), 0), json!([1, 0.5, 1, 1.5]));
    let fixed = Scenario::from_value(typed(2, 0, "24%")).unwrap();
    assert_eq!(YearlyRate::at(&fixed, &Path::of("production").key("fixed"), locale), None);
}

#[test]
fn a_sum_is_worked_out() {
    for (text, value) in [
        ("=30*4+5", 125.0),
        ("= 2 * (3 + 4) / -7 + 10", 8.0),
        ("=10-2-3", 5.0),
        ("=0.1+0.2", 0.3),
        ("=1,200*90%", 1080.0),
    ] {
        assert_eq!(typed(1, 1, text)["demand"][0].as_f64(), Some(value), "{text}");
    }
    for text in
        ["=", "=1/0", "=1/(1/0)", "=(1", "=1)", "=2*", "=A1", "=1 2", &format!("={}1", "(".repeat(100_000))]
    {
        assert_eq!(typed(1, 1, text)["demand"][0], *text);
    }
}

#[test]
fn a_paste_has_one_decimal_mark() {
    assert_eq!(pasted(small(), 1, "950,5\t1.200")["demand"], json!([950.5, 1200, 80, 70]));
    assert_eq!(pasted(small(), 1, "1.200\n950,5")["demand"], json!([1200, 950.5, 80, 70]));
    assert_eq!(pasted(small(), 1, "1,200\t7")["demand"], json!([1200, 7, 80, 70]));
    assert_eq!(pasted(small(), 1, "1.5\t2.5\t3,5")["demand"], json!([1.5, 2.5, "3,5", 70]));
}

#[test]
fn a_pasted_dash_is_0_and_a_blank_inherits() {
    assert_eq!(pasted(small(), 2, " -   \t\t€ –\t7")["production"]["fixed"], json!([0, 500, 0, 7]));
    assert_eq!(pasted(small(), 2, "-")["production"]["fixed"], json!([0, 500, 500, 500]));
}

#[test]
fn currencies_and_full_width_digits_are_read() {
    for text in ["CHF 5.50", "R$ 5,50", "5,50 zł", "５．５"] {
        assert_eq!(typed(1, 1, text)["demand"][0], 5.5, "{text}");
        assert_eq!(
            pasted(small(), 1, &format!("{text}\t{text}"))["demand"],
            json!([5.5, 5.5, 80, 70]),
            "{text}"
        );
    }
}

#[test]
fn cells_are_copied_with_the_users_decimal_mark() {
    let eighths = Arc::new(scenario(json!({ "model": "single-item", "demand": [1.125, 2000] })));
    let german = Table::new(eighths, None, Locale { decimal: ',', group: '.' });
    assert_eq!(german.copy(range((1, 1), (1, 2))), "1,125\t2000");
}
