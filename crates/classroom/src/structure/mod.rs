//! What each paper's theorem says of a plan, worked out from the plan itself.

mod components;
mod reading;
mod sources;

use std::ops::Range;

pub(crate) use components::Components;
use lotplan_core::{Answer, Flow, Problem};
pub(crate) use reading::Reading;
pub(crate) use sources::Sources;

use crate::models::Course;

/// A theorem, held against a plan.
#[derive(Clone, Debug, PartialEq)]
pub struct Structure {
    /// The theorem, whether this plan shows it, and whether its assumptions hold.
    pub claim: String,
    /// At most three, none of them empty.
    pub bands: Vec<Band>,
}

/// A strip along the periods.
#[derive(Clone, Debug, PartialEq)]
pub struct Band {
    /// What it marks.
    pub name: String,
    /// In order of time, and not overlapping.
    pub spans: Vec<Span>,
}

/// Periods that belong together.
#[derive(Clone, Debug, PartialEq)]
pub struct Span {
    /// Counted from 0; never empty.
    pub periods: Range<usize>,
    /// One or two words.
    pub label: String,
    /// Whether the theorem turns on it: a zero stock, a partial lot or a settled period.
    pub is_emphasised: bool,
}

/// The structure of the plan whose flow is `flow`. Only the horizons are taken from `answer`.
pub fn structure(problem: &Problem, answer: &Answer, flow: &Flow) -> Structure {
    let Some(course) = Course::on(problem.kind()) else {
        return Structure { claim: "No theorem describes this model's plans.".to_owned(), bands: Vec::new() };
    };
    let mut structure = (course.theorem)(&Reading::new(problem, flow), &answer.horizons);
    structure.bands.retain(|band| !band.spans.is_empty());
    structure
}

impl Band {
    pub(crate) fn new(name: &str, spans: Vec<Span>) -> Self {
        Self { name: name.to_owned(), spans }
    }

    /// Stretches called `noun` 1, `noun` 2 and so on.
    pub(crate) fn numbered(name: &str, noun: &str, stretches: &[Range<usize>]) -> Self {
        let span = |(periods, number): (&Range<usize>, usize)| {
            Span::new(periods.clone(), format!("{noun} {number}"))
        };
        Self::new(name, stretches.iter().zip(1..).map(span).collect())
    }

    /// The periods that are marked, each on its own and emphasised.
    pub(crate) fn marks(name: &str, label: &str, is_marked: &[bool]) -> Self {
        let marked = (0..is_marked.len()).filter(|&t| is_marked[t]);
        Self::new(name, marked.map(|t| Span::new(t..t + 1, label).emphasised(true)).collect())
    }

    /// Labelled periods in order of time. Those that follow one another with the same label share a span.
    pub(crate) fn joined(name: &str, labels: Vec<(usize, String)>) -> Self {
        let mut spans: Vec<Span> = Vec::new();
        for (t, label) in labels {
            match spans.last_mut() {
                Some(last) if last.label == label => last.periods.end = t + 1,
                _ => spans.push(Span::new(t..t + 1, label)),
            }
        }
        Self::new(name, spans)
    }
}

impl Span {
    pub(crate) fn new(periods: Range<usize>, label: impl Into<String>) -> Self {
        Self { periods, label: label.into(), is_emphasised: false }
    }

    pub(crate) fn emphasised(self, is_emphasised: bool) -> Self {
        Self { is_emphasised, ..self }
    }
}
