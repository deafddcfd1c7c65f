//! Helpers that every test module shares.

use lotplan_core::Scenario;
use lotplan_sheets::{Choices, Forecast, read_forecast};
use serde_json::Value;

#[track_caller]
pub fn read(file: impl AsRef<[u8]>) -> Forecast {
    let file = file.as_ref();
    read_forecast(file, &Choices::default())
        .unwrap_or_else(|error| panic!("{error}\n{}", String::from_utf8_lossy(file)))
}

pub fn read_with(file: &str, choose: impl Fn(&mut Choices)) -> Result<Forecast, String> {
    let mut choices = Choices::default();
    choose(&mut choices);
    read_forecast(file.as_bytes(), &choices).map_err(|error| error.to_string())
}

#[track_caller]
pub fn assert_notes(forecast: &Forecast, words: &str) {
    assert!(forecast.notes.iter().any(|note| note.contains(words)), "{words:?} in {:#?}", forecast.notes);
}

/// The series on one line, such as `North: 1 2.5; South: 0 3`.
pub fn shown(forecast: &Forecast) -> String {
    let values = |values: &[f64]| values.iter().map(f64::to_string).collect::<Vec<_>>().join(" ");
    forecast
        .series
        .iter()
        .map(|series| format!("{}: {}", series.name, values(&series.values)))
        .collect::<Vec<_>>()
        .join("; ")
}

/// Asserts that each file reads as its series, or is refused with a message that starts so. Reports every miss.
#[track_caller]
pub fn assert_reads(cases: &[(&str, &str)]) {
    let miss = |&(file, expected): &(&str, &str)| {
        let (is_right, found) = match read_forecast(file.as_bytes(), &Choices::default()) {
            Ok(forecast) => (shown(&forecast) == expected, shown(&forecast)),
            Err(error) => (error.to_string().starts_with(expected), error.to_string()),
        };
        (!is_right).then(|| format!("{file:?}\n  found {found}\n  not   {expected}\n"))
    };
    let misses: String = cases.iter().filter_map(miss).collect();
    assert!(misses.is_empty(), "\n{misses}");
}

pub fn scenario(json: Value) -> Scenario {
    Scenario::from_value(json).unwrap()
}

pub fn test_file(path: &str) -> Vec<u8> {
    std::fs::read(format!("{}/../../tests/{path}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

/// How many seeds a property test tries: `LOTPLAN_SEEDS`, if that is set.
pub fn seeds(usual: u64) -> std::ops::Range<u64> {
    0..std::env::var("LOTPLAN_SEEDS").map_or(usual, |count| count.parse().unwrap())
}
