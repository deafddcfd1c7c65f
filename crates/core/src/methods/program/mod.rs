//! A network as a mixed-integer program, in a form that belongs to no one solver.

mod formulate;
mod knots;
mod scale;

pub(crate) use formulate::{Formulation, Gate};
pub(crate) use knots::Knots;
pub(crate) use scale::{Scale, power_of_two};

/// Minimise the columns' cost, subject to their bounds and the rows.
#[derive(Clone, Debug, Default)]
pub(crate) struct Program {
    pub columns: Vec<Column>,
    pub rows: Vec<Constraint>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Column {
    pub cost: f64,
    pub lower: f64,
    pub upper: f64,
    pub is_whole: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Constraint {
    /// Pairs of a column and its coefficient. No column comes twice.
    pub terms: Vec<(usize, f64)>,
    pub sense: Sense,
    pub bound: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Sense {
    AtMost,
    Equal,
}

impl Program {
    pub fn add_real(&mut self, cost: f64, lower: f64, upper: f64) -> usize {
        self.columns.push(Column { cost, lower, upper, is_whole: false });
        self.columns.len() - 1
    }

    pub fn add_whole(&mut self, cost: f64, upper: f64) -> usize {
        self.columns.push(Column { cost, lower: 0.0, upper, is_whole: true });
        self.columns.len() - 1
    }

    pub fn add_row(&mut self, terms: impl Into<Vec<(usize, f64)>>, sense: Sense, bound: f64) {
        self.rows.push(Constraint { terms: terms.into(), sense, bound });
    }

    /// The same program with no column required to be whole.
    pub fn relaxed(&self) -> Self {
        let columns = self.columns.iter().map(|column| Column { is_whole: false, ..*column }).collect();
        Self { columns, rows: self.rows.clone() }
    }
}
