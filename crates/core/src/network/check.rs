//! The one checker: replays a plan on the network, and prices it if it holds.

use std::collections::BTreeMap;

use super::{Arc, Flow, Network, Role, Source};
use crate::numbers::amount;
use crate::{Lots, Plan};

/// A rule that a plan breaks.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("{reason}")]
#[non_exhaustive]
pub struct Violation {
    /// Where it is broken, counted from 0; none if the plan has the wrong shape.
    pub period: Option<usize>,
    /// The rule, as a sentence.
    pub reason: String,
}

impl Network {
    /// Replays a plan period by period, and prices it.
    ///
    /// # Errors
    /// Every rule that the plan misses by more than [`Network::dust`], in order of time.
    pub fn check(&self, plan: &Plan) -> Result<Flow, Vec<Violation>> {
        let (flow, violations) = self.replay(plan);
        if violations.is_empty() { Ok(flow) } else { Err(violations) }
    }

    /// As [`Network::check`], but also gives the flow and price of a plan that breaks rules, so that
    /// a student's try or half of a plan can be drawn. It holds only if there are no violations.
    pub fn replay(&self, plan: &Plan) -> (Flow, Vec<Violation>) {
        let flows = vec![0.0; self.arcs.len()];
        let plan = plan.clone().with_draws_as_serves();
        if !self.fits(&plan) {
            let reason =
                "The plan must have a finite quantity for each period and row of this model.".to_owned();
            return (Flow::priced(self, flows), vec![Violation { period: None, reason }]);
        }
        let mut replay = Replay { network: self, flows, violations: Vec::new() };
        replay.read_decisions(plan);
        replay.balance_nodes();
        for index in 0..self.arcs.len() {
            replay.check_rules(&self.arcs[index], replay.flows[index]);
        }
        replay.violations.sort_by_key(|violation| violation.period);
        (Flow::priced(self, replay.flows), replay.violations)
    }

    fn fits(&self, plan: &Plan) -> bool {
        let horizon = self.periods.count();
        let is_full =
            |row: &Vec<f64>| row.len() == horizon && row.iter().all(|quantity| quantity.is_finite());
        let matches = |lots: Option<&Lots>, blank: Option<&Lots>| {
            let rows = lots.map_or(&[][..], Lots::rows);
            rows.len() == blank.map_or(0, |blank| blank.rows().len()) && rows.iter().all(is_full)
        };
        matches(Some(&plan.production), Some(&self.blank.production))
            && matches(
                plan.shipping.as_ref(),
                self.blank.shipping.as_ref().filter(|_| self.blank.serves.is_none()),
            )
            && plan.serves.iter().flatten().all(|(_, t, quantity)| *t < horizon && quantity.is_finite())
    }
}

struct Replay<'a> {
    network: &'a Network,
    flows: Vec<f64>,
    violations: Vec<Violation>,
}

impl Replay<'_> {
    fn broken(&mut self, period: usize, what: String) {
        let reason = format!("In {}, {what}.", self.network.periods.name(period));
        self.violations.push(Violation { period: Some(period), reason });
    }

    /// Moves each quantity from the plan to its arc. Any that stays behind has no arc to go by.
    fn read_decisions(&mut self, mut plan: Plan) {
        let mut serves = BTreeMap::new();
        for (made, demanded, quantity) in plan.serves.take().into_iter().flatten() {
            *serves.entry((made, demanded)).or_insert(0.0) += quantity;
        }
        for (index, arc) in self.network.arcs.iter().enumerate() {
            let take = |lots: &mut Lots, row: usize| std::mem::take(&mut lots.rows_mut()[row][arc.period]);
            self.flows[index] = match &arc.source {
                Source::Production(row) => take(&mut plan.production, *row),
                Source::Shipping(entry) if self.network.role(arc) == Role::Serve => {
                    serves.remove(&(Plan::opening_lot(*entry), arc.period)).unwrap_or(0.0)
                }
                Source::Shipping(row) => plan.shipping.as_mut().map_or(0.0, |lots| take(lots, *row)),
                Source::Serves(made) => serves.remove(&(*made as i64, arc.period)).unwrap_or(0.0),
                Source::Sum(arcs) => arcs.iter().map(|&arc| self.flows[arc]).sum(),
                Source::Balance => 0.0,
            };
        }
        let dust = self.network.dust();
        let stranded = |lots: Option<&Lots>| -> Vec<usize> {
            let cells = lots.into_iter().flat_map(Lots::rows).flat_map(|row| row.iter().enumerate());
            cells.filter(|(_, quantity)| quantity.abs() > dust).map(|(t, _)| t).collect()
        };
        for t in stranded(Some(&plan.production)) {
            self.broken(t, "a lot starts too late to arrive".to_owned());
        }
        for t in stranded(plan.shipping.as_ref()) {
            self.broken(t, "goods are shipped on a lane that does not exist".to_owned());
        }
        for ((_, t), _) in serves.into_iter().filter(|(_, quantity)| quantity.abs() > dust) {
            self.broken(t, "demand is served from a lot that is too old or too late".to_owned());
        }
    }

    fn balance_nodes(&mut self) {
        let Network { nodes, arcs, places, .. } = self.network;
        let dust = self.network.dust();
        let mut levels: Vec<f64> = nodes.iter().map(|node| node.supply - node.demand).collect();
        for (arc, flow) in arcs.iter().zip(&self.flows) {
            arc.ends().for_each(|(node, change)| levels[node] += change * flow);
        }
        for (index, node) in nodes.iter().enumerate() {
            let level = levels[index];
            let (carrier, flow) =
                if level < 0.0 && node.owe.is_some() { (node.owe, -level) } else { (node.keep, level) };
            if let Some(carrier) = carrier {
                self.flows[carrier] = flow.max(0.0);
                // A shortage is carried on too, so that rounding errors cannot add up unseen.
                arcs[carrier].ends().for_each(|(node, change)| levels[node] += change * flow);
            }
            let name = &places[node.place].name;
            if flow < -dust {
                self.broken(node.period, format!("{name} is {} short", amount(-flow)));
            } else if flow > dust && carrier.is_none() {
                self.broken(node.period, format!("{name} has {} left over", amount(flow)));
            }
        }
    }

    fn check_rules(&mut self, arc: &Arc, flow: f64) {
        let dust = self.network.dust();
        let is_pinned = arc.floor == arc.limit && arc.floor > 0.0 && arc.source != Source::Balance;
        let (rule, bound) = if is_pinned && (flow - arc.floor).abs() > dust {
            ("not its firm order of", arc.floor)
        } else if flow < arc.floor - dust {
            ("under its minimum of", arc.floor)
        } else if flow > arc.limit + dust {
            ("over its limit of", arc.limit)
        } else if flow > dust && flow < arc.min_lot - dust {
            ("under the minimum lot of", arc.min_lot)
        } else if arc.multiple > 0.0 && (flow - arc.multiple * (flow / arc.multiple).round()).abs() > dust {
            ("not a multiple of", arc.multiple)
        } else {
            return;
        };
        let name = &self.network.lanes[arc.lane].name;
        self.broken(arc.period, format!("{name} is {}, {rule} {}", amount(flow), amount(bound)));
    }
}
