use std::collections::BTreeMap;

use lotplan_core::{Carry, Lots, Method, ModelKind, Path, Plan, Scenario, Status};
use lotplan_workspace::{
    Line, Locale, Outcome, Roll, RollError, Table, Workspace, as_it_was, awaiting_forecast,
};
use serde_json::{Value, json};

use crate::support::*;

fn rolled(scenario: &Scenario, periods: usize) -> Scenario {
    let mut next = scenario.clone();
    Roll::following(&outcome(scenario), periods).unwrap().apply(&mut next);
    next
}

/// The first periods of one plan, and then all of another.
fn joined(first: &Plan, periods: usize, rest: &Plan) -> Plan {
    let join = |first: &Lots, rest: &Lots| {
        let mut rows =
            first.rows().iter().zip(rest.rows()).map(|(first, rest)| [&first[..periods], rest].concat());
        if matches!(first, Lots::Row(_)) {
            Lots::Row(rows.next().unwrap())
        } else {
            Lots::Rows(rows.collect())
        }
    };
    let mut whole = first.clone();
    whole.production = join(&first.production, &rest.production);
    whole.shipping = first.shipping.as_ref().map(|lots| join(lots, rest.shipping.as_ref().unwrap()));
    whole.lost = first.lost.as_ref().map(|lots| join(lots, rest.lost.as_ref().unwrap()));
    if let Some((serves, later)) = whole.serves.as_mut().zip(rest.serves.as_ref()) {
        serves.retain(|(_, due, _)| *due < periods);
        serves.extend(
            later.iter().map(|(made, due, quantity)| (made + periods as i64, due + periods, *quantity)),
        );
    }
    whole
}

/// Where the rest of an optimal plan need not be optimal.
fn is_excepted(plan: &Outcome, roll: &Roll) -> bool {
    let scenario = plan.problem.scenario();
    let has_list = |value: &Value| value.to_string().contains('[');
    let ages_vary = scenario.as_value()["ages"].as_array().is_some_and(|ages| ages.iter().any(has_list));
    let can_lose = |row: &Path| scenario.get(&row.split_last().unwrap().0.key("lost_sales")).is_some();
    let mut debts = roll.carried.iter().filter(|line| line.kind == Carry::Owed && line.quantity > 0.0);
    scenario.as_value()["discount"] == 0
        || ages_vary
        || debts.any(|line| plan.problem.kind() == ModelKind::Perishable || can_lose(&line.input))
}

#[test]
fn the_first_periods_and_the_rolled_optimum_replay_at_the_recorded_optimum() {
    let (mut random, mut tried, mut carried) =
        (fastrand::Rng::with_seed(15), BTreeMap::new(), BTreeMap::new());
    for (scenario, optimum) in ["awkward", "firm", "priced", "chain"].into_iter().flat_map(recorded) {
        let horizon = scenario.periods().count();
        if horizon < 2 || random.bool() {
            continue;
        }
        let (plan, mut next) = (outcome(&scenario), scenario.clone());
        let roll = Roll::following(&plan, random.usize(1..horizon)).unwrap();
        roll.apply(&mut next);
        assert_eq!(next.periods().count(), horizon - roll.periods);
        if is_excepted(&plan, &roll) {
            next.check().unwrap();
            continue;
        }
        let (first, rest, name) =
            (plan.answer.plan.as_ref().unwrap(), outcome(&next), &scenario.as_value()["name"]);
        let whole = joined(first, roll.periods, rest.answer.plan.as_ref().unwrap());
        let cost = plan.network().check(&whole).unwrap_or_else(|fault| panic!("{name}: {fault:?}")).cost();
        assert!(
            (cost - optimum).abs() <= 1e-5 * optimum.max(1.0),
            "{name} by {}: {cost}, not {optimum}",
            roll.periods
        );
        assert!(rest.network().check(&roll.rest_of(first, horizon - roll.periods)).is_ok(), "{name}");
        *tried.entry(plan.problem.kind().name()).or_insert(0) += 1;
        roll.carried
            .iter()
            .filter(|line| line.quantity > 0.0)
            .for_each(|line| *carried.entry(line.kind).or_insert(0) += 1);
    }
    assert!(tried.len() == 7 && tried.values().all(|count| *count >= 10), "{tried:?}");
    assert!(carried.len() == 4 && carried.values().all(|count| *count >= 3), "{carried:?}");
}

#[test]
fn closing_stock_opens_the_next_week_and_the_rest_keeps_its_dates() {
    // One lot of 60 lasts until the firm order, and a second would cost 100 to save 50.
    let expected = json!({ "periods": ["28.12.2026", "04.01.2027", "11.01.2027"], "demand": [20, 30, 40], "opening_stock": 50,
        "capacity": [90, 0, 90], "pins/production": [null, null, 45] });
    assert_has(&rolled(&winter(), 1), expected);
}

#[test]
fn lots_by_products_and_shipments_under_way_become_receipts() {
    let chain = scenario(
        json!({ "model": "supply-chain", "calendar": { "start": "2028-02-28", "step": "day" },
        "items": [
            { "name": "Oil", "site": "Mill", "production": {}, "lead_time": 2, "opening_stock": 4, "receipts": 1, "by_products": [{ "item": "Cake", "quantity": 2 }] },
            { "name": "Cake", "site": "Mill" },
            { "name": "Oil", "site": "Shop", "demand": [0, 4, 0] }],
        "lanes": [{ "from": "Mill", "to": "Shop", "lead_time": 1 }],
        "pins": { "production": [[5, null, null], null, null], "shipping": [[4, null, null]] } }),
    );
    let expected = json!({ "calendar/start": "2028-02-29", "items/0/opening_stock": 1, "items/0/receipts": [1, 6], "items/1/receipts": [0, 10],
        "items/2/receipts": [4, 0], "pins": null });
    assert_has(&rolled(&chain, 1), expected);
}

#[test]
fn what_is_owed_joins_the_first_demand_and_what_came_early_is_taken_off() {
    let late = scenario(
        json!({ "model": "single-item", "demand": [5, 7], "capacity": [2, 99], "backlog": { "unit": 1 } }),
    );
    assert_has(&rolled(&late, 1), json!({ "demand": [10], "periods": ["2"] }));
    let early = scenario(
        json!({ "model": "shipping", "demand": [5, 3, 4, 6], "pins": { "production": [12, null, null, null], "shipping": [10, null, null, null] } }),
    );
    assert_has(&rolled(&early, 1), json!({ "demand": [0, 2, 6], "opening_stock": 2 }));
}

#[test]
fn perishable_stock_keeps_its_ages() {
    let ages = vec![json!({ "loss": 0.5 }); 3];
    let milk = scenario(
        json!({ "model": "perishable", "demand": [0, 0, 1], "ages": ages, "opening_stock": [8], "pins": { "production": [0, 6, null] } }),
    );
    assert_has(&rolled(&milk, 2), json!({ "opening_stock": [3, 0, 2] }));
}

#[test]
fn a_count_corrects_the_roll_and_new_periods_await_their_forecast() {
    let (mut next, mut roll) = (winter(), Roll::following(&outcome(&winter()), 2).unwrap());
    (roll.carried[0].quantity, roll.keeps_length) = (33.0, true);
    roll.apply(&mut next);
    let expected = json!({ "periods": ["04.01.2027", "11.01.2027", "18.01.2027", "25.01.2027"], "demand": [30, 40, 0, 0], "capacity": [0, 90, 90, 90], "opening_stock": 33 });
    assert_has(&next, expected);
    assert_eq!(awaiting_forecast(&next), [2, 3]);
    next.set(&Path::of("demand").index(2), 5.into());
    assert_eq!(awaiting_forecast(&rolled(&next, 1)), [2]);
    assert_eq!(Roll::following(&outcome(&winter()), 4), Err(RollError::TooMany(4, 4)));
}

#[test]
fn the_plan_as_it_was_is_the_baseline_and_one_undo_takes_the_roll_back() {
    let mut workspace = Workspace::new(small(), 1);
    workspace.open(winter(), Method::Auto);
    workspace.supersede(as_it_was(&winter(), Some(&outcome(&winter()))), rolled(&winter(), 1));
    assert_eq!(
        [workspace.baseline().name(), workspace.active().name()],
        ["Winter, as of 21.12.2026", "Winter"]
    );
    assert_has(&workspace.baseline().scenario, json!({ "pins/production": [60, 0, 0, 45] }));
    workspace.undo();
    assert_eq!(Vec::from_iter(workspace.tabs().iter().map(|tab| (*tab.scenario).clone())), [winter()]);
}

#[test]
fn a_kept_plan_is_found_again_at_its_recorded_cost() {
    for (scenario, optimum) in ["firm", "priced", "chain"].into_iter().flat_map(recorded).step_by(4) {
        let again = outcome(&as_it_was(&scenario, Some(&outcome(&scenario))));
        assert_eq!(again.answer.status, Status::Optimal, "{}", scenario.as_value()["name"]);
        assert!(
            (again.flow.cost() - optimum).abs() <= 1e-5 * optimum.max(1.0),
            "{}",
            scenario.as_value()["name"]
        );
    }
}

#[test]
fn with_a_lead_time_a_row_shows_when_lots_arrive() {
    let slow = scenario(json!({ "model": "single-item", "demand": [0, 0, 7], "lead_time": 2 }));
    let table = Table::new(slow.clone().into(), Some(outcome(&slow).into()), Locale::default());
    let row =
        |name: &str| table.quantities(table.lines.iter().find(|line: &&Line| line.label() == name).unwrap());
    assert_eq!([row("Make"), row("Arrives")], [[7.0, 0.0, 0.0], [0.0, 0.0, 7.0]]);
}
