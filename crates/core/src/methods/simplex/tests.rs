//! Awkward linear programs, against microlp.

use microlp::{ComparisonOp, OptimizationDirection};

use super::{Outcome, Row, Simplex};
use crate::methods::program::{Program, Sense};

/// Stands for no upper bound, which this simplex method does not have.
const FAR: f64 = 1e7;

/// The outcome, the objective and the proved bound.
fn ours(program: &Program) -> (Outcome, f64, f64) {
    let rows =
        program.rows.iter().map(|row| Row::new(row.terms.clone(), row.bound, row.sense == Sense::Equal));
    let (equations, inequalities): (Vec<_>, Vec<_>) = rows.partition(|row| row.is_equation);
    let mut simplex = Simplex::new(&program.columns, equations, &[]);
    simplex.add_rows(inequalities);
    (simplex.solve(f64::INFINITY, 10_000), simplex.objective(), simplex.prove().bound)
}

fn theirs(program: &Program) -> Result<f64, microlp::Error> {
    let mut problem = microlp::Problem::new(OptimizationDirection::Minimize);
    let upper = |upper: f64| if upper == FAR { f64::INFINITY } else { upper };
    let columns: Vec<_> = program
        .columns
        .iter()
        .map(|column| problem.add_var(column.cost, (column.lower, upper(column.upper))))
        .collect();
    for row in &program.rows {
        let terms: Vec<_> = row.terms.iter().map(|&(column, value)| (columns[column], value)).collect();
        problem.add_constraint(
            terms,
            if row.sense == Sense::Equal { ComparisonOp::Eq } else { ComparisonOp::Le },
            row.bound,
        );
    }
    problem.solve().map(|outcome| outcome.solution().unwrap().objective())
}

/// Small whole coefficients. Each row passes `offset` beyond one point in the box, so 0 makes that point degenerate.
fn drawn(seed: u64, upper: f64, offset: impl Fn(&mut fastrand::Rng) -> i32) -> Program {
    let (mut rng, mut program) = (fastrand::Rng::with_seed(seed), Program::default());
    let point: Vec<f64> = (0..rng.usize(2..12)).map(|_| rng.i32(0..3).into()).collect();
    point.iter().for_each(|_| _ = program.add_real(rng.i32(-3..6).into(), 0.0, upper));
    for _ in 0..rng.usize(1..14) {
        let terms: Vec<(usize, f64)> = (0..point.len())
            .map(|column| (column, rng.i32(-2..4).into()))
            .filter(|(_, value)| *value != 0.0)
            .collect();
        let bound = terms.iter().map(|&(column, value)| value * point[column]).sum::<f64>()
            + f64::from(offset(&mut rng));
        program.add_row(terms, if rng.usize(..5) == 0 { Sense::Equal } else { Sense::AtMost }, bound);
    }
    program.rows.retain(|row| !row.terms.is_empty());
    program
}

#[track_caller]
fn assert_optimum(program: &Program, optimum: f64, unit: f64) {
    let (outcome, objective, bound) = ours(program);
    let slack = 1e-6 * (optimum.abs() + unit);
    assert_eq!(outcome, Outcome::Optimal, "{program:?}");
    assert!(
        (objective - optimum).abs() <= slack && (bound - optimum).abs() <= slack,
        "{objective} and {bound}, not {optimum}"
    );
}

#[test]
fn degenerate_programs() {
    for program in (0..500).map(|seed| drawn(seed, 5.0, |_| 0)) {
        assert_optimum(&program, theirs(&program).unwrap(), 1.0);
    }
}

#[test]
fn infeasible_programs() {
    let mut count = 0;
    for program in (0..500).map(|seed| drawn(seed, 5.0, |rng| rng.i32(-6..2))) {
        match theirs(&program) {
            Ok(optimum) => assert_optimum(&program, optimum, 1.0),
            Err(error) => {
                assert_eq!((error, ours(&program).0), (microlp::Error::Infeasible, Outcome::CutOff));
                count += 1;
            }
        }
    }
    assert!(count >= 100, "only {count} had no solution");
}

#[test]
fn unbounded_programs_run_to_the_far_bound() {
    let mut count = 0;
    for program in (0..500).map(|seed| drawn(seed, FAR, |_| 0)) {
        let (outcome, objective, bound) = ours(&program);
        match theirs(&program) {
            Ok(optimum) => assert!(
                (objective - optimum).abs() < 1e-4 && bound <= optimum + 1e-9,
                "{objective}, not {optimum}"
            ),
            Err(error) => {
                assert_eq!((error, outcome), (microlp::Error::Unbounded, Outcome::Optimal));
                assert!(objective < -FAR / 1e4, "{objective}");
                count += 1;
            }
        }
    }
    assert!(count >= 50, "only {count} were unbounded");
}

#[test]
fn badly_scaled_programs() {
    for seed in 0..500 {
        let mut program = drawn(seed, 5.0, |_| 0);
        let (optimum, mut rng) = (theirs(&program).unwrap(), fastrand::Rng::with_seed(seed));
        // Other units for each row, each column and money leave the same program.
        let money = 10f64.powi(rng.i32(-10..=8));
        let units: Vec<f64> = program.columns.iter().map(|_| 10f64.powi(rng.i32(-2..=2))).collect();
        for (column, unit) in program.columns.iter_mut().zip(&units) {
            (column.cost, column.upper) = (column.cost * money * unit, column.upper / unit);
        }
        for row in &mut program.rows {
            let factor = 10f64.powi(rng.i32(-8..=8));
            row.terms.iter_mut().for_each(|(column, value)| *value *= factor * units[*column]);
            row.bound *= factor;
        }
        assert_optimum(&program, money * optimum, money);
    }
}
