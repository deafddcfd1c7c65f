//! Dropping the periods that have passed, and carrying over what they leave.

use lotplan_core::{Carried, Carry, Lots, Path, Plan, Scenario, Step};
use serde_json::Value;

use super::{numbers, tidy};
use crate::horizon::{forecast_periods, set_forecast_periods, splice};
use crate::pins::keep_in_shape;
use crate::{Outcome, resize_horizon};

/// A move to a later first period.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Roll {
    /// How many have passed.
    pub periods: usize,
    /// As the plan has it. The quantities may be corrected to what really happened.
    pub carried: Vec<Carried>,
    /// Whether as many periods are added at the end, to await their forecast.
    pub keeps_length: bool,
}

/// Why a plan cannot be rolled so far.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum RollError {
    /// By no periods.
    #[error("A plan is rolled by at least 1 period.")]
    TooFew,
    /// By so many, of a horizon of so many.
    #[error("Rolling by {0} would leave no period: the plan has {1}.")]
    TooMany(usize, usize),
}

impl Roll {
    /// # Errors
    /// Unless that would drop a period and leave one.
    pub fn check(periods: usize, horizon: usize) -> Result<(), RollError> {
        match periods {
            0 => Err(RollError::TooFew),
            _ if periods >= horizon => Err(RollError::TooMany(periods, horizon)),
            _ => Ok(()),
        }
    }

    /// As if the plan's first periods went as planned.
    ///
    /// # Errors
    /// As [`Roll::check`].
    pub fn following(outcome: &Outcome, periods: usize) -> Result<Self, RollError> {
        Self::check(periods, outcome.network().periods().count())?;
        Ok(Self { periods, carried: outcome.problem.carried(&outcome.flow, periods), keeps_length: false })
    }

    /// Changes the scenario that the plan is of.
    pub fn apply(&self, scenario: &mut Scenario) {
        let (old, labels) = (scenario.periods(), Path::of("periods"));
        // A period's number is all the date that it has.
        if old.calendar().is_none() && scenario.get(&labels).is_none() {
            scenario.set(&labels, (0..old.count()).map(|t| old.label(t)).collect());
        }
        let known = forecast_periods(scenario).unwrap_or(old.count());
        if self.keeps_length {
            resize_horizon(scenario, old.count() + self.periods);
            set_forecast_periods(scenario, known);
        }
        splice(scenario, 0, self.periods, 0);
        keep_in_shape(scenario);
        let (ages, horizon) = (Path::of("opening_stock"), scenario.periods().count());
        if scenario.get(&ages).is_some_and(Value::is_array) {
            scenario.remove(&ages);
        }
        self.carried.iter().for_each(|line| put(scenario, line, horizon));
    }

    /// What is left of a plan, which the next search can start from.
    pub fn rest_of(&self, plan: &Plan, horizon: usize) -> Plan {
        let (mut rest, passed) = (plan.clone(), self.periods);
        for lots in [&mut rest.production].into_iter().chain(&mut rest.shipping).chain(&mut rest.lost) {
            let rows = match lots {
                Lots::Row(row) => std::slice::from_mut(row),
                Lots::Rows(rows) => rows,
            };
            for row in rows {
                row.drain(..passed.min(row.len()));
                row.resize(horizon, 0.0);
            }
        }
        if let Some(serves) = &mut rest.serves {
            // What was owed is now the first period's, and a lot from before it is opening stock.
            serves.retain(|&(made, due, _)| due >= passed || made >= passed as i64);
            serves.iter_mut().for_each(|(made, due, _)| {
                (*made, *due) = (*made - passed as i64, due.saturating_sub(passed))
            });
        }
        rest
    }
}

fn put(scenario: &mut Scenario, Carried { kind, input, period, quantity, .. }: &Carried, horizon: usize) {
    let mut left = *quantity;
    match (kind, input.split_last()) {
        (Carry::Stock, _) if left == 0.0 && scenario.get(input).is_none() => {}
        (Carry::Stock, Some((ages, &Step::Index(age)))) => {
            let mut stock = scenario.get(&ages).and_then(Value::as_array).cloned().unwrap_or_default();
            stock.resize(stock.len().max(age + 1), 0.into());
            stock[age] = tidy(left);
            scenario.set(&ages, stock.into());
        }
        (Carry::Stock, _) => scenario.set(input, tidy(left)),
        _ if left == 0.0 => {}
        (Carry::Ahead, _) => {
            let net = |wanted: f64| {
                let covered = wanted.min(left);
                left -= covered;
                tidy(if wanted - covered <= 1e-6 { 0.0 } else { wanted - covered })
            };
            scenario.set(input, numbers(scenario, input, horizon).into_iter().map(net).collect());
        }
        _ => {
            let mut row = numbers(scenario, input, horizon);
            row.get_mut(*period).into_iter().for_each(|own| *own += left);
            scenario.set(input, row.into_iter().map(tidy).collect());
        }
    }
}
