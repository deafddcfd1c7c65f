//! Puts pins on the network: a pinned arc's floor and limit are both the pin.

use super::{Pinned, Pins};
use crate::models::NoPlan;
use crate::network::{Arc, Lane, Network, Rule, Source};
use crate::quantities::tolerance::dust;
use crate::quantities::{Curve, DUST, Path, amount};

/// A rule that a pin breaks: a clause that follows the quantity, and the rule's cell.
type Conflict = (String, Path);

impl Pins {
    /// Fixes each pinned arc. Returns the first pin that breaks a rule of its own arc. Such a pin's
    /// floor is left above its limit, so that no plan passes the checker and an LP file has none.
    pub fn fix(&self, network: &mut Network) -> Option<NoPlan> {
        self.first()?;
        let periods = network.periods().clone();
        let mut arcs = vec![vec![None; periods.count()]; self.rows().count()];
        for (index, arc) in network.arcs().iter().enumerate().filter(|(_, arc)| arc.source == Source::Plan) {
            let position = network.lanes()[arc.lane].row.and_then(|row| self.position(row));
            position.into_iter().for_each(|position| arcs[position][arc.period] = Some(index));
        }
        let mut first = None;
        for ((row, arcs), mut lane) in self.rows().zip(arcs).zip(self.lane_of_each(network)) {
            for (t, quantity) in row.quantities.iter().enumerate().filter_map(|(t, pin)| Some((t, (*pin)?))) {
                let quantity = if quantity > DUST { quantity } else { 0.0 };
                let conflict = match arcs[t] {
                    Some(arc) => fix_arc(network, arc, quantity),
                    None => (quantity > 0.0).then(|| row.add_impossible_arc(network, &mut lane, t, quantity)),
                };
                if let Some((clause, rule)) = conflict.filter(|_| first.is_none()) {
                    let (label, period, quantity) = (&row.label, periods.name(t), amount(quantity));
                    let reason = format!("In {period}, the firm order of {quantity} ({label}) {clause}.");
                    first = Some(NoPlan { reason, cells: vec![row.path.index(t), rule] });
                }
            }
        }
        first
    }

    /// Each row's path and lane, where it has one.
    pub fn lanes(&self, network: &Network) -> Vec<(Path, usize)> {
        self.rows()
            .zip(self.lane_of_each(network))
            .filter_map(|(row, lane)| Some((row.path.clone(), lane?)))
            .collect()
    }

    fn lane_of_each(&self, network: &Network) -> Vec<Option<usize>> {
        let mut lanes = vec![None; self.rows().count()];
        for (index, lane) in network.lanes().iter().enumerate() {
            lane.row
                .and_then(|row| self.position(row))
                .into_iter()
                .for_each(|position| lanes[position] = Some(index));
        }
        lanes
    }
}

impl Pinned {
    /// For a pin that has no arc: goods that cannot arrive, or a row with no lane.
    fn add_impossible_arc(
        &self,
        network: &mut Network,
        lane: &mut Option<usize>,
        t: usize,
        quantity: f64,
    ) -> Conflict {
        let lane = *lane.get_or_insert_with(|| network.add_lane(Lane::planned(self.row, &self.label)));
        network.add_arc(Arc { floor: quantity, limit: 0.0, ..Arc::decided(lane, t, Curve::default()) });
        let (clause, cell) = self.missing.clone().unwrap_or_else(|| {
            (
                "would arrive after the last period, because of the lead time",
                network.lanes()[lane].owner.key("lead_time"),
            )
        });
        (clause.to_owned(), cell)
    }
}

fn fix_arc(network: &mut Network, index: usize, quantity: f64) -> Option<Conflict> {
    let arc = &network.arcs()[index];
    let lane = &network.lanes()[arc.lane];
    let conflict = arc.broken_rule(quantity, dust(quantity, quantity, 1)).map(|(rule, bound)| {
        let (bound, cell) = (amount(bound), lane.cell_of(rule, arc));
        match rule {
            Rule::Limit => (format!("is over the {} of {bound}", lane.limited_by.replace('_', " ")), cell),
            _ => (format!("is {} {bound}", rule.words()), cell),
        }
    });
    let arc = &mut network.arcs_mut()[index];
    arc.is_pinned = true;
    (arc.floor, arc.limit) = match conflict {
        None => (arc.on_step(quantity), arc.on_step(quantity)),
        Some(_) => (quantity, if quantity > arc.limit { arc.limit } else { 0.0 }),
    };
    conflict
}
