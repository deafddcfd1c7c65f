//! Where a student is in the Learn views, which outlasts a look at another view.

use leptos::prelude::*;
use lotplan_classroom::Attempt;
use lotplan_core::ModelKind;

#[derive(Clone, Copy)]
pub struct Place {
    /// From 0, as is `lesson_step`.
    pub trace_step: RwSignal<usize>,
    /// Whether a long trace is followed by its chapters, and not by every step.
    pub is_in_chapters: RwSignal<bool>,
    /// The name of a topic, as is `exercise`: the topics themselves are not in the first file.
    pub lesson: RwSignal<String>,
    pub lesson_step: RwSignal<usize>,
    pub exercise: RwSignal<String>,
    /// As typed, as is `seed`.
    pub exercise_periods: RwSignal<String>,
    pub seed: RwSignal<String>,
    /// The student's own plan.
    pub attempt: RwSignal<Option<Attempt>>,
}

impl Place {
    /// The lesson and the exercise turn to the model in the table whenever that changes.
    pub fn following(model: Memo<ModelKind>) -> Self {
        let first = model.get_untracked();
        let place = Self {
            trace_step: RwSignal::new(0),
            is_in_chapters: RwSignal::new(true),
            lesson: RwSignal::new(first.name().to_owned()),
            lesson_step: RwSignal::new(0),
            exercise: RwSignal::new(first.name().to_owned()),
            exercise_periods: RwSignal::new("5".to_owned()),
            seed: RwSignal::new("1".to_owned()),
            attempt: RwSignal::new(None),
        };
        Effect::new(move |last: Option<ModelKind>| {
            let model = model.get();
            if model != last.unwrap_or(first) {
                place.exercise.set(model.name().to_owned());
                place.turn_to_lesson(model.name());
            }
            model
        });
        place
    }

    pub fn turn_to_lesson(self, topic: &str) {
        if self.lesson.get_untracked() != topic {
            self.lesson_step.set(0);
            self.lesson.set(topic.to_owned());
        }
    }

    pub fn rewind_trace(self) {
        self.trace_step.set(0);
        self.is_in_chapters.set(true);
    }
}
