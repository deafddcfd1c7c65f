//! The textbooks' rules.

use lotplan_core::{Method, Status};
use serde_json::{Value, json};

use crate::support::random::Random;
use crate::support::tables::{table, traced};
use crate::support::{assert_declines, case, optimum, problem, seeds, solve};

const RULES: [Method; 7] = [
    Method::LotForLot,
    Method::Eoq,
    Method::PeriodOrderQuantity,
    Method::SilverMeal,
    Method::LeastUnitCost,
    Method::PartPeriod,
    Method::Groff,
];

fn item(demand: Value, set_up: u32, holding: f64) -> Value {
    json!({ "model": "single-item", "demand": demand, "production": { "fixed": set_up }, "holding": { "unit": holding } })
}

fn lots(item: &Value, rule: Method) -> Vec<f64> {
    solve(&problem(item.clone()), rule).plan.unwrap().production.rows()[0].clone()
}

#[test]
fn give_the_published_costs() {
    assert_eq!(solve(&case("textbook", "hopp-spearman").problem, Method::LotForLot).cost, Some(1000.0));
    let (answer, trace) = traced(&case("textbook", "taha-silver-meal").problem, Method::SilverMeal);
    assert_eq!((answer.status, answer.cost), (Status::Feasible, Some(122.0)));
    // The first lot costs 20, then 15, 2 × 7 and 3 × 20 more, over one to four periods.
    let per_period = [
        "1: 20 | 17.5 | [16.33] | 27.25 | - | -",
        "4: - | - | - | [18] | 28.5 | -",
        "5: - | - | - | - | [5] | 15",
        "6: - | - | - | - | - | [50]",
    ];
    assert_eq!(table(&trace, "per period"), per_period);
}

#[test]
fn each_stops_by_its_own_measure() {
    // Covering one to five periods, the first lot is 10, 50, 60, 85 and 150, and holds for 0, 40, 60,
    // 135 and 395. Average demand is 30, so the EOQ is √(2 × 100 × 30 / 1) = 77.5.
    let item = item(json!([10, 40, 10, 25, 65]), 100, 1.0);
    for (rule, first_lot) in [
        (Method::LotForLot, 10.0),
        (Method::Eoq, 85.0),                 // 17.5 under, 7.5 over, 72.5 over.
        (Method::PeriodOrderQuantity, 60.0), // 77.5 / 30 rounds to 3 periods.
        (Method::SilverMeal, 60.0),          // 100, 70, 53.3, 58.75 a period.
        (Method::LeastUnitCost, 60.0),       // 10, 2.8, 2.67, 2.76 a unit.
        (Method::PartPeriod, 85.0),          // 40 under the set-up, 35 over, 295 over.
        (Method::Groff, 60.0),               // 20 ≤ 100 / 2, 5 ≤ 100 / 6, 12.5 > 100 / 12.
    ] {
        assert_eq!(lots(&item, rule)[0], first_lot, "{rule:?}");
    }
}

#[test]
fn cost_per_period_cost_per_unit_and_groff_part_ways() {
    // 100, 55 and 50 a period, but 1, 1 and 1.15 a unit. For Groff, 20 / 2 ≤ 100 / 6.
    let early_peak = item(json!([100, 10, 20]), 100, 1.0);
    assert_eq!(lots(&early_peak, Method::SilverMeal), [130.0, 0.0, 0.0]);
    assert_eq!(lots(&early_peak, Method::LeastUnitCost), [110.0, 0.0, 20.0]);
    // 55 and then 56.7 a period. For Groff, 30 / 2 ≤ 100 / 6.
    let later_peak = item(json!([100, 10, 30]), 100, 1.0);
    assert_eq!(lots(&later_peak, Method::SilverMeal), [110.0, 0.0, 30.0]);
    assert_eq!(lots(&later_peak, Method::Groff), [140.0, 0.0, 0.0]);
}

#[test]
fn a_tie_adds_the_period_whatever_the_rounding() {
    // Holding 30 at 0.1 costs the same as a set-up of 3.
    for rule in [Method::SilverMeal, Method::LeastUnitCost, Method::Groff] {
        assert_eq!(lots(&item(json!([30, 30]), 3, 0.1), rule), [60.0, 0.0], "{rule:?}");
    }
}

#[test]
fn a_lot_starts_only_when_stock_has_run_out_and_none_beats_the_optimum() {
    for seed in seeds(200) {
        let mut random = Random::new(seed);
        random.curved = 0.0;
        let (demand, opening) = (random.demand(), random.quantity(0, 40) * random.whole(0, 1));
        let item = problem(json!({ "model": "single-item", "demand": demand, "opening_stock": opening,
            "production": random.cost(120, 8), "holding": random.holding() }));
        for rule in RULES {
            let answer = solve(&item, rule);
            assert!(answer.cost.unwrap() >= optimum(&item, Method::WagnerWhitin) * (1.0 - 1e-9));
            let mut stock = opening;
            for (lot, wanted) in answer.plan.unwrap().production.rows()[0].iter().zip(&demand) {
                assert_eq!(*lot > 0.0, stock < wanted - 1e-6, "{rule:?}, seed {seed}");
                stock += lot - wanted;
            }
            assert!(stock <= (opening - demand.iter().sum::<f64>()).max(0.0) + 1e-6, "{rule:?}, seed {seed}");
        }
    }
}

#[test]
fn decline_what_they_cannot_weigh() {
    for rule in RULES {
        assert_declines(
            json!({ "model": "single-item", "demand": [1], "capacity": 5 }),
            rule,
            "capacity",
            "no capacity",
        );
    }
    let rented = json!({ "model": "single-item", "demand": [1], "holding": { "fixed": 5 } });
    assert_declines(rented, Method::SilverMeal, "holding.fixed", "no fixed cost");
}
