//! The worker that solves.

use js_sys::{ArrayBuffer, WebAssembly};
use lotplan_core::{Answer, Notes, Options, Problem, Scenario, solve_with_progress};
use serde::{Deserialize, Serialize};
use wasm_bindgen::JsCast;

use crate::serve::post;

/// A plan with more quantities than this takes the page a noticeable time to take in, check and draw.
pub const LARGE_PLAN: usize = 2_000;
const SECONDS_FOR_A_QUANTITY: f64 = 1.5e-4;
const LONGEST_PAUSE: f64 = 3.0;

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
    /// By name.
    pub lot_rule: Option<String>,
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
        let mut options = Options::parse(self.method.as_deref(), self.time_limit)?
            .with_gap(self.gap)?
            .with_lot_rule(self.lot_rule.as_deref())?;
        let start = self.start.as_deref().map(serde_json::from_str).transpose();
        options.start = start.map_err(|_| "The start must be the plan of an earlier answer.")?;
        (options.trace, options.notes, options.helper) = (self.is_traced, self.notes.clone(), self.helper);
        let problem = Problem::new(&Scenario::from_json(&self.scenario)?)?;
        Ok(solve_with_progress(&problem, &options, report)?)
    }
}

pub fn reply_to(request: Request) -> Reply {
    let mut due = 0.0;
    let mut report = |best: &Answer| {
        if best.seconds >= due {
            due = best.seconds + best.plan.as_ref().map_or(0.0, |plan| pause_after(plan.size()));
            post(&Reply::Progress(best.clone()));
        }
    };
    match request.answer(&mut report) {
        Ok(answer) => Reply::Done(answer, memory_in_bytes()),
        Err(error) => Reply::Refused(error.to_string()),
    }
}

/// In seconds, after a report of so many quantities. The page takes in each on its own thread, which keys wait for.
fn pause_after(quantities: usize) -> f64 {
    (quantities.saturating_sub(LARGE_PLAN) as f64 * SECONDS_FOR_A_QUANTITY).min(LONGEST_PAUSE)
}

/// WebAssembly memory never shrinks, so its size is also its peak.
fn memory_in_bytes() -> f64 {
    let memory: WebAssembly::Memory = wasm_bindgen::memory().unchecked_into();
    memory.buffer().unchecked_into::<ArrayBuffer>().byte_length().into()
}
