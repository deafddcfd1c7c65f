//! Keeps the keyboard's focus and the scroll position on what matters, once the page has been redrawn.

use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Element, FocusOptions, HtmlElement};

fn find(selector: &str) -> Option<HtmlElement> {
    document().query_selector(selector).ok()??.dyn_into().ok()
}

/// Gives the keyboard to the first element that matches.
pub fn focus_soon(selector: &'static str) {
    request_animation_frame(move || find(selector).iter().for_each(|element| element.focus().unwrap_or(())));
}

/// The same, if whatever had the keyboard has gone. A screen reader would start again from the top.
pub fn rescue_focus_soon(selector: &'static str) {
    request_animation_frame(move || {
        if let Some(element) = find(selector).filter(|_| is_focus_lost()) {
            let options = FocusOptions::new();
            options.set_prevent_scroll(true);
            element.focus_with_options(&options).unwrap_or(());
        }
    });
}

/// Before a redraw: the element that then has the focused one's id gets the keyboard.
pub fn refocus_soon() {
    let id = document().active_element().map(|element| element.id()).unwrap_or_default();
    request_animation_frame(move || {
        find(&format!("#{id}")).iter().for_each(|element| element.focus().unwrap_or(()))
    });
}

pub fn is_focus_lost() -> bool {
    document().active_element().is_none_or(|element| element.tag_name() == "BODY")
}

/// Scrolls just enough to show the first element that matches. Unlike `scrollIntoView`, this leaves
/// the window alone, and any course page around it.
pub fn scroll_soon_to(selector: &'static str) {
    request_animation_frame(move || {
        let Some(element) = find(selector) else { return };
        let parents = std::iter::successors(element.parent_element(), |child| child.parent_element());
        parents
            .take_while(|parent| parent.tag_name() != "BODY")
            .for_each(|pane| scroll_within(&pane, &element));
    });
}

fn scroll_within(pane: &Element, element: &Element) {
    let (outer, inner) = (pane.get_bounding_client_rect(), element.get_bounding_client_rect());
    // On screen a presentation is zoomed, but a pane's own measures are not.
    let zoom = outer.width() / f64::from(pane.unchecked_ref::<HtmlElement>().offset_width().max(1));
    let shift = |start: f64, end: f64, room: i32| (end / zoom - f64::from(room)).max(0.0).min(start / zoom);
    // A table's labels stay put, and cover what is scrolled under them.
    let corner = pane
        .query_selector(":scope > table > thead td")
        .ok()
        .flatten()
        .map(|corner| corner.get_bounding_client_rect());
    let (left, top) = corner.map_or((0.0, 0.0), |corner| (corner.width(), corner.height()));
    pane.scroll_by_with_x_and_y(
        shift(inner.left() - outer.left() - left, inner.right() - outer.left(), pane.client_width()),
        shift(inner.top() - outer.top() - top, inner.bottom() - outer.top(), pane.client_height()),
    );
}
