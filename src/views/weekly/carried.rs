//! What a roll carries over, for the user to correct to what really happened.

use std::collections::BTreeMap;
use std::sync::Arc;

use leptos::prelude::*;
use lotplan_core::{Carried, Carry};
use lotplan_workspace::{Outcome, Roll};

use crate::app::App;

/// The rest are found by name.
const MOST_LISTED: usize = 200;

#[derive(Clone, Copy)]
pub struct Corrections {
    /// The roll with what has been typed, or why there is none.
    pub roll: Memo<Result<Roll, String>>,
    planned: Memo<Result<Roll, String>>,
    outcome: Memo<Option<Arc<Outcome>>>,
    /// By the index of a line.
    typed: RwSignal<BTreeMap<usize, String>>,
}

impl Corrections {
    pub fn new(app: App, periods: Signal<usize>) -> Self {
        // A search that goes on must not change the lines while they are being corrected.
        let outcome = Memo::new(move |known: Option<&Option<_>>| {
            known.cloned().flatten().or_else(|| app.planner().outcome())
        });
        let planned = Memo::new(move |_| {
            let outcome =
                outcome.get().ok_or("There is no plan to follow, so it is not known what to carry over.")?;
            Roll::following(&outcome, periods.get()).map_err(|error| error.to_string())
        });
        let typed = RwSignal::new(BTreeMap::<usize, String>::new());
        Effect::new(move || {
            planned.track();
            typed.write().clear();
        });
        let roll = Memo::new(move |_| {
            let mut roll = planned.get()?;
            for (index, text) in typed.read().iter() {
                let Some(line) = roll.carried.get_mut(*index) else { continue };
                let quantity =
                    app.locale.parse(text).filter(|quantity| *quantity >= 0.0 && !text.contains('%'));
                line.quantity =
                    quantity.ok_or_else(|| format!("“{text}” for {} is not a quantity.", line.place))?;
            }
            Ok(roll)
        });
        Self { roll, planned, outcome, typed }
    }

    pub fn table(self) -> AnyView {
        let (app, search) = (App::current(), RwSignal::new(String::new()));
        let count = move || self.planned.read().as_ref().map_or(0, |roll| roll.carried.len());
        let lines = move || {
            let (roll, outcome, search) =
                (self.planned.get().ok()?, self.outcome.get()?, search.read().to_lowercase());
            let line = |(index, own): (usize, &Carried)| {
                let what = match own.kind {
                    Carry::Stock => "In stock".to_owned(),
                    Carry::UnderWay => format!(
                        "Under way, due {}",
                        outcome.network().periods().name(roll.periods + own.period)
                    ),
                    Carry::Owed => "Owed".to_owned(),
                    _ => "Sent early".to_owned(),
                };
                // A single item's place is only called "Stock".
                let name = if own.place == "Stock" {
                    what
                } else {
                    format!("{}: {}", own.place, what[..1].to_lowercase() + &what[1..])
                };
                let planned = app.locale.show(own.quantity, 4);
                let correct = move |event| {
                    let (text, mut typed) = (event_target_value(&event), self.typed.write());
                    drop(if text.trim().is_empty() {
                        typed.remove(&index)
                    } else {
                        typed.insert(index, text)
                    });
                };
                view! {
                    <tr>
                        <th scope="row">{name.clone()}</th>
                        <td>{planned.clone()}</td>
                        <td class="field">
                            <input inputmode="decimal" aria-label=name placeholder=planned value=self.typed.read_untracked().get(&index).cloned() on:input=correct />
                        </td>
                    </tr>
                }
            };
            let found =
                roll.carried.iter().enumerate().filter(|(_, own)| own.place.to_lowercase().contains(&search));
            Some(found.take(MOST_LISTED).map(line).collect_view())
        };
        view! {
            <div class="carried" hidden=move || count() == 0>
                <label class="field" hidden=move || count() <= 12>
                    <input type="search" aria-label="Find what is carried over" placeholder=move || format!("Find among these {}…", count()) bind:value=search />
                </label>
                <div tabindex="0" role="region" aria-label="Carried over">
                    <table class="numbers">
                        <thead><tr><th scope="col">"Carried over"</th><th scope="col">"As planned"</th><th scope="col">"In fact"</th></tr></thead>
                        <tbody>{lines}</tbody>
                    </table>
                </div>
            </div>
        }
        .into_any()
    }
}
