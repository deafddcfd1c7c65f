//! A program's linear relaxation, with its inequalities kept in a pool until they are broken.
//!
//! Few of them are tight at any one vertex, so the simplex method works on a small program.

use std::rc::Rc;

use super::start::cheapest_arcs;
use crate::methods::Search;
use crate::methods::program::{Formulation, Sense};
use crate::methods::simplex::{Outcome, PRIMAL_TOLERANCE, Row, Simplex};

/// The pivots between looks at the clock, times the number of variables.
const WORK_BETWEEN_CHECKS: usize = 100_000;
/// How far a solution must lie beyond a cut for it to be loaded, when it is new and afterwards.
const FIRST_DEPTH: f64 = 1e-4;
const LATER_DEPTH: f64 = 0.02;
/// A cut leaves the pool after this many looks at which it was slack.
const PATIENCE: u32 = 300;
/// Of two cuts with a larger cosine than this, only the deeper is loaded.
const MOST_COSINE: f64 = 0.3;

pub(super) struct Relaxation {
    pub simplex: Simplex,
    inequalities: Vec<Rc<Row>>,
    /// Each cut, with the number of looks since it was last of use.
    cuts: Vec<(Rc<Row>, u32)>,
}

impl Relaxation {
    pub fn new(formulation: &Formulation) -> Self {
        let program = &formulation.program;
        let rows =
            program.rows.iter().map(|row| Row::new(row.terms.clone(), row.bound, row.sense == Sense::Equal));
        let (equations, inequalities): (Vec<_>, _) = rows.partition(|row| row.is_equation);
        let simplex =
            Simplex::new(&program.columns, equations, &cheapest_arcs(formulation.network, &program.columns));
        Self { simplex, inequalities, cuts: Vec::new() }
    }

    /// Solves with every inequality of the program. Unfinished only if time runs out.
    pub fn solve(&mut self, cutoff: f64, search: &mut Search) -> Outcome {
        // Loaded rows stay, so this ends unless rounding errors keep breaking the same ones.
        for _ in 0..100 + self.simplex.variable_count() {
            match self.solve_as_loaded(cutoff, search) {
                Outcome::Optimal if self.load_broken_rows(LATER_DEPTH) => {}
                outcome => return outcome,
            }
            if search.out_of_time() {
                return Outcome::Unfinished;
            }
        }
        Outcome::Lost
    }

    /// Solves without looking in the pool.
    pub fn solve_as_loaded(&mut self, cutoff: f64, search: &mut Search) -> Outcome {
        let size = self.simplex.variable_count();
        let batch = (WORK_BETWEEN_CHECKS / size.max(1)).clamp(1, 200);
        // Far more pivots than any solve needs, unless it is going in circles.
        for _ in (0..10 * size + 1_000).step_by(batch) {
            match self.simplex.solve(cutoff, batch) {
                Outcome::Unfinished if !search.out_of_time() => {}
                outcome => return outcome,
            }
        }
        Outcome::Lost
    }

    /// Adds cuts to the pool, and loads the deepest. False if none is deep enough.
    pub fn add_cuts(&mut self, cuts: Vec<Rc<Row>>) -> bool {
        self.cuts.extend(cuts.into_iter().map(|cut| (cut, 0)));
        self.load_broken_rows(FIRST_DEPTH)
    }

    fn load_broken_rows(&mut self, least_depth: f64) -> bool {
        let values = self.simplex.values();
        let is_broken = |row: &&Rc<Row>| row.excess(values) > 2.0 * PRIMAL_TOLERANCE;
        let mut rows: Vec<Rc<Row>> = self.inequalities.iter().filter(is_broken).cloned().collect();
        let mut broken = Vec::new();
        self.cuts.retain_mut(|(cut, idle)| {
            let depth = cut.excess(values) / cut.length;
            if depth > least_depth {
                broken.push((depth, Rc::clone(cut)));
            }
            *idle = if depth > -PRIMAL_TOLERANCE { 0 } else { *idle + 1 };
            *idle < PATIENCE
        });
        rows.extend(deepest_apart(broken, values.len()));
        let any = !rows.is_empty();
        if any {
            self.simplex.add_rows(rows);
        }
        any
    }
}

/// Takes cuts in order of depth, but none that is nearly parallel to one taken: that one will do.
fn deepest_apart(mut cuts: Vec<(f64, Rc<Row>)>, column_count: usize) -> Vec<Rc<Row>> {
    cuts.sort_by(|a, b| b.0.total_cmp(&a.0));
    let mut taken: Vec<Rc<Row>> = Vec::new();
    // For each column, its entries in the cuts taken, which are scaled to length one.
    let mut entries: Vec<Vec<(usize, f64)>> =
        vec![Vec::new(); if !cuts.is_empty() { column_count } else { 0 }];
    let mut cosines = Vec::new();
    for (_, cut) in cuts {
        let directions = || cut.terms.iter().map(|&(column, value)| (column, value / cut.length));
        cosines.clear();
        cosines.resize(taken.len(), 0.0);
        for (column, value) in directions() {
            entries[column].iter().for_each(|&(other, entry)| cosines[other] += value * entry);
        }
        if cosines.iter().all(|&cosine| cosine < MOST_COSINE) {
            directions().for_each(|(column, value)| entries[column].push((taken.len(), value)));
            taken.push(cut);
        }
    }
    taken
}
