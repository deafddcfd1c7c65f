//! The numbers of the period under the pointer or the cursor.

use leptos::prelude::*;
use lotplan_core::Role;
use lotplan_workspace::Outcome;

use crate::app::App;
use crate::charts::{lane_colour, role_colour};

/// Beyond this many lanes of one role, only their total is given.
const LANES_LISTED: usize = 4;

#[component]
pub fn Period() -> impl IntoView {
    let app = App::current();
    // Beside one of a chain's items, the whole plant's numbers would pass for its own.
    let period = Memo::new(move |_| app.period_in_focus().filter(|_| app.focus.read().steps().is_empty()));
    move || {
        let outcome = app.outcome.get()?;
        let period = period.get().filter(|period| *period < outcome.network().periods().count())?;
        let entry = |(colour, name, quantity): (String, String, f64)| {
            view! {
                <dt>
                    <i class="swatch" style:color=colour />
                    <span>{name}</span>
                </dt>
                <dd>{app.locale.rounded(quantity)}</dd>
            }
        };
        Some(view! {
            <section class="period of-plan">
                <h2>{outcome.network().periods().name(period)}</h2>
                <dl>
                    {quantities(&outcome, period).into_iter().map(entry).collect_view()}
                    <dt>"Cost in this period"</dt> <dd>{app.money(outcome.cost_in(period))}</dd>
                </dl>
            </section>
        })
    }
}

/// Each with its colour and name.
fn quantities(outcome: &Outcome, period: usize) -> Vec<(String, String, f64)> {
    let network = outcome.network();
    let mut entries = vec![(role_colour(Role::Tally), "Demand".to_owned(), network.demand()[period])];
    for (role, together) in [
        (Role::Make, "Made"),
        (Role::Ship, "Shipped"),
        (Role::Hold, "Stock"),
        (Role::Owe, "Owed"),
        (Role::Forgo, "Lost"),
        (Role::Work, "Hours"),
    ] {
        let lanes: Vec<_> = outcome.lanes_of(role).collect();
        if lanes.len() > LANES_LISTED {
            entries.push((role_colour(role), format!("{together}, in all"), outcome.total(role)[period]));
        } else {
            entries.extend(lanes.into_iter().map(|(lane, about)| {
                (lane_colour(network, lane), about.name.clone(), outcome.lane(lane)[period])
            }));
        }
    }
    let spoiled = outcome.spoilage().map_or(0.0, |lost| lost[period]);
    entries
        .extend((spoiled > network.dust()).then(|| (role_colour(Role::Lose), "Spoiled".to_owned(), spoiled)));
    entries
}
