//! One cell of the table.

use std::sync::Arc;

use leptos::html;
use leptos::prelude::*;
use lotplan_core::RowKind;
use lotplan_workspace::{Cell, Line, Table};

use super::editor::{Draft, Editor};
use super::gate::Gate;
use super::marks::{Mark, Marks};

/// All that a cell displays, in one value, so that a cell that has not changed costs one comparison.
#[derive(Clone, Default, PartialEq)]
struct Look {
    exists: bool,
    text: String,
    placeholder: String,
    label: String,
    fault: Option<String>,
    class: String,
    is_editable: bool,
    is_pinned: bool,
    is_checkbox: bool,
    is_text: bool,
    is_cursor: bool,
    is_selected: bool,
    wants_focus: bool,
}

/// What the cells of one line depend on. An edit in another line changes neither part.
#[derive(Clone, Copy)]
pub struct LineState {
    /// With the line's index, which is all that the comparison can see.
    table: Gate<(usize, Arc<Table>)>,
    draft: Memo<Option<Draft>>,
}

impl LineState {
    pub fn new(line: usize) -> Self {
        let editor = expect_context::<Editor>();
        let table = Memo::new_with_compare(
            move |_| (line, editor.app.table.get()),
            |old, new| !old.zip(new).is_some_and(|((line, old), (_, new))| old.has_same_line(new, *line)),
        );
        Self {
            table: Gate::new(table),
            draft: Memo::new(move |_| editor.draft.get().filter(|draft| draft.cell.line == line)),
        }
    }
}

fn look_of(cell: Cell, state: LineState, editor: Editor, marks: Marks) -> Option<Look> {
    let app = editor.app;
    let (table, selection) = (state.table.with(|(_, table)| table.clone()), app.selection.get());
    let (content, line) = (table.content(cell)?, &table.lines[cell.line]);
    let draft = state.draft.get().filter(|draft| draft.cell == cell).map(|draft| draft.text);
    let (mark, kind) = (marks.of(cell), table.kind_at(cell));
    let classes = [
        ("cell", true),
        ("all", cell.column == 0),
        ("drafting", draft.is_some()),
        ("in-range", selection.is_range() && selection.contains(cell)),
        ("blamed", mark == Some(Mark::Blamed)),
        ("pinned", content.is_pinned),
        ("words", table.kind_at(Cell { line: cell.line.max(1), ..cell }) == Some(RowKind::Name)),
        ("zero", content.shown == "0"),
    ];
    Some(Look {
        exists: true,
        placeholder: match line {
            Line::Input(row) if row.kind == RowKind::Name => row.label.clone(),
            _ if content.is_inherited && draft.is_none() => "·".to_owned(),
            _ if content.varies => "varies".to_owned(),
            _ => String::new(),
        },
        text: draft.unwrap_or(if content.is_inherited { String::new() } else { content.shown }),
        label: table.describe(cell),
        is_pinned: content.is_pinned,
        fault: mark.and_then(|mark| if let Mark::Bad(reason) = mark { Some(reason) } else { None }),
        class: classes
            .iter()
            .filter(|(_, applies)| *applies)
            .map(|(name, _)| *name)
            .collect::<Vec<_>>()
            .join(" "),
        is_editable: content.is_editable,
        is_checkbox: kind == Some(RowKind::Flag),
        is_text: table.holds_text(cell),
        is_cursor: selection.cursor == cell,
        is_selected: selection.contains(cell),
        wants_focus: app.focus_request.get() == Some(cell),
    })
}

#[component]
pub fn CellView(cell: Cell, state: LineState) -> impl IntoView {
    let (editor, marks) = (expect_context::<Editor>(), expect_context::<Marks>());
    let look = Memo::new(move |_| look_of(cell, state, editor, marks).unwrap_or_default());
    let input = NodeRef::<html::Input>::new();
    Effect::new(move || {
        if let Some(input) = input.get().filter(|_| look.read().wants_focus) {
            editor.app.focus_request.set(None);
            input.focus().unwrap_or(());
            editor.board.reveal(cell);
        }
    });
    view! {
        <div
            role=if cell.line == 0 { "columnheader" } else { "gridcell" }
            class=move || look.read().class.clone()
            hidden=move || !look.read().exists
            aria-colindex=cell.column + 2
            aria-selected=move || look.read().is_selected.to_string()
            style=("--period", cell.period().unwrap_or(0).to_string())
        >
            <input
                node_ref=input
                type=move || if look.read().is_checkbox { "checkbox" } else { "text" }
                inputmode=move || if look.read().is_text { "text" } else { "decimal" }
                autocomplete="off"
                spellcheck="false"
                data-line=cell.line
                data-column=cell.column
                tabindex=move || if look.read().is_cursor { 0 } else { -1 }
                aria-label=move || look.read().label.clone()
                aria-invalid=move || look.read().fault.is_some().then_some("true")
                title=move || {
                    look.with(|look| {
                        look.fault.clone().or_else(|| look.is_pinned.then(|| "Pinned".to_owned()))
                    })
                }
                placeholder=move || look.read().placeholder.clone()
                readonly=move || !look.read().is_editable
                prop:value=move || look.read().text.clone()
                prop:checked=move || look.read().text == "yes"
            />
        </div>
    }
}
