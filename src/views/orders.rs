//! What to make, buy and ship: a line for each lot and shipment, the earliest first.

use leptos::prelude::*;
use leptos::task::spawn_local;
use lotplan_core::{Order, Periods, Span};
use lotplan_sheets::{calendar_of, dates_of};
use lotplan_worker::files::Format;
use lotplan_workspace::{firm, guarded, set_pin};

use super::export::{copied_number, copy, decimal_mark, save};
use crate::app::{App, Notice};

const HEADINGS: [&str; 8] = ["Order", "Item", "Site or lane", "Quantity", "Start", "Due", "Cost", "Firm"];
/// More would hold up the page. A copy or a file has them all.
const MOST_LISTED: usize = 300;

#[component]
pub fn Orders() -> impl IntoView {
    let app = App::current();
    let is_first_only = RwSignal::new(false);
    let within = move || if is_first_only.get() { 1 } else { u32::MAX as usize };
    let periods = Memo::new(move |_| {
        let periods =
            app.outcome.get().map(|outcome| outcome.network().periods().clone()).unwrap_or_default();
        dates_of(&periods)
            .map_or(periods, |dates| Periods::labelled(dates.iter().map(ToString::to_string).collect()))
    });
    let orders = Memo::new(move |_| {
        let mut orders =
            app.outcome.get().map(|outcome| outcome.problem.orders(&outcome.flow)).unwrap_or_default();
        let within = within();
        orders.retain(|order| order.start < within);
        orders
    });
    // An old plan's rows may no longer be the scenario's.
    let is_old = Memo::new(move |_| app.planner().outcome().is_none());
    let is_idle = move || is_old.get() || orders.read().is_empty();
    let firm_all = move |_| {
        let orders = orders.get();
        app.notice
            .set(Some(Notice::Undoable(format!("Firmed {}.", app.locale.counted(orders.len(), "order")))));
        app.edit(|scenario| firm(scenario, &orders));
    };
    let copy = move |_| {
        copy(app, &HEADINGS, orders.read().iter().map(|order| cells_of(app, order, &periods.read())))
    };
    let summary = move || {
        let (count, cost) =
            (orders.read().len(), orders.read().iter().map(|order| order.cost).sum::<f64>() + 0.0);
        let cut =
            if count > MOST_LISTED { format!(" The first {MOST_LISTED} are listed.") } else { String::new() };
        format!("{}, costing {}.{cut}", app.locale.counted(count, "order"), app.money(cost))
    };
    let first_only = move || {
        let step = app
            .outcome
            .get()
            .and_then(|outcome| calendar_of(outcome.network().periods()))
            .map(|calendar| calendar.step);
        match (step.filter(|step| *step != Span::Day), periods.read().name(0)) {
            (Some(step), first) => format!("Only this {}, from {first}", step.name()),
            (None, first) => format!("Only those that start in {first}"),
        }
    };
    let has_places = Memo::new(move |_| orders.read().iter().any(|order| !order.place.is_empty()));
    let heading = move |text: &'static str| view! { <th scope="col" hidden=move || text == HEADINGS[2] && !has_places.get()>{text}</th> };
    view! {
        <div class="panel orders" tabindex="0" role="region" aria-label="List of orders">
            <div class="buttons">
                <label class="check">
                    <input type="checkbox" bind:checked=is_first_only />
                    {first_only}
                </label>
                <p class="muted">{summary}</p>
                <button disabled=move || is_idle() || !is_first_only.get() title="Pins the first period's orders" on:click=firm_all>"Firm these"</button>
                <button disabled=is_idle on:click=copy>"Copy"</button>
                <button disabled=is_idle on:click=move |_| spawn_local(save(app, Format::OrdersCsv(within(), decimal_mark(app))))>"Save CSV"</button>
                <button disabled=is_idle on:click=move |_| spawn_local(save(app, Format::OrdersXlsx(within())))>"Save xlsx"</button>
            </div>
            <table class="numbers">
                <thead><tr>{HEADINGS.map(heading)}</tr></thead>
                <tbody>
                    <For each=move || 0..orders.read().len().min(MOST_LISTED) key=|index| *index let:index>
                        <Line order=Memo::new(move |_| orders.read().get(index).cloned()) periods has_places is_old />
                    </For>
                </tbody>
            </table>
        </div>
    }
}

/// It stays while its order changes, so that its box keeps the keyboard.
#[component]
fn Line(
    order: Memo<Option<Order>>,
    periods: Memo<Periods>,
    has_places: Memo<bool>,
    is_old: Memo<bool>,
) -> impl IntoView {
    let app = App::current();
    let text = move |show: fn(&Order, &Periods, App) -> String| {
        move || order.read().as_ref().map(|order| show(order, &periods.read(), app))
    };
    let is_firm = move || order.read().as_ref().is_some_and(|order| order.is_firm);
    let toggle = move |event: leptos::ev::MouseEvent| match order.get().filter(|_| !is_old.get()) {
        Some(order) => app.edit(|scenario| {
            set_pin(scenario, &order.pins, order.start, (!order.is_firm).then_some(order.quantity))
        }),
        None => event.prevent_default(),
    };
    let name = text(|order, periods, _| {
        format!("Firm: {} {} {}, {}", order.action.name(), order.item, order.place, periods.name(order.start))
    });
    view! {
        <tr>
            <td>{text(|order, _, _| order.action.name().to_owned())}</td>
            <th scope="row">{text(|order, _, _| order.item.clone())}</th>
            <td hidden=move || !has_places.get()>{text(|order, _, _| order.place.clone())}</td>
            <td>{text(|order, _, app| app.locale.show(order.quantity, 2))}</td>
            <td>{text(|order, periods, _| periods.label(order.start))}</td>
            <td>{text(|order, periods, _| periods.label(order.due))}</td>
            <td>{text(|order, _, app| app.locale.money(order.cost))}</td>
            <td><input type="checkbox" aria-label=name prop:checked=is_firm on:click=toggle /></td>
        </tr>
    }
}

fn cells_of(app: App, order: &Order, periods: &Periods) -> Vec<String> {
    let [start, due] = [order.start, order.due].map(|t| guarded(&periods.label(t)));
    let [quantity, cost] = [order.quantity, order.cost].map(|value| copied_number(app, value));
    let (action, firm) =
        (order.action.name().to_owned(), if order.is_firm { "yes" } else { "no" }.to_owned());
    vec![action, guarded(&order.item), guarded(&order.place), quantity, start, due, cost, firm]
}
