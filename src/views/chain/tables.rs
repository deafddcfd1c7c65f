//! The choice of a planner's table, and adding to it or removing from it.

use leptos::prelude::*;
use lotplan_core::Scenario;
use lotplan_workspace::{Cell, DataTable, Line, add_item, add_resource, remove_entry};

use super::adding::{AddButton, Link};
use crate::app::{App, Notice};
use crate::widgets::Icon;

#[component]
pub fn Tables() -> impl IntoView {
    let app = App::current();
    let choice = move |table: DataTable| {
        view! {
            <button class="quiet entry whole" aria-current=move || (app.data_table.get() == table).then_some("true") on:click=move |_| app.data_table.set(table)>
                {table.name()}
            </button>
        }
    };
    let plain = move |label: &'static str, add: fn(&mut Scenario)| {
        let add = move |_| {
            app.edit(add);
            app.go_to(Cell { column: 1, ..app.table.read_untracked().last_input() });
        };
        view! { <button on:click=add>{Icon::Plus.view()} {label}</button> }.into_any()
    };
    let adding = move || match app.data_table.get() {
        DataTable::Items => plain("Add an item", add_item),
        DataTable::Resources => plain("Add a resource", add_resource),
        DataTable::BillOfMaterials => view! { <AddButton link=Link::Component /> }.into_any(),
        DataTable::Routing => view! { <AddButton link=Link::Use /> }.into_any(),
        DataTable::Lanes => view! { <AddButton link=Link::Lane /> }.into_any(),
        DataTable::Demand | DataTable::OpenOrders => ().into_any(),
    };
    let selected = Memo::new(move |_| {
        let (table, lines) = (app.table.get(), app.selection.get().lines());
        Vec::from_iter(lines.filter_map(|line| {
            table.lines.get(line).filter(|line| matches!(line, Line::Entry { .. })).cloned()
        }))
    });
    let removal = move || match &selected.read()[..] {
        [] | [_] => "Remove this line".to_owned(),
        lines => format!("Remove {} lines", lines.len()),
    };
    view! {
        <nav aria-label="Tables">{DataTable::ALL.map(choice)}</nav>
        <div class="table-tools">
            {adding}
            <button hidden=move || !app.data_table.get().has_fields() disabled=move || selected.read().is_empty() on:click=move |_| remove(app, &selected.get())>
                {Icon::Close.view()} {removal}
            </button>
            <p class="muted">{move || hint(app.data_table.get())}</p>
        </div>
    }
}

fn remove(app: App, lines: &[Line]) {
    let (mut removed, mut others) = (0, 0);
    app.edit(|chain| {
        // From the last, so that each path still holds.
        for with_it in lines.iter().rev().filter_map(|line| remove_entry(chain, line.path()?)) {
            (removed, others) = (removed + 1, others + with_it);
        }
    });
    let what = match lines {
        _ if removed == 0 => return app.complain("A chain needs at least one item.".to_owned()),
        [only] if only.path().is_some_and(|path| path.steps().len() == 2) => only.label(),
        _ => app.locale.counted(removed, "line"),
    };
    let also = if others > 0 {
        format!(", and {} that needed it in other tables", app.locale.counted(others, "line"))
    } else {
        String::new()
    };
    app.notice.set(Some(Notice::Undoable(format!("Removed {what}{also}."))));
}

fn hint(table: DataTable) -> &'static str {
    match table {
        DataTable::Items => {
            "To set one cost for many items, type it in the first and fill down. A new name reaches every site and table. An item's other rules are on its own page, in Plan."
        }
        DataTable::Demand => {
            "What customers take. What an item's parents take follows from the bill of materials."
        }
        DataTable::BillOfMaterials => "What one unit takes of each component, at its own site.",
        DataTable::Routing => "In the unit of the resource's capacity.",
        DataTable::Resources => {
            "A dot is the usual capacity. Type 0 over it for a period when the resource is down."
        }
        DataTable::Lanes => "A lane carries every item that both its sites have.",
        DataTable::OpenOrders => "Orders already placed, by the period in which they arrive.",
    }
}
