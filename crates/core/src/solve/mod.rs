//! The last layer: a problem goes in and an answer comes out, by the method that is asked for.

mod auto;
mod method;
mod options;

pub use method::{Declined, Method};
pub use options::{BadOption, Options};

use crate::methods::recursions::single;
use crate::methods::{Answer, Search, Status, causes};
use crate::models::Problem;

const SMALL_PERIODS: usize = 24;
const SMALL_SECONDS: f64 = 0.25;

/// Finds the cheapest plan that the method can, or why there is none.
///
/// # Errors
/// [`Declined`] if the problem breaks one of the method's assumptions. `auto` and `mip` have none.
pub fn solve(problem: &Problem, options: &Options) -> Result<Answer, Declined> {
    solve_with_progress(problem, options, &mut |_| {})
}

/// As [`solve`], passing the best answer so far to `report` about twenty times a second.
pub fn solve_with_progress(
    problem: &Problem,
    options: &Options,
    report: &mut dyn FnMut(&Answer),
) -> Result<Answer, Declined> {
    options.method.accepts(problem)?;
    Ok(answer(problem, options, report))
}

/// The optimum of a single item over a few periods, if it is proved within moments.
///
/// This links a small part of what [`solve`] does, so a page can draw a plan before the rest arrives.
pub fn solve_if_small(problem: &Problem) -> Option<Answer> {
    if !single::SUPPORT.covers(problem) || problem.network().periods().count() > SMALL_PERIODS {
        return None;
    }
    let mut ignore = |_: &Answer| {};
    let mut search = Search::new(problem.network(), Method::Auto.name(), SMALL_SECONDS, &mut ignore);
    single::run_small(problem, &mut search);
    Some(search.finish()).filter(|answer| answer.status == Status::Optimal)
}

/// For a problem that the method accepts.
fn answer(problem: &Problem, options: &Options, report: &mut dyn FnMut(&Answer)) -> Answer {
    let mut search = Search::new(problem.network(), options.method.name(), options.time_limit, report);
    if options.trace {
        search.keep_trace();
    }
    // Any other method is asked for to see its own plan.
    if matches!(options.method, Method::Auto | Method::Mip) {
        search.accept(options.gap, options.start.as_ref());
        options.notes.iter().for_each(|notes| search.consult(notes));
        search.set_helper(options.helper);
    }
    let mut route = None;
    // MRP is asked for to see its lots, even where there is no plan.
    match (options.method != Method::Mrp).then(|| problem.obstacle()).flatten() {
        Some(why) => search.prove_no_plan(why),
        None => route = options.method.run(problem, options.lot_rule, &mut search),
    }
    if !search.is_settled() {
        search.offer_start();
    }
    if search.needs_cause() {
        causes::explain(problem, &mut search);
    }
    let answer = search.finish();
    Answer { method: route.unwrap_or(answer.method), ..answer }
}
