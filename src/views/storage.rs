//! Keeps the workspace in the browser's storage as it changes, in step with other windows.

use std::convert::Infallible;

use leptos::prelude::*;
use leptos::task::spawn_local;
use lotplan_workspace::{History, Stored};

use super::export::save_backup;
use crate::app::App;
use crate::browser::store::{self, Entries};
use crate::widgets::Icon;

/// The entry that says that the user has been told that storage may be cleared.
const WARNED_KEY: &str = "lotplan/warned";

/// The entry with the user's corrections to the reading of a planner's tables.
const CORRECTIONS_KEY: &str = "lotplan/corrections";

/// That entry, as JSON.
#[derive(Clone, Copy)]
pub struct Corrections(StoredValue<String>);

impl Corrections {
    pub fn text(self) -> String {
        self.0.get_value()
    }

    pub fn keep(self, text: String) {
        store::write(CORRECTIONS_KEY, Some(&text));
        self.0.set_value(text);
    }
}

#[derive(Clone, Copy)]
struct Keeper {
    /// It signals when the scenarios have been saved.
    stored: RwSignal<Stored>,
    was_warned: bool,
}

/// Restores the workspace, and then saves after every change. The signal is false while that fails.
pub fn keep(entries: Entries, start: impl FnOnce(&Stored) -> App) -> (App, ReadSignal<bool>) {
    let was_warned = entries.contains_key(WARNED_KEY);
    provide_context(Corrections(StoredValue::new(entries.get(CORRECTIONS_KEY).cloned().unwrap_or_default())));
    let stored = Stored::read_with_older(entries, &store::read_older(), store::write);
    let app = start(&stored);
    if stored.unreadable > 0 {
        let count = app.locale.counted(stored.unreadable, "saved scenario");
        app.complain(format!(
            "{count} could not be read: damaged, or from a newer lotplan. Nothing has been overwritten."
        ));
    }
    let (stored, (is_saved, set_saved)) = (RwSignal::new(stored), signal(true));
    provide_context(Keeper { stored, was_warned });
    Effect::new(move || {
        let write = |key: &str, text: Option<&str>| {
            store::write(key, text);
            Ok::<_, Infallible>(())
        };
        let Ok(()) = stored.write().save(&app.workspace.read(), write);
    });
    let on_written = move |has_saved| {
        set_saved.maybe_update(|is_saved| std::mem::replace(is_saved, has_saved) != has_saved)
    };
    store::watch(on_written, move |key, text| {
        if stored.write_untracked().receive(&mut app.workspace.write(), &key, text.as_deref()) {
            app.complain(
                "Another window changed this scenario at the same time. Both versions are kept.".into(),
            );
        }
    });
    (app, is_saved)
}

/// Keeps undo too, and says once if the browser will not promise to keep anything.
pub fn keeping() -> AnyView {
    let (app, Some(Keeper { stored, was_warned })) = (App::current(), use_context()) else {
        return ().into_any();
    };
    Effect::new(move |history: Option<History>| {
        stored.track();
        let mut history = history
            .unwrap_or_else(|| History::restore(&mut stored.write_untracked(), &mut app.workspace.write()));
        history.save(&stored.read_untracked(), &app.workspace.read_untracked(), store::write);
        history
    });
    // Firefox puts the question to the user, who should have something to keep by then.
    let has_work = Memo::new(move |had| {
        had == Some(&true) || app.workspace.read().tabs().iter().any(|tab| !tab.is_untouched)
    });
    let is_shown = RwSignal::new(false);
    Effect::new(move || {
        if has_work.get() {
            spawn_local(async move {
                if !store::persist().await && !was_warned {
                    store::write(WARNED_KEY, Some("1"));
                    is_shown.set(true);
                }
            });
        }
    });
    let back_up = move |_| {
        save_backup(app);
        is_shown.set(false);
    };
    view! {
        <Show when=move || is_shown.get()>
            <p class="keeping" role="note">
                "This browser may clear your work."
                <button class="quiet" on:click=back_up>"Save a backup"</button>
                <button class="quiet" aria-label="Not now" on:click=move |_| is_shown.set(false)>
                    {Icon::Close.view()}
                </button>
            </p>
        </Show>
    }
    .into_any()
}
