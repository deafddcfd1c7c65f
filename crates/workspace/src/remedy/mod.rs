//! Small changes that give a scenario without a plan one.
//!
//! Nothing here reasons about a model. Each remedy is tried on a solver, and offered only if it works.

mod limit;

use lotplan_core::{Layout, Path, RowKind, Scenario, Step, Unit};
use serde_json::Value;

use self::limit::Limit;
use crate::{Locale, Pin, pins_of, remove_pins, set_pin};

/// The inputs that allow something by being there, each with the words for adding it.
const PERMISSIONS: [(&str, &str); 5] = [
    ("backlog", "Allow lateness"),
    ("waiting", "Allow lateness"),
    ("delays", "Allow lateness"),
    ("ages", "Let goods keep for longer"),
    ("shipping", "Allow shipping"),
];
const LIMITS: [&str; 3] = ["capacity", "shipping_capacity", "storage_limit"];
const RULES: [&str; 4] = ["min_lot", "lot_multiple", "safety_stock", "lead_time"];
/// Ages and delays are added, and pins freed, one by one up to this many.
const MOST_TRIES: usize = 12;

/// A change, and the scenario that it makes.
#[derive(Clone, Debug, PartialEq)]
pub struct Remedy {
    /// What to put on its button.
    pub label: String,
    /// The scenario after it, which has a plan.
    pub scenario: Scenario,
}

/// Passes each remedy to `found`. `has_plan` is given scenarios without costs, so any plan settles them.
pub async fn find_remedies(
    scenario: &Scenario,
    locale: Locale,
    has_plan: impl AsyncFn(Scenario) -> bool,
    mut found: impl FnMut(Remedy),
) {
    let works = async |scenario: &Scenario| has_plan(without_costs(scenario)).await;
    let layout = scenario.layout();
    for row in layout.rows.iter().filter(|row| is_one_of(&row.path, &LIMITS)) {
        let limit = Limit { scenario, row, layout: &layout, locale };
        limit.raised(&works).await.into_iter().for_each(&mut found);
    }
    for attempts in other_changes(scenario, &layout) {
        for remedy in attempts {
            if works(&remedy.scenario).await {
                found(remedy);
                break;
            }
        }
    }
}

/// Each entry is a series of ever larger changes of one kind.
fn other_changes(scenario: &Scenario, layout: &Layout) -> Vec<Vec<Remedy>> {
    let changed = |label: String, change: &dyn Fn(&mut Scenario)| {
        let mut scenario = scenario.clone();
        change(&mut scenario);
        Remedy { label, scenario }
    };
    let mut changes = Vec::new();
    for addition in &layout.additions {
        let Some((parent, last)) = addition.path.split_last() else { continue };
        let Some((_, words)) = PERMISSIONS.iter().find(|(key, _)| is_one_of(&parent, &[key])) else {
            continue;
        };
        let label = [*words]
            .into_iter()
            .chain(addition.group.iter().map(String::as_str))
            .collect::<Vec<_>>()
            .join(" from ");
        let add = |scenario: &mut Scenario, path: &Path| scenario.set(path, addition.value.clone());
        match last {
            Step::Index(first) => {
                let with = |count: usize| {
                    let label = format!(
                        "{label} ({} period{})",
                        first + count,
                        if first + count == 1 { "" } else { "s" }
                    );
                    changed(label, &|scenario| {
                        (0..count).for_each(|entry| add(scenario, &parent.index(first + entry)))
                    })
                };
                changes.push((1..=MOST_TRIES.min(layout.periods.count())).map(with).collect());
            }
            // A retailer can always be shipped to, with a cost or without.
            Step::Key(part)
                if part == "unit"
                    && scenario.get(&parent).is_none()
                    && !parent.starts_with(&Path::of("retailers")) =>
            {
                changes.push(vec![changed(label, &|scenario| add(scenario, &addition.path))]);
            }
            Step::Key(_) => {}
        }
    }
    for row in &layout.rows {
        let is_on = scenario.get(&row.path) == Some(&Value::Bool(true));
        let label = format!("Drop “{}”", row.label);
        if row.kind == RowKind::Flag {
            let label = if is_on { label } else { row.label.clone() };
            changes.push(vec![changed(label, &|scenario| scenario.set(&row.path, (!is_on).into()))]);
        } else if is_one_of(&row.path, &RULES) {
            changes.push(vec![changed(label, &|scenario| scenario.remove(&row.path))]);
        }
    }
    let pins = pins_of(scenario);
    let free_one = |pin: &Pin| {
        changed(format!("Unpin {}", pin.label), &|scenario| set_pin(scenario, &pin.row, pin.period, None))
    };
    let free_all = (pins.len() > 1).then(|| changed("Unpin everything".to_owned(), &remove_pins));
    changes.push(pins.iter().take(MOST_TRIES).map(free_one).chain(free_all).collect());
    changes
}

fn without_costs(scenario: &Scenario) -> Scenario {
    let mut free = scenario.clone();
    for row in scenario.layout().rows {
        if matches!(row.kind, RowKind::Series(Unit::Money | Unit::MoneyPerUnit)) {
            free.set(&row.path, 0.into());
        }
    }
    free
}

fn is_one_of(path: &Path, keys: &[&str]) -> bool {
    matches!(path.steps().last(), Some(Step::Key(key)) if keys.contains(&key.as_str()))
}
