//! A method's refusal of the scenario, and the way round it.

use leptos::prelude::*;
use lotplan_core::Declined;
use lotplan_workspace::remove_input;

use crate::app::App;

pub fn in_words(declined: &Declined) -> String {
    format!("{} does not apply: {}.", declined.method.title(), declined.reason)
}

/// A button for a copy of the scenario without the input that stands in the way, if that can go.
pub fn copy_without_cause(app: App, declined: &Declined) -> Option<AnyView> {
    let (cell, table) = (declined.cell.as_ref()?, app.table.get_untracked());
    let is_cause = |row: &&lotplan_core::Row| cell.starts_with(&row.path) || row.path.starts_with(cell);
    let row = table.lines.iter().filter_map(|line| line.row()).find(is_cause)?;
    let (label, removal) = (format!("Use a copy without {}", row.full_label()), row.removal.clone()?);
    let copy = move |_| {
        app.workspace.update(|workspace| {
            workspace.duplicate();
            workspace.edit(|scenario| remove_input(scenario, &removal));
        });
    };
    Some(
        view! {
            <button class="primary" on:click=copy>
                {label}
            </button>
        }
        .into_any(),
    )
}
