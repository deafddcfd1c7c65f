//! The board: a picture of the plan above the table, on one period axis, scrolling as one.
//!
//! Only what is in view is drawn, so its cost does not grow with the scenario.

mod geometry;

use std::ops::Range;

use leptos::prelude::*;
use leptos::{ev, html};
use lotplan_workspace::Cell;

pub use geometry::Axis;
use geometry::{Viewport, in_blocks, scroll_to_show};

use crate::app::App;
use crate::view::View;

/// A picture that takes more of the height than this scrolls away, to leave room for the table.
const MOST_PINNED_SHARE: f64 = 0.66;
const MOST_PERIODS_UNFITTED: usize = 12;

#[derive(Clone, Copy)]
pub struct Board {
    pub axis: Memo<Axis>,
    pub line_height: Memo<f64>,
    pub height: Memo<f64>,
    pub periods_in_view: Memo<Range<usize>>,
    pub lines_in_view: Memo<Range<usize>>,
    /// Set by whichever picture is on show.
    pub drawing_height: RwSignal<f64>,
    pub strips_height: RwSignal<f64>,
    pub picture_height: Memo<f64>,
    pub pinned_height: Memo<f64>,
    /// While cells are being moved in the document, the focus that one loses is about to come back.
    pub is_redrawing: StoredValue<bool>,
    viewport: RwSignal<Viewport>,
    pub element: NodeRef<html::Div>,
}

impl Board {
    pub fn current() -> Self {
        expect_context()
    }

    pub fn new(app: App) -> Self {
        let viewport = RwSignal::new(Viewport::default());
        let (drawing_height, strips_height) = (RwSignal::new(0.0), RwSignal::new(0.0));
        let picture_height = Memo::new(move |_| drawing_height.get() + strips_height.get());
        let (width, height) =
            (Memo::new(move |_| viewport.get().width), Memo::new(move |_| viewport.get().height));
        // Columns are slow to narrow, so that typing does not make them jump back and forth.
        let characters = Memo::new(move |known: Option<&(_, usize)>| {
            let (id, needed) = (app.active.get(), app.table.read().widest_cell());
            (
                id,
                known
                    .filter(|(tab, widest)| *tab == id && *widest <= needed + 3)
                    .map_or(needed, |(_, widest)| needed.max(*widest)),
            )
        });
        let axis = Memo::new(move |_| {
            let (periods, is_plan) =
                app.table.with(|table| (table.periods.count(), table.data_table().is_none()));
            Axis::fitting(width.get(), periods, characters.get().1, is_plan, is_plan && is_fitted(app))
        });
        let pinned_height = Memo::new(move |_| {
            if picture_height.get() <= height.get() * MOST_PINNED_SHARE { picture_height.get() } else { 0.0 }
        });
        let line_height = Memo::new(move |_| axis.get().line_height());
        let lines_in_view = Memo::new(move |_| {
            let top = viewport.get().top - picture_height.get();
            in_blocks(
                top + pinned_height.get(),
                top + height.get(),
                line_height.get(),
                app.table.read().lines.len(),
            )
        });
        let periods_in_view = Memo::new(move |_| axis.get().periods_in(viewport.get()));
        let element = NodeRef::new();
        Self {
            axis,
            line_height,
            height,
            periods_in_view,
            lines_in_view,
            drawing_height,
            strips_height,
            picture_height,
            pinned_height,
            is_redrawing: StoredValue::new(false),
            viewport,
            element,
        }
    }

    /// Scrolls a cell out from under the labels and the picture, or in from beyond the edge.
    pub fn reveal(self, cell: Cell) {
        let Some(element) = self.element.get_untracked() else { return };
        self.measure();
        let (viewport, axis) = (self.viewport.get_untracked(), self.axis.get_untracked());
        if cell.column > 0 || axis.is_narrow {
            let start = cell.period().map_or(axis.label_width, |period| axis.left_of(period));
            let column = start..axis.left_of(cell.column);
            element.set_scroll_left(
                scroll_to_show(column, viewport.left, axis.pinned_width(), viewport.width) as i32,
            );
        }
        if cell.line > 0 {
            let start = self.picture_height.get_untracked() + cell.line as f64 * axis.line_height();
            let pinned = self.pinned_height.get_untracked() + axis.line_height();
            let top =
                scroll_to_show(start..start + axis.line_height(), viewport.top, pinned, viewport.height);
            element.set_scroll_top(top as i32);
        }
    }

    pub fn scroll_to_start(self) {
        // Scrolling lays the page out at once, which on a large plant would hold up a click.
        let is_scrolled = self.viewport.with_untracked(|viewport| viewport.left > 0.0 || viewport.top > 0.0);
        let element = self.element.get_untracked().filter(|_| is_scrolled);
        element.iter().for_each(|element| element.scroll_to_with_x_and_y(0.0, 0.0));
    }

    /// Does something that would scroll the board, and scrolls it back.
    pub fn without_scrolling(self, action: impl FnOnce()) {
        let Some(element) = self.element.try_get_untracked().flatten() else { return };
        let (left, top) = (element.scroll_left(), element.scroll_top());
        action();
        element.scroll_to_with_x_and_y(left.into(), top.into());
    }

    pub fn measure(self) {
        if let Some(element) = self.element.try_get_untracked().flatten() {
            self.viewport.set(Viewport {
                left: element.scroll_left().into(),
                top: element.scroll_top().into(),
                width: element.client_width().into(),
                height: element.client_height().into(),
            });
        }
    }

    pub fn period_under(self, pointer: &ev::PointerEvent) -> Option<usize> {
        // On screen a presentation is zoomed, but the board's own measures are not.
        let element = self.element.get_untracked()?;
        let on_screen = element.get_bounding_client_rect();
        let x = (f64::from(pointer.client_x()) - on_screen.left()) * f64::from(element.offset_width())
            / on_screen.width();
        let axis = self.axis.get_untracked();
        axis.period_at(x + self.viewport.get_untracked().left).filter(|_| x >= axis.pinned_width())
    }
}

/// Whether the whole horizon is to be in view. Until the user says, it is for a whole plant's long one.
pub fn is_fitted(app: App) -> bool {
    let is_overview =
        || app.is_chain.get() && app.focus.read().steps().is_empty() && app.view.get() == View::Plan;
    app.is_fitted
        .get()
        .unwrap_or_else(|| is_overview() && app.table.read().periods.count() > MOST_PERIODS_UNFITTED)
}

pub fn pixels(length: f64) -> String {
    format!("{length}px")
}
