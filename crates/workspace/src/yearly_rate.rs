//! A holding cost that was typed as a percentage, which may mean so much a year of the unit cost.

use lotplan_core::{Path, Scenario, Step};
use serde_json::Value;

use crate::Locale;
use crate::entry::number;
use crate::locale::without_dust;

/// Such a percentage, in the cells of one row.
#[derive(Clone, Debug, PartialEq)]
pub struct YearlyRate {
    /// As it was typed.
    pub text: String,
    /// 0.2 for 20%.
    pub share: f64,
    /// What a unit costs to make, in all periods or in each. Empty if the scenario does not say.
    pub unit_costs: Vec<f64>,
    row: Path,
}

impl YearlyRate {
    /// The one at the path of a cell, if that is a holding cost for each unit.
    pub fn at(scenario: &Scenario, cell: &Path, locale: Locale) -> Option<Self> {
        let text = scenario.get(cell)?.as_str().filter(|text| text.trim_end().ends_with(['%', '％']))?;
        let row = cell
            .split_last()
            .filter(|(_, last)| matches!(last, Step::Index(_)))
            .map_or(cell.clone(), |(row, _)| row);
        let [.., Step::Key(cost), Step::Key(part)] = row.steps() else { return None };
        (cost.ends_with("holding") && part == "unit").then_some(())?;
        let parent = |path: &Path| path.split_last().map(|(parent, _)| parent);
        let mut owners = std::iter::successors(parent(&row), parent);
        let unit_costs = match owners.find_map(|owner| scenario.get(&owner.key("production").key("unit"))) {
            Some(Value::Array(costs)) => {
                costs.iter().map(Value::as_f64).collect::<Option<_>>().unwrap_or_default()
            }
            cost => Vec::from_iter(cost.and_then(Value::as_f64).filter(|cost| *cost > 0.0)),
        };
        Some(Self {
            text: text.to_owned(),
            share: locale.parse(text).filter(|share| *share >= 0.0)?,
            unit_costs,
            row,
        })
    }

    /// What it costs to hold a unit for one period.
    pub fn holding_cost(&self, unit_cost: f64, periods_a_year: f64) -> f64 {
        without_dust(self.share * unit_cost / periods_a_year)
    }

    /// Puts that in place of the percentage. There is one unit cost, or one for each period.
    pub fn apply(&self, scenario: &mut Scenario, unit_costs: &[f64], periods_a_year: f64) {
        let (Some(old), Some(&last)) = (scenario.get(&self.row).cloned(), unit_costs.last()) else { return };
        let new = |(t, cell): (usize, Value)| {
            if cell == self.text {
                number(self.holding_cost(unit_costs.get(t).copied().unwrap_or(last), periods_a_year))
            } else {
                cell
            }
        };
        let value = match old {
            Value::Array(cells) => cells.into_iter().enumerate().map(new).collect(),
            cell if unit_costs.len() > 1 => {
                vec![cell; unit_costs.len()].into_iter().enumerate().map(new).collect()
            }
            cell => new((0, cell)),
        };
        scenario.set(&self.row, value);
    }
}
