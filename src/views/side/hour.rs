//! What another hour of a full resource would save.

use leptos::prelude::*;
use lotplan_core::Role;
use lotplan_workspace::{Line, add_capacity};

use super::pins::{alternative, change_in};
use crate::app::App;

#[component]
pub fn AnotherHour() -> impl IntoView {
    let app = App::current();
    // The resource on show or under the cursor, in the cursor's period if it is full then, or else the first that is.
    let full = Memo::new(move |_| {
        let (outcome, cursor, focus) =
            (app.planner().outcome()?, app.selection.get().cursor, app.focus.get());
        let pointed_at = match app.table.read().lines.get(cursor.line) {
            Some(Line::Planned { lane, .. }) => lane.filter(|_| cursor.column > 0),
            _ => None,
        };
        let lanes = outcome.network().lanes();
        let is_its = |lane: usize| {
            lanes[lane].role == Role::Work && (lanes[lane].owner == focus || pointed_at == Some(lane))
        };
        let usage = outcome.usages().iter().find(|usage| is_its(usage.lane))?;
        let (lane, periods) = (&lanes[usage.lane], usage.full(lanes[usage.lane].dust));
        let period =
            cursor.period().filter(|period| periods.contains(period)).or(periods.first().copied())?;
        Some((lane.owner.clone(), period, lane.name.clone(), outcome.network().periods().name(period)))
    });
    let longer = alternative(app, move |scenario| {
        full.get().map(|(resource, period, ..)| add_capacity(scenario, &resource, period, 1.0))
    });
    let saving = move || match change_in(app, longer) {
        None => "Solving with another hour…".to_owned(),
        Some(Ok((change, ""))) if change < 0.0 => {
            format!("Another hour then would save {}.", app.money(-change))
        }
        Some(Ok((_, ""))) => "Another hour then would save nothing.".to_owned(),
        Some(Ok((change, _))) if change < 0.0 => {
            format!(
                "With another hour then, a plan was found that costs {} less. Some of that may be the longer search.",
                app.money(-change)
            )
        }
        Some(_) => "With another hour then, no cheaper plan was found.".to_owned(),
    };
    move || {
        let (.., name, period) = full.get()?;
        Some(view! {
            <section class="why">
                <h2>{format!("{name} is full in {period}")}</h2>
                <p>{saving}</p>
            </section>
        })
    }
}
