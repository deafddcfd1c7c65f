//! The table of inputs and plan, which behaves like a spreadsheet.
//!
//! Every cell is a real input. Events are handled once, here, and find their cell by its attributes.

mod add_input;
mod cell;
mod editor;
mod gate;
mod keys;
mod line;
mod marks;
mod period_menu;
mod sketch;
mod tools;

use std::ops::Range;
use std::sync::Arc;

use leptos::prelude::*;
use lotplan_workspace::{Cell, DataTable, Selection, Table};
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;

pub use add_input::additions;
pub use line::remove_row;
pub use period_menu::{horizon_form, period_choices};
pub use sketch::sketch;
pub use tools::{SelectionTools, scale_form};

use self::editor::Editor;
use self::line::LineView;
use self::marks::Marks;
use crate::app::App;
use crate::board::{Board, pixels};
use crate::browser::attention::is_focus_lost;

#[component]
pub fn Grid() -> impl IntoView {
    let (app, board) = (App::current(), Board::current());
    let editor = Editor::new(app, board);
    provide_context(editor);
    provide_context(Marks::new(app));
    keep_selection_in_table(app, board);

    let line_count = move || app.table.read().lines.len();
    let cursor_line = Memo::new(move |_| app.selection.get().cursor.line);
    // Its button stays within reach of Tab, however far off it is.
    let add_line = Memo::new(move |_| app.table.read().last_input().line + 1);
    let count = Memo::new(move |_| line_count());
    let lines = move || {
        let count = count.get();
        let lines = including(board, board.lines_in_view.get(), &[cursor_line.get(), add_line.get()]);
        lines.into_iter().filter(move |line| (1..count).contains(line))
    };
    view! {
        <div
            class="grid"
            role="grid"
            aria-label=move || app.table.read().data_table().map_or("Inputs and plan, by period", DataTable::name)
            aria-description="Arrow keys move. Escape and then Tab leaves the table."
            aria-multiselectable="true"
            aria-rowcount=line_count
            aria-colcount=move || board.axis.get().periods + 2
            style:height=move || pixels(line_count() as f64 * board.line_height.get())
            on:keydown=move |event| keys::handle(editor, &event)
            on:keyup=|event| keys::release(&event)
            on:beforeinput=move |event| editor.prepare_to_type(&event)
            on:input=move |event| editor.typed(&event)
            on:focusin=move |event| editor.focused(&event)
            on:focusout=move |_| editor.blurred()
            on:mousedown=move |event| editor.pressed(&event)
            on:mouseover=move |event| editor.dragged(&event)
            on:dblclick=move |event| editor.edit_in_place(&event)
            on:copy=move |event| editor.copy(&event, false)
            on:cut=move |event| editor.copy(&event, true)
            on:paste=move |event| editor.paste(&event)
        >
            <LineView line=0 />
            <For each=lines key=|line| *line let:line>
                <LineView line />
            </For>
        </div>
    }
}

/// The cursor's cell is drawn even when it is out of view, or it would lose the keyboard.
fn including(board: Board, in_view: Range<usize>, wanted: &[usize]) -> Vec<usize> {
    restore_focus_soon(board);
    let mut indices: Vec<usize> = in_view.collect();
    for index in wanted {
        if let Err(position) = indices.binary_search(index) {
            indices.insert(position, *index);
        }
    }
    indices
}

/// Redrawing a list may take a cell or button out of the document and put it back, which drops its focus.
fn restore_focus_soon(board: Board) {
    let focused = document().active_element().filter(|element| element.matches(".grid *") == Ok(true));
    let Some(focused) = focused.and_then(|element| element.dyn_into::<HtmlElement>().ok()) else { return };
    board.is_redrawing.set_value(true);
    queue_microtask(move || {
        board.is_redrawing.try_set_value(false);
        if is_focus_lost() {
            board.without_scrolling(|| focused.focus().unwrap_or(()));
        }
    });
}

fn keep_selection_in_table(app: App, board: Board) {
    Effect::new(move |shown: Option<(_, Arc<Table>)>| {
        let (table, old) = (app.table.get(), app.selection.get_untracked());
        let subject = (app.active.get(), app.focus.get(), table.data_table(), table.periods.count() > 0);
        let moved = |earlier: &Table, cell: Cell| Cell { line: table.line_after(earlier, cell.line), ..cell };
        let new = match shown {
            Some((earlier, _)) if earlier != subject => {
                board.scroll_to_start();
                Selection::at(table.first_demand())
            }
            Some((_, earlier)) if earlier.first_input() != table.first_input() => {
                let new =
                    Selection { cursor: moved(&earlier, old.cursor), reach: moved(&earlier, old.reach) };
                let has_keyboard = document()
                    .active_element()
                    .is_some_and(|element| element.matches(".grid input") == Ok(true));
                app.focus_request
                    .update(|request| *request = (has_keyboard || request.is_some()).then_some(new.cursor));
                new
            }
            _ => old,
        };
        let new = if table.content(new.cursor).is_none() {
            Selection::at(table.step(new.cursor, 0, 0))
        } else {
            new
        };
        if new != old {
            app.selection.set(new);
        }
        (subject, table)
    });
}
