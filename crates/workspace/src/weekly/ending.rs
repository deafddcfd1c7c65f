//! Where the end of the horizon shapes a plan, and a closing stock to lessen that.

use lotplan_core::{Action, ModelKind, Scenario};

use super::{numbers, tidy};
use crate::Outcome;
use crate::horizon::{demand_rows, forecast_periods};

/// The part of a plan that is as it is because nothing comes after it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Ending {
    /// The period in which the last lots start: of several items, the middle one's.
    pub from: usize,
    /// Why, as sentences.
    pub account: String,
    /// Whether the model has a safety stock. Otherwise a closing stock can only be added to the last demand.
    pub has_safety_stock: bool,
}

impl Ending {
    /// None if nothing is made, or there is a closing stock already.
    pub fn of(outcome: &Outcome) -> Option<Self> {
        let (scenario, periods) = (outcome.problem.scenario(), outcome.network().periods());
        let (last, orders) = (last_with_forecast(scenario), outcome.problem.orders(&outcome.flow));
        let closes_with_more = |row: &lotplan_core::Path| {
            let floor =
                row.split_last().map(|(owner, _)| numbers(scenario, &owner.key("safety_stock"), last + 1));
            floor.is_some_and(|floor| last > 0 && floor[last] > floor[last - 1])
        };
        (!demand_rows(scenario).iter().any(closes_with_more)).then_some(())?;
        let lots = orders.iter().filter(|order| order.action != Action::Ship);
        let latest =
            std::collections::HashMap::<_, _>::from_iter(lots.map(|order| (&order.pins, order.start)));
        let mut starts = Vec::from_iter(latest.into_values());
        starts.sort_unstable();
        let from = *starts.get(starts.len().saturating_sub(1) / 2)?;
        let mut account = format!(
            "The plan uses its stock up by {}, as if demand ended there. So its last lots may be too small, or missing.",
            periods.name(last)
        );
        let lead_time = orders.iter().map(|order| order.due - order.start).max().unwrap_or(0);
        if lead_time > 0 {
            let start = periods.name(last.saturating_sub(lead_time));
            account += &format!(
                " What has the longest lead time is not started after {start}, since it would come too late."
            );
        }
        Some(Self { from, account, has_safety_stock: has_safety_stock(scenario) })
    }
}

/// Asks for a period's average demand to be left at the end, of whatever has any demand.
pub fn keep_closing_stock(scenario: &mut Scenario) {
    let (horizon, last) = (scenario.periods().count(), last_with_forecast(scenario));
    for row in demand_rows(scenario) {
        let mut demand = numbers(scenario, &row, horizon);
        let average = demand.iter().sum::<f64>() / (last + 1) as f64;
        match row.split_last().filter(|_| has_safety_stock(scenario)) {
            _ if average == 0.0 => {}
            Some((owner, _)) => {
                let mut floor = numbers(scenario, &owner.key("safety_stock"), horizon);
                floor[last] += average.ceil();
                scenario.set(&owner.key("safety_stock"), floor.into_iter().map(tidy).collect());
            }
            // Not rounded, since two regions' products must stay equal in total.
            None => {
                demand[last] += average;
                scenario.set(&row, demand.into_iter().map(tidy).collect());
            }
        }
    }
}

fn has_safety_stock(scenario: &Scenario) -> bool {
    matches!(scenario.model(), Some(ModelKind::SingleItem | ModelKind::SupplyChain))
}

fn last_with_forecast(scenario: &Scenario) -> usize {
    let (horizon, awaiting) = (scenario.periods().count(), crate::awaiting_forecast(scenario));
    let known = forecast_periods(scenario).filter(|known| known + awaiting.len() == horizon);
    known.unwrap_or(horizon).saturating_sub(1)
}
