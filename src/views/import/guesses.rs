//! How a forecast was read, each choice open to correction.

use leptos::prelude::*;
use lotplan_sheets::{Choices, DateOrder, DecimalMark, Direction, Forecast, Grouping};

use crate::app::App;

/// A choice that makes no difference to what was `found` is left out. A file that was refused has them all.
#[component]
pub fn Guesses(choices: RwSignal<Choices>, sheets: Vec<String>, found: Option<Forecast>) -> impl IntoView {
    let (locale, chosen) = (App::current().locale, choices.get_untracked());
    let picker = Picker { choices, shows_all: found.is_none() };
    let read_as = found.as_ref().map_or(chosen.clone(), |found| found.read_as.clone());
    let Forecast { can_be_grouped, closed_lines, negative_numbers, .. } = found.unwrap_or_default();
    let sheets = sheets.into_iter().map(|name| (name.clone(), name)).collect();
    let directions = named([("Down the rows", Direction::Down), ("Across the columns", Direction::Across)]);
    let marks = named([("1,234.5", DecimalMark::Point), ("1.234,5", DecimalMark::Comma)]);
    let orders =
        named([("Day first: 31/01", DateOrder::DayFirst), ("Month first: 01/31", DateOrder::MonthFirst)]);
    let lengths = [
        ("Day", Grouping::Day),
        ("Week", Grouping::Week),
        ("Month", Grouping::Month),
        ("Quarter", Grouping::Quarter),
    ];
    let lengths = [("As they are".to_owned(), None)]
        .into_iter()
        .chain(lengths.map(|(name, length)| (name.to_owned(), Some(length))));
    let grouping = (can_be_grouped || chosen.group.is_some()).then(|| {
        picker.view("Group by", lengths.collect(), Some(chosen.group), |choices, group| {
            choices.group = group.flatten()
        })
    });
    let closed = (closed_lines > 0).then(|| {
        let words = format!("Count {}", locale.counted(closed_lines, "closed or cancelled line"));
        picker.switch("closed", words, |choices| &mut choices.keeps_closed)
    });
    let returns = (negative_numbers > 0).then(|| {
        let words = format!("Net {} against the next period", locale.counted(negative_numbers, "return"));
        picker.switch("returns", words, |choices| &mut choices.nets_returns)
    });
    // Another sheet has other columns.
    let choose_sheet = |choices: &mut Choices, sheet| {
        *choices = Choices::default();
        choices.sheet = sheet;
    };
    let choose_direction = |choices: &mut Choices, direction| {
        (choices.direction, choices.period, choices.quantity, choices.item) =
            (direction, Vec::new(), Vec::new(), Vec::new());
    };
    view! {
        <div class="guesses">
            {picker.view("Sheet", sheets, read_as.sheet, choose_sheet)}
            {picker.view("Periods run", directions, read_as.direction, choose_direction)}
            {picker.view("Numbers", marks, read_as.decimal_mark, |choices, mark| choices.decimal_mark = mark)}
            {picker.view("Dates", orders, read_as.date_order, |choices, order| choices.date_order = order)}
            {grouping}
            {closed}
            {returns}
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
        set: fn(&mut Choices, Option<T>),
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
            set(&mut self.choices.write(), chosen.map(|(_, value)| value.clone()));
        };
        let automatic = current.is_none().then(|| {
            view! {
                <option value="" selected>
                    "Automatic"
                </option>
            }
        });
        let id = format!("choose-{}", label.replace(' ', "-"));
        Some(view! { <label class="field">{label}<select id=id on:change=choose>{automatic}{listed}</select></label> }.into_any())
    }

    fn switch(self, id: &'static str, words: String, field: fn(&mut Choices) -> &mut bool) -> AnyView {
        let is_on = *field(&mut self.choices.get_untracked());
        let toggle = move |event| *field(&mut self.choices.write()) = event_target_checked(&event);
        view! {
            <label class="check">
                <input type="checkbox" id=format!("choose-{id}") checked=is_on on:change=toggle />
                {words}
            </label>
        }
        .into_any()
    }
}

fn named<T>(options: [(&str, T); 2]) -> Vec<(String, T)> {
    options.into_iter().map(|(name, value)| (name.to_owned(), value)).collect()
}
