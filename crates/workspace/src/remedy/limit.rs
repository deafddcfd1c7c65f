//! The smallest rise in a limit that gives a scenario a plan, found by bisection.

use lotplan_core::{Layout, Row, RowKind, Scenario, Unit};
use serde_json::Value;

use super::Remedy;
use crate::Locale;
use crate::entry::{by_period, number};
use crate::locale::without_dust;

/// A limit that must rise in more periods than this is raised by one amount in all of them.
const MOST_PERIODS_RAISED: usize = 3;

pub struct Limit<'a> {
    pub scenario: &'a Scenario,
    pub row: &'a Row,
    pub layout: &'a Layout,
    pub locale: Locale,
}

impl Limit<'_> {
    /// Starts from a limit that is ample throughout, and lowers it period by period as far as it
    /// will go. What cannot go back to its old value is needed, and as late as can be.
    pub async fn raised(&self, works: &impl AsyncFn(&Scenario) -> bool) -> Option<Remedy> {
        let horizon = self.layout.periods.count();
        let old = by_period(self.scenario.get(&self.row.path)?, horizon, &[], &0.into());
        let old: Vec<f64> = old.iter().map(Value::as_f64).collect::<Option<_>>()?;
        let (grain, ample) = self.grain_and_ample();
        let with = |extra: &[u64]| {
            let limits: Vec<Value> = old
                .iter()
                .zip(extra)
                .map(|(old, extra)| number(without_dust(old + *extra as f64 * grain)))
                .collect();
            let mut scenario = self.scenario.clone();
            let is_level = limits.iter().all(|limit| *limit == limits[0]);
            scenario.set(&self.row.path, if is_level { limits[0].clone() } else { limits.into() });
            scenario
        };
        let mut extra = vec![ample; horizon];
        if !works(&with(&extra)).await {
            return None;
        }
        let amount = |extra: u64| self.locale.show(extra as f64 * grain, 3);
        let (name, mut rises, mut settled) = (self.name(), Vec::new(), 0);
        while rises.len() <= MOST_PERIODS_RAISED {
            let lowered =
                |until: usize| [&extra[..settled], &vec![0; until - settled], &extra[until..]].concat();
            let periods_left = (horizon - settled) as u64;
            let spared =
                least(periods_left, async |spared| works(&with(&lowered(horizon - spared as usize))).await)
                    .await;
            let period = horizon - spared as usize;
            extra = lowered(period);
            if period == horizon {
                return Some(Remedy {
                    label: format!("Raise {name} by {}", rises.join(", ")),
                    scenario: with(&extra),
                });
            }
            let trying = |rise| [&extra[..period], &[rise], &extra[period + 1..]].concat();
            let rise = least(ample, async |rise| works(&with(&trying(rise))).await).await;
            (extra[period], settled) = (rise, period + 1);
            rises.push(format!("{} in {}", amount(rise), self.layout.periods.name(period)));
        }
        let rise = least(ample, async |rise| works(&with(&vec![rise; horizon])).await).await;
        Some(Remedy {
            label: format!("Raise {name} by {} in every period", amount(rise)),
            scenario: with(&vec![rise; horizon]),
        })
    }

    fn name(&self) -> String {
        let name = self.row.label.to_lowercase();
        if self.row.group.is_empty() {
            name
        } else {
            format!("the {name} of {}", self.row.group.join(" · "))
        }
    }

    /// The step in which the limit is raised, and a number of steps that no plan could need more than.
    fn grain_and_ample(&self) -> (f64, u64) {
        let is_quantity = |row: &&Row| {
            matches!(
                row.kind,
                RowKind::Demand
                    | RowKind::Series(Unit::Quantity | Unit::Time)
                    | RowKind::Number(Unit::Quantity | Unit::Time)
            )
        };
        let inputs = self.layout.rows.iter().filter(is_quantity).map(|row| &row.path);
        let values = inputs
            .chain(self.layout.pin_rows.iter().map(|row| &row.path))
            .filter_map(|path| self.scenario.get(path));
        let quantities: Vec<f64> = values
            .flat_map(|value| value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice))
            .filter_map(Value::as_f64)
            .collect();
        let is_grain =
            |grain: &f64| quantities.iter().all(|quantity| without_dust(quantity / grain).fract() == 0.0);
        let grain = [1.0, 0.1, 0.01].into_iter().find(is_grain).unwrap_or(0.001);
        // A hundredfold leaves room for spoilage. Components and times for each unit multiply what is needed.
        let is_factor = |row: &&Row| matches!(row.kind, RowKind::Number(Unit::Factor | Unit::Time));
        let factors = self
            .layout
            .rows
            .iter()
            .filter(is_factor)
            .filter_map(|row| self.scenario.get(&row.path)?.as_f64());
        let room: f64 = factors.map(|factor| factor.max(1.0)).product();
        (grain, ((100.0 * room * quantities.iter().sum::<f64>()).min(1e14) / grain).ceil() as u64)
    }
}

/// The least number up to `most` that is enough, given that `most` is and that more never hurts.
async fn least(most: u64, is_enough: impl AsyncFn(u64) -> bool) -> u64 {
    let (mut low, mut high) = (0, most);
    while low < high {
        let middle = low + (high - low) / 2;
        if is_enough(middle).await { high = middle } else { low = middle + 1 }
    }
    high
}
