//! What only a supply chain has: its list of entries, its tables, and its network.

mod adding;
mod concerns;
mod list;
mod network;
mod site_map;
mod tables;

use std::sync::Arc;

use leptos::prelude::*;
use lotplan_core::Path;
use lotplan_workspace::{Summary, entries, summaries};

pub use self::concerns::concerns;
pub use self::network::Network;
use crate::app::App;
use crate::view::View;

/// The column before the board, which chooses what is on it.
pub fn outline() -> AnyView {
    let app = App::current();
    let shows_data = Memo::new(move |_| app.view.get() == View::Data);
    // The list stays while it is out of sight, with its search.
    view! {
        <div class="entries" hidden=shows_data><list::List /></div>
        {move || shows_data.get().then(|| view! { <tables::Tables /> })}
    }
    .into_any()
}

/// Worked out again for a new plan or a new name, and not at every keystroke.
fn summaries_of(app: App) -> Memo<Arc<[Summary]>> {
    let titles = Memo::new(move |_| {
        let chain = app.scenario.read();
        let all =
            ["resources", "lanes", "items"].into_iter().flat_map(|list| entries(&chain, &Path::of(list)));
        Vec::from_iter(all.map(|entry| chain.title_of(&entry)))
    });
    let work_out = move |_: Option<&_>| {
        titles.track();
        summaries(&app.scenario.read_untracked(), app.outcome.get().as_deref()).into()
    };
    Memo::new_with_compare(work_out, |_, _| true)
}
