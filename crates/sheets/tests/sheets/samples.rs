//! The files of `tests/imports`, against `expected.json` there. The command line's tests have those of `untidy`.

use lotplan_sheets::{Choices, Grouping, preview_forecast, read_forecast, read_scenario};
use serde_json::{Map, Value};

use crate::support::{seeds, test_file};

fn expectations() -> Map<String, Value> {
    serde_json::from_slice(&test_file("imports/expected.json")).unwrap()
}

#[test]
fn each_sample_reads_as_recorded() {
    for (name, expect) in expectations() {
        let result = read_forecast(&test_file(&format!("imports/{name}")), &Choices::default());
        if let Some(words) = expect["refusal_mentions"].as_array() {
            let message = result.unwrap_err().to_string();
            assert!(words.iter().all(|word| message.contains(word.as_str().unwrap())), "{name}: {message}");
            continue;
        }
        let forecast = result.unwrap();
        assert_eq!(forecast.series.len(), expect["series"].as_object().map_or(1, Map::len), "{name}");
        for series in &forecast.series {
            let values = expect.get("values").unwrap_or(&expect["series"][&series.name]);
            assert_eq!(series.values, serde_json::from_value::<Vec<f64>>(values.clone()).unwrap(), "{name}");
            assert_eq!(series.values.len(), forecast.periods.len(), "{name}");
        }
        assert!(expect["noted"] != true || !forecast.notes.is_empty(), "{name}");
    }
}

#[test]
fn a_damaged_sample_is_refused_or_read_whole() {
    let mut samples: Vec<_> =
        expectations().keys().map(|name| test_file(&format!("imports/{name}"))).collect();
    let untidy =
        std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../../tests/imports/untidy")).unwrap();
    let mut untidy = Vec::from_iter(untidy.map(|entry| entry.unwrap().path()));
    untidy.sort();
    samples.extend(untidy.iter().map(|path| std::fs::read(path).unwrap()));
    samples.push(
        b"Input,Field,All periods,1,2\n,model,multi-retailer\n,retailers[0].demand,,1,2\n,holding,{}\n"
            .to_vec(),
    );
    for seed in seeds(6_000) {
        let mut rng = fastrand::Rng::with_seed(seed);
        let mut file = rng.choice(&samples).unwrap().clone();
        for _ in 0..rng.usize(1..8) {
            let start = rng.usize(..=file.len());
            let end = file.len().min(start + rng.usize(..6));
            let pieces = [
                "", "\n", ",", ";", "\"", "0", "99999", "-", "Jan", "Total", "é", ".", "Q1", "2027", " ",
                "[7]", "\t",
            ];
            file.splice(start..end, rng.choice(pieces).unwrap().bytes());
        }
        read_scenario(&file).ok();
        let mut choices = Choices::default();
        for columns in [&mut choices.item, &mut choices.period, &mut choices.quantity, &mut choices.ignored] {
            columns.extend((rng.usize(..8) == 0).then(|| rng.char('A'..='E').to_string()));
        }
        choices.group = (rng.usize(..8) == 0).then_some(Grouping::Week);
        if let Ok(forecast) = preview_forecast(&file, &choices, &mut |_| {}).0 {
            assert!(!forecast.periods.is_empty() && !forecast.series.is_empty(), "seed {seed}");
            assert!(
                forecast.series.iter().all(|series| series.values.len() == forecast.periods.len()),
                "seed {seed}"
            );
        }
    }
}
