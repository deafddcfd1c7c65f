//! Decides exactly whether two regions have a plan, and says what is in the way if not.

use super::TwoRegion;
use crate::models::NoPlan;
use crate::models::pins::Pins;
use crate::network::Network;
use crate::quantities::{Path, amount};

impl TwoRegion {
    /// With no capacity, everything can be made and sent in the first period, so only totals matter.
    pub(super) fn unequal_totals(&self, network: &Network) -> Option<NoPlan> {
        if self.leftover {
            return None;
        }
        let (dust, mut cells) = (network.dust(), vec![Path::of("leftover")]);
        let has_stock = self
            .regions
            .iter()
            .flat_map(|region| &region.products)
            .any(|product| product.opening_stock > 0.0);
        let (first, second) =
            (self.to_make(0, 0) + self.to_make(1, 0), self.to_make(0, 1) + self.to_make(1, 1));
        let reason = if let Some(k) = (0..2).find(|&k| self.to_make(k, 0) < -dust) {
            cells.push(Path::of("regions").index(k).key("products").index(0).key("opening_stock"));
            format!(
                "{} opens with {} more of {} than it ever needs. Allow leftover.",
                self.region_name(k),
                amount(-self.to_make(k, 0)),
                self.product_name(k, 0),
            )
        } else if (first - second).abs() > dust {
            format!(
                "The two products are made in equal amounts, but total demand{} is {} for {} and {} for {}. \
                 Make the totals equal, or allow leftover.",
                if has_stock { " less opening stock" } else { "" },
                amount(first),
                self.product_name(0, 0),
                amount(second),
                self.product_name(0, 1),
            )
        } else {
            let surplus = |k: usize| self.to_make(k, 0) - self.to_make(k, 1);
            let k = (0..2).find(|&k| surplus(k) > dust && self.regions[k].shipping.is_none())?;
            format!(
                "{} must {} {} more of {} than it needs, and cannot ship. Give it a shipping cost, or allow leftover.",
                self.region_name(k),
                if has_stock { "have" } else { "make" },
                amount(surplus(k)),
                self.product_name(k, 1),
            )
        };
        Some(NoPlan { reason, cells })
    }

    /// Makes all that is free as early as the pins allow, and follows the range of the net total that
    /// the first region can have sent to the second. Without leftover a later pin is to blame too, since
    /// what it makes cannot be made sooner as well.
    pub(super) fn unkept_pins(&self, pins: &Pins, network: &Network) -> Option<NoPlan> {
        let (dust, last) = (network.dust(), network.periods().count() - 1);
        let mut free = [0, 1].map(|k| {
            let firm: f64 = pins.production[k].firm().iter().sum();
            if self.leftover { f64::INFINITY } else { self.to_make(k, 0) - firm }
        });
        if let Some(k) = (0..2).find(|&k| free[k] < -dust) {
            let (excess, product, region) = (amount(-free[k]), self.product_name(k, 0), self.region_name(k));
            let clause = format!(
                "the firm orders leave {excess} of {product} over in {region}, and leftover is not allowed"
            );
            let mut why = NoPlan::of_pins(network, [&pins.production[k]], last, &clause);
            why.cells.push(Path::of("leftover"));
            return Some(why);
        }

        // Before any shipping.
        let mut stocks =
            self.regions.each_ref().map(|region| region.products.each_ref().map(|p| p.opening_stock));
        let (mut least_sent, mut most_sent) = (0.0, 0.0);
        for t in 0..=last {
            for (k, region) in self.regions.iter().enumerate() {
                let lot = pins.production[k].quantities[t].unwrap_or_else(|| std::mem::take(&mut free[k]));
                stocks[k].iter_mut().zip(&region.products).for_each(|(stock, p)| *stock += lot - p.demand[t]);
                if stocks[k][0] < -dust {
                    let what = format!("{} in {}", self.product_name(k, 0), self.region_name(k));
                    let why = NoPlan::short_of_pins(network, [&pins.production[k]], t, &what, -stocks[k][0]);
                    return Some(why.and_later(pins.production[k..=k].iter().filter(|_| !self.leftover), t));
                }
            }
            let [(least_out, most_out), (least_back, most_back)] = [0, 1].map(|k| {
                let most = if self.regions[k].shipping.is_some() { f64::INFINITY } else { 0.0 };
                pins.shipping[k].quantities[t].map_or((0.0, most), |pin| (pin, pin))
            });
            least_sent = f64::max(least_sent + least_out - most_back, -stocks[1][1]);
            most_sent = f64::min(most_sent + most_out - least_back, stocks[0][1]);
            if least_sent > most_sent + dust {
                let (what, short) = (self.product_name(0, 1), least_sent - most_sent);
                let why = NoPlan::short_of_pins(network, pins.rows(), t, &what, short);
                return Some(why.and_later(pins.production.iter().filter(|_| !self.leftover), t));
            }
        }
        None
    }

    /// A product's total demand in a region, less its opening stock.
    fn to_make(&self, region: usize, product: usize) -> f64 {
        let product = &self.regions[region].products[product];
        product.demand.iter().sum::<f64>() - product.opening_stock
    }
}
