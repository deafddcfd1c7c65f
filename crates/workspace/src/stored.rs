//! A workspace as entries in the browser's storage.
//!
//! Each scenario has an entry of its own, and only changed entries are written. So two windows do
//! not overwrite each other's work, and an entry that cannot be read is never touched.

use std::collections::BTreeMap;
use std::sync::Arc;

use lotplan_core::{Options, Scenario};
use serde_json::{Value, json};

use crate::workspace::State;
use crate::{Tab, TabId, Workspace};

const FORMAT: u64 = 1;
const TAB_PREFIX: &str = "lotplan/scenario/";
const VIEW_KEY: &str = "lotplan/view";

/// What storage is known to hold.
#[derive(Debug, Default)]
pub struct Stored {
    tabs: BTreeMap<TabId, Tab>,
    view: Value,
    /// How many scenarios are there that are damaged, or from a newer release.
    pub unreadable: usize,
}

impl Stored {
    /// Reads storage's entries, as keys and values. Those of other programs are ignored.
    pub fn read(entries: impl IntoIterator<Item = (String, String)>) -> Self {
        let mut stored = Self::default();
        for (key, text) in entries {
            match id_in(&key).map(|id| read_tab(id, &text)) {
                Some(Some(tab)) => drop(stored.tabs.insert(tab.id, tab)),
                Some(None) => stored.unreadable += 1,
                None if key == VIEW_KEY => stored.view = serde_json::from_str(&text).unwrap_or_default(),
                None => {}
            }
        }
        stored
    }

    /// Replaces a new workspace's example with the stored scenarios, if there are any.
    pub fn restore(&self, workspace: &mut Workspace) {
        if !self.tabs.is_empty() {
            let id = |field: &str| TabId(self.view[field].as_u64().unwrap_or(0));
            let tabs = self.tabs.values().cloned().collect();
            workspace.state = State { tabs, active: id("active"), baseline: id("baseline") };
            workspace.state.active = workspace.active().id;
        }
    }

    /// Writes what has changed, through a function that sets an entry, or removes it if given none.
    ///
    /// # Errors
    /// The last that `write` gave. Whatever was not written is tried again next time.
    pub fn save<E>(
        &mut self,
        workspace: &Workspace,
        mut write: impl FnMut(&str, Option<&str>) -> Result<(), E>,
    ) -> Result<(), E> {
        let mut result = Ok(());
        let mut succeeds = |key: &str, entry: Option<Value>| {
            let written = write(key, entry.map(|entry| entry.to_string()).as_deref());
            written.map_err(|error| result = Err(error)).is_ok()
        };
        // Removing comes first, to make room.
        self.tabs.retain(|id, _| workspace.tab(*id).is_some() || !succeeds(&key_of(*id), None));
        for tab in workspace.tabs() {
            let is_saved =
                |saved: &Tab| Arc::ptr_eq(&saved.scenario, &tab.scenario) && saved.method == tab.method;
            if !self.tabs.get(&tab.id).is_some_and(is_saved) && succeeds(&key_of(tab.id), Some(entry_of(tab)))
            {
                self.tabs.insert(tab.id, tab.clone());
            }
        }
        let view = json!({ "format": FORMAT, "active": workspace.active().id.0, "baseline": workspace.baseline().id.0 });
        if view != self.view && succeeds(VIEW_KEY, Some(view.clone())) {
            self.view = view;
        }
        result
    }

    /// Takes in another window's change to an entry. It enters the history too, so undo keeps it.
    pub fn receive(&mut self, workspace: &mut Workspace, key: &str, text: Option<&str>) {
        let Some(id) = id_in(key) else { return };
        let tab = text.and_then(|text| read_tab(id, text));
        match (&tab, text) {
            (Some(tab), _) => drop(self.tabs.insert(id, tab.clone())),
            (None, None) => drop(self.tabs.remove(&id)),
            (None, Some(_)) => return,
        }
        let Workspace { state, before_draft, past, future, .. } = workspace;
        for state in [state].into_iter().chain(before_draft).chain(past).chain(future) {
            match (&tab, state.tabs.binary_search_by_key(&id, |tab| tab.id)) {
                (Some(tab), Ok(position)) => state.tabs[position] = tab.clone(),
                (Some(tab), Err(position)) => state.tabs.insert(position, tab.clone()),
                (None, _) => state.close(id),
            }
        }
    }
}

fn key_of(id: TabId) -> String {
    format!("{TAB_PREFIX}{}", id.0)
}

/// An id must survive as a JavaScript number, and leave room for the next.
fn id_in(key: &str) -> Option<TabId> {
    key.strip_prefix(TAB_PREFIX)?.parse().ok().filter(|id| *id < 1 << 53).map(TabId)
}

fn entry_of(tab: &Tab) -> Value {
    let scenario = tab.scenario.as_value();
    json!({ "format": FORMAT, "method": tab.method.name(), "untouched": tab.is_untouched, "scenario": scenario })
}

fn read_tab(id: TabId, text: &str) -> Option<Tab> {
    let mut entry = serde_json::from_str::<Value>(text).ok().filter(|entry| entry["format"] == FORMAT)?;
    let scenario = Scenario::from_value(entry["scenario"].take()).ok()?;
    let is_known =
        scenario.as_value()["format"].as_f64() == Some(Scenario::FORMAT as f64) && scenario.model().is_some();
    is_known.then(|| Tab {
        id,
        scenario: Arc::new(scenario),
        method: Options::parse(entry["method"].as_str(), None).unwrap_or_default().method,
        is_untouched: entry["untouched"] == true,
    })
}
