//! The fuzzer's properties on seeded changes to sound files.

#![cfg(test)]

use std::panic::catch_unwind;
use std::path::Path;

use fastrand::Rng;
use lotplan_properties::{dates, layout, link, numbers, scenario, workbook};

/// What is put into a sample, with bars between.
const PIECES: &str = "0|1|9|.|,|;|\t|\n|\r\n| |-|+|%|e|E-|(|)|€|'|\"|=|/|:|[|]|{}|[]|null|true|1e15|1e308|0.000001|\
    Total|Jan|Q1|W53|2027|Item|é|１|\0|\u{a0}|\u{feff}|&|<v>|</c>";

/// A file of the repository, or every file in a folder.
fn files(path: &str) -> Vec<Vec<u8>> {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(path);
    let inside = |folder: std::fs::ReadDir| folder.map(|file| file.unwrap().path()).collect();
    let mut paths = path.read_dir().map_or(vec![path], inside);
    paths.sort();
    paths.iter().filter(|path| !path.is_dir()).map(|path| std::fs::read(path).unwrap()).collect()
}

fn texts(samples: &[&str]) -> Vec<Vec<u8>> {
    samples.iter().map(|sample| sample.as_bytes().to_vec()).collect()
}

fn change(bytes: &mut Vec<u8>, rng: &mut Rng) {
    let span = |rng: &mut Rng, longest: usize| {
        let start = rng.usize(..=bytes.len());
        start..bytes.len().min(start + rng.usize(..=longest))
    };
    let new = match rng.usize(..4) {
        0 => bytes[span(rng, 30)].to_vec(),
        1 => vec![rng.u8(..); rng.usize(..2)],
        _ => rng.choice(Vec::from_iter(PIECES.split('|'))).unwrap().into(),
    };
    bytes.splice(span(rng, 2), new);
}

/// Tries each sample as it is, and then `LOTPLAN_SEEDS` or 3,000 changed ones.
fn assert_holds(property: fn(&[u8]), samples: &[Vec<u8>]) {
    let changed = |seed| {
        let rng = &mut Rng::with_seed(seed);
        let mut bytes = rng.choice(samples).unwrap().clone();
        (0..rng.usize(1..4)).for_each(|_| change(&mut bytes, rng));
        bytes
    };
    let seeds = 0..std::env::var("LOTPLAN_SEEDS").map_or(3_000, |count| count.parse().unwrap());
    for bytes in samples.iter().cloned().chain(seeds.map(changed)) {
        assert!(catch_unwind(|| property(&bytes)).is_ok(), "b\"{}\"", bytes.escape_ascii());
    }
}

#[test]
fn of_numbers() {
    assert_holds(
        numbers,
        &texts(&["1,200.5", "1.200,5", "12,34,567", "1 200", "1.2E+03", "€ 12", "(12)", "5%", "7"]),
    );
}

#[test]
fn of_dates() {
    let labels = [
        "Nov\nDec\nJan",
        "31.01.27\n28.02.27",
        "W52\nW01\nW02",
        "Q4 26\nQ1 27\nFY27",
        "202701\n202702",
        "janv.-27\nfévr.-27",
        "2027-01-31 08:00\n46419",
    ];
    assert_holds(dates, &texts(&labels));
}

#[test]
fn of_layouts() {
    assert_holds(
        layout,
        &[
            [files("tests/imports"), files("tests/imports/untidy")].concat(),
            files("tests/format-1/scenario.csv"),
        ]
        .concat(),
    );
}

#[test]
fn of_workbooks() {
    assert_holds(workbook, &files("fuzz/rows.xml"));
}

#[test]
fn of_scenarios() {
    assert_holds(scenario, &[files("examples"), files("tests/format-1/scenario.json")].concat());
}

#[test]
fn of_links() {
    assert_holds(link, &[files("examples"), files("tests/format-1/link.txt")].concat());
}
