//! What typing, pointing and the clipboard do to the table.

use std::sync::Arc;

use leptos::ev;
use leptos::prelude::*;
use lotplan_core::Scenario;
use lotplan_workspace::{Cell, Selection, Table, Workspace};
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, Event, HtmlInputElement};

use crate::app::{App, Incoming};
use crate::board::Board;
use crate::deferred::{NOT_LOADED, with_rest};

/// The text in a cell that is being typed in.
#[derive(Clone, PartialEq)]
pub struct Draft {
    pub cell: Cell,
    pub text: String,
    /// Whether left and right move the caret, as after F2, rather than leave the cell.
    pub keeps_arrows: bool,
}

#[derive(Clone, Copy)]
pub struct Editor {
    pub app: App,
    pub board: Board,
    pub draft: RwSignal<Option<Draft>>,
    /// Whether the last key was Escape.
    pub was_escape: StoredValue<bool>,
    is_dragging: StoredValue<bool>,
    /// The table before the draft changed it, whose numbers a percentage is of.
    before_draft: StoredValue<Arc<Table>>,
}

/// The cell that an event happened in.
pub fn cell_of(event: &Event) -> Option<(Cell, HtmlInputElement)> {
    let input: HtmlInputElement = event.target()?.dyn_into().ok()?;
    let index = |name| input.get_attribute(name)?.parse().ok();
    Some((Cell { line: index("data-line")?, column: index("data-column")? }, input))
}

impl Editor {
    pub fn new(app: App, board: Board) -> Self {
        on_cleanup(move || app.is_typing.try_set(false).map_or((), drop));
        Self {
            app,
            board,
            draft: RwSignal::new(None),
            was_escape: StoredValue::new(false),
            is_dragging: StoredValue::new(false),
            before_draft: StoredValue::new(app.table.get_untracked()),
        }
    }

    pub fn is_drafting(self) -> bool {
        self.draft.read_untracked().is_some()
    }

    /// The first key typed in a cell replaces what it holds.
    pub fn prepare_to_type(self, event: &Event) {
        if let Some((_, input)) = cell_of(event).filter(|_| !self.is_drafting()) {
            input.select();
        }
    }

    pub fn typed(self, event: &Event) {
        let Some((cell, input)) = cell_of(event) else { return };
        let table = self.app.table.get_untracked();
        if input.type_() == "checkbox" {
            return self.app.edit(|scenario| table.type_into(scenario, cell, &input.checked().to_string()));
        }
        if !self.is_drafting() {
            self.board.reveal(cell);
            self.before_draft.set_value(table);
        }
        let (text, table) = (input.value(), self.before_draft.get_value());
        let selection = self.selection_at(cell);
        self.app
            .workspace
            .update(|workspace| workspace.draft(|scenario| table.type_over(scenario, selection, &text)));
        let keeps_arrows = self.draft.read_untracked().as_ref().is_some_and(|draft| draft.keeps_arrows);
        self.set_draft(Some(Draft { cell, text, keeps_arrows }));
    }

    /// Starts to change a cell's text, rather than replace it.
    pub fn edit_in_place(self, event: &Event) {
        let Some((cell, input)) = cell_of(event).filter(|(_, input)| input.type_() == "text") else { return };
        let content = self.app.table.read_untracked().content(cell);
        let Some(content) = content.filter(|content| content.is_editable) else { return };
        let text = self.draft.get_untracked().map_or(content.exact, |draft| draft.text);
        if !self.is_drafting() {
            self.before_draft.set_value(self.app.table.get_untracked());
            input.set_value(&text);
            input.set_selection_range(u32::MAX, u32::MAX).unwrap_or(());
        }
        self.set_draft(Some(Draft { cell, text, keeps_arrows: true }));
    }

    pub fn finish(self) {
        let cleared = self.draft.try_get_untracked().flatten().filter(|draft| draft.text.trim().is_empty());
        if let Some(Draft { cell, .. }) = cleared {
            let (table, selection) = (self.before_draft.get_value(), self.selection_at(cell));
            self.app.workspace.update(|workspace| {
                workspace.draft(|scenario| {
                    table.type_over(scenario, selection, "");
                    table.drop_blank_rules(scenario, selection);
                });
            });
        }
        self.end_draft(Workspace::commit_draft);
    }

    pub fn cancel(self) {
        self.end_draft(Workspace::cancel_draft);
    }

    pub fn focused(self, event: &Event) {
        let is_new = |(cell, _): &(Cell, _)| *cell != self.app.selection.get_untracked().cursor;
        if let Some((cell, _)) = cell_of(event).filter(is_new) {
            self.app.selection.set(Selection::at(cell));
            self.board.reveal(cell);
        }
    }

    pub fn blurred(self) {
        if self.board.is_redrawing.try_get_value() != Some(true) {
            self.finish();
        }
    }

    pub fn pressed(self, event: &ev::MouseEvent) {
        self.was_escape.set_value(false);
        self.is_dragging.set_value(false);
        let Some((cell, input)) = cell_of(event).filter(|_| event.button() == 0) else { return };
        if self.draft.read_untracked().as_ref().is_some_and(|draft| draft.cell == cell) {
            return;
        }
        event.prevent_default();
        self.finish();
        self.is_dragging.set_value(true);
        if event.shift_key() {
            self.reach(cell);
        } else {
            self.app.selection.set(Selection::at(cell));
            input.focus().unwrap_or(());
            self.board.reveal(cell);
        }
    }

    pub fn dragged(self, event: &ev::MouseEvent) {
        if event.buttons() != 1 {
            self.is_dragging.set_value(false);
        } else if let Some((cell, _)) = cell_of(event).filter(|_| self.is_dragging.get_value()) {
            self.reach(cell);
        }
    }

    /// Stretches the selection to a cell.
    pub fn reach(self, cell: Cell) {
        self.app.selection.update(|selection| selection.reach = cell);
        self.board.reveal(cell);
    }

    pub fn copy(self, event: &ClipboardEvent, also_clears: bool) {
        let Some(clipboard) = self.clipboard(event).filter(|_| !self.is_drafting()) else { return };
        event.prevent_default();
        let text = self.app.table.read_untracked().copy(self.app.selection.get_untracked());
        if clipboard.set_data("text/plain", &text).is_ok() && also_clears {
            self.change_selected(Table::clear);
        }
    }

    pub fn paste(self, event: &ClipboardEvent) {
        let text = self.clipboard(event).and_then(|clipboard| clipboard.get_data("text/plain").ok());
        let is_for_cells =
            |text: &String| !text.is_empty() && (!self.is_drafting() || text.contains(['\t', '\n']));
        let Some(text) = text.filter(is_for_cells) else { return };
        event.prevent_default();
        self.cancel();
        if let Some(reason) =
            self.app.table.read_untracked().misfit(self.app.selection.get_untracked(), &text)
        {
            return self.app.complain(reason);
        } else if self.app.table.read_untracked().is_forecast_sheet(self.app.selection.get_untracked(), &text)
        {
            return self.app.incoming.set(Some(Incoming::pasted(&text)));
        }
        let (app, selection) = (self.app, self.app.selection.get_untracked());
        with_rest(move |rest| {
            let Some(rest) = rest else { return app.complain(format!("Nothing was pasted. {NOT_LOADED}")) };
            app.change_selected(|table, scenario, _| {
                let pasted = (rest.paste)(table, scenario, selection, &text);
                app.selection.set(pasted);
                app.focus_request.set(Some(pasted.cursor));
            });
        });
    }

    pub fn fill_selected_from(self, cell: Cell) {
        self.finish();
        with_rest(move |rest| match rest {
            Some(rest) => self.app.change_selected(|table, scenario, selection| {
                (rest.paste)(table, scenario, selection, &table.copy(Selection::at(cell)));
            }),
            None => self.app.complain(format!("Nothing was filled. {NOT_LOADED}")),
        });
    }

    pub fn change_selected(self, change: impl FnOnce(&Table, &mut Scenario, Selection)) {
        self.finish();
        self.app.change_selected(change);
    }

    /// The cells that typing in this one changes.
    fn selection_at(self, cell: Cell) -> Selection {
        Some(self.app.selection.get_untracked())
            .filter(|selection| selection.cursor == cell)
            .unwrap_or(Selection::at(cell))
    }

    fn clipboard(self, event: &ClipboardEvent) -> Option<web_sys::DataTransfer> {
        cell_of(event).and_then(|_| event.clipboard_data())
    }

    fn set_draft(self, draft: Option<Draft>) {
        self.app.is_typing.set(draft.is_some());
        self.draft.set(draft);
    }

    fn end_draft(self, end: fn(&mut Workspace)) {
        // A cell that is removed loses the focus after its grid may have gone.
        if self.draft.try_with_untracked(Option::is_some) == Some(true) {
            self.set_draft(None);
            self.app.workspace.update(end);
        }
    }
}
