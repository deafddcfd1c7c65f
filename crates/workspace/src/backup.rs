//! One file that holds every open scenario, with any bad cells.

use serde_json::{Value, json};

use crate::stored::Entry;
use crate::{TabId, Workspace};

const KEY: &str = "scenarios";

/// Why a backup cannot be restored.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("Its scenario {0} is damaged, or from a newer lotplan.")]
pub struct BadBackup(usize);

impl Workspace {
    /// The file's text.
    pub fn backup(&self) -> String {
        let entry = |tab| Entry::following(None, tab, "backup").to_value();
        let baseline = self.state.position(self.baseline().id);
        json!({ KEY: self.tabs().iter().map(entry).collect::<Value>(), "baseline": baseline }).to_string()
    }

    /// Opens, as one step, those of a backup's scenarios that are not open already. Returns how many that is.
    /// None if the file is no backup.
    pub fn restore_backup(&mut self, file: &[u8]) -> Option<Result<usize, BadBackup>> {
        let start = String::from_utf8_lossy(&file[..file.len().min(64)]);
        (start.split('"').nth(1) == Some(KEY)).then_some(())?;
        let backup: Value =
            serde_json::from_slice(file.strip_prefix("\u{feff}".as_bytes()).unwrap_or(file)).ok()?;
        let read = |(index, entry): (usize, &Value)| {
            Entry::read(TabId(0), &entry.to_string()).ok_or(BadBackup(index + 1))
        };
        let entries = backup[KEY].as_array()?.iter().enumerate().map(read).collect::<Result<Vec<_>, _>>();
        Some(entries.map(|entries| {
            let is_fresh = self.tabs().iter().all(|tab| tab.is_untouched);
            let (mut tabs, mut baseline) = (Vec::new(), None);
            for (index, Entry { tab, .. }) in entries.into_iter().enumerate() {
                if is_fresh || self.tabs().iter().all(|open| open.scenario != tab.scenario) {
                    tabs.push(self.new_tab((*tab.scenario).clone(), tab.method, tab.is_untouched));
                    baseline =
                        tabs.last().filter(|_| backup["baseline"] == index).map(|tab| tab.id).or(baseline);
                }
            }
            let count = tabs.len();
            self.step(|state| {
                state.active = tabs.first().map_or(state.active, |tab| tab.id);
                // Examples give way, and with them their baseline.
                if is_fresh && count > 0 {
                    (state.tabs, state.baseline) = (Vec::new(), baseline.unwrap_or(state.active));
                }
                state.tabs.extend(tabs);
            });
            count
        }))
    }
}
