use lotplan_core::{Method, ModelKind, Path, Status};

use super::brute_force::least_cost;
use super::draw::{add_opening_stock, pins_from, tiny};
use crate::support::random::Random;
use crate::support::{assert_agrees_with_mip, assert_close, optimum, problem, seeds, solve};

fn agrees_with_brute_force(model: ModelKind, count: u64) {
    for seed in seeds(count) {
        let mut json = tiny(seed, model);
        let pinned = problem(json.clone());
        let least = least_cost(&json, pinned.network().periods().count());
        let answers = [Method::Auto, Method::Mip].map(|method| solve(&pinned, method));
        for answer in &answers {
            let status = if least.is_some() { Status::Optimal } else { Status::Infeasible };
            assert_eq!(answer.status, status, "{} on {json}", answer.method);
            assert_close(
                answer.cost.unwrap_or(0.0),
                least.unwrap_or(0.0),
                format!("{} on {json}", answer.method),
            );
        }
        // Where only the pins are in the way, one of them is blamed.
        json["pins"].take();
        if least.is_none() && solve(&problem(json), Method::Mip).plan.is_some() {
            let is_pin = |cell: &Path| {
                cell.starts_with(&Path::of("pins")) && pinned.scenario().get(cell).unwrap().is_number()
            };
            assert!(answers[0].cells.iter().any(is_pin), "{}", pinned.scenario().as_value());
        }
    }
}

#[test]
fn a_single_item_agrees_with_brute_force() {
    agrees_with_brute_force(ModelKind::SingleItem, 300);
}

#[test]
fn two_stages_agree_with_brute_force() {
    agrees_with_brute_force(ModelKind::TwoStage, 120);
}

#[test]
fn shipping_agrees_with_brute_force() {
    agrees_with_brute_force(ModelKind::Shipping, 120);
}

#[test]
fn retailers_agree_with_brute_force() {
    agrees_with_brute_force(ModelKind::MultiRetailer, 40);
}

#[test]
fn two_regions_agree_with_brute_force() {
    agrees_with_brute_force(ModelKind::TwoRegion, 30);
}

#[test]
fn perishables_agree_with_brute_force() {
    agrees_with_brute_force(ModelKind::Perishable, 100);
}

#[test]
fn pinning_an_optimal_plan_keeps_its_cost() {
    for &model in ModelKind::ALL {
        for seed in seeds(24) {
            let mut random = Random::new(seed);
            let mut json = random.scenario(model);
            if random.chance(0.5) {
                add_opening_stock(&mut json, &mut random, 50);
            }
            let free = solve(&problem(json.clone()), Method::Auto);
            let Some(plan) = &free.plan else { continue };
            for choice in 0..3 {
                let mut is_pinned = |t: usize| [true, t < 2, random.chance(0.4)][choice];
                json["pins"] = pins_from(plan, &mut |t, quantity| is_pinned(t).then_some(quantity));
                for method in [Method::Auto, Method::Mip] {
                    assert_close(optimum(&problem(json.clone()), method), free.cost.unwrap(), &json);
                }
            }
        }
    }
}

#[test]
fn auto_agrees_with_mip_on_pins_that_cost_something() {
    for &model in ModelKind::ALL {
        for seed in seeds(40) {
            let mut random = Random::new(seed);
            random.curved = if seed % 2 == 0 { 0.0 } else { 0.2 };
            let mut json = random.scenario(model);
            add_opening_stock(&mut json, &mut random, 50);
            let Some(plan) = solve(&problem(json.clone()), Method::Auto).plan else { continue };
            let (first, share) = (random.whole(0, 2) as usize, if random.chance(0.5) { 0.0 } else { 0.1 });
            json["pins"] = pins_from(&plan, &mut |t, quantity| {
                let changed = if random.chance(0.6) { quantity } else { random.quantity(0, 60) };
                (t < first || random.chance(share)).then_some(changed)
            });
            assert_agrees_with_mip(&problem(json), Method::Auto);
        }
    }
}
