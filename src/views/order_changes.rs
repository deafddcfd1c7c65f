//! The items and orders in which a plan differs from the baseline's.

use std::collections::BTreeSet;

use leptos::prelude::*;
use lotplan_workspace::{OrderChange, Outcome, order_changes};

use crate::app::App;

const MOST_ORDERS: usize = 40;
const MOST_ITEMS: usize = 12;

pub fn changed_orders(app: App, base: &Outcome, name: &str, outcome: &Outcome) -> AnyView {
    let (changes, periods) = (order_changes(base, outcome), outcome.network().periods());
    let mut seen = BTreeSet::from([""]);
    let items = Vec::from_iter(
        changes.iter().map(|change| change.order.item.as_str()).filter(|item| seen.insert(item)),
    );
    let more = |count: usize, most: usize| {
        if count > most { format!(" and {} more", count - most) } else { String::new() }
    };
    let of_items = match items.len() {
        0 => String::new(),
        count => format!(
            ", for {}: {}{}",
            app.locale.counted(count, "item"),
            items[..count.min(MOST_ITEMS)].join(", "),
            more(count, MOST_ITEMS)
        ),
    };
    let summary = match changes.len() {
        0 => "Every order is the same.".to_owned(),
        count if count > MOST_ORDERS => format!(
            "{}{of_items}. The earliest {MOST_ORDERS} are listed.",
            app.locale.counted(count, "order")
        ),
        count => format!("{}{of_items}.", app.locale.counted(count, "order")),
    };
    let line = |OrderChange { order, quantities }: &OrderChange| {
        let [old, new] = quantities
            .map(|quantity| if quantity > 0.0 { app.locale.show(quantity, 2) } else { "–".to_owned() });
        let what = [order.action.name(), &order.item].join(" ");
        view! {
            <tr>
                <th scope="row">{what} " " <small>{order.place.clone()}</small></th>
                <td class="words">{periods.label(order.start)}</td>
                <td>{old}</td>
                <td>{new}</td>
            </tr>
        }
    };
    let headings =
        ["Order", "Start", "Was", "Becomes"].map(|heading| view! { <th scope="col">{heading}</th> });
    view! {
        <section class="changes">
            <h2>{format!("Orders that change in {name}")}</h2>
            <p class="muted">{summary}</p>
            <table class="numbers" hidden=changes.is_empty()>
                <thead><tr>{headings}</tr></thead>
                <tbody>{changes.iter().take(MOST_ORDERS).map(line).collect_view()}</tbody>
            </table>
        </section>
    }
    .into_any()
}
