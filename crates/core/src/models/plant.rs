//! What the three models with a plant and its customers share: whether their firm orders can be kept.

use super::NoPlan;
use super::pins::{Pinned, Pins};
use crate::network::Network;
use crate::quantities::{Limit, amount, running_total};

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
