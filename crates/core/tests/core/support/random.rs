//! Seeded scenarios that are small and awkward: zero demand, ties, one period, tight capacity.

use lotplan_core::ModelKind;
use serde_json::{Value, json};

/// The size of the quantities.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Numbers {
    Whole,
    Decimal,
    /// In the hundred thousands, with no common divisor.
    Large,
}

pub struct Random {
    rng: fastrand::Rng,
    pub horizon: usize,
    pub numbers: Numbers,
    /// The chance that a cost has breaks or a power.
    pub curved: f64,
    /// The chance that a cost's breaks rise, as overtime does.
    pub overtime: f64,
}

impl Random {
    pub fn new(seed: u64) -> Self {
        let mut rng = fastrand::Rng::with_seed(seed);
        let numbers = [Numbers::Whole, Numbers::Whole, Numbers::Decimal, Numbers::Large][rng.usize(..4)];
        Self { horizon: rng.usize(1..=7), numbers, curved: 0.2, overtime: 0.3, rng }
    }

    pub fn chance(&mut self, probability: f64) -> bool {
        self.rng.f64() < probability
    }

    pub fn whole(&mut self, low: u32, high: u32) -> f64 {
        self.rng.u32(low..=high).into()
    }

    /// A quantity from `low` to `high`, before it is given decimals or enlarged.
    pub fn quantity(&mut self, low: u32, high: u32) -> f64 {
        match self.numbers {
            Numbers::Whole => self.whole(low, high),
            Numbers::Decimal => self.whole(low * 100, high * 100) / 100.0,
            Numbers::Large => self.whole(low * 9_371, high * 9_371),
        }
    }

    pub fn demand(&mut self) -> Vec<f64> {
        (0..self.horizon).map(|_| if self.chance(0.25) { 0.0 } else { self.quantity(1, 30) }).collect()
    }

    /// One draw for all periods, or one for each.
    pub fn series(&mut self, draw: impl Fn(&mut Self) -> f64) -> Value {
        if self.chance(0.5) { draw(self).into() } else { (0..self.horizon).map(|_| draw(self)).collect() }
    }

    pub fn limit(&mut self) -> Value {
        self.series(|random| random.quantity(14, 55))
    }

    /// A cost with a fixed part of up to `fixed`, and a unit part of up to about `unit`.
    pub fn cost(&mut self, fixed: u32, unit: u32) -> Value {
        let size: f64 = if self.numbers == Numbers::Large { 9_371.0 } else { 1.0 };
        let mut cost = json!({ "unit": self.series(|random| random.whole(0, unit)) });
        if fixed > 0 && self.chance(0.85) {
            cost["fixed"] = self.series(|random| random.whole(0, fixed) * size);
        }
        if self.chance(self.curved / 2.0) {
            let scale = self.series(|random| random.whole(1, 12) * size.sqrt().round());
            cost["power"] = json!({ "scale": scale, "exponent": self.whole(5, 9) / 10.0 });
        } else if self.chance(self.curved / 2.0) {
            let beyond = if self.chance(self.overtime) { unit + 6 } else { 1 };
            cost["unit"] = (unit + 2).into();
            cost["breaks"] = json!([{ "above": self.quantity(5, 20), "unit": unit }, { "above": self.quantity(22, 45), "unit": beyond }]);
        }
        cost
    }

    pub fn holding(&mut self) -> Value {
        let fixed = if self.chance(self.curved / 2.0) { 8 } else { 0 };
        self.cost(fixed, 4)
    }

    /// A scenario that may use any of its model's rules, and may have no plan.
    pub fn scenario(&mut self, model: ModelKind) -> Value {
        let mut scenario = match model {
            ModelKind::SingleItem => self.single_item(),
            ModelKind::TwoStage => json!({
                "demand": self.demand(), "production": self.cost(120, 8), "shipping": self.cost(60, 5),
                "holding": self.holding(), "customer_holding": self.holding(), "capacity": self.maybe(0.85, Self::limit),
            }),
            ModelKind::Shipping => json!({
                "demand": self.demand(), "production": self.cost(120, 8), "shipping": self.cost(60, 5),
                "holding": self.holding(), "waiting": self.maybe(0.6, Self::holding), "made_on_time": self.chance(0.5),
                "capacity": self.maybe(0.9, Self::limit), "shipping_capacity": self.maybe(0.9, Self::limit),
            }),
            ModelKind::MultiRetailer => self.multi_retailer(),
            ModelKind::TwoRegion => self.two_region(),
            ModelKind::Perishable => self.perishable(),
            ModelKind::SupplyChain => self.supply_chain(),
            other => panic!("nothing draws a scenario of {other:?}"),
        };
        scenario["model"] = model.name().into();
        scenario["discount"] = self.maybe(0.15, |_| 0.9);
        scenario
    }

    /// The drawn value, or else `null`, which a scenario takes as absent.
    fn maybe<T: Into<Value>>(&mut self, probability: f64, draw: impl Fn(&mut Self) -> T) -> Value {
        if self.chance(probability) { draw(self).into() } else { Value::Null }
    }

    fn single_item(&mut self) -> Value {
        json!({
            "demand": self.demand(), "production": self.cost(120, 8), "holding": self.holding(),
            "backlog": self.maybe(0.35, Self::holding),
            "capacity": self.maybe(0.5, Self::limit),
            "safety_stock": self.maybe(0.2, |random| random.series(|random| random.quantity(0, 4))),
            "storage_limit": self.maybe(0.2, Self::limit),
            "opening_stock": self.maybe(0.3, |random| random.quantity(1, 50)),
            "min_lot": self.maybe(0.25, |random| random.quantity(5, 25)),
            "lot_multiple": self.maybe(0.25, |random| random.quantity(3, 10)),
            "lead_time": self.maybe(0.15, |random| random.whole(1, 2)),
        })
    }

    /// A product made of a part on one line, and sold at a shop.
    fn supply_chain(&mut self) -> Value {
        self.horizon = self.horizon.min(4);
        let mut made = |name: &str| {
            json!({
                "name": name, "site": "Plant", "production": self.cost(120, 8), "holding": self.holding(),
                "uses": [{ "resource": "Line", "unit": 0.5, "setup": self.quantity(0, 6) }],
                "min_lot": self.maybe(0.2, |random| random.quantity(5, 25)),
            })
        };
        let (part, mut product) = (made("Part"), made("Product"));
        product["components"] = json!([{ "item": "Part", "quantity": self.whole(1, 2) }]);
        json!({
            "resources": [{ "name": "Line", "capacity": self.limit(), "overtime": self.maybe(0.5, Self::holding) }],
            "items": [part, product, { "name": "Product", "site": "Shop", "demand": self.demand(), "holding": self.holding() }],
            "lanes": [{ "from": "Plant", "to": "Shop", "shipping": self.cost(60, 5) }],
        })
    }

    fn multi_retailer(&mut self) -> Value {
        let retailers: Value = (0..self.rng.usize(1..=3))
            .map(|_| json!({ "demand": self.demand(), "shipping": self.cost(25, 4), "holding": self.holding() }))
            .collect();
        json!({
            "production": self.cost(200, 8), "holding": self.holding(), "dispatch": self.cost(70, 1),
            "capacity": self.maybe(0.25, |random| random.quantity(40, 110)), "retailers": retailers,
        })
    }

    fn two_region(&mut self) -> Value {
        let mut demand = [[self.demand(), self.demand()], [self.demand(), self.demand()]];
        let leftover = self.chance(0.35);
        if !leftover {
            let total = |product: usize| demand.iter().flat_map(|region| &region[product]).sum::<f64>();
            let gap = total(0) - total(1);
            demand[self.rng.usize(..2)][usize::from(gap > 0.0)][self.horizon - 1] += gap.abs();
        }
        let regions = demand.map(|rows| {
            let products = rows.map(|row| json!({ "demand": row, "holding": self.holding() }));
            let shipping = self.maybe(0.9, |random| random.cost(40, 4));
            json!({ "production": self.cost(120, 8), "shipping": shipping, "products": products })
        });
        json!({ "leftover": leftover, "regions": regions })
    }

    fn perishable(&mut self) -> Value {
        let loss = |random: &mut Self| [0.0, 0.05, 0.2, 0.5][random.rng.usize(..4)];
        let ages: Value = (0..self.rng.usize(..4))
            .map(|_| json!({ "loss": self.series(loss), "holding": self.holding() }))
            .collect();
        let delays: Value = (0..self.rng.usize(..4)).map(|_| self.cost(0, 13)).collect();
        json!({
            "demand": self.demand(), "production": self.cost(90, 9), "capacity": self.maybe(0.6, Self::limit),
            "ages": ages, "delays": delays,
        })
    }
}
