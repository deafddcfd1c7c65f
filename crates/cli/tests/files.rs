//! Runs `convert`, `inspect` and `solve` on files, as a user would.

#![cfg(test)]

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::{Value, json};

/// An empty folder but for `plan.json`, which costs two set-ups of 500 and 120 + 70 units held at 2: 1,380.
fn folder(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    fs::remove_dir_all(&folder).ok();
    fs::create_dir_all(&folder).unwrap();
    let plan = json!({ "format": 1, "name": "=SUM(A1)", "model": "single-item", "demand": [90, 120, 80, 70],
        "production": { "fixed": 500 }, "holding": { "unit": 2 } });
    fs::write(folder.join("plan.json"), plan.to_string()).unwrap();
    folder
}

/// The exit status, standard output and standard error.
fn run(folder: &Path, arguments: &str) -> (i32, String, String) {
    let output = Command::new(env!("CARGO_BIN_EXE_lotplan"))
        .args(arguments.split(' '))
        .current_dir(folder)
        .output()
        .unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

#[test]
fn a_scenario_goes_through_every_format_and_solves_in_each() {
    let folder = folder("formats");
    for (from, to) in [("plan.json", "a.CSV"), ("a.CSV", "b.xlsx --with-plan"), ("b.xlsx", "c.json")] {
        assert_eq!(run(&folder, &format!("convert {from} {to}")), (0, String::new(), String::new()));
        assert!(run(&folder, &format!("solve {from}")).1.starts_with("Cost 1,380, proven optimal"));
    }
    let read = |name| serde_json::from_slice::<Value>(&fs::read(folder.join(name)).unwrap()).unwrap();
    assert_eq!(read("c.json"), read("plan.json"));
    assert!(
        run(&folder, "inspect b.xlsx --sheet Plan")
            .1
            .starts_with("Period  Demand  Make  Stock\n1           90   210    120\n")
    );
}

#[test]
fn options_correct_the_guesses() {
    let folder = folder("guesses");
    fs::write(folder.join("f.txt"), "Date\tQty\n01/03/2027\t1,200\n02/01/2027\t7\n").unwrap();
    let values = |options: &str| {
        serde_json::from_str::<Value>(&run(&folder, &format!("inspect f.txt --json {options}")).1).unwrap()["series"][0]["values"].clone()
    };
    assert_eq!(values("--decimal-mark point --date-order month-first"), json!([1200.0, 7.0]));
    assert_eq!(values("--decimal-mark comma --date-order day-first"), json!([7.0, 1.2]));
}

#[test]
fn refusals_exit_with_2_and_write_nothing() {
    let folder = folder("refusals");
    fs::write(folder.join("f.csv"), "month,demand\nJan,100\nFeb,tbd\n").unwrap();
    fs::write(folder.join("empty.xlsx"), "").unwrap();
    let refusals = [
        ("inspect plan.json", "`lotplan solve` plans it"),
        ("solve empty.xlsx", "The file is empty."),
        ("inspect f.csv", "Cell B3 holds \"tbd\""),
        ("solve f.csv", "lotplan inspect"),
        ("convert f.csv out.json", "holds no scenario"),
        ("convert plan.json out.pdf", "must end in .json, .csv, .xlsx or .lp"),
        ("convert plan.json out.csv --with-plan", "Only an .xlsx"),
        ("convert plan.json missing/out.csv", "Cannot write missing/out.csv"),
    ];
    for (arguments, words) in refusals {
        let (status, out, error) = run(&folder, arguments);
        assert_eq!((status, out.as_str()), (2, ""));
        assert!(error.contains(words), "{error}");
    }
    assert_eq!(fs::read_dir(folder).unwrap().count(), 3);
}

#[test]
fn json_as_windows_saves_it_is_solved_whatever_the_file_is_called() {
    let folder = folder("encodings");
    let text = fs::read_to_string(folder.join("plan.json")).unwrap().replace(',', ",\r\n");
    let marked = format!("\u{feff}{text}");
    let utf16 = |write: fn(u16) -> [u8; 2]| marked.encode_utf16().flat_map(write).collect::<Vec<u8>>();
    for bytes in [marked.clone().into_bytes(), utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)] {
        for name in ["saved.json", "saved.json.txt"] {
            fs::write(folder.join(name), &bytes).unwrap();
            assert!(run(&folder, &format!("solve {name}")).1.starts_with("Cost 1,380, proven optimal"));
        }
    }
}

#[test]
fn names_are_printed_as_text_and_cannot_act_on_the_terminal() {
    let folder = folder("names");
    let names = ["<b>\"a\"</b>", "=1+1", "שלום 🚚", "a\u{1b}[2Jb\u{9b}c", "two\nlines", "\u{202e}back"];
    let plan = json!({ "format": 1, "model": "single-item", "periods": names, "demand": vec![1; 6] });
    fs::write(folder.join("plan.json"), plan.to_string()).unwrap();
    let out = run(&folder, "solve plan.json").1;
    let labels: Vec<String> = out.lines().skip(3).map(|line| line.chars().take(10).collect()).collect();
    assert_eq!(
        labels,
        ["<b>\"a\"</b>", "=1+1      ", "שלום 🚚    ", "a [2Jb c  ", "two lines ", " back     "]
    );

    run(&folder, "convert plan.json plan.csv");
    let out = run(&folder, "inspect plan.csv --json").1;
    assert!(!out.contains(['\u{1b}', '\u{9b}', '\u{202e}']), "{out:?}");
    assert_eq!(serde_json::from_str::<Value>(&out).unwrap()["periods"], json!(names));

    fs::write(folder.join("plan.json"), json!({ "format": 1, "model": "\u{9b}\u{202e}" }).to_string())
        .unwrap();
    assert!(run(&folder, "solve plan.json").2.starts_with("model: \"  \" is not a model."));
}

#[test]
fn a_long_name_widens_only_its_own_line() {
    let folder = folder("long-name");
    let plan =
        json!({ "format": 1, "model": "single-item", "periods": ["a".repeat(1_000), "b"], "demand": [1, 1] });
    fs::write(folder.join("plan.json"), plan.to_string()).unwrap();
    let out = run(&folder, "solve plan.json").1;
    assert_eq!(out.lines().filter(|line| line.len() > 100).count(), 1, "{out}");
}

/// Why the result of `inspect --json` is not as expected, if it is not.
fn miss((status, out, error): &(i32, String, String), expect: &Value) -> Option<String> {
    let words = |key: &str| expect[key].as_array().into_iter().flatten().filter_map(Value::as_str);
    if let Some(choices) = expect["any"].as_array() {
        return choices
            .iter()
            .map(|choice| miss(&(*status, out.clone(), error.clone()), choice))
            .min()
            .flatten();
    } else if words("refusal_mentions").next().is_some() || *status != 0 {
        let is_right =
            *status == 2 && words("refusal_mentions").map(|word| error.contains(word)).min() == Some(true);
        return (!is_right).then(|| format!("{out}{error}"));
    }
    let found: Value = serde_json::from_str(out).unwrap();
    let (series, notes) = (found["series"].as_array().unwrap(), found["notes"].to_string().to_lowercase());
    let numbers =
        |values: &Value| format!("{:?}", serde_json::from_value::<Vec<f64>>(values.clone()).unwrap());
    let named = expect["series"].as_object();
    let mut ours = Vec::from_iter(
        series.iter().map(|each| (named.and(each["name"].as_str()), numbers(&each["values"]))),
    );
    let mut theirs = match (named, expect["rows"].as_array()) {
        (Some(named), _) => {
            named.iter().map(|(name, values)| (Some(name.as_str()), numbers(values))).collect()
        }
        (_, Some(rows)) => rows.iter().map(|values| (None, numbers(values))).collect(),
        _ => vec![(None, numbers(&expect["values"]))],
    };
    ours.sort();
    theirs.sort();
    let is_noted =
        (expect["noted"] != true || notes != "[]") && words("note_mentions").all(|word| notes.contains(word));
    (ours != theirs || !is_noted).then(|| out.clone())
}

#[test]
fn each_untidy_sample_reads_as_recorded() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../tests/imports/untidy");
    let expected: Value = serde_json::from_slice(&fs::read(folder.join("expected.json")).unwrap()).unwrap();
    let expected = expected.as_object().unwrap();
    let miss_of = |(key, expect): (&String, _)| {
        miss(&run(&folder, &format!("inspect {key} --json")), expect).map(|found| format!("{key}: {found}"))
    };
    let misses: String = expected.iter().filter_map(miss_of).collect();
    assert!(misses.is_empty() && expected.len() == 27, "{misses}");
}

#[test]
fn a_csv_can_be_written_with_decimal_commas() {
    let folder = folder("commas");
    fs::write(folder.join("plan.json"), r#"{ "format": 1, "model": "single-item", "demand": [1.125, 2.5] }"#)
        .unwrap();
    assert_eq!(run(&folder, "convert plan.json a.csv --decimal-mark comma").0, 0);
    assert!(fs::read_to_string(folder.join("a.csv")).unwrap().contains("Demand;demand;;1,1250;2,5"));
    assert_eq!(run(&folder, "convert a.csv b.csv").0, 0);
    assert!(fs::read_to_string(folder.join("b.csv")).unwrap().contains("Demand,demand,,1.125,2.5"));
}

#[test]
fn each_sample_workbook_has_its_recorded_cost() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../tests/workbooks");
    let expected = fs::read_to_string(folder.join("expected.jsonl")).unwrap();
    assert_eq!(expected.lines().count(), 5);
    for case in expected.lines().map(|line| serde_json::from_str::<Value>(line).unwrap()) {
        let name = case["scenario"]["name"].as_str().unwrap();
        let (status, out, error) = run(&folder, &format!("solve {name}.xlsx --json --time-limit 300"));
        assert_eq!(status, 0, "{name}: {error}");
        let cost = serde_json::from_str::<Value>(&out).unwrap()["cost"].as_f64().unwrap();
        assert!((cost - case["expect"]["cost"].as_f64().unwrap()).abs() < 1e-3, "{name}: {cost}");
    }
}

#[test]
fn several_files_are_planned_together_down_to_their_orders() {
    let folder = folder("orders");
    let files = [
        (
            "items.csv",
            "SKU,Location,Order cost,Carrying cost,Lead time,Colour\n=Jam,Works,100,1,1,Red\n=Jam,Shop,,2,,\nTea,Works,50,1,,\nTea,Shop,,2,,",
        ),
        ("demand.csv", "SKU,Location,2027-03-01,2027-03-08\n=Jam,Shop,0,30\nTea,Shop,0,10"),
        ("lanes.csv", "Origin,Destination,Cost per shipment\nWorks,Shop,80"),
    ];
    files.into_iter().for_each(|(name, text)| fs::write(folder.join(name), text).unwrap());
    let (status, _, notes) = run(&folder, "solve items.csv demand.csv lanes.csv --orders orders.csv");
    assert_eq!((status, notes.as_str()), (0, "Did not read these columns of items.csv: Colour.\n"));
    // The one shipment's 80 is shared three to one.
    let orders = "\u{feff}Order,Item,Site or lane,Quantity,Start,Due,Cost,Firm\r\n\
        Buy,'=Jam,Works,30,2027-03-01,2027-03-08,100,no\r\nBuy,Tea,Works,10,2027-03-08,2027-03-08,50,no\r\n\
        Ship,'=Jam,Works → Shop,30,2027-03-08,2027-03-08,60,no\r\nShip,Tea,Works → Shop,10,2027-03-08,2027-03-08,20,no\r\n";
    assert_eq!(fs::read_to_string(folder.join("orders.csv")).unwrap(), orders);
    assert_eq!(run(&folder, "convert items.csv demand.csv lanes.csv all.json").0, 0);
    assert!(run(&folder, "solve all.json --orders orders.xlsx").1.starts_with("Cost 230, proven"));
    assert_eq!(run(&folder, "solve all.json --orders orders.pdf").0, 2);
}

#[test]
fn a_weekly_job_rolls_updates_and_lists_what_changed() {
    let folder = folder("weekly");
    let read = |name| serde_json::from_slice::<Value>(&fs::read(folder.join(name)).unwrap()).unwrap();
    let mut plan = read("plan.json");
    plan["calendar"] = json!({ "start": "2026-12-21", "step": "week" });
    fs::write(folder.join("plan.json"), plan.to_string()).unwrap();
    // The first lot of 210 leaves 120.
    assert_eq!(run(&folder, "roll plan.json next.json"), (0, String::new(), String::new()));
    assert_eq!(
        [&read("next.json")["opening_stock"], &read("next.json")["demand"]],
        [&json!(120), &json!([120, 80, 70])]
    );
    assert!(
        run(&folder, "roll plan.json long.xlsx --keep-length").2.contains("no forecast yet for 2027-01-18")
    );
    assert!(run(&folder, "solve long.xlsx").2.contains("no forecast yet for 2027-01-18"));

    fs::write(folder.join("new.csv"), "Week,Units\n2026-12-28,120\n2027-01-04,80\n2027-01-11,95").unwrap();
    assert!(run(&folder, "update plan.json new.csv next.json").2.contains("Give --roll"));
    let (status, printed, _) = run(&folder, "update plan.json new.csv next.json --roll");
    assert!(status == 0 && printed.contains("Demand, 2027-01-11: 70 to 95"), "{printed}");
    assert_eq!(run(&folder, "solve next.json --since plan.json --orders changes.csv").0, 0);
    let changes = fs::read_to_string(folder.join("changes.csv")).unwrap();
    assert_eq!(Vec::from_iter(changes.lines().skip(1)), ["Resized,Make,,,2027-01-04,150,2027-01-04,175"]);
}

#[test]
fn a_roll_with_no_plan_or_no_period_left_writes_nothing() {
    let folder = folder("no-roll");
    fs::write(
        folder.join("short.json"),
        r#"{ "format": 1, "model": "single-item", "demand": [5, 5], "capacity": 1 }"#,
    )
    .unwrap();
    fs::write(folder.join("new.csv"), "Units\n7\n9").unwrap();
    for (arguments, status, words) in [
        ("roll short.json out.json", 1, "no plan to follow"),
        ("roll plan.json out.json --periods 4", 2, "would leave no period"),
        ("roll plan.json out.json --periods 0", 2, "at least 1"),
        ("update plan.json new.csv out.json", 2, "--first-period"),
    ] {
        let (found, _, error) = run(&folder, arguments);
        assert!(found == status && error.contains(words), "{arguments}: {error}");
        assert!(!folder.join("out.json").exists());
    }
}
