//! Moving through a trace.

use std::time::Duration;

use leptos::prelude::*;

use super::course::Course;
use crate::app::App;
use crate::views::keys::step_by_keys;
use crate::widgets::Icon;

const PACE: Duration = Duration::from_millis(1400);

#[component]
pub fn Controls(course: Course) -> impl IntoView {
    let (app, is_playing) = (App::current(), RwSignal::new(false));
    let (stop, last) = (Memo::new(move |_| course.stop()), Memo::new(move |_| course.last_stop()));
    let go = move |to: usize| {
        is_playing.set(false);
        course.go_to(to);
    };
    step_by_keys(move |by| go(stop.get_untracked().saturating_add_signed(by)));
    Effect::new(move || match (is_playing.get(), stop.get()) {
        (true, at) if at == last.get() => is_playing.set(false),
        (true, at) => {
            let timer = set_timeout_with_handle(move || course.go_to(at + 1), PACE).ok();
            on_cleanup(move || timer.iter().for_each(TimeoutHandle::clear));
        }
        (false, _) => {}
    });
    let toggle = move |_| {
        if stop.get() == last.get() {
            course.go_to(0);
        }
        is_playing.set(!is_playing.get());
    };
    let button = move |name: &'static str, icon: Icon, by: isize| {
        view! {
            <button aria-label=name title=name on:click=move |_| go(stop.get().saturating_add_signed(by))>
                {icon.view()}
            </button>
        }
    };
    let number = |event| event_target_value(&event).parse().unwrap_or(0);
    let stage = Memo::new(move |_| course.player.read_value().stage_of(course.index.get()));
    let stages = course.player.with_value(|player| {
        let option = |(index, stage): (usize, &lotplan_core::trace::Stage)| view! { <option value=index>{stage.title.clone()}</option> };
        player.trace().stages.iter().enumerate().map(option).collect_view()
    });
    let go_to_stage = move |event| {
        is_playing.set(false);
        app.place.trace_step.set(course.player.read_value().start_of(number(event)));
    };
    let kind = move || if course.is_in_chapters() { "Chapter" } else { "Step" };
    let depth = move || match course.chapter() {
        Some((_, chapter)) if course.is_in_chapters() => {
            format!("Open its {}", app.locale.counted(chapter.steps.len(), "step"))
        }
        _ => "Back to chapters".to_owned(),
    };
    view! {
        <div class="buttons">
            {button("First step", Icon::First, isize::MIN)} {button("Previous step", Icon::Left, -1)}
            <button class="primary play" on:click=toggle>
                {move || if is_playing.get() { "Pause" } else { "Play" }}
            </button> {button("Next step", Icon::Right, 1)} {button("Last step", Icon::Last, isize::MAX)}
        </div>
        <input
            type="range"
            aria-label=kind
            min="0"
            max=last
            prop:value=move || {
                // The browser holds a value to the `max` of the moment.
                last.track();
                stop.get()
            }
            on:input=move |event| go(number(event))
        />
        <output class="muted">{move || format!("{} {} of {}", kind(), stop.get() + 1, last.get() + 1)}</output>
        <label class="field stages" hidden=move || course.is_in_chapters()>
            <select aria-label="Stage" prop:value=move || stage.get().to_string() on:change=go_to_stage>
                {stages}
            </select>
        </label>
        <button class="depth" hidden=course.chapters.read_value().is_empty() on:click=move |_| course.toggle_detail()>
            {depth}
        </button>
    }
}
