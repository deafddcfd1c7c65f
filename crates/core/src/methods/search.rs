//! What methods share during one solve: the clock, the best checked plan and the best bound.
//!
//! A method never declares a plan optimal. It offers plans and raises the bound; the answer is
//! optimal when the checker's price meets that bound.

use web_time::Instant;

use super::trace::Recorder;
use super::{Answer, Horizon, Notes, Status};
use crate::models::{NoPlan, Problem};
use crate::network::{Network, Plan};
use crate::quantities::tidy;
use crate::quantities::tolerance::{OPTIMALITY_GAP, SAME_SUM};

/// Solves another problem by whatever route suits it, reporting its progress.
pub(crate) type Solver = fn(&Problem, Brief, &mut dyn FnMut(&Answer)) -> Answer;

/// When a [`Solver`] may stop, and where it may start. The fields are those of [`Options`](crate::Options).
#[derive(Default)]
pub(crate) struct Brief {
    pub seconds: f64,
    pub gap: f64,
    pub start: Option<Plan>,
    pub notes: Option<Notes>,
    pub helper: u32,
}

/// Rounding can put a bound this share above a plan's cost. One that is further above is false.
const BOUND_SLACK: f64 = 1e-6;
/// A quantity within this share of its tolerance of a short decimal is taken for that.
const TIDYING: f64 = 1e-2;
const SECONDS_BETWEEN_REPORTS: f64 = 0.05;

pub(crate) struct Search<'a> {
    network: &'a Network,
    started: Instant,
    time_limit: f64,
    gap: f64,
    start: Option<&'a Plan>,
    /// An earlier solve's notes, and this one's if any are wanted.
    known: Option<&'a Notes>,
    notes: Option<Notes>,
    helper: u32,
    route: &'static str,
    best: Option<(f64, Plan)>,
    bound: Option<f64>,
    /// No plan outside what is being searched costs less than this.
    outside: f64,
    has_no_plan: bool,
    cause: Option<NoPlan>,
    caveat: Option<String>,
    horizons: Vec<Horizon>,
    attempt: Option<Plan>,
    recorder: Option<Recorder>,
    report: &'a mut dyn FnMut(&Answer),
    reported_at: f64,
}

impl<'a> Search<'a> {
    pub const STOPPED: &'static str = "The time limit was reached before the search ended.";

    pub fn new(
        network: &'a Network,
        route: &'static str,
        time_limit: f64,
        report: &'a mut dyn FnMut(&Answer),
    ) -> Self {
        Self {
            network,
            started: Instant::now(),
            time_limit,
            gap: 0.0,
            start: None,
            known: None,
            notes: None,
            helper: 0,
            route,
            best: None,
            bound: None,
            outside: f64::INFINITY,
            has_no_plan: false,
            cause: None,
            caveat: None,
            horizons: Vec::new(),
            attempt: None,
            recorder: None,
            report,
            reported_at: 0.0,
        }
    }

    pub fn keep_trace(&mut self) {
        self.recorder = Some(Recorder::default());
    }

    /// Takes the gap that is good enough, and a plan to start from, which may not hold.
    pub fn accept(&mut self, gap: f64, start: Option<&'a Plan>) {
        (self.gap, self.start) = (gap, start);
    }

    /// Takes an earlier solve's notes, and keeps its own.
    pub fn consult(&mut self, known: &'a Notes) {
        (self.known, self.notes) =
            (Some(known), Some(Notes { prices: known.prices.clone(), groups: Vec::new() }));
    }

    pub fn known(&self) -> Option<&'a Notes> {
        self.known
    }

    /// Calls `write` only if notes are wanted.
    pub fn note(&mut self, write: impl FnOnce(&mut Notes)) {
        self.notes.as_mut().map(write);
    }

    pub fn set_helper(&mut self, helper: u32) {
        self.helper = helper;
    }

    /// Whether another search of the same problem is seeing to the bound.
    pub fn is_helper(&self) -> bool {
        self.helper > 0
    }

    /// For whatever is drawn at random.
    pub fn seed(&self) -> u64 {
        self.helper.into()
    }

    pub fn start(&self) -> Option<&'a Plan> {
        self.start
    }

    /// Not done at once, so that a recursion's plan does not depend on the start.
    pub fn offer_start(&mut self) {
        self.start.and_then(|start| self.offer(start.clone()));
    }

    /// For a part of this problem, to the same gap.
    pub fn brief(&self, seconds: f64) -> Brief {
        Brief { seconds, gap: self.gap, helper: self.helper, ..Brief::default() }
    }

    /// Says that the routes to come search only some plans, and that no other costs less than `bound`.
    pub fn restrict(&mut self, bound: f64) {
        self.outside = bound;
    }

    /// Names the route that the answer is credited to.
    pub fn begin(&mut self, route: &'static str) {
        self.route = route;
    }

    /// How far a plan may miss a rule, and the largest quantity that counts as none.
    pub fn dust(&self) -> f64 {
        self.network.dust()
    }

    pub fn seconds_left(&self) -> f64 {
        (self.time_limit - self.elapsed()).max(0.0)
    }

    /// Whether to stop, for the time or the gap. Also reports progress, so call it every few milliseconds.
    pub fn out_of_time(&mut self) -> bool {
        let now = self.elapsed();
        if now - self.reported_at >= SECONDS_BETWEEN_REPORTS {
            self.reported_at = now;
            let answer = self.answer();
            (self.report)(&answer);
        }
        now >= self.time_limit || self.is_good_enough()
    }

    fn is_good_enough(&self) -> bool {
        let is_within = |(cost, bound): (f64, f64)| cost - bound <= self.gap * cost;
        self.gap > 0.0 && self.best_cost().zip(self.bound()).is_some_and(is_within)
    }

    /// Checks a plan and keeps it if it is the cheapest so far. Returns its price if it holds.
    pub fn offer(&mut self, plan: Plan) -> Option<f64> {
        let mut rounded = plan.clone();
        for lane in self.network.lanes() {
            let row = lane.row.and_then(|row| rounded.row_mut(row)).into_iter().flatten();
            row.filter(|quantity| **quantity != 0.0)
                .for_each(|quantity| *quantity = tidy(*quantity, lane.dust * TIDYING));
        }
        let served = rounded.serves.iter_mut().flatten();
        served.for_each(|(.., quantity)| *quantity = tidy(*quantity, self.network.dust() * TIDYING));
        let (cost, plan) = [rounded, plan]
            .into_iter()
            .find_map(|plan| self.network.check(&plan).ok().map(|flow| (flow.cost(), plan)))?;
        if self.best_cost().is_none_or(|best| cost < best) {
            self.best = Some((cost, plan));
        }
        Some(cost)
    }

    /// Records that no plan costs less than `bound`.
    pub fn raise_bound(&mut self, bound: f64) {
        let bound = bound.min(self.outside);
        if bound.is_finite() && self.bound().is_none_or(|known| bound > known) {
            self.bound = Some(bound.max(0.0));
        }
    }

    pub fn prove_no_plan(&mut self, why: NoPlan) {
        (self.has_no_plan, self.cause) = (true, Some(why));
    }

    /// Records that no plan exists among those being searched, for a reason that is still to be found.
    pub fn exhaust(&mut self) {
        self.has_no_plan |= self.outside == f64::INFINITY;
        self.raise_bound(f64::INFINITY);
    }

    /// Whether there is no plan, and no word yet of why.
    pub fn needs_cause(&self) -> bool {
        self.status() == Status::Infeasible && self.cause.is_none()
    }

    /// Says why the answer may fall short of a proof. It is shown only if it does.
    pub fn caveat(&mut self, reason: impl Into<String>) {
        self.caveat = Some(reason.into());
    }

    /// Keeps lots that the checker has refused, for the user to see.
    pub fn keep_attempt(&mut self, plan: Plan) {
        self.attempt = Some(plan);
    }

    /// Records the horizons of the plan just offered.
    pub fn set_horizons(&mut self, horizons: Vec<Horizon>) {
        self.horizons = horizons;
    }

    /// Calls `write` only if a trace was asked for and still has room.
    pub fn record(&mut self, write: impl FnOnce(&mut Recorder)) {
        if let Some(recorder) = self.recorder.as_mut().filter(|recorder| !recorder.is_full()) {
            write(recorder);
        }
    }

    pub fn best_cost(&self) -> Option<f64> {
        self.best.as_ref().map(|(cost, _)| *cost)
    }

    pub fn best_plan(&self) -> Option<&Plan> {
        self.best.as_ref().map(|(_, plan)| plan)
    }

    /// What a bound must reach to prove the best plan, with room to spare for rounding.
    pub fn cutoff(&self) -> f64 {
        self.best_cost().map_or(f64::INFINITY, Self::cutoff_for)
    }

    pub fn cutoff_for(cost: f64) -> f64 {
        cost * (1.0 - OPTIMALITY_GAP / 5.0)
    }

    /// Whether to begin no further route. A first plan is quick, so it is worth a try even with no time left.
    pub fn is_over(&mut self) -> bool {
        self.is_settled() || (self.best.is_some() && self.out_of_time())
    }

    /// Whether the best plan is proved optimal, or no plan is proved to exist.
    pub fn is_settled(&self) -> bool {
        matches!(self.status(), Status::Optimal | Status::Infeasible)
    }

    pub fn finish(self) -> Answer {
        let mut answer = self.answer();
        if !self.is_settled() {
            let stopped = || Self::STOPPED.to_owned();
            let enough = || "The search stopped within the gap that was asked for.".to_owned();
            let reason = self.is_good_enough().then(enough);
            answer.reason = reason.or((self.elapsed() >= self.time_limit).then(stopped)).or(self.caveat);
        }
        Answer {
            horizons: self.horizons,
            attempt: self.attempt,
            trace: self.recorder.and_then(Recorder::finish),
            ..answer
        }
    }

    pub fn elapsed(&self) -> f64 {
        self.started.elapsed().as_secs_f64()
    }

    pub fn bound(&self) -> Option<f64> {
        let Some(cost) = self.best_cost() else { return self.bound };
        self.bound.filter(|bound| *bound <= cost * (1.0 + BOUND_SLACK)).map(|bound| bound.min(cost))
    }

    fn status(&self) -> Status {
        match self.best_cost() {
            Some(cost) if cost - self.bound().unwrap_or(0.0) <= OPTIMALITY_GAP * cost => Status::Optimal,
            Some(_) => Status::Feasible,
            None if self.has_no_plan => Status::Infeasible,
            None => Status::Unknown,
        }
    }

    fn answer(&self) -> Answer {
        let status = self.status();
        let cost = self.best_cost().map(|cost| tidy(cost, SAME_SUM / 10.0 * cost));
        let no_plan = self.cause.clone().filter(|_| status == Status::Infeasible);
        Answer {
            status,
            cost,
            bound: match status {
                Status::Optimal => cost,
                Status::Infeasible => None,
                Status::Feasible | Status::Unknown => self.bound(),
            },
            method: self.route.to_owned(),
            seconds: self.elapsed(),
            plan: self.best.as_ref().map(|(_, plan)| plan.clone()),
            reason: no_plan.as_ref().map(|why| why.reason.clone()),
            cells: no_plan.map(|why| why.cells).unwrap_or_default(),
            horizons: Vec::new(),
            attempt: None,
            trace: None,
            notes: self.notes.clone(),
        }
    }
}
