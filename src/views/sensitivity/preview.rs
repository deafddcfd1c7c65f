//! The plan at the slider's value. The scenario itself is unchanged until the value is kept.

use leptos::prelude::*;
use lotplan_workspace::Sweep;

use crate::app::App;
use crate::charts::PlanFigures;
use crate::solving::{Planner, Task};
use crate::view::View;
use crate::views::summary::result_in_words;

#[component]
pub fn Preview(sweep: StoredValue<Sweep>, value: Memo<f64>) -> impl IntoView {
    let app = App::current();
    let planner = Planner::new(move || Some(Task::automatic(sweep.read_value().scenario_at(value.get()))));
    let setting = move || {
        let sweep = sweep.read_value();
        format!(
            "{}: {}{}",
            sweep.label,
            app.locale.show(value.get(), 4),
            if sweep.is_percentage { "%" } else { "" }
        )
    };
    let keep = move |_| {
        let scenario = sweep.read_value().scenario_at(value.get());
        app.view.set(View::Plan);
        app.edit(|old| *old = scenario);
    };
    view! {
        <section class="preview" class:stale=move || planner.outcome().is_none()>
            <header>
                <div>
                    <h2>{setting}</h2>
                    <p>{move || result_in_words(app, planner)}</p>
                </div>
                <button disabled=move || value.get() == sweep.read_value().current on:click=keep>
                    "Use this value"
                </button>
            </header>
            <PlanFigures planner height=150 />
        </section>
    }
}
