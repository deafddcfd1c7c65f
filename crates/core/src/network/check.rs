//! The one checker: replays a plan on the network, and prices it if it holds.

use std::collections::BTreeMap;

use super::{Arc, Flow, Lots, Network, Plan, Source};
use crate::quantities::{DUST, amount};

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
    /// Every rule that the plan misses by more than its lane's [`dust`](super::Lane::dust), in order of time.
    pub fn check(&self, plan: &Plan) -> Result<Flow, Vec<Violation>> {
        let (flow, violations) = self.replay(plan);
        if violations.is_empty() { Ok(flow) } else { Err(violations) }
    }

    /// As [`Network::check`], but also gives the flow and price of a plan that breaks rules, so that
    /// a student's try or half of a plan can be drawn. It holds only if there are no violations.
    pub fn replay(&self, plan: &Plan) -> (Flow, Vec<Violation>) {
        let flows = vec![0.0; self.arcs.len()];
        if !self.fits(plan) {
            let reason =
                "The plan must have a finite quantity for each period and row of this model.".to_owned();
            return (Flow::priced(self, flows), vec![Violation { period: None, reason }]);
        }
        let mut replay = Replay { network: self, flows, violations: Vec::new() };
        replay.read_decisions(plan.clone());
        replay.balance_nodes();
        self.settle_loads(&mut replay.flows);
        for index in 0..self.arcs.len() {
            replay.check_rules(&self.arcs[index], replay.flows[index]);
        }
        replay.violations.sort_by_key(|violation| violation.period);
        (Flow::priced(self, replay.flows), replay.violations)
    }

    /// Sets the flow on each load to what the other flows make it.
    pub(crate) fn settle_loads(&self, flows: &mut [f64]) {
        for (index, load) in
            self.arcs.iter().enumerate().filter_map(|(index, arc)| Some((index, arc.load()?)))
        {
            let cleared =
                |arc: usize| if flows[arc] > self.dust_on(&self.arcs[arc]) { flows[arc] } else { 0.0 };
            flows[index] = load.at(cleared);
        }
    }

    /// What the checker would charge for flows that balance, once their loads are settled.
    /// Infinite if they break a rule.
    pub(crate) fn price(&self, flows: &mut [f64]) -> f64 {
        self.settle_loads(flows);
        let charge = |(arc, &flow): (&Arc, &f64)| match self.dust_on(arc) {
            dust if flow <= dust => 0.0,
            dust if arc.broken_rule(flow, dust).is_some() => f64::INFINITY,
            _ => arc.cost.price(flow),
        };
        self.arcs.iter().zip(&*flows).map(charge).sum()
    }

    fn fits(&self, plan: &Plan) -> bool {
        let horizon = self.periods.count();
        let is_full =
            |row: &Vec<f64>| row.len() == horizon && row.iter().all(|quantity| quantity.is_finite());
        let matches = |lots: Option<&Lots>, blank: Option<&Lots>| {
            // In JSON, a list of no rows reads as one row of nothing.
            let rows = lots.map(Lots::rows).filter(|rows| *rows != [Vec::<f64>::new()]).unwrap_or_default();
            rows.len() == blank.map_or(0, |blank| blank.rows().len()) && rows.iter().all(is_full)
        };
        matches(Some(&plan.production), Some(&self.blank.production))
            && matches(plan.shipping.as_ref(), self.blank.shipping.as_ref())
            && (plan.lost.is_none() || matches(plan.lost.as_ref(), self.blank.lost.as_ref()))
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
        for (flow, arc) in self.flows.iter_mut().zip(&self.network.arcs) {
            *flow = match (&arc.source, self.network.lanes[arc.lane].row) {
                (Source::Plan, Some(row)) => {
                    plan.row_mut(row).map_or(0.0, |row| std::mem::take(&mut row[arc.period]))
                }
                (Source::Serves(lot), _) => serves.remove(&(*lot, arc.period)).unwrap_or(0.0),
                _ => 0.0,
            };
        }
        let stranded = |lots: Option<&Lots>| -> Vec<usize> {
            let cells = lots.into_iter().flat_map(Lots::rows).flat_map(|row| row.iter().enumerate());
            cells.filter(|(_, quantity)| quantity.abs() > DUST).map(|(t, _)| t).collect()
        };
        for t in stranded(Some(&plan.production)) {
            self.broken(t, "a lot starts too late to arrive, or where nothing can be made".to_owned());
        }
        for t in stranded(plan.shipping.as_ref()) {
            self.broken(
                t,
                "goods are shipped on a lane that does not exist, or too late to arrive".to_owned(),
            );
        }
        for t in stranded(plan.lost.as_ref()) {
            self.broken(t, "demand is given up where lost sales are not allowed".to_owned());
        }
        for ((_, t), _) in serves.into_iter().filter(|(_, quantity)| quantity.abs() > DUST) {
            self.broken(t, "demand is served from a lot that is too old or too late".to_owned());
        }
    }

    fn balance_nodes(&mut self) {
        let Network { nodes, arcs, places, .. } = self.network;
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
            let (name, dust) = (&places[node.place].name, places[node.place].dust);
            if flow < -dust {
                self.broken(node.period, format!("{name} is {} short", amount(-flow)));
            } else if flow > dust && carrier.is_none() {
                self.broken(node.period, format!("{name} has {} left over", amount(flow)));
            }
        }
    }

    fn check_rules(&mut self, arc: &Arc, flow: f64) {
        let lane = &self.network.lanes[arc.lane];
        if let Some((rule, bound)) = arc.broken_rule(flow, lane.dust) {
            self.broken(
                arc.period,
                format!("{} is {}, {} {}", lane.name, amount(flow), rule.words(), amount(bound)),
            );
        }
    }
}
