//! The causes of there being no plan that netting requirements finds, as MRP does, without solving.
//!
//! From products down, it follows the least total that must have been started by each period. Where an
//! item has several sources the trail ends, so finding nothing here does not prove that there is a plan.

use super::{SupplyChain, item_cell};
use crate::models::NoPlan;
use crate::network::{Network, successors_first};
use crate::quantities::tolerance::SAME_SUM;
use crate::quantities::{DUST, Path, amount};

/// A way for an item to reach its site.
#[derive(Clone, Copy)]
enum Supply {
    Made,
    /// By this row of shipping.
    Hauled(usize),
    /// With the lots of this entry.
    ByProduct(usize),
}

struct Requirements<'a> {
    chain: &'a SupplyChain,
    network: &'a Network,
    /// For each entry and period, the least total that others have taken of it by then.
    taken: Vec<Vec<f64>>,
    /// For each entry, and each row of shipping, the least total started by each period. Empty if unknown.
    made: Vec<Vec<f64>>,
    hauled: Vec<Vec<f64>>,
}

pub(super) fn obstacle(chain: &SupplyChain, network: &Network) -> Option<NoPlan> {
    let count = chain.items.len();
    let mut supplies: Vec<Vec<Supply>> =
        chain.items.iter().map(|item| Vec::from_iter(item.can_be_made.then_some(Supply::Made))).collect();
    let mut takers = vec![Vec::new(); count];
    for (index, item) in chain.items.iter().enumerate().filter(|(_, item)| item.can_be_made) {
        for (other, change) in item.materials() {
            if change > 0.0 {
                supplies[other].push(Supply::ByProduct(index))
            } else {
                takers[other].push(index)
            }
        }
    }
    for (row, haul) in chain.hauls.iter().enumerate() {
        supplies[haul.receiver].push(Supply::Hauled(row));
        takers[haul.sender].push(haul.receiver);
    }
    let mut requirements = Requirements {
        chain,
        network,
        taken: vec![vec![0.0; network.periods().count()]; count],
        made: vec![Vec::new(); count],
        hauled: vec![Vec::new(); chain.hauls.len()],
    };
    let unmet =
        successors_first(&takers).into_iter().find_map(|index| requirements.explode(index, &supplies[index]));
    unmet.or_else(|| requirements.overload())
}

impl Requirements<'_> {
    fn lead_time(&self, index: usize, supply: Supply) -> (usize, Path) {
        let (lead, owner) = match supply {
            Supply::Made => (self.chain.items[index].rules.lead_time(), item_cell(index)),
            Supply::ByProduct(maker) => (self.chain.items[maker].rules.lead_time(), item_cell(maker)),
            Supply::Hauled(row) => {
                let lane = self.chain.hauls[row].lane;
                (self.chain.lanes[lane].lead_time as usize, Path::of("lanes").index(lane))
            }
        };
        (lead, owner.key("lead_time"))
    }

    /// The least total that must have reached an entry by each period, beyond stock on hand and on order.
    fn net(&self, index: usize) -> Vec<f64> {
        let (rules, dust) = (&self.chain.items[index].rules, self.network.places()[index].dust);
        let (mut balance, mut least) = (0.0, 0.0_f64);
        let periods = self.network.nodes_of(index).iter().zip(&self.taken[index]).enumerate();
        let net = periods.map(|(t, (node, taken))| {
            balance += if rules.lost_sales.is_some() { 0.0 } else { node.demand } - node.supply;
            let short = balance + taken + rules.floor(t);
            least = least.max(if node.owe.is_none() && short > dust { short } else { 0.0 });
            least
        });
        net.collect()
    }

    /// Passes an entry's requirement on to its only source, or says why it cannot be had in time.
    fn explode(&mut self, index: usize, supplies: &[Supply]) -> Option<NoPlan> {
        let (item, net) = (&self.chain.items[index], self.net(index));
        let first = net.iter().position(|&needed| needed > 0.0)?;
        let soonest =
            supplies.iter().map(|&supply| self.lead_time(index, supply)).min_by_key(|(lead, _)| *lead);
        let lead = match soonest {
            Some((lead, _)) if lead <= first => lead,
            late => return Some(self.too_late(index, first, net[first], late)),
        };
        let started = (0..net.len()).map(|t| net[(t + lead).min(net.len() - 1)]);
        let mut take = |other: usize, quantity: f64, totals: &[f64]| {
            self.taken[other].iter_mut().zip(totals).for_each(|(taken, total)| *taken += quantity * total);
        };
        match *supplies {
            [Supply::Made] => {
                let dust = self.network.places()[index].dust;
                // Several lots add up to any multiple, so only the first has a minimum.
                let covering = |needed: f64| {
                    if needed > 0.0 { item.rules.lot_covering(needed - dust).max(needed) } else { 0.0 }
                };
                self.made[index] = started.map(covering).collect();
                let components = item.materials().filter(|(_, change)| *change < 0.0);
                components.for_each(|(other, change)| take(other, -change, &self.made[index]));
            }
            [Supply::Hauled(row)] => {
                self.hauled[row] = started.collect();
                take(self.chain.hauls[row].sender, 1.0, &self.hauled[row]);
            }
            _ => {}
        }
        None
    }

    /// `soonest` is the least lead time of the entry's sources, if it has any.
    fn too_late(&self, index: usize, t: usize, short: f64, soonest: Option<(usize, Path)>) -> NoPlan {
        let on_hand: f64 = self.network.nodes_of(index)[..=t].iter().map(|node| node.supply).sum();
        let stock = if on_hand > 0.0 {
            format!("what is on hand or on order is {} short", amount(short))
        } else {
            "none is on hand".to_owned()
        };
        let (cause, cell) = soonest.map_or_else(
            || {
                (
                    "it is not made or bought there, no lane brings it,".to_owned(),
                    item_cell(index).key("production"),
                )
            },
            |(lead, cell)| (format!("its lead time is {lead}"), cell),
        );
        let (item, period) = (&self.chain.items[index], self.network.periods().name(t));
        let demand = item
            .rules
            .demand
            .get(t)
            .filter(|wanted| **wanted > 0.0)
            .map(|_| item_cell(index).key("demand").index(t));
        let reason = format!("{} is needed in {period}, but {cause} and {stock}.", item.title);
        NoPlan { reason, cells: demand.into_iter().chain([cell]).collect() }
    }

    /// The earliest of the shortages of an item's capacity, a resource's time or a lane's room.
    fn overload(&self) -> Option<NoPlan> {
        let SupplyChain { items, resources, lanes, hauls } = self.chain;
        let (mut work, mut cargo) = (vec![Vec::new(); resources.len()], vec![Vec::new(); lanes.len()]);
        let mut found = Vec::new();
        for (index, item) in items.iter().enumerate() {
            let share = |unit, setup| Share { name: &item.name, totals: &self.made[index], unit, setup };
            item.uses.iter().for_each(|(&resource, &(unit, setup))| work[resource].push(share(unit, setup)));
            let name = format!("The capacity for {}", item.title);
            found.extend(
                self.shortage(&name, "", &item_cell(index), &[share(1.0, 0.0)], &|t| {
                    item.rules.largest_lot(t)
                }),
            );
        }
        for (haul, totals) in hauls.iter().zip(&self.hauled) {
            cargo[haul.lane].push(Share {
                name: &items[haul.sender].name,
                totals,
                unit: items[haul.sender].size,
                setup: 0.0,
            });
        }
        for (index, (resource, shares)) in resources.iter().zip(&work).enumerate() {
            found.extend(self.shortage(
                &resource.name,
                " hours",
                &Path::of("resources").index(index),
                shares,
                &|t| resource.most(t),
            ));
        }
        for (index, (lane, shares)) in lanes.iter().zip(&cargo).enumerate() {
            let name = format!("The capacity of {}", lane.title);
            found.extend(
                self.shortage(&name, "", &Path::of("lanes").index(index), shares, &|t| lane.capacity.at(t)),
            );
        }
        found.into_iter().min_by_key(|(t, _)| *t).map(|(_, why)| why)
    }

    /// The first period by which `shares` need more than `capacity` has added up to.
    fn shortage(
        &self,
        name: &str,
        unit: &str,
        owner: &Path,
        shares: &[Share],
        capacity: &dyn Fn(usize) -> f64,
    ) -> Option<(usize, NoPlan)> {
        let mut available = 0.0;
        let (t, short) = (0..self.network.periods().count()).find_map(|t| {
            available += capacity(t);
            let needed: f64 = shares.iter().map(|share| share.by(t)).sum();
            (needed > available * (1.0 + SAME_SUM) + DUST).then_some((t, needed - available))
        })?;
        let mut why = NoPlan::overload(
            self.network,
            name,
            &format!("{}{unit}", amount(short)),
            t,
            shares.iter().map(|share| (share.name, share.by(t))),
        );
        why.cells.push(owner.key("capacity").index(t));
        Some((t, why))
    }
}

/// An item's part in a load.
#[derive(Clone, Copy)]
struct Share<'a> {
    name: &'a str,
    totals: &'a [f64],
    unit: f64,
    setup: f64,
}

impl Share<'_> {
    /// The least that it has used by period `t`, which is with one set-up.
    fn by(&self, t: usize) -> f64 {
        self.totals.get(t).filter(|total| **total > 0.0).map_or(0.0, |total| self.unit * total + self.setup)
    }
}
