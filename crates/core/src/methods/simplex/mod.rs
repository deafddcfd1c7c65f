//! The dual simplex method for a program whose every column has two finite bounds.
//!
//! Any basis is then dual feasible once each column sits at the bound that its reduced cost
//! favours, so there is no first phase, and bounds and rows can change between solves.
//! Nothing that it finds is trusted: see [`proof`].
//!
//! Variables are the columns, and then a slack for each row.

mod elimination;
mod etas;
mod inverse;
mod pivot;
mod proof;
mod ratio_test;
mod row;
#[cfg(test)]
mod tests;
mod trial;

use std::rc::Rc;

use inverse::Inverse;
pub(crate) use pivot::Outcome;
pub(crate) use proof::Proof;
pub(crate) use row::Row;
pub(crate) use trial::Bounded;

use crate::methods::program::Column;

/// How far a variable may lie outside its bounds.
pub(crate) const PRIMAL_TOLERANCE: f64 = 1e-9;
/// How far a reduced cost may have the wrong sign, as a share of a typical cost.
const DUAL_TOLERANCE: f64 = 1e-10;

/// A row that counts for less than this in a row of the tableau is left out of it.
const LEAST_MULTIPLE: f64 = 1e-11;

/// A basis to return to: the rows that are tight, and the basic columns with their weights.
pub(crate) struct Basis {
    rows: Vec<Rc<Row>>,
    columns: Vec<(u32, f32)>,
}

impl Basis {
    pub fn bytes(&self) -> usize {
        size_of_val(&self.rows[..]) + size_of_val(&self.columns[..])
    }
}

/// Everything that a pivot changes, but for the inverse.
#[derive(Clone, Default)]
struct Vertex {
    /// The basic variable at each position.
    basic: Vec<usize>,
    values: Vec<f64>,
    reduced_costs: Vec<f64>,
    /// The way that each variable can move: 1 up, −1 down, 0 if it is basic or fixed.
    directions: Vec<f64>,
    /// For a basic variable, about the squared length of its row of the inverse.
    weights: Vec<f64>,
    objective: f64,
}

#[derive(Default)]
pub(crate) struct Simplex {
    costs: Vec<f64>,
    lower: Vec<f64>,
    upper: Vec<f64>,
    /// The size of each column's larger bound at the start.
    extents: Vec<f64>,
    rows: Vec<Rc<Row>>,
    columns: Vec<Vec<(usize, f64)>>,
    dual_tolerance: f64,
    vertex: Vertex,
    inverse: Inverse,
    /// Whether a bound has moved since the values were computed.
    has_moved: bool,
    scratch: pivot::Scratch,
    /// Pivots so far, each counted as the number of variables: a clock that is the same on every machine.
    pub work: u64,
}

impl Simplex {
    /// Starts from the basis that has `start[n]` for equation `n`, and a slack where that is none.
    pub fn new(columns: &[Column], equations: Vec<Rc<Row>>, start: &[Option<usize>]) -> Self {
        let costs: Vec<f64> = columns.iter().map(|column| column.cost).collect();
        let mut paid: Vec<f64> = costs.iter().map(|cost| cost.abs()).filter(|&cost| cost > 0.0).collect();
        paid.sort_by(f64::total_cmp);
        let mut this = Self {
            dual_tolerance: DUAL_TOLERANCE * paid.get(paid.len() / 2).unwrap_or(&1.0),
            costs,
            lower: columns.iter().map(|column| column.lower).collect(),
            upper: columns.iter().map(|column| column.upper).collect(),
            extents: columns.iter().map(|column| column.upper.max(-column.lower)).collect(),
            // An arc has two ends, and a huge program has little else.
            columns: columns.iter().map(|_| Vec::with_capacity(2)).collect(),
            ..Self::default()
        };
        this.load(equations.into_iter());
        let basic = |row: usize| start.get(row).copied().flatten().unwrap_or(columns.len() + row);
        this.vertex.basic.extend((0..this.rows.len()).map(basic));
        this.vertex.weights.fill(1.0);
        this.refactor();
        this
    }

    pub fn values(&self) -> &[f64] {
        &self.vertex.values[..self.costs.len()]
    }

    /// The cost of [`Self::values`]: an estimate of a lower bound, but no proof of one.
    pub fn objective(&self) -> f64 {
        self.vertex.objective
    }

    pub fn bounds(&self, column: usize) -> (f64, f64) {
        (self.lower[column], self.upper[column])
    }

    pub fn variable_count(&self) -> usize {
        self.lower.len()
    }

    pub fn set_bounds(&mut self, column: usize, (lower, upper): (f64, f64)) {
        (self.lower[column], self.upper[column]) = (lower, upper);
        if self.vertex.directions[column] != 0.0 {
            let before = self.vertex.values[column];
            self.rest_at_bound(column);
            self.has_moved |= self.vertex.values[column] != before;
        }
    }

    /// Adds rows, whose slacks join the basis.
    pub fn add_rows(&mut self, rows: impl IntoIterator<Item = Rc<Row>>) {
        let mut positions = vec![None; self.lower.len()];
        self.vertex.basic.iter().enumerate().for_each(|(at, &variable)| positions[variable] = Some(at));
        for row in rows {
            let basic_terms =
                row.terms.iter().filter_map(|&(column, value)| Some((positions[column]?, value)));
            self.inverse.add_row(self.rows.len(), basic_terms);
            self.vertex.basic.push(self.lower.len());
            self.push_row(row);
        }
    }

    /// The present basis, without the inequalities that play no part in it.
    pub fn basis(&self) -> Basis {
        let (count, Vertex { basic, weights, .. }) = (self.costs.len(), &self.vertex);
        let is_slack = self.basic_slacks();
        let tight = self.rows.iter().zip(is_slack).filter(|(row, is_slack)| row.is_equation || !is_slack);
        let columns = basic.iter().filter(|&&variable| variable < count);
        let slack_equations =
            basic.iter().filter(|&&variable| variable >= count && self.rows[variable - count].is_equation);
        // Equations come first and are never dropped, so their slacks keep their numbers.
        Basis {
            rows: tight.map(|(row, _)| Rc::clone(row)).collect(),
            columns: columns
                .chain(slack_equations)
                .map(|&basic| (basic as u32, weights[basic] as f32))
                .collect(),
        }
    }

    /// Returns to a basis. Call it after widening any bound.
    pub fn restore(&mut self, basis: &Basis) {
        self.load(basis.rows.iter().cloned());
        for &(variable, weight) in &basis.columns {
            self.vertex.basic.push(variable as usize);
            self.vertex.weights[variable as usize] = weight.into();
        }
        self.refactor();
    }

    /// Drops the inequalities that play no part in the basis.
    pub fn shed_rows(&mut self) {
        self.restore(&self.basis());
    }

    /// The multiples of the rows that add up to a basic column's row of the tableau.
    pub fn tableau_row(&self, column: usize) -> impl Iterator<Item = (&Row, f64)> {
        let mut multiples: Vec<f64> =
            self.vertex.basic.iter().map(|&basic| f64::from(basic == column)).collect();
        self.inverse.solve_transposed(&mut multiples);
        self.rows
            .iter()
            .map(Rc::as_ref)
            .zip(multiples)
            .filter(|(_, multiple)| multiple.abs() > LEAST_MULTIPLE)
    }

    fn load(&mut self, rows: impl Iterator<Item = Rc<Row>>) {
        let Vertex { basic, values, reduced_costs, directions, weights, .. } = &mut self.vertex;
        for list in [&mut self.lower, &mut self.upper, values, reduced_costs, directions, weights] {
            list.resize(self.costs.len(), 0.0);
        }
        basic.clear();
        self.rows.clear();
        self.columns.iter_mut().for_each(Vec::clear);
        rows.for_each(|row| self.push_row(row));
    }

    fn push_row(&mut self, row: Rc<Row>) {
        let mut most_slack = row.bound.abs();
        for &(column, value) in &row.terms {
            self.columns[column].push((self.rows.len(), value));
            most_slack += value.abs() * self.extents[column];
        }
        self.lower.push(0.0);
        // Out of reach, so that no solution rests on it.
        self.upper.push(if row.is_equation { 0.0 } else { 2.0 * most_slack + 1.0 });
        let slack = -row.excess(&self.vertex.values);
        self.vertex.values.push(slack);
        self.vertex.reduced_costs.push(0.0);
        self.vertex.directions.push(0.0);
        self.vertex.weights.push(1.0);
        self.rows.push(row);
    }

    fn basic_slacks(&self) -> Vec<bool> {
        let mut is_basic = vec![false; self.rows.len()];
        let slacks = self.vertex.basic.iter().filter_map(|variable| variable.checked_sub(self.costs.len()));
        slacks.for_each(|row| is_basic[row] = true);
        is_basic
    }

    /// Factors the basis afresh, and computes everything from it.
    fn refactor(&mut self) {
        let (count, is_slack) = (self.costs.len(), self.basic_slacks());
        let columns: Vec<usize> = self.vertex.basic.iter().copied().filter(|&basic| basic < count).collect();
        let positions =
            self.inverse.factor(columns.iter().map(|&column| &self.columns[column][..]), &is_slack);
        self.vertex.basic.clear();
        self.vertex.basic.extend(count..self.lower.len());
        for (&column, position) in columns.iter().zip(positions) {
            position.iter().for_each(|&position| self.vertex.basic[position] = column);
        }
        self.compute_reduced_costs();
        (0..self.lower.len()).for_each(|variable| self.rest_at_bound(variable));
        self.vertex.basic.iter().for_each(|&basic| self.vertex.directions[basic] = 0.0);
        self.compute_values();
    }

    /// Puts a variable at the bound that its reduced cost favours, or else leaves it at its own.
    fn rest_at_bound(&mut self, variable: usize) {
        let Vertex { values, reduced_costs, directions, .. } = &mut self.vertex;
        let (lower, upper) = (self.lower[variable], self.upper[variable]);
        let reluctance = 10.0 * self.dual_tolerance;
        let at_upper =
            reduced_costs[variable] < if directions[variable] < 0.0 { reluctance } else { -reluctance };
        (values[variable], directions[variable]) = if at_upper { (upper, -1.0) } else { (lower, 1.0) };
        if lower == upper {
            directions[variable] = 0.0;
        }
    }

    /// The price of each row at which the basic variables break even.
    fn prices(&self) -> Vec<f64> {
        let cost = |&variable: &usize| self.costs.get(variable).copied().unwrap_or(0.0);
        let mut prices: Vec<f64> = self.vertex.basic.iter().map(cost).collect();
        self.inverse.solve_transposed(&mut prices);
        prices
    }

    fn compute_reduced_costs(&mut self) {
        let prices = self.prices();
        let of_columns = self
            .costs
            .iter()
            .zip(&self.columns)
            .map(|(cost, column)| cost - etas::dot(column, |row| prices[row]));
        self.vertex.reduced_costs.clear();
        self.vertex.reduced_costs.extend(of_columns.chain(prices.iter().map(|price| -price)));
    }

    fn compute_values(&mut self) {
        let Vertex { basic, values, objective, .. } = &mut self.vertex;
        basic.iter().for_each(|&variable| values[variable] = 0.0);
        let slacks = &values[self.costs.len()..];
        let mut rest: Vec<f64> = self.rows.iter().zip(slacks).map(|(row, slack)| row.bound - slack).collect();
        for (column, &value) in self.columns.iter().zip(values.iter()).filter(|(_, value)| **value != 0.0) {
            column.iter().for_each(|&(row, entry)| rest[row] -= entry * value);
        }
        self.inverse.solve::<1>(rest.as_chunks_mut().0);
        basic.iter().zip(rest).for_each(|(&variable, value)| values[variable] = value);
        *objective = self.costs.iter().zip(values.iter()).map(|(cost, value)| cost * value).sum();
        self.has_moved = false;
    }
}
