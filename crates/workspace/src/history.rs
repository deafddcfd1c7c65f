//! Undo and redo in storage, so that they survive a reload.
//!
//! A step is kept as what differs from the one nearer the present, which is usually one cell.

use std::collections::HashMap;
use std::sync::Arc;

use lotplan_core::{Options, Scenario};
use serde_json::{Value, json};

use crate::stored::HISTORY_KEY;
use crate::workspace::{State, UNDO_STEPS};
use crate::{Stored, Tab, TabId, Workspace};

/// Each step that is restored is a whole scenario in memory. Those past this much JSON in all are dropped.
const MOST_BYTES: usize = 12_000_000;

/// The changes from one scenario to another as JSON, by their addresses. Holding both keeps those their own.
type Changes = HashMap<(usize, usize), ([Option<Arc<Scenario>>; 2], String)>;

/// Writes a workspace's history as it changes.
#[derive(Default)]
pub struct History {
    changes: Changes,
    written: String,
}

impl History {
    /// Puts the stored steps before those that the workspace has taken since it was restored.
    pub fn restore(stored: &mut Stored, workspace: &mut Workspace) -> Self {
        let Some(Ok([past, future])) =
            stored.history.take().map(|text| serde_json::from_str::<[Vec<Value>; 2]>(&text))
        else {
            return Self::default();
        };
        let Workspace { state, before_draft, past: since, future: undone, .. } = workspace;
        let (start, mut room) =
            (since.first().or(before_draft.as_ref()).unwrap_or(state).clone(), MOST_BYTES);
        let mut states = |steps: &[Value]| {
            let step = |nearer: &mut State, step: &Value| {
                read_step(step, nearer, &mut room).inspect(|state| nearer.clone_from(state))
            };
            let mut states = Vec::from_iter(steps.iter().scan(start.clone(), step));
            states.reverse();
            states
        };
        let is_unchanged = since.is_empty() && undone.is_empty() && before_draft.is_none();
        since.splice(..0, states(&past));
        since.drain(..since.len().saturating_sub(UNDO_STEPS));
        if is_unchanged {
            *undone = states(&future);
        }
        Self::default()
    }

    /// After [`Stored::save`]. It writes one entry, if that has changed.
    pub fn save(&mut self, stored: &Stored, workspace: &Workspace, write: impl FnOnce(&str, Option<&str>)) {
        let (mut known, present) = (std::mem::take(&mut self.changes), &workspace.state);
        let draft = workspace.before_draft.iter().filter(|before| *before != present);
        let future = workspace.future.iter().rev().filter(|_| draft.clone().next().is_none());
        let lists: [Vec<&State>; 2] =
            [draft.clone().chain(workspace.past.iter().rev()).collect(), future.collect()];
        let [past, future] = lists.map(|states| {
            let nearer = [present].into_iter().chain(states.iter().copied());
            Vec::from_iter(
                nearer.zip(&states).map(|(nearer, state)| self.write_step(state, nearer, &mut known)),
            )
            .join(",")
        });
        let text = format!("{}[[{past}],[{future}]]", stored.version());
        if text != self.written {
            write(HISTORY_KEY, Some(&text));
            self.written = text;
        }
    }

    fn write_step(&mut self, state: &State, nearer: &State, known: &mut Changes) -> String {
        let tab = |tab: &Tab| {
            let from =
                nearer.tabs.iter().find(|other| other.id == tab.id).map(|other| other.scenario.clone());
            let pair =
                (from.as_ref().map_or(0, |from| Arc::as_ptr(from).addr()), Arc::as_ptr(&tab.scenario).addr());
            let (_, changes) = self.changes.entry(pair).or_insert_with(|| {
                known.remove(&pair).unwrap_or_else(|| {
                    let mut changes = Vec::new();
                    compare(
                        from.as_ref().map_or(&Value::Null, |from| from.as_value()),
                        tab.scenario.as_value(),
                        "",
                        &mut changes,
                    );
                    ([from, Some(tab.scenario.clone())], Value::from(changes).to_string())
                })
            });
            format!("[{},\"{}\",{},{changes}]", tab.id.0, tab.method.name(), tab.is_untouched)
        };
        format!(
            "[{},{},[{}]]",
            state.active.0,
            state.baseline.0,
            Vec::from_iter(state.tabs.iter().map(tab)).join(",")
        )
    }
}

/// Lists the JSON pointers at which `to` differs, each with its value there.
fn compare(from: &Value, to: &Value, pointer: &str, changes: &mut Vec<Value>) {
    let mut within = |step: &dyn Fn() -> String, from: &Value, to: &Value| {
        if from != to {
            compare(from, to, &format!("{pointer}/{}", step()), changes);
        }
    };
    match (from, to) {
        _ if std::ptr::eq(from, to) => {}
        (Value::Object(old), Value::Object(new)) if old.keys().eq(new.keys()) => {
            old.values().zip(new).for_each(|(from, (key, to))| {
                within(&|| key.replace('~', "~0").replace('/', "~1"), from, to)
            });
        }
        (Value::Array(old), Value::Array(new)) if old.len() == new.len() => {
            old.iter()
                .zip(new)
                .enumerate()
                .for_each(|(index, (from, to))| within(&|| index.to_string(), from, to));
        }
        _ => changes.push(json!([pointer, to])),
    }
}

/// None if it is damaged, or there is no `room` for it.
fn read_step(step: &Value, nearer: &State, room: &mut usize) -> Option<State> {
    let tab = |tab: &Value| {
        let (id, changes) = (TabId(tab[0].as_u64()?), tab[3].as_array()?);
        let from = nearer.tabs.iter().find(|other| other.id == id).map(|other| other.scenario.clone());
        let scenario = if changes.is_empty() {
            from?
        } else {
            let mut value = from.map_or(Value::Null, |from| from.as_value().clone());
            changes.iter().try_for_each(|change| {
                value.pointer_mut(change[0].as_str()?).map(|place| place.clone_from(&change[1]))
            })?;
            *room = room.checked_sub(value.to_string().len())?;
            Arc::new(Scenario::from_value(value).ok()?)
        };
        Some(Tab {
            id,
            scenario,
            method: Options::parse(tab[1].as_str(), None).ok()?.method,
            is_untouched: tab[2] == true,
        })
    };
    let tabs: Vec<Tab> = step[2].as_array()?.iter().map(tab).collect::<Option<_>>()?;
    (!tabs.is_empty()).then_some(State {
        tabs,
        active: TabId(step[0].as_u64()?),
        baseline: TabId(step[1].as_u64()?),
    })
}
