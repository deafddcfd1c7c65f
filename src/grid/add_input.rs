//! The rules and costs that the scenario could have, and has not.

use leptos::prelude::*;
use lotplan_core::{Addition, RowKind, Step};
use lotplan_workspace::{Cell, Line, add_input};

use crate::app::App;
use crate::deferred::{Part, deferred};
use crate::widgets::{Dialog, Icon, MenuItem};

#[component]
pub fn AddInput() -> impl IntoView {
    let is_open = RwSignal::new(false);
    view! {
        <button class="quiet link" on:click=move |_| is_open.set(true)>
            {Icon::Plus.view()}
            "Add a rule or cost"
        </button>
        <Dialog title="Add a rule or cost" is_open>
            {deferred(Part::Additions(is_open))}
        </Dialog>
    }
}

pub fn additions(is_open: RwSignal<bool>) -> AnyView {
    let app = App::current();
    let mut additions = app.table.read_untracked().additions.clone();
    let mut groups: Vec<Vec<String>> = Vec::new();
    for addition in &additions {
        if !groups.iter().rev().take(4).chain(groups.first()).any(|group| *group == addition.group) {
            groups.push(addition.group.clone());
        }
    }
    groups.retain(|group| !group.is_empty());
    additions.sort_by_key(rarity);
    let at_cursor = {
        let table = app.table.read_untracked();
        let row = table.lines.get(app.selection.get_untracked().cursor.line).and_then(Line::row);
        row.and_then(|row| groups.iter().position(|group| *group == row.group)).unwrap_or(0)
    };
    let chosen = RwSignal::new(at_cursor);
    let choices = move |group: &[String]| {
        let choice = |addition: &Addition| {
            let added = addition.clone();
            let choose = move || {
                is_open.set(false);
                add(app, &added);
            };
            view! { <MenuItem label=addition.label.clone() detail=addition.help.clone() choose /> }
        };
        let choices = additions.iter().filter(|addition| addition.group == group).map(choice).collect_view();
        view! { <div class="choices">{choices}</div> }
    };
    let general = choices(&[]);
    let options = groups
        .iter()
        .enumerate()
        .map(|(index, group)| view! { <option value=index selected=index == at_cursor>{group.join(" · ")}</option> });
    let options = options.collect_view();
    let for_group = (!groups.is_empty()).then(|| {
        view! {
            <label class="field">
                "For"
                <select on:change=move |event| {
                    chosen.set(event_target_value(&event).parse().unwrap_or(0))
                }>{options}</select>
            </label>
            {move || groups.get(chosen.get()).map(|group| choices(group))}
        }
    });
    view! {
        {general}
        {for_group}
    }
    .into_any()
}

/// New retailers, ages and delays come first, then rules, then plain costs, then the finer parts of costs.
fn rarity(addition: &Addition) -> u8 {
    match addition.path.steps() {
        [_, Step::Index(_)] => 0,
        [.., Step::Key(part)] if part == "unit" => 2,
        [.., Step::Key(part)] if part == "fixed" => 3,
        [.., Step::Key(part)] if part != "power" => 1,
        _ => 4,
    }
}

fn add(app: App, addition: &Addition) {
    app.edit(|scenario| add_input(scenario, &addition.path, addition.value.clone()));
    let added = addition.path.clone();
    // After the dialog has closed and handed the focus back.
    request_animation_frame(move || {
        let table = app.table.get_untracked();
        let is_new = |line: &Line| line.row().is_some_and(|row| row.path.starts_with(&added));
        if let Some(line) = table.lines.iter().position(is_new) {
            let is_demand = table.lines[line].row().is_some_and(|row| row.kind == RowKind::Demand);
            app.go_to(Cell { line, column: usize::from(is_demand) });
        }
    });
}
