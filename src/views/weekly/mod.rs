//! The weekly routine: its menu and its dialogs.

mod carried;
mod freeze;
mod regroup;
mod roll;
mod shutdown;
mod update;

use leptos::prelude::*;
use lotplan_core::Scenario;
use lotplan_workspace::{Roll, as_it_was, is_wholly_firm};

pub use self::update::update_preview;
use crate::app::App;
use crate::view::{Chore, View};
use crate::widgets::{Dialog, MenuItem};

pub fn chore_choices() -> AnyView {
    let app = App::current();
    let item = move |label: &'static str, detail: &'static str, chore: Chore| {
        view! { <MenuItem label detail choose=move || app.chore.set(Some(chore)) /> }
    };
    view! {
        {item("Update from a file…", "A new forecast, a stock count or open orders, matched by item and date", Chore::Update)}
        {item("Roll forward…", "Drop what has passed, and carry over stock and orders", Chore::Roll(1))}
        <MenuItem label="What changed" detail="Orders that are new, cancelled, moved or resized" choose=move || app.show(View::Changes) />
        {item("Freeze…", "Hold the first periods at the last plan's quantities", Chore::Freeze)}
        {item("Shutdown or holiday…", "Close a plant, a resource or a lane between two dates", Chore::Shutdown)}
        {item("Regroup…", "Sum days into weeks or months", Chore::Regroup(None))}
    }
    .into_any()
}

/// An update has the dialog of an import.
pub fn chores() -> AnyView {
    let (app, is_open) = (App::current(), RwSignal::new(true));
    Effect::new(move || {
        if !is_open.get() {
            app.chore.set(None);
        }
    });
    let dialog = move || {
        let chore = app.chore.get()?;
        let title = match chore {
            Chore::Update => return None,
            Chore::Roll(_) => "Roll forward",
            Chore::Freeze => "Freeze",
            Chore::Shutdown => "Shutdown or holiday",
            Chore::Regroup(_) => "Regroup",
        };
        is_open.set(true);
        let form = move || match chore {
            Chore::Roll(periods) => roll::form(is_open, periods),
            Chore::Freeze => freeze::form(is_open),
            Chore::Shutdown => shutdown::form(is_open),
            Chore::Regroup(step) => regroup::form(is_open, step),
            Chore::Update => ().into_any(),
        };
        Some(view! { <Dialog title is_open>{form()}</Dialog> })
    };
    dialog.into_any()
}

/// Goes on with `next`, and keeps the plan as it was beside it. The search starts from what is left of that.
fn supersede(app: App, next: Scenario, roll: Option<&Roll>) {
    let (outcome, horizon) = (untrack(|| app.planner().outcome()), next.periods().count());
    let last = as_it_was(&app.scenario.read_untracked(), outcome.as_deref());
    // Compare is for the last plan and this one, and not for every week's.
    let older = Vec::from_iter(
        app.workspace
            .read_untracked()
            .tabs()
            .iter()
            .filter(|tab| is_wholly_firm(&tab.scenario))
            .map(|tab| tab.id),
    );
    app.left_out.write().extend(older.into_iter().filter(|id| *id != app.active.get_untracked()));
    app.workspace.update(|workspace| workspace.supersede(last, next));
    let plan = outcome.and_then(|outcome| outcome.answer.plan.clone());
    let start = plan.map(|plan| roll.map_or_else(|| plan.clone(), |roll| roll.rest_of(&plan, horizon)));
    untrack(|| app.planner()).live.start_from(start);
}

fn sentences(all: impl IntoIterator<Item = String>) -> AnyView {
    let lines = all.into_iter().map(|sentence| view! { <li>{sentence}</li> });
    view! { <ul class="sentences">{lines.collect_view()}</ul> }.into_any()
}

fn refusal(reason: impl ToString) -> AnyView {
    view! { <p class="refusal">{reason.to_string()}</p> }.into_any()
}
