//! Small changes that give a scenario without a plan one.
//!
//! Nothing here reasons about a model. Each remedy is tried on a solver, and offered only if it works.

mod limit;

use lotplan_core::{Layout, Leeway, Path, RowKind, Scenario, Step, Unit};
use serde_json::Value;

use self::limit::Limit;
use crate::{Locale, Pin, pins_of, remove_pins, set_pin};

/// Ages and delays are added, pins freed and limits raised one by one up to this many.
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
    let works =
        async |scenario: &Scenario| scenario.check().is_ok() && has_plan(without_costs(scenario)).await;
    let layout = scenario.layout();
    for row in layout.rows.iter().filter(|row| row.leeway == Some(Leeway::Raise)).take(MOST_TRIES) {
        let limit = Limit { scenario, row, layout: &layout, locale };
        limit.raised(&works).await.into_iter().for_each(&mut found);
    }
    let changes = changes(scenario, &layout);
    let mut kinds: Vec<&str> = Vec::new();
    for change in &changes {
        kinds.extend((!kinds.contains(&&*change.words)).then_some(&*change.words));
    }
    for kind in kinds {
        let alike: Vec<&Change> = changes.iter().filter(|change| change.words == kind).collect();
        fewest(scenario, &alike, &works).await.into_iter().for_each(&mut found);
    }
    for attempts in ever_larger(scenario, &layout) {
        for remedy in attempts {
            if works(&remedy.scenario).await {
                found(remedy);
                break;
            }
        }
    }
}

/// One input added, switched or dropped.
struct Change {
    /// What it does, in the same words for every item or region.
    words: String,
    /// The word that leads to its group, and the group.
    whose: (&'static str, String),
    path: Path,
    /// None to remove the input.
    value: Option<Value>,
}

fn changes(scenario: &Scenario, layout: &Layout) -> Vec<Change> {
    let permissions = layout.additions.iter().filter_map(|addition| {
        let (Leeway::Allow(words, link), [.., Step::Key(_)]) = (addition.leeway?, addition.path.steps())
        else {
            return None;
        };
        let whose = (link, addition.group.join(" · "));
        Some(Change {
            words: words.to_owned(),
            whose,
            path: addition.path.clone(),
            value: Some(addition.value.clone()),
        })
    });
    let rules =
        layout.rows.iter().filter(|row| row.kind == RowKind::Flag || row.leeway == Some(Leeway::Drop)).map(
            |row| {
                let is_off = row.kind == RowKind::Flag && scenario.get(&row.path) != Some(&Value::Bool(true));
                Change {
                    words: if is_off { row.label.clone() } else { format!("Drop “{}”", row.label) },
                    whose: ("for", row.group.join(" · ")),
                    path: row.path.clone(),
                    value: (row.kind == RowKind::Flag).then_some(is_off.into()),
                }
            },
        );
    permissions.chain(rules).collect()
}

/// Of the same change to many items, as few as give a plan. They are left out in halves, then quarters
/// and so on, so one culprit among a thousand takes some twenty tries.
async fn fewest(
    scenario: &Scenario,
    alike: &[&Change],
    works: &impl AsyncFn(&Scenario) -> bool,
) -> Option<Remedy> {
    let with = |changes: &[&Change]| {
        let mut scenario = scenario.clone();
        for Change { path, value, .. } in changes {
            match value {
                Some(value) => scenario.set(path, value.clone()),
                None => scenario.remove(path),
            }
        }
        scenario
    };
    let mut needed = alike.to_vec();
    // Some changes are refused for some items, as lateness is for a component, so one alone is tried too.
    if !works(&with(&needed)).await {
        needed.clear();
        for &change in alike.iter().take(MOST_TRIES).filter(|_| alike.len() > 1) {
            if needed.is_empty() && works(&with(&[change])).await {
                needed.push(change);
            }
        }
    }
    let mut size = needed.len().next_power_of_two() / 2;
    while size > 0 && needed.len() <= size * MOST_TRIES {
        for start in (0..needed.len()).step_by(size).rev() {
            let rest = [&needed[..start], &needed[needed.len().min(start + size)..]].concat();
            if !rest.is_empty() && works(&with(&rest)).await {
                needed = rest;
            }
        }
        size /= 2;
    }
    let Change { words, whose: (link, first), .. } = needed.first()?;
    let label = match &needed[1..] {
        [] if first.is_empty() => words.clone(),
        [] => format!("{words} {link} {first}"),
        [second] => format!("{words} {link} {first} and {}", second.whose.1),
        others => format!("{words} {link} {first} and {} others", others.len()),
    };
    Some(Remedy { label, scenario: with(&needed) })
}

/// Each entry is a series of ever larger changes of one kind: more ages or delays, or fewer pins.
fn ever_larger(scenario: &Scenario, layout: &Layout) -> Vec<Vec<Remedy>> {
    let changed = |label: String, change: &dyn Fn(&mut Scenario)| {
        let mut scenario = scenario.clone();
        change(&mut scenario);
        Remedy { label, scenario }
    };
    let mut changes = Vec::new();
    for addition in &layout.additions {
        let (Some(Leeway::Allow(words, _)), Some((list, &Step::Index(first)))) =
            (addition.leeway, addition.path.split_last())
        else {
            continue;
        };
        let with = |count: usize| {
            let label =
                format!("{words} ({} period{})", first + count, if first + count == 1 { "" } else { "s" });
            changed(label, &|scenario| {
                (first..first + count)
                    .for_each(|entry| scenario.set(&list.index(entry), addition.value.clone()))
            })
        };
        changes.push((1..=MOST_TRIES.min(layout.periods.count())).map(with).collect());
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
