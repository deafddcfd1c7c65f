//! The terms in which a lesson gives the source of a number, and their values for one step.
//!
//! A source is a sum of products, with a space around each of `+ - * /`, or two such sums compared by
//! `<`, `=` or `>`. A term is a number or a path with dots, whose steps are fields, labels of periods
//! or positions from 1. A list stands for its total, and `#list` for how many entries are not zero.
//! A path starts with a field of the scenario, or with:
//!
//! | Name | Value |
//! | --- | --- |
//! | `plans` | 1 if the step's method finds a plan, and 0 if it proves that there is none |
//! | `cost`, `made`, `shipped`, `horizons` | From that answer, or from its `attempt` |
//! | `stock`, `dispatched`, `load` | Its totals by period |
//! | `served` | Its deliveries, by the period made and then the period demanded |
//! | `points` | How many periods end with some stock at zero |
//! | `best`, `by.METHOD` | The proven optimum, and what another method pays |
//! | `before` | All of this for the step before |

use lotplan_classroom::LessonStep;
use lotplan_core::{Method, Options, Problem, Role, Status};
use serde_json::{Value, json};

use crate::support::{is_close, solve};

pub struct Facts(Value);

impl Facts {
    pub fn of(step: &LessonStep, lot_rule: Method, before: Option<&Self>) -> Self {
        let problem = Problem::new(&step.scenario).unwrap();
        let options = Options::new(step.method).with_lot_rule(Some(lot_rule.name())).unwrap();
        let (network, answer) = (problem.network(), lotplan_core::solve(&problem, &options).unwrap());
        let mut facts = step.scenario.as_value().clone();
        facts["before"] = before.map_or(Value::Null, |before| before.0.clone());
        facts["plans"] = u8::from(answer.status != Status::Infeasible).into();
        let Some(plan) = answer.plan.as_ref().or(answer.attempt.as_ref()) else { return Self(facts) };

        let (horizon, rows) = (network.periods().count(), network.replay(plan).0.by_lane(network));
        let lanes = |role| rows.iter().zip(network.lanes()).filter(move |(_, lane)| lane.role == role);
        let total =
            |role| (0..horizon).map(|t| lanes(role).map(|(row, _)| row[t]).sum()).collect::<Vec<f64>>();
        let mut served = vec![vec![0.0; horizon]; horizon];
        for &(made, demanded, quantity) in plan.serves.iter().flatten() {
            served[made as usize][demanded] += quantity;
        }
        let points = (0..horizon).filter(|&t| lanes(Role::Hold).any(|(row, _)| row[t] == 0.0)).count();
        let optimum = solve(&problem, Method::Mip);
        assert_eq!(optimum.status, Status::Optimal);
        let found = json!({ "cost": answer.cost, "made": plan.production, "shipped": plan.shipping,
            "horizons": answer.horizons, "stock": total(Role::Hold), "dispatched": total(Role::Ship),
            "load": total(Role::Work), "served": served, "points": points, "best": optimum.cost });
        facts.as_object_mut().unwrap().extend(found.as_object().unwrap().clone());
        for &method in Method::ALL.iter().filter(|method| method.accepts(&problem).is_ok()) {
            facts["by"][method.name()] = solve(&problem, method).cost.into();
        }
        Self(facts)
    }

    pub fn holds(&self, comparison: &str) -> bool {
        let sides =
            |sign| comparison.split_once(sign).map(|(left, right)| (self.value(left), self.value(right)));
        match (sides(" < "), sides(" = "), sides(" > ")) {
            (Some((less, more)), ..) | (.., Some((more, less))) => less < more && !is_close(less, more),
            (_, Some((left, right)), _) => is_close(left, right),
            _ => panic!("{comparison} compares nothing"),
        }
    }

    pub fn value(&self, sum: &str) -> f64 {
        let words: Vec<&str> = ["+"].into_iter().chain(sum.split(' ')).collect();
        let mut products: Vec<f64> = Vec::new();
        for pair in words.chunks(2) {
            let term = self.term(pair[1]);
            match pair[0] {
                "+" => products.push(term),
                "-" => products.push(-term),
                "*" => *products.last_mut().unwrap() *= term,
                "/" => *products.last_mut().unwrap() /= term,
                other => panic!("{other} is no operator in {sum}"),
            }
        }
        products.iter().sum()
    }

    fn term(&self, term: &str) -> f64 {
        match term.strip_prefix('#') {
            Some(list) => {
                let entries = self.at(list).as_array().unwrap().iter();
                entries.filter(|entry| entry.as_f64() != Some(0.0)).count() as f64
            }
            None => term.parse().unwrap_or_else(|_| total(self.at(term))),
        }
    }

    fn at(&self, path: &str) -> &Value {
        let periods = self.0["periods"].as_array().unwrap();
        path.split('.').fold(&self.0, |value, step| {
            let position = step.parse::<usize>().ok().map(|position| position - 1);
            let index = position.or_else(|| periods.iter().position(|label| label == step));
            index.map_or(value.get(step), |index| value.get(index)).unwrap_or_else(|| panic!("no {path}"))
        })
    }
}

fn total(value: &Value) -> f64 {
    value.as_array().map_or_else(|| value.as_f64().unwrap(), |entries| entries.iter().map(total).sum())
}
