//! The worker that solves.

use js_sys::{ArrayBuffer, WebAssembly};
use lotplan_core::{Answer, Notes, Options, Problem, Scenario, solve_with_progress};
use serde::{Deserialize, Serialize};
use wasm_bindgen::JsCast;

use crate::serve::post;

/// A scenario to solve.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Request {
    /// The scenario as JSON text.
    pub scenario: String,
    pub method: Option<String>,
    /// In seconds.
    pub time_limit: Option<f64>,
    pub gap: Option<f64>,
    pub is_traced: bool,
    /// An earlier plan to start from, as JSON text.
    pub start: Option<String>,
    /// As in [`Options`].
    pub notes: Option<Notes>,
    pub helper: u32,
    /// Whether the page must give it no helper.
    pub is_alone: bool,
}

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
        let mut options = Options::parse(self.method.as_deref(), self.time_limit)?.with_gap(self.gap)?;
        let start = self.start.as_deref().map(serde_json::from_str).transpose();
        options.start = start.map_err(|_| "The start must be the plan of an earlier answer.")?;
        (options.trace, options.notes, options.helper) = (self.is_traced, self.notes.clone(), self.helper);
        let problem = Problem::new(&Scenario::from_json(&self.scenario)?)?;
        Ok(solve_with_progress(&problem, &options, report)?)
    }
}

pub fn reply_to(request: Request) -> Reply {
    match request.answer(&mut |best| post(&Reply::Progress(best.clone()))) {
        Ok(answer) => Reply::Done(answer, memory_in_bytes()),
        Err(error) => Reply::Refused(error.to_string()),
    }
}

/// WebAssembly memory never shrinks, so its size is also its peak.
fn memory_in_bytes() -> f64 {
    let memory: WebAssembly::Memory = wasm_bindgen::memory().unchecked_into();
    memory.buffer().unchecked_into::<ArrayBuffer>().byte_length().into()
}
