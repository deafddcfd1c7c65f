//! The horizon and what its periods are called.

use serde_json::Value;

/// The number of periods, with the user's labels for them.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Periods {
    count: usize,
    labels: Vec<String>,
}

impl Periods {
    pub(crate) fn new(count: usize, labels: Option<&Value>) -> Self {
        let text = |label: &Value| label.as_str().map_or_else(|| label.to_string(), |s| s.trim().to_owned());
        let labels = labels.and_then(Value::as_array).into_iter().flatten().map(text).collect();
        Self { count, labels }
    }

    /// The length of the horizon.
    pub fn count(&self) -> usize {
        self.count
    }

    /// A column heading for period `t`, counted from 0: "March", or "3".
    pub fn label(&self, t: usize) -> String {
        self.given(t).map_or_else(|| (t + 1).to_string(), str::to_owned)
    }

    /// Period `t` within a sentence: "March", or "period 3".
    pub fn name(&self, t: usize) -> String {
        let label = self.label(t);
        let is_running_number = label.len() < 4 && label.bytes().all(|byte| byte.is_ascii_digit());
        if is_running_number || self.given(t).is_none() { format!("period {label}") } else { label }
    }

    fn given(&self, t: usize) -> Option<&str> {
        self.labels.get(t).map(String::as_str).filter(|label| !label.is_empty())
    }
}
