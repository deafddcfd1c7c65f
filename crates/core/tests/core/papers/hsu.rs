use lotplan_core::{Method, ModelKind, Status, show_number};
use serde_json::{Value, json};

use crate::support::random::Random;
use crate::support::tables::{step, traced};
use crate::support::{
    assert_agrees_with_mip, assert_declines, assert_true_to_mip, case, paper_with, problem, seeds, solve,
};

pub fn uncapacitated(random: &mut Random) -> Value {
    random.overtime = 0.0;
    let mut goods = random.scenario(ModelKind::Perishable);
    goods["capacity"] = Value::Null;
    goods
}

#[test]
fn gives_data_set_2_without_its_capacity() {
    let (answer, trace) =
        traced(&problem(paper_with("isik-set-2", json!({ "capacity": null }))), Method::Hsu);
    assert_eq!(show_number(answer.cost.unwrap(), 3), "203.421");
    let lots =
        answer.plan.unwrap().production.rows()[0].iter().map(|&lot| show_number(lot, 3)).collect::<Vec<_>>();
    assert_eq!(lots, ["25.526", "21.053", "0", "0", "36.053", "0"]);
    // Period 5 makes 5 + 30 + 1/0.95 at 1, holds 1/0.95 at 1, and serves period 4's 5 late at 5.
    let interval = step(&trace, "P(4, 6)");
    let best = &interval.candidates[interval.winner.unwrap()];
    assert_eq!((best.label.as_str(), best.working.as_str()), ("k = 5", "36.053 + 1.053 + 25"));
}

#[test]
fn does_not_call_the_interval_trap_optimal() {
    let answer = solve(&case("papers", "interval-trap").problem, Method::Hsu);
    assert_eq!((answer.status, answer.bound), (Status::Feasible, None));
    assert_eq!(show_number(answer.cost.unwrap(), 2), "192.63");
    assert!(answer.reason.unwrap().contains("a further period of delay adds less"));
}

#[test]
fn proves_what_worsens_with_age_and_delay() {
    for seed in seeds(300) {
        let mut random = Random::new(seed);
        let mut goods = uncapacitated(&mut random);
        let (mut loss, mut holding, mut step, mut lateness) = (0.0, 0.0, 0.0, 0.0);
        goods["ages"] = (0..random.whole(0, 4) as usize)
            .map(|_| {
                (loss, holding) = (loss + random.whole(0, 2) / 8.0, holding + random.whole(0, 2));
                json!({ "loss": loss, "holding": { "unit": holding } })
            })
            .collect();
        goods["delays"] = (0..random.whole(0, 3) as usize)
            .map(|_| {
                step += random.whole(0, 3);
                lateness += step;
                json!({ "unit": lateness })
            })
            .collect();
        assert_agrees_with_mip(&problem(goods), Method::Hsu);
    }
}

#[test]
fn always_has_a_plan_and_claims_nothing_false() {
    let mut beaten = 0;
    for seed in seeds(400) {
        let (answer, best) = assert_true_to_mip(&problem(uncapacitated(&mut Random::new(seed))), Method::Hsu);
        beaten += usize::from(answer.cost.unwrap() > best.cost.unwrap() * 1.0001);
    }
    // Otherwise these cases could not catch a false claim.
    assert!(beaten > 5, "{beaten}");
}

#[test]
fn declines_each_broken_assumption_by_its_cell() {
    let overtime = json!({ "unit": 1, "breaks": [{ "above": 3, "unit": 2 }] });
    for (changes, cell, words) in [
        (json!({ "capacity": 99 }), "capacity", "no capacity"),
        (json!({ "production": overtime }), "production.breaks[0].unit[0]", "concave"),
        (json!({ "ages": [{ "holding": overtime }] }), "ages[0].holding.breaks[0].unit[0]", "concave"),
        (json!({ "delays": [{}, overtime] }), "delays[1].breaks[0].unit[0]", "concave"),
        (json!({ "demand": vec![1; 400], "production": {}, "ages": vec![json!({}); 399] }), "", "too many"),
    ] {
        assert_declines(paper_with("interval-trap", changes), Method::Hsu, cell, words);
    }
}
