//! Runs microlp on a program, a slice of time at once, so that progress shows.

use std::time::Duration;

use microlp::{ComparisonOp, OptimizationDirection, ResumeOptions, SolveOptions, SolveOutcome};

use crate::methods::Search;
use crate::methods::program::{Program, Sense, power_of_two};

const SLICE_SECONDS: f64 = 0.1;
/// A switch of 1e-9 on a limit of 1e9 would let a whole unit through unpaid.
const WHOLE_TOLERANCE: f64 = 1e-12;
/// How far a row may be missed, in the program's units.
const ROW_TOLERANCE: f64 = 1e-9;
/// microlp's tolerances are absolute, so money is scaled to make a plan's cost about this much.
const SCALED_COST: f64 = 4096.0;
/// A scaled bound under this may be no more than those tolerances, and is not believed.
const LEAST_BOUND: f64 = 1.0;

/// What is known of a program at the end of a slice.
pub(super) struct Progress {
    /// The best solution so far, a value for each column.
    pub values: Option<Vec<f64>>,
    pub bound: Option<f64>,
}

pub(super) enum Ending {
    Optimal(Vec<f64>),
    Infeasible,
    OutOfTime,
    /// The solver lost its way in rounding errors.
    Failed,
}

pub(super) fn solve(
    program: &Program,
    search: &mut Search,
    mut watch: impl FnMut(Progress, &mut Search),
) -> Ending {
    let slice =
        |search: &Search| Some(Duration::from_secs_f64(search.seconds_left().clamp(1e-3, SLICE_SECONDS)));
    let mut options = SolveOptions::default();
    options.time_limit = slice(search);
    options.int_tol = WHOLE_TOLERANCE;
    options.tolerances.feasibility = ROW_TOLERANCE;
    let money = power_of_two(
        search.best_cost().filter(|&cost| cost > 0.0).unwrap_or_else(|| rough_cost(program)) / SCALED_COST,
    );
    let mut result = translate(program, money).solve_with(options);
    loop {
        let outcome = match result {
            Ok(outcome) => outcome,
            Err(microlp::Error::Infeasible) => return Ending::Infeasible,
            Err(_) => return Ending::Failed,
        };
        let progress = progress(&outcome, money);
        let optimum = progress.values.clone().filter(|_| outcome.is_optimal());
        watch(progress, search);
        if let Some(values) = optimum {
            return Ending::Optimal(values);
        } else if search.out_of_time() {
            return Ending::OutOfTime;
        }
        let mut next = ResumeOptions::default();
        next.time_limit = slice(search);
        result = outcome.resume_with(next);
    }
}

/// A guess at what a plan costs, from the geometric mean of the columns' costs.
fn rough_cost(program: &Program) -> f64 {
    let paid = || program.columns.iter().map(|column| column.cost).filter(|&cost| cost > 0.0);
    let count = paid().count().max(1) as f64;
    count * (paid().map(f64::log2).sum::<f64>() / count).exp2()
}

fn progress(outcome: &SolveOutcome, money: f64) -> Progress {
    let solution = outcome.solution();
    let optimum = solution.filter(|_| outcome.is_optimal()).map(microlp::Solution::objective);
    Progress {
        values: solution.map(|solution| solution.iter().map(|(_, value)| value).collect()),
        bound: optimum
            .or(outcome.stats().best_bound)
            .map(|bound| if bound < LEAST_BOUND { 0.0 } else { bound * money }),
    }
}

fn translate(program: &Program, money: f64) -> microlp::Problem {
    let mut problem = microlp::Problem::new(OptimizationDirection::Minimize);
    let mut variables = Vec::with_capacity(program.columns.len());
    for column in &program.columns {
        // A count too large for microlp is left real. That is a relaxation, and the checker has the last word.
        variables.push(if column.is_whole && column.upper <= f64::from(i32::MAX) {
            problem.add_integer_var(column.cost / money, (column.lower as i32, column.upper as i32))
        } else {
            problem.add_var(column.cost / money, (column.lower, column.upper))
        });
    }
    for row in &program.rows {
        let terms: Vec<_> =
            row.terms.iter().map(|&(column, coefficient)| (variables[column], coefficient)).collect();
        let sense = match row.sense {
            Sense::AtMost => ComparisonOp::Le,
            Sense::Equal => ComparisonOp::Eq,
        };
        problem.add_constraint(terms, sense, row.bound);
    }
    problem
}
