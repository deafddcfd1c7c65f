//! A workspace as entries in the browser's storage.
//!
//! Each scenario has an entry of its own, and only changed entries are written. So two windows do
//! not overwrite each other's work, and an entry that cannot be read is never touched. Where two
//! windows change one scenario at once, the version that was overwritten becomes a scenario of its own.

use std::collections::BTreeMap;
use std::sync::Arc;

use lotplan_core::{Options, Path, Scenario};
use serde_json::{Map, Value, json};

use crate::workspace::State;
use crate::{Tab, TabId, Workspace};

const FORMAT: u64 = 1;
const TAB_PREFIX: &str = "lotplan/scenario/";
pub(crate) const HISTORY_KEY: &str = "lotplan/history";
pub(crate) const VIEW_KEY: &str = "lotplan/view";
const WINDOWS_REMEMBERED: usize = 8;

/// What storage is known to hold.
#[derive(Debug, Default)]
pub struct Stored {
    tabs: BTreeMap<TabId, Entry>,
    view: Value,
    /// The steps that led to the scenarios as they were read, until a [`History`](crate::History) takes them.
    pub(crate) history: Option<String>,
    /// How many scenarios are there that are damaged, or from a newer release.
    pub unreadable: usize,
}

#[derive(Clone, Debug)]
pub(crate) struct Entry {
    pub tab: Tab,
    /// How often each of the latest windows has written it, which tells what its writer had seen.
    writes: Map<String, Value>,
}

impl Stored {
    /// Reads storage's entries, as keys and values. Those of other programs are ignored.
    pub fn read(entries: impl IntoIterator<Item = (String, String)>) -> Self {
        let mut stored = Self::default();
        for (key, text) in entries {
            match id_in(&key).map(|id| Entry::read(id, &text)) {
                Some(Some(entry)) => drop(stored.tabs.insert(entry.tab.id, entry)),
                Some(None) => stored.unreadable += 1,
                None if key == VIEW_KEY => stored.view = serde_json::from_str(&text).unwrap_or_default(),
                None if key == HISTORY_KEY => stored.history = Some(text),
                None => {}
            }
        }
        let version = stored.version();
        stored.history = stored.history.and_then(|text| Some(text.strip_prefix(&version)?.to_owned()));
        stored
    }

    /// A line that changes whenever any scenario's entry does.
    pub(crate) fn version(&self) -> String {
        let writes = self.tabs.iter().map(|(id, entry)| json!([id.0, entry.writes]));
        format!("{}\n", writes.collect::<Value>())
    }

    /// Replaces a new workspace's example with the stored scenarios, if there are any.
    pub fn restore(&self, workspace: &mut Workspace) {
        if !self.tabs.is_empty() {
            let id = |field: &str| TabId(self.view[field].as_u64().unwrap_or(0));
            let tabs = self.tabs.values().map(|entry| entry.tab.clone()).collect();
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
        let mut succeeds = |key: &str, entry: Option<String>| {
            let written = write(key, entry.as_deref());
            written.map_err(|error| result = Err(error)).is_ok()
        };
        // Removing comes first, to make room.
        self.tabs.retain(|id, _| workspace.tab(*id).is_some() || !succeeds(&key_of(*id), None));
        for tab in workspace.tabs() {
            let saved = self.tabs.get(&tab.id);
            if !saved.is_some_and(|saved| saved.holds(tab)) {
                let entry = Entry::following(saved, tab, &workspace.window());
                if succeeds(&key_of(tab.id), Some(entry.to_text())) {
                    self.tabs.insert(tab.id, entry);
                }
            }
        }
        let view = json!({ "format": FORMAT, "active": workspace.active().id.0, "baseline": workspace.baseline().id.0 });
        if view != self.view && succeeds(VIEW_KEY, Some(view.to_string())) {
            self.view = view;
        }
        result
    }

    /// Takes in another window's change to an entry. It enters the history too, so undo keeps it.
    ///
    /// Returns whether it overwrote work of this window's, which is then kept as a second scenario.
    pub fn receive(&mut self, workspace: &mut Workspace, key: &str, text: Option<&str>) -> bool {
        let Some(id) = id_in(key) else { return false };
        let entry = text.and_then(|text| Entry::read(id, text));
        let known = match (&entry, text) {
            (Some(entry), _)
                if self.tabs.get(&id).is_some_and(|known| known.to_value() == entry.to_value()) =>
            {
                return false;
            }
            (Some(entry), _) => self.tabs.insert(id, entry.clone()),
            (None, None) => self.tabs.remove(&id),
            (None, Some(_)) => return false,
        };
        let is_overwritten = |own: &&Tab| {
            let (Some(entry), window) = (&entry, workspace.window()) else { return false };
            let was_seen =
                |known: &Entry| known.holds(own) && known.writes_by(&window) <= entry.writes_by(&window);
            !own.is_untouched && own.scenario != entry.tab.scenario && !known.as_ref().is_some_and(was_seen)
        };
        let overwritten = workspace.tab(id).filter(is_overwritten).cloned();
        let second = overwritten.map(|own| second_version(workspace, &own));
        let tab = entry.map(|entry| entry.tab);
        self.history = None;
        let Workspace { state, before_draft, past, future, .. } = workspace;
        for state in [state].into_iter().chain(before_draft).chain(past).chain(future) {
            match (&tab, state.tabs.binary_search_by_key(&id, |tab| tab.id)) {
                (Some(tab), Ok(position)) => state.tabs[position] = tab.clone(),
                (Some(tab), Err(position)) => state.tabs.insert(position, tab.clone()),
                (None, _) => state.close(id),
            }
            if let Some(second) = &second {
                state.tabs.push(second.clone());
                state.active = if state.active == id { second.id } else { state.active };
            }
        }
        second.is_some()
    }
}

pub(crate) fn key_of(id: TabId) -> String {
    format!("{TAB_PREFIX}{}", id.0)
}

/// An id must survive as a JavaScript number, and leave room for the next.
pub(crate) fn id_in(key: &str) -> Option<TabId> {
    key.strip_prefix(TAB_PREFIX)?.parse().ok().filter(|id| *id < 1 << 53).map(TabId)
}

fn second_version(workspace: &mut Workspace, own: &Tab) -> Tab {
    let mut scenario = Scenario::clone(&own.scenario);
    scenario.set(&Path::of("name"), format!("{}, second version", own.name()).into());
    workspace.new_tab(scenario, own.method, false)
}

impl Entry {
    pub fn read(id: TabId, text: &str) -> Option<Self> {
        let mut entry = serde_json::from_str::<Value>(text).ok().filter(|entry| entry["format"] == FORMAT)?;
        let scenario = Scenario::from_value(entry["scenario"].take()).ok()?;
        let is_known = scenario.as_value()["format"].as_f64() == Some(Scenario::FORMAT as f64)
            && scenario.model().is_some();
        let tab = Tab {
            id,
            scenario: Arc::new(scenario),
            method: Options::parse(entry["method"].as_str(), None).unwrap_or_default().method,
            is_untouched: entry["untouched"] == true,
        };
        is_known.then(|| Self { tab, writes: entry["writes"].as_object().cloned().unwrap_or_default() })
    }

    pub fn following(earlier: Option<&Self>, tab: &Tab, window: &str) -> Self {
        let count = earlier.map_or(0, |earlier| earlier.writes_by(window)).saturating_add(1);
        let others =
            earlier.iter().flat_map(|earlier| earlier.writes.clone()).filter(|(other, _)| other != window);
        let writes = [(window.to_owned(), count.into())].into_iter().chain(others);
        Self { tab: tab.clone(), writes: writes.take(WINDOWS_REMEMBERED).collect() }
    }

    pub fn to_value(&self) -> Value {
        let mut entry = self.head();
        entry["scenario"] = self.tab.scenario.as_value().clone();
        entry
    }

    /// The same as text, without the copy, which a plant's every keystroke would pay for.
    fn to_text(&self) -> String {
        let (head, scenario) = (self.head().to_string(), serde_json::to_string(self.tab.scenario.as_value()));
        format!("{},\"scenario\":{}}}", &head[..head.len() - 1], scenario.unwrap_or_default())
    }

    fn head(&self) -> Value {
        json!({ "format": FORMAT, "method": self.tab.method.name(), "untouched": self.tab.is_untouched, "writes": self.writes })
    }

    fn holds(&self, tab: &Tab) -> bool {
        Arc::ptr_eq(&self.tab.scenario, &tab.scenario) && self.tab.method == tab.method
    }

    fn writes_by(&self, window: &str) -> u64 {
        self.writes.get(window).and_then(Value::as_u64).unwrap_or(0)
    }
}
