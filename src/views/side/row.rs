//! What the input under the cursor means.

use leptos::prelude::*;
use lotplan_core::Step;

use crate::app::App;
use crate::grid::remove_row;

#[component]
pub fn RowHelp() -> impl IntoView {
    let app = App::current();
    let row = Memo::new(move |_| app.table.read().lines.get(app.selection.get().cursor.line)?.row().cloned());
    move || {
        let row = row.get()?;
        let (title, help) = (row.full_label(), row.help.clone());
        let is_holding = matches!(row.path.steps(), [.., Step::Key(cost), Step::Key(part)] if cost.ends_with("holding") && part == "unit");
        let hint = is_holding.then_some(" For a yearly rate of the unit cost, type it as one: 20%.");
        let can_go = row.removal.is_some();
        // The keyboard goes back to the table, or a second Enter would remove the next row.
        let remove = move |_| {
            remove_row(app, &row);
            request_animation_frame(move || app.go_to(app.selection.get_untracked().cursor));
        };
        let removal = can_go.then(|| view! { <button on:click=remove>"Remove"</button> });
        Some(view! {
            <section>
                <h2>{title}</h2>
                <p class="muted">{help} {hint}</p>
                <div class="buttons">{removal}</div>
            </section>
        })
    }
}
