//! Seeded chains with components, several makers, lanes both ways, and most rules now and then.

use fastrand::Rng;
use serde_json::{Value, json};

struct Draw {
    random: Rng,
    periods: usize,
    /// The largest demand.
    most: u32,
}

/// Up to `most_items` goods, the first of which may be at up to three sites.
pub(super) fn draw(seed: u64, most_items: usize, periods: usize, most: u32) -> Value {
    let mut draw = Draw { random: Rng::with_seed(seed), periods, most };
    let goods = draw.random.usize(1..=most_items);
    let sites = draw.random.usize(if goods == 1 { 2 } else { 1 }..=(1 + most_items - goods).min(3));
    let mut items = Vec::from_iter((0..goods).map(|kind| draw.item(kind, goods, 0, true)));
    let mut lanes = Vec::new();
    for site in 1..sites {
        let is_made = draw.chance(0.3);
        items.push(draw.item(0, 1, site, is_made));
        for from in (0..sites).filter(|&from| from != site) {
            if from == 0 || draw.chance(0.5) {
                lanes.push(draw.lane(from, site));
            }
        }
    }
    if sites == 1 && items[0]["lost_sales"].is_null() {
        draw.maybe(0.1, &mut items[0]["backlog"], |_| json!({ "unit": 4 }));
    }
    let mut line = json!({ "name": "Line", "capacity": draw.quantity() + 3 * most });
    draw.maybe(0.4, &mut line["overtime"], |_| json!({ "unit": 3 }));
    draw.maybe(0.3, &mut line["cost"], Draw::cost);
    let mut chain =
        json!({ "format": 1, "model": "supply-chain", "items": items, "resources": [line], "lanes": lanes });
    draw.maybe(0.15, &mut chain["discount"], |_| json!(0.9));
    chain
}

impl Draw {
    fn chance(&mut self, chance: f64) -> bool {
        self.random.f64() < chance
    }

    fn maybe(&mut self, chance: f64, field: &mut Value, value: impl FnOnce(&mut Self) -> Value) {
        if self.chance(chance) {
            *field = value(self);
        }
    }

    fn quantity(&mut self) -> u32 {
        self.random.u32(1..=self.most)
    }

    fn series(&mut self, most: u32) -> Value {
        (0..self.periods).map(|_| self.random.u32(0..=most)).collect()
    }

    fn cost(&mut self) -> Value {
        let mut cost = json!({ "fixed": self.series(5 * self.most), "unit": self.series(4) });
        match self.random.usize(..10) {
            0 => cost["batch"] = json!({ "size": self.quantity() + self.most / 4, "each": self.quantity() }),
            1 => cost["breaks"] = json!([{ "above": self.quantity(), "unit": self.random.u32(..8) }]),
            _ => {}
        }
        cost
    }

    fn item(&mut self, kind: usize, goods: usize, site: usize, is_made: bool) -> Value {
        let mut item = json!({ "name": format!("Item {kind}"), "site": format!("Site {site}"), "holding": { "unit": self.series(3) } });
        self.maybe(if kind == 0 { 1.0 } else { 0.3 }, &mut item["demand"], |draw| draw.series(draw.most));
        self.maybe(0.25, &mut item["opening_stock"], |draw| json!(2 * draw.quantity()));
        self.maybe(0.1, &mut item["receipts"], |draw| draw.series(draw.most));
        self.maybe(0.15, &mut item["safety_stock"], |draw| draw.series(draw.most / 2));
        self.maybe(0.1, &mut item["storage_limit"], |draw| json!(draw.most + draw.quantity()));
        if !item["demand"].is_null() {
            self.maybe(0.1, &mut item["lost_sales"], |_| json!({ "unit": 15 }));
        }
        if is_made {
            item["production"] = self.cost();
            self.maybe(
                0.1,
                &mut item["production"],
                |draw| json!({ "fixed": 9, "unit": 4, "tiers": [{ "from": draw.quantity(), "unit": 2 }] }),
            );
            let inputs =
                Vec::from_iter((kind + 1..goods).filter(|&input| input == kind + 1 || self.chance(0.4)));
            let component = |input| json!({ "item": format!("Item {input}"), "quantity": *self.random.choice(&[0.5, 1.0, 1.0, 2.0]).unwrap() });
            item["components"] = inputs.into_iter().map(component).collect();
            self.maybe(
                0.5,
                &mut item["uses"],
                |draw| json!([{ "resource": "Line", "unit": 1, "setup": draw.quantity() / 2 }]),
            );
            self.maybe(0.15, &mut item["capacity"], |draw| json!(draw.most + draw.quantity()));
            self.maybe(0.15, &mut item["min_lot"], |draw| json!(draw.quantity()));
            self.maybe(0.1, &mut item["lot_multiple"], |draw| json!(draw.quantity()));
            if self.chance(0.15) {
                (item["lead_time"], item["opening_stock"]) = (json!(1), json!(2 * self.most));
            }
        }
        item
    }

    fn lane(&mut self, from: usize, to: usize) -> Value {
        let mut lane =
            json!({ "from": format!("Site {from}"), "to": format!("Site {to}"), "shipping": self.cost() });
        self.maybe(0.2, &mut lane["capacity"], |draw| json!(draw.most + draw.quantity()));
        self.maybe(0.1, &mut lane["lead_time"], |_| json!(1));
        lane
    }
}
