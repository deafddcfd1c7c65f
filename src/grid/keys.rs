//! The keys of a spreadsheet.

use leptos::ev::KeyboardEvent;
use leptos::prelude::*;
use lotplan_workspace::{Cell, Selection, Table, scaling_in};

use super::editor::{Editor, cell_of};
use crate::browser::shortcut;

const PAGE: isize = 10;
const FAR: isize = isize::MAX;

pub fn handle(editor: Editor, event: &KeyboardEvent) {
    let Some((cell, input)) = cell_of(event).filter(|_| !event.is_composing() && !event.alt_key()) else {
        return;
    };
    let (app, key) = (editor.app, event.key());
    let has_command = event.ctrl_key() || event.meta_key();
    let keeps_arrows = editor.draft.read_untracked().as_ref().is_some_and(|draft| draft.keeps_arrows);
    let follows_escape = editor.was_escape.get_value();
    editor.was_escape.set_value(key == "Escape" || key == "Shift" && follows_escape);
    let table = app.table.get_untracked();
    let stride = if has_command { FAR } else { 1 };
    let back = if event.shift_key() { -1 } else { 1 };

    let travel = |down, right| {
        editor.finish();
        if event.shift_key() {
            editor.reach(table.step(app.selection.get_untracked().reach, down, right));
        } else {
            app.go_to(table.step(cell, down, right));
        }
    };
    let advance = |to: Cell| {
        editor.finish();
        app.go_to(to);
    };
    let (letter, draft) = (shortcut(event), editor.draft.get_untracked());
    match key.as_str() {
        "ArrowLeft" | "ArrowRight" | "Home" | "End" if keeps_arrows => return,
        "ArrowUp" => travel(-stride, 0),
        "ArrowDown" => travel(stride, 0),
        "ArrowLeft" => travel(0, -stride),
        "ArrowRight" => travel(0, stride),
        "PageUp" => travel(-PAGE, 0),
        "PageDown" => travel(PAGE, 0),
        "Home" => travel(if has_command { -FAR } else { 0 }, -FAR),
        "End" => travel(if has_command { FAR } else { 0 }, FAR),
        // A percentage has scaled the whole selection already.
        "Enter"
            if has_command && draft.is_some_and(|draft| scaling_in(&draft.text, app.locale).is_some()) =>
        {
            editor.finish()
        }
        "Enter" if has_command => editor.fill_selected_from(cell),
        "Enter" => advance(table.step(cell, back, 0)),
        // After Escape, or at either end of a line, Tab leaves the table.
        "Tab" if !follows_escape && table.step(cell, 0, back) != cell => advance(table.step(cell, 0, back)),
        // A browser would wait for the key to come up, and forget it if a scroll redrew the line meanwhile.
        " " if input.type_() == "checkbox" => {
            if !event.repeat() {
                input.click();
            }
        }
        "F2" => editor.edit_in_place(event),
        "Escape" => {
            if !editor.is_drafting() && app.is_presenting.get_untracked() {
                app.is_presenting.set(false);
            }
            editor.cancel();
            app.selection.set(Selection::at(cell));
        }
        _ if matches!(letter, Some('z' | 'y')) => return editor.finish(),
        _ if letter == Some('r') && !event.shift_key() => editor.change_selected(Table::fill_right),
        _ if letter == Some('d') && !event.shift_key() => editor.change_selected(Table::fill_down),
        _ if editor.is_drafting() => return,
        "Delete" => editor.change_selected(Table::clear),
        "Backspace" if app.selection.get_untracked().is_range() => editor.change_selected(Table::clear),
        _ if letter == Some('a') => {
            let whole = Selection {
                cursor: table.step(Cell { line: table.first_input(), column: 0 }, 0, 0),
                reach: table.last_input(),
            };
            app.go_to(whole.cursor);
            app.selection.set(whole);
        }
        _ => return editor.prepare_to_type(event),
    }
    event.prevent_default();
}

/// Space has ticked its box on the way down, and some browsers would tick it again.
pub fn release(event: &KeyboardEvent) {
    if event.key() == " " && cell_of(event).is_some_and(|(_, input)| input.type_() == "checkbox") {
        event.prevent_default();
    }
}
