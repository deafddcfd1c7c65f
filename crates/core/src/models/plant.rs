//! What the three models with a plant and its customers share: stock that is forced on them.
//!
//! Split a plan into paths. One from a free lot to the end of the horizon can be dropped, unless a
//! pinned shipment is on it. So beyond what demand needs, an arc carries only opening stock, pinned
//! lots, and goods on their way to or from a pinned shipment.

use super::opening::net_of;
use crate::Network;
use crate::answer::NoPlan;
use crate::cost::{Cost, Limit};
use crate::numbers::{amount, remaining_total, running_total};
use crate::pins::{Pinned, Pins};

/// Goods that pass through the plant whether or not they are needed.
pub(super) struct Forced {
    /// Entry `t` is the opening stock and the lots pinned up to period `t`.
    pub arrived: Vec<f64>,
    /// Entry `t` is the shipments pinned from period `t` on.
    pub to_leave: Vec<f64>,
}

/// For each period, the most that is worth shipping to a customer, and holding there.
pub(super) struct Useful {
    pub shipment: Vec<f64>,
    pub stock: Vec<f64>,
}

impl Forced {
    pub fn new(opening_stock: f64, pins: &Pins) -> Self {
        let lots = pins.production[0].firm();
        let shipped = |t: usize| pins.shipping.iter().filter_map(|row| row.quantities[t]).sum();
        Self {
            arrived: running_total(&lots)[1..].iter().map(|made| opening_stock + made).collect(),
            to_leave: remaining_total(&(0..lots.len()).map(shipped).collect::<Vec<_>>()),
        }
    }

    /// Goods that are never used are worth sending only to a customer who may hold them for less.
    pub fn useful_to(&self, customer: &Customer, plant_holding: &Cost, holding: &Cost) -> Useful {
        let horizon = self.arrived.len();
        let is_dearer = |t| holding.curve(t, 1.0).least_rate() >= plant_holding.curve(t, 1.0).greatest_rate();
        let takes_surplus = self.arrived[horizon - 1] > 0.0 && !(0..horizon).all(is_dearer);
        let surplus = |t: usize| if takes_surplus { self.arrived[t] } else { 0.0 };
        let (demand, left) = net_of(customer.demand, customer.opening_stock);
        let (to_come, firm) = (remaining_total(&demand), running_total(&customer.pins.firm()));
        Useful {
            shipment: (0..horizon).map(|t| to_come[t] + surplus(t)).collect(),
            stock: (0..horizon).map(|t| to_come[t + 1] + surplus(t) + left[t] + firm[t + 1]).collect(),
        }
    }
}

pub(super) struct Customer<'a> {
    /// Completes "the firm orders leave … 40 short".
    pub demand_name: String,
    pub demand: &'a [f64],
    pub opening_stock: f64,
    pub pins: &'a Pinned,
}

impl Customer<'_> {
    /// The least that can have been shipped by each period, or why demand cannot be met.
    fn least_shipped(&self, capacity: &Limit, network: &Network) -> Result<Vec<f64>, NoPlan> {
        let most = |t: usize| self.pins.quantities[t].unwrap_or(capacity.at(t));
        let mut least: Vec<f64> =
            running_total(self.demand)[1..].iter().map(|wanted| wanted - self.opening_stock).collect();
        let mut reachable = 0.0;
        for (t, needed) in least.iter().enumerate() {
            reachable += most(t);
            if *needed > reachable + network.dust() {
                return Err(NoPlan::short_of_pins(
                    network,
                    [self.pins],
                    t,
                    &self.demand_name,
                    needed - reachable,
                ));
            }
        }
        for t in (1..least.len()).rev() {
            least[t - 1] = least[t - 1].max(least[t] - most(t));
        }
        let mut shipped = 0.0;
        for (least, firm) in least.iter_mut().zip(self.pins.firm()) {
            shipped = least.max(shipped + firm);
            *least = shipped;
        }
        Ok(least)
    }
}

/// Makes as early and ships as late as the pins allow, which is a plan if there is any.
pub(super) fn pinned_obstacle(
    opening_stock: f64,
    [capacity, shipping_capacity]: [&Limit; 2],
    customers: &[Customer],
    pins: &Pins,
    network: &Network,
) -> Option<NoPlan> {
    let mut shipped = vec![0.0; network.periods().count()];
    for customer in customers {
        match customer.least_shipped(shipping_capacity, network) {
            Ok(least) => shipped.iter_mut().zip(least).for_each(|(total, least)| *total += least),
            Err(why) => return Some(why),
        }
    }
    let mut made = opening_stock;
    shipped.iter().enumerate().find_map(|(t, shipped)| {
        made += pins.production[0].quantities[t].unwrap_or(capacity.at(t));
        (*shipped > made + network.dust()).then(|| {
            let clause = format!(
                "with the firm orders, {} more must be shipped than can be made",
                amount(shipped - made)
            );
            // A later shipment that is pinned low makes goods leave sooner, so it is to blame too.
            NoPlan::of_pins(network, pins.rows(), t, &clause).and_later(&pins.shipping, t)
        })
    })
}
