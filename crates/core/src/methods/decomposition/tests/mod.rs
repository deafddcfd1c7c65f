//! Each Lagrangian bound alone, against optima found otherwise. A false one could go unseen elsewhere.

mod chains;

use serde_json::Value;

use super::{Decomposition, Plant};
use crate::methods::{Notes, Search, Status, mip};
use crate::models::Problem;
use crate::network::Network;
use crate::quantities::tolerance::WHOLE;
use crate::scenario::Scenario;

/// For the echelons, the commodities, and the echelons from wild prices: each bound as a share of its optimum.
#[derive(Default)]
struct Shares([Vec<f64>; 3]);

impl Shares {
    fn hold_against(&mut self, optimum: f64, network: &Network, scenario: &Value) {
        let Some(plant) = Plant::new(network) else { return };
        let mut random = fastrand::Rng::with_seed(optimum.to_bits());
        let count = super::prices::Market::new(&plant).ranges.len();
        let wild =
            Notes { prices: (0..count).map(|_| 40.0 * random.f64() - 20.0).collect(), groups: Vec::new() };
        for (kind, shares) in self.0.iter_mut().enumerate() {
            let mut ignore = |_: &_| {};
            let mut search = Search::new(network, "", f64::INFINITY, &mut ignore);
            if kind == 2 {
                search.consult(&wild);
            }
            let mut decomposition = Decomposition::new(&plant, &search);
            let turn = if kind == 1 { Decomposition::move_shares } else { Decomposition::move_prices };
            (0..30).take_while(|_| turn(&mut decomposition, &mut search)).for_each(drop);
            let Some(bound) = search.bound() else { continue };
            assert!(
                bound <= optimum * (1.0 + WHOLE) + WHOLE,
                "bound {kind} is {bound}, over {optimum}: {scenario}"
            );
            shares.extend((optimum > 0.0).then_some(bound / optimum));
        }
    }

    /// A bound that is 0 or never applies would be true as well.
    fn assert_many_are_close(self, least_counts: [usize; 3]) {
        for (mut shares, least) in self.0.into_iter().zip(least_counts) {
            shares.sort_by(f64::total_cmp);
            let middle = shares[shares.len() / 2];
            assert!(shares.len() > least && middle > 0.9, "{} bounds, the middle one {middle}", shares.len());
        }
    }
}

fn network_of(scenario: &Value) -> Network {
    Problem::new(&Scenario::from_value(scenario.clone()).unwrap()).unwrap().network().assuming(8.0).0
}

#[test]
fn no_bound_is_above_an_optimum_that_another_solver_recorded() {
    let files = ["awkward", "firm", "priced", "chain"]
        .map(|name| format!("{}/../../tests/cases/{name}.jsonl", env!("CARGO_MANIFEST_DIR")));
    let (text, mut shares) =
        (files.map(|file| std::fs::read_to_string(file).unwrap()).concat(), Shares::default());
    for case in text.lines().map(|line| serde_json::from_str::<Value>(line).unwrap()) {
        if let Some(optimum) = case["expect"]["cost"].as_f64() {
            shares.hold_against(optimum, &network_of(&case["scenario"]), &case["scenario"]);
        }
    }
    shares.assert_many_are_close([700, 150, 700]);
}

#[test]
fn no_bound_is_above_the_optimum_of_mip() {
    let mut shares = Shares::default();
    for seed in 0..500 {
        let scenario = chains::draw(seed, 4, 4, 20);
        let (network, mut ignore) = (network_of(&scenario), |_: &_| {});
        let mut search = Search::new(&network, "", f64::INFINITY, &mut ignore);
        mip::run(&network, &mut search);
        let answer = search.finish();
        if let Some(optimum) = answer.cost.filter(|_| answer.status == Status::Optimal) {
            shares.hold_against(optimum, &network, &scenario);
        }
    }
    shares.assert_many_are_close([200, 150, 200]);
}

#[test]
fn no_bound_is_above_the_best_of_all_plans_in_small_whole_numbers() {
    const CHOICES: usize = 5;
    let mut shares = Shares::default();
    for seed in 0..400 {
        let scenario = chains::draw(seed, 2, 2, 2);
        let network = network_of(&scenario);
        let is_decided = |arc: &usize| network.lanes()[network.arcs()[*arc].lane].row.is_some();
        let decided = Vec::from_iter((0..network.arcs().len()).filter(is_decided));
        let price = |code: usize| {
            let mut flows = vec![0.0; network.arcs().len()];
            (0..)
                .zip(&decided)
                .for_each(|(digit, &arc)| flows[arc] = (code / CHOICES.pow(digit) % CHOICES) as f64);
            network.check(&network.plan_of(&flows)).ok().map(|flow| flow.cost())
        };
        let codes = (decided.len() <= 6).then(|| 0..CHOICES.pow(decided.len() as u32));
        if let Some(least) = codes.into_iter().flatten().filter_map(price).reduce(f64::min) {
            shares.hold_against(least, &network, &scenario);
        }
    }
    shares.assert_many_are_close([150, 100, 150]);
}
