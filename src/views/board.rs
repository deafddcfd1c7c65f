//! The picture of the plan and the table, laid out on one board.

use leptos::prelude::*;
use lotplan_workspace::Cell;

use super::keys::step_by_keys;
use crate::app::App;
use crate::board::{Board, pixels};
use crate::browser::on_resize;
use crate::charts::{chart_stack, charts_of};
use crate::deferred::{Part, deferred, once_loaded};
use crate::grid::Grid;
use crate::view::View;

#[component]
pub fn BoardView() -> impl IntoView {
    let app = App::current();
    let board = Board::new(app);
    provide_context(board);
    on_resize(board.element, move |_| board.measure());
    let axis = move || board.axis.get();
    let hover = move |period| {
        if app.hovered_period.get_untracked() != period {
            app.hovered_period.set(period);
        }
    };
    step_by_keys(move |by| {
        let last = board.axis.get_untracked().periods.saturating_sub(1);
        let period = untrack(|| app.period_in_focus()).unwrap_or(0).saturating_add_signed(by).min(last);
        hover(Some(period));
        board.reveal(Cell { line: 0, column: period + 1 });
    });
    let band = move || app.period_in_focus().filter(|period| *period < axis().periods);
    view! {
        <div
            class="board"
            class:narrow=move || axis().is_narrow
            class:sketched=move || axis().is_sketched()
            class:data=move || app.view.get() == View::Data
            node_ref=board.element
            on:scroll=move |_| board.measure()
            on:pointermove=move |event| hover(board.period_under(&event))
            on:pointerleave=move |_| hover(None)
            on:keydown=move |_| hover(None)
        >
            <div
                class="sheet"
                style:width=move || pixels(axis().left_of(axis().periods))
                style=("--label", move || pixels(axis().label_width))
                style=("--all", move || pixels(axis().all_width))
                style=("--column", move || pixels(axis().column_width))
                style=("--cell", move || pixels(axis().cell_width))
                style=("--inset", move || pixels(axis().inset))
                style=("--line", move || pixels(board.line_height.get()))
                style=("--pinned", move || pixels(board.pinned_height.get()))
            >
                <div
                    class="picture"
                    class:pinned={move || board.pinned_height.get() > 0.0}
                    style:height=move || pixels(board.picture_height.get())
                >
                    <div
                        class="band"
                        hidden=move || band().is_none()
                        style:left=move || pixels(axis().left_of(band().unwrap_or(0)))
                    />
                    {move || match app.view.get() {
                        View::Flows => deferred(Part::Flows),
                        View::Data => {
                            board.drawing_height.set(0.0);
                            ().into_any()
                        }
                        _ if app.is_chain.get() => once_loaded(Part::PlantCharts),
                        _ => chart_stack(|_, outcome| charts_of(outcome)),
                    }}
                    {once_loaded(Part::PictureMarks)}
                </div>
                <Grid />
            </div>
        </div>
    }
}
