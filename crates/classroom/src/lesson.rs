//! The lessons, read from each model's `lesson.json`, and from those in `topics`.
//!
//! A step with no `scenario` keeps the one before. Each number in a text is written with its source,
//! as `{120|cost}`, and a statement with no number is followed by its own, as `{|cost > best}`.
//! Only the part before the bar is shown. The tests work out the part after it, in the terms of
//! `tests/classroom/facts.rs`, and refuse a number that has none.

use lotplan_core::{Method, ModelKind, Options, Scenario};
use serde_json::Value;

use crate::models::Course;

/// A short course on one model.
#[derive(Clone, Debug, PartialEq)]
pub struct Lesson {
    /// What it is about.
    pub title: String,
    /// Five to eight of them.
    pub steps: Vec<LessonStep>,
}

/// A scenario, a prediction to make about it, and why it turns out as it does.
#[derive(Clone, Debug, PartialEq)]
pub struct LessonStep {
    /// A heading that does not give the answer away.
    pub title: String,
    /// What to know before looking at the scenario.
    pub setting: String,
    /// Valid, though it may have no plan.
    pub scenario: Scenario,
    /// What to solve it with.
    pub method: Method,
    /// What to predict.
    pub question: String,
    /// The predictions to choose from.
    pub options: Vec<String>,
    /// An index into `options`.
    pub correct: usize,
    /// To be shown beside the result.
    pub explanation: String,
}

/// The model's lesson, if it has one.
pub fn lesson(model: ModelKind) -> Option<Lesson> {
    read_lesson(Course::on(model)?.lesson)
}

pub(crate) fn read_lesson(text: &str) -> Option<Lesson> {
    let json: Value = serde_json::from_str(text).ok()?;
    let mut steps: Vec<LessonStep> = Vec::new();
    for step in json["steps"].as_array()? {
        steps.push(read_step(step, steps.last())?);
    }
    Some(Lesson { title: shown(&json["title"])?, steps })
}

fn read_step(json: &Value, before: Option<&LessonStep>) -> Option<LessonStep> {
    let scenario = match json.get("scenario") {
        Some(scenario) => Scenario::from_value(scenario.clone()).ok()?,
        None => before?.scenario.clone(),
    };
    Some(LessonStep {
        title: shown(&json["title"])?,
        setting: shown(&json["setting"])?,
        scenario,
        method: Options::parse(json["method"].as_str(), None).ok()?.method,
        question: shown(&json["question"])?,
        options: json["options"].as_array()?.iter().map(shown).collect::<Option<_>>()?,
        correct: json["correct"].as_u64()? as usize,
        explanation: shown(&json["explanation"])?,
    })
}

/// A text without its sources.
fn shown(text: &Value) -> Option<String> {
    let pieces = text.as_str()?.split(['{', '}']);
    Some(pieces.map(|piece| piece.split_once('|').map_or(piece, |(shown, _)| shown)).collect())
}
