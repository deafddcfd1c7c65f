//! The player, on the real traces of every method.

use lotplan_classroom::{FilledCell, Player, partial_scenario, periods_shown, question_of, scenario_of};
use lotplan_core::trace::{Figure, Trace};
use lotplan_core::{Method, Problem, Scenario};
use serde_json::json;

use crate::support::{is_close, paper, problem, traced, worked_examples};

#[test]
fn every_method_ends_on_the_plan_of_its_answer() {
    for (problem, answer, trace) in worked_examples() {
        let (player, what) =
            (Player::new(trace), format!("{} on {}", answer.method, problem.scenario().as_value()));
        let Some(plan) = &answer.plan else { continue };
        let last = player.plan_at(player.len() - 1).unwrap();
        assert_eq!(last.periods, 0..problem.network().periods().count(), "{what}");
        let [shown, answered] = [&last.plan, plan].map(|plan| problem.network().check(plan).unwrap());
        assert!(
            shown.quantities().iter().zip(answered.quantities()).all(|(a, b)| is_close(*a, *b)),
            "{what}"
        );
    }
}

fn gearboxes() -> Problem {
    Problem::new(&Scenario::from_json(include_str!("../../../../examples/gearboxes.json")).unwrap()).unwrap()
}

#[test]
fn each_steps_picture_is_a_plan_for_its_own_periods() {
    let (answer, trace) = traced(&gearboxes(), Method::Hwang);
    for (whole, answer, trace) in worked_examples().into_iter().chain([(gearboxes(), answer, trace)]) {
        let (player, what) =
            (Player::new(trace), format!("{} on {}", answer.method, whole.scenario().as_value()));
        let steps = (0..player.len()).filter_map(|index| Some((index, player.step(index)?.plan.as_ref()?)));
        for (index, partial) in steps.filter(|_| answer.plan.is_some()) {
            let part = Problem::new(&scenario_of(whole.scenario(), partial)).unwrap();
            let mut broken = part.network().replay(&partial.plan).1;
            // MRP's picture is of one item, whose components are yet to be planned.
            let stage = &player.trace().stages[player.stage_of(index)].title;
            if let Some((_, item)) = stage.split_once(": ").filter(|_| answer.method == "mrp") {
                broken.retain(|violation| violation.reason.contains(item));
            }
            assert_eq!(broken, [], "step {index} of {what}");
            assert!(periods_shown(partial).end <= part.network().periods().count());
        }
    }
}

#[test]
fn hwangs_trace_back_draws_only_stock_that_the_plan_has() {
    let (whole, (answer, trace)) = (gearboxes(), traced(&gearboxes(), Method::Hwang));
    let rows = |problem: &Problem, plan| problem.network().replay(plan).0.by_lane(problem.network());
    let (result, back) = (rows(&whole, answer.plan.as_ref().unwrap()), &trace.stages.last().unwrap().steps);
    assert!(back.len() > 3 && result.concat().contains(&245.0));
    for partial in back.iter().filter_map(|step| step.plan.as_ref()) {
        let drawn = rows(&Problem::new(&scenario_of(whole.scenario(), partial)).unwrap(), &partial.plan);
        for (drawn, result) in drawn.iter().zip(&result) {
            assert_eq!(drawn[partial.periods.clone()], result[partial.periods.clone()]);
        }
    }
}

#[test]
fn a_long_trace_has_about_a_dozen_chapters_that_cover_it_and_each_step_asks_a_question() {
    let mut long = 0;
    for (_, answer, trace) in worked_examples() {
        let (player, mut next) = (Player::new(trace), 0);
        for chapter in player.chapters() {
            assert!(chapter.steps.start == next && chapter.steps.contains(&chapter.key), "{chapter:?}");
            next = chapter.steps.end;
        }
        let (count, is_short) = (player.chapters().len(), player.len() <= 30 && next == 0);
        assert!(is_short || (4..=14).contains(&count) && next == player.len(), "{count} of {}", player.len());
        long += usize::from(next > 0);
        let method = *Method::ALL.iter().find(|method| method.name() == answer.method).unwrap();
        for step in (0..player.len()).filter_map(|index| player.step(index)) {
            assert!(question_of(method, step).is_some(), "{method:?}: {}", step.formula);
        }
    }
    assert!(long >= 5, "{long}");
}

#[test]
fn steps_are_numbered_across_stages() {
    let player = Player::new(traced(&paper("lee"), Method::Lee).1);
    let mut index = 0;
    for (number, stage) in player.trace().stages.iter().enumerate() {
        assert_eq!(player.start_of(number), index);
        for step in &stage.steps {
            assert_eq!((player.step(index), player.stage_of(index)), (Some(step), number));
            index += 1;
        }
    }
    assert_eq!((player.len(), player.step(index), player.start_of(usize::MAX)), (index, None, index));
    assert_eq!(player.plan_at(usize::MAX), player.plan_at(index - 1));
}

#[test]
fn a_table_fills_in_step_by_step() {
    let item = problem(json!({ "model": "single-item", "demand": [10, 20],
        "production": { "fixed": 50 }, "holding": { "unit": 1 } }));
    let player = Player::new(traced(&item, Method::WagnerWhitin).1);
    let cell = |step, at| player.tables_at(step)[0].cells.get(&at).cloned();
    let filled =
        |value, is_circled, is_new| Some(FilledCell { value: Figure::Number(value), is_circled, is_new });
    assert_eq!((cell(0, (0, 0)), cell(0, (0, 1))), (filled(50.0, true, true), None));
    // One lot and 20 units held, against two set-ups.
    assert_eq!((cell(1, (0, 1)), cell(1, (1, 1))), (filled(70.0, true, true), filled(100.0, false, true)));
    assert_eq!(cell(1, (0, 0)), filled(50.0, true, false));
}

#[test]
fn an_empty_trace_has_nothing_to_show() {
    let player = Player::new(Trace::default());
    assert!(player.is_empty() && player.step(0).is_none() && player.plan_at(0).is_none());
    assert_eq!((player.stage_of(0), player.tables_at(0)), (0, Vec::new()));
}

#[test]
fn a_partial_plan_holds_in_its_partial_scenario() {
    let stocked = problem(json!({ "model": "single-item", "demand": [10, 20, 30, 40], "opening_stock": 15,
        "production": { "fixed": 25 }, "holding": { "unit": 1 } }));
    let examples =
        [(stocked, Method::WagnerWhitin), (paper("lee"), Method::Lee), (paper("isik-hsu-2"), Method::Hsu)];
    for (whole, method) in examples {
        let player = Player::new(traced(&whole, method).1);
        for partial in (0..player.len()).filter_map(|index| player.plan_at(index)) {
            let part = Problem::new(&partial_scenario(whole.scenario(), partial.periods.clone())).unwrap();
            assert_eq!(part.network().replay(&partial.plan).1, [], "{method:?} {partial:?}");
        }
    }
}

#[test]
fn earlier_demand_uses_up_opening_stock() {
    let item = problem(json!({ "model": "single-item", "demand": [10, 20, 30], "opening_stock": 15 }));
    let part = partial_scenario(item.scenario(), 1..2);
    assert_eq!(
        (&part.as_value()["demand"], &part.as_value()["opening_stock"]),
        (&json!([0, 20, 0]), &json!(5.0))
    );
}
