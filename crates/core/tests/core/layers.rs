//! Imports point one way, in the core and in the page.

use std::path::{Path, PathBuf};

const CORE: &[&str] = &["quantities", "network", "scenario", "models", "methods", "solve"];
const PAGE: &[&str] = &[
    "view",
    "widgets",
    "gallery",
    "browser",
    "workers",
    "deferred",
    "solving",
    "place",
    "app",
    "script_api",
    "board",
    "charts",
    "grid",
    "views",
    "parts",
];

fn sources(path: &Path) -> Vec<PathBuf> {
    match std::fs::read_dir(path) {
        Ok(entries) => entries.flat_map(|entry| sources(&entry.unwrap().path())).collect(),
        Err(_) => Vec::from_iter(path.extension().is_some_and(|kind| kind == "rs").then(|| path.to_owned())),
    }
}

/// The top-level modules that code names. A file at `depth` reaches them by `crate::`, or by that many `super::`.
fn named_in(code: &str, depth: usize) -> Vec<String> {
    let code: String = code.lines().filter(|line| !line.trim_start().starts_with("//")).collect();
    let code = code.replace(&"super::".repeat(depth), "crate::");
    let first_word = |text: &str| {
        text.trim().chars().take_while(|letter| letter.is_alphanumeric() || *letter == '_').collect()
    };
    let groups = code.split("crate::").skip(1).map(|rest| {
        rest.strip_prefix('{').map_or(first_word(rest), |group| group.split('}').next().unwrap().to_owned())
    });
    groups.flat_map(|group: String| group.split(',').map(first_word).collect::<Vec<String>>()).collect()
}

/// Each name of a later layer, or of the crate's root, with the file that has it.
fn imports_that_point_back(folder: &str, layers: &[&str]) -> Vec<String> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join(folder);
    let mut faults = Vec::new();
    for file in sources(&root).iter().filter(|file| !file.ends_with("lib.rs") && !file.ends_with("main.rs")) {
        let inner = file.strip_prefix(&root).unwrap().with_extension("");
        let rank = layers
            .iter()
            .position(|layer| inner.starts_with(layer))
            .unwrap_or_else(|| panic!("{inner:?} is in no layer"));
        let depth = inner.iter().count() - usize::from(inner.ends_with("mod"));
        let named = named_in(&std::fs::read_to_string(file).unwrap(), depth);
        faults.extend(
            named
                .iter()
                .filter(|name| !layers[..=rank].contains(&name.as_str()))
                .map(|name| format!("{inner:?} uses {name}")),
        );
    }
    faults
}

#[test]
fn no_import_points_back() {
    assert_eq!(imports_that_point_back("src", CORE), [""; 0]);
    assert_eq!(imports_that_point_back("../../src", PAGE), [""; 0]);
}

#[test]
fn an_import_that_points_back_would_be_found() {
    let reversed: Vec<&str> = CORE.iter().rev().copied().collect();
    assert!(imports_that_point_back("src", &reversed).contains(&r#""solve/auto" uses methods"#.to_owned()));
    assert_eq!(named_in("use super::super::solve::x; use crate::{a::b, Root};", 2), ["solve", "a", "Root"]);
}
