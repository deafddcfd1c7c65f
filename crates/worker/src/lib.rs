//! What the page and its worker say to each other, and how the worker answers.

use lotplan_core::{Answer, Options, Problem, Scenario, solve_with_progress};
use serde::{Deserialize, Serialize};

/// Tells one build of the site from another. It is a worker's first message, so that a page never
/// talks to a stale one.
pub const RELEASE: &str = match option_env!("LOTPLAN_RELEASE") {
    Some(release) => release,
    None => "development",
};

/// A scenario to solve.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Request {
    /// The scenario as JSON text.
    pub scenario: String,
    pub method: Option<String>,
    /// In seconds.
    pub time_limit: Option<f64>,
}

/// A message from the worker.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Reply {
    /// The best answer so far.
    Progress(Answer),
    /// The final answer, and the most memory that the worker has used, in bytes.
    Done(Answer, f64),
    /// The request is bad, in the command line's words.
    Refused(String),
}

impl Request {
    /// Solves the scenario, passing the best answer so far to `report` as it goes.
    pub fn answer(&self, report: &mut dyn FnMut(&Answer)) -> Result<Answer, Box<dyn std::error::Error>> {
        let options = Options::parse(self.method.as_deref(), self.time_limit)?;
        let problem = Problem::new(&Scenario::from_json(&self.scenario)?)?;
        Ok(solve_with_progress(&problem, &options, report)?)
    }
}
