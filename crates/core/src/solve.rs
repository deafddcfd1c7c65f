//! The one entry point to every method.

use crate::search::Search;
use crate::{Answer, Declined, Options, Plan, Problem};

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
    let mut report = |answer: &Answer| report(&presented(problem, answer.clone()));
    let mut search = Search::new(problem, options, &mut report);
    match problem.obstacle() {
        Some(why) => search.prove_no_plan(why),
        None => options.method.run(problem, &mut search),
    }
    Ok(presented(problem, search.finish()))
}

fn presented(problem: &Problem, mut answer: Answer) -> Answer {
    problem.blame_pins(&mut answer);
    Answer { plan: answer.plan.map(Plan::with_draws_as_serves), ..answer }
}
