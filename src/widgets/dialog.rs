//! A modal dialog, whose content exists only while it is open.

use leptos::html;
use leptos::prelude::*;

use super::Icon;

#[component]
pub fn Dialog(title: &'static str, is_open: RwSignal<bool>, children: ChildrenFn) -> impl IntoView {
    let dialog = NodeRef::<html::Dialog>::new();
    let is_shown = Memo::new(move |_| is_open.get());
    Effect::new(move || match (dialog.get(), is_shown.get()) {
        (Some(dialog), true) => dialog.show_modal().unwrap_or(()),
        (Some(dialog), false) => dialog.close(),
        (None, _) => {}
    });
    view! {
        <dialog node_ref=dialog aria-label=title on:close=move |_: web_sys::Event| is_open.set(false)>
            <header>
                <h2>{title}</h2>
                <button class="quiet" aria-label="Close" on:click=move |_| is_open.set(false)>
                    {Icon::Close.view()}
                </button>
            </header>
            {move || is_shown.get().then(|| untrack(|| children()))}
        </dialog>
    }
}
