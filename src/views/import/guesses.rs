//! How a forecast was read, each choice open to correction.

use leptos::prelude::*;
use lotplan_sheets::{Choices, DateOrder, DecimalMark, Direction};

/// A choice that makes no difference to the file is left out, unless `shows_all`.
#[component]
pub fn Guesses(
    choices: RwSignal<Choices>,
    read_as: Choices,
    sheets: Vec<String>,
    #[prop(optional)] shows_all: bool,
) -> impl IntoView {
    let picker = Picker { choices, shows_all };
    let sheets = sheets.into_iter().map(|name| (name.clone(), name)).collect();
    let directions = named([("Down the rows", Direction::Down), ("Across the columns", Direction::Across)]);
    let marks = named([("1,234.5", DecimalMark::Point), ("1.234,5", DecimalMark::Comma)]);
    let orders =
        named([("Day first: 31/01", DateOrder::DayFirst), ("Month first: 01/31", DateOrder::MonthFirst)]);
    view! {
        <div class="guesses">
            {picker.view("Sheet", sheets, read_as.sheet, |choices| &mut choices.sheet)}
            {picker.view("Periods run", directions, read_as.direction, |choices| &mut choices.direction)}
            {picker.view("Numbers", marks, read_as.decimal_mark, |choices| &mut choices.decimal_mark)}
            {picker.view("Dates", orders, read_as.date_order, |choices| &mut choices.date_order)}
        </div>
    }
}

#[derive(Clone, Copy)]
struct Picker {
    choices: RwSignal<Choices>,
    shows_all: bool,
}

impl Picker {
    fn view<T: Clone + PartialEq + 'static>(
        self,
        label: &'static str,
        options: Vec<(String, T)>,
        current: Option<T>,
        field: fn(&mut Choices) -> &mut Option<T>,
    ) -> Option<AnyView> {
        if options.len() < 2 || current.is_none() && !self.shows_all {
            return None;
        }
        let option = |(index, (name, value)): (usize, &(String, T))| {
            view! {
                <option value=index selected={current.as_ref() == Some(value)}>
                    {name.clone()}
                </option>
            }
        };
        let listed = options.iter().enumerate().map(option).collect_view();
        let choose = move |event| {
            let chosen = event_target_value(&event).parse().ok().and_then(|index: usize| options.get(index));
            *field(&mut self.choices.write()) = chosen.map(|(_, value)| value.clone());
        };
        let automatic = current.is_none().then(|| {
            view! {
                <option value="" selected>
                    "Automatic"
                </option>
            }
        });
        Some(view! { <label class="field">{label}<select on:change=choose>{automatic}{listed}</select></label> }.into_any())
    }
}

fn named<T>(options: [(&str, T); 2]) -> Vec<(String, T)> {
    options.into_iter().map(|(name, value)| (name.to_owned(), value)).collect()
}
