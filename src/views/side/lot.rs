//! Why the lot or shipment under the cursor is in the plan.

use leptos::prelude::*;
use lotplan_core::{Network, Role, Status};
use lotplan_workspace::{Delivery, Line, Lot, set_pin};

use super::pins::{alternative, change_in};
use crate::app::App;

const MOST_LISTED: usize = 8;

#[component]
pub fn WhyThisLot() -> impl IntoView {
    let app = App::current();
    let cell = Memo::new(move |_| app.selection.get().cursor);
    let decision = Memo::new(move |_| {
        let (table, cell) = (app.table.get(), cell.get());
        let Line::Planned { lane: Some(lane), role, pins: Some(row), .. } = table.lines.get(cell.line)?
        else {
            return None;
        };
        let lot = Lot::at(&*app.planner().outcome()?, *lane, cell.period()?);
        Some((row.clone(), *role, lot, table.content(cell)?.is_pinned))
    });
    let without = alternative(app, move |scenario| {
        let (row, _, lot, _) = decision.get()?;
        lot.and(cell.get().period()).map(|period| set_pin(scenario, &row, period, Some(0.0)))
    });
    let consequence = move || match change_in(app, without) {
        None => "Finding the best plan without it…".to_owned(),
        Some(Err(Status::Infeasible)) => "Without it there is no plan.".to_owned(),
        Some(Err(_)) => "No plan was found without it.".to_owned(),
        Some(Ok((0.0, _))) => "Another plan does without it, at the same cost.".to_owned(),
        Some(Ok((change, about))) => {
            let direction = if change > 0.0 { "more" } else { "less" };
            format!("The best plan without it costs {about}{} {direction}.", app.money(change.abs()))
        }
    };
    move || {
        let ((_, role, lot, is_pinned), outcome) = (decision.get()?, app.planner().outcome()?);
        let hint =
            if is_pinned { "Pinned. Press Delete to free it." } else { "Type a quantity here to pin it." };
        let Some(lot) = lot else {
            return Some(
                view! {
                    <section>
                        <p class="muted">{hint}</p>
                    </section>
                }
                .into_any(),
            );
        };
        let name = app.table.read_untracked().describe(cell.get_untracked());
        let purpose = if lot.serves.is_empty() { "It serves no demand." } else { "It serves the demand of:" };
        let reasons = Vec::from_iter(lot.early.iter().chain(&lot.limits).map(String::as_str)).join(" ");
        let through = (app.is_chain.get() && !lot.through.is_empty())
            .then(|| view! { <p>"It goes into:"</p> {listed(app, steps(outcome.network(), &lot.through))} });
        let view = view! {
            <section class="why">
                <h2>{if role == Role::Make { "Why this lot?" } else { "Why this shipment?" }}</h2>
                <p>{format!("{name}: {}. {reasons}", app.quantity(lot.quantity))}</p>
                {through}
                <p>{purpose}</p>
                {listed(app, deliveries(outcome.network(), &lot.serves))}
                <p>{consequence}</p>
                <p class="muted">{hint}</p>
            </section>
        };
        Some(view.into_any())
    }
}

fn steps(network: &Network, through: &[(usize, f64)]) -> Vec<(String, f64)> {
    let step = |&(arc, quantity): &(usize, f64)| {
        let arc = &network.arcs()[arc];
        (format!("{}, {}", network.lanes()[arc.lane].name, network.periods().name(arc.period)), quantity)
    };
    through.iter().map(step).collect()
}

fn deliveries(network: &Network, serves: &[Delivery]) -> Vec<(String, f64)> {
    let has_one_place =
        network.places().len() <= 2 && serves.iter().all(|delivery| delivery.place == serves[0].place);
    let delivery = |delivery: &Delivery| {
        let (place, period) =
            (&network.places()[delivery.place].name, network.periods().name(delivery.period));
        (if has_one_place { period } else { format!("{place}, {period}") }, delivery.quantity)
    };
    serves.iter().map(delivery).collect()
}

fn listed(app: App, all: Vec<(String, f64)>) -> AnyView {
    let unlisted = all.len().saturating_sub(MOST_LISTED);
    let entry =
        |(name, quantity): (String, f64)| view! { <dt>{name}</dt> <dd>{app.locale.rounded(quantity)}</dd> };
    view! {
        <dl>{all.into_iter().take(MOST_LISTED).map(entry).collect_view()}</dl>
        {(unlisted > 0).then(|| view! { <p class="muted">{format!("And {unlisted} more.")}</p> })}
    }
    .into_any()
}
