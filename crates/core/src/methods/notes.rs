//! What one solve learns that is of use to the next.

use serde::{Deserialize, Serialize};

/// Prices, and what is known of each independent group of items. Pass an answer's notes and plan on to the
/// solve after an edit, as [`Options::notes`](crate::Options::notes) and `start`.
///
/// They are trusted, and their form may change in any release: do not write or store them.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Notes {
    pub(crate) prices: Vec<f64>,
    pub(crate) groups: Vec<GroupNote>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct GroupNote {
    /// Of the scenario and the plan that the rest is about.
    pub fingerprint: String,
    pub bound: f64,
    pub route: String,
    /// Why the plan is not proved.
    pub reason: Option<String>,
    /// Whether it has had all the time that it was going to.
    pub is_finished: bool,
    pub prices: Vec<f64>,
}
