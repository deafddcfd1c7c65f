//! A drawing that is as wide as the room that it has.

use leptos::html;
use leptos::prelude::*;

use crate::browser::on_resize;

/// `draw` takes the width in pixels, and gives SVG.
#[component]
pub fn Fitted(
    #[prop(into)] label: String,
    draw: impl Fn(u32) -> String + Send + Sync + 'static,
) -> impl IntoView {
    let (element, width) = (NodeRef::<html::Div>::new(), RwSignal::new(0));
    on_resize(element, move |element| width.set(element.client_width() as u32));
    let width = Memo::new(move |_| width.get().max(200));
    view! { <div class="figure" role="img" aria-label=label node_ref=element inner_html=move || draw(width.get()) /> }
}
