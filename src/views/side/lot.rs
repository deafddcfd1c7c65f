//! Why the lot or shipment under the cursor is in the plan.

use leptos::prelude::*;
use lotplan_core::Role;
use lotplan_workspace::{Delivery, Line, Lot};

use crate::app::App;

const DELIVERIES_LISTED: usize = 8;

#[component]
pub fn WhyThisLot() -> impl IntoView {
    let app = App::current();
    let cell = Memo::new(move |_| app.selection.get().cursor);
    move || {
        let (outcome, table, cell) = (app.planner().outcome()?, app.table.get(), cell.get());
        let &Line::Planned { lane, role, .. } = table.lines.get(cell.line)? else { return None };
        let (lot, network) = (Lot::at(&outcome, lane, cell.period()?)?, outcome.network());
        let has_one_place = lot.serves.iter().all(|delivery| delivery.place == lot.serves[0].place);
        let entry = |delivery: &Delivery| {
            let period = network.periods().name(delivery.period);
            let name = if has_one_place {
                period
            } else {
                format!("{}, {period}", network.places()[delivery.place].name)
            };
            view! { <dt>{name}</dt><dd>{app.locale.rounded(delivery.quantity)}</dd> }
        };
        let unlisted = lot.serves.len().saturating_sub(DELIVERIES_LISTED);
        let purpose = if lot.serves.is_empty() { "It serves no demand." } else { "It serves the demand of:" };
        Some(view! {
            <section class="why">
                <h2>{if role == Role::Make { "Why this lot?" } else { "Why this shipment?" }}</h2>
                <p>{format!("{}: {}. {} {purpose}", table.describe(cell), app.quantity(lot.quantity), lot.limits.join(" "))}</p>
                <dl>{lot.serves.iter().take(DELIVERIES_LISTED).map(entry).collect_view()}</dl>
                {(unlisted > 0).then(|| view! { <p class="muted">{format!("And {unlisted} more.")}</p> })}
            </section>
        })
    }
}
