//! The horizon and what its periods are called.

use serde_json::Value;

use super::Calendar;

/// The number of periods, with the user's labels for them.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Periods {
    count: usize,
    labels: Vec<String>,
    calendar: Option<Calendar>,
}

impl Periods {
    pub(crate) fn new(count: usize, scenario: &Value) -> Self {
        let text = |label: &Value| label.as_str().map_or_else(|| label.to_string(), |s| s.trim().to_owned());
        let labels = scenario["periods"].as_array().into_iter().flatten().map(text).collect();
        Self { count, labels, calendar: Calendar::read(&scenario["calendar"]) }
    }

    /// As many as there are labels.
    pub fn labelled(labels: Vec<String>) -> Self {
        Self { count: labels.len(), labels, calendar: None }
    }

    /// The scenario's field `calendar`. Labels that are dates make none here: `lotplan_sheets` reads those.
    pub fn calendar(&self) -> Option<Calendar> {
        self.calendar
    }

    /// The length of the horizon.
    pub fn count(&self) -> usize {
        self.count
    }

    /// A column heading for period `t`, counted from 0: "March", or "3".
    pub fn label(&self, t: usize) -> String {
        self.given(t).map_or_else(|| self.unlabelled(t), str::to_owned)
    }

    /// The heading that period `t` has without a label: its date, or else its number.
    pub fn unlabelled(&self, t: usize) -> String {
        self.calendar.and_then(|calendar| calendar.label(t)).unwrap_or_else(|| (t + 1).to_string())
    }

    /// Period `t` within a sentence: "March", or "period 3".
    pub fn name(&self, t: usize) -> String {
        let label = self.label(t);
        let is_running_number = label.len() < 4 && label.bytes().all(|byte| byte.is_ascii_digit());
        let is_unnamed = self.given(t).is_none() && self.calendar.is_none();
        if is_running_number || is_unnamed { format!("period {label}") } else { label }
    }

    fn given(&self, t: usize) -> Option<&str> {
        self.labels.get(t).map(String::as_str).filter(|label| !label.is_empty())
    }
}
