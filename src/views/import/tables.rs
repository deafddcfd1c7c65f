//! What each sheet and column of a planner's workbook was taken for, to be corrected.

use leptos::prelude::*;
use lotplan_sheets::{Correction, Purpose, TableRead};

use super::TakenFor;

#[component]
pub(super) fn Tables(
    tables: Vec<TableRead>,
    corrections: RwSignal<Vec<Correction>>,
    taken_for: RwSignal<TakenFor>,
) -> impl IntoView {
    let all = StoredValue::new(tables);
    let correct = move |table: usize, change: &dyn Fn(&mut Correction)| {
        // A correction may leave it without items, and it must not then become a forecast.
        taken_for.set(TakenFor::Tables);
        all.with_value(|all| change(all[table].correction(all, &mut corrections.write())));
    };
    let table = move |(index, TableRead { name, purpose, columns, meanings, .. }): (usize, TableRead)| {
        let choose = move |event| {
            let chosen =
                Purpose::ALL.into_iter().find(|purpose| purpose.name() == event_target_value(&event));
            correct(index, &|correction| {
                (correction.purpose, correction.columns) = (chosen.unwrap_or(purpose), Vec::new())
            });
        };
        let column = |(place, (heading, meaning)): (usize, (String, String))| {
            let option = |own: &String| view! { <option selected=*own == meaning>{own.clone()}</option> };
            let (own, label) = (heading.clone(), format!("{heading} in {name}"));
            let choose =
                move |event| correct(index, &|correction| correction.set(&own, &event_target_value(&event)));
            view! {
                <label class:unread=meaning.is_empty()>
                    <span>{heading}</span>
                    <select id=format!("column-{index}-{place}") aria-label=label on:change=choose>
                        <option value="">"not read"</option>
                        {meanings.iter().map(option).collect_view()}
                    </select>
                </label>
            }
        };
        let is_read = purpose != Purpose::Unused && !meanings.is_empty();
        let columns = columns.into_iter().enumerate().filter(|_| is_read).map(column).collect_view();
        view! {
            <li>
                <label>
                    <strong>{name.clone()}</strong>
                    <select id=format!("table-{index}") aria-label=format!("What {name} holds") on:change=choose>
                        {Purpose::ALL.map(|own| view! { <option selected=own == purpose>{own.name()}</option> })}
                    </select>
                </label>
                <div>{columns}</div>
            </li>
        }
    };
    view! { <ul class="sheets">{all.get_value().into_iter().enumerate().map(table).collect_view()}</ul> }
}
