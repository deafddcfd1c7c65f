//! Whose each line is.

use std::collections::{BTreeMap, BTreeSet};

use crate::words;

pub struct Items {
    /// In order of appearance.
    pub names: Vec<String>,
    /// An index into `names` for each line.
    pub of_line: Vec<usize>,
}

impl Items {
    /// From each line's name. Those that differ only in case, accents or a final stop are one item.
    pub fn of(lines: Vec<String>, notes: &mut Vec<String>) -> Self {
        let (mut names, mut of_line, mut known) = (Vec::new(), Vec::new(), BTreeMap::new());
        let mut respelt = BTreeSet::new();
        for name in lines {
            let item = *known.entry(words::fold(name.trim_end_matches('.'))).or_insert(names.len());
            if item == names.len() {
                names.push(name);
            } else if names[item] != name && respelt.insert(name.clone()) {
                notes.push(format!("Took \"{name}\" to be \"{}\".", names[item]));
            }
            of_line.push(item);
        }
        Self { names, of_line }
    }
}
