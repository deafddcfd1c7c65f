use lotplan_core::{Path, Problem, Scenario};
use lotplan_workspace::{Destination, Imported, Importer, import_forecast};
use serde_json::json;

use crate::support::*;

/// Imports two periods of each series, the first being 1 and 2, the next 11 and 12, and so on.
fn imported(mut scenario: Scenario, names: &[&str], destinations: &[Destination]) -> Scenario {
    let values: Vec<[f64; 2]> =
        (0..names.len()).map(|index| [1.0, 2.0].map(|value| value + 10.0 * index as f64)).collect();
    let series = (0..names.len()).map(|index| Imported {
        name: names[index],
        values: &values[index],
        destination: &destinations[index],
    });
    import_forecast(&mut scenario, &["Q1".to_owned(), "Q2".to_owned()], &series.collect::<Vec<_>>());
    Problem::new(&scenario).unwrap();
    scenario
}

#[test]
fn series_go_to_the_rows_that_their_names_suggest() {
    let names = ["Set up cost (€)", "Costco", "Max capacity", "Holding cost", "Aldi"];
    let suggested = Importer::new(&small()).suggest(&names);
    assert_eq!(suggested[4], Destination::Skip);
    let expected = json!({ "format": 1, "name": "Small", "model": "single-item", "periods": ["Q1", "Q2"],
        "demand": [11, 12], "production": { "fixed": [1, 2] }, "holding": { "unit": [31, 32] }, "capacity": [21, 22] });
    assert_eq!(*imported(small(), &names, &suggested).as_value(), expected);
}

#[test]
fn new_retailers_replace_those_that_get_no_series() {
    let plant = scenario(json!({ "model": "multi-retailer", "retailers": [
        { "name": "North", "demand": [5], "holding": { "unit": 3 } }, { "name": "South", "demand": [6] }] }));
    let names = ["East", "south"];
    let suggested = Importer::new(&plant).suggest(&names);
    assert_eq!(
        suggested,
        [Destination::NewRetailer, Destination::Row(Path::of("retailers").index(1).key("demand"))]
    );
    let expected = json!([{ "name": "South", "demand": [11, 12] }, { "name": "East", "demand": [1, 2], "holding": { "unit": 3 } }]);
    assert_eq!(imported(plant, &names, &suggested).as_value()["retailers"], expected);
}

#[test]
fn any_example_takes_a_series_in_any_destination() {
    for example in examples() {
        for (_, destination) in Importer::new(&example).destinations() {
            let is_loss =
                matches!(&destination, Destination::Row(path) if path.to_string().ends_with("loss"));
            if !is_loss {
                let result = imported(example.clone(), &["A"], std::slice::from_ref(&destination));
                assert_eq!(result.periods().count(), 2);
                assert!(
                    destination == Destination::Skip || result.to_json().contains("[1, 2]"),
                    "{destination:?}"
                );
            }
        }
    }
}

#[test]
fn a_paste_with_headings_or_dates_is_a_forecast_sheet_and_plain_numbers_are_not() {
    let is_sheet = |text| table(&small()).is_forecast_sheet(range((1, 1), (1, 1)), text);
    assert!(
        ["Month,Demand\nJan,5", "Jan\t5\nFeb\t6", "Jan\tFeb\n5\t6", "2027-01-01\t5\n2027-02-01\t6"]
            .into_iter()
            .all(is_sheet)
    );
    assert!(
        !["1\t2\n3\t4", "Demand\n1\n2", "oops", "1\tx\t3", "Demand\t1\t2\nCost\t3\t4"]
            .into_iter()
            .any(is_sheet)
    );
}
