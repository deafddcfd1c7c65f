//! The menus of models and methods.

use leptos::prelude::*;
use lotplan_core::{Method, ModelKind};

use super::examples::open_example;
use crate::app::App;
use crate::deferred::{Part, deferred};
use crate::gallery::examples_of;
use crate::widgets::{Menu, MenuItem};

#[component]
pub fn Pickers() -> impl IntoView {
    let app = App::current();
    let model = Memo::new(move |_| app.scenario.read().model());
    let method = Memo::new(move |_| app.workspace.read().active().method);
    view! {
        <div class="pickers">
            <Menu
                id="model"
                label=Signal::derive(move || model.get().map_or("", ModelKind::title).to_owned())
            >
                {deferred(Part::Models)}
            </Menu>
            <span class="outline">{move || model.get().map(ModelKind::outline)}</span>
            <Menu id="method" label=Signal::derive(move || format!("Method: {}", title_of(method.get(), app.lot_rule.get())))>
                {deferred(Part::Methods)}
            </Menu>
        </div>
    }
}

/// MRP's says how it sizes lots.
pub fn title_of(method: Method, lot_rule: Method) -> String {
    if method == Method::Mrp { format!("MRP, {}", lot_rule.title()) } else { method.title().to_owned() }
}

pub fn models() -> AnyView {
    let app = App::current();
    let model_choice = move |&kind: &ModelKind| {
        let is_current = app.scenario.read().model() == Some(kind);
        let choose = move || {
            examples_of(kind).take(usize::from(!is_current)).for_each(|story| open_example(app, story))
        };
        view! { <MenuItem label=kind.title() detail=kind.outline() is_current choose /> }
    };
    ModelKind::ALL.iter().map(model_choice).collect_view().into_any()
}

pub fn methods() -> AnyView {
    let app = App::current();
    let (model, method) = (app.scenario.read().model(), app.workspace.read().active().method);
    let method_choice = move |&choice: &Method| {
        let declined = app.planner().problem().and_then(|problem| choice.accepts(&problem).err());
        view! {
            <MenuItem
                label=choice.title()
                is_current=method == choice
                is_disabled=declined.is_some()
                detail=declined
                    .map_or(String::new(), |declined| format!("Does not apply: {}.", declined.reason))
                choose=move || app.workspace.update(|workspace| workspace.set_method(choice))
            />
        }
    };
    let methods = Method::ALL.iter().filter(|method| method.model().is_none_or(|own| Some(own) == model));
    methods.map(method_choice).collect_view().into_any()
}
