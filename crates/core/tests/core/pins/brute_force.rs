//! The least cost of a tiny scenario over all whole-number plans. It reads the JSON itself, and
//! shares nothing with the network or the checker.

use std::collections::BTreeMap;

use serde_json::Value;

use super::draw::total;

type Stocks = [i8; 10];
const FORBIDDEN: f64 = f64::INFINITY;

/// Every way to have got this far, as the least cost of each set of stocks.
struct Ways {
    costs: BTreeMap<Stocks, f64>,
    /// No free quantity above this is tried.
    most: i8,
}

impl Ways {
    fn new(openings: &[&Value], most: f64) -> Self {
        let stocks = std::array::from_fn(|slot| openings.get(slot).map_or(0, |stock| total(stock) as i8));
        Self { costs: BTreeMap::from([(stocks, 0.0)]), most: most as i8 }
    }

    /// Tries each of `quantities` from each way. `step` changes the stocks and gives the cost.
    fn branch(&mut self, quantities: impl Iterator<Item = i8>, step: impl Fn(&mut Stocks, i8) -> f64) {
        let before = std::mem::take(&mut self.costs);
        for quantity in quantities {
            for (mut stocks, cost) in before.iter().map(|(stocks, cost)| (*stocks, cost)) {
                let cost = cost + step(&mut stocks, quantity);
                if cost.is_finite() {
                    self.costs.entry(stocks).and_modify(|least| *least = least.min(cost)).or_insert(cost);
                }
            }
        }
    }

    /// A quantity, pinned or free, that leaves the stocks `from` and reaches those `to`.
    fn decide(&mut self, pin: &Value, from: &[usize], to: &[usize], cost: impl Fn(i8) -> f64) {
        let quantities = pin.as_f64().map_or(0..=self.most, |pin| pin as i8..=pin as i8);
        let costs: BTreeMap<i8, f64> =
            quantities.map(|q| (q, cost(q))).filter(|(_, cost)| cost.is_finite()).collect();
        self.branch(costs.keys().copied(), |stocks, quantity| {
            from.iter().for_each(|&slot| stocks[slot] -= quantity);
            to.iter().for_each(|&slot| stocks[slot] += quantity);
            costs[&quantity]
        });
    }

    /// Takes `demand` from a stock, and pays for what is then left or owed.
    fn close(&mut self, slot: usize, demand: &Value, cost: impl Fn(i8) -> f64) {
        self.branch(0..1, |stocks, _| {
            stocks[slot] -= total(demand) as i8;
            cost(stocks[slot])
        });
    }

    fn empty(&mut self, slot: usize) {
        self.branch(0..1, |stocks, _| {
            stocks[slot] = 0;
            0.0
        });
    }
}

fn at(series: &Value, t: usize) -> Option<f64> {
    series.get(t).unwrap_or(series).as_f64()
}

fn unless(is_broken: bool) -> f64 {
    if is_broken { FORBIDDEN } else { 0.0 }
}

fn within(limit: &Value, t: usize, quantity: i8) -> f64 {
    unless(at(limit, t).is_some_and(|limit| f64::from(quantity) > limit))
}

/// With the series read at `t`, before discounting.
fn price(cost: &Value, t: usize, quantity: i8) -> f64 {
    if quantity <= 0 {
        return unless(quantity < 0);
    }
    let read = |series: &Value| at(series, t).unwrap_or(0.0);
    let breaks = cost["breaks"].as_array().into_iter().flatten();
    let unit = |n: i8| breaks.clone().rfind(|step| f64::from(n) > total(&step["above"])).unwrap_or(cost);
    let power = read(&cost["power"]["scale"]) * f64::from(quantity).powf(total(&cost["power"]["exponent"]));
    read(&cost["fixed"]) + (1..=quantity).map(|n| read(&unit(n)["unit"])).sum::<f64>() + power
}

/// The total of the fields with this key, at any depth.
fn total_of(json: &Value, key: &str) -> f64 {
    match json {
        Value::Array(entries) => entries.iter().map(|entry| total_of(entry, key)).sum(),
        Value::Object(fields) => {
            fields.iter().map(|(k, field)| if k == key { total(field) } else { total_of(field, key) }).sum()
        }
        _ => 0.0,
    }
}

/// None if there is no plan.
pub fn least_cost(s: &Value, horizon: usize) -> Option<f64> {
    let keys = ["demand", "opening_stock", "pins", "safety_stock", "min_lot", "lot_multiple"];
    let most = keys.iter().map(|key| total_of(s, key)).sum::<f64>();
    let weight = |t: usize| s["discount"].as_f64().unwrap_or(1.0).powi(t as i32);
    let pay = |cost: &Value, t: usize, quantity: i8| weight(t) * price(cost, t, quantity);
    let lot =
        |t: usize, quantity: i8| pay(&s["production"], t, quantity) + within(&s["capacity"], t, quantity);
    let stock_or_debt = |holding: &Value, late: &Value, t: usize, level: i8| {
        if level < 0 && late.is_object() && t + 1 < horizon {
            pay(late, t, -level)
        } else {
            pay(holding, t, level)
        }
    };
    let (made, shipped, none) = (&s["pins"]["production"], &s["pins"]["shipping"], &Value::Null);
    let mut ways;
    match s["model"].as_str().unwrap() {
        "single-item" => {
            ways = Ways::new(&[&s["opening_stock"]], most);
            let [lead, least, step] =
                ["lead_time", "min_lot", "lot_multiple"].map(|key| total(&s[key]) as i8);
            for t in 0..horizon + lead as usize {
                if let Some(start) = t.checked_sub(lead as usize) {
                    let is_barred = |q: i8| q > 0 && (t >= horizon || q < least || q % step.max(1) != 0);
                    ways.decide(&made[start], &[], &[0], |q| lot(start, q) + unless(is_barred(q)));
                }
                if t < horizon {
                    ways.close(0, &s["demand"][t], |level| {
                        let is_low =
                            at(&s["safety_stock"], t).is_some_and(|floor| f64::from(level.max(0)) < floor);
                        stock_or_debt(&s["holding"], &s["backlog"], t, level)
                            + within(&s["storage_limit"], t, level)
                            + unless(is_low)
                    });
                }
            }
        }
        // The plant, the customer, and what has been made ahead of demand.
        "two-stage" | "shipping" => {
            ways = Ways::new(&[&s["opening_stock"], &s["customer_opening_stock"], &s["opening_stock"]], most);
            for t in 0..horizon {
                ways.decide(&made[t], &[], &[0, 2], |q| lot(t, q));
                ways.decide(&shipped[t], &[0], &[1], |q| {
                    pay(&s["shipping"], t, q) + within(&s["shipping_capacity"], t, q)
                });
                ways.close(0, none, |level| pay(&s["holding"], t, level));
                ways.close(1, &s["demand"][t], |level| {
                    stock_or_debt(&s["customer_holding"], &s["waiting"], t, level)
                });
                ways.close(2, &s["demand"][t], |level| unless(level < 0 && s["made_on_time"] == true));
            }
        }
        // The plant, this period's dispatch, and the retailers.
        "multi-retailer" => {
            let shops = s["retailers"].as_array().unwrap();
            let openings = [&s["opening_stock"], none]
                .into_iter()
                .chain(shops.iter().map(|shop| &shop["opening_stock"]));
            ways = Ways::new(&openings.collect::<Vec<_>>(), most);
            for t in 0..horizon {
                ways.decide(&made[t], &[], &[0], |q| lot(t, q));
                for (row, shop) in shops.iter().enumerate() {
                    ways.decide(&shipped[row][t], &[0], &[1, 2 + row], |q| pay(&shop["shipping"], t, q));
                    ways.close(0, none, |level| unless(level < 0));
                    ways.close(2 + row, &shop["demand"][t], |level| pay(&shop["holding"], t, level));
                }
                ways.close(0, none, |level| pay(&s["holding"], t, level));
                ways.close(1, none, |sent| pay(&s["dispatch"], t, sent));
                ways.empty(1);
            }
        }
        "two-region" => {
            let products = [0, 1, 2, 3].map(|slot| &s["regions"][slot / 2]["products"][slot % 2]);
            ways = Ways::new(&products.map(|product| &product["opening_stock"]), most.min(12.0));
            for t in 0..horizon {
                for (k, region) in s["regions"].as_array().unwrap().iter().enumerate() {
                    ways.decide(&made[k][t], &[], &[2 * k, 2 * k + 1], |q| pay(&region["production"], t, q));
                    let cost =
                        |q| pay(&region["shipping"], t, q) + unless(q > 0 && region["shipping"].is_null());
                    ways.decide(&shipped[k][t], &[2 * k + 1], &[3 - 2 * k], cost);
                }
                for (slot, product) in products.iter().enumerate() {
                    let must_be_empty = t + 1 == horizon && s["leftover"] != true;
                    ways.close(slot, &product["demand"][t], |level| {
                        pay(&product["holding"], t, level) + unless(must_be_empty && level > 0)
                    });
                }
            }
        }
        // The lots of periods −2, −1, 0 and so on, and then what each period's demand has been given.
        _ => {
            ways = Ways::new(&[&s["opening_stock"][1], &s["opening_stock"][0]], most);
            let given = |t: usize| 2 + horizon + t;
            for t in 0..horizon {
                ways.most = most as i8;
                ways.decide(&made[t], &[], &[t + 2], |q| lot(t, q));
                for (late, cost) in (0..t).rev().zip(s["delays"].as_array().unwrap()) {
                    ways.most = total(&s["demand"][late]) as i8;
                    ways.decide(none, &[t + 2], &[given(late)], |q| pay(cost, late, q));
                    ways.close(given(late), none, |sum| within(&s["demand"], late, sum));
                }
                ways.most = total(&s["demand"][t]) as i8;
                for slot in 0..=t + 2 {
                    let (age, read_at) = (&s["ages"][t + 2 - slot], slot.saturating_sub(2));
                    ways.decide(none, &[slot], &[given(t)], |_| 0.0);
                    ways.close(given(t), none, |sum| within(&s["demand"], t, sum));
                    ways.close(slot, none, |level| weight(t) * price(&age["holding"], read_at, level));
                    if at(&age["loss"], read_at) != Some(0.0) {
                        ways.empty(slot);
                    }
                }
            }
            (0..horizon).for_each(|t| ways.close(given(t), &s["demand"][t], |level| unless(level != 0)));
        }
    }
    ways.costs.into_values().reduce(f64::min)
}
