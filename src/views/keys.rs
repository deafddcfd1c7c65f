//! Keys that work wherever the focus is, unless it is in a control that uses them.

use leptos::ev::{self, KeyboardEvent};
use leptos::prelude::*;
use lotplan_workspace::Workspace;

use crate::app::App;
use crate::browser::shortcut;
use crate::view::View;

fn is_in(event: &KeyboardEvent, selector: &str) -> bool {
    event_target::<web_sys::Element>(event).matches(selector).unwrap_or(false)
}

fn has_command(event: &KeyboardEvent) -> bool {
    event.ctrl_key() || event.meta_key()
}

/// Undo and redo, Escape to end a presentation, and the moves of [`step_by_keys`].
pub fn listen(app: App) {
    queue_moves(app);
    window_event_listener(ev::keydown, move |event| {
        let step = match shortcut(&event) {
            _ if event.key() == "Escape" && !is_in(&event, "input[data-line], dialog *") => {
                return app.is_presenting.set(false);
            }
            _ if is_in(&event, "dialog *, input:not([data-line]), textarea") => return,
            Some('z') if !event.shift_key() => Workspace::undo,
            Some('z' | 'y') => Workspace::redo,
            _ => return,
        };
        event.prevent_default();
        app.workspace.update(step);
    });
}

fn move_of(event: &KeyboardEvent) -> Option<isize> {
    match event.key().as_str() {
        // A list that has just been chosen from keeps only the up and down arrows.
        _ if is_in(event, "input:not([type=range]), textarea, dialog *")
            || has_command(event)
            || event.alt_key() =>
        {
            None
        }
        "ArrowRight" | "PageDown" => Some(1),
        "ArrowLeft" | "PageUp" => Some(-1),
        "End" => Some(isize::MAX),
        "Home" => Some(isize::MIN),
        _ => None,
    }
}

/// The moves that the view on show has yet to make. They wait here while it loads or solves.
#[derive(Clone, Copy)]
struct Moves(RwSignal<Vec<isize>>);

fn queue_moves(app: App) {
    let moves = RwSignal::new(Vec::new());
    provide_context(Moves(moves));
    Effect::new(move || {
        app.view.track();
        moves.update_untracked(Vec::clear);
    });
    window_event_listener(ev::keydown, move |event| {
        let view = app.view.get_untracked();
        if let Some(by) =
            move_of(&event).filter(|_| view.has_board() || matches!(view, View::Lessons | View::Steps))
        {
            event.prevent_default();
            moves.update(|moves| moves.push(by));
        }
    });
}

/// While the calling view is on show, tells it how far the arrows, Home, End or a remote move.
pub fn step_by_keys(step: impl Fn(isize) + 'static) {
    let Moves(moves) = expect_context();
    Effect::new(move || {
        moves.track();
        let due = moves.try_update_untracked(std::mem::take).unwrap_or_default();
        untrack(|| due.into_iter().for_each(&step));
    });
}
