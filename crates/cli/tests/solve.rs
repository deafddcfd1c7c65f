//! Runs the built binary as a user would.

#![cfg(test)]

use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::{Value, json};

/// The exit status, standard output and standard error of `lotplan solve`.
fn solve(arguments: &[&str], scenario: &Value) -> (i32, String, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_lotplan"));
    command.arg("solve").args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    // A refused option ends the program before it reads.
    child.stdin.take().unwrap().write_all(scenario.to_string().as_bytes()).ok();
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

/// Two set-ups of 500, 360 units at 4, and 20 + 150 + 70 units held at 2: 2,920.
fn spring() -> Value {
    json!({ "format": 1, "model": "single-item", "periods": ["Jan", "Feb", "Mar", "Apr"], "demand": [90, 120, 80, 70],
        "production": { "fixed": 500, "unit": [4, 4, 5, 5] }, "holding": { "unit": 2 }, "capacity": 250 })
}

#[test]
fn prints_the_answer_as_json() {
    let (status, out, _) = solve(&["-", "--json", "--method", "mip", "--time-limit", "20"], &spring());
    let mut answer: Value = serde_json::from_str(&out).unwrap();
    assert!(answer["seconds"].take().is_number());
    let expected = json!({ "status": "optimal", "cost": 2920.0, "bound": 2920.0, "method": "mip", "seconds": null,
        "plan": { "production": [110.0, 250.0, 0.0, 0.0] } });
    assert_eq!((status, answer), (0, expected));
}

#[test]
fn a_proved_plan_is_the_same_on_any_number_of_threads() {
    let cases =
        std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../../tests/cases/bench-chain.jsonl"));
    let case: Value = serde_json::from_str(cases.unwrap().lines().next().unwrap()).unwrap();
    let [one, three] = ["1", "3"].map(|threads| {
        let out = solve(&["-", "--json", "--time-limit", "300", "--threads", threads], &case["scenario"]).1;
        serde_json::from_str::<Value>(&out).unwrap()
    });
    assert_eq!((&three["status"], &three["plan"]), (&json!("optimal"), &one["plan"]));
    assert_eq!(solve(&["-", "--threads", "0"], &spring()).0, 2);
}

#[test]
fn takes_a_gap_as_a_share() {
    assert!(solve(&["-", "--gap", "0.01"], &spring()).1.contains("2,920"));
    let (status, _, error) = solve(&["-", "--gap", "5"], &spring());
    assert_eq!(status, 2);
    assert!(error.contains("0.01 is 1%"), "{error}");
}

#[test]
fn prints_the_plan_as_a_table() {
    let (_, out, _) = solve(&["-"], &spring());
    assert!(out.starts_with("Cost 2,920, proven optimal"), "{out}");
    assert!(out.contains("Period  Demand  Make  Stock\nJan         90   110     20\n"), "{out}");
}

#[test]
fn no_plan_exits_with_1() {
    let mut tight = spring();
    tight["capacity"] = 100.into();
    let (status, out, _) = solve(&["-"], &tight);
    assert_eq!(status, 1);
    assert!(out.contains("By Feb, demand is 10 more than can be made."), "{out}");
}

#[test]
fn bad_input_exits_with_2_and_says_why() {
    let mut mistyped = spring();
    mistyped["demand"][2] = "8o".into();
    let refusals = [
        (vec!["-"], mistyped, "demand[2] (Demand, Mar)"),
        (vec!["-", "--method", "wagner-whitin"], spring(), "it assumes no capacity"),
        (vec!["-", "--method", "guess"], spring(), "There is no method \"guess\""),
        (vec!["-", "--time-limit", "-1"], spring(), "The time limit must be"),
        (vec!["no-such-file.json"], spring(), "Cannot read no-such-file.json"),
    ];
    for (arguments, scenario, words) in refusals {
        let (status, out, error) = solve(&arguments, &scenario);
        assert_eq!((status, out.as_str()), (2, ""));
        assert!(error.contains(words), "{error}");
    }
}

#[test]
fn prints_a_chain_as_a_summary_then_each_resource_then_each_item() {
    // One lot of 5 stools, with 3 held for a period, takes 5 + 1 hours and 15 of the 16 legs.
    let chain = json!({ "format": 1, "model": "supply-chain", "resources": [{ "name": "Line", "capacity": 8 }], "items": [
        { "name": "Stool", "demand": [2, 3], "production": { "fixed": 50 }, "holding": { "unit": 1 },
          "uses": [{ "resource": "Line", "unit": 1, "setup": 1 }], "components": [{ "item": "Leg", "quantity": 3 }] },
        { "name": "Leg", "opening_stock": 16 }] });
    let (_, out, _) = solve(&["-"], &chain);
    let (headline, rest) = out.split_once('\n').unwrap();
    assert!(headline.starts_with("Cost 53, proven optimal"), "{headline}");
    let expected = "
Set-ups  50
Holding   3

Line
Period  Load  Capacity
1          6         8
2          0         8

Stool
Period  Demand  Make  Stock
1            2     5      3
2            3     0      0

Leg
Period  Used or sent  On hand or on order  Stock
1                 15                   16      1
2                  0                    0      1
";
    assert_eq!(rest, expected);
}
