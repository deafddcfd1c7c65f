//! Finds a chain's items and resources by name, in a scenario that may not be valid.

use std::collections::BTreeMap;

use serde_json::Value;

use crate::models::entries;

/// A row of the plan's shipping: indices into `lanes`, and twice into `items`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Haul {
    pub lane: usize,
    pub sender: usize,
    pub receiver: usize,
}

pub(super) struct Directory<'a> {
    pub items: &'a [Value],
    pub lanes: &'a [Value],
    /// For each site, the first entry of each name.
    pub sites: BTreeMap<Option<&'a str>, BTreeMap<&'a str, usize>>,
    /// The first of each name.
    pub resources: BTreeMap<&'a str, usize>,
}

impl<'a> Directory<'a> {
    pub fn of(scenario: &'a Value) -> Self {
        let (items, lanes) = (entries(&scenario["items"]), entries(&scenario["lanes"]));
        let named = |list: &'a [Value]| {
            list.iter().enumerate().filter_map(|(index, entry)| Some((entry["name"].as_str()?, index)))
        };
        let mut this = Self { items, lanes, sites: BTreeMap::new(), resources: BTreeMap::new() };
        for (name, index) in named(items) {
            this.sites.entry(items[index]["site"].as_str()).or_default().entry(name).or_insert(index);
        }
        for (name, index) in named(entries(&scenario["resources"])) {
            this.resources.entry(name).or_insert(index);
        }
        this
    }

    /// The entry that a component or a by-product of entry `item` refers to.
    pub fn beside(&self, item: usize, name: &Value) -> Option<usize> {
        self.sites.get(&self.items[item]["site"].as_str())?.get(name.as_str()?).copied()
    }

    /// Lane by lane, each item that both its ends list, in the order of the sender's entries.
    pub fn hauls(&self) -> impl Iterator<Item = Haul> {
        self.lanes.iter().enumerate().flat_map(|(lane, entry)| {
            let mut hauls = Vec::new();
            if let [Some(from), Some(to)] =
                ["from", "to"].map(|end| self.sites.get(&Some(entry[end].as_str()?)))
            {
                let names = if from.len() < to.len() { from } else { to }.keys();
                hauls.extend(names.filter_map(|name| {
                    Some(Haul { lane, sender: *from.get(name)?, receiver: *to.get(name)? })
                }));
            }
            hauls.sort_by_key(|haul| haul.sender);
            hauls
        })
    }
}
