//! The deferred parts. The build moves whatever only [`fetch`] reaches into a second file.

use leptos::prelude::*;
use lotplan_core::{Method, Problem};
use lotplan_workspace::{Table, has_same_horizon};
use wasm_split_helpers::SplitLoaderError;

use crate::deferred::{self, Part, Rest};
use crate::{charts, grid, views};

const REST: Rest = Rest {
    draw,
    problem_of: Problem::new,
    accepts: Method::accepts,
    paste: Table::paste,
    has_same_horizon,
    linked: views::linked,
    table_of_focus: Table::of_focus,
    table_of_data: Table::of_data,
};

pub fn start_fetching() {
    // Leptos has no executor yet when a link needs the parts before the page is mounted.
    wasm_bindgen_futures::spawn_local(async { deferred::fetched(fetch().await.ok()) });
}

#[cfg(split)]
#[wasm_split_helpers::wasm_split(rest, fallible)]
fn fetch() -> Result<Rest, SplitLoaderError> {
    Ok(REST)
}

#[cfg(not(split))]
async fn fetch() -> Result<Rest, SplitLoaderError> {
    Ok(REST)
}

fn draw(part: Part) -> AnyView {
    match part {
        Part::Additions(is_open) => grid::additions(is_open),
        Part::Banner => views::banner(),
        Part::ChoreChoices => views::chore_choices(),
        Part::Chores => views::chores(),
        Part::Details(is_open) => views::details(is_open),
        Part::Examples(is_open) => views::examples(is_open),
        Part::Explanations => views::explanations(),
        Part::Exports => views::exports(),
        Part::Flows => charts::Flows().into_any(),
        Part::HorizonForm(is_open) => grid::horizon_form(is_open),
        Part::Import(is_open, picker) => views::import(is_open, picker),
        Part::Keeping => views::keeping(),
        Part::Methods => views::methods(),
        Part::Models => views::models(),
        Part::New(is_open) => views::new_plans(is_open),
        Part::Outline => views::outline(),
        Part::PlantCharts => charts::plant_stack(),
        Part::Sketch(line) => grid::sketch(line),
        Part::PeriodChoices(is_form_open) => grid::period_choices(is_form_open),
        Part::PictureMarks => {
            (charts::HorizonMarks(), charts::UnforecastMark(), charts::StructureStrips()).into_any()
        }
        Part::ScaleForm(is_open) => grid::scale_form(is_open),
        Part::Share => views::share(),
        Part::TabChoices(is_renaming) => views::tab_choices(is_renaming),
        Part::View(view) => views::other_than_board(view),
    }
}
