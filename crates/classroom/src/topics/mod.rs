//! What there is a lesson and exercises on: each model for one item, and four ideas that cut across them.

use lotplan_core::{Method, ModelKind, Options, Scenario};
use serde_json::{Value, json};

use crate::exercise::{Carrying, Dice, drawn};
use crate::lesson::read_lesson;
use crate::{Lesson, exercise, lesson, taught_models, teaching_method};

const CHEAPEST: &str = "Find the cheapest plan that meets all demand, and its cost.";

const IDEAS: [Idea; 4] = [
    Idea {
        name: "levels",
        title: "Level by level",
        model: ModelKind::SupplyChain,
        lesson: include_str!("levels.json"),
        method: Some(Method::Mrp),
        task: "Plan lot for lot, level by level, as MRP does. Then find the cheapest plan for both items together, and what it saves.",
        draw: levels,
    },
    Idea {
        name: "bottleneck",
        title: "Two items, one machine",
        model: ModelKind::SupplyChain,
        lesson: include_str!("bottleneck.json"),
        method: Some(Method::Mrp),
        task: "Find where lot for lot overloads the machine. Then find the cheapest plan that fits, and its cost.",
        draw: bottleneck,
    },
    Idea {
        name: "discounts",
        title: "Discounts and trucks",
        model: ModelKind::SingleItem,
        lesson: include_str!("discounts.json"),
        method: None,
        task: CHEAPEST,
        draw: discounts,
    },
    Idea {
        name: "nervousness",
        title: "A nervous plan",
        model: ModelKind::SingleItem,
        lesson: include_str!("nervousness.json"),
        method: Some(Method::WagnerWhitin),
        task: "Find the cheapest plan for all but the last period, and then for all of them. Which lots change?",
        draw: nervousness,
    },
];

/// The subject of a lesson and its exercises.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Topic(Subject);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Subject {
    Model(ModelKind),
    /// An index into [`IDEAS`].
    Idea(usize),
}

struct Idea {
    name: &'static str,
    title: &'static str,
    model: ModelKind,
    lesson: &'static str,
    method: Option<Method>,
    task: &'static str,
    draw: fn(&mut Dice, usize) -> Value,
}

impl Topic {
    /// In the order of a menu.
    pub fn all() -> impl Iterator<Item = Self> {
        taught_models().map(Subject::Model).chain((0..IDEAS.len()).map(Subject::Idea)).map(Self)
    }

    /// The topic of that name. For a model that has none of its own, or any other name, the nearest.
    pub fn named(name: &str) -> Self {
        let is_chain = name == ModelKind::SupplyChain.name();
        let nearest = Self(if is_chain { Subject::Idea(0) } else { Subject::Model(ModelKind::SingleItem) });
        Self::all().find(|topic| topic.name() == name).unwrap_or(nearest)
    }

    /// In a link. A model's is the model's own.
    pub fn name(self) -> &'static str {
        self.either(ModelKind::name, |idea| idea.name)
    }

    /// For people.
    pub fn title(self) -> &'static str {
        self.either(ModelKind::title, |idea| idea.title)
    }

    /// Its lesson.
    pub fn lesson(self) -> Option<Lesson> {
        self.either(lesson, |idea| read_lesson(idea.lesson))
    }

    /// The rule by which [`Method::Mrp`] sizes lots in a step of its lesson.
    pub fn lot_rule(self, step: usize) -> Method {
        let json: Value =
            self.either(|_| None, |idea| serde_json::from_str(idea.lesson).ok()).unwrap_or_default();
        Options::default()
            .with_lot_rule(json["steps"][step]["lot_rule"].as_str())
            .unwrap_or_default()
            .lot_rule
    }

    /// As [`exercise`], whose promise about seeds holds here too.
    pub fn exercise(self, periods: usize, seed: u64) -> Scenario {
        self.either(
            |model| exercise(model, periods, seed),
            |idea| drawn(idea.title, idea.model, idea.draw, periods, seed),
        )
    }

    /// What an exercise asks for.
    pub fn task(self) -> &'static str {
        self.either(|_| CHEAPEST, |idea| idea.task)
    }

    /// The one whose working opens a solution, if any takes the exercise.
    pub fn method(self) -> Option<Method> {
        self.either(|model| Some(teaching_method(model)), |idea| idea.method)
    }

    fn either<T>(self, of_model: impl FnOnce(ModelKind) -> T, of_idea: impl FnOnce(&Idea) -> T) -> T {
        match self.0 {
            Subject::Model(model) => of_model(model),
            Subject::Idea(index) => of_idea(&IDEAS[index]),
        }
    }
}

/// Alone, the product is best made every period. The component's set-up is dear enough to change that.
fn levels(dice: &mut Dice, periods: usize) -> Value {
    let (demand, holding) = (dice.row(periods, 4..=6), dice.roll(3..=4));
    let (own, component) = (dice.roll(6..=4 * holding - 1), dice.roll(6 * holding..=8 * holding));
    json!({ "items": [
        { "name": "Stool", "demand": demand, "production": { "fixed": own }, "holding": { "unit": holding },
          "components": [{ "item": "Frame", "quantity": 1 }] },
        { "name": "Frame", "production": { "fixed": component }, "holding": { "unit": holding - 1 } }] })
}

/// The last period is over the capacity, by no more than the two before it have to spare.
fn bottleneck(dice: &mut Dice, periods: usize) -> Value {
    let (mut bread, cake, hours) = (dice.row(periods, 2..=6), dice.row(periods, 1..=3), dice.roll(2..=4));
    let load = |t: usize, bread: &[u32]| bread[t] + hours * cake[t];
    let capacity = (0..periods).map(|t| load(t, &bread)).fold(0, u32::max) + 3;
    bread[periods - 1] += capacity - load(periods - 1, &bread) + dice.roll(2..=6);
    let item = |name: &str, demand: &[u32], holding: u32, hours: u32| json!({ "name": name, "demand": demand, "production": {}, "holding": { "unit": holding }, "uses": [{ "resource": "Oven", "unit": hours }] });
    let items = [item("Bread", &bread, dice.roll(1..=2), 1), item("Cake", &cake, dice.roll(2..=6), hours)];
    json!({ "whole_units": true, "resources": [{ "name": "Oven", "capacity": capacity }], "items": items })
}

/// No period's demand earns the discount, and some two together do.
fn discounts(dice: &mut Dice, periods: usize) -> Value {
    let (demand, price) = (dice.row(periods, 5..=9), dice.roll(6..=9));
    let tier = json!({ "from": dice.roll(10..=demand[0] + demand[1]), "unit": price - dice.roll(1..=2) });
    json!({ "demand": demand, "production": { "fixed": dice.roll(2..=4), "unit": price, "tiers": [tier] }, "holding": { "unit": 1 } })
}

fn nervousness(dice: &mut Dice, periods: usize) -> Value {
    let demand = dice.row(periods, 4..=7);
    json!({ "demand": demand, "production": { "fixed": Carrying::of(&demand, 1).set_up(dice, 0) }, "holding": { "unit": 1 } })
}
