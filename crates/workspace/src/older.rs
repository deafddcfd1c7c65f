//! Takes in what an older release keeps in `localStorage`, which is only read.
//!
//! It may still be open, so a copy of each entry as it was last seen tells what it has written since.

use std::collections::BTreeMap;

use serde_json::Value;

use crate::stored::{Entry, VIEW_KEY, id_in, key_of};
use crate::{Stored, TabId};

const SEEN_PREFIX: &str = "seen/";

impl Stored {
    /// As [`Stored::read`], with the older entries taken in. `write` sets or removes an entry to match.
    pub fn read_with_older(
        mut entries: BTreeMap<String, String>,
        older: &BTreeMap<String, String>,
        mut write: impl FnMut(&str, Option<&str>),
    ) -> Self {
        let mut put = |entries: &mut BTreeMap<String, String>, key: &str, text: Option<&str>| {
            write(key, text);
            if let Some(text) = text {
                entries.insert(key.to_owned(), text.to_owned())
            } else {
                entries.remove(key)
            };
        };
        let mut unreadable = 0;
        for (key, text) in older.iter().filter(|(key, _)| id_in(key).is_some() || *key == VIEW_KEY) {
            let (seen_key, id) = (format!("{SEEN_PREFIX}{key}"), id_in(key));
            let (seen, own) = (entries.get(&seen_key), entries.get(key));
            if seen == Some(text) {
                continue;
            } else if id.is_some_and(|id| Entry::read(id, text).is_none()) {
                unreadable += 1;
                continue;
            }
            match id.filter(|_| own.is_some() && own != seen && own != Some(text)) {
                // Both releases have changed it, so both versions are kept.
                Some(TabId(id)) => {
                    let mut free = (id..)
                        .map(|id| key_of(TabId(id)))
                        .filter(|key| !entries.contains_key(key) && !older.contains_key(key));
                    let free = free.next().unwrap_or_default();
                    put(&mut entries, &free, Some(&renamed(text)));
                }
                None => put(&mut entries, key, Some(text)),
            }
            put(&mut entries, &seen_key, Some(text));
        }
        // What it has deleted stays here, as its storage may only have been cleared. An example need not.
        let seen =
            Vec::from_iter(entries.keys().filter_map(|key| key.strip_prefix(SEEN_PREFIX)).map(str::to_owned));
        for key in seen.iter().filter(|key| !older.contains_key(*key)) {
            let entry = id_in(key).zip(entries.get(key)).and_then(|(id, text)| Entry::read(id, text));
            if entry.is_some_and(|entry| entry.tab.is_untouched) {
                put(&mut entries, key, None);
            }
            put(&mut entries, &format!("{SEEN_PREFIX}{key}"), None);
        }
        let mut stored = Self::read(entries);
        stored.unreadable += unreadable;
        stored
    }
}

fn renamed(entry: &str) -> String {
    let mut entry: Value = serde_json::from_str(entry).unwrap_or_default();
    let name = format!("{}, second version", entry["scenario"]["name"].as_str().unwrap_or("Untitled"));
    entry["scenario"]["name"] = name.into();
    entry.to_string()
}
